//! `polytope equivalent`

use serde::{Deserialize, Serialize};
use termorder_control::Control;
use termorder_poly::Rational;
use termorder_polyhedra::LatticePolytope;
use termorder_polyhedra::cdd::Description;

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::json::exact;
use crate::message::Message;

/// The options of [`equivalent`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct EquivalenceOptions {
    /// Take the lattice of all integer points in each affine hull, and not the one that the given points span.
    pub unimodular: bool,
}

/// Whether two lattice polytopes are equivalent.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Equivalence {
    /// The verdict.
    pub equivalent: bool,
    /// Whether the lattices were those of all integer points.
    pub unimodular: bool,
    /// If they are equivalent, `matrix * x + translation` takes the first to the second.
    #[serde(serialize_with = "exact")]
    pub matrix: Option<Vec<Vec<Rational>>>,
    /// See `matrix`.
    #[serde(serialize_with = "exact")]
    pub translation: Option<Vec<Rational>>,
}

/// Whether an affine map takes one polytope to the other, and is a bijection between their lattices.
///
/// The lattice of each is the one that its given points span. If either is given by inequalities, or `options` say so, both
/// have the lattice of all integer points in their affine hull. The two spaces may have different dimensions.
///
/// # Errors
/// Unless there are two polytopes that are not empty and have their vertices in their lattices; and when stopped.
pub fn equivalent(
    parts: &[Description],
    options: &EquivalenceOptions,
    context: &Context,
) -> Result<Answer<Equivalence>> {
    let [first, second] = parts else {
        return Err(Error::refused(format!("expected two polytopes, but found {}", parts.len())));
    };
    let unimodular =
        options.unimodular || parts.iter().any(|part| !matches!(part, Description::Generators(_)));
    context.run(|control| {
        let first = lattice_polytope(first, "first", unimodular, control)?;
        let second = lattice_polytope(second, "second", unimodular, control)?;
        if [&first, &second].iter().any(|polytope| polytope.lattice_index().is_none_or(|index| *index != 1u32)) {
            let spanned = "the lattices are those that the points span, which here differ from those of all integer points; ";
            context.note(Message::from(spanned).option("unimodular").then(" takes the latter"));
        }
        let (matrix, translation) = first.equivalence(&second, control)?.map(|map| (map.matrix, map.translation)).unzip();
        Ok(Answer::new(None, Equivalence { equivalent: matrix.is_some(), unimodular, matrix, translation }))
    })
}

fn lattice_polytope(
    part: &Description,
    name: &str,
    unimodular: bool,
    control: &Control,
) -> Result<LatticePolytope> {
    if let (Description::Generators(given), false) = (part, unimodular)
        && given.rays().is_empty()
        && given.lines().is_empty()
        && let points @ [_, ..] = &given.points()[..]
    {
        return Ok(LatticePolytope::spanned_by(points, control)?);
    }
    let polyhedron = part.polyhedron(control)?;
    LatticePolytope::with_integer_points(&polyhedron, control)?.ok_or_else(|| {
        let fault = match (polyhedron.is_empty(), polyhedron.is_bounded()) {
            (true, _) => "is empty",
            (_, false) => "is unbounded",
            _ => "has a vertex that is no integer point",
        };
        Error::refused(format!("the {name} polyhedron {fault}, so it is no lattice polytope"))
    })
}
