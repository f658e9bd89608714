//! Reads a polyhedron from a file of cdd or lrs, or from the JSON that a command has printed.

use serde::Deserialize;
use serde_json::value::RawValue;
use termorder_poly::Rational;
use termorder_polyhedra::Generators;
use termorder_polyhedra::cdd::{self, Description};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::input::rational;

/// The most characters of a number in JSON.
const LONGEST_NUMBER: usize = 200_000;

/// Reads an `.ext` or `.ine` file, or the JSON of `body`, `tropical` or a `polytope` command.
///
/// # Errors
/// If the text is none of these, or passes a limit on size, and when stopped.
pub fn read(text: impl AsRef<[u8]>, context: &Context) -> Result<Description> {
    let text = termorder_poly::decode_text(text.as_ref())?;
    if text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        return from_json(&text, context).map(Description::Generators);
    }
    let file = cdd::read(&text, context.control()).map_err(|error| match error {
        cdd::ReadError::Stopped(stopped) => Error::Stopped(stopped),
        other => Error::refused(other.to_string()),
    })?;
    for option in &file.ignored_options {
        context.note(format!("the option `{option}` is ignored"));
    }
    Ok(file.description)
}

/// Checks that there is a description, and that all lie in the space of the first.
///
/// # Errors
/// If not.
pub fn check_same_space(descriptions: &[Description]) -> Result {
    let mut dimensions = descriptions.iter().map(Description::ambient_dimension);
    let first = dimensions.next().ok_or_else(|| Error::refused("no polyhedron was given"))?;
    match dimensions.find(|&other| other != first) {
        Some(other) => {
            Err(Error::refused(format!("the space has dimension {other}, but {first} in the first file")))
        }
        None => Ok(()),
    }
}

/// Rows of numbers as they are written, since an integer may have any size.
type Rows<'a> = Vec<Vec<&'a RawValue>>;

#[derive(Deserialize)]
struct Printed<'a> {
    ambient_dimension: Option<usize>,
    #[serde(borrow)]
    vertices: Option<Rows<'a>>,
    /// A body has these beside its vertices, and they span its lattice.
    #[serde(borrow)]
    points: Option<Rows<'a>>,
    #[serde(borrow)]
    lattice_index: Option<&'a RawValue>,
    #[serde(borrow)]
    rays: Option<Rows<'a>>,
    #[serde(borrow)]
    lineality: Option<Rows<'a>>,
    complete: Option<bool>,
}

fn from_json(text: &str, context: &Context) -> Result<Generators> {
    let printed: Printed = serde_json::from_str(text)
        .map_err(|error| Error::refused(format!("the JSON has no lists of vertices and rays: {error}")))?;
    let is_body = printed.lattice_index.is_some() && printed.vertices.is_some();
    let points = if is_body && printed.points.is_some() { &printed.points } else { &printed.vertices };
    let lists = [points, &printed.rays, &printed.lineality];
    let length = lists.iter().find_map(|list| list.as_ref()?.first().map(Vec::len));
    // A stated dimension counts only for the empty set, and costs no more memory than the text has bytes.
    let dimension = length.or(printed.ambient_dimension.filter(|&stated| stated <= text.len().max(10_000)));
    let Some(dimension) = dimension.filter(|_| printed.vertices.is_some() || printed.rays.is_some()) else {
        return Err(Error::refused(
            "the JSON has no `vertices` and no `rays`, so it describes no polyhedron",
        ));
    };
    if printed.complete == Some(false) {
        context.note("the JSON is from a command that was not finished, so a body in it is an inner bound");
    }
    let mut generators = Generators::new(dimension);
    if printed.vertices.is_none() {
        generators.point(&vec![Rational::from(0); dimension])?;
    }
    for (list, add) in lists.into_iter().zip([Generators::point, Generators::ray, Generators::line]) {
        for row in list.iter().flatten() {
            context.control().check()?;
            add(&mut generators, &row.iter().map(|entry| number(entry.get())).collect::<Result<Vec<_>>>()?)?;
        }
    }
    Ok(generators)
}

fn number(text: &str) -> Result<Rational> {
    let number = (text.len() <= LONGEST_NUMBER).then(|| rational(text.trim_matches('"'))).flatten();
    number.ok_or_else(|| {
        Error::refused(format!("the JSON has {text:.40} where an integer or a fraction belongs"))
    })
}
