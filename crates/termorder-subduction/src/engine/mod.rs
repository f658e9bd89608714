//! The inner loop of subduction.
//!
//! The polynomial that is being subduced is a dense row, indexed by interned monomials, with a queue of the
//! monomials that it has touched. A step takes the largest one, asks for its factorisation into leading
//! monomials, and adds a multiple of the cached product to the row. Over QQ the row is scaled instead of
//! divided, so a remainder is known up to a constant; its derivation, if asked for, is exact.

mod dense_row;
mod products;
mod queue;

pub(crate) use self::dense_row::{Engine, Remainder, Top};
