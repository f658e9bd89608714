//! Lays the first rows of a table of classes out in a window.
//!
//! The weight is what a user takes from a row, so it is never cut. The leading monomials go on further lines if all
//! rows then fit, and are otherwise cut short, so that more weights are seen.

use termorder::text::counted;

use super::folding::{fold, shortened, width};
use super::screen::SEE_ALL;
use super::window::{Tone, Window};

/// The spaces between two columns.
pub(crate) const GAP: usize = 2;
/// With less room than this beside the weight, the monomials stand below it.
const NARROWEST: usize = 20;
/// They also do if they would take more lines than this there.
const TALLEST: usize = 4;

/// The lines of `table`, whose cells are parted by tabs. Its first line has the headings, and a line with empty
/// cells belongs to the row above. `height` includes the notice of what is left out, where `has_more` says that
/// the table lacks rows already, and `advice` is added to such a notice.
pub(crate) fn fit(table: &str, has_more: bool, advice: &str, window: Window, height: usize) -> Vec<String> {
    let mut cells: Vec<Vec<String>> =
        table.lines().map(|line| line.split('\t').map(String::from).collect()).collect();
    let is_narrowed = narrow(&mut cells, window.width());
    let layout = |is_brief: bool| -> Vec<Vec<String>> {
        let widths = widths(&cells);
        let row = |lines: &[Vec<String>]| {
            lines.iter().flat_map(|cells| line(cells, &widths, is_brief, window.width())).collect()
        };
        cells.chunk_by(|_, next| next[0].is_empty()).map(row).collect()
    };
    let whole = layout(false);
    let total = |rows: &[Vec<String>]| rows.iter().map(Vec::len).sum::<usize>();
    let notice = |rows: Option<usize>, is_cut: bool| {
        let text = match (rows, is_cut) {
            (None, false) => return Vec::new(),
            (None, true) => format!("The rows are cut short. {SEE_ALL}"),
            (Some(rows), _) => {
                format!("The list goes on after {}. {SEE_ALL}{advice}", counted(rows, "row", "rows"))
            }
        };
        let lines = fold(&text, window.width()).into_iter().map(|line| window.paint(Tone::Aside, &line));
        [String::new()].into_iter().chain(lines).collect()
    };
    let fits = |rows: &[Vec<String>], notice: &[String]| total(rows) + notice.len() <= height;
    let has_cones = cells.iter().any(|cells| cells[0].is_empty());
    let is_brief = !has_cones && whole.len() > 2 && (has_more || !fits(&whole, &notice(None, is_narrowed)));
    let mut rows = if is_brief { layout(true) } else { whole.clone() };
    let mut ending = notice(has_more.then_some(rows.len() - 1), is_narrowed || rows != whole);
    while rows.len() > 2 && !fits(&rows, &ending) {
        rows.pop();
        ending = notice(Some(rows.len() - 1), true);
    }
    rows[0].iter_mut().for_each(|heading| *heading = window.paint(Tone::Heading, heading));
    rows.into_iter().flatten().chain(ending).collect()
}

/// The width of each column but the last, with the gap after it.
fn widths(cells: &[Vec<String>]) -> Vec<usize> {
    let widest = |column: usize| cells.iter().map(|row| width(&row[column])).max().unwrap_or(0);
    (0..cells[0].len() - 1).map(|column| widest(column) + GAP).collect()
}

/// Shortens the values of a Hilbert function if the weight would pass the edge, and says whether it did.
fn narrow(cells: &mut [Vec<String>], columns: usize) -> bool {
    let widths = widths(cells);
    let excess = widths.iter().sum::<usize>().saturating_sub(columns + GAP);
    let column = cells[0].iter().position(|heading| heading == "Hilbert function");
    let Some(column) = column.filter(|&column| excess > 0 && widths[column] > NARROWEST + GAP) else {
        return false;
    };
    let room = (widths[column] - GAP).saturating_sub(excess).max(NARROWEST);
    cells.iter_mut().for_each(|row| row[column] = shortened(&row[column], room));
    true
}

fn line(cells: &[String], widths: &[usize], is_brief: bool, columns: usize) -> Vec<String> {
    let (last, start) = (&cells[widths.len()], widths.iter().sum::<usize>());
    let figures: String = cells.iter().zip(widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
    let is_beside = start + NARROWEST <= columns && (is_brief || width(last) <= TALLEST * (columns - start));
    if is_beside && is_brief {
        return vec![figures + &shortened(last, columns - start)];
    }
    let indent = if is_beside { start } else { 2 * GAP };
    let mut lines: Vec<String> = fold(last, columns - indent)
        .iter()
        .map(|part| format!("{:indent$}{}", "", part.trim_start()))
        .collect();
    if is_beside {
        lines[0].replace_range(..start, &figures);
        return lines;
    }
    let above = if cells[0].is_empty() { Vec::new() } else { fold(figures.trim_end(), columns) };
    if is_brief { above } else { [above, lines].concat() }
}
