//! One thread's tester of classes, for either kind of basis.

use termorder_control::Control;
use termorder_poly::{Natural, Ring};

use super::class_verdict::ClassVerdict;
use super::groebner::GroebnerClassTester;
use super::sagbi::SagbiClassTester;
use crate::tree::{ChoiceTree, Literal};
use crate::{Error, Options, Question};

/// Clones share their set-up, and learn on their own.
#[derive(Clone)]
pub(crate) enum ClassTester {
    Groebner(Box<GroebnerClassTester>),
    Sagbi(Box<SagbiClassTester>),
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
        }
    }

    /// Whether a test is so cheap that a class may be tested only to learn from it.
    pub(crate) fn learns_cheaply(&self) -> bool {
        matches!(self, Self::Groebner(_))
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
            Self::Sagbi(tester) => tester.test(tree, path, weight, control),
        }
    }

    /// Takes note that a class has proved hard, so that dearer shortcuts are tried before the next test.
    pub(crate) fn expect_hard_classes(&mut self) {
        if let Self::Sagbi(tester) = self {
            tester.expect_hard_classes();
        }
    }
}
