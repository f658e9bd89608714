//! One run of one command: its input, output, messages and control.
//!
//! A command writes text with `writeln!(session, ...)`, or one JSON object with [`Session::print_json`]. If
//! it has part of an answer at a limit, it prints that with `"complete": false` and then returns the error.
//! If it has nothing, it just returns the error, and the session prints an incomplete object for it.

use std::fmt::Display;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use termorder_control::{Control, Stopped};
use termorder_poly::{Polynomial, ReadOptions, Ring, System};

use crate::arguments::{CommonArgs, InputArgs};
use crate::error::{Error, Result};
use crate::{Cluster, Host, files, json};

pub(crate) struct Session<'a> {
    input: Option<Box<dyn Read + Send>>,
    output: BufWriter<&'a mut (dyn Write + Send)>,
    messages: &'a mut (dyn Write + Send),
    control: Control,
    cluster: Option<&'a mut (dyn Cluster + Send)>,
    terminal: bool,
    json: bool,
    /// The fields that describe the input.
    header: Value,
    json_begun: bool,
    files_read: Vec<PathBuf>,
}

impl<'a> Session<'a> {
    pub(crate) fn new(host: Host<'a>, common: &CommonArgs) -> Self {
        Self {
            input: Some(host.input),
            output: BufWriter::with_capacity(if host.unbuffered { 0 } else { 1 << 16 }, host.output),
            messages: host.messages,
            control: (common.time_limit.into_iter().fold(host.control, Control::with_time_limit))
                .with_memory_watch(common.memory_limit),
            cluster: host.cluster,
            terminal: host.terminal,
            json: common.json,
            header: json!({}),
            json_begun: false,
            files_read: Vec::new(),
        }
    }

    /// The control to hand to the libraries: it holds the time limit, Ctrl-C and the progress display.
    pub(crate) fn control(&self) -> Control {
        self.control.clone()
    }

    /// The host's cluster, for the one search of a command.
    pub(crate) fn take_cluster(&mut self) -> Option<&'a mut (dyn Cluster + Send)> {
        self.cluster.take()
    }

    /// Whether `--json` was given.
    pub(crate) fn wants_json(&self) -> bool {
        self.json
    }

    /// Whether the output goes to a terminal.
    pub(crate) fn on_terminal(&self) -> bool {
        self.terminal
    }

    /// Tells the user something that is not part of the result.
    pub(crate) fn note(&mut self, message: impl Display) {
        self.tell("note", message);
    }

    fn tell(&mut self, kind: &str, message: impl Display) {
        // There is nowhere left to report a failure to.
        let _ = self.messages.write_all(format!("{kind}: {message}\n").as_bytes());
    }

    /// The bytes of a file, or of the input for `-`.
    pub(crate) fn read_file(&mut self, path: &Path) -> Result<Vec<u8>> {
        self.read_file_up_to(path, files::MAX_INPUT_BYTES)
    }

    /// The same, with another limit on the number of bytes.
    pub(crate) fn read_file_up_to(&mut self, path: &Path, limit: u64) -> Result<Vec<u8>> {
        if path != Path::new("-") {
            self.files_read.push(path.to_owned());
            return files::read(path, limit, &self.control);
        }
        let input = self.input.take().ok_or_else(|| Error::usage("standard input can be read only once"))?;
        files::read_stream(|| Ok(input), "standard input", limit, &self.control)
    }

    /// Refuses to write over a file that was read as input.
    pub(crate) fn check_destination(&self, path: &Path) -> Result {
        let Ok(target) = path.canonicalize() else { return Ok(()) };
        if target.is_file()
            && self.files_read.iter().any(|read| read.canonicalize().is_ok_and(|read| read == target))
        {
            return Err(Error::usage(format!("{} is the input, and would be overwritten", path.display())));
        }
        Ok(())
    }

    /// Writes a whole file atomically, or to the output for `-`.
    pub(crate) fn write_file(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result {
        if path == Path::new("-") {
            return Ok(write(&mut self.output)?);
        }
        self.check_destination(path)?;
        files::write_atomically(path, write)
            .map_err(|error| Error::Failed(format!("cannot write {}: {error}", path.display())))
    }

    /// Reads the polynomials, shows the reader's notes, and puts the input into the JSON header.
    pub(crate) fn read(&mut self, input: &InputArgs) -> Result<System> {
        let bytes = match (&input.expression, &input.file) {
            (Some(text), _) => text.clone().into_bytes(),
            (None, file) => self.read_file(file.as_deref().unwrap_or(Path::new("-")))?,
        };
        let mut options = ReadOptions::default();
        options.variables = input.vars.clone().map(|names| vec![names]);
        options.field = input.field;
        options.control = self.control();
        let system = termorder_poly::read_bytes(&bytes, &options).map_err(|error| match &input.file {
            Some(path) if path != Path::new("-") => Error::from(error).about(path.display()),
            _ => error.into(),
        })?;
        let system = if input.times_t { system.times_t() } else { system };
        for note in &system.notes {
            self.note(note);
        }
        self.describe_input(&system.ring, &system.polynomials);
        Ok(system)
    }

    /// Sets `variables`, `characteristic` and `generators` of the JSON header.
    pub(crate) fn describe_input(&mut self, ring: &Ring, generators: &[Polynomial]) {
        if self.json {
            self.header = json!({"variables": ring.names(), "characteristic": ring.field().characteristic()});
            self.header["generators"] = json::strings(generators.iter().map(|f| ring.display(f)));
        }
    }

    /// Prints the header, the fields of the object `fields`, and `"complete": true` unless they say otherwise.
    pub(crate) fn print_json(&mut self, fields: Value) -> Result {
        self.begin_json()?;
        self.end_json(fields)
    }

    /// Opens the JSON object. Fields that are too long to hold can follow, each after [`Session::json_key`].
    pub(crate) fn begin_json(&mut self) -> Result {
        self.json_begun = true;
        self.output.write_all(b"{\"format\": 1")?;
        let header = self.header.take();
        self.json_fields(&header)
    }

    /// Starts a field of the open JSON object; the caller writes its value.
    pub(crate) fn json_key(&mut self, key: &str) -> Result {
        Ok(write!(self.output, ",\n \"{key}\": ")?)
    }

    /// Closes the open JSON object with these last fields, as [`Session::print_json`] does.
    pub(crate) fn end_json(&mut self, fields: Value) -> Result {
        self.json_fields(&fields)?;
        if fields.get("complete").is_none() {
            self.json_fields(&json!({"complete": true}))?;
        }
        Ok(self.output.write_all(b"}\n")?)
    }

    fn json_fields(&mut self, fields: &Value) -> Result {
        for (key, value) in fields.as_object().into_iter().flatten() {
            self.json_key(key)?;
            json::write_value(&mut self.output, value)?;
        }
        Ok(())
    }

    /// Flushes the output, reports how the command ended, and gives the exit code.
    pub(crate) fn finish(mut self, outcome: Result) -> u8 {
        let outcome = match (outcome, self.control.check()) {
            (Err(Error::Library(_)), Err(stopped)) => Err(Error::Stopped(stopped)),
            (outcome, _) => outcome,
        };
        let at_limit = matches!(outcome, Err(Error::Stopped(_) | Error::Limit(_)));
        let printed = if at_limit && self.json && !self.json_begun {
            self.print_json(json!({"complete": false}))
        } else {
            Ok(())
        };
        let printed = printed.and_then(|()| Ok(self.output.flush()?));
        let error = match (outcome, printed) {
            (Ok(()), Ok(())) => return 0,
            (Err(error), Err(Error::Output(cause))) if cause.kind() == io::ErrorKind::BrokenPipe => error,
            (_, Err(error)) | (Err(error), Ok(())) => error,
        };
        let (status, kind, message) = match error {
            Error::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Error::Output(error) => (1, "error", format!("cannot write the output: {error}")),
            Error::Failed(message) => (1, "error", message),
            Error::Usage(message) | Error::Library(message) => (2, "error", message),
            Error::Limit(message) => (3, "incomplete", message),
            Error::Stopped(stopped @ Stopped::Cancelled) => (130, "incomplete", stopped.to_string()),
            Error::Stopped(stopped) => (3, "incomplete", stopped.to_string()),
        };
        self.tell(kind, message);
        status
    }
}

/// The output.
impl Write for Session<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
