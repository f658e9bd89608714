//! A ring, a term order, and lists of polynomials or vectors in the languages of Macaulay2, Singular and Oscar.
//!
//! In all three, the monomial of larger weight leads, and rows of weights are followed by a named order.

use std::io::Write;

use termorder_poly::extension::Extension;
use termorder_poly::{Integer, Natural, Polynomial, Ring, TermOrder};

use super::format::Language;
use super::names;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::message::Message;
use crate::text::joined;
use crate::values::Polynomials;

/// All three systems keep weights in 32 bits; Oscar does since it hands its orders to Singular.
const LARGEST_WEIGHT: u64 = i32::MAX as u64;

/// Julia nests a sum as deep as it has terms, and fails at some thousands. A longer one is cut into such parts.
const JULIA_TERMS: usize = 100;

/// The order of the ring.
#[derive(Clone, Copy)]
pub(super) enum Order<'a> {
    /// That of the first weight in the list that was printed before.
    FirstListed,
    /// The system's default.
    Any,
    Given(&'a TermOrder),
}

/// A ring with names that the language accepts.
pub(super) struct Translation {
    pub language: Language,
    original: Ring,
    ring: Ring,
    /// The field, if it is an extension, as it is given and with names that the language accepts.
    field: Option<[Extension; 2]>,
    /// The exponents whose weight must fit 32 bits too, if the system asks that.
    highest_powers: Vec<u64>,
    /// The variables of an earlier ring of the script, if there is one.
    earlier: Vec<String>,
}

impl Translation {
    /// The ring is that of the list `first`, and `polynomials` are all that the script will hold.
    pub(super) fn new<'a>(
        language: Language,
        first: &Polynomials,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Result<Self> {
        let (original, field) = (&first.ring, first.extended().map(|(field, _)| field));
        if language == Language::Singular && field.is_some() && original.field().characteristic() >> 29 != 0 {
            return Err(Error::option(
                "format",
                "Singular has no extension of a field with 2^29 elements or more",
            ));
        }
        if original.variable_count() == 0 {
            let cause = Message::from("the ring has no variables; name one with ").option("variables");
            return Err(Error::option("format", cause));
        }
        let mut names =
            names::identifiers(language, &[original.names(), field.map_or(&[], Extension::names)].concat());
        let generators = names.split_off(original.variable_count());
        let field = field
            .map(|field| field.renamed(&generators).map(|renamed| [field.clone(), renamed]))
            .transpose()?;
        let ring = Ring::new(original.field(), names)?;
        // Macaulay2 stores the weight of each monomial, and its S-pairs reach the lcm of those that are given.
        let mut highest_powers = vec![0; ring.variable_count()];
        if language == Language::Macaulay2 {
            for (exponents, _) in polynomials.into_iter().flat_map(Polynomial::terms) {
                highest_powers
                    .iter_mut()
                    .zip(exponents)
                    .for_each(|(high, &power)| *high = (*high).max(power.into()));
            }
        }
        Ok(Self { language, original: original.clone(), ring, field, highest_powers, earlier: Vec::new() })
    }

    /// The translation for a second ring of the same script, which is called `S`.
    pub(super) fn followed_by(&self, list: &Polynomials) -> Result<Self> {
        Ok(Self {
            field: self.field.clone(),
            earlier: self.ring.names().into(),
            ..Self::new(self.language, list, [])?
        })
    }

    /// The name of one of the script's own objects.
    pub(super) fn name(&self, word: &str) -> String {
        let word = match word {
            "R" if !self.earlier.is_empty() => "S",
            "o" if !self.earlier.is_empty() => "oS",
            word => word,
        };
        names::unused(word, &[&self.earlier, self.ring.names(), self.generators(1)].concat())
    }

    /// The names of the generators of the field: the given ones for the `version` 0, and those of the script for 1.
    fn generators(&self, version: usize) -> &[String] {
        self.field.as_ref().map_or(&[], |field| field[version].names())
    }

    /// The names of the generators between commas, and the minimal polynomial, if the field is an extension.
    fn extension(&self) -> Option<(String, Option<String>)> {
        let [_, field] = self.field.as_ref()?;
        Some((
            field.names().join(", "),
            field.minimal_polynomial().map(|f| field.ring().display(&f).to_string()),
        ))
    }

    /// What stands before and after the list of weights.
    pub(super) fn around_weights(&self) -> [String; 2] {
        let list = self.name("W");
        let open = self.language.choose(
            format!("{list} = {{"),
            format!("list {list} = list("),
            format!("{list} = Vector{{Int}}["),
        );
        [open, self.language.choose("};", ");", "]").into()]
    }

    /// Whether a weight with entries of these sizes is too large for the system.
    pub(super) fn overflows<'a>(&self, sizes: impl Iterator<Item = &'a Natural>) -> bool {
        let mut total = 0u64;
        for (size, &power) in sizes.zip(&self.highest_powers) {
            let Ok(size @ ..=LARGEST_WEIGHT) = u64::try_from(size) else { return true };
            total = total.saturating_add(size * power);
        }
        total > LARGEST_WEIGHT
    }

    fn warn(&self, warning: &str, out: &mut dyn Write, context: &Context) -> Result {
        context.note(warning);
        Ok(writeln!(out, "{} Warning: {warning}.", self.language.comment())?)
    }

    pub(super) fn warn_of_overflow(&self, out: &mut dyn Write, context: &Context) -> Result {
        let warning = self.language.choose(
            "a weight times the exponents reaches 2^31, where Macaulay2 overflows",
            "a weight is 2^31 or more, which Singular does not support",
            "a weight is 2^31 or more, which Oscar does not support",
        );
        self.warn(warning, out, context)
    }

    /// Prints the ring `R`. In Singular it has room for the exponents of `polynomials`.
    pub(super) fn write_ring(
        &self,
        order: Order,
        polynomials: &[Polynomial],
        out: &mut dyn Write,
        context: &Context,
    ) -> Result {
        let pairs = self
            .original
            .names()
            .iter()
            .zip(self.ring.names())
            .chain(self.generators(0).iter().zip(self.generators(1)))
            .filter(|(old, new)| old != new);
        let renamed = joined(pairs.map(|(old, new)| format!("{new} is {old}")), ", ");
        if !renamed.is_empty() {
            writeln!(out, "{} Here {renamed}.", self.language.comment())?;
        }
        let [open, close] = self.language.vector_brackets();
        let mut ties = TermOrder::grevlex();
        let mut rows = match order {
            Order::Any => Vec::new(),
            Order::FirstListed => vec![self.name("W") + self.language.choose("#0", "[1]", "[1]")],
            Order::Given(order) => {
                if order
                    .weight_rows()
                    .iter()
                    .any(|row| self.overflows(row.iter().map(Integer::unsigned_abs_ref)))
                {
                    self.warn_of_overflow(out, context)?;
                }
                ties = order.tie_break();
                order.weight_rows().iter().map(|row| format!("{open}{}{close}", joined(row, ", "))).collect()
            }
        };
        if ties == TermOrder::grlex() {
            rows.push(format!("{open}{}{close}", vec!["1"; self.ring.variable_count()].join(", ")));
        }
        if self.language == Language::Macaulay2 && self.ring.field().characteristic() >> 31 != 0 {
            self.warn("Macaulay2's Groebner bases can be wrong for a prime above 2^31", out, context)?;
        }
        let lex = ties != TermOrder::grevlex();
        let declaration = match self.language {
            Language::Macaulay2 => self.macaulay2_ring(&rows, lex),
            Language::Singular => self.singular_ring(&rows, lex, polynomials),
            Language::Oscar => self.oscar_ring(&rows, lex),
        };
        Ok(writeln!(out, "{declaration}")?)
    }

    fn macaulay2_ring(&self, rows: &[String], lex: bool) -> String {
        let p = self.ring.field().characteristic();
        let field = if p == 0 { "QQ".into() } else { format!("ZZ/{p}") };
        let (ring, names) = (self.name("R"), self.ring.names().join(", "));
        let weights: String = rows.iter().map(|row| format!("Weights => {row}, ")).collect();
        let ties = format!("{} => {}", if lex { "Lex" } else { "GRevLex" }, self.ring.variable_count());
        let named = self.name("K");
        let field = match self.extension() {
            None => format!("{ring} = {field}"),
            Some(_) if !self.earlier.is_empty() => format!("{ring} = {named}"),
            Some((names, None)) => format!("{named} = frac({field}[{names}]);\n{ring} = {named}"),
            Some((name, Some(minimal))) => {
                format!("{named} = toField({field}[{name}]/({minimal}));\n{ring} = {named}")
            }
        };
        format!("{field}[{names}, MonomialOrder => {{{weights}{ties}}}];")
    }

    fn singular_ring(&self, rows: &[String], lex: bool, polynomials: &[Polynomial]) -> String {
        let p = self.ring.field().characteristic();
        let field = if p >> 31 == 0 { p.to_string() } else { format!("(integer, {p})") };
        let weights: String = rows.iter().map(|row| format!("a({row}), ")).collect();
        // Unless it is told, Singular leaves as few as 15 bits for an exponent.
        let degree = polynomials.iter().filter_map(Polynomial::total_degree).max().unwrap_or(0);
        let room = if degree < 1000 {
            String::new()
        } else {
            format!(", L({})", (degree * 32).min(i32::MAX as u64))
        };
        let (names, ties) = (self.ring.names().join(", "), if lex { "lp" } else { "dp" });
        let (field, minimal) =
            self.extension().map_or((field, None), |(names, minimal)| (format!("({p}, {names})"), minimal));
        let minimal = minimal.map(|minimal| format!("\nminpoly = {minimal};")).unwrap_or_default();
        format!("ring {} = {field}, ({names}), ({weights}{ties}{room});{minimal}", self.name("R"))
    }

    /// An Oscar ring has no order of its own, so the order is an object `o`.
    fn oscar_ring(&self, rows: &[String], lex: bool) -> String {
        let quoted = |name: &String| {
            format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"").replace('$', "\\$"))
        };
        let (ring, strings) = (self.name("R"), joined(self.original.names().iter().map(quoted), ", "));
        let (names, field) = (self.ring.names().join(", "), self.ring.field());
        let ties = format!("{}({ring})", if lex { "lex" } else { "degrevlex" });
        let order = rows.iter().rfold(ties, |ties, row| format!("weight_ordering({row}, {ties})"));
        let (named, given) = (self.name("K"), joined(self.generators(0).iter().map(quoted), ", "));
        let before = match self.extension() {
            None => String::new(),
            Some(_) if !self.earlier.is_empty() => String::new(),
            Some((names, None)) => {
                format!("{named}, ({names},) = rational_function_field({field}, [{given}])\n")
            }
            Some((name, Some(minimal))) => {
                let constructor = if field.characteristic() == 0 { "number_field" } else { "finite_field" };
                let first = format!("{}, {name} = polynomial_ring({field}, {given})", self.name("A"));
                format!("{first}\n{named}, {name} = {constructor}({minimal}, {given})\n")
            }
        };
        let field = if self.field.is_none() { field.to_string() } else { named };
        format!(
            "{before}{ring}, ({names},) = polynomial_ring({field}, [{strings}])\n{} = {order}",
            self.name("o")
        )
    }

    /// Prints a list of polynomials, one on each line. They may lack the last variables of the ring.
    pub(super) fn write_polynomials(&self, name: &str, list: &Polynomials, out: &mut dyn Write) -> Result {
        let (name, ring_name) = (self.name(name), self.name("R"));
        let variables = list.ring.variable_count();
        let ring = Ring::new(self.ring.field(), &self.ring.names()[..variables])?;
        let text = |index: usize| match (&self.field, list.extended()) {
            (Some([_, field]), Some((_, exact))) => {
                field.display(&ring, &exact[index], &TermOrder::grevlex())
            }
            _ => ring.display(&list.supports()[index]).to_string(),
        };
        let line = |(index, f): (usize, &Polynomial)| match (self.language, text(index)) {
            (Language::Macaulay2, text) if f.is_constant() => format!("\n  promote({text}, {ring_name})"),
            (Language::Oscar, text) if f.is_constant() => format!("\n  {ring_name}({})", julia(&text)),
            (Language::Oscar, text) => format!("\n  {}", julia(&text)),
            (_, text) => format!("\n  {text}"),
        };
        let lines = joined(list.supports().iter().enumerate().map(line), ",");
        Ok(match self.language {
            Language::Macaulay2 => writeln!(out, "{name} = {{{lines}\n}};"),
            Language::Singular if list.is_empty() => writeln!(out, "ideal {name} = 0;"),
            Language::Singular => writeln!(out, "ideal {name} ={lines};"),
            Language::Oscar => writeln!(out, "{name} = [{lines}\n]"),
        }?)
    }
}

/// A polynomial in the plain format, as Julia reads it. There `3/4` would be a floating-point number.
fn julia(polynomial: &str) -> String {
    let text = polynomial.replace('/', "//");
    // Outside brackets, only the sign between two terms has spaces around it.
    let mut depth = 0;
    let is_between_terms = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ' ' && depth == 0
    };
    let words: Vec<&str> = text.split(is_between_terms).collect();
    if words.len() < 2 * JULIA_TERMS {
        return text;
    }
    let (first, rest) = words.split_at(2 * JULIA_TERMS - 1);
    let part = |words: &[&str]| format!("{}{}", words[0].trim_start_matches('+'), words[1..].join(" "));
    format!("sum([{},\n    {}])", first.join(" "), joined(rest.chunks(2 * JULIA_TERMS).map(part), ",\n    "))
}

#[cfg(test)]
mod tests {
    use termorder_poly::Field;

    use super::*;

    #[test]
    fn a_long_polynomial_is_a_sum_of_short_ones_for_julia() {
        let ring = Ring::new(Field::RATIONALS, ["x"]).unwrap();
        for terms in [JULIA_TERMS, JULIA_TERMS + 1, 2 * JULIA_TERMS, 3 * JULIA_TERMS + 1] {
            let f = ring.parse(&format!("(x - 1/3)^{}", terms - 1)).unwrap();
            let text = julia(&ring.display(&f).to_string());
            let list = text.trim_start_matches("sum([").trim_end_matches("])").replace("//", "/");
            let parts: Vec<Polynomial> = list.split(',').map(|part| ring.parse(part).unwrap()).collect();
            assert_eq!(parts.len(), terms.div_ceil(JULIA_TERMS));
            assert_eq!(parts.iter().fold(ring.zero(), |sum, part| sum.add(part).unwrap()), f);
        }
    }
}
