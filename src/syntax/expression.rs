//! Expressions and programs.
//!
//! ```text
//! expression = binary, loosest first:
//!              implies (to the right) | or | and | not | = != < <= > >= in
//!              | .. [step] | + - | * / mod | unary -
//! primary    = number | call | "_" | "?" name | "(" expression ")" | "{" list "}" | "[" list "]"
//!            | "if" expression "then" expression "else" expression
//!            | ("exists" | "forall" | "sum") binders
//!            | "match" expression "{" (expression ":" expression),* "}"
//! call       = name ["(" list ")"]         the first argument of after, chance and duration is a program
//! binders    = (name ["in" expression]),+ ":" body
//! program    = sequence ("|" sequence)*
//! sequence   = deed (";" deed)*
//! deed       = call | "(" program ")" | "pi" binders | "test" expression
//!            | ("if" | "gamble") expression block ["else" (block | deed)]
//!            | ("while" | "repeat") expression block
//! block      = "{" [program] "}"
//! ```

use super::cursor::Parser;
use super::lexer::{Lexeme, STATEMENTS};
use super::{Binder, Form, Kind, MAX_NESTING, Operator as O, Parameter, Result, Span, Term};
use crate::number::Number;

const NOT: u8 = 3;
const COMPARISON: u8 = 4;
const RANGE: u8 = 5;
const UNARY: u8 = 8;
const INFIX: [(&str, O, u8); 16] = [
    ("implies", O::Implies, 0),
    ("or", O::Or, 1),
    ("and", O::And, 2),
    ("=", O::Equal, COMPARISON),
    ("!=", O::Unequal, COMPARISON),
    ("<", O::Less, COMPARISON),
    ("<=", O::AtMost, COMPARISON),
    (">", O::Greater, COMPARISON),
    (">=", O::AtLeast, COMPARISON),
    ("in", O::In, COMPARISON),
    ("..", O::Range, RANGE),
    ("+", O::Add, 6),
    ("-", O::Subtract, 6),
    ("*", O::Multiply, 7),
    ("/", O::Divide, 7),
    ("mod", O::Modulo, 7),
];

impl Parser {
    pub fn expression(&mut self) -> Result<Term> {
        self.nested(|parser| parser.binary(0))
    }

    /// An expression with no comparison or connective at its top.
    pub fn operand(&mut self) -> Result<Term> {
        self.nested(|parser| parser.binary(RANGE))
    }

    fn binary(&mut self, loosest: u8) -> Result<Term> {
        let start = self.peek().span;
        let mut left = self.unary()?;
        let mut compared = false;
        while let Some(&(_, operator, level)) =
            INFIX.iter().find(|(text, _, level)| *level >= loosest && self.sees(text))
        {
            let sign = self.advance().span;
            if level == COMPARISON && std::mem::replace(&mut compared, true) {
                return Err(Kind::Syntax.at(
                    sign,
                    "Comparisons cannot be chained",
                    "Write 'a < x and x < b', or 'x in [a, b]'.",
                ));
            }
            let right =
                if operator == O::Implies { self.expression()? } else { self.binary(level + 1)? };
            let mut args = vec![left, right];
            if operator == O::Range {
                let one = self.term(Form::Number(Number::ONE), vec![], sign)?;
                args.push(if self.take("step") { self.binary(RANGE + 1)? } else { one });
            }
            left = self.operator(operator, args, start)?;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Result<Term> {
        let start = self.peek().span;
        let (operator, operand) = if self.sees_keyword("not") && self.take("not") {
            (O::Not, self.nested(|parser| parser.binary(NOT))?)
        } else if self.take("-") {
            (O::Negate, self.nested(|parser| parser.binary(UNARY))?)
        } else if self.take("+") {
            return self.nested(|parser| parser.binary(UNARY));
        } else {
            return self.primary();
        };
        self.operator(operator, vec![operand], start)
    }

    fn primary(&mut self) -> Result<Term> {
        let start = self.peek().span;
        if self.peek().lexeme == Lexeme::Number {
            let Some(number) = Number::from_decimal(&self.advance().text) else {
                return Err(Kind::Limit.at(
                    start,
                    "This number is over the limit of 1000 digits",
                    "Use a shorter one.",
                ));
            };
            return self.term(Form::Number(number), vec![], start);
        }
        for (word, binder) in
            [("exists", Binder::Exists), ("forall", Binder::Forall), ("sum", Binder::Sum)]
        {
            let binds = self.ahead(1).lexeme == Lexeme::Word
                && ["in", ",", ":"].iter().any(|next| self.sees_at(2, next));
            if binds && self.sees(word) {
                return self.binders(binder, Parser::expression);
            }
        }
        if self.take("(") {
            let inner = self.expression()?;
            self.close(")", start)?;
            return Ok(Term { span: self.since(start), ..inner });
        }
        if self.take("?") {
            let name = self.name("oi advance(x, ?z) when z < x")?;
            return self.term(Form::Capture(name), vec![], start);
        }
        let (operator, args) = if self.take("{") {
            (O::List, self.list("}", Parser::expression)?)
        } else if self.take("[") {
            (O::Brackets, self.list("]", Parser::expression)?)
        } else if self.take("_") {
            (O::Any, vec![])
        } else if self.sees_keyword("if") && self.take("if") {
            let example = "if x > 0 then 1 else 0";
            let condition = self.expression()?;
            self.expect("then", example)?;
            let then = self.expression()?;
            self.expect("else", example)?;
            (O::If, vec![condition, then, self.expression()?])
        } else if self.sees_keyword("match") && self.take("match") {
            (O::Match, self.arms()?)
        } else if self.peek().lexeme == Lexeme::Word {
            return self.call();
        } else {
            return Err(
                self.unexpected("a value", "Put a number, a name or a bracketed expression here.")
            );
        };
        self.operator(operator, args, start)
    }

    fn arms(&mut self) -> Result<Vec<Term>> {
        const EXAMPLE: &str = "match x { 0: 1/2, 1: 1/4, _: 0 }";
        let mut args = vec![self.expression()?];
        self.expect("{", EXAMPLE)?;
        let arms = self.list("}", |parser| {
            let pattern = parser.expression()?;
            parser.expect(":", EXAMPLE)?;
            Ok([pattern, parser.expression()?])
        })?;
        args.extend(arms.into_iter().flatten());
        Ok(args)
    }

    pub fn call(&mut self) -> Result<Term> {
        let start = self.peek().span;
        let takes_program =
            ["after", "chance", "duration"].iter().any(|word| self.sees_keyword(word));
        let name = if self.sees("true") || self.sees("false") {
            super::Name { text: self.advance().text, span: start }
        } else {
            self.name("advance(1)")?
        };
        let mut args = Vec::new();
        if self.take("(") {
            if takes_program {
                args.push(self.program()?);
                if !self.sees(")") {
                    self.expect(",", "after(advance(1), know(position > 0))")?;
                }
            }
            args.extend(self.list(")", Parser::expression)?);
        }
        self.term(Form::Name(name), args, start)
    }

    pub fn parameter(&mut self) -> Result<Parameter> {
        let name = self.name("x in 0..9")?;
        let set = if self.take("in") { Some(self.operand()?) } else { None };
        Ok(Parameter { name, set })
    }

    fn binders(&mut self, binder: Binder, body: fn(&mut Parser) -> Result<Term>) -> Result<Term> {
        let keyword = self.advance();
        let example = format!("{} x in 0..9: …", keyword.text);
        let mut variables = vec![self.parameter()?];
        while variables.len() < MAX_NESTING && self.take(",") {
            variables.push(self.parameter()?);
        }
        self.expect(":", &example)?;
        let mut term = body(self)?;
        // In `exists x, y in SET` both range over SET. Under `pi`, a bare name finds its own set.
        let mut shared: Option<Term> = None;
        for Parameter { name, set } in variables.into_iter().rev() {
            let set = match set.or(shared) {
                Some(set) => set,
                None if binder == Binder::Pi => self.operator(O::Any, vec![], name.span)?,
                None => {
                    return Err(Kind::Syntax.at(
                        name.span,
                        &format!("'{}' needs a set to range over", name.text),
                        &format!("Write it like this: {example}"),
                    ));
                }
            };
            shared = (binder != Binder::Pi).then(|| set.clone());
            term = self.term(Form::Bind(binder, name), vec![set, term], keyword.span)?;
        }
        Ok(term)
    }

    pub fn program(&mut self) -> Result<Term> {
        self.nested(|parser| parser.joined("|", O::Choice, Parser::sequence))
    }

    fn sequence(&mut self) -> Result<Term> {
        self.joined(";", O::Sequence, Parser::deed)
    }

    fn joined(
        &mut self,
        sign: &str,
        operator: O,
        part: fn(&mut Parser) -> Result<Term>,
    ) -> Result<Term> {
        let start = self.peek().span;
        let mut parts = vec![part(self)?];
        while self.take(sign) && !(sign == ";" && self.sees_end_of_program()) {
            parts.push(part(self)?);
        }
        if parts.len() == 1 { Ok(parts.remove(0)) } else { self.operator(operator, parts, start) }
    }

    /// Lets a `;` stand after the last deed, as programmers are used to.
    fn sees_end_of_program(&self) -> bool {
        self.peek().lexeme == Lexeme::End
            || self.sees("}")
            || STATEMENTS.iter().any(|word| self.sees_program_keyword(word))
    }

    fn deed(&mut self) -> Result<Term> {
        let start = self.peek().span;
        if self.take("(") {
            let inner = self.program()?;
            self.close(")", start)?;
            return Ok(Term { span: self.since(start), ..inner });
        }
        if self.sees_program_keyword("pi")
            || (self.sees("pi") && ["in", ",", ":"].iter().any(|next| self.sees_at(2, next)))
        {
            return self.binders(Binder::Pi, Parser::program);
        }
        let keywords = [
            ("test", O::Test),
            ("if", O::Branch),
            ("gamble", O::Gamble),
            ("while", O::While),
            ("repeat", O::Repeat),
        ];
        let Some(&(_, operator)) =
            keywords.iter().find(|(word, _)| self.sees_program_keyword(word))
        else {
            if self.peek().lexeme != Lexeme::Word || self.sees_end_of_program() {
                return Err(self.wanted("an action", "do advance(1); sense(11)"));
            }
            return self.call();
        };
        self.advance();
        let mut args = vec![self.expression()?];
        if operator != O::Test {
            args.push(self.block()?);
        }
        if matches!(operator, O::Branch | O::Gamble) {
            args.push(match self.take("else") {
                true if self.sees("if") => self.nested(Parser::deed)?,
                true => self.block()?,
                false => self.nothing(start)?,
            });
        }
        self.operator(operator, args, start)
    }

    fn block(&mut self) -> Result<Term> {
        let start = self.peek().span;
        self.expect("{", "while position > 0 { advance(-1) }")?;
        let body = if self.sees("}") { self.nothing(start)? } else { self.program()? };
        self.close("}", start)?;
        Ok(body)
    }

    fn nothing(&self, start: Span) -> Result<Term> {
        self.operator(O::Sequence, vec![], start)
    }
}
