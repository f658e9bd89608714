//! The verdict on a class, and what a refutation teaches about other classes.
//!
//! The criteria themselves are those of `termorder-groebner` and `termorder-subduction`. Everything here spares
//! them work: it refutes a class more cheaply, reuses a verdict, or refutes all classes below a node at once.

mod class_tester;
mod class_verdict;
mod closed_prefixes;
mod codimension;
mod echelon;
mod exact;
mod graded_pieces;
mod groebner;
mod hitting_set;
mod known_kernels;
mod monomial_count;
mod relabelling;
mod sagbi;
mod sample;
mod sparse_rank;
mod squarefree;
mod thrift;
mod witness_clauses;

pub(crate) use class_tester::ClassTester;
pub(crate) use class_verdict::ClassVerdict;
pub(crate) use echelon::{Echelon, Reduction};
pub(crate) use graded_pieces::Reach;
pub(crate) use monomial_count::LazyCount;
pub(crate) use relabelling::Relabelling;
pub(crate) use sample::generic_degrees;
pub(crate) use squarefree::is_squarefree;
pub(crate) use witness_clauses::WitnessClauses;
