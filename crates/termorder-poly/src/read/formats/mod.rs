//! Files that are no scripts. Each is a frame around a list of polynomials, which the parser then reads.

pub(crate) mod four_ti_two;
pub(crate) mod frame;
pub(crate) mod json;
pub(crate) mod msolve;
pub(crate) mod numbers;
