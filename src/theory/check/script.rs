//! Checks the statements of a script.

use super::checker::{Checker, exactly};
use super::types::Type;
use crate::syntax::{Command, Fragment, Result, Term, TermKind};
use crate::theory::script::{Presentation, Question, StatementKind};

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
                answer: self.question(answer)?,
            },
            Command::WhatIf { from, program } => {
                StatementKind::WhatIf { from: *from, program: self.program(program)? }
            }
        })
    }

    /// A whole question, which may be `values(…)` or `decimal(…)`.
    pub fn question(&mut self, term: &Term) -> Result<Question> {
        let any = self.fresh();
        let presentations = [
            ("values", Presentation::Values, any),
            ("decimal", Presentation::Decimal, Type::Number),
        ];
        if let TermKind::Apply(application) = &*term.kind
            && self.names.values.find(&application.name.text).is_none()
            && let Some((_, presentation, wanted)) = presentations
                .into_iter()
                .find(|(word, ..)| word.eq_ignore_ascii_case(&application.name.text))
        {
            let [inner] = exactly(application)?;
            return Ok(Question {
                expr: self.value(inner, wanted)?,
                presentation,
                span: term.span,
            });
        }
        Ok(self.value(term, any)?.into())
    }

    fn text(&mut self, fragments: &[Fragment<Term>]) -> Result<Vec<Fragment<Question>>> {
        let check = |fragment: &Fragment<Term>| match fragment {
            Fragment::Words(words) => Ok(Fragment::Words(words.clone())),
            Fragment::Hole(term) => self.question(term).map(Fragment::Hole),
        };
        fragments.iter().map(check).collect()
    }
}
