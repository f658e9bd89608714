//! Polynomials over an extension. The rest of the checker sees only their supports, and asks here for all that depends
//! on a coefficient.

use termorder_poly::extension::{AnySystem, ExtendedPolynomial, ExtendedSystem, Extension, Scalar};
use termorder_poly::{Control, Exponent, ReadError, ReadOptions, Ring, System, TermOrder, read_any};

use crate::error::{Error, fits, rejected, require};

/// What has been read, unless the text was none. Only a stop is an error.
fn if_read<T>(outcome: Result<T, ReadError>) -> Result<Option<T>, Error> {
    match outcome {
        Err(ReadError::Stopped(stopped)) => Err(stopped.into()),
        outcome => Ok(outcome.ok()),
    }
}

/// The field that prints as `text`.
pub(crate) fn field(text: &str, control: &Control) -> Result<Extension, Error> {
    let mut options = ReadOptions::default();
    options.control = control.clone();
    match if_read(read_any(&format!("ring {text}[any_variable]\n0"), &options))? {
        Some(AnySystem::Extended(system)) if system.field().to_string() == text => Ok(system.field().clone()),
        _ => Err(rejected("the field is none, or is not written as termorder prints it")),
    }
}

/// About the words that `f` takes.
pub(crate) fn size(f: &ExtendedPolynomial) -> usize {
    f.coefficients().iter().map(|c| c.size() + f.support().variable_count() / 2 + 8).sum()
}

#[derive(Clone)]
pub(crate) struct Exact {
    pub field: Extension,
    pub polynomials: Vec<ExtendedPolynomial>,
}

impl Exact {
    /// The polynomial that prints as `text`, if there is one.
    pub(crate) fn parse(
        &self,
        ring: &Ring,
        text: &str,
        control: &Control,
    ) -> Result<Option<ExtendedPolynomial>, Error> {
        let parsed = if_read(self.field.parse(ring, text, control))?;
        Ok(parsed.filter(|f| self.field.display(ring, f, &TermOrder::grevlex()) == text))
    }

    pub(crate) fn system(&self, ring: &Ring) -> Result<ExtendedSystem, Error> {
        let stated = System::new(ring.clone(), Vec::new());
        Ok(ExtendedSystem::new(self.field.clone(), self.polynomials.clone(), stated)?)
    }

    /// A nonzero polynomial with each monomial replaced by its `image`, and then made monic for grevlex.
    pub(crate) fn monic(
        &self,
        index: usize,
        image: impl Fn(&[Exponent]) -> Vec<Exponent>,
        control: &Control,
    ) -> Result<ExtendedPolynomial, Error> {
        let (arithmetic, f) = (self.field.arithmetic(control), &self.polynomials[index]);
        let f = arithmetic
            .polynomial(f.support().variable_count(), f.terms().map(|(e, c)| (image(e), c.clone())))?;
        Ok(arithmetic.multiple(&arithmetic.inverse(&f.coefficients()[0])?, &f)?)
    }

    /// The product of a coefficient, a monomial, and powers of the polynomials, which must exist.
    pub(crate) fn product(
        &self,
        ring: &Ring,
        (coefficient, monomial, powers): (&str, Vec<Exponent>, &[(usize, u32)]),
        control: &Control,
    ) -> Result<ExtendedPolynomial, Error> {
        let arithmetic = self.field.arithmetic(control);
        let constant = self.parse(ring, coefficient, control)?.filter(|c| c.support().is_constant());
        let constant = constant.ok_or_else(|| rejected("a coefficient is malformed"))?;
        require(!constant.is_zero(), "a coefficient is zero")?;
        let mut value = arithmetic.polynomial(monomial.len(), [(monomial, Scalar::ONE)])?;
        for &(index, exponent) in powers {
            fits(exponent as usize, 64, "a power")?;
            for _ in 0..exponent {
                fits(size(&value), self.polynomials[index].support().len(), "a product")?;
                value = arithmetic.product(&value, &self.polynomials[index])?;
            }
        }
        Ok(arithmetic.product(&constant, &value)?)
    }

    /// The polynomials in a ring with more variables. For a `graph`, each is subtracted from a new variable of its own.
    pub(crate) fn embedded(
        &self,
        variables: usize,
        graph: bool,
        control: &Control,
    ) -> Result<Vec<ExtendedPolynomial>, Error> {
        let arithmetic = self.field.arithmetic(control);
        let embedded = |(index, f): (usize, &ExtendedPolynomial)| {
            let old = f.support().variable_count();
            let signed = |c: &Scalar| if graph { arithmetic.neg(c) } else { c.clone() };
            let terms = f.terms().map(|(e, c)| ([e, &vec![0; variables - old]].concat(), signed(c)));
            let own =
                graph.then(|| ((0..variables).map(|v| (v == old + index).into()).collect(), Scalar::ONE));
            Ok(arithmetic.polynomial(variables, terms.chain(own))?)
        };
        self.polynomials.iter().enumerate().map(embedded).collect()
    }
}
