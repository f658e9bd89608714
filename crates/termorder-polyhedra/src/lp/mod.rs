//! Exact linear programs. Every answer comes with its proof.

mod dictionary;
mod optimize;
mod redundancy;

pub use self::optimize::Solution;
pub use self::redundancy::irredundant_cone_rows;
