//! One run of one command: its input, output, messages and context.
//!
//! A command reads with [`Session::read`], asks `termorder`, and hands the answer to [`Session::print`]. If a
//! limit leaves it with no answer, it just returns the error, and the session prints an incomplete JSON object.

use std::fmt::Display;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use serde::Serialize;
use termorder::export::Format;
use termorder::{Answer, Cluster, Context, Input, Stopped};
use termorder_files as files;

use crate::arguments::{CommonArgs, FormatArgs, InputArgs};
use crate::error::{Error, Result, with_flags};
use crate::host::Host;
use crate::terminal::{Screen, Tone, Window, fold};

pub(crate) struct Session<'a> {
    input: Option<Box<dyn Read + Send>>,
    output: BufWriter<&'a mut (dyn Write + Send)>,
    messages: Messages<'a>,
    context: Context<'a>,
    cluster: Option<&'a mut (dyn Cluster + Send)>,
    /// On a terminal, the text goes through this.
    screen: Option<Screen>,
    json: bool,
    /// The polynomials, once they have been read.
    polynomials: Option<Input>,
    has_printed: bool,
    files_read: Vec<PathBuf>,
}

/// The stream of notes and errors, which any thread may write to.
#[derive(Clone)]
struct Messages<'a> {
    stream: Arc<Mutex<&'a mut (dyn Write + Send)>>,
    /// The terminal, if the stream is one.
    window: Option<Window>,
}

impl Messages<'_> {
    fn tell(&self, kind: &str, message: impl Display) {
        let mut text = format!("{kind}: {message}");
        if let Some(window) = self.window {
            let tone = match kind {
                "error" => Tone::No,
                "incomplete" => Tone::Incomplete,
                _ => Tone::Aside,
            };
            let lines: Vec<String> = text.lines().flat_map(|line| fold(line, window.width())).collect();
            text = lines.join("\n").replacen(kind, &window.paint(tone, kind), 1);
        }
        let mut stream = self.stream.lock().unwrap_or_else(PoisonError::into_inner);
        // There is nowhere left to report a failure to.
        let _ = stream.write_all((text + "\n").as_bytes());
    }
}

impl<'a> Session<'a> {
    pub(crate) fn new(host: Host<'a>, common: &CommonArgs) -> Self {
        let messages = Messages {
            stream: Arc::new(Mutex::new(host.messages)),
            window: host.terminal_messages.then_some(host.window),
        };
        let notes = messages.clone();
        let context = Context::new().with_control(host.control).with_memory_limit(common.memory_limit);
        let context = common.time_limit.into_iter().fold(context, Context::with_time_limit);
        Self {
            input: Some(host.input),
            output: BufWriter::with_capacity(if host.unbuffered { 0 } else { 1 << 16 }, host.output),
            messages,
            context: context.with_notes(move |note| notes.tell("note", with_flags(note))),
            cluster: host.cluster,
            screen: (host.terminal && !common.json && !common.all).then(|| Screen::new(host.window)),
            json: common.json,
            polynomials: None,
            has_printed: false,
            files_read: Vec::new(),
        }
    }

    /// Runs `command` on this many threads of its own, or else on the ambient pool.
    pub(crate) fn on_threads(
        &mut self,
        threads: Option<u16>,
        command: impl FnOnce(&mut Self) -> Result + Send,
    ) -> Result {
        if let Some(threads) = threads {
            self.context = self.context().with_threads(threads.into())?;
        }
        self.context().install(|| command(self))
    }

    /// The context to hand to `termorder`. It holds the limits, Ctrl-C, the progress display and the notes.
    pub(crate) fn context(&self) -> Context<'a> {
        self.context.clone()
    }

    /// The host's cluster, for the one search of a command.
    pub(crate) fn take_cluster(&mut self) -> Option<&'a mut (dyn Cluster + Send)> {
        self.cluster.take()
    }

    /// Whether `--json` was given.
    pub(crate) fn wants_json(&self) -> bool {
        self.json
    }

    /// The value of `--format`, which excludes `--json`.
    pub(crate) fn format(&mut self, args: &FormatArgs) -> Result<Option<Format>> {
        args.format.map_or(Ok(None), |format| self.begin_format().map(|()| Some(format)))
    }

    /// Prepares for the output of some `--format`.
    pub(crate) fn begin_format(&mut self) -> Result {
        self.print_verbatim();
        if self.json { Err(Error::usage("--format and --json cannot be used together")) } else { Ok(()) }
    }

    /// What follows is for a program, so also on a terminal it is printed as it is.
    pub(crate) fn print_verbatim(&mut self) {
        self.screen = None;
    }

    /// What follows may be longer than the window, as help is.
    pub(crate) fn let_scroll(&mut self) {
        self.screen.iter_mut().for_each(|screen| screen.window.rows = usize::MAX);
    }

    /// The first line that is printed says yes or no, which a terminal shows in colour.
    pub(crate) fn set_verdict(&mut self, is_yes: bool) {
        self.screen.iter_mut().for_each(|screen| screen.tone = if is_yes { Tone::Yes } else { Tone::No });
    }

    /// The window that the text must fit, if there is one.
    pub(crate) fn window(&self) -> Option<Window> {
        self.screen.as_ref().map(|screen| screen.window)
    }

    /// Whether the host is given each piece of the output at once.
    pub(crate) fn is_unbuffered(&self) -> bool {
        self.output.capacity() == 0
    }

    /// Tells the user something that is not part of the result.
    pub(crate) fn note(&self, message: impl Display) {
        self.messages.tell("note", message);
    }

    /// The bytes of a file, or of the input for `-`.
    pub(crate) fn read_file(&mut self, path: &Path) -> Result<Vec<u8>> {
        if path != Path::new("-") {
            self.files_read.push(path.to_owned());
            return Ok(files::read(path, files::MAX_INPUT_BYTES, self.context.control())?);
        }
        Ok(self.open(path)?.read_all(files::MAX_INPUT_BYTES)?)
    }

    /// Opens a file, or the input for `-`, to be read bit by bit.
    pub(crate) fn open(&mut self, path: &Path) -> Result<files::Source> {
        if path != Path::new("-") {
            return Ok(files::Source::file(path, self.context.control())?);
        }
        let input = self.input.take().ok_or_else(|| Error::usage("standard input can be read only once"))?;
        Ok(files::Source::stream(|| Ok(input), "standard input", self.context.control())?)
    }

    /// The files that were read as input.
    pub(crate) fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }

    /// Writes a whole file atomically, or to the output for `-`.
    pub(crate) fn write_file(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result {
        if path == Path::new("-") {
            self.print_verbatim();
            return Ok(write(self)?);
        }
        files::check_not_input(path, &self.files_read)?;
        Ok(files::write(path, write)?)
    }

    /// The bytes of the expression or of the file.
    pub(crate) fn read_text(&mut self, args: &InputArgs) -> Result<Vec<u8>> {
        match (&args.expression, &args.file) {
            (Some(text), _) => Ok(text.clone().into_bytes()),
            (None, file) => self.read_file(file.as_deref().unwrap_or(Path::new("-"))),
        }
    }

    /// Reads the polynomials, and shows the reader's notes.
    pub(crate) fn read(&mut self, args: &InputArgs) -> Result<Input> {
        let bytes = self.read_text(args)?;
        let input =
            termorder::read(bytes, &args.options(), &self.context).map_err(|error| match &args.file {
                Some(path) if path != Path::new("-") => Error::from(error).about(path.display()),
                _ => error.into(),
            })?;
        Ok(self.polynomials.insert(input).clone())
    }

    /// Prints the answer as JSON if that was asked for, and otherwise by `text`. Then ends as the answer does.
    pub(crate) fn print<T: Serialize>(
        &mut self,
        answer: &Answer<T>,
        text: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        if self.json {
            answer.write_json(&mut *self)?
        } else {
            text(self)?
        }
        Ok(answer.outcome()?)
    }

    /// Prints the JSON object of a command that has reached a limit with nothing to show.
    fn print_unanswered(&mut self, outcome: &Result) -> Result {
        if !self.json || self.has_printed || !matches!(outcome, Err(Error::Stopped(_) | Error::Limit(_))) {
            return Ok(());
        }
        Ok(Answer::unanswered(self.polynomials.as_ref()).write_json(self)?)
    }

    /// Flushes the output, reports how the command ended, and gives the exit code.
    pub(crate) fn finish(mut self, outcome: Result) -> u8 {
        if matches!(outcome, Err(Error::Stopped(_) | Error::Limit(_))) {
            self.screen.iter_mut().for_each(|screen| screen.tone = Tone::Incomplete);
        }
        let printed = self.print_unanswered(&outcome).and_then(|()| Ok(self.flush()?));
        let error = match (outcome, printed) {
            (Ok(()), Ok(())) => return 0,
            (Err(error), Err(Error::Output(cause))) if cause.kind() == io::ErrorKind::BrokenPipe => error,
            (_, Err(error)) | (Err(error), Ok(())) => error,
        };
        let (status, kind, message) = match error {
            Error::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Error::Output(error) => (1, "error", format!("cannot write the output: {error}")),
            Error::Failed(message) => (1, "error", message),
            Error::Usage(message) => (2, "error", message),
            Error::Limit(message) => (3, "incomplete", message),
            Error::Stopped(stopped @ Stopped::Cancelled) => (130, "incomplete", stopped.to_string()),
            Error::Stopped(stopped) => (3, "incomplete", stopped.to_string()),
        };
        self.messages.tell(kind, message);
        status
    }
}

/// The output.
impl Write for Session<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.has_printed = true;
        match &mut self.screen {
            Some(screen) => screen.hold(bytes),
            None => self.output.write_all(bytes)?,
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.screen.iter_mut().try_for_each(|screen| screen.show(&mut self.output))?;
        self.output.flush()
    }
}
