//! `noisy-corridor run`: prints the report on a scenario.

use super::terminal::{print, read_required, render_diagnostic, sanitised};
use noisy_corridor::{Number, Options, Outcome, Report, decode, run_with};
use std::path::Path;

/// Runs a scenario file, prints its report and diagnostics, and returns the exit status.
pub fn run_file(file: &Path, json: bool, options: Options) -> Result<u8, String> {
    let name = file.display().to_string();
    let bytes = read_required(file)?;
    let report = decode(&bytes).map_or_else(
        |error| Report::from(*error),
        |source| run_with(&source, Options { lists_steps: !json, ..options }),
    );

    print(&if json { report.json() + "\n" } else { report_text(&report) })?;
    for diagnostic in report.warnings.iter().chain(&report.error) {
        eprintln!("{}", render_diagnostic(diagnostic, &report.source, &name));
    }
    Ok(report.status())
}

/// The report as text: each step, with its results and quizzes indented below it.
fn report_text(report: &Report) -> String {
    let mut lines = Vec::new();
    if !report.title.is_empty() {
        lines.push(report.title.clone());
    }

    let mut outcomes: Vec<&Outcome> = report.results.iter().chain(&report.quizzes).collect();
    outcomes.sort_by_key(|outcome| (outcome.step, outcome.line));
    let mut outcomes = outcomes.into_iter().peekable();
    for step in 0..=report.steps.len() {
        lines.push(match step.checked_sub(1).map(|place| &report.steps[place]) {
            Some((program, observed)) if program == observed => format!("S{step}  {program}"),
            Some((program, observed)) => format!("S{step}  {program}, observed as {observed}"),
            None if report.error.is_some()
                && report.steps.is_empty()
                && outcomes.peek().is_none() =>
            {
                continue;
            }
            None => "S0".into(),
        });
        while let Some(outcome) = outcomes.next_if(|outcome| outcome.step == step) {
            lines.push(outcome_text(outcome));
        }
    }

    let expected = report.results.iter().filter(|outcome| outcome.kind == "expect").count();
    let failed = report.results.iter().filter(|outcome| outcome.has_failed()).count();
    if expected > 0 && report.error.is_none() {
        lines.push(format!("{} of {expected} expectations hold", expected - failed));
    }
    sanitised(&lines)
}

/// One result or quiz, indented. A fraction is followed by its decimal value.
fn outcome_text(outcome: &Outcome) -> String {
    let Outcome { line, text, value, .. } = outcome;
    let sign = if outcome.exact { '=' } else { '≈' };
    let fraction = Number::from_field(value).ok().filter(|_| value.contains('/'));
    let decimal = fraction.map(|number| format!(" ({})", number.rounded())).unwrap_or_default();

    match outcome.kind {
        "show" => format!("      {text} {sign} {value}{decimal}"),
        "quiz" => format!("      quiz: {text}\n      answer {sign} {value}{decimal}"),
        _ if outcome.has_failed() => format!("      FAILED on line {line}: {text} is {value}"),
        _ => format!("      ok: {text}"),
    }
}
