//! What can go wrong in this crate.

use termorder_control::Stopped;
use termorder_machine::turns::Setback;
use termorder_poly::packed::Overflow;

/// The result of a routine of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A computation was refused or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Rings or lengths do not fit, or an exponent passes the limit.
    #[error(transparent)]
    Polynomial(termorder_poly::Error),
    /// The Hilbert criterion was asked for without a grading.
    #[error("the Hilbert criterion needs a positive grading that makes every generator homogeneous")]
    NotGraded,
    /// A generator, counted from 0, is not homogeneous in the grading that was given.
    #[error("generator {} is not homogeneous in this grading", .0 + 1)]
    NotHomogeneous(usize),
    /// A grading gives some variable the degree zero.
    #[error("the degrees of a grading must be positive")]
    ZeroDegree,
    /// An index names no variable, or no term of its generator.
    #[error("there is no variable or term with index {0}")]
    IndexOutOfRange(usize),
    /// The term that was said to lead a generator, counted from 0, is not its one heaviest term.
    #[error("the weight does not give generator {} the leading term that was named", .0 + 1)]
    NotLeading(usize),
    /// A table would pass the size that can be indexed or held.
    #[error("the computation is too large: {0}")]
    TooLarge(&'static str),
    /// The computation was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// One method has given way to another. No public function returns this.
    #[doc(hidden)]
    #[error("a method was given up")]
    GivenUp(Reason),
}

/// Why a method gives way to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// Plain division has used the work that it was given.
    OverBudget,
    /// A chain of reductions is too long for a matrix.
    LongChain,
}

impl Error {
    pub(crate) const EXPONENT_OVERFLOW: Self = Self::Polynomial(termorder_poly::Error::ExponentOverflow);
    pub(crate) const OUT_OF_PRIMES: Self = Self::TooLarge("its coefficients need more primes than there are");

    /// Whether plain division may succeed where matrices, or the homogenising variable, did not fit.
    pub(crate) fn calls_for_plain_division(&self) -> bool {
        matches!(
            self,
            Self::GivenUp(Reason::LongChain) | Self::Polynomial(termorder_poly::Error::ExponentOverflow)
        )
    }

    pub(crate) fn check_length(expected: usize, found: usize) -> Result<()> {
        if expected == found {
            Ok(())
        } else {
            Err(termorder_poly::Error::WrongLength { expected, found }.into())
        }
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

impl From<Overflow> for Error {
    fn from(overflow: Overflow) -> Self {
        match overflow {
            Overflow::Exponent => Self::EXPONENT_OVERFLOW,
            Overflow::Table => Self::TooLarge("its monomials take more than 4 GB"),
        }
    }
}

impl Setback for Error {
    fn stopped(&self) -> Option<Stopped> {
        if let Self::Stopped(stopped) = self { Some(*stopped) } else { None }
    }

    fn is_too_large(&self) -> bool {
        matches!(self, Self::TooLarge(_))
    }
}
