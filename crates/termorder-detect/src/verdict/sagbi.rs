//! Whether a class makes the generators a SAGBI basis.
//!
//! The test itself needs a toric ideal and is dear. So the automatic criterion first tries these, from the cheapest
//! to the dearest. Those from the fourth on wait until failed tests have cost enough time.
//!
//! 1. The rank of the leading exponents, and the verdicts known for their kernel ([`KnownKernels`]).
//! 2. A count of the leading monomials of products of two generators ([`LazyCount`]).
//! 3. The verdicts known for that kernel with the generators in another order.
//! 4. The same question for the first few generators alone ([`closed_prefixes`]).
//! 5. The count for products of three generators.

use std::sync::Arc;
use std::time::{Duration, Instant};

use termorder_control::Control;
use termorder_poly::{Natural, Ring};
use termorder_subduction::{SagbiCriterion, SagbiTester, Verdict, generator_degrees};

use super::class_verdict::ClassVerdict;
use super::closed_prefixes::closed_prefixes;
use super::graded_pieces::Reach;
use super::known_kernels::KnownKernels;
use super::monomial_count::LazyCount;
use super::sample::Sampler;
use super::witness_clauses::WitnessClauses;
use crate::tree::{ChoiceTree, Literal};
use crate::{Error, Goal, Options, Tuning, grading};

/// A subalgebra is given up if one of its classes takes longer than this, since the whole may fail sooner.
const LONGEST_SUBALGEBRA_TEST: Duration = Duration::from_millis(200);

#[derive(Clone)]
pub(crate) struct SagbiClassTester {
    ring: Arc<Ring>,
    options: Options,
    tester: SagbiTester,
    /// The tester as it was made. It replaces one that was stopped in the middle of a test.
    unused_tester: Arc<SagbiTester>,
    /// This is present if refutations cut branches.
    clauses: Option<WitnessClauses>,
    /// This is present for the automatic criterion, and the two counts if there is also a grading.
    kernels: Option<KnownKernels>,
    pairs: Option<LazyCount>,
    triples: Option<LazyCount>,
    /// The subalgebras to test first, the smallest first; `None` until they are looked for.
    subalgebras: Option<Vec<Subalgebra>>,
    /// The time that has gone into tests which failed or were given up.
    time_in_failures: Option<Duration>,
    leading_terms: Vec<usize>,
}

/// The algebra of a closed prefix of the generators. Its literals have the numbers that they have in the whole tree.
#[derive(Clone)]
struct Subalgebra {
    tree: Arc<ChoiceTree>,
    tester: SagbiClassTester,
    /// The class that passed last, which need not be tested again.
    passed: Vec<Literal>,
}

impl SagbiClassTester {
    pub(super) fn new(
        ring: &Ring,
        tree: &ChoiceTree,
        criterion: SagbiCriterion,
        options: &Options,
        control: &Control,
    ) -> Result<Self, Error> {
        let grading = grading::algebra_grading(ring, &tree.generators, control)?;
        let tester = SagbiTester::new(ring, &tree.generators, criterion, grading.as_deref(), control)?;
        let is_automatic = criterion == SagbiCriterion::Auto;
        let mut kernels = None;
        if is_automatic && tree.levels() > 0 {
            let sampler = Sampler::new(tree, control)?;
            let rank = sampler.map_or(Ok(0), |sampler| sampler.jacobian_rank(tree, control))?;
            let degrees = grading.as_ref().map(|grading| generator_degrees(ring, &tree.generators, grading));
            kernels = Some(KnownKernels::new(rank, degrees.transpose()?));
        }
        let count =
            |reach| grading.as_ref().filter(|_| is_automatic).map(|grading| LazyCount::new(reach, grading));
        Ok(Self {
            ring: Arc::new(ring.clone()),
            options: options.clone(),
            unused_tester: Arc::new(tester.clone()),
            tester,
            clauses: options.cuts_branches().then(|| WitnessClauses::new(tree)),
            kernels,
            pairs: count(Reach::Pairs),
            triples: count(Reach::Triples),
            subalgebras: (!is_automatic || !options.cuts_branches()).then(Vec::new),
            time_in_failures: None,
            leading_terms: Vec::new(),
        })
    }

    #[inline]
    pub(super) fn refutes(&mut self, tree: &ChoiceTree, path: &[Literal]) -> bool {
        let Some(clauses) = &mut self.clauses else { return false };
        let subalgebras = self.subalgebras.iter_mut().flatten();
        clauses.refute(path)
            || [&mut self.pairs, &mut self.triples]
                .into_iter()
                .flatten()
                .any(|count| count.refutes(tree, path))
            || subalgebras.filter(|s| path.len() <= s.tree.levels()).any(|s| s.tester.refutes(&s.tree, path))
    }

    pub(super) fn expect_hard_classes(&mut self) {
        self.note_failure(Duration::from_secs(1));
    }

    fn note_failure(&mut self, time: Duration) {
        *self.time_in_failures.get_or_insert_default() += time;
    }

    fn is_due(&self, threshold: impl Fn(&Tuning) -> Duration) -> bool {
        let threshold = threshold(&self.options.tuning);
        threshold.is_zero() || self.time_in_failures.is_some_and(|time| time >= threshold)
    }

    pub(super) fn test<'w>(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: impl FnOnce() -> &'w [Natural],
        control: &Control,
    ) -> Result<ClassVerdict, Error> {
        let verdict = match self.cheap_verdict(tree, path, control)? {
            Some(verdict) => verdict,
            None => {
                let verdict = self.dear_verdict(tree, path, weight(), control)?;
                self.kernels.iter_mut().for_each(|kernels| kernels.remember(verdict == ClassVerdict::Pass));
                verdict
            }
        };
        Ok(match verdict {
            ClassVerdict::Fail(_) if self.clauses.is_none() => ClassVerdict::Fail(path.len()),
            verdict => verdict,
        })
    }

    /// The first three steps.
    fn cheap_verdict(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        control: &Control,
    ) -> Result<Option<ClassVerdict>, Error> {
        let Some(kernels) = &mut self.kernels else { return Ok(None) };
        if let Some(generator) = kernels.load(tree, path, control)? {
            return Ok(Some(ClassVerdict::Fail(tree.levels_through(generator))));
        }
        let mut passes = kernels.recall();
        if passes.is_none() {
            if let Some(pairs) = &mut self.pairs
                && let Some(levels) = pairs.learn(tree, path, control)?
            {
                return Ok(Some(ClassVerdict::Fail(levels)));
            }
            if self.options.tuning.relabels {
                passes = kernels.recall_relabelled(control)?;
            }
        }
        Ok(passes.map(|passes| if passes { ClassVerdict::Pass } else { ClassVerdict::Fail(path.len()) }))
    }

    /// The last two steps, and then the criterion itself.
    fn dear_verdict(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &[Natural],
        control: &Control,
    ) -> Result<ClassVerdict, Error> {
        if let Some(levels) = self.dear_refutation(tree, path, weight, control)? {
            return Ok(ClassVerdict::Fail(levels));
        }
        self.leading_terms.clear();
        self.leading_terms.extend(tree.leading_terms(path));
        let started = Instant::now();
        let verdict = self.tester.test(weight, &self.leading_terms, control);
        let Verdict::NotBasis { witness } =
            verdict.inspect_err(|_| self.tester = (*self.unused_tester).clone())?
        else {
            return Ok(ClassVerdict::Pass);
        };
        self.note_failure(started.elapsed());
        Ok(ClassVerdict::Fail(match (witness, &mut self.clauses) {
            (Some(witness), Some(clauses)) => clauses.learn(tree, path, &witness, control)?,
            _ => path.len(),
        }))
    }

    /// The number of levels at which a subalgebra or the count of triples refutes the class, if one does.
    fn dear_refutation(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &[Natural],
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        if self.is_due(|tuning| tuning.subalgebras_after)
            && let Some(levels) = self.test_subalgebras(tree, path, weight, control)?
        {
            return Ok(Some(levels));
        }
        // A search for one class ends at the first that passes, so there all other tests are refutations.
        let only_refutes = self.options.goal == Goal::First && !self.options.failing;
        let hurry = if only_refutes { 16 } else { 1 };
        let is_due = self.is_due(|tuning| tuning.triples_after / hurry);
        self.triples
            .as_mut()
            .filter(|_| is_due)
            .map_or(Ok(None), |triples| triples.learn(tree, path, control))
    }

    fn test_subalgebras(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &[Natural],
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        if self.subalgebras.is_none() {
            let subalgebra = |tree: ChoiceTree| {
                let mut tester = Self::new(&self.ring, &tree, SagbiCriterion::Auto, &self.options, control)?;
                tester.subalgebras = Some(Vec::new());
                Ok(Subalgebra { tree: Arc::new(tree), tester, passed: Vec::new() })
            };
            let subalgebras = closed_prefixes(tree, control)?.into_iter().map(subalgebra);
            self.subalgebras = Some(subalgebras.collect::<Result<_, Error>>()?);
        }
        let subalgebras = self.subalgebras.get_or_insert_default();
        for (place, Subalgebra { tree, tester, passed }) in subalgebras.iter_mut().enumerate() {
            let prefix = &path[..tree.levels()];
            if prefix == passed {
                continue;
            }
            let limited = control.clone().with_time_limit(LONGEST_SUBALGEBRA_TEST);
            match tester.test_with(tree, prefix, weight, &limited) {
                Ok(ClassVerdict::Pass) => prefix.clone_into(passed),
                Ok(ClassVerdict::Fail(levels)) => return Ok(Some(levels)),
                Err(_) => {
                    control.check()?;
                    subalgebras.truncate(place);
                    break;
                }
            }
        }
        Ok(None)
    }

    /// [`SagbiClassTester::test`] for a weight that is at hand.
    fn test_with(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &[Natural],
        control: &Control,
    ) -> Result<ClassVerdict, Error> {
        self.test(tree, path, || weight, control)
    }
}
