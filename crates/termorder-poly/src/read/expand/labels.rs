//! What the `NAME =` before a generator means: a label that is dropped, or one side of an equation.

use rustc_hash::FxHashSet;

use super::infer;
use super::resolve::{Names, Product};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::name::{is_one_letter, is_word, stem};
use crate::read::scope::code::{Naming, ScalarId, WordId};
use crate::read::scope::names::Scope;
use crate::read::script::selection::Selection;

/// Refuses `n = 3` as a generator that is in no list, if it stands before the ring. In a script it is refused
/// anywhere, unless its label is like that of a polynomial: `f1` beside `f2`, or `g` beside `f`. In Singular the
/// type says what is meant.
pub(crate) fn check_settings(
    scope: &Scope<'_>,
    selection: &Selection,
    ring_at: usize,
    dialect: Dialect,
) -> Reading<()> {
    let labelled = || {
        let generators =
            selection.generators.iter().filter(|_| !selection.is_list).map(|&scalar| scope.scalar(scalar));
        generators.filter_map(|scalar| Some((scalar, scope.spelling(scalar.label?.word))))
    };
    let is_alike = |a: &str, b: &str| match (a.as_bytes(), b.as_bytes()) {
        ([a], [b]) => a.abs_diff(*b) == 1,
        _ => stem(a) == stem(b),
    };
    for (scalar, name) in
        labelled().filter(|(scalar, name)| scalar.is_number() && !scope.declared.contains(*name))
    {
        let has_kin =
            || labelled().take(100).any(|(other, label)| !other.is_number() && is_alike(name, label));
        if scalar.at < ring_at || dialect.is_script() && dialect != Dialect::Singular && !has_kin() {
            return Err(Fault::new(scalar.at, format!("`{name}` may be a setting or a constant generator"))
                .way_out("remove it, or put the generators in a list such as `{f, g}`"));
        }
    }
    Ok(())
}

/// For each generator, the word before its `=` if that makes an equation.
pub(crate) fn left_sides(
    scope: &mut Scope<'_>,
    selection: &Selection,
    generators: &[ScalarId],
    names: &Names<'_>,
    meanings: &mut [Option<Product>],
    is_inferred: bool,
) -> Reading<Vec<Option<WordId>>> {
    let (mut sides, mut labels, mut dropped) = (Vec::new(), FxHashSet::default(), None);
    for &index in generators {
        let item = scope.scalar(index);
        let sole = item.sole_word().map(|word| scope.word(word));
        if let Some(word) = sole.filter(|word| {
            is_inferred && is_word(stem(&word.spelling)) && !is_one_letter(stem(&word.spelling))
        }) {
            let is_elsewhere = |&other: &ScalarId| {
                other != index && scope.scalar(other).words().any(|w| Some(w) == item.sole_word())
            };
            if !selection.generators.iter().take(1000).any(is_elsewhere) {
                return Err(Fault::new(
                    item.at,
                    format!("`{}` may be a heading or a variable", word.spelling),
                )
                .way_out("start a comment with `#`, or declare the ring"));
            }
        }
        let Some(label) = item.label else {
            sides.push(None);
            continue;
        };
        let word = scope.word(label.word);
        let (name, is_constant) = (&*word.spelling, item.is_number());
        let product = names.meaning(word, scope)?.filter(|_| {
            label.naming == Naming::Equals
                || meanings[label.word as usize].is_some()
                || scope.declared.contains(name)
        });
        let is_several = !is_one_letter(stem(name))
            || scope.style.latex && infer::factors(word, scope).is_ok_and(|factors| factors.len() > 1);
        let cause = match &product {
            Some(_) if label.naming != Naming::Equals => Some("is both defined and used as a variable"),
            Some(product)
                if product.len() > 1
                    && is_inferred
                    && !scope.style.latex
                    && infer::factors(word, scope)?.len() == 1 =>
            {
                Some("may be a product or a label")
            }
            Some(_) => None,
            None if is_several
                && label.naming == Naming::Equals
                && (is_constant || is_inferred && scope.style.latex) =>
            {
                Some("may be a setting, a label or one side of an equation")
            }
            None if !labels.insert(label.word) && !selection.is_list => {
                Some("may be a variable, or a label that is given twice")
            }
            None => None,
        };
        if let Some(cause) = cause {
            return Err(Fault::new(item.at, format!("`{name}` {cause}"))
                .way_out("declare the ring, or move all terms to one side"));
        }
        if product.is_none() && label.naming == Naming::Equals && is_inferred {
            dropped.get_or_insert_with(|| name.to_owned());
        }
        sides.push(product.map(|product| {
            meanings[label.word as usize] = Some(product);
            label.word
        }));
    }
    if let Some(name) = dropped {
        scope.note(format!("`{name} =` was read as a label and dropped; if it is an equation, declare the ring with {name} in it"));
    }
    Ok(sides)
}
