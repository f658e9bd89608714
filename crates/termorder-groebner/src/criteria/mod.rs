//! The criteria for a Gröbner basis, one in each file.

pub(crate) mod hilbert;
pub(crate) mod s_pairs;
pub(crate) mod verdict;
