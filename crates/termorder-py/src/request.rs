//! Any command of the crate `termorder` by its name, with the files that it reads and writes.

use std::borrow::Cow;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use termorder::{Context, Error, ErrorKind, Message, Result};
use termorder_files::{CertificateDraft, Checkpoint, MAX_INPUT_BYTES};

use crate::cluster::PythonCluster;
use crate::entries::Output;
use crate::mailbox::{Ending, Letter, Outbox};
use crate::task::{Limits, Task};

/// The attributes of a `Request` of `_call.py`, which describes them.
#[derive(FromPyObject)]
pub(crate) struct Request {
    command: String,
    keywords: String,
    sources: Vec<Source>,
    listed: Option<String>,
    checkpoint: Option<PathBuf>,
    certificate: Option<PathBuf>,
}

#[derive(FromPyObject)]
enum Source {
    Bytes(PyBackedBytes),
    File(PathBuf),
}

/// Starts a command. If `streaming`, each entry of its list is handed over as soon as it is found.
#[pyfunction]
pub(crate) fn start_request(
    request: Request,
    limits: Limits,
    streaming: bool,
    cluster: Option<Py<PyAny>>,
) -> PyResult<Task> {
    Task::start(&limits, Output::new(request.listed.as_deref()), move |control, outbox| {
        let tell = |note: &Message| drop(outbox.send(Letter::Note(with_keywords(note))));
        let context = Context::new().with_control(control).with_notes(tell);
        match request.run(streaming, cluster.map(PythonCluster), outbox, &context) {
            Ok(()) => ("done", String::new()),
            Err(error) => request.ending(&error),
        }
    })
}

/// The message with its options spelled as keyword arguments.
fn with_keywords(message: &Message) -> String {
    message.spelled(|name, value| value.map_or_else(|| name.into(), |value| format!("{name}='{value}'")))
}

impl Request {
    fn files(&self) -> Vec<PathBuf> {
        let file = |source: &Source| if let Source::File(path) = source { Some(path.clone()) } else { None };
        self.sources.iter().filter_map(file).collect()
    }

    fn read(&self, context: &Context) -> Result<Vec<Cow<'_, [u8]>>> {
        let contents = self.sources.iter().map(|source| match source {
            Source::Bytes(bytes) => Ok(Cow::Borrowed(&bytes[..])),
            Source::File(path) => {
                termorder_files::read(path, MAX_INPUT_BYTES, context.control()).map(Cow::Owned)
            }
        });
        contents.collect()
    }

    fn run(
        &self,
        streaming: bool,
        mut cluster: Option<PythonCluster>,
        mut outbox: &Outbox,
        context: &Context,
    ) -> Result {
        if let ("verify", [Source::File(path)]) = (self.command.as_str(), &self.sources[..]) {
            // A certificate may be too large to hold.
            let found = termorder::verify(termorder_files::Source::file(path, context.control())?, context)?;
            return found.write_json(outbox).and(found.outcome());
        }
        let contents = self.read(context)?;
        if let Some(path) = &self.certificate {
            termorder_files::check_certificate_file(path, self.checkpoint.as_deref(), &self.files())?;
        }
        let opened = self.checkpoint.as_deref().map(|path| Checkpoint::open(path, context)).transpose()?;
        let (mut checkpoint, resume) = opened.unzip();
        let mut save = checkpoint.as_mut().map(|checkpoint| {
            |bytes: &[u8]| {
                checkpoint.save(bytes, context);
                Ok(())
            }
        });
        let draft = self
            .certificate
            .as_deref()
            .map(|path| CertificateDraft::open(Some(path), self.checkpoint.as_deref()));
        let (sources, mut draft) =
            (Vec::from_iter(contents.iter().map(|bytes| &**bytes)), draft.transpose()?);
        let mut request = termorder::Request::new(&self.command, &self.keywords, &sources);
        request.run.resume = resume.as_ref().and_then(Option::as_deref);
        request.run.save = save.as_mut().map(|save| save as _);
        request.run.cluster = cluster.as_mut().map(|cluster| cluster as _);
        request.run.unbuffered = streaming;
        request.certificate = draft.as_mut().map(|draft| draft.file() as _);
        let mut outcome = termorder::dispatch(request, &mut outbox, context);
        if let Some(checkpoint) = checkpoint {
            outcome = outcome.map_err(|error| checkpoint.blame(error));
            checkpoint.finish()?;
        }
        outcome?;
        let Some((path, mut draft)) = self.certificate.as_ref().zip(draft) else { return Ok(()) };
        termorder_files::write(path, |file| draft.copy_to(file)).map(|()| draft.remove())
    }

    fn ending(&self, error: &Error) -> Ending {
        let message = with_keywords(&error.message());
        match (error, error.kind(), &self.sources[..]) {
            (Error::Rejected(reason), ..) => ("rejected", reason.to_string()),
            (Error::Read(_), _, [Source::File(path)]) => ("input", format!("{}: {message}", path.display())),
            (_, ErrorKind::Input, _) => ("input", message),
            (_, ErrorKind::Limit, _) => ("bound", message),
            (_, ErrorKind::Stopped, _) => ("stopped", message),
            _ => ("failed", message),
        }
    }
}
