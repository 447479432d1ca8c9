//! `noisy-corridor mark`: prints a gradebook, with a summary on standard error.

use super::terminal::{print, read, read_scenario, render_diagnostic, sanitised};
use noisy_corridor::{Lesson, decode, mark};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Marks the hand-ins under `paths`, and returns the exit status. `scenario` is a file, or else the
/// name of a lesson.
pub fn mark_files(scenario: &Path, paths: &[PathBuf]) -> Result<u8, String> {
    let name = scenario.display().to_string();
    let source = match Lesson::find(&name) {
        Ok(lesson) if !scenario.is_file() => lesson.source.into(),
        _ => decode(&read_scenario(scenario)?)
            .map_err(|error| format!("{name}: {}", error.sentences()))?,
    };

    let mut read_errors = Vec::new();
    let files = paths.iter().flat_map(|path| files_in(path)).filter_map(|(path, bytes)| {
        let file = path.display().to_string();
        let fault =
            |error| format!("Not marked: {file}: It cannot be read ({error}). Check the path.");
        let bytes = bytes.map_err(|error| read_errors.push(fault(error))).ok()?;
        Some((file, bytes))
    });
    let gradebook = match mark(&source, files) {
        Ok(gradebook) => gradebook,
        Err(error) => {
            eprintln!("{}", render_diagnostic(&error, &source, &name));
            return Ok(2);
        }
    };

    let csv = if std::io::stdout().is_terminal() {
        sanitised(&gradebook.csv().lines().map(String::from).collect::<Vec<_>>())
    } else {
        // The byte order mark tells a spreadsheet that the file is UTF-8.
        format!("\u{feff}{}", gradebook.csv())
    };
    print(&csv)?;
    eprint!("{}{}", sanitised(&gradebook.summary()), sanitised(&read_errors));
    Ok(u8::from(!gradebook.is_clean() || !read_errors.is_empty()))
}

/// Reads a file, or every file under a folder except the hidden ones, in order of name.
fn files_in(path: &Path) -> impl Iterator<Item = (PathBuf, std::io::Result<Vec<u8>>)> {
    let entries = WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(|entry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    });
    entries.filter_map(move |entry| match entry {
        Ok(entry) if entry.path().is_dir() => None,
        Ok(entry) => Some((entry.path().into(), read(entry.path()))),
        Err(error) => {
            Some((error.path().unwrap_or(path).into(), Err(error.io_error()?.kind().into())))
        }
    })
}
