//! Assignments that make a ring, a field or variables: Macaulay2's `R = QQ[x, y]`, and the constructors of
//! Sage, SymPy, Oscar, Magma and CoCoA. Assignments to several names at once are here too.

use super::extension::as_in_sympy;
use super::parser::Parser;
use super::tree::{Expression, Form, RingDeclaration, Statement};
use crate::TermOrder;
use crate::extension::AnyField;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::name::{between, is_one_letter, stem};
use crate::read::text::token::{Bracket, Gap, Kind};
use crate::read::{limits, vocabulary};

const ROUND: Bracket = Bracket::Round;

/// The left side of an assignment.
#[derive(Default)]
pub(crate) struct Targets {
    pub names: Vec<String>,
    /// The names in `R.<x, y>` or `P<x, y>`.
    pub generators: Vec<String>,
    /// Whether that is Magma's `P<[x]>`.
    is_sequence: bool,
    has_comma: bool,
    /// Whether the names for the variables are in brackets of their own, as in `R, (x, y) =`.
    has_tuple: bool,
}

impl Targets {
    /// The statement that assigns `ring`. The `x` of `R, (x,) =` is one variable, and not the list of all.
    fn assign(self, ring: Box<RingDeclaration>, at: usize) -> Reading<Statement> {
        let variables: usize = ring.groups.iter().map(Vec::len).sum();
        if self.has_tuple && self.names.len() == 2 && variables > 1 {
            return Err(Fault::new(at, format!("one name is assigned {variables} variables")));
        }
        Ok(Statement::Ring(ring, self.names))
    }
}

#[derive(Default)]
struct Arguments {
    field: Option<Reading<AnyField>>,
    count: Option<i128>,
    /// The names, as each argument gives them.
    groups: Vec<Vec<String>>,
}

impl Parser<'_> {
    /// Reads such a statement, with or without a left side, if one comes next.
    pub(crate) fn assignment(&mut self) -> Reading<Option<Statement>> {
        let (start, at) = (self.lexer, self.at());
        let targets = self.attempt(Self::targets).unwrap_or_default();
        if let Some(field) = self.field_before_bracket() {
            let ring = if !targets.generators.is_empty() && self.phrase("[ ]") {
                self.end_of_ring(field, vec![targets.generators.clone()])?
            } else {
                self.bracketed_ring(field)?
            };
            return targets.assign(ring, at).map(Some);
        }
        if let Some(statement) = self.field_statement(&targets, at)? {
            return Ok(Some(statement));
        }
        let (value, module) = (self.lexer, self.token().text);
        let is_macro = self.eat(Kind::At);
        self.skip_modules();
        let word = self.keyword();
        let is_call = self.lexer.rest().trim_start_matches(' ').starts_with('(');
        if is_call && vocabulary::is_ring_constructor(word) && self.dialect() != Dialect::Macaulay2 {
            let ring = self.construct_ring(&targets, module, at)?;
            return targets.assign(ring, at).map(Some);
        } else if is_call && vocabulary::is_symbol_constructor(word) && self.dialect() != Dialect::Singular {
            let names = self.constructor_arguments(false, false)?.groups.concat();
            return Ok(Some(Statement::Symbols { names, targets: targets.names, replaces: false }));
        } else if !targets.generators.is_empty() {
            let is_quotient = word.contains("quo") || self.lexer.rest_of_line().contains(".quo");
            let unknown = || Fault::not_evaluated(self.at(), self.token().text);
            return Err(if is_quotient { Fault::quotient_ring(self.at()) } else { unknown() });
        } else if let ([name], false) = (&targets.names[..], is_macro)
            && let Some(field) = self.named_field()
        {
            let is_global = matches!(name.as_str(), "field" | "Field");
            let name = (!is_global).then(|| self.scope.intern(name.clone().into(), at)).transpose()?;
            return Ok(Some(Statement::Field(name, field)));
        }
        self.lexer = value;
        if self.assigns_names(&targets, start.token.kind) {
            let value = self.tuple()?;
            self.end_statement()?;
            return Ok(Some(Statement::Assign { targets: targets.names, unpacks: targets.has_comma, value }));
        }
        self.lexer = start;
        Ok(None)
    }

    /// A right side that is an extension with its generators, or those generators, or Sage's `polygen(QQ)`.
    fn field_statement(&mut self, targets: &Targets, at: usize) -> Reading<Option<Statement>> {
        let Some((name, others)) = targets.names.split_first().filter(|_| self.dialect().is_script()) else {
            return Ok(None);
        };
        let given = [others, &targets.generators].concat();
        if !given.is_empty()
            && let Some(field) =
                self.attempt(|parser| parser.extension(&given).filter(|_| parser.is_past_statement()))
        {
            return Ok(Some(Statement::Field(Some(self.scope.intern(name.clone().into(), at)?), field)));
        } else if given.is_empty() && self.keyword() == "polygen" && self.phrase("polygen ( QQ )") {
            return Ok(Some(Statement::Symbols {
                names: vec![name.clone()],
                targets: Vec::new(),
                replaces: false,
            }));
        }
        Ok(self
            .scope
            .has_objects()
            .then(|| self.attempt(|parser| parser.generators_of_field(&targets.names)))
            .flatten())
    }

    /// Whether the right side that comes next is unpacked, or assigned to a variable. Elsewhere `x, y = z` is
    /// two generators, and `x = y^2` is an equation.
    fn assigns_names(&mut self, targets: &Targets, first: Kind) -> bool {
        let has_tuples =
            matches!(self.dialect(), Dialect::Python | Dialect::Julia | Dialect::Magma | Dialect::Maple);
        match &targets.names[..] {
            _ if targets.has_comma => has_tuples || matches!(first, Kind::Open(_)),
            [name] if self.dialect().is_script() && self.scope.declared.contains(name) => {
                self.scope.is_ring(self.token().text.split('_').next().unwrap_or(""))
                    || matches!(self.keyword(), "gen" | "gens")
            }
            _ => false,
        }
    }

    /// One value, or several with commas between them.
    fn tuple(&mut self) -> Reading<Expression> {
        let (at, first) = (self.at(), self.element(None, Some(Default::default()))?);
        if self.kind() != Kind::Comma {
            return Ok(first);
        }
        let mut items = vec![first];
        while self.eat(Kind::Comma) {
            items.push(self.element(None, Some(Default::default()))?);
        }
        Ok(Expression::new(at, Form::List(items)))
    }

    /// Passes a left side of plain names and its `=`.
    pub(crate) fn targets(&mut self) -> Option<Targets> {
        let (mut names, mut generators) = (Vec::new(), Vec::new());
        let mut has_tuple = false;
        let (mut in_angle, mut is_sequence, mut has_comma) = (false, false, false);
        for _ in 0..3 * limits::VARIABLES {
            let (previous, token) = (self.lexer.previous, self.next());
            let is_first = names.is_empty();
            match token.kind {
                _ if !is_first
                    && token.gap == Gap::Line
                    && previous != Kind::Comma
                    && !matches!(token.kind, Kind::Equals | Kind::Define | Kind::Comma | Kind::Close(_)) =>
                {
                    return None;
                }
                Kind::Word | Kind::Underscore if !is_first && previous == Kind::Word => return None,
                Kind::Word if in_angle => generators.push(token.text),
                Kind::Word | Kind::Underscore => names.push(token.text),
                Kind::Open(Bracket::Angle) if names.len() == 1 && !in_angle => in_angle = true,
                Kind::Open(Bracket::Square) if in_angle => is_sequence = true,
                Kind::Open(ROUND | Bracket::Square) if is_first || previous != Kind::Word => {
                    has_tuple |= !is_first
                }
                Kind::Dot if self.kind() == Kind::Open(Bracket::Angle) => {}
                Kind::Comma if !is_first => has_comma |= !in_angle,
                Kind::Close(_) if !is_first => {}
                Kind::Equals | Kind::Define if !is_first => {
                    let [names, generators] =
                        [names, generators].map(|words| words.into_iter().map(str::to_owned).collect());
                    return Some(Targets { names, generators, is_sequence, has_comma, has_tuple });
                }
                _ => return None,
            }
        }
        None
    }

    /// Passes a field that is a whole right side, and is not spelled as a variable might be.
    fn named_field(&mut self) -> Option<Reading<AnyField>> {
        self.attempt(|parser| {
            let word = parser.token().text;
            let is_plain = (is_one_letter(stem(word)) || parser.scope.is_ring(word))
                && !parser.lexer.rest().starts_with(".fraction_field");
            let field = parser.field()?;
            (!is_plain && parser.is_past_statement()).then_some(field)
        })
    }

    /// The ring of the current constructor, which is written with `module` before it.
    fn construct_ring(
        &mut self,
        targets: &Targets,
        module: &str,
        at: usize,
    ) -> Reading<Box<RingDeclaration>> {
        let is_sympy = matches!(self.token().text, "ring" | "xring");
        let is_named = !targets.generators.is_empty();
        let Arguments { field, count, mut groups } = self.constructor_arguments(is_named, is_sympy)?;
        let field =
            field.ok_or_else(|| Fault::new(at, "this ring has no field").way_out("give QQ or GF(p)"))?;
        let field = if is_sympy { as_in_sympy(field, at) } else { field };
        if is_named {
            groups = vec![targets.generators.clone()];
        }
        let names = groups.concat();
        if names.iter().any(|name| name.len() > limits::NAME_BYTES) {
            return Err(limits::passed(at, limits::NAME_BYTES, "bytes in a name"));
        }
        if let Some(count) = count.filter(|&count| count != names.len() as i128 || targets.is_sequence) {
            groups = vec![self.numbered_names(&names, count, targets, at)?];
        }
        let uses = |package| self.imports.contains(&package) || module == package;
        let (is_oscar, is_singular) = (uses("Oscar") && module != "Singular", uses("Singular"));
        self.ring_options.lex_by_default = match self.dialect() {
            _ if is_sympy => Some("SymPy"),
            Dialect::Magma => Some("Magma"),
            _ if is_oscar || is_singular => None,
            _ => ["Nemo", "AbstractAlgebra"].into_iter().find(|package| uses(package)),
        };
        if let Some(order) = self.ring_options.order.take_if(|_| is_oscar) {
            let wording = order.wording;
            self.scope
                .note(format!("`{wording}` only sets how Oscar stores polynomials, and was passed over"));
        }
        self.end_of_ring(field, groups)
    }

    /// The `count` names that a constructor makes when it is given another number of `names`.
    fn numbered_names(
        &self,
        names: &[String],
        count: i128,
        targets: &Targets,
        at: usize,
    ) -> Reading<Vec<String>> {
        let is_julia = self.dialect() == Dialect::Julia;
        match names {
            _ if count < 1 => Err(Fault::new(at, "a ring needs a variable")),
            [stem] if targets.is_sequence => {
                between(&format!("{stem}[1]"), &format!("{stem}[{count}]"), false, at)
            }
            [] if is_julia => between("x1", &format!("x{count}"), false, at),
            [stem] if is_julia => between(&format!("{stem}1"), &format!("{stem}{count}"), false, at),
            [letters]
                if letters.len() as i128 == count && letters.bytes().all(|b| b.is_ascii_alphabetic()) =>
            {
                Ok(letters.chars().map(String::from).collect())
            }
            [stem] if targets.generators.is_empty() => {
                between(&format!("{stem}0"), &format!("{stem}{}", count - 1), false, at)
            }
            _ => Err(Fault::new(at, format!("the ring has {count} variables but {} names", names.len()))
                .way_out("name every variable")),
        }
    }

    /// The arguments of the current constructor. If the variables are named already, a string is an order.
    fn constructor_arguments(&mut self, is_named: bool, is_sympy: bool) -> Reading<Arguments> {
        let mut arguments = Arguments::default();
        self.next();
        self.expect(Kind::Open(ROUND), "`(`")?;
        while !self.eat(Kind::Close(ROUND)) {
            let (token, next, from) = (self.token(), self.lexer.peek(), self.lexer.previous_end);
            let starts_names = |kind| matches!(kind, Kind::Text | Kind::Colon);
            let is_order_name = self.dialect() == Dialect::Python && TermOrder::named(token.text).is_some();
            let has_names = is_named
                || self.dialect() == Dialect::Magma
                || !arguments.groups.is_empty() && arguments.field.is_some() && (is_sympy || is_order_name);
            if token.kind == Kind::Word && matches!(next.kind, Kind::Equals | Kind::Define) {
                self.next();
                self.next();
                match token.text {
                    "names" | "name" | "domain" if arguments.field.is_none() || token.text != "domain" => {
                        continue;
                    }
                    "order" | "ordering" | "internal_ordering" => {
                        self.ring_options.order = Some(self.stated(from, Self::order)?)
                    }
                    "weights" => self.ring_options.degrees = Some(self.stated(from, Self::argument)?),
                    "commutative" | "cls" | "var_array" | "n" => {
                        return Err(Fault::new(token.at, format!("`{}` is not supported", token.text)));
                    }
                    _ => self.skip_argument()?,
                }
            } else if let Some(field) = if arguments.field.is_none() { self.field() } else { None } {
                arguments.field = Some(field);
            } else if token.kind == Kind::Number
                || token.kind == Kind::Word && self.scope.is_integer(token.text)
            {
                if arguments.count.replace(self.integer()?).is_some() {
                    return Err(Fault::new(token.at, "arrays of variables are not supported")
                        .way_out("list the names"));
                }
            } else if let Some(names) = if has_names { None } else { self.listed_names() } {
                arguments.groups.push(names);
            } else if !has_names
                && matches!(token.kind, Kind::Open(_))
                && self.scope.declared.contains(next.text)
            {
                arguments.groups.push(self.variables_in_brackets()?);
            } else if !has_names
                && (starts_names(token.kind)
                    || matches!(token.kind, Kind::Open(_)) && starts_names(next.kind))
            {
                arguments.groups.push(self.group_of_names()?);
            } else if arguments.field.is_none() || !is_named && arguments.groups.is_empty() {
                return Err(self.unexpected("QQ, GF(p) or the names of the variables"));
            } else if self.dialect() == Dialect::Julia
                || self.dialect() == Dialect::Magma && arguments.count.is_none()
            {
                self.ring_options.degrees = Some(self.stated(from, Self::argument)?);
            } else {
                self.ring_options.order = Some(self.stated(from, Self::order_with_arguments)?);
            }
            if arguments.groups.iter().map(Vec::len).sum::<usize>() > limits::VARIABLES {
                return Err(limits::passed(token.at, limits::VARIABLES, "variables"));
            }
            let goes_on = self.eat(Kind::Comma) || self.eat(Kind::Semicolon) || self.eat(Kind::Colon);
            if !goes_on && self.kind() != Kind::Close(ROUND) {
                return Err(self.unexpected("a comma or `)`"));
            }
        }
        Ok(arguments)
    }

    /// `"x, y"`, `:x`, `"x" => 1:3`, `:x => (1:2, 1:3)`, or a list of these.
    pub(super) fn group_of_names(&mut self) -> Reading<Vec<String>> {
        let token = self.token();
        if let Kind::Open(bracket) = token.kind {
            self.next();
            let mut names = self.nested(Self::group_of_names)?;
            while (self.eat(Kind::Comma) || self.eat(Kind::Semicolon))
                && !matches!(self.kind(), Kind::Close(_))
                && names.len() <= limits::VARIABLES
            {
                names.extend(self.nested(Self::group_of_names)?);
            }
            return self.expect(Kind::Close(bracket), "a comma or the end of the names").map(|_| names);
        }
        let stem = if self.eat(Kind::Colon) {
            self.expect(Kind::Word, "a name")?.text
        } else if token.kind != Kind::Text
            || token.text.contains('$')
            || token.text.contains('#') && self.lexer.peek().kind != Kind::Arrow
        {
            return Err(self.unexpected("the name of a variable, written out"));
        } else if self.lexer.peek().kind == Kind::Arrow {
            self.next().text
        } else {
            return self.quoted(|parser| parser.variables(false));
        };
        if !self.eat(Kind::Arrow) {
            return Ok(vec![stem.to_owned()]);
        }
        let is_box = self.eat(Kind::Open(ROUND));
        let (mut lows, mut highs) = (Vec::new(), Vec::new());
        while lows.is_empty() || is_box && self.eat(Kind::Comma) {
            lows.push(self.integer()?.to_string());
            self.expect(Kind::Colon, "a range such as 1:3")?;
            highs.push(self.integer()?.to_string());
        }
        if is_box {
            self.expect(Kind::Close(ROUND), "`)`")?;
        }
        let is_name = stem.starts_with(crate::read::text::token::is_letter)
            && stem.trim_end_matches(['#', '_']).chars().all(char::is_alphanumeric);
        let spell = |indices: Vec<String>| match stem.strip_suffix('#') {
            Some(stem) => format!("{stem}{}", indices.join("_")),
            None => format!("{stem}[{}]", indices.join(",")),
        };
        if !is_name
            || stem.ends_with('_')
            || stem.contains('#') && is_box
            || lows.len() > 20
            || stem.len() > limits::NAME_BYTES
        {
            return Err(
                Fault::new(token.at, "this pattern of names is not supported").way_out("list the names")
            );
        }
        between(&spell(lows), &spell(highs), true, token.at)
    }
}
