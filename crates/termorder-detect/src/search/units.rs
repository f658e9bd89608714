//! The search of a block as units of work.
//!
//! A unit is a path whose last literal stands for itself and all its later siblings, with everything below them. A
//! whole path with one more entry stands for its own class alone; that is how a hard class is set aside.

use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use termorder_control::Control;

use super::block::Block;
use super::depth_first::Worker;
use super::findings::{Findings, Record};
use crate::run::{Budget, Report, Unit, Work};
use crate::{Error, Goal};

impl Work for Block {
    type Tally = Findings;
    type Record = Record;
    type Worker = Worker;

    fn root(&self) -> Unit {
        vec![0; self.tree.levels().min(1)]
    }

    fn worker(&self) -> Worker {
        Worker::new(self)
    }

    fn run(&self, worker: &mut Worker, unit: &[u32], budget: Budget, control: &Control) -> Report<Findings> {
        worker.run(self, unit, budget, control)
    }

    fn is_ordered(&self) -> bool {
        !self.options.count_only || self.options.goal != Goal::All
    }

    /// A counterexample in one block is one for the whole, and without a passing class in one block there is none.
    fn settles_the_run(&self, total: &Findings) -> bool {
        total.counterexample.is_some() || total.passing.orbits == 0 && !self.options.failing
    }

    fn describe(&self, total: &Findings) -> String {
        let (found, kind) = match (self.options.failing, &self.tester) {
            (true, _) => (&total.failing, " failing"),
            (false, Some(_)) => (&total.passing, " passing"),
            (false, None) => (&total.passing, ""),
        };
        format!("{}{kind} classes in {} orbits so far", found.classes, found.orbits)
    }

    fn can_be_sampled(&self) -> bool {
        self.options.goal == Goal::All
    }

    fn sizes(&self, tally: &Findings) -> [f64; 2] {
        let found = if self.options.failing { &tally.failing } else { &tally.passing };
        [f64::rounding_from(&found.classes, RoundingMode::Down).0, found.orbits as f64]
    }

    fn accepts_unit(&self, unit: &[u32]) -> bool {
        let levels = self.tree.levels();
        match unit.split_at_checked(levels) {
            Some((path, [] | [0])) => self.tree.is_prefix(path),
            Some(_) => false,
            None => !unit.is_empty() && self.tree.is_prefix(unit),
        }
    }

    fn accepts_record(&self, record: &Record) -> bool {
        record.fits(&self.tree)
    }

    fn accepts_tally(&self, tally: &Findings) -> bool {
        tally.counterexample.as_ref().is_none_or(|record| record.fits(&self.tree))
    }
}

impl Block {
    /// The first class of the tree, whatever its verdict.
    pub(crate) fn first_class(&self, control: &Control) -> Result<Record, Error> {
        Worker::new(&self.for_counting()).first_class(self, control)
    }
}
