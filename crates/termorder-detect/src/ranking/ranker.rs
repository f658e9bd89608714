//! Ranks all classes by how near they come to a basis.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use termorder_control::Control;
use termorder_poly::extension::ExtendedSystem;
use termorder_poly::{Natural, Polynomial, Ring};
use termorder_subduction::generator_degrees;

use super::class_measure::{ClassMeasure, Measure, RankBy};
use crate::detection::Detection;
use crate::listing::Listing;
use crate::problem::Problem;
use crate::run::{drive, grace};
use crate::search::Record;
use crate::summary::{stopped_at_start, summary};
use crate::wire::Number;
use crate::{Class, Error, Goal, Options, Question, Run, Summary, grading};

/// The standing of a class.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// 1 for the best. Ties share a rank, and the next rank is one more.
    pub rank: usize,
    /// What the rank goes by.
    pub measure: Measure,
}

/// A ranking of all classes. One class of each orbit is measured, and kept in memory for sorting.
pub struct Ranker {
    /// It has one block, since ranks do not split.
    detection: Detection,
    measure: ClassMeasure,
}

impl Ranker {
    /// Prepares a ranking. `grading` gives the degrees of the variables for the two Hilbert functions. Without
    /// it an ideal has the standard grading, and an algebra that of [`grading::algebra_grading`]. Of
    /// `options`, `symmetry`, `scalings` and `cones` apply.
    ///
    /// # Errors
    /// If the generators are not in `ring` or not homogeneous in the grading, and when stopped.
    pub fn new(
        ring: &Ring,
        generators: &[Polynomial],
        by: RankBy,
        grading: Option<&[u64]>,
        options: &Options,
        control: &Control,
    ) -> Result<Self, Error> {
        let (measure, options) = Self::settings(ring, generators, by, grading, options, control)?;
        let problem = Problem::new(ring, generators, Question::Classes, &options, Some(measure.clone()))?;
        Ok(Self { detection: Detection::new(problem, control)?, measure })
    }

    /// The same for generators over an extension.
    ///
    /// # Errors
    /// As there, and if orbits with scalings are asked for.
    pub fn over(
        system: &ExtendedSystem,
        by: RankBy,
        grading: Option<&[u64]>,
        options: &Options,
        control: &Control,
    ) -> Result<Self, Error> {
        let (measure, options) =
            Self::settings(system.ring(), &system.supports().polynomials, by, grading, options, control)?;
        let problem = Problem::over(system, Question::Classes, &options, Some(measure.clone()), control)?;
        Ok(Self { detection: Detection::new(problem, control)?, measure })
    }

    fn settings(
        ring: &Ring,
        generators: &[Polynomial],
        by: RankBy,
        grading: Option<&[u64]>,
        options: &Options,
        control: &Control,
    ) -> Result<(ClassMeasure, Options), Error> {
        ring.check(generators)?;
        let degrees = match by {
            RankBy::Nice => None,
            RankBy::Preferable => Some(match grading {
                Some(degrees) => degrees.to_vec(),
                None => grading::algebra_grading(ring, generators, control)?.ok_or(Error::NotGraded)?,
            }),
            RankBy::Groebner => Some(grading.map_or_else(|| vec![1; ring.variable_count()], <[u64]>::to_vec)),
        };
        if let Some(degrees) = &degrees {
            generator_degrees(ring, generators, degrees)?;
            if by == RankBy::Groebner && degrees.contains(&0) {
                return Err(termorder_groebner::Error::ZeroDegree.into());
            }
        }
        let options = Options { goal: Goal::All, count_only: false, failing: false, ..options.clone() };
        Ok((ClassMeasure { by, degrees }, options))
    }

    /// The degrees of the variables, unless the ranking is by [`RankBy::Nice`].
    pub fn grading(&self) -> Option<&[u64]> {
        self.measure.degrees()
    }

    /// The order of the symmetry group in use.
    pub fn group_order(&self) -> &Natural {
        &self.detection.blocks[0].symmetries.order
    }

    /// Measures all classes, then calls `visit` with each, best first, until it breaks. After a stop the
    /// classes that were found are ranked among themselves, and the summary says that it is incomplete.
    ///
    /// # Errors
    /// As for [`Detector::run_with`](crate::Detector::run_with).
    pub fn run_with(
        &self,
        run: Run<'_>,
        control: &Control,
        mut visit: impl FnMut(&Class, &Place) -> ControlFlow<()>,
    ) -> Result<Summary, Error> {
        let (detection, saved) = match self.detection.resumed(run.resume, control) {
            Err(Error::Stopped(stopped)) => return stopped_at_start(&self.detection, stopped),
            resumed => resumed?,
        };
        // Few measures occur, so records are grouped by their spelling before any series is compared.
        let mut groups = BTreeMap::<Vec<Number>, Vec<Record>>::new();
        let mut ending =
            drive(&detection, &detection.blocks, saved, run, control, &mut |_, mut record, _| {
                groups.entry(std::mem::take(&mut record.measure)).or_default().push(record);
                Ok(ControlFlow::Continue(()))
            })?;
        let groups = groups.into_iter().map(|(list, records)| Some((self.measure.decode(&list)?, records)));
        let mut groups =
            groups.collect::<Option<Vec<_>>>().ok_or(Error::Damaged("a measure cannot be read"))?;
        groups.sort_by(|a, b| self.measure.best_first(&a.0, &b.0));

        let control = &if ending.stopped.is_some() { grace() } else { control.clone() };
        let mut listing = Listing::new(&detection);
        let mut list = || {
            for (ties, rank) in groups.chunk_by(|a, b| a.0 == b.0).zip(1..) {
                let place = Place { rank, measure: ties[0].0.clone() };
                for record in ties.iter().flat_map(|(_, records)| records) {
                    control.check()?;
                    if listing.report(0, record.clone(), control, |class| visit(class, &place))?.is_break() {
                        return Ok(false);
                    }
                }
            }
            Ok::<_, Error>(true)
        };
        match list() {
            Ok(is_whole) => ending.complete &= is_whole,
            Err(error) => {
                ending.stopped.get_or_insert(error.stopped().ok_or(error)?);
                ending.complete = false;
            }
        }
        summary(&detection, &ending, listing.reported)
    }
}
