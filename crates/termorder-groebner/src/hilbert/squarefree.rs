//! Hilbert numerators on bit masks.
//!
//! Polarisation, which writes `x^3` as `x1 x2 x3`, keeps the numerator. So an ideal whose largest exponents
//! add up to at most 128 is a list of masks, and for a variable `x` of degree `d`,
//! `N(I) = (1 - T^d) N(generators without x) + T^d N(I : x)`. Generators and dense numerators live on two
//! stacks, so a step allocates nothing. The recursion is at most twice as deep as there are bits.
//!
//! Arithmetic wraps modulo 2^128. That is exact when the true coefficients are below 2^127 in size: they
//! are at most 3^bits (a sum over the faces of a complex) and at most 2^generators (Taylor's resolution).

use std::num::Wrapping;

use malachite::base::num::basic::unsigneds::PrimitiveUnsigned;
use termorder_poly::{Control, Exponent, Integer, Stopped};

use super::numerator::Numerator;
use crate::Result;

/// Dense numerators stop paying beyond this degree.
const MAX_DEGREE: u128 = 2048;

/// A pivot costs about as much as looking at this many generators.
const WORK_PER_PIVOT: usize = 40;

/// The numerator and the work that it took; `None` if the ideal is too large for masks or for `budget`.
pub(super) fn numerator(
    monomials: &[&[Exponent]],
    degrees: &[u64],
    budget: u64,
    control: &Control,
) -> Result<Option<(Numerator, u64)>> {
    let mut widths = vec![0; degrees.len()];
    for monomial in monomials {
        widths.iter_mut().zip(*monomial).for_each(|(width, &e)| *width = e.max(*width));
    }
    let bits: u64 = widths.iter().map(|&width| u64::from(width)).sum();
    if crate::monomial::degree(&widths, degrees) > MAX_DEGREE {
        Ok(None)
    } else if bits <= 64 {
        run::<u64>(monomials, &widths, degrees, budget, control)
    } else if bits <= 80 || (bits <= 128 && monomials.len() < 127) {
        run::<u128>(monomials, &widths, degrees, budget, control)
    } else {
        Ok(None)
    }
}

fn run<M: PrimitiveUnsigned>(
    monomials: &[&[Exponent]],
    widths: &[Exponent],
    degrees: &[u64],
    budget: u64,
    control: &Control,
) -> Result<Option<(Numerator, u64)>> {
    let polarise = |monomial: &&[Exponent]| {
        let (mut mask, mut offset) = (M::ZERO, 0);
        for (&e, &width) in monomial.iter().zip(widths) {
            if e > 0 {
                mask |= M::low_mask(e.into()) << offset;
            }
            offset += u64::from(width);
        }
        mask
    };
    let mut masks: Vec<M> = monomials.iter().map(polarise).collect();
    masks.sort_unstable_by_key(|&mask| (mask.count_ones(), mask));
    masks.dedup();
    let mut generators: Vec<M> = Vec::with_capacity(4 * masks.len());
    for same_size in masks.chunk_by(|a, b| a.count_ones() == b.count_ones()) {
        let smaller = generators.len();
        for &mask in same_size {
            if smaller > 1024 {
                control.check()?;
            }
            if !generators[..smaller].iter().any(|&other| other & !mask == M::ZERO) {
                generators.push(mask);
            }
        }
    }
    let degrees = widths.iter().zip(degrees).flat_map(|(&width, &d)| (0..width).map(move |_| d as usize));
    let mut stacks =
        Stacks { generators, coefficients: Vec::new(), degrees: degrees.collect(), work: 0, budget, control };
    match stacks.push_numerator(0) {
        Ok(()) => {}
        Err(Exit::OverBudget) => return Ok(None),
        Err(Exit::Stopped(stopped)) => return Err(stopped.into()),
    }
    let terms = stacks.coefficients.iter().enumerate().filter(|(_, c)| c.0 != 0);
    let terms = terms.map(|(power, c)| (power as u128, Integer::from(c.0)));
    Ok(Some((Numerator::from_terms(terms.collect()), stacks.work)))
}

fn bits<M: PrimitiveUnsigned>(mut mask: M) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        (mask != M::ZERO).then(|| {
            let bit = mask.trailing_zeros() as usize;
            mask &= mask - M::ONE;
            bit
        })
    })
}

enum Exit {
    OverBudget,
    Stopped(Stopped),
}

struct Stacks<'a, M> {
    generators: Vec<M>,
    coefficients: Vec<Wrapping<i128>>,
    degrees: Vec<usize>,
    work: u64,
    budget: u64,
    control: &'a Control,
}

impl<M: PrimitiveUnsigned> Stacks<'_, M> {
    /// Pops the minimal generators from `start` on, and pushes their numerator.
    fn push_numerator(&mut self, start: usize) -> Result<(), Exit> {
        let base = self.coefficients.len();
        let (mut seen, mut shared) = (M::ZERO, M::ZERO);
        for &mask in &self.generators[start..] {
            shared |= seen & mask;
            seen |= mask;
        }
        // Generators that meet no other are factors. They stay below the rest until it is done.
        let rest = self.partition(start, |mask| mask & shared == M::ZERO);
        if rest == self.generators.len() {
            self.coefficients.push(Wrapping(1));
        } else {
            self.push_entangled(rest)?;
        }
        for index in start..rest {
            self.times_one_minus(base, bits(self.generators[index]).map(|bit| self.degrees[bit]).sum());
        }
        self.generators.truncate(start);
        Ok(())
    }

    /// The same, for generators of which each meets another.
    fn push_entangled(&mut self, start: usize) -> Result<(), Exit> {
        let (base, end) = (self.coefficients.len(), self.generators.len());
        self.spend(2 * (end - start) + WORK_PER_PIVOT)?;
        let (mut component, mut before) = (self.generators[start], M::ZERO);
        let all = self.generators[start..].iter().fold(M::ZERO, |all, &mask| all | mask);
        while component != before && component != all {
            before = component;
            for &mask in &self.generators[start..] {
                component |= if mask & component == M::ZERO { M::ZERO } else { mask };
            }
        }
        if component != all {
            let others = self.partition(start, |mask| mask & component != M::ZERO);
            self.push_entangled(others)?;
            let middle = self.coefficients.len();
            self.push_entangled(start)?;
            self.multiply(base, middle);
            return Ok(());
        }

        let mut counts = [0u32; 128];
        self.generators[start..].iter().flat_map(|&mask| bits(mask)).for_each(|bit| counts[bit & 127] += 1);
        // Of the most frequent variables the middle one tends to cut a chain in halves.
        let middle_bit = (all.trailing_zeros() + all.significant_bits()) as usize / 2;
        let merit = |&bit: &usize| (u64::from(counts[bit & 127]) << 8) - bit.abs_diff(middle_bit) as u64;
        let pivot = bits(all).max_by_key(merit).expect("a generator has a variable");
        let (variable, degree) = (M::ONE << pivot as u64, self.degrees[pivot]);
        let with_pivot = self.partition(start, |mask| mask & variable == M::ZERO);

        // In the colon ideal only a generator that lost the pivot can divide another one.
        self.generators[with_pivot..].iter_mut().for_each(|mask| *mask ^= variable);
        let linear_start = self.partition(with_pivot, |mask| mask & (mask - M::ONE) != M::ZERO);
        let linear = self.generators[linear_start..].iter().fold(M::ZERO, |all, &mask| all | mask);
        self.generators.truncate(linear_start);
        for index in start..with_pivot {
            let mask = self.generators[index];
            if mask & linear == M::ZERO {
                self.spend(linear_start - with_pivot)?;
                if !self.generators[with_pivot..linear_start].iter().any(|&other| other & !mask == M::ZERO) {
                    self.generators.push(mask);
                }
            }
        }
        self.push_numerator(with_pivot)?;
        bits(linear).for_each(|bit| self.times_one_minus(base, self.degrees[bit]));
        let middle = self.coefficients.len();
        self.push_numerator(start)?;
        self.combine(base, middle, degree);
        Ok(())
    }

    #[inline]
    fn spend(&mut self, work: usize) -> Result<(), Exit> {
        let before = self.work;
        self.work += work as u64;
        if before >> 16 != self.work >> 16 {
            self.control.check().map_err(Exit::Stopped)?;
        }
        if self.work > self.budget { Err(Exit::OverBudget) } else { Ok(()) }
    }

    /// Moves the generators from `start` on that pass `test` to the front, and gives the end of those.
    #[inline]
    fn partition(&mut self, start: usize, test: impl Fn(M) -> bool) -> usize {
        let masks = &mut self.generators[start..];
        let mut passed = 0;
        for index in 0..masks.len() {
            let passes = test(masks[index]);
            masks.swap(index, passed);
            passed += usize::from(passes);
        }
        start + passed
    }

    fn times_one_minus(&mut self, base: usize, degree: usize) {
        self.coefficients.resize(self.coefficients.len() + degree, Wrapping(0));
        let top = &mut self.coefficients[base..];
        for power in (degree..top.len()).rev() {
            let lower = top[power - degree];
            top[power] -= lower;
        }
    }

    /// Replaces the last two numerators `a, b` by `T^degree a + (1 - T^degree) b`.
    fn combine(&mut self, base: usize, middle: usize, degree: usize) {
        self.replace(
            base,
            middle,
            |a, b| a.max(b) + degree,
            |a, b, sum| {
                sum[..b.len()].copy_from_slice(b);
                sum[degree..].iter_mut().zip(a).for_each(|(sum, a)| *sum += a);
                sum[degree..].iter_mut().zip(b).for_each(|(sum, b)| *sum -= b);
            },
        );
    }

    fn multiply(&mut self, base: usize, middle: usize) {
        self.replace(
            base,
            middle,
            |a, b| a + b - 1,
            |a, b, product| {
                for (power, a) in a.iter().enumerate().filter(|(_, a)| a.0 != 0) {
                    product[power..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
                }
            },
        );
    }

    /// Replaces the numerators that start at `base` and `middle` by what `fill` writes over zeros.
    #[inline]
    fn replace(
        &mut self,
        base: usize,
        middle: usize,
        length: impl Fn(usize, usize) -> usize,
        fill: impl Fn(&[Wrapping<i128>], &[Wrapping<i128>], &mut [Wrapping<i128>]),
    ) {
        let end = self.coefficients.len();
        self.coefficients.resize(end + length(middle - base, end - middle), Wrapping(0));
        let (operands, result) = self.coefficients.split_at_mut(end);
        fill(&operands[base..middle], &operands[middle..], result);
        self.coefficients.drain(base..end);
    }
}
