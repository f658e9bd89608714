//! What can go wrong in this crate.

use std::io;

use termorder_control::Stopped;

/// A computation was refused or stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Rings or lengths do not fit, or an exponent passes the limit.
    #[error(transparent)]
    Polynomial(termorder_poly::Error),
    /// A Gröbner computation was refused.
    #[error(transparent)]
    Groebner(termorder_groebner::Error),
    /// A computation in a subalgebra was refused.
    #[error(transparent)]
    Subduction(termorder_subduction::Error),
    /// A polyhedral computation was refused.
    #[error(transparent)]
    Polyhedra(termorder_polyhedra::Error),
    /// A lattice computation was refused.
    #[error(transparent)]
    Lattice(termorder_lattice::Error),
    /// A grading is needed, and there is none.
    #[error("no grading makes every generator homogeneous of positive degree")]
    NotGraded,
    /// A body was asked for, and no generator has positive degree.
    #[error("the generators are all constant, so their algebra has no body")]
    OnlyConstants,
    /// Certificates prove no answers to this question.
    #[error("there is no certificate for this question")]
    NoCertificate,
    /// The generators of a group are no permutations of the variables, or there are too many of those.
    #[error("a group must be given by permutations of the variables, of which there may be 256")]
    NotPermutations,
    /// The invariants of one degree have too many terms to hold.
    #[error("the next degree of the invariants takes millions of monomials")]
    TooManyMonomials,
    /// More variables than this tell the leading terms apart.
    #[error("the leading terms depend on more than {0} variables")]
    TooManyVariables(usize),
    /// A certificate, or one piece of it, would be too large.
    #[error("the certificate would be too large; with symmetry, it needs only one class of each orbit")]
    CertificateTooLarge,
    /// The one prime that tells kernels apart divides a number that must be inverted.
    #[error("the degenerations cannot be told apart, since a determinant is a multiple of 2^61 - 1")]
    UnluckyPrime,
    /// The failing classes of independent blocks do not multiply.
    #[error(
        "there is no estimate of the failing classes of independent blocks; estimate those that pass, and all"
    )]
    NoEstimate,
    /// No evidence was found for a claim.
    #[error("no proof of the claim was found")]
    Unproved,
    /// Orbits under the group with scalings were asked for over an extension.
    #[error("over this field, the orbits with scalings of the variables are not supported")]
    ScalingsOverExtension,
    /// A certificate could not be written.
    #[error("the certificate could not be written: {0}")]
    CertificateNotWritten(io::Error),
    /// The bytes to resume from are something else.
    #[error("this is not a termorder checkpoint")]
    NotACheckpoint,
    /// The checkpoint has a format from a later release.
    #[error("the checkpoint has format {0}, which needs a newer termorder")]
    CheckpointVersion(u32),
    /// The checkpoint belongs to another search.
    #[error("the checkpoint is from another input, command or choice of options")]
    ForeignCheckpoint,
    /// A checkpoint or a message of a cluster is damaged.
    #[error("the saved state is damaged: {0}")]
    Damaged(&'static str),
    /// A checkpoint could not be saved.
    #[error("the checkpoint could not be saved: {0}")]
    Save(io::Error),
    /// The cluster failed.
    #[error("the cluster failed: {0}")]
    Cluster(io::Error),
    /// A worker and the client run different versions.
    #[error("the workers and the client have different versions of termorder")]
    ClusterVersion,
    /// The computation was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl Error {
    /// Why the computation was stopped, if that is what happened.
    pub fn stopped(&self) -> Option<Stopped> {
        if let Self::Stopped(stopped) = self { Some(*stopped) } else { None }
    }
}

/// A stop is always `Error::Stopped`, whichever crate noticed it.
macro_rules! wrap {
    ($($variant:ident: $krate:ident),*) => {$(
        impl From<$krate::Error> for Error {
            fn from(error: $krate::Error) -> Self {
                match error {
                    $krate::Error::Stopped(stopped) => Self::Stopped(stopped),
                    other => Self::$variant(other),
                }
            }
        }
    )*};
}

wrap!(
    Polynomial: termorder_poly,
    Groebner: termorder_groebner,
    Subduction: termorder_subduction,
    Polyhedra: termorder_polyhedra,
    Lattice: termorder_lattice
);
