//! Reading polynomials as people bring them: from other systems, from papers, or typed by hand.
//!
//! There is one grammar, the union of the syntaxes, and whatever it could read in two ways is refused. A text
//! passes through these stages, none of which goes back over more than one list:
//!
//! 1. `decode` and `transcript` give the text, without the prompts and outputs of a session.
//! 2. `lexer` gives tokens, and `parser` (with `statement`, `declaration`, `expression` and their neighbours)
//!    a `document`: the declarations, and the polynomials as flat code over words.
//! 3. `select` picks the generators, and `resolve` or `infer` says which variables each word stands for.
//! 4. `evaluate` multiplies out, within the `limits`.

mod coefficients;
mod command;
mod constructor;
mod declaration;
mod decode;
mod document;
mod doubt;
mod error;
mod evaluate;
mod expand;
mod expression;
mod infer;
mod latex;
mod layout;
mod lexer;
mod limits;
mod list;
mod meaning;
mod name;
mod number;
mod parser;
mod resolve;
mod select;
mod statement;
mod token;
mod transcript;
mod vocabulary;

use std::str::FromStr;

pub use decode::decode_text;
pub use error::ReadError;
use error::{Fault, Reading};
pub use limits::MAX_INPUT_BYTES;
use parser::Parser;
use token::Kind;

use crate::{Control, Field, Polynomial, Ring, System};

/// What overrides the text, and what stops the reading.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The variables of the ring, in order. An entry may be a list or a range, such as `x, y` or `x_1..x_4`.
    pub variables: Option<Vec<String>>,
    /// The field of the coefficients.
    pub field: Option<Field>,
    /// Whether the input has blocks: an inner list each, or in the plain format parted by lines `---`.
    pub blocks: bool,
    /// Polled while reading.
    pub control: Control,
}

/// Reads a list of polynomials, with or without a ring. The syntax is recognised from the content.
///
/// # Errors
/// If the text is malformed, can be read in two ways, holds no polynomial or passes a limit, and when stopped.
pub fn read(text: &str, options: &ReadOptions) -> Result<System, ReadError> {
    let variables = options.variables.as_deref().map(variables).transpose()?;
    system(text, variables, options.field, &options.control).map_err(|fault| fault.locate(text))
}

fn check_size(bytes: usize) -> Reading<()> {
    if bytes > MAX_INPUT_BYTES { Err(limits::passed(0, MAX_INPUT_BYTES, "bytes")) } else { Ok(()) }
}

fn system(
    text: &str,
    variables: Option<Vec<String>>,
    field: Option<Field>,
    control: &Control,
) -> Reading<System> {
    check_size(text.len())?;
    let inputs = transcript::inputs(text);
    let mut parser = Parser::new(&inputs, control);
    parser.document.declared.extend(variables.iter().flatten().cloned());
    if inputs != text {
        parser
            .document
            .note("the text was read as a session, without its prompts and what it printed".into());
    }
    meaning::system(parser.document()?, variables, field, control)
}

/// Runs `parse` on all of a short text.
fn whole<T>(text: &str, parse: impl FnOnce(&mut Parser<'_>) -> Reading<T>) -> Result<T, ReadError> {
    let control = Control::new();
    let mut parser = Parser::new(text, &control);
    let value = parse(&mut parser).and_then(|value| parser.expect(Kind::End, "nothing more").map(|_| value));
    value.map_err(|fault| fault.locate(text))
}

fn variables(entries: &[String]) -> Result<Vec<String>, ReadError> {
    let names = whole(&entries.join(","), |parser| {
        let names = if entries.is_empty() { Vec::new() } else { parser.variables(false)? };
        parser.note_declared(&names, 0).map(|()| names)
    });
    names.map_err(|mut error| {
        if let ReadError::Refused { cause, .. } = &mut error {
            cause.insert_str(0, "in the list of variables, ");
        }
        error
    })
}

/// [`read`] for the bytes of a file, in any encoding that [`decode_text`] knows.
///
/// # Errors
/// As for those two.
pub fn read_bytes(bytes: &[u8], options: &ReadOptions) -> Result<System, ReadError> {
    check_size(bytes.len()).map_err(|fault| fault.locate(""))?;
    read(&decode_text(bytes)?, options)
}

impl Ring {
    /// Reads one polynomial of this ring.
    ///
    /// # Errors
    /// As for [`read`], and if the text holds more than one polynomial.
    pub fn parse(&self, text: &str) -> Result<Polynomial, ReadError> {
        self.parse_with(text, &Control::new())
    }

    /// [`Ring::parse`], which can be stopped.
    ///
    /// # Errors
    /// As there, and when stopped.
    pub fn parse_with(&self, text: &str, control: &Control) -> Result<Polynomial, ReadError> {
        let system = system(text, Some(self.names().to_vec()), Some(self.field()), control);
        let only = system.and_then(|system| match <[Polynomial; 1]>::try_from(system.polynomials) {
            Ok([polynomial]) => Ok(polynomial),
            Err(several) => Err(Fault::new(0, format!("expected one polynomial, found {}", several.len()))),
        });
        only.map_err(|fault| fault.locate(text))
    }
}

/// Reads `QQ`, `GF(101)`, `ZZ/101`, a bare characteristic, and the like.
impl FromStr for Field {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        whole(text, |parser| parser.required_field()?)
    }
}
