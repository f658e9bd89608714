//! A page as SVG. It uses only plain attributes, which every converter reads.

use super::marks::{INK, Mark, Page, Paint, Role};
use crate::text::joined;

const MARGIN: f64 = 14.0;

pub(super) fn document(Page { title, marks, bounds: [low, high] }: Page) -> String {
    let [x, y] = low.map(|edge| (edge - MARGIN).round());
    let [width, height] = [0, 1].map(|axis| (high[axis] - low[axis] + 2.0 * MARGIN).round());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\" \
         font-family=\"Georgia, 'Times New Roman', serif\" fill=\"{INK}\" stroke-linejoin=\"round\">\n\
         <title>{}</title>\n<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
        escaped(title),
        marks.iter().map(element).collect::<String>()
    )
}

fn element(mark: &Mark) -> String {
    match mark {
        Mark::Path { points, is_closed, paint } => {
            let tag = if *is_closed { "polygon" } else { "polyline" };
            let points = joined(points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")), " ");
            format!("<{tag} points=\"{points}\" {}/>\n", attributes(paint))
        }
        Mark::Circle { centre: [x, y], radius, paint } => {
            format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {}/>\n", attributes(paint))
        }
        Mark::Text { place: [x, y], text, size, role } => {
            let style = match role {
                Role::Label => r#" text-anchor="middle""#,
                Role::Head => r#" font-style="italic""#,
                Role::Entry | Role::Prose => "",
            };
            format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size:.1}\"{style}>{}</text>\n",
                escaped(text)
            )
        }
    }
}

fn attributes(Paint { fill, stroke, width, dashed }: &Paint) -> String {
    let dashes = if *dashed { r#" stroke-dasharray="4 3""# } else { "" };
    format!(r#"fill="{fill}" stroke="{stroke}" stroke-width="{width}"{dashes}"#)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_name_stays_text() {
        let text = "<b a='1'>&\u{1}\"".into();
        let marks = [Mark::Text { place: [0.0; 2], text, size: 12.0, role: Role::Label }];
        let svg = document(Page { title: "</title>", marks: &marks, bounds: Default::default() });
        assert!(svg.contains(">&lt;b a=&#39;1&#39;&gt;&amp;\u{fffd}&quot;</text>"), "{svg}");
        assert!(svg.contains("<title>&lt;/title&gt;</title>"), "{svg}");
    }
}
