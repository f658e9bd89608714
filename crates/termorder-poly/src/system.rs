//! A list of polynomials together with all that its text states: the ring, an order, degrees and blocks.

use crate::{Integer, Polynomial, Ring, TermOrder};

/// What a text says about the term order. Each `wording` quotes the text, for a message to the user.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum StatedOrder {
    /// The text states no order, and its system has no default other than grevlex.
    #[default]
    Unstated,
    /// The text states no order, and the system that it was written for would not take grevlex.
    OtherDefault {
        /// The name of the system, such as `SymPy`.
        system: &'static str,
        /// The name of its default order, such as `lex`.
        default: &'static str,
    },
    /// The text states a term order.
    Term {
        /// The order, on the variables of the ring.
        order: TermOrder,
        /// How the text says it.
        wording: String,
    },
    /// The text states an order that cannot be used, such as a local one.
    Unusable {
        /// How the text says it.
        wording: String,
        /// Why it cannot be used, as a clause that follows the wording: `is not a term order`.
        cause: String,
    },
    /// The text states an order, but other variables were given in place of its own.
    SetAside {
        /// How the text says it.
        wording: String,
    },
}

/// A ring and a list of its polynomials, as read from a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct System {
    /// The ring, declared or inferred.
    pub ring: Ring,
    /// The polynomials in the order of the text, with zeros and repeats.
    pub polynomials: Vec<Polynomial>,
    /// What the user should be told about how the text was understood.
    pub notes: Vec<String>,
    /// The order that the text states.
    pub order: StatedOrder,
    /// The degrees that the text states, as rows with an entry for each variable. There is no row if it states
    /// none, and a multigrading has several.
    pub grading: Vec<Vec<Integer>>,
    /// How many of the polynomials, in turn, belong to each block. It is empty unless blocks were asked for
    /// with [`ReadOptions::blocks`](crate::ReadOptions::blocks).
    pub blocks: Vec<usize>,
}

impl System {
    /// The system of these polynomials, about which nothing more is stated.
    pub fn new(ring: Ring, polynomials: Vec<Polynomial>) -> Self {
        let order = StatedOrder::Unstated;
        Self { ring, polynomials, notes: Vec::new(), order, grading: Vec::new(), blocks: Vec::new() }
    }

    /// The stated degree of each variable, if the grading is one row of positive numbers.
    pub fn degrees(&self) -> Option<Vec<u64>> {
        let [row] = self.grading.as_slice() else { return None };
        row.iter().map(|degree| u64::try_from(degree).ok().filter(|&degree| degree > 0)).collect()
    }

    /// Multiplies each polynomial by a new first variable: `t`, or `t0`, `t1`, ... if that name is taken.
    ///
    /// A stated order compares the new variable first, and stated degrees give it the degree 1.
    #[must_use]
    pub fn times_t(&self) -> Self {
        self.times_new_variables(&[self.polynomials.len()], &[])
    }

    /// Multiplies each block by a new variable of its own. These come first, and are named `t1`, `t2`, ..., or
    /// `tt1`, `tt2`, ... if one of those names is taken. With a single block this is [`System::times_t`].
    ///
    /// A stated order compares the new variables first, by lex, and stated degrees give each the degree 1.
    #[must_use]
    pub fn times_block_variables(&self) -> Self {
        match self.blocks.len() {
            0 | 1 => self.times_t(),
            _ => self.times_new_variables(&self.blocks, &[]),
        }
    }

    pub(crate) fn times_new_variables(&self, sizes: &[usize], avoided: &[String]) -> Self {
        let ring = self.ring.with_first_variables(sizes.len(), avoided);
        let (new, old) = (sizes.len(), self.ring.variable_count());
        let owners = sizes.iter().enumerate().flat_map(|(block, &size)| std::iter::repeat_n(block, size));
        let polynomials = self.polynomials.iter().zip(owners).map(|(f, i)| f.times_new_variable(i, new));
        let order = match &self.order {
            StatedOrder::Term { order, wording } => {
                StatedOrder::Term { order: order.after_new_variables(new, old), wording: wording.clone() }
            }
            other => other.clone(),
        };
        let widened = |(index, row): (usize, &Vec<Integer>)| {
            std::iter::repeat_n(Integer::from(index == 0), new).chain(row.iter().cloned()).collect()
        };
        Self {
            ring,
            polynomials: polynomials.collect(),
            notes: self.notes.clone(),
            order,
            grading: self.grading.iter().enumerate().map(widened).collect(),
            blocks: self.blocks.clone(),
        }
    }
}
