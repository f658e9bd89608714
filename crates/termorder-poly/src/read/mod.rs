//! Reading polynomials as people bring them: from other systems, from papers, or typed by hand.
//!
//! Each statement of a text is read, is known to have no bearing on the input, or is refused. Whatever could be
//! read in two ways is refused too. A text passes through these stages, each of which has a folder:
//!
//! 1. `text` decodes it, blanks the prompts and outputs of a session, settles the dialect, and gives tokens.
//! 2. `formats` takes the header off the files that are no scripts: those of msolve and PHCpack, and JSON.
//! 3. `syntax` parses one statement at a time to a tree. In that tree a sum of products is flat code.
//! 4. `script` evaluates each statement in turn, and at the end picks the input. What it binds is kept in the
//!    `scope`, where the parser sees it: `M_0` is a variable or a column, depending on what `M` is.
//! 5. `expand` settles the ring and multiplies the input out, within the `limits`.
//!
//! Until the last stage a polynomial is only code, since a script may name its variables and its field as late
//! as in its last call.

mod dialect;
mod error;
mod expand;
mod formats;
mod limits;
mod name;
mod reader;
mod scope;
mod script;
mod syntax;
mod text;
mod vocabulary;

pub use error::ReadError;
pub use limits::MAX_INPUT_BYTES;
pub use reader::{ReadOptions, read, read_any, read_bytes};
pub use text::decode::decode_text;
