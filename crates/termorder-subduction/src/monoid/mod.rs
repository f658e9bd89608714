//! Finitely generated monoids of monomials, and membership in them.

mod generators;
mod lattice;
mod membership;
mod search;

pub use self::generators::Monoid;
pub(crate) use self::lattice::Lattice;
pub(crate) use self::membership::Membership;
