//! Khovanskii bases: SAGBI bases over `K(t)`, where terms are first compared by the order of their coefficient at `t = 0`.
//!
//! The *initial form* of a polynomial is its coefficient at the lowest power of `t`, and a term order picks the leading
//! monomial of that. So the classes are those of the initial forms.

mod subduction;
mod valued;

pub use valued::{LeadingMonomials, ValuedGenerators, ValuedObstruction};
