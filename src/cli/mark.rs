//! `noisy-corridor mark`: prints a gradebook, and beside it what an instructor should know.

use super::terminal::{harmless, print, read, read_scenario, render};
use noisy_corridor::{Lesson, decode, mark};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

pub fn mark_files(scenario: &Path, paths: &[PathBuf]) -> Result<u8, String> {
    let name = scenario.display().to_string();
    let source = match Lesson::find(&name) {
        Ok(lesson) if !scenario.is_file() => lesson.source.into(),
        _ => decode(&read_scenario(scenario)?)
            .map_err(|error| format!("{name}: {}", error.sentences()))?,
    };
    let mut unread = Vec::new();
    let files = paths.iter().flat_map(|path| files_in(path)).filter_map(|(path, bytes)| {
        let file = path.display().to_string();
        let fault =
            |error| format!("Not marked: {file}: It cannot be read ({error}). Check the path.");
        let bytes = bytes.map_err(|error| unread.push(fault(error))).ok()?;
        Some((file, bytes))
    });
    let gradebook = match mark(&source, files) {
        Ok(gradebook) => gradebook,
        Err(error) => {
            eprintln!("{}", render(&error, &source, &name));
            return Ok(2);
        }
    };
    print(&if std::io::stdout().is_terminal() {
        harmless(&gradebook.csv().lines().map(String::from).collect::<Vec<_>>())
    } else {
        // The mark tells a spreadsheet that the file is UTF-8.
        format!("\u{feff}{}", gradebook.csv())
    })?;
    eprint!("{}{}", harmless(&gradebook.summary()), harmless(&unread));
    Ok(u8::from(!gradebook.is_clean() || !unread.is_empty()))
}

/// A file, or all that a folder holds but for hidden files.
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
