//! One run of F4, a matrix at a time.

use termorder_poly::{Control, Polynomial, Progress, Ring, TermOrder};

use super::engine::Engine;
use super::hilbert_driven::{Bound, Forecast};
use super::symbolic::Role;
use crate::monomial::degree;
use crate::pairs::Pairs;
use crate::thresholds::PAIRS_WORTH_A_SERIES;
use crate::{HilbertSeries, Result};

/// A basis to compute.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) ring: &'a Ring,
    pub(crate) generators: &'a [Polynomial],
    pub(crate) order: &'a TermOrder,
    /// Any positive grading.
    pub(crate) degrees: &'a [u64],
    /// The Hilbert series of the leading ideal of the generators, if they are a basis for an order that
    /// compares `degrees` first.
    pub(crate) leads: Option<&'a HilbertSeries>,
    pub(crate) control: &'a Control,
}

/// The state of F4 between two matrices.
pub(super) struct Run<'a> {
    task: Task<'a>,
    engine: Engine<'a>,
    /// The grading, with the homogenising variable if there is one.
    degrees: Vec<u64>,
    /// The generators that are still to come, with their degrees, lowest last.
    inputs: Vec<(u128, usize)>,
    pairs: Pairs,
    /// The engine's number for each element of `pairs`.
    elements: Vec<usize>,
    forecast: Forecast,
    /// No element is missing below this degree.
    complete_below: u128,
    /// Whether a matrix has given an element of lower degree than its own. Until then, the run is that of
    /// the homogenised input.
    pub(super) has_fallen: bool,
}

impl<'a> Run<'a> {
    pub(super) fn new(task: Task<'a>, homogenises: bool) -> Result<Self> {
        let mut engine =
            Engine::new(task.ring, task.order, homogenises.then_some(task.degrees), task.control);
        let degrees: Vec<u64> = task.degrees.iter().copied().chain(homogenises.then_some(1)).collect();
        let elements = engine.add_all(task.generators)?.into_iter();
        let mut inputs: Vec<_> =
            elements.map(|element| (degree(&engine.lead(element), &degrees), element)).collect();
        inputs.sort_unstable_by(|a, b| b.cmp(a));
        let bound = match task.leads {
            Some(series) => Bound::Series(HilbertSeries::new(series.numerator().to_vec(), degrees.clone())?),
            None if inputs.len() <= degrees.len() => {
                Bound::CompleteIntersection(inputs.iter().map(|i| i.0).collect())
            }
            None => Bound::Unknown,
        };
        let (pairs, forecast) = (Pairs::new(degrees.clone()), Forecast::new(bound));
        Ok(Self {
            task,
            engine,
            degrees,
            inputs,
            pairs,
            elements: Vec::new(),
            forecast,
            complete_below: 0,
            has_fallen: false,
        })
    }

    /// Deals with the lowest degree that remains. Gives the reduced basis when there is none.
    pub(super) fn step(&mut self) -> Result<Option<Vec<Polynomial>>> {
        let Task { ring, control, .. } = self.task;
        let next_input = self.inputs.last().map(|input| input.0);
        let Some(current) = self.pairs.lowest_sugar().into_iter().chain(next_input).min() else {
            return self.finish().map(Some);
        };
        let pairs = self.pairs.take(current);
        let inputs = self.inputs.split_off(self.inputs.partition_point(|input| input.0 > current));
        let mut enough = usize::MAX;
        if current >= self.complete_below && pairs.len() >= PAIRS_WORTH_A_SERIES {
            let leads = self.pairs.active().iter().map(|&index| self.pairs.lead(index));
            if let Some(missing) = self.forecast.missing(leads, &self.degrees, current, control)? {
                (self.complete_below, enough) = missing;
            }
        }
        if current < self.complete_below {
            return Ok(None);
        }
        control.report(|| {
            Progress::new(format!(
                "degree {current}: {} pairs, {} elements",
                pairs.len(),
                self.elements.len()
            ))
        });

        let mut multiples = self
            .engine
            .halves(pairs.iter().map(|pair| (self.elements[pair.first], self.elements[pair.second])))?;
        // Large rows reach a known rank soonest. Otherwise small ones go first, for they make short pivots.
        if enough == usize::MAX {
            multiples.reverse();
        }
        for (_, element) in inputs {
            multiples.push(self.engine.whole(element, Role::Row)?);
        }
        let reducers: Vec<usize> = self.pairs.active().iter().map(|&index| self.elements[index]).collect();
        for element in self.engine.echelon(multiples, &reducers, enough)? {
            let lead = self.engine.lead(element);
            if lead[..ring.variable_count()].iter().all(|&e| e == 0) {
                return Ok(Some(vec![ring.one()]));
            }
            if degree(&lead, &self.degrees) < current {
                (self.has_fallen, self.forecast.bound, self.complete_below) = (true, Bound::Unknown, 0);
            }
            self.pairs.insert(&lead, 0, control)?;
            self.elements.push(element);
        }
        Ok(None)
    }

    fn finish(&mut self) -> Result<Vec<Polynomial>> {
        let mut minimal: Vec<usize> = self.pairs.active().iter().map(|&index| self.elements[index]).collect();
        if self.degrees.len() > self.task.degrees.len() {
            self.engine.dehomogenise(&minimal)?;
        }
        minimal = self.engine.minimal(minimal)?;
        self.engine.reduced_basis(&minimal)
    }
}
