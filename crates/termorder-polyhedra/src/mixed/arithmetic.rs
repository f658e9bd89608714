//! The operations on rows that the walk needs: on floats that hold exact integers, and on checked integers.

use termorder_lattice::machine::{Checked, Halt, Number};
use termorder_machine::vector::Instructions;

use crate::Integer;

/// The length of every row is a multiple of this.
pub(super) const LANES: usize = 4;
/// Rows that are combined have room for a multiple of this many entries.
pub(super) const BLOCK: usize = 16;

/// An exact integer in a row.
pub(super) trait Entry: Clone + PartialOrd + Send + Sync {
    const NOUGHT: Self;

    /// Takes a number of the input. Of the coordinates of a point, their sum is offered too.
    fn of(value: &Integer, is_coordinate: bool) -> Checked<Self>;
    fn integer(&self) -> Integer;
    fn opposite(&self) -> Self;
    fn minus(&self, other: &Self) -> Checked<Self>;
    /// `(a * x + b * y) / divisor`, where that is an integer.
    fn mix(a: &Self, x: &Self, b: &Self, y: &Self, divisor: &Self) -> Checked<Self>;

    /// Runs `work`, which is inlined, with the instructions that suit this type.
    fn accelerated<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    /// Sets `out` to the sum of the rows of `table` that start at the given places, each times its factor.
    /// Either the factors or the columns are a point or the difference of two.
    fn combine(out: &mut [Self], table: &[Self], factors: &[(usize, Self)]) -> Checked<()>;

    /// [`Entry::mix`] on rows.
    #[inline(always)]
    fn mix_rows(out: &mut [Self], a: &Self, x: &[Self], b: &Self, y: &[Self], divisor: &Self) -> Checked<()> {
        for ((out, x), y) in out.iter_mut().zip(x).zip(y) {
            *out = Self::mix(a, x, b, y, divisor)?;
        }
        Ok(())
    }

    /// Replaces each entry by `top` minus itself.
    #[inline(always)]
    fn subtract_from(top: &Self, row: &mut [Self; LANES]) -> Checked<()> {
        row.iter_mut().try_for_each(|entry| top.minus(entry).map(|difference| *entry = difference))
    }

    /// Lists places with a negative slope. Among them are all at which the slack runs out first.
    fn blockers(slacks: &[Self], slopes: &[Self], scratch: &mut [Self], found: &mut Vec<usize>);
}

impl<T: Number> Entry for T {
    const NOUGHT: Self = T::ZERO;

    fn of(value: &Integer, _: bool) -> Checked<Self> {
        T::narrow(value)
    }

    fn integer(&self) -> Integer {
        self.widen()
    }

    fn opposite(&self) -> Self {
        self.negated()
    }

    fn minus(&self, other: &Self) -> Checked<Self> {
        self.plus(&other.negated())
    }

    fn mix(a: &Self, x: &Self, b: &Self, y: &Self, divisor: &Self) -> Checked<Self> {
        T::cross(a, x, &b.negated(), y, divisor)
    }

    fn combine(out: &mut [Self], table: &[Self], factors: &[(usize, Self)]) -> Checked<()> {
        out.fill(T::ZERO);
        for (start, factor) in factors {
            for (out, entry) in out.iter_mut().zip(&table[*start..]) {
                *out = out.plus(&factor.times(entry)?)?;
            }
        }
        Ok(())
    }

    fn blockers(slacks: &[Self], slopes: &[Self], _: &mut [Self], found: &mut Vec<usize>) {
        for place in (0..slacks.len()).filter(|&place| slopes[place] < T::ZERO) {
            let against = |&best: &usize| {
                T::compare_products(&slacks[place], &slopes[best], &slacks[best], &slopes[place])
            };
            match found.first().map(against) {
                Some(std::cmp::Ordering::Less) => continue,
                Some(std::cmp::Ordering::Greater) => found.clear(),
                _ => {}
            }
            found.push(place);
        }
    }
}

/// An integer in a float, for which processors have the widest multiplications.
///
/// What [`Entry::mix`] gives is below [`STORED`], and the coordinates of a point sum to at most [`REACH`] in size.
/// So each partial sum in [`Entry::combine`] is below `2^52`, and exact.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Float(f64);

const STORED: f64 = (1u64 << 42) as f64;
const REACH: f64 = (1u64 << 9) as f64;
/// Sums of products below this are exact.
const EXACT: f64 = (1u64 << 53) as f64;
/// Adding this to a number below `2^51` rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[inline(always)]
fn larger(best: f64, other: f64) -> f64 {
    if other > best { other } else { best }
}

#[inline(always)]
fn largest([a, b, c, d]: [f64; LANES]) -> f64 {
    larger(larger(a, c), larger(b, d))
}

/// The bound on what is divided by `divisor` and then stored.
#[inline(always)]
fn limit(divisor: f64) -> f64 {
    if STORED * divisor < EXACT { STORED * divisor } else { EXACT }
}

#[inline(always)]
fn below(value: f64, size: f64, bound: f64) -> Checked<Float> {
    if size < bound { Ok(Float(value)) } else { Err(Halt::Overflow) }
}

impl Entry for Float {
    const NOUGHT: Self = Self(0.0);

    fn of(value: &Integer, is_coordinate: bool) -> Checked<Self> {
        let value = i64::narrow(value)? as f64;
        below(value, value.abs(), if is_coordinate { REACH } else { STORED })
    }

    fn integer(&self) -> Integer {
        Integer::from(self.0 as i64)
    }

    #[inline(always)]
    fn opposite(&self) -> Self {
        Self(-self.0)
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Checked<Self> {
        let difference = self.0 - other.0;
        below(difference, difference.abs(), EXACT)
    }

    #[inline(always)]
    fn mix(a: &Self, x: &Self, b: &Self, y: &Self, divisor: &Self) -> Checked<Self> {
        let (p, q) = (a.0 * x.0, b.0 * y.0);
        below((p + q) / divisor.0, p.abs() + q.abs(), limit(divisor.0))
    }

    #[inline(always)]
    fn accelerated<R>(work: impl FnOnce() -> R) -> R {
        Instructions::best().run(work)
    }

    #[inline(always)]
    fn combine(out: &mut [Self], table: &[Self], factors: &[(usize, Self)]) -> Checked<()> {
        for (block, out) in out.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
            let mut sums = [Self(0.0); BLOCK];
            for (start, factor) in factors {
                let row = &table[start + block * BLOCK..][..BLOCK];
                for lane in 0..BLOCK {
                    sums[lane].0 += factor.0 * row[lane].0;
                }
            }
            *out = sums;
        }
        Ok(())
    }

    /// The quotient is an integer below `2^42`, so the rounding undoes the error of the reciprocal.
    #[inline(always)]
    fn mix_rows(out: &mut [Self], a: &Self, x: &[Self], b: &Self, y: &[Self], divisor: &Self) -> Checked<()> {
        let (a, b, reciprocal) = (a.0, b.0, 1.0 / divisor.0);
        let out = out.as_chunks_mut::<LANES>().0;
        let (x, y) = (&x.as_chunks::<LANES>().0[..out.len()], &y.as_chunks::<LANES>().0[..out.len()]);
        let mut sizes = [0.0; LANES];
        for chunk in 0..out.len() {
            let (x, y, mut mixed) = (x[chunk], y[chunk], [Self(0.0); LANES]);
            for lane in 0..LANES {
                let (p, q) = (a * x[lane].0, b * y[lane].0);
                sizes[lane] = larger(sizes[lane], p.abs() + q.abs());
                mixed[lane].0 = ((p + q) * reciprocal + ROUNDER) - ROUNDER;
            }
            out[chunk] = mixed;
        }
        below(0.0, largest(sizes), limit(divisor.0)).map(drop)
    }

    /// Both are results of [`Entry::combine`], or `top` is a stored number, so the difference is exact.
    #[inline(always)]
    fn subtract_from(top: &Self, row: &mut [Self; LANES]) -> Checked<()> {
        for entry in row {
            entry.0 = top.0 - entry.0;
        }
        Ok(())
    }

    /// Rounding keeps the order of quotients, so the largest exact ones are among the largest rounded ones.
    /// A tight point gives `0 / 0`, which no comparison chooses.
    #[inline(always)]
    fn blockers(slacks: &[Self], slopes: &[Self], scratch: &mut [Self], found: &mut Vec<usize>) {
        let slacks = slacks.as_chunks::<LANES>().0;
        let slopes = &slopes.as_chunks::<LANES>().0[..slacks.len()];
        let chunks = &mut scratch.as_chunks_mut::<LANES>().0[..slacks.len()];
        let mut best = [0.0; LANES];
        for chunk in 0..chunks.len() {
            let mut rates = [Self(0.0); LANES];
            for lane in 0..LANES {
                rates[lane].0 = -slopes[chunk][lane].0 / slacks[chunk][lane].0.abs();
                best[lane] = larger(best[lane], rates[lane].0);
            }
            chunks[chunk] = rates;
        }
        let best = largest(best);
        if best > 0.0 {
            for (index, chunk) in chunks.iter().enumerate() {
                if chunk.iter().fold(false, |any, rate| any | (rate.0 == best)) {
                    found.extend(
                        (0..LANES).filter(|&lane| chunk[lane].0 == best).map(|lane| index * LANES + lane),
                    );
                }
            }
        }
    }
}
