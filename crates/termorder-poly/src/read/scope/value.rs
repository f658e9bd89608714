//! The values of a script.

use std::cell::Cell;
use std::rc::Rc;

use super::code::ScalarId;
use crate::extension::AnyField;
use crate::read::error::{Fault, Reading};

#[derive(Clone)]
pub(crate) enum Value {
    /// An integer or a polynomial.
    Scalar(ScalarId),
    /// A list or a matrix.
    List(Rc<List>),
    /// The ring of the text, of which there is only one.
    Ring,
    Field(Rc<NamedField>),
    Order(Rc<Order>),
    Opaque(Rc<Opaque>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    List,
    /// The generators of an ideal or of an algebra.
    Ideal,
    /// A range or a repetition, whose items count one by one in a list around it.
    Sequence,
    /// A vector of Macaulay2 or Sage, which is added entry by entry, and is a column in the former.
    Vector,
    /// The items are the entries, row by row.
    Matrix {
        rows: usize,
        columns: usize,
    },
}

#[derive(Clone)]
pub(crate) struct List {
    pub shape: Shape,
    pub items: Vec<Value>,
    /// The number of items with those of inner lists, and how deep these are nested.
    pub size: usize,
    pub depth: usize,
    /// Whether it has several rows and columns, as a matrix or as inner lists, and so is not one list.
    pub is_table: bool,
    /// Whether some item has a position that the reader does not know.
    pub is_unplaced: bool,
    /// Whether it is the ring's own list of its variables, which is no input unless a call says so.
    pub is_of_variables: bool,
    /// Whether a later statement has built something from it, so that it is not itself the input.
    pub is_absorbed: Cell<bool>,
}

/// A field that an assignment has named.
pub(crate) struct NamedField {
    pub at: usize,
    /// An unsupported field is no error if the caller gives another.
    pub field: Reading<AnyField>,
    pub is_used: Cell<bool>,
}

/// A term order as it is written, such as `wp(1, 2)`. It gets its meaning when the ring is known.
pub(crate) struct Order {
    /// The name, which is `*` for a product of orders.
    pub head: String,
    pub arguments: Vec<Value>,
    pub size: usize,
    pub depth: usize,
}

/// A value that the reader does not compute. Input that depends on it is refused with its `fault`.
pub(crate) struct Opaque {
    pub origin: Origin,
    pub fault: Fault,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// The answer to a query, such as a dimension or a time.
    Answer,
    /// The result of a call that names the input, or something made from that.
    Result,
    /// Something that may be polynomials, and so may be what the text is about.
    Unread,
    /// A function of the script. The flag tells whether its body has a call that names an input.
    Function { names_input: bool },
}

impl List {
    pub(crate) fn new(shape: Shape, is_table: bool) -> Self {
        let (items, is_absorbed) = (Vec::new(), Cell::new(false));
        Self {
            shape,
            items,
            size: 0,
            depth: 1,
            is_table,
            is_unplaced: false,
            is_of_variables: false,
            is_absorbed,
        }
    }

    /// Whether this list, which was built from `old`, takes its place. A mere part of one list does not.
    pub(crate) fn replaces(&self, old: &Self) -> bool {
        old.is_table || self.size >= old.size
    }
}

impl Value {
    pub(crate) fn opaque(origin: Origin, fault: Fault) -> Self {
        Self::Opaque(Rc::new(Opaque { origin, fault }))
    }

    /// The size and the depth of what the value holds.
    pub(crate) fn extent(&self) -> (usize, usize) {
        match self {
            Self::List(list) => (list.size.max(1), list.depth),
            Self::Order(order) => (order.size, order.depth),
            _ => (1, 0),
        }
    }

    /// The scalars in the value, with all lists opened, unless it holds something else.
    pub(crate) fn scalars(&self) -> Option<Vec<ScalarId>> {
        let mut leaves = Vec::new();
        self.leaves(&mut leaves);
        leaves
            .into_iter()
            .map(|leaf| if let Self::Scalar(scalar) = leaf { Some(*scalar) } else { None })
            .collect()
    }

    /// Appends the values that are left when all lists are opened. A matrix is opened row by row.
    pub(crate) fn leaves<'a>(&'a self, leaves: &mut Vec<&'a Self>) {
        match self {
            Self::List(list) => list.items.iter().for_each(|item| item.leaves(leaves)),
            _ => leaves.push(self),
        }
    }
}
