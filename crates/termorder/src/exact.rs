//! The work of a command over an extension, in the exact elements of the field.

use std::cell::RefCell;
use std::ops::Deref;

use termorder_control::Control;
use termorder_extension::{Calculation, Conditions};
use termorder_poly::extension::{ExtendedPolynomial, ExtendedSystem, Scalar};
use termorder_poly::{Exponent, Ring, TermOrder};

use crate::error::Result;
use crate::input::Input;
use crate::values::{Element, Polynomials};

/// The generators over an extension, with the calculation to which it dereferences.
pub(crate) struct Exact<'a> {
    pub(crate) system: &'a ExtendedSystem,
    pub(crate) generators: &'a [ExtendedPolynomial],
    calculation: Calculation<'a>,
    control: &'a Control,
    /// The conditions of what was calculated in other rings.
    elsewhere: RefCell<Conditions>,
}

impl<'a> Exact<'a> {
    /// `None` if all coefficients lie in the prime field. Its engines then give the answer over each extension too.
    pub(crate) fn of(input: &'a Input, control: &'a Control) -> Option<Self> {
        input.proper_extension().map(|system| Self::over(system, control))
    }

    /// The same for a question about the polynomial of an option, which may need the extension by itself.
    pub(crate) fn with_polynomial(
        input: &'a Input,
        (name, text): (&'static str, &str),
        control: &'a Control,
    ) -> Result<Option<(Self, ExtendedPolynomial)>> {
        let Some(system) = input.extension() else { return Ok(None) };
        let f = system
            .field()
            .parse(system.ring(), text, control)
            .map_err(|error| Input::in_option(name, error))?;
        let is_proper = input.proper_extension().is_some() || f.over_prime_field().is_none();
        Ok(is_proper.then(|| (Self::over(system, control), f)))
    }

    fn over(system: &'a ExtendedSystem, control: &'a Control) -> Self {
        let calculation = Calculation::new(system.field(), system.ring().variable_count(), control);
        Self { system, generators: system.polynomials(), calculation, control, elsewhere: RefCell::default() }
    }

    pub(crate) fn list(&self, ring: &Ring, order: &TermOrder, list: Vec<ExtendedPolynomial>) -> Polynomials {
        Polynomials::over(self.system.field(), ring, order, list)
    }

    pub(crate) fn element(&self, ring: &Ring, order: &TermOrder, f: ExtendedPolynomial) -> Element {
        Element::over(self.system.field(), ring, order, f)
    }

    pub(crate) fn into_conditions(self) -> Conditions {
        let mut conditions = self.calculation.into_conditions();
        conditions.join(&self.elsewhere.borrow());
        conditions
    }

    /// Notes that the answer depends on every term, as a grading does that was found from the input.
    pub(crate) fn require_every_term(&self) {
        self.elsewhere.borrow_mut().join(&Conditions::for_every_term(self.system));
    }

    /// Does `work` in a ring with another number of variables, and keeps its conditions.
    pub(crate) fn in_ring<T>(
        &self,
        variables: usize,
        work: impl FnOnce(&Calculation) -> Result<T>,
    ) -> Result<T> {
        let calculation = Calculation::new(self.system.field(), variables, self.control);
        let result = work(&calculation);
        self.elsewhere.borrow_mut().join(&calculation.into_conditions());
        result
    }

    /// Generators of the saturation by `f`: the part without `z` of the ideal with `z f - 1`.
    pub(crate) fn saturate(&self, f: &ExtendedPolynomial) -> Result<Vec<ExtendedPolynomial>> {
        let (arithmetic, variables) =
            (self.system.field().arithmetic(self.control), self.system.ring().variable_count());
        let times_z = |g: &ExtendedPolynomial, power: Exponent| -> Vec<_> {
            g.terms().map(|(exponents, c)| ([&[power], exponents].concat(), c.clone())).collect()
        };
        let last = [times_z(f, 1), vec![(vec![0; variables + 1], arithmetic.neg(&Scalar::ONE))]].concat();
        let all = self.generators.iter().map(|g| times_z(g, 0)).chain([last]);
        let all =
            all.map(|terms| arithmetic.polynomial(variables + 1, terms)).collect::<Result<Vec<_>, _>>()?;
        let basis =
            self.in_ring(variables + 1, |larger| Ok(larger.eliminate(&all, &[0], &TermOrder::grevlex())?))?;
        let restricted = |g: &ExtendedPolynomial| {
            Ok(arithmetic.polynomial(variables, g.terms().map(|(e, c)| (&e[1..], c.clone())))?)
        };
        basis.iter().map(restricted).collect()
    }
}

impl<'a> Deref for Exact<'a> {
    type Target = Calculation<'a>;

    fn deref(&self) -> &Calculation<'a> {
        &self.calculation
    }
}
