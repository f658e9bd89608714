//! A polyhedron as each `polytope` command reports it.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use termorder_poly::{Integer, Rational};
use termorder_polyhedra::Polyhedron;
use termorder_polyhedra::cdd::{self, Representation};

use crate::json::Exact;

/// A polyhedron. It serialises with both of its descriptions, or with only the lengths of their lists.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shape {
    /// The polyhedron.
    pub polyhedron: Polyhedron,
    pub(super) count: bool,
}

impl Shape {
    /// The text of an `.ext` or `.ine` file.
    pub fn to_cdd(&self, representation: Representation) -> String {
        cdd::write(&self.polyhedron, representation)
    }
}

impl Serialize for Shape {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let polyhedron = &self.polyhedron;
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("ambient_dimension", &polyhedron.ambient_dimension())?;
        fields
            .serialize_entry("dimension", &polyhedron.dimension().map_or(-1, |dimension| dimension as i64))?;
        let vertices = polyhedron.homogeneous_vertices();
        match self.count {
            true => fields.serialize_entry("vertices", &vertices.len())?,
            false => fields
                .serialize_entry("vertices", &vertices.iter().map(|row| Vertex(row)).collect::<Vec<_>>())?,
        }
        for (key, rows) in [
            ("rays", &polyhedron.rays()[..]),
            ("lineality", &polyhedron.lineality()),
            ("facets", polyhedron.facets()),
            ("equations", polyhedron.equations()),
        ] {
            match self.count {
                true => fields.serialize_entry(key, &rows.len())?,
                false => fields.serialize_entry(key, &Exact(rows))?,
            }
        }
        fields.end()
    }
}

/// A denominator and the numerators over it. There may be millions, so they are written without a copy.
struct Vertex<'a>(&'a [Integer]);

struct Coordinate<'a> {
    numerator: &'a Integer,
    denominator: &'a Integer,
}

impl Serialize for Vertex<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(
            self.0[1..].iter().map(|numerator| Coordinate { numerator, denominator: &self.0[0] }),
        )
    }
}

impl Serialize for Coordinate<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match i64::try_from(self.numerator) {
            Ok(small) if *self.denominator == 1 => {
                serializer.serialize_str(itoa::Buffer::new().format(small))
            }
            _ => serializer.collect_str(&Rational::from_integers_ref(self.numerator, self.denominator)),
        }
    }
}
