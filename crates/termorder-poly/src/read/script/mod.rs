//! Evaluating the statements of a text in order, and picking its input.

mod arithmetic;
mod builders;
mod calls;
mod declarations;
mod indexing;
pub(crate) mod interpreter;
mod matrices;
pub(crate) mod order_rows;
pub(crate) mod orders;
pub(crate) mod record;
pub(crate) mod selection;
mod statements;
