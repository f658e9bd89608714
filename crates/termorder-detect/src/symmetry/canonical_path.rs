//! Decides whether a path, or the start of one, is the least in its orbit.
//!
//! Along a path `a`, let `H(k)` be the stabiliser of its first `k` literals. The images of `a` that agree
//! with it on `k` levels fall into cosets of `H(k)`. Within one, level `k` can be made smaller if the image
//! has a literal in the orbit of a smaller sibling of `a[k]`, and equal if it has one in the orbit of `a[k]`.
//! A smaller image of a prefix is a smaller image of every path below it, so the branch is cut. An image
//! equal to `a` is an automorphism; its coset repeats one that was searched before and is left at once.
//! The automorphisms found give the order of the stabiliser of `a`. Past the last level that has smaller
//! siblings only automorphisms are left to find, and an invariant of the literals rules most cosets out.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use malachite::Natural;
use termorder_control::{Control, Stopped};
use termorder_machine::hash::mix;

use super::stabiliser_chain::{Group, Orbit, Point};
use crate::tree::{ChoiceTree, Literal};

/// One literal of the path.
#[derive(Debug)]
pub(super) struct Step {
    pub(super) literal: Literal,
    /// The part of `CanonicalPath::siblings` with the orbits of its smaller siblings.
    smaller: Range<usize>,
    /// If the stabiliser of the earlier literals moves this one: that group, and the orbit.
    pub(super) moved: Option<Box<(Arc<Group>, Orbit)>>,
}

/// A node of the tree.
#[derive(Debug)]
struct Node {
    /// The stabiliser of the path to here, unless it fixes all literals.
    group: Option<Arc<Group>>,
    /// Where its orbits start in `CanonicalPath::siblings`.
    start: usize,
}

#[derive(Debug)]
pub(super) struct CanonicalPath {
    pub(super) steps: Vec<Step>,
    nodes: Vec<Node>,
    /// For each expanded node, the orbits of its level's literals, by their least members.
    siblings: Vec<Literal>,
    /// For each literal of an expanded node that is the least in its orbit, where that starts in `rivals`.
    orbit_starts: Vec<Option<usize>>,
    is_chosen: Vec<bool>,
    is_seen: Vec<bool>,
    /// From this level on, no literal of the path has a smaller sibling.
    settled_from: usize,
    /// For the literals of the path, a hash that its automorphisms keep. It is only set if a level from `settled_from` on is moved.
    colours: Vec<u64>,
    /// From the last test: `(k, l)` if an automorphism fixes `k` literals and takes the next one to `l`.
    pub(super) automorphisms: Vec<(usize, Literal)>,
    /// If the reason for a "no" is wanted, this holds the last one: a level, a literal in the orbit of a smaller
    /// sibling there, and the images of the variables under an element that maps it and the earlier literals into the path.
    pub(super) reason: Option<RefCell<(usize, Literal, Vec<Point>)>>,
}

/// A product of transversal elements, applied from the innermost out.
pub(super) struct Word<'a> {
    pub(super) element: &'a [Point],
    pub(super) outer: Option<&'a Word<'a>>,
}

impl Word<'_> {
    #[inline(always)]
    pub(super) fn apply(&self, literal: Literal) -> usize {
        let (mut word, mut point) = (self, self.element[literal as usize]);
        while let Some(outer) = word.outer {
            (word, point) = (outer, outer.element[point as usize]);
        }
        point as usize
    }
}

/// How the least image in a coset compares with the path.
pub(super) enum Image {
    Smaller,
    Equal,
    LargerOrUnknown,
}

impl CanonicalPath {
    pub(super) fn new(group: Arc<Group>, literals: usize) -> Self {
        Self {
            steps: Vec::new(),
            nodes: vec![Node { group: Some(group), start: 0 }],
            siblings: Vec::new(),
            orbit_starts: vec![None; literals],
            is_chosen: vec![false; literals],
            is_seen: vec![false; literals],
            settled_from: 0,
            colours: vec![0; literals],
            automorphisms: Vec::new(),
            reason: None,
        }
    }

    /// Sorts the literals of the next level into orbits. It comes before `may_follow` and `push` at a node.
    pub(super) fn expand(&mut self, siblings: Range<Literal>) {
        let node = &self.nodes[self.steps.len()];
        self.siblings.truncate(node.start);
        let Some(group) = &node.group else {
            for literal in siblings {
                self.orbit_starts[literal as usize] = Some(self.siblings.len());
                self.siblings.push(literal);
            }
            return;
        };
        for literal in siblings {
            let is_new = !std::mem::replace(&mut self.is_seen[literal as usize], true);
            let mut place = self.siblings.len();
            self.orbit_starts[literal as usize] = is_new.then_some(place);
            self.siblings.extend(is_new.then_some(literal));
            while let Some(&point) = self.siblings.get(place) {
                let images = group.generators().iter().map(|generator| generator[point as usize]);
                self.siblings
                    .extend(images.filter(|&l| !std::mem::replace(&mut self.is_seen[l as usize], true)));
                place += 1;
            }
        }
        self.siblings[node.start..].iter().for_each(|&literal| self.is_seen[literal as usize] = false);
    }

    /// Whether `literal` is the least of its orbit under the stabiliser of the path.
    #[inline]
    pub(super) fn may_follow(&self, literal: Literal) -> bool {
        self.orbit_starts[literal as usize].is_some()
    }

    /// Extends the path by a literal that may follow it.
    pub(super) fn push(&mut self, literal: Literal, control: &Control) -> Result<(), Stopped> {
        let node = &self.nodes[self.steps.len()];
        let smaller = node.start..self.orbit_starts[literal as usize].expect("the literal may follow");
        let (mut next, mut moved) = (node.group.clone(), None);
        if let Some(group) = &node.group
            && group.generators().iter().any(|generator| generator[literal as usize] != literal)
        {
            let orbit = group.orbit(literal);
            let stabiliser = group.stabiliser(&orbit, control)?;
            next = stabiliser.moves_literals(self.is_chosen.len()).then(|| Arc::new(stabiliser));
            moved = Some(Box::new((Arc::clone(group), orbit)));
        }
        self.steps.push(Step { literal, smaller, moved });
        self.nodes.push(Node { group: next, start: self.siblings.len() });
        self.is_chosen[literal as usize] = true;
        Ok(())
    }

    pub(super) fn pop(&mut self) {
        if let Some(step) = self.steps.pop()
            && let Some(node) = self.nodes.pop()
        {
            self.siblings.truncate(node.start);
            self.is_chosen[step.literal as usize] = false;
        }
    }

    /// The literals that would make an image smaller than the path at this step.
    #[inline]
    pub(super) fn smaller(&self, step: &Step) -> &[Literal] {
        &self.siblings[step.smaller.clone()]
    }

    /// Returns false if some image that keeps the first `from` literals is smaller than the path. If `from` is 0
    /// and the path is whole, true means that it is canonical.
    pub(super) fn is_least(
        &mut self,
        tree: &ChoiceTree,
        from: usize,
        poller: &mut Poller,
    ) -> Result<bool, Stopped> {
        self.settled_from =
            self.steps.iter().rposition(|step| !step.smaller.is_empty()).map_or(0, |level| level + 1);
        if self.steps[self.settled_from..].iter().any(|step| step.moved.is_some()) {
            self.colour(tree);
        }
        let mut automorphisms = std::mem::take(&mut self.automorphisms);
        automorphisms.clear();
        let is_least = self.search_cosets(from, &mut automorphisms, poller);
        self.automorphisms = automorphisms;
        is_least
    }

    /// Weighs each literal's monomial by the sum of all monomials of the path.
    fn colour(&mut self, tree: &ChoiceTree) {
        let mut sum = vec![0u64; tree.variables];
        for step in &self.steps {
            sum.iter_mut().zip(tree.monomial(step.literal)).for_each(|(sum, &e)| *sum += u64::from(e));
        }
        sum.iter_mut().for_each(|entry| *entry = mix(*entry));
        for step in &self.steps {
            let products =
                sum.iter().zip(tree.monomial(step.literal)).map(|(sum, &e)| sum.wrapping_mul(e.into()));
            self.colours[step.literal as usize] = products.fold(0, u64::wrapping_add);
        }
    }

    fn search_cosets(
        &self,
        from: usize,
        automorphisms: &mut Vec<(usize, Literal)>,
        poller: &mut Poller,
    ) -> Result<bool, Stopped> {
        for (level, step) in self.steps.iter().enumerate().skip(from).rev() {
            if let Some(&literal) =
                self.smaller(step).iter().find(|&&literal| self.is_chosen[literal as usize])
            {
                self.note_reason(level, literal, None);
                return Ok(false);
            }
            let Some((group, orbit)) = step.moved.as_deref() else { continue };
            for (place, &literal) in orbit.points.iter().enumerate().skip(1) {
                if self.is_chosen[literal as usize] {
                    let word = Word { element: orbit.element(group, place), outer: None };
                    match self.least_image(&word, level + 1, poller)? {
                        Image::Smaller => return Ok(false),
                        Image::Equal => automorphisms.push((level, literal)),
                        Image::LargerOrUnknown => {}
                    }
                }
            }
        }
        Ok(true)
    }

    fn note_reason(&self, level: usize, literal: Literal, word: Option<&Word>) {
        let (Some(reason), Some(group)) = (&self.reason, self.stabiliser(0)) else { return };
        let variables = self.is_chosen.len() as Point..group.points() as Point;
        let images = variables.map(|point| word.map_or(point, |word| word.apply(point) as Point));
        reason.replace((level, literal, images.collect()));
    }

    /// The stabiliser of the first `levels` literals of the path, unless it fixes all literals.
    pub(super) fn stabiliser(&self, levels: usize) -> Option<&Group> {
        self.nodes[levels].group.as_deref()
    }

    /// Searches the coset of the image `word^-1(path)`, which agrees with the path before level `from`.
    pub(super) fn least_image(
        &self,
        word: &Word,
        from: usize,
        poller: &mut Poller,
    ) -> Result<Image, Stopped> {
        let has = |literal: Literal| self.is_chosen[word.apply(literal)];
        for (level, step) in self.steps.iter().enumerate().skip(from) {
            if let Some(&literal) = self.smaller(step).iter().find(|&&literal| has(literal)) {
                self.note_reason(level, literal, Some(word));
                return Ok(Image::Smaller);
            }
            let Some((group, orbit)) = step.moved.as_deref() else {
                if has(step.literal) {
                    continue;
                }
                return Ok(Image::LargerOrUnknown);
            };
            let keeps_colour =
                |step: &Step| self.colours[word.apply(step.literal)] == self.colours[step.literal as usize];
            if level >= self.settled_from && !self.steps[..level].iter().rev().all(keeps_colour) {
                return Ok(Image::LargerOrUnknown);
            }
            poller.tick()?;
            for (place, &literal) in orbit.points.iter().enumerate() {
                if has(literal) {
                    let longer = Word { element: orbit.element(group, place), outer: Some(word) };
                    match self.least_image(if place == 0 { word } else { &longer }, level + 1, poller)? {
                        Image::LargerOrUnknown => {}
                        decided => return Ok(decided),
                    }
                }
            }
            return Ok(Image::LargerOrUnknown);
        }
        Ok(Image::Equal)
    }

    /// The size of the orbit of a whole path that has just been found canonical.
    pub(super) fn orbit_size(&self) -> Natural {
        let orbits = self.steps.iter().filter_map(|step| step.moved.as_deref());
        let cosets: Natural = orbits.map(|(_, orbit)| Natural::from(orbit.points.len())).product();
        let levels = self.automorphisms.chunk_by(|a, b| a.0 == b.0);
        cosets / levels.map(|level| Natural::from(level.len() + 1)).product::<Natural>()
    }
}

/// Counts steps of work, and polls a control now and then.
pub(super) struct Poller<'a> {
    control: &'a Control,
    pub(super) ticks: u64,
}

impl<'a> Poller<'a> {
    pub(super) fn new(control: &'a Control) -> Self {
        Self { control, ticks: 0 }
    }

    #[inline]
    pub(super) fn tick(&mut self) -> Result<(), Stopped> {
        self.ticks += 1;
        if self.ticks.is_multiple_of(1024) { self.control.check() } else { Ok(()) }
    }
}
