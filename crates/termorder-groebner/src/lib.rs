//! Gröbner bases, toric ideals and Hilbert series, over QQ and GF(p). Every result is exact and proved.
//!
//! | To | Use |
//! |---|---|
//! | compute a basis | [`groebner_basis`], which picks among [`buchberger()`], [`f4()`] and [`change_order`] |
//! | work modulo an ideal | [`divide`], [`normal_form`], [`normal_forms`], [`ideal_contains`], [`eliminate`] |
//! | test for a basis | [`obstruction`] for one order, [`GroebnerTester`] for many |
//! | count | [`HilbertSeries`] |
//! | find the relations among monomials | [`toric`] |
//!
//! ```
//! use termorder_groebner::{groebner_basis, ideal_contains, obstruction};
//! use termorder_poly::{Control, ReadOptions, System, TermOrder, read};
//!
//! let System { ring, polynomials, .. } = read("x^2 + y^2 - 1, 2*x*y - 1", &ReadOptions::default())?;
//! let (lex, control) = (TermOrder::lex(), Control::new());
//! assert!(obstruction(&ring, &polynomials, &lex, &control)?.is_some());
//!
//! let basis = groebner_basis(&ring, &polynomials, &lex, &control)?;
//! assert_eq!(basis, [ring.parse("y^4 - y^2 + 1/4")?, ring.parse("x + 2*y^3 - 2*y")?]);
//! assert!(ideal_contains(&ring, &polynomials, &ring.parse("(x - y)^2")?, &control)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod basis;
mod buchberger;
mod criteria;
mod division;
mod divisors;
mod error;
mod f4;
mod fglm;
mod grading;
mod hilbert;
mod linear;
mod monomial;
#[doc(hidden)]
pub mod pairs;
mod parallel;
mod saturation;
mod tester;
mod thresholds;
pub mod toric;

pub use basis::{change_order, eliminate, f4, groebner_basis, ideal_contains, normal_forms};
pub use buchberger::buchberger;
pub use criteria::s_pairs::{Obstruction, obstruction, s_pair_test};
pub use criteria::verdict::{GroebnerCriterion, Verdict};
pub use division::{Division, divide, normal_form};
pub use error::{Error, Result};
pub use hilbert::{HilbertSeries, MultigradedSeries};
pub use saturation::saturate;
pub use termorder_poly::{
    Control, Exponent, Field, Integer, Natural, Polynomial, Rational, Ring, Stopped, TermOrder,
};
pub use tester::GroebnerTester;
