//! Finds every term order for which polynomials are a Gröbner or a SAGBI basis.
//!
//! Two term orders are in one *class* if they give each generator the same leading term, and the verdict is
//! the same throughout a class. A [`Detector`] lists or counts the classes that pass, exactly. A [`Ranker`]
//! orders all classes by how near they come. The module [`paper`] has the same two algorithms in their plain form.
//!
//! ```
//! use termorder_detect::{Control, Detector, Field, Options, Question, Ring, SagbiCriterion};
//!
//! let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
//! let conic = [ring.parse("x^2 + y^2")?, ring.parse("x*y")?, ring.parse("y^2")?];
//! let (question, control) = (Question::Sagbi(SagbiCriterion::Auto), Control::new());
//! let detector = Detector::new(&ring, &conic, question, &Options::default(), &control)?;
//! let (classes, summary) = detector.collect(&control)?;
//! assert_eq!(classes.len(), 1);
//! assert_eq!(classes[0].weight, [2u32, 1]);
//! assert_eq!(summary.universal, Some(false));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certificate;
mod class_cone;
mod cluster_worker;
mod conditions;
mod degeneration;
mod detection;
mod detector;
mod error;
mod estimate;
mod extension;
mod fan;
mod format1;
pub mod grading;
mod invariants;
mod listing;
mod options;
pub mod paper;
mod plan;
mod problem;
mod ranking;
mod residues;
mod run;
mod search;
mod split;
mod summary;
mod symmetry;
mod tree;
mod tuning;
mod valuation;
mod verdict;
mod wire;

pub use certificate::{
    Draft, certify, certify_over, certify_unless_hard, prove, prove_claim, prove_claim_over,
};
pub use class_cone::class_cone;
pub use cluster_worker::ClusterWorker;
pub use degeneration::{
    Body, Degeneration, Slice, ToricOrbit, ToricOrbits, Tropical, TropicalCone, body, body_over, slice,
    toric_orbits, toric_orbits_over, tropical, tropical_cone,
};
pub use detector::Detector;
pub use error::Error;
pub use estimate::{Estimate, Likely};
pub use fan::{FanCone, FanGoal, FanKind, FanOptions, FanSummary, fan, fan_over};
pub use invariants::{InvariantRing, PermutationGroup, group_of_invariant_ring, invariant_ring};
pub use options::{Class, Goal, Options, Question, Summary, Symmetry};
pub use ranking::{Measure, Place, RankBy, Ranker};
pub use run::{Cluster, Run};
pub use termorder_control::{Control, Progress, Stopped};
pub use termorder_extension::{Conditions, ExtendedSystem};
pub use termorder_groebner::{GroebnerCriterion, HilbertSeries};
pub use termorder_poly::{Field, Integer, Natural, Polynomial, Rational, Ring, TermOrder};
pub use termorder_polyhedra::Polyhedron;
pub use termorder_subduction::{Completion, CompletionOptions, Obstruction, SagbiCriterion};
pub use termorder_verify::format::Certificate;
pub use tuning::Tuning;
pub use valuation::{LeadingMonomials, ValuedGenerators, ValuedObstruction};
