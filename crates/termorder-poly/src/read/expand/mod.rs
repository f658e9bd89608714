//! From the selected input to a system: the ring, the meaning of each word, and the polynomials multiplied out.

mod budget;
mod evaluate;
mod extended;
mod infer;
mod labels;
mod resolve;
pub(crate) mod system;
