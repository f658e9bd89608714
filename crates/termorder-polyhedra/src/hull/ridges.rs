//! Adjacent simple rays, found by hashing.
//!
//! Two simple rays are adjacent if their sets are the same once each has lost one element. The hash of a
//! set is the exclusive or of its elements' hashes, so that of each such subset costs one operation.
//!
//! The table is not a general one: an entry is one word, equal hashes must all be met, and a filter in front of it
//! answers most look-ups.

use termorder_machine::hash::variable_hash;

use crate::bits::{self, Sets};
use crate::parallel::map_pieces;
use crate::{Control, Stopped};

/// Shows `visit` the hash of each subset of `set` with `size` elements. The set has at most one more.
#[inline(always)]
fn for_each_ridge(set: &[u64], size: usize, mut visit: impl FnMut(u64)) {
    let (hash, count) =
        bits::elements(set).fold((0, 0), |(hash, count), element| (hash ^ variable_hash(element), count + 1));
    if count == size {
        visit(hash);
    } else {
        bits::elements(set).for_each(|element| visit(hash ^ variable_hash(element)));
    }
}

/// The pairs from `stored` and `asked` whose sets share `size` elements. No set has more than `size + 1`.
pub(super) fn matching_ridges(
    sets: &Sets,
    stored: &[usize],
    asked: &[usize],
    size: usize,
    control: &Control,
) -> Result<Vec<(usize, usize)>, Stopped> {
    // A slot is 0, or has the high bits of a hash above one more than a position in `stored`.
    let positions = (stored.len() as u64 + 1).next_power_of_two() - 1;
    let mask = (stored.len() * (size + 1) * 3 / 2 + 1).next_power_of_two() - 1;
    let mut table = vec![0u64; mask + 1];
    // Most ridges that are asked for are absent, which two bits of a far smaller table tell.
    let mut filter = vec![0u64; mask / 4 + 1];
    let place = |hash: u64| ((hash as usize & mask) / 4, 1u64 << (hash >> 58) | 1 << (hash >> 52 & 63));
    for (position, &member) in stored.iter().enumerate() {
        if position % 4096 == 0 {
            control.check()?;
        }
        for_each_ridge(sets.get(member), size, |hash| {
            let (word, marks) = place(hash);
            filter[word] |= marks;
            let mut slot = hash as usize & mask;
            while table[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            table[slot] = hash & !positions | (position as u64 + 1);
        });
    }
    let pieces = map_pieces(asked.len(), 2048, |range| {
        let mut pairs = Vec::new();
        for &member in &asked[range] {
            let (set, first) = (sets.get(member), pairs.len());
            for_each_ridge(set, size, |hash| {
                let (word, marks) = place(hash);
                if filter[word] & marks != marks {
                    return;
                }
                let mut slot = hash as usize & mask;
                while table[slot] != 0 {
                    if (table[slot] ^ hash) & !positions == 0 {
                        let pair = (stored[(table[slot] & positions) as usize - 1], member);
                        if bits::count_common(set, sets.get(pair.0)) >= size
                            && !pairs[first..].contains(&pair)
                        {
                            pairs.push(pair);
                        }
                    }
                    slot = (slot + 1) & mask;
                }
            });
        }
        control.check().map(|()| pairs)
    })?;
    Ok(pieces.concat())
}
