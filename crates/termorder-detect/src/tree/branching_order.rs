//! The order in which the generators choose their leading terms.

use std::cmp::Reverse;

use termorder_control::{Control, Stopped};

/// What the order goes by, for one generator.
pub(super) struct Shape {
    /// The terms that can lead.
    pub(super) vertices: Vec<usize>,
    /// The variables whose exponent is not the same in all of `vertices`.
    pub(super) varying: Vec<usize>,
}

/// Orders the generators so that each prefix involves few variables and holds every generator in those.
/// Prefixes are then smaller problems of the same kind, so that symmetry and refutations bite early,
/// however the input is shuffled. Fixed generators come first.
pub(super) fn branching_order(
    variables: usize,
    shapes: &[Shape],
    control: &Control,
) -> Result<Vec<usize>, Stopped> {
    let mut arrival: Vec<Option<usize>> = vec![None; variables];
    let mut waiting: Vec<usize> = (0..shapes.len()).collect();
    let mut order = Vec::new();
    for round in 0.. {
        control.check()?;
        let missing = |g: usize| shapes[g].varying.iter().filter(|&&v| arrival[v].is_none()).count();
        let arrivals = |g: usize| {
            let mut times: Vec<usize> = shapes[g].varying.iter().filter_map(|&v| arrival[v]).collect();
            times.sort_unstable_by_key(|&time| Reverse(time));
            times
        };
        let mut covered: Vec<usize> = waiting.extract_if(.., |g| missing(*g) == 0).collect();
        covered.sort_by_cached_key(|&g| (shapes[g].vertices.len(), arrivals(g)));
        order.append(&mut covered);
        let Some(fewest) = waiting.iter().map(|&g| missing(g)).min() else { break };
        let nearest = waiting.iter().copied().filter(|&g| missing(g) == fewest);
        let key = |&g: &usize| (shapes[g].varying.len() == fewest, shapes[g].vertices.len(), arrivals(g));
        for &variable in nearest.min_by_key(key).iter().flat_map(|&g| &shapes[g].varying) {
            arrival[variable].get_or_insert(round);
        }
    }
    Ok(order)
}
