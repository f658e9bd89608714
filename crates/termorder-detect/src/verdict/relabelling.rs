//! Orders the columns of a matrix so that matrices whose kernels differ only by a permutation mostly agree.
//!
//! The orthogonal projection onto the kernel, or onto the row space, depends on the kernel alone. Its diagonal gives each column a colour,
//! and applying it to the colours refines them. Ties that remain are mostly symmetries, and are broken at will. The
//! arithmetic is in floating point. That is harmless, since any order is valid and a poor one only misses the cache.

use termorder_machine::hash::mix;

/// After this many rounds of refinement the columns that are still tied keep their order.
const MAX_ROUNDS: usize = 64;

#[derive(Clone, Default)]
pub(crate) struct Relabelling {
    /// An orthonormal basis of the kernel or of the row space, whichever is smaller, row by row.
    basis: Vec<f64>,
    colours: Vec<u64>,
    sorted: Vec<u64>,
    vector: Vec<f64>,
    image: Vec<f64>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Four separate sums let the compiler use vector instructions.
    let ((a_quads, a_rest), (b_quads, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let add = |sums: [f64; 4], (a, b): (&[f64; 4], &[f64; 4])| std::array::from_fn(|i| sums[i] + a[i] * b[i]);
    let sums = a_quads.iter().zip(b_quads).fold([0.0; 4], add);
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn add_multiple(target: &mut [f64], factor: f64, row: &[f64]) {
    target.iter_mut().zip(row).for_each(|(entry, other)| *entry += factor * other);
}

/// Mixes a rounded value into a colour. The irrational scale keeps simple fractions away from the steps.
fn recolour(colour: u64, value: f64) -> u64 {
    mix(colour ^ ((value + 64.0) * (std::f64::consts::PI * 1e6)) as u64)
}

impl Relabelling {
    /// For each place, the column that goes there. `rows` are in reduced echelon form, with one entry for each of `degrees`.
    /// A column only goes to a place of its own degree.
    pub(crate) fn order(&mut self, rows: &[i32], degrees: &[u64]) -> Vec<usize> {
        let columns = degrees.len();
        self.load(rows, columns);
        self.orthonormalise(columns);
        self.image.clear();
        self.image.resize(columns, 0.0);
        for row in self.basis.chunks_exact(columns) {
            self.image.iter_mut().zip(row).for_each(|(sum, entry)| *sum += entry * entry);
        }
        self.colours.clear();
        self.colours
            .extend(degrees.iter().zip(&self.image).map(|(&degree, &value)| recolour(mix(degree), value)));

        // A column that is in no relation, or is zero, may go anywhere among its like and says nothing of the others.
        let free = self
            .colours
            .iter_mut()
            .zip(&self.image)
            .filter(|(_, value)| !(1e-9..1.0 - 1e-9).contains(*value));
        free.zip(0..).for_each(|((colour, _), place)| *colour = colour.wrapping_add(place));

        let mut cells = 0;
        for _ in 0..MAX_ROUNDS {
            self.sorted.clone_from(&self.colours);
            self.sorted.sort_unstable();
            let Some(tie) = self.sorted.windows(2).find(|pair| pair[0] == pair[1]) else { break };
            let before = std::mem::replace(&mut cells, self.sorted.chunk_by(|a, b| a == b).count());
            if cells == before {
                self.colours
                    .iter_mut()
                    .filter(|colour| **colour == tie[0])
                    .take(1)
                    .for_each(|colour| *colour ^= 1);
            }
            self.refine(columns);
        }

        let (mut places, mut ranked): (Vec<usize>, Vec<usize>) =
            ((0..columns).collect(), (0..columns).collect());
        places.sort_by_key(|&place| degrees[place]);
        ranked.sort_by_key(|&column| (degrees[column], self.colours[column]));
        let mut order = vec![0; columns];
        places.into_iter().zip(ranked).for_each(|(place, column)| order[place] = column);
        order
    }

    fn load(&mut self, rows: &[i32], columns: usize) {
        self.basis.clear();
        if 2 * rows.len() <= columns * columns {
            return self.basis.extend(rows.iter().map(|&entry| f64::from(entry)));
        }
        let pivot = |row: &[i32]| row.iter().position(|&entry| entry != 0).expect("the row is not zero");
        let pivots: Vec<usize> = rows.chunks_exact(columns).map(pivot).collect();
        for column in (0..columns).filter(|column| pivots.binary_search(column).is_err()) {
            let start = self.basis.len();
            self.basis.resize(start + columns, 0.0);
            self.basis[start + column] = -1.0;
            for (row, &pivot) in rows.chunks_exact(columns).zip(&pivots) {
                self.basis[start + pivot] = f64::from(row[column]) / f64::from(row[pivot]);
            }
        }
    }

    /// This is the method of Gram and Schmidt.
    fn orthonormalise(&mut self, columns: usize) {
        let mut rest = self.basis.as_mut_slice();
        while let Some((row, later)) = rest.split_at_mut_checked(columns) {
            let scale = dot(row, row).sqrt().recip();
            row.iter_mut().for_each(|entry| *entry *= scale);
            later.chunks_exact_mut(columns).for_each(|other| add_multiple(other, -dot(other, row), row));
            rest = later;
        }
    }

    fn refine(&mut self, columns: usize) {
        self.vector.clear();
        self.vector
            .extend(self.colours.iter().map(|&colour| f64::from(mix(colour) as u32) / f64::from(u32::MAX)));
        self.image.fill(0.0);
        for row in self.basis.chunks_exact(columns) {
            add_multiple(&mut self.image, dot(row, &self.vector), row);
        }
        self.colours
            .iter_mut()
            .zip(&self.image)
            .for_each(|(colour, &value)| *colour = recolour(*colour, value));
    }
}
