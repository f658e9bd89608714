//! The parts of a row, as bytes that are appended to a line.

use std::ops::Range;

use termorder_detect::Class;
use termorder_poly::{Exponent, Integer, Natural};

use crate::input::Input;

type Spelling = Box<dyn Fn(Option<&[Exponent]>) -> String + Send>;

/// A short text is copied as a block of this size, since a copy of unknown length would be a call.
const BLOCK: usize = 32;

/// Writes the leading monomials of classes. Each monomial is printed once, and copied from then on.
pub struct Monomials {
    input: Input,
    spelling: Spelling,
    separator: &'static str,
    /// The monomials that have led so far, each followed by the separator and a block of padding.
    text: Vec<u8>,
    /// For each term of each generator, its part of `text`, if any; the last place is for a zero generator.
    places: Vec<Vec<Range<usize>>>,
}

impl Monomials {
    /// `spelling` prints a monomial, or the missing one of a zero generator.
    pub fn new(
        input: &Input,
        separator: &'static str,
        spelling: impl Fn(Option<&[Exponent]>) -> String + Send + 'static,
    ) -> Self {
        let places = input.supports().iter().map(|f| vec![0..0; f.len() + 1]).collect();
        Self { input: input.clone(), spelling: Box::new(spelling), separator, text: Vec::new(), places }
    }

    /// Monomials in the plain format, each passed through `quote`. That of a zero generator is `0`.
    pub fn plain(input: &Input, separator: &'static str, quote: fn(String) -> String) -> Self {
        let ring = input.ring().clone();
        Self::new(input, separator, move |monomial| {
            quote(monomial.map_or_else(|| "0".into(), |m| ring.display_monomial(m).to_string()))
        })
    }

    /// Appends the leading monomials of `class`, with the separator between them.
    pub fn write(&mut self, line: &mut Vec<u8>, class: &Class) {
        let generators = self.input.supports();
        for ((f, places), &term) in generators.iter().zip(&mut self.places).zip(&class.leading_terms) {
            let place = &mut places[term.unwrap_or(f.len())];
            if place.end == 0 {
                place.start = self.text.len();
                self.text.extend((self.spelling)(term.map(|term| f.exponents(term))).bytes());
                self.text.extend(self.separator.bytes());
                place.end = self.text.len();
                self.text.extend([0; BLOCK]);
            }
            let end = line.len() + place.len();
            if place.len() <= BLOCK {
                line.extend_from_slice(&self.text[place.start..][..BLOCK]);
                line.truncate(end);
            } else {
                line.extend_from_slice(&self.text[place.clone()]);
            }
        }
        if !generators.is_empty() {
            line.truncate(line.len() - self.separator.len());
        }
    }
}

#[inline]
fn separated<T>(
    line: &mut Vec<u8>,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(&mut Vec<u8>, T),
) {
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            // A copy of unknown length would be a call, which costs more than these few bytes.
            separator.bytes().for_each(|byte| line.push(byte));
        }
        write(line, item);
    }
}

/// Appends pieces of text.
#[inline]
pub fn text<const N: usize>(line: &mut Vec<u8>, pieces: [&str; N]) {
    pieces.iter().for_each(|piece| line.extend_from_slice(piece.as_bytes()));
}

/// Appends a number.
#[inline(always)]
pub fn natural(line: &mut Vec<u8>, value: &Natural) {
    match u64::try_from(value) {
        Ok(digit @ 0..10) => line.push(b'0' + digit as u8),
        Ok(pair @ 10..100) => line.extend_from_slice(&[b'0' + pair as u8 / 10, b'0' + pair as u8 % 10]),
        Ok(word) => itoa::Buffer::new().format(word).bytes().for_each(|byte| line.push(byte)),
        Err(_) => text(line, [&value.to_string()]),
    }
}

#[inline(always)]
fn signed(line: &mut Vec<u8>, size: &Natural, is_negative: bool) {
    if is_negative && *size != 0u32 {
        line.push(b'-');
    }
    natural(line, size);
}

/// Appends integers, with `separator` between them.
#[inline]
pub fn integers(line: &mut Vec<u8>, row: &[Integer], separator: &str) {
    separated(line, row, separator, |line, entry| signed(line, entry.unsigned_abs_ref(), *entry < 0));
}

/// Appends the weight of a class, negated if the `lightest` term leads.
#[inline]
pub fn weight(line: &mut Vec<u8>, class: &Class, lightest: bool, separator: &str) {
    separated(line, &class.weight, separator, |line, entry| signed(line, entry, lightest));
}

/// Appends the facets of a class likewise. Each has the given opening, separator and close.
#[inline]
pub fn facets(line: &mut Vec<u8>, class: &Class, lightest: bool, punctuation: [&str; 3], between: &str) {
    let [open, separator, close] = punctuation;
    separated(line, class.facets.iter().flatten(), between, |line, row| {
        text(line, [open]);
        separated(line, row, separator, |line, entry| {
            signed(line, entry.unsigned_abs_ref(), (*entry < 0) != lightest)
        });
        text(line, [close]);
    });
}
