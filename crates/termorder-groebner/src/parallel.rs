//! Sharing work among threads.

use rayon::prelude::*;

use crate::Result;

/// Maps `items` in order; on all threads if the work `is_heavy`.
pub(crate) fn map_all<I: Send, T: Send>(
    items: impl IntoIterator<Item = I>,
    is_heavy: bool,
    map: &(dyn Fn(I) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    let items: Vec<I> = items.into_iter().collect();
    if is_heavy && items.len() > 1 && rayon::current_num_threads() > 1 {
        items.into_par_iter().with_max_len(1).map(map).collect()
    } else {
        items.into_iter().map(map).collect()
    }
}
