//! Blocks of polynomials, each with the number of equations that it gives.

use std::ops::Range;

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

/// Blocks of polynomials over QQ, from which as many equations are drawn as there are variables.
#[derive(Clone, Debug)]
pub struct Blocks {
    pub(crate) system: System,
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
        let found = Self { system, equations };
        let zero = found.iter().position(|block| block.iter().all(Polynomial::is_zero));
        zero.map_or(Ok(found), |index| Err(Unfit::ZeroBlock(index + 1)))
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
