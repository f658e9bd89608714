//! What each word means in a declared ring: a variable in any of its spellings, or a product such as `xy`.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use crate::read::error::{Fault, Reading};
use crate::read::name::{is_word, key, stem};
use crate::read::scope::names::{Scope, ShortPowers, Word};
use crate::read::text::token::{is_letter, lowered_digit};
use crate::read::vocabulary;

/// Variables with their exponents. An exponent after the word belongs to the last one.
pub(crate) type Product = Vec<(u32, u32)>;

pub(crate) struct Names<'a> {
    names: &'a [String],
    exact: FxHashMap<&'a str, u32>,
    /// By [`key`]; `None` where two variables share it.
    loose: OnceCell<FxHashMap<String, Option<u32>>>,
    longest: usize,
}

impl<'a> Names<'a> {
    pub(crate) fn new(names: &'a [String]) -> Self {
        let longest = names.iter().map(String::len).max().unwrap_or(0);
        Self {
            names,
            exact: names.iter().map(String::as_str).zip(0..).collect(),
            loose: OnceCell::new(),
            longest,
        }
    }

    pub(crate) fn find(&self, spelling: &str, loosely: bool) -> Option<u32> {
        let by_key = || {
            let mut loose = FxHashMap::default();
            for (name, index) in self.names.iter().zip(0..) {
                loose.entry(key(name)).and_modify(|entry| *entry = None).or_insert(Some(index));
            }
            loose
        };
        let exact = self.exact.get(spelling).copied();
        exact.or_else(|| if loosely { *self.loose.get_or_init(by_key).get(&key(spelling))? } else { None })
    }

    /// Up to two ways to read `spelling` as a product. With `short`, digits after a variable are its exponent.
    pub(crate) fn products(&self, spelling: &str, short: bool, loosely: bool) -> Vec<Product> {
        // Each entry is a first factor of the text from there on, and the entry that goes on after it.
        type Way = ((u32, u32), usize, usize);
        let mut ways: Vec<[Option<Way>; 2]> = vec![[None; 2]; spelling.len() + 1];
        let starts_name = |i: usize| spelling.get(i..).is_some_and(|rest| rest.starts_with(is_letter));
        let reach = if loosely { self.longest + 8 } else { self.longest };
        for start in (0..spelling.len()).rev().filter(|&i| starts_name(i)) {
            for end in
                (start + 1..=spelling.len().min(start + reach)).filter(|&i| spelling.is_char_boundary(i))
            {
                let digits =
                    if short { spelling[end..].bytes().take_while(u8::is_ascii_digit).count() } else { 0 };
                let next = end + digits;
                let tails = if next == spelling.len() { 1 } else { ways[next].iter().flatten().count() };
                let piece = &spelling[start..end];
                let power =
                    if digits == 0 { Some(1) } else { Some(spelling[end..next].parse().unwrap_or(u32::MAX)) };
                // Singular allows exponents only after names of one letter.
                if tails == 0 || piece.ends_with(['_', '{', '(', '[', ',']) || digits > 0 && piece.len() > 1 {
                    continue;
                }
                let Some(factor) = self.find(piece, loosely).zip(power) else { continue };
                for (slot, tail) in ways[start].iter_mut().filter(|slot| slot.is_none()).zip(0..tails) {
                    *slot = Some((factor, next, tail));
                }
            }
        }
        let follow = |first: &Way| {
            std::iter::successors(Some(*first), |&(_, next, tail)| ways[next][tail])
                .map(|way| way.0)
                .collect()
        };
        ways[0].iter().flatten().map(follow).collect()
    }

    /// The meaning of `word`, if it has one in this ring.
    pub(crate) fn meaning(&self, word: &Word<'_>, scope: &Scope<'_>) -> Reading<Option<Product>> {
        let (spelling, short) = (&*word.spelling, scope.style.short_powers == ShortPowers::Singular);
        if let Some(name) =
            if word.is_exact { Some(spelling) } else { scope.aliases.get(spelling).map(String::as_str) }
        {
            return Ok(self.find(name, true).map(|variable| vec![(variable, 1)]));
        }
        // `x2` is no spelling of `x_2` if it may be a square, nor is an array's entry that has no alias.
        let is_entry = !scope.aliases.is_empty() && spelling.ends_with(']');
        let has_power = spelling.ends_with(|c: char| c.is_ascii_digit())
            && !spelling.contains('_')
            && self.exact.contains_key(stem(spelling));
        let loosely = !short && !is_entry && !has_power && spelling.len() <= 64;
        if let Some(variable) = self.find(spelling, loosely).filter(|_| !is_entry) {
            return Ok(Some(vec![(variable, 1)]));
        }
        let mut products = if is_entry { Vec::new() } else { self.products(spelling, short, false) };
        if products.is_empty() && loosely {
            products = self.products(spelling, false, true);
        }
        if products.is_empty() && scope.style.short_powers == ShortPowers::AsLastResort {
            products = self.products(spelling, true, false);
        }
        if products.len() > 1 {
            return Err(Fault::new(
                word.at,
                format!("`{spelling}` is a product of the variables in two ways"),
            )
            .way_out("write `*`"));
        }
        match word.raised {
            Some(at) if short && !products.is_empty() => {
                Err(Fault::new(at, format!("Singular raises all of `{spelling}` to this power"))
                    .way_out("write `*` or brackets"))
            }
            _ => Ok(products.pop()),
        }
    }

    /// Why `word` has no meaning.
    pub(crate) fn refusal(&self, word: &Word<'_>) -> Fault {
        let (spelling, stem) = (&*word.spelling, stem(&word.spelling));
        if vocabulary::is_function(stem) || is_word(stem) && (word.called.is_some() || word.spaced.is_some())
        {
            return Fault::not_evaluated(word.at, stem);
        }
        let fault = Fault::new(word.at, format!("`{spelling}` is not a variable of the ring"));
        let is_power = !spelling.contains(|c| lowered_digit(c).is_some())
            && !self.products(spelling, true, false).is_empty();
        fault.way_out(match () {
            () if is_power => "write powers with `^`, or declare it",
            () if self.exact.contains_key(stem) && spelling.ends_with(')') => {
                "write `*` for a product, or declare it"
            }
            () => "add it to the variables, or make it a parameter, as with --field 'QQ(a)'",
        })
    }
}
