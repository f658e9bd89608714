//! The polynomials of a command, and how they are read.

use std::sync::Arc;

use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use termorder_poly::{Field, Polynomial, ReadError, ReadOptions, Ring, System};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::message::Message;

/// How a text is understood.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct InputOptions {
    /// The variables, largest first, such as `x, y, a_1..a_4`. They replace those of the text.
    pub variables: Option<String>,
    /// The field, which replaces that of the text. As a keyword it is `"QQ"` or `"GF(p)"`.
    #[serde(deserialize_with = "field")]
    pub field: Option<Field>,
    /// Multiply each generator by a new first variable.
    pub times_t: bool,
    /// The text has blocks. Each is multiplied by a new variable of its own, and these come first.
    pub blocks: bool,
    /// Read and print weights negated, as programs do in which the lightest term leads.
    pub lightest: bool,
}

impl InputOptions {
    /// The names of the fields above.
    pub(crate) const KEYWORDS: [&str; 5] = ["variables", "field", "times_t", "blocks", "lightest"];
}

fn field<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Field>, D::Error> {
    let parse = |name: String| {
        name.parse().map_err(|error| match error {
            ReadError::Refused { cause, .. } => {
                de::Error::custom(format!("{cause}; expected QQ, or GF(p) for a prime p"))
            }
            other => de::Error::custom(other),
        })
    };
    Option::deserialize(deserializer)?.map(parse).transpose()
}

/// Polynomials with all that their text states. A clone shares them.
#[derive(Clone, Debug)]
pub struct Input {
    system: Arc<System>,
    /// The system before it was multiplied by new variables.
    unscaled: Arc<System>,
    lightest: bool,
}

/// Reads polynomials in the syntax of most algebra systems, of LaTeX, or typed by hand.
///
/// `text` is a string, or the bytes of a file. What is worth knowing about how it was understood goes to the
/// notes of `context`.
///
/// # Errors
/// If the text is malformed, can be read in two ways or passes a limit on size, and when stopped.
pub fn read(text: impl AsRef<[u8]>, options: &InputOptions, context: &Context) -> Result<Input> {
    let mut reading = ReadOptions::default();
    reading.variables = options.variables.clone().map(|names| vec![names]);
    (reading.field, reading.blocks) = (options.field, options.blocks);
    reading.control = context.control().clone();
    let bytes = text.as_ref();
    let unscaled = Arc::new(context.install(|| termorder_poly::read_bytes(bytes, &reading))?);
    let system = if options.times_t { Arc::new(unscaled.times_t()) } else { Arc::clone(&unscaled) };
    let system = if options.blocks { Arc::new(system.times_block_variables()) } else { system };
    for note in &system.notes {
        context.note(Message::of_reader(note));
    }
    Ok(Input { system, unscaled, lightest: options.lightest })
}

impl Input {
    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.system.ring
    }

    /// The polynomials in the sequence of the text, with zeros and repeats.
    pub fn generators(&self) -> &[Polynomial] {
        &self.system.polynomials
    }

    /// The polynomials with the order, degrees and blocks that the text states.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// Whether weights are read and printed negated.
    pub fn is_lightest(&self) -> bool {
        self.lightest
    }

    /// The ring of `y1..ys`, which stand for the generators as given.
    pub fn symbols(&self) -> Ring {
        Ring::numbered(self.ring().field(), "y", self.generators().len())
    }

    /// The input without the variables of `times_t` and `blocks`.
    pub(crate) fn unscaled(&self) -> Self {
        Self { system: Arc::clone(&self.unscaled), ..self.clone() }
    }

    /// Reads the polynomial that the option `name` gives.
    pub(crate) fn parse(&self, name: &'static str, text: &str, context: &Context) -> Result<Polynomial> {
        self.ring().parse_with(text, context.control()).map_err(|error| match error.into() {
            error @ Error::Read(_) => Error::option(name, error.message()),
            other => other,
        })
    }
}

impl From<System> for Input {
    fn from(system: System) -> Self {
        let system = Arc::new(system);
        Self { unscaled: Arc::clone(&system), system, lightest: false }
    }
}

/// The fields that describe the input in each JSON object.
impl Serialize for Input {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ring = self.ring();
        let generators: Vec<String> = self.generators().iter().map(|f| ring.display(f).to_string()).collect();
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("variables", ring.names())?;
        fields.serialize_entry("characteristic", &ring.field().characteristic())?;
        fields.serialize_entry("generators", &generators)?;
        if self.lightest {
            fields.serialize_entry("lightest", &true)?;
        }
        fields.end()
    }
}
