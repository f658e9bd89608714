//! Estimates of a search. Only their counts are tested, since times belong to the benchmarks.

use std::time::Duration;

use crate::*;

fn estimate(system: &System, question: Question, time: Duration) -> termorder_detect::Estimate {
    let options = options(|o| o.count_only = true);
    let detector =
        Detector::new(&system.ring, &system.polynomials, question, &options, &Control::new()).unwrap();
    detector.estimate(time, &Control::new()).unwrap()
}

#[test]
fn a_search_that_ends_in_time_is_estimated_exactly() {
    for input in (40..46).map(shortcuts::in_blocks).chain([example("gr-2-5")]) {
        for question in QUESTIONS {
            let (found, summary) = (
                estimate(&input, question, Duration::from_secs(3600)),
                detect(&input, question, &Options::default()).1,
            );
            assert!(found.is_finished && found.classes.low == found.classes.high);
            assert_eq!(found.classes.value.to_string(), summary.count.to_string());
        }
    }
}
