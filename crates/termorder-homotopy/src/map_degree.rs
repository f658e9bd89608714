//! The degree of the map from the affine space to the product of the projective spaces of the blocks.
//!
//! A fibre over a chosen point may be larger or smaller than the general one, so its size alone proves nothing.
//! The proofs are these, from the cheapest on.
//!
//! 1. The quotients of the monomials among the polynomials may generate the whole field of the map, or that of
//!    all rational functions. The degree is then a lattice index.
//! 2. If the target has the dimension of the source, a fibre is cut out by as many equations as variables. Its
//!    isolated points, also modulo a prime, are then at most the degree, and Bernstein's bound is at least the
//!    degree. The two may meet.
//! 3. Take the fibre through a point `u` of indeterminates. A Gröbner basis over QQ, for an order that compares
//!    the powers of `u` last, is also one over the field `QQ(u)`, and its standard monomials there count the degree.

use std::time::Duration;

use termorder_detect::Error;
use termorder_groebner::{HilbertSeries, groebner_basis};
use termorder_machine::hash::Stream;
use termorder_machine::turns::within;
use termorder_poly::{Control, Field, Integer, Natural, Polynomial, Rational, Ring, TermOrder};

use crate::blocks::Blocks;
use crate::counts::{count, index};

/// The fibre over a chosen point is taken modulo the first prime from here down that divides no coefficient.
const LARGEST_PRIME: u64 = (1 << 31) - 1;

/// The number of points in a general fibre, outside the base locus.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MapDegree {
    /// The number; `None` if the fibres are not finite.
    pub degree: Option<Natural>,
    /// Whether that is proved. If not, it is what was found over one pseudo-random point modulo a large prime.
    pub is_proved: bool,
}

impl Blocks {
    /// The degree of the map to the product of projective spaces. The costliest proof is given up after `patience`.
    ///
    /// # Errors
    /// If an exponent passes its limit, and when stopped.
    pub fn map_degree(&self, patience: Duration, control: &Control) -> Result<MapDegree, Error> {
        let proved = |degree| Ok(MapDegree { degree, is_proved: true });
        let variables = self.ring().variable_count();
        let of_monomials = index(&self.exponents(|f| f.len() == 1), variables, control)?;
        let are_monomials = self.system.polynomials.iter().all(|f| f.len() <= 1);
        if are_monomials || of_monomials == Some(Natural::from(1u32)) {
            return proved(of_monomials);
        }
        let nonzero = |block: &[Polynomial]| block.iter().filter(|f| !f.is_zero()).count();
        let dimensions: Vec<usize> = self.iter().map(|block| nonzero(block) - 1).collect();
        let target: usize = dimensions.iter().sum();
        if target < variables {
            return proved(None);
        }
        let sampled = self.sampled_degree(control)?;
        if target == variables && sampled == Some(count(&self.exponents(|_| true), &dimensions, control)?) {
            return proved(sampled);
        }
        match within(patience, control, |control| self.generic_degree(control))? {
            Some(degree) => proved(degree),
            None => Ok(MapDegree { degree: sampled, is_proved: false }),
        }
    }

    /// The size of the fibre through a pseudo-random point, modulo a prime.
    fn sampled_degree(&self, control: &Control) -> Result<Option<Natural>, Error> {
        let coefficients = || self.system.polynomials.iter().flat_map(Polynomial::terms).map(|term| term.1);
        let keeps_all =
            |field: &Field| coefficients().all(|c| field.element(c.clone()).is_ok_and(|c| c != 0u32));
        let mut fields = (2..=LARGEST_PRIME).rev().filter_map(|number| Field::new(number).ok());
        let field = fields.find(keeps_all).expect("the input is too short to hold every prime");
        let (ring, mut stream) = (Ring::numbered(field, "x", self.unknowns()), Stream::default());
        loop {
            let mut coordinate = |_| ring.one().scale(&Rational::from(stream.below(field.characteristic())));
            let point =
                (0..self.ring().variable_count()).map(&mut coordinate).collect::<Result<Vec<_>, _>>()?;
            let value = |f: &Polynomial| {
                embed(f, &Ring::numbered(field, "x", point.len()), 0)?.substitute(&point, control)
            };
            if let Some(equations) = self.fibre(&ring, value, control)? {
                return Ok(self.size(&ring, &equations, &TermOrder::grevlex(), control)?);
            }
        }
    }

    /// The size of the fibre through a point of indeterminates.
    fn generic_degree(&self, control: &Control) -> Result<Option<Natural>, termorder_groebner::Error> {
        let unknowns = self.unknowns();
        let all = unknowns + self.ring().variable_count();
        let ring = Ring::numbered(Field::RATIONALS, "x", all);
        let equations = self.fibre(&ring, |f| embed(f, &ring, unknowns), control)?;
        // These rows are grevlex on the unknowns.
        let rows = (1..=unknowns).rev().map(|length| (0..all).map(|i| Integer::from(i < length)).collect());
        let order = TermOrder::grevlex().refining(rows.collect())?;
        self.size(&ring, &equations.expect("a point of indeterminates is no base point"), &order, control)
    }

    /// For each block its simplest nonzero polynomial, which vanishes nowhere on a general fibre.
    fn denominators(&self) -> impl Iterator<Item = &Polynomial> {
        let nonzero = self.iter().map(|block| block.iter().filter(|f| !f.is_zero()));
        nonzero.filter_map(|block| block.min_by_key(|f| (f.total_degree(), f.len())))
    }

    /// The variables of a fibre: those of the input, and an inverse for each denominator that is not constant.
    fn unknowns(&self) -> usize {
        self.ring().variable_count() + self.denominators().filter(|f| !f.is_constant()).count()
    }

    /// The equations of the fibre through the point at which polynomials have this `value`; `None` if a denominator
    /// vanishes there.
    fn fibre(
        &self,
        ring: &Ring,
        value: impl Fn(&Polynomial) -> Result<Polynomial, termorder_poly::Error>,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>, termorder_poly::Error> {
        let (mut equations, mut inverse) = (Vec::new(), self.ring().variable_count());
        for (block, denominator) in self.iter().zip(self.denominators()) {
            let (below, its_value) = (embed(denominator, ring, 0)?, value(denominator)?);
            if its_value.is_zero() {
                return Ok(None);
            }
            if !denominator.is_constant() {
                equations.push(below.mul(&ring.variable(inverse))?.sub(&ring.one())?);
                inverse += 1;
            }
            for f in block {
                let crossed = embed(f, ring, 0)?.mul_with(&its_value, control)?;
                equations.push(crossed.sub(&below.mul_with(&value(f)?, control)?)?);
            }
        }
        Ok(Some(equations))
    }

    /// The number of standard monomials in the unknowns, if it is finite.
    fn size(
        &self,
        ring: &Ring,
        equations: &[Polynomial],
        order: &TermOrder,
        control: &Control,
    ) -> Result<Option<Natural>, termorder_groebner::Error> {
        let (basis, unknowns) = (groebner_basis(ring, equations, order, control)?, self.unknowns());
        let leads = basis.iter().filter_map(|f| f.leading_exponents(order)).map(|lead| &lead[..unknowns]);
        let series = HilbertSeries::of_monomial_ideal(leads, &vec![1; unknowns], control)?;
        Ok((series.dimension() == Some(0)).then(|| series.degree().into_numerator()))
    }
}

/// The polynomial in the variables of `ring` from `first` on.
fn embed(f: &Polynomial, ring: &Ring, first: usize) -> Result<Polynomial, termorder_poly::Error> {
    ring.polynomial(f.terms().map(|(own, coefficient)| {
        let mut exponents = vec![0; ring.variable_count()];
        exponents[first..][..own.len()].copy_from_slice(own);
        (exponents, coefficient.clone())
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_the_degree_agrees_with_the_generic_fibre() {
        let (mut stream, control) = (Stream::starting_at(1), Control::new());
        let ring = Ring::numbered(Field::RATIONALS, "x", 2);
        let mut degrees = std::collections::BTreeSet::new();
        for round in 0..40 {
            let mut polynomial = |_| {
                let length = 1 + stream.below(2);
                let term = |_| ([0; 2].map(|_| stream.below(3) as u32), Rational::from(1 + stream.below(3)));
                ring.polynomial((0..length).map(term)).unwrap()
            };
            let polynomials = (0..3 + round % 2).map(&mut polynomial).collect();
            let blocks = Blocks::new(&termorder_poly::System::new(ring.clone(), polynomials), None).unwrap();
            let degree = blocks.generic_degree(&control).unwrap();
            assert_eq!(blocks.sampled_degree(&control).unwrap(), degree, "{blocks:?}");
            assert_eq!(blocks.map_degree(Duration::ZERO, &control).unwrap().degree, degree, "{blocks:?}");
            degrees.insert(degree);
        }
        assert!(degrees.len() > 3);
    }
}
