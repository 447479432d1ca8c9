//! Solves a script's quizzes, and grades a student's responses to them.

use super::marking::{AnswerComparison, mark};
use super::solution::{
    AnswerOption, AnswerOptionSource, CorrectAnswer, Feedback, QuizSolution, QuizSolver,
};
use crate::engine::Answer;
use crate::number::Number;
use crate::run::{
    CompiledScript, EvaluatedProse, ScenarioRun, caught, draws_the_map, no_next_step, words,
};
use crate::syntax::Result;
use crate::theory::{StatementKind, Theory, Value};
use borsh::{BorshDeserialize, BorshSerialize};

/// The response to a quiz whose answer the student asked to see.
pub const SHOWN: &str = "(shown)";

const TOO_ROUGH: &str = "That is too rough to mark. Give at least two significant digits.";
const NOT_CERTAIN: &str = "That is close, but 1 would mean that it is certain, and it is not quite. \
                           Give a number just under 1, with more digits.";
/// The most characters of a right response that its confirmation repeats.
const LONGEST_REPEATED: usize = 60;
/// How many digits of the answer a confirmation adds to a rounded response.
const CONFIRMED_DIGITS: u32 = 4;

/// The result of marking a response.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum QuizStatus {
    /// There is no response, or it cannot be read.
    Open,
    Right,
    /// Wrong, in a way that has feedback of its own.
    Recognised,
    Wrong,
    Shown,
}

impl QuizStatus {
    /// Whether there is nothing more to try.
    pub fn is_final(self) -> bool {
        matches!(self, QuizStatus::Right | QuizStatus::Shown)
    }
}

/// One answer that a student can pick.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct DisplayedAnswerOption {
    /// What the student sees.
    pub text: String,
    /// What is recorded when the student picks this answer.
    pub response: String,
}

/// How a quiz is answered. A choice is its text, and the response that it gives.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum QuizInputMode {
    /// By typing. The string describes what to type.
    Typing(String),
    Choosing(Vec<DisplayedAnswerOption>),
    /// By a click on a cell or a world.
    Pointing(Vec<DisplayedAnswerOption>),
    /// By a click on a square of the map.
    PointingOnMap(Vec<DisplayedAnswerOption>),
}

impl QuizInputMode {
    /// How many answers there are to pick from, unless the answer is typed.
    pub fn option_count(&self) -> Option<usize> {
        match self {
            QuizInputMode::Typing(_) => None,
            QuizInputMode::Choosing(options)
            | QuizInputMode::Pointing(options)
            | QuizInputMode::PointingOnMap(options) => Some(options.len()),
        }
    }
}

/// A quiz with the student's response and its grade. `Text` is prose, or the page's rich text.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct MarkedQuiz<Text> {
    pub number: usize,
    pub prompt: Text,
    pub input: QuizInputMode,
    pub response: String,
    pub grade: QuizStatus,
    pub feedback: Text,
    pub hint: Text,
    /// The worked solution. It is empty until the response is right or the answer has been shown.
    pub working: Text,
}

impl<Text> MarkedQuiz<Text> {
    /// Converts the prompt, the feedback, the hint and the working, in that order.
    pub fn try_map<Other>(
        self,
        mut convert: impl FnMut(Text) -> Result<Other>,
    ) -> Result<MarkedQuiz<Other>> {
        let MarkedQuiz { number, prompt, input, response, grade, feedback, hint, working } = self;
        let [prompt, feedback, hint, working] = [prompt, feedback, hint, working].map(&mut convert);
        Ok(MarkedQuiz {
            number,
            prompt: prompt?,
            input,
            response,
            grade,
            feedback: feedback?,
            hint: hint?,
            working: working?,
        })
    }
}

/// A wrong answer, as an instructor is told of it.
#[derive(Clone)]
pub struct WrongAnswer {
    /// What the student typed or picked.
    pub text: String,
    /// The feedback that names the mistake. It is empty if the mistake was not recognised.
    pub mistake: String,
}

struct SolvedQuiz {
    step: usize,
    prompt: EvaluatedProse,
    solution: Result<QuizSolution>,
}

impl SolvedQuiz {
    /// Grades `response`. A quiz that could not be solved stays open, with its error as feedback.
    fn marked(&self, number: usize, response: &str, theory: &Theory) -> MarkedQuiz<EvaluatedProse> {
        let mut quiz = MarkedQuiz {
            number,
            prompt: self.prompt.clone(),
            input: QuizInputMode::Choosing(vec![]),
            response: response.into(),
            grade: QuizStatus::Open,
            feedback: EvaluatedProse::default(),
            hint: EvaluatedProse::default(),
            working: EvaluatedProse::default(),
        };
        match &self.solution {
            Ok(QuizSolution { correct, hint, working }) => {
                quiz.input = answer_input(correct);
                let (status, feedback) = grade(correct, response, theory);
                quiz.grade = status;
                quiz.feedback = feedback.text;
                quiz.hint = hint.clone();
                if quiz.grade.is_final() {
                    quiz.working = working.clone();
                }
            }
            Err(error) => quiz.feedback = error.sentences().into(),
        }
        quiz
    }
}

/// The answers to a script's quizzes, wherever the student has gone since.
#[derive(Default)]
pub struct AnswerKey(Vec<SolvedQuiz>);

impl AnswerKey {
    /// Whether the script has any quiz.
    pub fn is_needed(script: &CompiledScript) -> bool {
        script
            .until(usize::MAX)
            .any(|(_, statement)| matches!(statement.kind, StatementKind::Quiz(_)))
    }

    /// Solves every quiz of the script. The run must have followed its script to the end.
    pub fn work_out(run: &ScenarioRun) -> Result<AnswerKey> {
        let timeline = &run.timeline;
        let mut quizzes = Vec::new();
        for (step, statements) in run.script.steps.iter().enumerate() {
            for (place, statement) in statements.iter().enumerate() {
                let StatementKind::Quiz(exercise) = &statement.kind else { continue };
                let solve = || {
                    if exercise.next && step == run.script.last() {
                        return Err(no_next_step(statement.span));
                    }
                    let then = timeline.snapshot(step + usize::from(exercise.next))?;
                    let known = timeline.steps[step].answers.get(&place).cloned().transpose()?;
                    let is_on_map =
                        draws_the_map(run.script.staged_view(step), timeline.engine.model());
                    QuizSolver { timeline, exercise, step, is_on_map, then }.solve(known)
                };

                let prompt = caught(EvaluatedProse::fill(
                    &exercise.prompt,
                    &timeline.engine,
                    &timeline.snapshot(step)?,
                ))?;
                let prompt = prompt.unwrap_or_else(|error| error.sentences().into());
                quizzes.push(SolvedQuiz { step, prompt, solution: caught(solve())? });
            }
        }
        Ok(AnswerKey(quizzes))
    }

    /// Each quiz with its number, and what was typed for it.
    fn with_responses<'a>(
        &'a self,
        responses: &'a [String],
    ) -> impl Iterator<Item = (usize, &'a SolvedQuiz, &'a str)> {
        let response = |number| responses.get(number).map_or("", String::as_str);
        self.0.iter().enumerate().map(move |(number, solved)| (number, solved, response(number)))
    }

    /// The status of each quiz. One that could not be solved stays open.
    pub fn statuses(&self, responses: &[String], theory: &Theory) -> Vec<QuizStatus> {
        let status = |(_, solved, response): (_, &SolvedQuiz, &str)| match &solved.solution {
            Ok(solution) => grade(&solution.correct, response, theory).0,
            Err(_) => QuizStatus::Open,
        };
        self.with_responses(responses).map(status).collect()
    }

    /// Fails if some quiz could not be solved.
    pub fn check(&self) -> Result<()> {
        self.0
            .iter()
            .try_for_each(|solved| solved.solution.as_ref().map(|_| ()).map_err(Box::clone))
    }

    /// Describes a response to the quiz with this number, if it is a wrong answer.
    pub fn wrong_answer(
        &self,
        number: usize,
        response: &str,
        theory: &Theory,
    ) -> Option<WrongAnswer> {
        let correct = &self.0.get(number)?.solution.as_ref().ok()?.correct;
        let mistake = match grade(correct, response, theory) {
            (QuizStatus::Recognised, feedback) => feedback.general,
            (QuizStatus::Wrong, _) => String::new(),
            _ => return None,
        };
        let text = correct.option(response).map_or(response, |option| &option.text);
        Some(WrongAnswer { text: text.into(), mistake })
    }

    /// The step of each quiz that has no response.
    pub fn untried_steps(&self, responses: &[String]) -> Vec<usize> {
        let untried = self.with_responses(responses).filter(|(_, _, response)| response.is_empty());
        untried.map(|(_, solved, _)| solved.step).collect()
    }

    /// The quizzes of a step, if it is one of the script's.
    pub fn quizzes(
        &self,
        run: &ScenarioRun,
        step: usize,
        responses: &[String],
    ) -> Vec<MarkedQuiz<EvaluatedProse>> {
        let is_here = |(_, solved, _): &(_, &SolvedQuiz, _)| {
            solved.step == step && run.own_text(step).is_none()
        };
        let quiz = |(number, solved, response): (usize, &SolvedQuiz, &str)| {
            solved.marked(number, response, &run.script.theory)
        };
        self.with_responses(responses).filter(is_here).map(quiz).collect()
    }
}

fn answer_input(correct: &CorrectAnswer) -> QuizInputMode {
    match correct {
        CorrectAnswer::Typed { answer: Answer::Value(Value::Bool(_)), .. } => {
            let choice =
                |word: &str| DisplayedAnswerOption { text: word.into(), response: word.into() };
            QuizInputMode::Choosing(["yes", "no"].map(choice).into())
        }
        CorrectAnswer::Typed { answer, .. } => QuizInputMode::Typing(String::from(match answer {
            Answer::Value(Value::Number(_)) => "a number, like 3, 1/4 or 0.25",
            Answer::Value(Value::List(_)) => "values in order, with commas",
            Answer::Values(_) => "values, like 1, 4 to 6",
            _ => "a name",
        })),
        CorrectAnswer::Offered { offers, kind } => {
            let choices = offers
                .iter()
                .map(|offer| DisplayedAnswerOption {
                    text: offer.text.clone(),
                    response: offer.response.clone(),
                })
                .collect();
            match kind {
                AnswerOptionSource::Options => QuizInputMode::Choosing(choices),
                AnswerOptionSource::Places => QuizInputMode::Pointing(choices),
                AnswerOptionSource::Squares { .. } => QuizInputMode::PointingOnMap(choices),
            }
        }
    }
}

/// The right answer in words, for a student who asks to see it.
fn right_answer(correct: &CorrectAnswer, theory: &Theory) -> String {
    match correct {
        CorrectAnswer::Typed { answer: Answer::Value(Value::Bool(holds)), .. } => {
            if *holds { "yes" } else { "no" }.into()
        }
        CorrectAnswer::Typed { answer, presentation, .. } => {
            words::answer(answer, *presentation, theory)
        }
        CorrectAnswer::Offered { offers, .. } => {
            let right = offers.iter().filter(|offer| offer.is_right);
            right.map(|offer| offer.text.trim_end_matches('.')).collect::<Vec<_>>().join("; or ")
        }
    }
}

/// Grades a response, and gives the feedback for it.
fn grade(correct: &CorrectAnswer, response: &str, theory: &Theory) -> (QuizStatus, Feedback) {
    let wrong =
        |feedback: Option<&Feedback>| match feedback.filter(|feedback| !feedback.text.is_empty()) {
            Some(feedback) => (QuizStatus::Recognised, feedback.clone()),
            None => (QuizStatus::Wrong, "Not yet.".into()),
        };
    match correct {
        _ if response.is_empty() => (QuizStatus::Open, Feedback::default()),
        _ if response == SHOWN => {
            (QuizStatus::Shown, format!("The answer: {}.", right_answer(correct, theory)).into())
        }
        CorrectAnswer::Offered { .. } => match correct.option(response) {
            Some(AnswerOption { is_right: true, feedback, .. }) if !feedback.text.is_empty() => {
                (QuizStatus::Right, feedback.clone())
            }
            Some(AnswerOption { is_right: true, .. }) => (QuizStatus::Right, "Right.".into()),
            offer => wrong(offer.map(|offer| &offer.feedback)),
        },
        CorrectAnswer::Typed { answer, rules, mistakes, .. } => {
            match mark(response, answer, rules, theory) {
                Ok(AnswerComparison::Right) => {
                    (QuizStatus::Right, confirmation(response, answer).into())
                }
                Ok(AnswerComparison::FalselyCertain) => {
                    (QuizStatus::Recognised, NOT_CERTAIN.into())
                }
                Ok(rough_or_wrong) => {
                    let is_made = |mistake: &Answer| {
                        mark(response, mistake, rules, theory) == Ok(AnswerComparison::Right)
                    };
                    let mistake_made = mistakes.iter().find(|mistake| is_made(&mistake.answer));
                    let too_rough = (rough_or_wrong == AnswerComparison::TooRough)
                        .then(|| Feedback::from(TOO_ROUGH));
                    wrong(mistake_made.map(|mistake| &mistake.feedback).or(too_rough.as_ref()))
                }
                Err(unreadable) => (QuizStatus::Open, unreadable.into()),
            }
        }
    }
}

/// Confirms a right response as it was typed. If it was rounded, the full number follows.
fn confirmation(response: &str, answer: &Answer) -> String {
    let typed = words::clipped(response, LONGEST_REPEATED);
    let exact = match answer {
        Answer::Value(Value::Bool(_)) => return "Right.".into(),
        Answer::Value(Value::Number(exact)) => exact,
        _ => return format!("Right: {typed}."),
    };

    let is_what_was_typed =
        |number: &Number| Number::from_field(response).is_ok_and(|given| given.cmp(number).is_eq());
    let digits = exact.decimal(CONFIRMED_DIGITS);
    match exact.fraction(words::MAX_FRACTION_CHARS) {
        _ if is_what_was_typed(exact) => format!("Right: {typed}."),
        Some(fraction) => format!("Right: {typed}. The exact answer is {fraction}."),
        None if Number::from_decimal(&digits).is_some_and(|shown| is_what_was_typed(&shown))
            || digits == "1" =>
        {
            format!("Right: {typed}.")
        }
        None => format!("Right: {typed}. To {CONFIRMED_DIGITS} digits it is {digits}."),
    }
}
