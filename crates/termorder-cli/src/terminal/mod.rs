//! Output for a person at a terminal: it fits the window, and has colour where that helps.
//!
//! Commands know nothing of this. They write whole lines to their session, which passes them through a [`Screen`].

mod folding;
mod rows;
mod screen;
mod window;

pub(crate) use folding::{fold, fold_command, shortened};
pub(crate) use rows::{GAP, fit};
pub(crate) use screen::Screen;
pub(crate) use window::Tone;
pub use window::Window;
