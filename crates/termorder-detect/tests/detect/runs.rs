//! Threads, stops, checkpoints and clusters give the result of one unbroken run.

use std::io;
use std::ops::ControlFlow;
use std::time::Duration;

use termorder_detect::{Cluster, ClusterWorker, Error, Goal, Run, Stopped, Tuning};

use crate::*;

fn jobs() -> Vec<Detector> {
    let system = example("minors-2-of-3x4");
    let variants = [
        options(|o| o.symmetry = Symmetry::Off),
        options(|o| (o.symmetry, o.count_only) = (Symmetry::Off, true)),
        options(|o| (o.symmetry, o.goal) = (Symmetry::Off, Goal::Universal)),
        options(|o| o.goal = Goal::First),
        options(|o| o.cones = true),
    ];
    let in_blocks = crate::system("a^2 + b^2, a*b, b^2 + c, c + d^2, x + y, x*y + z, z^2 + y^3, u + v + w");
    let forced = |change: fn(&mut Options)| {
        options(|o| {
            (o.tuning, o.scalings) = (Tuning::AT_ONCE, true);
            change(o);
        })
    };
    let others = [
        detector(&in_blocks, Question::Classes, &options(|o| o.cones = true)),
        detector(&in_blocks, SAGBI, &forced(|o| (o.failing, o.count_only) = (true, true))),
        detector(&in_blocks, SAGBI, &forced(|o| o.goal = Goal::Universal)),
        detector(&example("chart-3-6"), SAGBI, &forced(|_| ())),
        detector(&example("minors-2-of-3x3"), SAGBI, &forced(|o| o.failing = true)),
    ];
    variants.iter().map(|options| detector(&system, GB, options)).chain(others).collect()
}

fn collect(detector: &Detector, run: Run, control: &Control) -> Result<(Vec<Class>, Summary), Error> {
    let mut classes = Vec::new();
    let summary = detector.run_with(run, control, |class| {
        classes.push(class.clone());
        ControlFlow::Continue(())
    })?;
    Ok((classes, summary))
}

/// Runs from `resume`, and returns the last checkpoint too.
fn saving(detector: &Detector, resume: Option<&[u8]>, control: &Control) -> ((Vec<Class>, Summary), Vec<u8>) {
    let mut last = Vec::new();
    let mut save = |bytes: &[u8]| {
        last = bytes.to_vec();
        Ok(())
    };
    let mut run = Run::default();
    run.resume = resume;
    run.save = Some(&mut save);
    (collect(detector, run, control).unwrap(), last)
}

#[test]
fn the_thread_count_changes_nothing() {
    for detector in jobs() {
        let [one, two, five] = [1, 2, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| detector.collect(&Control::new()).unwrap())
        });
        assert!(one.1.complete && one == two && one == five);
    }
}

#[test]
fn a_callback_or_a_limit_leaves_the_search_incomplete() {
    let detector = detector(&example("gr-3-5"), SAGBI, &Options::default());
    let summary = detector.run(&Control::new(), |_| ControlFlow::Break(())).unwrap();
    assert!(!summary.complete && summary.count == 1u32 && summary.universal.is_none());
    let summary = detector.collect(&Control::new().with_time_limit(Duration::ZERO)).unwrap().1;
    assert!(!summary.complete && summary.stopped == Some(Stopped::TimeLimit) && summary.universal.is_none());
}

#[test]
fn a_search_that_is_stopped_again_and_again_ends_as_an_unbroken_one() {
    for detector in jobs() {
        let expected = detector.collect(&Control::new()).unwrap();
        let (mut checkpoint, mut limit) = (None::<Vec<u8>>, Duration::ZERO);
        loop {
            let (result, saved) =
                saving(&detector, checkpoint.as_deref(), &Control::new().with_time_limit(limit));
            if result.1.complete {
                assert!(result == expected && saving(&detector, Some(&saved), &Control::new()).0 == expected);
                break;
            }
            (checkpoint, limit) = (Some(saved), limit * 5 / 4 + Duration::from_micros(200));
        }
    }
}

#[test]
fn resuming_repeats_no_work() {
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let new = || detector(&example("gr-3-6"), Question::Classes, &options(|o| o.symmetry = Symmetry::Off));
    let [whole, first, second] = [new(), new(), new()];
    one_thread.install(|| {
        let expected = whole.run(&Control::new(), |_| ControlFlow::Continue(())).unwrap();
        let (control, mut seen, mut saved) = (Control::new(), 0, Vec::new());
        let mut save = |bytes: &[u8]| {
            saved = bytes.to_vec();
            Ok(())
        };
        let mut run = Run::default();
        run.save = Some(&mut save);
        let stop_halfway = |_: &Class| {
            seen += 1;
            (seen == 100_000).then(|| control.cancel());
            ControlFlow::Continue(())
        };
        let stopped = first.run_with(run, &control, stop_halfway).unwrap();
        assert!(!stopped.complete && stopped.refuted == Some(0u32.into()));
        let mut run = Run::default();
        run.resume = Some(&saved);
        assert_eq!(second.run_with(run, &Control::new(), |_| ControlFlow::Continue(())).unwrap(), expected);
    });
    let [whole, first, second] = [whole, first, second].map(|detector| detector.nodes_visited());
    assert!(first > whole / 3 && first + second < whole + whole / 20, "{first} + {second} of {whole}");
}

#[test]
fn a_run_resumes_with_the_plan_that_it_stored() {
    let system = crate::system("a - 2*b, a*b + c^2, c + a, x^2 + 3*y^2, x*y, y^2 - x^2");
    let [before, now] = [Tuning::NEVER, Tuning::AT_ONCE].map(|tuning| {
        detector(&system, Question::Classes, &options(|o| (o.tuning, o.scalings) = (tuning, tuning.splits)))
    });
    assert_ne!(before.group_order(), now.group_order());
    for (writer, reader) in [(&before, &now), (&now, &before)] {
        let unstarted = saving(writer, None, &Control::new().with_time_limit(Duration::ZERO)).1;
        let (expected, finished) = saving(writer, None, &Control::new());
        for checkpoint in [unstarted, finished] {
            assert!(saving(reader, Some(&checkpoint), &Control::new()).0 == expected);
        }
    }
}

#[test]
fn damaged_and_foreign_checkpoints_are_refused() {
    let [gb, sagbi] =
        [GB, SAGBI].map(|question| detector(&example("twisted-cubic"), question, &Options::default()));
    let saved = saving(&gb, None, &Control::new()).1;
    let resume = |detector: &Detector, bytes: &[u8]| {
        let mut run = Run::default();
        run.resume = Some(bytes);
        collect(detector, run, &Control::new())
    };
    assert!(matches!(resume(&sagbi, &saved), Err(Error::ForeignCheckpoint)));
    assert!(matches!(resume(&gb, b"x^2 + y"), Err(Error::NotACheckpoint)));
    for index in 0..saved.len() {
        let mut changed = saved.clone();
        changed[index] ^= 4;
        assert!(resume(&gb, &changed).is_err() && resume(&gb, &saved[..index]).is_err());
    }
}

/// Runs jobs in a random order, loses some and delivers some twice.
struct Unreliable {
    random: fastrand::Rng,
    workers: Vec<ClusterWorker>,
    jobs: Vec<(u64, Vec<u8>)>,
}

impl Cluster for Unreliable {
    fn begin(&mut self, problem: &[u8]) -> io::Result<()> {
        self.workers = (0..3).map(|_| ClusterWorker::new(problem, &Control::new()).unwrap()).collect();
        Ok(())
    }

    fn capacity(&mut self) -> io::Result<usize> {
        Ok(self.random.usize(..8))
    }

    fn submit(&mut self, id: u64, job: Vec<u8>) -> io::Result<()> {
        self.jobs.push((id, job));
        Ok(())
    }

    fn wait(&mut self, _: Duration) -> io::Result<Vec<(u64, Option<Vec<u8>>)>> {
        let (id, job) = self.jobs.swap_remove(self.random.usize(..self.jobs.len()));
        let result = self.workers[self.random.usize(..3)].run(&job, &Control::new()).unwrap();
        Ok(match self.random.usize(..4) {
            0 => vec![(id, None)],
            1 => vec![(id, Some(result.clone())), (id, Some(result))],
            _ => vec![(id, Some(result))],
        })
    }
}

#[test]
fn an_unreliable_cluster_gives_the_result_of_one_machine() {
    for (detector, seed) in jobs().into_iter().zip(0..) {
        let mut cluster =
            Unreliable { random: fastrand::Rng::with_seed(seed), workers: Vec::new(), jobs: Vec::new() };
        let mut run = Run::default();
        run.cluster = Some(&mut cluster);
        assert!(
            collect(&detector, run, &Control::new()).unwrap() == detector.collect(&Control::new()).unwrap()
        );
    }
}
