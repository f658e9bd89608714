//! The S-pairs that remain to be reduced, thinned by the criteria of Gebauer and Möller.
//!
//! Only leading monomials are known here. The pairs that are handed out, with those whose leading
//! monomials are coprime, generate the syzygies of all the monomials that were inserted. `termorder-extension` shares this; it
//! is not a stable interface.

use termorder_poly::{Control, Exponent};

use crate::Result;
use crate::monomial::{degree, lcm, mask};

/// Two elements, by their order of insertion, with `first < second`.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub first: usize,
    pub second: usize,
    /// The degree of the least common multiple, plus the larger excess of the two.
    pub sugar: u128,
    mask: u64,
}

pub struct Pairs {
    degrees: Vec<u64>,
    leads: Vec<Exponent>,
    /// The nonzero exponents of each leading monomial, with their variables.
    supports: Vec<Vec<(usize, Exponent)>>,
    masks: Vec<u64>,
    /// By how much each element's sugar passes the degree of its leading monomial.
    excesses: Vec<u128>,
    /// The elements whose leading monomial no later one divides.
    active: Vec<usize>,
    pending: Vec<Pair>,
}

impl Pairs {
    /// No elements yet. Sugar is measured in the positive grading `degrees`.
    pub fn new(degrees: Vec<u64>) -> Self {
        Self {
            degrees,
            leads: vec![],
            supports: vec![],
            masks: vec![],
            excesses: vec![],
            active: vec![],
            pending: vec![],
        }
    }

    pub fn lead(&self, element: usize) -> &[Exponent] {
        &self.leads[element * self.degrees.len()..][..self.degrees.len()]
    }

    /// The elements whose leading monomial no later one divides, oldest first.
    pub(crate) fn active(&self) -> &[usize] {
        &self.active
    }

    /// Adds an element. A `sugar` below the degree of `lead` counts as that degree.
    pub fn insert(&mut self, lead: &[Exponent], sugar: u128, control: &Control) -> Result<()> {
        control.check()?;
        let (second, lead_mask) = (self.masks.len(), mask(lead));
        let lead_degree = degree(lead, &self.degrees);
        let excess = sugar.saturating_sub(lead_degree);
        self.supports.push(lead.iter().copied().enumerate().filter(|&(_, e)| e > 0).collect());
        self.leads.extend_from_slice(lead);
        self.masks.push(lead_mask);
        self.excesses.push(excess);

        let mut pending = std::mem::take(&mut self.pending);
        pending.retain(|pair| lead_mask & !pair.mask != 0 || !self.is_chained(pair, lead));

        // A new pair goes if another one's multiple divides its own. Among equals a coprime one stays.
        let key = |&i: &usize| {
            let added = |&(v, e): &(usize, Exponent)| {
                u128::from(e.saturating_sub(lead[v])) * u128::from(self.degrees[v])
            };
            (self.supports[i].iter().map(added).sum(), self.supports[i].iter().any(|&(v, _)| lead[v] > 0), i)
        };
        let mut candidates: Vec<(u128, bool, usize)> = self.active.iter().map(key).collect();
        candidates.sort_unstable();
        let mut minimal: Vec<(u64, usize)> = Vec::new();
        for (count, (added, overlaps, first)) in candidates.into_iter().enumerate() {
            if count % 1024 == 1023 {
                control.check()?;
            }
            let (mask, own) = (self.masks[first] | lead_mask, self.lead(first));
            let divides_multiple = |&(other_mask, other): &(u64, usize)| {
                other_mask & !mask == 0 && self.supports[other].iter().all(|&(v, e)| e <= own[v].max(lead[v]))
            };
            if !overlaps {
                minimal.push((mask, first));
            } else if !minimal.iter().any(divides_multiple) {
                minimal.push((mask, first));
                let sugar = lead_degree + added + excess.max(self.excesses[first]);
                pending.push(Pair { first, second, sugar, mask });
            }
        }
        self.pending = pending;

        let mut active = std::mem::take(&mut self.active);
        active.retain(|&i| lead_mask & !self.masks[i] != 0 || !self.divides(second, i));
        active.push(second);
        self.active = active;
        Ok(())
    }

    /// Whether the leading monomial of element `i` divides that of element `j`.
    fn divides(&self, i: usize, j: usize) -> bool {
        self.supports[i].iter().all(|&(variable, e)| e <= self.lead(j)[variable])
    }

    /// Whether `lead` divides the multiple of `pair` and has a smaller one with each of the two.
    fn is_chained(&self, pair: &Pair, lead: &[Exponent]) -> bool {
        let (a, b) = (self.lead(pair.first), self.lead(pair.second));
        lcm(a, b).zip(lead).all(|(m, &e)| e <= m)
            && !lcm(a, lead).eq(lcm(a, b))
            && !lcm(b, lead).eq(lcm(a, b))
    }

    /// The least sugar of a pair that remains.
    pub fn lowest_sugar(&self) -> Option<u128> {
        self.pending.iter().map(|pair| pair.sugar).min()
    }

    /// Takes out the pairs of sugar at most `sugar`.
    pub fn take(&mut self, sugar: u128) -> Vec<Pair> {
        self.pending.extract_if(.., |pair| pair.sugar <= sugar).collect()
    }

    /// The elements whose leading monomials are the minimal generators of the ideal of them all.
    pub fn minimal(&self) -> Vec<usize> {
        let properly_divides =
            |i: usize, j: usize| i != j && self.masks[i] & !self.masks[j] == 0 && self.divides(i, j);
        self.active
            .iter()
            .copied()
            .filter(|&j| !self.active.iter().any(|&i| properly_divides(i, j)))
            .collect()
    }
}
