//! A homotopy with random coefficients, for the programs that track paths.

use std::io::Write;

use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use serde::Deserialize;
use termorder_machine::hash::Stream;
use termorder_poly::{Exponent, Rational};

use crate::answer::Answer;
use crate::commands::Homotopy;
use crate::error::{Error, Result};
use crate::text::joined;
use crate::values::Polynomials;

/// What is written for a path tracker.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Tracker {
    /// For PHCpack, the equations in the variables and the parameter.
    #[default]
    Phc,
    /// For PHCpack, the equations where the parameter is 0.
    PhcStart,
    /// For PHCpack, the equations where the parameter is 1.
    PhcTarget,
    /// A script for HomotopyContinuation.jl that solves the start system and tracks its solutions.
    Julia,
}

/// How a [`Homotopy`] is written for a path tracker.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Tracking {
    /// The format.
    pub format: Tracker,
    /// It chooses the coefficients, which are the same in each format.
    pub seed: u64,
}

/// A complex coefficient and the exponents of its monomial, of which the parameter's is the last.
type Term<'a> = ([f64; 2], &'a [Exponent]);

impl Tracking {
    /// Writes the homotopy, with each equation a random complex combination of its block.
    ///
    /// # Errors
    /// If the answer has no SAGBI order or no path, if a coefficient is too large or small for a float, and if `out`
    /// fails. Otherwise it is the [`Answer::outcome`].
    pub fn write(&self, found: &Answer<Homotopy>, mut out: impl Write) -> Result {
        let (Some(true), Some(blocks), Some(paths)) = (found.is_basis, &found.deformation, &found.paths)
        else {
            found.outcome()?;
            let cause = if found.weight.is_some() { "this order does not make" } else { "no order makes" };
            return Err(Error::refused(format!(
                "{cause} the blocks a SAGBI basis, so there is no homotopy to write"
            )));
        };
        if *paths == 0u32 {
            return Err(Error::refused("the system has no isolated solution, so there is no path to track"));
        }
        let mut stream = Stream::starting_at(self.seed);
        let each = blocks.iter().zip(&found.equations).flat_map(|(block, &k)| std::iter::repeat_n(block, k));
        let equations = each.map(|block| combination(block, &mut stream)).collect::<Result<Vec<_>>>()?;
        let names = blocks[0].ring.names();
        let text = match self.format {
            Tracker::Julia => julia(&equations, names, found),
            format => phc(&equations, names, format),
        };
        out.write_all(text.as_bytes())?;
        found.outcome()
    }
}

fn combination<'a>(block: &'a Polynomials, stream: &mut Stream) -> Result<Vec<Term<'a>>> {
    let mut terms = Vec::new();
    for f in block.polynomials()? {
        let factor =
            [(); 2].map(|()| Rational::from_signeds(2 * stream.below(1_000_000) as i64 - 999_999, 1_000_000));
        for (exponents, coefficient) in f.terms() {
            let parts =
                factor.each_ref().map(|part| f64::rounding_from(part * coefficient, RoundingMode::Nearest).0);
            if !parts.iter().all(|part| part.is_normal() && part.abs() < f64::MAX) {
                return Err(Error::refused("a coefficient is outside the range of floating-point numbers"));
            }
            terms.push((parts, exponents));
        }
    }
    Ok(terms)
}

/// The terms, one on each line, with `unit` for the square root of -1. Variables past `names` are set to 1.
fn sum<'a>(terms: impl Iterator<Item = &'a Term<'a>>, names: &[String], unit: &str) -> String {
    let term = |([real, imaginary], exponents): &Term| {
        let powers = names.iter().zip(*exponents).map(|(name, power)| match power {
            0 => String::new(),
            1 => format!("*{name}"),
            _ => format!("*{name}^{power}"),
        });
        let sign = if *imaginary < 0.0 { '-' } else { '+' };
        format!("({real:E} {sign} {:E}*{unit}){}", imaginary.abs(), powers.collect::<String>())
    };
    format!("    {}", joined(terms.map(term), " +\n    "))
}

fn is_at_start((_, exponents): &&Term) -> bool {
    exponents.last() == Some(&0)
}

fn phc(equations: &[Vec<Term>], names: &[String], format: Tracker) -> String {
    // PHCpack takes `e` for an exponent and `i` for the imaginary unit.
    let is_safe = |name: &String| {
        name.len() < 20
            && name.starts_with(|first: char| first.is_ascii_alphabetic() && !"eEiI".contains(first))
            && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
    };
    let count = equations.len();
    let numbered: Vec<String> = (1..=count).map(|i| format!("x{i}")).chain(["t".into()]).collect();
    let used = if names.iter().all(is_safe) && names[count] == "t" { names } else { &numbered };
    let (mut text, shown) = match format {
        Tracker::Phc => (format!("{count} {}\n", count + 1), used),
        _ => (format!("{count}\n"), &used[..count]),
    };
    // PHCpack numbers the variables as it meets them, so this term gives each format the same sequence.
    let mut opening = Some(format!("    0*{} +\n", joined(shown, "*")));
    for terms in equations {
        let kept = terms.iter().filter(|term| format != Tracker::PhcStart || is_at_start(term));
        let equation = opening.take().unwrap_or_default() + &sum(kept, shown, "i");
        // PHCpack 2.4.86 fails to read a polynomial whose length, without line ends, is a multiple of 256.
        let is_unlucky = equation.bytes().filter(|&byte| byte != b'\n').count().is_multiple_of(256);
        text += &format!("{equation}{};\n", if is_unlucky { " " } else { "" });
    }
    if used != names {
        text += &format!("\nTITLE : {} stand for {}\n", joined(used, ", "), joined(names, ", "));
    }
    text
}

fn julia(equations: &[Vec<Term>], names: &[String], found: &Homotopy) -> String {
    let count = equations.len();
    let used: Vec<String> = (1..=count).map(|i| format!("x[{i}]")).chain(["t".into()]).collect();
    let start =
        joined(equations.iter().map(|terms| sum(terms.iter().filter(is_at_start), &used, "im")), ",\n");
    let whole = joined(equations.iter().map(|terms| sum(terms.iter(), &used, "im")), ",\n");
    let (legend, paths) = (joined(&names[..count], ", "), joined(&found.paths, ""));
    format!(
        "# A SAGBI homotopy from t = 0 to t = 1. The entries of x stand for {legend}. Paths: {paths}.
using HomotopyContinuation

@var x[1:{count}] t
start = System([\n{start},\n]; variables = x)
homotopy = System([\n{whole},\n]; variables = x, parameters = [t])

starts = solutions(solve(start; only_non_zero = true))
result = solve(homotopy, starts; start_parameters = [0.0], target_parameters = [1.0])
"
    )
}
