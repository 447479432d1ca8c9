//! Reads the command line and a file, and prints the report.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexopt::prelude::*;
use noisy_corridor::{
    Diagnostic, Kind, Number, Options, Outcome, Report, Span, decode, line_and_column, run_with,
};
use std::io::{IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const HELP: &str = "\
Runs a scenario: an action theory with noisy sensors and effectors, and a script.

Usage: noisy-corridor run FILE [--json] [--seed N]

  FILE           a .bhl file, or - for standard input
  --json         print one JSON object instead of a readable account
  --seed N       use the numbers that the student with this seed gets
  -h, --help     print this help
  -V, --version  print the version

Exit status: 0; 1 if an expectation failed; 2 for an error.
";

enum Job {
    Print(String),
    Run { file: PathBuf, json: bool, options: Options },
}

pub fn main() -> ExitCode {
    let finished = match arguments() {
        Ok(Job::Print(text)) => print(&text).map(|()| 0),
        Ok(Job::Run { file, json, options }) => run_file(&file, json, options),
        Err(error) => Err(format!("{error}\nRun 'noisy-corridor --help' for the usage.")),
    };
    ExitCode::from(finished.unwrap_or_else(|message| {
        eprintln!("error: {message}");
        2
    }))
}

fn arguments() -> Result<Job, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let (mut has_command, mut file, mut json, mut options) =
        (false, None, false, Options::default());
    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(Job::Print(HELP.into())),
            Short('V') | Long("version") => {
                return Ok(Job::Print(format!("noisy-corridor {}\n", env!("CARGO_PKG_VERSION"))));
            }
            Long("json") => json = true,
            Long("seed") => {
                options.seed = Some(noisy_corridor::Work::seed_from(&parser.value()?.string()?))
            }
            Value(word) if !has_command && word == "run" => has_command = true,
            Value(path) if has_command && file.is_none() => file = Some(path.into()),
            _ => return Err(argument.unexpected()),
        }
    }
    Ok(Job::Run {
        file: file.ok_or("name a scenario, as in 'noisy-corridor run corridor.bhl'")?,
        json,
        options,
    })
}

/// A reader that stops listening, as `head` does, is no error.
fn print(text: &str) -> Result<(), String> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

fn read(file: &Path) -> std::io::Result<Vec<u8>> {
    let reader: Box<dyn Read> = if file == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        Box::new(std::fs::File::open(file)?)
    };
    let mut bytes = Vec::new();
    reader.take(noisy_corridor::MAX_FILE_BYTES as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn run_file(file: &Path, json: bool, options: Options) -> Result<u8, String> {
    let name = file.display().to_string();
    let bytes =
        read(file).map_err(|error| format!("cannot read {name}: {error}. Check the path."))?;
    if bytes.trim_ascii().is_empty() {
        return Err(format!(
            "{name} is empty. Check that it was saved, and that it is the right file."
        ));
    }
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
    // A title is someone's text, not commands for the terminal.
    lines
        .iter()
        .map(|line| line.replace(|c: char| c.is_control() && c != '\n', " ") + "\n")
        .collect()
}

fn render(diagnostic: &Diagnostic, source: &str, name: &str) -> String {
    let level = if diagnostic.kind == Kind::Warning { Level::WARNING } else { Level::ERROR };
    let is_short = |span: &Span| source.get(span.range()).is_some_and(|text| text.len() < 2000);
    let (line, column) = line_and_column(source, diagnostic.span);
    // A line of thousands of characters is not worth showing.
    if source.is_empty()
        || !is_short(&diagnostic.span)
        || source.lines().nth(line - 1).is_some_and(|line| line.len() > 2000)
    {
        let word = if diagnostic.kind == Kind::Warning { "warning" } else { "error" };
        return format!(
            "{word}: {}\n --> {name}:{line}:{column}\n  = help: {}",
            diagnostic.cause, diagnostic.remedy
        );
    }
    let related = diagnostic
        .related
        .filter(is_short)
        .map(|span| AnnotationKind::Context.span(span.range()).label("see also"));
    let snippet = Snippet::source(source)
        .path(name)
        .annotation(AnnotationKind::Primary.span(diagnostic.span.range()))
        .annotations(related);
    let group = level
        .primary_title(&diagnostic.cause)
        .element(snippet)
        .element(Level::HELP.message(&diagnostic.remedy));
    let is_styled = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    if is_styled { Renderer::styled() } else { Renderer::plain() }.render(&[group])
}
