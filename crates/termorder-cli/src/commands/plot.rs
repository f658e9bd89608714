//! `termorder plot`

use std::io::Write;
use std::path::{Path, PathBuf};

use termorder::plot::{self, Picture, PlotOptions};
use termorder::{Answer, Context, Input};

use super::body::BodyArgs;
use crate::arguments::InputArgs;
use crate::error::{Error, Result};
use crate::session::Session;

/// Draw the classes of term orders, or a Newton-Okounkov body, as SVG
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

#[derive(clap::Args)]
struct OutputArgs {
    /// The SVG file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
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

    fn check(&self, session: &Session) -> Result {
        if self.is_standard_output() && session.wants_json() {
            return Err(Error::usage(
                "with --json the picture needs a file, since both would go to the output",
            ));
        }
        let is_other_format = |extension: &std::ffi::OsStr| {
            ["png", "pdf", "jpg", "jpeg", "eps"].iter().any(|other| extension.eq_ignore_ascii_case(other))
        };
        if self.output.extension().is_some_and(is_other_format) {
            return Err(Error::usage(
                "pictures are SVG; write a .svg file and convert it, for instance with rsvg-convert",
            ));
        }
        Ok(())
    }

    fn save(&self, mut picture: Answer<Picture>, session: &mut Session) -> Result {
        session.write_file(&self.output, |file| file.write_all(picture.svg.as_bytes()))?;
        let file = self.output.display();
        picture.file = Some(file.to_string());
        session.print(&picture, |session| match self.is_standard_output() {
            true => Ok(()),
            false => Ok(writeln!(session, "{}. The picture is in {file}.", picture.title)?),
        })
    }
}
