//! What the statements of a text have stated so far.

use std::rc::Rc;

use crate::extension::AnyField;
use crate::read::error::{Fault, Reading};
use crate::read::scope::code::ScalarId;
use crate::read::scope::value::{List, NamedField, Value};

#[derive(Default)]
pub(crate) struct Script {
    pub ring: Option<DeclaredRing>,
    /// Variables that are declared without a ring.
    pub symbols: Vec<String>,
    /// A field that is given without a ring.
    pub field: Option<Reading<AnyField>>,
    /// The polynomials that SymPy's `Poly` has given that field. It is the input's only if one of them is needed.
    pub over_field: Vec<ScalarId>,
    pub named_fields: Vec<Rc<NamedField>>,
    /// The order of each declaration of the ring, and of each line `order ...`.
    pub ring_orders: Vec<OrderSource>,
    /// The orders that are only given a name, as in Oscar's `o = lex(R)`.
    pub named_orders: Vec<OrderSource>,
    pub degrees: Option<Written>,

    /// The calls that name an input. Polynomials and lists that come after the first are not recorded below.
    pub calls: Vec<Input>,
    /// The polynomials that are in no list.
    pub loose: Vec<Loose>,
    /// The lists that are the value of a statement.
    pub lists: Vec<Candidate>,
    /// The first value that is not evaluated, and might be the input if no call says what is.
    pub unread: Option<Fault>,
    /// The first string or named answer, which might be meant as a generator if there is no list.
    pub aside: Option<Fault>,
    /// Polynomials that must be zero for a matrix to be skew-symmetric.
    pub must_vanish: Vec<ScalarId>,

    /// The first refused statement after a call. It has no bearing unless another call follows.
    pub disturbance: Option<Fault>,
    /// Whether Mathematica has had a definition with `:=`, which it evaluates only when the name is used.
    pub has_delayed_definition: bool,
    /// The word, such as `end`, that has ended the problem.
    pub ended_by: Option<String>,
    /// How many lines `---` have passed.
    pub block: usize,
    /// The lists that the current statement has used.
    pub used: Vec<Rc<List>>,
    /// The scalar of each variable of the ring that has been handed out.
    pub variables: rustc_hash::FxHashMap<String, ScalarId>,
    pub copies: usize,
}

pub(crate) struct DeclaredRing {
    pub at: usize,
    /// An unsupported field is no error if the caller gives another.
    pub field: Reading<AnyField>,
    pub names: Vec<String>,
}

/// An order or degrees, with no value if they are not understood.
#[derive(Clone)]
pub(crate) struct Written {
    pub wording: String,
    pub value: Option<Value>,
}

/// What one ring or one call says about the order.
#[derive(Clone, Default)]
pub(crate) struct OrderSource {
    pub written: Option<Written>,
    /// The name of the system, if its order is lex unless one is written.
    pub lex_by_default: Option<&'static str>,
    pub variables: OrderedVariables,
}

/// The sequence in which an order takes the variables.
#[derive(Clone, Default, PartialEq)]
pub(crate) enum OrderedVariables {
    #[default]
    AsInRing,
    Listed(Vec<String>),
    /// As SymPy sorts them when it is given none.
    AsInSympy,
}

/// A call that names an input.
pub(crate) struct Input {
    pub at: usize,
    pub name: String,
    pub value: Value,
    /// Whether it is only a test, such as `isSAGBI`.
    pub is_test: bool,
    pub variables: Vec<String>,
    pub field: Option<AnyField>,
    pub orders: Vec<OrderSource>,
}

pub(crate) struct Loose {
    pub scalar: ScalarId,
    pub block: usize,
    pub role: Role,
}

/// What a polynomial is doing outside a list, if the input turns out to be a list.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Definition,
    /// It is a name, an entry or a string, which the script shows.
    Shown,
    /// It is a sum that the script may show, or a generator that has strayed.
    Sum,
    /// It is an equation or follows a comma, so it is not just shown.
    Stray,
}

pub(crate) struct Candidate {
    pub at: usize,
    pub list: Rc<List>,
    pub is_named: bool,
}

pub(crate) fn same_field(first: AnyField, second: AnyField, at: usize) -> Reading<AnyField> {
    if first == second {
        Ok(first)
    } else {
        Err(Fault::new(at, format!("the field is given as {first} and as {second}")))
    }
}
