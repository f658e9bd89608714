//! The words of a text with their values, and the polynomials that these refer to.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::{Code, Scalar, ScalarId, WordId, integer_value};
use super::value::Value;
use crate::Rational;
use crate::extension::AnyField;
use crate::read::error::Reading;
use crate::read::limits;
use crate::read::name::stem;

/// A name as it is spelled in polynomials or labels.
#[derive(Default)]
pub(crate) struct Word<'a> {
    pub spelling: Cow<'a, str>,
    pub at: usize,
    /// What the statements so far have assigned to it.
    pub value: Option<Value>,
    /// Whether it is the ring's own name of a variable, which no alias can hide.
    pub is_exact: bool,
    /// Whether it names an array of variables, whose entries such as `x[1]` are aliases.
    pub is_array: bool,
    /// Whether Singular has declared it to hold integers.
    pub holds_integers: bool,
    /// Where it first stands before a bracket, as a function would.
    pub called: Option<usize>,
    /// Whether it also stands before no bracket.
    pub plain: bool,
    /// Where it first has an exponent.
    pub raised: Option<usize>,
    /// Where only white space parts it from another name.
    pub spaced: Option<usize>,
}

/// Whether digits after a variable are its exponent, as in `x2y`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum ShortPowers {
    #[default]
    Never,
    /// They are, and as in Singular a `^` after such a word raises all of it.
    Singular,
    /// They are if the word has no other meaning, as in gfan.
    AsLastResort,
}

/// How the text writes products and powers.
#[derive(Default)]
pub(crate) struct Style {
    pub latex: bool,
    pub short_powers: ShortPowers,
    pub star_between_names: bool,
    pub space_between_names: bool,
    pub powers: bool,
    /// Where a number is written like `1e-3`.
    pub scientific: Option<usize>,
}

#[derive(Default)]
pub(crate) struct Scope<'a> {
    pub words: Vec<Word<'a>>,
    pub scalars: Vec<Scalar>,
    pub numbers: Vec<Rational>,
    /// How many terms the text has written.
    pub terms: usize,
    /// Every name that is known to stand for a variable.
    pub declared: FxHashSet<String>,
    /// Program variables that stand for variables of the ring, such as `x[1]` for `x0`.
    pub aliases: FxHashMap<String, String>,
    /// The field and the variables of the ring, if one has been declared, and not only variables.
    pub ring: Option<(Reading<AnyField>, Vec<String>)>,
    /// Whether a field has been made from that ring, so that a ring over that field may take its place.
    pub is_ring_auxiliary: bool,
    /// The last name of the ring, if it has been declared more than once.
    pub repeated_ring: Option<String>,
    /// For each ASCII letter, whether a word that starts with it has had a value other than a scalar. That spares
    /// most words of a long text a look-up. All other first bytes share the bit 0.
    object_initials: u64,
    /// How many calls that name an input the current statement has, and evaluation has not yet reached.
    pub pending_calls: usize,
    pub style: Style,
    pub notes: Vec<String>,
    /// The stems of the declared names that have an index in brackets or a subscript.
    families: FxHashSet<String>,
    interned: FxHashMap<Cow<'a, str>, WordId>,
}

fn initial(spelling: &str) -> u64 {
    match spelling.as_bytes() {
        [letter @ b'A'..=b'z', ..] => 1 << (letter - b'@'),
        _ => 1,
    }
}

impl<'a> Scope<'a> {
    pub(crate) fn intern(&mut self, spelling: Cow<'a, str>, at: usize) -> Reading<WordId> {
        if let Some(word) = self.find(&spelling) {
            return Ok(word);
        } else if spelling.len() > limits::NAME_BYTES {
            return Err(limits::passed(at, limits::NAME_BYTES, "bytes in a name"));
        } else if self.words.len() >= limits::WORDS {
            return Err(limits::passed(at, limits::WORDS, "different names"));
        }
        self.interned.insert(spelling.clone(), self.words.len() as WordId);
        self.words.push(Word { spelling, at, ..Word::default() });
        Ok(self.words.len() as WordId - 1)
    }

    pub(crate) fn find(&self, spelling: &str) -> Option<WordId> {
        self.interned.get(spelling).copied()
    }

    pub(crate) fn word(&self, word: WordId) -> &Word<'a> {
        &self.words[word as usize]
    }

    pub(crate) fn spelling(&self, word: WordId) -> &str {
        &self.word(word).spelling
    }

    pub(crate) fn value(&self, spelling: &str) -> Option<&Value> {
        self.word(self.find(spelling)?).value.as_ref()
    }

    pub(crate) fn bind(&mut self, word: WordId, value: Value) {
        if !matches!(value, Value::Scalar(_)) {
            self.object_initials |= initial(self.spelling(word));
        }
        let entry = &mut self.words[word as usize];
        (entry.value, entry.is_array) = (Some(value), false);
    }

    pub(crate) fn has_objects(&self) -> bool {
        self.object_initials != 0
    }

    /// Whether a word that starts as this one does has a value other than a scalar.
    pub(crate) fn may_be_object(&self, spelling: &str) -> bool {
        self.object_initials & initial(spelling) != 0
    }

    pub(crate) fn is_ring(&self, spelling: &str) -> bool {
        matches!(self.value(spelling), Some(Value::Ring))
    }

    /// Whether `word` is a declared variable, or starts with one.
    pub(crate) fn is_declared(&self, word: &str) -> bool {
        self.declared.contains(word) || self.declared.contains(stem(word))
    }

    /// Whether `stem` is no variable itself, and with indices names variables.
    pub(crate) fn is_family(&self, stem: &str) -> bool {
        self.families.contains(stem) && !self.declared.contains(stem)
    }

    /// Makes `names` stand for variables from here on, whatever values they had.
    pub(crate) fn declare(&mut self, names: &[String], at: usize) -> Reading<()> {
        if names.iter().any(|name| name.len() > limits::NAME_BYTES) {
            return Err(limits::passed(at, limits::NAME_BYTES, "bytes in a name"));
        }
        for name in names {
            if let Some(word) = self.find(name) {
                self.words[word as usize].value = None;
            }
            if name[stem(name).len()..].starts_with(['_', '(', '[']) {
                self.families.insert(stem(name).to_owned());
            }
            self.declared.insert(name.clone());
        }
        if names.len().max(self.declared.len() / 4) > limits::VARIABLES {
            return Err(limits::passed(at, limits::VARIABLES, "variables"));
        }
        Ok(())
    }

    pub(crate) fn scalar(&self, scalar: ScalarId) -> &Scalar {
        &self.scalars[scalar as usize]
    }

    pub(crate) fn scalar_mut(&mut self, scalar: ScalarId) -> &mut Scalar {
        &mut self.scalars[scalar as usize]
    }

    /// Stores the sum `code`, which has no [`Code::Node`].
    pub(crate) fn add_scalar(&mut self, at: usize, code: Box<[Code]>) -> Reading<ScalarId> {
        if self.scalars.len() >= limits::POLYNOMIALS {
            return Err(limits::passed(at, limits::POLYNOMIALS, "polynomials"));
        }
        let integer = integer_value(&code, &|scalar| self.scalar(scalar).integer);
        self.scalars.push(Scalar { at, code, integer, ..Scalar::default() });
        Ok(self.scalars.len() as ScalarId - 1)
    }

    /// Stores the scalar that is one factor, or its negative.
    pub(crate) fn add_factor(&mut self, at: usize, negative: bool, factor: Code) -> Reading<ScalarId> {
        let term = Code::Term { at: at as u32, negative };
        self.add_scalar(at, [Code::Open, term, factor, Code::Close { power: 1 }].into())
    }

    /// Whether the word names an integer.
    pub(crate) fn is_integer(&self, spelling: &str) -> bool {
        matches!(self.value(spelling), Some(&Value::Scalar(scalar)) if self.scalar(scalar).integer.is_some())
    }

    /// The value of a named integer, which from now on is a parameter.
    pub(crate) fn parameter(&mut self, spelling: &str) -> Option<i64> {
        let &Value::Scalar(scalar) = self.value(spelling)? else { return None };
        self.size(scalar)
    }

    /// The value of an integer that serves as a size. It and the names in it are no generators from now on.
    pub(crate) fn size(&mut self, scalar: ScalarId) -> Option<i64> {
        let value = self.scalar(scalar).integer?;
        let mut pending = vec![scalar];
        while let Some(scalar) = pending.pop() {
            let scalar = self.scalar_mut(scalar);
            if !std::mem::replace(&mut scalar.is_parameter, true) {
                pending.extend(scalar.code.iter().filter_map(|code| match *code {
                    Code::Named { scalar, .. } | Code::Scalar(scalar) => Some(scalar),
                    _ => None,
                }));
            }
        }
        Some(value)
    }

    /// The name that is all of a scalar, as the ring spells it. A few definitions in a row are followed.
    pub(crate) fn sole_name(&self, mut scalar: ScalarId) -> Option<&str> {
        for _ in 0..16 {
            match self.scalar(scalar).sole_factor()? {
                Code::Named { scalar: inner, power: 1, .. } | Code::Scalar(inner) => scalar = inner,
                Code::Word { word, power: 1 } => {
                    let word = self.word(word);
                    let alias = self.aliases.get(&*word.spelling).filter(|_| !word.is_exact);
                    return Some(alias.map_or(&*word.spelling, String::as_str));
                }
                _ => return None,
            }
        }
        None
    }

    /// The names in a value, if it is one name or a list of no more names than a ring may have.
    pub(crate) fn names_in(&self, value: &Value) -> Option<Vec<String>> {
        let mut leaves = Vec::new();
        (value.extent().0 <= limits::VARIABLES).then(|| value.leaves(&mut leaves))?;
        let name = |leaf: &Value| match leaf {
            Value::Scalar(scalar) => self.sole_name(*scalar).map(str::to_owned),
            _ => None,
        };
        leaves.into_iter().map(name).collect()
    }

    pub(crate) fn note(&mut self, note: String) {
        if self.notes.len() < 10 && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}
