//! What can go wrong in this crate.

use termorder_control::Stopped;
use termorder_machine::turns::Setback;
use termorder_poly::packed::Overflow;

/// A computation was refused or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Rings or lengths do not fit, or an exponent passes the limit.
    #[error(transparent)]
    Polynomial(termorder_poly::Error),
    /// A Gröbner basis or a toric ideal was refused.
    #[error(transparent)]
    Groebner(termorder_groebner::Error),
    /// The Hilbert criterion was asked for without a grading.
    #[error(
        "the Hilbert criterion needs a grading in which every generator is homogeneous of positive degree"
    )]
    NotGraded,
    /// A generator, counted from 0, does not fit the grading that was given.
    #[error("generator {} is not homogeneous of a positive degree below 2^64 in this grading", .0 + 1)]
    NotHomogeneous(usize),
    /// The term that was given as leading for this generator, counted from 0, is not its heaviest.
    #[error("the given leading term of generator {} is not its one heaviest term", .0 + 1)]
    NotLeading(usize),
    /// A polynomial would take many gigabytes.
    #[error("the computation is too large: its polynomials would take many gigabytes")]
    TooLarge,
    /// The computation was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A method has used the work that it was given, and gives way to another. No public function returns this.
    #[doc(hidden)]
    #[error("a method was given up")]
    GivenUp,
}

impl Error {
    pub(crate) fn check_length(expected: usize, found: usize) -> Result<(), Self> {
        let wrong = termorder_poly::Error::WrongLength { expected, found };
        if expected == found { Ok(()) } else { Err(wrong.into()) }
    }
}

impl From<termorder_poly::Error> for Error {
    fn from(error: termorder_poly::Error) -> Self {
        match error {
            termorder_poly::Error::Stopped(stopped) => Self::Stopped(stopped),
            other => Self::Polynomial(other),
        }
    }
}

impl From<termorder_groebner::Error> for Error {
    fn from(error: termorder_groebner::Error) -> Self {
        match error {
            termorder_groebner::Error::Stopped(stopped) => Self::Stopped(stopped),
            termorder_groebner::Error::Polynomial(error) => Self::Polynomial(error),
            other => Self::Groebner(other),
        }
    }
}

impl From<Overflow> for Error {
    fn from(overflow: Overflow) -> Self {
        match overflow {
            Overflow::Exponent => termorder_poly::Error::ExponentOverflow.into(),
            Overflow::Table => Self::TooLarge,
        }
    }
}

impl Setback for Error {
    fn stopped(&self) -> Option<Stopped> {
        if let Self::Stopped(stopped) = self { Some(*stopped) } else { None }
    }

    fn is_too_large(&self) -> bool {
        matches!(self, Self::TooLarge | Self::Groebner(termorder_groebner::Error::TooLarge(_)))
    }
}
