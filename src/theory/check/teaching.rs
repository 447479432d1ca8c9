//! Checks prose, quizzes, and cues for the stage.

use super::checker::Checker;
use super::names::{ProgramMeaning, ValueMeaning};
use super::types::Type;
use crate::syntax::{
    AxiomName, CueTerm, Fragment, Goal, Kind, Name, Pointee, QuizTerm, Result, Term,
};
use crate::theory::question::{Presentation, Question};
use crate::theory::teaching::{
    Challenge, Cue, Exercise, NoiseCue, Phrase, QuizOption, Referent, Topic,
};
use crate::theory::tree::Expr;

impl Checker<'_> {
    pub(super) fn prose(&mut self, fragments: &[Fragment]) -> Result<Vec<Phrase>> {
        let check = |fragment: &Fragment| {
            Ok(match fragment {
                Fragment::Words(words) => Phrase::Words(words.clone()),
                Fragment::Hole(term) => Phrase::Hole(self.question(term)?),
                Fragment::Styled(style, inner) => Phrase::Styled(style.clone(), self.prose(inner)?),
                Fragment::Mathematics(layout, inner) => {
                    Phrase::Mathematics(*layout, self.prose(inner)?)
                }
                Fragment::Break => Phrase::Break,
                Fragment::Pointer(phrase, pointee) => {
                    Phrase::Pointer(self.prose(phrase)?, self.referent(pointee)?)
                }
            })
        };
        fragments.iter().map(check).collect()
    }

    fn referent(&mut self, pointee: &Pointee) -> Result<Referent> {
        Ok(match pointee {
            Pointee::States(claims) => Referent::States(
                claims.iter().map(|claim| self.present(claim)).collect::<Result<_>>()?,
            ),
            Pointee::Actual => Referent::Actual,
            Pointee::Moment(moment) => Referent::Moment(*moment),
            Pointee::Axiom(name) => Referent::Axiom(self.topic(name)?),
        })
    }

    /// A claim about one state alone.
    fn present(&mut self, term: &Term) -> Result<Expr> {
        let claim = self.claim(term)?;
        if claim.reads.past || claim.reads.belief {
            let cause = "Only the present values of fluents can be pointed at";
            let remedy =
                "For a history, give a claim for each moment: position = 11 then position = 12.";
            return Err(Kind::Type.at(term.span, cause, remedy));
        }
        Ok(claim)
    }

    pub(super) fn topic(&self, name: &AxiomName) -> Result<Topic> {
        Ok(match name {
            AxiomName::Poss(action) => Topic::Poss(self.primitive(action)?),
            AxiomName::Oi(action) => Topic::Oi(self.primitive(action)?),
            AxiomName::Likelihood(action) => Topic::Likelihood(self.primitive(action)?),
            AxiomName::Effect(name) => match self
                .names
                .values
                .find(&name.text)
                .map(|found| found.meaning)
            {
                Some(ValueMeaning::Fluent(fluent)) => Topic::Effect(fluent),
                _ => {
                    let cause = format!("'{}' has no successor-state axiom", name.text);
                    return Err(Kind::Name.at(name.span, &cause, "Name a fluent after 'effect'."));
                }
            },
            AxiomName::K => Topic::K,
            AxiomName::Frame => Topic::Frame,
            AxiomName::P => Topic::P,
        })
    }

    fn primitive(&self, name: &Name) -> Result<usize> {
        match self.names.programs.find(&name.text).ok_or_else(|| self.unknown_action(name))?.meaning
        {
            ProgramMeaning::Action(action) => Ok(action),
            ProgramMeaning::Procedure(_) => {
                let cause =
                    format!("'{}' is a procedure, so it has no axiom of its own", name.text);
                Err(Kind::Type.at(name.span, &cause, "Name one of the actions in it."))
            }
        }
    }

    pub(super) fn exercise(&mut self, quiz: &QuizTerm) -> Result<Exercise> {
        let prompt = self.prose(&quiz.prompt)?;
        let challenge = match &quiz.goal {
            Goal::Value(answer, mistakes) => {
                Challenge::Value(self.answer(answer)?, self.mistakes(mistakes, Checker::answer)?)
            }
            Goal::Point(claim, mistakes) => {
                Challenge::Point(self.present(claim)?, self.mistakes(mistakes, Checker::present)?)
            }
            Goal::Choose(written) => {
                let mut options = Vec::new();
                for option in written {
                    let (text, feedback) =
                        (self.prose(&option.text)?, self.prose(&option.feedback)?);
                    options.push(QuizOption { is_right: option.is_right, text, feedback });
                }
                Challenge::Choose(options)
            }
        };
        let (hint, working) = (self.prose(&quiz.hint)?, self.prose(&quiz.working)?);
        Ok(Exercise { next: quiz.next, prompt, challenge, hint, working })
    }

    fn mistakes<T>(
        &mut self,
        written: &[(Term, Vec<Fragment>)],
        check: fn(&mut Self, &Term) -> Result<T>,
    ) -> Result<Vec<(T, Vec<Phrase>)>> {
        written
            .iter()
            .map(|(wrong, feedback)| Ok((check(self, wrong)?, self.prose(feedback)?)))
            .collect()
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

    pub(super) fn cue(&mut self, cue: &CueTerm) -> Result<Cue> {
        Ok(match cue {
            CueTerm::Stage(view, program) => Cue::Stage(
                *view,
                program.as_ref().map(|program| self.program(program)).transpose()?,
            ),
            CueTerm::Particles { count, seed } => Cue::Particles {
                count: self.fixed_number(count, "A number of particles")?,
                seed: self.fixed_number(seed, "A seed")?,
            },
            CueTerm::Reveal(panels) => Cue::Reveal(panels.clone()),
            CueTerm::Axioms(names) => {
                Cue::Axioms(names.iter().map(|name| self.topic(name)).collect::<Result<_>>()?)
            }
            CueTerm::Noise { heading, variable, errors, height, labels } => {
                let kind = self.fresh();
                let errors = self.series(errors, kind)?;
                self.variables.push((variable.text.clone(), kind));
                let height = self.value(height, Type::Number)?;
                self.variables.pop();
                if !(errors.reads | height.reads).nothing() {
                    let cause = "A chart of noise cannot depend on a fluent or on the agent";
                    let remedy = "Give each case a 'noise' statement of its own.";
                    return Err(Kind::Type.at(errors.span.to(height.span), cause, remedy));
                }
                Cue::Noise(NoiseCue {
                    heading: heading.clone(),
                    errors,
                    height,
                    labels: labels.clone(),
                })
            }
        })
    }
}
