//! Stops and refusals.

use termorder_poly::{Control, MAX_EXPONENT, Stopped, TermOrder};
use termorder_subduction::{CompletionOptions, Error, complete, member, obstruction, relations, subduce};

use crate::completion::SEXTICS;
use crate::system;

#[test]
fn a_stopped_completion_gives_generators_of_the_same_algebra() {
    for (text, degree) in [(SEXTICS, "degree 54"), ("x + y, (x + 1)*y, (x + 1)*y^2", "degree 7")] {
        let (ring, generators) = system(text);
        let (order, handle) = (TermOrder::grevlex(), Control::new());
        let control = handle.clone().with_progress(move |progress| {
            if progress.message.starts_with(degree) {
                handle.cancel();
            }
        });
        let result =
            complete(&ring, &generators, &order, &CompletionOptions::up_to(u64::MAX), &control).unwrap();
        assert_eq!((result.complete, result.stopped), (false, Some(Stopped::Cancelled)));
        assert!(result.basis.len() > generators.len());
        for f in &generators {
            assert!(member(&ring, &result.basis, f, &order, None, &Control::new()).unwrap().is_some());
        }
    }
}

#[test]
fn a_stop_never_reads_as_an_answer() {
    let (ring, generators) = system("x + y, x*y, x*y^2");
    let (order, control) = (TermOrder::lex(), Control::new());
    control.cancel();
    let stopped = Error::Stopped(Stopped::Cancelled);
    assert_eq!(obstruction(&ring, &generators, &order, &control).unwrap_err(), stopped);
    assert_eq!(member(&ring, &generators, &ring.variable(0), &order, None, &control).unwrap_err(), stopped);
    assert_eq!(relations(&ring, &generators, None, &control).unwrap_err(), stopped);
    let result = complete(&ring, &generators, &order, &CompletionOptions::default(), &control).unwrap();
    assert_eq!((result.basis, result.complete), (generators, false));
}

#[test]
fn what_is_too_large_is_refused() {
    let order = TermOrder::lex();
    let (ring, generators) = system(&format!("ring QQ[x, y]\nx + y^{MAX_EXPONENT}"));
    let overflow = subduce(&ring, &generators, &ring.parse("x^2").unwrap(), &order, &Control::new());
    assert_eq!(overflow, Err(Error::Polynomial(termorder_poly::Error::ExponentOverflow)));
    let (ring, generators) = system("3*x");
    let power = ring.parse(&format!("x^{MAX_EXPONENT}")).unwrap();
    assert_eq!(subduce(&ring, &generators, &power, &order, &Control::new()), Err(Error::TooLarge));
}

#[test]
fn repeated_generators_cost_little_and_too_many_are_refused() {
    let (ring, three) = system("x + y, 2*x + 2*y, x*y");
    let (order, control) = (TermOrder::grevlex(), Control::new());
    let repeated = |count| [vec![three[0].clone(); count], three[1..].to_vec()].concat();
    let found = relations(&ring, &repeated(2000), None, &control).unwrap();
    let symbols = termorder_poly::Ring::numbered(ring.field(), "y", 2002);
    assert_eq!((found.len(), &found[0]), (2000, &symbols.parse("y2000 - y2001/2").unwrap()));
    assert!(found.iter().all(|f| *f == f.monic(&order)));
    let series = termorder_subduction::algebra_series(&ring, &repeated(2000), &[1, 1], &control).unwrap();
    assert_eq!(series.values(4), [1, 1, 2, 2]);
    assert_eq!(relations(&ring, &repeated(20_000), None, &control), Err(Error::TooLarge));
}

#[test]
fn all_monomials_of_a_high_degree_need_no_toric_ideal() {
    let (ring, generators) = system(&(0..=500).map(|i| format!("x^{i}*y^{}\n", 500 - i)).collect::<String>());
    let control = Control::new();
    let result =
        complete(&ring, &generators, &TermOrder::lex(), &CompletionOptions::default(), &control).unwrap();
    assert_eq!((result.basis.len(), result.complete), (501, true));
    let series = termorder_subduction::algebra_series(&ring, &generators, &[1, 1], &control).unwrap();
    assert_eq!(series.values(3), [1, 501, 1001]);
}

#[test]
fn generators_that_keep_their_fractions_are_subduced_exactly() {
    let f: Vec<String> = (1..100).map(|i| format!("x^{i}/(2^64 + {i})")).collect();
    let (ring, generators) = system(&format!("ring QQ[x, y]\n{0}\ny*({0}) + y\ny", f.join(" + ")));
    let (order, control) = (TermOrder::lex(), Control::new());
    assert_eq!(obstruction(&ring, &generators, &order, &control), Ok(None));
    let target = generators[1].mul(&generators[2]).unwrap().add(&ring.variable(0)).unwrap();
    let result = subduce(&ring, &generators, &target, &order, &control).unwrap();
    assert_eq!(result.remainder, ring.variable(0));
    assert_eq!(crate::evaluate(&result.quotient, &generators).add(&result.remainder).unwrap(), target);
}
