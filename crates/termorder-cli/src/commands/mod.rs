//! The commands. Each file has the `Args` of one command, whose doc comment is its help, and a `run`.

pub(crate) mod body;
pub(crate) mod check_gb;
pub(crate) mod check_sagbi;
pub(crate) mod complete;
pub(crate) mod degenerations;
pub(crate) mod detect;
pub(crate) mod example;
pub(crate) mod fan;
pub(crate) mod groebner;
pub(crate) mod hilbert;
pub(crate) mod homotopy;
pub(crate) mod invariants;
pub(crate) mod manual;
pub(crate) mod plot;
pub(crate) mod polytope;
pub(crate) mod rank;
pub(crate) mod relations;
pub(crate) mod subduce;
pub(crate) mod tropical;
pub(crate) mod verify;
