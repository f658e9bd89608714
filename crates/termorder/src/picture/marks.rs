//! What stands on a page, in a form that each format can write. The unit is a pixel, and the second axis points down.

use super::plane::Point;

pub(super) const INK: &str = "#1f2933";

/// How a shape is painted. A colour is `#rrggbb` or `white`, and `none` leaves a part out.
#[derive(Clone, Copy)]
pub(super) struct Paint {
    pub fill: &'static str,
    pub stroke: &'static str,
    pub width: f64,
    pub dashed: bool,
}

impl Paint {
    pub const fn line(stroke: &'static str, width: f64) -> Self {
        Self { fill: "none", stroke, width, dashed: false }
    }

    pub const fn filled(self, fill: &'static str) -> Self {
        Self { fill, ..self }
    }
}

/// What a text is, which decides how it is set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A formula in the drawing. It alone is centred on its place.
    Label,
    /// A formula in a table.
    Entry,
    /// The head of a column.
    Head,
    Prose,
}

pub(super) enum Mark {
    Path {
        points: Vec<Point>,
        is_closed: bool,
        paint: Paint,
    },
    Circle {
        centre: Point,
        radius: f64,
        paint: Paint,
    },
    /// `place` is on the baseline.
    Text {
        place: Point,
        text: String,
        size: f64,
        role: Role,
    },
}

/// Marks in the sequence in which they are painted.
#[derive(Clone, Copy)]
pub(super) struct Page<'a> {
    pub title: &'a str,
    pub marks: &'a [Mark],
    /// The least and the greatest corner.
    pub bounds: [Point; 2],
}

/// Rounds to a tenth, with no negative zero.
pub(super) fn rounded(point: Point) -> Point {
    point.map(|coordinate| (coordinate * 10.0).round() / 10.0 + 0.0)
}
