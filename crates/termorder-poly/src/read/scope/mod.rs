//! What a text has named so far. The evaluation of statements writes it, and the parser reads it.

pub(crate) mod code;
pub(crate) mod names;
pub(crate) mod value;
