//! Passages: tokens that are not evaluated, but are searched for all that could bear on the input.

use super::parser::Parser;
use super::tree::{Mentions, Passage};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::value::{Origin, Value};
use crate::read::text::lexer::Lexer;
use crate::read::text::token::{Bracket, Gap, Kind, Token};
use crate::read::vocabulary::{self, Function};

/// How far a passage goes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    /// A function and its arguments: one pair of brackets, or else the rest of the statement or list item.
    Application,
    /// A statement, with the body of its loop or definition.
    Statement,
    /// A statement that has no body and needs no semicolon.
    Line,
}

/// Finds the end of a passage.
struct Bounds<'a> {
    extent: Extent,
    first: Token<'a>,
    /// The open brackets, and the open blocks such as `for ... end`.
    depth: usize,
    blocks: i32,
    previous_word: &'a str,
    /// Whether it has only been a function name so far, so that a bracket would hold all the arguments.
    is_name: bool,
    is_closed: bool,
}

/// What a search through a passage remembers on its way.
struct Search<'a> {
    passage: Passage,
    /// For each open bracket, where the last operand started and how many calls had been found by then.
    operands: Vec<Option<(Lexer<'a>, usize)>>,
    /// The names that a loop or a function binds, and whether the next words are such.
    locals: Vec<&'a str>,
    is_binding: bool,
    /// How many square and curly brackets are open.
    lists: usize,
    /// The text of each call that was found.
    call_texts: Vec<&'a str>,
    /// Once a call could not be parsed, no other is tried, which keeps the time linear.
    has_failed: bool,
}

impl<'a> Bounds<'a> {
    fn new(extent: Extent, first: Token<'a>) -> Self {
        Self { extent, first, depth: 0, blocks: 0, previous_word: "", is_name: true, is_closed: false }
    }

    /// Whether the passage ends before the current token.
    fn ends(&self, parser: &Parser<'_>) -> bool {
        let (token, previous, dialect) = (parser.token(), parser.lexer.previous, parser.dialect());
        if token.kind == Kind::End {
            return true;
        } else if self.depth > 0 || self.blocks > 0 || token.at == self.first.at {
            return false;
        }
        let has_body = self.extent == Extent::Statement
            && (vocabulary::is_control(self.first.text) || vocabulary::defines_function(self.first.text));
        match token.kind {
            _ if has_body && dialect == Dialect::Python => {
                token.gap == Gap::Line && token.indent <= self.first.indent
            }
            _ if has_body && dialect == Dialect::Singular && previous == Kind::Close(Bracket::Curly) => true,
            _ if self.extent == Extent::Application && self.is_closed => true,
            Kind::Semicolon => true,
            Kind::Colon
                if dialect == Dialect::Maple
                    || self.extent == Extent::Line && matches!(previous, Kind::Close(_)) =>
            {
                !parser.lexer.rest().starts_with('-')
            }
            Kind::Close(Bracket::Angle) => false,
            Kind::Close(_) => self.extent == Extent::Application,
            Kind::Comma if self.extent == Extent::Application => parser.depth > 0,
            _ if token.gap < Gap::Line || previous == Kind::Comma => false,
            _ if self.extent == Extent::Line => true,
            _ if self.extent == Extent::Statement
                && dialect.needs_semicolons()
                && token.at < parser.last_semicolon =>
            {
                false
            }
            _ => {
                !(previous.is_operator()
                    || matches!(previous, Kind::Bar | Kind::Arrow | Kind::Equals | Kind::Define))
            }
        }
    }

    /// Takes account of the current token.
    fn pass(&mut self, token: Token<'a>, dialect: Dialect) {
        match token.kind {
            Kind::Open(Bracket::Angle) | Kind::Close(Bracket::Angle) => self.is_name = false,
            Kind::Open(_) => self.depth += 1,
            Kind::Close(_) => {
                self.depth = self.depth.saturating_sub(1);
                self.is_closed = self.depth == 0 && self.is_name;
            }
            _ if self.depth > 0 => {}
            Kind::Word => {
                if self.previous_word != "end" || dialect == Dialect::Julia {
                    self.blocks += vocabulary::block_change(token.text, dialect);
                }
                self.is_name &= token.at == self.first.at || token.gap == Gap::None;
            }
            Kind::Dot => {}
            _ => self.is_name = false,
        }
        self.previous_word = if token.kind == Kind::Word { token.text } else { "" };
    }

    fn check_closed(&self) -> Reading<()> {
        if self.depth > 0 || self.blocks > 0 {
            return Err(Fault::new(self.first.at, "a bracket or a block that starts here is never closed"));
        }
        Ok(())
    }
}

impl<'a> Parser<'a> {
    /// Passes a statement that loads a library, and gives its words. It may hold no arithmetic and no call.
    pub(crate) fn skip_import(&mut self) -> Reading<Vec<&'a str>> {
        let (mut bounds, mut words) = (Bounds::new(Extent::Line, self.token()), Vec::new());
        while !bounds.ends(self) {
            self.poll()?;
            let token = self.next();
            // Under another name, a call would no longer be seen to name the input.
            let is_renamed = self.token().text == "as" && token.text.starts_with(char::is_lowercase);
            let is_call = (self.kind() == Kind::Open(Bracket::Round) || is_renamed)
                && self.names_input(token).is_some();
            if is_call || matches!(token.kind, Kind::Plus | Kind::Caret | Kind::Bad(_)) {
                return Err(Fault::not_evaluated(bounds.first.at, bounds.first.text));
            }
            bounds.pass(token, self.dialect());
            words.extend((token.kind == Kind::Word).then_some(token.text));
        }
        self.eat(Kind::Colon);
        bounds.check_closed().map(|()| words)
    }

    /// Passes the definition of a function, and tells whether a call in it may name an input.
    pub(crate) fn function_body(&mut self) -> Reading<bool> {
        let (mut bounds, mut names_input) = (Bounds::new(Extent::Statement, self.token()), false);
        while !bounds.ends(self) {
            self.poll()?;
            let token = self.next();
            names_input |= self.names_input(token) == Some(Function::Basis)
                || matches!(self.origin(token.text), Some(Origin::Function { names_input: true }));
            bounds.pass(token, self.dialect());
        }
        self.eat(Kind::Colon);
        bounds.check_closed().map(|()| names_input)
    }

    /// The kind of function that the token is, if it is one that names an input.
    fn names_input(&self, token: Token<'_>) -> Option<Function> {
        let is_free = token.kind == Kind::Word
            && !self.scope.declared.contains(token.text)
            && self.scope.value(token.text).is_none();
        let function = is_free.then(|| vocabulary::function(token.text, self.dialect()))?;
        function.filter(|function| matches!(function, Function::Basis | Function::Test))
    }

    fn origin(&self, word: &str) -> Option<Origin> {
        if let Value::Opaque(opaque) = self.scope.value(word)? { Some(opaque.origin) } else { None }
    }

    /// The passage that starts at the current token.
    pub(crate) fn passage(&mut self, extent: Extent) -> Reading<Passage> {
        let first = self.token();
        let passage = Passage {
            at: first.at,
            head: first.text.chars().take(40).collect(),
            function: vocabulary::function(self.keyword(), self.dialect()),
            calls: Vec::new(),
            hidden_call: None,
            assigned: Vec::new(),
            change: None,
            mentions: Mentions::default(),
        };
        let (operands, locals, call_texts) = (vec![None], Vec::new(), Vec::new());
        let mut search =
            Search { passage, operands, locals, is_binding: false, lists: 0, call_texts, has_failed: false };
        let mut bounds = Bounds::new(extent, first);
        while !bounds.ends(self) {
            self.poll()?;
            let token = self.token();
            if !self.nested_call(&mut search)? {
                self.search_token(&mut search, &bounds)?;
                self.next();
            }
            bounds.pass(token, self.dialect());
        }
        if extent == Extent::Statement {
            self.eat(Kind::Colon);
        }
        let mut passage = search.passage;
        passage.change = passage.change.or(bounds.check_closed().err());
        let words = search.call_texts.iter().flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
        let uses_local = words.take(100_000).any(|word| search.locals.contains(&word));
        if uses_local {
            passage.hidden_call.get_or_insert(Fault::not_evaluated(first.at, first.text));
        }
        Ok(passage)
    }

    /// Parses the call at the current token, if it names an input. A method is parsed from its operand on.
    fn nested_call(&mut self, search: &mut Search<'a>) -> Reading<bool> {
        let (token, here) = (self.token(), self.lexer);
        let calls = search.passage.calls.len();
        if let Some(operand) = search.operands.last_mut()
            && (token.kind == Kind::Word
                || matches!(token.kind, Kind::Open(_)) && !here.previous.ends_operand())
            && here.previous != Kind::Dot
        {
            *operand = Some((here, calls));
        }
        let Some(function) = self.names_input(token) else { return Ok(false) };
        let next = here.peek();
        let is_prefix =
            matches!(self.dialect(), Dialect::Macaulay2 | Dialect::Plain) && next.kind == Kind::Word;
        if next.gap == Gap::Line || !(matches!(next.kind, Kind::Open(_)) || is_prefix) {
            return Ok(false);
        }
        let operand = search.operands.last_mut().and_then(Option::take);
        if operand.is_none() && calls > 0 && !search.has_failed {
            // This is a method of the result of the call before.
            return Ok(false);
        }
        let parsed = match operand.filter(|&(_, earlier)| earlier == calls && !search.has_failed) {
            Some((start, _)) => {
                self.lexer = start;
                let parsed = self.nested(|parser| parser.object(true));
                parsed.map(|call| call.filter(|_| self.at() > token.at).map(|call| (start.token.at, call)))
            }
            None => Ok(None),
        };
        let fault = match parsed {
            Ok(Some((start, call))) => {
                search.call_texts.push(self.lexer.text.get(start..self.lexer.previous_end).unwrap_or(""));
                search.passage.calls.push(call);
                return Ok(true);
            }
            Err(fault) if fault.position().is_none() => return Err(fault),
            Err(fault) => fault,
            Ok(None) => Fault::new(token.at, format!("what `{}` is given is not evaluated", token.text))
                .way_out("give it a list of polynomials"),
        };
        if function == Function::Basis {
            search.passage.hidden_call.get_or_insert(fault);
        }
        (self.lexer, search.has_failed) = (here, true);
        Ok(false)
    }

    /// Notes what the current token mentions, binds or changes.
    fn search_token(&mut self, search: &mut Search<'a>, bounds: &Bounds<'a>) -> Reading<()> {
        let (token, dialect) = (self.token(), self.dialect());
        let changes = match token.kind {
            // These are Macaulay2's `x <- 1` and Singular's `n++`.
            Kind::Open(Bracket::Angle) => dialect == Dialect::Macaulay2 && self.lexer.rest().starts_with('-'),
            Kind::Plus => self.lexer.previous == Kind::Plus,
            Kind::Close(Bracket::Angle) => false,
            Kind::Open(bracket) => {
                search.operands.push(None);
                search.lists += usize::from(bracket != Bracket::Round);
                // In Macaulay2 a new ring takes over the names of its variables.
                bracket == Bracket::Square && dialect == Dialect::Macaulay2
            }
            Kind::Close(bracket) => {
                search.lists = search.lists.saturating_sub(usize::from(bracket != Bracket::Round));
                search.operands.truncate(search.operands.len().max(2) - 1);
                false
            }
            Kind::Word => {
                // The variable of a loop of Python keeps its last value.
                let is_kept = search.is_binding && dialect == Dialect::Python && bounds.depth == 0;
                let has_value =
                    self.scope.declared.contains(token.text) || self.scope.value(token.text).is_some();
                self.search_word(search) || is_kept && has_value
            }
            Kind::Equals | Kind::Define => !self.is_harmless_equals(search, bounds)?,
            Kind::Arrow | Kind::Colon => {
                search.is_binding = false;
                false
            }
            Kind::Text => {
                let is_code = token.text.contains(['{', '$']) && token.text.contains('(');
                let mut words = token.text.split('(').filter_map(|t| t.rsplit(['{', '$', ' ', '.']).next());
                if is_code && words.any(|word| vocabulary::function(word, dialect) == Some(Function::Basis)) {
                    let fault =
                        Fault::new(token.at, "a call inside a string is not read").way_out("move it out");
                    search.passage.hidden_call.get_or_insert(fault);
                }
                false
            }
            Kind::Bad(_) => {
                search.passage.change.get_or_insert(self.unexpected("a token"));
                false
            }
            _ => false,
        };
        if changes {
            let word = if token.kind == Kind::Word { token.text } else { bounds.first.text };
            search.passage.change.get_or_insert(Fault::not_evaluated(token.at, word));
        }
        Ok(())
    }

    /// Notes what the current word mentions or binds, and tells whether it may change a value.
    fn search_word(&self, search: &mut Search<'a>) -> bool {
        let (word, next, dialect) = (self.token().text, self.lexer.peek(), self.dialect());
        let (mentions, rest) = (&mut search.passage.mentions, self.lexer.rest());
        let is_parameter = next.text == "->" && dialect != Dialect::Mathematica
            || rest
                .bytes()
                .take(40)
                .position(|byte| byte == b')' || byte == b'(')
                .is_some_and(|end| rest[end..].starts_with(")->") || rest[end..].starts_with(") ->"));
        if matches!(word, "in" | "In" | "from" | "do") {
            search.is_binding = false;
        } else if (search.is_binding || is_parameter) && search.locals.len() < 100 {
            search.locals.push(word);
        }
        search.is_binding |= matches!(word, "for" | "For" | "foreach" | "Foreach" | "lambda");
        let stem = if dialect == Dialect::Macaulay2 { word.split('_').next().unwrap_or(word) } else { word };
        match self.scope.value(word).or_else(|| self.scope.value(stem)) {
            Some(Value::List(_)) => mentions.list = true,
            Some(Value::Ring | Value::Field(_)) => mentions.ring = true,
            Some(Value::Opaque(opaque)) => match opaque.origin {
                Origin::Function { names_input } => {
                    if names_input {
                        search.passage.hidden_call.get_or_insert(opaque.fault.clone());
                    }
                    return true;
                }
                origin => mentions.result |= origin == Origin::Result,
            },
            Some(_) => mentions.written_list |= search.lists > 0,
            None if self.scope.is_declared(word) || self.scope.is_family(stem) => {
                mentions.written_list |= search.lists > 0
            }
            None if vocabulary::starts_field(word) || vocabulary::is_ring_constructor(word) => {
                mentions.ring = true
            }
            None => {
                let is_option = matches!(next.kind, Kind::Equals | Kind::Arrow | Kind::Define)
                    || matches!(self.lexer.previous, Kind::Arrow)
                        && !matches!(next.kind, Kind::Word | Kind::Open(_));
                let is_known = vocabulary::function(word, dialect).is_some()
                    || vocabulary::is_grammar(word)
                    || vocabulary::is_module(word)
                    || search.locals.contains(&word);
                mentions.unknown |= !(is_option || is_known);
                let is_copying = dialect == Dialect::Macaulay2 && word != "use" && word != "value";
                let has_bang = self.lexer.rest().starts_with("!(");
                return has_bang || !is_copying && !is_option && vocabulary::changes_values(word);
            }
        }
        false
    }

    /// Whether the current `=` is part of a comparison or an option, starts a loop, or assigns a new name.
    fn is_harmless_equals(&mut self, search: &mut Search<'a>, bounds: &Bounds<'a>) -> Reading<bool> {
        let before = &self.lexer.text[..self.at()];
        let has_keywords =
            !matches!(self.dialect(), Dialect::Macaulay2 | Dialect::Mathematica | Dialect::Singular);
        let has_keywords = has_keywords && (self.kind(), self.dialect()) != (Kind::Define, Dialect::Python);
        let is_comparison = before.ends_with(['!', '<', '>', '=']) || self.lexer.rest().starts_with('!');
        if is_comparison || std::mem::take(&mut search.is_binding) || has_keywords && bounds.depth > 0 {
            return Ok(true);
        }
        let name = bounds.previous_word;
        // In `F.x =`, `a, b =` and Magma's `F cat:=`, the word before the sign is not all that is assigned.
        let start = before.trim_end().strip_suffix(name).map(|rest| rest.trim_end_matches([' ', '\t']));
        let is_part =
            start.is_none_or(|start| start.ends_with(|c: char| c.is_alphanumeric() || ".#_,".contains(c)));
        if name.is_empty()
            || is_part
            || self.scope.declared.contains(name)
            || self.scope.value(name).is_some()
        {
            return Ok(false);
        }
        search.passage.assigned.push(self.scope.intern(name.into(), self.at())?);
        Ok(true)
    }
}
