//! Computes a quiz's correct answer, and the wrong answers that have feedback of their own.

use super::marking::QuestionMarkingFacts;
use super::mistakes::{common_wrong_answers, plain_question};
use crate::engine::{Answer, Belief, RunState};
use crate::number::Number;
use crate::run::bins::{AxisFluent, Bins, MOST_CARDS};
use crate::run::{EvaluatedProse, Timeline, caught, right_options};
use crate::syntax::Result;
use crate::theory::{
    AnswerFormat, CheckedProseFragment, CheckedQuiz, CheckedQuizKind, EpistemicExprKind,
    EpistemicOperator, Expr, ExprKind, TopLevelQuestion, Value,
};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The most columns that a quiz offers to point at.
const MAX_COLUMNS: usize = 200;

/// What to say to a student who gives a certain answer.
#[derive(Clone, Default)]
pub struct Feedback {
    pub text: EvaluatedProse,
    /// The text without this student's numbers. For a wrong answer, it names the mistake in the
    /// same words for the whole class.
    pub general: String,
}

impl<T: Into<String>> From<T> for Feedback {
    fn from(words: T) -> Feedback {
        let general = words.into();
        Feedback { text: general.as_str().into(), general }
    }
}

/// One of the answers to choose among.
pub struct AnswerOption {
    pub text: String,
    /// The text with its formulas as written, which a stored response may be.
    pub text_with_tex: String,
    /// The response that is stored when this option is chosen. It stays valid if the author rewords
    /// the option.
    pub response: String,
    pub is_right: bool,
    pub feedback: Feedback,
}

/// A wrong answer that has feedback of its own.
pub struct RecognisedMistake {
    pub answer: Answer,
    pub feedback: Feedback,
}

/// What a response is marked against.
pub enum CorrectAnswer {
    /// The student types the answer.
    Typed {
        answer: Answer,
        presentation: AnswerFormat,
        rules: QuestionMarkingFacts,
        /// Wrong answers that are recognised, each with its feedback.
        mistakes: Vec<RecognisedMistake>,
    },
    /// The student picks one of the author's options, or a column, card or square of the picture.
    Offered { offers: Vec<AnswerOption>, kind: AnswerOptionSource },
}

impl CorrectAnswer {
    /// The option that a response picks, if the quiz has options.
    pub fn option(&self, response: &str) -> Option<&AnswerOption> {
        let CorrectAnswer::Offered { offers, kind } = self else { return None };
        let columns =
            if let AnswerOptionSource::Squares { columns } = kind { &columns[..] } else { &[] };
        offers.iter().chain(columns).find(|offer| {
            offer.response == response || offer.text == response || offer.text_with_tex == response
        })
    }
}

/// Where a quiz's options come from.
pub enum AnswerOptionSource {
    /// Options that the author wrote.
    Options,
    /// Columns or cards of the main chart.
    Places,
    /// Squares of the map. A stored response may name one of `columns` instead, and is then marked
    /// as that column.
    Squares { columns: Vec<AnswerOption> },
}

/// A quiz's correct answer, with its hint and its worked explanation.
pub struct QuizSolution {
    pub correct: CorrectAnswer,
    pub hint: EvaluatedProse,
    pub working: EvaluatedProse,
}

/// Solves one quiz. The timeline must have followed the script past the quiz.
pub struct QuizSolver<'a> {
    pub timeline: &'a Timeline,
    pub exercise: &'a CheckedQuiz,
    /// The step that holds the quiz.
    pub step: usize,
    /// Whether the script has the map on the stage at that step.
    pub is_on_map: bool,
    /// The state that the quiz asks about: the one after `step`, or after the next step.
    pub then: RunState,
}

impl QuizSolver<'_> {
    /// Solves the quiz. `known` is its answer, if the timeline has computed that already.
    pub fn solve(&self, known: Option<Answer>) -> Result<QuizSolution> {
        let mut hint = self.fill(&self.exercise.hint)?;
        let working = self.fill(&self.exercise.working)?;

        let correct = match &self.exercise.goal {
            CheckedQuizKind::Value(question, listed) => {
                if hint.is_empty() && self.exercise.next {
                    hint = default_hint(question).map(EvaluatedProse::from).unwrap_or_default();
                }
                self.solve_typed(question, listed, known)?
            }
            CheckedQuizKind::Point(claim, mistakes) => self.solve_pointed(claim, mistakes)?,
            CheckedQuizKind::Choose(options) => {
                let verdicts = right_options(options, &self.timeline.engine, &self.then)?;
                let mut offers = Vec::new();
                for (option, is_right) in options.iter().zip(verdicts) {
                    let text = self.fill(&option.text)?;
                    offers.push(AnswerOption {
                        text: text.readable(),
                        text_with_tex: text.to_string(),
                        response: numbered_response(offers.len()),
                        is_right,
                        feedback: self.feedback(&option.feedback)?,
                    });
                }
                CorrectAnswer::Offered { offers, kind: AnswerOptionSource::Options }
            }
        };
        Ok(QuizSolution { correct, hint, working })
    }

    fn fill(&self, text: &[CheckedProseFragment]) -> Result<EvaluatedProse> {
        EvaluatedProse::fill(text, &self.timeline.engine, &self.then)
    }

    fn feedback(&self, text: &[CheckedProseFragment]) -> Result<Feedback> {
        Ok(Feedback { text: self.fill(text)?, general: EvaluatedProse::unfilled(text).readable() })
    }

    /// Solves a quiz whose answer is typed. `listed` holds the wrong answers that the author
    /// foresaw.
    fn solve_typed(
        &self,
        question: &TopLevelQuestion,
        listed: &[(TopLevelQuestion, Vec<CheckedProseFragment>)],
        known: Option<Answer>,
    ) -> Result<CorrectAnswer> {
        let answer = |question| self.timeline.engine.answer(question, &self.then);
        let correct = known.map_or_else(|| answer(question), Ok)?;

        let mut mistakes = Vec::new();
        for (wrong, feedback) in listed {
            mistakes.push(RecognisedMistake {
                answer: answer(wrong)?,
                feedback: self.feedback(feedback)?,
            });
        }

        let asked_step = self.step + usize::from(self.exercise.next);
        let common = common_wrong_answers(question, self.timeline, asked_step);
        // The quiz works without these, so an error in computing them is ignored.
        let common = caught(common)?.unwrap_or_default();
        mistakes.extend(common.into_iter().map(|wrong| RecognisedMistake {
            answer: wrong.answer,
            feedback: wrong.feedback.into(),
        }));

        let rules = QuestionMarkingFacts {
            is_uncertain: self.is_uncertain(question, &correct)?,
            declared_step: self.declared_step(question)?,
        };
        Ok(CorrectAnswer::Typed {
            answer: correct,
            presentation: question.presentation,
            rules,
            mistakes,
        })
    }

    /// Whether the question asks for a probability whose true value is not 1.
    fn is_uncertain(&self, question: &TopLevelQuestion, correct: &Answer) -> Result<bool> {
        let (Some(opposite), Answer::Value(Value::Number(correct))) =
            (question.expr.opposite_probability(), correct)
        else {
            return Ok(false);
        };
        if correct.is_exact() {
            return Ok(*correct < Number::ONE);
        }
        // 1 − 10⁻³⁰ is rounded to 1, but the probability of the opposite is not rounded to 0.
        let opposite = caught(self.timeline.engine.answer(&opposite.into(), &self.then))?;
        Ok(matches!(opposite, Ok(Answer::Value(Value::Number(rest))) if rest.is_positive()))
    }

    /// For `values(f)`, the spacing of `f`: the step of the chart's `cells` if they are declared
    /// and `f` is on the axis, or else the `d` in `fluent f starts in a..b step d`.
    fn declared_step(&self, question: &TopLevelQuestion) -> Result<Option<Number>> {
        let Some((EpistemicExprKind::Values(_), subject)) = plain_question(question) else {
            return Ok(None);
        };
        let ExprKind::Fluent(term) = &*subject.kind else { return Ok(None) };
        let engine = &self.timeline.engine;
        let theory = &engine.model().theory;

        let is_on_axis =
            AxisFluent::choose(engine, None)?.fluent(engine.model()) == Some(term.fluent);
        let cells = theory.hints.cells.as_ref().filter(|_| is_on_axis);
        let step = cells.unwrap_or(&theory.fluents[term.fluent].starts).written_step();
        let step = step.filter(|step| step.is_constant()).map(|step| engine.constant(step));
        Ok(step.transpose()?.and_then(|step| step.as_number().map(Number::abs)))
    }

    /// Solves a quiz that is answered by a click on the picture.
    fn solve_pointed(
        &self,
        claim: &Expr,
        mistakes: &[(Expr, Vec<CheckedProseFragment>)],
    ) -> Result<CorrectAnswer> {
        let engine = &self.timeline.engine;
        let beliefs = [
            self.timeline.snapshot(self.step)?.belief,
            self.timeline.snapshot(self.step.saturating_sub(1))?.belief,
        ];
        let worlds = beliefs.each_ref().map(|belief| &*belief.worlds);
        let bins = Bins::covering(
            engine.model(),
            &worlds,
            AxisFluent::choose(engine, None)?,
            MAX_COLUMNS,
            MOST_CARDS,
        );
        let places = self.bin_options(&bins, &beliefs, claim, mistakes)?;

        let squares = if self.is_on_map { self.timeline.map_squares(self.step)? } else { None };
        let Some(squares) = squares else {
            return Ok(CorrectAnswer::Offered { offers: places, kind: AnswerOptionSource::Places });
        };

        // Most of a map may be walls, so only the squares that K has, or has just lost, are listed.
        let [now, before] = worlds.map(|worlds| squares.tally(engine.model(), worlds));
        let all = self.bin_options(&Bins::Squares(squares), &beliefs, claim, mistakes)?;
        let in_play = all
            .into_iter()
            .enumerate()
            .filter(|(square, _)| now[*square].is_some() || before[*square].is_some());
        let offers = in_play.map(|(_, offer)| offer).collect();
        Ok(CorrectAnswer::Offered { offers, kind: AnswerOptionSource::Squares { columns: places } })
    }

    /// Makes one option for each bin. An option is right if `claim` holds in some state of its bin
    /// in either of `beliefs`, which are K at the quiz's step and K at the step before.
    fn bin_options(
        &self,
        bins: &Bins,
        beliefs: &[Rc<Belief>],
        claim: &Expr,
        mistakes: &[(Expr, Vec<CheckedProseFragment>)],
    ) -> Result<Vec<AnswerOption>> {
        let engine = &self.timeline.engine;
        let model = engine.model();
        let bins_where = |claim: &Expr| -> Result<BTreeSet<usize>> {
            let mut all = BTreeSet::new();
            for belief in beliefs {
                let states = engine.states_where(claim, belief)?.into_iter();
                all.extend(states.filter_map(|index| bins.of(model, &belief.worlds, index)));
            }
            Ok(all)
        };

        let right = bins_where(claim)?;
        let offer = |bin| {
            let text = bins.label(model, bin);
            let response =
                if matches!(bins, Bins::Cards(_)) { numbered_response(bin) } else { text.clone() };
            AnswerOption {
                text_with_tex: text.clone(),
                text,
                response,
                is_right: right.contains(&bin),
                feedback: Feedback::default(),
            }
        };
        let mut offers: Vec<AnswerOption> = (0..bins.len()).map(offer).collect();

        for (wrong, feedback) in mistakes.iter().rev() {
            for bin in bins_where(wrong)?.difference(&right) {
                offers[*bin].feedback = self.feedback(feedback)?;
            }
        }
        Ok(offers)
    }
}

/// The stored response for the option at an index: `#1` for the first.
fn numbered_response(place: usize) -> String {
    format!("#{}", place + 1)
}

/// The hint for a quiz about the next step whose author gave none.
fn default_hint(question: &TopLevelQuestion) -> Option<&'static str> {
    Some(match plain_question(question)?.0 {
        EpistemicExprKind::Claim(EpistemicOperator::Bel, _) => {
            "Multiply each belief by the likelihood of what happens there, add up those that end \
             in the same place, and divide by the total."
        }
        _ => "Leave the numbers aside. From each place in K, ask what the action could lead to.",
    })
}
