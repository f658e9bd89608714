//! The order in which the literals of each level are tried.
//!
//! It is a term order, so the first path of the search is that order's class. Any choice gives the same
//! classes. When one SAGBI class is wanted, a good one is looked for first: a SAGBI basis has as many
//! different products of leading monomials as can be, and the known ones are mostly lexicographic in an
//! order of the variables that follows their structure.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;
use termorder_control::{Control, Stopped};
use termorder_machine::hash::monomial_hash;
use termorder_poly::Exponent;

use super::choice_tree::{ChoiceTree, Literal};

/// The most products that are formed to score one order, and the most pairs of variables that are compared.
const MAX_WORK: usize = 1 << 23;
/// The number of variables from which a structured order is grown.
const STARTS: usize = 2;

/// Lex or grevlex, for some order of the variables.
#[derive(Clone, Debug)]
pub(crate) struct PromisingOrder {
    /// The variables, the largest first. Those that do not tell leading terms apart may be left out.
    variables: Vec<usize>,
    is_lex: bool,
}

impl PromisingOrder {
    /// Returns `Less` if `a` is tried before `b`.
    pub(crate) fn compare(&self, a: &[Exponent], b: &[Exponent]) -> Ordering {
        let degree = |m: &[Exponent]| self.variables.iter().map(|&v| u64::from(m[v])).sum::<u64>();
        let mut differences = self.variables.iter().map(|&v| a[v].cmp(&b[v])).filter(|order| order.is_ne());
        if self.is_lex {
            differences.next().map_or(Ordering::Equal, Ordering::reverse)
        } else {
            degree(b).cmp(&degree(a)).then_with(|| differences.next_back().unwrap_or(Ordering::Equal))
        }
    }

    fn path(&self, tree: &ChoiceTree) -> Vec<Literal> {
        let first =
            |level| tree.literals(level).min_by(|&a, &b| self.compare(tree.monomial(a), tree.monomial(b)));
        (0..tree.levels()).filter_map(first).collect()
    }

    /// Picks, among a few orders, the first with the most products of two leading monomials, and then of three.
    pub(crate) fn find(tree: &ChoiceTree, control: &Control) -> Result<Self, Stopped> {
        let mut candidates = Vec::new();
        let mut seen = FxHashSet::default();
        for mut variables in structured_orders(tree, control)?.into_iter().chain([tree.coordinates.clone()]) {
            for is_lex in [false, true, false, true] {
                control.check()?;
                let candidate = Self { variables: variables.clone(), is_lex };
                let path = candidate.path(tree);
                let leads: Vec<u64> = tree.leading_monomials(&path).map(monomial_hash).collect();
                if seen.insert(path) {
                    let products: Vec<(usize, u64)> = leads.iter().copied().enumerate().collect();
                    candidates.push((candidate, leads, products));
                }
                if is_lex {
                    variables.reverse();
                }
            }
        }
        for _ in 0..2 {
            if candidates.len() == 1 || candidates[0].1.len() * candidates[0].2.len() > MAX_WORK {
                break;
            }
            for (_, leads, products) in &mut candidates {
                control.check()?;
                // Factors come in ascending order, and a product is kept with its least last factor.
                let mut distinct = FxHashSet::default();
                let mut longer = Vec::new();
                for (factor, lead) in leads.iter().enumerate() {
                    let shorter = products.iter().take_while(|(last, _)| *last <= factor);
                    let hashes = shorter.map(|(_, hash)| lead.wrapping_add(*hash));
                    longer.extend(hashes.filter(|&hash| distinct.insert(hash)).map(|hash| (factor, hash)));
                }
                *products = longer;
            }
            let most = candidates.iter().map(|(_, _, products)| products.len()).max();
            candidates.retain(|(_, _, products)| Some(products.len()) == most);
        }
        Ok(candidates.swap_remove(0).0)
    }
}

/// Lexicographic breadth-first orders of a graph on the coordinates. Two are joined if they share a generator
/// but never a term, as the entries in one row or column of a matrix do in its minors.
fn structured_orders(tree: &ChoiceTree, control: &Control) -> Result<Vec<Vec<usize>>, Stopped> {
    let n = tree.coordinates.len();
    if n * n > MAX_WORK {
        return Ok(Vec::new());
    }
    let (mut share_generator, mut share_term) = (vec![false; n * n], vec![false; n * n]);
    let mark = |pairs: &mut [bool], used: &[usize]| {
        used.iter().for_each(|i| used.iter().for_each(|j| pairs[i * n + j] = true));
    };
    let mut starts = Vec::new();
    for level in 0..tree.levels() {
        let mut all = Vec::new();
        for literal in tree.literals(level) {
            control.check()?;
            let used: Vec<usize> =
                (0..n).filter(|&i| tree.monomial(literal)[tree.coordinates[i]] > 0).collect();
            mark(&mut share_term, &used);
            all.extend(used);
        }
        all.sort_unstable();
        all.dedup();
        mark(&mut share_generator, &all);
        if level == 0 {
            starts = all;
        }
    }
    let grow = |&start: &usize| {
        // Each variable that waits, with its rank by the sequence of its placed neighbours.
        let mut waiting: Vec<(usize, usize)> = (0..n).map(|i| (usize::from(i != start), i)).collect();
        let mut order = Vec::new();
        while let Some(place) = (0..waiting.len()).min_by_key(|&place| waiting[place]) {
            let next = waiting.swap_remove(place).1;
            order.push(tree.coordinates[next]);
            for (rank, i) in &mut waiting {
                *rank = 2 * *rank + usize::from(!share_generator[next * n + *i] || share_term[next * n + *i]);
            }
            waiting.sort_unstable();
            for (ties, rank) in waiting.chunk_by_mut(|a, b| a.0 == b.0).zip(0..) {
                ties.iter_mut().for_each(|entry| entry.0 = rank);
            }
        }
        control.check().map(|()| order)
    };
    starts.iter().take(STARTS).map(grow).collect()
}
