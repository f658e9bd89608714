//! The group that a monoid generates, and the lattice of its relations.
//!
//! Each generator is a row of its exponents followed by a unit vector. Steps of Euclid's algorithm keep the rows
//! in echelon form, and a row whose exponents vanish is a relation. These steps are unimodular, so the relations
//! are a basis of their lattice, and the last generator of each is new in it.
//!
//! A search through classes changes its last generators most often, so the state after each generator is kept.
//! That, and giving up where a number grows large, set this apart from `termorder_lattice::kernel`.

use termorder_poly::Exponent;

use super::generators::Monoid;
use crate::Error;
use crate::factors::{Factorizer, Factors};
use crate::meter::Meter;
use crate::thresholds::MOST_LATTICE_VARIABLES;

/// Entries stay below this, so that a scalar product of rows fits a word.
const LIMIT: u64 = 1 << 28;

/// A set of generators is one word.
const MOST_GENERATORS: usize = 64;

/// `row -= times * other`, unless an entry would reach the limit.
#[inline]
fn subtract(row: &mut [i64], times: i64, other: &[i64]) -> Option<()> {
    if times == 0 {
        return Some(());
    } else if times.unsigned_abs() >= LIMIT {
        return None;
    }
    let mut sizes = 0;
    for (entry, other) in row.iter_mut().zip(other) {
        *entry -= times * other;
        sizes |= entry.unsigned_abs();
    }
    (sizes < LIMIT).then_some(())
}

fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The state after some generators.
#[derive(Clone, Debug, Default)]
struct Stage {
    /// The rows in echelon form, and the first variable of each.
    rows: Vec<i64>,
    pivots: Vec<usize>,
    /// A basis of the relations so far, of which no vector can be shortened by another.
    short: Vec<i64>,
}

/// What goes with a vector of the triangular basis of the relations.
#[derive(Clone, Copy, Debug)]
struct Step {
    /// Its last generator, at which it is positive.
    last: usize,
    /// The generators that occur in it or in an earlier vector.
    used: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Lattice {
    variables: usize,
    /// The number of generators once all have come.
    size: usize,
    /// The exponents of those that have come.
    generators: Vec<Exponent>,
    count: usize,
    /// `stages[i]` holds after `i` generators.
    stages: Vec<Stage>,
    triangular: Vec<i64>,
    steps: Vec<Step>,
    work: Vec<i64>,
    /// For each level of a search, what is left of the monomial and then the powers of the generators.
    levels: Vec<i64>,
}

impl Lattice {
    /// Whether a monoid is small enough.
    pub(crate) fn suits(monoid: &Monoid) -> bool {
        (1..=MOST_GENERATORS).contains(&monoid.len()) && monoid.variables <= MOST_LATTICE_VARIABLES
    }

    /// Becomes the lattice of a monoid that [`Lattice::suits`]. Says whether its numbers stayed small; if not, it
    /// must not be used until the next call.
    pub(crate) fn follow(&mut self, monoid: &Monoid) -> bool {
        if (self.variables, self.size) != (monoid.variables, monoid.len()) {
            let (variables, size) = (monoid.variables, monoid.len());
            *self = Self { variables, size, stages: vec![Stage::default(); size + 1], ..Self::default() };
        }
        self.count = (0..self.count).take_while(|&i| self.generator(i) == monoid.generator(i)).count();
        self.generators.truncate(self.count * self.variables);
        self.steps.truncate(self.steps.partition_point(|step| step.last < self.count));
        self.triangular.truncate(self.steps.len() * self.size);
        (self.count..self.size).all(|index| self.push(monoid.generator(index)).is_some())
    }

    /// A basis of the relations, with one entry for each generator, whose vectors are short.
    pub(crate) fn short_relations(&self) -> std::slice::ChunksExact<'_, i64> {
        self.stages[self.size].short.chunks_exact(self.size)
    }

    fn generator(&self, index: usize) -> &[Exponent] {
        &self.generators[index * self.variables..][..self.variables]
    }

    /// Makes `work` these exponents, followed by zeros.
    fn load(&mut self, exponents: &[Exponent]) -> Option<()> {
        self.work.clear();
        self.work.extend(exponents.iter().map(|&e| i64::from(e)));
        self.work.resize(self.variables + self.size, 0);
        exponents.iter().all(|&e| u64::from(e) < LIMIT).then_some(())
    }

    fn push(&mut self, generator: &[Exponent]) -> Option<()> {
        let (variables, width, index) = (self.variables, self.variables + self.size, self.count);
        self.load(generator)?;
        self.work[variables + index] = 1;
        let [before, stage] =
            self.stages.get_disjoint_mut([index, index + 1]).expect("there is such a stage");
        stage.rows.clone_from(&before.rows);
        stage.pivots.clone_from(&before.pivots);
        stage.short.clone_from(&before.short);

        let (mut place, mut changed, mut is_relation) = (0, 0u64, true);
        for variable in 0..variables {
            if stage.pivots.get(place) == Some(&variable) {
                let row = &mut stage.rows[place * width..][..width];
                while self.work[variable] != 0 {
                    let times = self.work[variable] / row[variable];
                    subtract(&mut self.work, times, row)?;
                    if self.work[variable] != 0 {
                        row.swap_with_slice(&mut self.work);
                        changed |= 1 << place;
                    }
                }
                place += 1;
            } else if self.work[variable] != 0 {
                stage.rows.extend_from_slice(&self.work);
                stage.rows[place * width..].rotate_right(width);
                stage.pivots.insert(place, variable);
                (changed, is_relation) = (changed | 1 << place, false);
                break;
            }
        }
        if is_relation {
            let relation = &mut self.work[variables..];
            let sign = relation[index].signum();
            relation.iter_mut().for_each(|entry| *entry *= sign);
            reduce_by_relations(relation, &self.triangular, &self.steps)?;
            let earlier = self.steps.last().map_or(0, |step| step.used);
            let used = (0..=index).fold(earlier, |used, i| used | u64::from(relation[i] != 0) << i);
            self.triangular.extend_from_slice(relation);
            self.steps.push(Step { last: index, used });
            stage.short.extend_from_slice(relation);
            shorten_last(&mut stage.short, self.size)?;
        }
        // Reducing the changed rows keeps their entries near the size of the minors.
        for place in (0..stage.pivots.len()).rev().filter(|place| changed >> place & 1 != 0) {
            let (row, below) = stage.rows[place * width..].split_at_mut(width);
            for (other, &pivot) in below.chunks_exact(width).zip(&stage.pivots[place + 1..]) {
                subtract(row, row[pivot] / other[pivot], other)?;
            }
            reduce_by_relations(&mut row[variables..], &self.triangular, &self.steps)?;
        }
        self.generators.extend_from_slice(generator);
        self.count += 1;
        Some(())
    }

    /// Writes the monomial and one integer solution for it to the first level, and says whether there is one.
    fn solve(&mut self, monomial: &[Exponent]) -> Option<bool> {
        self.load(monomial)?;
        let (variables, width, stage) = (self.variables, self.variables + self.size, &self.stages[self.size]);
        for (row, &pivot) in stage.rows.chunks_exact(width).zip(&stage.pivots) {
            let times = self.work[pivot] / row[pivot];
            if times * row[pivot] != self.work[pivot] {
                return Some(false);
            }
            subtract(&mut self.work, times, row)?;
        }
        self.levels.clear();
        self.levels.extend(monomial.iter().map(|&e| i64::from(e)));
        self.levels.extend(self.work[variables..].iter().map(|entry| -entry));
        self.levels.resize((self.steps.len() + 1) * width, 0);
        Some(self.work[..variables].iter().all(|&entry| entry == 0))
    }

    /// Adds multiples of the first `count` triangular relations to the powers in `levels` until none is
    /// negative, and says whether that can be done. The last level then has the result.
    fn search(&self, count: usize, levels: &mut [i64], meter: &mut Meter) -> Result<bool, Error> {
        let Some(index) = count.checked_sub(1) else { return Ok(true) };
        let (variables, width) = (self.variables, self.variables + self.size);
        let (level, deeper) = levels.split_at_mut(width);
        let (left, powers) = level.split_at(variables);
        let (Step { last, used }, relation) =
            (self.steps[index], &self.triangular[index * self.size..][..self.size]);
        // No later choice changes these powers, so they bound this one.
        let mut settled = used & !index.checked_sub(1).map_or(0, |earlier| self.steps[earlier].used);
        let (mut least, mut most) = (i64::MIN, i64::MAX);
        while settled != 0 {
            let i = settled.trailing_zeros() as usize;
            settled &= settled - 1;
            let room = powers[i].div_euclid(relation[i].abs());
            if relation[i] > 0 {
                least = least.max(-room)
            } else {
                most = most.min(room)
            }
            if least > most {
                return Ok(false);
            }
        }
        let generator = self.generator(last);
        let fitting =
            left.iter().zip(generator).filter(|(_, e)| **e > 0).map(|(left, &e)| left / i64::from(e)).min();
        // The generator 1 is never needed.
        most = most.min(fitting.map_or(least, |fitting| (fitting - powers[last]).div_euclid(relation[last])));
        for times in least..=most {
            meter.spend(width)?;
            deeper[..width].copy_from_slice(level);
            let (left, powers) = deeper[..width].split_at_mut(variables);
            subtract(powers, -times, relation).ok_or(Error::GivenUp)?;
            left.iter_mut().zip(generator).for_each(|(left, &e)| *left -= powers[last] * i64::from(e));
            if self.search(index, deeper, meter)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Factorizer for Lattice {
    /// It gives up if a number grows large.
    fn factor(
        &mut self,
        exponents: &[Exponent],
        factors: &mut Factors,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        meter.spend(self.variables * self.size)?;
        if !self.solve(exponents).ok_or(Error::GivenUp)? {
            return Ok(false);
        }
        let used = self.steps.last().map_or(0, |step| step.used);
        if (0..self.size).any(|i| used >> i & 1 == 0 && self.levels[self.variables + i] < 0) {
            return Ok(false);
        }
        let mut levels = std::mem::take(&mut self.levels);
        let found = self.search(self.steps.len(), &mut levels, meter);
        let powers = (0..).zip(&levels[levels.len() - self.size..]);
        factors.clear();
        factors.extend(
            powers.filter(|(_, power)| **power > 0).map(|(index, &power)| (index, power as Exponent)),
        );
        self.levels = levels;
        found
    }
}

/// Makes the entries of `vector` small at the last generators of the triangular relations.
fn reduce_by_relations(vector: &mut [i64], triangular: &[i64], steps: &[Step]) -> Option<()> {
    let mut relations = triangular.chunks_exact(vector.len()).zip(steps).rev();
    relations
        .try_for_each(|(relation, step)| subtract(vector, vector[step.last] / relation[step.last], relation))
}

/// Restores, after a vector has been added to `basis`, that none of its vectors can be shortened by another.
fn shorten_last(basis: &mut [i64], size: usize) -> Option<()> {
    let count = basis.len() / size;
    let mut changed = 1u64 << (count - 1);
    while changed != 0 {
        let i = changed.ilog2() as usize;
        changed ^= 1 << i;
        for j in (0..count).filter(|&j| j != i) {
            let [a, b] =
                basis.get_disjoint_mut([i, j].map(|k| k * size..(k + 1) * size)).expect("they differ");
            let (product, first, second) = (dot(a, b), dot(a, a), dot(b, b));
            let (long, short, square, place) =
                if first > second { (a, b, second, i) } else { (b, a, first, j) };
            if product.abs() > square / 2 {
                subtract(long, (product + square / 2).div_euclid(square), short)?;
                changed |= 1 << place;
            }
        }
    }
    Some(())
}
