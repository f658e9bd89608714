//! A Newton-Okounkov body of dimension at most three, in as many of its coordinates as determine the others.

use termorder_control::Control;
use termorder_poly::{Integer, Rational};
use termorder_polyhedra::Polyhedron;
use termorder_polyhedra::lattice::hermite_form;

use super::canvas::{Canvas, Drawing, FAINT, PASSING};
use super::marks::{INK, Paint};
use super::plane::{Point, distance, dot, float, mean};
use crate::commands::Body;
use crate::error::{Error, Result};
use crate::text::joined;

type Vector = [f64; 3];

const SIDE: f64 = 360.0;
/// The most grid lines in one direction.
const GRID_LINES: f64 = 24.0;
/// The directions to the right, upwards and to the viewer of a solid. No small lattice vector is edge-on.
const CAMERA: [Vector; 3] = [[-0.454, 0.891, 0.0], [-0.334, -0.170, 0.927], [0.826, 0.421, 0.375]];
const SHADES: [&str; 5] = ["#6fa8d2", "#8fc1e3", "#abd0ea", "#c6dff1", "#dfedf8"];

/// Takes the chosen coordinates to the page.
struct Projection {
    dimension: usize,
    /// The least and greatest corner of a box around the body.
    low: Vector,
    high: Vector,
    /// The length on the page of a unit of each coordinate.
    scales: Vector,
}

fn vector(point: &[Rational]) -> Vector {
    [0, 1, 2].map(|axis| point.get(axis).map_or(0.0, |entry| float(entry.clone())))
}

impl Projection {
    fn new(dimension: usize, vertices: &[Vector]) -> Self {
        let bound = |pick: fn(f64, f64) -> f64| {
            [0, 1, 2].map(|axis| vertices.iter().map(|v| v[axis]).reduce(pick).unwrap_or(0.0))
        };
        let (low, high) = (bound(f64::min), bound(f64::max));
        // The axes start at the origin unless the body is far from it.
        let low = [0, 1, 2].map(|axis| if low[axis] <= high[axis] / 2.0 { 0.0 } else { low[axis] });
        let spans = [0, 1, 2].map(|axis| high[axis] - low[axis]);
        let longest = spans.into_iter().fold(f64::MIN_POSITIVE, f64::max);
        // All axes have one scale, unless that would leave a sliver.
        let scales = spans.map(|span| if span > 0.0 { SIDE / longest.min(6.0 * span) } else { 0.0 });
        Self { dimension, low, high, scales }
    }

    fn place(&self, point: Vector) -> Point {
        let scaled = [0, 1, 2].map(|axis| (point[axis] - self.low[axis]) * self.scales[axis]);
        if self.dimension < 3 {
            [scaled[0], -scaled[1]]
        } else {
            [dot(&CAMERA[0], &scaled), -dot(&CAMERA[1], &scaled)]
        }
    }

    /// The corner `low`, with some coordinates changed.
    fn corner(&self, changes: &[(usize, f64)]) -> Point {
        let mut point = self.low;
        changes.iter().for_each(|&(axis, value)| point[axis] = value);
        self.place(point)
    }

    fn axis_end(&self, axis: usize) -> Point {
        self.corner(&[(axis, self.high[axis] + 70.0 / self.scales[axis])])
    }

    fn draw_axes(&self, canvas: &mut Canvas, names: &[&String]) {
        for (axis, name) in names.iter().enumerate() {
            let (low, high) = (self.low[axis], self.high[axis]);
            if self.dimension < 3 && high - low <= GRID_LINES {
                for step in low.ceil() as i64..=high.floor() as i64 {
                    let foot = self.corner(&[(axis, step as f64)]);
                    let head = self.corner(&[(axis, step as f64), (1 - axis, self.high[1 - axis])]);
                    let tick = if self.dimension == 1 { 5.0 } else { 0.0 };
                    canvas.line(
                        [foot[0], foot[1] + tick],
                        [head[0], head[1] - tick],
                        Paint::line("#c9ced3", 0.6),
                    );
                }
            }
            let (start, end) = (self.corner(&[]), self.axis_end(axis));
            canvas.line(start, end, Paint::line(FAINT, 0.8));
            canvas.text_beside(end, start, name);
        }
    }
}

pub(super) fn body(body: &Body) -> Result<Drawing> {
    let (ring, order, dimension) = (&body.basis.ring, &body.term_order, body.dimension);
    if dimension > 3 {
        return Err(Error::refused(format!(
            "the body has dimension {dimension}, and only those up to 3 can be drawn"
        )));
    }
    // What is left is small work, and an inner bound is also drawn after a stop.
    let control = &Control::new();
    let chosen = free_coordinates(&body.polytope, control)?;
    let names: Vec<&String> = chosen.iter().map(|&variable| &ring.names()[variable]).collect();
    let restrict =
        |point: &Vec<Rational>| chosen.iter().map(|&variable| point[variable].clone()).collect::<Vec<_>>();
    let points: Vec<_> = body.points.iter().map(restrict).collect();

    let mut canvas = Canvas::default();
    if dimension == 0 {
        canvas.circle([0.0; 2], 4.0, Paint::line(INK, 1.0).filled(INK));
        canvas.text_beside([0.0; 2], [-1.0, 0.0], &format!("({})", joined(&body.points[0], ", ")));
    } else {
        draw(&mut canvas, &Polyhedron::from_points(&points, control)?, &points, &names, control)?;
    }
    let coordinates = if dimension == 0 { joined(ring.names(), ", ") } else { joined(&names, ", ") };
    let (subject, variety) = if !body.is_inner_bound {
        ("The Newton-Okounkov body", "the variety")
    } else {
        ("An inner bound of the Newton-Okounkov body", "its toric variety")
    };
    let degree = if body.is_weighted { "weighted degree" } else { "degree" };
    let dots = match &body.multidegree {
        Some(degree) => format!(
            "It is that of the multidegree {}, in the exponents of {coordinates}",
            joined(degree, ",")
        ),
        None => format!(
            "Each dot is the exponent of {coordinates} in a leading monomial of the basis, over its degree"
        ),
    };
    canvas.caption(&format!(
        "{dots}. The volume is {}, the lattice index is {}, and {variety} has {degree} {}.",
        body.volume, body.lattice_index, body.degree
    ));
    let title = format!("{subject} for {order}");
    Ok(canvas.into_drawing("body", title))
}

/// The first coordinates on which the polytope projects one to one.
fn free_coordinates(polytope: &Polyhedron, control: &Control) -> Result<Vec<usize>> {
    let form = hermite_form(polytope.homogeneous_vertices(), control)?;
    let pivot = |row: &Vec<Integer>| row.iter().position(|entry| *entry != 0)?.checked_sub(1);
    Ok(form.iter().filter_map(pivot).collect())
}

fn draw(
    canvas: &mut Canvas,
    hull: &Polyhedron,
    points: &[Vec<Rational>],
    names: &[&String],
    control: &Control,
) -> Result {
    let vertices = hull.vertices();
    let corners: Vec<Vector> = vertices.iter().map(|vertex| vector(vertex)).collect();
    let projection = Projection::new(names.len(), &corners);
    let places: Vec<Point> = corners.iter().map(|&corner| projection.place(corner)).collect();
    projection.draw_axes(canvas, names);

    let outward = |facet: usize| {
        let normal = [0, 1, 2].map(|axis| -float(&hull.facets()[facet][axis + 1]) / projection.scales[axis]);
        normal.map(|entry| entry / dot(&normal, &normal).sqrt())
    };
    let is_seen = |facet: &usize| names.len() < 3 || dot(&outward(*facet), &CAMERA[2]) > 0.0;
    for face in hull.faces(2, control)?.iter().filter(|face| face.facets.iter().all(is_seen)) {
        let light = face.facets.first().map(|&facet| dot(&outward(facet), &[0.48, -0.2, 0.85]));
        let shade = light.map_or(SHADES[3], |light| SHADES[((light + 0.4) * 3.5).clamp(0.0, 4.0) as usize]);
        let polygon = around(face.vertices.iter().map(|&vertex| places[vertex]).collect());
        canvas.polygon(&polygon, Paint::line("none", 0.0).filled(shade));
    }
    let edges = hull.faces(1, control)?;
    for edge in &edges {
        let paint = match names.len() {
            1 => Paint::line(PASSING, 6.0),
            _ if edge.facets.iter().any(is_seen) => Paint::line(INK, 1.3),
            _ => Paint { dashed: true, ..Paint::line(INK, 0.7) },
        };
        canvas.line(places[edge.vertices[0]], places[edge.vertices[1]], paint);
    }
    for point in points {
        let (radius, fill) = if vertices.contains(point) { (3.5, INK) } else { (3.0, "white") };
        canvas.circle(projection.place(vector(point)), radius, Paint::line(INK, 1.0).filled(fill));
    }
    for (index, (vertex, &place)) in vertices.iter().zip(&places).enumerate() {
        if let [coordinate] = &vertex[..] {
            canvas.text_beside(place, place, &coordinate.to_string());
            continue;
        }
        let ends = edges.iter().filter(|edge| edge.vertices.contains(&index)).flat_map(|edge| &edge.vertices);
        let mut lines: Vec<Point> = ends.map(|&other| places[other]).collect();
        for axis in 0..names.len() {
            if (0..3).all(|other| other == axis || corners[index][other] == projection.low[other]) {
                lines.push(projection.axis_end(axis));
            }
        }
        let way = clearest_way(place, &lines);
        canvas.text_beside(
            place,
            [place[0] - way[0], place[1] - way[1]],
            &format!("({})", joined(vertex, ", ")),
        );
    }
    Ok(())
}

/// The direction from `place` that keeps farthest from the lines to `ends`.
fn clearest_way(place: Point, ends: &[Point]) -> Point {
    let ways = [
        [1.0, 0.0],
        [0.8, -0.6],
        [0.0, -1.0],
        [-0.8, -0.6],
        [-1.0, 0.0],
        [-0.8, 0.6],
        [0.0, 1.0],
        [0.8, 0.6],
    ];
    let crowding = |way: &Point| {
        let ends = ends.iter().filter(|&&end| end != place);
        ends.map(|&end| dot(way, &[end[0] - place[0], end[1] - place[1]]) / distance(place, end))
            .fold(-1.0, f64::max)
    };
    ways.into_iter().min_by(|a, b| crowding(a).total_cmp(&crowding(b))).unwrap_or(ways[0])
}

/// The corners of a convex polygon in their order around it.
fn around(mut corners: Vec<Point>) -> Vec<Point> {
    let centre = mean(&corners);
    let angle = |corner: &Point| (corner[1] - centre[1]).atan2(corner[0] - centre[0]);
    corners.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
    corners
}
