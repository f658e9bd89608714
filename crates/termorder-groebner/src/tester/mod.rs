//! Whether fixed generators are a Gröbner basis, asked for one class of term orders after another.
//!
//! [`syzygies`] says which S-pairs a class needs and has no proof for, and [`reducer`] reduces them in
//! turn. When the generators are graded, the first class that passes gives the Hilbert series of
//! the ideal. From then on `Auto` reduces pairs only until that has cost about as much as a series does,
//! and then lets the series decide; if the class fails, the pairs go on until one gives the witness. While
//! classes pass, a series that is cheaper than even listing the pairs goes first.

mod classes;
mod generators;
mod reducer;
mod syzygies;

pub use self::classes::GroebnerTester;
