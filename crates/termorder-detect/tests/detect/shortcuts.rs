//! Each shortcut of the search, forced and switched off, against plain detection.

use fastrand::Rng;
use termorder_detect::{Goal, Tuning, paper};
use termorder_poly::{Natural, Polynomial, TermOrder};

use crate::plain::{self, checked_leads};
use crate::*;

fn tuned(tuning: Tuning, change: impl FnOnce(&mut Options)) -> Options {
    options(|o| {
        (o.tuning, o.scalings) = (tuning, tuning != Tuning::NEVER);
        change(o);
    })
}

/// Checks lists and counts, of passing and of failing classes, with every shortcut and with none.
pub fn shortcuts_change_nothing(system: &System) {
    let all = plain::classes(system);
    for question in QUESTIONS {
        let passes: Vec<bool> = all.iter().map(|(_, order)| plain::passes(system, question, order)).collect();
        for (tuning, failing) in
            [Tuning::AT_ONCE, Tuning::NEVER].into_iter().flat_map(|t| [(t, false), (t, true)])
        {
            let wanted = all.iter().zip(&passes).filter(|(_, passes)| **passes != failing);
            let expected: Vec<_> = wanted.map(|((leads, _), _)| leads.clone()).collect();
            let context = format!("{question:?}, failing: {failing}, {tuning:?} on\n{}", show(system));
            let mut options = tuned(tuning, |o| o.failing = failing);
            let (classes, summary) = detect(system, question, &options);
            assert_eq!(checked_leads(system, &classes), expected, "{context}");
            assert_eq!(summary.universal, Some(!passes.contains(&false)), "{context}");
            options.count_only = true;
            assert_eq!(detect(system, question, &options).1.count, expected.len(), "{context}");
            (options.count_only, options.goal) = (false, Goal::First);
            let first = checked_leads(system, &detect(system, question, &options).0);
            assert!(first.len() == expected.len().min(1), "{context}");
            assert!(first.iter().all(|leads| expected.contains(leads)), "{context}");
        }
    }
}

#[test]
fn random_and_symmetric_inputs_get_the_plain_answers() {
    let inputs = (4000..4120).map(random::system).chain((200..260).filter_map(random::symmetric));
    inputs.for_each(|system| shortcuts_change_nothing(&system));
}

/// Each of these just misses the hypothesis of one shortcut.
#[test]
fn near_misses_get_the_plain_answers() {
    for text in [
        // The first two generators fail by themselves, and they are not a closed prefix.
        "x + y, x^2 + y^2, x*y + z, z + w^3, w",
        "x + y, x^2 + y^2, x*y, z + w, z*w + x^2, u + v + z",
        // The codimension is below the number of generators, or the ideal is the whole ring.
        "x*y - z^2, x*z - y*w, y^2 - x*w, z*y - w^2",
        "x*z - y^2, y*w - z^2, x*w - y*z",
        "x*y - 1, x*z - 2, y - z",
        // A coefficient vanishes modulo the first prime of the bound.
        "2147483647*x^2 + y, x*y + z, y^2 + 1/2147483629*z^3, z*x + y",
        // The blocks are joined by one variable in one term, or by a constant.
        "x + y, x*y, z + w, z*w + x^2",
        "x^2 + y, x*y + 1, z^2 + w, z*w + 1, 3, 0",
        // Two classes have one kernel up to an exchange of generators of different degrees.
        "x^2 + y^2, x^3 + z^3, x*y^3 + y^4, z",
    ] {
        shortcuts_change_nothing(&system(text));
    }
}

/// Two or three random systems in disjoint variables, interleaved, and one variable that occurs nowhere.
pub fn in_blocks(seed: u64) -> System {
    let random = &mut Rng::with_seed(seed);
    let over_rationals = (seed * 50..).map(random::system).filter(|s| s.ring.field().characteristic() == 0);
    let (mut names, mut lines) = (vec!["unused".to_owned()], Vec::new());
    for (part, letter) in over_rationals.zip(["a", "b", "c"]).take(random.usize(2..=3)) {
        names.extend(part.ring.names().iter().map(|name| name.replace('x', letter)));
        lines.extend(
            part.polynomials.iter().take(3).map(|f| part.ring.display(f).to_string().replace('x', letter)),
        );
    }
    random.shuffle(&mut names);
    random.shuffle(&mut lines);
    system(&format!("ring QQ[{}]\n{}", names.join(", "), lines.join("\n")))
}

#[test]
fn independent_blocks_give_the_classes_and_cones_of_the_whole() {
    for system in (0..30).map(in_blocks) {
        shortcuts_change_nothing(&system);
        crate::properties::agrees_with_plain(&system);
        let [split, whole] = [Tuning::AT_ONCE, Tuning::NEVER].map(|tuning| {
            let classes = detect(&system, Question::Classes, &tuned(tuning, |o| o.cones = true)).0;
            let mut cones: Vec<_> =
                classes.into_iter().map(|class| (class.leading_terms, class.facets)).collect();
            cones.sort();
            cones
        });
        assert_eq!(split, whole, "{}", show(&system));
        let cheap = detector(&system, SAGBI, &Options::default()).count_classes_cheaply(&Control::new());
        assert_eq!(cheap.unwrap(), Some(whole.len().into()));
    }
}

#[test]
fn the_classes_of_many_blocks_are_multiplied_and_not_visited() {
    let lines: Vec<String> = (0..200).map(|i| format!("x{i}^2 + y{i}^2, x{i}*y{i}, y{i}^2")).collect();
    let system = system(&lines.join(", "));
    let count = |question, failing| {
        detect(&system, question, &options(|o| (o.count_only, o.failing) = (true, failing))).1.count
    };
    let all = Natural::from(1u32) << 200u32;
    assert_eq!((count(Question::Classes, false), count(SAGBI, false)), (all.clone(), 1u32.into()));
    assert_eq!(count(SAGBI, true), all - Natural::from(1u32));
}

#[test]
fn families_keep_their_orbits_under_every_shortcut() {
    for name in ["gr-3-6", "chart-3-7", "minors-2-of-3x4", "normal-curve-6", "flag-4", "principal-minors-3"] {
        for (seed, question) in (0..).zip(QUESTIONS) {
            let system = random::disguised(&example(name), seed);
            let [forced, plain] = [Tuning::AT_ONCE, Tuning::NEVER].map(|tuning| {
                detect(&system, question, &options(|o| (o.tuning, o.symmetry) = (tuning, Symmetry::Orbits)))
            });
            assert!(forced == plain, "{question:?} on {name}");
        }
    }
}

#[test]
fn the_algorithms_of_the_paper_find_the_same_classes() {
    for system in (5000..5060).map(random::system) {
        let (ring, generators, control) = (&system.ring, &system.polynomials, &Control::new());
        let found = [paper::class_weights, paper::groebner_detection, paper::sagbi_detection];
        for (algorithm, question) in found.into_iter().zip(QUESTIONS) {
            let leads = |weight: Vec<Natural>| {
                let order = TermOrder::weight(weight);
                generators.iter().map(|f: &Polynomial| f.leading_term(&order)).collect::<Vec<_>>()
            };
            let mut plain: Vec<_> =
                algorithm(ring, generators, control).unwrap().into_iter().map(leads).collect();
            plain.sort();
            let classes = detect(&system, question, &Options::default()).0;
            assert_eq!(checked_leads(&system, &classes), plain, "{question:?} on\n{}", show(&system));
        }
    }
}
