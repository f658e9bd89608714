//! Hilbert series, as exact rational functions.

mod multigraded;
mod numerator;
mod pivot;
mod series;
mod squarefree;

pub use self::multigraded::MultigradedSeries;
pub use self::series::HilbertSeries;
