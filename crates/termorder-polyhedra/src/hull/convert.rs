//! The conversion itself: the rows are inserted in turn, and both sides are put into canonical form.

use termorder_lattice::machine::{Checked, Number, make_primitive, narrow_row, negate, widen_row};
use termorder_lattice::widening;

use super::cone::Cone;
use super::order;
use crate::{Control, Integer, Stopped};

/// One description of a cone.
pub(crate) struct Side {
    /// Extreme rays, or facets.
    pub extreme: Vec<Vec<Integer>>,
    /// Lines, or equations.
    pub linear: Vec<Vec<Integer>>,
}

/// The input without its redundancy, and the other description.
pub(crate) fn convert(
    width: usize,
    inequalities: &[&[Integer]],
    equations: &[&[Integer]],
    control: &Control,
) -> Result<(Side, Side), Stopped> {
    widening!(T => convert_in::<T>(width, inequalities, equations, control))
}

fn convert_in<T: Number>(
    width: usize,
    inequalities: &[&[Integer]],
    equations: &[&[Integer]],
    control: &Control,
) -> Checked<(Side, Side)> {
    let primitive = |row: &&[Integer]| {
        control.check()?;
        let mut row = narrow_row::<T>(row)?;
        make_primitive(&mut row);
        Ok(row)
    };
    let mut rows = inequalities.iter().map(primitive).collect::<Checked<Vec<_>>>()?;
    order::arrange(&mut rows);

    let mut cone = Cone::<T>::whole_space(width);
    let mut span = Echelon { rows: Vec::new() };
    for equation in equations {
        let equation = primitive(equation)?;
        cone.restrict(&equation, control)?;
        span.insert(equation)?;
    }
    let (total, mut kept) = (rows.len(), Vec::new());
    for (done, row) in rows.into_iter().enumerate() {
        if cone.cut(&row, control)? {
            kept.push(row);
            cone.report(done + 1, total, control);
        }
    }

    let (implicit, facets) = cone.classify(control)?;
    for column in implicit {
        control.check()?;
        span.insert(std::mem::take(&mut kept[column]))?;
    }
    for &column in &facets {
        control.check()?;
        span.reduce(&mut kept[column])?;
    }
    span.rows.sort_unstable();
    let given = Side {
        extreme: sorted(facets.iter().map(|&column| &kept[column][..]).collect(), control)?,
        linear: span.rows.iter().map(|(_, row)| widen_row(row)).collect(),
    };
    let found = Side {
        extreme: sorted(cone.rays().collect(), control)?,
        linear: cone.lines().iter().map(|line| widen_row(line)).collect(),
    };
    Ok((given, found))
}

fn sorted<T: Number>(mut rows: Vec<&[T]>, control: &Control) -> Result<Vec<Vec<Integer>>, Stopped> {
    rows.sort_unstable();
    rows.dedup();
    let mut result = Vec::with_capacity(rows.len());
    for piece in rows.chunks(1024) {
        control.check()?;
        result.extend(piece.iter().map(|row| widen_row(row)));
    }
    Ok(result)
}

/// A linear space in reduced echelon form: each row with its pivot, which is positive.
struct Echelon<T> {
    rows: Vec<(usize, Vec<T>)>,
}

impl<T: Number> Echelon<T> {
    fn reduce(&self, row: &mut Vec<T>) -> Checked<()> {
        self.rows.iter().try_for_each(|(pivot, other)| clear(row, other, *pivot))
    }

    fn insert(&mut self, mut row: Vec<T>) -> Checked<()> {
        self.reduce(&mut row)?;
        if let Some(pivot) = row.iter().rposition(|entry| !entry.is_zero()) {
            if row[pivot].signum().is_lt() {
                negate(&mut row);
            }
            self.rows.iter_mut().try_for_each(|(_, other)| clear(other, &row, pivot))?;
            self.rows.push((pivot, row));
        }
        Ok(())
    }
}

/// Makes `row` zero at `pivot` with a multiple of `other`, which is positive there.
fn clear<T: Number>(row: &mut Vec<T>, other: &[T], pivot: usize) -> Checked<()> {
    if !row[pivot].is_zero() {
        let mut cleared = vec![T::ZERO; row.len()];
        T::combine(&mut cleared, &other[pivot], row, &row[pivot], other)?;
        *row = cleared;
    }
    Ok(())
}
