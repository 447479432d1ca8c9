//! A whole script, run from start to end: what the command line prints and `run(source)` returns.

use super::json::to_json;
use super::prose::Prose;
use super::script::Script;
use super::timeline::{Step, Timeline};
use super::words::{FullAnswer, one_line};
use crate::engine::{Answer, EngineOptions, FastPathCounts, ObservedAction, RunState};
use crate::syntax::{Diagnostic, Kind, Result, Span, line_and_column, line_ends};
use crate::theory::{ChildNode, Exercise, QuizGoal, StatementKind};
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
    pub line: usize,
    pub kind: &'static str,
    /// The expression as written, or the prompt of a quiz.
    pub text: String,
    pub value: String,
    pub exact: bool,
    /// The step it belongs to.
    pub step: usize,
}

impl Outcome {
    /// Whether it is an expectation that does not hold.
    pub fn has_failed(&self) -> bool {
        self.kind == "expect" && self.value != "true"
    }
}

/// All that came of running a scenario.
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
    shortcuts: FastPathCounts,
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

pub fn no_next_step(quiz: Span) -> Box<Diagnostic> {
    let cause = "This quiz asks about the next step, but there is none";
    Kind::Model.at(quiz, cause, "Add a 'do' after it, or remove 'next'.")
}

/// Something that the script asks.
struct ScriptQuestion {
    kind: &'static str,
    text: String,
    /// Its statement, and the step that has it.
    span: Span,
    step: usize,
}

impl Report {
    /// 0; 1 if an expectation failed; 2 for an error.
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
        [self.shortcuts.line, self.shortcuts.shared, self.shortcuts.straight]
    }

    fn fill(&mut self, options: Options) -> Result<()> {
        let script = Script::compile(&self.source)?;
        (self.title, self.warnings) = (script.theory.title.clone(), script.lints.clone());
        let setup =
            EngineOptions { seed: options.seed, general_only: options.general_only, watcher: None };
        let mut timeline = Timeline::new(&script, &[], false, setup)?;
        let followed = self.follow(&script, &mut timeline, options);
        timeline.warn(&mut self.warnings);
        self.shortcuts = timeline.engine.shortcuts();
        followed
    }

    fn follow(&mut self, script: &Script, timeline: &mut Timeline, options: Options) -> Result<()> {
        let mut waiting = Vec::new();
        for (number, statements) in script.steps.iter().enumerate() {
            let now = timeline.push(Ok(statements.clone()))?;

            let step = &timeline.steps[number];
            if options.lists_steps && number > 0 {
                self.list_step(script, step);
            }
            self.add_results(script, step, number)?;
            step.failure.clone().map_or(Ok(()), Err)?;
            for (quiz, exercise) in waiting {
                self.add_quiz(quiz, exercise, None, timeline, &now)?;
            }
            waiting = self.add_quizzes(script, timeline, number, &now)?;
        }
        waiting.first().map_or(Ok(()), |(quiz, _)| Err(no_next_step(quiz.span)))
    }

    fn list_step(&mut self, script: &Script, step: &Step) {
        let observed = match step.occurrences.len() {
            0 if step.failure.is_some() => return,
            ..=6 => ObservedAction::show_all(&step.occurrences, &script.theory),
            many => format!("{many} actions"),
        };
        self.steps.push((one_line(step.span().text(&self.source)), observed));
    }

    fn add_results(&mut self, script: &Script, step: &Step, number: usize) -> Result<()> {
        for (place, answer) in &step.answers {
            let statement = &step.statements[*place];
            let (kind, question) = match &statement.kind {
                StatementKind::Show(question) => ("show", question),
                StatementKind::Expect(question) => ("expect", question),
                _ => continue,
            };
            let text = one_line(question.span.text(&self.source));
            let posed = ScriptQuestion { kind, text, span: statement.span, step: number };
            let answer = FullAnswer::new(&answer.clone()?, question.presentation, &script.theory);
            self.results.push(self.outcome(posed, answer));
        }
        Ok(())
    }

    /// Returns the quizzes that wait for the next step.
    fn add_quizzes<'a>(
        &mut self,
        script: &'a Script,
        timeline: &Timeline,
        step: usize,
        now: &RunState,
    ) -> Result<Vec<(ScriptQuestion, &'a Exercise)>> {
        let mut waiting = Vec::new();
        for (place, statement) in script.steps[step].iter().enumerate() {
            match &statement.kind {
                // Notes are worked out too, so that a lesson that runs here holds no surprise for the page.
                StatementKind::Note { body, .. } => {
                    Prose::fill(body, &timeline.engine, now)?;
                }
                StatementKind::Quiz(exercise) => {
                    let text = Prose::fill(&exercise.prompt, &timeline.engine, now)?.to_string();
                    let quiz = ScriptQuestion { kind: "quiz", text, span: statement.span, step };
                    if exercise.next {
                        waiting.push((quiz, exercise));
                    } else {
                        let known =
                            timeline.steps[step].answers.get(&place).cloned().transpose()?;
                        self.add_quiz(quiz, exercise, known, timeline, now)?;
                    }
                }
                _ => {}
            }
        }
        Ok(waiting)
    }

    /// `then` is the state that it is about.
    fn add_quiz(
        &mut self,
        quiz: ScriptQuestion,
        exercise: &Exercise,
        known: Option<Answer>,
        Timeline { engine, .. }: &Timeline,
        then: &RunState,
    ) -> Result<()> {
        for part in exercise.parts_of_answer() {
            if let ChildNode::Expr(expr) = part {
                engine.answer(&expr.clone().into(), then)?;
            }
        }
        let words = |value| FullAnswer { value, exact: true };
        let answer = match &exercise.challenge {
            QuizGoal::Value(question, _) => {
                let answer = known.map_or_else(|| engine.answer(question, then), Ok)?;
                FullAnswer::new(&answer, question.presentation, &engine.model().theory)
            }
            QuizGoal::Point(claim, _) => words(one_line(claim.span.text(&self.source))),
            QuizGoal::Choose(options) => {
                let right = options.iter().filter(|option| option.is_right);
                let texts =
                    right.map(|option| Ok(Prose::fill(&option.text, engine, then)?.to_string()));
                words(texts.collect::<Result<Vec<_>>>()?.join("; or "))
            }
        };
        self.quizzes.push(self.outcome(quiz, answer));
        Ok(())
    }

    fn outcome(
        &self,
        ScriptQuestion { kind, text, span, step }: ScriptQuestion,
        FullAnswer { value, exact }: FullAnswer,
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
