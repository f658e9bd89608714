//! The meaning of the orders and degrees that a text states.

use rustc_hash::FxHashMap;

use super::order_rows::{NOT_UNDERSTOOD, Rows, Ties, Unusable};
use super::record::{OrderSource, OrderedVariables, Script, Written};
use crate::read::dialect::Dialect;
use crate::read::scope::names::Scope;
use crate::read::scope::value::{Order, Shape, Value};
use crate::read::vocabulary::folded;
use crate::{Integer, StatedOrder, TermOrder};

/// What a block compares before its ties.
#[derive(Clone, Copy, PartialEq)]
enum Degree {
    None,
    /// The total degree, times this sign.
    Total(i64),
    /// The weighted degree, times this sign.
    Weighted(i64),
}

/// The arguments of one order, sorted by kind.
#[derive(Default)]
struct Arguments<'v> {
    /// Each list of variables.
    variables: Vec<Vec<usize>>,
    numbers: Vec<i64>,
    /// Whether the numbers came in a list or a matrix, and the length of its rows.
    width: Option<usize>,
    orders: Vec<&'v Value>,
}

struct Translation<'t, 'a> {
    scope: &'t Scope<'a>,
    dialect: Dialect,
    positions: FxHashMap<&'t str, usize>,
    /// The variables in the sequence in which blocks take them, and how many are taken.
    sequence: Vec<usize>,
    taken: usize,
    /// The weights that the system's graded orders give the variables, if they are known.
    degrees: Option<Vec<i64>>,
    rows: Rows,
}

/// The order and the grading that the script states for a ring with these `names`.
pub(crate) fn stated(
    script: &Script,
    scope: &Scope<'_>,
    dialect: Dialect,
    names: &[String],
) -> (StatedOrder, Vec<Vec<Integer>>) {
    let grading = match &script.degrees {
        None => Vec::new(),
        Some(degrees) => match grading(degrees, scope, dialect, names.len()) {
            Some(rows) => rows,
            None => return (unusable(&degrees.wording, NOT_UNDERSTOOD), Vec::new()),
        },
    };
    let has_basis = script.calls.iter().any(|call| !call.is_test);
    let mut sources: Vec<&OrderSource> = script
        .calls
        .iter()
        .filter(|call| !call.is_test || !has_basis)
        .flat_map(|call| &call.orders)
        .collect();
    if script.calls.is_empty() {
        let is_stated = script.ring_orders.iter().any(|source| source.written.is_some());
        sources.extend(if is_stated || script.named_orders.is_empty() {
            &script.ring_orders
        } else {
            &script.named_orders
        });
    }
    sources
        .dedup_by_key(|source| (source.written.as_ref().map(|written| &written.wording), &source.variables));
    let degrees = heft_degrees(&grading, dialect, names.len());
    let translate = |source: &&OrderSource| {
        translate(source, script.degrees.as_ref(), degrees.clone(), scope, dialect, names)
    };
    let mut orders = sources.iter().take(8).map(translate);
    let first = orders.next().unwrap_or_default();
    let meaning = |order: &StatedOrder| match order {
        StatedOrder::Term { order, .. } => Some(order.clone()),
        StatedOrder::Unstated => Some(TermOrder::grevlex()),
        StatedOrder::OtherDefault { .. } => Some(TermOrder::lex()),
        _ => None,
    };
    let differs = orders.any(|other| meaning(&other) != meaning(&first)) || sources.len() > 8;
    let order = match sources.iter().find_map(|source| source.written.as_ref()) {
        Some(written) if differs => unusable(&written.wording, "is one of several orders in the text"),
        _ => first,
    };
    (order, grading.into_iter().map(|row| row.into_iter().map(Integer::from).collect()).collect())
}

fn unusable(wording: &str, cause: Unusable) -> StatedOrder {
    StatedOrder::Unusable { wording: wording.to_owned(), cause: cause.to_owned() }
}

fn integers(value: &Value, scope: &Scope<'_>) -> Option<Vec<i64>> {
    value.scalars()?.into_iter().map(|scalar| scope.scalar(scalar).integer).collect()
}

/// The rows of a grading that is given as one degree or one list of degrees for each variable, or as a matrix.
fn grading(
    degrees: &Written,
    scope: &Scope<'_>,
    dialect: Dialect,
    variables: usize,
) -> Option<Vec<Vec<i64>>> {
    let value = degrees.value.as_ref()?;
    let all = integers(value, scope)?;
    let count =
        all.len().checked_div(variables).filter(|&count| count > 0 && count * variables == all.len())?;
    match value {
        Value::List(list) if matches!(list.shape, Shape::Matrix { .. }) && dialect != Dialect::Macaulay2 => {
            let fits = list.shape == Shape::Matrix { rows: count, columns: variables };
            fits.then(|| all.chunks(variables).map(<[i64]>::to_vec).collect())
        }
        Value::List(list)
            if list.items.len() != variables || list.items.iter().any(|item| item.extent().0 != count) =>
        {
            None
        }
        _ => Some((0..count).map(|row| all.iter().skip(row).step_by(count).copied().collect()).collect()),
    }
}

/// The weights by which a system's default order compares first, where they follow from the grading alone.
fn heft_degrees(grading: &[Vec<i64>], dialect: Dialect, variables: usize) -> Option<Vec<i64>> {
    let ones = vec![1; variables];
    let Some(first) = grading.first() else { return Some(ones) };
    let is_unit = |i: usize| grading.iter().map(|row| row[i]).filter(|&degree| degree != 0).eq([1]);
    match dialect {
        _ if first.iter().all(|&d| d > 0) && (grading.len() == 1 || dialect == Dialect::Macaulay2) => {
            Some(first.clone())
        }
        Dialect::Macaulay2 if first.iter().all(|&d| d < 0) => first.iter().map(|d| d.checked_neg()).collect(),
        Dialect::Macaulay2 | Dialect::Julia if grading.len() == 1 => Some(ones),
        _ => (0..variables).all(is_unit).then_some(ones),
    }
}

fn translate(
    source: &OrderSource,
    grading: Option<&Written>,
    degrees: Option<Vec<i64>>,
    scope: &Scope<'_>,
    dialect: Dialect,
    names: &[String],
) -> StatedOrder {
    let is_standard = degrees.as_ref().is_some_and(|degrees| degrees.iter().all(|&d| d == degrees[0]));
    let wording = match (&source.written, grading, source.lex_by_default) {
        (Some(written), ..) => &written.wording,
        (None, Some(_), _) if degrees.is_none() => {
            return StatedOrder::OtherDefault {
                system: "the script's system",
                default: "weighted by the degrees",
            };
        }
        (None, Some(grading), _) if !is_standard || dialect == Dialect::Magma => &grading.wording,
        (None, None, Some(system)) => return StatedOrder::OtherDefault { system, default: "lex" },
        _ => return StatedOrder::Unstated,
    };
    let positions = names.iter().map(String::as_str).zip(0..).collect();
    let (sequence, rows) = (Vec::new(), Rows::new(names.len()));
    let translation = Translation { scope, dialect, positions, sequence, taken: 0, degrees, rows };
    match translation.run(source, names) {
        Ok(order) => StatedOrder::Term { order, wording: wording.clone() },
        Err(cause) => unusable(wording, cause),
    }
}

/// The key by which SymPy sorts variables: `x, y, z`, then `p` to `w`, then `a` to `o`, then all others.
fn sympy_key(name: &str) -> (u8, &str, u64) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let rank = match stem.as_bytes() {
        [b'x'..=b'z'] => 0,
        [b'p'..=b'w'] => 1,
        [b'a'..=b'o'] => 2,
        _ => 3,
    };
    (rank, stem, name[stem.len()..].parse().unwrap_or(0))
}

/// The kind of block that `name` stands for in some system.
fn block_kind(name: &str, dialect: Dialect) -> Option<(Degree, Ties)> {
    let folded = folded(name);
    Some(match (name, folded.as_str()) {
        ("wp", _) | (_, "wdegrevlex" | "grevlexw" | "wdeg") => (Degree::Weighted(1), Ties::ReverseLex),
        ("Wp", _) | (_, "wdeglex") => (Degree::Weighted(1), Ties::Lex),
        ("ws", _) | (_, "negwdegrevlex") => (Degree::Weighted(-1), Ties::ReverseLex),
        ("Ws", _) | (_, "negwdeglex") => (Degree::Weighted(-1), Ties::Lex),
        ("ds", _) | (_, "negdegrevlex") => (Degree::Total(-1), Ties::ReverseLex),
        ("Ds", _) | (_, "negdeglex") => (Degree::Total(-1), Ties::Lex),
        ("igrlex", _) => (Degree::Total(-1), Ties::NegativeLex),
        ("igrevlex", _) => (Degree::Total(-1), Ties::InverseLex),
        ("Ip", _) | (_, "deginvlex") => (Degree::Total(1), Ties::InverseLex),
        ("rp" | "ip", _) | (_, "invlex" | "xel") => (Degree::None, Ties::InverseLex),
        (_, "ls" | "neglex" | "ilex" | "negativelexicographic") => (Degree::None, Ties::NegativeLex),
        (_, "rs" | "is" | "neginvlex") => (Degree::None, Ties::ReverseLex),
        ("RevLex", _) if dialect == Dialect::Macaulay2 => (Degree::None, Ties::NegativeLex),
        ("default_ordering" | "InputOrdering", _) => return None,
        _ => match TermOrder::named(name.trim_start_matches("Std"))? {
            order if order == TermOrder::lex() => (Degree::None, Ties::Lex),
            order if order == TermOrder::grlex() => (Degree::Total(1), Ties::Lex),
            _ => (Degree::Total(1), Ties::ReverseLex),
        },
    })
}

impl<'t> Translation<'t, '_> {
    fn run(mut self, source: &OrderSource, names: &[String]) -> Result<TermOrder, Unusable> {
        self.sequence = (0..names.len()).collect();
        match &source.variables {
            OrderedVariables::AsInRing => {}
            OrderedVariables::Listed(listed) => self.sequence = self.variables(listed)?,
            OrderedVariables::AsInSympy => self.sequence.sort_by_key(|&i| sympy_key(&names[i])),
        }
        if let Some(written) = &source.written {
            self.order(written.value.as_ref().ok_or(NOT_UNDERSTOOD)?)?;
        }
        // Macaulay2 and CoCoA order what is left by their default, and so does a ring that has only degrees.
        if source.written.is_none() || matches!(self.dialect, Dialect::Macaulay2 | Dialect::Cocoa) {
            self.default_block(None)?;
        }
        self.rows.finish()
    }

    fn variables(&self, names: &[String]) -> Result<Vec<usize>, Unusable> {
        names.iter().map(|name| self.positions.get(name.as_str()).copied().ok_or(NOT_UNDERSTOOD)).collect()
    }

    /// The variables that no block has taken yet.
    fn rest(&self) -> Vec<usize> {
        self.sequence[self.taken..].to_vec()
    }

    /// Takes the next `count` variables, or all that are left.
    fn take(&mut self, count: Option<i64>) -> Result<Vec<usize>, Unusable> {
        let mut variables = self.rest();
        let count = count.map_or(Ok(variables.len()), usize::try_from).map_err(|_| NOT_UNDERSTOOD)?;
        if count > variables.len() {
            return Err("has more variables than the ring");
        }
        variables.truncate(count);
        self.taken += count;
        Ok(variables)
    }

    /// The degrees of `variables` in the system's graded orders.
    fn degrees_of(&self, variables: &[usize]) -> Result<Vec<i64>, Unusable> {
        variables.iter().map(|&variable| Ok(self.degrees.as_ref().ok_or(NOT_UNDERSTOOD)?[variable])).collect()
    }

    /// Grevlex on the next variables, weighted by the degrees of the ring.
    fn default_block(&mut self, count: Option<i64>) -> Result<(), Unusable> {
        let variables = self.take(count)?;
        self.rows.block(&variables, Some(&self.degrees_of(&variables)?), Ties::ReverseLex)
    }

    fn order(&mut self, value: &Value) -> Result<(), Unusable> {
        match (value, integers(value, self.scope)) {
            (Value::Order(order), _) => self.named(order),
            (Value::Scalar(_), Some(size)) if self.dialect == Dialect::Macaulay2 => {
                self.default_block(Some(size[0]))
            }
            (Value::List(list), Some(entries)) if self.dialect != Dialect::Macaulay2 => {
                let variables = self.take(None)?;
                let is_matrix = list.depth > 1 || list.shape != Shape::List;
                if is_matrix { self.matrix(&variables, &entries) } else { Err(NOT_UNDERSTOOD) }
            }
            (Value::List(list), _) => list.items.iter().try_for_each(|item| self.order(item)),
            // A string that an assignment has named reads as a polynomial with one word.
            (Value::Scalar(scalar), None) => {
                let head = self.scope.sole_name(*scalar).ok_or(NOT_UNDERSTOOD)?.to_owned();
                self.named(&Order { head, arguments: Vec::new(), size: 1, depth: 1 })
            }
            _ => Err(NOT_UNDERSTOOD),
        }
    }

    fn matrix(&mut self, variables: &[usize], entries: &[i64]) -> Result<(), Unusable> {
        if variables.is_empty()
            || !entries.len().is_multiple_of(variables.len())
            || entries.len() < variables.len().pow(2)
        {
            return Err(NOT_UNDERSTOOD);
        }
        entries.chunks(variables.len()).try_for_each(|row| self.rows.weights(variables, row))?;
        self.rows.settle(variables);
        Ok(())
    }

    fn arguments<'v>(&self, values: &'v [Value]) -> Result<Arguments<'v>, Unusable> {
        let (mut arguments, mut single) = (Arguments::default(), Vec::new());
        for value in values {
            if let Value::Ring = value {
                arguments.variables.push(self.sequence.clone());
            } else if let Some(numbers) = integers(value, self.scope) {
                if let Value::List(list) = value {
                    let rows = if list.depth > 1 { list.items.len() } else { 1 };
                    arguments.width = Some(numbers.len() / rows);
                }
                arguments.numbers.extend(numbers);
            } else if let Some(names) = self.scope.names_in(value) {
                let variables = self.variables(&names)?;
                if matches!(value, Value::Scalar(_)) {
                    single.extend(variables)
                } else {
                    arguments.variables.push(variables)
                }
            } else {
                arguments.orders.push(value);
            }
        }
        arguments.variables.extend(Some(single).filter(|single| !single.is_empty()));
        Ok(arguments)
    }

    fn named(&mut self, Order { head, arguments: values, .. }: &Order) -> Result<(), Unusable> {
        let name = head.trim_start_matches("ordering_");
        match (name, &values[..]) {
            ("*" | "prod" | "ProductOrder", _) => {
                return values.iter().try_for_each(|value| self.order(value));
            }
            ("c" | "C" | "L" | "Position" | "MonomialSize", _) => return Ok(()),
            ("default_ordering", [Value::Ring]) => return self.default_block(None),
            // Sage's `TermOrder('lex', 2)` and Oscar's `monomial_ordering(R, :lex)` have the name as an argument.
            ("TermOrder" | "monomial_ordering", _) => {
                let mut arguments = values.clone();
                let Some(position) = arguments.iter().position(|value| only_order(value).is_some()) else {
                    return if let [matrix] = &values[..] { self.order(matrix) } else { Err(NOT_UNDERSTOOD) };
                };
                let inner = arguments.remove(position);
                let inner = only_order(&inner).ok_or(NOT_UNDERSTOOD)?;
                arguments.extend(inner.arguments.iter().cloned());
                return self.named(&Order { head: inner.head.clone(), arguments, size: 1, depth: 1 });
            }
            _ => {}
        }
        let Arguments { variables, numbers, width, orders } = self.arguments(values)?;
        let rest = self.rest();
        match (name, &variables[..], &numbers[..], &orders[..]) {
            ("a" | "Weights" | "weight_ordering", [], _, [] | [_]) => {
                let width = width.filter(|_| name == "Weights").unwrap_or(numbers.len()).max(1);
                if width > rest.len() {
                    return Err("has more weights than variables");
                }
                numbers.chunks(width).try_for_each(|row| self.rows.weights(&rest, row))?;
                // Oscar's weights belong to the variables of the inner order, so those must be the ring's.
                let is_in_sequence = |order: &&Value| self.is_on_ring(order);
                if orders.iter().all(is_in_sequence) {
                    orders.iter().try_for_each(|o| self.order(o))
                } else {
                    Err(NOT_UNDERSTOOD)
                }
            }
            ("Eliminate", [], &[count], []) if (0..=rest.len() as i64).contains(&count) => {
                self.rows.weights(&rest, &vec![1; count as usize])
            }
            ("Elim", [eliminated], [], []) => self.rows.weights(eliminated, &vec![1; eliminated.len()]),
            ("elim", [], &[count], []) if width.is_none() => {
                self.default_block(Some(count)).and_then(|()| self.default_block(None))
            }
            ("lexdeg", _, [], []) => variables
                .iter()
                .try_for_each(|block| self.rows.block(block, Some(&vec![1; block.len()]), Ties::ReverseLex)),
            ("M" | "weight" | "matrix_ordering", [] | [_], _, []) => {
                let taken = || self.take(Some(numbers.len().isqrt() as i64));
                let variables = variables.first().cloned().map_or_else(taken, Ok)?;
                self.matrix(&variables, &numbers)
            }
            (_, [] | [_], _, []) => self.block(name, variables.into_iter().next(), numbers, width.is_some()),
            _ => Err(NOT_UNDERSTOOD),
        }
    }

    /// Whether an order is on all variables of the ring, in their sequence.
    fn is_on_ring(&self, value: &Value) -> bool {
        let Value::Order(order) = value else { return false };
        self.arguments(&order.arguments).is_ok_and(|Arguments { variables, orders, .. }| {
            order.head != "*"
                && variables.iter().all(|variables| *variables == self.sequence)
                && orders.iter().all(|inner| self.is_on_ring(inner))
        })
    }

    /// A block such as `lex`, `dp(2)`, `wp(1, 2)`, `GRevLex => {1, 2}` or `deglex([x, y])`.
    fn block(
        &mut self,
        name: &str,
        variables: Option<Vec<usize>>,
        numbers: Vec<i64>,
        is_list: bool,
    ) -> Result<(), Unusable> {
        let (mut degree, ties) = block_kind(name, self.dialect).ok_or(NOT_UNDERSTOOD)?;
        if name == "GRevLex" && is_list {
            degree = Degree::Weighted(1);
        }
        let count = match (degree, &numbers[..]) {
            (Degree::Weighted(_), _) => Some(numbers.len() as i64),
            (_, []) => None,
            (_, &[count]) => Some(count),
            _ => return Err(NOT_UNDERSTOOD),
        };
        let variables = variables.map_or_else(|| self.take(count), Ok)?;
        let is_graded =
            self.dialect == Dialect::Cocoa || self.dialect == Dialect::Macaulay2 && name == "GRevLex";
        let degrees = match degree {
            Degree::None => None,
            Degree::Total(_) if is_graded => Some(self.degrees_of(&variables)?),
            Degree::Total(sign) => Some(vec![sign; variables.len()]),
            Degree::Weighted(_) if numbers.len() != variables.len() => return Err(NOT_UNDERSTOOD),
            Degree::Weighted(sign) => {
                Some(numbers.iter().map(|weight| weight.saturating_mul(sign)).collect())
            }
        };
        self.rows.block(&variables, degrees.as_deref(), ties)
    }
}

/// The order that a value is, or that is all of a string.
fn only_order(value: &Value) -> Option<&Order> {
    match value {
        Value::Order(order) => Some(order),
        Value::List(list) if list.items.len() == 1 => only_order(&list.items[0]),
        _ => None,
    }
}
