//! A warm-started exact linear program for a depth-first search through cones.

mod lanes;
mod stack;
mod tableau;
mod word;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use self::stack::ConeStack;
