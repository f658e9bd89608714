//! One function for each `polytope` command. Of several polyhedra, each takes the hull or the Minkowski sum.

use std::io::Write;
use std::ops::ControlFlow;

use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};
use termorder_control::Control;
use termorder_poly::{Natural, Rational};
use termorder_polyhedra::cdd::Description;
use termorder_polyhedra::{Generators, Polyhedron};

use super::reading::check_same_space;
use super::shape::Shape;
use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::json::{Layout, exact};
use crate::listing::cells;
use crate::values::Weight;

/// The options of the commands of this module.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct PolytopeOptions {
    /// In the JSON, give the lengths of the lists in their place.
    pub count: bool,
}

/// The options of [`fan`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct FanOptions {
    /// In the JSON, give the lengths of the lists in their place.
    pub count: bool,
    /// Print the rays negated, which gives the inner normal fan.
    pub lightest: bool,
}

/// A polytope and its volumes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Volume {
    /// The polytope.
    #[serde(flatten)]
    pub shape: Shape,
    /// The Euclidean volume in the whole space, which is 0 for a flat polytope.
    #[serde(serialize_with = "exact")]
    pub volume: Rational,
    /// The volume in the affine hull, where a smallest lattice simplex has volume 1.
    #[serde(serialize_with = "exact")]
    pub lattice_volume: Rational,
    /// The square of the Euclidean volume in the affine hull.
    #[serde(serialize_with = "exact")]
    pub squared_relative_volume: Rational,
}

/// A polyhedron and its outer normal fan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fan {
    /// The polyhedron.
    pub shape: Shape,
    /// The primitive outer normal of each facet.
    pub rays: Vec<Weight>,
    /// A basis of the space that every cone contains.
    pub lineality: Vec<Weight>,
    /// For each vertex, the indices in `rays` of the rays of its cone.
    pub cones: Vec<Vec<usize>>,
}

/// A polyhedron and the numbers of its faces.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Faces {
    /// The polyhedron.
    #[serde(flatten)]
    pub shape: Shape,
    /// The number of faces of each dimension, from 0.
    pub f_vector: Vec<usize>,
}

/// A polytope and the number of its integer points.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PointCount {
    /// The polytope.
    #[serde(flatten)]
    pub shape: Shape,
    /// The number of its integer points.
    #[serde(serialize_with = "exact")]
    pub lattice_points: Natural,
}

/// The closed convex hull of the union.
///
/// # Errors
/// Unless [`check_same_space`] passes, and when stopped. The same holds for each function here.
pub fn hull(parts: &[Description], options: &PolytopeOptions, context: &Context) -> Result<Answer<Shape>> {
    context.run(|control| Ok(answer(hull_of(parts, options, control)?)))
}

/// The Minkowski sum.
///
/// # Errors
/// As for [`hull`].
pub fn sum(parts: &[Description], options: &PolytopeOptions, context: &Context) -> Result<Answer<Shape>> {
    context.run(|control| Ok(answer(Shape { polyhedron: sum_of(parts, control)?, count: options.count })))
}

/// The volumes of the hull.
///
/// # Errors
/// As for [`hull`], and if that is unbounded.
pub fn volume(parts: &[Description], options: &PolytopeOptions, context: &Context) -> Result<Answer<Volume>> {
    context.run(|control| {
        let shape = hull_of(parts, options, control)?;
        if !shape.polyhedron.is_bounded() {
            return Err(Error::refused("the polyhedron is unbounded, and only a polytope has a volume"));
        }
        let found = shape.polyhedron.volumes(control)?;
        let (volume, lattice_volume) = (found.euclidean, found.lattice);
        Ok(answer(Volume { shape, volume, lattice_volume, squared_relative_volume: found.squared_relative }))
    })
}

/// The normal fan of the Minkowski sum.
///
/// # Errors
/// As for [`hull`].
pub fn fan(parts: &[Description], options: &FanOptions, context: &Context) -> Result<Answer<Fan>> {
    context.run(|control| {
        let shape = Shape { polyhedron: sum_of(parts, control)?, count: options.count };
        let found = shape.polyhedron.normal_fan(control)?;
        let (rays, lineality) =
            (Weight::rows(found.rays, options.lightest), Weight::rows(found.lineality, false));
        Ok(answer(Fan { shape, rays, lineality, cones: found.cones }))
    })
}

/// The numbers of the faces of the hull.
///
/// # Errors
/// As for [`hull`].
pub fn faces(parts: &[Description], options: &PolytopeOptions, context: &Context) -> Result<Answer<Faces>> {
    context.run(|control| {
        let shape = hull_of(parts, options, control)?;
        Ok(answer(Faces { f_vector: shape.polyhedron.f_vector(control)?, shape }))
    })
}

/// The number of integer points in the hull.
///
/// # Errors
/// As for [`volume`].
pub fn count_points(parts: &[Description], context: &Context) -> Result<Answer<PointCount>> {
    context.run(|control| {
        let shape = bounded(hull_of(parts, &PolytopeOptions { count: true }, control)?)?;
        Ok(answer(PointCount { lattice_points: shape.polyhedron.count_lattice_points(control)?, shape }))
    })
}

/// Writes the integer points of the hull as they are found, as `json` or else one on each line, and counts them.
///
/// To have the points themselves, call [`Polyhedron::for_each_lattice_point`] on the [`hull`].
///
/// # Errors
/// As for [`volume`], and if `out` fails. A stop leaves a proper end to what was written.
pub fn write_points(
    parts: &[Description],
    json: bool,
    out: &mut (dyn Write + Send),
    context: &Context,
) -> Result<u64> {
    context.run(|control| {
        let shape = bounded(hull_of(parts, &PolytopeOptions::default(), control)?)?;
        let (mut line, mut written, mut count) = (Vec::new(), Ok(()), 0);
        if json {
            answer(&shape).open_json("lattice_points", &mut *out)?;
        }
        let searched = shape.polyhedron.for_each_lattice_point(control, |point| {
            let [opening, separator, closing] = match (json, count) {
                (true, 0) => ["[", ", ", "]"],
                (true, _) => [",\n  [", ", ", "]"],
                (false, _) => ["", " ", "\n"],
            };
            count += 1;
            line.clear();
            cells::text(&mut line, [opening]);
            cells::integers(&mut line, point, separator);
            cells::text(&mut line, [closing]);
            written = out.write_all(&line);
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written?;
        let ending = answer(()).cut_short_by(searched.err().map(Error::from));
        if json {
            ending.close_json(out)?;
        }
        ending.outcome().map(|()| count)
    })
}

fn answer<T>(value: T) -> Answer<T> {
    Answer { layout: Layout::default().with_rows_on_lines(), ..Answer::new(None, value) }
}

fn bounded(shape: Shape) -> Result<Shape> {
    let refusal = || Error::refused("the polyhedron is unbounded; integer points are found for polytopes");
    Some(shape).filter(|shape| shape.polyhedron.is_bounded()).ok_or_else(refusal)
}

fn hull_of(parts: &[Description], options: &PolytopeOptions, control: &Control) -> Result<Shape> {
    check_same_space(parts)?;
    if let [only] = parts {
        return Ok(Shape { polyhedron: only.polyhedron(control)?, count: options.count });
    }
    let mut union = Generators::new(parts[0].ambient_dimension());
    for part in parts {
        match part {
            Description::Generators(generators) => union.extend(generators)?,
            Description::Constraints(_) => union.extend(&part.polyhedron(control)?.to_generators())?,
        };
    }
    Ok(Shape { polyhedron: Polyhedron::from_generators(&union, control)?, count: options.count })
}

fn sum_of(parts: &[Description], control: &Control) -> Result<Polyhedron> {
    check_same_space(parts)?;
    parts[1..].iter().try_fold(parts[0].polyhedron(control)?, |sum, summand| {
        Ok(sum.minkowski_sum(&summand.polyhedron(control)?, control)?)
    })
}

impl Serialize for Fan {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a> {
            #[serde(flatten)]
            shape: &'a Shape,
            fan: Lists<'a>,
        }
        Fields { shape: &self.shape, fan: Lists(self) }.serialize(serializer)
    }
}

/// The lists of a fan, or their lengths.
struct Lists<'a>(&'a Fan);

impl Serialize for Lists<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Fan { shape, rays, lineality, cones } = self.0;
        if shape.count {
            return serializer.collect_map([
                ("rays", rays.len()),
                ("lineality", lineality.len()),
                ("cones", cones.len()),
            ]);
        }
        let mut fields = serializer.serialize_map(Some(3))?;
        fields.serialize_entry("rays", rays)?;
        fields.serialize_entry("lineality", lineality)?;
        fields.serialize_entry("cones", cones)?;
        fields.end()
    }
}
