//! The variables of a text that declares none: the names that occur, unless a name may be something else.

use rustc_hash::{FxHashMap, FxHashSet};

use super::resolve::Names;
use crate::read::error::{Fault, Reading};
use crate::read::name::{is_one_letter, is_word, key, natural_order, stem, without_braces};
use crate::read::scope::code::WordId;
use crate::read::scope::names::{Scope, ShortPowers, Word};
use crate::read::text::token::{is_letter, lowered_digit};
use crate::read::{limits, vocabulary};

fn undecided(at: usize, cause: String) -> Fault {
    Fault::new(at, cause).way_out("declare the ring, as in `ring QQ[x, y]`")
}

/// Cuts a spelling before each letter that starts a name of its own: `ax_1x_{i,j}` is `a`, `x_1`, `x_{i,j}`.
fn letters(spelling: &str) -> Vec<&str> {
    let (mut starts, mut previous, mut depth) = (Vec::new(), ' ', 0);
    for (i, character) in spelling.char_indices() {
        depth += i32::from("{([".contains(character)) - i32::from("})]".contains(character));
        if is_letter(character) && depth == 0 && previous != '_' {
            starts.push(i);
        }
        previous = character;
    }
    let ends = starts.iter().skip(1).copied().chain([spelling.len()]);
    starts.iter().zip(ends).map(|(&start, end)| &spelling[start..end]).collect()
}

fn has_subscript(name: &str) -> bool {
    name.contains(|c| c == '_' || lowered_digit(c).is_some())
}

/// The variables that `word` is the product of. Mostly that is the word itself.
pub(crate) fn factors<'a>(word: &'a Word<'_>, scope: &Scope<'_>) -> Reading<Vec<&'a str>> {
    let (spelling, style) = (&*word.spelling, &scope.style);
    let pieces = letters(spelling);
    let is_greek = is_one_letter(stem(spelling)) && stem(spelling).chars().count() > 1;
    let is_numbered =
        |piece: &&str| has_subscript(piece) && piece.ends_with(|c: char| c.is_numeric() || c == '}');
    if pieces.len() < 2 || is_greek {
        Ok(vec![spelling])
    } else if pieces.iter().all(is_numbered) {
        Ok(pieces)
    } else if !style.latex || style.star_between_names && is_word(stem(spelling)) {
        Ok(vec![spelling])
    } else if is_word(stem(spelling))
        || pieces
            .windows(2)
            .any(|pair| pair[0].contains('_') && pair[0].ends_with(is_letter) && !has_subscript(pair[1]))
    {
        Err(undecided(word.at, format!("`{spelling}` may be one name or a product")))
    } else {
        Ok(pieces)
    }
}

fn sort(names: &mut [String]) {
    names.sort_by_cached_key(|name| (natural_order(&name.to_lowercase()), natural_order(name)));
}

/// The variables of a file of PHCpack, where each word is one, and `i` is the imaginary unit.
pub(crate) fn whole_words(scope: &Scope<'_>, words: &[WordId]) -> Reading<Vec<String>> {
    let words = words.iter().map(|&word| scope.word(word));
    if let Some(unit) = words.clone().find(|word| matches!(&*word.spelling, "i" | "I")) {
        return Err(Fault::new(
            unit.at,
            "in PHCpack this is the imaginary unit, and complex coefficients are not supported",
        )
        .way_out("if it is a variable, give it another name"));
    } else if let Some(word) = words.clone().find(|word| word.called.is_some()) {
        return Err(Fault::not_evaluated(word.at, &word.spelling));
    } else if words.len() > limits::VARIABLES {
        return Err(limits::passed(0, limits::VARIABLES, "variables"));
    }
    let mut names: Vec<String> = words.map(|word| word.spelling.to_string()).collect();
    sort(&mut names);
    Ok(names)
}

pub(crate) fn variables(scope: &mut Scope<'_>, words: &[WordId]) -> Reading<Vec<String>> {
    let mut found: FxHashMap<String, &str> = FxHashMap::default();
    let words: Vec<&Word<'_>> = words.iter().map(|&word| &scope.words[word as usize]).collect();
    for word in &words {
        for name in factors(word, scope)? {
            let first = *found.entry(key(name)).or_insert(name);
            if first != name
                && (has_subscript(first) != has_subscript(name) || !has_subscript(name) && name != stem(name))
            {
                return Err(undecided(word.at, format!("`{first}` and `{name}` may be one variable or two")));
            } else if found.len() > limits::VARIABLES {
                return Err(limits::passed(word.at, limits::VARIABLES, "variables"));
            }
        }
    }
    let mut names: Vec<String> = found.into_values().map(without_braces).collect();
    sort(&mut names);
    let context = Context::new(scope, &names);
    let mut notes = Vec::new();
    for word in words {
        if factors(word, scope)?.len() == 1 {
            context.check_name(word)?;
            notes.extend(context.check_product(word)?);
        }
    }
    notes.into_iter().take(1).for_each(|note| scope.note(note));
    Ok(names)
}

struct Context<'a, 'b> {
    scope: &'a Scope<'b>,
    all: FxHashSet<&'a str>,
    /// The names of one letter, perhaps with an index.
    simple: Vec<String>,
    /// The stems that occur with the index 0 or 1, and so are families of variables.
    families: FxHashSet<&'a str>,
    has_latin: bool,
    capitals: usize,
}

impl<'a, 'b> Context<'a, 'b> {
    fn new(scope: &'a Scope<'b>, names: &'a [String]) -> Self {
        let starts_family = |name: &&String| name[stem(name).len()..].starts_with(['0', '1']);
        let is_capital = |name: &&String| {
            stem(name).len() == 1 && name.starts_with(char::is_uppercase) && !vocabulary::is_constant(name)
        };
        Self {
            scope,
            all: names.iter().map(String::as_str).collect(),
            simple: names
                .iter()
                .filter(|name| letters(name).len() == 1 || is_one_letter(name))
                .cloned()
                .collect(),
            families: names.iter().filter(starts_family).map(|name| stem(name)).collect(),
            has_latin: names.iter().any(|name| name.starts_with(|c: char| c.is_ascii())),
            capitals: names.iter().filter(is_capital).count(),
        }
    }

    /// Refuses functions, constants, prose, and names that may be powers.
    fn check_name(&self, word: &Word<'_>) -> Reading<()> {
        let (spelling, stem, style) = (&*word.spelling, stem(&word.spelling), &self.scope.style);
        let index = &spelling[stem.len()..];
        let is_prose = is_word(stem) && !is_one_letter(stem)
            || matches!(spelling, "of" | "is" | "be" | "by" | "to" | "in");
        let is_call = word.called.is_some()
            && !word.plain
            && (matches!(spelling, "f" | "g" | "h") || stem.len() > 1 && !is_one_letter(stem));
        let cause = if vocabulary::is_function(stem)
            && (word.spaced.is_some() || index.starts_with(['(', '[']))
            || is_prose && word.spaced.is_some() && self.scope.has_objects()
        {
            return Err(Fault::not_evaluated(word.at, stem));
        } else if is_prose && word.spaced.is_some() {
            format!("`{spelling}` looks like a word of text (a comment starts with `#`)")
        } else if is_call
            || index.starts_with('(') && !is_one_letter(stem)
            || index.starts_with('[') && is_prose && stem.starts_with(char::is_uppercase)
        {
            format!("`{stem}` may be a function, and those are not evaluated")
        } else if vocabulary::is_constant(spelling) && !(spelling.len() == 1 && self.capitals > 0) {
            format!("`{spelling}` may be a constant that is not rational, or a variable")
        } else if index.starts_with(['(', '[']) && self.all.contains(stem) {
            format!("`{spelling}` may be a product or a variable")
        } else if !index.is_empty()
            && index.bytes().all(|b| b.is_ascii_digit())
            && !self.families.contains(stem)
            && !style.powers
            && (self.all.contains(stem)
                || style.short_powers == ShortPowers::Singular && !style.star_between_names)
        {
            format!("`{spelling}` may be a power of {stem} or a variable")
        } else if self.has_latin && spelling.contains(|c| ('\u{400}'..'\u{500}').contains(&c)) {
            format!("`{spelling}` has a Cyrillic letter, which may stand for a Latin one")
        } else if matches!(spelling, "e" | "E") && style.scientific.is_some() {
            format!("`{spelling}` is a variable here, and elsewhere may mark a power of ten")
        } else {
            return Ok(());
        };
        Err(undecided(word.at, cause))
    }

    /// Refuses a name such as `xy` that may be a product, and gives a note where that is only unlikely.
    fn check_product(&self, word: &Word<'_>) -> Reading<Option<String>> {
        let (spelling, stem, style) = (&*word.spelling, stem(&word.spelling), &self.scope.style);
        let pieces = letters(spelling);
        if pieces.len() < 2 || is_one_letter(stem) && stem.chars().count() > 1 {
            let index = &spelling[stem.len()..];
            let may_be_power =
                !style.powers && !self.families.contains(stem) && matches!(index.as_bytes(), [b'2'..=b'9']);
            return Ok(may_be_power.then(|| format!("`{spelling}` was read as a variable, not as a power")));
        }
        let occurs =
            |piece: &&str| self.all.contains(piece) || self.all.contains(crate::read::name::stem(piece));
        let splits = pieces.iter().all(occurs)
            || self.simple.len() < 100
                && !Names::new(&self.simple).products(spelling, true, false).is_empty();
        let is_subscripted =
            spelling[stem.len()..].starts_with('_') && spelling[stem.len() + 1..].starts_with(is_letter);
        let is_name = is_word(stem) && (stem.len() > 3 || !pieces.iter().any(occurs))
            || is_subscripted && is_one_letter(stem) && spelling.matches('_').count() == 1;
        let is_likely_name =
            style.star_between_names && !style.space_between_names && !pieces.iter().any(occurs);
        if splits || !(is_name || is_likely_name) {
            return Err(undecided(
                word.at,
                format!("`{spelling}` may be {} or a variable", pieces.join("*")),
            ));
        }
        Ok((!is_name).then(|| format!("`{spelling}` was read as one variable")))
    }
}
