//! Subalgebras of polynomial rings: subduction, SAGBI bases, membership, relations and Hilbert series.
//!
//! Polynomials are a *SAGBI basis* if their leading monomials generate the monoid of the leading monomials
//! of their algebra. [`refutation`] and [`obstruction`] decide that for one term order and [`SagbiTester`] for
//! many, and [`complete`] adds what is missing. [`member`], [`relations`] and [`algebra_series`] also work where no
//! finite SAGBI basis exists. Every answer is exact.
//!
//! A polynomial *in the generators* has one variable for each generator as given, zero and repeats included.
//!
//! ```
//! use termorder_poly::{Control, Field, Ring, TermOrder};
//! use termorder_subduction::{CompletionOptions, complete, member, obstruction};
//!
//! let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
//! let generators = [ring.parse("x + y")?, ring.parse("x^2 + y^2")?];
//! let (order, control) = (TermOrder::lex(), Control::new());
//! assert!(obstruction(&ring, &generators, &order, &control)?.is_some());
//!
//! let completion = complete(&ring, &generators, &order, &CompletionOptions::default(), &control)?;
//! assert!(completion.complete);
//! assert_eq!(completion.basis, [ring.parse("x + y")?, ring.parse("x*y")?]);
//!
//! let expression = member(&ring, &generators, &ring.parse("2*x*y")?, &order, None, &control)?;
//! assert_eq!(expression, Some(Ring::numbered(Field::RATIONALS, "y", 2).parse("y1^2 - y2")?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod completion;
mod criteria;
mod elimination;
mod engine;
mod error;
mod expressions;
mod factors;
mod grading;
mod member;
mod meter;
mod minimal;
mod monoid;
mod obstruction;
mod relation;
mod relations;
mod repeats;
mod series;
mod shortcuts;
mod subduce;
mod subducer;
mod tester;
mod thresholds;
mod weight;
mod witness_top;

pub use completion::{Completion, CompletionOptions, complete, default_degree_limit};
pub use error::Error;
pub use grading::generator_degrees;
pub use member::member;
pub use monoid::Monoid;
pub use obstruction::{Obstruction, Refutation, obstruction, refutation};
pub use relations::{relations, toric_relations};
pub use repeats::without_repeats;
pub use series::{algebra_series, initial_algebra_series};
pub use shortcuts::WitnessTop;
pub use subduce::{Subduction, subduce};
pub use termorder_groebner::{HilbertSeries, Verdict};
pub use termorder_poly::{Control, Exponent, Field, Natural, Polynomial, Ring, Stopped, TermOrder};
pub use tester::{SagbiCriterion, SagbiTester};
pub use witness_top::witness_top;
