//! What the search hears about a class.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClassVerdict {
    Pass,
    /// The class fails, and so does every class that shares this many levels with its path.
    Fail(usize),
}
