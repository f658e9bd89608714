//! The descent: inverts the variables one ray at a time.
//!
//! Once `v` is a unit, a relation `v*y - p*q` says that `y` is the monomial `p*q` times a unit, so `y` is
//! eliminated. Known relations thus shrink the problem quickly, and most steps of the flag are trivial.

use rustc_hash::FxHashSet;
use termorder_machine::hash::variable_hash;
use termorder_poly::Control;

use super::faces::{Ray, Tableau};
use super::mask::Mask;
use super::moves::{DenseMove, Moves};
use crate::Result;

/// One step of the flag. The variables of earlier rays are units in it.
pub(super) struct Step<const W: usize> {
    /// The variables that are neither units nor eliminated, those of `ray` among them.
    pub variables: Mask<W>,
    pub ray: Ray<W>,
    /// One move for each variable that is eliminated once those of `ray` are units.
    pub eliminations: Moves,
    /// Known moves among the variables of the next step and its units. They only save time.
    pub hints: Moves,
}

/// The steps of the flag of `tableau`, on `count` variables. `known` are any moves.
pub(super) fn descend<const W: usize>(
    mut tableau: Tableau,
    count: usize,
    known: &Moves,
    control: &Control,
) -> Result<Vec<Step<W>>> {
    let mut eliminator = Eliminator {
        work: DenseMove::new(count),
        keys: (0..count).map(variable_hash).collect(),
        rule: vec![0; count],
        seen: FxHashSet::default(),
        control,
    };
    let mut steps: Vec<Step<W>> = Vec::with_capacity(count.min(32));
    let mut live = Mask::below(count);
    while !live.is_empty() {
        if count > 256 {
            control.check()?;
        }
        let (variables, ray) = (live, tableau.ray(live));
        live = live - ray.members;
        let known = steps.last().map_or(known, |step| &step.hints);
        let (eliminations, hints) = eliminator.run(known, &mut live)?;
        tableau.contract(&ray, live)?;
        steps.push(Step { variables, ray, eliminations, hints });
    }
    Ok(steps)
}

struct Eliminator<'a, const W: usize> {
    work: DenseMove<W>,
    keys: Vec<u64>,
    /// For an eliminated variable, the index of its move, in which it has the entry 1.
    rule: Vec<usize>,
    seen: FxHashSet<u64>,
    control: &'a Control,
}

impl<const W: usize> Eliminator<'_, W> {
    /// Removes from `live` the variables that `known` eliminates. Returns their moves, and the other moves
    /// written without them.
    fn run(&mut self, known: &Moves, live: &mut Mask<W>) -> Result<(Moves, Moves)> {
        let (mut rules, start) = (Moves::default(), *live);
        // The moves that involve a new unit come first, as only they can be rules as they stand.
        for relation in known.iter() {
            let on_live = relation.iter().filter(|entry| start.contains(entry.variable));
            let (up, down) = on_live.fold((0, 0), |(up, down), entry| {
                (up + entry.value.clamp(0, 2), down - entry.value.clamp(-2, 0))
            });
            if up == 1 || down == 1 {
                self.work.load(relation);
                self.rewrite(&mut rules, start, live)?;
            }
        }
        let mut rest = None;
        loop {
            let (source, before) = (rest.as_ref().unwrap_or(known), *live);
            let mut next = Moves::default();
            self.seen.clear();
            for (index, relation) in source.iter().enumerate() {
                if index % 1024 == 1023 {
                    self.control.check()?;
                }
                self.work.load(relation);
                if self.rewrite(&mut rules, start, live)? && self.is_new(*live) {
                    next.push(self.work.entries(1, self.work.support()));
                }
            }
            if *live == before {
                return Ok((rules, next));
            }
            rest = Some(next);
        }
    }

    /// Substitutes the rules into the work move, and makes it a rule if it can be one. Says whether it
    /// is still of interest.
    #[inline]
    fn rewrite(&mut self, rules: &mut Moves, start: Mask<W>, live: &mut Mask<W>) -> Result<bool> {
        let work = &mut self.work;
        // A rule mentions only variables that were eliminated after it, so this ends.
        while let Some(variable) = (work.support() & (start - *live)).first() {
            work.add(-work.values[variable], rules.get(self.rule[variable]))?;
        }
        for sign in [1, -1] {
            if let Some(variable) = (work.side(sign) & *live).only().filter(|&v| work.values[v] == sign) {
                self.rule[variable] = rules.len();
                rules.push(work.entries(sign, work.support()));
                *live = live.without(variable);
                return Ok(false);
            }
        }
        Ok(work.support().meets(*live))
    }

    /// Whether the work move, up to sign and units, has a hash that was not seen. An error loses only a hint.
    #[inline]
    fn is_new(&mut self, live: Mask<W>) -> bool {
        let terms =
            self.work.entries(1, live).map(|e| self.keys[e.variable].wrapping_mul(e.value.cast_unsigned()));
        let hash = terms.fold(0, u64::wrapping_add);
        self.seen.insert(hash.min(hash.wrapping_neg()))
    }
}
