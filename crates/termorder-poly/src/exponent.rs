//! The type of an exponent, and its limit.

/// The exponent of one variable.
pub type Exponent = u32;

/// The largest exponent, 2^31 - 1. The sum of two exponents fits a `u32`, and their difference an `i32`.
pub const MAX_EXPONENT: Exponent = i32::MAX as Exponent;
