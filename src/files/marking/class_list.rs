//! Reads the CSV of a class that Moodle or Canvas has exported.

use super::names::{id_key, name_key};
use crate::syntax::decode;
use csv::{ReaderBuilder, StringRecord};
use itertools::Itertools;

const REMEDY: &str = "Export the course's grades from Moodle or Canvas as CSV, and use that file.";
/// Moodle exports with any of these, and a spreadsheet may save with one of the first three.
const DELIMITERS: [u8; 4] = *b",;\t:";
/// The headings and the delimiter are looked for in this many rows.
const FIRST_ROWS: usize = 10;
/// A heading with one of these words is over something that identifies a student.
const ID_WORDS: [&str; 7] = ["id", "idnumber", "identifier", "email", "mail", "username", "login"];
/// The student that Canvas adds to every course, for the instructor to try things as.
const CANVAS_TEST_STUDENT: &str = "student test";

/// Which export a class list is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ListKind {
    Canvas,
    /// The offline grading worksheet of one Moodle assignment.
    MoodleWorksheet,
    /// Moodle's export of all grades, or any other table with names and ids.
    Moodle,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClassList {
    pub(super) kind: ListKind,
    /// Every row, with the headings first. All have the same length.
    pub(super) rows: Vec<Vec<String>>,
    pub(super) id_columns: Vec<usize>,
    pub(super) students: Vec<ListedStudent>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ListedStudent {
    /// The index of the student's row.
    pub row: usize,
    pub name: String,
    pub name_key: String,
    /// The key of each id that the student might type, with a mail address also up to its `@`.
    pub id_keys: Vec<String>,
    /// The cell in the first column of ids. Canvas, and Moodle's worksheet, use it in files' names.
    pub first_id: String,
}

impl ListedStudent {
    /// The name, and an id that tells namesakes apart.
    pub fn label(&self) -> String {
        match (self.name.as_str(), self.first_id.as_str()) {
            (only, "") | ("", only) => only.into(),
            (name, id) => format!("{name} ({id})"),
        }
    }
}

impl ClassList {
    /// Parses a class list. The error says what is wrong with it, and what to do.
    pub fn read(bytes: &[u8]) -> Result<ClassList, String> {
        let text = decode(bytes).map_err(|error| format!("{}. {REMEDY}", error.cause))?;
        let rows = table(&text)?;
        let headings: Vec<&str> = rows[0].iter().map(|heading| heading.trim()).collect();
        let kind = match headings[..] {
            ["Student", "ID", ..] | ["LastName", "FirstName", "ID", ..]
                if headings.contains(&"Section") =>
            {
                ListKind::Canvas
            }
            ["Identifier", ..] if headings.contains(&"Grade") => ListKind::MoodleWorksheet,
            _ => ListKind::Moodle,
        };

        // The columns of grades come after Canvas's Section, and in Moodle have a colon in their heading.
        let about_students = headings
            .iter()
            .take_while(|heading| kind != ListKind::Canvas || **heading != "Section")
            .positions(|heading| !heading.contains(':'));
        let (id_columns, others): (Vec<usize>, Vec<usize>) =
            about_students.partition(|column| holds_ids(&rows, *column));
        if id_columns.is_empty() {
            return Err(format!("It has no column of ids, usernames or mail addresses. {REMEDY}"));
        }

        let name_columns = name_columns(&headings, &others);
        let student = |(row, cells): (usize, &Vec<String>)| {
            listed_student(row, cells, &name_columns, &id_columns)
        };
        let mut students: Vec<ListedStudent> =
            rows.iter().enumerate().skip(1).filter_map(student).collect();
        students
            .retain(|student| kind != ListKind::Canvas || student.name_key != CANVAS_TEST_STUDENT);
        if students.is_empty() {
            return Err(format!("It lists no students. {REMEDY}"));
        }
        Ok(ClassList { kind, rows, id_columns, students })
    }
}

/// Whether a row is the one in which Canvas says what each column is out of.
pub fn is_points_possible(row: &[String]) -> bool {
    row[0].contains("Points Possible")
}

/// Splits CSV into rows of equal length, with the headings first. It leaves out empty rows, and any
/// title above the headings.
fn table(text: &str) -> Result<Vec<Vec<String>>, String> {
    // A spreadsheet may name its delimiter in a line of its own.
    let text = text
        .strip_prefix("sep=")
        .and_then(|rest| rest.split_once('\n'))
        .map_or(text, |(_, rest)| rest);
    let records = |delimiter: u8| {
        let reader = ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        reader.into_records().flatten().filter(|record| filled_cells(record) > 0)
    };
    let most_filled = |delimiter: u8| {
        records(delimiter).take(FIRST_ROWS).map(|record| filled_cells(&record)).max().unwrap_or(0)
    };
    let delimiter = DELIMITERS
        .into_iter()
        .rev()
        .max_by_key(|delimiter| most_filled(*delimiter))
        .unwrap_or(b',');

    let most_filled = most_filled(delimiter);
    let is_a_title = |record: &StringRecord| 2 * filled_cells(record) <= most_filled;
    let records: Vec<StringRecord> = records(delimiter).skip_while(is_a_title).collect();
    let width = records.first().map_or(0, StringRecord::len);
    if width == 0 {
        return Err(format!("It is empty. {REMEDY}"));
    }

    let row = |(index, record): (usize, StringRecord)| {
        // A stray quotation mark swallows the lines after it, and with them their students.
        let has_swallowed_rows =
            record.len() < width && record.iter().any(|cell| cell.contains('\n'));
        if has_swallowed_rows || record.iter().skip(width).any(|cell| !cell.trim().is_empty()) {
            return Err(format!(
                "Its row {} does not fit the {width} headings. {REMEDY}",
                index + 1
            ));
        }
        Ok(record
            .iter()
            .take(width)
            .map(String::from)
            .pad_using(width, |_| String::new())
            .collect())
    };
    records.into_iter().enumerate().map(row).collect()
}

fn filled_cells(record: &StringRecord) -> usize {
    record.iter().filter(|cell| !cell.trim().is_empty()).count()
}

/// Whether a column identifies students, by its heading or, in any language, by its mail addresses.
fn holds_ids(rows: &[Vec<String>], column: usize) -> bool {
    let heading = rows[0][column].to_lowercase();
    let addresses = rows[1..].iter().filter(|row| row[column].contains('@')).count();
    heading.split(|c: char| !c.is_alphanumeric()).any(|word| ID_WORDS.contains(&word))
        || 2 * addresses >= rows.len()
}

/// The columns among `candidates` that make up a student's name. In any language, Moodle's export
/// starts with them.
fn name_columns(headings: &[&str], candidates: &[usize]) -> Vec<usize> {
    let is_a_name = |column: &usize| {
        let heading = headings[*column].to_lowercase();
        heading.ends_with("name") || heading == "student"
    };
    let named: Vec<usize> = candidates.iter().copied().filter(is_a_name).take(2).collect();
    if named.is_empty() {
        candidates.iter().copied().filter(|column| *column < 2).collect()
    } else {
        named
    }
}

/// The student in a row, unless it is one of Canvas's rows about the columns.
fn listed_student(
    row: usize,
    cells: &[String],
    name_columns: &[usize],
    id_columns: &[usize],
) -> Option<ListedStudent> {
    let name = name_columns.iter().map(|column| cells[*column].trim()).join(" ").trim().to_owned();
    let ids: Vec<&str> =
        id_columns.iter().map(|column| cells[*column].trim()).filter(|id| !id.is_empty()).collect();
    if is_points_possible(cells) || (name.is_empty() && ids.is_empty()) {
        return None;
    }

    let mailboxes = ids.iter().filter_map(|id| Some(id.split_once('@')?.0));
    Some(ListedStudent {
        row,
        name_key: name_key(&name),
        name,
        id_keys: ids.iter().copied().chain(mailboxes).map(id_key).collect(),
        first_id: ids.first().copied().unwrap_or_default().into(),
    })
}
