//! The switches and thresholds of the search's shortcuts. None of them changes an answer.

use std::time::Duration;

/// When each shortcut sets in. It is public only so that tests can switch a shortcut off, or force its rare paths.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tuning {
    /// Whether generators in disjoint sets of variables are searched apart.
    pub splits: bool,
    /// Whether a SAGBI verdict is reused for leading monomials that have the same relations in another order.
    pub relabels: bool,
    /// The steps of the test for canonical paths from one try of a table of prefixes to the next.
    pub table_after: u64,
    /// The nodes without a test after which a search tests one class only to learn from it.
    pub probe_after: u32,
    /// How long a Gröbner search goes on after its first failure before it bounds the codimension of the ideal.
    pub codimension_after: Duration,
    /// The time in failed Gröbner tests after which multiples of the generators are counted in higher degrees.
    pub higher_multiples_after: Duration,
    /// How long a SAGBI search goes on after its first failure before it tests smaller subalgebras first.
    pub subalgebras_after: Duration,
    /// The same for counting the products of three generators.
    pub triples_after: Duration,
    /// How long the test of one class may take before it is set aside. Each thread doubles it whenever that happens.
    pub set_aside_after: Duration,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            splits: true,
            relabels: true,
            table_after: 1 << 19,
            probe_after: 2048,
            codimension_after: Duration::from_millis(10),
            higher_multiples_after: Duration::from_millis(5),
            subalgebras_after: Duration::from_millis(2),
            triples_after: Duration::from_millis(50),
            set_aside_after: Duration::from_millis(500),
        }
    }
}

impl Tuning {
    /// Every shortcut is off.
    pub const NEVER: Self = Self {
        splits: false,
        relabels: false,
        table_after: u64::MAX,
        probe_after: u32::MAX,
        codimension_after: Duration::MAX,
        higher_multiples_after: Duration::MAX,
        subalgebras_after: Duration::MAX,
        triples_after: Duration::MAX,
        set_aside_after: Duration::MAX,
    };

    /// Every shortcut is taken at the first chance.
    pub const AT_ONCE: Self = Self {
        splits: true,
        relabels: true,
        table_after: 1,
        probe_after: 2,
        codimension_after: Duration::ZERO,
        higher_multiples_after: Duration::ZERO,
        subalgebras_after: Duration::ZERO,
        triples_after: Duration::ZERO,
        set_aside_after: Duration::ZERO,
    };
}
