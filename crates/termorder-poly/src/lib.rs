//! Exact multivariate polynomials over QQ and GF(p), with term orders, reading and printing.
//!
//! [`read`] takes polynomials in the syntax of most algebra systems, of LaTeX, or typed by hand. The feature
//! `serde` makes fields, rings, polynomials and orders serialisable.
//!
//! The module [`extension`] has polynomials over other fields, which [`read_any`] reads too.
//!
//! A [`Ring`] names the field and the variables. A [`Polynomial`] belongs to no term order: an order is an
//! argument wherever one is needed. An exponent never wraps; past [`MAX_EXPONENT`] there is an error.
//!
//! ```
//! use termorder_poly::{Field, Ring, TermOrder};
//!
//! let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
//! let f = ring.variable(0).add(&ring.variable(1).pow(2)?)?;
//! assert_eq!(ring.display(&f).to_string(), "y^2 + x");
//! assert_eq!(f.leading_exponents(&TermOrder::lex()), Some(&[1, 0][..]));
//! # Ok::<(), termorder_poly::Error>(())
//! ```

mod arithmetic;
#[doc(hidden)]
pub mod coefficients;
mod error;
mod exponent;
pub mod extension;
pub mod families;
mod field;
mod matrix;
mod order;
#[doc(hidden)]
pub mod packed;
mod polynomial;
mod print;
mod read;
mod ring;
#[cfg(feature = "serde")]
mod serialization;
mod system;

pub use error::Error;
pub use exponent::{Exponent, MAX_EXPONENT};
pub use field::{Field, PrimeField};
pub use malachite::{Integer, Natural, Rational};
pub use order::{Ordered, TermOrder};
pub use polynomial::Polynomial;
pub use read::{MAX_INPUT_BYTES, ReadError, ReadOptions, decode_text, read, read_any, read_bytes};
pub use ring::Ring;
pub use system::{StatedOrder, System};
pub use termorder_control::{Control, Progress, Stopped};
