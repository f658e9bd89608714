//! Whether a class makes the generators a SAGBI basis.
//!
//! The test itself may need a toric ideal, so the automatic criterion first tries these. The first and the last wait
//! until some time after the first failure, and the last three are tried only as far as they pay.
//!
//! 1. The same question for the first few generators alone ([`closed_prefixes`]).
//! 2. The rank of the leading exponents, and the verdicts known for their kernel ([`KnownKernels`]).
//! 3. A count of the leading monomials of products of two generators ([`LazyCount`]).
//! 4. The verdicts known for that kernel with the generators in another order.
//! 5. The count for products of three generators.
//!
//! After a failure the two counts are tried again, as far as that pays, for a cut nearer to the root.

use std::sync::Arc;
use std::time::{Duration, Instant};

use termorder_control::Control;
use termorder_poly::{Natural, Ring};
use termorder_subduction::{SagbiCriterion, SagbiTester, Verdict, generator_degrees};

use super::class_verdict::{ClassVerdict, LazyWeight};
use super::closed_prefixes::closed_prefixes;
use super::graded_pieces::Reach;
use super::known_kernels::KnownKernels;
use super::monomial_count::LazyCount;
use super::sample::Sampler;
use super::thrift::{Account, MeanTime, worth_of_cut};
use super::witness_clauses::WitnessClauses;
use crate::tree::{ChoiceTree, Literal};
use crate::{Error, Options, grading};

/// A subalgebra is given up if one of its classes takes longer than this, since the whole may fail sooner.
const LONGEST_SUBALGEBRA_TEST: Duration = Duration::from_millis(200);

#[derive(Clone)]
pub(crate) struct SagbiClassTester {
    ring: Arc<Ring>,
    options: Options,
    tester: SagbiTester,
    /// This is present if refutations cut branches.
    clauses: Option<WitnessClauses>,
    /// This is present for the automatic criterion, and the two counts if there is also a grading.
    kernels: Option<KnownKernels>,
    pairs: Option<LazyCount>,
    triples: Option<LazyCount>,
    /// The subalgebras to test first, the smallest first; `None` until they are looked for.
    subalgebras: Option<Vec<Subalgebra>>,
    /// The accounts of the last three steps.
    accounts: [Account; 3],
    test_time: MeanTime,
    /// The accounts of the two counts after a failure, the time from one failure to the next, and the last of them.
    cut_accounts: [Account; 2],
    failure_time: MeanTime,
    last_failure: Option<Instant>,
    /// When a class first failed or was set aside.
    first_failure: Option<Instant>,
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
            tester,
            clauses: options.cuts_branches().then(|| WitnessClauses::new(tree)),
            kernels,
            pairs: count(Reach::Pairs),
            triples: count(Reach::Triples),
            subalgebras: (!is_automatic || !options.cuts_branches()).then(Vec::new),
            accounts: Default::default(),
            test_time: MeanTime::default(),
            cut_accounts: Default::default(),
            failure_time: MeanTime::default(),
            last_failure: None,
            first_failure: None,
            leading_terms: Vec::new(),
        })
    }

    #[inline]
    pub(super) fn refutes(&mut self, tree: &ChoiceTree, path: &[Literal]) -> bool {
        let Some(clauses) = &mut self.clauses else { return false };
        let subalgebras = self.subalgebras.iter_mut().flatten();
        clauses.refute(path).is_some()
            || [&mut self.pairs, &mut self.triples]
                .into_iter()
                .flatten()
                .any(|count| count.refutes(tree, path))
            || subalgebras.filter(|s| path.len() <= s.tree.levels()).any(|s| s.tester.refutes(&s.tree, path))
    }

    pub(super) fn expect_hard_classes(&mut self) {
        self.first_failure = Instant::now().checked_sub(Duration::from_secs(1));
        self.test_time.note(Duration::from_secs(1));
    }

    pub(super) fn test<'w>(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &LazyWeight<'w, impl FnOnce() -> &'w [Natural]>,
        control: &Control,
    ) -> Result<ClassVerdict, Error> {
        let verdict = match self.shortcut(tree, path, weight, control)? {
            Some(verdict) => verdict,
            None => self.apply_criterion(tree, path, weight, control)?,
        };
        let ClassVerdict::Fail(levels) = verdict else { return Ok(verdict) };
        Ok(ClassVerdict::Fail(if self.clauses.is_some() {
            self.raise_cut(tree, path, levels, control)?
        } else {
            path.len()
        }))
    }

    /// Tries to refute a class without the criterion itself, only to learn from it.
    pub(super) fn probe<'w>(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &LazyWeight<'w, impl FnOnce() -> &'w [Natural]>,
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        if self.first_failure.is_none() {
            return Ok(None);
        }
        let Some(ClassVerdict::Fail(levels)) = self.shortcut(tree, path, weight, control)? else {
            return Ok(None);
        };
        self.raise_cut(tree, path, levels, control).map(Some)
    }

    fn has_failed_for(&self, time: Duration) -> bool {
        time.is_zero() || self.first_failure.is_some_and(|first| first.elapsed() >= time)
    }

    /// Looks for a count that refutes a failing class at fewer than `levels` levels.
    fn raise_cut(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        mut levels: usize,
        control: &Control,
    ) -> Result<usize, Error> {
        if let Some(interval) = self.last_failure.map(|last| last.elapsed()) {
            self.failure_time.note(interval);
        }
        self.first_failure.get_or_insert_with(Instant::now);
        let has_triples = self.has_failed_for(self.options.tuning.triples_after);
        let counts = [self.pairs.as_mut(), self.triples.as_mut().filter(|_| has_triples)];
        for (count, account) in counts.into_iter().zip(&mut self.cut_accounts) {
            let (Some(count), before @ 1..) = (count, levels) else { continue };
            let higher =
                || count.learn(tree, path, control).map(|levels| levels.filter(|&levels| levels < before));
            levels = account
                .spend(self.failure_time, higher, |&levels| worth_of_cut(before, levels))?
                .unwrap_or(before);
        }
        self.last_failure = Some(Instant::now());
        Ok(levels)
    }

    fn shortcut<'w>(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &LazyWeight<'w, impl FnOnce() -> &'w [Natural]>,
        control: &Control,
    ) -> Result<Option<ClassVerdict>, Error> {
        let tuning = self.options.tuning;
        let has_triples = self.has_failed_for(tuning.triples_after);
        if self.has_failed_for(tuning.subalgebras_after)
            && let Some(levels) = self.test_subalgebras(tree, path, weight, control)?
        {
            return Ok(Some(ClassVerdict::Fail(levels)));
        }
        let Some(kernels) = &mut self.kernels else { return Ok(None) };
        if let Some(generator) = kernels.load(tree, path, control)? {
            return Ok(Some(ClassVerdict::Fail(tree.levels_through(generator))));
        }
        let for_this_class =
            |passes| if passes { ClassVerdict::Pass } else { ClassVerdict::Fail(path.len()) };
        if let Some(passes) = kernels.recall() {
            return Ok(Some(for_this_class(passes)));
        }
        let ([for_pairs, for_relabelling, for_triples], time) = (&mut self.accounts, self.test_time);
        let count = |count: Option<&mut LazyCount>, account: &mut Account| {
            let Some(count) = count else { return Ok(None) };
            account.spend(
                time,
                || count.learn(tree, path, control),
                |&levels| worth_of_cut(path.len(), levels),
            )
        };
        if let Some(levels) = count(self.pairs.as_mut(), for_pairs)? {
            return Ok(Some(ClassVerdict::Fail(levels)));
        }
        if tuning.relabels
            && let Some(passes) =
                for_relabelling.spend(time, || kernels.recall_relabelled(control), |_| 1.0)?
        {
            return Ok(Some(for_this_class(passes)));
        }
        let triples = self.triples.as_mut().filter(|_| has_triples);
        Ok(count(triples, for_triples)?.map(ClassVerdict::Fail))
    }

    fn apply_criterion<'w>(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &LazyWeight<'w, impl FnOnce() -> &'w [Natural]>,
        control: &Control,
    ) -> Result<ClassVerdict, Error> {
        self.leading_terms.clear();
        self.leading_terms.extend(tree.leading_terms(path));
        let started = Instant::now();
        let verdict = self.tester.test_briefly(weight, &self.leading_terms, control)?;
        self.test_time.note(started.elapsed());
        self.kernels.iter_mut().for_each(|kernels| kernels.remember(verdict.is_basis()));
        Ok(match (verdict, &mut self.clauses) {
            (Verdict::Basis, _) => ClassVerdict::Pass,
            (Verdict::NotBasis { witness: Some(witness) }, Some(clauses)) => {
                ClassVerdict::Fail(clauses.learn(tree, path, &witness, 0, control)?)
            }
            (Verdict::NotBasis { .. }, _) => ClassVerdict::Fail(path.len()),
        })
    }

    /// The number of levels at which a subalgebra refutes the class, if one does.
    fn test_subalgebras<'w>(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &LazyWeight<'w, impl FnOnce() -> &'w [Natural]>,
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
            match tester.test(tree, prefix, weight, &limited) {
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
}
