//! Polynomials that are not yet multiplied out: flat code over words and earlier polynomials.

use std::iter::Peekable;
use std::slice::Iter;

/// The position of a [`Scalar`] among all that a text has made. A scalar refers only to earlier ones.
pub(crate) type ScalarId = u32;

/// The position of a word among the different words of a text.
pub(crate) type WordId = u32;

/// A sum is `Open`, then each `Term` followed by its factors, then `Close`. A sum is itself a factor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Code {
    Open,
    Term {
        at: u32,
        negative: bool,
    },
    Close {
        power: i32,
    },
    /// A word that has no value, and so must be a variable or a product of variables.
    Word {
        word: WordId,
        power: u32,
    },
    /// A word that an earlier `NAME =` has given a value, unless that turns out to be a label or an equation.
    Named {
        word: WordId,
        scalar: ScalarId,
        power: u32,
    },
    Scalar(ScalarId),
    /// The value of the next subtree of a formula, such as `det M`. Evaluation replaces it.
    Node,
    Small(u64),
    /// An index into the large numbers of the scope.
    Large(u32),
    /// The next factor divides.
    Divide {
        at: u32,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Naming {
    /// `NAME = ...`, which may be an equation.
    Equals,
    /// `NAME := ...`, `poly NAME = ...` and the like.
    Definition,
    /// `NAME(x, y) = ...`.
    Function,
    /// Singular's `number NAME = ...`, which is no generator.
    Number,
    /// Singular's `int NAME = ...`, which is no generator either, and whose quotients are rounded.
    Int,
}

#[derive(Clone, Copy)]
pub(crate) struct Label {
    pub word: WordId,
    pub naming: Naming,
}

/// An integer or a polynomial.
#[derive(Default)]
pub(crate) struct Scalar {
    pub at: usize,
    /// One sum.
    pub code: Box<[Code]>,
    pub label: Option<Label>,
    /// The value, if it is an integer that can serve as a size.
    pub integer: Option<i64>,
    /// Whether it has served as a size, an exponent or a characteristic, and so is no generator.
    pub is_parameter: bool,
    /// Whether it is a variable that the ring has handed out, as by `gens R`.
    pub is_variable: bool,
    /// Whether the system leaves it out of its list if it is zero, as Macaulay2 does with minors.
    pub is_omitted_if_zero: bool,
    /// Whether its position in the system's own list is unknown.
    pub is_unplaced: bool,
}

impl Scalar {
    /// The one factor that is all of the sum, if there is one.
    pub(crate) fn sole_factor(&self) -> Option<Code> {
        match *self.code {
            [_, Code::Term { negative: false, .. }, factor, Code::Close { power: 1 }] => Some(factor),
            _ => None,
        }
    }

    /// The word that is all of the sum, if there is one.
    pub(crate) fn sole_word(&self) -> Option<WordId> {
        match self.sole_factor()? {
            Code::Word { word, power: 1 } | Code::Named { word, power: 1, .. } => Some(word),
            _ => None,
        }
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = WordId> {
        self.code.iter().filter_map(|code| match *code {
            Code::Word { word, .. } | Code::Named { word, .. } => Some(word),
            _ => None,
        })
    }

    /// Whether only numbers are written in it.
    pub(crate) fn is_number(&self) -> bool {
        !self.code.iter().any(|code| matches!(code, Code::Word { .. } | Code::Named { .. } | Code::Scalar(_)))
    }
}

/// The value of one factor, if it is an integer. `known` gives those of earlier scalars.
pub(crate) fn integer_value(factor: &[Code], known: &impl Fn(ScalarId) -> Option<i64>) -> Option<i64> {
    i64::try_from(next_integer(&mut factor.iter().peekable(), known)?).ok()
}

fn next_integer(code: &mut Peekable<Iter<Code>>, known: &impl Fn(ScalarId) -> Option<i64>) -> Option<i128> {
    match *code.next()? {
        Code::Small(value) => return Some(value.into()),
        Code::Named { scalar, power, .. } => return i128::from(known(scalar)?).checked_pow(power),
        Code::Scalar(scalar) => return known(scalar).map(i128::from),
        Code::Open => {}
        _ => return None,
    }
    let (mut sum, mut term) = (0i128, 0i128);
    loop {
        match code
            .next_if(|code| matches!(code, Code::Term { .. } | Code::Close { .. } | Code::Divide { .. }))
        {
            Some(&Code::Term { negative, .. }) => {
                (sum, term) = (sum.checked_add(term)?, if negative { -1 } else { 1 })
            }
            Some(&Code::Close { power }) => {
                return sum.checked_add(term)?.checked_pow(power.try_into().ok()?);
            }
            Some(_) => {
                let divisor = next_integer(code, known)?;
                term = (term.checked_rem(divisor)? == 0).then(|| term / divisor)?;
            }
            None => term = term.checked_mul(next_integer(code, known)?)?,
        }
    }
}
