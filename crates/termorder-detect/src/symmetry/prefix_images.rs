//! A table that spares the test for a canonical path its first, and dearest, levels.
//!
//! Take the set `P` of the first `m` levels. The group may map it to only a few other sets: for the minors in six
//! columns of a matrix, one set for each choice of six columns. If a symmetry `g` makes the path smaller within `m`
//! levels, or keeps those levels, then that shows in the literals that the path has on the set `gP`. Carried back to
//! `P` by one fixed element for each set, these literals are a *pattern*. The same patterns come again and again,
//! so each is compared with the start of the path only once. It is smaller, or else the table has all the cosets
//! that make it equal, and only those are searched further.

use std::ops::Range;

use rustc_hash::FxHashMap;
use termorder_control::{Control, Stopped};

use super::canonical_path::{CanonicalPath, Image, Poller, Word};
use super::stabiliser_chain::{Group, Permutation, Point, compose, identity};
use crate::tree::{ChoiceTree, Literal};

/// The most images that a set of levels may have.
const MAX_IMAGES: usize = 512;
/// The table starts again when it has this many patterns, or this many points in its permutations.
const MAX_PATTERNS: usize = 1 << 19;
const MAX_POINTS: usize = 1 << 23;

/// `None` if a pattern is smaller than the start of the path, and otherwise its part of `PrefixImages::cosets`.
type Comparison = Option<Range<u32>>;

pub(super) struct PrefixImages {
    /// The number `m` of levels in the prefix.
    pub(super) levels: usize,
    /// For each image of the prefix: its last level, and an element that takes the prefix there. They ascend by
    /// their last level, so the prefix itself is first.
    images: Vec<(usize, Permutation)>,
    /// For each level, the images that hold it.
    holders: Vec<Vec<u32>>,
    /// A pattern is a number with one digit for each level of the prefix. This is what each literal adds to the
    /// patterns of the holders of its level.
    digits: Vec<Vec<u64>>,
    /// The literal of each level as it was last seen, and the patterns that these give.
    seen: Vec<Literal>,
    patterns: Vec<u64>,
    /// For each image, the pattern that it last had and how that compared.
    recent: Vec<Option<(u64, Comparison)>>,
    /// The start of the path that the table is for.
    prefix: Vec<Literal>,
    table: FxHashMap<u64, Comparison>,
    /// Elements that take the start of the path to a pattern, one from each coset of its stabiliser.
    cosets: Vec<Permutation>,
    is_in_pattern: Vec<bool>,
}

/// The images of the set of the first `levels` levels, each sorted, and for each but the first the earlier image
/// and the generator that lead to it. Returns `None` if they are too many.
#[expect(clippy::type_complexity)]
fn level_sets(tree: &ChoiceTree, group: &Group, levels: usize) -> Option<Vec<(Vec<usize>, (usize, usize))>> {
    let mut sets = vec![((0..levels).collect::<Vec<_>>(), (0, 0))];
    let mut known: FxHashMap<Vec<usize>, ()> = [(sets[0].0.clone(), ())].into_iter().collect();
    let mut place = 0;
    while place < sets.len() {
        for (index, generator) in group.generators().iter().enumerate() {
            let moved = |&level: &usize| tree.level(generator[tree.literals(level).start as usize]);
            let mut image: Vec<usize> = sets[place].0.iter().map(moved).collect();
            image.sort_unstable();
            if known.insert(image.clone(), ()).is_none() {
                sets.push((image, (place, index)));
            }
        }
        if sets.len() > MAX_IMAGES || sets.len() * group.points() > MAX_POINTS {
            return None;
        }
        place += 1;
    }
    Some(sets)
}

/// The lengths of prefix that are worth a table, ascending. They have fewer images than their neighbours, and
/// their patterns fit a word.
pub(super) fn useful_lengths(
    tree: &ChoiceTree,
    group: &Group,
    control: &Control,
) -> Result<Vec<usize>, Stopped> {
    let (mut sizes, mut patterns) = (vec![usize::MAX], Some(1u64));
    while sizes.len() <= tree.levels() && patterns.is_some() {
        control.check()?;
        let levels = sizes.len();
        patterns = patterns.and_then(|count| count.checked_mul(tree.literals(levels - 1).len() as u64));
        sizes.push(level_sets(tree, group, levels).map_or(usize::MAX, |sets| sets.len()));
    }
    Ok((1..sizes.len() - 1).filter(|&m| sizes[m] <= sizes[m - 1] && sizes[m] < sizes[m + 1]).collect())
}

impl PrefixImages {
    /// An empty table for one of the [`useful_lengths`].
    pub(super) fn new(tree: &ChoiceTree, group: &Group, levels: usize) -> Self {
        let mut images: Vec<(usize, Permutation)> = Vec::new();
        for (set, (parent, generator)) in level_sets(tree, group, levels).expect("the length is useful") {
            let reach =
                |(_, element): &(usize, Permutation)| compose(&group.generators()[generator], element);
            let element = images.get(parent).map_or_else(|| identity(group.points()), reach);
            images.push((set[levels - 1], element));
        }
        images.sort_by_key(|(last, _)| *last);

        let (mut holders, mut digits) =
            (vec![Vec::new(); tree.levels()], vec![Vec::new(); tree.literal_count()]);
        let mut patterns = vec![0; images.len()];
        for (image, (_, element)) in images.iter().enumerate() {
            let mut unit = 1;
            for literals in (0..levels).map(|level| tree.literals(level)) {
                let target = tree.level(element[literals.start as usize]);
                holders[target].push(image as u32);
                for (literal, digit) in literals.clone().zip(0..) {
                    digits[element[literal as usize] as usize].push(digit * unit);
                }
                patterns[image] += digits[tree.literals(target).start as usize][holders[target].len() - 1];
                unit *= literals.len() as u64;
            }
        }
        Self {
            levels,
            holders,
            digits,
            seen: (0..tree.levels()).map(|level| tree.literals(level).start).collect(),
            patterns,
            recent: vec![None; images.len()],
            images,
            prefix: Vec::new(),
            table: FxHashMap::default(),
            cosets: Vec::new(),
            is_in_pattern: vec![false; tree.literal_count()],
        }
    }

    /// The number of images on which `path` has all its literals.
    fn covered(&self, path: &CanonicalPath) -> usize {
        self.images.partition_point(|(last, _)| *last < path.steps.len())
    }

    /// Compares each pattern of a path of at least `levels` literals with its start. Returns false if one is smaller.
    pub(super) fn has_least_start(
        &mut self,
        tree: &ChoiceTree,
        path: &CanonicalPath,
        poller: &mut Poller,
    ) -> Result<bool, Stopped> {
        let start = path.steps[..self.levels].iter().map(|step| step.literal);
        let is_full = self.table.len() > MAX_PATTERNS || self.cosets.len() * self.digits.len() > MAX_POINTS;
        if is_full || !start.clone().eq(self.prefix.iter().copied()) {
            self.prefix = start.collect();
            self.table.clear();
            self.cosets.clear();
            self.recent.fill(None);
        }
        for ((step, seen), holders) in path.steps.iter().zip(&mut self.seen).zip(&self.holders) {
            if step.literal != *seen {
                let changes = self.digits[*seen as usize].iter().zip(&self.digits[step.literal as usize]);
                for (&image, (old, new)) in holders.iter().zip(changes) {
                    let pattern = &mut self.patterns[image as usize];
                    *pattern = *pattern - old + new;
                }
                *seen = step.literal;
            }
        }
        for image in (0..self.covered(path)).rev() {
            let pattern = self.patterns[image];
            if self.recent[image].as_ref().is_none_or(|(last, _)| *last != pattern) {
                poller.tick()?;
                let comparison = match self.table.get(&pattern) {
                    Some(comparison) => comparison.clone(),
                    None => self.compare(tree, path, pattern, poller)?,
                };
                self.recent[image] = Some((pattern, comparison));
            }
            if matches!(self.recent[image], Some((_, None))) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Searches the cosets that [`PrefixImages::has_least_start`] has just found equal to the start of the path,
    /// but for the stabiliser of that start. It ends at the first whose least image is not larger than the path.
    pub(super) fn least_image(&self, path: &CanonicalPath, poller: &mut Poller) -> Result<Image, Stopped> {
        for image in 0..self.covered(path) {
            let Some((_, Some(cosets))) = &self.recent[image] else { continue };
            let outer = Word { element: &self.images[image].1, outer: None };
            for element in &self.cosets[cosets.start as usize..cosets.end as usize] {
                if image == 0 && self.prefix.iter().all(|&literal| element[literal as usize] == literal) {
                    continue;
                }
                poller.tick()?;
                match path.least_image(&Word { element, outer: Some(&outer) }, self.levels, poller)? {
                    Image::LargerOrUnknown => {}
                    decided => return Ok(decided),
                }
            }
        }
        Ok(Image::LargerOrUnknown)
    }

    /// Enters a new pattern in the table.
    #[cold]
    fn compare(
        &mut self,
        tree: &ChoiceTree,
        path: &CanonicalPath,
        pattern: u64,
        poller: &mut Poller,
    ) -> Result<Comparison, Stopped> {
        self.is_in_pattern.fill(false);
        let mut rest = pattern;
        for literals in (0..self.levels).map(|level| tree.literals(level)) {
            self.is_in_pattern[literals.start as usize + (rest % literals.len() as u64) as usize] = true;
            rest /= literals.len() as u64;
        }
        let (first, mut cosets) = (self.cosets.len(), Vec::new());
        let unit = Word { element: &self.images[0].1, outer: None };
        let is_smaller = self.find_cosets(path, &unit, 0, &mut cosets, poller)?;
        let comparison = (!is_smaller).then(|| {
            self.cosets.append(&mut cosets);
            first as u32..self.cosets.len() as u32
        });
        self.table.insert(pattern, comparison.clone());
        Ok(comparison)
    }

    /// Collects the cosets below `word` that take the start of the path to the pattern, where `word` does so before
    /// level `from`. Returns true as soon as an image of the pattern is smaller than that start.
    fn find_cosets(
        &self,
        path: &CanonicalPath,
        word: &Word,
        from: usize,
        cosets: &mut Vec<Permutation>,
        poller: &mut Poller,
    ) -> Result<bool, Stopped> {
        let has = |literal: Literal| self.is_in_pattern[word.apply(literal)];
        for (level, step) in path.steps[..self.levels].iter().enumerate().skip(from) {
            if path.smaller(step).iter().any(|&literal| has(literal)) {
                return Ok(true);
            }
            let Some((group, orbit)) = step.moved.as_deref() else {
                if has(step.literal) {
                    continue;
                }
                return Ok(false);
            };
            poller.tick()?;
            for (place, &literal) in orbit.points.iter().enumerate() {
                if has(literal) {
                    let longer = Word { element: orbit.element(group, place), outer: Some(word) };
                    if self.find_cosets(
                        path,
                        if place == 0 { word } else { &longer },
                        level + 1,
                        cosets,
                        poller,
                    )? {
                        return Ok(true);
                    }
                }
            }
            return Ok(false);
        }
        cosets.push((0..self.digits.len() as Literal).map(|literal| word.apply(literal) as Point).collect());
        Ok(false)
    }
}
