//! The solver for QQ: each matrix is solved modulo several primes, and the result is proved.
//!
//! One prime shows which rows matter. Further primes reduce just those, until the echelon form can be
//! reconstructed. Then [`proof`] shows that over QQ all rows reduce to zero by the pivots and the new
//! elements. The rows that mattered are independent modulo the pivots, as they are so modulo the first prime,
//! and there are as many of them as new elements; so both span the same space. An unlucky prime makes the
//! proof fail, and the matrix is done again with other primes.

mod images;
mod proof;
mod remainders;
mod smallness;
mod solver;

pub(crate) use self::remainders::{Lifter, Residues, primes_below};
pub(super) use self::solver::RationalSolver;
