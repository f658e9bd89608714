//! Any command by its name, with options and answer in JSON. A binding for another language needs only this.

use std::io::{self, BufWriter, Write};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use termorder_detect::Draft;

use crate::answer::Answer;
use crate::certificate::Certifiable;
use crate::commands::{self, Basis, ExampleOptions};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
#[cfg(feature = "export")]
use crate::export::{self, Format, Sheet};
use crate::fan::{FanOptions, FanWalk};
use crate::input::{Input, InputOptions, read};
#[cfg(feature = "picture")]
use crate::picture::plot;
use crate::polytope::{self, Description, PolytopeOptions};
use crate::search::{Run, Search};

type Handler = fn(&mut Call) -> Result;

/// Every command, under its name on the command line.
const COMMANDS: &[(&str, Handler)] = &[
    ("classes", |call| call.search(Search::classes)),
    ("gb", |call| call.search(Search::gb)),
    ("sagbi", |call| call.search(Search::sagbi)),
    ("rank", |call| call.search(Search::rank)),
    ("fan gb", |call| call.fan(FanWalk::gb)),
    ("fan sagbi", |call| call.fan(FanWalk::sagbi)),
    ("degenerations", |call| call.degenerations()),
    ("check gb", |call| call.provable(commands::check_gb)),
    ("check sagbi", |call| call.provable(commands::check_sagbi)),
    ("groebner", |call| call.basis(commands::groebner)),
    ("complete", |call| call.basis(commands::complete)),
    ("subduce", |call| call.on_polynomials(commands::subduce)),
    ("member", |call| call.provable(commands::member)),
    ("relations", |call| call.on_polynomials(commands::relations)),
    ("hilbert", |call| call.on_polynomials(commands::hilbert)),
    ("body", |call| call.on_polynomials(commands::body)),
    ("tropical", |call| call.on_polynomials(commands::tropical)),
    ("invariants", |call| call.invariants()),
    ("homotopy", |call| call.homotopy()),
    #[cfg(feature = "picture")]
    ("plot classes", |call| call.picture(plot::classes)),
    #[cfg(feature = "picture")]
    ("plot gb", |call| call.picture(plot::gb)),
    #[cfg(feature = "picture")]
    ("plot sagbi", |call| call.picture(plot::sagbi)),
    #[cfg(feature = "picture")]
    ("plot body", |call| call.picture(plot::body)),
    #[cfg(feature = "picture")]
    ("plot fan gb", |call| call.picture(plot::fan_gb)),
    #[cfg(feature = "picture")]
    ("plot fan sagbi", |call| call.picture(plot::fan_sagbi)),
    ("polytope hull", |call| call.on_polyhedra(polytope::hull)),
    ("polytope sum", |call| call.on_polyhedra(polytope::sum)),
    ("polytope volume", |call| call.on_polyhedra(polytope::volume)),
    ("polytope mixed-volume", |call| call.on_polyhedra(polytope::mixed_volume)),
    ("polytope fan", |call| call.on_polyhedra(polytope::fan)),
    ("polytope faces", |call| call.on_polyhedra(polytope::faces)),
    ("polytope equivalent", |call| call.on_polyhedra(polytope::equivalent)),
    ("polytope points", |call| call.points()),
    ("verify", |call| call.verify()),
    ("example", |call| call.example()),
];

/// A command for [`dispatch`].
#[non_exhaustive]
pub struct Request<'a> {
    /// One of [`command_names`].
    pub command: &'a str,
    /// A JSON object with the fields of [`InputOptions`] and of the command's options. A null is as no value.
    /// Searches, `groebner` and `complete` also take a `format` of the feature `export`, to replace the JSON.
    pub options: &'a str,
    /// The text of the polynomials, or a certificate, or each polyhedron.
    pub sources: &'a [&'a [u8]],
    /// For a search, its checkpoints and its cluster. `unbuffered` also applies to a list of integer points.
    pub run: Run<'a>,
    /// For detection, `check`, `groebner`, `complete` and `member`, receives a certificate once the whole answer has been
    /// written.
    pub certificate: Option<&'a mut dyn Draft>,
}

impl<'a> Request<'a> {
    /// A command that runs on this machine, and keeps no checkpoint or certificate.
    pub fn new(command: &'a str, options: &'a str, sources: &'a [&'a [u8]]) -> Self {
        Self { command, options, sources, run: Run::default(), certificate: None }
    }
}

/// The names of the commands that [`dispatch`] knows, such as `check gb`.
pub fn command_names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().map(|(name, _)| *name)
}

/// Runs a command, and writes to `out` what the command line prints with `--json`.
///
/// A long list is written as it is found, with each entry on a line of its own.
///
/// ```
/// use termorder::{Context, Request};
///
/// let mut json = Vec::new();
/// let request = Request::new("groebner", r#"{"order": "lex"}"#, &[b"x^2 - y, x*y - 1"]);
/// termorder::dispatch(request, &mut json, &Context::new())?;
/// assert!(String::from_utf8_lossy(&json).contains(r#""basis": ["y^3 - 1", "x - y^2"]"#));
/// # Ok::<(), termorder::Error>(())
/// ```
///
/// # Errors
/// Those of the command, and the [`Answer::outcome`] of what was written. After a limit or a stop, `out` has an
/// object with what was found and `"complete": false`.
pub fn dispatch(request: Request<'_>, out: &mut (dyn Write + Send), context: &Context) -> Result {
    let unknown = || Error::refused(format!("there is no command called '{}'", request.command));
    let (_, handler) = COMMANDS.iter().find(|(name, _)| *name == request.command).ok_or_else(unknown)?;
    let mut keywords: Map<String, Value> = serde_json::from_str(request.options)
        .map_err(|error| Error::refused(format!("the options are no JSON object: {error}")))?;
    keywords.retain(|_, value| !value.is_null());
    let capacity = if request.run.unbuffered { 0 } else { 1 << 16 };
    let out = BufWriter::with_capacity(capacity, Watched { out, is_used: false });
    let mut call = Call { request, keywords, input: None, is_export: false, out, context: context.clone() };
    let outcome = handler(&mut call);
    call.out.flush()?;
    if outcome.is_ok() && call.request.certificate.is_some() {
        return Err(Error::refused(format!("{} has no certificate", call.request.command)));
    }
    let at_limit =
        outcome.as_ref().is_err_and(|error| matches!(error.kind(), ErrorKind::Limit | ErrorKind::Stopped));
    if at_limit && !call.is_export && !call.out.get_ref().is_used {
        Answer::unanswered(call.input.as_ref()).write_json(&mut call.out)?;
        call.out.flush()?;
    }
    outcome
}

/// An output that knows whether anything was written to it.
struct Watched<'a> {
    out: &'a mut (dyn Write + Send),
    is_used: bool,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_used |= !bytes.is_empty();
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

struct Call<'r, 'a> {
    request: Request<'r>,
    /// The options that have not been taken yet.
    keywords: Map<String, Value>,
    input: Option<Input>,
    /// Whether the output is in another format than JSON.
    is_export: bool,
    out: BufWriter<Watched<'a>>,
    context: Context<'a>,
}

/// The options of these keywords. If one is at fault, the error names it.
fn options<O: DeserializeOwned>(keywords: Map<String, Value>) -> Result<O> {
    let parse = |keywords| serde_json::from_value::<O>(Value::Object(keywords));
    parse(keywords.clone()).map_err(|error| {
        let alone = |(key, value): (String, Value)| {
            parse(Map::from_iter([(key.clone(), value)])).err().map(|error| format!("{key}: {error}"))
        };
        Error::refused(keywords.into_iter().find_map(alone).unwrap_or_else(|| error.to_string()))
    })
}

impl<'r, 'a> Call<'r, 'a> {
    /// The options of all keywords that are left.
    fn options<O: DeserializeOwned>(&mut self) -> Result<O> {
        options(std::mem::take(&mut self.keywords))
    }

    fn source(&self) -> Result<&'r [u8]> {
        match self.request.sources {
            [only] => Ok(only),
            others => Err(Error::refused(format!("expected one input, but found {}", others.len()))),
        }
    }

    fn read<O: DeserializeOwned>(&mut self) -> Result<(Input, O)> {
        let taken = InputOptions::KEYWORDS.iter().filter_map(|&key| self.keywords.remove_entry(key));
        let (reading, options) = (options(taken.collect())?, self.options()?);
        let input = read(self.source()?, &reading, &self.context)?;
        self.input = Some(input.clone());
        Ok((input, options))
    }

    fn polyhedra(&self) -> Result<Vec<Description>> {
        self.request.sources.iter().map(|source| polytope::read(source, &self.context)).collect()
    }

    fn print<T: Serialize>(&mut self, answer: Answer<T>) -> Result {
        answer.write_json(&mut self.out)?;
        answer.outcome()
    }

    fn on_polynomials<O: DeserializeOwned, T: Serialize>(
        &mut self,
        command: fn(&Input, &O, &Context) -> Result<Answer<T>>,
    ) -> Result {
        let (input, options) = self.read()?;
        self.print(command(&input, &options, &self.context)?)
    }

    fn provable<O: DeserializeOwned, T: Serialize + Certifiable>(
        &mut self,
        command: fn(&Input, &O, &Context) -> Result<Answer<T>>,
    ) -> Result {
        let (input, options) = self.read()?;
        let found = command(&input, &options, &self.context)?;
        found.write_json(&mut self.out)?;
        found.outcome()?;
        self.certify(|file, context| found.certify(file, context))
    }

    /// Writes a certificate, if one is asked for.
    fn certify(
        &mut self,
        write: impl FnOnce(&mut dyn Draft, &Context) -> Result<commands::Proved>,
    ) -> Result {
        let Some(file) = self.request.certificate.take() else { return Ok(()) };
        self.out.flush()?;
        write(file, &self.context).map(drop)
    }

    /// Draws a picture, without its texts if the keyword `bare` is true.
    #[cfg(feature = "picture")]
    fn picture<O: DeserializeOwned>(
        &mut self,
        command: fn(&Input, &O, &Context) -> Result<Answer<plot::Picture>>,
    ) -> Result {
        let bare = self.keywords.remove("bare").map_or(Some(false), |value| value.as_bool());
        let is_bare = bare.ok_or_else(|| Error::option("bare", "expected true or false"))?;
        let (input, options) = self.read()?;
        let mut picture = command(&input, &options, &self.context)?;
        if is_bare {
            picture.make_bare();
        }
        self.print(picture)
    }

    /// Takes the keyword `format`.
    #[cfg(feature = "export")]
    fn format(&mut self) -> Result<Option<Format>> {
        let format = self.keywords.remove("format").map(serde_json::from_value).transpose();
        self.is_export = !matches!(format, Ok(None));
        format.map_err(|error| Error::option("format", error.to_string()))
    }

    fn basis<O: DeserializeOwned>(
        &mut self,
        command: fn(&Input, &O, &Context) -> Result<Answer<Basis>>,
    ) -> Result {
        #[cfg(feature = "export")]
        if let Some(format) = self.format()? {
            let (input, options) = self.read()?;
            let found = command(&input, &options, &self.context)?;
            Sheet::from(&*found).write(format, &found.heading(), &mut self.out, &self.context)?;
            found.outcome()?;
            return self.certify(|file, context| found.certify(file, context));
        }
        self.provable(command)
    }

    fn on_polyhedra<O: DeserializeOwned, T: Serialize>(
        &mut self,
        command: fn(&[Description], &O, &Context) -> Result<Answer<T>>,
    ) -> Result {
        let options = self.options()?;
        self.print(command(&self.polyhedra()?, &options, &self.context)?)
    }

    fn search<O: DeserializeOwned>(
        &mut self,
        prepare: fn(&Input, &O, &Context<'a>) -> Result<Search<'a>>,
    ) -> Result {
        if self.keywords.remove("estimate").is_some_and(|value| value == true) {
            let (input, options) = self.read()?;
            return self.print(prepare(&input, &options, &self.context)?.estimate()?);
        }
        #[cfg(feature = "export")]
        if let Some(format) = self.format()? {
            let (input, options) = self.read()?;
            let search = prepare(&input, &options, &self.context)?;
            let mut listing = export::listing(format, &input, search.columns())?;
            let found =
                search.list(std::mem::take(&mut self.request.run), listing.as_mut(), &mut self.out)?;
            listing.finish(&found, &[search.verdict(&found)], &mut self.out, &self.context)?;
            found.outcome()?;
            return self.certify(|file, _| search.certify(&found, None, file));
        }
        let (input, options) = self.read()?;
        let search = prepare(&input, &options, &self.context)?;
        let found = search.write_json(std::mem::take(&mut self.request.run), &mut self.out)?.into_whole()?;
        self.certify(|file, _| search.certify(&found, None, file))
    }

    fn homotopy(&mut self) -> Result {
        self.keywords.insert("blocks".into(), true.into());
        #[cfg(feature = "export")]
        if self.keywords.contains_key("format") {
            self.is_export = true;
            self.keywords.insert("no_bernstein".into(), true.into());
            let taken = ["format", "seed"].iter().filter_map(|&key| self.keywords.remove_entry(key));
            let tracking: export::Tracking = options(taken.collect())?;
            let (input, options) = self.read()?;
            return tracking.write(&commands::homotopy(&input, &options, &self.context)?, &mut self.out);
        }
        self.on_polynomials(commands::homotopy)
    }

    fn fan(&mut self, prepare: fn(&Input, &FanOptions, &Context<'a>) -> Result<FanWalk<'a>>) -> Result {
        #[cfg(feature = "export")]
        let format = self.format()?;
        let (input, options) = self.read()?;
        let (walk, run) = (prepare(&input, &options, &self.context)?, std::mem::take(&mut self.request.run));
        #[cfg(feature = "export")]
        if let Some(format) = format {
            return walk.export(format, run, &mut self.out)?.outcome();
        }
        walk.write_json(run, &mut self.out)?.outcome()
    }

    fn degenerations(&mut self) -> Result {
        let ((input, options), run) = (self.read()?, std::mem::take(&mut self.request.run));
        self.print(commands::degenerations_with(&input, &options, run, &self.context)?)
    }

    fn invariants(&mut self) -> Result {
        let options = self.options()?;
        self.print(commands::invariants(self.source()?, &options, &self.context)?)
    }

    fn points(&mut self) -> Result {
        let (options, parts): (PolytopeOptions, _) = (self.options()?, self.polyhedra()?);
        if options.count {
            return self.print(polytope::count_points(&parts, &self.context)?);
        }
        polytope::write_points(&parts, true, &mut self.out, &self.context).map(drop)
    }

    fn verify(&mut self) -> Result {
        if let Some(key) = self.keywords.keys().next() {
            return Err(Error::refused(format!("{key}: verify has no options")));
        }
        self.print(commands::verify(self.source()?, &self.context)?)
    }

    fn example(&mut self) -> Result {
        let options: ExampleOptions = self.options()?;
        match options.name {
            Some(_) => self.print(commands::example(&options, &self.context)?),
            None => self.print(commands::families()),
        }
    }
}
