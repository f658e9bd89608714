//! One thread's walk through the choice tree, which writes down a reason for each branch that it does not enter.
//!
//! It cuts by empty cones, symmetry, witnesses, counts and ranks, as the search does. The search's other shortcuts
//! only tell it where to look for a witness.

use std::time::Instant;

use rustc_hash::FxHashMap;
use termorder_control::Control;
use termorder_poly::{Exponent, Natural, TermOrder};
use termorder_verify::proof::format::{Lemma, Row, Step};

use super::evidence::{Evidence, Finding};
use super::farkas::{Comparison, refutation};
use super::lemmas::summands;
use super::proof_block::ProofBlock;
use crate::Error;
use crate::run::{Unit, lock};
use crate::search::PathCone;
use crate::symmetry::Mirrors;
use crate::tree::Literal;
use crate::verdict::{ClassTester, ClassVerdict, Echelon, LazyCount, Reduction, Relabelling, WitnessClauses};

/// A subtree is also ended after this many steps, and the table of empty cones starts again at this size.
const MOST_STEPS: usize = 1 << 16;
const MOST_EMPTY_CONES: usize = 1 << 18;

/// The number of a lemma, and the number of levels of the path at which it refutes all classes below.
type Refutation = (usize, usize);

/// The proof for one unit.
#[derive(Default)]
pub(super) struct Subtree {
    pub(super) steps: Vec<Step>,
    /// The nodes that are left for later, in their order.
    pub(super) later: Vec<Unit>,
    pub(super) passing_orbits: u64,
}

/// A node whose children are being visited.
struct Frame {
    next: Literal,
    /// The lengths of the lists of the subtree before this node.
    steps: usize,
    later: usize,
}

pub(super) struct Prover {
    cone: PathCone,
    mirrors: Option<Mirrors>,
    clauses: WitnessClauses,
    count: Option<LazyCount>,
    tester: Option<ClassTester>,
    path: Vec<Literal>,
    /// The last refutation of a start of the path.
    refuted: Option<Refutation>,
    empty_cones: FxHashMap<Vec<Comparison>, Vec<Row>>,
    tops_in_a_row: u64,
}

impl Prover {
    pub(super) fn new(block: &ProofBlock) -> Self {
        Self {
            cone: PathCone::new(&block.tree),
            mirrors: Mirrors::new(&block.symmetries, &block.tree),
            clauses: WitnessClauses::new(&block.tree),
            count: block.count.clone(),
            tester: block.tester.clone(),
            path: Vec::new(),
            refuted: None,
            empty_cones: FxHashMap::default(),
            tops_in_a_row: 0,
        }
    }

    /// Proves the subtree of the node `start`, and leaves for later what is not begun by `deadline`.
    pub(super) fn run(
        &mut self,
        block: &ProofBlock,
        start: &[Literal],
        deadline: Instant,
        control: &Control,
    ) -> Result<Subtree, Error> {
        let (tree, mut subtree, mut frames) = (&block.tree, Subtree::default(), Vec::<Frame>::new());
        let shared = self.path.iter().zip(start).take_while(|(a, b)| a == b).count();
        self.pop_to(shared);
        for &literal in &start[shared..] {
            if self.push(block, literal, control)?.is_some() {
                return Err(Error::Damaged(
                    "the draft of the certificate leaves a node for later that has no class",
                ));
            }
        }
        loop {
            // The path ends at a node that has just been entered.
            control.check()?;
            let is_spent =
                !frames.is_empty() && (subtree.steps.len() > MOST_STEPS || Instant::now() > deadline);
            let mut step = self.settle(block, control)?;
            if step.is_none() && is_spent {
                subtree.later.push(self.path.clone());
                step = Some(Step::Later);
            } else if step.is_none() && self.path.len() == tree.levels() {
                step = Some(self.decide(block, control)?);
            }
            subtree.passing_orbits +=
                u64::from(matches!(step, Some(Step::Passes(..) | Step::PassesLike(..))));
            if let Some((lemma, levels)) = self.refuted {
                // One step replaces all that has been written for the highest node of this unit that is refuted.
                let depth = levels.saturating_sub(start.len());
                if let Some(frame) = frames.get(depth) {
                    subtree.steps.truncate(frame.steps);
                    subtree.later.truncate(frame.later);
                }
                frames.truncate(depth);
                step = Some(Step::Refuted(lemma));
            }
            if step.is_none() {
                let next = tree.literals(self.path.len()).start;
                frames.push(Frame { next, steps: subtree.steps.len(), later: subtree.later.len() });
            }
            subtree.steps.push(step.unwrap_or(Step::Split));

            // Go on to the next child that can be entered.
            loop {
                let level = (start.len() + frames.len()).saturating_sub(1);
                let Some(frame) = frames.last_mut() else { return Ok(subtree) };
                self.pop_to(level);
                if frame.next == tree.literals(level).end {
                    frames.pop();
                    continue;
                }
                frame.next += 1;
                match self.push(block, frame.next - 1, control)? {
                    Some(reason) => subtree.steps.push(reason),
                    None => break,
                }
            }
        }
    }

    fn pop_to(&mut self, levels: usize) {
        while self.path.len() > levels {
            self.path.pop();
            self.cone.pop();
            self.mirrors.iter_mut().for_each(Mirrors::pop);
        }
        self.refuted = self.refuted.filter(|&(_, refuted)| refuted <= levels);
    }

    /// Extends the path, or else gives the step that says why there is no need to.
    fn push(
        &mut self,
        block: &ProofBlock,
        literal: Literal,
        control: &Control,
    ) -> Result<Option<Step>, Error> {
        let tree = &block.tree;
        if self.cone.excludes(tree, literal, control)? || !self.cone.push(tree, literal, false, control)? {
            return self.emptiness(block, literal, control).map(|rows| Some(Step::Empty(rows)));
        }
        let mirror = self.mirrors.as_mut().map_or(Ok(None), |mirrors| mirrors.push(tree, literal, control));
        if let Some(mirror) = mirror.transpose() {
            self.cone.pop();
            return Ok(Some(Step::Mirror(mirror?)));
        }
        self.path.push(literal);
        if self.refuted.is_none() {
            let mut lemma = self.clauses.refute(&self.path).map(|tag| tag as usize);
            if lemma.is_none() && self.count.as_mut().is_some_and(|count| count.refutes(tree, &self.path)) {
                lemma = Some(self.last_piece(block)?);
            }
            self.refuted = lemma.map(|lemma| (lemma, self.path.len()));
        }
        Ok(None)
    }

    /// The rows which show that a literal that the cone has refused cannot lead there.
    fn emptiness(
        &mut self,
        block: &ProofBlock,
        literal: Literal,
        control: &Control,
    ) -> Result<Vec<Row>, Error> {
        let (tree, directions) = (&block.tree, self.cone.directions());
        let comparison =
            |lead: Literal, other: Literal| (tree.term(lead).0, tree.term(lead).1, tree.term(other).1);
        let source = |direction| {
            let mut leads = self.path.iter().rev();
            let found = leads
                .find_map(|&lead| Some((lead, directions.of(lead).iter().position(|&d| d == direction)?)));
            let (lead, place) = found.expect("a direction in force is one of the path");
            comparison(lead, directions.origins(lead)[place])
        };
        let own = directions.origins(literal).iter().map(|&other| comparison(literal, other));
        let comparisons: Vec<Comparison> =
            self.cone.obstacle(literal).into_iter().map(source).chain(own).collect();
        if let Some(rows) = self.empty_cones.get(&comparisons) {
            return Ok(rows.clone());
        }
        if self.empty_cones.len() == MOST_EMPTY_CONES {
            self.empty_cones.clear();
        }
        let rows = refutation(&block.generators, &comparisons, control)?;
        Ok(self.empty_cones.entry(comparisons).or_insert(rows).clone())
    }

    /// The step for the current node, if it is refuted or has a mirror. Mirrors are looked for where there is a choice.
    fn settle(&mut self, block: &ProofBlock, control: &Control) -> Result<Option<Step>, Error> {
        let (tree, level) = (&block.tree, self.path.len());
        if let Some((lemma, _)) = self.refuted {
            return Ok(Some(Step::Refuted(lemma)));
        }
        let Some(mirrors) = &mut self.mirrors else { return Ok(None) };
        if level < tree.levels() {
            let mut choices = 0;
            for literal in tree.literals(level) {
                choices += usize::from(!self.cone.excludes(tree, literal, control)?);
            }
            if choices < 2 {
                return Ok(None);
            }
        }
        Ok(mirrors.find(tree, control)?.map(Step::Mirror))
    }

    /// The number of the lemma for the piece that the count has just used.
    fn last_piece(&self, block: &ProofBlock) -> Result<usize, Error> {
        let (degree, colour) =
            self.count.as_ref().and_then(LazyCount::last_piece).expect("a piece has been used");
        let (degree, mut pieces) = (degree as u64, lock(&block.lemmas.pieces));
        if let Some(&number) = pieces.get(&(degree, colour)) {
            return Ok(number);
        }
        let number = lock(block.output).state(Lemma::Piece(degree, colour))?;
        pieces.insert((degree, colour), number);
        Ok(number)
    }

    /// The step for a whole canonical path. If its class fails, `self.refuted` says how far up that holds.
    fn decide(&mut self, block: &ProofBlock, control: &Control) -> Result<Step, Error> {
        let tree = &block.tree;
        let weight: Vec<Natural> = self.cone.weight(tree).to_vec();
        let digits = || weight.iter().map(Natural::to_string).collect::<Vec<_>>();
        let kernel = self.relabelled_kernel(block, control)?;
        let like = |order: &[usize], (model, model_order): (usize, Vec<usize>)| {
            let mut like = vec![0; order.len()];
            order.iter().zip(model_order).for_each(|(&own, other)| like[own] = other);
            Step::PassesLike(digits(), model, like)
        };
        if let Some((key, order)) = &kernel
            && let Some(model) = lock(&block.lemmas.models).get(key).cloned()
        {
            return Ok(like(order, model));
        }
        Ok(match (self.examine(block, &weight, control)?, kernel) {
            (Err(refutation), _) => Step::Refuted(self.refuted.insert(refutation).0),
            (Ok(relations), None) => Step::Passes(digits(), relations),
            (Ok(relations), Some((key, order))) => {
                let model = (lock(block.output).state(Lemma::Model(digits(), relations))?, order.clone());
                lock(&block.lemmas.models).insert(key, model.clone());
                like(&order, model)
            }
        })
    }

    /// For a graded algebra, the name of the kernel of the class once it is relabelled, and that relabelling.
    #[expect(clippy::type_complexity)]
    fn relabelled_kernel(
        &self,
        block: &ProofBlock,
        control: &Control,
    ) -> Result<Option<(Vec<u8>, Vec<usize>)>, Error> {
        let (tree, Some((_, degrees)), Some(_)) = (&block.tree, &block.degrees, &block.tester) else {
            return Ok(None);
        };
        let (mut matrix, mut permuted, mut key) = (Echelon::default(), Echelon::default(), Vec::new());
        matrix.load_columns(tree.variables, degrees.len(), tree.leading_monomials(&self.path));
        if matrix.reduce(0, control)? != Reduction::Reduced {
            return Ok(None);
        }
        let order = Relabelling::default().order(matrix.rows(), degrees);
        permuted.load_permuted(&matrix, &order);
        if permuted.reduce(0, control)? != Reduction::Reduced {
            return Ok(None);
        }
        permuted.write_key(&mut key);
        Ok(Some((key, order)))
    }

    /// The numbers of the relations that show the class to pass, or else its refutation.
    fn examine(
        &mut self,
        block: &ProofBlock,
        weight: &[Natural],
        control: &Control,
    ) -> Result<Result<Vec<usize>, Refutation>, Error> {
        let (tree, all) = (&block.tree, block.generators.len());
        if let Some(refutation) = self.lack_of_rank(block, control)? {
            return Ok(Err(refutation));
        }
        if let Some(levels) =
            self.count.as_mut().map_or(Ok(None), |count| count.learn(tree, &self.path, control))?
        {
            return Ok(Err((self.last_piece(block)?, levels)));
        }
        // Where the fast tester refutes a start of the path, those generators alone mostly have a witness.
        let verdict = self
            .tester
            .as_mut()
            .map(|tester| tester.test(tree, &self.path, || weight, control))
            .transpose()?;
        let order = TermOrder::weight(weight.iter().cloned());
        let evidence = Evidence::new(&block.ring, &block.generators, block.question, order, control);
        let Some(ClassVerdict::Fail(levels)) = verdict else {
            return self.reduce_pairs(block, &evidence, all, control);
        };
        let start = tree.fixed.len() + levels;
        // The more classes in a row have needed a top, the less often a whole witness is tried.
        let is_hopeful = self.tops_in_a_row.isqrt().pow(2) == self.tops_in_a_row || levels < self.path.len();
        let finding = evidence.plainly_or_from_top(is_hopeful, |evidence| {
            match self.reduce_pairs(block, evidence, start, control)? {
                Ok(_) if start < all => self.reduce_pairs(block, evidence, all, control),
                found => Ok(found),
            }
        });
        let finding = finding?;
        self.tops_in_a_row = if matches!(finding, Finding::Top(_)) { self.tops_in_a_row + 1 } else { 0 };
        Ok(match finding {
            Finding::Plain(found) => found,
            Finding::Top(top) => Err((lock(block.output).state(Lemma::Top(top))?, self.path.len())),
        })
    }

    /// The refutation of a class whose leading exponents have less rank than the Jacobian matrix.
    fn lack_of_rank(&self, block: &ProofBlock, control: &Control) -> Result<Option<Refutation>, Error> {
        let (tree, Some((point, rank))) = (&block.tree, &block.jacobian) else { return Ok(None) };
        let mut matrix = Echelon::default();
        matrix.load_columns(tree.variables, block.generators.len(), tree.leading_monomials(&self.path));
        let Reduction::RankTooLow(generator) = matrix.reduce(*rank, control)? else { return Ok(None) };
        let mut known = lock(&block.lemmas.jacobian);
        let lemma = known.map_or_else(|| lock(block.output).state(Lemma::Jacobian(point.clone())), Ok)?;
        Ok(Some((*known.insert(lemma), tree.levels_through(generator))))
    }

    /// The same as [`Prover::examine`] for the first `count` generators, by the criterion.
    fn reduce_pairs(
        &mut self,
        block: &ProofBlock,
        evidence: &Evidence,
        count: usize,
        control: &Control,
    ) -> Result<Result<Vec<usize>, Refutation>, Error> {
        let mut relations = Vec::new();
        for pair in evidence.needed_pairs(count)? {
            if let Some(number) = block.lemmas.relation(&pair, |relation| evidence.is_standard(relation)) {
                relations.push(number);
                continue;
            }
            let (expression, remainder) = evidence.reduce(&pair)?;
            if !remainder.is_zero() {
                let lemma = lock(block.output).state(Lemma::Witness(summands(&expression)))?;
                let witness: Vec<Vec<Exponent>> =
                    remainder.terms().map(|(monomial, _)| monomial.to_vec()).collect();
                let levels = self.clauses.learn(&block.tree, &self.path, &witness, lemma as u64, control)?;
                return Ok(Err((lemma, levels)));
            }
            let number = lock(block.output).state(Lemma::Relation(summands(&expression)))?;
            block.lemmas.add_relation(pair, number, expression);
            relations.push(number);
        }
        Ok(Ok(relations))
    }
}
