//! The groups of arguments that several commands share.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, Command};
use serde::de::value::StrDeserializer;
use serde::de::{DeserializeOwned, value};
use termorder::export::Format;
use termorder::{AnyField, Criterion, InputOptions, Numbers, OrderOptions, ReadError};

/// The flags that every command takes.
#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct CommonArgs {
    /// Print one JSON object
    #[arg(long, global = true)]
    pub json: bool,
    /// On a terminal, print all that a pipe would get, whatever the size of the window
    #[arg(long, global = true)]
    pub all: bool,
    /// Use this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    pub threads: Option<u16>,
    /// Stop after this long, and print what was found
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Stop at this much memory, such as 4G, and print what was found [default: most of what is free]
    #[arg(long, global = true, value_name = "SIZE", value_parser = memory_size)]
    pub memory_limit: Option<u64>,
    /// Write a line of progress now and then, when standard error is a log and not a terminal
    // The host of the process looks for this flag, since it owns the display.
    #[arg(long, global = true)]
    progress: bool,
}

fn memory_size(text: &str) -> Result<u64, &'static str> {
    termorder_control::parse_memory_size(text).ok_or("expected a size with its unit, such as 500M or 4G")
}

fn seconds(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds, such as 60 or 0.5".into()),
    }
}

// Where the polynomials come from; `Session::read` reads them.
#[derive(Args, Clone)]
pub(crate) struct InputArgs {
    /// A file of polynomials, or - for standard input
    #[arg(value_name = "FILE", required_unless_present = "expression", conflicts_with = "expression")]
    pub file: Option<PathBuf>,
    /// The polynomials themselves, such as 'x^2 + y^2, x*y'
    #[arg(short, long, value_name = "POLYNOMIALS", allow_hyphen_values = true, help_heading = "Input")]
    pub expression: Option<String>,
    /// The variables, largest first, such as x,y,z
    #[arg(long, value_name = "NAMES", help_heading = "Input")]
    pub vars: Option<String>,
    /// The field, such as QQ, GF(7), QQ(a, b) or QQ(a | a^2 + 1)
    #[arg(long, value_parser = field, help_heading = "Input")]
    pub field: Option<AnyField>,
    /// Multiply each generator by a new first variable
    #[arg(long, help_heading = "Input")]
    pub times_t: bool,
    /// The input has blocks; multiply each by a new variable of its own, and put these first
    #[arg(long, help_heading = "Input")]
    pub blocks: bool,
    /// Read and print weights negated, for programs in which the lightest term leads
    #[arg(long, help_heading = "Input")]
    pub lightest: bool,
}

fn field(text: &str) -> Result<AnyField, String> {
    text.parse().map_err(|error| match error {
        ReadError::Refused { cause, .. } => {
            format!("{cause}; expected QQ, GF(p) for a prime p, or an extension such as QQ(a)")
        }
        other => other.to_string(),
    })
}

impl InputArgs {
    pub(crate) fn options(&self) -> InputOptions {
        let mut options = InputOptions::default();
        (options.variables, options.field) = (self.vars.clone(), self.field.clone());
        (options.times_t, options.blocks, options.lightest) = (self.times_t, self.blocks, self.lightest);
        options
    }
}

// One term order.
#[derive(Args)]
pub(crate) struct OrderArgs {
    /// Order by this weight, such as 3,4,7: integers or fractions, none negative
    #[arg(long, allow_hyphen_values = true, help_heading = "Term order")]
    weight: Option<Numbers>,
    /// Order by each of these rows in turn, such as '1,1,1; 0,0,-1'
    #[arg(long, value_name = "ROWS", allow_hyphen_values = true, conflicts_with = "weight")]
    #[arg(help_heading = "Term order")]
    matrix: Option<Numbers>,
    /// A named order, first variable largest; it breaks the ties of a weight. Other systems' names work too,
    /// such as deglex, dp or GRevLex [default: the order that the input states, or else grevlex]
    #[arg(long, value_parser = OrderName, help_heading = "Term order")]
    order: Option<String>,
}

impl OrderArgs {
    /// The default options of a command, with this order.
    pub(crate) fn options<O: From<OrderOptions>>(&self) -> O {
        let mut options = OrderOptions::default();
        (options.weight, options.matrix) = (self.weight.clone(), self.matrix.clone());
        options.order.clone_from(&self.order);
        options.into()
    }
}

/// Offers termorder's own names of orders, and leaves it to the library to know the others.
#[derive(Clone)]
struct OrderName;

impl TypedValueParser for OrderName {
    type Value = String;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, name: &OsStr) -> Result<String, clap::Error> {
        Ok(name.to_string_lossy().into())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(["lex", "grlex", "grevlex"].into_iter().map(PossibleValue::new)))
    }
}

// The degrees of the variables.
#[derive(Args)]
pub(crate) struct GradingArgs {
    /// The degree of each variable, such as 1,0,0 [default: from the input]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    pub grading: Option<Numbers>,
}

// The degrees of the variables, which may be vectors.
#[derive(Args)]
pub(crate) struct MultigradingArgs {
    /// The degree of each variable, such as 1,0,0, or the rows of a multigrading, such as '1,1,0; 0,0,1'
    /// [default: from the input or its blocks]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    pub grading: Option<Numbers>,
    /// The multidegree to ask about, such as 1,1,1, with an entry for each row of the grading
    #[arg(long, value_name = "DEGREE", allow_hyphen_values = true)]
    pub multidegree: Option<Numbers>,
}

// The valuation on the coefficients.
#[derive(Args)]
pub(crate) struct ValuationArgs {
    /// Compare terms first by the order of their coefficient where this parameter is 0, the lowest leading
    #[arg(long, value_name = "PARAMETER", help_heading = "Input")]
    pub valuation: Option<String>,
}

// The format of another system; `Session::format` gives it.
#[derive(Args)]
pub(crate) struct FormatArgs {
    /// Print the result for another system
    #[arg(long, ignore_case = true, value_parser = choice::<Format>(["m2", "singular", "oscar", "latex", "csv"]))]
    pub format: Option<Format>,
}

/// Parses one of `names`, which are keywords of the library's enum `T`.
pub(crate) fn choice<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    names: impl IntoIterator<Item = impl Into<PossibleValue>>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names)
        .try_map(|name| T::deserialize(StrDeserializer::<value::Error>::new(&name.to_lowercase())))
}

pub(crate) fn ideal_criterion() -> impl TypedValueParser<Value = Criterion> {
    choice(["auto", "s-pairs", "hilbert"])
}

pub(crate) fn algebra_criterion() -> impl TypedValueParser<Value = Criterion> {
    choice(["auto", "subduction", "initial-ideal", "hilbert"])
}
