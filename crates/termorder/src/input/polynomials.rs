//! The polynomials of a command, and how they are read.

use std::sync::Arc;

use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use termorder_poly::extension::{AnyField, AnySystem, ExtendedSystem, Extension};
use termorder_poly::{Polynomial, ReadError, ReadOptions, Ring, System, TermOrder, decode_text, read_any};

use super::valuation::Valuation;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::message::Message;
use crate::values::{Polynomials, only_over_prime_field};

/// How a text is understood.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct InputOptions {
    /// The variables, largest first, such as `x, y, a_1..a_4`. They replace those of the text.
    pub variables: Option<String>,
    /// The field, which replaces that of the text. As a keyword it is a text such as `"GF(7)"` or `"QQ(a)"`.
    #[serde(deserialize_with = "field")]
    pub field: Option<AnyField>,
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

fn field<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<AnyField>, D::Error> {
    let parse = |name: String| {
        name.parse().map_err(|error| match error {
            ReadError::Refused { cause, .. } => de::Error::custom(format!(
                "{cause}; expected QQ, GF(p) for a prime p, or an extension such as QQ(a)"
            )),
            other => de::Error::custom(other),
        })
    };
    Option::deserialize(deserializer)?.map(parse).transpose()
}

/// Polynomials over any field, with all that their text states. A clone shares them.
///
/// The coefficients are only handed out with their field. So whatever takes [`Input::generators`] refuses an
/// [`Extension`], and never mistakes it.
#[derive(Clone, Debug)]
pub struct Input {
    own: Arc<Stated>,
    /// The system before it was multiplied by new variables.
    unscaled: Arc<Stated>,
    lightest: bool,
    /// This is present if the polynomials are the initial forms of the generators under a valuation.
    valuation: Option<Arc<Valuation>>,
}

#[derive(Debug)]
enum Stated {
    Prime(System),
    /// A system over an extension, and the same over the prime field if all coefficients lie there.
    Extended(Box<ExtendedSystem>, Option<System>),
}

impl Stated {
    fn new(system: AnySystem) -> Self {
        match system {
            AnySystem::Prime(system) => Self::Prime(system),
            AnySystem::Extended(system) => {
                let plain = system.over_prime_field();
                Self::Extended(system.into(), plain)
            }
        }
    }

    /// The image under `prime` or `extended`, which do the same over their fields.
    fn map(
        &self,
        prime: fn(&System) -> System,
        extended: fn(&ExtendedSystem) -> ExtendedSystem,
    ) -> Arc<Self> {
        Arc::new(Self::new(match self {
            Self::Prime(system) => AnySystem::Prime(prime(system)),
            Self::Extended(system, _) => AnySystem::Extended(extended(system)),
        }))
    }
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
    reading.field = options.field.as_ref().map(AnyField::base);
    reading.extension = options.field.as_ref().and_then(AnyField::extension).cloned();
    (reading.blocks, reading.control) = (options.blocks, context.control().clone());
    let bytes = text.as_ref();
    let unscaled = Arc::new(Stated::new(context.install(|| read_any(&decode_text(bytes)?, &reading))?));
    let mut own = Arc::clone(&unscaled);
    if options.times_t {
        own = own.map(System::times_t, ExtendedSystem::times_t);
    }
    if options.blocks {
        own = own.map(System::times_block_variables, ExtendedSystem::times_block_variables);
    }
    let input = Input { own, unscaled, lightest: options.lightest, valuation: None };
    for note in &input.stated().notes {
        context.note(Message::of_reader(note));
    }
    Ok(input)
}

impl Input {
    /// The variables and the prime field.
    pub fn ring(&self) -> &Ring {
        &self.stated().ring
    }

    /// The field of the coefficients.
    pub fn field(&self) -> AnyField {
        self.extension().map_or(self.ring().field().into(), |system| system.field().clone().into())
    }

    /// The polynomials in the sequence of the text, with zeros and repeats.
    ///
    /// # Errors
    /// If some coefficient lies only in an [`Input::extension`].
    pub fn generators(&self) -> Result<&[Polynomial]> {
        Ok(&self.system()?.polynomials)
    }

    /// The polynomials with the order, degrees and blocks that the text states.
    ///
    /// # Errors
    /// As for [`Input::generators`].
    pub fn system(&self) -> Result<&System> {
        self.proper_extension().map_or(Ok(self.stated()), |system| Err(only_over_prime_field(system.field())))
    }

    /// The polynomials with their field, if that is an extension.
    pub fn extension(&self) -> Option<&ExtendedSystem> {
        if let Stated::Extended(system, _) = &*self.own { Some(system) } else { None }
    }

    /// The same, if some coefficient does not lie in the prime field.
    pub(crate) fn proper_extension(&self) -> Option<&ExtendedSystem> {
        if let Stated::Extended(system, None) = &*self.own { Some(system) } else { None }
    }

    /// The field, if it is an extension.
    pub(crate) fn extended_field(&self) -> Option<&Extension> {
        self.extension().map(ExtendedSystem::field)
    }

    /// Polynomials with the monomials of the generators, whose coefficients may be others.
    pub fn supports(&self) -> &[Polynomial] {
        &self.stated().polynomials
    }

    /// The order, degrees and blocks that the text states, with the [`Input::supports`].
    pub(crate) fn stated(&self) -> &System {
        match &*self.own {
            Stated::Prime(system) | Stated::Extended(_, Some(system)) => system,
            Stated::Extended(system, None) => system.supports(),
        }
    }

    /// How many of the polynomials, in turn, belong to each block. It is empty unless blocks were asked for.
    pub fn blocks(&self) -> &[usize] {
        &self.stated().blocks
    }

    /// The generators over their field, to be printed with their terms in `order`.
    pub fn listed(&self, order: &TermOrder) -> Polynomials {
        match self.extension() {
            Some(system) => {
                Polynomials::over(system.field(), self.ring(), order, system.polynomials().to_vec())
            }
            None => Polynomials::new(self.ring(), order, self.supports().to_vec()),
        }
    }

    /// The first of `stem`, `stem0`, `stem1`, ... that names no variable and no generator of the field.
    pub(crate) fn free_name(&self, stem: &str, variables: &[String]) -> String {
        let taken = [variables, self.extended_field().map_or(&[], Extension::names)].concat();
        let mut names = std::iter::once(stem.to_owned()).chain((0..).map(|i: usize| format!("{stem}{i}")));
        names.find(|name| !taken.contains(name)).expect("there are endless names")
    }

    /// Whether weights are read and printed negated.
    pub fn is_lightest(&self) -> bool {
        self.lightest
    }

    /// The ring of `y1..ys`, which stand for the generators as given. The `y` is repeated if the field has such a name.
    pub fn symbols(&self) -> Ring {
        let taken = self.extended_field().map_or(&[][..], Extension::names);
        let ring = |length| Ring::numbered(self.ring().field(), &"y".repeat(length), self.supports().len());
        (1..)
            .map(ring)
            .find(|ring| !taken.iter().any(|name| ring.names().contains(name)))
            .expect("few are taken")
    }

    /// The input without the variables of `times_t` and `blocks`.
    pub(crate) fn unscaled(&self) -> Self {
        Self { own: Arc::clone(&self.unscaled), ..self.clone() }
    }

    /// The number of the first variables that stand for blocks.
    pub(crate) fn block_variables(&self) -> usize {
        let new = self.ring().variable_count() - self.unscaled().ring().variable_count();
        self.valuation().map_or(self.blocks().len().min(new), |valuation| valuation.block_variables)
    }

    /// The initial forms under the valuation that the option of that name gives. Without one, it is this input.
    pub(crate) fn under(&self, valuation: Option<&str>, context: &Context) -> Result<Self> {
        let Some(name) = valuation.map(str::trim).filter(|_| self.valuation.is_none()) else {
            return Ok(self.clone());
        };
        let (mut system, field) = (self.stated().clone(), self.extended_field());
        if let Some(proper) = self.proper_extension() {
            if !proper.field().has_parameters() || proper.field().names() != [name] {
                let cause =
                    format!("expected a field with the one parameter {name}, but it is {}", proper.field());
                return Err(Error::option("valuation", cause));
            }
            system.ring =
                Ring::new(self.ring().field(), [self.ring().names(), proper.field().names()].concat())?;
            system.polynomials = proper.cleared(context.control())?;
        } else if !self.unscaled().ring().names().iter().any(|own| own == name) {
            if field.is_none_or(|field| field.names() != [name]) {
                let note = format!(" changes nothing, since the input has no {name}");
                context.note(Message::default().option("valuation").then(note));
            }
            return Ok(self.clone());
        }
        let texts = self.listed(&TermOrder::grevlex()).texts().collect();
        let (forms, valuation) = Valuation::of(system, name, texts, self.block_variables(), context)?;
        Ok(Self { lightest: self.lightest, valuation: Some(Arc::new(valuation)), ..forms.into() })
    }

    /// The valuation, if these are initial forms.
    pub(crate) fn valuation(&self) -> Option<&Valuation> {
        self.valuation.as_deref()
    }

    /// The [`Input::supports`], also with the monomials that a valuation leaves out.
    pub(crate) fn monomials(&self) -> &[Polynomial] {
        self.valuation().map_or(self.supports(), |valuation| valuation.generators.supports())
    }

    /// Reads the polynomial that the option `name` gives. Its coefficients must lie in the prime field.
    pub(crate) fn parse(&self, name: &'static str, text: &str, context: &Context) -> Result<Polynomial> {
        let (ring, refusal) = (self.ring(), |error| Self::in_option(name, error));
        let Some(field) = self.extended_field() else {
            return ring.parse_with(text, context.control()).map_err(refusal);
        };
        let f = field.parse(ring, text, context.control()).map_err(refusal)?;
        f.over_prime_field().ok_or_else(|| only_over_prime_field(field))
    }

    /// The failure to read the option `name`.
    pub(crate) fn in_option(name: &'static str, error: ReadError) -> Error {
        match error.into() {
            error @ Error::Read(_) => Error::option(name, error.message()),
            other => other,
        }
    }
}

impl From<AnySystem> for Input {
    fn from(system: AnySystem) -> Self {
        let own = Arc::new(Stated::new(system));
        Self { unscaled: Arc::clone(&own), own, lightest: false, valuation: None }
    }
}

impl From<System> for Input {
    fn from(system: System) -> Self {
        AnySystem::Prime(system).into()
    }
}

impl From<ExtendedSystem> for Input {
    fn from(system: ExtendedSystem) -> Self {
        AnySystem::Extended(system).into()
    }
}

/// The fields that describe the input in each JSON object.
impl Serialize for Input {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ring = self.ring();

        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("variables", ring.names())?;
        fields.serialize_entry("characteristic", &ring.field().characteristic())?;
        if let Some(valuation) = self.valuation() {
            fields.serialize_entry("field", &format!("{}({})", self.field(), valuation.name))?;
            fields.serialize_entry("generators", &valuation.texts)?;
            fields.serialize_entry("valuation", &valuation.name)?;
            fields.serialize_entry("initial_forms", &self.listed(&TermOrder::grevlex()))?;
        } else {
            fields.serialize_entry("field", &self.field().to_string())?;
            fields.serialize_entry("generators", &self.listed(&TermOrder::grevlex()))?;
        }
        if self.lightest {
            fields.serialize_entry("lightest", &true)?;
        }
        fields.end()
    }
}
