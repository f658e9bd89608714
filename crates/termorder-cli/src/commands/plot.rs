//! `termorder plot`

use std::io::Write;
use std::path::{Path, PathBuf};

use termorder::plot::{self, FanPlotOptions, Picture, PlotOptions};
use termorder::{Answer, Context, Input};

use super::body::BodyArgs;
use crate::arguments::InputArgs;
use crate::error::{Error, Result};
use crate::session::Session;

/// Draw the classes of term orders, a fan, or a Newton-Okounkov body, in SVG or TikZ
#[derive(clap::Args)]
#[command(after_help = "Example:\n  termorder plot sagbi -e 'x^2 + y^2, x*y, y^2' -o -")]
pub(crate) struct Args {
    #[command(subcommand)]
    kind: Kind,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// The classes, with those marked for which the input is a Gröbner basis
    #[command(after_help = "Example:\n  termorder plot gb -e 'y - x^2, z - x^3' -o -")]
    Gb(ClassArgs),
    /// The classes, with those marked for which the input is a SAGBI basis
    #[command(after_help = "Example:\n  termorder plot sagbi -e 'x^2 + y^2, x*y, y^2' -o -")]
    Sagbi(ClassArgs),
    /// All classes of term orders
    #[command(after_help = "Example:\n  termorder plot classes -e 'x + y + z, x*y + z^3' -o -")]
    Classes(ClassArgs),
    /// The Gröbner fan or the SAGBI fan
    #[command(subcommand, after_help = "Example:\n  termorder plot fan gb -e 'y - x^2, z - x^3' -o -")]
    Fan(FanKind),
    /// The Newton-Okounkov body, if its dimension is at most three
    #[command(
        after_help = "Example:\n  termorder plot body -e '1, x, y, x^2 + y^2' --times-t --order lex -o -"
    )]
    Body {
        #[command(flatten)]
        body: BodyArgs,
        #[command(flatten)]
        output: OutputArgs,
    },
}

#[derive(clap::Subcommand)]
enum FanKind {
    /// The Gröbner fan
    #[command(after_help = "Example:\n  termorder plot fan gb -e 'y - x^2, z - x^3' -o -")]
    Gb {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        output: OutputArgs,
    },
    /// The SAGBI fan, with the cones in grey that have no basis within the degree limit
    #[command(after_help = "Example:\n  termorder plot fan sagbi -e 'x + y, x^2 + y^2' -o -")]
    Sagbi {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        output: OutputArgs,
        /// The degree limit of each completion, as for 'termorder complete'
        #[arg(long, value_name = "DEGREE")]
        degree_limit: Option<u64>,
    },
}

#[derive(clap::Args)]
struct OutputArgs {
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Leave out the title, the captions and the table
    #[arg(long)]
    bare: bool,
    /// The format [default: tikz for a file that ends in .tex or .tikz, and otherwise svg]
    #[arg(long, ignore_case = true)]
    format: Option<PictureFormat>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum PictureFormat {
    Svg,
    Tikz,
}

#[derive(clap::Args)]
struct ClassArgs {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    /// Draw the graph of neighbouring orbits, however few classes there are
    #[arg(long)]
    up_to_symmetry: bool,
    /// Draw each class, and never orbits
    #[arg(long, conflicts_with = "up_to_symmetry")]
    no_symmetry: bool,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    match &args.kind {
        Kind::Gb(args) => args.draw(plot::gb, session),
        Kind::Sagbi(args) => args.draw(plot::sagbi, session),
        Kind::Classes(args) => args.draw(plot::classes, session),
        Kind::Fan(FanKind::Gb { input, output }) => {
            output.check(session)?;
            let input = session.read(input)?;
            output.save(plot::fan_gb(&input, &FanPlotOptions::default(), &session.context())?, session)
        }
        Kind::Fan(FanKind::Sagbi { input, output, degree_limit }) => {
            output.check(session)?;
            let (input, mut options) = (session.read(input)?, FanPlotOptions::default());
            options.degree_limit = *degree_limit;
            output.save(plot::fan_sagbi(&input, &options, &session.context())?, session)
        }
        Kind::Body { body, output } => {
            output.check(session)?;
            let input = session.read(&body.input)?;
            output.save(plot::body(&input, &body.options(), &session.context())?, session)
        }
    }
}

type Command = fn(&Input, &PlotOptions, &Context) -> termorder::Result<Answer<Picture>>;

impl ClassArgs {
    fn draw(&self, command: Command, session: &mut Session) -> Result {
        self.output.check(session)?;
        let input = session.read(&self.input)?;
        let mut options = PlotOptions::default();
        (options.up_to_symmetry, options.symmetry) = (self.up_to_symmetry, !self.no_symmetry);
        self.output.save(command(&input, &options, &session.context())?, session)
    }
}

impl OutputArgs {
    fn is_standard_output(&self) -> bool {
        self.output == Path::new("-")
    }

    fn has_extension(&self, extensions: &[&str]) -> bool {
        self.output
            .extension()
            .is_some_and(|own| extensions.iter().any(|other| own.eq_ignore_ascii_case(other)))
    }

    fn check(&self, session: &Session) -> Result {
        if self.is_standard_output() && session.wants_json() {
            return Err(Error::usage(
                "with --json the picture needs a file, since both would go to the output",
            ));
        }
        if self.has_extension(&["png", "pdf", "jpg", "jpeg", "eps"]) {
            return Err(Error::usage(
                "pictures are SVG or TikZ; write a .svg file and convert it, for instance with rsvg-convert",
            ));
        }
        Ok(())
    }

    fn save(&self, mut picture: Answer<Picture>, session: &mut Session) -> Result {
        if self.bare {
            picture.make_bare();
        }
        let is_tikz =
            self.format.map_or(self.has_extension(&["tex", "tikz"]), |format| format == PictureFormat::Tikz);
        let text = if is_tikz { &picture.tikz } else { &picture.svg };
        session.write_file(&self.output, |file| file.write_all(text.as_bytes()))?;
        let file = self.output.display();
        picture.file = Some(file.to_string());
        session.print(&picture, |session| match self.is_standard_output() {
            true => Ok(()),
            false => Ok(writeln!(session, "{}. The picture is in {file}.", picture.title)?),
        })
    }
}
