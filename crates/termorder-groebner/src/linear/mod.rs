//! The linear algebra of F4: sparse rows reduced by monic pivots.
//!
//! Every row is a monomial multiple of a stored *element*, so it is just a list of columns beside that
//! element's coefficients. The columns that have a pivot come first, and the free ones after them; both
//! descend in the term order. Nothing here knows a monomial.

mod block;
mod choice;
mod echelon;
pub(crate) mod kernel;
mod matrix;
mod modular;
pub(crate) mod rational;

pub(crate) use self::choice::solver;
pub(crate) use self::matrix::{Fractions, Matrix, Row, Solver};
