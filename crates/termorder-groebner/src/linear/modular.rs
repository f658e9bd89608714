//! The solver for a prime field.

use std::iter::once;

use termorder_poly::{Control, Rational};

use super::block::Pool;
use super::echelon::Image;
use super::kernel::Modulus;
use super::matrix::{Fractions, Matrix, Solver};
use crate::Result;

pub(super) struct ModularSolver<M: Modulus> {
    modulus: M,
    elements: Vec<Vec<M::Word>>,
    pool: Pool,
}

impl<M: Modulus> ModularSolver<M> {
    pub(super) fn new(modulus: M) -> Self {
        Self { modulus, elements: Vec::new(), pool: Pool::default() }
    }

    fn image<'a>(&'a self, matrix: &'a Matrix, control: &'a Control) -> Image<'a, M> {
        Image { modulus: self.modulus, matrix, elements: &self.elements, pool: &self.pool, control }
    }
}

impl<M: Modulus> Solver for ModularSolver<M> {
    fn push(&mut self, coefficients: &[&Rational], _: &Control) -> Result<()> {
        let field = self.modulus.field();
        let residue = |c: &Rational| field.residue(c).expect("a coefficient is a residue");
        let inverse = field.inverse(residue(coefficients[0])).expect("a leading coefficient is not zero");
        self.elements.push(coefficients.iter().map(|c| M::word(field.mul(residue(c), inverse))).collect());
        Ok(())
    }

    fn tail(&self, element: usize) -> Fractions {
        Fractions::of_residues(&self.elements[element][1..])
    }

    fn echelon(&mut self, matrix: &Matrix, enough: usize, control: &Control) -> Result<Vec<Vec<u32>>> {
        let rows: Vec<usize> = (0..matrix.rows.len()).collect();
        let mut supports = Vec::new();
        for pivot in self.image(matrix, control).echelon(&rows, enough)? {
            self.elements.push(once(M::word(1)).chain(pivot.tail.coefficients).collect());
            supports.push(once(pivot.lead).chain(pivot.tail.columns).collect());
        }
        Ok(supports)
    }

    fn remainders(&mut self, matrix: &Matrix, control: &Control) -> Result<Vec<(Vec<u32>, Fractions)>> {
        let rests = self.image(matrix, control).remainders()?;
        Ok(rests.into_iter().map(|rest| (rest.columns, Fractions::of_residues(&rest.coefficients))).collect())
    }
}
