//! The trait of integer types, and the operations on rows that are written in it.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;

use crate::{Integer, Stopped};

/// Why a run on one number type ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// A number did not fit.
    Overflow,
    /// The control asked for it.
    Stopped(Stopped),
}

impl From<Stopped> for Halt {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

/// The result of a run on one number type.
pub type Checked<T> = Result<T, Halt>;

/// Evaluates a [`Checked`] expression with `$number` standing for ever wider types, until nothing overflows.
/// Gives a `Result<_, Stopped>`.
#[doc(hidden)]
#[macro_export]
macro_rules! widening {
    ($number:ident => $run:expr) => {
        $crate::machine::first_that_fits([
            &mut || {
                type $number = i64;
                $run
            },
            &mut || {
                type $number = i128;
                $run
            },
            &mut || {
                type $number = $crate::Integer;
                $run
            },
        ])
    };
}

/// The first of `runs` that does not overflow. The last one must be on [`Integer`].
pub fn first_that_fits<R>(runs: [&mut dyn FnMut() -> Checked<R>; 3]) -> Result<R, Stopped> {
    for run in runs {
        match run() {
            Ok(result) => return Ok(result),
            Err(Halt::Stopped(stopped)) => return Err(stopped),
            Err(Halt::Overflow) => {}
        }
    }
    unreachable!("big integers do not overflow")
}

/// An integer type whose operations are exact or fail.
pub trait Number: Clone + Debug + Ord + Hash + Send + Sync + 'static {
    /// Zero.
    const ZERO: Self;
    /// One.
    const ONE: Self;
    /// How many vectors of this type may be combined between two polls of the control.
    const BATCH: usize;

    /// The same value in this type.
    fn narrow(value: &Integer) -> Checked<Self>;
    /// The same value as a big integer.
    fn widen(&self) -> Integer;
    /// A float near the value, for heuristics. It is finite.
    fn approximate(&self) -> f64;
    /// `-self`.
    fn negated(&self) -> Self;
    /// `self + other`.
    fn plus(&self, other: &Self) -> Checked<Self>;
    /// `self * other`.
    fn times(&self, other: &Self) -> Checked<Self>;
    /// `self / divisor`, rounded down.
    fn floor_quotient(&self, divisor: &Self) -> Self;
    /// `self / divisor`, where that is an integer.
    fn exact_quotient(&self, divisor: &Self) -> Self;
    /// The greatest common divisor, which is not negative.
    fn common_divisor(&self, other: &Self) -> Self;
    /// `(a * b - c * d) / divisor`, where that is an integer.
    fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Checked<Self>;
    /// Compares `a * b` with `c * d`.
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;
    /// The scalar product.
    fn dot(x: &[Self], y: &[Self]) -> Checked<Self>;
    /// Sets `out` to the primitive vector in the direction of `a * x - b * y`.
    fn combine(out: &mut [Self], a: &Self, x: &[Self], b: &Self, y: &[Self]) -> Checked<()>;

    /// How the value compares with zero.
    #[inline]
    fn signum(&self) -> Ordering {
        self.cmp(&Self::ZERO)
    }

    /// Whether the value is zero.
    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    /// The absolute value.
    #[inline]
    fn magnitude(&self) -> Self {
        if self.signum().is_lt() { self.negated() } else { self.clone() }
    }
}

/// The greatest common divisor of the entries; 0 for a zero vector.
#[inline]
pub fn content<T: Number>(vector: &[T]) -> T {
    let mut divisor = T::ZERO;
    for entry in vector.iter().filter(|entry| !entry.is_zero()) {
        divisor = entry.common_divisor(&divisor);
        if divisor == T::ONE {
            break;
        }
    }
    divisor
}

/// Divides a vector by its content.
#[inline]
pub fn make_primitive<T: Number>(vector: &mut [T]) {
    let divisor = content(vector);
    if divisor > T::ONE {
        vector.iter_mut().for_each(|entry| *entry = entry.exact_quotient(&divisor));
    }
}

/// Changes the sign of every entry.
pub fn negate<T: Number>(vector: &mut [T]) {
    vector.iter_mut().for_each(|entry| *entry = entry.negated());
}

/// `target -= factor * source`.
#[inline]
pub fn subtract_multiple<T: Number>(target: &mut [T], factor: &T, source: &[T]) -> Checked<()> {
    if !factor.is_zero() {
        let factor = factor.negated();
        for (entry, other) in target.iter_mut().zip(source) {
            *entry = entry.plus(&factor.times(other)?)?;
        }
    }
    Ok(())
}

/// The vector in the type `T`.
pub fn narrow_row<T: Number>(row: &[Integer]) -> Checked<Vec<T>> {
    let mut narrow = Vec::with_capacity(row.len());
    for entry in row {
        narrow.push(T::narrow(entry)?);
    }
    Ok(narrow)
}

/// The matrix in the type `T`.
pub fn narrow_rows<T: Number>(rows: &[Vec<Integer>]) -> Checked<Vec<Vec<T>>> {
    rows.iter().map(|row| narrow_row(row)).collect()
}

/// The vector in big integers.
pub fn widen_row<T: Number>(row: &[T]) -> Vec<Integer> {
    row.iter().map(T::widen).collect()
}

/// The matrix in big integers.
pub fn widen_rows<T: Number>(rows: &[Vec<T>]) -> Vec<Vec<Integer>> {
    rows.iter().map(|row| widen_row(row)).collect()
}

/// The rows of the identity matrix.
pub fn identity<T: Number>(size: usize) -> Vec<Vec<T>> {
    (0..size).map(|i| (0..size).map(|j| if i == j { T::ONE } else { T::ZERO }).collect()).collect()
}

/// The columns of a matrix that has `columns` of them.
pub fn transpose<T: Clone>(rows: &[Vec<T>], columns: usize) -> Vec<Vec<T>> {
    (0..columns).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}
