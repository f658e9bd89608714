//! The ring, the generators and the numbers of a certificate.

use std::collections::HashSet;

use termorder_poly::extension::{ExtendedPolynomial, ExtendedSystem, Extension};
use termorder_poly::{
    Control, Exponent, Field, Integer, Natural, Polynomial, Rational, ReadError, Ring, TermOrder,
};

use crate::error::{Error, fits, rejected, require};
use crate::extension::Exact;

#[derive(Clone)]
pub(crate) struct Input {
    pub ring: Ring,
    /// Over an extension these are only the supports.
    pub generators: Vec<Polynomial>,
    pub exact: Option<Exact>,
    /// The indices of the nonzero generators that are no multiples of earlier ones.
    pub distinct: Vec<usize>,
}

impl Input {
    /// Each text must be what its polynomial prints as, so the statement does not depend on the reader.
    pub(crate) fn new(
        names: &[String],
        (characteristic, field): (u64, Option<Extension>),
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
        let mut exact = field.map(|field| Exact { field, polynomials: Vec::new() });
        if let Some(Exact { field, .. }) = &exact {
            require(field.base() == ring.field(), "the field has another characteristic")?;
            require(field.names().iter().all(is_name), "a generator of the field has no proper name")?;
            Ring::new(field.base(), names.iter().chain(field.names()))?;
        }
        let (mut generators, mut terms) = (Vec::new(), 0);
        for (index, text) in texts.iter().enumerate() {
            control.check()?;
            terms += 1 + text.matches(' ').count() / 2;
            fits(terms, names.len() + 8, "the input")?;
            let fault =
                || Error::Rejected(format!("generator {index} is not written as termorder prints it"));
            if let Some(exact) = &mut exact {
                let f = exact.parse(&ring, text, control)?.ok_or_else(fault)?;
                generators.push(f.support().clone());
                exact.polynomials.push(f);
                continue;
            }
            let polynomial = match ring.parse_with(text, control) {
                Err(ReadError::Stopped(stopped)) => return Err(stopped.into()),
                parsed => parsed.ok().filter(|f| ring.display(f).to_string() == *text),
            };
            generators.push(polynomial.ok_or_else(fault)?);
        }
        let (mut input, mut seen) = (Self { ring, generators, exact, distinct: Vec::new() }, HashSet::new());
        for index in (0..texts.len()).filter(|&index| !input.generators[index].is_zero()) {
            if seen.insert(input.monic_image(index, <[_]>::to_vec, control)?) {
                input.distinct.push(index);
            }
        }
        Ok(input)
    }

    /// The characteristic, and the field if it is an extension.
    pub(crate) fn field(&self) -> (u64, Option<Extension>) {
        (self.ring.field().characteristic(), self.exact.as_ref().map(|exact| exact.field.clone()))
    }

    /// The generators over a prime field, or else none and those over the extension.
    pub(crate) fn stated(&self) -> Result<(Vec<Polynomial>, Option<ExtendedSystem>), Error> {
        let system = self.exact.as_ref().map(|exact| exact.system(&self.ring)).transpose()?;
        Ok((if system.is_some() { Vec::new() } else { self.generators.clone() }, system))
    }

    /// A nonzero generator with each monomial replaced by its `image`, and then made monic.
    pub(crate) fn monic_image(
        &self,
        index: usize,
        image: impl Fn(&[Exponent]) -> Vec<Exponent>,
        control: &Control,
    ) -> Result<ExtendedPolynomial, Error> {
        if let Some(exact) = &self.exact {
            return exact.monic(index, image, control);
        }
        let terms = self.generators[index].terms().map(|(term, c)| (image(term), c.clone()));
        Ok((&monic(&self.ring.polynomial(terms)?)).into())
    }

    /// Other polynomials of the same ring.
    pub(crate) fn others(&self, texts: &[String], control: &Control) -> Result<Self, Error> {
        Self::new(self.ring.names(), self.field(), texts, control)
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
