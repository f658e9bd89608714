//! The bodies of the fuzz targets, and their first inputs. Each body tells whether its input was accepted.

use std::fs;
use std::io::Cursor;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use termorder_detect::{
    Control, Detector, GroebnerCriterion, Options, Question, Run, SagbiCriterion, Symmetry, certify, prove,
    prove_claim,
};
use termorder_groebner::{divide, eliminate, obstruction};
use termorder_poly::{ReadOptions, System, TermOrder, decode_text, read, read_bytes};
use termorder_polyhedra::cdd;
use termorder_subduction::{member, refutation};
use termorder_verify::proof::{Claim, Theorem};
use termorder_verify::{Certificate, proof, verify};

/// A reader with inputs to start from.
pub struct Target {
    /// The name of the fuzz target.
    pub name: &'static str,
    /// Its body.
    pub run: fn(&[u8]) -> bool,
    /// Mostly valid inputs.
    pub seeds: Vec<Vec<u8>>,
}

fn limited() -> Control {
    Control::new().with_time_limit(Duration::from_millis(500))
}

/// Whatever is read must fit its ring, and come back from its printed form.
pub fn polynomial(data: &[u8]) -> bool {
    let mut options = ReadOptions::default();
    options.control = limited();
    options.blocks = data.ends_with(b" ");
    let Ok(system) = read_bytes(data, &options) else { return false };
    let System { ring, polynomials, order, grading, blocks, .. } = system;
    assert_eq!(blocks.iter().sum::<usize>(), if options.blocks { polynomials.len() } else { 0 });
    assert!(grading.iter().all(|row| row.len() == ring.variable_count()));
    if let termorder_poly::StatedOrder::Term { order, .. } = order {
        assert_eq!(order.check(ring.variable_count()), Ok(()));
    }
    let lines = polynomials.iter().filter(|f| f.len() < 200).map(|f| format!("\n{}", ring.display(f)));
    let text = format!("ring {ring}\n0{}", lines.collect::<String>());
    if text.len() < 50_000 {
        let again = read(&text, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error} in {text}"));
        assert!(
            again.ring == ring
                && again.polynomials[1..].iter().eq(polynomials.iter().filter(|f| f.len() < 200)),
            "{text}"
        );
    }
    true
}

/// A file of cdd or lrs.
pub fn polytope(data: &[u8]) -> bool {
    decode_text(data).is_ok_and(|text| cdd::read(&text, &limited()).is_ok())
}

/// Whatever is accepted over a prime field must be true.
pub fn certificate(data: &[u8]) -> bool {
    let listed = Certificate::from_json(data).and_then(|file| verify(&file, &limited()));
    let (ring, generators, question, count) = match (listed, proof::verify(&mut &data[..], &limited())) {
        (Ok(s), _) if s.exhaustive && s.extended.is_none() => {
            (s.ring, s.generators, s.question, s.count.into())
        }
        (_, Ok(Theorem { ring, generators, question, claim: Claim::Count(count, _), .. })) => {
            (ring, generators, question, count)
        }
        (_, Ok(theorem)) if theorem.extended.is_some() => return true,
        (_, Ok(theorem)) => {
            assert_ne!(holds(&theorem), Some(false), "{theorem}");
            return true;
        }
        (listed, _) => return listed.is_ok(),
    };
    let detector =
        Detector::new(&ring, &generators, QUESTIONS[question as usize], &Options::default(), &limited());
    if let Ok((_, summary)) = detector.and_then(|detector| detector.collect(&limited())) {
        assert!(!summary.complete || summary.count == count, "{count} classes for {generators:?}");
    }
    true
}

/// Whether the engines agree with a claim about one order or one polynomial, if they can tell in time.
fn holds(Theorem { ring, generators, question, claim, .. }: &Theorem) -> Option<bool> {
    let (is_ideal, grevlex, control) = (*question as usize == 1, &TermOrder::grevlex(), &limited());
    Some(match claim {
        Claim::IsBasis(order, holds) if is_ideal => {
            obstruction(ring, generators, order, control).ok()?.is_none() == *holds
        }
        Claim::IsBasis(order, holds) => {
            refutation(ring, generators, order, control).ok()?.is_none() == *holds
        }
        Claim::IsMember(f, holds) if is_ideal => {
            let basis = eliminate(ring, generators, &[], grevlex, control).ok()?;
            divide(ring, f, &basis, grevlex, control).ok()?.remainder.is_zero() == *holds
        }
        Claim::IsMember(f, holds) => {
            member(ring, generators, f, grevlex, None, control).ok()?.is_some() == *holds
        }
        Claim::ReducedBasis(order, eliminated, elements) if is_ideal => {
            let basis = eliminate(ring, generators, eliminated, order, control).ok()?;
            basis.len() == elements.len() && basis.iter().all(|f| elements.contains(f))
        }
        Claim::ReducedBasis(order, _, elements) => refutation(ring, elements, order, control).ok()?.is_none(),
        _ => return None,
    })
}

const QUESTIONS: [Question; 3] =
    [Question::Classes, Question::Groebner(GroebnerCriterion::Auto), Question::Sagbi(SagbiCriterion::Auto)];
const INPUTS: [&str; 3] =
    ["x^2 + y^2, x*y, y^2", "a*c - b^2, b*d - c^2, a*d - b*c", "x + y + z, x*y + x*z + y*z, x*y*z"];

/// The magic words, the version and the fingerprint of a checkpoint.
const HEADER: usize = 52;

/// Searches, each with the checkpoints of its start and its end.
static SEARCHES: LazyLock<Vec<(Detector, Vec<Vec<u8>>)>> = LazyLock::new(|| {
    let search = |index: usize| {
        let System { ring, polynomials, .. } = read(INPUTS[index % 3], &ReadOptions::default()).unwrap();
        let mut options = Options::default();
        options.symmetry = [Symmetry::Expand, Symmetry::Off, Symmetry::Orbits][(index + index / 3) % 3];
        options.cones = index % 2 == 1;
        let detector =
            Detector::new(&ring, &polynomials, QUESTIONS[index / 3], &options, &Control::new()).unwrap();
        let mut files = Vec::new();
        let mut save = |bytes: &[u8]| {
            files.push(bytes.to_vec());
            Ok(())
        };
        let mut run = Run::default();
        run.save = Some(&mut save);
        detector.run_with(run, &Control::new(), |_| ControlFlow::Continue(())).unwrap();
        (detector, files)
    };
    (0..9).map(search).collect()
});

/// The first byte picks a search. The rest is tried as a whole file, and as the body of one with a right header
/// and checksum, which no mutation would find.
pub fn checkpoint(data: &[u8]) -> bool {
    let Some((&choice, body)) = data.split_first() else { return false };
    let (detector, files) = &SEARCHES[usize::from(choice) % SEARCHES.len()];
    let mut framed = [&files[0][..HEADER], body].concat();
    framed.extend(crc32fast::hash(&framed).to_le_bytes());
    let resumes = |bytes| {
        let mut run = Run::default();
        run.resume = Some(bytes);
        detector.run_with(run, &limited(), |_| ControlFlow::Continue(())).is_ok()
    };
    resumes(body) | resumes(&framed)
}

/// The four targets, with seeds from the repository at `root`.
pub fn targets(root: &Path) -> [Target; 4] {
    let text = |name| fs::read_to_string(root.join("crates/termorder-poly/tests/poly").join(name)).unwrap();
    let (accepted, refused) = (text("accepted.txt"), text("refused.txt") + &text("orders.txt"));
    let inputs = accepted.split("====\n").chain(refused.lines()).filter_map(|case| case.split(">> ").next());
    let inputs = inputs.map(|input| input.replace('⏎', "\n"));
    let mut samples: Vec<_> =
        fs::read_dir(root.join("cases/inputs")).unwrap().map(|entry| entry.unwrap().path()).collect();
    samples.sort();
    let samples = samples.iter().map(|path| fs::read(path).unwrap()).filter(|bytes| bytes.len() < 1000);
    let polytopes = [
        "triangle\nV-representation\nbegin\n3 3 rational\n1 0 0\n1 1/2 0\n1 0 1\nend\n",
        "* a ray\nH-representation\nlinearity 1 2\nbegin\n2 3 integer\n0 1 0\n-1 0 1\nend\nmaximize 0 1 1\n",
        "V-representation\nbegin\n***** 3 real\n1 0.5 1e2\n0 -1 0\nend\n",
    ];
    let body = |index: usize, file: &Vec<u8>| [&[index as u8], &file[HEADER..file.len() - 4]].concat();
    let checkpoints = SEARCHES
        .iter()
        .enumerate()
        .flat_map(|(index, (_, files))| files.iter().map(move |file| body(index, file)));
    let certified = |index: usize| {
        let System { ring, polynomials, .. } = read(INPUTS[index % 3], &ReadOptions::default()).unwrap();
        let (question, mut tree) = (QUESTIONS[index / 3], Cursor::new(Vec::new()));
        let listed = certify(&ring, &polynomials, question, &Options::default(), &Control::new()).unwrap();
        prove(&ring, &polynomials, question, Options::default().symmetry, &mut tree, &Control::new())
            .unwrap();
        let (lex, [x, f]) = (TermOrder::lex(), [ring.variable(0), polynomials[0].pow(2).unwrap()]);
        let basis = eliminate(&ring, &polynomials, &[], &lex, &Control::new()).unwrap();
        let mut claims = vec![Claim::IsMember(x, false), Claim::IsMember(f, true)];
        claims.extend([true, false].map(|holds| Claim::IsBasis(lex.clone(), holds)));
        claims.extend((index / 3 == 1).then(|| Claim::ReducedBasis(lex, Vec::new(), basis)));
        let claimed = claims.iter().filter(|_| index >= 3).filter_map(|claim| {
            let mut file = Cursor::new(Vec::new());
            prove_claim(&ring, &polynomials, question, claim, &mut file, &Control::new()).ok()?;
            Some(file.into_inner())
        });
        Vec::from_iter(claimed.chain([serde_json::to_vec(&listed).unwrap(), tree.into_inner()]))
    };
    [
        Target { name: "polynomial", run: polynomial, seeds: inputs.map(Vec::from).chain(samples).collect() },
        Target { name: "polytope", run: polytope, seeds: polytopes.map(Vec::from).into() },
        Target { name: "checkpoint", run: checkpoint, seeds: checkpoints.collect() },
        Target { name: "certificate", run: certificate, seeds: (0..9).flat_map(certified).collect() },
    ]
}
