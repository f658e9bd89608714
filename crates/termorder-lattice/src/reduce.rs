//! Lenstra-Lenstra-Lovász reduction, in integers alone (de Weger's form).
//!
//! `minors[i]` is the Gram determinant of the first `i` vectors, and `weights[k][j]` is `minors[j + 1]`
//! times the Gram-Schmidt coefficient of vector `k` on vector `j`. Both are integers.

use crate::machine::{Checked, Number, narrow_rows, negate, subtract_multiple, widen_rows};
use crate::{Control, Error, Integer, Stopped, hermite_form, rank};

/// An LLL-reduced basis, with factor 3/4, of the rows' lattice. The rows may be dependent. The first
/// nonzero entry of each vector is positive.
///
/// # Errors
/// If the rows differ in length, or the work is stopped.
pub fn reduce(rows: &[Vec<Integer>], control: &Control) -> Result<Vec<Vec<Integer>>, Error> {
    if rank(rows, control)? == rows.len() {
        Ok(reduce_basis(rows, control)?)
    } else {
        Ok(reduce_basis(&hermite_form(rows, control)?, control)?)
    }
}

/// [`reduce`] for independent rows.
pub(crate) fn reduce_basis(rows: &[Vec<Integer>], control: &Control) -> Result<Vec<Vec<Integer>>, Stopped> {
    widening!(T => {
        let mut reduction = Reduction::<T> { basis: narrow_rows(rows)?, minors: vec![T::ONE], weights: Vec::new() };
        reduction.run(control)?;
        for vector in &mut reduction.basis {
            if vector.iter().find(|entry| !entry.is_zero()).is_some_and(|entry| *entry < T::ZERO) {
                negate(vector);
            }
        }
        Ok(widen_rows(&reduction.basis))
    })
}

struct Reduction<T> {
    basis: Vec<Vec<T>>,
    minors: Vec<T>,
    weights: Vec<Vec<T>>,
}

impl<T: Number> Reduction<T> {
    fn run(&mut self, control: &Control) -> Checked<()> {
        let (three, four) = (T::narrow(&3.into())?, T::narrow(&4.into())?);
        let mut k = 0;
        while k < self.basis.len() {
            control.check()?;
            if k == self.weights.len() {
                self.orthogonalize(k)?;
            }
            if k > 0 {
                self.shorten(k, k - 1)?;
                let (minors, weight) = (&self.minors, &self.weights[k][k - 1]);
                let swapped =
                    T::cross(&minors[k - 1], &minors[k + 1], &weight.negated(), weight, &minors[k])?;
                if T::compare_products(&four, &swapped, &three, &minors[k]).is_lt() {
                    self.swap(k, swapped)?;
                    k -= 1;
                    continue;
                }
                for j in (0..k - 1).rev() {
                    self.shorten(k, j)?;
                }
            }
            k += 1;
        }
        Ok(())
    }

    /// Extends the Gram-Schmidt data to vector `k`.
    fn orthogonalize(&mut self, k: usize) -> Checked<()> {
        let mut row: Vec<T> = Vec::with_capacity(k + 1);
        for j in 0..=k {
            let mut value = T::dot(&self.basis[k], &self.basis[j])?;
            let other = self.weights.get(j).unwrap_or(&row);
            for i in 0..j {
                value = T::cross(&self.minors[i + 1], &value, &row[i], &other[i], &self.minors[i])?;
            }
            row.push(value);
        }
        self.minors.extend(row.pop());
        self.weights.push(row);
        Ok(())
    }

    /// Subtracts from vector `k` the multiple of vector `j` that leaves a coefficient of at most 1/2.
    fn shorten(&mut self, k: usize, j: usize) -> Checked<()> {
        let (weight, minor) = (&self.weights[k][j], &self.minors[j + 1]);
        let twice = weight.plus(weight)?;
        if twice.magnitude() <= *minor {
            return Ok(());
        }
        let quotient = twice.plus(minor)?.floor_quotient(&minor.plus(minor)?);
        self.weights[k][j] = T::cross(weight, &T::ONE, &quotient, minor, &T::ONE)?;
        for rows in [&mut self.basis, &mut self.weights] {
            let (earlier, later) = rows.split_at_mut(k);
            subtract_multiple(&mut later[0], &quotient, &earlier[j])?;
        }
        Ok(())
    }

    /// Exchanges vectors `k - 1` and `k`, after which `minors[k]` is `swapped`.
    fn swap(&mut self, k: usize, swapped: T) -> Checked<()> {
        self.basis.swap(k - 1, k);
        let weight = self.weights[k].remove(k - 1);
        self.weights.swap(k - 1, k);
        self.weights[k].push(weight.clone());
        let minors = &self.minors;
        for row in &mut self.weights[k + 1..] {
            let second = T::cross(&minors[k + 1], &row[k - 1], &weight, &row[k], &minors[k])?;
            row[k - 1] = T::cross(&swapped, &row[k], &weight.negated(), &second, &minors[k + 1])?;
            row[k] = second;
        }
        self.minors[k] = swapped;
        Ok(())
    }
}
