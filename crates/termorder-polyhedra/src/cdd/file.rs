//! What a file holds, and why one is refused.

use crate::{Constraints, Control, Error, Generators, Polyhedron, Stopped};

/// What a file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// The rows.
    pub description: Description,
    /// The options of the file with which cdd or lrs would compute something else than this polyhedron,
    /// such as `project`. They have had no effect.
    pub ignored_options: Vec<String>,
}

/// The rows of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Description {
    /// A V-representation.
    Generators(Generators),
    /// An H-representation.
    Constraints(Constraints),
}

impl Description {
    /// The dimension of the space.
    pub fn ambient_dimension(&self) -> usize {
        match self {
            Self::Generators(generators) => generators.ambient,
            Self::Constraints(constraints) => constraints.ambient,
        }
    }

    /// The polyhedron that is described.
    ///
    /// # Errors
    /// If the work is stopped.
    pub fn polyhedron(&self, control: &Control) -> Result<Polyhedron, Error> {
        match self {
            Self::Generators(generators) => Polyhedron::from_generators(generators, control),
            Self::Constraints(constraints) => Polyhedron::from_constraints(constraints, control),
        }
    }
}

/// Which description to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Representation {
    /// The V-representation, of an `.ext` file.
    Generators,
    /// The H-representation, of an `.ine` file.
    Constraints,
}

/// A text was refused, or reading it was stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The text is not in the format, or passes a limit.
    #[error("line {line}, column {column}: {cause}")]
    #[non_exhaustive]
    Refused {
        /// The line, from 1.
        line: usize,
        /// The character in the line, from 1.
        column: usize,
        /// What is wrong there.
        cause: String,
    },
    /// Reading was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}
