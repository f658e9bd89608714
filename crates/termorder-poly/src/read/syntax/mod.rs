//! From tokens to a tree, one statement at a time. All files add methods to one [`parser::Parser`].

mod ambiguity;
mod call;
mod constructor;
mod expression;
mod extension;
mod field;
mod formula;
mod indices;
mod layout;
mod list;
mod number;
mod order;
pub(crate) mod parser;
mod passage;
mod polynomials;
mod ring;
mod statement;
pub(crate) mod tree;
mod variables;
mod word;
