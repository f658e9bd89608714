//! The solver for each field.

use termorder_poly::Field;

use super::kernel::{Narrow, Wide};
use super::matrix::Solver;
use super::modular::ModularSolver;
use super::rational::RationalSolver;

/// A solver without elements, with the fastest arithmetic that the field allows.
pub(crate) fn solver(field: Field) -> Box<dyn Solver> {
    match field.prime_field() {
        None => Box::new(RationalSolver::default()),
        Some(field) if field.modulus() < Narrow::LIMIT => Box::new(ModularSolver::new(Narrow::new(field))),
        Some(field) => Box::new(ModularSolver::new(Wide(field))),
    }
}
