//! The limits of the reader. `docs/input.md` states them for users.

use super::error::Fault;

/// The longest input in bytes, 128 MiB. A caller need read no more than one byte past it.
pub const MAX_INPUT_BYTES: usize = 1 << 27;

pub(crate) const NESTING: usize = 256;
pub(crate) const VARIABLES: usize = 10_000;
pub(crate) const NAME_BYTES: usize = 200;
/// Different names, labels and run-together monomials such as `x2y`.
pub(crate) const WORDS: usize = 2_000_000;
pub(crate) const POLYNOMIALS: usize = 1_000_000;
/// Terms as written, those inside brackets included.
pub(crate) const TERMS: usize = 5_000_000;
/// Terms and factors as written.
pub(crate) const FACTORS: usize = 40_000_000;
/// Terms times variables.
pub(crate) const CELLS: usize = 1 << 27;
pub(crate) const DIGITS: usize = 100_000;
/// The size of a computed coefficient.
pub(crate) const BITS: u64 = 1 << 20;
/// Terms that multiplying out may add to those that were written.
pub(crate) const EXPANDED_TERMS: u64 = 2_000_000;
/// Steps of multiplying out; one is about the product of two small terms.
pub(crate) const STEPS: u64 = 20_000_000;

/// Items that are copied from list to list, and factors in the minors and products of matrices.
pub(crate) const COPIES: usize = 10_000_000;
/// The rows of a determinant or a Pfaffian.
pub(crate) const MINOR_SIZE: usize = 64;
/// The entries of the matrix of a stated order.
pub(crate) const ORDER_ENTRIES: usize = 1_000_000;

pub(crate) fn passed(at: usize, limit: impl std::fmt::Display, what: &str) -> Fault {
    Fault::new(at, format!("the input passes the limit of {limit} {what}"))
}
