//! All that is worked out once about one block of generators, and shared by the workers that search it.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use termorder_control::Control;
use termorder_poly::Ring;

use crate::problem::Problem;
use crate::ranking::class_measure::ClassMeasure;
use crate::split::Part;
use crate::symmetry::Symmetries;
use crate::tree::ChoiceTree;
use crate::verdict::ClassTester;
use crate::{Error, Options};

pub(crate) struct Block {
    /// Where its generators and variables are in the whole problem.
    pub(crate) part: Part,
    pub(super) ring: Ring,
    pub(crate) tree: Arc<ChoiceTree>,
    pub(crate) symmetries: Symmetries,
    /// The tester of which each worker takes a copy; `None` if every class passes.
    pub(super) tester: Option<ClassTester>,
    pub(crate) options: Options,
    pub(super) measure: Option<ClassMeasure>,
    /// The number of nodes that all workers have visited.
    pub(crate) nodes: AtomicU64,
}

impl Block {
    pub(crate) fn new(
        problem: &Problem,
        part: Part,
        ring: Ring,
        tree: ChoiceTree,
        symmetries: Symmetries,
        control: &Control,
    ) -> Result<Self, Error> {
        let tester = ClassTester::new(&ring, &tree, problem.question, &problem.options, control)?;
        let (options, measure) = (problem.options.clone(), problem.measure.clone());
        Ok(Self {
            part,
            ring,
            tree: tree.into(),
            symmetries,
            tester,
            options,
            measure,
            nodes: AtomicU64::new(0),
        })
    }

    /// The same tree and symmetries, to count all classes.
    pub(crate) fn for_counting(&self) -> Self {
        Self {
            part: self.part.clone(),
            ring: self.ring.clone(),
            tree: Arc::clone(&self.tree),
            symmetries: self.symmetries.clone(),
            tester: None,
            options: Options { count_only: true, ..Options::default() },
            measure: None,
            nodes: AtomicU64::new(0),
        }
    }

    /// Whether a class may take long enough that the clock is read after each.
    pub(super) fn has_costly_leaves(&self) -> bool {
        self.tester.is_some() || self.measure.is_some() || self.options.cones
    }
}
