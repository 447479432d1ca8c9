//! Parses programs, which the paper calls complex actions.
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

use super::diagnostic::{Result, Span};
use super::lexer::{Lexeme, STATEMENTS};
use super::parser::Parser;
use super::term::{ParsedProgram, ParsedProgramKind};

impl Parser {
    pub fn program(&mut self) -> Result<ParsedProgram> {
        self.nested(|parser| {
            let start = parser.peek().span;
            let mut parts = vec![parser.sequence()?];
            while parser.take("|") {
                parts.push(parser.sequence()?);
            }
            parser.joined(parts, ParsedProgramKind::Choice, start)
        })
    }

    fn sequence(&mut self) -> Result<ParsedProgram> {
        let start = self.peek().span;
        let mut parts = vec![self.construct()?];
        // A `;` may stand after the last part, as programmers are used to.
        while self.take(";") && !self.sees_end_of_program() {
            parts.push(self.construct()?);
        }
        self.joined(parts, ParsedProgramKind::Sequence, start)
    }

    /// Joins several parts into one program with `join`. A single part is returned as it is.
    fn joined(
        &self,
        parts: Vec<ParsedProgram>,
        join: fn(Vec<ParsedProgram>) -> ParsedProgramKind,
        start: Span,
    ) -> Result<ParsedProgram> {
        match <[ParsedProgram; 1]>::try_from(parts) {
            Ok([only]) => Ok(only),
            Err(parts) => self.program_term(join(parts), start),
        }
    }

    fn sees_end_of_program(&self) -> bool {
        self.peek().lexeme == Lexeme::End
            || self.sees("}")
            || STATEMENTS.iter().any(|word| self.sees_program_keyword(word))
    }

    fn construct(&mut self) -> Result<ParsedProgram> {
        let start = self.peek().span;
        if self.take("(") {
            let inner = self.program()?;
            self.close(")", start)?;
            return Ok(ParsedProgram { span: self.since(start), ..inner });
        }

        if self.sees_program_keyword("pi") || (self.sees("pi") && self.sees_binding_next()) {
            return self.pi();
        }

        let kind = if self.take_program_keyword("test") {
            ParsedProgramKind::Test(self.expression()?)
        } else if self.take_program_keyword("if") {
            let condition = self.expression()?;
            let then = self.block()?;
            ParsedProgramKind::If { condition, then, otherwise: self.else_branch(start)? }
        } else if self.take_program_keyword("gamble") {
            let claim = self.expression()?;
            let then = self.block()?;
            ParsedProgramKind::Gamble { claim, then, otherwise: self.else_branch(start)? }
        } else if self.take_program_keyword("while") {
            ParsedProgramKind::While { condition: self.expression()?, body: self.block()? }
        } else if self.take_program_keyword("repeat") {
            ParsedProgramKind::Repeat { count: self.expression()?, body: self.block()? }
        } else if self.take_program_keyword("for") {
            const EXAMPLE: &str = "for z in [11, 11, 9] { sense(z) }";
            let variable = self.name(EXAMPLE)?;
            self.expect("in", EXAMPLE)?;
            ParsedProgramKind::For { variable, list: self.operand()?, body: self.block()? }
        } else if self.take_program_keyword("plan") {
            self.plan()?
        } else if self.peek().lexeme == Lexeme::Word && !self.sees_end_of_program() {
            ParsedProgramKind::Apply(self.application()?)
        } else {
            return Err(self.expected_error("an action", "do advance(1); sense(11)"));
        };
        self.program_term(kind, start)
    }

    fn plan(&mut self) -> Result<ParsedProgramKind> {
        const EXAMPLE: &str = "plan 5 { listen, open(left), open(right) }";
        let horizon = self.expression()?;
        let discount = self.take("discount").then(|| self.expression()).transpose()?;
        let until = self.take("until").then(|| self.expression()).transpose()?;

        self.expect("{", EXAMPLE)?;
        if self.sees("}") {
            return Err(self.expected_error("a choice", EXAMPLE));
        }
        Ok(ParsedProgramKind::Plan {
            horizon,
            discount,
            until,
            choices: self.list("}", Parser::program)?,
        })
    }

    /// Parses `pi` over one or more variables into one nested program for each variable.
    fn pi(&mut self) -> Result<ParsedProgram> {
        let keyword = self.advance();
        let variables = self.bindings(&format!("{} x in 0..9: …", keyword.text))?;
        let body = self.program()?;
        variables.into_iter().rev().try_fold(body, |body, variable| {
            self.program_term(ParsedProgramKind::Pi { variable, body }, keyword.span)
        })
    }

    /// Parses the `else` of the construct that began at `start`. With no `else`, the result is the
    /// empty program.
    fn else_branch(&mut self, start: Span) -> Result<ParsedProgram> {
        if !self.take("else") {
            self.empty_program(start)
        } else if self.sees("if") {
            self.nested(Parser::construct)
        } else {
            self.block()
        }
    }

    fn block(&mut self) -> Result<ParsedProgram> {
        let start = self.peek().span;
        self.expect("{", "while position > 0 { advance(-1) }")?;
        let body = if self.sees("}") { self.empty_program(start)? } else { self.program()? };
        self.close("}", start)?;
        Ok(body)
    }

    fn empty_program(&self, start: Span) -> Result<ParsedProgram> {
        self.program_term(ParsedProgramKind::Sequence(vec![]), start)
    }
}
