//! Matrices, with their products, minors and Pfaffians.
//!
//! Nothing here divides, so the entries may lie in any commutative ring. An entry is a small handle, and an
//! [`Arithmetic`] says what handles mean. It also sets the limits: each routine stops at its first error.

use rustc_hash::FxHashMap;

/// The product of two entries, perhaps negated.
pub(crate) struct Product<T> {
    pub negative: bool,
    pub factors: [T; 2],
}

/// The operations of a commutative ring on handles of type `T`.
pub(crate) trait Arithmetic<T> {
    type Error;

    /// Whether the entry is known to be zero. To answer "no" for a zero only costs time.
    fn is_zero(&self, entry: T) -> bool;

    fn one(&mut self) -> Result<T, Self::Error>;

    fn sum(&mut self, products: &[Product<T>]) -> Result<T, Self::Error>;
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Matrix<T> {
    pub rows: usize,
    pub columns: usize,
    /// The entries, row by row.
    pub entries: Vec<T>,
}

impl<T: Copy> Matrix<T> {
    pub(crate) fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        Self {
            rows,
            columns,
            entries: (0..rows * columns).map(|i| entry(i / columns, i % columns)).collect(),
        }
    }

    pub(crate) fn entry(&self, row: usize, column: usize) -> T {
        self.entries[row * self.columns + column]
    }

    pub(crate) fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |row, column| self.entry(column, row))
    }

    pub(crate) fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::from_fn(rows.len(), columns.len(), |row, column| self.entry(rows[row], columns[column]))
    }

    /// `self * other`, where `other` has as many rows as `self` has columns.
    pub(crate) fn product<A: Arithmetic<T>>(&self, other: &Self, ring: &mut A) -> Result<Self, A::Error> {
        debug_assert_eq!(self.columns, other.rows);
        let entry = |i: usize| {
            let factors = |k| [self.entry(i / other.columns, k), other.entry(k, i % other.columns)];
            let products = (0..self.columns).map(|k| Product { negative: false, factors: factors(k) });
            ring.sum(&products.collect::<Vec<_>>())
        };
        let entries = (0..self.rows * other.columns).map(entry).collect::<Result<_, _>>()?;
        Ok(Self { rows: self.rows, columns: other.columns, entries })
    }
}

/// Minors and Pfaffians of one matrix by Laplace expansion. Each smaller one is computed once.
pub(crate) struct Expansion<'a, T> {
    matrix: &'a Matrix<T>,
    /// Keyed by the rows followed by the columns. The key of a Pfaffian has a marker in place of the columns.
    known: FxHashMap<Vec<usize>, T>,
}

impl<'a, T: Copy> Expansion<'a, T> {
    pub(crate) fn new(matrix: &'a Matrix<T>) -> Self {
        Self { matrix, known: FxHashMap::default() }
    }

    /// The determinant of these rows and as many columns, expanded along the first row.
    pub(crate) fn minor<A: Arithmetic<T>>(
        &mut self,
        rows: &[usize],
        columns: &[usize],
        ring: &mut A,
    ) -> Result<T, A::Error> {
        let [row, other_rows @ ..] = rows else { return ring.one() };
        if other_rows.is_empty() {
            return Ok(self.matrix.entry(*row, columns[0]));
        }
        let key = [rows, columns].concat();
        self.along_row(key, *row, columns, ring, |this, rest, ring| this.minor(other_rows, rest, ring))
    }

    /// The Pfaffian of an even number of rows and the same columns. Only entries above the diagonal are used.
    pub(crate) fn pfaffian<A: Arithmetic<T>>(
        &mut self,
        indices: &[usize],
        ring: &mut A,
    ) -> Result<T, A::Error> {
        match *indices {
            [] => ring.one(),
            [row, column] => Ok(self.matrix.entry(row, column)),
            [row, ref columns @ ..] => {
                self.along_row([indices, &[usize::MAX]].concat(), row, columns, ring, Self::pfaffian)
            }
        }
    }

    /// The alternating sum of the entries of `row`, each times the `cofactor` of the other columns.
    fn along_row<A: Arithmetic<T>>(
        &mut self,
        key: Vec<usize>,
        row: usize,
        columns: &[usize],
        ring: &mut A,
        cofactor: impl Fn(&mut Self, &[usize], &mut A) -> Result<T, A::Error>,
    ) -> Result<T, A::Error> {
        if let Some(&value) = self.known.get(&key) {
            return Ok(value);
        }
        let mut products = Vec::new();
        for (position, &column) in columns.iter().enumerate() {
            let entry = self.matrix.entry(row, column);
            if !ring.is_zero(entry) {
                let rest = [&columns[..position], &columns[position + 1..]].concat();
                let factors = [entry, cofactor(self, &rest, ring)?];
                products.push(Product { negative: position % 2 == 1, factors });
            }
        }
        let value = ring.sum(&products)?;
        self.known.insert(key, value);
        Ok(value)
    }
}

/// The subsets of `0..n` with `k` elements, each ascending, in lexicographic order.
pub(crate) fn subsets(n: usize, k: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((k <= n).then(|| (0..k).collect()), move |subset: &Vec<usize>| {
        let raised = (0..k).rfind(|&i| subset[i] < n - k + i)?;
        Some(subset[..raised].iter().copied().chain(subset[raised] + 1..).take(k).collect())
    })
}

#[cfg(test)]
mod tests {
    use std::convert::Infallible;

    use super::*;

    struct Integers;

    impl Arithmetic<i64> for Integers {
        type Error = Infallible;

        fn is_zero(&self, entry: i64) -> bool {
            entry == 0
        }

        fn one(&mut self) -> Result<i64, Infallible> {
            Ok(1)
        }

        fn sum(&mut self, products: &[Product<i64>]) -> Result<i64, Infallible> {
            Ok(products.iter().map(|p| p.factors[0] * p.factors[1] * if p.negative { -1 } else { 1 }).sum())
        }
    }

    /// The Leibniz formula, as a sum over all maps from rows to columns.
    fn leibniz(matrix: &Matrix<i64>) -> i64 {
        let n = matrix.rows;
        let term = |number: usize| {
            let image: Vec<usize> = (0..n).map(|i| number / n.pow(i as u32) % n).collect();
            let sign: i64 = subsets(n, 2).map(|pair| image[pair[1]].cmp(&image[pair[0]]) as i64).product();
            sign * (0..n).map(|row| matrix.entry(row, image[row])).product::<i64>()
        };
        (0..n.pow(n as u32)).map(term).sum()
    }

    fn determinant(matrix: &Matrix<i64>) -> i64 {
        let all: Vec<usize> = (0..matrix.rows).collect();
        Expansion::new(matrix).minor(&all, &all, &mut Integers).unwrap()
    }

    #[test]
    fn minors_agree_with_the_leibniz_formula_and_multiply() {
        let mut random = fastrand::Rng::with_seed(1);
        for k in (0..50).map(|round| round % 5) {
            let matrix = Matrix::from_fn(4, 5, |_, _| random.i64(-2..3));
            let (mut expansion, mut squares) = (Expansion::new(&matrix), 0);
            for (rows, columns) in subsets(4, k).flat_map(|r| subsets(5, k).map(move |c| (r.clone(), c))) {
                let minor = expansion.minor(&rows, &columns, &mut Integers).unwrap();
                assert_eq!(minor, leibniz(&matrix.submatrix(&rows, &columns)));
                squares += minor * minor;
            }
            // By the Cauchy-Binet formula the squares of the maximal minors add up to det(A A^T).
            let gram = matrix.product(&matrix.transpose(), &mut Integers).unwrap();
            assert!(k < 4 || squares == determinant(&gram));
        }
    }

    #[test]
    fn the_square_of_a_pfaffian_is_the_determinant() {
        let mut random = fastrand::Rng::with_seed(2);
        for n in (0..40).map(|round| round % 5 * 2) {
            let any = Matrix::from_fn(n, n, |_, _| random.i64(-2..3));
            let skew = Matrix::from_fn(n, n, |i, j| any.entry(i, j) - any.entry(j, i));
            let pfaffian = Expansion::new(&skew).pfaffian(&Vec::from_iter(0..n), &mut Integers).unwrap();
            assert_eq!(pfaffian * pfaffian, determinant(&skew));
        }
    }
}
