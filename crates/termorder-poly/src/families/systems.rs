//! Families that are written down term by term.

use super::builder::{Builder, Built, numbered, require};
use crate::Control;
use crate::matrix::subsets;

pub(super) fn elementary(n: usize, control: &Control) -> Built {
    let mut builder = Builder::new(numbered("x", 1..=n), (n as f64).exp2(), control)?;
    for degree in 1..=n {
        subsets(n, degree).for_each(|variables| builder.term(1, variables));
        builder.end()?;
    }
    builder.finish()
}

/// Frequency `i` has two equations, one for `w = u_i` and one for `w = v_i`. Each is a combination of `1`,
/// `u_i`, `v_i` and all `w (u_j^2 + v_j^2)`, and has a scaling variable of its own.
pub(super) fn resonator(n: usize, control: &Control) -> Built {
    let names = [numbered("t", 1..=2 * n), numbered("u", 1..=n), numbered("v", 1..=n)].concat();
    let mut builder = Builder::new(names, (2 * n * (3 + 2 * n)) as f64, control)?;
    let pair = |frequency: usize| [2 * n + frequency, 3 * n + frequency];
    for t in 0..2 * n {
        builder.monomial([t])?;
        pair(t / 2).into_iter().try_for_each(|variable| builder.monomial([t, variable]))?;
        for other in 0..n {
            pair(other)
                .into_iter()
                .for_each(|square| builder.term(1, [t, pair(t / 2)[t % 2], square, square]));
            builder.end()?;
        }
    }
    builder.finish()
}

/// Oscillator `i` has two equations at frequency `j`, one for `w = u_ij` and one for `w = v_ij`. Each is a
/// combination of `1`, the amplitudes of all oscillators at that frequency, and all `w (u_ik^2 + v_ik^2)`. A block
/// has what `together` of the two equations need.
pub(super) fn oscillators(n: usize, m: usize, together: usize, control: &Control) -> Built {
    let gap = if n.max(m) > 9 { "_" } else { "" };
    let named = |stem| (1..=n).flat_map(move |i| numbered(&format!("{stem}{i}{gap}"), 1..=m));
    let (blocks, size) = (2 * n * m / together, 1 + 2 * n + together * m);
    let terms = blocks as f64 * (size + together * m) as f64;
    let mut builder = Builder::new(named("u").chain(named("v")).collect(), terms, control)?;
    let pair =
        |oscillator: usize, frequency: usize| [0, n * m].map(|start| start + oscillator * m + frequency);
    for (i, j) in (0..n).flat_map(|i| (0..m).map(move |j| (i, j))) {
        for factors in pair(i, j).chunks(together) {
            builder.monomial([])?;
            (0..2 * n).try_for_each(|other| builder.monomial([pair(other % n, j)[other / n]]))?;
            for (&w, k) in factors.iter().flat_map(|w| (0..m).map(move |k| (w, k))) {
                pair(i, k).into_iter().for_each(|square| builder.term(1, [w, square, square]));
                builder.end()?;
            }
        }
    }
    let mut system = builder.finish()?;
    system.blocks = vec![size; blocks];
    Ok(system)
}

pub(super) fn cyclic(n: usize, control: &Control) -> Built {
    let mut builder = Builder::new(numbered("x", 0..n), (n * n) as f64, control)?;
    for length in 1..n {
        (0..n).for_each(|start| builder.term(1, (start..start + length).map(|i| i % n)));
        builder.end()?;
    }
    builder.term(1, 0..n);
    builder.term(-1, []);
    builder.end()?;
    builder.finish()
}

/// With `x_-i = x_i`, and `x_i = 0` past `n`: the `x_i` sum to 1, and their convolution is `x_m` for `m < n`.
pub(super) fn katsura(n: usize, control: &Control) -> Built {
    let mut builder = Builder::new(numbered("x", 0..=n), (2 * (n + 1) * (n + 1)) as f64, control)?;
    // Position `i` stands for the index `i - n`.
    (0..=2 * n).for_each(|i| builder.term(1, [i.abs_diff(n)]));
    builder.term(-1, []);
    builder.end()?;
    for m in 0..n {
        (m..=2 * n).for_each(|i| builder.term(1, [i.abs_diff(n), i.abs_diff(n + m)]));
        builder.term(-1, [m]);
        builder.end()?;
    }
    builder.finish()
}

/// `(x_k + sum of x_i x_(i+k) over i + k < n) x_n - k` for `k < n`, and `x_1 + ... + x_(n-1) + 1`.
pub(super) fn eco(n: usize, control: &Control) -> Built {
    require(n >= 2, "N >= 2")?;
    let mut builder = Builder::new(numbered("x", 1..=n), (n * (n + 3) / 2) as f64, control)?;
    let last = n - 1;
    for k in 1..n {
        builder.term(1, [k - 1, last]);
        (0..last - k).for_each(|i| builder.term(1, [i, i + k, last]));
        builder.term(-(k as i64), []);
        builder.end()?;
    }
    (0..last).for_each(|i| builder.term(1, [i]));
    builder.term(1, []);
    builder.end()?;
    builder.finish()
}
