//! What the search tells a tester about a class, and what it hears back.

use std::cell::LazyCell;

use termorder_poly::Natural;

/// A weight of the class, which is only worked out if it is needed.
pub(super) type LazyWeight<'w, F> = LazyCell<&'w [Natural], F>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClassVerdict {
    Pass,
    /// The class fails, and so does every class that shares this many levels with its path.
    Fail(usize),
}
