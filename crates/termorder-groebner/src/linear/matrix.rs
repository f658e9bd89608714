//! Matrices of multiples of elements, and what a solver does with them.

use termorder_poly::{Control, Integer, Natural, Rational};

use crate::Result;

/// The columns of the *last* `columns.len()` coefficients of an element: all of them, or its tail.
pub(crate) struct Row {
    pub(crate) element: usize,
    pub(crate) columns: Vec<u32>,
}

impl Row {
    #[inline]
    pub(super) fn coefficients<'a, W>(&self, elements: &'a [Vec<W>]) -> &'a [W] {
        let all = &elements[self.element];
        &all[all.len() - self.columns.len()..]
    }
}

pub(crate) struct Matrix {
    /// The tail of the pivot of each of the first columns.
    pub(crate) pivots: Vec<Row>,
    /// The rows to reduce.
    pub(crate) rows: Vec<Row>,
    pub(crate) width: usize,
    pub(crate) entries: usize,
}

impl Matrix {
    /// Whether there is enough work to share among threads.
    pub(super) fn is_heavy(&self) -> bool {
        self.entries > 20_000
    }
}

/// Coefficients over a common denominator, which is 1 in a prime field.
pub(crate) struct Fractions {
    pub(crate) numerators: Vec<Integer>,
    pub(crate) denominator: Natural,
}

impl Fractions {
    pub(crate) fn of_residues(residues: &[impl Copy + Into<u64>]) -> Self {
        let numerators = residues.iter().map(|&residue| Integer::from(residue.into())).collect();
        Self { numerators, denominator: Natural::from(1u32) }
    }

    pub(crate) fn into_rationals(self, control: &Control) -> Result<Vec<Rational>> {
        if self.denominator == 1u32 {
            return Ok(self.numerators.into_iter().map(Rational::from).collect());
        }
        let denominator = Integer::from(self.denominator);
        let divide = |numerator| {
            control.check()?;
            Ok(Rational::from_integers(numerator, denominator.clone()))
        };
        self.numerators.into_iter().map(divide).collect()
    }
}

/// Holds the coefficients of the elements, which are monic and numbered as they arrive, and reduces
/// matrices of their multiples exactly.
pub(crate) trait Solver: Sync {
    /// Adds the monic multiple of an element. The first coefficient leads and is not zero.
    fn push(&mut self, coefficients: &[&Rational], control: &Control) -> Result<()>;

    /// The coefficients of an element, but for the leading 1.
    fn tail(&self, element: usize) -> Fractions;

    /// Adds as elements the reduced echelon form of the rows' remainders, and gives their columns. The
    /// caller knows that the rank is at most `enough`, so work ends when that is reached.
    fn echelon(&mut self, matrix: &Matrix, enough: usize, control: &Control) -> Result<Vec<Vec<u32>>>;

    /// The remainder of each row, with its columns.
    fn remainders(&mut self, matrix: &Matrix, control: &Control) -> Result<Vec<(Vec<u32>, Fractions)>>;
}
