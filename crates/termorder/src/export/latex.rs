//! Variables, monomials and polynomials for LaTeX's math mode. Only letters and digits are copied unescaped.

use std::collections::{HashMap, HashSet};

use malachite::base::num::arithmetic::traits::Abs;
use termorder_poly::extension::Scalar;
use termorder_poly::{Exponent, Polynomial, Rational, Ring, TermOrder};
use unicode_normalization::UnicodeNormalization;

use super::names::{GREEK, greek, split};
use crate::values::Polynomials;

/// Letters whose shape has a command of its own.
#[rustfmt::skip]
const SHAPES: [(char, &str); 7] = [
    ('ϵ', "epsilon"), ('ε', "varepsilon"), ('ϑ', "vartheta"), ('ϱ', "varrho"), ('ϕ', "phi"), ('φ', "varphi"), ('ℓ', "ell"),
];

/// The variables with their indices lowered, or all as typed if two would then look alike. Those that
/// still do are numbered.
pub(super) fn names(ring: &Ring) -> Vec<String> {
    let typeset: Vec<String> = ring.names().iter().map(|name| with_subscript(&ordinary(name))).collect();
    if typeset.iter().collect::<HashSet<_>>().len() == typeset.len() {
        return typeset;
    }
    let mut seen = HashMap::new();
    let as_typed = |name: &String| {
        let text = format!("\\mathit{{{}}}", escaped(&ordinary(name)));
        match *seen.entry(text.clone()).and_modify(|count| *count += 1).or_insert(1) {
            1 => text,
            count => format!("{{{text}^{{({count})}}}}"),
        }
    };
    ring.names().iter().map(as_typed).collect()
}

/// One name, with its indices lowered.
#[cfg(feature = "picture")]
pub(crate) fn name(name: &str) -> String {
    with_subscript(&ordinary(name))
}

/// Any characters, each as itself.
#[cfg(feature = "picture")]
pub(crate) fn symbols(text: &str) -> String {
    escaped(&ordinary(text))
}

/// A displayed formula with these lines.
pub(super) fn display(lines: impl Iterator<Item = String>) -> String {
    let lines: String = lines.map(|line| format!("{{}}{line} \\\\\n")).collect();
    format!("\\[\\begin{{array}}{{l}}\n{lines}\\end{{array}}\\]")
}

fn shape(letter: char) -> Option<&'static str> {
    SHAPES.iter().find(|(own, _)| *own == letter).map(|(_, command)| *command)
}

/// The name without the italics, lowered digits and primes of Unicode, which LaTeX does not take.
fn ordinary(name: &str) -> String {
    let plain = |c: char| if shape(c).is_some() { c.into() } else { c.nfkc().collect::<String>() };
    name.chars().map(plain).collect::<String>().replace(['′', '’'], "'")
}

fn with_subscript(name: &str) -> String {
    let (stem, mut indices) = split(name).unwrap_or((name, Vec::new()));
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    if letters.len() < stem.len() {
        indices.insert(0, &stem[letters.len()..]);
    }
    let letters = match letters.chars().count() {
        1 => escaped(letters).trim_end().into(),
        _ if GREEK.contains(&letters) && letters != "omicron" => format!("\\{letters}"),
        _ => format!("\\mathit{{{}}}", escaped(letters)),
    };
    if indices.is_empty() { letters } else { format!("{letters}_{{{}}}", indices.join(",")) }
}

/// LaTeX has no commands for the Greek letters that look like Latin ones.
fn latin_twin(letter: char) -> Option<char> {
    "ΑΒΕΖΗΙΚΜΝΟΡΤΧο".chars().zip("ABEZHIKMNOPTXo".chars()).find(|pair| pair.0 == letter).map(|pair| pair.1)
}

fn escaped(text: &str) -> String {
    const CAPITALS: &str = "ΓΔΘΛΞΠΣΥΦΨΩ";
    let escape = |c: char| match (c, shape(c).or(c.to_lowercase().next().and_then(greek))) {
        (_, Some(name)) if CAPITALS.contains(c) => format!("\\{}{} ", name[..1].to_uppercase(), &name[1..]),
        (_, Some(name)) if c.is_lowercase() && name != "omicron" => format!("\\{name} "),
        ('(' | ')' | '[' | ']' | ',' | '-', _) => c.into(),
        ('_' | '{' | '}' | '%' | '$' | '#' | '&', _) => format!("\\{c}"),
        ('\'', _) => "{}'{}".into(),
        _ if c.is_ascii_alphanumeric() => c.into(),
        _ if c.is_alphanumeric() => format!("\\mbox{{{}}}", latin_twin(c).unwrap_or(c)),
        _ => format!("\\mbox{{\\char{}}}", u32::from(c)),
    };
    text.chars().map(escape).collect()
}

pub(super) fn monomial(names: &[String], exponents: &[Exponent]) -> String {
    let power = |(name, &exponent): (&String, _)| match exponent {
        0 => None,
        1 => Some(name.clone()),
        _ => Some(format!("{name}^{{{exponent}}}")),
    };
    let powers: Vec<String> = names.iter().zip(exponents).filter_map(power).collect();
    if powers.is_empty() { "1".into() } else { powers.join(" ") }
}

/// Each polynomial of a list.
pub(super) fn polynomials(list: &Polynomials) -> Vec<String> {
    let variables = names(&list.ring);
    let Some((field, exact)) = list.extended() else {
        return list.supports().iter().map(|f| polynomial(&variables, f, &list.order)).collect();
    };
    let generators = names(field.ring());
    let coefficient = |c: &Scalar| {
        let (is_negative, parts) = field.signed_fraction(c);
        let [above, below] =
            parts.each_ref().map(|part| polynomial(&generators, part, &TermOrder::grevlex()));
        match parts[0].len() {
            _ if below != "1" => (is_negative, format!("\\frac{{{above}}}{{{below}}}")),
            1 => (is_negative, above),
            _ => (is_negative, format!("({above})")),
        }
    };
    exact
        .iter()
        .map(|f| {
            sum(&variables, f.support(), f.support().term_indices(&list.order), |term| {
                coefficient(&f.coefficients()[term])
            })
        })
        .collect()
}

fn polynomial(names: &[String], f: &Polynomial, order: &TermOrder) -> String {
    over_prime_field(names, f, f.term_indices(order))
}

/// A polynomial as a power series is written.
pub(super) fn in_ascending_degree(ring: &Ring, f: &Polynomial) -> String {
    over_prime_field(&names(ring), f, f.term_indices(&TermOrder::grevlex()).into_iter().rev().collect())
}

fn over_prime_field(names: &[String], f: &Polynomial, terms: Vec<usize>) -> String {
    let p = f.field().characteristic();
    sum(names, f, terms, |term| {
        let value = f.coefficient(term);
        let value = if p > 0 && *value > p / 2 { value - Rational::from(p) } else { value.clone() };
        let (above, below) = (&value).abs().into_numerator_and_denominator();
        (
            value < 0u32,
            if below == 1u32 { above.to_string() } else { format!("\\frac{{{above}}}{{{below}}}") },
        )
    })
}

/// The monomials of `f`, where `coefficient` tells of each term whether it has a minus sign, and what follows that.
fn sum(
    names: &[String],
    f: &Polynomial,
    terms: Vec<usize>,
    coefficient: impl Fn(usize) -> (bool, String),
) -> String {
    let mut text = String::new();
    for term in terms {
        let (is_negative, size) = coefficient(term);
        text += match (text.is_empty(), is_negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &match monomial(names, f.exponents(term)) {
            monomial if monomial == "1" => size,
            monomial if size == "1" => monomial,
            monomial => format!("{size} {monomial}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

#[cfg(test)]
mod tests {
    use termorder_poly::Field;

    use super::*;

    #[test]
    fn names_from_a_pdf_become_ascii() {
        let ring = Ring::new(Field::RATIONALS, ["x₁₂", "𝑦", "ϕ", "φ", "ℓ₃", "µ", "Β", "z′"]).unwrap();
        assert_eq!(
            names(&ring),
            ["x_{12}", "y", "\\phi", "\\varphi", "\\ell_{3}", "\\mu", "\\mbox{B}", "\\mathit{z{}'{}}"]
        );
    }

    #[test]
    fn names_that_differ_only_in_unicode_stay_apart() {
        let ring = Ring::new(Field::RATIONALS, ["x₁", "x1", "y", "𝑥1"]).unwrap();
        assert_eq!(
            names(&ring),
            ["\\mathit{x1}", "{\\mathit{x1}^{(2)}}", "\\mathit{y}", "{\\mathit{x1}^{(3)}}"]
        );
    }
}
