//! The entry points of the reader, which take a text through its stages.

use std::borrow::Cow;
use std::str::FromStr;

use super::dialect::Dialect;
use super::error::{Fault, ReadError, Reading};
use super::expand::system::{self, Request};
use super::formats::frame::Frame;
use super::formats::{four_ti_two, json, msolve, numbers};
use super::limits::{self, MAX_INPUT_BYTES};
use super::scope::names::{Scope, ShortPowers};
use super::script::interpreter::Interpreter;
use super::script::record::Script;
use super::syntax::parser::Parser;
use super::syntax::tree::{RingDeclaration, Statement};
use super::text::decode::decode_text;
use super::text::token::Kind;
use super::text::{recognise, transcript};
use crate::extension::{AnyField, AnySystem, ExtendedPolynomial, Extension};
use crate::{Control, Field, Polynomial, Ring, System};

/// What overrides the text, and what stops the reading.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The variables of the ring, in order. An entry may be a list or a range, such as `x, y` or `x_1..x_4`.
    pub variables: Option<Vec<String>>,
    /// The field of the coefficients.
    pub field: Option<Field>,
    /// An extension as the field of the coefficients, for [`read_any`]. It takes the place of `field`.
    pub extension: Option<Extension>,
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
    match read_any(text, options)? {
        AnySystem::Prime(system) => Ok(system),
        AnySystem::Extended(system) => {
            let fault = Fault::new(0, format!("coefficients in {} are not supported here", system.field()));
            Err(fault.way_out("give the field as QQ or GF(p), or call `read_any`").locate(text))
        }
    }
}

/// [`read`] for a text over any field: QQ, GF(p), or an [`Extension`].
///
/// # Errors
/// As there, and if a minimal polynomial factors or a denominator is zero in the field.
pub fn read_any(text: &str, options: &ReadOptions) -> Result<AnySystem, ReadError> {
    let variables = options.variables.as_deref().map(variables).transpose()?;
    let field = options.extension.clone().map(Into::into).or(options.field.map(Into::into));
    let request = Request { variables, field, blocks: options.blocks, control: &options.control };
    system(text, &request).map_err(|fault| fault.locate(text))
}

fn check_size(bytes: usize) -> Reading<()> {
    if bytes > MAX_INPUT_BYTES { Err(limits::passed(0, MAX_INPUT_BYTES, "bytes")) } else { Ok(()) }
}

fn system(text: &str, request: &Request<'_>) -> Reading<AnySystem> {
    check_size(text.len())?;
    if let Some(monomials) = four_ti_two::system(text, request)? {
        return Ok(monomials);
    }
    let mut frames = [msolve::frame, numbers::frame].into_iter().filter_map(|frame| frame(text).transpose());
    let json = json::frame(text, &|name| field(name, request.control)).transpose();
    let frame = json.or_else(|| frames.next()).transpose()?;
    let body = frame.as_ref().map_or_else(|| transcript::inputs(text), |frame| Cow::Owned(frame.bare(text)));
    let mut frame = frame.unwrap_or_else(|| {
        let note = "the text was read as a session, without its prompts and what it printed";
        Frame {
            note: (body != text).then(|| note.into()),
            ..Frame::new(0..text.len(), recognise::dialect(&body))
        }
    });
    let (script, scope) = evaluate(&body, &mut frame, request)?;
    let system = system::system(script, scope, frame.dialect, frame.order, request)?;
    let shape = match &system {
        AnySystem::Prime(system) => system,
        AnySystem::Extended(system) => system.supports(),
    };
    let variables = request.variables.is_none().then_some(shape.ring.variable_count());
    for ((stated, found), what) in frame
        .counts
        .into_iter()
        .zip([Some(shape.polynomials.len()), variables])
        .zip(["polynomials", "variables"])
    {
        if let Some((stated, found)) = stated.zip(found).filter(|(stated, found)| stated != found) {
            return Err(Fault::new(
                0,
                format!("the header says that there are {stated} {what}, but there are {found}"),
            ));
        }
    }
    Ok(system)
}

/// Parses and evaluates the statements of `body` in turn.
fn evaluate<'a>(body: &'a str, frame: &mut Frame, request: &Request<'a>) -> Reading<(Script, Scope<'a>)> {
    let (dialect, control) = (frame.dialect, request.control);
    let (mut parser, mut script) = (parser(body, dialect, control), Script::default());
    parser.lexer.has_rules = request.blocks;
    parser.scope.notes.extend(frame.note.take());
    parser.scope.declare(request.variables.as_deref().unwrap_or_default(), 0)?;
    if let Some(field) = request.field.as_ref().and_then(AnyField::extension) {
        parser.scope.declare(field.names(), 0)?;
    }
    parser.scope.style.short_powers = match dialect {
        Dialect::Singular => ShortPowers::Singular,
        Dialect::Gfan => ShortPowers::AsLastResort,
        _ => ShortPowers::Never,
    };
    let mut at = parser.at();
    let mut next = match frame.ring.take() {
        Some((field, names)) => {
            check_names(&names)?;
            let ring = RingDeclaration { field, groups: vec![names], options: Default::default() };
            Some(Statement::Ring(Box::new(ring), Vec::new()))
        }
        None => parser.msolve_header()?,
    };
    loop {
        if let Some(statement) = next {
            Interpreter { scope: &mut parser.scope, script: &mut script, dialect, control, at }
                .run(statement)?;
        }
        if parser.kind() == Kind::End {
            break;
        }
        at = parser.at();
        next = Some(parser.statement()?);
    }
    let has_rule = || body.contains("---") && body.split(['\n', '\r']).any(|line| line.trim() == "---");
    if !request.blocks && script.lists.is_empty() && has_rule() {
        parser.scope.note("a line `---` was read as a comment; it parts blocks only with --blocks".into());
    }
    if let Some(field) = request.field.as_ref().and_then(AnyField::extension)
        && field.base().characteristic() > 0
        && !field.has_parameters()
        && script.ring.is_none()
        && parser.scope.find(&field.names()[0]).is_some()
    {
        parser
            .scope
            .note(format!("`{}` was taken as the root in {field}, and not as a variable", field.names()[0]));
    }
    parser.scope.style.latex = parser.lexer.latex.seen;
    Ok((script, parser.scope))
}

/// Checks that each name of a header is one that polynomials can spell.
fn check_names(names: &[String]) -> Reading<()> {
    let is_name =
        |name: &&String| variables(std::slice::from_ref(name)).is_ok_and(|read| read.iter().eq([*name]));
    match names.iter().take(limits::VARIABLES).find(|name| !is_name(name)) {
        Some(name) => Err(Fault::new(0, format!("{name:.40?} in the header is not the name of a variable"))),
        None => Ok(()),
    }
}

/// Runs `parse` on all of a short text.
fn whole<T>(text: &str, parse: impl FnOnce(&mut Parser<'_>) -> Reading<T>) -> Result<T, ReadError> {
    let control = Control::new();
    let mut parser = parser(text, Dialect::Plain, &control);
    let value = parse(&mut parser).and_then(|value| parser.expect(Kind::End, "nothing more").map(|_| value));
    value.map_err(|fault| fault.locate(text))
}

fn variables(entries: &[String]) -> Result<Vec<String>, ReadError> {
    let names = whole(&entries.join(","), |parser| {
        let names = if entries.is_empty() { Vec::new() } else { parser.variables(false)? };
        parser.scope.declare(&names, 0).map(|()| names)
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
        parse(text, self.names(), self.field(), control).map_err(|fault| fault.locate(text))
    }
}

/// The system of a text in these variables over this field.
fn system_in(text: &str, names: &[String], field: AnyField, control: &Control) -> Reading<AnySystem> {
    system(text, &Request { variables: Some(names.to_vec()), field: Some(field), blocks: false, control })
}

fn only<P>(polynomials: Vec<P>) -> Reading<P> {
    match <[P; 1]>::try_from(polynomials) {
        Ok([polynomial]) => Ok(polynomial),
        Err(several) => Err(Fault::new(0, format!("expected one polynomial, found {}", several.len()))),
    }
}

fn parse(text: &str, names: &[String], field: Field, control: &Control) -> Reading<Polynomial> {
    match system_in(text, names, field.into(), control)? {
        AnySystem::Prime(system) => only(system.polynomials),
        AnySystem::Extended(_) => unreachable!("the field was given"),
    }
}

fn parser<'a>(text: &'a str, dialect: Dialect, control: &'a Control) -> Parser<'a> {
    Parser::new(text, dialect, control, |text, name, field, control| {
        parse(text, &[name.into()], field, control)
    })
}

impl Extension {
    /// Reads one polynomial over this field, in the variables of `ring`.
    ///
    /// # Errors
    /// As for [`read_any`], and if the text holds more than one polynomial.
    pub fn parse(&self, ring: &Ring, text: &str, control: &Control) -> Result<ExtendedPolynomial, ReadError> {
        let only =
            system_in(text, ring.names(), self.clone().into(), control).and_then(|system| match system {
                AnySystem::Extended(system) => only(system.polynomials().to_vec()),
                AnySystem::Prime(_) => unreachable!("the field was given"),
            });
        only.map_err(|fault| fault.locate(text))
    }
}

fn field(text: &str, control: &Control) -> Reading<AnyField> {
    let mut parser = parser(text, Dialect::Plain, control);
    let field = parser.required_field()??;
    parser.expect(Kind::End, "nothing more").map(|_| field)
}

/// Reads a [`Field`] or an [`Extension`].
impl FromStr for AnyField {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        field(text, &Control::new()).map_err(|fault| fault.locate(text))
    }
}

/// Reads `QQ(a, b)`, `GF(2)(a | a^2 + a + 1)`, `frac(QQ[a])`, and the like.
impl FromStr for Extension {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        match text.parse()? {
            AnyField::Extended(field) => Ok(field),
            AnyField::Prime(field) => Err(Fault::new(0, format!("{field} is no extension")).locate(text)),
        }
    }
}

/// Reads `QQ`, `GF(101)`, `ZZ/101`, a bare characteristic, and the like.
impl FromStr for Field {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        match text.parse()? {
            AnyField::Prime(field) => Ok(field),
            AnyField::Extended(field) => {
                Err(Fault::new(0, format!("{field} is not QQ or a prime field")).locate(text))
            }
        }
    }
}
