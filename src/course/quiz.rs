//! An author's questions, which mark themselves.

use super::marking::{Mark, mark};
use crate::engine::Answer;
use crate::run::{Run, Script, caught, no_next_step, words};
use crate::syntax::{Fragment, Result};
use crate::theory::{Presentation, Question, StatementKind, Theory, Value};
use borsh::{BorshDeserialize, BorshSerialize};

/// One quiz, with the student's response to it.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Quiz {
    /// Its place among all the scenario's quizzes.
    pub number: usize,
    pub prompt: String,
    /// The answers to choose among, or none if it is typed.
    pub choices: Vec<String>,
    pub hint: String,
    pub response: String,
    pub is_right: Option<bool>,
    pub feedback: String,
}

/// A quiz of the script, with its answer worked out.
struct Solved {
    step: usize,
    prompt: Vec<Fragment<Question>>,
    presentation: Presentation,
    truth: Result<Answer>,
}

/// The answers to a script's quizzes, wherever the student has gone since.
#[derive(Default)]
pub struct AnswerKey(Vec<Solved>);

impl AnswerKey {
    pub fn is_needed(script: &Script) -> bool {
        let mut statements = script.steps.iter().flat_map(|step| step.iter());
        statements.any(|statement| matches!(statement.kind, StatementKind::Quiz { .. }))
    }

    /// The run has followed its script to the end.
    pub fn work_out(run: &Run) -> Result<AnswerKey> {
        let (timeline, mut all) = (&run.timeline, Vec::new());
        for (step, statements) in run.script.steps.iter().enumerate() {
            for (place, statement) in statements.iter().enumerate() {
                let StatementKind::Quiz { next, prompt, answer } = &statement.kind else {
                    continue;
                };
                let truth = match timeline.steps[step].answers.get(&place) {
                    Some(truth) => truth.clone(),
                    None if *next && step == run.script.last() => Err(no_next_step(statement.span)),
                    None => {
                        let then = timeline.snapshot(step + usize::from(*next));
                        caught(then.and_then(|then| timeline.engine.answer(answer, &then)))?
                    }
                };
                all.push(Solved {
                    step,
                    prompt: prompt.clone(),
                    presentation: answer.presentation,
                    truth,
                });
            }
        }
        Ok(AnswerKey(all))
    }

    /// Each quiz with its number, and what was typed for it.
    fn with<'a>(
        &'a self,
        responses: &'a [String],
    ) -> impl Iterator<Item = (usize, &'a Solved, &'a str)> {
        let response = |number| responses.get(number).map_or("", String::as_str);
        self.0.iter().enumerate().map(move |(number, solved)| (number, solved, response(number)))
    }

    /// The right responses, and the quizzes in all.
    pub fn tally(&self, responses: &[String], theory: &Theory) -> (usize, usize) {
        let is_right = |(_, solved, response): &(_, &Solved, &str)| {
            solved
                .truth
                .as_ref()
                .is_ok_and(|truth| mark(response, truth, theory) == Ok(Mark::Right))
        };
        (self.with(responses).filter(is_right).count(), self.0.len())
    }

    /// The quizzes of a step, if it is one of the script's.
    pub fn quizzes(&self, run: &Run, step: usize, responses: &[String]) -> Result<Vec<Quiz>> {
        let is_here =
            |(_, solved, _): &(_, &Solved, _)| solved.step == step && run.own_text(step).is_none();
        let quiz = |(number, solved, response): (usize, &Solved, &str)| {
            let now = run.timeline.snapshot(step)?;
            let prompt = caught(words::fill(&solved.prompt, &run.timeline.engine, &now))?;
            let (choices, hint) = solved.ways_to_answer();
            let (is_right, feedback) = solved.feedback(response, &run.script.theory);
            Ok(Quiz {
                number,
                prompt: prompt.unwrap_or_else(|error| error.sentences()),
                choices: choices.iter().map(|choice| choice.to_string()).collect(),
                hint: hint.into(),
                response: response.into(),
                is_right,
                feedback,
            })
        };
        self.with(responses).filter(is_here).map(quiz).collect()
    }
}

impl Solved {
    /// The answers to choose among, or else what to type.
    fn ways_to_answer(&self) -> (&'static [&'static str], &'static str) {
        match &self.truth {
            Ok(Answer::Value(Value::Bool(_))) => (&["yes", "no"], ""),
            Ok(Answer::Value(Value::Number(_))) => (&[], "a fraction or a decimal"),
            Ok(Answer::Value(Value::List(_))) => (&[], "values in order, with commas"),
            Ok(Answer::Values(_)) => (&[], "values, like 1, 4 to 6"),
            _ => (&[], "a name"),
        }
    }

    /// Whether the response is right, if it can be marked, and what to say of it.
    fn feedback(&self, response: &str, theory: &Theory) -> (Option<bool>, String) {
        let truth = match &self.truth {
            Ok(_) if response.is_empty() => return (None, String::new()),
            Ok(truth) => truth,
            Err(error) => return (None, error.sentences()),
        };
        match (mark(response, truth, theory), truth) {
            (Ok(Mark::Right), Answer::Value(Value::Bool(_))) => (Some(true), "Right.".into()),
            (Ok(Mark::Right), _) => {
                (Some(true), format!("Right: {}.", words::answer(truth, self.presentation, theory)))
            }
            (Ok(Mark::TooRough), _) => (
                Some(false),
                "Right as far as it goes. Give at least two significant digits.".into(),
            ),
            (Ok(Mark::Wrong), _) => {
                (Some(false), "Not yet. Try again, or look at the step and come back.".into())
            }
            (Err(unreadable), _) => (None, unreadable),
        }
    }
}
