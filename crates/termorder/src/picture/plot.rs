//! The `plot` commands: pictures of the classes of term orders, of a fan, or of a Newton-Okounkov body.
//!
//! The classes are drawn as their fan if it has at most three dimensions, and otherwise as the graph of neighbours.

use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};
use termorder_detect::FanKind;
use termorder_subduction::default_degree_limit;

use super::atlas::{Grouping, Subject};
use super::canvas::Drawing;
use crate::answer::Answer;
use crate::commands::{self, BodyOptions};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::fan::{self, FanOptions};
use crate::input::{ChosenOrder, Input};
use crate::search::DetectOptions;

/// The options of [`classes`], [`gb`] and [`sagbi`].
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct PlotOptions {
    /// Draw the graph of neighbouring orbits, however few classes there are.
    pub up_to_symmetry: bool,
    /// Draw orbits where the classes are too many, as is the default.
    pub symmetry: bool,
}

impl Default for PlotOptions {
    fn default() -> Self {
        Self { up_to_symmetry: false, symmetry: true }
    }
}

/// The options of [`fan_gb`] and [`fan_sagbi`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct FanPlotOptions {
    /// For a SAGBI fan, the degree limit of each completion.
    pub degree_limit: Option<u64>,
}

/// A picture.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture {
    /// For a body, the order that was taken.
    pub term_order: Option<ChosenOrder>,
    /// `fan`, `class-graph`, `orbit-graph` or `body`.
    pub kind: &'static str,
    /// What it shows, in one line.
    pub title: String,
    /// The whole SVG file.
    pub svg: String,
    /// The same as a `tikzpicture` for LaTeX.
    pub tikz: String,
    /// Where a client has saved it. If this is set, the JSON has it in place of `svg` and `tikz`.
    pub file: Option<String>,
    bare: [String; 2],
}

impl Picture {
    fn new(
        Drawing { kind, title, whole: [svg, tikz], bare }: Drawing,
        term_order: Option<ChosenOrder>,
    ) -> Self {
        Self { term_order, kind, title, svg, tikz, file: None, bare }
    }

    /// Leaves the title, the captions and the table out of [`Picture::svg`] and [`Picture::tikz`].
    pub fn make_bare(&mut self) {
        [self.svg, self.tikz] = self.bare.clone();
    }
}

impl Serialize for Picture {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        if let Some(order) = &self.term_order {
            fields.serialize_entry("term_order", order)?;
        }
        match &self.file {
            Some(file) => fields.serialize_entry("file", file)?,
            None => {
                fields.serialize_entry("svg", &self.svg)?;
                fields.serialize_entry("tikz", &self.tikz)?;
            }
        }
        fields.serialize_entry("kind", self.kind)?;
        fields.serialize_entry("title", &self.title)?;
        fields.end()
    }
}

/// All classes of term orders.
///
/// # Errors
/// [`Error::Limit`] if they are too many to draw, and when stopped.
pub fn classes(input: &Input, options: &PlotOptions, context: &Context) -> Result<Answer<Picture>> {
    draw(input, Subject::Classes, options, context)
}

/// The classes, with those marked for which the input is a Gröbner basis.
///
/// # Errors
/// As for [`classes`].
pub fn gb(input: &Input, options: &PlotOptions, context: &Context) -> Result<Answer<Picture>> {
    draw(input, Subject::Groebner, options, context)
}

/// The classes, with those marked for which the input is a SAGBI basis.
///
/// # Errors
/// As for [`classes`].
pub fn sagbi(input: &Input, options: &PlotOptions, context: &Context) -> Result<Answer<Picture>> {
    draw(input, Subject::Sagbi, options, context)
}

/// The Gröbner fan.
///
/// # Errors
/// [`Error::Limit`] if the cones are too many to draw, and when stopped.
pub fn fan_gb(input: &Input, options: &FanPlotOptions, context: &Context) -> Result<Answer<Picture>> {
    if options.degree_limit.is_some() {
        return Err(Error::option("degree_limit", "only a SAGBI fan has a degree limit"));
    }
    draw(input, Subject::Fan(FanKind::Groebner), &PlotOptions::default(), context)
}

/// The SAGBI fan, with its unfinished cones in grey.
///
/// # Errors
/// As for [`fan_gb`].
pub fn fan_sagbi(input: &Input, options: &FanPlotOptions, context: &Context) -> Result<Answer<Picture>> {
    let limit = options.degree_limit.unwrap_or_else(|| default_degree_limit(input.supports()));
    draw(input, Subject::Fan(FanKind::Sagbi(limit)), &PlotOptions::default(), context)
}

/// The Newton-Okounkov body, or at a limit its inner bound.
///
/// # Errors
/// As for [`body`](crate::body), and if its dimension is more than three.
pub fn body(input: &Input, options: &BodyOptions, context: &Context) -> Result<Answer<Picture>> {
    let body = commands::body(input, options, context)?;
    Ok(body.with_value(Picture::new(super::body::body(&body)?, Some(body.term_order.clone()))))
}

fn draw(
    input: &Input,
    subject: Subject,
    options: &PlotOptions,
    context: &Context,
) -> Result<Answer<Picture>> {
    let grouping = match (options.up_to_symmetry, options.symmetry) {
        (true, true) => Grouping::Orbits,
        (true, false) => return Err(Error::option("up_to_symmetry", "symmetries are switched off")),
        (false, true) => Grouping::BySize,
        (false, false) => Grouping::Classes,
    };
    let drawing = context.run(|control| super::classes::classes(input, subject, grouping, control))?;
    let picture = Picture::new(drawing, None);
    if !input.proper_extension().is_some_and(|system| system.field().has_parameters()) {
        return Ok(Answer::new(input, picture));
    }
    // The picture has the conditions of the count of what it shows.
    let search = DetectOptions { count: true, ..DetectOptions::default() };
    let walk = |degree_limit| FanOptions { count: true, degree_limit, ..FanOptions::default() };
    let conditions = match subject {
        Subject::Classes => commands::classes(input, &search, context)?.conditions,
        Subject::Groebner => commands::gb(input, &search, context)?.conditions,
        Subject::Sagbi => commands::sagbi(input, &search, context)?.conditions,
        Subject::Fan(FanKind::Sagbi(limit)) => fan::fan_sagbi(input, &walk(Some(limit)), context)?.conditions,
        Subject::Fan(_) => fan::fan_gb(input, &walk(None), context)?.conditions,
    };
    context.control().check()?;
    Ok(Answer { conditions, ..Answer::new(input, picture) })
}
