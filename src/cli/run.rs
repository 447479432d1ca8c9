//! `noisy-corridor run`: prints the report on a scenario.

use super::terminal::{harmless, print, read_scenario, render};
use noisy_corridor::{Number, Options, Outcome, Report, decode, run_with};
use std::path::Path;

pub fn run_file(file: &Path, json: bool, options: Options) -> Result<u8, String> {
    let (name, bytes) = (file.display().to_string(), read_scenario(file)?);
    let report = decode(&bytes).map_or_else(
        |error| Report::from(*error),
        |source| run_with(&source, Options { lists_steps: !json, ..options }),
    );
    print(&if json { report.json() + "\n" } else { account(&report) })?;
    for diagnostic in report.warnings.iter().chain(&report.error) {
        eprintln!("{}", render(diagnostic, &report.source, &name));
    }
    Ok(report.status())
}

fn account(report: &Report) -> String {
    let mut lines: Vec<String> =
        Some(report.title.clone()).filter(|title| !title.is_empty()).into_iter().collect();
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
        while let Some(outcome @ Outcome { line, text, value, .. }) =
            outcomes.next_if(|outcome| outcome.step == step)
        {
            let decimal = Number::from_field(value)
                .ok()
                .filter(|_| value.contains('/'))
                .map(|number| format!(" ({})", number.rounded()));
            let (sign, decimal) =
                (if outcome.exact { '=' } else { '≈' }, decimal.unwrap_or_default());
            lines.push(match outcome.kind {
                "show" => format!("      {text} {sign} {value}{decimal}"),
                "quiz" => format!("      quiz: {text}\n      answer {sign} {value}{decimal}"),
                _ if outcome.has_failed() => {
                    format!("      FAILED on line {line}: {text} is {value}")
                }
                _ => format!("      ok: {text}"),
            });
        }
    }
    let expected = report.results.iter().filter(|outcome| outcome.kind == "expect").count();
    let failed = report.results.iter().filter(|outcome| outcome.has_failed()).count();
    lines.extend(
        (expected > 0 && report.error.is_none())
            .then(|| format!("{} of {expected} expectations hold", expected - failed)),
    );
    harmless(&lines)
}
