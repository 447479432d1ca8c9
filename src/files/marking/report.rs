//! Writes a gradebook as CSV, and as a summary in words.

use super::gradebook::{FileNote, Gradebook, StudentRow};
use crate::files::csv_file::{escape_formula, written};
use crate::number::fixed;
use csv::QuoteStyle;

const FIRST_COLUMNS: [&str; 4] = ["name", "right", "total", "percent"];
const LAST_COLUMNS: [&str; 7] = ["seed", "file", "remark", "id", "saved", "points", "out_of"];

impl StudentRow {
    /// The student's points, from 0 to 1.
    pub fn share(&self) -> f64 {
        f64::from(self.points) / f64::from(self.out_of.max(1))
    }

    fn cells(&self) -> Vec<String> {
        let hand_in = &self.hand_in;
        let set = self.marks.iter().flatten();
        let first = [
            escape_formula(&hand_in.name),
            set.clone().filter(|is_right| **is_right).count().to_string(),
            set.count().to_string(),
            fixed(100.0 * self.share(), 1),
        ];
        let marks = self
            .marks
            .iter()
            .map(|mark| mark.map(|is_right| u8::from(is_right).to_string()).unwrap_or_default());
        let last = [
            hand_in.seed.map(|seed| seed.to_string()).unwrap_or_default(),
            escape_formula(&self.file),
            self.remarks.join(" "),
            escape_formula(&hand_in.id),
            escape_formula(hand_in.saved.as_deref().unwrap_or_default()),
            self.points.to_string(),
            self.out_of.to_string(),
        ];
        first.into_iter().chain(marks).chain(last).collect()
    }
}

/// One line for each note, after `label`.
pub fn labelled<'a>(label: &'a str, notes: &'a [FileNote]) -> impl Iterator<Item = String> {
    notes.iter().map(move |FileNote { file, note }| format!("{label}: {file}: {note}"))
}

impl Gradebook {
    /// Each file that was marked but needs a look, and why.
    pub(crate) fn doubts(&self) -> Vec<FileNote> {
        let doubtful = self.students.iter().filter(|student| !student.remarks.is_empty());
        doubtful.map(|student| FileNote::new(&student.file, student.remarks.join(" "))).collect()
    }

    /// A sentence that says how many files were marked.
    pub(crate) fn headline(&self) -> String {
        let marked = self.students.len();
        let all = marked + self.left_out.len() + self.replaced.len();
        let title = if self.title.is_empty() {
            String::new()
        } else {
            format!(" against “{}”", self.title)
        };
        format!("Marked {marked} of {all} {}{title}.", if all == 1 { "file" } else { "files" })
    }

    /// Whether every file was marked or replaced by a later one, and none needs a look.
    pub fn is_clean(&self) -> bool {
        self.left_out.is_empty() && self.doubts().is_empty()
    }

    /// The gradebook as CSV, with a row for each student in the order of their names.
    pub fn csv(&self) -> String {
        let questions = (1..=self.questions.len()).map(|number| format!("Q{number}"));
        let header = FIRST_COLUMNS
            .map(String::from)
            .into_iter()
            .chain(questions)
            .chain(LAST_COLUMNS.map(String::from));
        let rows: Vec<Vec<String>> = [header.collect()]
            .into_iter()
            .chain(self.students.iter().map(StudentRow::cells))
            .collect();
        written(&rows, QuoteStyle::NonNumeric)
    }

    /// Lines of text that say how many got each question right, what was wrong with any file, and
    /// which wrong answers were commonest.
    pub fn summary(&self) -> Vec<String> {
        let marked = self.students.len();
        let mut lines = vec![self.headline()];
        for (number, question) in (1..).zip(&self.questions) {
            lines.push(format!(
                "Q{number}: {} of {marked} right. {}",
                question.right, question.prompt
            ));
        }

        lines.extend(labelled("Not marked", &self.left_out));
        lines.extend(labelled("Check", &self.doubts()));
        lines.extend(labelled("Replaced", &self.replaced));

        for (number, question) in (1..).zip(&self.questions) {
            lines.extend(
                question
                    .mistakes
                    .iter()
                    .map(|mistake| format!("Wrong in Q{number}: {}", mistake.sentences())),
            );
        }
        lines
    }
}
