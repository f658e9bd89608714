//! The graph in which classes, or orbits of classes, are joined if they share a wall.

use termorder_control::Control;

use super::atlas::{Atlas, Subject};
use super::canvas::{Canvas, FAILING, FAINT, PASSING};
use super::cones;
use super::layout::layout;
use super::marks::{INK, Paint};
use super::neighbours::edges;
use crate::error::Result;

/// Draws the graph, and returns its caption.
pub(super) fn draw(canvas: &mut Canvas, atlas: &Atlas, control: &Control) -> Result<String> {
    let is_fan = matches!(atlas.subject, Subject::Fan(_));
    let edges = if is_fan { cones::edges(atlas, control) } else { edges(atlas, control) }?;
    let count = atlas.cells.len();
    let radius = if count <= 150 { 10.0 } else { 8.0 };
    let side = (84.0 * (count as f64).sqrt()).clamp(300.0, 620.0).max(44.0 * (count as f64).sqrt());
    let places = layout(count, &edges, side, 2.0 * radius + 6.0, control)?;
    for &[a, b] in &edges {
        let paint = if edges.len() > 400 { Paint::line("#b9c0c7", 0.4) } else { Paint::line(FAINT, 0.7) };
        canvas.line(places[a], places[b], paint);
    }
    for (&place, number) in places.iter().zip(atlas.numbers()) {
        match number {
            Some(number) => {
                canvas.circle(place, radius, Paint::line(INK, 0.9).filled(PASSING));
                canvas.text(
                    place,
                    &number.to_string(),
                    if number < 100 { radius + 1.0 } else { radius - 1.0 },
                );
            }
            None => canvas.circle(place, 0.55 * radius, Paint::line(INK, 0.7).filled(FAILING)),
        }
    }
    let caption = if atlas.are_orbits {
        "Each node is an orbit of classes. Two are joined if a class of one shares a wall with a class of the other."
    } else if is_fan {
        "Each node is a cone. Two are joined if they share a wall."
    } else {
        "Each node is a class. Two are joined if they share a wall."
    };
    Ok(format!("{caption}{}", atlas.key()))
}
