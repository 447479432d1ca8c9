//! Runs a whole script and collects its answers in a [`Report`], which the command line prints.

use super::json::to_json;
use super::options::right_options;
use super::prose::EvaluatedProse;
use super::script::CompiledScript;
use super::timeline::{ExecutedStep, Timeline};
use super::words::{FullPrecisionAnswer, one_line};
use crate::engine::{Answer, EngineOptions, FastPathCounts, ObservedAction, RunState};
use crate::syntax::{Diagnostic, Kind, Result, Span, line_and_column, line_ends};
use crate::theory::{AstNodeRef, CheckedQuiz, CheckedQuizKind, StatementKind};
use serde::Serialize;

/// How [`run_with`] runs a scenario.
#[derive(Clone, Copy, Default)]
pub struct Options {
    /// A student's seed, which draws the constants that are declared `random`.
    pub seed: Option<u64>,
    /// Leaves the fast paths unused, to test them against the general one.
    pub general_only: bool,
    /// Fills in [`Report::steps`].
    pub lists_steps: bool,
}

/// The answer to one `show`, `expect` or `quiz`.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    /// The line of the statement, counted from 1.
    pub line: usize,
    /// `"show"`, `"expect"` or `"quiz"`.
    pub kind: &'static str,
    /// The expression as written, or the prompt of a quiz.
    pub text: String,
    pub value: String,
    pub exact: bool,
    /// The number of the step that holds the statement.
    pub step: usize,
}

impl Outcome {
    /// Whether this is an `expect` that does not hold.
    pub fn has_failed(&self) -> bool {
        self.kind == "expect" && self.value != "true"
    }
}

/// The results, warnings and error of running a scenario.
#[derive(Debug, Default)]
pub struct Report {
    /// The text that spans refer to: the scenario with `\n` for line ends.
    pub source: String,
    pub title: String,
    /// Each `show` and `expect`, in order.
    pub results: Vec<Outcome>,
    /// The answer key.
    pub quizzes: Vec<Outcome>,
    /// For each `do`, its program and what the agent observed.
    pub steps: Vec<(String, String)>,
    pub warnings: Vec<Diagnostic>,
    /// What stopped the run.
    pub error: Option<Diagnostic>,
    /// Where each line after the first starts.
    line_starts: Vec<usize>,
    fast_path_counts: FastPathCounts,
}

/// The report on a file that could not be read as text.
impl From<Diagnostic> for Report {
    fn from(error: Diagnostic) -> Report {
        Report { error: Some(error), ..Report::default() }
    }
}

/// Runs a scenario's script.
pub fn run(source: &str) -> Report {
    run_with(source, Options::default())
}

/// Runs a scenario's script, with options.
pub fn run_with(source: &str, options: Options) -> Report {
    let source = line_ends(source);
    let line_starts = source.match_indices('\n').map(|(at, _)| at + 1).collect();
    let mut report = Report { source, line_starts, ..Report::default() };
    report.error = report.fill(options).err().map(|error| *error);
    report
}

/// The error for a quiz about the next step that stands in the script's last step.
pub fn no_next_step(quiz: Span) -> Box<Diagnostic> {
    let cause = "This quiz asks about the next step, but there is none";
    Kind::Model.at(quiz, cause, "Add a 'do' after it, or remove 'next'.")
}

/// A `show`, `expect` or `quiz` of the script, before it is answered.
struct ScriptQuestion {
    kind: &'static str,
    text: String,
    /// The span of the whole statement.
    span: Span,
    step: usize,
}

/// A quiz about the next step, which can be answered only once that step is taken.
struct QuizAwaitingNextStep<'a> {
    quiz: ScriptQuestion,
    exercise: &'a CheckedQuiz,
}

impl Report {
    /// The exit status: 2 after an error, or else 1 if an expectation failed, or else 0.
    pub fn status(&self) -> u8 {
        if self.error.is_some() {
            2
        } else {
            u8::from(self.results.iter().any(Outcome::has_failed))
        }
    }

    /// For the tests that go with [`Options::general_only`]: how often the run moved along a line,
    /// shared an evaluation, and moved all candidates at once.
    #[doc(hidden)]
    pub fn fast_paths(&self) -> [usize; 3] {
        [self.fast_path_counts.line, self.fast_path_counts.shared, self.fast_path_counts.straight]
    }

    /// Compiles and runs the source. What was collected before an error stays in the report.
    fn fill(&mut self, options: Options) -> Result<()> {
        let script = CompiledScript::compile(&self.source)?;
        self.title = script.theory.title.clone();
        self.warnings = script.lints.clone();

        let engine_options =
            EngineOptions { seed: options.seed, general_only: options.general_only, watcher: None };
        let mut timeline = Timeline::new(&script, &[], false, engine_options)?;

        let followed = self.follow(&script, &mut timeline, options);
        timeline.warn(&mut self.warnings);
        self.fast_path_counts = timeline.engine.fast_path_counts();
        followed
    }

    /// Takes each step of the script and records its answers, up to the first error.
    fn follow(
        &mut self,
        script: &CompiledScript,
        timeline: &mut Timeline,
        options: Options,
    ) -> Result<()> {
        let mut pending_quizzes = Vec::new();
        for (number, statements) in script.steps.iter().enumerate() {
            let now = timeline.push(Ok(statements.clone()))?;

            let step = &timeline.steps[number];
            if options.lists_steps && number > 0 {
                self.list_step(script, step);
            }
            self.add_results(script, step, number)?;
            step.failure.clone().map_or(Ok(()), Err)?;

            for QuizAwaitingNextStep { quiz, exercise } in pending_quizzes {
                self.add_quiz(quiz, exercise, None, timeline, &now)?;
            }
            pending_quizzes = self.add_quizzes(script, timeline, number, &now)?;
        }
        pending_quizzes.first().map_or(Ok(()), |pending| Err(no_next_step(pending.quiz.span)))
    }

    /// Adds a step's program, and what the agent observed of it, to [`Report::steps`].
    fn list_step(&mut self, script: &CompiledScript, step: &ExecutedStep) {
        let observed = match step.occurrences.len() {
            0 if step.failure.is_some() => return,
            ..=6 => ObservedAction::show_all(&step.occurrences, &script.theory),
            many => format!("{many} actions"),
        };
        self.steps.push((one_line(step.span().text(&self.source)), observed));
    }

    /// Records the answer to each `show` and `expect` of a step.
    fn add_results(
        &mut self,
        script: &CompiledScript,
        step: &ExecutedStep,
        number: usize,
    ) -> Result<()> {
        for (place, answer) in &step.answers {
            let statement = &step.statements[*place];
            let (kind, question) = match &statement.kind {
                StatementKind::Show(question) => ("show", question),
                StatementKind::Expect(question) => ("expect", question),
                _ => continue,
            };
            let text = one_line(question.span.text(&self.source));
            let asked = ScriptQuestion { kind, text, span: statement.span, step: number };
            let answer =
                FullPrecisionAnswer::new(&answer.clone()?, question.presentation, &script.theory);
            self.results.push(self.outcome(asked, answer));
        }
        Ok(())
    }

    /// Records the answers to a step's quizzes, and returns the quizzes that wait for the next
    /// step.
    fn add_quizzes<'a>(
        &mut self,
        script: &'a CompiledScript,
        timeline: &Timeline,
        step: usize,
        now: &RunState,
    ) -> Result<Vec<QuizAwaitingNextStep<'a>>> {
        let mut pending_quizzes = Vec::new();
        for (place, statement) in script.steps[step].iter().enumerate() {
            match &statement.kind {
                // Notes are evaluated too, so that an error in one is found here and not first
                // on the page.
                StatementKind::Note { body, .. } => {
                    EvaluatedProse::fill(body, &timeline.engine, now)?;
                }
                StatementKind::Quiz(exercise) => {
                    let text =
                        EvaluatedProse::fill(&exercise.prompt, &timeline.engine, now)?.to_string();
                    let quiz = ScriptQuestion { kind: "quiz", text, span: statement.span, step };
                    if exercise.next {
                        pending_quizzes.push(QuizAwaitingNextStep { quiz, exercise });
                    } else {
                        let known =
                            timeline.steps[step].answers.get(&place).cloned().transpose()?;
                        self.add_quiz(quiz, exercise, known, timeline, now)?;
                    }
                }
                _ => {}
            }
        }
        Ok(pending_quizzes)
    }

    /// Records the answer to one quiz in `state`, the state that it asks about. `known` is the
    /// answer, if the timeline has computed it already.
    fn add_quiz(
        &mut self,
        quiz: ScriptQuestion,
        exercise: &CheckedQuiz,
        known: Option<Answer>,
        Timeline { engine, .. }: &Timeline,
        state: &RunState,
    ) -> Result<()> {
        // These are evaluated only to find any error in them.
        for part in exercise.parts_of_answer() {
            if let AstNodeRef::Expr(expr) = part {
                engine.answer(&expr.clone().into(), state)?;
            }
        }

        let verbatim = |value| FullPrecisionAnswer { value, exact: true };
        let answer = match &exercise.goal {
            CheckedQuizKind::Value(question, _) => {
                let answer = known.map_or_else(|| engine.answer(question, state), Ok)?;
                FullPrecisionAnswer::new(&answer, question.presentation, &engine.model().theory)
            }
            CheckedQuizKind::Point(claim, _) => verbatim(one_line(claim.span.text(&self.source))),
            CheckedQuizKind::Choose(options) => {
                let verdicts = right_options(options, engine, state)?;
                let right = options.iter().zip(verdicts).filter(|(_, is_right)| *is_right);
                let texts = right.map(|(option, _)| {
                    Ok(EvaluatedProse::fill(&option.text, engine, state)?.to_string())
                });
                verbatim(texts.collect::<Result<Vec<_>>>()?.join("; or "))
            }
        };
        self.quizzes.push(self.outcome(quiz, answer));
        Ok(())
    }

    fn outcome(
        &self,
        ScriptQuestion { kind, text, span, step }: ScriptQuestion,
        FullPrecisionAnswer { value, exact }: FullPrecisionAnswer,
    ) -> Outcome {
        let line = 1 + self.line_starts.partition_point(|start| *start <= span.range().start);
        Outcome { line, kind, text, value, exact, step }
    }

    /// The object that `--json` prints.
    pub fn json(&self) -> String {
        let locate = |diagnostic| JsonDiagnostic::new(diagnostic, &self.source);
        to_json(&JsonReport {
            results: self.results.iter().map(JsonOutcome::from).collect(),
            quizzes: self.quizzes.iter().map(JsonOutcome::from).collect(),
            warnings: self.warnings.iter().map(locate).collect(),
            status: self.status(),
            error: self.error.as_ref().map(locate),
        })
    }
}

#[derive(Serialize)]
struct JsonReport<'a> {
    results: Vec<JsonOutcome<'a>>,
    quizzes: Vec<JsonOutcome<'a>>,
    warnings: Vec<JsonDiagnostic<'a>>,
    status: u8,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<JsonDiagnostic<'a>>,
}

#[derive(Serialize)]
struct JsonOutcome<'a> {
    line: usize,
    kind: &'a str,
    value: &'a str,
    exact: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    prompt: Option<&'a str>,
}

impl<'a> From<&'a Outcome> for JsonOutcome<'a> {
    fn from(Outcome { line, kind, text, value, exact, .. }: &'a Outcome) -> Self {
        let prompt = (*kind == "quiz").then_some(text.as_str());
        JsonOutcome { line: *line, kind, value, exact: *exact, prompt }
    }
}

#[derive(Serialize)]
struct JsonDiagnostic<'a> {
    line: usize,
    column: usize,
    cause: &'a str,
    remedy: &'a str,
}

impl<'a> JsonDiagnostic<'a> {
    fn new(Diagnostic { span, cause, remedy, .. }: &'a Diagnostic, source: &str) -> Self {
        let (line, column) = line_and_column(source, *span);
        JsonDiagnostic { line, column, cause, remedy }
    }
}
