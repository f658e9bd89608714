//! The ring, the generators and the numbers of a certificate.

use std::collections::HashSet;

use termorder_poly::{Control, Field, Integer, Natural, Polynomial, Rational, ReadError, Ring, TermOrder};

use crate::error::{Error, fits, rejected, require};

#[derive(Clone)]
pub(crate) struct Input {
    pub ring: Ring,
    pub generators: Vec<Polynomial>,
    /// The indices of the nonzero generators that are no multiples of earlier ones.
    pub distinct: Vec<usize>,
}

impl Input {
    /// Each text must be what its polynomial prints as, so the statement does not depend on the reader.
    pub(crate) fn new(
        names: &[String],
        characteristic: u64,
        texts: &[String],
        control: &Control,
    ) -> Result<Self, Error> {
        let is_plain = |c: char| c.is_alphanumeric() || "_()[]{},'′″’-".contains(c);
        let is_name = |name: &String| {
            let before_index = name.split(['(', '[', '{']).next().unwrap_or("");
            name.starts_with(char::is_alphabetic)
                && name.chars().all(is_plain)
                && !before_index.contains(['-', ','])
        };
        require(names.iter().all(is_name), "a variable has no proper name")?;
        let ring = Ring::new(Field::new(characteristic)?, names)?;
        let (mut generators, mut terms) = (Vec::new(), 0);
        for (index, text) in texts.iter().enumerate() {
            control.check()?;
            terms += 1 + text.matches(' ').count() / 2;
            fits(terms, names.len() + 8, "the input")?;
            let polynomial = match ring.parse_with(text, control) {
                Err(ReadError::Stopped(stopped)) => return Err(stopped.into()),
                parsed => parsed.ok().filter(|f| ring.display(f).to_string() == *text),
            };
            let fault =
                || Error::Rejected(format!("generator {index} is not written as termorder prints it"));
            generators.push(polynomial.ok_or_else(fault)?);
        }
        let mut seen = HashSet::new();
        let is_new = |&i: &usize| !generators[i].is_zero() && seen.insert(monic(&generators[i]));
        let distinct = (0..generators.len()).filter(is_new).collect();
        Ok(Self { ring, generators, distinct })
    }

    /// Other polynomials of the same ring.
    pub(crate) fn others(&self, texts: &[String], control: &Control) -> Result<Self, Error> {
        Self::new(self.ring.names(), self.ring.field().characteristic(), texts, control)
    }
}

pub(crate) fn monic(f: &Polynomial) -> Polynomial {
    f.monic(&TermOrder::grevlex())
}

pub(crate) fn natural(digits: &str) -> Result<Natural, Error> {
    fits(digits.len(), 64, "a number")?;
    let value = digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok());
    value.flatten().ok_or_else(|| rejected("a number is malformed or has the wrong sign"))
}

pub(crate) fn integer(text: &str) -> Result<Integer, Error> {
    let size = text.strip_prefix('-').unwrap_or(text);
    Ok(Integer::from_sign_and_abs(size.len() == text.len(), natural(size)?))
}

pub(crate) fn rational(text: &str) -> Result<Rational, Error> {
    let size = text.strip_prefix('-').unwrap_or(text);
    let (numerator, denominator) = size.split_once('/').unwrap_or((size, "1"));
    let (numerator, denominator) = (natural(numerator)?, natural(denominator)?);
    require(denominator != 0u32, "a denominator is zero")?;
    Ok(Rational::from_sign_and_naturals(size.len() == text.len(), numerator, denominator))
}
