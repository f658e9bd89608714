//! What a command is asked about: the polynomials, and the term order and degrees that go with them.

mod degrees;
mod numbers;
mod order;
mod polynomials;

pub(crate) use degrees::{are_unequal, stated_degrees};
pub use numbers::Numbers;
pub(crate) use numbers::rational;
pub(crate) use order::from_order;
pub use order::{ChosenOrder, OrderOptions};
pub use polynomials::{Input, InputOptions, read};
