//! A page that grows to hold what is drawn on it. It uses only plain attributes, which every converter reads.

use super::plane::{Point, distance};

/// A finished picture.
pub(super) struct Drawing {
    pub kind: &'static str,
    pub title: String,
    pub svg: String,
    /// The same without its title, captions and table.
    pub bare: String,
}

pub(super) const INK: &str = "#1f2933";
pub(super) const FAINT: &str = "#8a949e";
/// The fills of passing and of failing classes. They also differ in grey.
pub(super) const PASSING: &str = "#8fc1e3";
pub(super) const FAILING: &str = "#f4f4f2";

const MARGIN: f64 = 14.0;
const TEXT_SIZE: f64 = 12.0;
const LINE_HEIGHT: f64 = 17.0;

/// How a shape is painted. `"none"` leaves a part out.
#[derive(Clone, Copy)]
pub(super) struct Paint<'a> {
    pub fill: &'a str,
    pub stroke: &'a str,
    pub width: f64,
    pub dashed: bool,
}

impl<'a> Paint<'a> {
    pub const fn line(stroke: &'a str, width: f64) -> Self {
        Self { fill: "none", stroke, width, dashed: false }
    }

    pub const fn filled(self, fill: &'a str) -> Self {
        Self { fill, ..self }
    }

    fn attributes(&self) -> String {
        let dashes = if self.dashed { r#" stroke-dasharray="4 3""# } else { "" };
        format!(r#"fill="{}" stroke="{}" stroke-width="{}"{dashes}"#, self.fill, self.stroke, self.width)
    }
}

/// `text` as XML character data. What XML cannot hold becomes the replacement character.
fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            '\'' => safe += "&#39;",
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => safe.push(char::REPLACEMENT_CHARACTER),
            _ => safe.push(character),
        }
    }
    safe
}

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

#[derive(Clone, Default)]
pub(super) struct Canvas {
    elements: String,
    /// The least and the greatest corner of what has been drawn.
    bounds: Option<[Point; 2]>,
    /// The centre and half the size of each label, which later ones keep clear of.
    labels: Vec<[Point; 2]>,
    /// The page as it was before the first caption or table.
    bare: Option<Box<Self>>,
}

impl Canvas {
    fn cover(&mut self, [x, y]: Point, [across, down]: Point) {
        let [low, high] = self.bounds.unwrap_or([[x, y]; 2]);
        self.bounds = Some([
            [low[0].min(x - across), low[1].min(y - down)],
            [high[0].max(x + across), high[1].max(y + down)],
        ]);
    }

    fn shape(&mut self, tag: &str, points: &[Point], paint: Paint) {
        points.iter().for_each(|&point| self.cover(point, [0.0; 2]));
        let mut list: Vec<String> =
            points.iter().map(|[x, y]| format!("{:.1},{:.1}", tidy(*x), tidy(*y))).collect();
        list.dedup();
        self.elements += &format!("<{tag} points=\"{}\" {}/>\n", list.join(" "), paint.attributes());
    }

    pub fn polygon(&mut self, points: &[Point], paint: Paint) {
        self.shape("polygon", points, paint);
    }

    pub fn line(&mut self, from: Point, to: Point, paint: Paint) {
        self.shape("polyline", &[from, to], paint);
    }

    pub fn circle(&mut self, centre: Point, radius: f64, paint: Paint) {
        self.cover(centre, [radius; 2]);
        let [x, y] = centre.map(tidy);
        self.elements +=
            &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {}/>\n", paint.attributes());
    }

    fn write(&mut self, [x, y]: Point, text: &str, size: f64, attributes: &str) {
        let (x, baseline) = (tidy(x), tidy(y + 0.35 * size));
        self.elements += &format!(
            "<text x=\"{x:.1}\" y=\"{baseline:.1}\" font-size=\"{size:.1}\"{attributes}>{}</text>\n",
            escaped(text)
        );
    }

    /// Text with its centre at `centre`.
    pub fn text(&mut self, centre: Point, text: &str, size: f64) {
        let half = [text_width(text, size) / 2.0, size / 2.0];
        self.cover(centre, half);
        self.labels.push([centre, half]);
        self.write(centre, text, size, r#" text-anchor="middle""#);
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

    fn text_from(&mut self, start: Point, text: &str, attributes: &str) {
        let half = [text_width(text, TEXT_SIZE) / 2.0, TEXT_SIZE / 2.0];
        self.cover([start[0] + half[0], start[1]], half);
        self.write(start, text, TEXT_SIZE, attributes);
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
            self.text_from([x, y + LINE_HEIGHT * index as f64], line, "");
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
                    self.text_from([x, top + 2.0], &column[0], r#" font-style="italic""#);
                }
                for (entry, line) in column[first..].iter().take(height).zip(1..) {
                    self.text_from([x, top + 6.0 + LINE_HEIGHT * f64::from(line)], entry, "");
                }
                x += width(column);
            }
            x += GAP;
        }
    }

    fn keep_bare(&mut self) {
        self.bare = self.bare.take().or_else(|| Some(Box::new(self.clone())));
    }

    pub fn into_drawing(self, kind: &'static str, title: String) -> Drawing {
        let bare = self.bare.as_deref().unwrap_or(&self).document(&title);
        Drawing { kind, svg: self.finish(&title), bare, title }
    }

    /// The whole document, with `title` at its top.
    fn finish(mut self, title: &str) -> String {
        let [corner, _] = self.bounds.unwrap_or_default();
        let half = [text_width(title, 15.0) / 2.0, 8.0];
        self.cover([corner[0] + half[0], corner[1] - 22.0], half);
        self.write([corner[0], corner[1] - 22.0], title, 15.0, "");
        self.document(title)
    }

    fn document(&self, title: &str) -> String {
        let [low, high] = self.bounds.unwrap_or_default();
        let [x, y] = low.map(|edge| (edge - MARGIN).round());
        let [width, height] = [0, 1].map(|axis| (high[axis] - low[axis] + 2.0 * MARGIN).round());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\" \
             font-family=\"Georgia, 'Times New Roman', serif\" fill=\"{INK}\" stroke-linejoin=\"round\">\n\
             <title>{}</title>\n<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
            escaped(title),
            self.elements
        )
    }
}

/// Rounds to a tenth, with no negative zero.
fn tidy(coordinate: f64) -> f64 {
    (coordinate * 10.0).round() / 10.0 + 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_name_stays_text() {
        let mut canvas = Canvas::default();
        canvas.text([0.0; 2], "<b a='1'>&\u{1}\"", 12.0);
        let svg = canvas.finish("</title>");
        assert!(svg.contains(">&lt;b a=&#39;1&#39;&gt;&amp;\u{fffd}&quot;</text>"), "{svg}");
        assert!(svg.contains("<title>&lt;/title&gt;</title>"), "{svg}");
    }
}
