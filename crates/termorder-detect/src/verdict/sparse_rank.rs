//! A lower bound on the rank of many sparse rows modulo a prime.

use rustc_hash::FxHashMap;
use termorder_control::{Control, Stopped};
use termorder_poly::PrimeField;

/// The elimination ends, with the rank so far, when it has written this many entries.
const MAX_WORK: usize = 1 << 24;

/// Pairs of a column and its entry.
pub(super) type SparseRow = Vec<(u64, u64)>;

/// A column may occur several times in a row, and its entries are then added.
pub(super) fn sparse_rank(
    field: PrimeField,
    mut rows: Vec<SparseRow>,
    control: &Control,
) -> Result<usize, Stopped> {
    // The columns are eliminated from the rarest on, which keeps the rows short.
    let mut counts = FxHashMap::<u64, u64>::default();
    rows.iter().flatten().for_each(|&(column, _)| *counts.entry(column).or_default() += 1);
    let mut columns: Vec<(u64, u64)> = counts.iter().map(|(&column, &count)| (count, column)).collect();
    columns.sort_unstable();
    let places: FxHashMap<u64, u64> = columns.iter().map(|&(_, column)| column).zip(0..).collect();
    rows.iter_mut().flatten().for_each(|(column, _)| *column = places[column]);

    // Each pivot row begins with a 1 in its own column.
    let (mut pivots, mut rank, mut work) = (vec![SparseRow::new(); columns.len()], 0, 0);
    for mut row in rows {
        control.check()?;
        while work < MAX_WORK {
            // The row consists of two ascending runs, which this sort merges.
            row.sort_by_key(|&(column, _)| column);
            row.dedup_by(|next, first| {
                (next.0 == first.0).then(|| first.1 = field.add(first.1, next.1)).is_some()
            });
            row.retain(|&(_, entry)| entry != 0);
            work += row.len();
            let Some(&(column, entry)) = row.first() else { break };
            let pivot = &mut pivots[column as usize];
            if pivot.is_empty() {
                let inverse = field.inverse(entry).expect("the entry is not zero");
                *pivot = row.iter().map(|&(column, entry)| (column, field.mul(entry, inverse))).collect();
                rank += 1;
                break;
            }
            let factor = field.sub(0, entry);
            row.extend(pivot.iter().map(|&(column, entry)| (column, field.mul(entry, factor))));
        }
    }
    Ok(rank)
}

#[cfg(test)]
mod tests {
    use termorder_machine::hash::Stream;

    use super::*;
    use crate::verdict::sample::Span;

    #[test]
    fn the_rank_is_that_of_dense_elimination() {
        let (field, mut stream) = (PrimeField::new(5).unwrap(), Stream::default());
        for _ in 0..200 {
            let row = |_| (0..3).map(|_| (stream.below(12), stream.below(5))).collect();
            let (rows, mut span): (Vec<SparseRow>, _) = ((0..12).map(row).collect(), Span::new(field));
            for row in &rows {
                span.insert(
                    (0..12).map(|i| row.iter().filter(|e| e.0 == i).map(|e| e.1).sum::<u64>() % 5).collect(),
                );
            }
            assert_eq!(sparse_rank(field, rows, &Control::new()), Ok(span.rank()));
        }
    }
}
