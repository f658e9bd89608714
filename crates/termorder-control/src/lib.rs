//! Cancellation, limits on time and memory, and progress for long computations.
//!
//! Every routine of termorder that can run long takes a [`Control`] and polls it. A stopped routine
//! returns [`Stopped`] in its error, so a limit never reads as an answer.
//!
//! ```
//! use termorder_control::{Control, Stopped};
//!
//! let control = Control::new();
//! assert_eq!(control.check(), Ok(()));
//! control.clone().cancel(); // from any thread
//! assert_eq!(control.check(), Err(Stopped::Cancelled));
//! ```
//!
//! The crate does no I/O, unless the feature `memory-watch` is on. That adds `Control::with_memory_watch`,
//! which asks the operating system how much memory is in use, and `GuardedAllocator`, with which a program
//! outlives an allocation that fails.

#[cfg(feature = "memory-watch")]
mod allocator;
mod control;
#[cfg(feature = "memory-watch")]
mod memory_watch;
#[cfg(feature = "memory-watch")]
mod system;

#[cfg(feature = "memory-watch")]
pub use allocator::{GuardedAllocator, set_last_resort};
pub use control::{Control, Progress, Stopped, rough_time};
#[cfg(feature = "memory-watch")]
pub use memory_watch::parse_memory_size;
