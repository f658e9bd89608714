//! `fan gb` and `fan sagbi`: every reduced basis of an ideal or of an algebra.

mod found;
mod printing;
mod walk;

pub use found::{Fan, FanBasis, UnfinishedCone};
pub use walk::{FanOptions, FanWalk, fan_gb, fan_sagbi};
