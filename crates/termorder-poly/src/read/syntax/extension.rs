//! The many ways to declare a field of rational functions, a number field or a finite field that is not prime.
//!
//! As for prime fields, `None` says that the text is no such field, and an error inside that the field is refused.

use malachite::base::num::factorization::traits::IsPrime;

use super::parser::Parser;
use super::tree::Statement;
use crate::extension::{AnyField, Extension, HIGHEST_ORDER, conway_polynomial, cyclotomic_polynomial};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::value::Value;
use crate::read::text::lexer::Lexer;
use crate::read::text::token::{Bracket, Gap, Kind};
use crate::read::vocabulary::{self, among};
use crate::{Error, Field, Polynomial, Rational};

const ROUND: Bracket = Bracket::Round;

/// A finite field that is given by its size alone has at most this many elements. The systems agree on these.
const LARGEST_CONWAY_FIELD: i128 = 1 << 16;

type Declared = Option<Reading<AnyField>>;

/// The arguments of a constructor after its first.
#[derive(Default)]
struct Arguments {
    integer: Option<i128>,
    names: Vec<String>,
    /// Where the text of Sage's `modulus=` starts and ends.
    modulus: Option<(usize, usize)>,
}

fn refusal(at: usize) -> impl Fn(Error) -> Fault {
    move |error| match error {
        Error::Stopped(stopped) => stopped.into(),
        Error::Reducible(_) => {
            Fault::new(at, error.to_string()).way_out("take one of its irreducible factors")
        }
        _ => Fault::new(at, error.to_string()),
    }
}

fn with_parameters(base: Reading<Field>, names: &[String], at: usize) -> Reading<AnyField> {
    Extension::with_parameters(base?, names).map(Into::into).map_err(refusal(at))
}

/// The names on the left side if there are any, and otherwise the others.
fn either<'n>(given: &'n [String], others: &'n [String]) -> &'n [String] {
    if given.is_empty() { others } else { given }
}

/// The prime and the exponent, if `size` is a proper power of a prime.
fn prime_power(size: i128) -> Option<(u64, u32)> {
    (2..=size.checked_ilog2()?).find_map(|degree| {
        let root = (size as f64).powf(1.0 / f64::from(degree)).round() as u64;
        (i128::from(root).checked_pow(degree) == Some(size) && root.is_prime()).then_some((root, degree))
    })
}

/// `x^2 - square`
fn quadratic(square: i128) -> Polynomial {
    let terms = [([2], Rational::from(1)), ([0], -Rational::from(square))];
    Polynomial::from_terms(Field::RATIONALS, 1, terms).expect("the terms have one variable")
}

impl Parser<'_> {
    /// Passes an extension, if one comes next. `given` has the names that the left side gives its generators.
    pub(crate) fn extension(&mut self, given: &[String]) -> Declared {
        self.attempt(|parser| parser.constructed_field(given)).or_else(|| self.attempt(Self::adjunction))
    }

    /// A field that a function makes.
    fn constructed_field(&mut self, given: &[String]) -> Declared {
        self.skip_modules();
        let (word, at) = (self.keyword(), self.at());
        if !vocabulary::is_field_constructor(word) || self.scope.value(word).is_some() {
            return None;
        }
        self.next();
        if among(word, "frac Frac fraction_field FractionField FieldOfFractions") {
            let is_bare = self.kind() != Kind::Open(ROUND) && !self.scope.is_ring(self.token().text);
            let (base, names) = self.ring_of_generators()?;
            if is_bare && self.dialect() == Dialect::Macaulay2 {
                let fault =
                    Fault::new(at, "Macaulay2 reads `frac QQ[a]` as `(frac QQ)[a]`, which is no field");
                return Some(Err(fault.way_out("write `frac(QQ[a])`")));
            }
            let fits = given.is_empty() || given == names;
            return fits.then(|| with_parameters(base, &names, at));
        } else if word == "ext" {
            let base = self.eat(Kind::Open(Bracket::Angle)).then(|| self.base_field())??;
            let span = self.eat(Kind::Bar).then(|| self.span())??;
            return self.eat(Kind::Close(Bracket::Angle)).then(|| self.with_root(base, span, given));
        }
        let is_bracketed = self.eat(Kind::Open(ROUND));
        let field = match word {
            "GF" if !is_bracketed => {
                let size = self.integer_atom().ok()?;
                return self.finite_field(size, Arguments::default(), given, at);
            }
            _ if !is_bracketed => return None,
            "toField" => self.quotient()?,
            "FunctionField" | "RationalFunctionField" | "rational_function_field" => {
                let (base, Arguments { integer, names, .. }) =
                    (self.base_field()?, self.further_arguments()?);
                let count = integer.unwrap_or(either(&names, given).len() as i128);
                let names = either(given, &names);
                (count == names.len() as i128).then(|| with_parameters(base, names, at))?
            }
            "NumberField" | "number_field" => {
                let (span, Arguments { names, .. }) = (self.span()?, self.further_arguments()?);
                self.with_root(Ok(Field::RATIONALS), span, either(either(given, &names), &["a".into()]))
            }
            "QuadraticField" | "quadratic_field" => {
                let (square, Arguments { names, .. }) = (self.integer().ok()?, self.further_arguments()?);
                // Magma takes the root of the squarefree part.
                let has_square = || (2..1000).any(|factor| square % (factor * factor) == 0);
                let is_plain = square.abs() < 1_000_000 && !has_square();
                (is_plain || self.dialect() != Dialect::Magma && square < i128::MAX).then_some(())?;
                self.of_root(&quadratic(square), either(either(given, &names), &["a".into()]), at)
            }
            "CyclotomicField" | "cyclotomic_field" => {
                let order =
                    self.integer().ok().filter(|order| (1..=HIGHEST_ORDER as i128).contains(order))?;
                let (names, usual) = (self.further_arguments()?.names, [format!("zeta{order}")]);
                self.of_root(
                    &cyclotomic_polynomial(order as usize),
                    either(either(given, &names), &usual),
                    at,
                )
            }
            _ => match self.attempt(Self::quotient) {
                Some(field) => field,
                None if self.scope.declared.contains(self.token().text) => {
                    let (span, Arguments { names, .. }) = (self.span()?, self.further_arguments()?);
                    let base = self.scope.ring.clone()?.0.map(|field| field.base());
                    self.with_root(base, span, either(given, &names))
                }
                None => {
                    let (size, arguments) = (self.integer().ok()?, self.further_arguments()?);
                    self.finite_field(size, arguments, given, at)?
                }
            },
        };
        self.eat(Kind::Close(ROUND)).then_some(field)
    }

    /// A prime field or a ring with a suffix: `QQ(a, b)`, `QQ(a | a^2 + 1)`, `QQ.frac_field(a)`, `A.fraction_field()`.
    fn adjunction(&mut self) -> Declared {
        let at = self.at();
        let of_ring = |parser: &mut Self| {
            let (base, names) = parser.ring_of_generators()?;
            parser.phrase(". fraction_field ( )").then(|| with_parameters(base, &names, at))
        };
        let is_candidate = self.kind() == Kind::Word && self.dialect() == Dialect::Python;
        if let Some(field) = is_candidate.then(|| self.attempt(of_ring)).flatten() {
            return Some(field);
        } else if self.phrase("QQ_I") {
            return Some(self.gaussian_field(at));
        }
        let base = self.base_field()?;
        if self.phrase(". algebraic_field (") {
            return self.sympy_extension().filter(|_| self.eat(Kind::Close(ROUND)));
        }
        let is_method = self.phrase(". frac_field (");
        (is_method || self.token().gap == Gap::None && self.eat(Kind::Open(ROUND))).then_some(())?;
        let names = self.variables(false).ok()?;
        let minimal = if self.eat(Kind::Bar) { Some(self.span()?) } else { None };
        self.eat(Kind::Close(ROUND)).then_some(())?;
        // In a script, `QQ(c)` mostly converts a number.
        let is_field =
            is_method || !self.dialect().is_script() || matches!(self.kind(), Kind::End | Kind::Open(_));
        is_field.then(|| match minimal {
            None => with_parameters(base, &names, at),
            Some(span) => self.with_root_of_own_name(base, span, &names),
        })
    }

    /// SymPy's `I` or `sqrt(2)`, as the generator of a field.
    pub(crate) fn sympy_extension(&mut self) -> Declared {
        let at = self.at();
        if self.phrase("I") {
            return Some(self.gaussian_field(at));
        }
        let square =
            self.phrase("sqrt (").then(|| self.integer().ok())?.filter(|&square| square < i128::MAX)?;
        self.eat(Kind::Close(ROUND))
            .then(|| self.of_root(&quadratic(square), &[format!("sqrt({square})")], at))
    }

    pub(crate) fn gaussian_field(&self, at: usize) -> Reading<AnyField> {
        self.of_root(&quadratic(-1), &["I".into()], at)
    }

    /// Singular's `(0, a, b)` or `(9, a)`.
    pub(crate) fn singular_extension(&mut self) -> Declared {
        let at = self.at();
        let size = self.eat(Kind::Open(ROUND)).then(|| self.integer().ok())??;
        let names = self.eat(Kind::Comma).then(|| self.variables(false).ok())??;
        self.eat(Kind::Close(ROUND)).then_some(())?;
        let base = Field::new(u64::try_from(size).ok()?).map_err(refusal(at));
        self.finite_field(size, Arguments::default(), &names, at)
            .or_else(|| Some(with_parameters(base, &names, at)))
    }

    /// Singular's `minpoly = a^2 + 1;`, which makes the one parameter of the ring a root.
    pub(crate) fn minpoly(&mut self) -> Reading<AnyField> {
        let refused =
            Fault::new(self.next().at, "`minpoly` needs a ring with one parameter, and a polynomial in it");
        let span = self.eat(Kind::Equals).then(|| self.span()).flatten();
        match (self.scope.ring.clone(), span) {
            (Some((Ok(AnyField::Extended(field)), _)), Some(span)) if field.has_parameters() => {
                self.with_root_of_own_name(Ok(field.base()), span, field.names())
            }
            _ => Err(refused),
        }
    }

    /// The right side `K.gen()`, `gens(K)`, `K_0` or `K.1`, for a named extension `K`.
    pub(crate) fn generators_of_field(&mut self, targets: &[String]) -> Option<Statement> {
        let word = self.token().text;
        let is_field = matches!(self.scope.value(word.trim_end_matches("_0")), Some(Value::Field(_)));
        (is_field || word.starts_with("gen")).then_some(())?;
        let (start, end) = self.span().filter(|_| self.is_past_statement())?;
        let text: String = self.lexer.text[start..end].split_whitespace().collect();
        let patterns =
            [("gen(", ")"), ("gens(", ")"), ("", ".gen()"), ("", ".gens()"), ("", "_0"), ("", ".0")];
        let of_magma = (self.dialect() == Dialect::Magma).then_some(("", ".1"));
        let names = patterns.into_iter().chain(of_magma).find_map(|(before, after)| {
            let Value::Field(named) = self.scope.value(text.strip_prefix(before)?.strip_suffix(after)?)?
            else {
                return None;
            };
            Some(named.field.as_ref().ok()?.extension()?.names().to_vec())
        })?;
        (names.len() == targets.len()).then(|| Statement::Symbols {
            names,
            targets: targets.into(),
            replaces: false,
        })
    }

    /// The prime field below an extension. The fractions of polynomials over ZZ are those over QQ.
    fn base_field(&mut self) -> Option<Reading<Field>> {
        let (at, is_integral) = (self.at(), self.keyword() == "ZZ" && self.lexer.peek().kind != Kind::Over);
        Some(match self.attempt(Self::simple_field)? {
            Ok(AnyField::Prime(field)) => Ok(field),
            Ok(AnyField::Extended(_)) => Err(Fault::new(at, "an extension of an extension is not supported")),
            Err(_) if is_integral => Ok(Field::RATIONALS),
            Err(fault) => Err(fault),
        })
    }

    /// The polynomial ring that a field is made from: its name, `QQ[a, b]`, or `PolynomialRing(QQ, 'a, b')`.
    fn ring_of_generators(&mut self) -> Option<(Reading<Field>, Vec<String>)> {
        let mut open = (0..3).take_while(|_| self.eat(Kind::Open(ROUND))).count();
        let ring = if self.scope.is_ring(self.token().text) {
            self.next();
            let (Ok(AnyField::Prime(base)), names) = self.scope.ring.clone()? else { return None };
            self.scope.is_ring_auxiliary |=
                self.kind() != Kind::Dot || self.lexer.rest().starts_with("fraction");
            (Ok(base), names)
        } else if self.phrase("PolynomialRing (") {
            open += 1;
            let (base, Arguments { integer, names, .. }) = (self.base_field()?, self.further_arguments()?);
            integer.is_none_or(|count| count == names.len() as i128).then_some((base, names))?
        } else {
            let base = self.base_field()?;
            open -= (0..open).take_while(|_| self.eat(Kind::Close(ROUND))).count();
            (base, self.follows(Kind::Open(Bracket::Square)).then(|| self.variables_in_brackets().ok())??)
        };
        (0..open).all(|_| self.eat(Kind::Close(ROUND))).then_some(ring)
    }

    /// Macaulay2's `QQ[a]/(a^2 + 1)`.
    fn quotient(&mut self) -> Declared {
        let (base, names) = self.ring_of_generators()?;
        self.eat(Kind::Over).then(|| self.phrase("ideal"))?;
        let span = self.span()?;
        Some(self.with_root_of_own_name(base, span, &names))
    }

    fn further_arguments(&mut self) -> Option<Arguments> {
        let mut arguments = Arguments::default();
        while self.eat(Kind::Comma) || self.eat(Kind::Semicolon) {
            let is_option = matches!(self.lexer.peek().kind, Kind::Equals | Kind::Arrow);
            let key = if is_option { [self.next(), self.next()][0].text } else { "" };
            match key {
                "Variable" => arguments.names = self.variable_range(false).ok()?,
                "modulus" => arguments.modulus = Some(self.span()?),
                "cached" | "check" | "embedding" | "latex_name" | "repr" | "SizeLimit" => {
                    self.skip_argument().ok()?
                }
                "" if self.kind() == Kind::Number && arguments.integer.is_none() => {
                    arguments.integer = Some(self.integer().ok()?)
                }
                "" | "name" | "names" if arguments.names.is_empty() => {
                    arguments.names = self.group_of_names().ok()?
                }
                _ => return None,
            }
        }
        Some(arguments)
    }

    /// The field of `size` elements, or of a power of that, unless it is a prime field.
    fn finite_field(&mut self, size: i128, arguments: Arguments, given: &[String], at: usize) -> Declared {
        let size = size.checked_pow(arguments.integer.unwrap_or(1).try_into().ok()?)?;
        let (prime, degree) = prime_power(size)?;
        let base = Field::new(prime).ok()?;
        let usual = [match self.dialect() {
            Dialect::Python => format!("z{degree}"),
            Dialect::Julia => "o".into(),
            _ => "a".into(),
        }];
        let names = either(either(given, &arguments.names), &usual);
        if let Some(span) = arguments.modulus {
            let field = self.with_root(Ok(base), span, names);
            let minimal = field.as_ref().ok().and_then(|field| field.extension()?.minimal_polynomial());
            return minimal
                .is_none_or(|minimal| minimal.total_degree() == Some(degree.into()))
                .then_some(field);
        } else if size > LARGEST_CONWAY_FIELD {
            let cause =
                format!("a field of more than {LARGEST_CONWAY_FIELD} elements needs its minimal polynomial");
            return Some(Err(Fault::new(at, cause).way_out("write it as in `GF(2)(a | a^2 + a + 1)`")));
        }
        let field = self.of_root(&conway_polynomial(base, degree), names, at);
        if let Ok(field) = &field {
            self.scope.note(format!("GF({size}) was taken as {field}, with its Conway polynomial"));
        }
        Some(field)
    }

    /// Passes one polynomial, and gives the start and the end of its text.
    fn span(&mut self) -> Option<(usize, usize)> {
        let (start, mut depth) = (self.at(), 0usize);
        loop {
            let is_new_line = self.token().gap == Gap::Line && self.lexer.previous.ends_operand();
            match self.kind() {
                Kind::End | Kind::Comma | Kind::Semicolon | Kind::Close(_) if depth == 0 => break,
                _ if depth == 0 && is_new_line && self.dialect() != Dialect::Singular => break,
                Kind::End | Kind::Bad(_) | Kind::Text => return None,
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
            self.next();
        }
        (self.at() > start).then_some((start, self.lexer.previous_end))
    }

    /// The text of a minimal polynomial, or that of its definition if it is only named, and the words in it.
    fn minimal_text(&mut self, (start, end): (usize, usize)) -> Reading<(String, Vec<String>)> {
        let mut text = &self.lexer.text[start..end];
        if let Some(&Value::Scalar(scalar)) = self.scope.value(text.trim_matches(['(', ')', ' '])) {
            let outer = self.lexer;
            self.lexer = Lexer::new(outer.text, self.scope.scalar(scalar).at, outer.dialect);
            while !matches!(self.next().kind, Kind::Equals | Kind::Define | Kind::End) {}
            text = self
                .span()
                .filter(|_| self.is_past_statement())
                .map_or("", |(from, to)| &outer.text[from..to]);
            self.lexer = outer;
        }
        let (mut lexer, mut words) = (Lexer::new(text, 0, self.dialect()), Vec::new());
        while lexer.token.kind != Kind::End {
            words.extend((lexer.token.kind == Kind::Word).then(|| lexer.token.text.to_owned()));
            lexer.advance();
        }
        words.dedup();
        if words.is_empty() || words.iter().any(|word| self.scope.value(word).is_some()) {
            let fault = Fault::new(start, "this minimal polynomial is not understood");
            return Err(fault.way_out("write it out, in one variable"));
        }
        Ok((text.to_owned(), words))
    }

    /// The field of a root, with this one name, of the polynomial in any one variable that stands at `span`.
    fn with_root(
        &mut self,
        base: Reading<Field>,
        span: (usize, usize),
        names: &[String],
    ) -> Reading<AnyField> {
        let (text, words) = self.minimal_text(span)?;
        let ring = self.scope.ring.clone().filter(|_| self.scope.declared.contains(&words[0]));
        // The field of a named ring is that of its polynomials.
        let base = match ring {
            Some((field, _))
                if field.as_ref().is_ok_and(|f| base.as_ref().is_ok_and(|base| *f != (*base).into())) =>
            {
                Err(Fault::new(span.0, "the minimal polynomial is over another field"))
            }
            _ => base,
        };
        self.scope.is_ring_auxiliary |= self.scope.declared.contains(&words[0]);
        self.of_root(&self.minimal_polynomial(&text, &words[0], base?, span.0)?, names, span.0)
    }

    /// The same for a polynomial in that very name.
    fn with_root_of_own_name(
        &mut self,
        base: Reading<Field>,
        span: (usize, usize),
        names: &[String],
    ) -> Reading<AnyField> {
        let (text, _) = self.minimal_text(span)?;
        let name = one_name(names, span.0)?;
        self.of_root(&self.minimal_polynomial(&text, name, base?, span.0)?, names, span.0)
    }

    fn minimal_polynomial(&self, text: &str, name: &str, base: Field, at: usize) -> Reading<Polynomial> {
        let script = format!("ring ring_of_root = 0, ({name}), dp; ideal minimal_polynomial = {text};");
        let text = if self.dialect() == Dialect::Singular { &script } else { text };
        (self.read_in_one_variable)(text, name, base, self.control).map_err(|fault| fault.moved_to(at))
    }

    fn of_root(&self, minimal: &Polynomial, names: &[String], at: usize) -> Reading<AnyField> {
        Extension::with_root(one_name(names, at)?, minimal, self.control).map(Into::into).map_err(refusal(at))
    }
}

/// The field as SymPy means it, whose `GF(9)` is the ring of the integers modulo 9.
pub(super) fn as_in_sympy(field: Reading<AnyField>, at: usize) -> Reading<AnyField> {
    match field? {
        AnyField::Extended(field) if field.base().characteristic() > 0 && !field.has_parameters() => {
            let fault =
                Fault::new(at, "SymPy's `GF` of a prime power is the integers modulo it, which are no field");
            Err(fault.way_out("for the finite field, give it as in --field 'GF(9)'"))
        }
        field => Ok(field),
    }
}

fn one_name(names: &[String], at: usize) -> Reading<&str> {
    match names {
        [name] => Ok(name),
        _ => Err(Fault::new(at, "a field with a minimal polynomial must have one named generator")),
    }
}
