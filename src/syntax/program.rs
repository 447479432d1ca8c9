//! Programs.
//!
//! ```text
//! program     = sequence ("|" sequence)*
//! sequence    = construct (";" construct)*
//! construct   = application | "(" program ")" | "pi" bindings program | "test" expression
//!             | ("if" | "gamble") expression block ["else" (block | construct)]
//!             | ("while" | "repeat") expression block | "for" name "in" operand block
//!             | "plan" expression ["discount" expression] ["until" expression] "{" program,+ "}"
//! block       = "{" [program] "}"
//! ```

use super::cursor::Parser;
use super::diagnostic::{Result, Span};
use super::lexer::{Lexeme, STATEMENTS};
use super::term::{ProgramTerm, ProgramTermKind};

impl Parser {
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
        } else if self.take_program_keyword("for") {
            const EXAMPLE: &str = "for z in [11, 11, 9] { sense(z) }";
            let variable = self.name(EXAMPLE)?;
            self.expect("in", EXAMPLE)?;
            ProgramTermKind::For { variable, list: self.operand()?, body: self.block()? }
        } else if self.take_program_keyword("plan") {
            self.plan()?
        } else if self.peek().lexeme == Lexeme::Word && !self.sees_end_of_program() {
            ProgramTermKind::Apply(self.application()?)
        } else {
            return Err(self.wanted("an action", "do advance(1); sense(11)"));
        };
        self.program_term(kind, start)
    }

    fn plan(&mut self) -> Result<ProgramTermKind> {
        const EXAMPLE: &str = "plan 5 { listen, open(left), open(right) }";
        let horizon = self.expression()?;
        let discount = self.take("discount").then(|| self.expression()).transpose()?;
        let until = self.take("until").then(|| self.expression()).transpose()?;
        self.expect("{", EXAMPLE)?;
        if self.sees("}") {
            return Err(self.wanted("a choice", EXAMPLE));
        }
        Ok(ProgramTermKind::Plan {
            horizon,
            discount,
            until,
            choices: self.list("}", Parser::program)?,
        })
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
