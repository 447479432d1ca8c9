//! Checks prose, quizzes and view directives.

use super::checker::Checker;
use super::names::{ProgramSymbol, ValueSymbol};
use super::types::Type;
use crate::syntax::{
    AxiomName, Kind, Name, ParsedHighlightTarget, ParsedProseFragment, ParsedQuiz, ParsedQuizGoal,
    ParsedTerm, ParsedViewDirective, ParsedWrongAnswer, Result,
};
use crate::theory::question::{AnswerFormat, TopLevelQuestion};
use crate::theory::teaching::{
    AxiomId, CheckedProseFragment, CheckedQuiz, CheckedQuizKind, HighlightTarget,
    NoiseChartDirective, QuizOption, ViewDirective,
};
use crate::theory::tree::Expr;

impl Checker<'_> {
    pub(super) fn prose(
        &mut self,
        fragments: &[ParsedProseFragment],
    ) -> Result<Vec<CheckedProseFragment>> {
        let check = |fragment: &ParsedProseFragment| {
            Ok(match fragment {
                ParsedProseFragment::Words(words) => CheckedProseFragment::Words(words.clone()),
                ParsedProseFragment::Hole(term) => CheckedProseFragment::Hole(self.question(term)?),
                ParsedProseFragment::Styled(style, inner) => {
                    CheckedProseFragment::Styled(style.clone(), self.prose(inner)?)
                }
                ParsedProseFragment::Mathematics(layout, inner) => {
                    CheckedProseFragment::Mathematics(*layout, self.prose(inner)?)
                }
                ParsedProseFragment::Break(kind) => CheckedProseFragment::Break(*kind),
                ParsedProseFragment::Pointer(phrase, highlight) => CheckedProseFragment::Pointer(
                    self.prose(phrase)?,
                    self.highlight_target(highlight)?,
                ),
            })
        };
        fragments.iter().map(check).collect()
    }

    fn highlight_target(&mut self, highlight: &ParsedHighlightTarget) -> Result<HighlightTarget> {
        Ok(match highlight {
            ParsedHighlightTarget::States(claims) => HighlightTarget::States(
                claims.iter().map(|claim| self.present_claim(claim)).collect::<Result<_>>()?,
            ),
            ParsedHighlightTarget::Actual => HighlightTarget::Actual,
            ParsedHighlightTarget::Moment(moment) => HighlightTarget::Moment(*moment),
            ParsedHighlightTarget::Axiom(name) => HighlightTarget::Axiom(self.axiom_id(name)?),
            ParsedHighlightTarget::Clause(clause) => HighlightTarget::Clause(*clause),
        })
    }

    /// Checks a claim about one state alone, which reads neither belief nor the past.
    fn present_claim(&mut self, term: &ParsedTerm) -> Result<Expr> {
        let claim = self.claim(term)?;
        if claim.reads.past || claim.reads.belief {
            let cause = "Only the present values of fluents can be pointed at";
            let remedy =
                "For a history, give a claim for each moment: position = 11 then position = 12.";
            return Err(Kind::Type.at(term.span, cause, remedy));
        }
        Ok(claim)
    }

    /// Resolves the name of an axiom.
    pub(super) fn axiom_id(&self, name: &AxiomName) -> Result<AxiomId> {
        Ok(match name {
            AxiomName::Poss(action) => AxiomId::Poss(self.primitive_action(action)?),
            AxiomName::Oi(action) => AxiomId::Oi(self.primitive_action(action)?),
            AxiomName::Likelihood(action) => AxiomId::Likelihood(self.primitive_action(action)?),
            AxiomName::Effect(name) => {
                let meaning = self.names.values.find(&name.text).map(|found| found.meaning);
                let Some(ValueSymbol::Fluent(fluent)) = meaning else {
                    let cause = format!("'{}' has no successor-state axiom", name.text);
                    return Err(Kind::Name.at(name.span, &cause, "Name a fluent after 'effect'."));
                };
                AxiomId::Effect(fluent)
            }
            AxiomName::K => AxiomId::K,
            AxiomName::Frame => AxiomId::Frame,
            AxiomName::P => AxiomId::P,
        })
    }

    /// The number of the primitive action called `name`.
    pub(super) fn primitive_action(&self, name: &Name) -> Result<usize> {
        let found =
            self.names.programs.find(&name.text).ok_or_else(|| self.unknown_action(name))?;
        match found.meaning {
            ProgramSymbol::Action(action) => Ok(action),
            ProgramSymbol::Procedure(_) => {
                let cause =
                    format!("'{}' is a procedure, so it has no axiom of its own", name.text);
                Err(Kind::Type.at(name.span, &cause, "Name one of the actions in it."))
            }
        }
    }

    pub(super) fn exercise(&mut self, quiz: &ParsedQuiz) -> Result<CheckedQuiz> {
        let prompt = self.prose(&quiz.prompt)?;
        let goal = match &quiz.goal {
            ParsedQuizGoal::Value(answer, wrong_answers) => CheckedQuizKind::Value(
                self.answer(answer)?,
                self.wrong_answers(wrong_answers, Checker::answer)?,
            ),
            ParsedQuizGoal::Point(claim, wrong_answers) => CheckedQuizKind::Point(
                self.present_claim(claim)?,
                self.wrong_answers(wrong_answers, Checker::present_claim)?,
            ),
            ParsedQuizGoal::Choose(written) => {
                let mut options = Vec::new();
                for option in written {
                    let text = self.prose(&option.text)?;
                    let feedback = self.prose(&option.feedback)?;
                    let condition =
                        option.condition.as_ref().map(|claim| self.claim(claim)).transpose()?;
                    options.push(QuizOption {
                        is_right: option.is_right,
                        condition,
                        text,
                        feedback,
                    });
                }
                CheckedQuizKind::Choose(options)
            }
        };

        let hint = self.prose(&quiz.hint)?;
        let working = self.prose(&quiz.working)?;
        Ok(CheckedQuiz { next: quiz.next, prompt, goal, hint, working })
    }

    /// Checks each wrong answer with `check`, and its feedback as prose.
    fn wrong_answers<T>(
        &mut self,
        written: &[ParsedWrongAnswer],
        check: fn(&mut Self, &ParsedTerm) -> Result<T>,
    ) -> Result<Vec<(T, Vec<CheckedProseFragment>)>> {
        written
            .iter()
            .map(|wrong| Ok((check(self, &wrong.answer)?, self.prose(&wrong.feedback)?)))
            .collect()
    }

    /// Checks a question that a student can answer in one field.
    fn answer(&mut self, term: &ParsedTerm) -> Result<TopLevelQuestion> {
        let question = self.question(term)?;
        if question.presentation == AnswerFormat::Distribution {
            let cause = "A quiz cannot ask for a whole distribution";
            return Err(Kind::Type.at(term.span, cause, "Ask for Bel of one value."));
        }
        if question.presentation == AnswerFormat::MostLikely {
            let cause = "A quiz cannot ask for most_likely(…), whose answer has two parts";
            let remedy = "Ask for the value alone, as in argmax t in 1..5: bel(position = t).";
            return Err(Kind::Type.at(term.span, cause, remedy));
        }
        Ok(question)
    }

    pub(super) fn view_directive(
        &mut self,
        directive: &ParsedViewDirective,
    ) -> Result<ViewDirective> {
        Ok(match directive {
            ParsedViewDirective::Stage(view, program) => ViewDirective::Stage(
                *view,
                program.as_ref().map(|program| self.program(program)).transpose()?,
            ),
            ParsedViewDirective::Particles { count, seed } => ViewDirective::Particles {
                count: self.fixed_number(count, "A number of particles")?,
                seed: self.fixed_number(seed, "A seed")?,
            },
            ParsedViewDirective::BarsAt(stage) => ViewDirective::BarsAt(*stage),
            ParsedViewDirective::Reveal(panels) => ViewDirective::Reveal(panels.clone()),
            ParsedViewDirective::Axioms(names) => ViewDirective::Axioms(
                names.iter().map(|name| self.axiom_id(name)).collect::<Result<_>>()?,
            ),
            ParsedViewDirective::Noise { heading, variable, errors, height, labels } => {
                let ty = self.fresh();
                let errors = self.iterable(errors, ty)?;
                self.push_variable(variable.text.clone(), ty);
                let height = self.value(height, Type::Number)?;
                self.variables.pop();

                if !(errors.reads | height.reads).nothing() {
                    let cause = "A chart of noise cannot depend on a fluent or on the agent";
                    let remedy = "Give each case a 'noise' statement of its own.";
                    return Err(Kind::Type.at(errors.span.to(height.span), cause, remedy));
                }
                ViewDirective::Noise(NoiseChartDirective {
                    heading: heading.clone(),
                    errors,
                    height,
                    labels: labels.clone(),
                })
            }
        })
    }
}
