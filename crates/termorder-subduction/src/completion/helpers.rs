//! Threads that share the relations of one degree.
//!
//! Most relations lift, and so change nothing. All threads therefore subduce by the same members, each with an
//! engine of its own, until one of them has a remainder. That joins the basis before they go on. The reduced basis is
//! unique, so it does not matter which remainder comes first.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Instant;

use rayon::prelude::*;
use termorder_poly::{Control, TermOrder};

use super::monoid_table::{MonoidTable, subduce_with};
use crate::Error;
use crate::engine::{Engine, Remainder, Top};
use crate::meter::Meter;
use crate::relation::Relation;
use crate::subducer::Subducer;
use crate::thresholds::{CACHE, MOST_HELPERS, SHARING_PERIOD};

/// A subducer for each thread but the first.
#[derive(Default)]
pub(super) struct Helpers(Vec<Subducer>);

impl Helpers {
    /// Gives each helper the elements and the members of `main`, which must keep no derivations.
    fn catch_up(&mut self, main: &Subducer, order: &TermOrder) -> Result<(), Error> {
        let products = &main.engine.products;
        self.0.resize_with((rayon::current_num_threads() - 1).min(MOST_HELPERS), || {
            let engine = Engine::new(products.field(), products.monomials.variable_count(), order, CACHE / 4);
            Subducer {
                engine,
                leads: main.leads.select(products.monomials.variable_count(), []),
                multipliers: Vec::new(),
            }
        });
        for helper in self.0.iter_mut().filter(|helper| helper.leads.members() != main.leads.members()) {
            helper.engine.products.catch_up(products)?;
            helper.engine.forget_factorisations();
            helper.leads = main.leads.clone();
        }
        Ok(())
    }

    /// Takes relations that lift off the front of `open`, for a short while or until one has a remainder. That one
    /// is taken off too, and its remainder is returned as one of `main`.
    pub(super) fn next_remainder(
        &mut self,
        (main, order): (&mut Subducer, &TermOrder),
        open: &mut VecDeque<Relation>,
        table: Option<&MonoidTable>,
        control: &Control,
    ) -> Result<Option<Remainder>, Error> {
        self.catch_up(main, order)?;
        let (next, is_over, start) = (AtomicUsize::new(0), AtomicBool::new(false), Instant::now());
        let work = |subducer: &mut Subducer| {
            let meter = &mut Meter::new(control);
            while !is_over.load(Ordering::Relaxed) {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(relation) = open.get(index) else { break };
                let remainder =
                    subduce_with(subducer, &relation.left, Top::Cancel(&relation.right), table, meter);
                let has_lifted = remainder.as_ref().is_ok_and(|remainder| remainder.row.len() == 0);
                if !has_lifted || start.elapsed() > SHARING_PERIOD {
                    is_over.store(true, Ordering::Relaxed);
                }
                if !has_lifted {
                    return Ok(Some((index, remainder?)));
                }
            }
            Ok(None)
        };
        let subducers: Vec<&mut Subducer> = std::iter::once(&mut *main).chain(&mut self.0).collect();
        let found: Vec<_> =
            subducers.into_par_iter().with_max_len(1).map(work).collect::<Result<_, Error>>()?;

        let taken: Vec<Relation> = open.drain(..next.into_inner().min(open.len())).collect();
        let mut found = found.into_iter().enumerate().filter_map(|(thread, found)| Some((thread, found?)));
        let Some((thread, (_, mut remainder))) = found.next() else { return Ok(None) };
        // The other remainders may vanish once this one is a member.
        found.for_each(|(_, (index, _))| open.push_front(taken[index].clone()));
        if let Some(helper) = thread.checked_sub(1) {
            remainder.row = main.engine.products.import(&remainder.row, &self.0[helper].engine.products)?;
        }
        Ok(Some(remainder))
    }
}

#[cfg(test)]
mod tests {
    use termorder_poly::{ReadOptions, System, families, read};

    use super::*;
    use crate::{CompletionOptions, complete};

    #[test]
    fn the_basis_does_not_depend_on_the_threads() {
        let sextics = read("x^6, x^5*y, y^5*z, x*z^5, y^6 + y^3*z^3", &ReadOptions::default()).unwrap();
        for System { ring, polynomials, .. } in [sextics, families::example("minors-2-of-3x4").unwrap()] {
            let [alone, shared] = [1, 3].map(|threads| {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                pool.install(|| {
                    complete(
                        &ring,
                        &polynomials,
                        &TermOrder::grevlex(),
                        &CompletionOptions::up_to(90),
                        &Control::new(),
                    )
                    .unwrap()
                })
            });
            assert!(alone.basis.len() > 20);
            assert_eq!(alone, shared);
        }
    }
}
