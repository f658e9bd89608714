//! The groups of arguments that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use malachite::base::num::arithmetic::traits::{Lcm, Pow};
use termorder_poly::{Field, Integer, Natural, Rational, ReadError, Ring, TermOrder};

use crate::error::{Error, Result};

/// The flags that every command takes.
#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct CommonArgs {
    /// Print one JSON object
    #[arg(long, global = true)]
    pub json: bool,
    /// Use this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    pub threads: Option<u16>,
    /// Stop after this long, and print what was found
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Stop at this much memory, such as 4G, and print what was found [default: most of what is free]
    #[arg(long, global = true, value_name = "SIZE", value_parser = memory_size)]
    pub memory_limit: Option<u64>,
}

fn memory_size(text: &str) -> std::result::Result<u64, &'static str> {
    termorder_control::parse_memory_size(text).ok_or("expected a size with its unit, such as 500M or 4G")
}

fn seconds(text: &str) -> std::result::Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds, such as 60 or 0.5".into()),
    }
}

// Where the polynomials come from; `Session::read` reads them.
#[derive(Args)]
pub(crate) struct InputArgs {
    /// A file of polynomials, or - for standard input
    #[arg(value_name = "FILE", required_unless_present = "expression", conflicts_with = "expression")]
    pub file: Option<PathBuf>,
    /// The polynomials themselves, such as 'x^2 + y^2, x*y'
    #[arg(short, long, value_name = "POLYNOMIALS", allow_hyphen_values = true, help_heading = "Input")]
    pub expression: Option<String>,
    /// The variables, largest first, such as x,y,z
    #[arg(long, value_name = "NAMES", help_heading = "Input")]
    pub vars: Option<String>,
    /// The field: QQ or GF(p)
    #[arg(long, value_parser = field, help_heading = "Input")]
    pub field: Option<Field>,
    /// Multiply each generator by a new first variable
    #[arg(long, help_heading = "Input")]
    pub times_t: bool,
}

fn field(text: &str) -> std::result::Result<Field, String> {
    text.parse().map_err(|error| match error {
        ReadError::Refused { cause, .. } => format!("{cause}; expected QQ, or GF(p) for a prime p"),
        other => other.to_string(),
    })
}

#[derive(Clone, Copy, ValueEnum)]
enum NamedOrder {
    Lex,
    Grlex,
    Grevlex,
}

// One term order.
#[derive(Args)]
pub(crate) struct OrderArgs {
    /// Order by this weight, such as 3,4,7: integers or fractions, none negative
    #[arg(long, allow_hyphen_values = true, help_heading = "Term order")]
    weight: Option<String>,
    /// Order by each of these rows in turn, such as '1,1,1; 0,0,-1'
    #[arg(long, value_name = "ROWS", allow_hyphen_values = true, conflicts_with = "weight")]
    #[arg(help_heading = "Term order")]
    matrix: Option<String>,
    /// A named order, first variable largest; it breaks the ties of a weight [default: grevlex]
    #[arg(long, help_heading = "Term order")]
    order: Option<NamedOrder>,
}

impl OrderArgs {
    /// The order on `ring`.
    pub(crate) fn resolve(&self, ring: &Ring) -> Result<TermOrder> {
        let named = match self.order {
            Some(NamedOrder::Lex) => TermOrder::lex(),
            Some(NamedOrder::Grlex) => TermOrder::grlex(),
            Some(NamedOrder::Grevlex) | None => TermOrder::grevlex(),
        };
        let rows = match (&self.weight, &self.matrix) {
            (Some(weight), _) => vec![cleared(&nonnegative_row("--weight", weight, ring)?)],
            (None, Some(matrix)) => {
                let rows = matrix.split(';').map(|text| Ok(cleared(&row("--matrix", text, ring)?)));
                rows.collect::<Result<_>>()?
            }
            (None, None) => return Ok(named),
        };
        named.refining(rows).map_err(|error| Error::usage(format!("--matrix: {error}")))
    }

    /// The order in words, to follow "for": `grevlex`, or `the weight 3,4,7`.
    pub(crate) fn describe(&self) -> String {
        let named = self.order.and_then(|order| order.to_possible_value());
        let named = named.as_ref().map(|value| value.get_name());
        let ties = named.map(|name| format!(" (ties by {name})")).unwrap_or_default();
        match (&self.weight, &self.matrix) {
            (Some(weight), _) => format!("the weight {weight}{ties}"),
            (None, Some(matrix)) => format!("the matrix {matrix}{ties}"),
            (None, None) => named.unwrap_or("grevlex").into(),
        }
    }
}

// The degrees of the variables.
#[derive(Args)]
pub(crate) struct GradingArgs {
    /// The degree of each variable, such as 1,0,0 [default: found from the input]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    grading: Option<String>,
}

impl GradingArgs {
    /// One degree for each variable of `ring`, if the flag was given.
    pub(crate) fn resolve(&self, ring: &Ring) -> Result<Option<Vec<u64>>> {
        let Some(text) = &self.grading else { return Ok(None) };
        let word = |degree: &Rational| {
            let refusal = |_| Error::usage(format!("--grading: {degree} is not an integer below 2^64"));
            u64::try_from(degree).map_err(refusal)
        };
        nonnegative_row("--grading", text, ring)?.iter().map(word).collect::<Result<_>>().map(Some)
    }
}

/// One number for each variable, between commas or spaces, perhaps in brackets.
fn row(flag: &str, text: &str, ring: &Ring) -> Result<Vec<Rational>> {
    let text = text.trim().trim_start_matches(['(', '[', '{']).trim_end_matches([')', ']', '}']).trim();
    let words: Vec<&str> = if text.contains(',') {
        text.split(',').map(str::trim).collect()
    } else {
        text.split_whitespace().collect()
    };
    let entry = |word: &&str| {
        rational(word)
            .ok_or_else(|| Error::usage(format!("{flag}: '{word}' is not an integer or a fraction")))
    };
    let entries: Vec<Rational> = words.iter().map(entry).collect::<Result<_>>()?;
    if entries.len() != ring.variable_count() {
        return Err(Error::usage(format!(
            "{flag}: expected one entry for each variable of {ring}, so {}, but found {}",
            ring.variable_count(),
            entries.len()
        )));
    }
    Ok(entries)
}

fn nonnegative_row(flag: &str, text: &str, ring: &Ring) -> Result<Vec<Rational>> {
    let entries = row(flag, text, ring)?;
    match entries.iter().find(|entry| **entry < 0u32) {
        Some(entry) => Err(Error::usage(format!("{flag}: no entry may be negative, but one is {entry}"))),
        None => Ok(entries),
    }
}

fn natural(digits: &str) -> Option<Natural> {
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok()).flatten()
}

/// Reads `3`, `-3/4` or `0.75` exactly.
fn rational(word: &str) -> Option<Rational> {
    let size = word.strip_prefix('-').unwrap_or(word);
    let (numerator, denominator) = match (size.split_once('/'), size.split_once('.')) {
        (Some((above, below)), _) => (natural(above)?, natural(below).filter(|below| *below != 0u32)?),
        (None, Some((whole, places))) => {
            (natural(&format!("{whole}{places}"))?, Natural::from(10u32).pow(places.len() as u64))
        }
        (None, None) => (natural(size)?, Natural::from(1u32)),
    };
    Some(Rational::from_sign_and_naturals(size.len() == word.len(), numerator, denominator))
}

/// The row times the least common multiple of its denominators.
fn cleared(row: &[Rational]) -> Vec<Integer> {
    let multiple =
        row.iter().fold(Natural::from(1u32), |multiple, entry| multiple.lcm(entry.denominator_ref()));
    let scaled = |entry: &Rational| {
        Integer::from_sign_and_abs(
            *entry >= 0u32,
            &multiple / entry.denominator_ref() * entry.numerator_ref(),
        )
    };
    row.iter().map(scaled).collect()
}
