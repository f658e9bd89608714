//! Shortcuts to the criterion by subduction. Each has its proof in `docs/mathematics.md`.
//!
//! | Module | Job |
//! |---|---|
//! | `class_test` | Tries the shortcuts in turn, and then the criterion itself |
//! | `top_down` | Says no from the first terms of a remainder, modulo a prime |
//! | `segre` | Says yes from the factors of generators that form a multiplication table |

mod class_test;
mod segre;
#[cfg(test)]
mod tests;
mod top_down;

pub(crate) use self::class_test::{ClassTest, Evidence, Generators};
pub use self::top_down::WitnessTop;
