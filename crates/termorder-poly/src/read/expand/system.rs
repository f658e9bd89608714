//! From an evaluated script to its system.

use super::evaluate::Evaluator;
use super::extended::ExtendedEvaluator;
use super::resolve::{Names, Product};
use super::{infer, labels};
use crate::extension::{AnyField, AnySystem, ExtendedPolynomial, ExtendedSystem};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::scope::code::{ScalarId, WordId};
use crate::read::scope::names::Scope;
use crate::read::script::orders;
use crate::read::script::record::{Script, same_field};
use crate::read::script::selection::{Selection, select};
use crate::{Control, Field, Polynomial, Ring, StatedOrder, System};

/// What the caller gives in place of the text's own, and asks for.
pub(crate) struct Request<'a> {
    pub variables: Option<Vec<String>>,
    pub field: Option<AnyField>,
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
) -> Reading<AnySystem> {
    let at = script.ring.as_ref().map_or(0, |ring| ring.at);
    let field = request.field.clone().map_or_else(|| field(&script, at), Ok)?;
    let selection = select(&script, &mut scope, dialect, request.blocks)?;
    labels::check_settings(&scope, &selection, at, dialect)?;
    let generators = field.extension().map_or(&[][..], |field| field.names());
    let of_field = Names::new(generators);
    let is_generator = |name: &String| !generators.is_empty() && of_field.find(name, true).is_some();
    let variables_among = |mut names: Vec<String>| {
        names.retain(|name| !is_generator(name));
        names
    };
    let symbols =
        Some(variables_among(std::mem::take(&mut script.symbols))).filter(|names| !names.is_empty());
    let mut own = script.ring.take().map(|ring| ring.names).or(symbols);
    if dialect == Dialect::Phcpack {
        own = Some(variables_among(infer::whole_words(&scope, &selection.words)?));
    }
    // A field that the caller gives may make parameters of some variables of the text.
    let fewer = own.clone().filter(|own| request.field.is_some() && own.iter().any(is_generator));
    let given = request.variables.clone().or(fewer.map(variables_among));
    let declared = given.clone().or_else(|| own.clone());
    let is_inferred = declared.is_none();
    let names =
        declared.map_or_else(|| infer::variables(&mut scope, &selection.words).map(variables_among), Ok)?;
    if let Some(name) = names.iter().find(|name| generators.contains(name)) {
        return Err(Fault::new(at, format!("`{name}` is both a variable and a generator of {field}"))
            .way_out("give one of them another name"));
    }
    let refusal = |error: crate::Error| Fault::new(at, error.to_string());
    let ring = Ring::new(field.base(), names).map_err(refusal)?;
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
    let names = [ring.names(), generators].concat();
    let (meanings, sides) = words(&names, &mut scope, &selection, is_inferred, request.control)?;
    let lists = Lists { script: &script, scope: &scope, selection: &selection, sides };
    let (mut system, mut extended) = (System::new(ring.clone(), Vec::new()), Vec::new());
    if let Some(field) = field.extension() {
        let ring = (field.arithmetic(request.control), ring.variable_count());
        let mut evaluator = ExtendedEvaluator::run(ring, &scope, &selection, &meanings)?;
        (extended, system.blocks) =
            lists.generators(|scalar, side| evaluator.take(scalar, side), ExtendedPolynomial::is_zero)?;
    } else {
        let mut evaluator = Evaluator::run(&ring, &scope, &selection, &meanings, request.control)?;
        (system.polynomials, system.blocks) =
            lists.generators(|scalar, side| evaluator.take(scalar, side), Polynomial::is_zero)?;
    }
    let (stated, grading) = orders::stated(&script, &scope, dialect, own);
    (system.order, system.grading) = (order.unwrap_or(stated), grading);
    if given.is_some() {
        set_aside(&mut system, own, &mut scope);
    }
    system.notes = scope.notes;
    Ok(match field.extension() {
        None => AnySystem::Prime(system),
        Some(field) => {
            AnySystem::Extended(ExtendedSystem::new(field.clone(), extended, system).map_err(refusal)?)
        }
    })
}

fn field(script: &Script, at: usize) -> Reading<AnyField> {
    let mut idle = script.named_fields.iter().filter(|named| !named.is_used.get());
    if let Some(named) = idle
        .find(|named| !matches!(named.field, Ok(AnyField::Prime(Field::RATIONALS))))
        .filter(|_| script.ring.is_none())
    {
        return Err(Fault::new(named.at, "no ring uses this field")
            .way_out("declare the ring, as in `ring GF(7)[x, y]`"));
    }
    match (script.ring.as_ref().map(|ring| ring.field.clone()), script.field.clone()) {
        (Some(Ok(first)), Some(Ok(second))) => same_field(first, second, at),
        (first, second) => Ok(second.transpose()?.or(first.transpose()?).unwrap_or(Field::RATIONALS.into())),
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

/// For each list that may be the input, the word before the `=` of each of its equations.
type LeftSides = Vec<Vec<Option<WordId>>>;

fn lists(selection: &Selection) -> impl Iterator<Item = &Vec<ScalarId>> {
    [&selection.generators].into_iter().chain(selection.others.iter().map(|(other, _)| other))
}

/// What the words mean, where the variables and then the generators of the field have these names.
fn words(
    names: &[String],
    scope: &mut Scope<'_>,
    selection: &Selection,
    is_inferred: bool,
    control: &Control,
) -> Reading<(Vec<Option<Product>>, LeftSides)> {
    let needed = selection.needs.iter().filter(|need| need.is_needed()).count();
    if scope.terms.max(selection.generators.len()).max(needed).saturating_mul(names.len()) > limits::CELLS {
        return Err(limits::passed(0, limits::CELLS, "on terms times variables"));
    }
    let names = Names::new(names);
    let mut meanings = meanings(&names, scope, selection, is_inferred, control)?;

    let sides = lists(selection)
        .map(|list| labels::left_sides(scope, selection, list, &names, &mut meanings, is_inferred));
    let sides = sides.collect::<Reading<Vec<_>>>()?;
    Ok((meanings, sides))
}

/// The lists of a text, before they are multiplied out.
struct Lists<'a> {
    script: &'a Script,
    scope: &'a Scope<'a>,
    selection: &'a Selection,
    sides: LeftSides,
}

impl Lists<'_> {
    /// The generators as `take` multiplies them out, and the size of each block.
    fn generators<P: PartialEq>(
        self,
        mut take: impl FnMut(ScalarId, Option<WordId>) -> Reading<P>,
        is_zero: fn(&P) -> bool,
    ) -> Reading<(Vec<P>, Vec<usize>)> {
        let Self { script, scope, selection, sides } = self;
        for &scalar in &script.must_vanish {
            if !is_zero(&take(scalar, None)?) {
                return Err(Fault::new(
                    scope.scalar(scalar).at,
                    "this matrix is not skew-symmetric, so it has no Pfaffians",
                ));
            }
        }
        let mut values = lists(selection).zip(sides).map(|(list, sides)| {
            list.iter().zip(sides).map(|(&scalar, side)| take(scalar, side)).collect::<Reading<Vec<_>>>()
        });
        let mut polynomials = values.next().transpose()?.unwrap_or_default();
        for ((_, fault), other) in selection.others.iter().zip(values) {
            if other? != polynomials {
                return Err(fault.clone());
            }
        }
        let is_kept =
            |(f, &scalar): (&P, &ScalarId)| !(is_zero(f) && scope.scalar(scalar).is_omitted_if_zero);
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
