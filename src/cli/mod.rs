//! The `noisy-corridor` command: parses the arguments and runs a subcommand.
//!
//! `run` prints a scenario's results (`run.rs`), and `mark` prints a gradebook (`mark.rs`).
//! `terminal.rs` has the input and output that they share. This folder belongs to the binary, so it
//! uses only the library's public interface.
//!
//! Results go to standard output, and diagnostics to standard error. A subcommand returns its exit
//! status, or an error message, which [`main`] prints before it exits with status 2.
//!
//! Titles, names and answers come from other people's files, so the readable accounts replace their
//! control characters before printing them.
//!
//! Read this file first: `HELP` describes the whole interface.

mod mark;
mod run;
mod terminal;

use lexopt::prelude::*;
use noisy_corridor::{Options, Work};
use std::path::PathBuf;
use std::process::ExitCode;

const HELP: &str = "\
Runs a scenario: an action theory with noisy sensors and effectors, and a script.

Usage: noisy-corridor run FILE [--json] [--seed N]
       noisy-corridor mark ASSIGNMENT FILES... [--class-list CSV] > grades.csv

run prints the scenario's results and its answer key.
  FILE           a .bhl file, or - for standard input
  --json         print one JSON object instead of a readable account
  --seed N       use the numbers that the student with this seed gets

mark prints a CSV gradebook, and on standard error what the class got wrong.
  ASSIGNMENT     the file that Set as homework saves, a .bhl file, or the name of a lesson
  FILES          the zip that Moodle or Canvas gives, single hand-ins, or folders of them
  --class-list CSV
                 print this export of Moodle's or Canvas's with the grades filled in

  -h, --help     print this help
  -V, --version  print the version

Exit status: 0; 1 if an expectation failed or a hand-in needs a look; 2 for an error.
";

enum CliCommand {
    Print(String),
    Run { file: PathBuf, json: bool, options: Options },
    Mark { scenario: PathBuf, files: Vec<PathBuf>, class_list: Option<PathBuf> },
}

pub fn main() -> ExitCode {
    let status = match parse_arguments() {
        Ok(CliCommand::Print(text)) => terminal::print(&text).map(|()| 0),
        Ok(CliCommand::Run { file, json, options }) => run::run_file(&file, json, options),
        Ok(CliCommand::Mark { scenario, files, class_list }) => {
            mark::mark_files(&scenario, &files, class_list.as_deref())
        }
        Err(error) => Err(format!("{error}\nRun 'noisy-corridor --help' for the usage.")),
    };
    ExitCode::from(status.unwrap_or_else(|message| {
        eprintln!("error: {message}");
        2
    }))
}

fn parse_arguments() -> Result<CliCommand, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let mut command = None;
    let mut paths: Vec<PathBuf> = Vec::new();
    let mut json = false;
    let mut class_list = None;
    let mut options = Options::default();

    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(CliCommand::Print(HELP.into())),
            Short('V') | Long("version") => {
                return Ok(CliCommand::Print(format!(
                    "noisy-corridor {}\n",
                    env!("CARGO_PKG_VERSION")
                )));
            }
            Long("json") => json = true,
            Long("class-list") => class_list = Some(PathBuf::from(parser.value()?)),
            Long("seed") => options.seed = Some(Work::seed_from(&parser.value()?.string()?)),
            Value(word) if command.is_none() && (word == "run" || word == "mark") => {
                command = Some(word)
            }
            Value(path)
                if command.as_ref().is_some_and(|word| word == "mark" || paths.is_empty()) =>
            {
                paths.push(path.into())
            }
            _ => return Err(argument.unexpected()),
        }
    }

    if command.is_none_or(|word| word == "run") {
        if class_list.is_some() {
            return Err("--class-list is for 'mark'".into());
        }
        let file = paths.pop().ok_or("name a scenario, as in 'noisy-corridor run corridor.bhl'")?;
        Ok(CliCommand::Run { file, json, options })
    } else if json || options.seed.is_some() {
        Err("--json and --seed are for 'run'. Each hand-in holds its own seed".into())
    } else if paths.len() < 2 {
        Err("name a scenario and the hand-ins, as in 'noisy-corridor mark week6.bhl hand-ins'"
            .into())
    } else {
        Ok(CliCommand::Mark { scenario: paths.remove(0), files: paths, class_list })
    }
}
