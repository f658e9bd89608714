//! Writing certificates, for `termorder-verify` to check.

mod certify;
mod evidence;
mod walls;

pub use certify::certify;
