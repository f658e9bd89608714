//! Lists the orbit of a canonical path without storing it.
//!
//! Products of one transversal element for each level give every image of the path, once for each of its
//! automorphisms. Of those, the one is kept that sends each literal below all others to which an
//! automorphism fixing the earlier ones takes it.

use termorder_control::{Control, Stopped};

use super::canonical_path::{CanonicalPath, Poller};
use super::group::Symmetries;
use super::stabiliser_chain::{Permutation, Point, identity};
use crate::tree::{ChoiceTree, Literal};

/// A level of the path whose literal is moved, and for which a transversal element is being chosen.
struct Choice {
    level: usize,
    /// The place in the orbit of that literal which is tried next.
    place: usize,
    /// The product of the elements of the earlier levels.
    product: Vec<Point>,
}

/// A cursor over the images of one canonical path after another.
pub(crate) struct OrbitListing {
    path: CanonicalPath,
    identity: Permutation,
    /// For each level, the earlier levels whose image must be smaller.
    above: Vec<Vec<usize>>,
    choices: Vec<Choice>,
    spare_products: Vec<Vec<Point>>,
    /// Whether the first image is still to come.
    is_new: bool,
    /// The literals of the current image, in no order.
    pub(crate) literals: Vec<Literal>,
    /// The image of each variable under the symmetry that gives the current image.
    pub(crate) variables: Vec<usize>,
}

impl OrbitListing {
    /// Returns `None` if each orbit is a single path.
    pub(crate) fn new(symmetries: &Symmetries, tree: &ChoiceTree) -> Option<Self> {
        let group = symmetries.group.clone()?;
        Some(Self {
            identity: identity(group.points()),
            path: CanonicalPath::new(group, tree.literal_count()),
            above: vec![Vec::new(); tree.levels()],
            choices: Vec::new(),
            spare_products: Vec::new(),
            is_new: false,
            literals: vec![0; tree.levels()],
            variables: Vec::new(),
        })
    }

    /// Begins the orbit of a whole path. Returns false if that path is not canonical.
    pub(crate) fn start(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        control: &Control,
    ) -> Result<bool, Stopped> {
        let current = &mut self.path;
        let shared = current.steps.iter().zip(path).take_while(|(step, l)| step.literal == **l).count();
        while current.steps.len() > shared {
            current.pop();
        }
        for (level, &literal) in path.iter().enumerate().skip(shared) {
            current.expand(tree.literals(level));
            if !current.may_follow(literal) {
                return Ok(false);
            }
            current.push(literal, control)?;
        }
        self.is_new = current.is_least(tree, 0, &mut Poller::new(control))?;
        self.above.iter_mut().for_each(Vec::clear);
        current
            .automorphisms
            .iter()
            .for_each(|&(level, literal)| self.above[tree.level(literal)].push(level));
        self.spare_products.extend(self.choices.drain(..).map(|choice| choice.product));
        Ok(self.is_new)
    }

    /// Moves to the next image, which is at first the path itself. Returns false after the last.
    pub(crate) fn advance(&mut self, tree: &ChoiceTree, control: &Control) -> Result<bool, Stopped> {
        let Self { path, identity, above, choices, spare_products, is_new, literals, variables } = self;
        let mut admit = |level: usize, image: Literal| {
            literals[level] = image;
            above[level].iter().all(|&earlier| literals[earlier] < image)
        };
        let mut poller = Poller::new(control);
        'search: loop {
            // The element so far is `outer` after `inner`. They are multiplied only if a further factor follows.
            let (from, outer, inner): (usize, &[Point], &[Point]) = if std::mem::take(is_new) {
                (0, identity, identity)
            } else {
                poller.tick()?;
                let Some(choice) = choices.last_mut() else { return Ok(false) };
                let (group, orbit) = path.steps[choice.level].moved.as_deref().expect("the level is moved");
                let is_admitted =
                    |&place: &usize| admit(choice.level, choice.product[orbit.points[place] as usize]);
                let Some(place) = (choice.place..orbit.points.len()).find(is_admitted) else {
                    spare_products.extend(choices.pop().map(|choice| choice.product));
                    continue;
                };
                choice.place = place + 1;
                (choice.level + 1, &choice.product, orbit.element(group, place))
            };
            for (level, step) in path.steps.iter().enumerate().skip(from) {
                if step.moved.is_some() {
                    let mut product = spare_products.pop().unwrap_or_default();
                    product.clear();
                    product.extend(inner.iter().map(|&point| outer[point as usize]));
                    choices.push(Choice { level, place: 0, product });
                    continue 'search;
                }
                if !admit(level, outer[inner[step.literal as usize] as usize]) {
                    continue 'search;
                }
            }
            let first = tree.literal_count();
            variables.clear();
            variables.extend(inner[first..].iter().map(|&point| outer[point as usize] as usize - first));
            return Ok(true);
        }
    }
}
