//! Gröbner and SAGBI bases over extensions: rational functions in parameters, number fields and finite fields.
//!
//! These are the plain algorithms, in the exact elements of the field. Each is a method of a [`Calculation`], which notes
//! every element that was divided by or found to be nonzero. So with parameters a result holds for all their values at
//! which none of the [`Conditions`] vanishes: the same steps can be taken there.
//!
//! ```
//! use termorder_extension::{Calculation, Control, Extension, Ring, TermOrder};
//!
//! let (field, control): (Extension, _) = ("QQ(a)".parse()?, Control::new());
//! let ring = Ring::new(field.base(), ["x", "y"])?;
//! let lines = [field.parse(&ring, "x + y", &control)?, field.parse(&ring, "x + a*y", &control)?];
//!
//! let calculation = Calculation::new(&field, 2, &control);
//! let basis = calculation.groebner_basis(&lines, &TermOrder::lex())?;
//! assert_eq!(field.display(&ring, &basis[0], &TermOrder::lex()), "y");
//! assert_eq!(calculation.into_conditions().factors(&control)?, [field.ring().parse("a - 1")?]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algebra;
mod calculation;
mod completion;
mod conditions;
mod division;
mod ideal;
mod presentation;
mod subalgebra;
mod sum;
#[cfg(test)]
mod tests;

pub use algebra::{Completion, FailingRelation, LiftedRelation, Subduction};
pub use calculation::Calculation;
pub use conditions::Conditions;
pub use ideal::FailingPair;
pub use termorder_groebner::{HilbertSeries, Verdict};
pub use termorder_poly::extension::{ExtendedPolynomial, ExtendedSystem, Extension, Scalar};
pub use termorder_poly::{Control, Natural, Polynomial, Ring, Stopped, TermOrder};
pub use termorder_subduction::Error;
