//! The `polytope` commands, on the files of cdd and lrs.

use std::io::Write;
use std::path::{Path, PathBuf};

use termorder::export::{Format, Tables};
use termorder::polytope::{
    self, Description, Equivalence, EquivalenceOptions, Fan, FanOptions, MixedVolume, MixedVolumeOptions,
    PolytopeOptions, Representation, Shape, Volume,
};
use termorder::text::{counted, grouped, joined};
use termorder::{Answer, Weight};

use crate::arguments::FormatArgs;
use crate::error::{Error, Result, with_flags};
use crate::session::Session;

macro_rules! example {
    ($command:literal) => {
        concat!(
            "Example:\n  echo 'V-representation begin 3 3 integer  1 0 0  1 2 0  1 0 1 end' | termorder polytope ",
            $command,
            " -"
        )
    };
}

/// Convex hulls, volumes, Minkowski sums and normal fans, on the .ext and .ine files of cdd and lrs
#[derive(clap::Args)]
#[command(after_help = example!("hull"))]
pub(crate) struct Args {
    #[command(subcommand)]
    task: Task,
}

#[derive(clap::Subcommand)]
enum Task {
    /// Facets from vertices, or vertices from inequalities; of several files, the hull of their union
    #[command(after_help = example!("hull"))]
    Hull(Converting),
    /// The Euclidean and the lattice volume; of several files, that of the hull of their union
    #[command(after_help = example!("volume"))]
    Volume(Files),
    /// The mixed volume, scaled so that standard simplices have 1
    #[command(after_help = example!("mixed-volume"))]
    MixedVolume(MixedArgs),
    /// The Minkowski sum of the files
    #[command(after_help = example!("sum"))]
    Sum(Converting),
    /// The outer normal fan; of several files, that of their Minkowski sum
    #[command(after_help = example!("fan"))]
    Fan(FanArgs),
    /// The number of faces of each dimension
    #[command(after_help = example!("faces"))]
    Faces(Files),
    /// The integer points
    #[command(after_help = example!("points"))]
    Points(Files),
    /// Whether an affine map takes one lattice polytope to another, and is a bijection between their lattices
    #[command(after_help = "\
Example:
  termorder body -e 'x^2, x*y, y^2' --json > a.json; termorder polytope equivalent a.json a.json")]
    Equivalent(EquivalentArgs),
}

#[derive(clap::Args)]
struct EquivalentArgs {
    /// Two .ext or .ine files, or the JSON of body or polytope; - is standard input
    #[arg(required = true, num_args = 2, value_names = ["A", "B"])]
    files: Vec<PathBuf>,
    /// Take the lattices of all integer points, and not those that the points of the files span
    #[arg(long)]
    unimodular: bool,
    #[command(flatten)]
    format: FormatArgs,
}

#[derive(clap::Args)]
struct Files {
    /// An .ext or .ine file, the JSON of body, tropical or polytope, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Give the lengths of the lists in their place
    #[arg(long, conflicts_with = "format")]
    count: bool,
    #[command(flatten)]
    format: FormatArgs,
}

#[derive(clap::Args)]
struct Converting {
    #[command(flatten)]
    input: Files,
    /// The file to print [default: for `hull` the other kind than the first file, for `sum` ext]
    #[arg(long, value_name = "KIND", conflicts_with = "format")]
    to: Option<Kind>,
}

#[derive(clap::Args)]
struct FanArgs {
    #[command(flatten)]
    input: Files,
    /// Negate the rays, which gives the inner normal fan
    #[arg(long)]
    lightest: bool,
}

#[derive(clap::Args)]
struct MixedArgs {
    #[command(flatten)]
    input: Files,
    /// How often each polytope is taken, such as 2,1 [default: once, or a single one as often as it must be]
    #[arg(long, value_name = "NUMBERS", value_delimiter = ',')]
    multiplicities: Option<Vec<usize>>,
    /// Also list the mixed cells
    #[arg(long, conflicts_with = "count")]
    cells: bool,
}

impl FanArgs {
    fn options(&self) -> FanOptions {
        let mut options = FanOptions::default();
        (options.count, options.lightest) = (self.input.count, self.lightest);
        options
    }
}

impl MixedArgs {
    fn options(&self) -> MixedVolumeOptions {
        let mut options = MixedVolumeOptions::default();
        (options.multiplicities, options.cells) = (self.multiplicities.clone(), self.cells);
        options
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// Vertices, rays and lines
    Ext,
    /// Inequalities and equations
    Ine,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let input = match &args.task {
        Task::Equivalent(args) => return equivalent(args, session),
        Task::Hull(Converting { input, .. })
        | Task::Sum(Converting { input, .. })
        | Task::Volume(input)
        | Task::Fan(FanArgs { input, .. })
        | Task::MixedVolume(MixedArgs { input, .. })
        | Task::Faces(input)
        | Task::Points(input) => input,
    };
    let format = session.format(&input.format)?;
    let (parts, context) = (&read_all(&input.files, session)?, &session.context());
    let mut options = PolytopeOptions::default();
    options.count = input.count;
    if let Some(format) = format {
        return export(&args.task, parts, format, session);
    }
    match args.task {
        Task::Hull(Converting { to, .. }) => {
            let other = matches!(parts[0], Description::Generators(_)).then_some(Kind::Ine);
            print_file(&polytope::hull(parts, &options, context)?, to.or(other), input.count, session)
        }
        Task::Sum(Converting { to, .. }) => {
            print_file(&polytope::sum(parts, &options, context)?, to, input.count, session)
        }
        Task::Volume(_) => {
            let found = polytope::volume(parts, &options, context)?;
            session.print(&found, |session| describe_volume(&found, session))
        }
        Task::MixedVolume(ref mixed) => {
            let found = polytope::mixed_volume(parts, &mixed.options(), context)?;
            session.print(&found, |session| describe_mixed_volume(&found, session))
        }
        Task::Fan(ref fan) => {
            let found = polytope::fan(parts, &fan.options(), context)?;
            session.print(&found, |session| describe_fan(&found, &fan.options(), session))
        }
        Task::Faces(_) => {
            let found = polytope::faces(parts, &options, context)?;
            let lines =
                found.f_vector.iter().enumerate().map(|(size, count)| format!("{size}: {}", grouped(count)));
            session.print(&found, |session| {
                writeln!(session, "{}", summary(&found.shape))?;
                section("Faces of each dimension", lines, session)
            })
        }
        Task::Points(_) if input.count => {
            let found = polytope::count_points(parts, context)?;
            let points = counted(&found.lattice_points, "integer point", "integer points");
            session.print(&found, |session| {
                Ok(writeln!(session, "{}\nIt holds {points}.", summary(&found.shape))?)
            })
        }
        Task::Equivalent(_) => unreachable!("it has been answered"),
        Task::Points(_) => {
            let json = session.wants_json();
            if polytope::write_points(parts, json, session, context)? == 0 && !json {
                session.note("there is no integer point");
            }
            Ok(())
        }
    }
}

/// Prints the result of `task` for another system.
fn export(task: &Task, parts: &[Description], format: Format, session: &mut Session) -> Result {
    let (options, context) = (&PolytopeOptions::default(), &session.context());
    let (tables, heading) =
        match task {
            Task::Hull(_) => polytope::hull(parts, options, context)
                .map(|found| (Tables::from(&*found), summary(&found)))?,
            Task::Sum(_) => polytope::sum(parts, options, context)
                .map(|found| (Tables::from(&*found), summary(&found)))?,
            Task::Volume(_) => polytope::volume(parts, options, context)
                .map(|found| (Tables::from(&*found), summary(&found.shape)))?,
            Task::Faces(_) => polytope::faces(parts, options, context)
                .map(|found| (Tables::from(&*found), summary(&found.shape)))?,
            Task::Fan(fan) => {
                let found = polytope::fan(parts, &fan.options(), context)?;
                (
                    Tables::from(&*found),
                    format!("{} {}", summary(&found.shape), fan_summary(&found, &fan.options())),
                )
            }
            Task::MixedVolume(mixed) => {
                let found = polytope::mixed_volume(parts, &mixed.options(), context)?;
                (Tables::from(&*found), format!("The mixed volume is {}.", found.mixed_volume))
            }
            Task::Equivalent(_) => unreachable!("it has been answered"),
            Task::Points(_) => {
                let found = polytope::count_points(parts, context)?;
                (Tables::lattice_points(&found.shape.polyhedron, context)?, summary(&found.shape))
            }
        };
    Ok(tables.write(format, &heading, session, context)?)
}

/// The two polytopes may lie in different spaces.
fn equivalent(args: &EquivalentArgs, session: &mut Session) -> Result {
    let (format, mut parts) = (session.format(&args.format)?, Vec::new());
    for path in args.files.chunks(1) {
        parts.extend(read_all(path, session)?);
    }
    let mut options = EquivalenceOptions::default();
    options.unimodular = args.unimodular;
    let found = polytope::equivalent(&parts, &options, &session.context())?;
    session.print(&found, |session| {
        let Equivalence { matrix, translation, unimodular, .. } = &*found;
        let lattices = if *unimodular { "of all integer points" } else { "that their points span" };
        let not = if found.equivalent { "" } else { "not " };
        let verdict = format!("The polytopes are {not}equivalent, in the lattices {lattices}.");
        if let Some(format) = format {
            let context = session.context();
            return Ok(Tables::from(&*found).write(format, &verdict, session, &context)?);
        }
        session.set_verdict(found.equivalent);
        writeln!(session, "{verdict}")?;
        let Some((matrix, translation)) = matrix.as_ref().zip(translation.as_ref()) else { return Ok(()) };
        let rows =
            matrix.iter().zip(translation).map(|(row, shift)| format!("{} | {shift}", joined(row, " ")));
        section("The rows of A | b, where A x + b takes the first to the second", rows, session)
    })
}

/// The files' rows, which all lie in one space. Notes and errors name their file.
fn read_all(paths: &[PathBuf], session: &mut Session) -> Result<Vec<Description>> {
    let mut parts = Vec::new();
    for path in paths {
        let name = if path == Path::new("-") { "standard input".into() } else { path.display().to_string() };
        let (bytes, outer) = (session.read_file(path)?, session.context());
        let context = outer.clone().with_notes(|note| outer.note(format!("{name}: {}", with_flags(note))));
        let added = polytope::read(bytes, &context).map(|part| parts.push(part));
        added
            .and_then(|()| polytope::check_same_space(&parts))
            .map_err(|error| Error::from(error).about(&name))?;
    }
    Ok(parts)
}

fn summary(shape: &Shape) -> String {
    let polyhedron = &shape.polyhedron;
    let space = format!("R^{}", polyhedron.ambient_dimension());
    let Some(dimension) = polyhedron.dimension() else { return format!("The empty set in {space}.") };
    let lines = polyhedron.lineality().len();
    let (vertex, vertices) =
        if lines == 0 { ("vertex", "vertices") } else { ("minimal face", "minimal faces") };
    let mut parts = vec![counted(polyhedron.vertex_count(), vertex, vertices)];
    parts.extend((polyhedron.ray_count() > 0).then(|| counted(polyhedron.ray_count(), "ray", "rays")));
    parts.extend((lines > 0).then(|| counted(lines, "line", "lines")));
    let kind = if polyhedron.is_bounded() { "A polytope" } else { "An unbounded polyhedron" };
    let facets = counted(polyhedron.facets().len(), "facet", "facets");
    format!("{kind} of dimension {dimension} in {space}, with {} and {facets}.", parts.join(", "))
}

/// A heading and its lines, if there are any.
fn section(heading: &str, lines: impl Iterator<Item = String>, session: &mut Session) -> Result {
    for (index, line) in lines.enumerate() {
        if index == 0 {
            writeln!(session, "\n{heading}:")?;
        }
        writeln!(session, "  {line}")?;
    }
    Ok(())
}

fn print_file(shape: &Answer<Shape>, kind: Option<Kind>, count: bool, session: &mut Session) -> Result {
    let representation = match kind {
        Some(Kind::Ine) => Representation::Constraints,
        // cdd and lrs refuse a table without rows.
        None if shape.polyhedron.is_empty() => Representation::Constraints,
        Some(Kind::Ext) | None => Representation::Generators,
    };
    session.print(shape, |session| match count {
        true => Ok(writeln!(session, "{}", summary(shape))?),
        false => Ok(write!(session, "* {}\n{}", summary(shape), shape.to_cdd(representation))?),
    })
}

fn describe_volume(found: &Volume, session: &mut Session) -> Result {
    writeln!(session, "{}\nEuclidean volume: {}", summary(&found.shape), found.volume)?;
    if !found.shape.polyhedron.is_empty() && found.volume == 0 {
        writeln!(session, "Euclidean volume in its affine hull: sqrt({})", found.squared_relative_volume)?;
    }
    Ok(writeln!(session, "Lattice volume: {}", found.lattice_volume)?)
}

fn describe_mixed_volume(found: &MixedVolume, session: &mut Session) -> Result {
    writeln!(session, "Mixed volume: {}", found.mixed_volume)?;
    let cells = found.cells.iter().flatten().map(|cell| {
        let simplices = cell.simplices.iter().map(|simplex| {
            format!("{{{}}}", joined(simplex.iter().map(|point| format!("({})", joined(point, ", "))), ", "))
        });
        format!("{}: {}", cell.volume, joined(simplices, " + "))
    });
    section("The mixed cells, each after its volume", cells, session)
}

fn fan_summary(fan: &Fan, options: &FanOptions) -> String {
    let side = if options.lightest { "inner" } else { "outer" };
    let (cones, lineality) = (counted(fan.cones.len(), "maximal cone", "maximal cones"), fan.lineality.len());
    let rays = counted(fan.rays.len(), "ray", "rays");
    format!("Its {side} normal fan has {cones}, {rays} and lineality of dimension {lineality}.")
}

fn describe_fan(fan: &Fan, options: &FanOptions, session: &mut Session) -> Result {
    writeln!(session, "{}\n{}", summary(&fan.shape), fan_summary(fan, options))?;
    if options.count {
        return Ok(());
    }
    let tuple = |vector: &Weight| format!("({})", joined(vector.printed(), ", "));
    section("Lineality", fan.lineality.iter().map(tuple), session)?;
    section(
        "Rays",
        fan.rays.iter().enumerate().map(|(index, ray)| format!("{index}: {}", tuple(ray))),
        session,
    )?;
    let cones = fan.cones.iter().zip(fan.shape.polyhedron.vertices());
    let cones =
        cones.map(|(cone, vertex)| format!("{{{}}} at ({})", joined(cone, ", "), joined(vertex, ", ")));
    section("The rays of the cone at each vertex", cones, session)
}
