//! Writing certificates, for `termorder-verify` to check. `certify` writes format 1, and the others format 2.

mod certify;
mod draft;
mod evidence;
mod exact;
mod extended;
mod farkas;
mod lemmas;
mod one_order;
mod proof_block;
mod prove;
mod prover;
mod walls;

pub use certify::{certify, certify_over, certify_unless_hard};
pub use draft::Draft;
pub use extended::prove_claim_over;
pub use one_order::prove_claim;
pub use prove::prove;
