//! The simplex method on a dictionary of integers.
//!
//! A row `[c, t1, ..., tk]` says that its basic variable is `(c + t . nonbasic) / determinant`. Every entry
//! is a minor of the input, so a pivot divides exactly (Edmonds, Bareiss). The variables are the slacks of
//! the constraints, numbered as these are, then the unknowns, then one that serves to find a first point.
//!
//! The cone stack has a simplex method of its own. This one takes any constraints and objective, and gives dual
//! multipliers; that one knows a single objective, and can undo its pivots.

use termorder_lattice::machine::{Checked, Number, narrow_row, negate};

use crate::{Constraints, Control};

/// After this many pivots in a row without progress, Bland's rule takes over, which cannot cycle.
const STALLED_PIVOTS_BEFORE_BLAND: usize = 30;

/// The values that a variable may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Range {
    Free,
    Nonnegative,
    Zero,
}

/// How a minimisation ended.
pub(super) enum End {
    Optimal,
    /// The objective falls without bound along this column.
    Unbounded(usize),
    /// The caller's test was met.
    Early,
}

#[derive(Clone)]
pub(super) struct Dictionary<T> {
    width: usize,
    /// Row after row. Row 0 is the objective.
    entries: Vec<T>,
    pub determinant: T,
    /// The variable of each row, and of each column. The first entry of each is unused.
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    pub ranges: Vec<Range>,
    constraints: usize,
}

impl<T: Number> Dictionary<T> {
    /// The dictionary in which the slacks are basic, with a zero objective.
    pub fn new(constraints: &Constraints) -> Checked<Self> {
        let (count, width) = (constraints.rows.len(), constraints.ambient + 2);
        let mut entries = vec![T::ZERO; width];
        for row in &constraints.rows {
            entries.extend(narrow_row::<T>(&row.entries)?);
            entries.push(T::ZERO);
        }
        let slack = |is_equation| if is_equation { Range::Zero } else { Range::Nonnegative };
        let mut ranges: Vec<Range> = constraints.rows.iter().map(|row| slack(row.is_equation)).collect();
        ranges.resize(count + constraints.ambient, Range::Free);
        ranges.push(Range::Zero);
        let basic = std::iter::once(usize::MAX).chain(0..count).collect();
        let nonbasic = std::iter::once(usize::MAX).chain(count..ranges.len()).collect();
        Ok(Self { width, entries, determinant: T::ONE, basic, nonbasic, ranges, constraints: count })
    }

    pub fn row(&self, index: usize) -> &[T] {
        &self.entries[index * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, index: usize) -> &mut [T] {
        &mut self.entries[index * self.width..][..self.width]
    }

    pub fn row_of(&self, variable: usize) -> Option<usize> {
        self.basic.iter().position(|&other| other == variable)
    }

    fn rows_in(&self, range: Range) -> impl Iterator<Item = usize> {
        (1..self.basic.len()).filter(move |&row| self.ranges[self.basic[row]] == range)
    }

    /// The variable as a row.
    pub fn expression(&self, variable: usize) -> Vec<T> {
        let unit = |&other: &usize| if other == variable { self.determinant.clone() } else { T::ZERO };
        self.row_of(variable)
            .map_or_else(|| self.nonbasic.iter().map(unit).collect(), |row| self.row(row).to_vec())
    }

    /// The coefficient of each slack in a row.
    pub fn slack_coefficients(&self, row: usize) -> Vec<T> {
        let mut coefficients = vec![T::ZERO; self.constraints];
        for (&variable, entry) in
            self.nonbasic.iter().zip(self.row(row)).filter(|(variable, _)| **variable < self.constraints)
        {
            coefficients[variable] = entry.clone();
        }
        coefficients
    }

    /// Drops the rows of free variables, whose values no longer matter.
    pub fn forget_free_rows(&mut self) {
        for row in self.rows_in(Range::Free).collect::<Vec<_>>().into_iter().rev() {
            self.basic.remove(row);
            self.entries.drain(row * self.width..(row + 1) * self.width);
        }
    }

    fn pivot(&mut self, row: usize, column: usize, control: &Control) -> Checked<()> {
        let mut source = self.row(row).to_vec();
        let flips = source[column].signum().is_lt();
        let signed = |value: &T| if flips { value.negated() } else { value.clone() };
        if flips {
            negate(&mut source);
        }
        let (pivot, determinant) = (source[column].clone(), &self.determinant);
        for (index, target) in self.entries.chunks_exact_mut(self.width).enumerate() {
            if index % T::BATCH == 0 {
                control.check()?;
            }
            if index == row || (target[column].is_zero() && pivot == *determinant) {
                continue;
            }
            let factor = target[column].clone();
            for (entry, other) in target.iter_mut().zip(&source) {
                *entry = T::cross(entry, &pivot, &factor, other, determinant)?;
            }
            target[column] = signed(&factor);
        }
        negate(&mut source);
        source[column] = signed(determinant);
        self.row_mut(row).swap_with_slice(&mut source);
        self.determinant = pivot;
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        Ok(())
    }

    /// Pivots to a feasible point. If there is none, gives multipliers of the constraints, nonnegative on
    /// inequalities, that add them up to a negative constant.
    pub fn make_feasible(&mut self, control: &Control) -> Checked<Option<Vec<T>>> {
        // The unknowns become basic, at the cost of equations first.
        for row in self.rows_in(Range::Zero).chain(self.rows_in(Range::Nonnegative)).collect::<Vec<_>>() {
            let usable = |&column: &usize| {
                self.ranges[self.nonbasic[column]] == Range::Free && !self.row(row)[column].is_zero()
            };
            if let Some(column) =
                (1..self.width).filter(usable).min_by_key(|&column| self.row(row)[column].magnitude())
            {
                self.pivot(row, column, control)?;
            }
        }
        if let Some(row) = self.rows_in(Range::Zero).find(|&row| !self.row(row)[0].is_zero()) {
            let mut multipliers = self.slack_coefficients(row);
            multipliers[self.basic[row]] = self.determinant.negated();
            if self.row(row)[0].signum().is_lt() {
                negate(&mut multipliers);
            }
            return Ok(Some(multipliers));
        }
        let violated: Vec<usize> =
            self.rows_in(Range::Nonnegative).filter(|&row| self.row(row)[0].signum().is_lt()).collect();
        let Some(&worst) = violated.iter().min_by_key(|&&row| &self.row(row)[0]) else { return Ok(None) };
        // The last variable is added to every violated slack, and then brought down to zero.
        let (helper, column) = (self.ranges.len() - 1, self.width - 1);
        for row in violated {
            self.row_mut(row)[column] = self.determinant.clone();
        }
        self.ranges[helper] = Range::Nonnegative;
        self.pivot(worst, column, control)?;
        if let End::Optimal = self.minimize(worst, |dictionary| dictionary.basic[worst] != helper, control)? {
            return Ok(Some(self.slack_coefficients(worst)));
        }
        self.ranges[helper] = Range::Zero;
        Ok(None)
    }

    /// Lowers the value of the row `objective` until it is least or `is_done`. The dictionary is feasible.
    pub fn minimize(
        &mut self,
        objective: usize,
        is_done: impl Fn(&Self) -> bool,
        control: &Control,
    ) -> Checked<End> {
        let mut stalled = 0;
        while !is_done(self) {
            let costs = self.row(objective);
            let improving = (1..self.width).filter(|&column| match self.ranges[self.nonbasic[column]] {
                Range::Free => !costs[column].is_zero(),
                Range::Nonnegative => costs[column].signum().is_lt(),
                Range::Zero => false,
            });
            let entering = match stalled < STALLED_PIVOTS_BEFORE_BLAND {
                true => improving.max_by_key(|&column| costs[column].magnitude()),
                false => improving.min_by_key(|&column| self.nonbasic[column]),
            };
            let Some(column) = entering else { return Ok(End::Optimal) };
            let Some(row) = self.blocking_row(objective, column) else { return Ok(End::Unbounded(column)) };
            stalled = if self.row(row)[0].is_zero() { stalled + 1 } else { 0 };
            self.pivot(row, column, control)?;
        }
        Ok(End::Early)
    }

    /// The row that first reaches zero as `column` moves the way that lowers the objective. In a tie the
    /// objective's own row wins, and then the least variable.
    fn blocking_row(&self, objective: usize, column: usize) -> Option<usize> {
        let falling = self.row(objective)[column].signum();
        let precedence = |row: usize| (row != objective, self.basic[row]);
        self.rows_in(Range::Nonnegative).filter(|&row| self.row(row)[column].signum() == falling).min_by(
            |&a, &b| {
                let (first, second) = (self.row(a), self.row(b));
                T::compare_products(
                    &first[0],
                    &second[column].magnitude(),
                    &second[0],
                    &first[column].magnitude(),
                )
                .then_with(|| precedence(a).cmp(&precedence(b)))
            },
        )
    }
}
