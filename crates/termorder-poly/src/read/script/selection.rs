//! Which polynomials of a text are its input.
//!
//! A call names the input. Without one it is the only list that nothing else was built from, and the named
//! polynomials outside it are definitions. Without a list, every polynomial is a generator.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::declarations::second_value;
use super::record::{Candidate, Loose, Role, Script};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::code::{Code, ScalarId, WordId};
use crate::read::scope::names::{Scope, ShortPowers};
use crate::read::scope::value::{List, Origin, Shape, Value};
use crate::read::vocabulary::solves;

#[derive(Default)]
pub(crate) struct Selection {
    pub generators: Vec<ScalarId>,
    /// The block of each generator, if blocks were asked for.
    pub blocks: Vec<usize>,
    /// Other lists that might be the input. Each is refused unless it has the same polynomials.
    pub others: Vec<(Vec<ScalarId>, Fault)>,
    /// Whether the generators are a list, so that each `NAME =` outside it is a definition.
    pub is_list: bool,
    /// Where gfan's permutations of the variables stand, and how many variables they move.
    pub permutations: Option<(usize, usize)>,
    /// For each scalar, how often the lists above hold it, and whether another needed scalar refers to it.
    pub needs: Vec<Need>,
    /// The words that must be variables or products of them.
    pub words: Vec<WordId>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Need {
    pub listed: u32,
    pub is_referred_to: bool,
}

impl Need {
    pub(crate) fn is_needed(self) -> bool {
        self.listed > 0 || self.is_referred_to
    }
}

impl Selection {
    /// Whether a word that was given the value `scalar` stands for that value.
    pub(crate) fn follows(&self, scalar: ScalarId, scope: &Scope<'_>) -> bool {
        self.is_list || scope.scalar(scalar).is_parameter
    }
}

pub(crate) fn select(
    script: &Script,
    scope: &mut Scope<'_>,
    dialect: Dialect,
    blocks: bool,
) -> Reading<Selection> {
    let mut selection = Selection::default();
    let inputs = if script.calls.is_empty() {
        lists(script, scope, dialect, &mut selection)?
    } else {
        calls(script, scope)?
    };
    if let Some(((at, first, _), others)) = inputs.split_first() {
        selection.is_list = true;
        (selection.generators, selection.blocks) = generators(first, *at, blocks)?;
        for (at, other, fault) in others {
            let (other, other_blocks) = generators(other, *at, blocks).map_err(|_| fault.clone())?;
            if other.len() != selection.generators.len() || other_blocks != selection.blocks {
                return Err(fault.clone());
            } else if other != selection.generators {
                selection.others.push((other, fault.clone()));
            }
        }
    } else if let Some(fault) = &script.aside {
        return Err(fault.clone());
    } else {
        for loose in script.loose.iter().filter(|loose| !scope.scalar(loose.scalar).is_parameter) {
            selection.generators.push(loose.scalar);
            selection.blocks.extend(blocks.then_some(loose.block));
        }
    }
    if selection.generators.is_empty() {
        return Err(Fault::new(0, "there are no polynomials"));
    }
    find_needs(&mut selection, script, scope);
    if let Some(&first) = script.over_field.first()
        && script.calls.iter().all(|call| call.field.is_none())
        && !script.over_field.iter().any(|&scalar| selection.needs[scalar as usize].is_needed())
    {
        return Err(Fault::new(
            scope.scalar(first).at,
            "this polynomial has a field of its own, and is not in the input",
        )
        .way_out("remove it"));
    }
    if selection.is_list {
        check_loose(&selection, script, scope, dialect)?;
    }
    Ok(selection)
}

/// Each possible input, where it stands, and its refusal if it differs from the first.
type Inputs = Vec<(usize, Value, Fault)>;

fn calls(script: &Script, scope: &mut Scope<'_>) -> Reading<Inputs> {
    let mut inputs = Inputs::new();
    for call in &script.calls {
        let cause =
            format!("`{}` is given other polynomials than `{}` before", call.name, script.calls[0].name);
        let differs = Fault::new(call.at, cause).way_out("keep only the call that is meant");
        match &call.value {
            Value::Opaque(opaque) if opaque.origin == Origin::Result && call.is_test => {}
            Value::Opaque(opaque) => return Err(opaque.fault.clone()),
            value => inputs.push((call.at, value.clone(), differs)),
        }
        scope.note(format!(
            "`{}` was not evaluated; the polynomials given to it were read",
            script.calls[0].name
        ));
    }
    // That some equations are solved does not make them the input in place of an ideal.
    if script.calls.iter().all(|call| solves(&call.name)) {
        let ideals = script
            .lists
            .iter()
            .filter(|other| other.list.shape == Shape::Ideal && !other.list.is_absorbed.get());
        inputs.extend(
            ideals
                .take(100)
                .map(|ideal| (ideal.at, Value::List(Rc::clone(&ideal.list)), second_list(ideal.at))),
        );
    }
    Ok(inputs)
}

fn second_list(at: usize) -> Fault {
    Fault::new(at, "this is a second list of polynomials").way_out("keep only the one that is meant")
}

fn lists(
    script: &Script,
    scope: &mut Scope<'_>,
    dialect: Dialect,
    selection: &mut Selection,
) -> Reading<Inputs> {
    if let Some(fault) = &script.unread {
        return Err(fault.clone());
    }
    let is_number =
        |scalar: &ScalarId| scope.scalar(*scalar).is_number() || scope.scalar(*scalar).integer.is_some();
    let (mut inputs, mut numbers) = (Inputs::new(), None);
    for Candidate { at, list, is_named } in &script.lists {
        if list.is_absorbed.get() || list.is_of_variables {
            continue;
        }
        let value = Value::List(Rc::clone(list));
        let Some(scalars) = value.scalars().filter(|scalars| !scalars.is_empty()) else { continue };
        let second = second_list(*at);
        let moved = permuted(list, scope).filter(|_| !inputs.is_empty() && !is_named && !dialect.is_script());
        if let Some(moved) = moved {
            selection.permutations = Some((*at, moved));
        } else if *is_named && scalars.iter().all(is_number) {
            // A named list of numbers is a weight or the like.
            numbers = Some((*at, value, second));
        } else if inputs.len() < 100 {
            inputs.push((*at, value, second));
        } else {
            return Err(second);
        }
    }
    if selection.permutations.is_some() {
        scope.note(
            "the permutations after the polynomials were passed over, since symmetries are found anyway"
                .into(),
        );
    }
    if inputs.is_empty() && script.loose.is_empty() {
        inputs.extend(numbers);
    }
    Ok(inputs)
}

/// The `n` for which each item of the list is a permutation of `0..n`, if there is one.
fn permuted(list: &List, scope: &Scope<'_>) -> Option<usize> {
    let size = |item: &Value| {
        let scalars = item.scalars().filter(|_| item.extent().1 == 1)?;
        let mut images =
            scalars.iter().map(|&scalar| scope.scalar(scalar).integer).collect::<Option<Vec<_>>>()?;
        images.sort_unstable();
        images.iter().copied().eq(0..images.len() as i64).then_some(images.len())
    };
    let first = size(list.items.first()?)?;
    list.items.iter().all(|item| size(item) == Some(first)).then_some(first)
}

/// The polynomials of a value, and if `blocks` are wanted the block of each.
fn generators(value: &Value, at: usize, blocks: bool) -> Reading<(Vec<ScalarId>, Vec<usize>)> {
    let scalars = value.scalars().ok_or_else(|| Fault::new(at, "this is not a list of polynomials"))?;
    let Value::List(list) = value else { return Ok((scalars, Vec::from_iter(blocks.then_some(0)))) };
    let mut list = list;
    while let [Value::List(inner)] = &list.items[..] {
        list = inner;
    }
    let is_table = |value: &Value| matches!(value, Value::List(inner) if inner.is_table);
    if list.is_table && (matches!(list.shape, Shape::Matrix { .. }) || list.items.iter().any(is_table)) {
        return Err(Fault::new(at, "a matrix with several rows is not a list of polynomials")
            .way_out("give one list, such as its minors or its entries"));
    } else if list.is_table && !blocks {
        return Err(Fault::new(at, "a list with several rows is not a list of polynomials")
            .way_out("give one list, or --blocks if the inner lists are blocks"));
    } else if !blocks || list.depth <= 1 {
        let count = if blocks { scalars.len() } else { 0 };
        return Ok((scalars, vec![0; count]));
    }
    let mut owners = Vec::new();
    for (block, item) in list.items.iter().enumerate() {
        match item.scalars().filter(|inner| matches!(item, Value::List(_)) && !inner.is_empty()) {
            Some(inner) => owners.extend(inner.iter().map(|_| block)),
            None => return Err(Fault::new(at, "each block must be a list with a polynomial in it")),
        }
    }
    Ok((scalars, owners))
}

/// Finds the scalars and the words that the input depends on.
fn find_needs(selection: &mut Selection, script: &Script, scope: &Scope<'_>) {
    let (mut needs, mut is_free) =
        (vec![Need::default(); scope.scalars.len()], vec![false; scope.words.len()]);
    let others = selection.others.iter().flat_map(|(scalars, _)| scalars);
    for &scalar in selection.generators.iter().chain(others).chain(&script.must_vanish) {
        needs[scalar as usize].listed += 1;
    }
    for (index, scalar) in scope.scalars.iter().enumerate().rev() {
        for code in scalar.code.iter().take(if needs[index].is_needed() { usize::MAX } else { 0 }) {
            match *code {
                Code::Named { scalar, .. } if selection.follows(scalar, scope) => {
                    needs[scalar as usize].is_referred_to = true
                }
                Code::Scalar(scalar) => needs[scalar as usize].is_referred_to = true,
                Code::Word { word, .. } | Code::Named { word, .. } => is_free[word as usize] = true,
                _ => {}
            }
        }
    }
    selection.needs = needs;
    selection.words = (0..).zip(is_free).filter_map(|(word, is_free)| is_free.then_some(word)).collect();
}

/// Checks that each polynomial outside the list is a definition or is only shown.
fn check_loose(
    selection: &Selection,
    script: &Script,
    scope: &mut Scope<'_>,
    dialect: Dialect,
) -> Reading<()> {
    let (has_call, last) = (!script.calls.is_empty(), selection.generators.iter().max().copied());
    let (mut unused, mut defined) = (Vec::new(), FxHashSet::default());
    for &Loose { scalar: id, role, .. } in &script.loose {
        let scalar = scope.scalar(id);
        let stray = || {
            Fault::new(scalar.at, "this stands outside the list of polynomials")
                .way_out("put it into the list, or remove it")
        };
        let Some(label) = scalar.label else {
            match (role, unknown_word(id, scope)) {
                (Role::Shown, _) => {}
                (_, Some(word)) if dialect.is_script() => return Err(Fault::not_evaluated(scalar.at, word)),
                (Role::Sum, None) if has_call || scalar.is_parameter => {}
                _ => return Err(stray()),
            }
            continue;
        };
        let name = scope.spelling(label.word);
        if scope.declared.contains(name) {
            return Err(second_value(scalar.at, name));
        } else if selection.words.binary_search(&label.word).is_ok() {
            let at = scope.word(label.word).at;
            return Err(Fault::new(at, format!("`{name}` is used before it is defined")));
        } else if !defined.insert(label.word) && !dialect.is_script() {
            return Err(
                Fault::new(scalar.at, format!("`{name}` is given a second value")).way_out("keep only one")
            );
        } else if selection.needs[id as usize].is_needed() || scalar.is_parameter {
            continue;
        } else if !has_call && Some(id) > last && !(dialect.is_script() && scalar.integer.is_some()) {
            return Err(stray());
        }
        unused.push(label.word);
    }
    if let Some(&first) = unused.first() {
        let others = if unused.len() > 1 { format!(" and {} more", unused.len() - 1) } else { String::new() };
        scope.note(format!("left out, as not in the list: `{}`{others}", scope.spelling(first)));
    }
    Ok(())
}

/// The first word of a scalar that is neither a variable nor a definition, and so may be a command.
fn unknown_word<'s>(scalar: ScalarId, scope: &'s Scope<'_>) -> Option<&'s str> {
    let is_monomial = |word: &str| {
        scope.style.short_powers != ShortPowers::Never
            && word
                .chars()
                .all(|c| c.is_ascii_digit() || scope.declared.contains(c.encode_utf8(&mut [0; 4]) as &str))
    };
    let free = scope.scalar(scalar).code.iter().filter_map(|code| match *code {
        Code::Word { word, .. } => Some(scope.spelling(word)),
        _ => None,
    });
    free.into_iter().find(|word| !scope.declared.contains(*word) && !is_monomial(word))
}
