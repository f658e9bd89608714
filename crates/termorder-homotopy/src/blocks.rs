//! Blocks of polynomials, each with the number of equations that it gives.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use termorder_extension::{Conditions, ExtendedSystem};
use termorder_poly::{Polynomial, Ring, System};

/// Why a system is not the blocks of a square system of equations.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unfit {
    /// Paths are tracked in the complex numbers.
    #[error("a homotopy needs characteristic 0, but the field has characteristic {0}")]
    Characteristic(u64),
    /// There is nothing to solve for.
    #[error("a homotopy needs at least one variable")]
    NoVariable,
    /// The block with this number, from 1, has no nonzero polynomial.
    #[error("block {0} has no nonzero polynomial")]
    ZeroBlock(usize),
    /// The numbers of equations are missing, or do not fit.
    #[error(
        "expected a positive number of equations for each of the {blocks} blocks, with the sum {variables}, which is the number of variables"
    )]
    Equations {
        /// The number of blocks.
        blocks: usize,
        /// The number of variables.
        variables: usize,
    },
}

/// Blocks of polynomials in characteristic 0, from which as many equations are drawn as there are variables.
#[derive(Clone, Debug)]
pub struct Blocks {
    /// The polynomials, or over an extension their supports.
    pub(crate) system: System,
    pub(crate) extension: Option<ExtendedSystem>,
    /// What the results so far need of the parameters of that extension.
    conditions: Arc<Mutex<Conditions>>,
    equations: Vec<usize>,
}

impl Blocks {
    /// The blocks of `system`, or all of it as one. `equations` may be left out if there is one block, or one for
    /// each variable.
    ///
    /// # Errors
    /// For each cause that [`Unfit`] lists.
    ///
    /// # Panics
    /// If the sizes in [`System::blocks`] do not add up to the number of polynomials.
    pub fn new(system: &System, equations: Option<&[usize]>) -> Result<Self, Unfit> {
        let mut system = system.clone();
        if system.blocks.is_empty() {
            system.blocks.push(system.polynomials.len());
        }
        assert_eq!(system.blocks.iter().sum::<usize>(), system.polynomials.len(), "the blocks do not fit");
        let (blocks, variables) = (system.blocks.len(), system.ring.variable_count());
        match system.ring.field().characteristic() {
            0 if variables == 0 => return Err(Unfit::NoVariable),
            0 => {}
            prime => return Err(Unfit::Characteristic(prime)),
        }
        let evident = || if blocks == 1 { vec![variables] } else { vec![1; blocks] };
        let equations = equations.map_or_else(evident, Vec::from);
        let sum = equations.iter().fold(0, |sum: usize, &count| sum.saturating_add(count));
        if equations.len() != blocks || equations.contains(&0) || sum != variables {
            return Err(Unfit::Equations { blocks, variables });
        }
        let found = Self { system, extension: None, conditions: Arc::default(), equations };
        let zero = found.iter().position(|block| block.iter().all(Polynomial::is_zero));
        zero.map_or(Ok(found), |index| Err(Unfit::ZeroBlock(index + 1)))
    }

    /// The same over an extension of QQ. Where this crate hands out polynomials, they then have only the right supports.
    ///
    /// # Errors
    /// As there.
    pub fn over(system: &ExtendedSystem, equations: Option<&[usize]>) -> Result<Self, Unfit> {
        let blocks = Self { extension: Some(system.clone()), ..Self::new(system.supports(), equations)? };
        // The counts depend on every term.
        blocks.require(&Conditions::for_every_term(system));
        Ok(blocks)
    }

    /// Over an extension, the values of its parameters for which the results so far are right.
    pub fn conditions(&self) -> Option<Conditions> {
        self.extension
            .as_ref()
            .map(|_| self.conditions.lock().unwrap_or_else(PoisonError::into_inner).clone())
    }

    pub(crate) fn require(&self, conditions: &Conditions) {
        self.conditions.lock().unwrap_or_else(PoisonError::into_inner).join(conditions);
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.system.ring
    }

    /// The number of equations from each block.
    pub fn equations(&self) -> &[usize] {
        &self.equations
    }

    /// The polynomials of each block.
    pub fn iter(&self) -> impl Iterator<Item = &[Polynomial]> {
        self.ranges().map(|range| &self.system.polynomials[range])
    }

    /// Where each block lies among all the polynomials.
    pub(crate) fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.system.blocks.iter().scan(0, |end, size| {
            *end += size;
            Some(*end - size..*end)
        })
    }
}
