//! A page as a `tikzpicture`, whose text is set by LaTeX. It needs no library of TikZ.

use std::collections::BTreeSet;

use super::marks::{INK, Mark, Page, Paint, Role};
use super::plane::Point;
use crate::export::latex;
use crate::text::joined;

/// The points of TeX in a pixel. At this scale a usual picture has the width of the text of an article.
const SCALE: f64 = 0.66;

/// The digits of an exponent.
pub(super) const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(super) fn document(page: Page) -> String {
    let mut colours = BTreeSet::from([INK]);
    let mut options = |paint: &Paint| {
        colours.extend([paint.fill, paint.stroke].into_iter().filter(|colour| colour.starts_with('#')));
        let (fill, stroke, width) = (colour(paint.fill), colour(paint.stroke), paint.width * SCALE);
        format!(
            "fill={fill}, draw={stroke}, line width={width:.2}pt{}",
            if paint.dashed { ", dashed" } else { "" }
        )
    };
    let mut body = String::new();
    for mark in page.marks {
        body += &match mark {
            Mark::Path { points, is_closed, paint } => {
                let corners = points.iter().map(point).chain(is_closed.then(|| "cycle".into()));
                format!("\\path[{}] {};\n", options(paint), joined(corners, " -- "))
            }
            Mark::Circle { centre, radius, paint } => {
                format!("\\path[{}] {} circle[radius={radius:.1}];\n", options(paint), point(centre))
            }
            Mark::Text { place, text, size, role } => {
                let anchor = if *role == Role::Label { "base" } else { "base west" };
                let text = match role {
                    Role::Label | Role::Entry => format!("${}$", formula(text)),
                    Role::Head => format!("\\emph{{{}}}", prose(text)),
                    Role::Prose => prose(text),
                };
                let size = (size * SCALE).round().max(5.0);
                let font = format!("\\fontsize{{{size}}}{{{size}}}\\selectfont");
                format!("\\node[anchor={anchor}, font={font}] at {} {{{text}}};\n", point(place))
            }
        };
    }
    let define =
        |hex: &&str| format!("\\definecolor{{{}}}{{HTML}}{{{}}}\n", colour(hex), hex[1..].to_uppercase());
    format!(
        "% {}. It needs \\usepackage{{tikz}}.\n\
         \\begin{{tikzpicture}}[x={SCALE}pt, y=-{SCALE}pt, line join=round, inner sep=0pt]\n\
         {}\\color{{{}}}\n{body}\\end{{tikzpicture}}\n",
        prose(page.title),
        colours.iter().map(define).collect::<String>(),
        colour(INK),
    )
}

fn colour(name: &str) -> String {
    name.replace('#', "c")
}

fn point([x, y]: &Point) -> String {
    format!("({x:.1},{y:.1})")
}

/// A sentence, in which names may occur.
fn prose(text: &str) -> String {
    let letter = |letter: char| match letter {
        'ö' => "\\\"o".into(),
        '…' => "\\dots{}".into(),
        _ if letter.is_ascii_alphanumeric() || " .,:;()[]/-='".contains(letter) => letter.into(),
        _ => format!("${}$", latex::symbols(&letter.to_string())),
    };
    text.chars().map(letter).collect()
}

/// Numbers, monomials and names, with the exponents raised and the indices lowered.
fn formula(mut text: &str) -> String {
    let mut set = String::new();
    while let Some(first) = text.chars().next() {
        let run = |belongs: &dyn Fn(char) -> bool| text.find(|letter| !belongs(letter)).unwrap_or(text.len());
        let length;
        if RAISED.contains(&first) {
            length = run(&|letter| RAISED.contains(&letter));
            let digits =
                text[..length].chars().filter_map(|digit| RAISED.iter().position(|&own| own == digit));
            set += &format!("^{{{}}}", joined(digits, ""));
        } else if first.is_alphabetic() {
            let stem = run(&|letter| letter == '_' || letter.is_alphanumeric() && !RAISED.contains(&letter));
            let has_indices = text[..stem].ends_with('_') && text[stem..].starts_with(['(', '{']);
            length = text[stem..].find([')', '}']).filter(|_| has_indices).map_or(stem, |end| stem + end + 1);
            set += &latex::name(&text[..length]);
            set.push(' ');
        } else {
            length = first.len_utf8();
            set += &match first {
                '·' | ' ' => " ".into(),
                '…' => "\\dots ".into(),
                // A comma between digits parts thousands, and gets no space.
                ',' if !text[1..].starts_with(' ') => "{,}".into(),
                '/' | '.' => first.into(),
                _ => latex::symbols(&text[..length]),
            };
        }
        text = &text[length..];
    }
    set
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_become_formulas_and_markup_stays_text() {
        assert_eq!(formula("x12¹⁰·a_(1,2), -w(α) 1,000"), "x_{12} ^{10} a_{1,2} , -w (\\alpha ) 1{,}000");
        assert_eq!(prose("Gröbner x_1 %\\"), "Gr\\\"obner x$\\_$1 $\\%$$\\mbox{\\char92}$");
    }
}
