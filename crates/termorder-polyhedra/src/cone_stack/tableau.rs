//! The fraction-free dual simplex method, with an undo log.
//!
//! A basis is `n` tight constraints with matrix `B`. With `det = |det B|`, the tableau holds `det * B^-1`, one
//! row for each variable, then the row of its column sums (the reduced costs, never negative). `point` is
//! `det` times the vertex. A pivot divides by the old `det`, exactly (Bareiss). Rows are padded to whole
//! [`Lanes`], and the constraints are stored transposed in blocks of [`LANES`], so that every loop is a
//! vector loop. Constraint `i < n` is `w[i] >= 1`; constraint `n + r` is the caller's row `r`.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::UnsignedAbs;

use super::lanes::{LANES, Lanes, Portable, Vectors, zeros};
use super::word::Word;

pub(super) const BURST: usize = 32;

/// How a run of pivots ended.
pub(super) enum Status {
    Optimal,
    Infeasible,
    /// The next step might not fit the word. Nothing is damaged, so a wider tableau can go on.
    Overflow,
    Unfinished,
}

/// The part of the state that does not depend on the word.
#[derive(Clone, Debug, Default)]
pub(super) struct Book {
    /// The caller's rows, sparse, back to back.
    entries: Vec<(u32, i32)>,
    ends: Vec<usize>,
    /// One more than the largest sum of magnitudes in a row.
    row_bound: u64,
    basis: Vec<u32>,
    /// For each tableau row, the depth at which it was last logged.
    logged_at: Vec<u32>,
    /// A logged tableau row, and its earlier `logged_at`.
    row_log: Vec<(u32, u32)>,
    /// A column, and the constraint that it belonged to.
    basis_log: Vec<(u32, u32)>,
    /// For each open level, the lengths of `ends`, `row_log` and `basis_log`.
    marks: Vec<[usize; 3]>,
    pub(super) conflict: Vec<u32>,
    /// The pivots since the last row was added.
    pub(super) pivots: usize,
}

impl Book {
    pub(super) fn rows(&self) -> usize {
        self.ends.len()
    }

    #[inline(always)]
    fn row(&self, row: usize) -> &[(u32, i32)] {
        &self.entries[row.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[row]]
    }
}

#[derive(Clone, Debug)]
pub(super) struct Tableau<W> {
    pub(super) book: Book,
    n: usize,
    /// The number of [`Lanes`] in a tableau row.
    width: usize,
    cells: Vec<Lanes<W>>,
    /// `det` times the vertex, then `-det`: a constraint holds if its product with this is not negative.
    point: Vec<W>,
    /// For each block of constraints, the `n` coefficients and then the right sides. Unused lanes are zero.
    blocks: Vec<Lanes<W>>,
    cell_log: Vec<Lanes<W>>,
    point_log: Vec<W>,
    /// No entry of `cells` or `point` has ever been larger in magnitude.
    bound: W,
    /// The entering constraint, written in the basis.
    entering: Vec<Lanes<W>>,
    rounded: Vec<W>,
}

/// The places of the set bits.
#[inline(always)]
fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        place
    })
}

impl<W: Word> Tableau<W> {
    pub(super) fn new(n: usize) -> Self {
        let width = n.div_ceil(LANES);
        let mut cells = vec![zeros(); (n + 1) * width];
        for j in 0..n {
            cells[j * width + j / LANES][j % LANES] = W::from(1);
            cells[n * width + j / LANES][j % LANES] = W::from(1);
        }
        let basis = (0..n as u32).collect();
        Self {
            book: Book { basis, logged_at: vec![0; n + 1], row_bound: 2, ..Book::default() },
            n,
            width,
            cells,
            point: (0..=n).map(|i| W::from(if i < n { 1 } else { -1 })).collect(),
            blocks: Vec::new(),
            cell_log: Vec::new(),
            point_log: Vec::new(),
            bound: W::from(1),
            entering: vec![zeros(); width],
            rounded: Vec::new(),
        }
    }

    pub(super) fn widened<V: From<W>>(&self) -> Tableau<V> {
        let lanes = |all: &[Lanes<W>]| all.iter().map(|lanes| lanes.clone().map(V::from)).collect();
        let words = |all: &[W]| all.iter().cloned().map(V::from).collect();
        Tableau {
            book: self.book.clone(),
            n: self.n,
            width: self.width,
            cells: lanes(&self.cells),
            point: words(&self.point),
            blocks: lanes(&self.blocks),
            cell_log: lanes(&self.cell_log),
            point_log: words(&self.point_log),
            bound: V::from(self.bound.clone()),
            entering: lanes(&self.entering),
            rounded: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn open(&mut self) {
        let book = &mut self.book;
        book.marks.push([book.ends.len(), book.row_log.len(), book.basis_log.len()]);
    }

    /// Adds `row.w >= least`, where `least` is 0 or 1. The entries of a variable add up, and must fit the word.
    #[inline]
    pub(super) fn add(&mut self, row: &[(u32, i32)], least: i32) {
        let (start, lane) = (self.book.rows() / LANES * (self.n + 1), self.book.rows() % LANES);
        if self.blocks.len() == start {
            self.blocks.resize(start + self.n + 1, zeros());
        }
        let (coefficients, right_side) = self.blocks[start..].split_at_mut(self.n);
        let mut size = 1;
        for &(variable, value) in row {
            coefficients[variable as usize][lane].add_product(&W::from(value), &W::from(1));
            size += u64::from(value.unsigned_abs());
        }
        right_side[0][lane] = W::from(least);
        self.book.row_bound = self.book.row_bound.max(size);
        self.book.pivots = 0;
        self.book.entries.extend_from_slice(row);
        self.book.ends.push(self.book.entries.len());
    }

    #[inline]
    pub(super) fn close(&mut self) {
        let Some([rows, logged_rows, logged_columns]) = self.book.marks.pop() else { return };
        let book = &mut self.book;
        for row in rows..book.rows() {
            let (start, lane) = (row / LANES * (self.n + 1), row % LANES);
            for &(variable, _) in book.row(row) {
                self.blocks[start + variable as usize][lane] = W::from(0);
            }
            self.blocks[start + self.n][lane] = W::from(0);
        }
        book.ends.truncate(rows);
        book.entries.truncate(book.ends.last().copied().unwrap_or(0));
        for (entry, &(row, earlier)) in book.row_log.iter().enumerate().skip(logged_rows) {
            let row = row as usize;
            book.logged_at[row] = earlier;
            self.point[row] = self.point_log[entry].clone();
            for k in 0..self.width {
                self.cells[row * self.width + k] = self.cell_log[entry * self.width + k].clone();
            }
        }
        book.row_log.truncate(logged_rows);
        self.point_log.truncate(logged_rows);
        self.cell_log.truncate(logged_rows * self.width);
        for (column, constraint) in book.basis_log.drain(logged_columns..).rev() {
            book.basis[column as usize] = constraint;
        }
    }

    #[inline(always)]
    fn slacks(&self, vectors: impl Vectors<W>, block: usize, point: &[W]) -> Lanes<W> {
        let mut slacks = zeros::<W>();
        for (coefficients, value) in self.blocks[block * (self.n + 1)..][..self.n + 1].iter().zip(point) {
            vectors.add_product(&mut slacks, coefficients, value);
        }
        slacks
    }

    /// A constraint that `point` violates: the worst one of the newest block that has any.
    #[inline(always)]
    fn violated(&self, vectors: impl Vectors<W>, point: &[W]) -> Option<usize> {
        for block in (0..self.book.rows().div_ceil(LANES)).rev() {
            let slacks = self.slacks(vectors, block, point);
            if let Some(lane) = bits(vectors.signs(&slacks).1).min_by_key(|&lane| &slacks[lane % LANES]) {
                return Some(self.n + block * LANES + lane);
            }
        }
        self.violated_bound(point)
    }

    #[inline(always)]
    fn violated_bound(&self, point: &[W]) -> Option<usize> {
        let det = point[self.n].product(&W::from(-1));
        point[..self.n].iter().position(|value| *value < det)
    }

    /// The violated constraint with the least index, as Bland's rule wants it.
    #[cold]
    fn first_violated(&self) -> Option<usize> {
        self.violated_bound(&self.point).or_else(|| {
            let blocks = 0..self.book.rows().div_ceil(LANES);
            let mut slacks = blocks.flat_map(|block| self.slacks(Portable, block, &self.point));
            slacks.position(|slack| slack < W::from(0)).map(|row| self.n + row)
        })
    }

    /// Pivots until the end, but at most once in a large tableau and [`BURST`] times in a small one.
    /// With `bland`, the pivots cannot cycle.
    #[inline(always)]
    pub(super) fn pivot_for_a_while(&mut self, vectors: impl Vectors<W>, bland: bool) -> Status {
        while W::holds(self.bound.as_bound(), self.book.row_bound) {
            let violated = if bland { self.first_violated() } else { self.violated(vectors, &self.point) };
            let Some(constraint) = violated else { return Status::Optimal };
            let (slack, size) = self.express(vectors, constraint);
            if !W::holds(self.bound.as_bound(), size.as_bound().max(self.point[self.n].as_bound())) {
                break;
            }
            let Some(column) = self.leaving(vectors) else {
                self.record_conflict(vectors, constraint);
                return Status::Infeasible;
            };
            self.pivot(vectors, constraint, column, &slack);
            self.book.pivots += 1;
            if self.width > 4 || self.book.pivots.is_multiple_of(BURST) {
                return Status::Unfinished;
            }
        }
        Status::Overflow
    }

    /// Fills `entering`. Returns the constraint's slack, and a bound on it and on `entering`.
    #[inline(always)]
    fn express(&mut self, vectors: impl Vectors<W>, constraint: usize) -> (W, W) {
        let unit = [(constraint as u32, 1)];
        let row = if constraint < self.n { &unit } else { self.book.row(constraint - self.n) };
        let least = |row: usize| &self.blocks[row / LANES * (self.n + 1) + self.n][row % LANES];
        let mut slack = match constraint.checked_sub(self.n) {
            Some(row) => self.point[self.n].product(least(row)),
            None => self.point[self.n].clone(),
        };
        let mut sizes = zeros::<W>();
        for (k, entering) in self.entering.iter_mut().enumerate() {
            let mut sum = zeros::<W>();
            for &(variable, value) in row {
                vectors.add_product(
                    &mut sum,
                    &self.cells[variable as usize * self.width + k],
                    &W::from(value),
                );
                if k == 0 {
                    slack.add_product(&W::from(value), &self.point[variable as usize]);
                }
            }
            vectors.cover(&mut sizes, &sum);
            *entering = sum;
        }
        let mut size = vectors.largest(&sizes);
        size.cover(&slack);
        (slack, size)
    }

    /// The ratio test. Ties go to the constraint with the least index.
    #[inline(always)]
    fn leaving(&self, vectors: impl Vectors<W>) -> Option<usize> {
        let (costs, entering) =
            (self.cells[self.n * self.width..].as_flattened(), self.entering.as_flattened());
        let mut best: Option<usize> = None;
        for (k, lanes) in self.entering.iter().enumerate() {
            for j in bits(vectors.signs(lanes).0).map(|lane| k * LANES + lane) {
                let better = best.is_none_or(|b| {
                    let order = costs[j].product(&entering[b]).cmp(&costs[b].product(&entering[j]));
                    order.then(self.book.basis[j].cmp(&self.book.basis[b])).is_lt()
                });
                if better {
                    best = Some(j);
                }
            }
        }
        best
    }

    /// The violated constraint plus a positive combination of tight ones is zero: Farkas' lemma.
    #[inline(always)]
    fn record_conflict(&mut self, vectors: impl Vectors<W>, constraint: usize) {
        let Book { conflict, basis, .. } = &mut self.book;
        let n = self.n as u32;
        conflict.clear();
        conflict.extend((constraint as u32).checked_sub(n));
        for (k, lanes) in self.entering.iter().enumerate() {
            conflict.extend(
                bits(vectors.signs(lanes).1).filter_map(|lane| basis[k * LANES + lane].checked_sub(n)),
            );
        }
    }

    /// No numerator overflows: the caller has checked `bound` against the slack, `det` and `entering`, and the
    /// entry `scale - det` is smaller in magnitude than one of those two, since both are positive.
    #[inline(always)]
    fn pivot(&mut self, vectors: impl Vectors<W>, constraint: usize, column: usize, slack: &W) {
        let (n, width, depth) = (self.n, self.width, self.book.marks.len() as u32);
        let (chunk, lane) = (column / LANES, column % LANES);
        let det = self.point[n].product(&W::from(-1));
        let scale = self.entering[chunk][lane].clone();
        let (divisor, rescaled) = (det.divisor(), scale != det);
        // With this entry, the common formula leaves the pivot column as it is.
        self.entering[chunk][lane].add_product(&det, &W::from(-1));
        let mut sizes = zeros::<W>();
        for (i, row) in self.cells.chunks_exact_mut(width).enumerate() {
            let factor = row[chunk][lane].clone();
            if !rescaled && factor == W::from(0) {
                continue;
            }
            if self.book.logged_at[i] != depth {
                self.book.row_log.push((i as u32, std::mem::replace(&mut self.book.logged_at[i], depth)));
                self.point_log.push(self.point[i].clone());
                row.iter().for_each(|cells| self.cell_log.push(cells.clone()));
            }
            for (cells, entering) in row.iter_mut().zip(&self.entering) {
                vectors.eliminate(cells, &scale, &factor, entering, &divisor);
                vectors.cover(&mut sizes, cells);
            }
            if i < n {
                self.point[i].eliminate(&scale, &factor, slack, &divisor);
                self.bound.cover(&self.point[i]);
            }
        }
        self.point[n] = scale.product(&W::from(-1));
        self.bound.cover(&scale);
        self.bound.cover(&vectors.largest(&sizes));
        let leaving = std::mem::replace(&mut self.book.basis[column], constraint as u32);
        self.book.basis_log.push((column as u32, leaving));
    }

    /// Rounds ever larger multiples of the optimal vertex until one is feasible. The multiple `det` is
    /// integral, and for strict rows any multiple from `row_bound` on has room for the rounding.
    /// False on overflow.
    pub(super) fn integer_point(&mut self, result: &mut Vec<Natural>) -> bool {
        let (one, two) = (W::from(1), W::from(2));
        let det = self.point[self.n].product(&W::from(-1));
        let mut rounded = std::mem::take(&mut self.rounded);
        let mut multiple = one.clone();
        while multiple < det {
            let size = multiple.as_bound().saturating_mul(self.book.row_bound);
            if !W::holds(self.bound.as_bound(), size) {
                return false;
            }
            rounded.clear();
            rounded.extend(self.point[..self.n].iter().map(|value| {
                let mut numerator = det.quotient(&two);
                numerator.add_product(value, &multiple);
                numerator.quotient(&det)
            }));
            rounded.push(W::from(-1));
            if self.violated(Portable, &rounded).is_none() {
                break;
            }
            let increase = multiple.quotient(&two).max(one.clone());
            multiple.add_product(&increase, &one);
        }
        let point = if multiple < det { &rounded } else { &self.point };
        result.clear();
        result.extend(point[..self.n].iter().map(|value| value.clone().into().unsigned_abs()));
        self.rounded = rounded;
        true
    }
}
