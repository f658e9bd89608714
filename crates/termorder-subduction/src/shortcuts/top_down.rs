//! Subduction from the top, modulo a prime: a refutation that costs what its first few terms cost.
//!
//! Write each generator as its leading term times `1 + deviations`. A term of a product of generators is then a
//! choice of some deviations, and it is lighter than the leading term by the sum of their *drops*. A heap lists
//! these choices from the heaviest on, and only as far as they are needed: each choice that leaves the heap puts
//! two more into it. So no product is ever multiplied out, and the window of weights widens by itself.
//!
//! The choices with one monomial are added up. If that leaves a term, its monomial is factored, and the product of
//! those factors joins the heap. A monomial with no factorisation ends the subduction, and refutes the class.
//!
//! Any weight that keeps the leading terms gives the same remainder, but meets its terms in another sequence. Near a
//! wall of the class one deviation is far heavier than the others, so the subduction runs along a line, and soon
//! leaves the monoid. Such weights are the *views* after the first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use termorder_machine::hash::{Stream, variable_hash};
use termorder_poly::{Control, Exponent, Integer, MAX_EXPONENT, Natural, Polynomial, PrimeField, Ring};

use crate::Error;
use crate::factors::{Factorizer, Factors};
use crate::meter::Meter;
use crate::relation::Relation;

/// The weight is scaled by 2^40, and numbers below 2^24 are added to it, so that different monomials seldom tie.
const SCALE_BITS: u32 = 40;
const PERTURBATION_BITS: u32 = 24;

/// A view from near a wall is this many times nearer to the wall than to the weight that was given, or more.
const NEARNESS: u128 = 16;

/// Over QQ this many primes are tried, from 2^61 down, for one that divides no coefficient.
const PRIMES_TRIED: usize = 8;

/// The first steps of a subduction, after which the heaviest monomial is no product of leading monomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WitnessTop {
    /// A weight, perhaps with negative entries, under which the leading term of each generator is the one heaviest.
    pub weight: Vec<Integer>,
    /// The product that is subduced, and then those that cancel its terms. A factor is a generator and its power.
    pub products: Vec<Vec<(usize, Exponent)>>,
    /// The heaviest monomial that is left.
    pub monomial: Vec<Exponent>,
}

fn perturbation(variable: usize) -> u64 {
    variable_hash(variable) >> (64 - PERTURBATION_BITS)
}

/// The terms of all generators, modulo a prime at which each coefficient is a unit.
#[derive(Debug)]
pub(super) struct Terms {
    field: PrimeField,
    variables: usize,
    /// The terms of generator `i` are `terms[starts[i]..starts[i + 1]]`.
    starts: Vec<usize>,
    terms: Vec<Term>,
    /// The nonzero exponents of all terms, with their variables.
    supports: Vec<(usize, Exponent)>,
}

#[derive(Debug)]
struct Term {
    generator: usize,
    support: Range<usize>,
    residue: u64,
    perturbation: u128,
}

impl Terms {
    /// `None` if no prime was found. In characteristic `p` the prime is `p`.
    pub(super) fn new(
        ring: &Ring,
        generators: &[Polynomial],
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let large = (0..1 << 61).rev().filter_map(|modulus| PrimeField::new(modulus).ok());
        for field in ring.field().prime_field().into_iter().chain(large).take(PRIMES_TRIED) {
            if let Some(terms) = Self::modulo(field, ring.variable_count(), generators, control)? {
                return Ok(Some(terms));
            }
        }
        Ok(None)
    }

    fn modulo(
        field: PrimeField,
        variables: usize,
        generators: &[Polynomial],
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let (mut starts, mut terms, mut supports) = (vec![0], Vec::new(), Vec::new());
        for (generator, f) in generators.iter().enumerate() {
            for (exponents, coefficient) in f.terms() {
                if terms.len() % 64 == 63 {
                    control.check()?;
                }
                let Some(residue) = field.residue(coefficient).filter(|&residue| residue != 0) else {
                    return Ok(None);
                };
                let start = supports.len();
                supports.extend(exponents.iter().copied().enumerate().filter(|&(_, e)| e > 0));
                let share = |&(v, e): &(usize, Exponent)| u128::from(perturbation(v)) * u128::from(e);
                let perturbation = supports[start..].iter().map(share).sum();
                terms.push(Term { generator, support: start..supports.len(), residue, perturbation });
            }
            starts.push(terms.len());
        }
        Ok(Some(Self { field, variables, starts, terms, supports }))
    }

    fn support(&self, term: usize) -> &[(usize, Exponent)] {
        &self.supports[self.terms[term].support.clone()]
    }

    /// By how much `term` is lighter than `lead`, unless a weight passes a word.
    fn drop(&self, lead: usize, term: usize, weight: &[i64]) -> Option<i64> {
        let add = |sum: i64, &(variable, e): &(usize, Exponent)| {
            sum.checked_add(weight[variable].checked_mul(e.into())?)
        };
        self.support(lead).iter().try_fold(0, add)?.checked_sub(self.support(term).iter().try_fold(0, add)?)
    }
}

/// A choice of deviations in a product, as far as it has left the heap. The empty choice is the leading term.
#[derive(Clone, Copy, Debug)]
struct Choice {
    drop: u128,
    /// The coefficient of the choice is `unit * p^valuation`. Multinomial coefficients are found by divisions, which
    /// a small prime `p` would not allow otherwise.
    unit: u64,
    valuation: u32,
    /// The place of its last deviation, which is its lightest, and how often that is chosen.
    last: usize,
    repeats: u64,
}

/// A positive number without its factors `p`, as a residue, and how many there were.
#[inline]
fn split(mut number: u64, field: PrimeField) -> (u64, u32) {
    let mut valuation = 0;
    while number >= field.modulus() && number.is_multiple_of(field.modulus()) {
        (number, valuation) = (number / field.modulus(), valuation + 1);
    }
    (if number < field.modulus() { number } else { number % field.modulus() }, valuation)
}

/// The scratch space of subductions from the top.
#[derive(Clone, Debug, Default)]
pub(super) struct TopDown {
    /// The weight that was given, or in a view from near a wall the direction to that wall.
    weight: Vec<i64>,
    /// In such a view, the drop that vanishes on the wall, and how fast it falls.
    wall: Option<(i128, i128)>,
    /// The leading term of each generator.
    leads: Vec<usize>,
    /// The inverse of the residue of each term that has been a leading one, and otherwise 0.
    inverses: Vec<u64>,
    /// The inverses of 1, 2, ... without their factors `p`, as far as they were needed.
    reciprocals: Vec<u64>,
    /// The other terms with their drops, the heaviest first.
    deviations: Vec<(u128, usize)>,
    /// Each entry is a drop, a choice, and the place of a deviation that is added to it.
    heap: BinaryHeap<Reverse<(u128, u32, u32)>>,
    choices: Vec<Choice>,
    /// For each choice, its monomial, and then how many copies of each generator still give their leading term.
    states: Vec<i64>,
    monomial: Vec<Exponent>,
    factors: Factors,
}

impl TopDown {
    /// Moves to a `view` of the class in which term `leads[i]` leads generator `i` under `weight`. It is `None` if
    /// the weight or the exponents are too large.
    pub(super) fn enter(
        &mut self,
        terms: &Terms,
        weight: &[Natural],
        leads: &[u32],
        view: u64,
    ) -> Option<()> {
        self.weight.clear();
        for entry in weight {
            self.weight.push(i64::try_from(entry).ok()?);
        }
        self.inverses.resize(terms.terms.len(), 0);
        self.leads.clear();
        self.deviations.clear();
        for (ends, &lead) in terms.starts.windows(2).zip(leads) {
            let lead = ends[0] + lead as usize;
            for term in (ends[0]..ends[1]).filter(|&term| term != lead) {
                self.deviations.push((u128::try_from(terms.drop(lead, term, &self.weight)?).ok()?, term));
            }
            if self.inverses[lead] == 0 {
                self.inverses[lead] = terms.field.inverse(terms.terms[lead].residue).expect("it is a unit");
            }
            self.leads.push(lead);
        }
        self.wall = if view > 0 { self.move_to_wall(terms, view) } else { None };
        for (drop, term) in &mut self.deviations {
            let [lead, own] =
                [self.leads[terms.terms[*term].generator], *term].map(|term| terms.terms[term].perturbation);
            *drop = ((*drop << SCALE_BITS) + lead).checked_sub(own).filter(|&drop| drop > 0)?;
        }
        self.deviations.sort_unstable_by_key(|&(drop, _)| drop);
        Some(())
    }

    /// Moves the weight in a pseudo-random direction until a deviation nearly ties with its leading term, if one does.
    fn move_to_wall(&mut self, terms: &Terms, view: u64) -> Option<(i128, i128)> {
        let mut stream = Stream::starting_at(view);
        self.weight.iter_mut().for_each(|entry| *entry = stream.below(255) as i64 - 127);
        let mut lines = Vec::with_capacity(self.deviations.len());
        for &(drop, term) in &self.deviations {
            let slope = terms.drop(self.leads[terms.terms[term].generator], term, &self.weight)?;
            lines.push((drop as i128, i128::from(i16::try_from(slope).ok()?)));
        }
        let falling = lines.iter().filter(|(_, slope)| *slope > 0);
        let &(height, rate) = falling.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)))?;
        for ((drop, _), (own, slope)) in self.deviations.iter_mut().zip(lines) {
            *drop += NEARNESS * (own * rate - height * slope).cast_unsigned();
        }
        Some((height, rate))
    }

    /// The steps of the last subduction, which has failed. `weight` is the one that was given for its view.
    pub(super) fn steps(&self, terms: &Terms, weight: &[Natural]) -> WitnessTop {
        let [height, rate] =
            self.wall.map_or([0, 0], Into::into).map(|n| Integer::from(n) * Integer::from(NEARNESS));
        let entry = |(variable, given): (usize, &Natural)| {
            let moved = Integer::from(given) * (&rate + Integer::from(1))
                - &height * Integer::from(self.weight[variable]);
            (moved << SCALE_BITS) + Integer::from(perturbation(variable))
        };
        let states = self.choices.iter().zip(self.states.chunks(terms.variables + self.leads.len()));
        let products = states.filter(|(choice, _)| choice.repeats == 0).map(|(_, state)| {
            let copies = state[terms.variables..].iter().map(|&copies| copies as Exponent);
            copies.enumerate().filter(|&(_, copies)| copies > 0).collect()
        });
        let weight = weight.iter().enumerate().map(entry).collect();
        WitnessTop { weight, products: products.collect(), monomial: self.monomial.clone() }
    }

    /// The leading monomial of a remainder of `relation` modulo the prime, or `None` if that remainder is zero.
    /// It gives up if a number grows large or two monomials tie.
    pub(super) fn subduce(
        &mut self,
        terms: &Terms,
        relation: &Relation,
        factorizer: &mut dyn Factorizer,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Exponent>>, Error> {
        let (field, width) = (terms.field, terms.variables + self.leads.len());
        self.heap.clear();
        self.choices.clear();
        self.states.clear();
        self.start_product(terms, &relation.left, 0, 1);
        self.start_product(terms, &relation.right, 0, field.sub(0, 1));
        while let Some(&Reverse((drop, ..))) = self.heap.peek() {
            let (first, mut sum) = (self.states.len(), 0);
            while let Some(&Reverse((own, choice, place))) = self.heap.peek()
                && own == drop
            {
                meter.spend(32 + width)?;
                self.heap.pop();
                sum = field
                    .add(sum, self.choose(terms, choice as usize, place as usize).ok_or(Error::GivenUp)?);
                let monomial = |start: usize| &self.states[start..][..terms.variables];
                if monomial(first).iter().ne(monomial(self.states.len() - width)) {
                    return Err(Error::GivenUp);
                }
            }
            if sum == 0 {
                continue;
            }
            self.monomial.clear();
            for &entry in &self.states[first..][..terms.variables] {
                self.monomial.push(
                    Exponent::try_from(entry).ok().filter(|&e| e <= MAX_EXPONENT).ok_or(Error::GivenUp)?,
                );
            }
            if !factorizer.factor(&self.monomial, &mut self.factors, meter)? {
                return Ok(Some(self.monomial.clone()));
            }
            let factors = std::mem::take(&mut self.factors);
            self.start_product(terms, &factors, drop, field.sub(0, sum));
            self.factors = factors;
        }
        Ok(None)
    }

    /// Adds all but the leading term of a product of the monic generators, times `coefficient`.
    fn start_product(&mut self, terms: &Terms, factors: &[(u32, Exponent)], drop: u128, coefficient: u64) {
        let start = self.states.len();
        self.states.resize(start + terms.variables + self.leads.len(), 0);
        let (monomial, copies) = self.states[start..].split_at_mut(terms.variables);
        for &(generator, power) in factors {
            copies[generator as usize] += i64::from(power);
            for &(variable, e) in terms.support(self.leads[generator as usize]) {
                // The cap keeps later steps from overflowing, and a monomial that has met it is given up.
                monomial[variable] = (monomial[variable] + i64::from(power) * i64::from(e)).min(1 << 61);
            }
        }
        self.choices.push(Choice { drop, unit: coefficient, valuation: 0, last: 0, repeats: 0 });
        self.offer(terms, self.choices.len() - 1, 0);
    }

    /// Puts into the heap the first deviation from `place` on that can be added to `choice`.
    #[inline]
    fn offer(&mut self, terms: &Terms, choice: usize, place: usize) {
        let copies = &self.states[choice * (terms.variables + self.leads.len()) + terms.variables..];
        let is_free = |&(_, term): &(u128, usize)| copies[terms.terms[term].generator] > 0;
        if let Some(offset) = self.deviations[place..].iter().position(is_free) {
            let drop = self.choices[choice].drop + self.deviations[place + offset].0;
            self.heap.push(Reverse((drop, choice as u32, (place + offset) as u32)));
        }
    }

    /// Adds the deviation at `place` to `parent`, and offers the two choices that follow. Returns the coefficient
    /// of the new choice, unless its drop is too large.
    #[inline]
    fn choose(&mut self, terms: &Terms, parent: usize, place: usize) -> Option<u64> {
        let (field, width, start) = (terms.field, terms.variables + self.leads.len(), self.states.len());
        let ((drop, term), before) = (self.deviations[place], self.choices[parent]);
        let Term { generator, residue, .. } = terms.terms[term];
        let lead = self.leads[generator];
        self.states.extend_from_within(parent * width..(parent + 1) * width);
        let (monomial, copies) = self.states[start..].split_at_mut(terms.variables);
        terms.support(lead).iter().for_each(|&(variable, e)| monomial[variable] -= i64::from(e));
        terms.support(term).iter().for_each(|&(variable, e)| monomial[variable] += i64::from(e));
        let repeats = if before.last == place { before.repeats + 1 } else { 1 };
        let (free, mut valuation) = split(copies[generator].cast_unsigned(), field);
        copies[generator] -= 1;
        let mut unit = field.mul(field.mul(before.unit, free), field.mul(residue, self.inverses[lead]));
        valuation += before.valuation;
        if repeats > 1 {
            while (self.reciprocals.len() as u64) < repeats {
                let (next, _) = split(self.reciprocals.len() as u64 + 1, field);
                self.reciprocals.push(field.inverse(next).expect("it is a unit"));
            }
            unit = field.mul(unit, self.reciprocals[repeats as usize - 1]);
            valuation -= split(repeats, field).1;
        }
        let drop = Some(before.drop + drop).filter(|drop| drop >> 126 == 0)?;
        self.choices.push(Choice { drop, unit, valuation, last: place, repeats });
        self.offer(terms, parent, place + 1);
        self.offer(terms, self.choices.len() - 1, place);
        Some(if valuation == 0 { unit } else { 0 })
    }
}
