//! `noisy-corridor mark`: prints a gradebook, with a summary on standard error.

use super::terminal::{print, read, read_required, render_diagnostic, sanitised};
use noisy_corridor::{FilledClassList, Gradebook, Lesson, decode, mark};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Marks the hand-ins under `paths`, and returns the exit status. `scenario` is the file of an
/// assignment or a scenario, or else the name of a lesson. With a `class_list`, it prints that list
/// with the grades filled in, in place of the gradebook.
pub fn mark_files(
    scenario: &Path,
    paths: &[PathBuf],
    class_list: Option<&Path>,
) -> Result<u8, String> {
    let name = scenario.display().to_string();
    let source = match Lesson::find(&name) {
        Ok(lesson) if !scenario.is_file() => lesson.source.into(),
        _ => decode(&read_required(scenario)?)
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

    let filled = class_list.map(|path| fill(&gradebook, path)).transpose()?;
    let csv = filled.as_ref().map_or_else(|| gradebook.csv(), |filled| filled.csv().into());
    // A byte order mark tells a spreadsheet that the file is UTF-8, but can upset an importer.
    let byte_order_mark = if filled.is_some() { "" } else { "\u{feff}" };
    if std::io::stdout().is_terminal() {
        print(&sanitised(&csv.lines().map(String::from).collect::<Vec<_>>()))?;
    } else {
        print(&format!("{byte_order_mark}{csv}"))?;
    }

    let is_clean = gradebook.is_clean()
        && read_errors.is_empty()
        && filled.iter().all(FilledClassList::is_clean);
    let filling = filled.map(|filled| filled.summary()).unwrap_or_default();
    eprint!("{}", sanitised(&[gradebook.summary(), read_errors, filling].concat()));
    Ok(u8::from(!is_clean))
}

fn fill(gradebook: &Gradebook, class_list: &Path) -> Result<FilledClassList, String> {
    let export = read_required(class_list)?;
    gradebook
        .fill_class_list(&export)
        .map_err(|why| format!("{} is not a class list. {why}", class_list.display()))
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
