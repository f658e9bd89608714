//! The deformation of each polynomial to its leading term.

use termorder_detect::Error;
use termorder_poly::{Control, Exponent, Polynomial, Rational, Ring};

use crate::blocks::Blocks;
use crate::classes::{Class, weigh};

/// The blocks, with each term scaled by the power of a parameter that makes up its weight to that of the leading term.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deformation {
    /// The ring of the blocks, and then the parameter: `t`, or `t0`, `t1`, ... if that name is taken.
    pub ring: Ring,
    /// Block by block, polynomials that are those of the input at 1, and their leading terms at 0.
    pub blocks: Vec<Vec<Polynomial>>,
}

impl Blocks {
    /// Block by block, the leading monomials. That of zero is zero.
    ///
    /// # Errors
    /// If the class is of blocks in another ring.
    pub fn leading_monomials(&self, class: &Class) -> Result<Vec<Vec<Polynomial>>, Error> {
        let monomial = |lead: &Option<Vec<Exponent>>| {
            Ok(self.ring().polynomial(lead.iter().map(|lead| (lead, Rational::from(1))))?)
        };
        self.ranges().map(|range| class.leads[range].iter().map(monomial).collect()).collect()
    }

    /// The deformation by the weight of `class`.
    ///
    /// # Errors
    /// If a power of the parameter passes the limit on exponents, and when stopped.
    pub fn deformation(&self, class: &Class, control: &Control) -> Result<Deformation, Error> {
        let names = self.ring().names();
        let mut candidates = std::iter::once("t".to_owned()).chain((0..).map(|i: usize| format!("t{i}")));
        let parameter = candidates.find(|name| !names.contains(name));
        let ring = Ring::new(self.ring().field(), names.iter().cloned().chain(parameter))?;
        let deform = |index: usize| -> Result<Polynomial, Error> {
            control.check()?;
            let Some(lead) = &class.leads[index] else { return Ok(ring.zero()) };
            let (top, mut terms) = (weigh(class.weight(), lead), Vec::new());
            for (exponents, coefficient) in self.system.polynomials[index].terms() {
                let power = Exponent::try_from(&(&top - weigh(class.weight(), exponents)));
                let power = power.map_err(|_| termorder_poly::Error::ExponentOverflow)?;
                terms.push(([exponents, &[power]].concat(), coefficient.clone()));
            }
            Ok(ring.polynomial(terms)?)
        };
        let blocks = self.ranges().map(|range| range.map(deform).collect()).collect::<Result<_, _>>()?;
        Ok(Deformation { ring, blocks })
    }
}
