//! Whether a class makes the generators a Gröbner basis.
//!
//! The test itself is cheap, so it comes first. After a failure, three kinds of argument look for the highest node of
//! the path that is refuted with it: the witness, a count of monomials, and the codimension of the ideal.

use std::sync::Arc;
use std::time::{Duration, Instant};

use termorder_control::{Control, Stopped};
use termorder_groebner::{GroebnerCriterion, GroebnerTester, Verdict};
use termorder_poly::{Natural, Ring};

use super::class_verdict::ClassVerdict;
use super::codimension::CodimensionBound;
use super::graded_pieces::Reach;
use super::hitting_set::HittingSetCut;
use super::monomial_count::LazyCount;
use super::witness_clauses::WitnessClauses;
use crate::tree::{ChoiceTree, Literal};
use crate::{Error, Options, grading};

/// What a failure earns for the cut by the codimension. It is enough to climb from a leaf to the root many times.
const ATTEMPTS_FOR_EACH_LITERAL: usize = 16;

/// A witness with at most this many terms gives a strong clause.
const SHORT_WITNESS: usize = 4;

#[derive(Clone)]
pub(crate) struct GroebnerClassTester {
    tester: GroebnerTester,
    /// The tester as it was made. It replaces one that was stopped in the middle of a test.
    unused_tester: Arc<GroebnerTester>,
    /// This is present if refutations cut branches. The counts and the bound also need the automatic criterion.
    clauses: Option<WitnessClauses>,
    count: Option<LazyCount>,
    higher_count: Option<LazyCount>,
    codimension: Option<Arc<CodimensionBound>>,
    hitting_set: HittingSetCut,
    /// How often that cut may still be tried. With a grading, counts and short witnesses cut at far less cost, so only
    /// failures that have neither earn attempts.
    hitting_set_attempts: usize,
    /// The time that has gone into failed tests since `higher_count` last brought nothing. It is tried again when
    /// that reaches `higher_count_after`, which is kept well above its own cost.
    time_in_failures: Duration,
    higher_count_after: Duration,
    leading_terms: Vec<usize>,
}

impl GroebnerClassTester {
    pub(super) fn new(
        ring: &Ring,
        tree: &ChoiceTree,
        criterion: GroebnerCriterion,
        options: &Options,
        control: &Control,
    ) -> Result<Self, Error> {
        let grading = grading::positive_grading(ring, &tree.generators, control)?;
        let tester = GroebnerTester::new(ring, &tree.generators, criterion, grading.as_deref(), control)?;
        let cuts_freely = options.cuts_branches() && criterion == GroebnerCriterion::Auto;
        let count =
            |reach| grading.as_ref().filter(|_| cuts_freely).map(|grading| LazyCount::new(reach, grading));
        Ok(Self {
            unused_tester: Arc::new(tester.clone()),
            tester,
            clauses: options.cuts_branches().then(|| WitnessClauses::new(tree)),
            count: count(Reach::Multiples),
            higher_count: count(Reach::HigherMultiples),
            codimension: cuts_freely
                .then(|| Arc::new(CodimensionBound::new(options.tuning.codimension_after))),
            hitting_set: HittingSetCut::default(),
            hitting_set_attempts: 0,
            time_in_failures: Duration::ZERO,
            higher_count_after: options.tuning.higher_multiples_after,
            leading_terms: Vec::new(),
        })
    }

    #[inline]
    pub(super) fn refutes(&mut self, tree: &ChoiceTree, path: &[Literal]) -> bool {
        self.clauses.as_mut().is_some_and(|clauses| clauses.refute(path).is_some())
            || [&mut self.count, &mut self.higher_count]
                .into_iter()
                .flatten()
                .any(|count| count.refutes(tree, path))
    }

    #[inline]
    pub(super) fn refutes_in_cone(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        can_lead: &mut dyn FnMut(Literal) -> Result<bool, Stopped>,
    ) -> Result<bool, Stopped> {
        match self.codimension.as_ref().map(|bound| bound.least()) {
            Some(codimension @ 2..) if self.hitting_set_attempts > 0 => {
                self.hitting_set_attempts -= usize::from(self.count.is_some());
                self.hitting_set.refutes(tree, path, codimension, can_lead)
            }
            _ => Ok(false),
        }
    }

    pub(super) fn test(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &[Natural],
        control: &Control,
    ) -> Result<ClassVerdict, Error> {
        self.leading_terms.clear();
        self.leading_terms.extend(tree.leading_terms(path));
        let started = self.higher_count.is_some().then(Instant::now);
        let verdict = self.tester.test_briefly(weight, &self.leading_terms, control);
        let Verdict::NotBasis { witness } =
            verdict.inspect_err(|_| self.tester = (*self.unused_tester).clone())?
        else {
            return Ok(ClassVerdict::Pass);
        };
        let mut levels = path.len();
        let is_short =
            self.count.is_some() && witness.as_ref().is_some_and(|witness| witness.len() <= SHORT_WITNESS);
        if let (Some(witness), Some(clauses)) = (witness, &mut self.clauses) {
            levels = clauses.learn(tree, path, &witness, 0, control)?;
        }
        let count = self.count.as_mut().filter(|_| levels > 0);
        match count.map_or(Ok(None), |count| count.learn(tree, path, control))? {
            Some(counted) => levels = levels.min(counted),
            None if is_short => {}
            None => self.hitting_set_attempts = ATTEMPTS_FOR_EACH_LITERAL * tree.literal_count(),
        }
        if let Some((count, started)) = self.higher_count.as_mut().zip(started).filter(|_| levels > 0) {
            self.time_in_failures += started.elapsed();
            if self.time_in_failures >= self.higher_count_after {
                let (started, before) = (Instant::now(), levels);
                levels = count.learn(tree, path, control)?.map_or(levels, |counted| counted.min(levels));
                if levels == before {
                    self.time_in_failures = Duration::ZERO;
                    self.higher_count_after = self.higher_count_after.max(8 * started.elapsed());
                }
            }
        }
        if let Some(bound) = self.codimension.as_ref().filter(|_| levels > 0 && self.hitting_set_attempts > 0)
        {
            bound.improve(tree, control)?;
        }
        Ok(ClassVerdict::Fail(levels))
    }
}
