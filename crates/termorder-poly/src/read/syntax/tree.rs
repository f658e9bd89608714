//! Statements and expressions as the parser hands them on.

use crate::extension::AnyField;
use crate::read::error::{Fault, Reading};
use crate::read::scope::code::{Code, Label, WordId};
use crate::read::vocabulary::Function;

pub(crate) enum Statement {
    /// An import, a setting or a heading, which is known to have no bearing.
    Nothing,
    /// A line `---` between blocks.
    Rule,
    /// `end`, `quit` or `restart`, after which a script does not go on with the same problem.
    End(String),
    /// Mathematica's `Clear[f, g]` and Maple's `f := 'f'`. A pattern in place of the names may stand for all.
    Forget(Option<Vec<WordId>>),
    /// A ring, and the names on the left side: its own, and then those for its variables.
    Ring(Box<RingDeclaration>, Vec<String>),
    /// Variables without a ring, and the names on the left side. A list of `variables:` replaces earlier ones.
    Symbols {
        names: Vec<String>,
        targets: Vec<String>,
        replaces: bool,
    },
    /// `field: GF(7)`, or a field that is given a name.
    Field(Option<WordId>, Reading<AnyField>),
    /// Singular's `minpoly = ...`, with the field that the ring has from then on.
    MinimalPolynomial(Reading<AnyField>),
    Order(Stated),
    /// `NAME = ...`
    Define(Label, Expression),
    /// `a, b = ...`, or an assignment to the name of a variable. One target without a comma takes all.
    Assign {
        targets: Vec<String>,
        unpacks: bool,
        value: Expression,
    },
    /// Singular's `I[2] = ...`
    Entry {
        list: WordId,
        indices: Vec<Expression>,
        value: Expression,
    },
    /// A value with no name: a generator, a list of them, or something that a script only shows.
    Value {
        value: Expression,
        follows_comma: bool,
    },
    /// The definition of a function, whose body is never run.
    Function {
        name: WordId,
        names_input: bool,
    },
    /// A statement that could not be parsed, the names that it assigns, and why.
    Unknown {
        targets: Vec<String>,
        /// Whether Singular declares them to hold integers or a string, and so no polynomials.
        is_number: bool,
        passage: Passage,
        fault: Fault,
    },
}

#[derive(Default)]
pub(crate) struct RingOptions {
    pub order: Option<Stated>,
    /// Macaulay2's `Weights => ...`, which is compared before the order.
    pub weights: Option<Stated>,
    pub degrees: Option<Stated>,
    /// Whether Macaulay2 is given a `Heft`, from which it works out the weights of its order.
    pub has_heft: bool,
    /// The name of the system, if its order is lex unless one is stated.
    pub lex_by_default: Option<&'static str>,
}

pub(crate) struct RingDeclaration {
    /// An unsupported field is no error if the caller gives another.
    pub field: Reading<AnyField>,
    /// The names of the variables, as each argument gives them.
    pub groups: Vec<Vec<String>>,
    pub options: RingOptions,
}

/// An order or degrees. They need not be understood, since most commands do without them.
pub(crate) struct Stated {
    pub wording: String,
    pub value: Option<Expression>,
}

pub(crate) struct Expression {
    pub at: usize,
    pub form: Form,
}

pub(crate) enum Form {
    Formula(Formula),
    /// A word that has a value.
    Name(WordId),
    /// The names of Singular's `x(1..3)`.
    Names(Vec<String>),
    /// A string, which may hold a polynomial.
    Text(Reading<Box<Expression>>),
    List(Vec<Expression>),
    /// Julia's `[a b; c d]`.
    Rows(Vec<Vec<Expression>>),
    /// `1..3`, `a..d`, `1:3`, and in an index also `:` and `2:`.
    Range(Option<Box<Expression>>, Option<Box<Expression>>),
    /// Macaulay2's `3:1`.
    Repetition(Box<[Expression; 2]>),
    /// Python's `*L` and Julia's `L...`
    Splat(Box<Expression>),
    Call(Box<Call>),
    Suffixed(Box<Expression>, Vec<Suffix>),
    /// The name of a term order, with its arguments.
    Order(String, Vec<Expression>),
    Passage(Box<Passage>),
}

/// One sum, or an equation as the difference of its sides.
pub(crate) struct Formula {
    pub code: Vec<Code>,
    /// The subtree of each [`Code::Node`], in turn.
    pub nodes: Vec<Expression>,
    /// The label that it has in a list.
    pub label: Option<Label>,
    /// Whether it has a single `=`, which in a script assigns.
    pub has_equals: bool,
}

pub(crate) struct Call {
    pub at: usize,
    pub name: String,
    pub function: Function,
    pub arguments: Vec<Expression>,
    pub options: Vec<Setting>,
}

/// An option of a call that bears on the input.
pub(crate) enum Setting {
    Field(usize, Reading<AnyField>),
    Order(Stated),
    Variables(Expression),
}

pub(crate) enum Suffix {
    /// Entries, rows or columns, counted from `first`.
    Index { at: usize, first: i64, indices: Vec<Expression>, style: IndexStyle },
    /// A call whose first argument is what stands before it.
    Method(Call),
    /// A method that is not evaluated.
    Query(Passage),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum IndexStyle {
    /// `M[1, 2]`, `M[[1, 2]]` or `L#0`, where one index of a matrix is a row.
    Brackets,
    /// Macaulay2's `M_{0, 1}`, where it is a column.
    Subscript,
}

/// Tokens that are not evaluated, with all that is needed to tell whether they bear on the input.
pub(crate) struct Passage {
    pub at: usize,
    /// The first word, and what kind of function that is.
    pub head: String,
    pub function: Option<Function>,
    /// The calls in it that name an input.
    pub calls: Vec<Expression>,
    /// Why such a call could not be read.
    pub hidden_call: Option<Fault>,
    /// The new names that are assigned in it.
    pub assigned: Vec<WordId>,
    /// Where it may change what has a value already.
    pub change: Option<Fault>,
    pub mentions: Mentions,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Mentions {
    pub list: bool,
    /// A ring or a field, from which a new ring might be made.
    pub ring: bool,
    pub result: bool,
    /// A variable or a polynomial inside the brackets of a list.
    pub written_list: bool,
    /// A word that is neither a name of the text nor a function known to leave its arguments alone.
    pub unknown: bool,
}

impl Expression {
    pub(crate) fn new(at: usize, form: Form) -> Self {
        Self { at, form }
    }

    pub(crate) fn call(at: usize, name: &str, function: Function, arguments: Vec<Self>) -> Self {
        let call = Call { at, name: name.to_owned(), function, arguments, options: Vec::new() };
        Self::new(at, Form::Call(Box::new(call)))
    }

    pub(crate) fn integer(at: usize, value: u64) -> Self {
        let term = Code::Term { at: at as u32, negative: false };
        let code = vec![Code::Open, term, Code::Small(value), Code::Close { power: 1 }];
        Self::new(at, Form::Formula(Formula { code, nodes: Vec::new(), label: None, has_equals: false }))
    }
}
