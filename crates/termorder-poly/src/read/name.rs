//! Spellings of variables: which mean the same, how they sort, and how ranges of them run.

use super::error::{Fault, Reading};
use super::limits;
use super::text::token::{is_letter, is_prime_mark, lowered_digit};

#[rustfmt::skip]
pub(crate) const GREEK: [(&str, &str); 41] = [
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("epsilon", "ϵ"), ("varepsilon", "ε"),
    ("zeta", "ζ"), ("eta", "η"), ("theta", "θ"), ("vartheta", "ϑ"), ("iota", "ι"), ("kappa", "κ"),
    ("lambda", "λ"), ("mu", "μ"), ("mu", "µ"), ("nu", "ν"), ("xi", "ξ"), ("pi", "π"), ("rho", "ρ"),
    ("varrho", "ϱ"), ("sigma", "σ"), ("tau", "τ"), ("upsilon", "υ"), ("phi", "ϕ"), ("varphi", "φ"),
    ("chi", "χ"), ("psi", "ψ"), ("omega", "ω"), ("Gamma", "Γ"), ("Delta", "Δ"), ("Theta", "Θ"),
    ("Lambda", "Λ"), ("Xi", "Ξ"), ("Pi", "Π"), ("Sigma", "Σ"), ("Upsilon", "Υ"), ("Phi", "Φ"),
    ("Psi", "Ψ"), ("Omega", "Ω"), ("ell", "ℓ"), ("lamda", "λ"),
];

pub(crate) fn greek_letter(word: &str) -> Option<&'static str> {
    GREEK.iter().find(|(name, _)| *name == word).map(|(_, letter)| *letter)
}

/// The letters that a spelling starts with.
pub(crate) fn stem(spelling: &str) -> &str {
    &spelling[..spelling.find(|c| !is_letter(c)).unwrap_or(spelling.len())]
}

/// Whether the stem is one letter, or the name of a Greek one.
pub(crate) fn is_one_letter(stem: &str) -> bool {
    stem.chars().count() == 1 || greek_letter(stem).is_some()
}

/// Whether the stem reads as a word, like `cost`, and not as a product, like `abc` or `zyx`.
pub(crate) fn is_word(stem: &str) -> bool {
    let is_sorted = stem.as_bytes().is_sorted();
    stem.len() > 2 && stem.contains(['a', 'e', 'i', 'o', 'u']) && (!is_sorted || stem.ends_with("oo"))
}

/// A letter of Unicode's mathematical italics, which is what a PDF often holds, as the ordinary one.
fn upright(character: char) -> char {
    let shifted = |from: char, to: char| char::from_u32(character as u32 - from as u32 + to as u32);
    match character {
        'ℎ' => Some('h'),
        'µ' => Some('μ'),
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        _ if is_prime_mark(character) && character != '″' => Some('\''),
        _ => lowered_digit(character).and_then(|digit| char::from_digit(digit, 10)),
    }
    .unwrap_or(character)
}

/// The runs of letters and of digits, with Greek words as letters. `x_{1,2}` and `x[1,2]` give `x`, `1`, `2`.
fn runs(spelling: &str) -> Vec<String> {
    let mut runs: Vec<String> = Vec::new();
    let mut last = None;
    for character in spelling.chars().map(upright) {
        let class = (!"_{}()[],".contains(character)).then_some(character.is_ascii_digit());
        match runs.last_mut() {
            _ if class.is_none() => {}
            Some(run) if class == last => run.push(character),
            _ => runs.push(character.into()),
        }
        last = class;
    }
    runs.into_iter().map(|run| greek_letter(&run).map_or(run, str::to_owned)).collect()
}

/// What all spellings of one variable share: `x1`, `x_1`, `x_{1}`, `x₁`, `x(1)` and `x[1]` have one key.
pub(crate) fn key(spelling: &str) -> String {
    runs(spelling).join(" ")
}

/// Sorts by letters, and by the value of each number: `x2` before `x10`.
pub(crate) fn natural_order(spelling: &str) -> Vec<(usize, String, usize)> {
    let part = |run: String| match run.trim_start_matches('0') {
        value if run.starts_with(|c: char| c.is_ascii_digit()) => (value.len(), value.to_owned(), run.len()),
        _ => (usize::MAX, run, 0),
    };
    runs(spelling).into_iter().map(part).collect()
}

/// LaTeX's `x_{1}` as `x_1`.
pub(crate) fn without_braces(spelling: &str) -> String {
    match spelling.strip_suffix('}').and_then(|name| name.split_once("_{")) {
        Some((stem, index)) if index.bytes().all(|b| b.is_ascii_alphanumeric()) => format!("{stem}_{index}"),
        _ => spelling.to_owned(),
    }
}

/// The names from `low` to `high`: `a..d`, or a box of indices such as `x_(1,1)..x_(2,3)`. The last index
/// runs fastest, unless `by_columns`.
pub(crate) fn between(low: &str, high: &str, by_columns: bool, at: usize) -> Reading<Vec<String>> {
    let refusal = || Fault::new(at, format!("`{low}..{high}` is not a range")).way_out("list the variables");
    if let (&[first], &[last]) = (low.as_bytes(), high.as_bytes()) {
        let is_range = first <= last && first.is_ascii_lowercase() == last.is_ascii_lowercase();
        return is_range.then(|| (first..=last).map(|b| char::from(b).into()).collect()).ok_or_else(refusal);
    }
    // Macaulay2's `x_1..x_(2*n)` has brackets at one end only.
    let bare =
        |name: &str| Some(name.strip_suffix(')').filter(|name| !name.contains(','))?.replacen("_(", "_", 1));
    match (bare(low), bare(high)) {
        (Some(low), None) if !low.contains('(') => return between(&low, high, by_columns, at),
        (None, Some(high)) if !high.contains('(') => return between(low, &high, by_columns, at),
        _ => {}
    }
    let parts = |name: &str| {
        let characters: Vec<char> = without_braces(name).chars().collect();
        let is_digit = |c: &char| upright(*c).is_ascii_digit();
        characters.chunk_by(|a, b| is_digit(a) == is_digit(b)).map(String::from_iter).collect::<Vec<_>>()
    };
    if low.len().max(high.len()) > 4 * limits::NAME_BYTES {
        return Err(limits::passed(at, limits::NAME_BYTES, "bytes in a name"));
    }
    let (lows, highs) = (parts(low), parts(high));
    if lows.len() != highs.len() {
        return Err(refusal());
    }
    let mut names = vec![String::new()];
    for (from, to) in lows.iter().zip(&highs) {
        let value = |digits: &str| {
            let digits: String = digits.chars().map(upright).collect();
            digits.parse::<u64>().ok().filter(|value| value.to_string() == digits)
        };
        let choices: Vec<String> = match (value(from), value(to)) {
            _ if from == to => vec![from.clone()],
            (Some(first), Some(last)) if first < last => {
                if (last - first).saturating_add(1).saturating_mul(names.len() as u64)
                    > limits::VARIABLES as u64
                {
                    return Err(limits::passed(at, limits::VARIABLES, "variables"));
                }
                let lower = |c: char| char::from_u32(c as u32 - '0' as u32 + '₀' as u32).unwrap_or(c);
                let spell = |i: u64| {
                    i.to_string().chars().map(|c| if from.is_ascii() { c } else { lower(c) }).collect()
                };
                (first..=last).map(spell).collect()
            }
            _ => return Err(refusal()),
        };
        let (old, new) = (names.len(), choices.len());
        let pair = |i| if by_columns { (i % old, i / old) } else { (i / new, i % new) };
        names = (0..old * new).map(pair).map(|(i, j)| format!("{}{}", names[i], choices[j])).collect();
    }
    Ok(names)
}
