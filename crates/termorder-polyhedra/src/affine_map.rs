//! Affine maps, and the one that takes given points to given images.

use malachite::base::num::arithmetic::traits::Lcm;
use termorder_lattice::hermite_form;
use termorder_lattice::machine::{identity, transpose};

use crate::{Control, Error, Integer, Natural, Rational};

type Matrix<T = Rational> = Vec<Vec<T>>;

/// The map from `x` to `matrix * x + translation`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AffineMap {
    /// One row for each coordinate of the image.
    pub matrix: Vec<Vec<Rational>>,
    /// The image of the origin.
    pub translation: Vec<Rational>,
}

impl AffineMap {
    /// The image of a point, which must have an entry for each column of the matrix.
    pub fn apply(&self, point: &[Rational]) -> Vec<Rational> {
        self.matrix.iter().zip(&self.translation).map(|(row, shift)| dot(row, point) + shift).collect()
    }

    /// A map that takes each of `points` to its one of `images`. An affine bijection between their hulls must do so.
    ///
    /// Each space gets a basis of its integer vectors that begins with one of the directions in the hull. The map sends
    /// the remaining basis vectors to each other, as far as they last.
    pub(crate) fn through(
        points: &[Vec<Rational>],
        images: &[Vec<Rational>],
        control: &Control,
    ) -> Result<Self, Error> {
        let (from, to) = (Adapted::new(points, control)?, Adapted::new(images, control)?);
        let (width, height, rank) = (points[0].len(), images[0].len(), from.pivots.len());
        let pivot_columns = |of: &Adapted| -> Matrix<Integer> {
            let row = |row: &Vec<Integer>| from.pivots.iter().map(|&pivot| row[pivot].clone()).collect();
            of.differences[..rank].iter().map(row).collect()
        };
        let within = product(&rational(&pivot_columns(&to)), &inverse(&pivot_columns(&from), control)?, rank);
        let ratio = Rational::from_naturals(from.scale.clone(), to.scale.clone());
        let entry = |i: usize, j: usize| match i < rank && j < rank {
            true => &within[i][j] * &ratio,
            false => Rational::from(u32::from(i == j)),
        };
        let middle: Matrix = (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect();
        let linear = product(&middle, &rational(&from.change), width);
        control.check()?;
        let matrix = product(&inverse(&to.change, control)?, &linear, width);
        let translation =
            matrix.iter().zip(&images[0]).map(|(row, image)| image - dot(row, &points[0])).collect();
        Ok(Self { matrix, translation })
    }
}

/// Coordinates in which the differences of some points have their nonzero entries first.
struct Adapted {
    /// The unimodular matrix that leads to them.
    change: Matrix<Integer>,
    /// In them, a column for each point less the first, times `scale`. This matrix is in echelon form.
    differences: Matrix<Integer>,
    scale: Natural,
    pivots: Vec<usize>,
}

impl Adapted {
    fn new(points: &[Vec<Rational>], control: &Control) -> Result<Self, Error> {
        let scale =
            points.iter().flatten().fold(Natural::from(1u32), |scale, x| scale.lcm(x.denominator_ref()));
        let (factor, dimension) = (Rational::from(&scale), points[0].len());
        let whole = |(x, first): (&Rational, &Rational)| {
            Integer::try_from((x - first) * &factor).expect("the denominator is cleared")
        };
        let columns: Matrix<Integer> =
            points.iter().map(|p| p.iter().zip(&points[0]).map(whole).collect()).collect();
        let rows = transpose(&columns, dimension).into_iter().zip(identity(dimension));
        let mut differences = hermite_form(&rows.map(|(a, b)| [a, b].concat()).collect::<Vec<_>>(), control)?;
        let change = differences.iter_mut().map(|row| row.split_off(points.len())).collect();
        let pivots = differences.iter().filter_map(|row| row.iter().position(|entry| *entry != 0)).collect();
        Ok(Self { change, differences, scale, pivots })
    }
}

fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    a.iter().zip(b).filter(|(a, _)| **a != 0u32).map(|(a, b)| a * b).sum()
}

fn rational(rows: &[Vec<Integer>]) -> Matrix {
    rows.iter().map(|row| row.iter().map(Rational::from).collect()).collect()
}

/// The product, where `right` has `width` columns.
fn product(left: &[Vec<Rational>], right: &[Vec<Rational>], width: usize) -> Matrix {
    let columns = transpose(right, width);
    left.iter().map(|row| columns.iter().map(|column| dot(row, column)).collect()).collect()
}

/// The inverse of an invertible matrix, by the elimination of Gauss and Jordan.
pub(crate) fn inverse(matrix: &[Vec<Integer>], control: &Control) -> Result<Matrix, Error> {
    let size = matrix.len();
    let beside = matrix.iter().zip(identity(size)).map(|(row, unit)| [&row[..], &unit].concat());
    let mut rows = rational(&beside.collect::<Vec<_>>());
    for column in 0..size {
        control.check()?;
        let place = (column..size).find(|&row| rows[row][column] != 0u32).expect("the matrix is invertible");
        rows.swap(column, place);
        let pivot: Vec<Rational> = rows[column].iter().map(|entry| entry / &rows[column][column]).collect();
        for row in rows.iter_mut().filter(|row| row[column] != 0u32) {
            let factor = row[column].clone();
            row.iter_mut().zip(&pivot).for_each(|(entry, own)| *entry -= &factor * own);
        }
        rows[column] = pivot;
    }
    Ok(rows.into_iter().map(|mut row| row.split_off(size)).collect())
}
