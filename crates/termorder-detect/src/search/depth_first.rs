//! One thread's depth-first walk through the choice tree.
//!
//! At each node three things can end a branch: its cone is empty ([`PathCone`]), a symmetry maps it to an earlier
//! one ([`OrbitTest`]), or what has been learnt refutes all its classes ([`ClassTester`]). A worker runs one unit
//! until its budget is spent, and returns what it found and the units that remain. What is found does not depend on
//! how the search is cut up, nor on what a worker has learnt before: that only spares it work.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use termorder_control::{Control, Stopped};
use termorder_poly::Natural;

use super::block::Block;
use super::findings::{Findings, Record};
use super::path_cone::PathCone;
use crate::run::{Budget, Outcome, Report};
use crate::symmetry::OrbitTest;
use crate::tree::{ChoiceTree, Literal};
use crate::verdict::{ClassTester, ClassVerdict};
use crate::{Error, Goal};

/// A unit also ends when its records take this many bytes.
const RECORD_BYTES: usize = 1 << 18;

/// The clock and the control are looked at after this many nodes, and after each costly class.
const NODES_PER_LOOK: u64 = 64;

/// A node on the path whose children are being tried.
struct Frame {
    /// Its children are `candidates[start..end]`, and those from `next` on are left.
    start: usize,
    next: usize,
    end: usize,
    /// Whether all siblings so far have empty cones. If so, the last one holds on the whole cone.
    all_empty: bool,
}

/// What the methods of a worker share while it runs one unit.
struct Shift<'a> {
    block: &'a Block,
    control: &'a Control,
    /// The same control, with the time limit past which a class is set aside.
    test_control: Control,
    report: Report<Findings>,
}

pub(crate) struct Worker {
    tester: Option<ClassTester>,
    cone: PathCone,
    orbit_test: Option<OrbitTest>,
    path: Vec<Literal>,
    frames: Vec<Frame>,
    candidates: Vec<Literal>,
    /// Every class that shares this many levels with `path` fails.
    refuted: Option<usize>,
    /// Whether implied literals may skip the LP. That changes the weights, so it is done only if none are reported.
    skips_implied: bool,
    nodes_since_test: u32,
    /// How long the test of a class may take before it is set aside.
    longest_test: Duration,
    record: Record,
}

impl Worker {
    pub(super) fn new(block: &Block) -> Self {
        let options = &block.options;
        Self {
            tester: block.tester.clone(),
            cone: PathCone::new(&block.tree),
            orbit_test: OrbitTest::new(&block.symmetries, &block.tree, options.tuning.table_after),
            path: Vec::new(),
            frames: Vec::new(),
            candidates: Vec::new(),
            refuted: None,
            skips_implied: options.count_only && options.goal != Goal::Universal,
            nodes_since_test: 0,
            longest_test: options.tuning.set_aside_after,
            record: Record::default(),
        }
    }

    pub(super) fn run(
        &mut self,
        block: &Block,
        unit: &[Literal],
        budget: Budget,
        control: &Control,
    ) -> Report<Findings> {
        let levels = block.tree.levels();
        let is_one_class = unit.len() > levels || levels == 0;
        let test_control = match budget {
            Budget::Time(time) if !is_one_class && self.longest_test != Duration::MAX => {
                control.clone().with_time_limit(time.min(self.longest_test).saturating_add(self.longest_test))
            }
            _ => control.clone(),
        };
        let mut shift = Shift { block, control, test_control, report: Report::default() };
        self.frames.clear();
        self.candidates.clear();
        let (prefix, begun) = (&unit[..unit.len().saturating_sub(1)], Instant::now());
        let moved = self.move_to(prefix, &mut shift);
        shift.report.preparation = begun.elapsed();
        let started = moved.and_then(|has_classes| match unit.last() {
            _ if !has_classes => Ok(()),
            Some(&from) if !is_one_class => self.open(&block.tree, from, control),
            Some(_) => {
                self.tester.iter_mut().for_each(ClassTester::expect_hard_classes);
                self.visit_class(&mut shift)
            }
            None => self.visit_class(&mut shift),
        });
        if let Err(error) = started {
            return Report { rest: vec![unit.to_vec()], error: Some(error), ..Report::default() };
        }
        shift.report.error = self.explore(budget, &mut shift).err();
        let mut report = shift.report;
        if !report.outcome.tally.is_last {
            let open = self.frames.iter().zip(prefix.len()..).filter(|(frame, _)| frame.next < frame.end);
            let unit = |(frame, depth): (&Frame, usize)| {
                [&self.path[..depth], &[self.candidates[frame.next]]].concat()
            };
            report.rest = open.map(unit).collect();
        }
        report
    }

    /// Moves to `prefix`, keeping what it shares with the last path. Returns false if nothing is to be found below.
    /// The unit may come from a release with weaker cuts, so that is no sign of damage.
    fn move_to(&mut self, prefix: &[Literal], shift: &mut Shift) -> Result<bool, Error> {
        let tree = &shift.block.tree;
        let shared = self.path.iter().zip(prefix).take_while(|(a, b)| a == b).count();
        while self.path.len() > shared {
            self.pop();
        }
        for (level, &literal) in prefix.iter().enumerate().skip(shared) {
            let may_follow = self.orbit_test.as_mut().is_none_or(|test| {
                test.expand(tree.literals(level));
                test.may_follow(literal)
            });
            if !(may_follow && self.push(tree, literal, false, shift.control)?) {
                return Ok(false);
            }
            if self.refuted.is_none()
                && self.tester.as_mut().is_some_and(|tester| tester.refutes(tree, &self.path))
            {
                self.refuted = Some(level + 1);
            }
        }
        let is_cut = self.is_cut(shift.block);
        shift.report.outcome.tally.has_failure |= is_cut;
        Ok(!is_cut)
    }

    /// Whether all classes below the path fail, and so need not be visited.
    fn is_cut(&self, block: &Block) -> bool {
        self.refuted.is_some() && !block.options.failing
    }

    /// Extends the path, unless that empties its cone.
    fn push(
        &mut self,
        tree: &ChoiceTree,
        literal: Literal,
        is_implied: bool,
        control: &Control,
    ) -> Result<bool, Stopped> {
        if !self.cone.push(tree, literal, is_implied, control)? {
            return Ok(false);
        }
        if let Some(test) = &mut self.orbit_test {
            test.push(literal, control).inspect_err(|_| self.cone.pop())?;
        }
        self.path.push(literal);
        Ok(true)
    }

    fn pop(&mut self) {
        self.path.pop();
        self.cone.pop();
        self.orbit_test.iter_mut().for_each(OrbitTest::pop);
        self.refuted = self.refuted.filter(|&levels| levels <= self.path.len());
    }

    /// Lists the children of the current node, from the literal `from` on, that are worth an LP. If there is a real
    /// choice, it first makes sure that a canonical path can begin so.
    #[inline]
    fn open(&mut self, tree: &ChoiceTree, from: Literal, control: &Control) -> Result<(), Error> {
        let siblings = tree.literals(self.path.len());
        let start = self.candidates.len();
        let mut all_empty = from <= siblings.start;
        self.orbit_test.iter_mut().for_each(|test| test.expand(siblings.clone()));
        for literal in from.max(siblings.start)..siblings.end {
            if self.orbit_test.as_ref().is_some_and(|test| !test.may_follow(literal)) {
                all_empty = false;
            } else if !self.cone.excludes(tree, literal, control)? {
                self.candidates.push(literal);
            }
        }
        if let Some(test) = &mut self.orbit_test
            && self.candidates.len() > start + 1
            && !test.may_be_canonical(tree, control)?
        {
            self.candidates.truncate(start);
        }
        self.frames.push(Frame { start, next: start, end: self.candidates.len(), all_empty });
        Ok(())
    }

    /// Walks on until the unit ends or the budget is spent. On return, the frames hold exactly what is left to do.
    fn explore(&mut self, budget: Budget, shift: &mut Shift) -> Result<(), Error> {
        let (block, started) = (shift.block, Instant::now());
        let (mut nodes, mut next_look) = (0, NODES_PER_LOOK);
        while let Some(frame) = self.frames.last() {
            if frame.next == frame.end || self.is_cut(block) {
                self.candidates.truncate(frame.start);
                self.frames.pop();
                if !self.frames.is_empty() {
                    self.pop();
                }
                continue;
            }
            if nodes >= next_look {
                shift.control.check()?;
                let is_spent = match budget {
                    Budget::Time(time) => started.elapsed() >= time,
                    Budget::Nodes(limit) => nodes >= limit,
                };
                if is_spent || shift.report.outcome.records.len() >= RECORD_BYTES {
                    break;
                }
                next_look = nodes + NODES_PER_LOOK;
            }
            nodes += 1;
            self.nodes_since_test = self.nodes_since_test.saturating_add(1);
            if self.nodes_since_test > block.options.tuning.probe_after && self.probe(shift)? {
                shift.report.outcome.tally.has_failure = true;
                continue;
            }
            let top = self.frames.len() - 1;
            let is_costly = self.path.len() + 1 == block.tree.levels() && block.has_costly_leaves();
            let is_empty = self.try_child(top, shift)?;
            self.frames[top].next += 1;
            self.frames[top].all_empty &= is_empty;
            if shift.report.outcome.tally.is_last || shift.report.set_aside.is_some() {
                break;
            }
            if is_costly && !is_empty {
                next_look = nodes;
            }
        }
        shift.report.nodes = nodes;
        block.nodes.fetch_add(nodes, Ordering::Relaxed);
        Ok(())
    }

    /// Descends to the next child of the top frame, or settles it. Returns whether its cone is known to be empty.
    #[inline]
    fn try_child(&mut self, top: usize, shift: &mut Shift) -> Result<bool, Error> {
        let (block, frame) = (shift.block, &self.frames[top]);
        let literal = self.candidates[frame.next];
        let is_implied = self.skips_implied && frame.all_empty && frame.next + 1 == frame.end;
        let is_refuted = self.refuted.is_none()
            && self.tester.as_mut().is_some_and(|tester| {
                self.path.push(literal);
                let is_refuted = tester.refutes(&block.tree, &self.path);
                self.path.pop();
                is_refuted
            });
        // A refuted branch shows that some class fails only if it has a class. Once that is known, no LP is needed.
        if is_refuted && shift.report.outcome.tally.has_failure && !block.options.failing {
            return Ok(false);
        }
        if !self.push(&block.tree, literal, is_implied, shift.control)? {
            return Ok(true);
        }
        if is_refuted || self.refuted.is_none() && self.is_refuted_in_cone(shift)? {
            self.refuted = Some(self.path.len());
        }
        if self.is_cut(block) {
            shift.report.outcome.tally.has_failure = true;
        } else if self.path.len() == block.tree.levels() {
            self.visit_class(shift)?;
        } else {
            return self.open(&block.tree, 0, shift.control).map(|()| false);
        }
        self.pop();
        Ok(false)
    }

    #[inline]
    fn is_refuted_in_cone(&mut self, shift: &Shift) -> Result<bool, Stopped> {
        let (tree, Some(tester)) = (&shift.block.tree, &mut self.tester) else { return Ok(false) };
        tester
            .refutes_in_cone(tree, &self.path, &mut |literal| self.cone.admits(tree, literal, shift.control))
    }

    /// Tests the first class below the current node, and tells whether that has refuted the node. Cuts near
    /// the leaves can keep the search from every test, and so from the witness that cuts far above them.
    #[cold]
    fn probe(&mut self, shift: &Shift) -> Result<bool, Error> {
        self.nodes_since_test = 0;
        let (tree, options) = (&shift.block.tree, &shift.block.options);
        let is_useful = options.cuts_branches() && !options.failing;
        let Some(tester) = self.tester.as_mut().filter(|_| is_useful) else {
            return Ok(false);
        };
        let mut path = self.path.clone();
        let completed = self.cone.complete(tree, &mut path, shift.control).map_err(Error::from);
        let verdict = completed
            .and_then(|()| tester.probe(tree, &path, || self.cone.weight(tree), &shift.test_control));
        (self.path.len()..path.len()).for_each(|_| self.cone.pop());
        shift.control.check()?;
        // Any other error is left for the search to meet, if it comes to that class.
        if let Ok(Some(levels)) = verdict {
            self.refuted = (levels <= self.path.len()).then_some(levels);
        }
        Ok(self.refuted.is_some())
    }

    /// The verdict on the class of the path, or `None` if it has proved hard and is to be set aside.
    fn verdict(&mut self, shift: &Shift) -> Result<Option<ClassVerdict>, Error> {
        let (tree, known) = (&shift.block.tree, self.refuted.map(ClassVerdict::Fail));
        let (Some(tester), None) = (&mut self.tester, known) else {
            return Ok(known.or(Some(ClassVerdict::Pass)));
        };
        self.nodes_since_test = 0;
        let mut verdict = tester.test(tree, &self.path, || self.cone.weight(tree), &shift.test_control);
        if let (Some(exact), Ok(ClassVerdict::Pass)) = (&tree.extension, &verdict) {
            let passes = exact.confirms(|| self.cone.weight(tree), &shift.test_control);
            verdict = passes
                .map(|passes| if passes { ClassVerdict::Pass } else { ClassVerdict::Fail(self.path.len()) });
        }
        match verdict {
            Err(Error::Stopped(Stopped::TimeLimit)) => {
                shift.control.check()?;
                tester.expect_hard_classes();
                self.longest_test = self.longest_test.saturating_mul(2);
                Ok(None)
            }
            verdict => verdict.map(Some),
        }
    }

    /// Tests and records the class of a whole path. The report changes only once nothing can go wrong.
    fn visit_class(&mut self, shift: &mut Shift) -> Result<(), Error> {
        let (block, options) = (shift.block, &shift.block.options);
        if let Some(test) = &mut self.orbit_test
            && !test.may_be_canonical(&block.tree, shift.control)?
        {
            return Ok(());
        }
        let Some(verdict) = self.verdict(shift)? else {
            shift.report.set_aside = Some([&self.path[..], &[0]].concat());
            return Ok(());
        };
        let passes = verdict == ClassVerdict::Pass;
        let is_wanted = passes != options.failing;
        let is_counterexample = !passes && options.goal == Goal::Universal;
        let stands_for_orbit = !(is_wanted && options.reports_single_classes());
        let test = self.orbit_test.as_ref().filter(|_| stands_for_orbit);
        let orbit_size = test.map_or(Natural::from(1u32), OrbitTest::orbit_size);
        let is_listed = is_wanted && !options.count_only;
        if is_listed || is_counterexample {
            self.describe(block, &orbit_size, shift.control)?;
        }

        let outcome: &mut Outcome<Findings> = &mut shift.report.outcome;
        if is_listed {
            outcome.push(&self.record);
        }
        let tally = &mut outcome.tally;
        if let ClassVerdict::Fail(levels) = verdict {
            self.refuted = Some(levels);
            tally.has_failure = true;
        }
        if passes { &mut tally.passing } else { &mut tally.failing }.add(&orbit_size, 1);
        tally.is_last = is_counterexample || is_wanted && options.goal == Goal::First;
        tally.counterexample = is_counterexample.then(|| self.record.clone());
        Ok(())
    }

    /// Writes the class of the path to `self.record`.
    fn describe(&mut self, block: &Block, orbit_size: &Natural, control: &Control) -> Result<(), Error> {
        let (tree, record) = (&block.tree, &mut self.record);
        record.path.clone_from(&self.path);
        record.weight.clear();
        record.weight.extend(self.cone.weight(tree).iter().map(Into::into));
        record.orbit_size = orbit_size.into();
        if block.options.cones {
            let rows = self.cone.inequalities(tree);
            let facets = termorder_polyhedra::irredundant_cone_rows(&rows, control)?;
            record.facets =
                facets.iter().map(|&facet| rows[facet].iter().map(Into::into).collect()).collect();
        }
        if let Some(measure) = &block.measure {
            record.measure =
                measure.of_class(&block.ring, tree, &self.path, control)?.iter().map(Into::into).collect();
        }
        Ok(())
    }

    /// The record of the first class of the tree, from a worker that has run no unit.
    pub(super) fn first_class(mut self, block: &Block, control: &Control) -> Result<Record, Error> {
        self.cone.complete(&block.tree, &mut self.path, control)?;
        self.describe(block, &Natural::from(1u32), control)?;
        Ok(self.record)
    }
}
