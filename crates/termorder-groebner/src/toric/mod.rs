//! Toric ideals: the relations among monomials.
//!
//! The monomials `x^a1, ..., x^as` are given by the columns of a matrix `A`. Their relations are the ideal
//! `I_A` of the binomials `y^u - y^v` with `Au = Av`. It is the same over every field.
//!
//! ```
//! use termorder_groebner::toric::markov_basis;
//! use termorder_poly::Control;
//!
//! // x^2, x*y and y^2 have one relation, y2^2 - y1*y3.
//! let basis = markov_basis(&[[2, 0], [1, 1], [0, 2]], &Control::new())?;
//! let mut sides = basis[0].exponents();
//! sides.sort();
//! assert_eq!((basis.len(), sides), (1, [vec![0, 2, 0], vec![1, 0, 1]]));
//! # Ok::<(), termorder_groebner::Error>(())
//! ```
//!
//! A binomial is handled as the sparse integer vector `u - v`, a *move*. The parts are:
//!
//! | Module | Job |
//! |---|---|
//! | `easy_columns` | Sets aside zero, repeated, decomposable and free columns |
//! | `low_degree` | Finds all relations of degree two and three by hashing |
//! | `arrange` | Searches for an order of the variables with a small Gröbner basis |
//! | `faces` | A flag of faces of the cone of the columns |
//! | `localize` | Inverts the variables face by face, and eliminates those that become redundant |
//! | `ray` | The relations among the variables of one step of the flag |
//! | `lift` | Undoes the steps, with one Gröbner basis each |
//! | `completion`, `basis`, `pairs` | Buchberger's algorithm on moves |
//! | `simplicial` | The Hilbert series of a simplicial monoid, without its ideal |

mod arrange;
mod basis;
mod binomial;
mod columns;
mod completion;
mod easy_columns;
mod faces;
mod ideal;
mod lift;
mod localize;
mod low_degree;
mod mask;
mod moves;
mod pairs;
mod ray;
mod simplicial;
#[cfg(test)]
mod tests;

pub use self::binomial::Binomial;
pub use self::ideal::{groebner_basis, hilbert_series, markov_basis};
