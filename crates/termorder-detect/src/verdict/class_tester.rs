//! One thread's tester of classes, for either kind of basis.

use std::sync::Arc;

use termorder_control::{Control, Stopped};
use termorder_poly::{Natural, Ring};

use super::class_verdict::{ClassVerdict, LazyWeight};
use super::exact::ExactClassTester;
use super::groebner::GroebnerClassTester;
use super::sagbi::SagbiClassTester;
use super::squarefree::SquarefreeClauses;
use crate::tree::{ChoiceTree, Literal};
use crate::{Error, Options, Question};

/// Clones share their set-up, and learn on their own.
#[derive(Clone)]
pub(crate) enum ClassTester {
    Groebner(Box<GroebnerClassTester>),
    Sagbi(Box<SagbiClassTester>),
    /// For either kind, if the coefficients of the tree mean nothing.
    Exact(Box<ExactClassTester>),
    /// A class must satisfy the clauses, and then pass the tester. If it `cuts`, the clauses also refute branches.
    Squarefree {
        clauses: Arc<SquarefreeClauses>,
        tester: Box<Self>,
        cuts: bool,
    },
    /// Every class fails.
    Refuted,
}

impl ClassTester {
    /// Returns `None` if every class passes.
    pub(crate) fn new(
        ring: &Ring,
        tree: &ChoiceTree,
        question: Question,
        options: &Options,
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        Ok(match question {
            Question::Classes => None,
            Question::Nothing => Some(Self::Refuted),
            Question::SquarefreeGroebner(criterion) => {
                Self::new(ring, tree, Question::Groebner(criterion), options, control)?.map(|tester| {
                    let clauses = Arc::new(SquarefreeClauses::new(tree));
                    Self::Squarefree { clauses, tester: tester.into(), cuts: options.cuts_branches() }
                })
            }
            _ if tree.extension.as_ref().is_some_and(|exact| !exact.is_reduced) => {
                let exact = tree
                    .extension
                    .as_ref()
                    .map(|exact| ExactClassTester::new(ring, tree, exact, (question, options), control));
                exact.transpose()?.map(|tester| Self::Exact(tester.into()))
            }
            Question::Groebner(criterion) => Some(Self::Groebner(
                GroebnerClassTester::new(ring, tree, criterion, options, control)?.into(),
            )),
            Question::Sagbi(criterion) => {
                Some(Self::Sagbi(SagbiClassTester::new(ring, tree, criterion, options, control)?.into()))
            }
        })
    }

    /// Whether what has been learnt refutes every class below `path`. Only what ends at its last level is tried.
    #[inline]
    pub(crate) fn refutes(&mut self, tree: &ChoiceTree, path: &[Literal]) -> bool {
        match self {
            Self::Groebner(tester) => tester.refutes(tree, path),
            Self::Sagbi(tester) => tester.refutes(tree, path),
            Self::Exact(tester) => tester.refutes(path),
            Self::Squarefree { clauses, tester, cuts } => {
                *cuts && clauses.refute(tree, path) || tester.refutes(tree, path)
            }
            Self::Refuted => false,
        }
    }

    /// The same by an argument that also uses the cone of `path`. `can_lead` tells whether a literal of a later level
    /// leads somewhere in that cone.
    #[inline]
    pub(crate) fn refutes_in_cone(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        can_lead: &mut dyn FnMut(Literal) -> Result<bool, Stopped>,
    ) -> Result<bool, Stopped> {
        match self {
            Self::Groebner(tester) => tester.refutes_in_cone(tree, path, can_lead),
            Self::Squarefree { tester, .. } => tester.refutes_in_cone(tree, path, can_lead),
            Self::Sagbi(_) | Self::Exact(_) | Self::Refuted => Ok(false),
        }
    }

    /// Tries to refute a class at a small cost, only to learn from it. Returns the number of levels that show it.
    pub(crate) fn probe<'w>(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: impl FnOnce() -> &'w [Natural],
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        match self {
            Self::Groebner(tester) => Ok(match tester.test(tree, path, weight(), control)? {
                ClassVerdict::Pass => None,
                ClassVerdict::Fail(levels) => Some(levels),
            }),
            Self::Exact(_) => Ok(None),
            Self::Sagbi(tester) => tester.probe(tree, path, &LazyWeight::new(weight), control),
            Self::Squarefree { tester, .. } => tester.probe(tree, path, weight, control),
            Self::Refuted => Ok(Some(0)),
        }
    }

    /// The verdict on the class of a whole path. `weight` gives a weight of that class, if one is needed.
    pub(crate) fn test<'w>(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        weight: impl FnOnce() -> &'w [Natural],
        control: &Control,
    ) -> Result<ClassVerdict, Error> {
        match self {
            Self::Groebner(tester) => tester.test(tree, path, weight(), control),
            Self::Exact(tester) => tester.test(tree, path, &LazyWeight::new(weight), control),
            Self::Sagbi(tester) => tester.test(tree, path, &LazyWeight::new(weight), control),
            Self::Squarefree { clauses, .. } if clauses.refute(tree, path) => {
                Ok(ClassVerdict::Fail(path.len()))
            }
            Self::Squarefree { tester, .. } => tester.test(tree, path, weight, control),
            Self::Refuted => Ok(ClassVerdict::Fail(0)),
        }
    }

    /// Takes note that a class has proved hard, so that dearer shortcuts are tried before the next test.
    pub(crate) fn expect_hard_classes(&mut self) {
        if let Self::Sagbi(tester) = self {
            tester.expect_hard_classes();
        }
    }
}
