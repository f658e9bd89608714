//! Certificates about one order or one polynomial: true claims get one, and no false claim is accepted.

use std::io::Cursor;

use fastrand::Rng;
use termorder_detect::prove_claim;
use termorder_groebner::{divide, eliminate, groebner_basis};
use termorder_subduction::{complete, member, refutation};
use termorder_verify::proof::Claim;
use termorder_verify::proof::format::{Argument, Frame, Top};

use crate::proofs::{Damage, assert_rejected, check, frames};
use crate::*;

fn proof(system: &System, question: Question, claim: &Claim) -> Option<Vec<Frame>> {
    let mut file = Cursor::new(Vec::new());
    prove_claim(&system.ring, &system.polynomials, question, claim, &mut file, &Control::new()).ok()?;
    Some(frames(file.get_ref()))
}

/// What the engines say about `order` and `f`.
fn true_claims(system: &System, order: &TermOrder, f: &Polynomial) -> Vec<(Question, Claim)> {
    let (ring, generators, control) = (&system.ring, &system.polynomials[..], &Control::new());
    let basis = groebner_basis(ring, generators, order, control).unwrap();
    let is_groebner = termorder_groebner::obstruction(ring, generators, order, control).unwrap().is_none();
    let is_sagbi = refutation(ring, generators, order, control).unwrap().is_none();
    let eliminated = eliminate(ring, generators, &[0], order, control).unwrap();
    let mut claims = vec![
        (GB, Claim::IsBasis(order.clone(), is_groebner)),
        (
            GB,
            Claim::IsMember(f.clone(), divide(ring, f, &basis, order, control).unwrap().remainder.is_zero()),
        ),
        (GB, Claim::ReducedBasis(order.clone(), Vec::new(), basis)),
        (GB, Claim::ReducedBasis(order.clone(), vec![0], eliminated)),
        (SAGBI, Claim::IsBasis(order.clone(), is_sagbi)),
        (
            SAGBI,
            Claim::IsMember(f.clone(), member(ring, generators, f, order, None, control).unwrap().is_some()),
        ),
    ];
    let mut options = termorder_detect::CompletionOptions::default();
    options.degree_limit = Some(8);
    let completion = complete(ring, generators, order, &options, control).unwrap();
    claims.extend(
        completion
            .complete
            .then(|| (SAGBI, Claim::ReducedBasis(order.clone(), Vec::new(), completion.basis))),
    );
    claims
}

#[test]
fn true_claims_are_proved_and_their_opposites_are_not() {
    let random = &mut Rng::with_seed(1515);
    for round in 0..45 {
        let (field, is_graded) = (["QQ", "GF(2)", "GF(7)"][round % 3], round % 2 == 0);
        let mut polynomial = |terms: usize| {
            let degree = random.u8(1..4);
            let term = |_| {
                let (c, x) = (random.u8(1..4), random.u8(..=degree));
                format!("+{c}*x^{x}*y^{}", if is_graded { degree - x } else { random.u8(..=degree - x) })
            };
            (0..terms).map(term).collect::<String>()
        };
        let texts = [polynomial(2), polynomial(2), polynomial(1), polynomial(2)];
        let input = system(&format!("ring {field}[x, y]\n{}", texts[..3].join(",")));
        let order =
            [TermOrder::lex(), TermOrder::grlex(), TermOrder::weight([2u32, 3]), TermOrder::grevlex()]
                [round % 4]
                .clone();
        let f = if round % 5 == 0 {
            format!("({})*({}) + ({})^2", texts[0], texts[1], texts[2])
        } else {
            texts[3].clone()
        };
        for (question, claim) in true_claims(&input, &order, &input.ring.parse(&f).unwrap()) {
            let context = format!("{question:?} {claim:?} on\n{}", show(&input));
            let theorem = check(&proof(&input, question, &claim).expect(&context));
            assert_eq!(theorem.map(|theorem| theorem.claim).as_ref(), Ok(&claim), "{context}");
            let opposite = match claim {
                Claim::IsBasis(order, holds) => Claim::IsBasis(order, !holds),
                Claim::IsMember(f, holds) => Claim::IsMember(f, !holds),
                Claim::ReducedBasis(order, none, basis) if none.is_empty() && !basis.is_empty() => {
                    Claim::ReducedBasis(order, none, basis[1..].to_vec())
                }
                _ => continue,
            };
            assert!(
                proof(&input, question, &opposite).is_none_or(|frames| check(&frames).is_err()),
                "{context}"
            );
        }
    }
}

fn argument(frames: &mut [Frame]) -> &mut Argument {
    let Frame::Claim(_, argument) = &mut frames[1] else { panic!("there is no claim") };
    argument
}

/// The polynomial that a claim of membership is about.
fn subject(frames: &mut [Frame]) -> &mut String {
    match argument(frames) {
        Argument::Derivation(f)
        | Argument::Remainder(f, _)
        | Argument::Elimination(f, _)
        | Argument::Piece(f, ..) => f,
        other => panic!("{other:?} has no polynomial"),
    }
}

fn basis(frames: &mut [Frame]) -> &mut Vec<String> {
    let Argument::ReducedBasis(_, basis) = argument(frames) else { panic!("there is no basis") };
    basis
}

fn top_of(argument: &mut Argument) -> &mut Top {
    let Argument::Top(top) = argument else { panic!("{argument:?} is not the top of a witness") };
    top
}

pub fn ask(frames: &mut [Frame], question: termorder_verify::format::Question) {
    if let Frame::Header(.., asked) = &mut frames[0] {
        *asked = question;
    }
}

/// A remainder of this input has millions of terms.
pub const STEEP: &str = "x^999 + y^2 + y*z + z + 1, x^1000 + y + z^2";

#[test]
fn each_kind_of_damage_to_a_claim_is_rejected_with_its_reason() {
    use termorder_verify::format::Question::{Classes, Gb};
    let rejects = |text: &str, question, claim: &dyn Fn(&System) -> Claim, cases: &[(Damage, &str)]| {
        let input = system(text);
        let good = proof(&input, question, &claim(&input)).unwrap();
        assert_eq!(check(&good).unwrap().claim, claim(&input));
        assert_rejected(&good, cases);
    };
    let is_member =
        |f: &'static str, holds| move |input: &System| Claim::IsMember(input.ring.parse(f).unwrap(), holds);
    let reduced = |input: &System| {
        let basis =
            groebner_basis(&input.ring, &input.polynomials, &TermOrder::lex(), &Control::new()).unwrap();
        Claim::ReducedBasis(TermOrder::lex(), Vec::new(), basis)
    };
    rejects(
        "x^2 + y^2, x*y, y^2",
        GB,
        &|_| Claim::IsBasis(TermOrder::lex(), true),
        &[
            (|f| ask(f, Classes), "neither an ideal nor"),
            (
                |f| f[1] = Frame::Claim((vec![vec!["1".into(), "2".into()]], 0), Argument::Relations),
                "different leading",
            ),
            (|f| f[1] = Frame::Claim((Vec::new(), 3), Argument::Relations), "no such order"),
            (
                |f| f[1] = Frame::Claim((vec![vec!["-1".into(), "2".into()]], 0), Argument::Relations),
                "negative",
            ),
            (|f| drop(f.remove(2)), "has no relation"),
            (
                |f| {
                    if let Frame::Expression(terms) = &mut f[2] {
                        terms.truncate(2)
                    }
                },
                "do not add up",
            ),
            (|f| drop(f.pop()), "has no end"),
            (|f| f.push(Frame::End), "after the last list"),
            (|f| *argument(f) = Argument::Witness, "witness is zero"),
        ],
    );
    rejects(
        "x^2 - y, x*y - 1",
        GB,
        &reduced,
        &[
            (|f| basis(f)[0] = "2*y^3 - 2".into(), "not monic"),
            (|f| basis(f).push("y^4 - y".into()), "not reduced"),
            (|f| basis(f)[1] = "y^3 - y^2 + x - 1".into(), "not reduced"),
            (|f| basis(f)[0] = "y^3 - 2".into(), "ends in other polynomials"),
            (|f| *argument(f) = Argument::ReducedBasis(vec![2], Vec::new()), "cannot be eliminated"),
            (
                |f| {
                    *f.iter_mut().skip_while(|frame| **frame != Frame::End).nth(1).unwrap() =
                        Frame::Expression(Vec::new())
                },
                "does not give",
            ),
        ],
    );
    rejects(
        "x + y, x*y",
        SAGBI,
        &is_member("x^2 + y^2", true),
        &[(|f| *subject(f) = "x".into(), "ends in other")],
    );
    rejects(
        "x*y - 1, x - y",
        GB,
        &is_member("y", false),
        &[
            (|f| *subject(f) = "y^2 - 1".into(), "can be reduced"),
            (|f| *subject(f) = "0".into(), "remainder is zero"),
            (|f| drop(f.pop()), "expression is missing"),
        ],
    );
    rejects(
        "x + y, x*y, x*y^2",
        SAGBI,
        &is_member("y^2", false),
        &[
            (|f| *subject(f) = "x*y".into(), "is in the piece"),
            (|f| *subject(f) = "0".into(), "no such term"),
            (|f| ask(f, Gb), "only for algebras"),
            (
                |f| {
                    if let Argument::Piece(_, grading, _) = argument(f) {
                        grading[0].1 += 1
                    }
                },
                "not homogeneous",
            ),
            (
                |f| {
                    if let Argument::Piece(_, grading, _) = argument(f) {
                        grading.truncate(1)
                    }
                },
                "wrong length",
            ),
        ],
    );
    rejects(
        "x + y + 1, x*y + x + y, x*y^2 + x^2 + 2*x*y + y^2 + y^3*x^2 + y^2*x^3",
        SAGBI,
        &is_member("y", false),
        &[(|f| *subject(f) = "1".into(), "none of the old"), (|f| ask(f, Gb), "only for algebras")],
    );
    rejects(
        STEEP,
        SAGBI,
        &|_| Claim::IsBasis(TermOrder::lex(), false),
        &[
            (|f| ask(f, Gb), "only for algebras"),
            (
                |f| {
                    if let Frame::Claim(order, _) = &mut f[1] {
                        order.0.push(["0", "1", "0"].map(String::from).into())
                    }
                },
                "another class",
            ),
            (|f| top_of(argument(f)).products.truncate(1), "is generated"),
            (|f| top_of(argument(f)).products.clear(), "no term is left"),
            (|f| top_of(argument(f)).floor.push_str("000"), "below the floor"),
            (|f| top_of(argument(f)).weight.truncate(2), "wrong length"),
            (|f| top_of(argument(f)).weight.fill("0".into()), "two heaviest"),
        ],
    );
}
