//! From an evaluated script to its system.

use super::evaluate::Evaluator;
use super::resolve::{Names, Product};
use super::{infer, labels};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::scope::code::ScalarId;
use crate::read::scope::names::Scope;
use crate::read::script::orders;
use crate::read::script::record::{Script, same_field};
use crate::read::script::selection::{Selection, select};
use crate::{Control, Field, Polynomial, Ring, StatedOrder, System};

/// What the caller gives in place of the text's own, and asks for.
pub(crate) struct Request<'a> {
    pub variables: Option<Vec<String>>,
    pub field: Option<Field>,
    pub blocks: bool,
    pub control: &'a Control,
}

/// The system that `script` describes. `order` is one that the frame of the file states.
pub(crate) fn system(
    mut script: Script,
    mut scope: Scope<'_>,
    dialect: Dialect,
    order: Option<StatedOrder>,
    request: &Request<'_>,
) -> Reading<System> {
    let at = script.ring.as_ref().map_or(0, |ring| ring.at);
    let field = request.field.map_or_else(|| field(&script, at), Ok)?;
    let selection = select(&script, &mut scope, dialect, request.blocks)?;
    labels::check_settings(&scope, &selection, at, dialect)?;
    let symbols = Some(std::mem::take(&mut script.symbols)).filter(|names| !names.is_empty());
    let mut own = script.ring.take().map(|ring| ring.names).or(symbols);
    if dialect == Dialect::Phcpack {
        own = Some(infer::whole_words(&scope, &selection.words)?);
    }
    let declared = request.variables.clone().or_else(|| own.clone());
    let is_inferred = declared.is_none();
    let names = declared.map_or_else(|| infer::variables(&mut scope, &selection.words), Ok)?;
    let ring = Ring::new(field, names).map_err(|error| Fault::new(at, error.to_string()))?;
    let own = own.as_deref().unwrap_or(ring.names());
    if let Some((at, moved)) =
        selection.permutations.filter(|&(_, moved)| moved != own.len() && request.variables.is_none())
    {
        return Err(Fault::new(
            at,
            format!("these permutations move {moved} variables, and there are {}", own.len()),
        )
        .way_out("declare the ring, as in `Q[a,b,c]`"));
    }
    let (polynomials, blocks) =
        polynomials(&ring, &script, &mut scope, &selection, is_inferred, request.control)?;
    let (stated, grading) = orders::stated(&script, &scope, dialect, own);
    let mut system =
        System { order: order.unwrap_or(stated), grading, blocks, ..System::new(ring.clone(), polynomials) };
    if request.variables.is_some() {
        set_aside(&mut system, own, &mut scope);
    }
    Ok(System { notes: scope.notes, ..system })
}

fn field(script: &Script, at: usize) -> Reading<Field> {
    let mut idle = script.named_fields.iter().filter(|named| !named.is_used.get());
    if let Some(named) =
        idle.find(|named| !matches!(named.field, Ok(Field::RATIONALS))).filter(|_| script.ring.is_none())
    {
        return Err(Fault::new(named.at, "no ring uses this field")
            .way_out("declare the ring, as in `ring GF(7)[x, y]`"));
    }
    match (script.ring.as_ref().map(|ring| ring.field.clone()), script.field.clone()) {
        (Some(Ok(first)), Some(Ok(second))) => same_field(first, second, at),
        (first, second) => Ok(second.transpose()?.or(first.transpose()?).unwrap_or(Field::RATIONALS)),
    }
}

/// With other variables than the text's `own`, its order no longer applies. Its degrees do, if each has one.
fn set_aside(system: &mut System, own: &[String], scope: &mut Scope<'_>) {
    if let StatedOrder::Term { wording, .. } | StatedOrder::Unusable { wording, .. } = &mut system.order {
        system.order = StatedOrder::SetAside { wording: std::mem::take(wording) };
    }
    if system.grading.is_empty() {
        return;
    }
    let names = Names::new(own);
    let positions: Option<Vec<u32>> = system.ring.names().iter().map(|name| names.find(name, true)).collect();
    let Some(positions) = positions else {
        system.grading.clear();
        return scope.note("the degrees of the text were set aside, since other variables were given".into());
    };
    for row in &mut system.grading {
        *row = positions.iter().map(|&position| row[position as usize].clone()).collect();
    }
}

/// The generators multiplied out, and the size of each block.
fn polynomials(
    ring: &Ring,
    script: &Script,
    scope: &mut Scope<'_>,
    selection: &Selection,
    is_inferred: bool,
    control: &Control,
) -> Reading<(Vec<Polynomial>, Vec<usize>)> {
    let needed = selection.needs.iter().filter(|need| need.is_needed()).count();
    if scope.terms.max(selection.generators.len()).max(needed).saturating_mul(ring.variable_count())
        > limits::CELLS
    {
        return Err(limits::passed(0, limits::CELLS, "on terms times variables"));
    }
    let names = Names::new(ring.names());
    let mut meanings = meanings(&names, scope, selection, is_inferred, control)?;
    let lists = || [&selection.generators].into_iter().chain(selection.others.iter().map(|(other, _)| other));
    let sides =
        lists().map(|list| labels::left_sides(scope, selection, list, &names, &mut meanings, is_inferred));
    let sides = sides.collect::<Reading<Vec<_>>>()?;
    let mut evaluator = Evaluator::run(ring, scope, selection, &meanings, control)?;
    for &scalar in &script.must_vanish {
        if !evaluator.take(scalar, None)?.is_zero() {
            return Err(Fault::new(
                scope.scalar(scalar).at,
                "this matrix is not skew-symmetric, so it has no Pfaffians",
            ));
        }
    }
    let mut values = lists().zip(sides).map(|(list, sides)| {
        list.iter()
            .zip(sides)
            .map(|(&scalar, side)| evaluator.take(scalar, side))
            .collect::<Reading<Vec<_>>>()
    });
    let mut polynomials = values.next().transpose()?.unwrap_or_default();
    for ((_, fault), other) in selection.others.iter().zip(values) {
        if other? != polynomials {
            return Err(fault.clone());
        }
    }
    let is_kept =
        |(f, &scalar): (&Polynomial, &ScalarId)| !(f.is_zero() && scope.scalar(scalar).is_omitted_if_zero);
    let kept: Vec<bool> = polynomials.iter().zip(&selection.generators).map(is_kept).collect();
    let mut flags = kept.iter();
    polynomials.retain(|_| flags.next() == Some(&true));
    if polynomials.is_empty() {
        return Err(Fault::new(
            scope.scalar(selection.generators[0]).at,
            "there are no polynomials: all of these are zero",
        ));
    }
    let owners: Vec<usize> =
        selection.blocks.iter().zip(kept).filter_map(|(&block, kept)| kept.then_some(block)).collect();
    Ok((polynomials, owners.chunk_by(|a, b| a == b).map(<[usize]>::len).collect()))
}

/// The product of variables that each selected word stands for.
fn meanings(
    names: &Names<'_>,
    scope: &Scope<'_>,
    selection: &Selection,
    is_inferred: bool,
    control: &Control,
) -> Reading<Vec<Option<Product>>> {
    let mut meanings = vec![None; scope.words.len()];
    for &index in &selection.words {
        control.check()?;
        let word = scope.word(index);
        let product = match is_inferred {
            true => {
                infer::factors(word, scope)?.iter().map(|name| Some((names.find(name, true)?, 1))).collect()
            }
            false => names.meaning(word, scope)?,
        };
        let is_label =
            |&scalar: &ScalarId| scope.scalar(scalar).label.is_some_and(|label| label.word == index);
        meanings[index as usize] = Some(product.ok_or_else(|| {
            match selection.generators.iter().any(is_label) {
                true => names
                    .refusal(word)
                    .way_out("to use it as a definition, put the generators in a list such as `{f, g}`"),
                false => names.refusal(word),
            }
        })?);
    }
    Ok(meanings)
}
