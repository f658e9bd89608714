//! Estimates of what a search will cost and find, from samples of its tree.
//!
//! A unit that runs for a moment leaves smaller units, so the units form a tree too. Knuth's estimate
//! follows one random path down a tree. That seldom meets the few large branches of a lopsided one.
//! So a *pass* here follows many at once: it sorts the units into strata, keeps
//! a few of each, and lets those stand for the rest. The sums of a pass have the true values as their means.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use termorder_control::{Control, Stopped};
use termorder_machine::hash::Stream;

use super::work::{Budget, Report, Unit, Work};
use crate::Error;

/// How long a sampled unit runs.
const MOMENT: Duration = Duration::from_micros(200);

/// A unit, and the number of units that it stands for.
type Weighted = (Unit, f64);

/// The pace in orbits is not trusted before this many have been found.
const FEWEST_ORBITS: f64 = 16.0;

/// How much work a part of a search is, in three measures, and what it finds.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sums {
    pub(crate) seconds: f64,
    pub(crate) nodes: f64,
    pub(crate) orbits: f64,
    /// The number of the classes or cones in those orbits.
    pub(crate) found: f64,
    /// Whether a step of the search was given up, so that it takes longer than the sums say.
    pub(crate) is_cut_short: bool,
}

impl Sums {
    pub(crate) fn of_unit<W: Work>(work: &W, report: &Report<W::Tally>, time: Duration) -> Self {
        let [found, orbits] = work.sizes(&report.outcome.tally);
        Self { seconds: time.as_secs_f64(), nodes: report.nodes as f64, orbits, found, is_cut_short: false }
    }

    /// Joins each sum with that of `other`.
    pub(crate) fn with(self, other: Self, join: impl Fn(f64, f64) -> f64) -> Self {
        Self {
            seconds: join(self.seconds, other.seconds),
            nodes: join(self.nodes, other.nodes),
            orbits: join(self.orbits, other.orbits),
            found: join(self.found, other.found),
            is_cut_short: self.is_cut_short || other.is_cut_short,
        }
    }

    /// The seconds that the sampled work will take, at the `pace` of a stretch of the search itself.
    ///
    /// Each measure has its bias. A sample finds the caches cold, and so takes too long and visits too many nodes, while
    /// the search may not have met the costly nodes or the barren branches yet. So this takes geometric means.
    pub(crate) fn time(&self, pace: &Self) -> f64 {
        let by_nodes = if pace.nodes > 0.0 { self.nodes * pace.seconds / pace.nodes } else { 0.0 };
        let time = match self.is_cut_short || by_nodes == 0.0 {
            true => by_nodes.max(self.seconds),
            false => (by_nodes * self.seconds).sqrt(),
        };
        let has_orbits = pace.orbits >= FEWEST_ORBITS && self.orbits >= FEWEST_ORBITS;
        if has_orbits { (time * self.orbits * pace.seconds / pace.orbits).sqrt() } else { time }
    }
}

pub(crate) struct Pass {
    /// The units that are yet to be thinned out, by their length and last entry.
    strata: BTreeMap<(usize, Option<u32>), Vec<Weighted>>,
    /// Those that are kept of the current stratum.
    kept: Vec<Weighted>,
    /// How many are kept of each.
    width: usize,
    random: Stream,
    sums: Sums,
}

impl Pass {
    pub(crate) fn new(units: impl IntoIterator<Item = Unit>, width: usize, seed: u64) -> Self {
        let random = Stream::starting_at(seed << 32);
        let mut pass =
            Self { strata: BTreeMap::new(), kept: Vec::new(), width, random, sums: Sums::default() };
        units.into_iter().for_each(|unit| pass.add(unit, 1.0));
        pass
    }

    fn add(&mut self, unit: Unit, weight: f64) {
        self.strata.entry((unit.len(), unit.last().copied())).or_default().push((unit, weight));
    }

    /// Keeps the heavy units of a stratum, and of the others each with a chance in proportion to its weight.
    fn thin_out(&mut self, mut units: Vec<Weighted>) {
        let (mut places, mut total) = (self.width, units.iter().map(|unit| unit.1).sum::<f64>());
        units.sort_by(|a, b| a.1.total_cmp(&b.1));
        while let Some(heavy) = units.pop_if(|unit| places > 1 && unit.1 * places as f64 >= total * 0.999_999)
        {
            (places, total) = (places - 1, total - heavy.1);
            self.kept.push(heavy);
        }
        let share = units.iter().map(|unit| unit.1).sum::<f64>() / places as f64;
        let mut distance = share * (self.random.below(1 << 20) as f64 + 0.5) / f64::from(1 << 20);
        units.sort_by(|a, b| a.0.cmp(&b.0));
        for (unit, weight) in units {
            distance -= weight;
            if distance < 0.0 {
                distance += share;
                self.kept.push((unit, share));
            }
        }
    }

    /// Runs one unit, for at most `patience`. Returns the sums once the pass is over.
    pub(crate) fn step<W: Work>(
        &mut self,
        work: &W,
        worker: &mut W::Worker,
        patience: Duration,
        control: &Control,
    ) -> Result<Option<Sums>, Error> {
        while self.kept.is_empty() {
            let Some((_, units)) = self.strata.pop_first() else { return Ok(Some(self.sums)) };
            self.thin_out(units);
        }
        let (unit, weight) = self.kept.pop().expect("one was kept");
        let started = Instant::now();
        let report =
            work.run(worker, &unit, Budget::Time(MOMENT), &control.clone().with_time_limit(patience));
        let own = Sums::of_unit(work, &report, started.elapsed().saturating_sub(report.preparation));
        self.sums = self.sums.with(own, |sum, own| sum + weight * own);
        control.check()?;
        match report.error {
            None => report.rest.into_iter().chain(report.set_aside).for_each(|unit| self.add(unit, weight)),
            Some(Error::Stopped(Stopped::TimeLimit)) => self.sums.is_cut_short = true,
            Some(error) => return Err(error),
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_unit_keeps_its_weight_on_average() {
        let weights = [1.0, 1.0, 2.0, 3.0, 5.0, 40.0];
        for width in [1, 2, 4, 9] {
            let mut means = [0.0; 6];
            for seed in 0..4000 {
                let mut pass = Pass::new([], width, seed);
                pass.thin_out((0..).zip(weights).map(|(name, weight)| (vec![name], weight)).collect());
                assert!(pass.kept.len() <= width);
                pass.kept.iter().for_each(|(unit, weight)| means[unit[0] as usize] += weight / 4000.0);
            }
            assert!(
                means.iter().zip(weights).all(|(mean, weight)| (mean / weight - 1.0f64).abs() < 0.3),
                "{means:?}"
            );
        }
    }
}
