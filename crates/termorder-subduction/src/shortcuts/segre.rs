//! Generators that form a multiplication table, replaced by its rows and columns.
//!
//! Suppose that all products `g_i * h_j` are among the generators. With a new variable `q`, put `g_i * q` and
//! `h_j / q` in their place. The old algebra is the part of the new one that has degree zero in `q`: a Segre
//! product. If the new generators are a SAGBI basis then so are the old ones, and the new toric ideal is far smaller.
//! The converse may fail. The blocks of a SAGBI homotopy are typical, since they share their factors.
//!
//! Tables are found without factoring polynomials. Each generator is a monomial times a *cofactor* that no variable
//! divides, and the cofactors are treated as further variables.

use rustc_hash::FxHashMap;
use termorder_machine::hash::variable_hash;
use termorder_poly::{Control, Exponent, MAX_EXPONENT, Polynomial, Rational, Ring, TermOrder};

use crate::Error;
use crate::grading::degree;
use crate::thresholds::{LEAST_SEGRE_GAIN, MOST_PAIRED_GENERATORS};

/// Degrees are scaled by this, so that they can be shared out between rows and columns several times.
const DEGREE_SCALE: i64 = 8;

/// This many of the most frequent quotients of two generators are grown into tables.
const QUOTIENTS_TRIED: usize = 16;

/// A generator as its degree, then its exponents: of the variables, of the cofactors, and of each `q`.
type Vector = Vec<i64>;

/// The new generators, in a ring with further variables after the old ones.
#[derive(Debug)]
pub(super) struct Factored {
    pub(super) ring: Ring,
    pub(super) generators: Vec<Polynomial>,
    /// For each new generator that is no monomial, an old one with the same cofactor, and so the same leading term.
    pub(super) sources: Vec<Option<usize>>,
}

impl Factored {
    /// `None` unless tables remove many relations. The nonconstant `generators` are homogeneous in `grading`.
    pub(super) fn new(
        ring: &Ring,
        generators: &[Polynomial],
        grading: &[u64],
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let variables = ring.variable_count();
        let is_low = |f: &Polynomial| degree(grading, f.exponents(0)) >> 20 == 0;
        if !(LEAST_SEGRE_GAIN..MOST_PAIRED_GENERATORS).contains(&generators.len())
            || !generators.iter().all(is_low)
        {
            return Ok(None);
        }
        let (mut cofactors, mut vectors) = (Vec::<(Polynomial, usize)>::new(), Vec::new());
        for (index, f) in generators.iter().enumerate() {
            control.check()?;
            let (monomial, cofactor) = split(ring, f)?;
            let mut vector = vec![DEGREE_SCALE * degree(grading, f.exponents(0)) as i64];
            vector.extend(monomial.into_iter().map(i64::from));
            if f.len() > 1 {
                let place =
                    cofactors.iter().position(|(other, _)| *other == cofactor).unwrap_or(cofactors.len());
                cofactors.extend((place == cofactors.len()).then_some((cofactor, index)));
                vector.resize(1 + variables + place, 0);
                vector.push(1);
            }
            vectors.push(vector);
        }
        let first_new = 1 + variables + cofactors.len();
        vectors.iter_mut().for_each(|vector| vector.resize(first_new, 0));
        let mut gain = 0;
        while let Some(table) = best_table(&mut vectors, control)? {
            gain += table.gain();
            table.replace(&mut vectors);
        }
        if gain < LEAST_SEGRE_GAIN {
            return Ok(None);
        }

        // A multiple of the degree makes the exponents of each `q` positive, and one more variable keeps the degree.
        let ring = Ring::numbered(ring.field(), "z", variables + vectors[0].len() - first_new + 1);
        let needed = |v: &Vector| v[first_new..].iter().map(|e| (v[0] - 1 - e) / v[0]).fold(0, i64::max);
        let shift = vectors.iter().map(needed).fold(0, i64::max);
        let mut factored = Self { ring, generators: Vec::new(), sources: Vec::new() };
        let one = Polynomial::from_terms(
            factored.ring.field(),
            variables,
            [(vec![0; variables], Rational::from(1))],
        )?;
        for vector in &vectors {
            let added = vector[first_new..].iter().map(|e| e + shift * vector[0]).chain([vector[0]]);
            let fit = |e: i64| Exponent::try_from(e).ok().filter(|&e| e <= MAX_EXPONENT);
            let Some(added) = added.map(fit).collect::<Option<Vec<_>>>() else { return Ok(None) };
            let cofactor =
                vector[1 + variables..first_new].iter().position(|&e| e > 0).map(|place| &cofactors[place]);
            let terms = cofactor.map_or(&one, |(cofactor, _)| cofactor).terms().map(|(exponents, c)| {
                let own = exponents.iter().zip(&vector[1..]).map(|(&e, &common)| e + common as Exponent);
                (own.chain(added.iter().copied()).collect::<Vec<_>>(), c.clone())
            });
            factored.generators.push(factored.ring.polynomial(terms)?);
            factored.sources.push(cofactor.map(|&(_, source)| source));
        }
        Ok(Some(factored))
    }
}

/// The greatest monomial that divides `f`, and the monic quotient.
fn split(ring: &Ring, f: &Polynomial) -> Result<(Vec<Exponent>, Polynomial), Error> {
    let mut common = f.exponents(0).to_vec();
    for (exponents, _) in f.terms() {
        common.iter_mut().zip(exponents).for_each(|(common, &e)| *common = e.min(*common));
    }
    let divided = |exponents: &[Exponent]| {
        exponents.iter().zip(&common).map(|(e, common)| e - common).collect::<Vec<_>>()
    };
    let cofactor = ring.polynomial(f.terms().map(|(exponents, c)| (divided(exponents), c.clone())))?;
    Ok((common, cofactor.monic(&TermOrder::grevlex())))
}

fn combine(a: &[i64], b: &[i64], operation: impl Fn(i64, i64) -> i64) -> Vector {
    a.iter().zip(b).map(|(&a, &b)| operation(a, b)).collect()
}

/// Different generators, by their indices, such that any two rows have the same quotient in every column.
struct Table(Vec<Vec<usize>>);

impl Table {
    /// By how much the rank of the lattice of relations falls.
    fn gain(&self) -> usize {
        (self.0.len() - 1) * (self.0[0].len() - 1)
    }

    /// Puts the rows and columns in the place of the entries.
    fn replace(&self, vectors: &mut Vec<Vector>) {
        let least_degree = self.0.iter().flatten().map(|&entry| vectors[entry][0]).fold(i64::MAX, i64::min);
        let common = |row: &Vec<usize>| {
            let mut common = row
                .iter()
                .fold(vectors[row[0]].clone(), |all, &entry| combine(&all, &vectors[entry], i64::min));
            // The columns take a share of the degree, so that all degrees stay positive.
            common[0] -= least_degree / 2;
            common
        };
        let rows: Vec<Vector> = self.0.iter().map(common).collect();
        let columns: Vec<Vector> =
            self.0[0].iter().map(|&entry| combine(&vectors[entry], &rows[0], |a, b| a - b)).collect();
        let mut index = 0..;
        vectors.retain(|_| index.next().is_some_and(|index| !self.0.iter().any(|row| row.contains(&index))));
        for (new, exponent) in [(std::mem::take(vectors), 0), (rows, 1), (columns, -1)] {
            vectors.extend(new.into_iter().map(|vector| [vector, vec![exponent]].concat()));
        }
    }
}

/// The table with the largest gain among those that grow from frequent quotients. Repeated generators are dropped.
fn best_table(vectors: &mut Vec<Vector>, control: &Control) -> Result<Option<Table>, Error> {
    vectors.sort_unstable();
    vectors.dedup();
    let hash = |vector: &Vector| {
        let terms = vector.iter().enumerate().map(|(i, e)| variable_hash(i).wrapping_mul(e.cast_unsigned()));
        terms.fold(0, u64::wrapping_add)
    };
    let hashes: Vec<u64> = vectors.iter().map(hash).collect();
    let index_of: FxHashMap<u64, usize> = hashes.iter().copied().zip(0..).collect();
    let usable: Vec<usize> = (0..vectors.len()).filter(|&index| vectors[index][0] > 1).collect();
    let mut quotients = Vec::new();
    for (place, &a) in usable.iter().enumerate() {
        quotients.extend(usable[..place].iter().map(|&b| (hashes[a].wrapping_sub(hashes[b]), a)));
    }
    quotients.sort_unstable();
    let mut frequent: Vec<_> = quotients.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1).collect();
    frequent.sort_by_key(|run| std::cmp::Reverse(run.len()));

    let mut best: Option<Table> = None;
    for run in frequent.into_iter().take(QUOTIENTS_TRIED) {
        control.check()?;
        let mut table = Table(run.iter().map(|&(_, first)| vec![first]).collect());
        for &top in &usable {
            // Hashes propose the entries of a further column, and the exponents confirm them.
            let entry = |row: &Vec<usize>| {
                let (corner, first) = (table.0[0][0], row[0]);
                let &entry =
                    index_of.get(&hashes[first].wrapping_add(hashes[top]).wrapping_sub(hashes[corner]))?;
                let sum = |a: usize, b: usize| combine(&vectors[a], &vectors[b], |a, b| a + b);
                let is_new = vectors[entry][0] > 1 && !table.0.iter().any(|row| row.contains(&entry));
                (is_new && sum(entry, corner) == sum(first, top)).then_some(entry)
            };
            if let Some(column) = table.0.iter().map(entry).collect::<Option<Vec<_>>>() {
                table.0.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
            }
        }
        if table.gain() > best.as_ref().map_or(0, Table::gain) {
            best = Some(table);
        }
    }
    Ok(best)
}
