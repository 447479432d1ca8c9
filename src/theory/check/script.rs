//! Checks the statements of a script.

use super::builtin::{WHOLE_QUESTIONS, about_k};
use super::checker::{Checker, exactly};
use super::types::Type;
use crate::syntax::{Command, Fragment, Kind, Result, Term, TermKind};
use crate::theory::script::{Presentation, Question, StatementKind};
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
                StatementKind::Note { heading: heading.clone(), body: self.text(body)? }
            }
            Command::Ask(term) => StatementKind::Ask(self.question(term)?),
            Command::Quiz { next, prompt, answer } => StatementKind::Quiz {
                next: *next,
                prompt: self.text(prompt)?,
                answer: self.answer(answer)?,
            },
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

    /// A question that a student can answer in one field.
    fn answer(&mut self, term: &Term) -> Result<Question> {
        let question = self.question(term)?;
        if question.presentation == Presentation::Distribution {
            let cause = "A quiz cannot ask for a whole distribution";
            return Err(Kind::Type.at(term.span, cause, "Ask for Bel of one value."));
        }
        Ok(question)
    }

    fn text(&mut self, fragments: &[Fragment<Term>]) -> Result<Vec<Fragment<Question>>> {
        let check = |fragment: &Fragment<Term>| match fragment {
            Fragment::Words(words) => Ok(Fragment::Words(words.clone())),
            Fragment::Hole(term) => self.question(term).map(Fragment::Hole),
        };
        fragments.iter().map(check).collect()
    }
}
