//! Refutes a graded basis by counting leading monomials in one multidegree.
//!
//! For a basis, the products in a graded piece have as many different leading monomials as their rank. The rank
//! does not depend on the class, and a lower bound is enough to refute. Products are sorted by their last
//! generator, so too many repeated leading monomials can show on a prefix of a path. A piece that has once
//! refuted a class is checked at that level from then on.

use std::sync::{Arc, OnceLock};

use termorder_control::{Control, Stopped};
use termorder_machine::hash::{monomial_hash, variable_hash};

use super::graded_pieces::{GradedPieces, MAX_FACTORS, Product, Reach};
use super::sample::Sampler;
use crate::Error;
use crate::tree::{ChoiceTree, Literal};

/// A count whose table is made when it is first needed, by whichever thread that is.
#[derive(Clone)]
pub(crate) struct LazyCount {
    reach: Reach,
    grading: Arc<[u64]>,
    /// The count before it has learnt anything; `None` inside if there can be no count.
    shared: Arc<OnceLock<Option<MonomialCount>>>,
    own: Option<MonomialCount>,
}

impl LazyCount {
    pub(crate) fn new(reach: Reach, grading: &[u64]) -> Self {
        Self { reach, grading: grading.into(), shared: Arc::default(), own: None }
    }

    /// Whether a piece that has refuted a class at the last level of `path` refutes this path too.
    #[inline]
    pub(crate) fn refutes(&mut self, tree: &ChoiceTree, path: &[Literal]) -> bool {
        self.own.as_mut().is_some_and(|count| count.refute(tree, path))
    }

    /// The degree and the colour, as `generic_degrees` gives it, of the piece that has last refuted a path.
    pub(crate) fn last_piece(&self) -> Option<(u128, u64)> {
        self.own.as_ref().and_then(|count| Some(count.shared.pieces.get(count.refuter)?.degree))
    }

    /// Checks a class against every piece. If it fails, returns the number of levels that show it.
    pub(crate) fn learn(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        if self.own.is_none() {
            if self.shared.get().is_none() {
                let count = MonomialCount::new(self.reach, tree, &self.grading, control)?;
                self.shared.get_or_init(|| count);
            }
            self.own = self.shared.get().cloned().flatten();
        }
        Ok(self.own.as_mut().map_or(Ok(None), |count| count.learn(tree, path, control))?)
    }
}

/// One thread's use of the graded pieces.
#[derive(Clone)]
struct MonomialCount {
    shared: Arc<GradedPieces>,
    /// For each level, the pieces that are checked there.
    by_level: Vec<Vec<usize>>,
    /// The hash of each literal.
    hashes: Arc<[u64]>,
    /// A zero, and the hash of the leading monomial of each factor so far.
    leads: Vec<u64>,
    /// The hashes of the products of one piece.
    sums: Vec<u64>,
    /// An open-addressed table of those products, counted from 1.
    table: Vec<u16>,
    difference: Vec<i64>,
    /// The piece that has last refuted a path.
    refuter: usize,
}

impl MonomialCount {
    /// Returns `None` if the generators cannot be reduced modulo a prime.
    fn new(
        reach: Reach,
        tree: &ChoiceTree,
        grading: &[u64],
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let Some(sampler) = Sampler::new(tree, control)? else { return Ok(None) };
        let fixed = tree.leading_monomials(&[]).map(monomial_hash);
        Ok(Some(Self {
            shared: Arc::new(GradedPieces::new(reach, tree, grading, sampler, control)?),
            by_level: vec![Vec::new(); tree.levels()],
            hashes: (0..tree.literal_count() as Literal)
                .map(|literal| monomial_hash(tree.monomial(literal)))
                .collect(),
            leads: [0].into_iter().chain((0..tree.variables).map(variable_hash)).chain(fixed).collect(),
            sums: Vec::new(),
            table: Vec::new(),
            difference: Vec::new(),
            refuter: 0,
        }))
    }

    /// How many repeats a piece can take; `None` if this class has none, so that it need not be known.
    ///
    /// Products with different leading monomials are independent. In an algebra they mostly span the piece, which one
    /// combination of the others shows at less cost than the whole rank.
    fn spare(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        piece: usize,
        control: &Control,
    ) -> Result<Option<usize>, Stopped> {
        let known = self.shared.pieces[piece].spare.get().copied();
        if known.is_some() || self.excess(tree, path, piece, 0, false).is_none() {
            return Ok(known);
        }
        if self.shared.reach.spans_ideal() {
            let products = self.shared.products(piece);
            let spare = products.len() - self.shared.rank_of_multiples(tree, products, control)?;
            return Ok(Some(*self.shared.pieces[piece].spare.get_or_init(|| spare)));
        }
        self.excess(tree, path, piece, usize::MAX, false);
        let (shared, products) = (&self.shared, self.shared.products(piece));
        let mut is_first = vec![false; products.len()];
        self.table
            .iter()
            .filter(|&&entry| entry > 0)
            .for_each(|&entry| is_first[usize::from(entry - 1)] = true);
        let part = |wanted: bool| -> Vec<Product> {
            products.iter().zip(&is_first).filter(|(_, first)| **first == wanted).map(|(p, _)| *p).collect()
        };
        let firsts = part(true);
        let mut rank = firsts.len();
        if shared.rank(tree, &firsts, &part(false), control)? > rank {
            rank = shared.rank(tree, products, &[], control)?.max(rank + 1);
        }
        Ok(Some(*shared.pieces[piece].spare.get_or_init(|| products.len() - rank)))
    }

    fn load(&mut self, tree: &ChoiceTree, path: &[Literal]) {
        self.leads.truncate(1 + tree.variables + tree.fixed.len());
        self.leads.extend(path.iter().map(|&literal| self.hashes[literal as usize]));
    }

    /// The generator at which more than `spare` products of a piece have repeated a leading monomial.
    /// Hashes find the repeats, and with `exact` the exponents confirm them.
    fn excess(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        piece: usize,
        spare: usize,
        exact: bool,
    ) -> Option<usize> {
        let products = self.shared.products(piece);
        let is_known = |product: &Product| product.last() + 1 < self.leads.len();
        let known = if products.last().is_some_and(is_known) {
            products.len()
        } else {
            products.partition_point(is_known)
        };
        let (products, leads) = (&products[..known], &self.leads[..]);
        if known <= spare.saturating_add(1) && spare < usize::MAX {
            return None;
        }
        self.sums.clear();
        match self.shared.most_factors {
            ..=2 => self.sums.extend(products.iter().map(|product| product.hash::<2>(leads))),
            3 => self.sums.extend(products.iter().map(|product| product.hash::<3>(leads))),
            _ => self.sums.extend(products.iter().map(|product| product.hash::<MAX_FACTORS>(leads))),
        }
        // The table is so sparse that a second probe is rare, and the loop has no other uncertain branch.
        let size = (16 * products.len()).next_power_of_two().clamp(2, 1 << 14);
        self.table.clear();
        self.table.resize(size, 0);
        let (sums, table, shift, mut repeats) = (&self.sums[..], &mut self.table[..], 64 - size.ilog2(), 0);
        for (index, &hash) in sums.iter().enumerate() {
            let mut slot = (hash >> shift) as usize;
            let first = loop {
                let entry = usize::from(table[slot]);
                let first = std::hint::select_unpredictable(entry == 0, index, entry.wrapping_sub(1));
                if sums[first] == hash {
                    break first;
                }
                slot = (slot + 1) & (size - 1);
            };
            table[slot] = first as u16 + 1;
            let mut is_confirmed =
                || same_lead(tree, path, &products[index], &products[first], &mut self.difference);
            repeats += usize::from(if exact { first != index && is_confirmed() } else { first != index });
            if repeats > spare {
                return Some(products[index].last() - tree.variables);
            }
        }
        None
    }

    fn proved_excess(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        piece: usize,
        spare: usize,
    ) -> Option<usize> {
        self.excess(tree, path, piece, spare, false).and_then(|_| self.excess(tree, path, piece, spare, true))
    }

    #[inline]
    fn refute(&mut self, tree: &ChoiceTree, path: &[Literal]) -> bool {
        let level = path.len() - 1;
        if self.by_level[level].is_empty() {
            return false;
        }
        self.load(tree, path);
        let refuter = (0..self.by_level[level].len()).find(|&place| {
            let piece = self.by_level[level][place];
            let spare = self.shared.pieces[piece].spare.get().copied();
            spare.and_then(|spare| self.proved_excess(tree, path, piece, spare)).is_some()
        });
        // It is tried first next time.
        let Some(place) = refuter else { return false };
        self.refuter = self.by_level[level][place];
        self.by_level[level][..=place].rotate_right(1);
        true
    }

    fn learn(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        control: &Control,
    ) -> Result<Option<usize>, Stopped> {
        self.load(tree, path);
        let mut fewest = None;
        for piece in 0..self.shared.pieces.len() {
            let Some(spare) = self.spare(tree, path, piece, control)? else { continue };
            let Some(generator) = self.proved_excess(tree, path, piece, spare) else { continue };
            let levels = tree.levels_through(generator);
            if fewest.is_none_or(|fewest| levels < fewest) {
                (fewest, self.refuter) = (Some(levels), piece);
            }
            if let Some(level) = levels.checked_sub(1)
                && !self.by_level[level].contains(&piece)
            {
                self.by_level[level].push(piece);
            }
        }
        Ok(fewest)
    }
}

fn same_lead(
    tree: &ChoiceTree,
    path: &[Literal],
    a: &Product,
    b: &Product,
    difference: &mut Vec<i64>,
) -> bool {
    difference.clear();
    difference.resize(tree.variables, 0);
    for (factor, sign) in a.factors().map(|f| (f, 1)).chain(b.factors().map(|f| (f, -1))) {
        let Some(generator) = factor.checked_sub(tree.variables) else {
            difference[factor] += sign;
            continue;
        };
        let lead = match generator.checked_sub(tree.fixed.len()) {
            Some(level) => tree.monomial(path[level]),
            None => tree.generators[generator].exponents(tree.fixed[generator]),
        };
        difference.iter_mut().zip(lead).for_each(|(entry, &e)| *entry += sign * i64::from(e));
    }
    difference.iter().all(|&entry| entry == 0)
}

#[cfg(test)]
mod tests {
    use termorder_poly::{ReadOptions, read};

    use super::*;

    #[test]
    fn a_failure_in_degree_three_needs_the_table_of_triples() {
        // When y^3 leads, the least relation is y^3 * (x^3)^2 = (x^2*y)^3, and it does not lift.
        let (system, control) =
            (read("x^3, x^2*y, y^3 + y*z^2", &ReadOptions::default()).unwrap(), Control::new());
        let tree = ChoiceTree::new(3, &system.polynomials, &control).unwrap();
        let [mut pairs, mut triples] = [Reach::Pairs, Reach::Triples]
            .map(|reach| MonomialCount::new(reach, &tree, &[1; 3], &control).unwrap().unwrap());
        assert_eq!(pairs.learn(&tree, &[0], &control), Ok(None));
        assert_eq!(triples.learn(&tree, &[0], &control), Ok(Some(1)));
        assert!(triples.refute(&tree, &[0]) && !triples.refute(&tree, &[1]));
    }
}
