//! The inequalities of each literal: the directions from the other vertices of its polytope to it.
//!
//! They are primitive and interned, since generators share many. They are found when a literal is first
//! tried, which symmetry spares most literals of a large polytope. Their numbers depend on that history,
//! but their order within a literal does not.

use std::ops::Range;

use rustc_hash::FxHashMap;
use termorder_machine::hash::monomial_hash;
use termorder_poly::Exponent;

use super::choice_tree::{ChoiceTree, Literal};
use super::newton_vertices::{Row, difference};

/// An interned row. `direction ^ 1` is its negative.
pub(crate) type Direction = u32;

/// How many of the shortest directions are tried as a summand of a longer one.
const SUMMANDS: usize = 48;

#[derive(Debug)]
pub(crate) struct Directions {
    rows: Vec<Row>,
    index: FxHashMap<Row, Direction>,
    /// For each literal that has been tried, its part of `lists`.
    ranges: Vec<Option<Range<usize>>>,
    lists: Vec<Direction>,
    /// For each entry of `lists`, the literal that the direction comes from.
    origins: Vec<Literal>,
}

impl Directions {
    pub(crate) fn new(tree: &ChoiceTree) -> Self {
        let ranges = vec![None; tree.literal_count()];
        Self { rows: Vec::new(), index: FxHashMap::default(), ranges, lists: Vec::new(), origins: Vec::new() }
    }

    /// The number of directions so far.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub(crate) fn row(&self, direction: Direction) -> &[(u32, i32)] {
        &self.rows[direction as usize]
    }

    #[inline]
    pub(crate) fn is_prepared(&self, literal: Literal) -> bool {
        self.ranges[literal as usize].is_some()
    }

    /// The directions of a literal that has been prepared.
    #[inline]
    pub(crate) fn of(&self, literal: Literal) -> &[Direction] {
        &self.lists[self.ranges[literal as usize].clone().expect("the literal has been prepared")]
    }

    /// For each of those directions, the sibling that it comes from.
    pub(crate) fn origins(&self, literal: Literal) -> &[Literal] {
        &self.origins[self.ranges[literal as usize].clone().expect("the literal has been prepared")]
    }

    /// Finds the directions of a literal with the monomial `u`.
    ///
    /// If `u + v = p + q` for vertices, `u - v` is the sum of `u - p` and `u - q`, and so no wall. It is
    /// heavier than both wherever `u` leads, so dropping such sums is never circular.
    #[cold]
    pub(crate) fn prepare(&mut self, tree: &ChoiceTree, literal: Literal) {
        let u = tree.monomial(literal);
        let distance = |v: &[Exponent]| u.iter().zip(v).map(|(a, b)| u64::from(a.abs_diff(*b))).sum::<u64>();
        let others = tree.literals(tree.level(literal)).filter(|&other| other != literal);
        let mut others: Vec<_> =
            others.map(|other| (monomial_hash(tree.monomial(other)), tree.monomial(other), other)).collect();
        others.sort_by_cached_key(|(_, v, _)| distance(v));
        let by_hash: FxHashMap<u64, &[Exponent]> = others.iter().map(|&(hash, v, _)| (hash, v)).collect();
        let (start, hash) = (self.lists.len(), monomial_hash(u));
        let mut kept: Vec<(u64, &[Exponent])> = Vec::new();
        for (v_hash, v, other) in others {
            let is_sum = kept.iter().take(SUMMANDS).any(|&(p_hash, p)| {
                let q = by_hash.get(&hash.wrapping_add(v_hash).wrapping_sub(p_hash));
                q.is_some_and(|q| (0..u.len()).all(|i| u[i] + v[i] == p[i] + q[i]))
            });
            if !is_sum {
                kept.push((v_hash, v));
                let mut row = Row::new();
                difference(u, v, &tree.coordinates, &mut row);
                let direction = self.intern(row);
                self.lists.push(direction);
                self.origins.push(other);
            }
        }
        self.ranges[literal as usize] = Some(start..self.lists.len());
    }

    fn intern(&mut self, mut row: Row) -> Direction {
        let is_negated = row[0].1 < 0;
        let negated = |row: &Row| row.iter().map(|&(i, value)| (i, -value)).collect::<Row>();
        if is_negated {
            row = negated(&row);
        }
        let direction = *self.index.entry(row).or_insert_with_key(|row| {
            self.rows.extend([row.clone(), negated(row)]);
            self.rows.len() as Direction - 2
        });
        direction | Direction::from(is_negated)
    }
}
