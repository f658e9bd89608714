//! Products and quotients that can be read in two ways. Each check looks at the current token and passes nothing.

use super::parser::{Breaks, Parser};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::code::{Code, Naming, WordId, integer_value};
use crate::read::text::token::{Bracket, Gap, Kind};

const PRODUCT_OR_TWO: &str = "this white space may be a product or part two polynomials";

/// The kind of a factor, as far as it bears on what may follow.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Factor {
    Number,
    Word(WordId),
    Group,
}

pub(crate) fn two_ways(at: usize, cause: &str, way_out: &str) -> Fault {
    Fault::new(at, cause).way_out(way_out)
}

impl Parser<'_> {
    pub(crate) fn check_juxtaposition(&self, last: Factor) -> Reading<()> {
        let token = self.token();
        let is_loose = matches!(self.breaks, Breaks::Matter { .. });
        if self.dialect() == Dialect::Phcpack {
            Err(self.unexpected("an operator or `;`"))
        } else if token.kind == Kind::Number
            || last == Factor::Number && matches!(token.kind, Kind::Vulgar | Kind::Fraction)
        {
            Err(two_ways(
                token.at,
                "a number follows a factor with no operator",
                "write `*`, `^` or `,` before it",
            ))
        } else if token.gap > Gap::None && self.is_equation_number() {
            Err(two_ways(token.at, "this may be the number of an equation", "remove it, or write `*`"))
        } else if token.gap > Gap::None && self.lexer.dialect == Dialect::Julia
            || token.gap == Gap::Tab && is_loose && last != Factor::Number
        {
            Err(two_ways(token.at, PRODUCT_OR_TWO, "write `*` or `,`"))
        } else {
            Ok(())
        }
    }

    /// Whether something like `(2)` or `(2.1)` comes next.
    pub(crate) fn is_equation_number(&self) -> bool {
        let mut ahead = self.lexer;
        [Kind::Open(Bracket::Round), Kind::Number, Kind::Close(Bracket::Round)].into_iter().all(|kind| {
            let found = ahead.token.kind == kind;
            ahead.advance();
            found
        })
    }

    /// Refuses `f(x)` and `f(x, y)` for an `f` that is not declared.
    pub(crate) fn check_argument(&self, at: usize, word: &str) -> Reading<()> {
        let mut ahead = self.lexer;
        ahead.advance();
        let after = ahead.peek().kind;
        if ahead.token.kind == Kind::Word && after == Kind::Comma {
            Err(Fault::not_evaluated(at, word))
        } else if ahead.token.kind == Kind::Word && matches!(after, Kind::Close(_)) {
            Err(Fault::new(at, format!("`{word}` may be a function here")).way_out("write `*` for a product"))
        } else {
            Ok(())
        }
    }

    /// The number of spaces right before the offset `at`, up to a few.
    fn spaces_before(&self, at: usize) -> usize {
        self.lexer.text.as_bytes()[..at].iter().rev().take(16).take_while(|&&byte| byte == b' ').count()
    }

    /// Refuses a row such as `x+y y+z` or `x^2 - y  z`, where the space before the name at `at` is wider than that
    /// before the `sign` of its term. One space is an ordinary product, unless it parts a name from itself.
    pub(crate) fn check_row(&self, sign: usize, at: usize, is_repeated: bool) -> Reading<()> {
        let width = self.spaces_before(at);
        let may_be_row = matches!(self.breaks, Breaks::Matter { survey, .. } if !survey.commas);
        if may_be_row
            && !self.lexer.latex.seen
            && width > self.spaces_before(sign)
            && (width > 1 || is_repeated)
        {
            return Err(two_ways(at, PRODUCT_OR_TWO, "write `*` or `,`"));
        }
        Ok(())
    }

    /// Refuses a fraction bar that binds more tightly in the system of the text than elsewhere. For Singular
    /// `2/3` is one number, so `2/3^2` is 4/9 and `x/2/3` is `3/2*x`. Julia's `x/2//3` is that too.
    pub(crate) fn check_fraction_bar(&self, after_divisor: bool) -> Reading<()> {
        let (bar, mut ahead) = (self.token(), self.lexer);
        let mut is_ambiguous = after_divisor && bar.text == "//";
        if ahead.dialect == Dialect::Singular && ahead.previous == Kind::Number && bar.gap == Gap::None {
            ahead.advance();
            is_ambiguous |= ahead.token.kind == Kind::Number
                && ahead.token.gap == Gap::None
                && (after_divisor || ahead.peek().kind == Kind::Caret);
        }
        if is_ambiguous {
            return Err(two_ways(
                bar.at,
                "systems differ on whether this fraction is one number",
                "write brackets",
            ));
        }
        Ok(())
    }

    /// The value of the factor whose code begins at `start`, if Singular takes it for an `int`.
    #[inline]
    pub(crate) fn singular_int(&self, start: usize) -> Option<i64> {
        let int = |scalar| {
            let scalar = self.scope.scalar(scalar);
            scalar.integer.filter(|_| scalar.label.is_some_and(|label| label.naming == Naming::Int))
        };
        let code = self.code.get(start..).filter(|_| self.dialect() == Dialect::Singular)?;
        integer_value(code, &int).filter(|_| !code.iter().any(|code| matches!(code, Code::Divide { .. })))
    }

    /// Refuses `foo(F)` and `foo F`, which would else be products with a list.
    pub(crate) fn check_application(&self, left: Factor, at: usize) -> Reading<()> {
        let Factor::Word(word) = left else { return Ok(()) };
        let (word, at) = (self.scope.word(word), at.saturating_sub(self.scope.spelling(word).len()));
        let is_factor = self.scope.declared.contains(&*word.spelling) || word.spelling.len() == 1;
        if is_factor && matches!(self.dialect(), Dialect::Plain | Dialect::Mathematica | Dialect::Cocoa) {
            return Ok(());
        }
        Err(Fault::not_evaluated(at, &word.spelling))
    }

    /// Refuses the `-z` of `x + y & -z`, which may be a cell of its own.
    pub(crate) fn check_wide_sign(&self) -> Reading<()> {
        let is_unlabelled =
            matches!(self.breaks, Breaks::Matter { labelled: false, survey, .. } if !survey.commas);
        let is_equation = || self.lexer.rest().bytes().take(400).any(|byte| byte == b'=');
        if is_unlabelled && self.kind() == Kind::Minus && self.lexer.peek().gap == Gap::None && !is_equation()
        {
            return Err(two_ways(
                self.at(),
                "this sign may start another polynomial",
                "end every polynomial with a comma",
            ));
        }
        Ok(())
    }
}
