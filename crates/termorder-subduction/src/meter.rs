//! The count of work, by which a method is bounded without reading the clock.

use termorder_poly::coefficients::{Coefficients, Number};
use termorder_poly::{Control, Field};

use crate::Error;
use crate::thresholds::BRIEF_WORK;

/// The control is polled after this much work.
const POLL: usize = 1 << 13;

/// Counts work in operations on words, and polls the control every so often.
pub(crate) struct Meter<'a> {
    pub(crate) control: &'a Control,
    spent: usize,
    next_poll: usize,
    limit: usize,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(control: &'a Control) -> Self {
        Self { control, spent: 0, next_poll: 0, limit: usize::MAX }
    }

    pub(crate) fn spent(&self) -> usize {
        self.spent
    }

    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(work);
        if self.spent >= self.next_poll { self.poll() } else { Ok(()) }
    }

    /// Counts the work that gave `number`, if it is long. So the control is polled between long operations.
    #[inline]
    pub(crate) fn spend_on(&mut self, number: &Number) -> Result<(), Error> {
        if matches!(number, Number::Big(_)) { self.spend(Field::size(number)) } else { Ok(()) }
    }

    #[cold]
    fn poll(&mut self) -> Result<(), Error> {
        self.control.check()?;
        self.next_poll = self.spent.saturating_add(POLL).min(self.limit);
        if self.spent > self.limit { Err(Error::GivenUp) } else { Ok(()) }
    }

    /// Runs `method` with at most so much `work`. The value is `None` if it gives up.
    #[inline]
    pub(crate) fn attempt<T>(
        &mut self,
        work: usize,
        method: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let outer = self.limit;
        self.limit = outer.min(self.spent.saturating_add(work));
        self.next_poll = self.next_poll.min(self.limit);
        let result = method(self);
        self.limit = outer;
        match result {
            Err(Error::GivenUp) if self.spent <= outer => Ok(None),
            result => result.map(Some),
        }
    }

    /// Runs `method` with a fixed, small effort. The value is `None` if it gives up or grows too large.
    pub(crate) fn briefly<T>(
        &mut self,
        method: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        match self.attempt(BRIEF_WORK, method) {
            Err(Error::TooLarge) => Ok(None),
            result => result,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_attempt_ends_at_its_own_limit_or_at_that_around_it() {
        let control = Control::new();
        let endless = |meter: &mut Meter| (0..).try_for_each(|_| meter.spend(1));
        let mut meter = Meter::new(&control);
        assert_eq!(meter.attempt(100, |meter| meter.attempt(10, endless)), Ok(Some(None)));
        assert_eq!(meter.attempt(10, |meter| meter.attempt(100, endless)), Ok(None));
        assert_eq!((meter.spent(), meter.spend(1 << 20)), (22, Ok(())));
    }
}
