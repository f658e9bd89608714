//! Polynomials over extensions of QQ and GF(p): rational functions in parameters, number fields and finite fields.
//!
//! They have types of their own, so that no function on a [`Polynomial`](crate::Polynomial) can take a parameter for
//! a variable. A [`Ring`](crate::Ring) over the prime field names the variables.
//!
//! ```
//! use termorder_poly::extension::Extension;
//! use termorder_poly::{Control, Field, Ring, TermOrder};
//!
//! let (field, control): (Extension, _) = ("QQ(i | i^2 + 1)".parse()?, Control::new());
//! let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
//! let square = field.parse(&ring, "(x + i*y)^2", &control)?;
//! assert_eq!(field.display(&ring, &square, &TermOrder::lex()), "x^2 + 2*i*x*y - y^2");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod classical;
mod factors;
mod field;
mod gcd;
mod irreducible;
mod layers;
mod polynomial;
mod print;
mod reduction;
mod scalar;
mod system;
mod univariate;

pub(crate) use classical::{HIGHEST_ORDER, conway_polynomial, cyclotomic_polynomial};
pub use field::{AnyField, Extension};
pub use gcd::{coprime_factors, primitive_part};
pub use polynomial::ExtendedPolynomial;
pub use reduction::Reduction;
pub use scalar::{Arithmetic, Scalar};
pub use system::{AnySystem, ExtendedSystem};
