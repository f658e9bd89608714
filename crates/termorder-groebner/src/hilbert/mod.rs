//! Hilbert series, as exact rational functions.

mod numerator;
mod pivot;
mod series;
mod squarefree;

pub use self::series::HilbertSeries;
