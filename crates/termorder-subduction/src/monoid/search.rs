//! The search for a factorisation by dividing generators out.
//!
//! The search is depth first. It keeps the generators that divide what is left, takes the variable that the
//! fewest of them hold, and tries each of those with every power from the highest down, after which that
//! generator is not used again. So the factorisations are met in descending lexicographic order, and a
//! residual that fails is in the monoid by no factorisation at all: one with a generator that is no longer
//! allowed would have been met earlier. Such residuals are remembered.

use rustc_hash::FxHashSet;
use termorder_poly::Exponent;

use super::generators::{Monoid, mask};
use crate::Error;
use crate::factors::Factors;
use crate::meter::Meter;
use crate::thresholds::REMEMBERED_FAILURES;

/// One level of the search. Its candidates are `candidates[start..end]`, and those before `holders_end`
/// hold its variable.
#[derive(Clone, Copy, Debug)]
struct Level {
    variable: usize,
    start: usize,
    holders_end: usize,
    end: usize,
    /// The candidate that is being tried, and its power; 0 before its first try.
    current: usize,
    power: Exponent,
    first_visit: u64,
}

/// The scratch space of searches in one monoid.
#[derive(Clone, Debug, Default)]
pub(super) struct Search {
    residual: Vec<Exponent>,
    candidates: Vec<u32>,
    levels: Vec<Level>,
    holders: Vec<u32>,
    failures: FxHashSet<Vec<Exponent>>,
    visits: u64,
}

impl Search {
    /// To be called when the monoid changes.
    pub(super) fn forget(&mut self) {
        self.failures.clear();
    }

    /// Whether `monomial` is in the monoid. If so, `factors` is set to generators and their powers.
    pub(super) fn run(
        &mut self,
        monoid: &Monoid,
        monomial: &[Exponent],
        factors: &mut Factors,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        monomial.clone_into(&mut self.residual);
        self.levels.clear();
        self.candidates.clear();
        let absent = !mask(monomial);
        let fitting = monoid.masks.iter().enumerate().filter(|&(_, &mask)| mask & absent == 0);
        self.candidates.extend(fitting.map(|(index, _)| index as u32));
        let mut allowed = 0..self.candidates.len();
        while self.residual.iter().any(|&e| e > 0) {
            meter.spend(allowed.len() + monomial.len())?;
            self.descend(monoid, allowed);
            while !self.advance(monoid) {
                let Some(level) = self.levels.pop() else { return Ok(false) };
                self.candidates.truncate(level.start);
                if self.visits - level.first_visit > 4 {
                    if self.failures.len() * (monomial.len() + 8) > REMEMBERED_FAILURES {
                        self.failures.clear();
                    }
                    self.failures.insert(self.residual.clone());
                }
            }
            allowed = self.levels.last().map_or(0..0, |level| level.current + 1..level.end);
        }
        factors.clear();
        factors.extend(self.levels.iter().map(|level| (self.candidates[level.current], level.power)));
        Ok(true)
    }

    /// Opens a level for the residual, unless it plainly fails.
    fn descend(&mut self, monoid: &Monoid, allowed: std::ops::Range<usize>) {
        self.visits += 1;
        if !self.failures.is_empty() && self.failures.contains(&self.residual) {
            return;
        }
        let start = self.candidates.len();
        self.holders.clear();
        self.holders.resize(self.residual.len(), 0);
        for position in allowed {
            let generator = self.candidates[position];
            let support = monoid.support(generator as usize);
            if support.iter().all(|&(variable, e)| e <= self.residual[variable]) {
                support.iter().for_each(|&(variable, _)| self.holders[variable] += 1);
                self.candidates.push(generator);
            }
        }
        let present = (0..self.residual.len()).filter(|&variable| self.residual[variable] > 0);
        let variable = present.min_by_key(|&variable| self.holders[variable]).expect("the residual is not 1");
        let mut holders_end = start;
        for position in start..self.candidates.len() {
            if monoid.generator(self.candidates[position] as usize)[variable] > 0 {
                self.candidates.swap(holders_end, position);
                holders_end += 1;
            }
        }
        let (end, first_visit) = (self.candidates.len(), self.visits);
        self.levels.push(Level { variable, start, holders_end, end, current: start, power: 0, first_visit });
    }

    /// Moves the deepest level to its next choice. If it has none, the residual is as it found it.
    fn advance(&mut self, monoid: &Monoid) -> bool {
        let Some(level) = self.levels.last_mut() else { return false };
        while level.current < level.holders_end {
            let generator = self.candidates[level.current] as usize;
            let support = monoid.support(generator);
            // The last holder must use up the variable, so only its highest power can do.
            let is_last = level.current + 1 == level.holders_end;
            let power = match level.power {
                0 => support
                    .iter()
                    .map(|&(variable, e)| self.residual[variable] / e)
                    .min()
                    .expect("it holds a variable"),
                _ if is_last => 0,
                tried => tried - 1,
            };
            for &(variable, e) in support {
                self.residual[variable] = self.residual[variable] + level.power * e - power * e;
            }
            level.power = power;
            if power == 0 {
                level.current += 1;
            } else if !is_last || self.residual[level.variable] == 0 {
                return true;
            }
        }
        false
    }
}
