//! A Hilbert series as a fraction in `T`: cancelled, printed, and as JSON.

use serde::Serializer;
use serde::ser::SerializeMap;
use termorder_groebner::HilbertSeries;
use termorder_poly::Integer;

use crate::error::Result;
use crate::json::Exact;

/// Common factors are cancelled from a numerator of at most this degree. A higher one is better left sparse.
const HIGHEST_CANCELLED: u128 = 2000;
/// The JSON lists all coefficients of a numerator below this degree, and otherwise its terms.
const HIGHEST_LISTED: u128 = 1 << 22;

/// All coefficients of the numerator, from the constant term up.
fn dense(series: &HilbertSeries, highest: u128) -> Option<Vec<Integer>> {
    let length = series.numerator().last().map_or(0, |(power, _)| power + 1);
    let mut coefficients = (length <= highest).then(|| vec![Integer::from(0); length as usize])?;
    series.numerator().iter().for_each(|(power, c)| coefficients[*power as usize] = c.clone());
    Some(coefficients)
}

/// Without the factors of the denominator that divide the numerator; those of high degree go first.
pub(super) fn cancelled(series: HilbertSeries) -> Result<HilbertSeries> {
    let Some(mut numerator) = dense(&series, HIGHEST_CANCELLED) else { return Ok(series) };
    let mut degrees = series.denominator_degrees().to_vec();
    degrees.sort_unstable_by(|a, b| b.cmp(a));
    degrees.retain(|&degree| {
        let step = usize::try_from(degree).unwrap_or(usize::MAX);
        let mut quotient = numerator.clone();
        for power in step..quotient.len() {
            quotient[power] = &quotient[power] + &quotient[power - step];
        }
        let divides = quotient.drain(quotient.len().saturating_sub(step)..).all(|c| c == 0);
        if divides {
            numerator = quotient;
        }
        !divides
    });
    degrees.reverse();
    Ok(HilbertSeries::new((0..).zip(numerator).collect(), degrees)?)
}

/// The JSON fields of the numerator and the denominator.
pub(super) fn fields<S: Serializer>(series: &HilbertSeries, serializer: S) -> Result<S::Ok, S::Error> {
    let mut fields = serializer.serialize_map(None)?;
    let numerator =
        dense(series, HIGHEST_LISTED).map(|all| if all.is_empty() { vec![0.into()] } else { all });
    fields.serialize_entry("numerator", &Exact(&numerator))?;
    if numerator.is_none() {
        let terms = series.numerator().iter().map(|(power, c)| vec![Integer::from(*power), c.clone()]);
        fields.serialize_entry("numerator_terms", &Exact(&terms.collect::<Vec<_>>()))?;
    }
    fields.serialize_entry("denominator_degrees", series.denominator_degrees())?;
    fields.end()
}

/// Such as `(1 + 3*T + T^2) / ((1 - T)^2*(1 - T^3))`.
pub(super) fn fraction(series: &HilbertSeries) -> String {
    let power =
        |base: &str, exponent: u128| if exponent == 1 { base.into() } else { format!("{base}^{exponent}") };
    let mut numerator = String::new();
    for (exponent, coefficient) in series.numerator() {
        let (sign, size) = (if *coefficient < 0 { " - " } else { " + " }, coefficient.unsigned_abs_ref());
        numerator += if numerator.is_empty() { "" } else { sign };
        numerator += &match exponent {
            0 => size.to_string(),
            _ if *size == 1u32 => power("T", *exponent),
            _ => format!("{size}*{}", power("T", *exponent)),
        };
    }
    let mut degrees = series.denominator_degrees().to_vec();
    degrees.sort_unstable();
    let factor = |run: &[u64]| power(&format!("(1 - {})", power("T", run[0].into())), run.len() as u128);
    let factors: Vec<String> = degrees.chunk_by(|a, b| a == b).map(factor).collect();
    quotient(numerator, series.numerator().len(), &factors)
}

/// A numerator with this many terms over the product of `factors`.
pub(super) fn quotient(numerator: String, terms: usize, factors: &[String]) -> String {
    let bracketed = |text: String, parts: usize| if parts > 1 { format!("({text})") } else { text };
    match (terms, factors.len()) {
        (0, _) => "0".into(),
        (_, 0) => numerator,
        (terms, count) => {
            format!("{} / {}", bracketed(numerator, terms), bracketed(factors.join("*"), count))
        }
    }
}
