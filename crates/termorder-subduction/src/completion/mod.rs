//! Completion to the reduced SAGBI basis.
//!
//! A relation among the leading monomials that does not lift leaves a remainder, which joins the basis.
//! `graded` does that once for each degree. `rounds` serves where a remainder may fall to a lower degree.
//! Both get their relations from `monoid_table` while the monoid is small, and otherwise from a Markov basis.

mod basis;
mod complete;
mod graded;
mod helpers;
mod hilbert_driven;
mod monoid_table;
mod rounds;

pub(crate) use self::basis::Basis;
pub(crate) use self::complete::by_either_method;
pub use self::complete::{Completion, CompletionOptions, complete, default_degree_limit};
