//! Printing over an extension. A coefficient that is a sum stands in brackets, so that every system reads it.

use malachite::base::num::arithmetic::traits::Lcm;

use super::field::Extension;
use super::polynomial::ExtendedPolynomial;
use super::scalar::Scalar;
use crate::{Natural, Polynomial, Rational, Ring, TermOrder};

impl Extension {
    /// Whether `a` is printed with a minus sign, and the numerator and the denominator that follow that sign. Unless the
    /// denominator is 1, the two have integers as their coefficients.
    pub fn signed_fraction(&self, a: &Scalar) -> (bool, [Polynomial; 2]) {
        let ([numerator, denominator], base) = (&*self.fraction(a), self.base());
        let is_negative = numerator.terms().next().is_some_and(|(_, c)| match base.characteristic() {
            0 => *c < 0u32,
            prime => *c > prime / 2,
        });
        let fractions = numerator.terms().filter(|_| !denominator.is_constant());
        let scale = fractions.fold(Natural::from(1u32), |scale, (_, c)| scale.lcm(c.denominator_ref()));
        let scale = Rational::from(scale);
        let signed = if is_negative { base.neg(&scale) } else { scale.clone() };
        (is_negative, [numerator.times_element(&signed), denominator.times_element(&scale)])
    }

    /// `f` as text, with the variables of `ring` and its terms in descending `order`.
    pub fn display(&self, ring: &Ring, f: &ExtendedPolynomial, order: &TermOrder) -> String {
        let mut text = String::new();
        for term in f.support().term_indices(order) {
            let (is_negative, [numerator, denominator]) = self.signed_fraction(&f.coefficients()[term]);
            text += match (text.is_empty(), is_negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let [above, below] = [&numerator, &denominator].map(|part| self.ring().display(part).to_string());
            let factor = |text: String| if self.names().contains(&text) { text } else { format!("({text})") };
            let coefficient = match (numerator.len(), denominator.is_constant()) {
                (1, true) => above,
                (_, true) => format!("({above})"),
                _ if numerator.is_constant() => format!("{above}/{}", factor(below)),
                _ => format!("{}/{}", factor(above), factor(below)),
            };
            text += &match ring.display_monomial(f.support().exponents(term)).to_string() {
                monomial if monomial == "1" => coefficient,
                monomial if coefficient == "1" => monomial,
                monomial => format!("{coefficient}*{monomial}"),
            };
        }
        if text.is_empty() { "0".into() } else { text }
    }
}
