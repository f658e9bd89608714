//! The picture of the classes, with its title and its table.

use termorder_control::Control;
use termorder_detect::FanKind;
use termorder_poly::Exponent;

use super::atlas::{Atlas, Cell, Grouping, Subject};
use super::canvas::{Canvas, Drawing};
use super::tikz::RAISED;
use super::{cones, fan, graph};
use crate::error::Result;
use crate::input::Input;
use crate::text::{counted, grouped, joined};
use crate::values::Weight;

/// The most entries of a legend, and the most characters of a list in one.
const LEGEND_ROWS: usize = 60;
const LIST_LENGTH: usize = 72;

/// The classes of `input`: their fan if it can be drawn, and otherwise the graph of neighbours.
pub(super) fn classes(
    input: &Input,
    subject: Subject,
    grouping: Grouping,
    control: &Control,
) -> Result<Drawing> {
    let atlas = if let Subject::Fan(kind) = subject {
        let mut atlas = Atlas::empty(input, subject);
        cones::list(&mut atlas, kind, control)?;
        atlas
    } else {
        Atlas::new(input, subject, grouping, control)?
    };
    let mut canvas = Canvas::default();
    let (kind, caption) = match &atlas.walls {
        Some(walls) => ("fan", fan::draw(&mut canvas, &atlas, walls, control)?),
        None if atlas.are_orbits => ("orbit-graph", graph::draw(&mut canvas, &atlas, control)?),
        None => ("class-graph", graph::draw(&mut canvas, &atlas, control)?),
    };
    canvas.caption(&caption);
    legend(&mut canvas, &atlas);
    let title = title(&atlas);
    Ok(canvas.into_drawing(kind, title))
}

fn title(atlas: &Atlas) -> String {
    let size = |only_passing: bool| -> termorder_poly::Natural {
        atlas
            .cells
            .iter()
            .filter(|cell| cell.passes || !only_passing)
            .map(|cell| &cell.class.orbit_size)
            .sum()
    };
    let all = counted(size(false), "class", "classes");
    let passing = atlas.cells.iter().filter(|cell| cell.passes).count();
    let orbits = counted(atlas.cells.len(), "orbit", "orbits");
    let (mut title, orbits) = match atlas.subject {
        Subject::Fan(FanKind::Sagbi(limit)) if passing < atlas.cells.len() => {
            let cones = counted(size(false), "cone", "cones");
            return format!("A SAGBI basis within degree {limit} in {} of {cones}", grouped(passing));
        }
        Subject::Fan(kind) => {
            let name = if kind == FanKind::Groebner { "Gröbner" } else { "SAGBI" };
            return format!("The {name} fan, with {}", counted(passing, "cone", "cones"));
        }
        Subject::Classes => (format!("{all} of term orders"), orbits),
        Subject::Groebner => (
            format!("A Gröbner basis for {} of {all}", grouped(size(true))),
            format!("{passing} of {orbits}"),
        ),
        Subject::Sagbi => {
            (format!("A SAGBI basis for {} of {all}", grouped(size(true))), format!("{passing} of {orbits}"))
        }
    };
    if atlas.are_orbits {
        title += &format!(", in {orbits}");
    }
    title
}

fn shortened(list: String) -> String {
    match list.char_indices().nth(LIST_LENGTH) {
        Some((end, _)) => format!("{} …", &list[..list[..end].rfind(',').map_or(end, |comma| comma + 1)]),
        None => list,
    }
}

/// A monomial with raised exponents.
fn monomial(names: &[String], exponents: &[Exponent]) -> String {
    let power = |(name, &exponent): (&String, &Exponent)| {
        let digits = if exponent == 1 { String::new() } else { exponent.to_string() };
        name.chars().chain(digits.bytes().map(|digit| RAISED[usize::from(digit - b'0')])).collect::<String>()
    };
    let factors: Vec<_> =
        names.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0).map(power).collect();
    if factors.is_empty() { "1".into() } else { factors.join("·") }
}

/// A table of the numbered classes under the drawing. It has the leading monomials if they are short.
fn legend(canvas: &mut Canvas, atlas: &Atlas) {
    let names = atlas.system.ring.names();
    let passing: Vec<_> = atlas.cells.iter().filter(|cell| cell.passes).collect();
    let shown = &passing[..passing.len().min(LEGEND_ROWS)];
    if shown.is_empty() {
        return;
    }
    let column = |head: &str, entry: &dyn Fn(&Cell) -> String| -> Vec<String> {
        std::iter::once(head.into()).chain(shown.iter().map(|cell| entry(cell))).collect()
    };
    let mut columns = vec![std::iter::once(String::new()).chain((1..=shown.len()).map(grouped)).collect()];
    if atlas.are_orbits {
        columns.push(column("classes", &|cell| grouped(&cell.class.orbit_size)));
    }
    columns.push(column("weight", &|cell| {
        shortened(joined(Weight::new(&cell.class.weight, atlas.lightest).printed(), ", "))
    }));
    if matches!(atlas.subject, Subject::Fan(_)) {
        columns.push(column("elements", &|cell| grouped(cell.leads.len())));
    }
    let leads = column("leading monomials", &|cell| {
        joined(cell.leads.iter().map(|lead| monomial(names, lead)), ", ")
    });
    if leads.iter().all(|list| list.chars().count() <= LIST_LENGTH) {
        columns.push(leads);
    }
    canvas.table(&columns);
    let more = match passing.len() - shown.len() {
        0 => String::new(),
        rest => format!(" The table leaves out {} more.", grouped(rest)),
    };
    let variables = match names {
        [first, second, .., last] if names.len() > 12 => format!("{first}, {second}, …, {last}"),
        _ => joined(names, ", "),
    };
    let convention = if atlas.lightest { " The lightest term leads." } else { "" };
    canvas.caption(&format!("The weights are those of {variables}.{convention}{more}"));
}
