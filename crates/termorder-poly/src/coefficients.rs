//! The coefficients of inner loops. The engines of other crates share this; it is not a stable interface.
//!
//! Division and subduction only need a polynomial up to a scalar. So over QQ it stands for its primitive
//! integer multiple, and a step scales the polynomial instead of dividing. [`Coefficients`] has the few
//! operations that this takes. Another field is served by implementing it.

use std::borrow::Cow;

use malachite::base::num::arithmetic::traits::{AddMulAssign, DivExact, Gcd, Lcm};
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;

use crate::{Control, Field, Integer, Natural, Polynomial, PrimeField, Rational, Stopped};

/// Denominators are cleared unless their multiple has this many bits more than four times the longest one.
/// Otherwise a polynomial with many different denominators would take space quadratic in its size.
const DENOMINATOR_GROWTH: u64 = 1 << 12;

/// Arithmetic in a field, or in a ring whose field of fractions it is.
pub trait Coefficients: Copy {
    /// A coefficient.
    type Number: Clone + PartialEq;

    /// The number 0.
    const ZERO: Self::Number;

    /// The number 1.
    const ONE: Self::Number;

    /// Whether a number is 0.
    fn is_zero(number: &Self::Number) -> bool;

    /// The size of a number in words, as a measure of time and memory.
    fn size(number: &Self::Number) -> usize;

    /// `sum += a * b`
    fn add_product(self, sum: &mut Self::Number, a: &Self::Number, b: &Self::Number);

    /// `a * b`
    #[inline]
    fn product(self, a: &Self::Number, b: &Self::Number) -> Self::Number {
        let mut product = Self::ZERO;
        self.add_product(&mut product, a, b);
        product
    }

    /// `-1 / number`, if that needs no fraction. A caller that keeps it saves [`Coefficients::cancelling`].
    fn negated_inverse(self, number: &Self::Number) -> Option<Self::Number>;

    /// A nonzero `scale` and a `factor` with `scale * value + factor * lead = 0`, for a nonzero `lead`.
    fn cancelling(self, value: &Self::Number, lead: &Self::Number) -> (Self::Number, Self::Number);

    /// The coefficients of some nonzero multiple of `f`, which is a polynomial over this field.
    ///
    /// # Errors
    /// When stopped.
    fn of_multiple(self, f: &Polynomial, control: &Control) -> Result<Vec<Self::Number>, Stopped>;
}

impl Coefficients for PrimeField {
    type Number = u64;

    const ZERO: u64 = 0;
    const ONE: u64 = 1;

    #[inline]
    fn is_zero(number: &u64) -> bool {
        *number == 0
    }

    #[inline]
    fn size(_: &u64) -> usize {
        1
    }

    #[inline]
    fn add_product(self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = self.add(*sum, self.mul(*a, *b));
    }

    fn negated_inverse(self, &number: &u64) -> Option<u64> {
        let is_sign = number == 1 || number == self.modulus() - 1;
        Some(self.sub(0, if is_sign { number } else { self.inverse(number)? }))
    }

    fn cancelling(self, value: &u64, lead: &u64) -> (u64, u64) {
        (1, self.mul(*value, self.negated_inverse(lead).expect("a leading coefficient is not zero")))
    }

    fn of_multiple(self, f: &Polynomial, _: &Control) -> Result<Vec<u64>, Stopped> {
        Ok(f.terms().map(|(_, c)| self.residue(c).expect("a coefficient is a residue")).collect())
    }
}

/// An element of QQ or GF(p), in the first of these forms that holds it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Number {
    /// A small integer, or in GF(p) one of `0..p`.
    Word(i64),
    /// Any other number.
    Big(Box<BigNumber>),
}

/// A number that is no machine word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BigNumber {
    /// An integer.
    Integer(Integer),
    /// No integer. It only comes from a polynomial whose denominators were too many to clear.
    Fraction(Rational),
}

impl Number {
    /// The same number as a rational.
    pub fn rational(&self) -> Rational {
        match self {
            Self::Word(word) => Rational::from(*word),
            Self::Big(big) => match &**big {
                BigNumber::Integer(integer) => Rational::from(integer),
                BigNumber::Fraction(fraction) => fraction.clone(),
            },
        }
    }

    fn integer(&self) -> Option<Cow<'_, Integer>> {
        match self {
            Self::Word(word) => Some(Cow::Owned(Integer::from(*word))),
            Self::Big(big) => match &**big {
                BigNumber::Integer(integer) => Some(Cow::Borrowed(integer)),
                BigNumber::Fraction(_) => None,
            },
        }
    }

    fn residue(&self) -> u64 {
        match self {
            Self::Word(word) => word.cast_unsigned(),
            Self::Big(_) => unreachable!("a residue fits a word"),
        }
    }
}

impl From<Integer> for Number {
    fn from(value: Integer) -> Self {
        i64::try_from(&value).map_or_else(|_| Self::Big(Box::new(BigNumber::Integer(value))), Self::Word)
    }
}

impl From<Rational> for Number {
    fn from(value: Rational) -> Self {
        if *value.denominator_ref() == 1u32 {
            Integer::from_sign_and_abs(value >= 0u32, value.into_numerator()).into()
        } else {
            Self::Big(Box::new(BigNumber::Fraction(value)))
        }
    }
}

impl Coefficients for Field {
    type Number = Number;

    const ZERO: Number = Number::Word(0);
    const ONE: Number = Number::Word(1);

    #[inline]
    fn is_zero(number: &Number) -> bool {
        matches!(number, Number::Word(0))
    }

    #[inline]
    fn size(number: &Number) -> usize {
        let Number::Big(big) = number else { return 1 };
        match &**big {
            BigNumber::Integer(integer) => 4 + integer.unsigned_abs_ref().limb_count() as usize,
            BigNumber::Fraction(fraction) => 16 + (fraction.significant_bits() / 64) as usize,
        }
    }

    #[inline]
    fn add_product(self, sum: &mut Number, a: &Number, b: &Number) {
        if let (Number::Word(sum), &Number::Word(a), &Number::Word(b)) = (&mut *sum, a, b) {
            if let Some(p) = self.prime_field() {
                let product = p.mul(a.cast_unsigned(), b.cast_unsigned());
                *sum = p.add(sum.cast_unsigned(), product).cast_signed();
                return;
            }
            if let Some(value) = a.checked_mul(b).and_then(|product| product.checked_add(*sum)) {
                *sum = value;
                return;
            }
        }
        add_big_product(sum, a, b);
    }

    #[inline]
    fn negated_inverse(self, number: &Number) -> Option<Number> {
        match (self.prime_field(), number) {
            (Some(p), _) => Some(Number::Word(p.negated_inverse(&number.residue())?.cast_signed())),
            (None, Number::Word(sign @ (1 | -1))) => Some(Number::Word(-sign)),
            (None, _) => None,
        }
    }

    #[inline]
    fn cancelling(self, value: &Number, lead: &Number) -> (Number, Number) {
        if let Some(inverse) = self.negated_inverse(lead) {
            return (Self::ONE, self.product(value, &inverse));
        }
        match (value, lead) {
            (&Number::Word(value), &Number::Word(lead)) if value != i64::MIN && lead != i64::MIN => {
                let divisor = value.unsigned_abs().gcd(lead.unsigned_abs()).cast_signed() * lead.signum();
                (Number::Word(lead / divisor), Number::Word(-value / divisor))
            }
            _ => cancelling_big(value, lead),
        }
    }

    fn of_multiple(self, f: &Polynomial, control: &Control) -> Result<Vec<Number>, Stopped> {
        Ok(normalized_multiple(f, control)?.0)
    }
}

#[inline(never)]
fn add_big_product(sum: &mut Number, a: &Number, b: &Number) {
    if let (Some(a), Some(b)) = (a.integer(), b.integer()) {
        match sum {
            Number::Word(0) => return *sum = (&*a * &*b).into(),
            Number::Word(word) => return *sum = (&*a * &*b + Integer::from(*word)).into(),
            Number::Big(big) => {
                if let BigNumber::Integer(integer) = &mut **big {
                    integer.add_mul_assign(&*a, &*b);
                    if let Ok(word) = i64::try_from(&*integer) {
                        *sum = Number::Word(word);
                    }
                    return;
                }
            }
        }
    }
    *sum = (sum.rational() + a.rational() * b.rational()).into();
}

fn cancelling_big(value: &Number, lead: &Number) -> (Number, Number) {
    let (Some(value), Some(lead)) = (value.integer(), lead.integer()) else {
        return (Field::ONE, (-value.rational() / lead.rational()).into());
    };
    let divisor = value.unsigned_abs_ref().gcd(lead.unsigned_abs_ref());
    let divisor = Integer::from_sign_and_abs(*lead > 0, divisor);
    ((&*lead).div_exact(&divisor).into(), (-(&*value).div_exact(&divisor)).into())
}

/// Polls the control before an operation on a number that is no machine word.
fn poll(number: &Number, control: &Control) -> Result<(), Stopped> {
    if matches!(number, Number::Big(_)) { control.check() } else { Ok(()) }
}

/// Makes nonzero integers primitive with a positive first one, and other `numbers` monic. Returns the multiplier.
///
/// # Errors
/// When stopped. The numbers are then of no use.
pub fn normalize(field: Field, numbers: &mut [Number], control: &Control) -> Result<Rational, Stopped> {
    let Some(first) = numbers.first() else { return Ok(Rational::ONE) };
    let integers: Option<Vec<_>> = numbers.iter().map(Number::integer).collect();
    let Some(integers) = integers.filter(|_| field.prime_field().is_none()) else {
        let inverse = field.inverse(&first.rational()).expect("a coefficient is not zero");
        let factor = Number::from(inverse.clone());
        for number in numbers {
            poll(number, control)?;
            *number = field.product(number, &factor);
        }
        return Ok(inverse);
    };
    let mut content = integers[0].unsigned_abs_ref().clone();
    for (integer, number) in integers.iter().zip(&*numbers).skip(1) {
        if content == 1u32 {
            break;
        }
        poll(number, control)?;
        content = content.gcd(integer.unsigned_abs_ref());
    }
    let content = Integer::from_sign_and_abs(*integers[0] > 0, content);
    for number in numbers.iter_mut().filter(|_| content != 1) {
        poll(number, control)?;
        *number = (&*number.integer().expect("all are integers")).div_exact(&content).into();
    }
    Ok(Rational::from_integers(Integer::ONE, content))
}

/// The coefficients of the multiple of `f` that [`normalize`] gives, and the multiplier.
///
/// # Errors
/// When stopped.
pub fn normalized_multiple(f: &Polynomial, control: &Control) -> Result<(Vec<Number>, Rational), Stopped> {
    let common = common_denominator(f, control)?;
    let mut numbers = Vec::with_capacity(f.len());
    for (_, c) in f.terms() {
        let number = match &common {
            Some(common) => {
                let size = common.div_exact(c.denominator_ref()) * c.numerator_ref();
                Number::from(Integer::from_sign_and_abs(*c >= 0u32, size))
            }
            None => Number::from(c.clone()),
        };
        poll(&number, control)?;
        numbers.push(number);
    }
    let multiplier = normalize(f.field(), &mut numbers, control)?;
    Ok((numbers, multiplier * common.map_or(Rational::ONE, Rational::from)))
}

/// The least common multiple of the denominators, unless it is far longer than they are.
fn common_denominator(f: &Polynomial, control: &Control) -> Result<Option<Natural>, Stopped> {
    let denominators = f.terms().map(|(_, c)| c.denominator_ref()).filter(|&d| *d != 1u32);
    let longest = denominators.clone().map(SignificantBits::significant_bits).fold(0, u64::max);
    let mut common = Natural::ONE;
    for denominator in denominators {
        if common.significant_bits() > 64 {
            control.check()?;
        }
        common = common.lcm(denominator);
        if common.significant_bits() > 4 * longest + DENOMINATOR_GROWTH {
            return Ok(None);
        }
    }
    Ok(Some(common))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The law that every implementation keeps.
    fn cancels<C: Coefficients>(field: C, value: &C::Number, lead: &C::Number) -> bool {
        let (scale, factor) = field.cancelling(value, lead);
        let mut total = field.product(&scale, value);
        field.add_product(&mut total, &factor, lead);
        C::is_zero(&total) && !C::is_zero(&scale)
    }

    #[test]
    fn words_overflow_into_big_numbers_and_come_back() {
        let words = [i64::MIN, i64::MIN + 1, -(1 << 32), -1, 1, 3, 6, 1 << 32, i64::MAX].map(Rational::from);
        let edges = [&words[..], &[Rational::from_signeds(-2, 3), Rational::from(u128::MAX)]].concat();
        for (a, b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b))) {
            let (x, y) = (Number::from(a.clone()), Number::from(b.clone()));
            let mut sum = x.clone();
            Field::RATIONALS.add_product(&mut sum, &x, &y);
            assert_eq!(sum, (a * b + a).into());
            assert!(cancels(Field::RATIONALS, &sum, &y) && cancels(Field::RATIONALS, &x, &y), "{a}, {b}");
        }
    }

    #[test]
    fn residues_cancel_in_both_forms() {
        let field = PrimeField::new(7).unwrap();
        for (value, lead) in (0..7).flat_map(|value| (1..7).map(move |lead| (value, lead))) {
            assert!(cancels(field, &value, &lead));
            assert!(cancels(Field::from(field), &Number::Word(value as i64), &Number::Word(lead as i64)));
        }
    }

    #[test]
    fn many_different_denominators_are_not_cleared() {
        for (terms, are_cleared) in [(3, true), (300, false)] {
            let term = |i: u32| ([i], Rational::from_unsigneds(1, (1u64 << 63) + u64::from(i)));
            let f = Polynomial::from_terms(Field::RATIONALS, 1, (0..terms).map(term)).unwrap();
            let (numbers, multiplier) = normalized_multiple(&f, &Control::new()).unwrap();
            assert!(f.terms().zip(&numbers).all(|((_, c), number)| c * &multiplier == number.rational()));
            assert_eq!(numbers.iter().all(|number| number.integer().is_some()), are_cleared);
        }
    }
}
