//! Division by a basis whose leading terms are marked, without fractions.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use malachite::base::num::arithmetic::traits::Gcd;
use rustc_hash::FxHashMap;
use termorder_control::{Control, Stopped};
use termorder_poly::coefficients::{BigNumber, Coefficients, Number, normalize};
use termorder_poly::{Field, Integer};

use super::packing::{Halt, Monomial, Packing};

/// A polynomial up to a scalar. The leading term is first, and the others are in no order.
pub(super) struct Element<const W: usize> {
    pub(super) monomials: Vec<Monomial<W>>,
    pub(super) coefficients: Vec<Number>,
}

/// Elements with their leading monomials. Neighbouring cones share most of them.
pub(super) type Marked<const W: usize> = [(Monomial<W>, Arc<Element<W>>)];

/// Makes the first number 1, or else all of them coprime integers.
pub(super) fn normalise(field: Field, numbers: &mut [Number], control: &Control) -> Result<(), Stopped> {
    if numbers[0] == Field::ONE {
        return Ok(());
    }
    let Some(inverse) = field.negated_inverse(&numbers[0]) else {
        return if divide_words(numbers) { Ok(()) } else { normalize(field, numbers, control).map(drop) };
    };
    let inverse = field.product(&inverse, &minus_one(field));
    numbers.iter_mut().for_each(|number| *number = field.product(number, &inverse));
    Ok(())
}

/// Makes integers coprime with a positive first one, if all of them are small.
fn divide_words(numbers: &mut [Number]) -> bool {
    let mut content = 0;
    for number in &*numbers {
        let Number::Word(word) = *number else { return false };
        if word == i64::MIN {
            return false;
        }
        content = if content == 1 { 1 } else { word.unsigned_abs().gcd(content) };
    }
    let divisor = content.cast_signed() * if matches!(numbers[0], Number::Word(..0)) { -1 } else { 1 };
    for number in numbers.iter_mut().filter(|_| divisor != 1) {
        if let Number::Word(word) = number {
            *word /= divisor;
        }
    }
    true
}

pub(super) fn minus_one(field: Field) -> Number {
    field.negated_inverse(&Field::ONE).expect("1 is a unit")
}

/// Multiplies a number by an integer that is not zero, and keeps the memory of a large one.
#[inline]
fn scale_in_place(field: Field, number: &mut Number, scale: &Number) {
    if let Number::Big(big) = number
        && let BigNumber::Integer(integer) = &mut **big
        && let Number::Word(word @ 1..) = scale
    {
        *integer *= Integer::from(*word);
    } else {
        *number = field.product(number, scale);
    }
}

/// A sum of terms while it is reduced.
pub(super) struct Reducer<'a, const W: usize> {
    packing: Packing<W>,
    field: Field,
    /// A point inside the wall that is crossed, and the normal of the wall.
    point: &'a [i64],
    normal: &'a [i32],
    /// The sign with which the normal breaks ties: 1 before the wall, and -1 beyond it.
    pub(super) side: i64,
    places: FxHashMap<Monomial<W>, usize>,
    terms: Vec<(Monomial<W>, Number)>,
    /// The reducible terms, heaviest first, each with its place and its reducer.
    pending: BinaryHeap<((i64, i64), usize, usize)>,
    control: &'a Control,
}

impl<'a, const W: usize> Reducer<'a, W> {
    pub(super) fn new(
        packing: Packing<W>,
        field: Field,
        point: &'a [i64],
        normal: &'a [i32],
        control: &'a Control,
    ) -> Self {
        let places = FxHashMap::with_capacity_and_hasher(28, Default::default());
        let (terms, pending) = (Vec::with_capacity(32), BinaryHeap::with_capacity(16));
        Self { packing, field, point, normal, side: 1, places, terms, pending, control }
    }

    /// Under this weight each leading term is heavier than the rest of its element.
    pub(super) fn weight(&self, monomial: Monomial<W>) -> (i64, i64) {
        let entries = self.packing.exponents(monomial).map(i64::from).zip(self.point.iter().zip(self.normal));
        let (first, second) = entries.fold((0, 0), |(a, b), (e, (p, &n))| (a + e * p, b + e * i64::from(n)));
        (first, second * self.side)
    }

    /// The coefficient of `monomial` in the sum. If that term is new, its reducer is sought in `basis`. The last
    /// elements there are the oldest, which tend to be short and to have small coefficients.
    #[inline]
    pub(super) fn coefficient(&mut self, monomial: Monomial<W>, basis: &Marked<W>) -> &mut Number {
        let place = match self.places.entry(monomial) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(vacant) => {
                let place = *vacant.insert(self.terms.len());
                self.terms.push((monomial, Field::ZERO));
                if let Some(reducer) =
                    basis.iter().rposition(|(lead, _)| self.packing.divides(*lead, monomial))
                {
                    self.pending.push((self.weight(monomial), place, reducer));
                }
                place
            }
        };
        &mut self.terms[place].1
    }

    /// Reduces the sum, and appends the remainder to `element`, whose own terms are scaled along with the sum.
    pub(super) fn reduce_into(&mut self, element: &mut Element<W>, basis: &Marked<W>) -> Result<(), Halt> {
        let field = self.field;
        while let Some((_, place, reducer)) = self.pending.pop() {
            let (monomial, value) =
                (self.terms[place].0, std::mem::replace(&mut self.terms[place].1, Field::ZERO));
            if Field::is_zero(&value) {
                continue;
            }
            let (lead, reducer) = &basis[reducer];
            let (scale, factor) = field.cancelling(&value, &reducer.coefficients[0]);
            if scale != Field::ONE || place % 64 == 63 {
                self.control.check()?;
            }
            if scale != Field::ONE {
                let numbers =
                    self.terms.iter_mut().map(|(_, number)| number).chain(&mut element.coefficients);
                numbers.filter(|n| !Field::is_zero(n)).for_each(|n| scale_in_place(field, n, &scale));
            }
            for (&term, number) in reducer.monomials.iter().zip(&reducer.coefficients).skip(1) {
                let product = self.packing.shift(monomial, *lead, term)?;
                field.add_product(self.coefficient(product, basis), &factor, number);
            }
        }
        self.places.clear();
        self.terms.retain(|(_, number)| !Field::is_zero(number));
        element.monomials.extend(self.terms.iter().map(|(monomial, _)| *monomial));
        element.coefficients.extend(self.terms.drain(..).map(|(_, number)| number));
        Ok(normalise(field, &mut element.coefficients, self.control)?)
    }
}
