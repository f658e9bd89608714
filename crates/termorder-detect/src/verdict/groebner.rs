//! Whether a class makes the generators a Gröbner basis.
//!
//! The test itself is cheap, so it comes first. After a failure, three kinds of argument look for the highest node of
//! the path that is refuted with it: the witness, a count of monomials, and the codimension of the ideal.

use std::sync::Arc;

use termorder_control::Control;
use termorder_groebner::{GroebnerCriterion, GroebnerTester, Verdict};
use termorder_poly::{Natural, Ring};

use super::class_verdict::ClassVerdict;
use super::codimension::CodimensionCut;
use super::graded_pieces::Reach;
use super::monomial_count::LazyCount;
use super::witness_clauses::WitnessClauses;
use crate::tree::{ChoiceTree, Literal};
use crate::{Error, Options, grading};

#[derive(Clone)]
pub(crate) struct GroebnerClassTester {
    tester: GroebnerTester,
    /// The tester as it was made. It replaces one that was stopped in the middle of a test.
    unused_tester: Arc<GroebnerTester>,
    /// These are present if refutations cut branches, the last two only for the automatic criterion.
    clauses: Option<WitnessClauses>,
    count: Option<LazyCount>,
    codimension: Option<CodimensionCut>,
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
        Ok(Self {
            unused_tester: Arc::new(tester.clone()),
            tester,
            clauses: options.cuts_branches().then(|| WitnessClauses::new(tree)),
            count: grading.filter(|_| cuts_freely).map(|grading| LazyCount::new(Reach::Multiples, &grading)),
            codimension: cuts_freely.then(|| CodimensionCut::new(options.tuning.codimension_after)),
            leading_terms: Vec::new(),
        })
    }

    #[inline]
    pub(super) fn refutes(&mut self, tree: &ChoiceTree, path: &[Literal]) -> bool {
        self.clauses.as_mut().is_some_and(|clauses| clauses.refute(path))
            || self.codimension.as_mut().is_some_and(|cut| cut.refutes(tree, path))
            || self.count.as_mut().is_some_and(|count| count.refutes(tree, path))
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
        let verdict = self.tester.test(weight, &self.leading_terms, control);
        let Verdict::NotBasis { witness } =
            verdict.inspect_err(|_| self.tester = (*self.unused_tester).clone())?
        else {
            return Ok(ClassVerdict::Pass);
        };
        let mut levels = path.len();
        if let (Some(witness), Some(clauses)) = (witness, &mut self.clauses) {
            levels = clauses.learn(tree, path, &witness, control)?;
        }
        if let Some(count) = self.count.as_mut().filter(|_| levels > 0) {
            levels = count.learn(tree, path, control)?.map_or(levels, |counted| counted.min(levels));
        }
        if let Some(cut) = self.codimension.as_mut().filter(|_| levels > 0) {
            cut.improve(tree, control)?;
        }
        Ok(ClassVerdict::Fail(levels))
    }
}
