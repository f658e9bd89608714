//! The frames of a certificate of format 2. Every index starts at 0, and large numbers are decimal strings.
//!
//! A file is [`MAGIC`] and then frames. Each frame is its length in four little-endian bytes, and then its encoding
//! in bincode's standard configuration. The first is a [`Frame::Header`].

use std::io::{self, Read, Write};

use bincode::config::{Config, standard};
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::format::{Question, Term};

/// The first bytes of the file.
pub const MAGIC: &[u8; 24] = b"termorder certificate 2\n";

/// The most bytes in one frame.
pub const MAX_FRAME: usize = 1 << 26;

/// Frames are checked together once they take this many bytes.
pub(super) const BATCH_BYTES: usize = 1 << 21;

/// The modulus of the colours of a [`Grading`].
pub const COLOUR_MODULUS: u64 = (1 << 61) - 1;

/// The orders that may break the ties of an [`Order`].
pub const NAMED_ORDERS: [&str; 3] = ["lex", "grlex", "grevlex"];

/// One piece of a certificate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Frame {
    /// The names of the variables, the characteristic, the generators as termorder prints them, and the question.
    Header(Vec<String>, u64, Vec<String>, Question),
    /// Begins the proof for some generators that share no variable with the others.
    Block(Block),
    /// A fact about the current block. The lemmas of a block are numbered in their order.
    Lemma(Lemma),
    /// A node that has been left for later, as the place of its choice on each level, and the steps for its subtree.
    Subtree(Vec<u32>, Vec<Step>),
    /// In place of all blocks: a claim about one order or one polynomial, and how it is shown.
    Claim(Order, Argument),
    /// An expression that the argument uses.
    Expression(Vec<Summand>),
    /// Ends a list of expressions.
    End,
    /// Between the header and a claim: the field as termorder prints it, if it is an extension.
    Field(String),
}

/// The tree of a block. Within a block, a variable is numbered by its place among those that occur there, a generator
/// by its level, and a term by its place in the generator as it is printed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Block {
    /// The levels, from the root on.
    pub levels: Vec<Level>,
    /// Generators of a group of symmetries: the image of each variable, and the level of the image of each generator.
    pub symmetries: Vec<(Vec<usize>, Vec<usize>)>,
    /// A grading, if the lemmas need one.
    pub grading: Option<Grading>,
}

/// For each variable, its degree and its *colour*, which is a second degree, modulo [`COLOUR_MODULUS`]. Each
/// nonconstant generator is homogeneous in both, of positive degree.
pub type Grading = Vec<(u64, u64)>;

/// One generator's choice of a leading term.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Level {
    /// The index of the generator in the header.
    pub generator: usize,
    /// The terms that it may choose, in their order.
    pub choices: Vec<usize>,
    /// For each other term, in ascending order, the rows which show that it never leads. Their level is this one.
    pub never_leading: Vec<Vec<Row>>,
}

/// A level, a term, and a positive integer. It is that multiple of the level's leading exponent minus the term's.
pub type Row = (usize, usize, String);

/// A coefficient, the exponents of some variables, and those of some generators; see [`Term`].
pub type Summand = (String, Vec<(usize, u32)>, Vec<(usize, u32)>);

/// A fact that many steps may use.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Lemma {
    /// An expression that is zero.
    Relation(Vec<Summand>),
    /// An expression that is not zero.
    Witness(Vec<Summand>),
    /// The products of this degree and colour that span the ideal or the algebra there.
    Piece(u64, u64),
    /// A weight, and the relations which show that the generators are a SAGBI basis for it.
    Model(Vec<String>, Vec<usize>),
    /// The generators are no SAGBI basis for one class.
    Top(Top),
    /// The algebra has at least the rank of the Jacobian matrix at this point as its transcendence degree.
    Jacobian(Vec<u64>),
}

/// An element of the algebra, of which only the heaviest terms are computed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Top {
    /// Integers of any sign, which give each generator one heaviest term.
    pub weight: Vec<String>,
    /// Terms that are lighter than this are left out.
    pub floor: String,
    /// Products of generators, with their powers. The element is the first, subduced by each of the others in turn.
    pub products: Vec<Vec<(usize, u32)>>,
}

/// Rows of weights, and the place in [`NAMED_ORDERS`] of the order that breaks their ties.
pub type Order = (Vec<Vec<String>>, usize);

/// How a claim is shown. Polynomials are as termorder prints them. `docs/certificates.md` says which expressions follow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Argument {
    /// The generators are a basis.
    Relations,
    /// They are none.
    Witness,
    /// They are no SAGBI basis.
    Top(Top),
    /// The variables that are eliminated, and the reduced basis for the order that eliminates them.
    ReducedBasis(Vec<usize>, Vec<String>),
    /// This polynomial is a member.
    Derivation(String),
    /// It is none, by its remainder modulo this basis.
    Remainder(String, Vec<String>),
    /// It is not in the algebra, by this Gröbner basis of the ideal of the graph of the generators.
    Elimination(String, Vec<String>),
    /// It is not in the algebra, since its part in the degree of the term with this place is not.
    Piece(String, Grading, usize),
}

/// What is done at one node. The steps of a subtree are in the order of a depth-first walk.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Step {
    /// The steps for each choice of the next level follow.
    Split,
    /// The subtree is in a later frame.
    Later,
    /// No class is below: the rows add up to a vector with no positive entry.
    Empty(Vec<Row>),
    /// This element of the group, given on the variables, maps an earlier path to each path below.
    Mirror(Vec<usize>),
    /// No class below passes, by the lemma with this number.
    Refuted(usize),
    /// The node is a class that passes, with this weight and these relations.
    Passes(Vec<String>, Vec<usize>),
    /// The same by the model with this number. The list gives, for each generator, the one that it is like there.
    PassesLike(Vec<String>, usize, Vec<usize>),
}

pub(super) fn terms(expression: &[Summand]) -> Vec<Term> {
    expression.iter().cloned().map(|(c, variables, generators)| Term::new(c, variables, generators)).collect()
}

/// The limit keeps a false length from reserving memory.
fn configuration() -> impl Config {
    standard().with_limit::<{ 16 * MAX_FRAME }>()
}

impl Frame {
    /// Writes the frame with its length.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::FileTooLarge`] past [`MAX_FRAME`].
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let bytes = bincode::serde::encode_to_vec(self, configuration()).map_err(io::Error::other)?;
        if bytes.len() > MAX_FRAME {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        out.write_all(&(bytes.len() as u32).to_le_bytes())?;
        out.write_all(&bytes)
    }

    /// Reads the next frame, and gives its length too. At the end of the file there is none.
    ///
    /// # Errors
    /// If the file cannot be read, ends within a frame, or holds something else.
    pub fn read(input: &mut dyn Read) -> Result<Option<(Self, usize)>, Error> {
        let malformed = |cause: &str| Error::Malformed(cause.to_owned());
        let mut next = |count: usize| {
            let mut bytes = Vec::new();
            input
                .take(count as u64)
                .read_to_end(&mut bytes)
                .map_err(|error| malformed(&error.to_string()))?;
            Ok::<_, Error>(bytes)
        };
        let length = match next(4)?[..] {
            [] => return Ok(None),
            [a, b, c, d] => u32::from_le_bytes([a, b, c, d]) as usize,
            _ => return Err(malformed("it is cut short")),
        };
        if length > MAX_FRAME {
            return Err(Error::TooLarge("a frame"));
        }
        match bincode::serde::decode_from_slice(&next(length)?, configuration()) {
            Ok((frame, used)) if used == length => Ok(Some((frame, length))),
            _ => Err(malformed("a frame is damaged or cut short")),
        }
    }
}
