//! The stack itself: its coordinates, and the choice of integer type and vector instructions.

use malachite::{Integer, Natural};
use termorder_control::{Control, Stopped};

use termorder_machine::vector::Instructions;

use super::lanes::Portable;
use super::tableau::{BURST, Status, Tableau};

#[derive(Clone, Debug)]
enum Width {
    Narrow(Tableau<i32>),
    Wide(Tableau<i64>),
    Big(Tableau<Integer>),
}

macro_rules! on_tableau {
    ($width:expr, $tableau:ident => $body:expr) => {
        match $width {
            Width::Narrow($tableau) => $body,
            Width::Wide($tableau) => $body,
            Width::Big($tableau) => $body,
        }
    };
}

/// A cone given by rows `a.w > 0`, `a.w >= 0` or `a.w = 0`, which come and go in stack order.
///
/// [`ConeStack::new`] starts from the positive orthant, as term orders need, and
/// [`ConeStack::with_free_coordinates`] lets some or all coordinates have any sign. A row with a constant term
/// is written with one more positive coordinate, which stands for 1.
///
/// The stack minimises the sum of `w` subject to `w >= 1` and `a.w >= 1` (or 0) by the dual simplex method,
/// starting from the last optimum.
/// Once its buffers have grown, it allocates nothing. It works on 32-bit integers, and goes
/// on with 64-bit and then unbounded ones where those might overflow. The result depends only on the rows on
/// the stack and on where [`ConeStack::solve`] was called between them: not on closed levels, the integer
/// type or the processor.
///
/// ```
/// use termorder_polyhedra::{ConeStack, Control};
///
/// let (mut cone, control, mut weight) = (ConeStack::new(2), Control::new(), Vec::new());
/// cone.add(&[(0, 1), (1, -2)]); // w0 > 2 w1
/// assert!(cone.solve(&control)?);
/// cone.open();
/// cone.add(&[(0, -1), (1, 1)]); // w1 > w0
/// assert!(!cone.solve(&control)?);
/// cone.close();
/// cone.integer_point(&mut weight);
/// assert_eq!(weight, [3u32, 1]);
/// # Ok::<(), termorder_polyhedra::Stopped>(())
/// ```
#[derive(Clone, Debug)]
pub struct ConeStack {
    width: Width,
    instructions: Instructions,
    /// The number of free coordinates. If there are any, the tableau has one more variable, the last, and
    /// each free coordinate is its own variable minus that one.
    free: usize,
    dimension: usize,
    /// The row that is being added, in the variables of the tableau.
    shifted: Vec<(u32, i32)>,
    /// The number of pivots in one solution after which Bland's rule takes over.
    pivots_before_bland: usize,
}

impl ConeStack {
    /// The positive orthant. Memory is quadratic in `dimension`.
    pub fn new(dimension: usize) -> Self {
        Self::with_free_coordinates(dimension, 0)
    }

    /// The space in which the first `free` of `dimension` coordinates have any sign, and the others are positive.
    ///
    /// ```
    /// use termorder_polyhedra::{ConeStack, Control};
    ///
    /// let mut cone = ConeStack::with_free_coordinates(2, 2);
    /// cone.add(&[(0, -1)]); // w0 < 0
    /// cone.add_equation(&[(0, 2), (1, 1)]); // 2 w0 + w1 = 0
    /// assert!(cone.solve(&Control::new())?);
    /// assert_eq!(cone.signed_point(), [-1, 2]);
    /// # Ok::<(), termorder_polyhedra::Stopped>(())
    /// ```
    ///
    /// # Panics
    /// If `free` is above `dimension`.
    pub fn with_free_coordinates(dimension: usize, free: usize) -> Self {
        assert!(free <= dimension, "{free} of {dimension} coordinates cannot be free");
        Self {
            width: Width::Narrow(Tableau::new(dimension + usize::from(free > 0))),
            instructions: Instructions::best(),
            free,
            dimension,
            shifted: Vec::new(),
            pivots_before_bland: BURST * (2 + dimension / 4),
        }
    }

    /// Opens a level.
    #[inline]
    pub fn open(&mut self) {
        on_tableau!(&mut self.width, tableau => tableau.open());
    }

    /// Goes back to the state before the last open level, if there is one.
    #[inline]
    pub fn close(&mut self) {
        on_tableau!(&mut self.width, tableau => tableau.close());
    }

    /// Adds the row `a.w > 0`, given as pairs of a coordinate and its coefficient. Each coordinate may occur once.
    ///
    /// # Panics
    /// If a coordinate is not below the dimension.
    #[inline]
    pub fn add(&mut self, row: &[(u32, i32)]) {
        self.push(row, 1);
    }

    /// Adds the row `a.w >= 0`. It is given, and panics, as for [`ConeStack::add`].
    #[inline]
    pub fn add_weak(&mut self, row: &[(u32, i32)]) {
        self.push(row, 0);
    }

    /// Adds the equation `a.w = 0`, which counts as the two rows `a.w >= 0` and `-a.w >= 0`.
    ///
    /// # Panics
    /// As for [`ConeStack::add`], and if a coefficient is `i32::MIN`.
    pub fn add_equation(&mut self, row: &[(u32, i32)]) {
        let negate = |&(i, a): &(u32, i32)| (i, a.checked_neg().expect("a coefficient is i32::MIN"));
        self.push(row, 0);
        self.push(&row.iter().map(negate).collect::<Vec<_>>(), 0);
    }

    /// Adds `a.w >= least`.
    #[inline]
    fn push(&mut self, row: &[(u32, i32)], least: i32) {
        if self.free == 0 {
            on_tableau!(&mut self.width, tableau => tableau.add(row, least));
        } else {
            self.push_shifted(row, least);
        }
    }

    fn push_shifted(&mut self, row: &[(u32, i32)], least: i32) {
        assert!(row.iter().all(|&(i, _)| (i as usize) < self.dimension), "no such coordinate in {row:?}");
        let on_free = row.iter().filter(|&&(i, _)| (i as usize) < self.free);
        let mut shift: i64 = on_free.map(|&(_, a)| -i64::from(a)).sum();
        if i32::try_from(shift).is_err() && matches!(self.width, Width::Narrow(_)) {
            self.widen();
        }
        row.clone_into(&mut self.shifted);
        while shift != 0 {
            let part = shift.clamp(i32::MIN.into(), i32::MAX.into());
            self.shifted.push((self.dimension as u32, part as i32));
            shift -= part;
        }
        on_tableau!(&mut self.width, tableau => tableau.add(&self.shifted, least));
    }

    /// Whether the cone has a point.
    ///
    /// # Errors
    /// When stopped. The stack can still be used.
    pub fn solve(&mut self, control: &Control) -> Result<bool, Stopped> {
        loop {
            // That number is a whole number of bursts, so the rule changes at the same pivot in every width.
            let bland = on_tableau!(&self.width, tableau => tableau.book.pivots) >= self.pivots_before_bland;
            let status = match &mut self.width {
                Width::Narrow(tableau) => pivot_in_vectors(self.instructions, tableau, bland),
                Width::Wide(tableau) => tableau.pivot_for_a_while(Portable, bland),
                Width::Big(tableau) => tableau.pivot_for_a_while(Portable, bland),
            };
            match status {
                Status::Optimal => return Ok(true),
                Status::Infeasible => return Ok(false),
                Status::Overflow => self.widen(),
                Status::Unfinished => control.check()?,
            }
        }
    }

    /// After [`ConeStack::solve`] has said no: rows, numbered from the bottom of the stack, that have no
    /// common solution in the space that the stack started from. They are at most two more than the dimension.
    pub fn conflict(&self) -> &[u32] {
        on_tableau!(&self.width, tableau => &tableau.book.conflict)
    }

    /// After [`ConeStack::solve`] has said yes: writes a small integer point of the cone to `point`. If the
    /// optimum of the LP is integral, no point has a smaller sum.
    ///
    /// # Panics
    /// If there are free coordinates; [`ConeStack::signed_point`] serves then.
    pub fn integer_point(&mut self, point: &mut Vec<Natural>) {
        assert_eq!(self.free, 0, "a free coordinate may be negative");
        self.tableau_point(point);
    }

    /// After [`ConeStack::solve`] has said yes: a small integer point of the cone.
    pub fn signed_point(&mut self) -> Vec<Integer> {
        let mut variables = Vec::new();
        self.tableau_point(&mut variables);
        let mut point: Vec<Integer> = variables.into_iter().map(Integer::from).collect();
        for shift in point.split_off(self.dimension) {
            point[..self.free].iter_mut().for_each(|coordinate| *coordinate -= &shift);
        }
        point
    }

    fn tableau_point(&mut self, point: &mut Vec<Natural>) {
        while !on_tableau!(&mut self.width, tableau => tableau.integer_point(point)) {
            self.widen();
        }
    }

    #[cold]
    fn widen(&mut self) {
        match &self.width {
            Width::Narrow(tableau) => self.width = Width::Wide(tableau.widened()),
            Width::Wide(tableau) => self.width = Width::Big(tableau.widened()),
            Width::Big(_) => {}
        }
    }
}

fn pivot_in_vectors(instructions: Instructions, tableau: &mut Tableau<i32>, bland: bool) -> Status {
    match instructions {
        Instructions::Portable => tableau.pivot_for_a_while(Portable, bland),
        #[cfg(target_arch = "x86_64")]
        Instructions::Avx2(token) => Instructions::Avx2(token).run(
            #[inline(always)]
            move || tableau.pivot_for_a_while(token, bland),
        ),
        #[cfg(target_arch = "x86_64")]
        Instructions::Avx512(token) => Instructions::Avx512(token).run(
            #[inline(always)]
            move || tableau.pivot_for_a_while(token, bland),
        ),
    }
}

#[cfg(test)]
mod tests;
