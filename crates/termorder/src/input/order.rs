//! The term order of a command about one order: that of the options, or else that of the text, or else grevlex.

use std::fmt::{self, Display, Formatter};
use std::ops::Deref;

use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};
use termorder_poly::{Integer, Rational, StatedOrder, TermOrder};

use super::numbers::{Numbers, cleared};
use super::polynomials::Input;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::message::Message;
use crate::values::Weight;

/// One term order. If nothing is set, it is the order that the text states, or else grevlex.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct OrderOptions {
    /// The heavier monomial leads. No entry may be negative.
    pub weight: Option<Numbers>,
    /// Rows that are compared in turn. The first nonzero entry of each column must be positive.
    pub matrix: Option<Numbers>,
    /// `lex`, `grlex`, `grevlex`, or another system's name for one of them. It breaks the ties of a weight or
    /// a matrix, which grevlex does otherwise.
    pub order: Option<String>,
}

/// The order that a command has taken. It prints as words that can follow "for", such as `the weight 3,4,7`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChosenOrder {
    order: TermOrder,
    description: String,
    lightest: bool,
}

impl OrderOptions {
    /// The order with this name.
    pub fn named(name: &str) -> Self {
        Self { order: Some(name.into()), ..Self::default() }
    }

    /// The order of this weight.
    pub fn weight<T: Display>(entries: impl IntoIterator<Item = T>) -> Self {
        Self { weight: Some(Numbers::row(entries)), ..Self::default() }
    }

    /// The order for a command whose answer depends on it. The context gets a note where one is due.
    pub(crate) fn choose(&self, input: &Input, context: &Context) -> Result<ChosenOrder> {
        self.choose_if(true, input, context)
    }

    /// The same, but unless the order `matters` to the answer, a text that states an unusable one is accepted.
    pub(crate) fn choose_if(&self, matters: bool, input: &Input, context: &Context) -> Result<ChosenOrder> {
        let Some(given) = self.given(input)? else { return stated(matters, input, context) };
        if let StatedOrder::Term { wording, .. } | StatedOrder::SetAside { wording } = &input.stated().order
            && let Some(name) =
                self.weight.as_ref().map(|_| "weight").or(self.matrix.as_ref().map(|_| "matrix"))
        {
            let ties = name_of(&given.tie_break());
            let aside = format!(" sets aside the order {} of the text; {ties} breaks ties", quoted(wording));
            context.note(Message::default().option(name).then(aside));
        }
        Ok(given)
    }

    fn given(&self, input: &Input) -> Result<Option<ChosenOrder>> {
        let (ring, lightest) = (input.ring(), input.is_lightest());
        let named = self.order.as_deref().map(named).transpose()?;
        let (name, numbers, rows) = match (&self.weight, &self.matrix) {
            (Some(_), Some(_)) => return Err(Error::conflict("weight", "matrix")),
            (Some(weight), None) => {
                ("weight", weight, vec![checked(weight.to_row("weight", ring)?, lightest)?])
            }
            (None, Some(matrix)) => ("matrix", matrix, matrix.to_rows("matrix", ring)?),
            (None, None) => return Ok(named.map(|order| ChosenOrder::new(order, lightest))),
        };
        let heaviest = |row: &Vec<Rational>| -> Vec<Integer> {
            cleared(row).into_iter().map(|entry| if lightest { -entry } else { entry }).collect()
        };
        let ties = named.as_ref().map(|order| format!(" (ties by {})", name_of(order))).unwrap_or_default();
        let order =
            named.unwrap_or_default().refining(rows.iter().map(heaviest).collect()).map_err(|error| {
                let cause = error.to_string();
                Error::option(name, if lightest { cause.replace("negative", "positive") } else { cause })
            })?;
        Ok(Some(ChosenOrder { order, description: format!("the {name} {numbers}{ties}"), lightest }))
    }
}

fn named(name: &str) -> Result<TermOrder> {
    TermOrder::named(name).ok_or_else(|| {
        let cause = match name.eq_ignore_ascii_case("dp") {
            true => format!("'{name}' may be Singular's dp (grevlex) or its Dp (grlex)"),
            false => format!("'{name}' is not lex, grlex, grevlex, or another system's name for one of them"),
        };
        Error::option("order", cause)
    })
}

/// The weight, if no entry has the wrong sign.
fn checked(weight: Vec<Rational>, lightest: bool) -> Result<Vec<Rational>> {
    let is_wrong = |entry: &&Rational| if lightest { **entry > 0u32 } else { **entry < 0u32 };
    let Some(entry) = weight.iter().find(is_wrong) else { return Ok(weight) };
    let cause = if lightest {
        Message::from("with ")
            .option("lightest")
            .then(format!(" no entry may be positive, but one is {entry}"))
    } else if weight.iter().all(|entry| *entry <= 0u32) {
        let cause = format!("no entry may be negative, but one is {entry}; if the lightest term leads, add ");
        Message::from(cause).option("lightest")
    } else {
        format!("no entry may be negative, but one is {entry}").into()
    };
    Err(Error::option("weight", cause))
}

/// The order of the text, or else grevlex, with a note wherever the user may expect another.
fn stated(matters: bool, input: &Input, context: &Context) -> Result<ChosenOrder> {
    let advice = |cause: String| {
        Message::from(cause).then("; give an order with ").option("order").then(" or ").option("weight")
    };
    match &input.stated().order {
        StatedOrder::Term { order, wording } if *order != TermOrder::grevlex() => {
            let taken = Message::from(format!("the order is {}, as the text states; ", quoted(wording)));
            context.note(taken.setting("order", "grevlex").then(" gives another"));
            return Ok(ChosenOrder::new(order.clone(), input.is_lightest()));
        }
        _ if !matters => {}
        StatedOrder::Unusable { wording, cause } => {
            return Err(Error::Refused(advice(format!("the order {} of the text {cause}", quoted(wording)))));
        }
        StatedOrder::OtherDefault { system, default } => {
            let taken =
                format!("the text states no order, so it is grevlex, where {system} would take {default}; ");
            context.note(Message::from(taken).setting("order", default).then(" gives that"));
        }
        StatedOrder::SetAside { wording } => {
            let aside =
                format!(" sets aside the order {} of the text, so the order is grevlex", quoted(wording));
            context.note(Message::default().option("variables").then(aside));
        }
        _ => {}
    }
    Ok(ChosenOrder::new(TermOrder::grevlex(), input.is_lightest()))
}

fn quoted(wording: &str) -> String {
    if wording.contains('`') { wording.into() } else { format!("`{wording}`") }
}

/// The name of an order without rows of weights.
fn name_of(order: &TermOrder) -> &'static str {
    match order {
        _ if *order == TermOrder::lex() => "lex",
        _ if *order == TermOrder::grlex() => "grlex",
        _ => "grevlex",
    }
}

impl ChosenOrder {
    /// A named order, or one that the text states.
    fn new(order: TermOrder, lightest: bool) -> Self {
        let description = if order.weight_rows().is_empty() { name_of(&order) } else { "the stated order" };
        Self { order, description: description.into(), lightest }
    }
}

impl Deref for ChosenOrder {
    type Target = TermOrder;

    fn deref(&self) -> &TermOrder {
        &self.order
    }
}

impl Display for ChosenOrder {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.description)
    }
}

/// The values of the options `matrix` and `order` that give this order.
impl Serialize for ChosenOrder {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("ChosenOrder", 2)?;
        fields.serialize_field("matrix", &Weight::rows(self.weight_rows().to_vec(), self.lightest))?;
        fields.serialize_field("order", name_of(&self.tie_break()))?;
        fields.end()
    }
}

/// Lets the options of a command, which have a field `order`, be made from a term order alone.
macro_rules! from_order {
    ($options:ty) => {
        impl From<$crate::input::OrderOptions> for $options {
            fn from(order: $crate::input::OrderOptions) -> Self {
                Self { order, ..Self::default() }
            }
        }
    };
}
pub(crate) use from_order;
