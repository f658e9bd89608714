//! Checked machine integers with malachite behind them. Shared by termorder's crates; not a stable API.
//!
//! An algorithm is written once over [`Number`] and run by [`widening!`](crate::widening) on `i64`, then
//! on `i128`, then on [`Integer`]. An operation whose *result* does not fit gives [`Halt::Overflow`], which
//! starts the next run. The least value of a machine type is never produced, so negation is always safe.

#[macro_use]
pub(crate) mod number;

mod big;
mod word;

pub use self::number::{
    Checked, Halt, Number, content, first_that_fits, identity, make_primitive, narrow_row, narrow_rows,
    negate, subtract_multiple, transpose, widen_row, widen_rows,
};
pub use crate::echelon::determinant_in;
