//! Gröbner and SAGBI basis detection, and what follows from it: one function for each command of termorder.
//!
//! ```
//! use termorder::{BodyOptions, CompleteOptions, Context, OrderOptions};
//!
//! let context = Context::new();
//! let script = "R = QQ[x, y, z]; F = {x + y + z, x^2 + y^2 + z^2, x^3 + y^3 + z^3}";
//! let input = termorder::read(script, &Default::default(), &context)?;
//!
//! // No term order makes the power sums a SAGBI basis, so take an order that comes nearest.
//! assert_eq!(termorder::sagbi(&input, &Default::default(), &context)?.count, 0);
//! let ranking = termorder::rank(&input, &Default::default(), &context)?;
//! let best = OrderOptions::from(&ranking.orders[0]);
//!
//! let completed = termorder::complete(&input, &CompleteOptions::from(best.clone()), &context)?;
//! assert!(completed.is_complete());
//! assert_eq!(completed.basis.polynomials()?[2], input.ring().parse("x*y*z")?);
//!
//! let body = termorder::body(&input, &BodyOptions::from(best), &context)?;
//! assert_eq!((body.vertices.len(), body.volume.to_string()), (3, "1/12".into()));
//! # Ok::<(), termorder::Error>(())
//! ```
//!
//! Every command has the same form: `f(&input, &options, &context)` gives an [`Answer`].
//!
//! - The [`Input`] comes from [`read`], from [`example`], or from a [`System`] that you build.
//! - Options start from `default()`, and can be deserialised from one flat object of keywords.
//! - The [`Context`] holds the time limit, the threads and the listeners for progress and notes.
//! - An [`Answer`] dereferences to its typed result, and serialises to the JSON of the command line. If a limit
//!   was reached after a part was found, it holds that part, and [`Answer::outcome`] says so.
//!
//! | Question | Functions |
//! |---|---|
//! | For which term orders is this a basis? | [`classes`], [`gb`], [`sagbi`], [`rank`]; [`Search`] for long lists |
//! | For one order: the ideal | [`check_gb`], [`groebner`], [`hilbert`] |
//! | For one order: the algebra | [`check_sagbi`], [`complete`], [`subduce`], [`member`], [`relations`] |
//! | Every basis at once | [`fan_gb`], [`fan_sagbi`]; [`FanWalk`] for long lists |
//! | Degenerations | [`body`], [`tropical`], [`degenerations`] |
//! | Permutation groups | [`invariants`] |
//! | Solving systems | [`homotopy`] |
//! | Polyhedra | [`polytope`] |
//! | Proofs | [`Search::certificate`], [`verify`] |
//! | Any command by its name, for bindings | [`dispatch`] |
//!
//! The feature `export` adds the module of that name, and `picture` adds `plot`. Both are on by default. The
//! engines themselves are in [`libraries`].

mod answer;
mod certificate;
mod commands;
mod context;
mod dispatch;
mod error;
mod exact;
#[cfg(feature = "export")]
pub mod export;
mod fan;
mod input;
mod json;
pub mod listing;
mod message;
mod no_finite_basis;
#[cfg(feature = "picture")]
mod picture;
pub mod polytope;
mod search;
pub mod text;
mod values;

pub use answer::Answer;
pub use certificate::Certifiable;
pub use commands::*;
pub use context::Context;
pub use dispatch::{Request, command_names, dispatch};
pub use error::{Error, ErrorKind, Result};
pub use fan::{Fan, FanBasis, FanOptions, FanWalk, UnfinishedCone, fan_gb, fan_sagbi};
pub use input::{ChosenOrder, Input, InputOptions, Numbers, OrderOptions, read};
pub use message::Message;
pub use no_finite_basis::NoFiniteBasis;
#[cfg(feature = "picture")]
pub use picture::plot;
pub use search::{
    CertificateFormat, Criterion, DetectOptions, Detection, Estimate, Order, RankOptions, Run, Search,
    SearchOptions, Standing,
};
pub use termorder_control::{Control, Progress, Stopped};
pub use termorder_detect::{Class, Cluster, ClusterWorker, Draft, Likely, Measure, RankBy};
pub use termorder_groebner::HilbertSeries;
pub use termorder_poly::extension::{AnyField, ExtendedPolynomial, ExtendedSystem, Extension};
pub use termorder_poly::{
    Field, Integer, MAX_INPUT_BYTES, Natural, Polynomial, Rational, ReadError, Ring, System, TermOrder,
};
pub use termorder_polyhedra::Polyhedron;
pub use values::{Element, Polynomials, Weight};

/// The crates that do the work, for what the commands do not offer.
pub mod libraries {
    pub use termorder_polyhedra::lattice;
    pub use {
        termorder_control as control, termorder_detect as detect, termorder_extension as extension,
        termorder_groebner as groebner, termorder_homotopy as homotopy, termorder_poly as poly,
        termorder_polyhedra as polyhedra, termorder_subduction as subduction, termorder_verify as verify,
    };
}
