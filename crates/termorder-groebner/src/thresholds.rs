//! The figures by which this crate picks a method or empties a cache. None of them changes an answer.
//!
//! The unit tests run with tiny caches, so that they reach the paths that only long runs take otherwise.

use std::time::Duration;

use malachite::base::num::logic::traits::SignificantBits;
use termorder_poly::Polynomial;

/// Plain division is tried first, for so many words of coefficients: about a thousand operations on numbers
/// as long as those of the input. Below that, matrices do not pay.
pub(crate) fn plain_budget(generators: &[Polynomial]) -> u64 {
    let words = generators.iter().flat_map(Polynomial::terms).map(|(_, c)| 1 + c.significant_bits() / 64);
    1000 * words.clone().fold(1, u64::max) + 2 * words.sum::<u64>()
}

/// A brief test gives no witness if the remainder takes more terms than this after its first.
pub(crate) const BRIEF_WITNESS_TERMS: u64 = 256;

/// A change of order goes without the Hilbert series if that takes longer than this.
pub(crate) const CHANGE_OF_ORDER_SERIES_TIME: Duration = Duration::from_secs(5);

/// The matrices of FGLM are dense, so quotients of a larger dimension are left to F4.
pub(crate) const LARGEST_FGLM_DIMENSION: usize = 6000;

/// Longer chains of reductions, as from `x^1000000` by `x - 2`, are better done one step at a time.
pub(crate) const LONGEST_MATRIX_CHAIN: usize = 1 << 12;

/// With fewer pairs than this in a degree of F4, a Hilbert series cannot save much.
pub(crate) const PAIRS_WORTH_A_SERIES: usize = 8;

/// The series that drive F4 may take this long, and beyond that no longer than everything else has.
pub(crate) const FREE_SERIES_TIME: Duration = Duration::from_millis(50);

/// Adding one term in a reduction takes about as long as this many units of work on a Hilbert series.
pub(crate) const SERIES_WORK_PER_TERM: u64 = 6;

/// Considering one pair of generators takes about as long as this many units of work on a Hilbert series.
pub(crate) const SERIES_WORK_PER_PAIR: u64 = 16;

/// A tester's table of monomials starts afresh, between two reductions, when it has gained this many words.
pub(crate) const TESTER_KEPT_WORDS: usize = if cfg!(test) { 16 } else { 1 << 18 };

/// A tester leaves a reduction to matrices when its table has gained this many words.
pub(crate) const TESTER_MOST_WORDS: usize = if cfg!(test) { 64 } else { 1 << 23 };

/// A tester keeps the latest proofs of an S-pair, up to this many words.
pub(crate) const PROOF_WORDS: usize = 64;

/// A tester forgets all proofs when it has met this many pairs of terms.
pub(crate) const MOST_REMEMBERED_PAIRS: usize = if cfg!(test) { 4 } else { 1 << 17 };

/// A toric basis with at most this many elements takes less time than a thorough search for a better order.
pub(crate) const SMALL_TORIC_BASIS: usize = 3000;

/// The size of a toric basis has a heavy tail over the orders, so several are tried, each for longer.
pub(crate) const MOST_TORIC_RESTARTS: usize = 8;

/// One search tries at most this many orders of the variables of a toric ideal.
pub(crate) const MOST_ORDERS: usize = 3000;

/// At most this many cubic monomials are hashed to find the cubics of a toric ideal.
pub(crate) const MOST_CUBICS: usize = 1 << 25;

/// About this many monomials can be hashed in the time of one toric S-pair.
pub(crate) const HASHES_PER_PAIR: usize = 24;

/// With more columns than this for each row, the series of a monoid is first sought without its toric ideal.
pub(crate) const SIMPLICIAL_COLUMNS_PER_ROW: usize = 20;

/// That search gives up after this many sums of two points.
pub(crate) const MOST_SIMPLICIAL_SUMS: usize = 1 << 25;

/// From this many variables of a toric ideal on, a sorted order competes with the greedy one.
pub(crate) const COLUMNS_FOR_SORTING: usize = if cfg!(test) { 8 } else { 100 };
