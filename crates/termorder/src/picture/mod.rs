//! Pictures in SVG and TikZ. What is drawn is decided exactly; floating point only places it on the page.

mod atlas;
mod body;
mod canvas;
mod classes;
mod cones;
mod fan;
mod graph;
mod layout;
mod marks;
mod neighbours;
mod plane;
pub mod plot;
mod svg;
mod tikz;
