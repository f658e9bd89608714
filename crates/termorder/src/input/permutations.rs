//! Reads permutations in cycle notation.

use termorder_detect::PermutationGroup;

use crate::error::{Error, Result};

/// Disjoint cycles of points, which are counted from 0.
pub(crate) type Cycles = Vec<Vec<usize>>;

/// The permutations of a text such as `(1,2,3)(4,5)`. The end of a line, a comma or a semicolon parts them, and `#` starts
/// a comment. Square brackets around all, and GAP's `Group( )`, are allowed.
pub(crate) fn read_permutations(text: &str) -> Result<Vec<Cycles>> {
    let mut permutations = Vec::new();
    for (number, line) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        let line = line.split('#').next().unwrap_or(line).trim_start_matches('\u{feff}').trim();
        let line = line.trim_end_matches(';');
        let line = line.strip_prefix("Group(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(line);
        read_line(line.trim().trim_start_matches('[').trim_end_matches(']'), &mut permutations)
            .map_err(|cause| Error::refused(format!("line {}: {cause}", number + 1)))?;
    }
    if permutations.is_empty() {
        return Err(Error::refused(
            "the text holds no permutation; write one on each line, such as (1,2,3)(4,5)",
        ));
    }
    Ok(permutations)
}

fn read_line(mut rest: &str, permutations: &mut Vec<Cycles>) -> Result<(), String> {
    let mut cycles = Cycles::new();
    while !rest.trim().is_empty() {
        let (inside, after) = (rest.trim_start().strip_prefix('(').and_then(|rest| rest.split_once(')')))
            .ok_or_else(|| format!("expected a cycle such as (1,2,3), but found '{:.20}'", rest.trim()))?;
        let words: Vec<&str> = match inside.contains(',') {
            true => inside.split(',').map(str::trim).collect(),
            false => inside.split_whitespace().collect(),
        };
        let mut cycle = Vec::new();
        for word in &words {
            let most = PermutationGroup::MAX_POINTS;
            if words.len() == 1 && word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(format!("({word:.20}) may be one point or several; put commas between points"));
            }
            let point = word.parse::<usize>().ok().filter(|point| (1..=most).contains(point));
            let point = point.ok_or_else(|| format!("'{word:.20}' is not a number from 1 to {most}"))? - 1;
            if cycles.iter().flatten().chain(&cycle).any(|&earlier| earlier == point) {
                return Err(format!("{word} occurs twice in one permutation; its cycles must be disjoint"));
            }
            cycle.push(point);
        }
        cycles.push(cycle);
        rest = after.trim_start();
        if let Some(next) = rest.strip_prefix([',', ';']).or(rest.is_empty().then_some(rest)) {
            permutations.push(std::mem::take(&mut cycles));
            rest = next;
        }
    }
    Ok(())
}
