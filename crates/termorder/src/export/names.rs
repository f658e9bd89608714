//! The names of the variables in other systems.
//!
//! A name is kept if the system surely accepts it. Indices are rewritten in the system's own notation, and a
//! name that may be taken gains a mark. Nothing but letters, digits and index punctuation is ever copied.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;

use super::format::Language;

/// The Greek letters by name, in the order of their code points from alpha on.
pub(super) const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// The words that each system has taken, among those for which `may_be_taken` is otherwise false.
const MACAULAY2_WORDS: &str = "abs agm all and ann any ass atan2 Bag BKZ CC CCi chi cos cot csc dd det dim do doc \
    End end erf exp expm1 Ext Fan fan for gb gcd get GF GTZ HH hh Hom id if ii in isc ker Key lcm Lex LLL log map \
    max min mod Net net new not NTL odd of on OO oo ooo or pad pi QQ res RR RRi run sec Set set sin size2 sub Sum \
    sum SVD syz tan tex to top Tor try Up URL use utf8 xor zeta ZZ";
const SINGULAR_WORDS: &str = "and def deg det dim div dp for GCD gcd gen if IN int jet LIB map max min mod NF not \
    or ord par QQ quot1 res sba std syz Top var ZZ";
const JULIA_WORDS: &str = "do end for GF if in Int isa let lex QQ sum try ZZ";

/// A name as a stem of letters and digits, and its indices: `a_(1,2)` is `a` with 1 and 2.
pub(super) fn split(name: &str) -> Option<(&str, Vec<&str>)> {
    let (stem, rest) = name.split_at(name.find(|c: char| !c.is_alphanumeric()).unwrap_or(name.len()));
    let indices: Vec<&str> =
        rest.split(['_', ',', '(', ')', '[', ']', '{', '}', ' ']).filter(|w| !w.is_empty()).collect();
    let plain = |index: &&str| index.bytes().all(|byte| byte.is_ascii_digit());
    (stem.starts_with(char::is_alphabetic) && indices.iter().all(plain)).then_some((stem, indices))
}

/// The name of a small Greek letter.
pub(super) fn greek(letter: char) -> Option<&'static str> {
    GREEK.get((letter as usize).checked_sub('α' as usize)?).copied()
}

/// The ASCII letters and digits of `text`, with Greek letters spelled out. `𝑥₁` counts as `x1`.
fn ascii(text: &str) -> String {
    let spell = |c: char| greek(c).map(String::from).or(c.is_ascii_alphanumeric().then(|| c.into()));
    text.nfkd().filter_map(spell).collect()
}

/// The systems have thousands of longer words, so every long word is suspect.
fn may_be_taken(language: Language, stem: &str) -> bool {
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_long = letters.len() > if letters.len() < stem.len() { 4 } else { 3 } && !GREEK.contains(&letters);
    let words = match language {
        // o1, o2, ... hold the outputs of a session.
        Language::Macaulay2 if letters == "o" && stem != "o" => return true,
        Language::Macaulay2 => MACAULAY2_WORDS,
        Language::Singular => SINGULAR_WORDS,
        Language::Oscar => JULIA_WORDS,
    };
    is_long || words.split(' ').any(|word| word == stem)
}

fn preferred(language: Language, name: &str, plain_names: &HashSet<&str>) -> String {
    let (stem, indices) = split(name).unwrap_or((name, Vec::new()));
    let mut word = ascii(stem);
    if !word.starts_with(|c: char| c.is_ascii_alphabetic()) {
        word.insert(0, 'v');
    }
    let is_call = name.ends_with(')') && !name.contains('_');
    let mark = if language == Language::Macaulay2 { "'" } else { "_" };
    let indexable = !may_be_taken(language, &word)
        && !plain_names.contains(word.as_str())
        && indices.iter().all(|index| index.len() < 10 && (*index == "0" || !index.starts_with('0')));
    match (language, &indices[..]) {
        (_, []) if may_be_taken(language, &word) => word + mark,
        (_, []) => word,
        (Language::Macaulay2, [index]) if indexable => format!("{word}_{index}"),
        (Language::Macaulay2, _) if indexable => format!("{word}_({})", indices.join(",")),
        (Language::Singular, _) if indexable && is_call => format!("{word}({})", indices.join(")(")),
        _ => format!("{word}{mark}{}", indices.join(mark)),
    }
}

/// A different identifier for each of `names`.
pub(super) fn identifiers(language: Language, names: &[String]) -> Vec<String> {
    let unindexed = names.iter().filter(|name| split(name).is_none_or(|(_, indices)| indices.is_empty()));
    let words: Vec<String> = unindexed.map(|name| ascii(name)).collect();
    let plain_names = words.iter().map(String::as_str).collect();
    let wishes: Vec<String> = names.iter().map(|name| preferred(language, name, &plain_names)).collect();
    // A variable that can keep its name has the first claim on it.
    let mut taken: HashSet<&str> =
        wishes.iter().zip(names).filter(|(a, b)| a == b).map(|(a, _)| &a[..]).collect();
    let mut spares =
        (1..).map(|i| format!("v{i}")).filter(|spare| !wishes.iter().any(|wish| stem(wish) == spare));
    let mut choose = |(wish, name): (&'_ String, &String), is_free: bool| {
        if wish == name || is_free { wish.clone() } else { spares.next().unwrap_or_default() }
    };
    wishes.iter().zip(names).map(|pair| choose(pair, taken.insert(pair.0))).collect()
}

fn stem(identifier: &str) -> &str {
    identifier.split(['_', '(']).next().unwrap_or(identifier)
}

/// `word`, lengthened until it is neither one of `identifiers` nor the stem of one.
pub(super) fn unused(word: &str, identifiers: &[String]) -> String {
    let mut candidates = std::iter::once(word.to_owned()).chain((0..).map(|i| format!("{word}{i}")));
    candidates.find(|word| identifiers.iter().all(|identifier| stem(identifier) != word)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn translated(language: Language, names: &str) -> String {
        identifiers(language, &names.split(' ').map(String::from).collect::<Vec<_>>()).join(" ")
    }

    #[test]
    fn names_are_kept_where_they_can_be_and_never_collide() {
        let names = "x11 y_1 a_(1,2) z(3) pi α alpha y[1] matrix";
        assert_eq!(translated(Language::Macaulay2, names), "x11 y_1 a_(1,2) z_3 pi' v1 alpha v2 matrix'");
        assert_eq!(translated(Language::Singular, names), "x11 y_1 a_1_2 z(3) pi v1 alpha v2 matrix_");
        assert_eq!(translated(Language::Macaulay2, "x x_1 x_01"), "x x'1 x'01");
        assert_eq!(translated(Language::Singular, "x₁ x₂ 𝑦 ϑ"), "x1 x2 y theta");
        assert_eq!(translated(Language::Oscar, "end x(1) v1 x_1"), "end_ v2 v1 x_1");
    }
}
