//! Tests of the polyhedra crate: worked examples, and seeded comparisons with plain routines.

mod equivalence;
mod files;
mod hull;
mod lp;
mod measure;
mod mixed;
mod plain;
mod samples;
mod serialize;
