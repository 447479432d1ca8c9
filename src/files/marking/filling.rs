//! Writes a gradebook's points into a class list, ready for the course system to import.

use super::class_list::{ClassList, ListKind, is_points_possible};
use super::gradebook::{FileNote, Gradebook, StudentRow};
use super::report::labelled;
use crate::files::csv_file::{escape_formula, written};
use crate::number::{Number, fixed};
use csv::QuoteStyle;
use std::collections::BTreeMap;

/// Canvas skips a column whose heading has one of these words before "Score", "Points" or "Grade".
const CANVAS_TOTALS: [&str; 3] = ["Current ", "Final ", "Override "];

/// A class list with the grades in it, and what could not be put there.
#[derive(Clone, Debug, PartialEq)]
pub struct FilledClassList {
    csv: String,
    /// How many grades were filled in, in which column, and out of how many points.
    pub(crate) headline: String,
    /// The students who get no grade.
    pub(crate) missing: Vec<String>,
    /// The marked hand-ins whose grade was not filled in.
    pub(crate) unmatched: Vec<FileNote>,
    /// Those whose grade was filled in, but which need a look.
    pub(crate) doubts: Vec<FileNote>,
}

impl FilledClassList {
    /// The file to import: UTF-8 with commas, which both Moodle and Canvas expect by default.
    pub fn csv(&self) -> &str {
        &self.csv
    }

    /// Whether every marked hand-in has found its student, and none needs a look.
    pub fn is_clean(&self) -> bool {
        self.unmatched.is_empty() && self.doubts.is_empty()
    }

    /// Lines of text that say what was filled in, and who is missing or unmatched.
    pub fn summary(&self) -> Vec<String> {
        let mut lines = vec![self.headline.clone()];
        lines.extend(labelled("Unmatched", &self.unmatched));
        lines.extend(labelled("Check", &self.doubts));
        lines.extend(self.missing.iter().map(|student| format!("No grade: {student}")));
        lines
    }
}

impl Gradebook {
    /// Fills the grades into the CSV that Moodle or Canvas exported. The error says why those bytes
    /// are no class list.
    pub fn fill_class_list(&self, export: &[u8]) -> Result<FilledClassList, String> {
        Ok(self.fill(&ClassList::read(export)?))
    }

    pub(crate) fn fill(&self, list: &ClassList) -> FilledClassList {
        let mut unmatched = Vec::new();
        let mut doubts = Vec::new();
        let mut hand_ins_by_row: BTreeMap<usize, Vec<&StudentRow>> = BTreeMap::new();
        for marked in &self.students {
            match list.find(marked) {
                Ok(found) => {
                    hand_ins_by_row.entry(found.student.row).or_default().push(marked);
                    doubts.extend(found.remark.map(|remark| FileNote::new(&marked.file, remark)));
                }
                Err(why) => unmatched.push(FileNote::new(&marked.file, why)),
            }
        }

        let mut sheet = GradeSheet::new(list, &self.title, self.out_of);
        let mut missing = Vec::new();
        for student in &list.students {
            match &hand_ins_by_row.remove(&student.row).unwrap_or_default()[..] {
                [only] => sheet.set(student.row, only.share()),
                several => {
                    let why = format!(
                        "It is one of {} hand-ins that seem to be from {}. Enter the grade that you mean to count.",
                        several.len(),
                        student.label()
                    );
                    unmatched
                        .extend(several.iter().map(|marked| FileNote::new(&marked.file, &why)));
                    missing.push(student.label());
                }
            }
        }
        doubts.retain(|doubt| unmatched.iter().all(|note| note.file != doubt.file));

        let all = list.students.len();
        let filled = all - missing.len();
        let headline =
            format!("Filled in {filled} of {all} students, {}.", sheet.description(self.out_of));
        FilledClassList { csv: sheet.csv(), headline, missing, unmatched, doubts }
    }
}

/// A copy of a class list's cells, with a column for the grades.
struct GradeSheet {
    rows: Vec<Vec<String>>,
    column: usize,
    is_new_column: bool,
    /// What the column is out of.
    maximum: f64,
}

impl GradeSheet {
    /// Uses the list's own column for the assignment if it has one, and otherwise adds a column at
    /// the end. Canvas expects any columns of notes to come straight after Section.
    fn new(list: &ClassList, title: &str, out_of: u32) -> GradeSheet {
        let as_text = |(column, cell): (usize, &String)| {
            // An importer must find each id as it was.
            let stays = list.id_columns.contains(&column)
                || cell.trim() == "-"
                || Number::from_field(cell).is_ok();
            if stays { cell.clone() } else { escape_formula(cell) }
        };
        let mut rows: Vec<Vec<String>> =
            list.rows.iter().map(|row| row.iter().enumerate().map(as_text).collect()).collect();

        let title = if title.is_empty() { "Noisy Corridor" } else { title };
        let existing =
            list.rows[0].iter().position(|heading| is_column_for(title, heading.trim(), list.kind));
        let column = existing.unwrap_or(rows[0].len());
        if existing.is_none() {
            for row in &mut rows {
                row.push(if is_points_possible(row) { out_of.to_string() } else { String::new() });
            }
            rows[0][column] = new_heading(title, list.kind);
        }

        let stated_maximum = if list.kind == ListKind::MoodleWorksheet {
            let column =
                rows[0].iter().position(|heading| heading.eq_ignore_ascii_case("Maximum grade"));
            column.map(|column| &rows[1][column])
        } else {
            rows.iter().find(|row| is_points_possible(row)).map(|row| &row[column])
        };
        let maximum = stated_maximum
            .and_then(|cell| Number::from_field(cell).ok())
            .filter(Number::is_positive);
        let maximum = maximum.map_or(f64::from(out_of), |maximum| maximum.to_f64());
        GradeSheet { rows, column, is_new_column: existing.is_none(), maximum }
    }

    /// Enters a grade, given as a share of the maximum.
    fn set(&mut self, row: usize, share: f64) {
        self.rows[row][self.column] = fixed(share * self.maximum, 2);
    }

    /// Says which column has the grades, and what they are out of.
    fn description(&self, out_of: u32) -> String {
        let kind = if self.is_new_column { "new" } else { "existing" };
        let column = format!("in the {kind} column “{}”", self.rows[0][self.column]);
        if self.maximum == f64::from(out_of) {
            format!("{column}, out of {out_of}")
        } else {
            format!("{column}, scaled from {out_of} points to its {}", fixed(self.maximum, 2))
        }
    }

    fn csv(&self) -> String {
        written(&self.rows, QuoteStyle::Necessary)
    }
}

/// Whether a heading is over the grades of the assignment with this title.
///
/// Moodle's export does not say what its columns are out of, so none of those is ever filled.
fn is_column_for(title: &str, heading: &str, kind: ListKind) -> bool {
    match kind {
        ListKind::MoodleWorksheet => heading == "Grade",
        ListKind::Canvas => {
            let number = heading
                .strip_prefix(title)
                .and_then(|rest| rest.strip_prefix(" (")?.strip_suffix(')'));
            heading == new_heading(title, kind)
                || number.is_some_and(|number| number.parse::<u64>().is_ok())
        }
        ListKind::Moodle => heading == new_heading(title, kind),
    }
}

fn new_heading(title: &str, kind: ListKind) -> String {
    let mut heading = escape_formula(title);
    if kind == ListKind::Canvas {
        // Canvas would take a number in round brackets for the id of another assignment.
        heading = heading.replace('(', "[").replace(')', "]");
        for word in CANVAS_TOTALS {
            for total in ["Score", "Points", "Grade"] {
                heading = heading
                    .replace(&format!("{word}{total}"), &format!("{word}{}", total.to_lowercase()));
            }
        }
    }
    heading
}
