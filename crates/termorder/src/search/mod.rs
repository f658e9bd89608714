//! The searches over all classes of term orders: detection and ranking.

mod certificate;
mod estimate;
mod found;
mod options;
mod printing;
mod relay;
mod running;
mod verdict;

pub use certificate::CertificateFormat;
pub use estimate::Estimate;
pub use found::{Detection, Order, Standing};
pub use options::{Criterion, DetectOptions, RankOptions, Run, SearchOptions};
pub use running::Search;
