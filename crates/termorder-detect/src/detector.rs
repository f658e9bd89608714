//! The entry point of detection.

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::Ordering;
use std::time::Duration;

use termorder_control::Control;
use termorder_extension::{Conditions, ExtendedSystem};
use termorder_poly::{Natural, Polynomial, Ring};

use crate::conditions::search_conditions;
use crate::detection::Detection;
use crate::estimate::{Estimate, estimate};
use crate::listing::Listing;
use crate::problem::Problem;
use crate::run::{Budget, Work, drive};
use crate::summary::{stopped_at_start, summary};
use crate::{Class, Error, Options, Question, Run, Summary};

/// The nodes that [`Detector::count_classes_cheaply`] may visit.
const CHEAP_NODES: u64 = 200_000;

/// A search through the classes of term orders of some generators.
///
/// It uses the current rayon pool. The classes, their weights and their order are the same for any number
/// of threads. They are not kept in memory, but for one class of each orbit in a run that saves checkpoints, and
/// in all blocks but the largest where the generators fall into blocks with disjoint variables.
pub struct Detector {
    detection: Detection,
    group_order: Natural,
    symmetries: OnceLock<Vec<Vec<usize>>>,
}

impl Detector {
    /// Finds the terms that can lead, the symmetries and what the criterion needs.
    ///
    /// # Errors
    /// If the generators are not in `ring`, a Hilbert criterion is asked for without a grading, or when stopped.
    pub fn new(
        ring: &Ring,
        generators: &[Polynomial],
        question: Question,
        options: &Options,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::of(Problem::new(ring, generators, question, options, None)?, control)
    }

    /// The same for generators over an extension. With parameters, the verdicts are those for general values.
    ///
    /// # Errors
    /// As there, and if orbits with scalings are asked for.
    pub fn over(
        system: &ExtendedSystem,
        question: Question,
        options: &Options,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::of(Problem::over(system, question, options, None, control)?, control)
    }

    pub(crate) fn of(problem: Problem, control: &Control) -> Result<Self, Error> {
        let detection = Detection::new(problem, control)?;
        Ok(Self { group_order: detection.group_order(), detection, symmetries: OnceLock::new() })
    }

    /// Calls `visit` with each class that passes, on the calling thread, until it breaks.
    ///
    /// # Errors
    /// If a class cannot be judged, as when an exponent passes its limit. A stop by `control` is no error:
    /// the summary says that it is incomplete.
    pub fn run(
        &self,
        control: &Control,
        visit: impl FnMut(&Class) -> ControlFlow<()>,
    ) -> Result<Summary, Error> {
        self.run_with(Run::default(), control, visit)
    }

    /// [`Detector::run`] with checkpoints or on a cluster.
    ///
    /// # Errors
    /// As there, and if a checkpoint is refused (before any is saved), cannot be saved, or the cluster fails.
    pub fn run_with(
        &self,
        run: Run<'_>,
        control: &Control,
        mut visit: impl FnMut(&Class) -> ControlFlow<()>,
    ) -> Result<Summary, Error> {
        let (detection, saved) = match self.detection.resumed(run.resume, control) {
            Err(Error::Stopped(stopped)) => return stopped_at_start(&self.detection, stopped),
            resumed => resumed?,
        };
        let mut listing = Listing::new(&detection);
        let ending =
            drive(&detection, &detection.blocks, saved, run, control, &mut |block, record, control| {
                listing.report(block, record, control, &mut visit)
            })?;
        summary(&detection, &ending, listing.reported)
    }

    /// The classes that pass, as a list.
    ///
    /// # Errors
    /// As for [`Detector::run`].
    pub fn collect(&self, control: &Control) -> Result<(Vec<Class>, Summary), Error> {
        let mut classes = Vec::new();
        let summary = self.run(control, |class| {
            classes.push(class.clone());
            ControlFlow::Continue(())
        })?;
        Ok((classes, summary))
    }

    /// The values of the parameters for which a run that has ended with `summary` is right. If no class has passed, this
    /// takes a second search.
    ///
    /// # Errors
    /// If a class cannot be judged, and when stopped.
    pub fn conditions(&self, summary: &Summary, control: &Control) -> Result<Conditions, Error> {
        search_conditions(&self.detection.problem, summary, control)
    }

    /// The number of all classes, passing or not, if a fixed small amount of work finds it. Pruning
    /// leaves that number unknown to the search itself.
    ///
    /// # Errors
    /// When stopped.
    pub fn count_classes_cheaply(&self, control: &Control) -> Result<Option<Natural>, Error> {
        let (mut count, mut allowance) = (Natural::from(1u32), CHEAP_NODES);
        for block in self.detection.blocks.iter() {
            let block = block.for_counting();
            let cost_of_node = (block.tree.coordinates.len() as u64).div_ceil(16).max(1).pow(2);
            let budget = Budget::Nodes(allowance / cost_of_node);
            let report = block.run(&mut block.worker(), &block.root(), budget, control);
            if report.error.is_some() || !report.rest.is_empty() {
                return report.error.map_or(Ok(None), Err);
            }
            count *= report.outcome.tally.passing.classes;
            allowance = allowance.saturating_sub(block.nodes.into_inner() * cost_of_node);
        }
        Ok(Some(count))
    }

    /// Samples the search on this thread for about so much `time`, and tells what to expect of a run to its end.
    ///
    /// # Errors
    /// If a class cannot be judged, and when stopped.
    pub fn estimate(&self, time: Duration, control: &Control) -> Result<Estimate, Error> {
        estimate(&self.detection.blocks, time, control)
    }

    /// Generators of the symmetry group in use. Each lists the image of every variable. With [`Options::scalings`]
    /// they map classes to classes and keep their verdicts, but need not map the generators to each other.
    pub fn symmetries(&self) -> &[Vec<usize>] {
        self.symmetries.get_or_init(|| {
            let mut all = Vec::new();
            for block in self.detection.blocks.iter() {
                let variables = &block.part.variables;
                for images in block.symmetries.generators(variables.len()) {
                    let mut whole: Vec<usize> = (0..self.detection.problem.ring.variable_count()).collect();
                    variables
                        .iter()
                        .zip(images)
                        .for_each(|(&variable, image)| whole[variable] = variables[image]);
                    all.push(whole);
                }
            }
            all
        })
    }

    /// The order of that group.
    pub fn group_order(&self) -> &Natural {
        &self.group_order
    }

    /// The nodes of the search tree that runs of this detector have visited here. Tests measure work by it.
    #[doc(hidden)]
    pub fn nodes_visited(&self) -> u64 {
        self.detection.blocks.iter().map(|block| block.nodes.load(Ordering::Relaxed)).sum()
    }
}
