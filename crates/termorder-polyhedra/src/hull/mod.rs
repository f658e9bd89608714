//! Conversion between the two descriptions of a cone, by the double description method.
//!
//! The input is read as constraints, `row . x >= 0` and `row . x = 0`, and the output is the rays and
//! lines of their cone. By duality the same routine turns generators into facets and equations.
//!
//! Both sides come back irredundant and canonical. A linear space is given in reduced echelon form, the
//! pivot of a row being its *last* nonzero entry; the other vectors are zero at those pivots, primitive
//! and sorted.

mod adjacency;
mod cone;
mod convert;
mod index;
mod order;
mod ridges;

pub(crate) use self::convert::{Side, convert};
pub(crate) use self::index::SetIndex;
