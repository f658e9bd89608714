//! The order of the variables.
//!
//! Nearly all the time goes into one Gröbner basis, and that time rises steeply with its number of cubics.
//! This number is cheap to find for any order. So the more cubics a first greedy order has, the more other
//! orders are tried: first with other pivots, then by hill climbing. The choice changes no ideal.

use std::cmp::Reverse;

use termorder_machine::hash::variable_hash;
use termorder_poly::Control;

use super::columns::Columns;
use super::easy_columns::Core;
use super::faces::Tableau;
use super::low_degree::{Cubics, QuadraticFibres, Quadrics};
use super::mask::Mask;
use crate::Result;
use crate::thresholds::{COLUMNS_FOR_SORTING, MOST_ORDERS};

/// One step of the climb changes the score of each variable by less than this.
const NOISE: u64 = 30;

/// What is known for the chosen order, whose variable 0 is the first pivot of the tableau.
pub(super) struct Arrangement {
    pub tableau: Tableau,
    pub quadrics: Quadrics,
    pub cubics: Option<Cubics>,
}

struct Attempt {
    tableau: Tableau,
    order: Vec<usize>,
    quadrics: Quadrics,
    bias: Vec<isize>,
}

/// How many orders are worth trying for a basis with that many cubics.
fn budget(cubics: usize) -> usize {
    (cubics / 8).max(cubics.saturating_pow(3) >> 25).min(MOST_ORDERS)
}

/// The columns in descending lexicographic order, with the rows that the most columns use first. Where the columns
/// are the cells of a staircase, as for Gr(2,n), this gives a quadratic basis and the greedy order does not.
fn sorted_by_frequent_rows(columns: &Columns) -> Vec<usize> {
    let mut rows: Vec<usize> = (0..columns.rows).collect();
    rows.sort_by_cached_key(|&row| Reverse((0..columns.len()).filter(|&j| columns.get(j)[row] > 0).count()));
    let mut sorted: Vec<usize> = (0..columns.len()).collect();
    sorted.sort_by_cached_key(|&j| Reverse(rows.iter().map(|&row| columns.get(j)[row]).collect::<Vec<_>>()));
    sorted
}

/// Permutes the columns of `core`. After `restarts`, the search tries as many orders as it may, and other
/// ones each time.
pub(super) fn arrange<const W: usize>(
    core: &mut Core,
    restarts: usize,
    control: &Control,
) -> Result<Arrangement> {
    let (columns, count, degrees) = (&core.columns, core.columns.len(), core.degrees());
    let fibres = QuadraticFibres::<W>::new(columns, control)?;
    let favourites = fibres.busiest();
    let attempt = |favourite: usize, bias: Vec<isize>| {
        let tableau = Tableau::favouring(columns, &degrees, favourite);
        let (order, quadrics) = fibres.order(tableau.ray(Mask::<W>::below(count)).pivot, &bias);
        Attempt { tableau, order, quadrics, bias }
    };
    let cubics_for =
        |attempt: &Attempt| Cubics::new::<W>(&columns.select(&attempt.order), &attempt.quadrics, control);

    let budget = |cubics: usize| if restarts > 0 && cubics > 0 { MOST_ORDERS } else { budget(cubics) };
    let mut best = attempt(favourites[0], vec![0; count]);
    if count >= COLUMNS_FOR_SORTING && core.is_standard_graded {
        let (sorted, mut bias) = (sorted_by_frequent_rows(columns), vec![0; count]);
        // These steps are larger than any score, so the order is the sorted one.
        (0..).zip(&sorted).for_each(|(place, &j)| bias[j] = -16 * place * count.cast_signed());
        let other = Attempt { bias: vec![0; count], ..attempt(sorted[0], bias) };
        if other.quadrics.count_standard_cubics::<W>(count) < best.quadrics.count_standard_cubics::<W>(count)
        {
            best = other;
        }
    }
    let mut cubics = cubics_for(&best)?;
    let first = cubics.as_ref().map_or(0, Cubics::len);
    if core.is_standard_graded && budget(first) > 3 {
        let fibres_of_degree_three = best.quadrics.count_standard_cubics::<W>(count) - first;
        let (mut least, mut round) = (first, 1);
        while round < budget(least) {
            control.check()?;
            let noise = |j: usize| {
                ((variable_hash((restarts * MOST_ORDERS + round) * count + j) >> 8) % NOISE) as isize
            };
            let next = match favourites.get(round) {
                Some(&favourite) => attempt(favourite, vec![0; count]),
                None => attempt(best.order[0], (0..count).map(|j| best.bias[j] + noise(j)).collect()),
            };
            let own = next.quadrics.count_standard_cubics::<W>(count) - fibres_of_degree_three;
            if own < least {
                (best, least) = (next, own);
            }
            round += 1;
        }
        if least < first {
            cubics = cubics_for(&best)?;
        }
    }
    best.tableau.permute(&best.order);
    core.permute(&best.order);
    Ok(Arrangement { tableau: best.tableau, quadrics: best.quadrics, cubics })
}
