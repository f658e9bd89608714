//! The ways in which a command ends without its whole answer.

use std::fmt::{self, Display, Formatter};
use std::io;
use std::sync::Arc;

use termorder_control::Stopped;
use termorder_poly::ReadError;

use crate::message::Message;

/// The result of a function of this crate.
pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// Why there is no answer, or only a part of one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Error {
    /// The polynomials could not be read.
    Read(ReadError),
    /// An option has a value that cannot be used.
    #[non_exhaustive]
    Option {
        /// Its name, as among the keywords.
        name: &'static str,
        /// What is wrong with it.
        cause: Message,
    },
    /// The question has no answer for this input, as when a body is asked of an algebra with no grading.
    Refused(Message),
    /// An engine refused its part of the work, or a checkpoint or a cluster failed.
    Engine(Arc<termorder_detect::Error>),
    /// A limit on a degree or a size was reached.
    Limit(Message),
    /// The limit on time or memory was reached, or the work was cancelled.
    Stopped(Stopped),
    /// A certificate proves nothing.
    Rejected(termorder_verify::Error),
    /// The system gave no threads, or termorder has found a fault of its own.
    Failed(String),
    /// The output could not be written.
    Output(Arc<io::Error>),
}

/// What an [`Error`] means to the one who asked. The command line has an exit code for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or an option must change.
    Input,
    /// A limit on a degree or a size was reached.
    Limit,
    /// The limit on time or memory was reached, or the work was cancelled.
    Stopped,
    /// Something else failed, or a certificate was rejected.
    Failed,
}

impl Error {
    /// What the error means to the one who asked.
    pub fn kind(&self) -> ErrorKind {
        use termorder_detect::Error::{Cluster, Save};
        match self {
            Self::Engine(error) if matches!(**error, Cluster(_) | Save(_)) => ErrorKind::Failed,
            Self::Read(_) | Self::Option { .. } | Self::Refused(_) | Self::Engine(_) => ErrorKind::Input,
            Self::Limit(_) => ErrorKind::Limit,
            Self::Stopped(_) => ErrorKind::Stopped,
            Self::Rejected(_) | Self::Failed(_) | Self::Output(_) => ErrorKind::Failed,
        }
    }

    /// The error in words, with the options that it names left for the client to spell.
    pub fn message(&self) -> Message {
        match self {
            Self::Read(error) => Message::of_reader(&error.to_string()),
            Self::Option { name, cause } => Message::default().option(name).then(": ").then(cause.clone()),
            Self::Refused(message) | Self::Limit(message) => message.clone(),
            Self::Engine(error) => error.to_string().into(),
            Self::Stopped(stopped) => stopped.to_string().into(),
            Self::Rejected(error) => format!("the certificate is rejected: {error}").into(),
            Self::Failed(message) => message.as_str().into(),
            Self::Output(error) => format!("cannot write the output: {error}").into(),
        }
    }

    pub(crate) fn option(name: &'static str, cause: impl Into<Message>) -> Self {
        Self::Option { name, cause: cause.into() }
    }

    pub(crate) fn refused(message: impl Into<Message>) -> Self {
        Self::Refused(message.into())
    }

    /// The refusal of a valuation for a question about an ideal.
    pub(crate) fn valuation_of_ideal() -> Self {
        Self::option("valuation", "it is for algebras, and not for Gröbner bases")
    }

    /// The refusal of two options that exclude each other.
    pub(crate) fn conflict(one: &'static str, other: &'static str) -> Self {
        Self::Refused(Message::default().option(one).then(" cannot be used with ").option(other))
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.message().fmt(out)
    }
}

impl std::error::Error for Error {}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Output(Arc::new(error))
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Stopped(stopped) => Self::Stopped(stopped),
            other => Self::Read(other),
        }
    }
}

impl From<termorder_detect::Error> for Error {
    fn from(error: termorder_detect::Error) -> Self {
        error.stopped().map_or_else(|| Self::Engine(Arc::new(error)), Self::Stopped)
    }
}

macro_rules! from_engines {
    ($($library:ident),*) => {$(
        impl From<$library::Error> for Error {
            fn from(error: $library::Error) -> Self {
                termorder_detect::Error::from(error).into()
            }
        }
    )*};
}

from_engines!(termorder_poly, termorder_groebner, termorder_subduction, termorder_polyhedra);

impl From<termorder_polyhedra::lattice::Error> for Error {
    fn from(error: termorder_polyhedra::lattice::Error) -> Self {
        termorder_detect::Error::from(error).into()
    }
}
