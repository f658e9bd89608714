//! Algorithms that take turns, where none is best on all input and some may never end.
//!
//! Which one wins depends on the clock, so this is only for algorithms that give the very same result.

use std::time::{Duration, Instant};

use termorder_control::{Control, Stopped};

/// The length of the first turn in [`first_to_finish`]. Each later one is three times the one before.
const FIRST_TURN: Duration = Duration::from_millis(10);

/// An error that may be the fault of one algorithm, and not of the problem.
pub trait Setback: From<Stopped> {
    /// Why the algorithm was stopped, if that is what this error says.
    fn stopped(&self) -> Option<Stopped>;

    /// Whether the algorithm has outgrown a limit on size, which another one might keep.
    fn is_too_large(&self) -> bool;
}

/// Runs `algorithm` for at most `turn`. The value is `None` if that was too short, or if it grew too large.
///
/// # Errors
/// Any other error of `algorithm`, and when `control` stops.
pub fn within<T, E: Setback>(
    turn: Duration,
    control: &Control,
    algorithm: impl FnOnce(&Control) -> Result<T, E>,
) -> Result<Option<T>, E> {
    match algorithm(&control.child().with_time_limit(turn)) {
        Err(error) if error.stopped() == Some(Stopped::TimeLimit) || error.is_too_large() => {
            Ok(control.check().map(|()| None)?)
        }
        result => result.map(Some),
    }
}

/// Gives `algorithm(0)`, `algorithm(1)`, ... ever longer turns, each from the start, and returns the first
/// result. An algorithm that fails drops out.
///
/// # Errors
/// That of the last algorithm to drop out, and when `control` stops.
pub fn first_to_finish<T, E: Setback>(
    algorithms: usize,
    control: &Control,
    algorithm: impl Fn(usize, &Control) -> Result<T, E>,
) -> Result<T, E> {
    assert!(algorithms > 0, "there is no algorithm to run");
    let mut turn = FIRST_TURN;
    let mut left: Vec<usize> = (0..algorithms).collect();
    loop {
        for index in left.clone() {
            if left.len() == 1 {
                return algorithm(index, control);
            }
            match algorithm(index, &control.child().with_time_limit(turn)).map_err(|error| error.stopped()) {
                Ok(result) => return Ok(result),
                Err(Some(Stopped::TimeLimit)) => control.check()?,
                Err(Some(stopped)) => return Err(stopped.into()),
                Err(None) => left.retain(|&other| other != index),
            }
        }
        turn = turn.saturating_mul(3);
    }
}

/// Algorithms that can be resumed, and so take turns without starting again.
#[derive(Debug)]
pub struct Rota<R> {
    /// Each run with the time that it has had.
    runs: Vec<(Duration, R)>,
}

impl<R> Rota<R> {
    /// A rota of one run.
    pub fn new(first: R) -> Self {
        Self { runs: vec![(Duration::ZERO, first)] }
    }

    /// Adds a run.
    pub fn join(&mut self, run: R) {
        self.runs.push((Duration::ZERO, run));
    }

    /// Takes one `step` of the run that has had the least time. A run that fails drops out, and the value
    /// is then `None`.
    ///
    /// # Errors
    /// If the last run fails, or any run is stopped.
    pub fn step<T, E: Setback>(&mut self, step: impl FnOnce(&mut R) -> Result<T, E>) -> Result<Option<T>, E> {
        self.runs.sort_by_key(|(spent, _)| *spent);
        let start = Instant::now();
        let outcome = step(&mut self.runs[0].1);
        self.runs[0].0 += start.elapsed();
        match outcome {
            Err(error) if error.stopped().is_none() && self.runs.len() > 1 => {
                self.runs.remove(0);
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, PartialEq)]
    enum Fault {
        Stopped(Stopped),
        TooLarge,
        BadInput,
    }

    impl From<Stopped> for Fault {
        fn from(stopped: Stopped) -> Self {
            Self::Stopped(stopped)
        }
    }

    impl Setback for Fault {
        fn stopped(&self) -> Option<Stopped> {
            if let Self::Stopped(stopped) = self { Some(*stopped) } else { None }
        }

        fn is_too_large(&self) -> bool {
            *self == Self::TooLarge
        }
    }

    fn endless(control: &Control) -> Result<usize, Fault> {
        loop {
            control.check()?;
        }
    }

    #[test]
    fn a_turn_ends_quietly_but_a_stop_or_bad_input_does_not() {
        let control = Control::new();
        assert_eq!(within(Duration::ZERO, &control, endless), Ok(None));
        assert_eq!(within(Duration::MAX, &control, |_| Err::<(), _>(Fault::TooLarge)), Ok(None));
        assert_eq!(within(Duration::MAX, &control, |_| Err::<(), _>(Fault::BadInput)), Err(Fault::BadInput));
        let expired = control.with_time_limit(Duration::ZERO);
        assert_eq!(within(Duration::MAX, &expired, endless), Err(Stopped::TimeLimit.into()));
    }

    #[test]
    fn neither_an_endless_nor_a_failing_algorithm_holds_up_the_others() {
        let algorithm = |index, control: &Control| match index {
            0 => endless(control),
            1 => Err(Fault::TooLarge),
            _ => Ok(index),
        };
        assert_eq!(first_to_finish(3, &Control::new(), algorithm), Ok(2));
        let mut rota = Rota::new(1);
        rota.join(2);
        let mut step = || rota.step(|_| Err::<(), _>(Fault::TooLarge));
        assert_eq!([step(), step()], [Ok(None), Err(Fault::TooLarge)]);
    }
}
