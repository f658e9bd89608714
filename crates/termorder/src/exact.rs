//! The work of a command over an extension, in the exact elements of the field.

use std::ops::Deref;

use termorder_control::Control;
use termorder_extension::{Calculation, Conditions};
use termorder_poly::extension::{ExtendedPolynomial, ExtendedSystem};
use termorder_poly::{Ring, TermOrder};

use crate::error::Result;
use crate::input::Input;
use crate::values::{Element, Polynomials};

/// The generators over an extension, with the calculation to which it dereferences.
pub(crate) struct Exact<'a> {
    pub(crate) system: &'a ExtendedSystem,
    pub(crate) generators: &'a [ExtendedPolynomial],
    calculation: Calculation<'a>,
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
        Self { system, generators: system.polynomials(), calculation }
    }

    pub(crate) fn list(&self, ring: &Ring, order: &TermOrder, list: Vec<ExtendedPolynomial>) -> Polynomials {
        Polynomials::over(self.system.field(), ring, order, list)
    }

    pub(crate) fn element(&self, ring: &Ring, order: &TermOrder, f: ExtendedPolynomial) -> Element {
        Element::over(self.system.field(), ring, order, f)
    }

    pub(crate) fn into_conditions(self) -> Conditions {
        self.calculation.into_conditions()
    }
}

impl<'a> Deref for Exact<'a> {
    type Target = Calculation<'a>;

    fn deref(&self) -> &Calculation<'a> {
        &self.calculation
    }
}
