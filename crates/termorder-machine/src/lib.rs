//! Machinery that the crates of termorder share: [`hash`] functions, [`vector`] instructions, and algorithms
//! that take [`turns`]. It knows no algebra.
//!
//! ```
//! use termorder_machine::hash::monomial_hash;
//!
//! let product = monomial_hash(&[1, 0]).wrapping_add(monomial_hash(&[1, 3]));
//! assert_eq!(product, monomial_hash(&[2, 3]));
//! ```

pub mod hash;
pub mod turns;
pub mod vector;
