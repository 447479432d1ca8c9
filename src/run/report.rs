//! A whole script, run from start to end: what the command line prints and `run(source)` returns.

use super::lints::lints;
use super::screen::words;
use super::timeline::{Timeline, split};
use crate::engine::{Answer, Deed};
use crate::syntax::{Command, Diagnostic, Result, Span, line_ends};
use crate::theory::{Expr, Function, Op, Theory, Value, compile};
use std::rc::Rc;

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
    line_starts: Vec<usize>,
}

/// Runs a scenario's script.
pub fn run(source: &str) -> Report {
    run_with(source, Options::default())
}

pub fn run_with(source: &str, options: Options) -> Report {
    let source = line_ends(source);
    let line_starts = source
        .bytes()
        .enumerate()
        .filter(|(_, byte)| *byte == b'\n')
        .map(|(at, _)| at + 1)
        .collect();
    let mut report = Report { source, line_starts, ..Report::default() };
    report.error = report.fill(options).err().map(|error| *error);
    report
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

    fn fill(&mut self, options: Options) -> Result<()> {
        let (theory, script) = compile(&self.source)?;
        let (theory, steps) = (Rc::new(theory), split(script));
        (self.title, self.warnings) = (theory.title.clone(), lints(&theory, &steps));
        let mut timeline = Timeline::new(&theory, &steps, &[], options.seed, None)?;
        timeline.engine.general_only = options.general_only;
        let mut waiting: Vec<(String, &Expr, Span)> = Vec::new();
        for (step, statements) in steps.iter().enumerate() {
            let state = timeline.push(statements.clone())?;
            timeline.warn(step, &mut self.warnings)?;
            let frame = &timeline.frames[step];
            if options.lists_steps
                && step > 0
                && (frame.failure.is_none() || !frame.deeds.is_empty())
            {
                let observed = if frame.deeds.len() > 6 {
                    format!("{} actions", frame.deeds.len())
                } else {
                    Deed::show_all(&frame.deeds, &theory)
                };
                self.steps
                    .push((words::one_line(timeline.span(step).text(&self.source)), observed));
            }
            for (place, answer) in &frame.answers {
                let (kind, expr) = match &statements[*place].0 {
                    Command::Show(expr) => ("show", expr),
                    Command::Expect(expr) => ("expect", expr),
                    _ => continue,
                };
                let text = words::one_line(expr.span.text(&self.source));
                self.results.push(self.outcome(
                    kind,
                    statements[*place].1,
                    text,
                    (expr, &answer.clone()?),
                    step,
                    &theory,
                ));
            }
            frame.failure.clone().map_or(Ok(()), Err)?;
            for (prompt, expr, span) in waiting.drain(..) {
                let answer = timeline.engine.answer(expr, &state)?;
                self.quizzes.push(self.outcome(
                    "quiz",
                    span,
                    prompt,
                    (expr, &answer),
                    step - 1,
                    &theory,
                ));
            }
            // Text is worked out too, so that a lesson that runs here has no surprise left for the page.
            for (place, (command, span)) in statements.iter().enumerate() {
                match command {
                    Command::Note { body, .. } => {
                        drop(words::fill(body, &mut timeline.engine, &state)?)
                    }
                    Command::Quiz { prompt, answer: expr, .. } => {
                        let prompt = words::fill(prompt, &mut timeline.engine, &state)?;
                        match timeline.frames[step].answers.iter().find(|answer| answer.0 == place)
                        {
                            Some((_, answer)) => self.quizzes.push(self.outcome(
                                "quiz",
                                *span,
                                prompt,
                                (expr, &answer.clone()?),
                                step,
                                &theory,
                            )),
                            None => waiting.push((prompt, expr, *span)),
                        }
                    }
                    _ => {}
                }
            }
        }
        waiting.first().map_or(Ok(()), |quiz| Err(super::exercise::no_next_step(quiz.2)))
    }

    fn outcome(
        &self,
        kind: &'static str,
        span: Span,
        text: String,
        (expr, answer): (&Expr, &Answer),
        step: usize,
        theory: &Theory,
    ) -> Outcome {
        let (value, exact) = in_full(expr, answer, theory);
        let line = 1 + self.line_starts.partition_point(|start| *start <= span.start as usize);
        Outcome { line, kind, text, value, exact, step }
    }

    /// The object that `--json` prints.
    pub fn json(&self) -> String {
        let outcomes = |outcomes: &[Outcome]| {
            let entry = |Outcome { line, kind, text, value, exact, .. }: &Outcome| {
                let prompt = if *kind == "quiz" {
                    format!(", \"prompt\": {}", quoted(text))
                } else {
                    String::new()
                };
                format!(
                    "{{\"line\": {line}, \"kind\": \"{kind}\", \"value\": {}, \"exact\": {exact}{prompt}}}",
                    quoted(value)
                )
            };
            outcomes.iter().map(entry).collect::<Vec<_>>().join(", ")
        };
        let diagnostic = |diagnostic: &Diagnostic| {
            let (line, column) = crate::syntax::line_and_column(&self.source, diagnostic.span);
            format!(
                "{{\"line\": {line}, \"column\": {column}, \"cause\": {}, \"remedy\": {}}}",
                quoted(&diagnostic.cause),
                quoted(&diagnostic.remedy)
            )
        };
        format!(
            "{{\"results\": [{}], \"quizzes\": [{}], \"warnings\": [{}], \"status\": {}{}}}",
            outcomes(&self.results),
            outcomes(&self.quizzes),
            self.warnings.iter().map(diagnostic).collect::<Vec<_>>().join(", "),
            self.status(),
            self.error
                .as_ref()
                .map_or(String::new(), |error| format!(", \"error\": {}", diagnostic(error))),
        )
    }
}

impl Outcome {
    pub fn has_failed(&self) -> bool {
        self.kind == "expect" && self.value != "true"
    }
}

/// An answer with all its digits, and whether it is exact.
pub(super) fn in_full(expr: &Expr, answer: &Answer, theory: &Theory) -> (String, bool) {
    match answer {
        Answer::Value(Value::Number(number)) if expr.op == Op::Function(Function::Decimal) => {
            (number.decimal(12), false)
        }
        Answer::Value(Value::Number(number)) => (number.to_string(), number.is_exact()),
        Answer::Value(value) => (theory.show(value), true),
        Answer::Values(values) => (
            values.iter().map(|value| theory.show(value)).collect::<Vec<_>>().join(", "),
            values.iter().all(|value| value.number().is_exact()),
        ),
        Answer::Undetermined => ("undetermined".into(), true),
    }
}

/// A JSON string.
pub(super) fn quoted(text: &str) -> String {
    let escaped = |c: char| {
        if c < ' ' || c == '"' || c == '\\' { format!("\\u{:04x}", u32::from(c)) } else { c.into() }
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// The report on a file that could not be read as text.
impl From<Diagnostic> for Report {
    fn from(error: Diagnostic) -> Report {
        Report { error: Some(error), ..Report::default() }
    }
}
