//! The searches over all classes of term orders: detection and ranking.

mod certificate;
mod found;
mod options;
mod printing;
mod relay;
mod running;
mod verdict;

pub use certificate::{CertificateFormat, MAX_CERTIFICATE_BYTES};
pub use found::{Detection, Order, Standing};
pub use options::{Criterion, DetectOptions, RankOptions, Run, SearchOptions};
pub use running::Search;
