//! A thread that measures the memory of the process, and stops a computation before that runs out.

use std::sync::{Arc, OnceLock, Weak};
use std::time::{Duration, Instant};

use crate::control::MemoryGauge;
use crate::system::{self, Allowance, Usage};
use crate::{Control, Stopped, allocator};

/// The pause between two measurements. A thread fills some ten mebibytes in that time.
const PAUSE: Duration = Duration::from_millis(5);

/// Up to this many bytes, a computation counts as small.
const SMALL_JOB: u64 = 32 << 20;

impl Control {
    /// Stops work with [`Stopped::MemoryLimit`] once the process holds `limit` bytes more than it does now.
    ///
    /// The default is nine tenths of what the machine and the control group of the process have free. Work
    /// also stops in good time before a limit of `ulimit -v` or `ulimit -d`. A thread measures every few
    /// milliseconds, until the result and all controls that are made from it have been dropped.
    ///
    /// ```
    /// use termorder_control::{Control, Stopped};
    ///
    /// let control = Control::new().with_memory_watch(Some(1 << 30));
    /// assert_eq!(control.check_room_for(1 << 20), Ok(()));
    /// assert_eq!(control.check_room_for(1 << 31), Err(Stopped::MemoryLimit));
    /// ```
    #[must_use]
    pub fn with_memory_watch(self, limit: Option<u64>) -> Self {
        let Some(start) = system::usage() else { return self };
        let budget = Arc::new(Budget { start, limit, allowance: OnceLock::new() });
        let asked = Arc::clone(&budget);
        let control =
            self.with_memory_gauge(move |bytes| system::usage().is_none_or(|now| asked.admits(bytes, now)));
        if limit == Some(0) {
            control.stop(Stopped::MemoryLimit);
        }
        let (gauge, failures) = (control.memory_gauge(), allocator::failures());
        // Without the thread, large allocations are still checked.
        let _ =
            std::thread::Builder::new().stack_size(256 << 10).spawn(move || watch(&gauge, &budget, failures));
        control
    }
}

/// Measures for as long as the gauge is in use. `failures` allocations had failed before the computation began.
fn watch(gauge: &Weak<MemoryGauge>, budget: &Budget, failures: usize) {
    let mut pause = PAUSE;
    loop {
        std::thread::sleep(pause);
        let (Some(gauge), measured) = (gauge.upgrade(), Instant::now()) else { return };
        if allocator::failures() != failures || !gauge.admits(0) {
            gauge.stop_computation();
            if system::usage().is_some_and(|now| budget.is_exhausted(now)) {
                return allocator::give_up();
            }
        }
        // Where measuring is slow, it still takes only a small share of one core.
        pause = (measured.elapsed() * 20).clamp(PAUSE, 20 * PAUSE);
    }
}

/// The memory that one computation may take.
struct Budget {
    start: Usage,
    limit: Option<u64>,
    /// It counts from the start. A small job ends before it is needed, and so does not pay for finding it.
    allowance: OnceLock<Allowance>,
}

impl Budget {
    fn held(&self, now: Usage) -> u64 {
        now.resident.saturating_sub(self.start.resident)
    }

    fn allowance(&self, now: Usage) -> &Allowance {
        self.allowance.get_or_init(|| {
            let found = system::allowance();
            Allowance { resident: found.resident.saturating_add(self.held(now)), ..found }
        })
    }

    /// Whether the computation may take `bytes` more.
    ///
    /// Past a limit of `ulimit` an allocation fails at once, with no time to stop in good order. A table that
    /// grows asks for an amount in proportion to what is held, so half of that is kept free. A small job needs
    /// no such margin, since it grows into addresses that the allocator has already reserved.
    fn admits(&self, bytes: u64, now: Usage) -> bool {
        let (allowance, held) = (self.allowance(now), self.held(now).saturating_add(bytes));
        let wanted = bytes.saturating_add(held.saturating_sub(SMALL_JOB) / 2);
        held <= self.limit.unwrap_or(allowance.resident / 10 * 9)
            && now.address_space.saturating_add(wanted) <= allowance.address_space
            && now.data.saturating_add(wanted) <= allowance.data
    }

    /// Whether a computation that was told to stop has grown on to twice its limit, or so far that
    /// the system is about to kill it.
    fn is_exhausted(&self, now: Usage) -> bool {
        let twice = |limit: u64| limit.saturating_add(SMALL_JOB).saturating_mul(2);
        let nearly_all = (self.allowance(now).resident / 100 * 97).max(self.limit.unwrap_or(0));
        self.held(now) > self.limit.map_or(u64::MAX, twice).min(nearly_all)
    }
}

/// The number of bytes in a size such as `500M` or `1.5GiB`. The units `K`, `M`, `G` and `T` are powers of
/// 1024, in either case and with or without `B` or `iB`.
///
/// A number without a unit is in bytes. Between zero and a mebibyte it gives `None`, since whoever wrote
/// `4096` meant some other unit.
pub fn parse_memory_size(text: &str) -> Option<u64> {
    let text = text.trim().to_ascii_lowercase();
    let number = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let power = match &text[number.len()..] {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 1,
        "m" | "mb" | "mib" => 2,
        "g" | "gb" | "gib" => 3,
        "t" | "tb" | "tib" => 4,
        _ => return None,
    };
    let bytes = number.trim_end().parse::<f64>().ok()? * 1024f64.powi(power);
    let least = if power == 0 { f64::from(1 << 20) } else { 0.0 };
    (bytes == 0.0 || bytes >= least).then_some(bytes as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_with_their_units() {
        for (text, bytes) in [("0", 0), ("2000000", 2_000_000), ("500M", 500 << 20), ("1.5 GiB", 3 << 29)] {
            assert_eq!(parse_memory_size(text), Some(bytes), "{text}");
        }
        for text in ["", "G", "4096", "-1G", "nan", "inf", "3 apples"] {
            assert_eq!(parse_memory_size(text), None, "{text}");
        }
    }

    #[test]
    fn room_for_growth_is_kept_below_a_limit_on_addresses() {
        let holding = |held: u64| Usage { resident: held << 20, address_space: (200 + held) << 20, data: 0 };
        let allowance = Allowance { resident: 1000 << 20, address_space: 484 << 20, data: u64::MAX };
        let budget = Budget { start: holding(0), limit: None, allowance: allowance.into() };
        assert!(budget.admits(0, holding(200)) && !budget.admits(0, holding(202)));
        assert!(budget.admits(100 << 20, holding(100)) && !budget.admits(102 << 20, holding(100)));
        assert!(!budget.admits(u64::MAX, holding(0)));
        assert!(!budget.is_exhausted(holding(950)) && budget.is_exhausted(holding(980)));
        let budget = Budget { limit: Some(100 << 20), ..budget };
        assert!(!budget.is_exhausted(holding(250)) && budget.is_exhausted(holding(270)));
    }

    #[test]
    fn the_watch_sees_memory_that_nobody_asked_for() {
        let control = Control::new().with_memory_watch(Some(16 << 20));
        let held = std::hint::black_box(vec![1u8; 64 << 20]);
        let control = control.with_time_limit(Duration::from_secs(60));
        while control.check().is_ok() {
            std::thread::sleep(PAUSE);
        }
        assert_eq!(control.check(), Err(Stopped::MemoryLimit));
        drop(held);
    }
}
