//! Certificates of format 2: each that is written proves the answer of the search, and no damaged one proves another.

use std::io::Cursor;

use fastrand::Rng;
use termorder_detect::prove;
use termorder_verify::Error;
use termorder_verify::proof::format::{Block, Frame, Lemma, MAGIC, Step, Top};
use termorder_verify::proof::{Claim, Theorem, verify};

use crate::claims::ask;
use crate::*;

/// The proof that is written into a file which holds `start`.
fn written(system: &System, question: Question, start: &[u8]) -> Vec<u8> {
    let mut file = Cursor::new(start.to_vec());
    prove(&system.ring, &system.polynomials, question, Symmetry::Expand, &mut file, &Control::new()).unwrap();
    file.into_inner()
}

fn proof(system: &System, question: Question) -> Vec<Frame> {
    frames(&written(system, question, &[]))
}

pub fn frames(file: &[u8]) -> Vec<Frame> {
    let mut rest = file.strip_prefix(MAGIC).unwrap();
    std::iter::from_fn(|| Frame::read(&mut rest).unwrap()).map(|(frame, _)| frame).collect()
}

fn bytes(frames: &[Frame]) -> Vec<u8> {
    let mut file = MAGIC.to_vec();
    frames.iter().for_each(|frame| frame.write(&mut file).unwrap());
    file
}

pub fn check(frames: &[Frame]) -> Result<Theorem, Error> {
    verify(&mut bytes(frames).as_slice(), &Control::new())
}

pub type Damage = fn(&mut Vec<Frame>);

/// Does each damage to a copy of a `good` proof, which must then be rejected for the reason beside it.
pub fn assert_rejected(good: &[Frame], cases: &[(Damage, &str)]) {
    for (damage, reason) in cases {
        let mut frames = good.to_vec();
        damage(&mut frames);
        let error = check(&frames).expect_err(reason);
        assert!(matches!(&error, Error::Rejected(cause) if cause.contains(reason)), "{error}, not {reason}");
    }
}

#[test]
fn each_proof_gives_the_count_of_the_search() {
    let families =
        ["gr-3-6", "minors-2-of-3x3", "normal-curve-6", "flag-4", "sullivant-talaska-4", "elementary-6"];
    let inputs = (6000..6100).map(random::system).chain((500..560).filter_map(random::symmetric));
    let inputs = inputs.chain((40..50).map(shortcuts::in_blocks)).chain(families.map(example));
    for system in inputs.chain([scalings::pfaffians(6), crate::system("x^2 + 2*y^2 + 3*z^2, x*y*z")]) {
        for question in QUESTIONS {
            let summary = detect(&system, question, &options(|o| o.count_only = true)).1;
            let context = format!("{question:?} on\n{}", show(&system));
            let theorem =
                check(&proof(&system, question)).unwrap_or_else(|error| panic!("{error}: {context}"));
            let Claim::Count(count, universal) = theorem.claim else { panic!("{context}") };
            assert_eq!(count, summary.count, "{context}");
            assert!(universal.is_none_or(|universal| Some(universal) == summary.universal), "{context}");
        }
    }
}

fn blocks(frames: &mut [Frame]) -> impl Iterator<Item = &mut Block> {
    frames.iter_mut().filter_map(|frame| if let Frame::Block(block) = frame { Some(block) } else { None })
}

fn lemmas(frames: &mut [Frame]) -> impl Iterator<Item = &mut Lemma> {
    frames.iter_mut().filter_map(|frame| if let Frame::Lemma(lemma) = frame { Some(lemma) } else { None })
}

fn subtrees(frames: &mut [Frame]) -> impl Iterator<Item = &mut Vec<Step>> {
    frames
        .iter_mut()
        .filter_map(|frame| if let Frame::Subtree(_, steps) = frame { Some(steps) } else { None })
}

fn steps(frames: &mut [Frame]) -> impl Iterator<Item = &mut Step> {
    subtrees(frames).flatten()
}

fn passing(frames: &mut [Frame]) -> &mut Step {
    steps(frames).find(|step| matches!(step, Step::Passes(..) | Step::PassesLike(..))).unwrap()
}

#[test]
fn each_kind_of_damage_is_rejected_with_its_reason() {
    let cases: [(&str, Question, Damage, &str); 16] = [
        ("gr-2-4", SAGBI, |f| drop(subtrees(f).last().unwrap().pop()), "a branch is missing"),
        ("gr-2-4", SAGBI, |f| subtrees(f).last().unwrap().push(Step::Later), "steps after the last"),
        ("gr-2-4", SAGBI, |f| *passing(f) = Step::Later, "a branch is missing"),
        ("gr-2-4", SAGBI, |f| f.push(f.last().unwrap().clone()), "a subtree is repeated"),
        ("gr-2-4", SAGBI, |f| f.truncate(1), "a generator is in no block"),
        ("gr-2-4", SAGBI, |f| f.extend(f.clone().into_iter().skip(1)), "on two levels"),
        ("gr-2-4", SAGBI, |f| blocks(f).for_each(|b| b.symmetries[0].0.swap(0, 1)), "does not permute"),
        ("gr-2-4", SAGBI, |f| blocks(f).for_each(|b| b.symmetries.clear()), "not in the group"),
        ("gr-2-4", SAGBI, |f| *passing(f) = Step::Mirror((0..8).collect()), "to an earlier one"),
        ("gr-2-4", SAGBI, |f| *passing(f) = Step::Empty(Vec::new()), "that a cone is empty"),
        (
            "gr-2-4",
            SAGBI,
            |f| blocks(f).for_each(|b| b.grading.as_mut().unwrap()[0].0 += 1),
            "not homogeneous",
        ),
        ("gr-2-4", SAGBI, |f| blocks(f).for_each(|b| b.levels[5].choices.truncate(1)), "not accounted for"),
        (
            "gr-2-4",
            SAGBI,
            |f| {
                lemmas(f).for_each(|l| {
                    if let Lemma::Model(_, relations) = l {
                        relations.clear()
                    }
                })
            },
            "do not generate the toric ideal",
        ),
        (
            "twisted-cubic",
            GB,
            |f| {
                lemmas(f).for_each(|l| {
                    if let Lemma::Relation(terms) = l {
                        terms.truncate(2)
                    }
                })
            },
            "do not add up to zero",
        ),
        (
            "twisted-cubic",
            GB,
            |f| {
                if let Step::Passes(_, relations) = passing(f) {
                    relations.clear()
                }
            },
            "has no relation",
        ),
        (
            "twisted-cubic",
            GB,
            |f| {
                *passing(f) =
                    steps(&mut f.clone()).find(|step| matches!(step, Step::Refuted(_))).unwrap().clone()
            },
            "may",
        ),
    ];
    for (name, question, damage, reason) in cases {
        assert_rejected(&proof(&example(name), question), &[(damage, reason)]);
    }
}

/// Appends a lemma, and refutes the first passing class by it.
fn refute_by(frames: &mut Vec<Frame>, lemma: Lemma) {
    *passing(frames) = Step::Refuted(lemmas(frames).count());
    frames.push(Frame::Lemma(lemma));
}

fn likeness(frames: &mut [Frame]) -> &mut Vec<usize> {
    let Step::PassesLike(_, _, like) = passing(frames) else { panic!("the class has no model") };
    like
}

#[test]
fn each_false_lemma_symmetry_or_block_is_rejected_with_its_reason() {
    use termorder_verify::format::Question::{Classes, Gb};
    const CLASSES: Question = Question::Classes;
    let rejects =
        |input: System, question, cases: &[(Damage, &str)]| assert_rejected(&proof(&input, question), cases);
    rejects(
        system("x + y"),
        CLASSES,
        &[
            (|f| blocks(f).for_each(|b| b.levels.clear()), "a block is empty"),
            (|f| blocks(f).for_each(|b| b.levels[0].choices.fill(0)), "a choice is repeated"),
            (|f| blocks(f).for_each(|b| b.symmetries[0].0.fill(0)), "no permutation"),
            (|f| *passing(f) = Step::Empty(vec![(0, 1, "0".into())]), "not a positive one"),
            (|f| *passing(f) = Step::Split, "nothing to split"),
            (
                |f| {
                    if let Step::Passes(weight, _) = passing(f) {
                        weight.reverse()
                    }
                },
                "other leading monomials",
            ),
            (|f| f.push(Frame::Subtree(vec![2], Vec::new())), "no such node"),
        ],
    );
    rejects(
        system("ring QQ[x, y, z, w]\nx + y, z + w"),
        CLASSES,
        &[(
            |f| {
                if let Frame::Header(_, _, texts, _) = &mut f[0] {
                    texts[1] = "y + w".into()
                }
            },
            "share a variable",
        )],
    );
    rejects(
        system("x + y, x^2 + y^2"),
        CLASSES,
        &[(|f| blocks(f).for_each(|b| b.symmetries[0].1.reverse()), "does not permute")],
    );
    rejects(
        system("x + y + z, x + 2*y + 3*z"),
        CLASSES,
        &[(|f| ask(f, Gb), "does not keep the coefficients")],
    );
    rejects(
        example("twisted-cubic"),
        GB,
        &[
            (|f| ask(f, Classes), "has a lemma"),
            (|f| refute_by(f, Lemma::Witness(Vec::new())), "the witness is zero"),
            (|f| refute_by(f, Lemma::Model(Vec::new(), Vec::new())), "only for algebras"),
            (|f| refute_by(f, Lemma::Jacobian(Vec::new())), "only for algebras"),
            (
                |f| {
                    refute_by(
                        f,
                        Lemma::Top(Top { weight: Vec::new(), floor: "0".into(), products: Vec::new() }),
                    )
                },
                "only for algebras",
            ),
        ],
    );
    rejects(
        system("ring GF(7)[x, y]\n3*x + y, x, y"),
        GB,
        &[
            (
                |f| {
                    if let Frame::Header(_, characteristic, ..) = &mut f[0] {
                        *characteristic = 0
                    }
                },
                "do not add up",
            ),
            (
                |f| {
                    if let Frame::Header(_, _, texts, _) = &mut f[0] {
                        texts[0] = "2*x + y".into()
                    }
                },
                "do not add up",
            ),
        ],
    );
    rejects(
        system("t*x + t*y"),
        GB,
        &[(
            |f| {
                blocks(f).for_each(|b| b.grading = Some(vec![(0, 0), (1, 0), (1, 0)]));
                refute_by(f, Lemma::Piece(1, 0));
            },
            "degree zero",
        )],
    );
    rejects(
        example("gr-2-4"),
        SAGBI,
        &[
            (|f| refute_by(f, Lemma::Piece(0, 0)), "enough leading monomials"),
            (|f| refute_by(f, Lemma::Jacobian(vec![1])), "wrong length"),
            (|f| refute_by(f, Lemma::Jacobian(vec![2, 3, 5, 7, 11, 13, 17, 19])), "enough rank"),
            (|f| likeness(f).fill(0), "not matched"),
            (|f| likeness(f).rotate_left(1), "that its model lacks"),
        ],
    );
}

#[test]
fn a_proof_goes_on_from_any_start_of_it() {
    let random = &mut Rng::with_seed(16);
    for (input, question) in
        [(example("gr-3-6"), SAGBI), (example("normal-curve-6"), GB), (shortcuts::in_blocks(41), GB)]
    {
        let whole = written(&input, question, b"something else");
        let theorem = check(&frames(&whole)).unwrap();
        assert_eq!(written(&input, question, &[&whole[..], b"?"].concat()), whole);
        for length in (0..6).map(|_| random.usize(..whole.len())) {
            let resumed = written(&input, question, &whole[..length]);
            assert_eq!(check(&frames(&resumed)).as_ref(), Ok(&theorem));
            let kept = (1..=frames(&whole).len())
                .take_while(|&count| bytes(&frames(&whole)[..count]).len() <= length);
            assert!(resumed.starts_with(&bytes(&frames(&whole)[..kept.count()])));
        }
    }
}

#[test]
fn the_top_of_a_witness_refutes_only_its_own_class() {
    let mut frames = proof(&system(&format!("{}, y^2, z^2", crate::claims::STEEP)), SAGBI);
    assert!(check(&frames).is_ok());
    let number = lemmas(&mut frames).position(|lemma| matches!(lemma, Lemma::Top(_))).unwrap();
    *steps(&mut frames).filter(|step| **step != Step::Refuted(number)).last().unwrap() =
        Step::Refuted(number);
    assert!(check(&frames).unwrap_err().to_string().contains("about another class"));
}

#[test]
fn dependent_leading_monomials_are_refuted_by_the_jacobian_matrix() {
    for (field, is_used) in [("QQ", true), ("GF(7)", true), ("GF(2)", false)] {
        let mut frames = proof(&system(&format!("ring {field}[x, y]\nx + y, x^4 + y^2")), SAGBI);
        assert!(check(&frames).is_ok());
        assert_eq!(lemmas(&mut frames).any(|lemma| matches!(lemma, Lemma::Jacobian(_))), is_used);
    }
}

#[test]
fn an_orbit_that_is_listed_twice_is_rejected() {
    let mut frames = proof(&system("x + y"), Question::Classes);
    let mirrored = steps(&mut frames).find(|step| matches!(step, Step::Mirror(_))).unwrap();
    *mirrored = Step::Passes(vec!["1".into(), "2".into()], Vec::new());
    assert_eq!(check(&frames), Err(Error::Rejected("an orbit is listed twice".into())));
}

/// A changed byte may leave a true proof, even one about other polynomials. It must never leave a false one.
#[test]
fn a_changed_byte_proves_nothing_false() {
    let (random, mut accepted) = (&mut Rng::with_seed(15), 0);
    let inputs =
        [example("twisted-cubic"), example("gr-2-4"), system("x + y^2 + 1, x*y + y, y^3 + x^2, z + w, z*w")];
    for (input, question) in inputs.iter().flat_map(|input| [(input, GB), (input, SAGBI)]) {
        let good = bytes(&proof(input, question));
        for _ in 0..600 {
            let mut file = good.clone();
            let place = random.usize(MAGIC.len()..file.len());
            file[place] =
                [file[place].wrapping_add(1), file[place].wrapping_sub(1), random.u8(..)][random.usize(..3)];
            let Ok(theorem) = verify(&mut file.as_slice(), &Control::new()) else { continue };
            let question = QUESTIONS[theorem.question as usize];
            let stated = System::new(theorem.ring, theorem.generators);
            let Claim::Count(count, _) = theorem.claim else { panic!("byte {place}") };
            assert_eq!(count, detect(&stated, question, &Options::default()).1.count, "byte {place}");
            accepted += 1;
        }
        assert!((0..good.len()).all(|length| verify(&mut &good[..length], &Control::new()).is_err()));
    }
    assert!(accepted > 0);
}
