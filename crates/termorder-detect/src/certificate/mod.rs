//! Writing certificates, for `termorder-verify` to check. `certify` writes format 1, and `prove` format 2.

mod certify;
mod evidence;
mod farkas;
mod lemmas;
mod proof_block;
mod prove;
mod prover;
mod walls;

pub use certify::certify;
pub use prove::prove;
