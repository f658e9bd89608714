//! Families of minors.

use rustc_hash::FxHashSet;

use super::builder::{
    Builder, Built, Entry, MAX_VARIABLES, Unbuilt, arrangements, binomial, numbered, require,
};
use crate::Control;
use crate::matrix::subsets;

/// `x12`, or `x1_2` in a matrix so large that an index may have two digits.
fn entry_name(stem: &str, row: usize, column: usize, size: usize) -> String {
    format!("{stem}{}{}{}", row + 1, if size > 9 { "_" } else { "" }, column + 1)
}

/// The variables `scaling`, and then the entries of a generic matrix by rows.
fn generic_names(scaling: &[&str], rows: usize, columns: usize) -> Built<Vec<String>> {
    if rows * columns > MAX_VARIABLES {
        return Err(Unbuilt::TooLarge);
    }
    let entries = (0..rows * columns).map(|i| entry_name("x", i / columns, i % columns, rows.max(columns)));
    Ok(scaling.iter().map(|name| name.to_string()).chain(entries).collect())
}

fn generic(first: usize, columns: usize) -> impl Fn(usize, usize) -> Entry {
    move |row, column| Entry::Variable(first + row * columns + column)
}

/// The variables `scaling`, and then the upper triangle of a symmetric matrix by rows.
fn symmetric_names(scaling: &[&str], n: usize) -> Vec<String> {
    let entries = (0..n).flat_map(|row| (row..n).map(move |column| entry_name("s", row, column, n)));
    scaling.iter().map(|name| name.to_string()).chain(entries).collect()
}

fn symmetric(first: usize, n: usize) -> impl Fn(usize, usize) -> Entry {
    move |row, column| {
        let (row, column) = (row.min(column), row.max(column));
        Entry::Variable(first + row * n - row * (row + 1) / 2 + column)
    }
}

/// Appends each `k` x `k` minor of the first `m` rows and `n` columns, times `factor`.
fn all_minors(
    builder: &mut Builder,
    factor: &[usize],
    matrix: &impl Fn(usize, usize) -> Entry,
    [k, m, n]: [usize; 3],
) -> Built<()> {
    for rows in subsets(m, k) {
        for columns in subsets(n, k) {
            builder.minor(factor, matrix, &rows, &columns);
            builder.end()?;
        }
    }
    Ok(())
}

pub(super) fn minors(k: usize, m: usize, n: usize, control: &Control) -> Built {
    require(k <= m.min(n), "K <= M and K <= N")?;
    let mut builder = Builder::new(generic_names(&[], m, n)?, binomial(m, k) * arrangements(n, k), control)?;
    all_minors(&mut builder, &[], &generic(0, n), [k, m, n])?;
    builder.finish()
}

pub(super) fn grassmannian(k: usize, n: usize, control: &Control) -> Built {
    require(k <= n, "K <= N")?;
    minors(k, k, n, control)
}

pub(super) fn flag(n: usize, control: &Control) -> Built {
    require(n >= 2, "N >= 2")?;
    let terms = (1..n).map(|k| arrangements(n, k)).sum();
    let mut builder = Builder::new(generic_names(&[], n - 1, n)?, terms, control)?;
    (1..n).try_for_each(|k| all_minors(&mut builder, &[], &generic(0, n), [k, k, n]))?;
    builder.finish()
}

/// The same, with the minors of each size as a block.
pub(super) fn flag_blocks(n: usize, control: &Control) -> Built {
    let mut system = flag(n, control)?;
    system.blocks = (1..n).map(|k| subsets(n, k).count()).collect();
    Ok(system)
}

/// The maximal minors of `[I | X]`, times the first of the variables `scaling`.
fn scaled_chart<'a>(scaling: &[&str], k: usize, n: usize, control: &'a Control) -> Built<Builder<'a>> {
    require(k < n, "K < N")?;
    let terms = (0..=k.min(n - k)).map(|size| binomial(k, size) * arrangements(n - k, size)).sum();
    let mut builder = Builder::new(generic_names(scaling, k, n - k)?, terms, control)?;
    let right = generic(scaling.len(), n - k);
    let matrix = |row, column: usize| match column.checked_sub(k) {
        Some(column) => right(row, column),
        None if row == column => Entry::One,
        None => Entry::Zero,
    };
    all_minors(&mut builder, &[0], &matrix, [k, k, n])?;
    Ok(builder)
}

pub(super) fn chart(k: usize, n: usize, control: &Control) -> Built {
    scaled_chart(&["t"], k, n, control)?.finish()
}

pub(super) fn coupled_cluster(k: usize, n: usize, control: &Control) -> Built {
    let mut builder = scaled_chart(&["t", "u"], k, n, control)?;
    builder.monomial([1])?;
    (0..k * (n - k)).try_for_each(|entry| builder.monomial([1, 2 + entry]))?;
    builder.finish()
}

/// A minor and its transpose are equal, so only one of them is listed.
pub(super) fn symmetric_minors(k: usize, n: usize, control: &Control) -> Built {
    require(k <= n, "K <= N")?;
    let terms = (binomial(n, k) + 1.0) / 2.0 * arrangements(n, k);
    let mut builder = Builder::new(symmetric_names(&[], n), terms, control)?;
    for (position, rows) in subsets(n, k).enumerate() {
        for columns in subsets(n, k).skip(position) {
            builder.minor(&[], &symmetric(0, n), &rows, &columns);
            builder.end()?;
        }
    }
    builder.finish()
}

pub(super) fn principal_minors(n: usize, control: &Control) -> Built {
    let terms = (0..=n).map(|k| arrangements(n, k)).sum();
    let mut builder = Builder::new(symmetric_names(&["t"], n), terms, control)?;
    for indices in (0..=n).flat_map(|k| subsets(n, k)) {
        builder.minor(&[0], &symmetric(1, n), &indices, &indices);
        builder.end()?;
    }
    builder.finish()
}

/// The 2 x 2 minors of a Hankel matrix with two rows.
pub(super) fn normal_curve(degree: usize, control: &Control) -> Built {
    require(degree >= 2, "D >= 2")?;
    let mut builder = Builder::new(numbered("x", 0..=degree), arrangements(degree, 2), control)?;
    all_minors(&mut builder, &[], &|row, column| Entry::Variable(row + column), [2, 2, degree])?;
    builder.finish()
}

/// For each two vertices of the cycle, the 3 x 3 minors of a symmetric matrix with the rows of one arc
/// between them and the columns of the other.
pub(super) fn sullivant_talaska(n: usize, control: &Control) -> Built {
    require(n >= 4, "N >= 4")?;
    // Rows and columns have two, one or no vertices in common.
    let count = |k, ways| if k <= n { ways * binomial(n, k) } else { 0.0 };
    let terms = 6.0 * (count(4, 2.0) + count(5, 5.0) + count(6, 3.0));
    let mut builder = Builder::new(symmetric_names(&[], n), terms, control)?;
    let mut seen = FxHashSet::default();
    let triples = |start: usize, length: usize| {
        subsets(length, 3).map(move |triple| {
            let mut vertices = [0, 1, 2].map(|i| (start + triple[i]) % n);
            vertices.sort_unstable();
            vertices
        })
    };
    for (i, j) in subsets(n, 2).map(|pair| (pair[0], pair[1])).filter(|(i, j)| (2..n - 1).contains(&(j - i)))
    {
        for rows in triples(i, j - i + 1) {
            control.check()?;
            for columns in triples(j, n - (j - i) + 1) {
                if seen.insert((rows.min(columns), rows.max(columns))) {
                    builder.minor(&[], &symmetric(0, n), &rows, &columns);
                    builder.end()?;
                }
            }
        }
    }
    builder.finish()
}

/// The chart of Gr(3,6), with a new variable added to the determinant.
pub(super) fn truncation(control: &Control) -> Built {
    let mut builder = Builder::new([vec!["t".into()], numbered("z", 1..=10)].concat(), 35.0, control)?;
    (0..3).try_for_each(|k| all_minors(&mut builder, &[0], &generic(1, 3), [k, 3, 3]))?;
    builder.minor(&[0], &generic(1, 3), &[0, 1, 2], &[0, 1, 2]);
    builder.term(1, [0, 10]);
    builder.end()?;
    builder.finish()
}
