//! Runs units on the coordinator and on the other threads of the rayon pool.
//!
//! A task never waits: it ends when no unit is available, and whoever adds units starts tasks again. So the
//! engines may use the pool too. A search that ends within its first short unit starts no thread.

use std::sync::{Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::Scope;
use termorder_control::Control;

use super::coordinator::Coordinator;
use super::ledger::{Ledger, lock};
use super::sampling::Sums;
use super::work::{Budget, Unit, Work};
use crate::Error;

const FIRST_BUDGET: Duration = Duration::from_millis(1);
const BUDGET: Duration = Duration::from_millis(8);
/// While the coordinator has no unit, it attends to its other duties at least this often.
const LONGEST_WAIT: Duration = Duration::from_millis(50);

struct Member<W: Work> {
    worker: W::Worker,
    last_unit: Option<Unit>,
}

impl<W: Work> Member<W> {
    fn new(work: &W) -> Self {
        Self { worker: work.worker(), last_unit: None }
    }
}

struct Team<'a, W: Work> {
    work: &'a W,
    ledger: &'a Mutex<Ledger<W::Tally>>,
    /// This is signalled when a unit ends.
    changed: Condvar,
    /// One slot for each task that may be started, with the member that it last used.
    idle: Mutex<Vec<Option<Member<W>>>>,
    error: Mutex<Option<Error>>,
    control: Control,
}

/// Runs one stage to its end.
pub(super) fn run<W: Work>(coordinator: &mut Coordinator<'_, '_, W>) -> Result<(), Error> {
    if coordinator.attend()?.is_break() {
        return Ok(());
    }
    let team = Team {
        work: coordinator.work,
        ledger: coordinator.ledger,
        changed: Condvar::new(),
        idle: Mutex::default(),
        error: Mutex::default(),
        control: coordinator.control.child(),
    };
    let mut member = Member::new(team.work);
    team.run_unit(&mut member, FIRST_BUDGET);
    if coordinator.attend()?.is_break() {
        return Ok(());
    }
    lock(&team.idle).resize_with(rayon::current_num_threads() - 1, || None);
    rayon::in_place_scope(|scope| {
        let result = team.coordinate(coordinator, &mut member, scope);
        team.control.cancel();
        result
    })
}

impl<W: Work> Team<'_, W> {
    fn coordinate<'s>(
        &'s self,
        coordinator: &mut Coordinator<'_, '_, W>,
        member: &mut Member<W>,
        scope: &Scope<'s>,
    ) -> Result<(), Error> {
        loop {
            self.recruit(scope);
            if !self.run_unit(member, BUDGET) {
                let ledger = lock(self.ledger);
                if ledger.has_running() && ledger.available() == 0 {
                    drop(
                        self.changed
                            .wait_timeout(ledger, LONGEST_WAIT)
                            .unwrap_or_else(PoisonError::into_inner),
                    );
                }
            }
            self.recruit(scope);
            if coordinator.attend()?.is_break() {
                return Ok(());
            }
            if let Some(forecast) = &mut coordinator.forecast {
                forecast.sample(self.work, &mut member.worker, self.ledger, &self.control);
            }
            lock(&self.error).take().map_or(Ok(()), Err)?;
        }
    }

    /// Starts a task for each waiting unit but one, as far as there are threads.
    fn recruit<'s>(&'s self, scope: &Scope<'s>) {
        let wanted = lock(self.ledger).available().saturating_sub(1);
        for _ in 0..wanted {
            let Some(slot) = lock(&self.idle).pop() else { return };
            scope.spawn(move |scope| {
                let mut member = slot.unwrap_or_else(|| Member::new(self.work));
                while self.control.check().is_ok() && self.run_unit(&mut member, BUDGET) {
                    self.recruit(scope);
                }
                lock(&self.idle).push(Some(member));
            });
        }
    }

    /// Runs one unit. Returns false if there is none, or on an error.
    fn run_unit(&self, member: &mut Member<W>, budget: Duration) -> bool {
        let Some(unit) = lock(self.ledger).take_after(member.last_unit.as_ref()) else { return false };
        member.last_unit = Some(unit.clone());
        let started = Instant::now();
        let report = self.work.run(&mut member.worker, &unit, Budget::Time(budget), &self.control);
        let worked = Sums::of_unit(self.work, &report, started.elapsed());
        let goes_on = report.error.is_none();
        if let Some(error) = report.error {
            lock(&self.error).get_or_insert(error);
        }
        let mut ledger = lock(self.ledger);
        ledger.worked = ledger.worked.with(worked, |sum, own| sum + own);
        ledger.finish(unit, report.outcome, report.rest, report.set_aside);
        drop(ledger);
        self.changed.notify_one();
        goes_on
    }
}
