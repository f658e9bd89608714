//! Whether a class passes, in the exact elements of an extension.
//!
//! No argument here uses a coefficient of the tree, which are those of a stand-in, or the clock.

use std::sync::Arc;

use termorder_control::Control;
use termorder_groebner::{HilbertSeries, Verdict};
use termorder_poly::{Natural, Ring};
use termorder_subduction::generator_degrees;

use super::class_verdict::{ClassVerdict, LazyWeight};
use super::known_kernels::KnownKernels;
use super::witness_clauses::WitnessClauses;
use crate::extension::ExactInput;
use crate::tree::{ChoiceTree, Literal};
use crate::{Error, Options, Question, grading};

#[derive(Clone)]
pub(crate) struct ExactClassTester {
    input: Arc<ExactInput>,
    /// This is present if refutations cut branches.
    clauses: Option<WitnessClauses>,
    /// For a graded algebra, the verdicts that are known for each kernel.
    kernels: Option<KnownKernels>,
    /// For a graded ideal, the degrees of the variables, and its series once a class has passed.
    ideal_grading: Option<Vec<u64>>,
    series: Option<HilbertSeries>,
}

impl ExactClassTester {
    pub(super) fn new(
        ring: &Ring,
        tree: &ChoiceTree,
        input: &Arc<ExactInput>,
        (question, options): (Question, &Options),
        control: &Control,
    ) -> Result<Self, Error> {
        let (generators, mut kernels, mut ideal_grading) = (&tree.generators, None, None);
        if matches!(question, Question::Groebner(_)) {
            ideal_grading = grading::positive_grading(ring, generators, control)?;
        } else if let Some(grading) = grading::algebra_grading(ring, generators, control)? {
            kernels = Some(KnownKernels::new(0, Some(generator_degrees(ring, generators, &grading)?)));
        }
        let clauses = options.cuts_branches().then(|| WitnessClauses::new(tree));
        Ok(Self { input: Arc::clone(input), clauses, kernels, ideal_grading, series: None })
    }

    #[inline]
    pub(super) fn refutes(&mut self, path: &[Literal]) -> bool {
        self.clauses.as_mut().is_some_and(|clauses| clauses.refute(path).is_some())
    }

    pub(super) fn test<'w>(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: &LazyWeight<'w, impl FnOnce() -> &'w [Natural]>,
        control: &Control,
    ) -> Result<ClassVerdict, Error> {
        let series = |degrees: &Vec<u64>| {
            HilbertSeries::of_monomial_ideal(tree.leading_monomials(path), degrees, control)
        };
        if let Some((degrees, known)) = self.ideal_grading.as_ref().zip(self.series.as_ref())
            && series(degrees)? == *known
        {
            return Ok(ClassVerdict::Pass);
        } else if let Some(kernels) = &mut self.kernels {
            kernels.load(tree, path, control)?;
            if let Some(passes) =
                kernels.recall().map_or_else(|| kernels.recall_relabelled(control), |v| Ok(Some(v)))?
            {
                return Ok(if passes { ClassVerdict::Pass } else { ClassVerdict::Fail(path.len()) });
            }
        }
        let verdict = self.input.verdict(weight, control)?;
        self.kernels.iter_mut().for_each(|kernels| kernels.remember(verdict.is_basis()));
        Ok(match (verdict, &mut self.clauses) {
            (Verdict::Basis, _) => {
                self.series = self.ideal_grading.as_ref().map(series).transpose()?;
                ClassVerdict::Pass
            }
            (Verdict::NotBasis { witness: Some(witness) }, Some(clauses)) => {
                ClassVerdict::Fail(clauses.learn(tree, path, &witness, 0, control)?)
            }
            (Verdict::NotBasis { .. }, _) => ClassVerdict::Fail(path.len()),
        })
    }
}
