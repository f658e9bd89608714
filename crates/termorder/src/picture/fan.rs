//! The classes as cones, when their fan has at most three dimensions.
//!
//! Each view is a convex outline in a space of three coordinates. A class is cut out of it by its facets,
//! which pass through the origin, and the result is projected to the page.

use termorder_control::Control;
use termorder_poly::Integer;
use termorder_polyhedra::Polyhedron;

use super::atlas::{Atlas, Cell, Subject};
use super::canvas::{Canvas, FAILING, PASSING};
use super::marks::{INK, Paint};
use super::plane::{Point, distance, dot, float, mean};
use crate::error::Result;

type Vector = [f64; 3];

const SIDE: f64 = 420.0;
const RADIUS: f64 = 170.0;
/// The most labels that stand outside of what they name.
const MOST_TAGS: usize = 30;
/// How far a hemisphere stops short of the equator.
const RIM: f64 = 1e-5;
/// The fills when every class is shown alike.
const TINTS: [&str; 6] = ["#cfe3f2", "#f7e3c3", "#d5ebd3", "#ecd6e8", "#f6f0c4", "#dcdcf0"];

#[derive(Clone, Copy)]
enum View {
    /// All weights of two variables.
    Quadrant,
    /// The weights of three variables with sum 1.
    Triangle,
    /// A fan of dimension 0 or 1.
    Bar,
    /// A fan of dimension 2.
    Square,
    /// The half of the unit sphere with this sign of the last coordinate, in Lambert's equal-area projection.
    Hemisphere(f64),
}

impl View {
    fn outline(self) -> Vec<Vector> {
        let rectangle = |low: f64, z: f64| vec![[low, low, z], [1.0, low, z], [1.0, 1.0, z], [low, 1.0, z]];
        match self {
            Self::Quadrant => rectangle(0.0, 0.0),
            Self::Triangle => vec![[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
            Self::Bar | Self::Square => rectangle(-1.0, 0.0),
            Self::Hemisphere(sign) => rectangle(-1.0, sign * RIM),
        }
    }

    fn project(self, [x, y, z]: Vector) -> Point {
        match self {
            Self::Quadrant => [0.85 * SIDE * x, -0.85 * SIDE * y],
            Self::Triangle => [SIDE * (y + z / 2.0), -SIDE * z * 0.75_f64.sqrt()],
            Self::Bar => [SIDE * x / 2.0, 24.0 * y],
            Self::Square => [RADIUS * x, -RADIUS * y],
            Self::Hemisphere(sign) => {
                let [x, y, z] = unit([x, y, z]);
                let scale = RADIUS / (1.0 + z.abs()).sqrt();
                [sign * (scale * x - RADIUS - 10.0), -scale * y]
            }
        }
    }

    /// The boundary of a convex polygon on the page. On the sphere its edges are arcs.
    fn trace(self, polygon: &[Vector]) -> Vec<Point> {
        let mut points = Vec::new();
        for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            self.trace_edge(from, to, &mut points);
        }
        points
    }

    fn trace_edge(self, from: Vector, to: Vector, points: &mut Vec<Point>) {
        if matches!(self, Self::Hemisphere(_)) && dot(&unit(from), &unit(to)) < 0.998 {
            let middle = between(unit(from), unit(to), 0.5);
            self.trace_edge(from, middle, points);
            self.trace_edge(middle, to, points);
        } else {
            points.push(self.project(from));
        }
    }
}

fn unit(vector: Vector) -> Vector {
    vector.map(|entry| entry / dot(&vector, &vector).sqrt())
}

fn between(from: Vector, to: Vector, share: f64) -> Vector {
    [0, 1, 2].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

/// The part of a convex polygon on which `normal` is not negative.
fn clip(polygon: Vec<Vector>, normal: &Vector) -> Vec<Vector> {
    let mut kept = Vec::new();
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (start, end) = (dot(normal, &from), dot(normal, &to));
        if start >= 0.0 {
            kept.push(from);
        }
        if start * end < 0.0 {
            kept.push(between(from, to, start / (start - end)));
        }
    }
    kept
}

/// The area, the centroid, and about the radius of the largest circle inside.
fn extent(polygon: &[Point]) -> (f64, Point, f64) {
    let origin = mean(polygon);
    let (mut area, mut moment, mut perimeter) = (0.0, [0.0; 2], 0.0);
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let [a, b] = [from, to].map(|point| [point[0] - origin[0], point[1] - origin[1]]);
        let piece = (a[0] * b[1] - a[1] * b[0]) / 2.0;
        area += piece;
        moment = [0, 1].map(|axis| moment[axis] + piece * (a[axis] + b[axis]) / 3.0);
        perimeter += distance(from, to);
    }
    if area.abs() < 1e-9 {
        return (0.0, origin, 0.0);
    }
    (area.abs(), [0, 1].map(|axis| origin[axis] + moment[axis] / area), 2.0 * area.abs() / perimeter)
}

/// Orthonormal coordinates for the weights, and the facets that all classes have in them.
struct Frame {
    axes: Vec<Vec<f64>>,
    /// The image of the orthant.
    border: Vec<Vector>,
}

impl Frame {
    fn of_variables(count: usize) -> Self {
        let axis = |i: usize| (0..count).map(|j| f64::from(i == j)).collect();
        Self { axes: (0..count).map(axis).collect(), border: Vec::new() }
    }

    /// Divides out the directions that are parallel to all walls.
    fn of_walls(walls: &[Vec<Integer>], control: &Control) -> Result<Self> {
        let mut frame = Self { axes: Vec::new(), border: Vec::new() };
        let Some(variables) = walls.first().map(Vec::len) else { return Ok(frame) };
        let mut orthogonal: Vec<Vec<Integer>> = Vec::new();
        let product = |a: &[Integer], b: &[Integer]| a.iter().zip(b).map(|(a, b)| a * b).sum::<Integer>();
        for wall in walls {
            let row = orthogonal.iter().fold(wall.clone(), |row, earlier| {
                let (scale, share) = (product(earlier, earlier), product(&row, earlier));
                row.iter().zip(earlier).map(|(entry, other)| &scale * entry - &share * other).collect()
            });
            let length = float(product(&row, &row)).sqrt();
            frame.axes.push(row.iter().map(|entry| float(entry) / length).collect());
            orthogonal.push(row);
        }
        let images: Vec<Vec<Integer>> =
            (0..variables).map(|i| walls.iter().map(|wall| wall[i].clone()).collect()).collect();
        for facet in Polyhedron::from_rays(&images, control)?.facets().iter().filter(|facet| facet[0] == 0) {
            let row: Vec<Integer> = images.iter().map(|image| product(&facet[1..], image)).collect();
            frame.border.push(frame.normal(&row));
        }
        Ok(frame)
    }

    fn normal(&self, row: &[Integer]) -> Vector {
        let row: Vec<f64> = row.iter().map(float).collect();
        [0, 1, 2].map(|axis| self.axes.get(axis).map_or(0.0, |axis| dot(axis, &row)))
    }

    fn cut(&self, view: View, cell: &Cell) -> Vec<Point> {
        let normals = cell.walls().map(|wall| self.normal(wall)).chain(self.border.iter().copied());
        view.trace(&normals.fold(view.outline(), |polygon, normal| clip(polygon, &normal)))
    }
}

/// Draws the fan, and returns its caption. `walls` is a basis of the span of the walls' normals.
pub(super) fn draw(
    canvas: &mut Canvas,
    atlas: &Atlas,
    walls: &[Vec<Integer>],
    control: &Control,
) -> Result<String> {
    let names = atlas.system.ring.names();
    let (views, caption) = match (names.len(), walls.len()) {
        (2, _) => (vec![View::Quadrant], "The positive weights."),
        (3, _) => (vec![View::Triangle], "The positive weights with sum 1."),
        (_, 0) => (vec![View::Bar], "All term orders are in one class."),
        (_, 1) => (vec![View::Bar], "The weights modulo lineality, which form a line."),
        (_, 2) => (vec![View::Square], "The weights modulo lineality, which form a plane."),
        _ => (
            vec![View::Hemisphere(1.0), View::Hemisphere(-1.0)],
            "The weights modulo lineality have three dimensions. These are the front and the back of their unit sphere.",
        ),
    };
    let frame = match names.len() {
        count @ (2 | 3) => Frame::of_variables(count),
        _ => Frame::of_walls(walls, control)?,
    };
    let stroke = Paint::line(INK, if atlas.cells.len() > 300 { 0.3 } else { 0.8 });
    let mut labels = Vec::new();
    for (index, (cell, number)) in atlas.cells.iter().zip(atlas.numbers()).enumerate() {
        control.check()?;
        let fill = match atlas.subject {
            Subject::Classes => TINTS[index % TINTS.len()],
            Subject::Fan(_) if cell.passes => TINTS[index % TINTS.len()],
            _ if cell.passes => PASSING,
            _ => FAILING,
        };
        let mut pieces = Vec::new();
        for polygon in views.iter().map(|&view| frame.cut(view, cell)).filter(|polygon| !polygon.is_empty()) {
            let (area, centre, room) = extent(&polygon);
            if area > 0.0 {
                canvas.polygon(&polygon, stroke.filled(fill));
            }
            pieces.push((room, centre));
        }
        pieces.sort_by(|a, b| b.0.total_cmp(&a.0));
        labels.extend(number.map(|number| (number, pieces)));
    }
    for &view in &views {
        canvas.polygon(&view.trace(&view.outline()), Paint::line(INK, 1.3));
    }
    name_axes(canvas, views[0], atlas);
    place_numbers(canvas, &labels);
    let outside = if frame.border.is_empty() { "" } else { " No positive weight lies in the white part." };
    let caption = format!("{caption}{outside}{}", atlas.key());
    Ok(if atlas.lightest {
        caption.replace("positive", "negative").replace("sum 1", "sum -1")
    } else {
        caption
    })
}

/// Writes each number in those pieces of its class that have room, or else, for the first few, on a tag.
fn place_numbers(canvas: &mut Canvas, labels: &[(usize, Vec<(f64, Point)>)]) {
    let mut tags = Vec::new();
    for (number, pieces) in labels {
        let text = number.to_string();
        let size = |room: f64| (room * 3.2 / (1.0 + text.len() as f64 / 2.0).max(2.0)).min(15.0);
        let roomy: Vec<_> = pieces.iter().filter(|(room, _)| size(*room) >= 7.5).collect();
        roomy.iter().for_each(|&&(room, centre)| canvas.text(centre, &text, size(room)));
        if roomy.is_empty() && *number <= MOST_TAGS {
            tags.extend(pieces.first().map(|&(_, centre)| (centre, text)));
        }
    }
    tags.iter().for_each(|(centre, text)| canvas.tag(*centre, text));
}

fn name_axes(canvas: &mut Canvas, view: View, atlas: &Atlas) {
    let names = atlas.system.ring.names();
    let sign = if atlas.lightest { "-" } else { "" };
    let corners: Vec<Point> = view.outline().into_iter().map(|corner| view.project(corner)).collect();
    match view {
        View::Triangle => {
            for (&corner, name) in corners.iter().zip(names) {
                canvas.text_beside(corner, mean(&corners), &format!("{sign}w({name})"));
            }
        }
        View::Quadrant => {
            canvas.text_beside(corners[0], mean(&corners), "0");
            canvas.text_beside(corners[1], corners[0], &format!("{sign}w({})", names[0]));
            canvas.text_beside(corners[3], corners[0], &format!("{sign}w({})", names[1]));
            let walls = atlas.cells.iter().flat_map(Cell::walls).filter(|wall| wall[0] > 0);
            for wall in walls.filter(|_| atlas.cells.len() <= MOST_TAGS) {
                let (x, y) = (float(-&wall[1]), float(&wall[0]));
                let end = view.project([x / x.max(y), y / x.max(y), 0.0]);
                let inside = [end[0] - f64::from(x >= y), end[1] + f64::from(y >= x)];
                canvas.text_beside(end, inside, &format!("({sign}{}, {sign}{})", -&wall[1], wall[0]));
            }
        }
        _ => {}
    }
}
