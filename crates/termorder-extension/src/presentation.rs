//! An algebra as a quotient of a polynomial ring: membership, relations and the Hilbert series.
//!
//! These need no finite SAGBI basis. Completion is mostly the faster way, but only elimination from the graph
//! `y_i - f_i(x)` always ends, so the two take turns.

use malachite::base::num::arithmetic::traits::Gcd;
use termorder_groebner::HilbertSeries;
use termorder_poly::extension::{ExtendedPolynomial, Scalar};
use termorder_poly::{Exponent, Integer, TermOrder};
use termorder_subduction::Error;

use crate::calculation::{Calculation, Result};
use crate::completion::{Completer, Reach};
use crate::division::Divisors;
use crate::subalgebra::{Subalgebra, degree};

/// The work that each method gets in its first turn.
const FIRST_TURN: u64 = 1 << 12;

type Method<'m, T> = &'m dyn Fn() -> Result<Option<T>>;

/// The degree of each generator, which must be homogeneous, and 1 for a constant. Without a grading it is total degree.
fn degrees(generators: &[ExtendedPolynomial], grading: Option<&[u64]>) -> Result<Vec<u64>> {
    let of_one = |(index, f): (usize, &ExtendedPolynomial)| {
        let (Some(grading), false) = (grading, f.support().is_constant()) else {
            return Ok(f.support().total_degree().unwrap_or(0).max(1));
        };
        let first = degree(grading, f.support().exponents(0));
        let fits = first > 0 && f.terms().all(|(monomial, _)| degree(grading, monomial) == first);
        u64::try_from(first).ok().filter(|_| fits).ok_or(Error::NotHomogeneous(index))
    };
    generators.iter().enumerate().map(of_one).collect()
}

impl Calculation<'_> {
    /// The first result of some methods, each of which starts anew with more work until one has enough.
    fn by_turns<T>(&self, methods: &[Method<T>]) -> Result<T> {
        let mut work = FIRST_TURN;
        loop {
            for method in methods {
                if let Some(found) = self.attempt(work, method)? {
                    return Ok(found);
                }
            }
            work = work.saturating_mul(4);
        }
    }

    /// Gives `read` a Gröbner basis of the graph, for an order that eliminates the variables `x`.
    fn with_graph<T>(
        &self,
        generators: &[ExtendedPolynomial],
        read: impl FnOnce(&Divisors) -> Result<T>,
    ) -> Result<T> {
        let all = self.variables + generators.len();
        let order = TermOrder::matrix(vec![(0..all).map(|i| Integer::from(i < self.variables)).collect()])?;
        let mut basis =
            Divisors::new(self, &order, [vec![1; self.variables], degrees(generators, None)?].concat());
        let equation = |(index, f)| {
            self.difference(
                &self.embedded(f, all)?,
                &self.variable(all, self.variables + index, Scalar::ONE)?,
            )
        };
        basis.generate(&generators.iter().enumerate().map(equation).collect::<Result<Vec<_>>>()?)?;
        read(&basis)
    }

    fn embedded(&self, f: &ExtendedPolynomial, all: usize) -> Result<ExtendedPolynomial> {
        self.mapped(f, all, |x| [x, &vec![0; all - x.len()]].concat())
    }

    fn has_only_symbols(&self, monomial: &[Exponent]) -> bool {
        monomial[..self.variables].iter().all(|&exponent| exponent == 0)
    }

    fn projected(&self, f: &ExtendedPolynomial) -> Result<ExtendedPolynomial> {
        self.mapped(f, f.support().variable_count() - self.variables, |xy| xy[self.variables..].to_vec())
    }

    /// A polynomial in the generators whose value is `f`, if there is one.
    ///
    /// `grading` gives degrees for the variables in which each nonconstant generator is homogeneous of positive degree.
    /// Like `order`, it only affects the time and the choice of the polynomial.
    pub fn member(
        &self,
        generators: &[ExtendedPolynomial],
        f: &ExtendedPolynomial,
        order: &TermOrder,
        grading: Option<&[u64]>,
    ) -> Result<Option<ExtendedPolynomial>> {
        degrees(generators, grading)?;
        let directly =
            || self.subduce(generators, f, order).map(|s| s.remainder.is_zero().then_some(s.quotient));
        if let Some(quotient) = self.attempt(u64::MAX, directly)? {
            return Ok(Some(quotient));
        }
        self.admit(generators, order).and(self.admit(std::slice::from_ref(f), order))?;
        let total = vec![1; self.variables];
        let top = |grading| f.terms().map(|(monomial, _)| degree(grading, monomial)).max().unwrap_or(0);
        let reach =
            grading.map_or(Reach::Graded(&total, u128::MAX), |grading| Reach::Graded(grading, top(grading)));
        let by_completion = || {
            let mut completer = Completer::new(Subalgebra::new(self, generators, order, true)?)?;
            completer.run(reach)?;
            let found = self.subduce_by(&mut completer.algebra, f)?;
            Ok(Some(found.remainder.is_zero().then_some(found.quotient)))
        };
        let by_elimination = || {
            let all = self.variables + generators.len();
            let form = self.with_graph(generators, |basis| basis.remainder(&self.embedded(f, all)?))?;
            match form.terms().find(|(monomial, _)| !self.has_only_symbols(monomial)) {
                Some((_, c)) => self.require_nonzero(c),
                None => return Ok(Some(Some(self.projected(&form)?))),
            }
            Ok(Some(None))
        };
        self.by_turns(&[&by_completion, &by_elimination])
    }

    /// Generators of the ideal of relations. With a `grading`, as for [`Calculation::member`], they are minimal.
    pub fn relations(
        &self,
        generators: &[ExtendedPolynomial],
        grading: Option<&[u64]>,
    ) -> Result<Vec<ExtendedPolynomial>> {
        self.admit(generators, &TermOrder::grevlex())?;
        let places: Vec<usize> =
            (0..generators.len()).filter(|&i| !generators[i].support().is_constant()).collect();
        let varying: Vec<ExtendedPolynomial> = places.iter().map(|&i| generators[i].clone()).collect();
        let mut found = self.some_relations(&varying, grading)?;
        if grading.is_some() {
            let degrees = degrees(&varying, grading)?;
            let order = TermOrder::weight(degrees.iter().copied());
            found = self.minimal(found, &degrees, &mut Divisors::new(self, &order, degrees.clone()))?;
        }
        let spread = |exponents: &[Exponent]| {
            let mut all = vec![0; generators.len()];
            places.iter().zip(exponents).for_each(|(&place, &exponent)| all[place] = exponent);
            all
        };
        let mut relations = self.relations_of_constants(generators)?;
        for f in found {
            relations.push(self.monic(&self.mapped(&f, generators.len(), spread)?, &TermOrder::grevlex())?);
        }
        Ok(relations)
    }

    /// The Hilbert series of the algebra, where the degrees of the nonconstant generators are divided by their greatest
    /// common divisor. The denominator has a factor for each.
    pub fn algebra_series(
        &self,
        generators: &[ExtendedPolynomial],
        grading: &[u64],
    ) -> Result<HilbertSeries> {
        self.admit(generators, &TermOrder::grevlex())?;
        let varying: Vec<_> = generators.iter().filter(|f| !f.support().is_constant()).cloned().collect();
        let mut degrees = degrees(&varying, Some(grading))?;
        let unit = degrees.iter().copied().fold(0, Gcd::gcd);
        degrees.iter_mut().for_each(|degree| *degree /= unit);
        let order = TermOrder::weight(degrees.iter().copied());
        let mut basis = Divisors::new(self, &order, degrees.clone());
        self.minimal(self.some_relations(&varying, Some(grading))?, &degrees, &mut basis)?;
        basis.complete(u128::MAX)?;
        Ok(HilbertSeries::of_monomial_ideal(basis.leads(), &degrees, self.arithmetic.control)?)
    }

    /// Nonzero generators of the relations among nonconstant polynomials.
    fn some_relations(
        &self,
        generators: &[ExtendedPolynomial],
        grading: Option<&[u64]>,
    ) -> Result<Vec<ExtendedPolynomial>> {
        // The lifts of the relations of a basis, and the ways to write each generator in it, give all relations.
        let from_basis = |order: TermOrder| {
            let mut completer = Completer::new(Subalgebra::new(self, generators, &order, true)?)?;
            if !completer.run(grading.map_or(Reach::Test, |grading| Reach::Graded(grading, u128::MAX)))? {
                return Ok(None);
            }
            let (algebra, mut relations) = (&mut completer.algebra, Vec::new());
            for (_, relation) in algebra.relations(&vec![1; self.variables])? {
                let steps = algebra.lift(&relation)?.steps;
                relations.push(algebra.expression(&steps)?);
            }
            for generator in 0..generators.len() {
                let steps = algebra.subduce_element(generator, false)?.steps;
                relations.push(algebra.expression(&steps)?);
            }
            relations.retain(|f| !f.is_zero());
            Ok(Some(relations))
        };
        let by_elimination = || {
            let basis =
                self.with_graph(generators, |basis| basis.reduced(|lead| self.has_only_symbols(lead)))?;
            basis.iter().map(|f| self.projected(f)).collect::<Result<_>>().map(Some)
        };
        self.by_turns(&[&|| from_basis(TermOrder::grevlex()), &by_elimination, &|| {
            from_basis(TermOrder::lex())
        }])
    }

    /// Minimal generators of a homogeneous ideal: in each degree the reduced echelon form of the normal forms modulo the
    /// lower degrees. `basis` starts empty, and ends as a Gröbner basis up to the highest of those degrees.
    fn minimal(
        &self,
        mut generators: Vec<ExtendedPolynomial>,
        degrees: &[u64],
        basis: &mut Divisors,
    ) -> Result<Vec<ExtendedPolynomial>> {
        let (degree_of, mut minimal) =
            (|f: &ExtendedPolynomial| degree(degrees, f.support().exponents(0)), Vec::new());
        generators.sort_by_cached_key(degree_of);
        for candidates in generators.chunk_by(|f, g| degree_of(f) == degree_of(g)) {
            basis.complete(degree_of(&candidates[0]))?;
            let first = basis.len();
            candidates.iter().try_for_each(|f| basis.push(&basis.remainder(f)?, 0))?;
            let mut new =
                (first..basis.len()).map(|i| basis.with_reduced_tail(i)).collect::<Result<Vec<_>>>()?;
            new.sort_by(|f, g| {
                TermOrder::grevlex().compare(f.support().exponents(0), g.support().exponents(0))
            });
            minimal.extend(new);
        }
        Ok(minimal)
    }
}
