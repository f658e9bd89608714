//! Decides exactly whether one permutation of the variables is a symmetry, and finds how it moves the literals.
//!
//! A class depends only on the supports of the generators, and generators with the same support have the same
//! leading monomial in every class. So the `k`-th generator of one support is always sent to the `k`-th of its
//! image, whichever of them its coefficients match. That makes the action on literals a group action.

use rustc_hash::FxHashMap;
use termorder_control::Control;
use termorder_poly::{Exponent, Polynomial, TermOrder};

use super::scalings::{self, Matching, SupportImage, TooHard};
use super::stabiliser_chain::{Permutation, Point};
use crate::Error;
use crate::tree::ChoiceTree;

/// What a permutation of the variables must do to count as a symmetry. Each kind includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymmetryKind {
    /// It maps each generator to a multiple of a generator.
    Permutations,
    /// It does so if each variable is also scaled, perhaps in an extension of the field.
    Scalings,
    /// It maps the supports of the generators to each other. That keeps the classes, but not their verdicts.
    Supports,
}

pub(super) struct SymmetryTest<'a> {
    tree: &'a ChoiceTree,
    kind: SymmetryKind,
    degrees: Option<&'a [u64]>,
    control: &'a Control,
    generators: FxHashMap<&'a Polynomial, usize>,
    /// The generators that have each support.
    by_support: FxHashMap<Vec<&'a [Exponent]>, Vec<usize>>,
    /// For each term of each generator, a hash that all symmetries keep. It is empty for plain permutations.
    pub(super) term_colours: Vec<Vec<u64>>,
    /// The visits to exponents so far.
    pub(super) work: usize,
    /// The work after which the answers of [`SymmetryTest::lift`] may be a false "no".
    effort: usize,
}

fn permuted(exponents: &[Exponent], images: &[usize]) -> Vec<Exponent> {
    let mut image = vec![0; exponents.len()];
    exponents.iter().zip(images).for_each(|(&exponent, &variable)| image[variable] = exponent);
    image
}

impl<'a> SymmetryTest<'a> {
    pub(super) fn new(
        tree: &'a ChoiceTree,
        kind: SymmetryKind,
        degrees: Option<&'a [u64]>,
        effort: usize,
        control: &'a Control,
    ) -> Result<Self, Error> {
        let mut by_support = FxHashMap::<_, Vec<usize>>::default();
        for (generator, f) in tree.generators.iter().enumerate() {
            by_support
                .entry(f.terms().map(|(exponents, _)| exponents).collect())
                .or_default()
                .push(generator);
        }
        let term_colours = match kind {
            SymmetryKind::Permutations => Vec::new(),
            SymmetryKind::Scalings => scalings::term_colours(&tree.generators, control)?,
            SymmetryKind::Supports => tree.generators.iter().map(|f| vec![0; f.len()]).collect(),
        };
        let generators = tree.generators.iter().zip(0..).collect();
        Ok(Self { tree, kind, degrees, control, generators, by_support, term_colours, work: 0, effort })
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.work > self.effort
    }

    /// The action on all points of a permutation of the variables, if that is a symmetry.
    pub(super) fn lift(&mut self, images: &[usize]) -> Result<Option<Permutation>, Error> {
        let tree = self.tree;
        let keeps = |degrees: &[u64]| images.iter().zip(degrees).all(|(&image, d)| degrees[image] == *d);
        if !self.degrees.is_none_or(keeps) {
            return Ok(None);
        }
        let is_settled = self.kind == SymmetryKind::Supports || self.plain_matching(images)?.is_some();
        if !is_settled && self.kind == SymmetryKind::Permutations {
            return Ok(None);
        }
        let mut work = 0;
        let supports = self.map_supports(images, &mut work)?;
        let mut is_symmetry = is_settled;
        if let (Some(supports), false) = (&supports, is_settled) {
            let matching = Matching::new(&tree.generators, &self.term_colours, supports, self.control);
            (is_symmetry, work) = match matching.find(self.effort.saturating_sub(self.work)) {
                Ok((targets, spent)) => (targets.is_some(), work + spent),
                Err(TooHard) => self.control.check().map(|()| (false, usize::MAX))?,
            };
        }
        // The work on plain permutations is counted as in checkpoints of format 1, whose group is found anew.
        if self.kind != SymmetryKind::Permutations {
            self.spend(work);
        }
        Ok(supports.filter(|_| is_symmetry).map(|supports| self.action(&supports, images)))
    }

    /// The generator that a symmetry maps each one to, up to scalars. Returns `None` if that is too hard to find.
    pub(super) fn matching(&mut self, images: &[usize]) -> Result<Option<Vec<usize>>, Error> {
        if let Some(targets) = self.plain_matching(images)? {
            return Ok(Some(targets));
        }
        let Some(supports) = self.map_supports(images, &mut 0)? else { return Ok(None) };
        if self.kind == SymmetryKind::Supports {
            let mut targets = vec![0; self.tree.generators.len()];
            let pairs = supports.iter().flat_map(|support| support.sources.iter().zip(&support.targets));
            pairs.for_each(|(&source, &target)| targets[source] = target);
            return Ok(Some(targets));
        }
        let found = Matching::new(&self.tree.generators, &self.term_colours, &supports, self.control)
            .find(usize::MAX);
        self.control.check()?;
        Ok(found.ok().and_then(|(targets, _)| targets))
    }

    /// The generator that the permutation maps each one to a multiple of, if it does so with no scaling.
    fn plain_matching(&mut self, images: &[usize]) -> Result<Option<Vec<usize>>, Error> {
        let (tree, grevlex, mut targets) = (self.tree, TermOrder::grevlex(), Vec::new());
        for f in &tree.generators {
            self.control.check()?;
            self.spend(8 * f.len() * tree.variables);
            let terms = f.terms().map(|(exponents, c)| (permuted(exponents, images), c.clone()));
            let image = Polynomial::from_terms(f.field(), tree.variables, terms)?.monic(&grevlex);
            let Some(&target) = self.generators.get(&image) else { return Ok(None) };
            targets.push(target);
        }
        let is_true =
            tree.extension.as_ref().map_or(Ok(true), |exact| exact.has_symmetry(images, self.control))?;
        Ok(is_true.then_some(targets))
    }

    pub(super) fn spend(&mut self, work: usize) {
        self.work = self.work.saturating_add(work);
    }

    /// Where each support goes, or `None` if the supports are not mapped to each other.
    fn map_supports(&self, images: &[usize], work: &mut usize) -> Result<Option<Vec<SupportImage>>, Error> {
        let (tree, grevlex) = (self.tree, TermOrder::grevlex());
        let mut all = Vec::new();
        for (support, sources) in &self.by_support {
            self.control.check()?;
            *work += 8 * support.len() * tree.variables;
            let mut moved: Vec<_> =
                support.iter().map(|monomial| permuted(monomial, images)).zip(0..).collect();
            moved.sort_unstable_by(|a, b| grevlex.compare(&b.0, &a.0));
            let image: Vec<&[Exponent]> = moved.iter().map(|(monomial, _)| monomial.as_slice()).collect();
            let lookup: &FxHashMap<Vec<&[Exponent]>, _> = &self.by_support;
            let Some(targets) = lookup.get(&image).filter(|targets| targets.len() == sources.len()) else {
                return Ok(None);
            };
            let mut terms = vec![0; moved.len()];
            moved.iter().enumerate().for_each(|(image, &(_, term))| terms[term] = image);
            all.push(SupportImage { sources: sources.clone(), targets: targets.clone(), terms });
        }
        all.sort_unstable_by_key(|support| (support.sources.len(), support.sources[0]));
        Ok(Some(all))
    }

    /// The permutation of the literals and then of the variables. Vertices go to vertices, so it exists.
    fn action(&self, supports: &[SupportImage], images: &[usize]) -> Permutation {
        let tree = self.tree;
        let mut permutation = vec![0; tree.literal_count()];
        for SupportImage { sources, targets, terms } in supports {
            let levels = |generators: &[usize]| -> Vec<usize> {
                generators.iter().filter_map(|generator| generator.checked_sub(tree.fixed.len())).collect()
            };
            let mut literal_of_term = vec![0; terms.len()];
            for (source, target) in levels(sources).into_iter().zip(levels(targets)) {
                tree.literals(target).for_each(|literal| literal_of_term[tree.term(literal).1] = literal);
                for literal in tree.literals(source) {
                    permutation[literal as usize] = literal_of_term[terms[tree.term(literal).1]];
                }
            }
        }
        permutation.extend(images.iter().map(|&image| (tree.literal_count() + image) as Point));
        permutation.into()
    }
}
