//! Checks the statements of a script.

use super::builtin::{WHOLE_QUESTIONS, about_k};
use super::checker::{Checker, exactly};
use super::types::Type;
use crate::syntax::{Command, Result, Term, TermKind};
use crate::theory::question::{Presentation, Question};
use crate::theory::script::StatementKind;
use crate::theory::tree::Epistemic;

impl Checker<'_> {
    pub fn command(&mut self, command: &Command) -> Result<StatementKind> {
        Ok(match command {
            Command::Do { program, observing } => {
                StatementKind::Do { program: self.program(program)?, observing: observing.clone() }
            }
            Command::Show(term) => StatementKind::Show(self.question(term)?),
            Command::Expect(term) => StatementKind::Expect(self.claim(term)?.into()),
            Command::Seed(term) => StatementKind::Seed(self.value(term, Type::Number)?.into()),
            Command::Note { heading, body } => {
                StatementKind::Note { heading: heading.clone(), body: self.prose(body)? }
            }
            Command::Ask { label, question } => {
                StatementKind::Ask { label: label.clone(), question: self.question(question)? }
            }
            Command::Quiz(quiz) => StatementKind::Quiz(self.exercise(quiz)?),
            Command::Cue(cue) => StatementKind::Cue(self.cue(cue)?),
            Command::WhatIf { from, program } => {
                StatementKind::WhatIf { from: *from, program: self.program(program)? }
            }
        })
    }

    /// A whole question, which may be `values(…)`, `distribution(…)` or `decimal(…)`.
    pub fn question(&mut self, term: &Term) -> Result<Question> {
        let any = self.fresh();
        if let TermKind::Apply(application) = &*term.kind
            && self.names.values.find(&application.name.text).is_none()
            && let Some((_, presentation)) = WHOLE_QUESTIONS
                .into_iter()
                .find(|(word, _)| word.eq_ignore_ascii_case(&application.name.text))
        {
            let ([inner], span) = (exactly(application)?, term.span);
            let expr = match presentation {
                Presentation::Values => {
                    about_k(Epistemic::Values(self.value(inner, any)?), None, span)?
                }
                Presentation::Distribution => {
                    about_k(Epistemic::Distribution(self.value(inner, any)?), None, span)?
                }
                Presentation::Decimal | Presentation::Plain => self.value(inner, Type::Number)?,
            };
            return Ok(Question { expr, presentation, span });
        }
        Ok(self.value(term, any)?.into())
    }
}
