//! The figures by which this crate picks a method or empties a cache. None of them changes an answer.
//!
//! *Work* is counted by the meter, in operations on words. A million take a millisecond or a few.

use std::time::Duration;

/// One computation caches products of this many words.
pub(crate) const CACHE: usize = 1 << 26;

/// A tester caches fewer, since each thread has one.
pub(crate) const TESTER_CACHE: usize = 1 << 23;

/// A method that is only tried briefly gets this much work, which takes some tenths of a second.
pub(crate) const BRIEF_WORK: usize = 1 << 24;

/// A brief completion may add this many elements.
pub(crate) const BRIEF_ELEMENTS: usize = 48;

/// With more generators than this, the products of two are not listed.
pub(crate) const MOST_PAIRED_GENERATORS: usize = 1000;

/// A tester keeps this many proofs of one relation.
pub(crate) const PROOFS_OF_ONE: usize = 4;

/// A tester forgets all proofs when they name this many generators. The unit tests reach that.
pub(crate) const PROOF_CAPACITY: usize = if cfg!(test) { 200 } else { 1 << 20 };

/// A search for a factorisation forgets its failures when they hold this many exponents. The unit tests reach that.
pub(crate) const REMEMBERED_FAILURES: usize = if cfg!(test) { 200 } else { 1 << 22 };

/// The two searches for a factorisation take turns, of which the first has this much work.
pub(crate) const FIRST_FACTORISATION_WORK: usize = 1 << 14;

/// The lattice of the leading monomials gives short relations for up to this many generators.
pub(crate) const MOST_GENERATORS_FOR_SHORT_RELATIONS: usize = 32;

/// That lattice is not kept for more variables than this.
pub(crate) const MOST_LATTICE_VARIABLES: usize = 64;

/// Each short relation is first subduced from the top with this much work, which is some dozens of terms.
pub(crate) const FIRST_TOP_DOWN_WORK: usize = 1 << 12;

/// The shortest relations are subduced from the top for this many weights before a toric ideal is computed.
pub(crate) const FIRST_VIEWS: u64 = 5;

/// After that, each turn of subduction from the top tries this many new weights.
pub(crate) const VIEWS_IN_A_TURN: u64 = 4;

/// A turn of exact subduction has this many times the work of one subduction from the top.
pub(crate) const EXACT_SHARE: usize = 2;

/// It has this many times that work where a relation is likely to lift.
pub(crate) const LIKELY_EXACT_SHARE: usize = 256;

/// No subduction from the top gets more work than this, which bounds its memory.
pub(crate) const MOST_TOP_DOWN_WORK: usize = 1 << 24;

/// After this many passing classes in a row, a tester no longer starts with short relations.
pub(crate) const PASSES_BEFORE_TRUST: usize = 4;

/// The test whether all terms are products of leading monomials gets this much work for each term.
pub(crate) const WORK_FOR_EACH_TERM: usize = 1 << 12;

/// Products of generators are split into their factors only if that removes this many independent relations.
pub(crate) const LEAST_SEGRE_GAIN: usize = if cfg!(test) { 1 } else { 8 };

/// With at most this many variables and generators together, elimination beats a long completion.
pub(crate) const SMALL_FOR_ELIMINATION: usize = 6;

/// The tails of a stopped completion may still be subduced for this long.
pub(crate) const GRACE: Duration = Duration::from_millis(200);

/// A graded completion first tries for a Markov basis when its table of the monoid has taken this long.
pub(crate) const FIRST_MARKOV_TRY: Duration = Duration::from_micros(100);

/// After a degree that has added no element, such a try may take this many times as long as the table.
pub(crate) const STEADY_MARKOV_SHARE: u32 = 4;

/// The table of the monoid is given up at this many elements.
pub(crate) const LARGEST_TABLE: usize = 1 << 24;

/// A completion that may not read the clock gives the table up at this many elements.
pub(crate) const LARGEST_UNTIMED_TABLE: usize = 1 << 17;

/// A round of an ungraded completion forms at most this many products in a table before it turns to a Markov basis.
pub(crate) const ROUND_TABLE_WORK: usize = 1 << 18;

/// Other threads help with the relations of a degree once those have taken this long. The unit tests do not wait.
pub(crate) const SHARING_AFTER: Duration = Duration::from_millis(if cfg!(test) { 0 } else { 2 });

/// The threads then come together this often, to report progress and to ask the Hilbert series.
pub(crate) const SHARING_PERIOD: Duration = Duration::from_millis(50);

/// At most this many threads help. Each caches products of its own, a quarter as many as the first.
pub(crate) const MOST_HELPERS: usize = 7;

/// The table of the monoid looks for relations among this many repeated products at a time, on all threads.
pub(crate) const REPEATS_IN_A_BATCH: usize = if cfg!(test) { 16 } else { 1 << 14 };
