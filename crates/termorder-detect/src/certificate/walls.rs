//! The walls of a class, and multipliers that show why its other rows are none.
//!
//! Unlike those of `class_cone`, these rows are not made primitive: the checker finds them as differences of exponents.

use std::collections::BTreeSet;

use termorder_poly::{Exponent, Polynomial};
use termorder_polyhedra::{Constraints, irredundant_cone_rows};
use termorder_verify::format::Implied;

use crate::{Control, Error};

pub(super) fn walls(
    generators: &[Polynomial],
    leads: &[Option<&[Exponent]>],
    control: &Control,
) -> Result<(Vec<Vec<i64>>, Vec<Implied>), Error> {
    let mut rows = BTreeSet::new();
    for (f, lead) in generators.iter().zip(leads).filter_map(|(f, lead)| Some((f, (*lead)?))) {
        let row = |term: &[Exponent]| {
            lead.iter().zip(term).map(|(&a, &b)| i64::from(a) - i64::from(b)).collect::<Vec<_>>()
        };
        rows.extend(f.terms().map(|(term, _)| row(term)).filter(|row| row.iter().any(|&entry| entry < 0)));
    }
    let variables = rows.first().map_or(0, Vec::len);
    let units = (0..variables).map(|i| (0..variables).map(|j| i64::from(i == j)).collect());
    let all: Vec<Vec<i64>> = units.chain(rows.iter().cloned()).collect();
    let facets = irredundant_cone_rows(&all, control)?.into_iter().filter(|&index| index >= variables);
    let mut walls: Vec<Vec<i64>> = facets.map(|index| all[index].clone()).collect();
    let mut implied = Vec::new();
    for row in rows {
        if !walls.contains(&row) {
            match multipliers(&row, &walls, control)? {
                Some(multipliers) => implied.push(Implied::new(row, multipliers)),
                None => walls.push(row),
            }
        }
    }
    Ok((walls, implied))
}

/// Nonnegative multipliers with which the walls add up to at most `row` in every entry.
fn multipliers(
    row: &[i64],
    walls: &[Vec<i64>],
    control: &Control,
) -> Result<Option<Vec<(usize, String)>>, Error> {
    let mut constraints = Constraints::new(walls.len());
    for wall in 1..=walls.len() {
        constraints.inequality(&(0..=walls.len()).map(|j| i64::from(j == wall)).collect::<Vec<_>>())?;
    }
    for (variable, &entry) in row.iter().enumerate() {
        let slack: Vec<i64> = [entry].into_iter().chain(walls.iter().map(|wall| -wall[variable])).collect();
        constraints.inequality(&slack)?;
    }
    Ok(constraints.feasible_point(control)?.map(|point| {
        point
            .iter()
            .enumerate()
            .filter(|(_, value)| **value != 0u32)
            .map(|(wall, value)| (wall, value.to_string()))
            .collect()
    }))
}
