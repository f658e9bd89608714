//! From bytes to tokens.

pub(crate) mod decode;
mod latex;
pub(crate) mod lexer;
pub(crate) mod recognise;
pub(crate) mod token;
pub(crate) mod transcript;
