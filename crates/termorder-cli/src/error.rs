//! The ways in which a command ends without a full answer.

use std::io;

use termorder::{ErrorKind, Message, Stopped};

pub(crate) type Result<T = ()> = std::result::Result<T, Error>;

/// Why a command ended early. `?` converts the errors of `termorder` and those of writing the output.
#[derive(Debug)]
pub(crate) enum Error {
    /// Bad input or usage: exit code 2.
    Usage(String),
    /// The time limit (exit code 3) or an interruption (130).
    Stopped(Stopped),
    /// Some other limit, such as one on the degree: exit code 3.
    Limit(String),
    /// A file could not be read or written, or a certificate was rejected: exit code 1.
    Failed(String),
    /// The output could not be written: exit code 1, or a quiet 0 for a closed pipe.
    Output(io::Error),
}

impl Error {
    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::Usage(message.into())
    }

    /// Names the file or flag that a refusal is about.
    pub(crate) fn about(self, subject: impl std::fmt::Display) -> Self {
        match self {
            Self::Usage(message) => Self::Usage(format!("{subject}: {message}")),
            other => other,
        }
    }
}

/// The message with its options spelled as flags.
pub(crate) fn with_flags(message: &Message) -> String {
    message.spelled(|option, value| {
        let flag = match option {
            "variables" => "--vars".into(),
            "polynomial" => "--poly".into(),
            other => format!("--{}", other.replace('_', "-")),
        };
        value.map_or(flag.clone(), |value| format!("{flag} {value}"))
    })
}

impl From<termorder::Error> for Error {
    fn from(error: termorder::Error) -> Self {
        let message = with_flags(&error.message());
        match (error.kind(), error) {
            (_, termorder::Error::Stopped(stopped)) => Self::Stopped(stopped),
            (_, termorder::Error::Output(cause)) => Self::Output(io::Error::new(cause.kind(), cause)),
            (ErrorKind::Input, _) => Self::Usage(message),
            (ErrorKind::Limit, _) => Self::Limit(message),
            _ => Self::Failed(message),
        }
    }
}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
