//! The cones of a Gröbner fan or a SAGBI fan as the cells of a picture.

use std::ops::ControlFlow;

use termorder_control::Control;
use termorder_detect::{Class, FanCone, FanKind, FanOptions, Run, fan, fan_over};
use termorder_poly::{Integer, TermOrder};
use termorder_polyhedra::ConeStack;

use super::atlas::{Atlas, Cell, MOST_CONES, MOST_NODES};
use crate::error::{Error, Result};
use crate::text::grouped;

/// Adds every cone of the fan to `atlas`. A cone passes unless it is unfinished.
pub(super) fn list(atlas: &mut Atlas, kind: FanKind, control: &Control) -> Result {
    let (system, mut options) = (atlas.system, FanOptions::default());
    (options.kind, options.cones, atlas.walls) = (kind, true, Some(Vec::new()));
    let extension = atlas.extension;
    let mut visit = |cone: FanCone| {
        let (order, mut class) = (TermOrder::weight(cone.weight.iter().cloned()), Class::default());
        (class.weight, class.orbit_size, class.facets) = (cone.weight, cone.orbit_size.into(), cone.facets);
        let leads = cone.basis.iter().flatten().filter_map(|f| Some(f.leading_exponents(&order)?.to_vec()));
        let cell = Cell { class, passes: cone.basis.is_some(), leads: leads.collect() };
        if atlas.add(cell, MOST_NODES) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let summary = match extension {
        Some(system) => fan_over(system, &options, Run::default(), control, |cone, _| visit(cone))?.0,
        None => fan(&system.ring, &system.polynomials, &options, Run::default(), control, visit)?,
    };
    summary.stopped.map_or(Ok(()), Err)?;
    let most = grouped(if atlas.walls.is_some() { MOST_CONES } else { MOST_NODES });
    let too_many = || Error::Limit(format!("there are more than {most} cones, too many to draw").into());
    summary.complete.then_some(()).ok_or_else(too_many)
}

/// The pairs of cones that share a wall, by their indices.
pub(super) fn edges(atlas: &Atlas, control: &Control) -> Result<Vec<[usize; 2]>> {
    let sparse = |row: &Vec<Integer>| -> Vec<(u32, i32)> {
        let entries = row.iter().map(|entry| i32::try_from(entry).expect("a difference of exponents fits"));
        (0..).zip(entries).filter(|&(_, entry)| entry != 0).collect()
    };
    let walls: Vec<Vec<_>> = atlas.cells.iter().map(|cell| cell.walls().map(sparse).collect()).collect();
    let mut edges = Vec::new();
    for (index, own) in walls.iter().enumerate() {
        control.check()?;
        for wall in own {
            let opposite: Vec<_> = wall.iter().map(|&(variable, entry)| (variable, -entry)).collect();
            let mut face = ConeStack::new(atlas.system.ring.variable_count());
            face.add_equation(wall);
            own.iter().filter(|row| *row != wall).for_each(|row| face.add(row));
            for other in (0..index).filter(|&other| walls[other].contains(&opposite)) {
                let mut shared = face.clone();
                walls[other].iter().filter(|row| **row != opposite).for_each(|row| shared.add(row));
                edges.extend(shared.solve(control)?.then_some([other, index]));
            }
        }
    }
    Ok(edges)
}
