//! From text to a theory, a script, or one question.

use super::check::Checker;
use super::scope::{Meaning, Type};
use super::{Expr, Theory, Value, declare};
use crate::syntax::{self, Command, Kind, Piece, Result, Span, Term};

/// Checked statements, each with its place.
pub type Script = Vec<(Command<Expr>, Span)>;

/// Parses and checks a whole scenario.
pub fn compile(source: &str) -> Result<(Theory, Script)> {
    let file = syntax::parse(source, 0, &[])?;
    let theory = declare::theory(&file.declarations)?;
    let script = theory.check_script(&file.script)?;
    Ok((theory, script))
}

impl Command<Expr> {
    pub fn expressions(&self) -> Vec<&Expr> {
        let (pieces, last): (&[Piece<Expr>], _) = match self {
            Command::Note { body, .. } => (body, None),
            Command::Quiz { prompt, answer, .. } => (prompt, Some(answer)),
            Command::Do { program: expr, .. } | Command::WhatIf { program: expr, .. } => {
                (&[], Some(expr))
            }
            Command::Show(expr)
            | Command::Expect(expr)
            | Command::Seed(expr)
            | Command::Ask(expr) => (&[], Some(expr)),
        };
        let holes = pieces
            .iter()
            .filter_map(|piece| if let Piece::Hole(expr) = piece { Some(expr) } else { None });
        holes.chain(last).collect()
    }
}

impl Theory {
    /// More script for this theory. Spans start at `offset`.
    pub fn script(&self, text: &str, offset: usize) -> Result<Script> {
        let file = syntax::parse(text, offset, &self.scope.declared())?;
        if !file.declarations.is_empty() {
            return Err(Kind::Syntax.at(
                Span::new(offset, offset),
                "A step cannot declare anything",
                "Put declarations in the scenario.",
            ));
        }
        self.check_script(&file.script)
    }

    /// One question about this theory. Spans start at `offset`.
    pub fn question(&self, text: &str, offset: usize) -> Result<Expr> {
        let term = syntax::parse_query(text, offset, &self.scope.declared())?;
        let expr = Checker::within(&self.scope).question(&term)?;
        self.check_pi(&expr)?;
        Ok(expr)
    }

    fn check_script(&self, commands: &[(Command<Term>, Span)]) -> Result<Script> {
        let mut checker = Checker::within(&self.scope);
        let mut script = Vec::new();
        for (command, span) in commands {
            let command = checker.command(command)?;
            command.expressions().into_iter().try_for_each(|expr| self.check_pi(expr))?;
            script.push((command, *span));
        }
        Ok(script)
    }

    /// For each parameter of an action or a procedure: all its values, or none if it is a number.
    pub fn parameter_choices(&self, name: &str) -> Vec<Vec<Value>> {
        let Some(at) = self.scope.find(name, true) else { return vec![] };
        let choices = |kind: &Type| match self.scope.resolve(*kind) {
            Type::Bool => vec![Value::Bool(true), Value::Bool(false)],
            Type::Sort(sort) => self.scope.sorts[sort].1.clone().map(Value::Member).collect(),
            _ => vec![],
        };
        self.scope.entries[at].parameters.iter().map(choices).collect()
    }

    pub fn fluent_type(&self, fluent: usize) -> Type {
        let entry =
            self.scope.entries.iter().find(|entry| entry.meaning == Meaning::Fluent(fluent));
        entry.map_or(Type::Bool, |entry| self.scope.resolve(entry.result))
    }

    /// A variable name like `wanted` that hides nothing.
    pub fn unused_name(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.scope.find(&name, false).is_some() {
            name.push('_');
        }
        name
    }
}

impl Checker<'_> {
    fn command(&mut self, command: &Command<Term>) -> Result<Command<Expr>> {
        Ok(match command {
            Command::Do { program, observing } => {
                Command::Do { program: self.program(program)?, observing: observing.clone() }
            }
            Command::Show(term) => Command::Show(self.question(term)?),
            Command::Expect(term) => Command::Expect(self.value(term, Type::Bool)?),
            Command::Seed(term) => Command::Seed(self.value(term, Type::Number)?),
            Command::Note { heading, body } => {
                Command::Note { heading: heading.clone(), body: self.pieces(body)? }
            }
            Command::Ask(term) => Command::Ask(self.question(term)?),
            Command::Quiz { next, prompt, answer } => Command::Quiz {
                next: *next,
                prompt: self.pieces(prompt)?,
                answer: self.question(answer)?,
            },
            Command::WhatIf { from, program } => {
                Command::WhatIf { from: *from, program: self.program(program)? }
            }
        })
    }

    fn pieces(&mut self, pieces: &[Piece<Term>]) -> Result<Vec<Piece<Expr>>> {
        let piece = |piece: &Piece<Term>| match piece {
            Piece::Words(words) => Ok(Piece::Words(words.clone())),
            Piece::Hole(term) => self.question(term).map(Piece::Hole),
        };
        pieces.iter().map(piece).collect()
    }
}
