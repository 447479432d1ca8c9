//! An assignment as a TOML file. `docs/formats.md` describes it.

use super::definition::{Assignment, MAX_TRIES, Part};
use crate::course::Lesson;
use crate::syntax::{Diagnostic, Kind, Result, Span, line_and_column};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use toml::Spanned;

const FORMAT: &str = "noisy-corridor assignment";
const VERSION: u32 = 1;
const MAX_POINTS: u32 = 1000;

/// The keys that every version of the file has.
#[derive(Deserialize)]
struct Header {
    version: Spanned<u32>,
}

/// An unknown key is refused, since a misspelt `tries` would silently lift the limit.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct AssignmentFile {
    format: String,
    version: u32,
    title: String,
    marks: Option<bool>,
    tries: Option<Spanned<u8>>,
    #[serde(default)]
    part: Vec<Spanned<PartTable>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PartTable {
    lesson: Option<String>,
    points: Option<Vec<u32>>,
    scenario: Option<String>,
}

impl Assignment {
    /// Whether a text is meant as an assignment's file, even if it has faults.
    pub fn is_file(text: &str) -> bool {
        text.lines().any(|line| line.trim_start().starts_with("format") && line.contains(FORMAT))
    }

    pub fn to_file(&self) -> String {
        let table = |part: &Part| PartTable {
            lesson: part.lesson().map(|lesson| lesson.name.into()),
            points: Some(part.questions.iter().map(|question| question.points).collect()),
            scenario: part.lesson().is_none().then(|| part.source.clone()),
        };
        let file = AssignmentFile {
            format: FORMAT.into(),
            version: VERSION,
            title: self.title.trim().into(),
            marks: Some(self.has_marks),
            tries: self.tries.map(|tries| Spanned::new(0..0, tries)),
            part: self.parts.iter().map(|part| Spanned::new(0..0, table(part))).collect(),
        };
        toml::to_string(&file).expect("it is plain data")
    }

    /// Reads and checks an assignment's file. An error's span is in `text`.
    pub fn from_file(text: &str) -> Result<Assignment> {
        let Header { version } = toml::from_str(text).map_err(toml_fault)?;
        if *version.get_ref() != VERSION {
            return Err(fault(
                version.span(),
                "This assignment was made by a newer Noisy Corridor. Open it there.",
            ));
        }

        let file: AssignmentFile = toml::from_str(text).map_err(toml_fault)?;
        if let Some(tries) = &file.tries
            && !(1..=MAX_TRIES).contains(tries.get_ref())
        {
            let message = format!(
                "The tries must be from 1 to {MAX_TRIES}. For no limit, leave this line out."
            );
            return Err(fault(tries.span(), &message));
        }

        let read = |table: &Spanned<PartTable>| {
            table.get_ref().read().map_err(|message| fault(table.span(), &message))
        };
        let assignment = Assignment {
            title: file.title.trim().into(),
            has_marks: file.marks.unwrap_or(true),
            tries: file.tries.map(Spanned::into_inner),
            parts: file.part.iter().map(read).collect::<Result<_>>()?,
        };
        assignment.check().map_err(|message| fault(0..0, &message))?;
        Ok(assignment)
    }

    /// Like [`Assignment::from_file`], with an error that names its line.
    pub fn read(text: &str) -> std::result::Result<Assignment, String> {
        Assignment::from_file(text).map_err(|error| error.sentences_with_line(text))
    }
}

impl PartTable {
    fn read(&self) -> std::result::Result<Part, String> {
        let source = match (&self.lesson, &self.scenario) {
            (Some(name), None) => Lesson::find(name)?.source,
            (None, Some(source)) => source,
            _ => {
                return Err(
                    "A part needs a 'lesson' or a 'scenario'. Give exactly one of them.".into()
                );
            }
        };
        let mut part = Part::new(source).map_err(|error| {
            let (line, _) = line_and_column(source, error.span);
            format!("This part's scenario has a fault in its line {line}: {}", error.sentences())
        })?;
        let Some(points) = &self.points else { return Ok(part) };

        // A built-in lesson may have gained quizzes since it was set. Those are worth nothing.
        let count = part.questions.len();
        if points.len() > count || (points.len() < count && self.lesson.is_none()) {
            return Err(format!(
                "The number of questions in “{}” is {count}, but 'points' lists {}. Give one number for each.",
                part.name(),
                points.len()
            ));
        }
        if points.iter().any(|points| *points > MAX_POINTS) {
            return Err(format!(
                "A question is worth over {MAX_POINTS} points. Use smaller numbers."
            ));
        }
        for (index, question) in part.questions.iter_mut().enumerate() {
            question.points = points.get(index).copied().unwrap_or(0);
        }
        Ok(part)
    }
}

/// Makes a diagnostic of a message whose last sentence says what to do.
fn fault(place: Range<usize>, message: &str) -> Box<Diagnostic> {
    let (cause, remedy) = message.rsplit_once(". ").unwrap_or((message, ""));
    Kind::Syntax.at(Span::new(place.start, place.end), cause, remedy)
}

fn toml_fault(error: toml::de::Error) -> Box<Diagnostic> {
    let message = format!(
        "The assignment cannot be read: {}. Mend it, or save it again from Set as homework.",
        error.message()
    );
    fault(error.span().unwrap_or_default(), &message)
}
