//! Which classes, or orbits of classes, share a wall.
//!
//! A class is named by its vertex: the sum of the leading exponents of the distinct generators. A symmetry
//! permutes its coordinates, and crossing a wall moves it along an edge of the Minkowski sum.

use std::collections::{BTreeSet, HashMap, HashSet};

use termorder_control::Control;
use termorder_poly::{Exponent, Integer, TermOrder};

use super::atlas::{Atlas, Cell};
use crate::error::{Error, Result};
use crate::text::grouped;

type Vertex = Vec<u64>;

/// The most coordinates in one orbit of vertices.
const LARGEST_ORBIT: usize = 1 << 24;

/// The pairs of cells that are neighbours, by their indices.
pub(super) fn edges(atlas: &Atlas, control: &Control) -> Result<Vec<[usize; 2]>> {
    let generators = &atlas.system.polynomials;
    let mut monic = HashSet::new();
    let distinct: Vec<usize> =
        (0..generators.len()).filter(|&i| monic.insert(generators[i].monic(&TermOrder::grevlex()))).collect();
    let vertex = |cell: &Cell, wall: Option<&[Integer]>| {
        let mut sum = vec![0; atlas.system.ring.variable_count()];
        for (f, term) in distinct.iter().filter_map(|&i| Some((&generators[i], cell.class.leading_terms[i]?)))
        {
            let terms = f.terms().map(|(exponents, _)| exponents);
            let lead = wall.map_or(f.exponents(term), |wall| lead_across(f.exponents(term), terms, wall));
            sum.iter_mut().zip(lead).for_each(|(total, &exponent)| *total += u64::from(exponent));
        }
        sum
    };
    let mut neighbours: HashMap<Vertex, Vec<usize>> = HashMap::new();
    for (index, cell) in atlas.cells.iter().enumerate() {
        control.check()?;
        cell.walls().for_each(|wall| neighbours.entry(vertex(cell, Some(wall))).or_default().push(index));
    }
    // Each edge is seen from both ends, so the largest orbit need not be listed.
    let largest = (0..atlas.cells.len()).max_by_key(|&index| &atlas.cells[index].class.orbit_size);
    let mut edges = BTreeSet::new();
    for (index, cell) in atlas.cells.iter().enumerate().filter(|(index, _)| Some(*index) != largest) {
        for member in orbit(vertex(cell, None), &atlas.symmetries, control)? {
            let others = neighbours.get(&member).into_iter().flatten().filter(|&&other| other != index);
            edges.extend(others.map(|&other| [index.min(other), index.max(other)]));
        }
    }
    Ok(edges.into_iter().collect())
}

/// The leading term just across `wall`: the term that lies farthest from `lead` against the wall's normal.
fn lead_across<'a>(
    lead: &'a [Exponent],
    terms: impl Iterator<Item = &'a [Exponent]>,
    wall: &[Integer],
) -> &'a [Exponent] {
    // A wall is parallel to the difference of two terms, so its entries fit.
    let wall: Vec<i64> = wall.iter().map(|entry| i64::try_from(entry).unwrap_or(0)).collect();
    let Some(pivot) = wall.iter().position(|&entry| entry > 0) else { return lead };
    let step = |term: &[Exponent], i: usize| i64::from(lead[i]) - i64::from(term[i]);
    let is_parallel = |term: &&[Exponent]| {
        (0..wall.len()).all(|i| step(term, i) * wall[pivot] == step(term, pivot) * wall[i])
    };
    terms.filter(is_parallel).max_by_key(|term| step(term, pivot)).unwrap_or(lead)
}

fn orbit(start: Vertex, symmetries: &[Vec<usize>], control: &Control) -> Result<HashSet<Vertex>> {
    let most = LARGEST_ORBIT / start.len().max(1);
    let (mut seen, mut stack) = (HashSet::from([start.clone()]), vec![start]);
    while let Some(vertex) = stack.pop() {
        control.check()?;
        for symmetry in symmetries {
            let image: Vertex = symmetry.iter().map(|&variable| vertex[variable]).collect();
            if !seen.contains(&image) {
                seen.insert(image.clone());
                stack.push(image);
            }
        }
        if seen.len() > most {
            return Err(Error::Limit(
                format!("an orbit has more than {} classes, too many to draw", grouped(most)).into(),
            ));
        }
    }
    Ok(seen)
}
