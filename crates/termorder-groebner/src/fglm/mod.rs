//! Change of order for zero-dimensional ideals, by the method of Faugère, Gianni, Lazard and Mora.
//!
//! Over QQ the walk is done modulo primes and the result reconstructed. It is then proved: each new element
//! has the normal form zero, computed exactly, so it lies in the ideal; and their leading monomials leave
//! as many standard monomials as the old basis does, so they generate the leading ideal.

mod conversion;
mod quotient;
mod walk;

pub(crate) use self::conversion::change_order;
