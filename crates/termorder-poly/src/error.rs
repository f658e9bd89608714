//! What can go wrong with fields, orders and arithmetic.

use crate::{MAX_EXPONENT, Stopped};

/// An operation on polynomials was refused or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The characteristic is neither 0 nor a prime.
    #[error("{0} is not prime")]
    NotPrime(u64),
    /// The characteristic is 2^63 or more.
    #[error("the characteristic must be below 2^63")]
    CharacteristicTooLarge,
    /// A denominator is zero in the field.
    #[error("division by zero")]
    DivisionByZero,
    /// An exponent would pass [`MAX_EXPONENT`].
    #[error("an exponent passes the limit of {MAX_EXPONENT}")]
    ExponentOverflow,
    /// Two variables have one name.
    #[error("the variable {0} is declared twice")]
    RepeatedVariable(String),
    /// Polynomials from different rings were mixed.
    #[error("the polynomials are not in the same ring")]
    RingMismatch,
    /// A weight or an exponent vector has the wrong length.
    #[error("{found} entries were given for {expected} variables")]
    WrongLength {
        /// The number of variables.
        expected: usize,
        /// The number of entries.
        found: usize,
    },
    /// Some variable would be less than 1, so the order is no well-order.
    #[error("not a term order: the first nonzero weight of variable {} is negative", .0 + 1)]
    NotATermOrder(usize),
    /// A minimal polynomial factors, as the text says.
    #[error("the minimal polynomial {0}, so it gives no field")]
    Reducible(String),
    /// An extension is refused for this reason.
    #[error("{0}")]
    NoField(&'static str),
    /// An element of an extension would take many megabytes.
    #[error("a coefficient is too large: it would take many megabytes")]
    CoefficientTooLarge,
    /// The computation was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}
