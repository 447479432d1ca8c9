//! Checks the statements of a script.

use super::builtin::{WHOLE_QUESTIONS, epistemic_expr};
use super::checker::{Checker, exactly};
use super::types::Type;
use crate::syntax::{ParsedTerm, ParsedTermKind, Result, ScriptCommand};
use crate::theory::question::{AnswerFormat, TopLevelQuestion};
use crate::theory::script::StatementKind;
use crate::theory::tree::EpistemicExprKind;

impl Checker<'_> {
    pub fn command(&mut self, command: &ScriptCommand) -> Result<StatementKind> {
        Ok(match command {
            ScriptCommand::Do { program, observing } => {
                StatementKind::Do { program: self.program(program)?, observing: observing.clone() }
            }
            ScriptCommand::Show(term) => StatementKind::Show(self.question(term)?),
            ScriptCommand::Expect(term) => StatementKind::Expect(self.claim(term)?.into()),
            ScriptCommand::Seed(term) => {
                StatementKind::Seed(self.value(term, Type::Number)?.into())
            }
            ScriptCommand::Note { heading, body } => {
                StatementKind::Note { heading: heading.clone(), body: self.prose(body)? }
            }
            ScriptCommand::Ask { label, question } => {
                StatementKind::Ask { label: label.clone(), question: self.question(question)? }
            }
            ScriptCommand::Quiz(quiz) => StatementKind::Quiz(self.exercise(quiz)?),
            ScriptCommand::ViewDirective(directive) => {
                StatementKind::ViewDirective(self.view_directive(directive)?)
            }
            ScriptCommand::WhatIf { from, program } => {
                StatementKind::WhatIf { from: *from, program: self.program(program)? }
            }
        })
    }

    /// Checks a whole question, which may be one of the [`WHOLE_QUESTIONS`], such as `values(…)`.
    pub fn question(&mut self, term: &ParsedTerm) -> Result<TopLevelQuestion> {
        let any_type = self.fresh();
        if let ParsedTermKind::Apply(application) = &*term.kind
            && self.names.values.find(&application.name.text).is_none()
            && let Some((_, presentation)) = WHOLE_QUESTIONS
                .into_iter()
                .find(|(word, _)| word.eq_ignore_ascii_case(&application.name.text))
        {
            let [inner] = exactly(application)?;
            let span = term.span;
            let expr = match presentation {
                AnswerFormat::Values => epistemic_expr(
                    EpistemicExprKind::Values(self.value(inner, any_type)?),
                    None,
                    span,
                )?,
                AnswerFormat::Distribution | AnswerFormat::MostLikely => epistemic_expr(
                    EpistemicExprKind::Distribution(self.value(inner, any_type)?),
                    None,
                    span,
                )?,
                AnswerFormat::Decimal | AnswerFormat::Plain => self.value(inner, Type::Number)?,
            };
            return Ok(TopLevelQuestion { expr, presentation, span });
        }
        Ok(self.value(term, any_type)?.into())
    }
}
