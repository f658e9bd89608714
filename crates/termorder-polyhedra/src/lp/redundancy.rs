//! Which constraints follow from the others, by one linear program for each and with no hull.
//!
//! An inequality is redundant if its slack cannot become negative once it is lifted. For a cone all those
//! programs sit at the apex, where the simplex method stalls. So the inequalities of a cone are moved
//! outwards by unequal amounts, and one is redundant if its slack is then bounded below.

use termorder_lattice::machine::{Checked, Number};
use termorder_lattice::widening;
use termorder_machine::hash::mix;

use super::dictionary::{Dictionary, End, Range};
use crate::{Constraints, Control, Error, Integer, Scalar};

/// The positions of rows that cut out the cone of all `x` with `row . x >= 0`, none of which can be left
/// out. If the cone has full dimension, there is exactly one for each facet: the first that gives it.
///
/// # Errors
/// If the rows differ in length, or the work is stopped.
pub fn irredundant_cone_rows<S: Scalar>(
    rows: &[impl AsRef<[S]>],
    control: &Control,
) -> Result<Vec<usize>, Error> {
    let mut constraints = Constraints::new(rows.first().map_or(0, |row| row.as_ref().len()));
    for row in rows {
        crate::error::check_length(constraints.ambient, row.as_ref().len())?;
        let mut entries = crate::scalar::homogenize(row.as_ref());
        entries[0] = Integer::ZERO;
        constraints.inequality(&entries)?;
    }
    Ok(constraints.irredundant(control)?.expect("a cone holds the origin"))
}

impl Constraints {
    /// The positions of constraints that have the same solutions as all, and of which none can be left
    /// out; `None` if there is no solution. Of two that say the same, the first is kept.
    ///
    /// # Errors
    /// If the work is stopped.
    pub fn irredundant(&self, control: &Control) -> Result<Option<Vec<usize>>, Error> {
        Ok(widening!(T => self.irredundant_in::<T>(control))?)
    }

    fn irredundant_in<T: Number>(&self, control: &Control) -> Checked<Option<Vec<usize>>> {
        let mut dictionary = Dictionary::<T>::new(self)?;
        let is_cone = self.rows.iter().all(|row| row.entries[0] == 0);
        for index in (0..self.rows.len()).filter(|&index| is_cone && !self.rows[index].is_equation) {
            let scattered = 256 + (mix(index as u64) >> 56);
            dictionary.row_mut(index + 1)[0] = T::narrow(&scattered.into())?;
        }
        if dictionary.make_feasible(control)?.is_some() {
            return Ok(None);
        }
        // An equation that is still basic depends on earlier ones.
        let is_independent =
            |&index: &usize| !self.rows[index].is_equation || dictionary.row_of(index).is_none();
        let (mut open, mut kept): (Vec<usize>, Vec<usize>) =
            ((0..self.rows.len()).filter(is_independent).collect(), Vec::new());
        for index in (0..self.rows.len()).filter(|index| open.binary_search(index).is_err()) {
            dictionary.ranges[index] = Range::Free;
        }
        dictionary.forget_free_rows();
        while let Some(index) = open.pop() {
            control.check()?;
            let mut lifted = dictionary.clone();
            lifted.ranges[index] = Range::Free;
            let mut follows = true;
            for is_negated in [false, true].into_iter().take(1 + usize::from(self.rows[index].is_equation)) {
                let slack = lifted.expression(index);
                let objective =
                    slack.iter().map(|entry| if is_negated { entry.negated() } else { entry.clone() });
                lifted.row_mut(0).iter_mut().zip(objective).for_each(|(entry, value)| *entry = value);
                let is_violated = |now: &Dictionary<T>| !is_cone && now.row(0)[0].signum().is_lt();
                follows = follows && matches!(lifted.minimize(0, is_violated, control)?, End::Optimal);
            }
            if follows {
                dictionary = lifted;
                dictionary.forget_free_rows();
            } else {
                kept.push(index);
            }
        }
        kept.reverse();
        Ok(Some(kept))
    }
}
