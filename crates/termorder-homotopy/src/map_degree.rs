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
use termorder_extension::{Calculation, ExtendedPolynomial, ExtendedSystem, Scalar};
use termorder_groebner::{HilbertSeries, groebner_basis};
use termorder_machine::hash::Stream;
use termorder_machine::turns::within;
use termorder_poly::extension::Reduction;
use termorder_poly::{Control, Field, Integer, Natural, Polynomial, Rational, Ring, TermOrder};

use crate::blocks::Blocks;
use crate::counts::{Exponents, count, index};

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
        let target: usize = self.iter().map(|block| nonzero(block) - 1).sum();
        if target < variables {
            return proved(None);
        }
        let sampled = self.reduced(control)?.sampled_degree(control)?;
        // The sample says nothing about other values of any parameters.
        let has_parameters = self.extension.as_ref().is_some_and(|system| system.field().has_parameters());
        if !has_parameters
            && target == variables
            && sampled == Some(count(&self.fibre_supports(), &vec![1; target], control)?)
        {
            return proved(sampled);
        }
        let generic = |control: &Control| match &self.extension {
            Some(system) => self.exact_generic_degree(system, control),
            None => Ok(self.generic_degree(control)?),
        };
        match within(patience, control, generic)? {
            Some(degree) => proved(degree),
            None => Ok(MapDegree { degree: sampled, is_proved: false }),
        }
    }

    /// The same blocks over QQ, and over an extension their image modulo a prime.
    fn reduced(&self, control: &Control) -> Result<Self, Error> {
        let mut blocks = self.clone();
        if let Some(system) = blocks.extension.take() {
            let map = Reduction::keeping(system.field(), system.polynomials(), control)?
                .ok_or(Error::UnluckyPrime)?;
            blocks.system.polynomials =
                system.polynomials().iter().filter_map(|f| map.polynomial(f)).collect();
            blocks.system.ring = Ring::new(map.target(), system.ring().names())?;
        }
        Ok(blocks)
    }

    /// The supports of the equations `f = c g` of a fibre, where `g` is the shortest polynomial of the block of `f`.
    /// They give a far lower Bernstein bound than the support of the whole block.
    fn fibre_supports(&self) -> Exponents<'_> {
        let mut supports = Vec::new();
        for block in self.iter() {
            let mut nonzero: Vec<&Polynomial> = block.iter().filter(|f| !f.is_zero()).collect();
            nonzero.sort_by_key(|f| (f.len(), f.total_degree()));
            for &f in &nonzero[1..] {
                supports.push(f.terms().chain(nonzero[0].terms()).map(|(exponents, _)| exponents).collect());
            }
        }
        supports
    }

    /// The size of the fibre through a pseudo-random point, modulo a prime.
    fn sampled_degree(&self, control: &Control) -> Result<Option<Natural>, Error> {
        let coefficients = || self.system.polynomials.iter().flat_map(Polynomial::terms).map(|term| term.1);
        let keeps_all =
            |field: &Field| coefficients().all(|c| field.element(c.clone()).is_ok_and(|c| c != 0u32));
        let mut fields = (2..=LARGEST_PRIME).rev().filter_map(|number| Field::new(number).ok());
        let own = Some(self.ring().field()).filter(|field| field.characteristic() > 0);
        let field =
            own.or_else(|| fields.find(keeps_all)).expect("the input is too short to hold every prime");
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
        self.size(
            &ring,
            &equations.expect("a point of indeterminates is no base point"),
            &self.unknowns_first()?,
            control,
        )
    }

    /// An order on the unknowns and the coordinates of a point, which first compares the former by grevlex.
    fn unknowns_first(&self) -> Result<TermOrder, termorder_poly::Error> {
        let all = self.unknowns() + self.ring().variable_count();
        TermOrder::matrix(
            (1..=self.unknowns())
                .rev()
                .map(|length| (0..all).map(|i| Integer::from(i < length)).collect())
                .collect(),
        )
    }

    /// The same over an extension.
    fn exact_generic_degree(
        &self,
        system: &ExtendedSystem,
        control: &Control,
    ) -> Result<Option<Natural>, termorder_subduction::Error> {
        let (variables, unknowns, arithmetic) =
            (self.ring().variable_count(), self.unknowns(), system.field().arithmetic(control));
        let (ring, minus_one) =
            (Ring::numbered(Field::RATIONALS, "x", unknowns + variables), arithmetic.neg(&Scalar::ONE));
        let embedded = |f: &ExtendedPolynomial, first: usize| {
            let shifted = |own: &[u32]| [&vec![0; first], own, &vec![0; unknowns - first]].concat();
            arithmetic.polynomial(unknowns + variables, f.terms().map(|(own, c)| (shifted(own), c.clone())))
        };
        let (mut equations, mut inverses) = (Vec::new(), (variables..).map(|index| ring.variable(index)));
        for (range, denominator) in self.ranges().zip(self.denominators()) {
            let block = &system.polynomials()[range];
            let chosen = block.iter().find(|f| f.support() == denominator).expect("it is in the block");
            let (below, its_value) = (embedded(chosen, 0)?, embedded(chosen, unknowns)?);
            if let Some(inverse) = (!denominator.is_constant()).then(|| inverses.next()).flatten() {
                let product = arithmetic.product(&below, &(&inverse).into())?;
                equations.push(arithmetic.add_multiple(&product, &minus_one, &(&ring.one()).into())?);
            }
            for f in block {
                let crossed = [
                    arithmetic.product(&embedded(f, 0)?, &its_value)?,
                    arithmetic.product(&below, &embedded(f, unknowns)?)?,
                ];
                equations.push(arithmetic.add_multiple(&crossed[0], &minus_one, &crossed[1])?);
            }
        }
        let (calculation, order) =
            (Calculation::new(system.field(), unknowns + variables, control), self.unknowns_first()?);
        let basis = calculation.groebner_basis(&equations, &order)?;
        let size = self.count_standard(basis.iter().map(ExtendedPolynomial::support), &order, control)?;
        self.require(&calculation.into_conditions());
        Ok(size)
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
        self.count_standard(groebner_basis(ring, equations, order, control)?.iter(), order, control)
    }

    fn count_standard<'a>(
        &self,
        basis: impl Iterator<Item = &'a Polynomial>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<Option<Natural>, termorder_groebner::Error> {
        let unknowns = self.unknowns();
        let leads = basis.filter_map(|f| f.leading_exponents(order)).map(|lead| &lead[..unknowns]);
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
