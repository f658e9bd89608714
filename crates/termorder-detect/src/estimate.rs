//! What a search will find and cost, from a few seconds of sampling.

use std::time::{Duration, Instant};

use termorder_control::Control;

use crate::Error;
use crate::run::{Budget, Pass, Sums, Work};
use crate::search::Block;

/// A range is at least this factor wide on each side: for a count, and for a time, which also depends on what is cached.
const LEAST_SPREAD: [f64; 2] = [1.2, 2.0];

/// An estimate, and a range that the true value is likely to be in. None of them is proved.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Likely {
    /// The estimate.
    pub value: f64,
    /// The lower end of the range.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
}

/// What to expect of a search.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The number of the classes that it will find.
    pub classes: Likely,
    /// The number of their orbits.
    pub orbits: Likely,
    /// The seconds that one thread of this machine takes to count them.
    pub seconds: Likely,
    /// Whether the search has ended within the time for sampling, so that nothing had to be guessed.
    pub is_finished: bool,
    /// Whether a sampled class was not decided in time. The search may then take far longer than the range says.
    pub has_hard_classes: bool,
}

impl Likely {
    fn exactly(value: f64) -> Self {
        Self { value, low: value, high: value }
    }

    fn combine(self, other: Self, by: fn(f64, f64) -> f64) -> Self {
        let by = |a, b| by(a, b).min(f64::MAX);
        Self {
            value: by(self.value, other.value),
            low: by(self.low, other.low),
            high: by(self.high, other.high),
        }
    }

    /// The weighted mean of some samples. Rare large branches are missed more often than met, so the range is wider above.
    fn mean(samples: &[(f64, f64)], least_spread: f64) -> Self {
        let total: f64 = samples.iter().map(|(weight, _)| weight).sum();
        let value = samples.iter().map(|(weight, sample)| weight * sample).sum::<f64>() / total;
        let squares: f64 =
            samples.iter().map(|(weight, sample)| (weight * (sample / value - 1.0)).powi(2)).sum();
        let error = if value > 0.0 { squares.sqrt() / total + 1.0 / samples.len() as f64 } else { 0.0 };
        Self { value, low: value / (least_spread + 2.0 * error), high: value * (least_spread + 5.0 * error) }
    }
}

/// Blocks are independent, so their counts multiply and their times add up.
pub(crate) fn estimate(blocks: &[Block], time: Duration, control: &Control) -> Result<Estimate, Error> {
    let (one, deadline) = (Likely::exactly(1.0), Instant::now() + time);
    let mut whole = Estimate {
        classes: one,
        orbits: one,
        seconds: Likely::exactly(0.0),
        is_finished: true,
        has_hard_classes: false,
    };
    if blocks.len() > 1 && blocks[0].options.failing {
        return Err(Error::NoEstimate);
    }
    for (index, block) in blocks.iter().enumerate() {
        let share = deadline.saturating_duration_since(Instant::now()) / (blocks.len() - index).min(2) as u32;
        let own = of_block(block, share.max(time / 20), control)?;
        whole.classes = whole.classes.combine(own.classes, |a, b| a * b);
        whole.orbits = whole.orbits.combine(own.orbits, |a, b| a * b);
        whole.seconds = whole.seconds.combine(own.seconds, |a, b| a + b);
        whole.is_finished &= own.is_finished;
        whole.has_hard_classes |= own.has_hard_classes;
        if own.is_finished && own.classes.value == 0.0 {
            break;
        }
    }
    Ok(whole)
}

fn of_block(block: &Block, time: Duration, control: &Control) -> Result<Estimate, Error> {
    // The search itself runs first. That may finish it, and it fills the caches that the whole run would have.
    let (started, mut worker) = (Instant::now(), block.worker());
    let (mut units, mut done, mut halfway) = (vec![block.root()], Sums::default(), Sums::default());
    let limited = control.clone().with_time_limit(time / 2);
    while let Some(unit) = units.pop_if(|_| started.elapsed() < time / 4) {
        halfway = if started.elapsed() < time / 8 { done } else { halfway };
        let begun = Instant::now();
        let report = block.run(&mut worker, &unit, Budget::Time(time / 100), &limited);
        done = done.with(Sums::of_unit(block, &report, begun.elapsed()), |sum, own| sum + own);
        control.check()?;
        report.error.filter(|error| error.stopped().is_none()).map_or(Ok(()), Err)?;
        units.extend(report.set_aside.into_iter().chain(report.rest));
    }
    let [classes, orbits, seconds] = [done.found, done.orbits, done.seconds].map(Likely::exactly);
    if units.is_empty() {
        return Ok(Estimate { classes, orbits, seconds, is_finished: true, has_hard_classes: false });
    }
    // The pace is that of the second half, when the caches are warmer.
    let pace = done.with(halfway, |all, first| all - first);

    // Passes get wider until one takes a fair share of the time. There are at least two, even if that takes longer.
    let (mut passes, mut width) = (Vec::<(f64, Sums)>::new(), 2);
    while passes.len() < 2 || started.elapsed() < time {
        let (begun, mut pass) =
            (Instant::now(), Pass::new(units.iter().cloned(), width, passes.len() as u64));
        let sums = loop {
            let patience = if started.elapsed() < 2 * time { time / 4 } else { time / 100 };
            if let Some(sums) = pass.step(block, &mut worker, patience, control)? {
                break sums;
            }
        };
        passes.push((width as f64, sums));
        width *= if begun.elapsed() < time / 20 { 2 } else { 1 };
    }
    let with = |known: Likely, pick: &dyn Fn(&Sums) -> f64, spread: f64| {
        let samples: Vec<(f64, f64)> = passes.iter().map(|(width, sums)| (*width, pick(sums))).collect();
        known.combine(Likely::mean(&samples, spread), |a, b| a + b)
    };
    Ok(Estimate {
        classes: with(classes, &|sums| sums.found, LEAST_SPREAD[0]),
        orbits: with(orbits, &|sums| sums.orbits, LEAST_SPREAD[0]),
        seconds: with(seconds, &|sums| sums.time(&pace), LEAST_SPREAD[1]),
        is_finished: false,
        has_hard_classes: passes.iter().any(|(_, sums)| sums.is_cut_short),
    })
}
