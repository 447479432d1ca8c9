//! Expressions and programs.
//!
//! ```text
//! expression  = binary, loosest first:
//!               implies (to the right) | or | and | not | = != < <= > >= in
//!               | .. [step] | + - | * / mod | unary -
//! primary     = number | application | "_" | "?" name
//!             | "(" expression ")" | "{" expression,* "}" | "[" expression,* "]"
//!             | "if" expression "then" expression "else" expression
//!             | ("exists" | "forall" | "sum") bindings expression
//!             | "match" expression "{" (expression ":" expression),* "}"
//! application = name ["(" expression,* ")"]
//!             | ("after" | "chance" | "duration") "(" program ["," expression,*] ")"
//! bindings    = (name ["in" operand]),+ ":"
//! program     = sequence ("|" sequence)*
//! sequence    = construct (";" construct)*
//! construct   = application | "(" program ")" | "pi" bindings program | "test" expression
//!             | ("if" | "gamble") expression block ["else" (block | construct)]
//!             | ("while" | "repeat") expression block
//! block       = "{" [program] "}"
//! ```

use super::cursor::Parser;
use super::diagnostic::{Kind, Result, Span};
use super::lexer::{Lexeme, STATEMENTS};
use super::limits::MAX_NESTING;
use super::operator::{Arithmetic, Comparison, Connective, Quantifier};
use super::term::{
    Application, Binding, Infix, Name, ProgramTerm, ProgramTermKind, Term, TermKind,
};
use crate::number::Number;

// How tightly each kind of operator binds.
const LOOSEST: u8 = 0;
const NOT: u8 = 3;
const COMPARISON: u8 = 4;
const RANGE: u8 = 5;
const UNARY: u8 = 8;

const INFIXES: [(&str, Infix, u8); 15] = [
    ("implies", Infix::Connective(Connective::Implies), LOOSEST),
    ("or", Infix::Connective(Connective::Or), 1),
    ("and", Infix::Connective(Connective::And), 2),
    ("=", Infix::Comparison(Comparison::Equal), COMPARISON),
    ("!=", Infix::Comparison(Comparison::Unequal), COMPARISON),
    ("<", Infix::Comparison(Comparison::Less), COMPARISON),
    ("<=", Infix::Comparison(Comparison::AtMost), COMPARISON),
    (">", Infix::Comparison(Comparison::Greater), COMPARISON),
    (">=", Infix::Comparison(Comparison::AtLeast), COMPARISON),
    ("in", Infix::In, COMPARISON),
    ("+", Infix::Arithmetic(Arithmetic::Add), 6),
    ("-", Infix::Arithmetic(Arithmetic::Subtract), 6),
    ("*", Infix::Arithmetic(Arithmetic::Multiply), 7),
    ("/", Infix::Arithmetic(Arithmetic::Divide), 7),
    ("mod", Infix::Arithmetic(Arithmetic::Modulo), 7),
];

const QUANTIFIERS: [(&str, Quantifier); 3] =
    [("exists", Quantifier::Exists), ("forall", Quantifier::Forall), ("sum", Quantifier::Sum)];

impl Parser {
    pub fn expression(&mut self) -> Result<Term> {
        self.nested(|parser| parser.binary(LOOSEST))
    }

    /// An expression with no comparison or connective at its top.
    pub fn operand(&mut self) -> Result<Term> {
        self.nested(|parser| parser.binary(RANGE))
    }

    fn binary(&mut self, loosest: u8) -> Result<Term> {
        let start = self.peek().span;
        let mut left = self.unary()?;
        let mut has_compared = false;
        loop {
            if RANGE >= loosest && self.take("..") {
                let last = self.binary(RANGE + 1)?;
                let step = self.take("step").then(|| self.binary(RANGE + 1)).transpose()?;
                left = self.term(TermKind::Range { first: left, last, step }, start)?;
                continue;
            }
            let Some(&(_, operator, level)) =
                INFIXES.iter().find(|(text, _, level)| *level >= loosest && self.sees(text))
            else {
                return Ok(left);
            };
            let sign = self.advance().span;
            if level == COMPARISON && has_compared {
                let remedy = "Write 'a < x and x < b', or 'x in [a, b]'.";
                return Err(Kind::Syntax.at(sign, "Comparisons cannot be chained", remedy));
            }
            has_compared |= level == COMPARISON;
            let right = match operator {
                Infix::Connective(Connective::Implies) => self.expression()?,
                _ => self.binary(level + 1)?,
            };
            left = self.term(TermKind::Infix { operator, left, right }, start)?;
        }
    }

    fn unary(&mut self) -> Result<Term> {
        let start = self.peek().span;
        let kind = if self.take_keyword("not") {
            TermKind::Not(self.nested(|parser| parser.binary(NOT))?)
        } else if self.take("-") {
            TermKind::Negate(self.nested(|parser| parser.binary(UNARY))?)
        } else if self.take("+") {
            return self.nested(|parser| parser.binary(UNARY));
        } else {
            return self.primary();
        };
        self.term(kind, start)
    }

    fn primary(&mut self) -> Result<Term> {
        let start = self.peek().span;
        if let Some(&(_, quantifier)) = QUANTIFIERS.iter().find(|(word, _)| self.sees(word))
            && self.ahead(1).lexeme == Lexeme::Word
            && self.sees_binding_next()
        {
            return self.quantified(quantifier);
        }
        if self.take("(") {
            let inner = self.expression()?;
            // `(2,2)` is likelier a pair than a decimal, but `(1 - 0,5)` is not.
            if self.sees(",")
                && (matches!(*inner.kind, TermKind::Number(_)) || !self.sees_decimal_comma())
            {
                let cause = "Round brackets hold one value: the language has no pairs";
                let remedy = "Close the bracket, or give each part a fluent of its own and write a formula, \
                              such as (x = 2 and y = 2) or (x = 3 and y = 1).";
                return Err(Kind::Syntax.at(start.to(self.peek().span), cause, remedy));
            }
            self.close(")", start)?;
            return Ok(Term { span: self.since(start), ..inner });
        }
        let kind = if self.peek().lexeme == Lexeme::Number {
            TermKind::Number(self.number()?)
        } else if self.take("?") {
            TermKind::Capture(self.name("oi advance(x, ?z) when z < x")?)
        } else if self.take("{") {
            TermKind::Braces(self.list("}", Parser::expression)?)
        } else if self.take("[") {
            TermKind::Brackets(self.list("]", Parser::expression)?)
        } else if self.take("_") {
            TermKind::Wildcard
        } else if self.take_keyword("if") {
            self.conditional()?
        } else if self.take_keyword("match") {
            self.arms()?
        } else if ["after", "chance", "duration"].iter().any(|word| self.sees_keyword(word)) {
            TermKind::Apply(self.application_to_program()?)
        } else if self.peek().lexeme == Lexeme::Word {
            TermKind::Apply(self.application()?)
        } else {
            let remedy = "Put a number, a name or a bracketed expression here.";
            return Err(self.unexpected("a value", remedy));
        };
        self.term(kind, start)
    }

    fn number(&mut self) -> Result<Number> {
        let token = self.advance();
        Number::from_decimal(&token.text).ok_or_else(|| {
            let cause = "This number is over the limit of 1000 digits";
            Kind::Limit.at(token.span, cause, "Use a shorter one.")
        })
    }

    fn conditional(&mut self) -> Result<TermKind> {
        const EXAMPLE: &str = "if x > 0 then 1 else 0";
        let condition = self.expression()?;
        self.expect("then", EXAMPLE)?;
        let then = self.expression()?;
        self.expect("else", EXAMPLE)?;
        Ok(TermKind::If { condition, then, otherwise: self.expression()? })
    }

    fn arms(&mut self) -> Result<TermKind> {
        const EXAMPLE: &str = "match x { 0: 1/2, 1: 1/4, _: 0 }";
        let subject = self.expression()?;
        self.expect("{", EXAMPLE)?;
        let arms = self.list("}", |parser| {
            let pattern = parser.expression()?;
            parser.expect(":", EXAMPLE)?;
            Ok((pattern, parser.expression()?))
        })?;
        Ok(TermKind::Match { subject, arms })
    }

    pub fn application(&mut self) -> Result<Application> {
        let name = if self.sees("true") || self.sees("false") {
            let token = self.advance();
            Name { text: token.text, span: token.span }
        } else {
            self.name("advance(1)")?
        };
        let args = if self.take("(") { self.list(")", Parser::expression)? } else { vec![] };
        Ok(Application { span: self.since(name.span), name, args })
    }

    fn application_to_program(&mut self) -> Result<Application> {
        const EXAMPLE: &str = "after(advance(1), know(position > 0))";
        let name = self.name(EXAMPLE)?;
        let mut args = Vec::new();
        if self.take("(") {
            let program = self.program()?;
            let start = program.span;
            args.push(self.term(TermKind::Program(program), start)?);
            if !self.sees(")") {
                self.expect(",", EXAMPLE)?;
            }
            args.extend(self.list(")", Parser::expression)?);
        }
        Ok(Application { span: self.since(name.span), name, args })
    }

    pub fn binding(&mut self) -> Result<Binding> {
        let name = self.name("x in 0..9")?;
        let set = self.take("in").then(|| self.operand()).transpose()?;
        Ok(Binding { name, set })
    }

    /// Whether the token after next is one that follows a bound variable.
    fn sees_binding_next(&self) -> bool {
        ["in", ",", ":"].iter().any(|next| self.sees_at(2, next))
    }

    fn bindings(&mut self, example: &str) -> Result<Vec<Binding>> {
        let mut variables = vec![self.binding()?];
        while variables.len() < MAX_NESTING && self.take(",") {
            variables.push(self.binding()?);
        }
        self.expect(":", example)?;
        Ok(variables)
    }

    fn quantified(&mut self, quantifier: Quantifier) -> Result<Term> {
        let keyword = self.advance();
        let example = format!("{} x in 0..9: …", keyword.text);
        let before = self.size();
        let variables = self.bindings(&example)?;
        let sharing = variables.iter().filter(|variable| variable.set.is_none()).count();
        self.copy(sharing * (self.size() - before), keyword.span)?;
        let mut body = self.expression()?;
        // In `exists x, y in SET` both range over SET.
        let mut shared = None;
        for Binding { name, set } in variables.into_iter().rev() {
            shared = set.or(shared);
            let Some(set) = shared.clone() else {
                let cause = format!("'{}' needs a set to range over", name.text);
                let remedy = format!("Write it like this: {example}");
                return Err(Kind::Syntax.at(name.span, &cause, &remedy));
            };
            let kind = TermKind::Quantified { quantifier, variable: name, set, body };
            body = self.term(kind, keyword.span)?;
        }
        Ok(body)
    }

    pub fn program(&mut self) -> Result<ProgramTerm> {
        self.nested(|parser| {
            let start = parser.peek().span;
            let mut parts = vec![parser.sequence()?];
            while parser.take("|") {
                parts.push(parser.sequence()?);
            }
            parser.joined(parts, ProgramTermKind::Choice, start)
        })
    }

    fn sequence(&mut self) -> Result<ProgramTerm> {
        let start = self.peek().span;
        let mut parts = vec![self.construct()?];
        // A `;` may stand after the last part, as programmers are used to.
        while self.take(";") && !self.sees_end_of_program() {
            parts.push(self.construct()?);
        }
        self.joined(parts, ProgramTermKind::Sequence, start)
    }

    fn joined(
        &self,
        parts: Vec<ProgramTerm>,
        join: fn(Vec<ProgramTerm>) -> ProgramTermKind,
        start: Span,
    ) -> Result<ProgramTerm> {
        match <[ProgramTerm; 1]>::try_from(parts) {
            Ok([only]) => Ok(only),
            Err(parts) => self.program_term(join(parts), start),
        }
    }

    fn sees_end_of_program(&self) -> bool {
        self.peek().lexeme == Lexeme::End
            || self.sees("}")
            || STATEMENTS.iter().any(|word| self.sees_program_keyword(word))
    }

    fn construct(&mut self) -> Result<ProgramTerm> {
        let start = self.peek().span;
        if self.take("(") {
            let inner = self.program()?;
            self.close(")", start)?;
            return Ok(ProgramTerm { span: self.since(start), ..inner });
        }
        if self.sees_program_keyword("pi") || (self.sees("pi") && self.sees_binding_next()) {
            return self.pi();
        }
        let kind = if self.take_program_keyword("test") {
            ProgramTermKind::Test(self.expression()?)
        } else if self.take_program_keyword("if") {
            let (condition, then) = (self.expression()?, self.block()?);
            ProgramTermKind::If { condition, then, otherwise: self.otherwise(start)? }
        } else if self.take_program_keyword("gamble") {
            let (claim, then) = (self.expression()?, self.block()?);
            ProgramTermKind::Gamble { claim, then, otherwise: self.otherwise(start)? }
        } else if self.take_program_keyword("while") {
            ProgramTermKind::While { condition: self.expression()?, body: self.block()? }
        } else if self.take_program_keyword("repeat") {
            ProgramTermKind::Repeat { count: self.expression()?, body: self.block()? }
        } else if self.peek().lexeme == Lexeme::Word && !self.sees_end_of_program() {
            ProgramTermKind::Apply(self.application()?)
        } else {
            return Err(self.wanted("an action", "do advance(1); sense(11)"));
        };
        self.program_term(kind, start)
    }

    fn pi(&mut self) -> Result<ProgramTerm> {
        let keyword = self.advance();
        let variables = self.bindings(&format!("{} x in 0..9: …", keyword.text))?;
        let body = self.program()?;
        variables.into_iter().rev().try_fold(body, |body, variable| {
            self.program_term(ProgramTermKind::Pi { variable, body }, keyword.span)
        })
    }

    /// The `else` of the construct that began at `start`.
    fn otherwise(&mut self, start: Span) -> Result<ProgramTerm> {
        if !self.take("else") {
            self.nothing(start)
        } else if self.sees("if") {
            self.nested(Parser::construct)
        } else {
            self.block()
        }
    }

    fn block(&mut self) -> Result<ProgramTerm> {
        let start = self.peek().span;
        self.expect("{", "while position > 0 { advance(-1) }")?;
        let body = if self.sees("}") { self.nothing(start)? } else { self.program()? };
        self.close("}", start)?;
        Ok(body)
    }

    fn nothing(&self, start: Span) -> Result<ProgramTerm> {
        self.program_term(ProgramTermKind::Sequence(vec![]), start)
    }
}
