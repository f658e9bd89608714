//! The relations of degree two and three, found by hashing sums of columns.
//!
//! A *fibre* is the set of monomials with one image under `A`. The order is reverse lexicographic with variable
//! 0 the cheapest. The least monomial of a fibre is the standard one, and each other one that no lead of lower
//! degree divides is a lead of the reduced Gröbner basis. Equal hashes are always confirmed on the columns.

use termorder_poly::Control;

use super::columns::Columns;
use super::mask::Mask;
use super::moves::Moves;
use crate::Result;
use crate::thresholds::{HASHES_PER_PAIR, MOST_CUBICS};

/// The bits of a variable's index.
const INDEX_BITS: usize = 11;

/// An open hash table of monomials with `D` factors. A slot holds them under some bits of the hash.
///
/// It is not a general table: its size is known beforehand, and one word is both the tag and the entry, so a
/// look-up touches one line of the cache.
struct Table<const D: usize> {
    slots: Vec<u64>,
    shift: u32,
}

impl<const D: usize> Table<D> {
    fn new(monomials: usize) -> Self {
        let size = (3 * monomials + 2).next_power_of_two();
        Self { slots: vec![0; size], shift: 64 - size.ilog2() }
    }

    /// The stored monomial that `agrees` with this one; if there is none, stores it.
    #[inline]
    fn meet(
        &mut self,
        hash: u64,
        monomial: [usize; D],
        agrees: impl Fn([usize; D]) -> bool,
    ) -> Option<[usize; D]> {
        let tag = (hash >> 16 | 1) << (D * INDEX_BITS);
        let mut slot = (hash >> self.shift) as usize;
        loop {
            let stored = self.slots[slot];
            if stored == 0 {
                self.slots[slot] =
                    tag | monomial.iter().rev().fold(0, |all, &j| all << INDEX_BITS | j as u64);
                return None;
            }
            if (stored ^ tag) >> (D * INDEX_BITS) == 0 {
                let other =
                    std::array::from_fn(|i| (stored >> (i * INDEX_BITS)) as usize % (1 << INDEX_BITS));
                if agrees(other) {
                    return Some(other);
                }
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }
}

/// The fibres of degree two, each as a cycle through its monomials `[i, j]` with `i <= j`.
struct Cycles {
    count: usize,
    next: Vec<[u16; 2]>,
}

impl Cycles {
    /// Each monomial alone.
    fn new(count: usize) -> Self {
        let mut next = Vec::with_capacity(count * count);
        (0..count as u16).for_each(|i| next.extend((0..count as u16).map(|j| [i, j])));
        Self { count, next }
    }

    /// Puts a monomial that is alone into the cycle of another.
    fn join(&mut self, [[i, j], [k, l]]: [[usize; 2]; 2]) {
        self.next.swap(i * self.count + j, k * self.count + l);
    }

    /// The other monomials in the fibre of `y_i*y_j`.
    fn others(&self, i: usize, j: usize) -> impl Iterator<Item = [usize; 2]> {
        let home = [i.min(j), i.max(j)];
        let step = move |&[i, j]: &[usize; 2]| {
            Some(self.next[i * self.count + j].map(usize::from)).filter(|at| *at != home)
        };
        std::iter::successors(step(&home), step)
    }
}

/// The quadratic monomials that share their fibre, before the variables are ordered.
pub(super) struct QuadraticFibres<const W: usize> {
    cycles: Cycles,
    /// `partners[i]` has each `j` for which `y_i*y_j` is one of them.
    partners: Vec<Mask<W>>,
    relations: usize,
}

impl<const W: usize> QuadraticFibres<W> {
    pub fn new(columns: &Columns, control: &Control) -> Result<Self> {
        let count = columns.len();
        let mut table = Table::new(count * (count + 1) / 2);
        let mut fibres =
            Self { cycles: Cycles::new(count), partners: vec![Mask::EMPTY; count], relations: 0 };
        for i in 0..count {
            if i % 64 == 63 {
                control.check()?;
            }
            for j in i..count {
                let hash = columns.hashes[i].wrapping_add(columns.hashes[j]);
                if let Some(first) = table.meet(hash, [i, j], |other| columns.pairs_agree([i, j], other)) {
                    fibres.cycles.join([[i, j], first]);
                    fibres.relations += 1;
                    for [a, b] in [[i, j], first] {
                        fibres.partners[a].insert(b);
                        fibres.partners[b].insert(a);
                    }
                }
            }
        }
        Ok(fibres)
    }

    /// The variables by descending number of relations. Inverting a busy one eliminates many others.
    pub fn busiest(&self) -> Vec<usize> {
        let mut variables: Vec<usize> = (0..self.partners.len()).rev().collect();
        variables.sort_by_cached_key(|&j| std::cmp::Reverse(self.partners[j].len()));
        variables
    }

    /// An order of the variables, cheapest first and starting with `pivot`, and the quadrics in its numbering.
    ///
    /// The size of the Gröbner basis varies a hundredfold with the order. It is small when the leads crowd
    /// on few variables, so that few cubic monomials are standard. The next variable is therefore the one that
    /// is already in most leads, with a slight preference for one that is in few undecided fibres.
    /// `bias` is added to these scores.
    pub fn order(&self, pivot: usize, bias: &[isize]) -> (Vec<usize>, Quadrics) {
        const LEAD: isize = 4;
        let (count, mut open) = (self.partners.len(), self.partners.clone());
        let mut scores: Vec<isize> =
            open.iter().zip(bias).map(|(partners, bias)| bias - partners.len().cast_signed()).collect();
        let (mut order, mut place): (Vec<usize>, _) = ((0..count).collect(), vec![0; count]);
        let mut quadrics = Vec::with_capacity(self.relations);
        for next in 0..count {
            let best = if next == 0 { Some(pivot) } else { (next..count).max_by_key(|&i| scores[order[i]]) };
            order.swap(next, best.unwrap_or(next));
            let variable = order[next];
            place[variable] = next;
            for partner in open[variable].iter() {
                open[partner].set(variable, false);
                scores[partner] += 1;
                for [i, j] in self.cycles.others(variable, partner) {
                    for (a, b) in [(i, j), (j, i)] {
                        open[a].set(b, false);
                        scores[a] += LEAD + 1;
                    }
                    quadrics.push([[i, j], [variable, partner]]);
                }
            }
        }
        for monomial in quadrics.as_flattened_mut() {
            let [i, j] = monomial.map(|variable| place[variable]);
            *monomial = [i.min(j), i.max(j)];
        }
        (order, Quadrics(quadrics))
    }
}

/// The quadrics of the reduced Gröbner basis, each as its lead and its tail.
pub(super) struct Quadrics(Vec<[[usize; 2]; 2]>);

impl Quadrics {
    /// The number of pairs of leads with a common variable.
    fn count_pairs(&self, count: usize) -> usize {
        let mut leads_with = vec![0_usize; count];
        self.0.iter().flat_map(|[lead, _]| lead).for_each(|&variable| leads_with[variable] += 1);
        leads_with.iter().map(|&leads| leads * leads.saturating_sub(1) / 2).sum()
    }

    /// The number of cubic monomials that no lead divides. It is a constant plus the number of cubics in the
    /// Gröbner basis.
    pub fn count_standard_cubics<const W: usize>(&self, count: usize) -> usize {
        Standard::<W>::new(self, count).count_cubics()
    }

    pub fn moves(&self) -> Moves {
        let mut moves = Moves::with_capacity(self.0.len());
        self.0.iter().for_each(|[lead, tail]| moves.push_monomials(lead, tail));
        moves
    }
}

/// For each `i`, the `j >= i` for which `y_i*y_j` is no lead.
struct Standard<const W: usize>(Vec<Mask<W>>);

impl<const W: usize> Standard<W> {
    fn new(quadrics: &Quadrics, count: usize) -> Self {
        let mut rows: Vec<Mask<W>> = (0..count).map(|i| Mask::below(count) - Mask::below(i)).collect();
        quadrics.0.iter().for_each(|&[[i, j], _]| rows[i].set(j, false));
        Self(rows)
    }

    fn count_cubics(&self) -> usize {
        self.0.iter().map(|&row| row.iter().map(|j| (row & self.0[j]).len()).sum::<usize>()).sum()
    }

    /// Visits each cubic monomial that no lead divides, with its hash, in ascending order.
    #[inline]
    fn for_each_cubic(
        &self,
        columns: &Columns,
        control: &Control,
        mut visit: impl FnMut(u64, [usize; 3]),
    ) -> Result<()> {
        for (i, &row) in self.0.iter().enumerate() {
            if W > 2 {
                control.check()?;
            }
            for j in row.iter() {
                let partial = columns.hashes[i].wrapping_add(columns.hashes[j]);
                (row & self.0[j])
                    .iter()
                    .for_each(|k| visit(partial.wrapping_add(columns.hashes[k]), [i, j, k]));
            }
        }
        Ok(())
    }
}

/// The cubics of the reduced Gröbner basis.
#[derive(Default)]
pub(super) struct Cubics {
    /// With the quadrics, these minimally generate the relations up to degree three.
    pub generators: Moves,
    pub others: Moves,
}

impl Cubics {
    pub fn len(&self) -> usize {
        self.generators.len() + self.others.len()
    }

    /// `None` if the S-pairs of the quadrics would take less time.
    pub fn new<const W: usize>(
        columns: &Columns,
        quadrics: &Quadrics,
        control: &Control,
    ) -> Result<Option<Self>> {
        let count = columns.len();
        let standard = Standard::<W>::new(quadrics, count);
        let monomials = standard.count_cubics();
        if monomials > MOST_CUBICS.min(HASHES_PER_PAIR * (quadrics.count_pairs(count) + count)) {
            return Ok(None);
        }
        // Few fibres hold two of these monomials. A table of bits, which fits the cache, finds the candidates.
        let size = (32 * monomials).next_power_of_two().clamp(64, 1 << 29);
        let shift = 64 - size.ilog2();
        let (mut marks, mut repeats) = (vec![0_u64; size / 64], Vec::new());
        standard.for_each_cubic(columns, control, |hash, _| {
            let bit = (hash >> shift) as usize;
            if marks[bit / 64] >> (bit % 64) & 1 != 0 {
                repeats.push(bit);
            }
            marks[bit / 64] |= 1 << (bit % 64);
        })?;
        marks.fill(0);
        repeats.iter().for_each(|bit| marks[bit / 64] |= 1 << (bit % 64));
        let (mut table, mut found) = (Table::new(2 * repeats.len()), Vec::new());
        if !repeats.is_empty() {
            standard.for_each_cubic(columns, control, |hash, lead| {
                let bit = (hash >> shift) as usize;
                if marks[bit / 64] >> (bit % 64) & 1 != 0 {
                    let first = table.meet(hash, lead, |other| columns.triples_agree(lead, other));
                    found.extend(first.map(|first| [first, lead]));
                }
            })?;
        }
        Self::sort_out::<W>(found, quadrics, count, control).map(Some)
    }

    /// Two monomials of a fibre are joined by relations of lower degree if and only if a chain of monomials
    /// with common variables joins them. A minimal generator is needed for each further component.
    fn sort_out<const W: usize>(
        mut found: Vec<[[usize; 3]; 2]>,
        quadrics: &Quadrics,
        count: usize,
        control: &Control,
    ) -> Result<Self> {
        let mut cubics = Self::default();
        if found.is_empty() {
            return Ok(cubics);
        }
        let mut cycles = Cycles::new(count);
        quadrics.0.iter().for_each(|&quadric| cycles.join(quadric));
        let mut stack = Vec::new();
        let mut explore = |start: [usize; 3], reached: &mut Mask<W>| {
            stack.push(start);
            while let Some([a, b, c]) = stack.pop() {
                for (variable, p, q) in [(a, b, c), (b, a, c), (c, a, b)] {
                    if reached.contains(variable) {
                        continue;
                    }
                    reached.insert(variable);
                    stack.extend(cycles.others(p, q).map(|[p, q]| [variable, p, q]));
                }
            }
        };
        found.sort_unstable();
        for (index, fibre) in found.chunk_by(|a, b| a[0] == b[0]).enumerate() {
            if index % 256 == 255 {
                control.check()?;
            }
            let mut reached = Mask::EMPTY;
            explore(fibre[0][0], &mut reached);
            for [first, lead] in fibre {
                if reached.contains(lead[0]) {
                    cubics.others.push_monomials(lead, first);
                } else {
                    cubics.generators.push_monomials(lead, first);
                    explore(*lead, &mut reached);
                }
            }
        }
        Ok(cubics)
    }
}
