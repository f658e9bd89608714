//! What to expect of a search, before it is run.

use std::fmt::{self, Display, Formatter};
use std::time::Duration;

use serde::Serialize;
use termorder_control::rough_time;
use termorder_detect::{Goal, Likely};

use super::running::Search;
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::text::grouped;

/// How long [`Search::estimate`] samples.
const SAMPLING_TIME: Duration = Duration::from_secs(4);

/// What a search is likely to find and to cost. Nothing in it is proved. It prints as a few lines.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The number of the classes that the search will find.
    pub estimated_count: Likely,
    /// The number of their orbits, under the group that the search uses.
    pub estimated_orbits: Likely,
    /// The hours that one thread of this machine takes to count them. Printing a list comes on top.
    pub core_hours: Likely,
    /// Whether the search has ended while it was sampled.
    pub finished: bool,
    /// Whether a sampled class was not decided in time. The search may then take far longer than the range says.
    pub hard_classes: bool,
}

impl Search<'_> {
    /// Samples the search for a few seconds, on one thread.
    ///
    /// # Errors
    /// For a ranking or a search that stops at one class, if a class cannot be judged, and when stopped.
    pub fn estimate(&self) -> Result<Answer<Estimate>> {
        if self.options.goal != Goal::All {
            return Err(Error::conflict(
                "estimate",
                if self.options.goal == Goal::First { "first" } else { "universal" },
            ));
        }
        let found = self.context.run(|control| Ok(self.detector()?.estimate(SAMPLING_TIME, control)?))?;
        let mut core_hours = found.seconds;
        [&mut core_hours.value, &mut core_hours.low, &mut core_hours.high]
            .into_iter()
            .for_each(|time| *time /= 3600.0);
        let (finished, hard_classes) = (found.is_finished, found.has_hard_classes);
        let estimate = Estimate {
            estimated_count: found.classes,
            estimated_orbits: found.orbits,
            core_hours,
            finished,
            hard_classes,
        };
        Ok(Answer::new(&self.input, estimate))
    }
}

/// A number with two significant digits.
fn rough(number: f64) -> String {
    let short = format!("{number:.1e}");
    if number < 1e9 { grouped(short.parse::<f64>().unwrap_or(number).round()) } else { short }
}

impl Display for Estimate {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let time = |hours: f64| match hours < 1.5 {
            true => rough_time(Duration::from_secs_f64(3600.0 * hours)),
            false => format!("{} core-hours", rough(hours)),
        };
        writeln!(out, "This is an estimate from a sample, and proves nothing.")?;
        let rows = [
            ("Classes", self.estimated_count, rough as fn(f64) -> String),
            ("Orbits", self.estimated_orbits, rough),
            ("One core", self.core_hours, time),
        ];
        for (name, Likely { value, low, high, .. }, print) in rows {
            match (value > 0.0, print(low) == print(high)) {
                (false, _) => writeln!(out, "  {name:<9} none was met")?,
                (true, true) => writeln!(out, "  {name:<9} about {}", print(value))?,
                (true, false) => writeln!(
                    out,
                    "  {name:<9} about {}, likely {} to {}",
                    print(value),
                    print(low),
                    print(high)
                )?,
            }
        }
        if self.finished {
            writeln!(out, "The search ended while it was sampled, so just run it.")?;
        }
        if self.hard_classes {
            writeln!(out, "Some classes were not decided in time, so it may take far longer.")?;
        }
        Ok(())
    }
}
