//! From a parsed text to a system: the ring, the meaning of each word and label, and the polynomials.

use rustc_hash::FxHashSet;

use super::coefficients::same_field;
use super::document::{Document, Naming, Reserved};
use super::error::{Fault, Reading};
use super::evaluate::{Evaluator, Meaning};
use super::name::{is_one_letter, is_word, stem};
use super::parser::not_evaluated;
use super::resolve::Names;
use super::select::{Selection, select};
use super::{System, infer, limits};
use crate::{Control, Field, Ring};

/// The system that `document` describes, with the caller's variables and field if there are any.
pub(super) fn system(
    mut document: Document<'_>,
    variables: Option<Vec<String>>,
    field: Option<Field>,
    control: &Control,
) -> Reading<System> {
    let (at, declared_field, declared) = match document.ring.take() {
        Some(ring) => (ring.at, Some(ring.field), Some(ring.names)),
        None => (0, None, Some(std::mem::take(&mut document.symbols)).filter(|names| !names.is_empty())),
    };
    let field = match (field, declared_field, document.field.take()) {
        (Some(field), ..) => field,
        (_, Some(Ok(first)), Some(Ok(second))) => same_field(first, second, at)?,
        (_, first, second) => second.transpose()?.or(first.transpose()?).unwrap_or(Field::RATIONALS),
    };
    let selection = select(&mut document)?;
    check_reserved(&document, &selection)?;
    check_settings(&document, &selection, at)?;
    let declared = variables.or(declared);
    let is_inferred = declared.is_none();
    let names = match declared {
        Some(names) => names,
        None => infer::variables(&mut document, &selection.words)?,
    };
    let ring = Ring::new(field, names).map_err(|error| Fault::new(at, error.to_string()))?;
    if document.terms.max(selection.generators.len()).saturating_mul(ring.variable_count()) > limits::CELLS {
        return Err(limits::passed(at, limits::CELLS, "on terms times variables"));
    }
    let names = Names::new(ring.names());
    let mut meanings = vec![Meaning::Unused; document.words.len()];
    for &index in &selection.words {
        control.check()?;
        let word = &document.words[index as usize];
        let product = match is_inferred {
            true => infer::factors(word, &document)?
                .iter()
                .map(|name| Some((names.find(name, true)?, 1)))
                .collect(),
            false => names.meaning(word, &document)?,
        };
        meanings[index as usize] = Meaning::Product(product.ok_or_else(|| {
            match is_label(&document, &selection, index) {
                true => names
                    .refusal(word)
                    .way_out("to use it as a definition, put the generators in a list such as `{f, g}`"),
                false => names.refusal(word),
            }
        })?);
    }
    for (&word, item) in &selection.defined {
        meanings[word as usize] =
            selection.definitions.binary_search(item).map_or(Meaning::Unused, Meaning::Definition);
    }
    let sides = left_sides(&mut document, &selection, &names, &mut meanings, is_inferred)?;
    let mut evaluator = Evaluator::new(&ring, &document, &meanings, control);
    for &item in &selection.definitions {
        evaluator.define(item)?;
    }
    let polynomials = selection
        .generators
        .iter()
        .zip(sides)
        .map(|(&item, side)| evaluator.item(item, side))
        .collect::<Reading<_>>()?;
    Ok(System { notes: document.notes, ..System::new(ring, polynomials) })
}

fn is_label(document: &Document<'_>, selection: &Selection, word: u32) -> bool {
    selection
        .generators
        .iter()
        .any(|&item| document.items[item].label.is_some_and(|label| label.word == word))
}

/// Refuses `n = 3` before the declaration of the ring, as a generator that is in no list.
fn check_settings(document: &Document<'_>, selection: &Selection, ring_at: usize) -> Reading<()> {
    for &index in selection.generators.iter().filter(|&&index| document.items[index].at < ring_at) {
        let item = &document.items[index];
        let label = item.label.map(|label| document.spelling(label.word));
        if let Some(name) = label.filter(|&name| !document.declared.contains(name))
            && document.words_of(index).next().is_none()
            && document.loose.binary_search(&index).is_ok()
        {
            return Err(Fault::new(item.at, format!("`{name}` may be a setting or a constant generator"))
                .way_out("remove it, or put the generators in a list such as `{f, g}`"));
        }
    }
    Ok(())
}

/// Refuses arithmetic with rings, lists and the results of commands.
fn check_reserved(document: &Document<'_>, selection: &Selection) -> Reading<()> {
    for word in selection.words.iter().map(|&word| &document.words[word as usize]) {
        let name = &*word.spelling;
        let entry = name.contains(['[', '(', '_']).then(|| stem(name));
        match document.reserved.get(name).or_else(|| document.reserved.get(entry?)) {
            Some(_) if document.declared.contains(name) => {}
            Some(Reserved::Unevaluated(command, at)) => return Err(not_evaluated(*at, command)),
            Some(_) => {
                return Err(Fault::new(
                    word.at,
                    format!("`{name}` computes with a list or a ring, and scripts are not evaluated"),
                )
                .way_out("write the polynomials out"));
            }
            None => {}
        }
    }
    Ok(())
}

/// For each generator, the word before its `=` if that makes an equation.
fn left_sides(
    document: &mut Document<'_>,
    selection: &Selection,
    names: &Names<'_>,
    meanings: &mut [Meaning],
    is_inferred: bool,
) -> Reading<Vec<Option<u32>>> {
    let (mut sides, mut labels, mut dropped) = (Vec::new(), FxHashSet::default(), None);
    for &index in &selection.generators {
        let item = &document.items[index];
        let sole = document.sole_word(index).map(|word| &document.words[word as usize]);
        if let Some(word) = sole.filter(|word| {
            is_inferred && is_word(stem(&word.spelling)) && !is_one_letter(stem(&word.spelling))
        }) {
            let is_elsewhere = |&other: &usize| {
                other != index && document.words_of(other).any(|w| Some(w) == document.sole_word(index))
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
        let word = &document.words[label.word as usize];
        let (name, is_constant) = (&*word.spelling, document.words_of(index).next().is_none());
        let product = names.meaning(word, document)?.filter(|_| {
            label.naming == Naming::Equals
                || !matches!(meanings[label.word as usize], Meaning::Unused)
                || document.declared.contains(name)
        });
        let is_several = !is_one_letter(stem(name))
            || document.style.latex && infer::factors(word, document).is_ok_and(|factors| factors.len() > 1);
        let cause = match &product {
            Some(_) if label.naming != Naming::Equals => Some("is both defined and used as a variable"),
            Some(product)
                if product.len() > 1
                    && is_inferred
                    && !document.style.latex
                    && infer::factors(word, document)?.len() == 1 =>
            {
                Some("may be a product or a label")
            }
            Some(_) => None,
            None if is_several
                && label.naming == Naming::Equals
                && (is_constant || is_inferred && document.style.latex) =>
            {
                Some("may be a setting, a label or one side of an equation")
            }
            None if !labels.insert(label.word) && document.loose.contains(&index) => {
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
            meanings[label.word as usize] = Meaning::Product(product);
            label.word
        }));
    }
    if let Some(name) = dropped {
        document.note(format!("`{name} =` was read as a label and dropped; if it is an equation, declare the ring with {name} in it"));
    }
    Ok(sides)
}
