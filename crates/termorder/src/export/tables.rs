//! Results that consist of numbers alone, such as polyhedra, in each format.

use std::io::Write;

use malachite::base::num::arithmetic::traits::Lcm;
use termorder_poly::{Integer, Natural, Rational};
use termorder_polyhedra::Polyhedron;

use super::format::{Format, Language, comment, csv_text};
use super::latex;
use crate::context::Context;
use crate::error::Result;
use crate::polytope::{Equivalence, Faces, Fan, MixedVolume, Shape, Volume};
use crate::text::joined;
use crate::values::Weight;

/// What the rows of a table are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rows {
    /// Vectors of rational numbers.
    Points,
    /// Vectors of integers.
    Vectors,
    /// Lists of places in another table, counted from 0 here and as each system counts in its script.
    Places,
}

struct Table {
    /// Its name in a script, and in the first column of CSV.
    name: &'static str,
    label: &'static str,
    caption: &'static str,
    kind: Rows,
    rows: Vec<Vec<Rational>>,
}

/// The tables of a result of a `polytope` command. It is made from a reference to the result.
pub struct Tables {
    tables: Vec<Table>,
    /// The dimension of the space, if the first three tables generate a polyhedron that is not empty.
    generates: Option<usize>,
}

fn rational<R: AsRef<[Integer]>>(rows: impl IntoIterator<Item = R>) -> Vec<Vec<Rational>> {
    rows.into_iter().map(|row| row.as_ref().iter().map(Rational::from).collect()).collect()
}

impl Tables {
    const NONE: Self = Self { tables: Vec::new(), generates: None };

    fn with(
        mut self,
        [name, label, caption]: [&'static str; 3],
        kind: Rows,
        rows: Vec<Vec<Rational>>,
    ) -> Self {
        self.tables.push(Table { name, label, caption, kind, rows });
        self
    }

    /// The integer points of a polytope.
    ///
    /// # Errors
    /// If it is unbounded, and when stopped.
    pub fn lattice_points(polytope: &Polyhedron, context: &Context) -> Result<Self> {
        let mut points = Vec::new();
        context.run(|control| {
            Ok(polytope.for_each_lattice_point(control, |point| {
                points.extend(rational([point]));
                std::ops::ControlFlow::Continue(())
            })?)
        })?;
        Ok(Self::NONE.with(["X", "point", "The integer points"], Rows::Vectors, points))
    }

    /// Writes the tables. `heading` is a sentence, and becomes a comment or a note.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, format: Format, heading: &str, out: &mut dyn Write, context: &Context) -> Result {
        if let Some(language) = format.language() {
            writeln!(out, "{}", comment(language.comment(), heading))?;
            for Table { name, caption, kind, rows, .. } in &self.tables {
                writeln!(out, "{} {caption}.", language.comment())?;
                write_rows(language, name, rows, *kind, out)?;
            }
            return self.generates.map_or(Ok(()), |dimension| write_polyhedron(language, dimension, out));
        }
        if format == Format::Latex {
            writeln!(out, "{}", comment("%", heading))?;
            for table in self.tables.iter().filter(|table| !table.rows.is_empty()) {
                let lines = table.rows.iter().map(|row| format!("({})", joined(row, ", ")));
                writeln!(out, "% {}.\n{}", table.caption, latex::display(lines))?;
            }
            return Ok(());
        }
        context.note(heading);
        let width = self.tables.iter().flat_map(|table| &table.rows).map(Vec::len).max().unwrap_or(0);
        let headings = ["kind".into()].into_iter().chain((1..=width).map(|place| format!("entry {place}")));
        writeln!(out, "{}", joined(headings.map(csv_text), ","))?;
        for Table { label, rows, .. } in &self.tables {
            for row in rows {
                let cells =
                    (0..width).map(|place| row.get(place).map_or(",".into(), |entry| format!(",{entry}")));
                writeln!(out, "\"{label}\"{}", cells.collect::<String>())?;
            }
        }
        Ok(())
    }
}

impl From<&Shape> for Tables {
    fn from(Shape { polyhedron, .. }: &Shape) -> Self {
        const FACETS: &str = "The facets, where (b, a) stands for b + a.x >= 0";
        const EQUATIONS: &str = "The equations, where (b, a) stands for b + a.x = 0";
        let generates = (!polyhedron.is_empty()).then(|| polyhedron.ambient_dimension()).filter(|&n| n > 0);
        (Self { generates, ..Self::NONE })
            .with(["V", "vertex", "The vertices"], Rows::Points, polyhedron.vertices())
            .with(["C", "ray", "The rays"], Rows::Vectors, rational(polyhedron.rays()))
            .with(["L", "line", "The lines"], Rows::Vectors, rational(polyhedron.lineality()))
            .with(["H", "facet", FACETS], Rows::Vectors, rational(polyhedron.facets()))
            .with(["E", "equation", EQUATIONS], Rows::Vectors, rational(polyhedron.equations()))
    }
}

impl From<&Equivalence> for Tables {
    fn from(found: &Equivalence) -> Self {
        let Some((matrix, translation)) = found.matrix.clone().zip(found.translation.clone()) else {
            return Self::NONE;
        };
        let linear =
            Self::NONE.with(["A", "matrix", "The rows of the matrix of the map"], Rows::Points, matrix);
        linear.with(["B", "translation", "Its translation"], Rows::Points, vec![translation])
    }
}

impl From<&Volume> for Tables {
    fn from(found: &Volume) -> Self {
        let volumes = vec![vec![found.volume.clone(), found.lattice_volume.clone()]];
        Self::from(&found.shape).with(
            ["N", "volumes", "The Euclidean and the lattice volume"],
            Rows::Points,
            volumes,
        )
    }
}

impl From<&Faces> for Tables {
    fn from(found: &Faces) -> Self {
        let counts = found.f_vector.iter().map(|&count| Rational::from(count)).collect();
        let rows = if found.f_vector.is_empty() { Vec::new() } else { vec![counts] };
        Self::from(&found.shape).with(
            ["N", "f-vector", "The number of faces of each dimension"],
            Rows::Vectors,
            rows,
        )
    }
}

impl From<&Fan> for Tables {
    fn from(fan: &Fan) -> Self {
        let printed = |rows: &[Weight]| rational(rows.iter().map(Weight::printed));
        let cones =
            fan.cones.iter().map(|cone| cone.iter().map(|&ray| Rational::from(ray)).collect()).collect();
        Self::NONE
            .with(["C", "ray", "The rays of the fan"], Rows::Vectors, printed(&fan.rays))
            .with(["L", "line", "Its lineality"], Rows::Vectors, printed(&fan.lineality))
            .with(["M", "cone", "The maximal cones, as places among the rays"], Rows::Places, cones)
    }
}

impl From<&MixedVolume> for Tables {
    fn from(found: &MixedVolume) -> Self {
        const CELLS: &str =
            "The vertices of the mixed cells, each after the numbers of its cell and its polytope";
        let volume = vec![vec![found.mixed_volume.clone()]];
        let tables = Self::NONE.with(["N", "mixed volume", "The mixed volume"], Rows::Points, volume);
        let Some(cells) = &found.cells else { return tables };
        let mut rows = Vec::new();
        for (number, cell) in (1u64..).zip(cells) {
            for (polytope, simplex) in (1u64..).zip(&cell.simplices) {
                rows.extend(
                    simplex.iter().map(|point| [&[number.into(), polytope.into()], &point[..]].concat()),
                );
            }
        }
        tables.with(["M", "cell", CELLS], Rows::Points, rows)
    }
}

/// The object `P` of the tables `V`, `C` and `L`. Singular has none without a module that may be missing.
fn write_polyhedron(language: Language, dimension: usize, out: &mut dyn Write) -> Result {
    Ok(match language {
        Language::Macaulay2 => writeln!(
            out,
            "needsPackage \"Polyhedra\";\n\
             P = convexHull apply((V, C, L), X -> if #X == 0 then map(QQ^{dimension}, QQ^0, 0) else transpose matrix(QQ, X));"
        ),
        Language::Oscar => {
            writeln!(out, "P = convex_hull(V, isempty(C) ? nothing : C, isempty(L) ? nothing : L)")
        }
        Language::Singular => Ok(()),
    }?)
}

/// Prints a list of vectors. Singular has no fractions outside its ring, so there it is a matrix of integers, and
/// the row of a point begins with its denominator.
pub(super) fn write_rows(
    language: Language,
    name: &str,
    rows: &[Vec<Rational>],
    kind: Rows,
    out: &mut dyn Write,
) -> Result {
    let first_place = Rational::from(u8::from(kind == Rows::Places && language != Language::Macaulay2));
    let line = |row: &Vec<Rational>| {
        let entries = joined(row.iter().map(|entry| entry + &first_place), ", ");
        match (language, kind) {
            (Language::Macaulay2, _) => format!("\n  {{{entries}}}"),
            (Language::Oscar, _) => format!("\n  [{}]", entries.replace('/', "//")),
            (Language::Singular, Rows::Points) => {
                let scale =
                    row.iter().fold(Natural::from(1u32), |scale, entry| scale.lcm(entry.denominator_ref()));
                let scale = Rational::from(scale);
                format!(
                    "\n  {}",
                    joined([scale.clone()].into_iter().chain(row.iter().map(|entry| entry * &scale)), ", ")
                )
            }
            (Language::Singular, Rows::Vectors) => format!("\n  {entries}"),
            (Language::Singular, Rows::Places) => format!("\n  list({entries})"),
        }
    };
    let lines = joined(rows.iter().map(line), ",");
    let width = rows.first().map_or(0, |first| first.len() + usize::from(kind == Rows::Points));
    Ok(match language {
        Language::Macaulay2 => writeln!(out, "{name} = {{{lines}\n}};"),
        Language::Oscar => writeln!(out, "{name} = [{lines}\n]"),
        Language::Singular if kind == Rows::Places && !rows.is_empty() => {
            writeln!(out, "list {name} = list({lines});")
        }
        Language::Singular if width == 0 => writeln!(out, "list {name};"),
        Language::Singular => {
            if kind == Rows::Points {
                writeln!(out, "// Each row begins with the denominator of its other entries.")?;
            }
            writeln!(out, "bigintmat {name}[{}][{width}] ={lines};", rows.len())
        }
    }?)
}
