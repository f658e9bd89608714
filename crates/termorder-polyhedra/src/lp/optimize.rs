//! Optimal and feasible points, with the multipliers that prove the answer.

use termorder_lattice::machine::{Checked, Number, make_primitive, narrow_row, negate, widen_row};
use termorder_lattice::widening;

use super::dictionary::{Dictionary, End};
use crate::error::check_length;
use crate::scalar::homogenize;
use crate::{Constraints, Control, Error, Integer, Rational, Scalar};

/// The answer to a linear program.
///
/// There is one multiplier for each constraint, in their order. Those of inequalities are nonnegative.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Solution {
    /// There is a best point.
    #[non_exhaustive]
    Optimal {
        /// The objective at `point`.
        #[cfg_attr(feature = "serde", serde(with = "crate::serialize::decimal"))]
        value: Rational,
        /// A best point. It is a vertex if the feasible set has any.
        #[cfg_attr(feature = "serde", serde(with = "crate::serialize::decimal"))]
        point: Vec<Rational>,
        /// With these the rows add up to `objective . x - value` for a minimum, and to
        /// `value - objective . x` for a maximum.
        #[cfg_attr(feature = "serde", serde(with = "crate::serialize::decimal"))]
        multipliers: Vec<Rational>,
    },
    /// No point satisfies the constraints.
    #[non_exhaustive]
    Infeasible {
        /// With these the rows add up to a negative constant (Farkas).
        #[cfg_attr(feature = "serde", serde(with = "crate::serialize::decimal"))]
        multipliers: Vec<Integer>,
    },
    /// The objective improves without bound.
    #[non_exhaustive]
    Unbounded {
        /// A feasible point.
        #[cfg_attr(feature = "serde", serde(with = "crate::serialize::decimal"))]
        point: Vec<Rational>,
        /// A primitive direction in which the point stays feasible and the objective improves.
        #[cfg_attr(feature = "serde", serde(with = "crate::serialize::decimal"))]
        ray: Vec<Integer>,
    },
}

impl Constraints {
    /// Minimises `objective . x`, by the simplex method.
    ///
    /// ```
    /// use termorder_polyhedra::{Constraints, Control, Solution};
    ///
    /// let mut constraints = Constraints::new(2);
    /// constraints.inequality(&[-1, 1, 0])?.equation(&[0, 3, -2])?; // x >= 1 and 3x = 2y
    /// let Solution::Optimal { value, .. } = constraints.minimize(&[1, 1], &Control::new())? else { panic!() };
    /// assert_eq!(value.to_string(), "5/2");
    /// # Ok::<(), termorder_polyhedra::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the objective has the wrong length, or the work is stopped.
    pub fn minimize<S: Scalar>(&self, objective: &[S], control: &Control) -> Result<Solution, Error> {
        check_length(self.ambient, objective.len())?;
        let objective = homogenize(objective);
        Ok(widening!(T => self.solve::<T>(&objective, control))?)
    }

    /// Maximises `objective . x`, by the simplex method.
    ///
    /// # Errors
    /// If the objective has the wrong length, or the work is stopped.
    pub fn maximize<S: Scalar>(&self, objective: &[S], control: &Control) -> Result<Solution, Error> {
        check_length(self.ambient, objective.len())?;
        let mut objective = homogenize(objective);
        negate(&mut objective[1..]);
        let mut solution = widening!(T => self.solve::<T>(&objective, control))?;
        if let Solution::Optimal { value, .. } = &mut solution {
            *value = -&*value;
        }
        Ok(solution)
    }

    /// A point that satisfies the constraints, if there is one.
    ///
    /// # Errors
    /// If the work is stopped.
    pub fn feasible_point(&self, control: &Control) -> Result<Option<Vec<Rational>>, Error> {
        Ok(match self.minimize(&vec![0; self.ambient], control)? {
            Solution::Optimal { point, .. } | Solution::Unbounded { point, .. } => Some(point),
            Solution::Infeasible { .. } => None,
        })
    }

    /// Minimises `objective[1..] . x / objective[0]`.
    fn solve<T: Number>(&self, objective: &[Integer], control: &Control) -> Checked<Solution> {
        let mut dictionary = Dictionary::<T>::new(self)?;
        dictionary.row_mut(0)[1..=self.ambient].swap_with_slice(&mut narrow_row(&objective[1..])?);
        let unscaled = |multipliers: Vec<T>| {
            multipliers.into_iter().zip(&self.rows).map(|(y, row)| y.widen() * &row.scale)
        };
        if let Some(multipliers) = dictionary.make_feasible(control)? {
            let mut multipliers: Vec<Integer> = unscaled(multipliers).collect();
            make_primitive(&mut multipliers);
            return Ok(Solution::Infeasible { multipliers });
        }
        let end = dictionary.minimize(0, |_| false, control)?;
        let unknowns: Vec<Vec<Integer>> = (0..self.ambient)
            .map(|index| widen_row(&dictionary.expression(self.rows.len() + index)))
            .collect();
        let determinant = dictionary.determinant.widen();
        let point = unknowns.iter().map(|row| Rational::from_integers_ref(&row[0], &determinant)).collect();
        if let End::Unbounded(column) = end {
            let mut ray: Vec<Integer> = unknowns.iter().map(|row| row[column].clone()).collect();
            if dictionary.row(0)[column].signum().is_gt() {
                negate(&mut ray);
            }
            make_primitive(&mut ray);
            return Ok(Solution::Unbounded { point, ray });
        }
        let denominator = determinant * &objective[0];
        let fraction = |numerator: Integer| Rational::from_integers_ref(&numerator, &denominator);
        Ok(Solution::Optimal {
            value: fraction(dictionary.row(0)[0].widen()),
            point,
            multipliers: unscaled(dictionary.slack_coefficients(0)).map(fraction).collect(),
        })
    }
}
