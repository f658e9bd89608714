//! A page that grows to hold what is drawn on it, and keeps its labels apart.

use super::marks::{INK, Mark, Page, Paint, Role, rounded};
use super::plane::{Point, distance};
use super::{svg, tikz};

/// A finished picture.
pub(super) struct Drawing {
    pub kind: &'static str,
    pub title: String,
    /// The SVG and the TikZ.
    pub whole: [String; 2],
    /// The same without the title, the captions and the table.
    pub bare: [String; 2],
}

pub(super) const FAINT: &str = "#8a949e";
/// The fills of passing and of failing classes. They also differ in grey.
pub(super) const PASSING: &str = "#8fc1e3";
pub(super) const FAILING: &str = "#f4f4f2";

const TEXT_SIZE: f64 = 12.0;
const LINE_HEIGHT: f64 = 17.0;

/// An upper estimate of the width of `text`, for common serif fonts.
fn text_width(text: &str, size: f64) -> f64 {
    let width = |character: char| match character {
        ' ' | ',' | '.' | 'i' | 'l' | 'j' | '/' | '·' => 0.34,
        '(' | ')' | 't' | 'f' | 'r' | '¹' | '²' | '³' | '⁰' | '⁴'..='⁹' => 0.44,
        'a'..='l' | 'n'..='v' | 'x'..='z' | '0'..='9' => 0.63,
        _ => 0.92,
    };
    size * text.chars().map(width).sum::<f64>()
}

#[derive(Default)]
pub(super) struct Canvas {
    marks: Vec<Mark>,
    /// The least and the greatest corner of what has been drawn.
    bounds: Option<[Point; 2]>,
    /// The centre and half the size of each label, which later ones keep clear of.
    labels: Vec<[Point; 2]>,
    /// The number of marks and the bounds before the first caption or table.
    bare: Option<(usize, [Point; 2])>,
}

impl Canvas {
    fn cover(&mut self, [x, y]: Point, [across, down]: Point) {
        let [low, high] = self.bounds.unwrap_or([[x, y]; 2]);
        self.bounds = Some([
            [low[0].min(x - across), low[1].min(y - down)],
            [high[0].max(x + across), high[1].max(y + down)],
        ]);
    }

    fn path(&mut self, points: &[Point], is_closed: bool, paint: Paint) {
        points.iter().for_each(|&point| self.cover(point, [0.0; 2]));
        let mut points: Vec<Point> = points.iter().copied().map(rounded).collect();
        points.dedup();
        self.marks.push(Mark::Path { points, is_closed, paint });
    }

    pub fn polygon(&mut self, points: &[Point], paint: Paint) {
        self.path(points, true, paint);
    }

    pub fn line(&mut self, from: Point, to: Point, paint: Paint) {
        self.path(&[from, to], false, paint);
    }

    pub fn circle(&mut self, centre: Point, radius: f64, paint: Paint) {
        self.cover(centre, [radius; 2]);
        self.marks.push(Mark::Circle { centre: rounded(centre), radius, paint });
    }

    fn write(&mut self, [x, y]: Point, text: &str, size: f64, role: Role) {
        self.marks.push(Mark::Text { place: rounded([x, y + 0.35 * size]), text: text.into(), size, role });
    }

    /// Text with its centre at `centre`.
    pub fn text(&mut self, centre: Point, text: &str, size: f64) {
        let half = [text_width(text, size) / 2.0, size / 2.0];
        self.cover(centre, half);
        self.labels.push([centre, half]);
        self.write(centre, text, size, Role::Label);
    }

    /// Text beside `point`, on the side away from `origin`, and further out if another label is in the way.
    pub fn text_beside(&mut self, point: Point, origin: Point, text: &str) {
        let length = distance(point, origin);
        let away =
            if length < 1e-6 { [0.0, 1.0] } else { [0, 1].map(|axis| (point[axis] - origin[axis]) / length) };
        let half = [text_width(text, TEXT_SIZE) / 2.0, TEXT_SIZE / 2.0];
        let clear = ((half[0] + 5.0) / away[0].abs()).min((half[1] + 7.0) / away[1].abs());
        let places =
            (0..12).map(|step| [0, 1].map(|axis| point[axis] + away[axis] * (clear + 6.0 * f64::from(step))));
        if let Some(centre) = places.into_iter().find(|&centre| self.is_free(centre, half)) {
            self.text(centre, text, TEXT_SIZE);
        }
    }

    fn is_free(&self, centre: Point, half: Point) -> bool {
        let apart = |[other, size]: &[Point; 2]| {
            (0..2).any(|axis| (centre[axis] - other[axis]).abs() > half[axis] + size[axis] + 1.0)
        };
        self.labels.iter().all(apart)
    }

    /// A small ringed label for something at `point` that is too small to hold it, with a line to it.
    pub fn tag(&mut self, point: Point, text: &str) {
        const RADIUS: f64 = 8.0;
        let compass = [
            [0.7, -0.7],
            [-0.7, -0.7],
            [0.7, 0.7],
            [-0.7, 0.7],
            [0.0, -1.0],
            [1.0, 0.0],
            [-1.0, 0.0],
            [0.0, 1.0],
        ];
        let ring = |step: i32| {
            compass.map(|way: Point| [0, 1].map(|axis| point[axis] + way[axis] * 18.0 * f64::from(step)))
        };
        let Some(centre) = (1..8).flat_map(ring).find(|&centre| self.is_free(centre, [RADIUS; 2])) else {
            return;
        };
        self.line(point, centre, Paint::line(INK, 0.6));
        self.circle(point, 1.2, Paint::line("none", 0.0).filled(INK));
        self.circle(centre, RADIUS, Paint::line(INK, 0.6).filled("white"));
        self.text(centre, text, 9.0);
        self.labels.push([centre, [RADIUS; 2]]);
    }

    /// The left edge, and the middle of the next line under everything.
    fn next_line(&self) -> Point {
        self.bounds.map_or([0.0; 2], |[low, high]| [low[0], high[1] + LINE_HEIGHT])
    }

    fn text_from(&mut self, start: Point, text: &str, role: Role) {
        let half = [text_width(text, TEXT_SIZE) / 2.0, TEXT_SIZE / 2.0];
        self.cover([start[0] + half[0], start[1]], half);
        self.write(start, text, TEXT_SIZE, role);
    }

    /// A paragraph under everything.
    pub fn caption(&mut self, text: &str) {
        self.keep_bare();
        let width = self.bounds.map_or(0.0, |[low, high]| high[0] - low[0]).max(480.0);
        let mut lines: Vec<String> = Vec::new();
        for word in text.split(' ') {
            match lines.last_mut().filter(|line| text_width(&format!("{line} {word}"), TEXT_SIZE) <= width) {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(word.into()),
            }
        }
        let [x, y] = self.next_line();
        for (index, line) in lines.iter().enumerate() {
            self.text_from([x, y + LINE_HEIGHT * index as f64], line, Role::Prose);
        }
    }

    /// A table under everything. Each column starts with its head. A long table is set in two halves.
    pub fn table(&mut self, columns: &[Vec<String>]) {
        const GAP: f64 = 16.0;
        self.keep_bare();
        let width = |column: &Vec<String>| {
            column.iter().map(|entry| text_width(entry, TEXT_SIZE)).fold(0.0, f64::max) + GAP
        };
        let (rows, whole) = (columns[0].len() - 1, columns.iter().map(width).sum::<f64>());
        let height = if rows > 8 && whole < 460.0 { rows.div_ceil(2) } else { rows };
        let [mut x, top] = self.next_line();
        for first in (1..=rows).step_by(height) {
            self.line([x, top + 12.0], [x + whole - GAP, top + 12.0], Paint::line(INK, 0.6));
            for column in columns {
                if !column[0].is_empty() {
                    self.text_from([x, top + 2.0], &column[0], Role::Head);
                }
                for (entry, line) in column[first..].iter().take(height).zip(1..) {
                    self.text_from([x, top + 6.0 + LINE_HEIGHT * f64::from(line)], entry, Role::Entry);
                }
                x += width(column);
            }
            x += GAP;
        }
    }

    /// Notes where the drawing itself ends, and returns that.
    fn keep_bare(&mut self) -> (usize, [Point; 2]) {
        *self.bare.get_or_insert((self.marks.len(), self.bounds.unwrap_or_default()))
    }

    /// Puts `title` at the top, and writes the page in each format.
    pub fn into_drawing(mut self, kind: &'static str, title: String) -> Drawing {
        let ((drawn, bare_bounds), [corner, _]) = (self.keep_bare(), self.bounds.unwrap_or_default());
        let half = [text_width(&title, 15.0) / 2.0, 8.0];
        self.cover([corner[0] + half[0], corner[1] - 22.0], half);
        self.write([corner[0], corner[1] - 22.0], &title, 15.0, Role::Prose);
        let documents = |marks, bounds| {
            [svg::document, tikz::document].map(|write| write(Page { title: &title, marks, bounds }))
        };
        let whole = documents(&self.marks, self.bounds.unwrap_or_default());
        Drawing { kind, whole, bare: documents(&self.marks[..drawn], bare_bounds), title }
    }
}
