//! Fans and degenerations, against the engines, detection and their own plain form.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use termorder_detect::{
    Cluster, ClusterWorker, CompletionOptions, Control, FanCone, FanGoal, FanKind, FanOptions, FanSummary,
    Integer, Natural, Polynomial, Run, Symmetry, TermOrder, fan, toric_orbits,
};
use termorder_poly::System;

use crate::{GB, SAGBI, detect, example, options, random, show, system};

fn asked(kind: FanKind, change: impl FnOnce(&mut FanOptions)) -> FanOptions {
    let mut options = FanOptions::default();
    (options.kind, options.cones) = (kind, true);
    change(&mut options);
    options
}

fn walk_with(system: &System, options: &FanOptions, run: Run) -> (Vec<FanCone>, FanSummary) {
    let mut cones = Vec::new();
    let summary = fan(&system.ring, &system.polynomials, options, run, &Control::new(), |cone| {
        cones.push(cone);
        ControlFlow::Continue(())
    });
    (cones, summary.unwrap())
}

fn walk(system: &System, options: &FanOptions) -> (Vec<FanCone>, FanSummary) {
    walk_with(system, options, Run::default())
}

/// Two or three short polynomials in three variables. For an odd seed a cyclic shift gives the others from the first.
fn small(seed: u64, is_homogeneous: bool) -> System {
    let mut random = fastrand::Rng::with_seed(seed);
    let field = ["QQ", "GF(2)", "QQ", "GF(101)", "QQ"][seed as usize % 5];
    let mut polynomial = || {
        let degree = random.usize(1..=3);
        let mut term = |_| {
            let degree = if is_homogeneous { degree } else { random.usize(0..=degree) };
            let factors: String = (0..degree).map(|_| ["*x", "*y", "*z"][random.usize(0..3)]).collect();
            format!("({}){factors}", [1, -1, 3, -2][random.usize(0..4)])
        };
        (0..3).map(&mut term).collect::<Vec<_>>().join(" + ")
    };
    let mut made = system(&format!("ring {field}[x, y, z]\n{}\n{}", polynomial(), polynomial()));
    if seed % 2 == 1 {
        let first = made.polynomials[0].clone();
        made.polynomials =
            [[0, 1, 2], [1, 2, 0], [2, 0, 1]].map(|images| random::permuted(&first, &images)).into();
    }
    made
}

fn holds(cone: &FanCone, weight: &[Natural]) -> bool {
    let value =
        |row: &Vec<Integer>| row.iter().zip(weight).map(|(a, w)| a * Integer::from(w)).sum::<Integer>();
    cone.facets.as_ref().unwrap().iter().all(|row| value(row) > 0)
}

fn texts(system: &System, basis: &[Polynomial]) -> BTreeSet<String> {
    basis.iter().map(|f| system.ring.display(f).to_string()).collect()
}

/// The reduced basis by the engines, if it is finished.
fn basis_at(system: &System, kind: FanKind, weight: &[Natural]) -> Option<BTreeSet<String>> {
    let (ring, generators, control) = (&system.ring, &system.polynomials, Control::new());
    let order = TermOrder::weight(weight.iter().cloned());
    let FanKind::Sagbi(limit) = kind else {
        return Some(texts(
            system,
            &termorder_groebner::groebner_basis(ring, generators, &order, &control).unwrap(),
        ));
    };
    let found =
        termorder_subduction::complete(ring, generators, &order, &CompletionOptions::up_to(limit), &control);
    found.map(|found| found.complete.then(|| texts(system, &found.basis))).unwrap()
}

fn check_fan(system: &System, kind: FanKind) {
    let (shown, (cones, summary)) = (show(system), walk(system, &asked(kind, |_| {})));
    let own = |cone: &FanCone| cone.basis.as_ref().map(|basis| texts(system, basis));
    assert!(cones.iter().all(|cone| own(cone) == basis_at(system, kind, &cone.weight)), "{shown}");
    assert_eq!(
        walk(system, &asked(kind, |o| o.is_plain = true)),
        (cones.clone(), summary.clone()),
        "{shown}"
    );
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..10 {
        let weight: Vec<Natural> =
            system.ring.names().iter().map(|_| random.u64(1..1 << 40).into()).collect();
        let homes: Vec<_> = cones.iter().filter(|cone| holds(cone, &weight)).map(own).collect();
        assert_eq!(homes, [basis_at(system, kind, &weight)], "{shown}");
    }
    for class in detect(system, if kind == FanKind::Groebner { GB } else { SAGBI }, &options(|_| {})).0 {
        // The leading monomials of the generators span the initial ideal or algebra, so they hold its generators.
        let leads = |list: &[Polynomial], weight: &[Natural]| -> BTreeSet<Vec<u32>> {
            let order = TermOrder::weight(weight.iter().cloned());
            list.iter().filter_map(|f| Some(f.leading_exponents(&order)?.to_vec())).collect()
        };
        let home = cones.iter().find(|cone| holds(cone, &class.weight)).expect(&shown);
        let wanted = leads(&system.polynomials, &class.weight);
        assert!(leads(home.basis.as_ref().unwrap(), &home.weight).is_subset(&wanted), "{shown}");
    }
    let figures = |s: &FanSummary| (s.count, s.unfinished, s.sizes);
    for scalings in [false, true] {
        let (_, orbits) =
            walk(system, &asked(kind, |o| (o.symmetry, o.scalings) = (Symmetry::Orbits, scalings)));
        assert_eq!(
            (figures(&orbits), orbits.universal_size),
            (figures(&summary), summary.universal_size),
            "{shown}"
        );
    }
    let (fewest, counted) = walk(system, &asked(kind, |o| o.goal = FanGoal::Smallest));
    assert_eq!(figures(&counted), figures(&summary), "{shown}");
    assert_eq!(
        fewest.iter().find_map(|cone| cone.basis.as_ref()).map(Vec::len),
        summary.sizes.map(|(a, _)| a)
    );
}

#[test]
fn random_groebner_fans_are_right() {
    (0..120).for_each(|seed| check_fan(&small(seed, seed % 3 == 0), FanKind::Groebner));
}

#[test]
fn random_sagbi_fans_are_right() {
    (0..40).for_each(|seed| check_fan(&small(seed, true), FanKind::Sagbi(6)));
}

#[test]
fn large_exponents_and_many_variables_take_the_plain_way() {
    let sum = (1..70).fold("x0".to_owned(), |sum, i| format!("{sum}*x{i}"));
    for text in ["x^5000 - y, y^2 - z", "x^90 - y, y^90 - z, z^9 - w", &format!("{sum} - y^2, y - z")] {
        check_fan(&system(text), FanKind::Groebner);
    }
}

#[test]
fn a_sagbi_fan_needs_no_grading() {
    let system = system("x + y + z + 1, x*y + x*z + y*z + x + y + z, x*y*z + 2");
    check_fan(&system, FanKind::Sagbi(8));
    assert_eq!(walk(&system, &asked(FanKind::Sagbi(8), |_| {})).1.count, 6);
}

/// Runs each job at once, on a new worker.
#[derive(Default)]
struct Forgetful {
    problem: Vec<u8>,
    results: Vec<(u64, Option<Vec<u8>>)>,
}

impl Cluster for Forgetful {
    fn begin(&mut self, problem: &[u8]) -> std::io::Result<()> {
        self.problem = problem.to_vec();
        Ok(())
    }

    fn capacity(&mut self) -> std::io::Result<usize> {
        Ok(3)
    }

    fn submit(&mut self, id: u64, job: Vec<u8>) -> std::io::Result<()> {
        let control = Control::new();
        self.results.push((
            id,
            Some(ClusterWorker::new(&self.problem, &control).unwrap().run(&job, &control).unwrap()),
        ));
        Ok(())
    }

    fn wait(&mut self, _: std::time::Duration) -> std::io::Result<Vec<(u64, Option<Vec<u8>>)>> {
        Ok(std::mem::take(&mut self.results))
    }
}

#[test]
fn threads_clusters_and_checkpoints_change_nothing() {
    let (curve, options) = (example("normal-curve-5"), asked(FanKind::Groebner, |_| {}));
    let on = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let whole = on(1).install(|| walk(&curve, &options));
    assert_eq!(whole.1.count, 356);
    assert_eq!(on(4).install(|| walk(&curve, &options)), whole);

    let (mut cluster, mut run) = (Forgetful::default(), Run::default());
    run.cluster = Some(&mut cluster);
    assert_eq!(walk_with(&curve, &options, run), whole);

    let (mut saved, mut seen) = (Vec::new(), 0);
    let mut save = |bytes: &[u8]| {
        saved = bytes.to_vec();
        Ok(())
    };
    let mut run = Run::default();
    run.save = Some(&mut save);
    let broken = fan(&curve.ring, &curve.polynomials, &options, run, &Control::new(), |_| {
        seen += 1;
        if seen < 20 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert!(!broken.unwrap().complete);
    let mut run = Run::default();
    run.resume = Some(&saved);
    assert_eq!(walk_with(&curve, &options, run), whole);
}

#[test]
fn degenerations_are_the_kernels_of_the_classes() {
    let control = Control::new();
    for system in (0..40).filter_map(random::symmetric).chain([example("gr-2-5"), system("ring QQ[x]\n0")]) {
        let (classes, _) = detect(&system, SAGBI, &options(|_| {}));
        let kernel = |class: &termorder_detect::Class| {
            let terms = system.polynomials.iter().zip(&class.leading_terms);
            let leads: Vec<_> = terms.filter_map(|(f, term)| Some(f.exponents((*term)?))).collect();
            let row = |i: usize| leads.iter().map(|lead| lead[i].into()).collect();
            let rows: Vec<Vec<Integer>> = (0..system.ring.variable_count()).map(row).collect();
            let basis = termorder_lattice::kernel(&rows, leads.len(), &control).unwrap();
            termorder_lattice::hermite_form(&basis, &control).unwrap()
        };
        let kernels: Vec<_> = classes.iter().map(kernel).collect();
        let found = toric_orbits(&system.ring, &system.polynomials, Run::default(), &control).unwrap();
        let count: u64 = found.orbits.iter().map(|orbit| orbit.orbit_size).sum();
        assert_eq!(count as usize, kernels.iter().collect::<BTreeSet<_>>().len(), "{}", show(&system));
        for orbit in found.orbits {
            let own = kernel(&orbit.class);
            assert_eq!(
                orbit.classes,
                kernels.iter().filter(|other| **other == own).count(),
                "{}",
                show(&system)
            );
        }
    }
}
