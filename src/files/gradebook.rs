//! Marks a class's hand-ins against the instructor's copy of the scenario.

use super::csv_file::{escape_formula, written};
use super::fingerprint::{fingerprint, fingerprint_without_texts};
use super::hand_in::{HandIn, UploadedHandIn};
use crate::course::{AnswerKey, Lesson, QuizStatus};
use crate::engine::{Watcher, interruption};
use crate::number::fixed;
use crate::run::{ScenarioRun, caught};
use crate::syntax::{Diagnostic, Kind, Result, Span};
use borsh::{BorshDeserialize, BorshSerialize};
use csv::QuoteStyle;
use itertools::Itertools;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use unicode_normalization::UnicodeNormalization;

const OTHER_VERSION: &str = "It was answered on another version of the scenario.";
const MAYBE_OTHER_VERSION: &str = "It was saved by an older Noisy Corridor, which did not record a \
    map's rows or an 'observing'. If you have changed those, its wrong answers may have been \
    right.";

/// The marks of a class, and the files that could not be marked.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Gradebook {
    pub(crate) title: String,
    prompts: Vec<String>,
    pub(crate) students: Vec<StudentRow>,
    /// The name of each file that was not marked, and the reason.
    pub(crate) left_out: Vec<(String, String)>,
}

/// One marked hand-in.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct StudentRow {
    pub file: String,
    pub hand_in: HandIn,
    /// For each quiz that the student was set, whether the response is right.
    pub marks: Vec<bool>,
    /// What the instructor should look into.
    pub remarks: Vec<String>,
}

impl StudentRow {
    pub fn right(&self) -> usize {
        self.marks.iter().filter(|is_right| **is_right).count()
    }
}

/// Marks hand-ins, each given as a file's name and its bytes. An error means that the scenario is
/// at fault. A bad hand-in is listed in the gradebook instead.
pub fn mark(
    source: &str,
    files: impl IntoIterator<Item = (String, Vec<u8>)>,
) -> std::result::Result<Gradebook, Box<Diagnostic>> {
    let submissions = files.into_iter().map(|(name, bytes)| UploadedHandIn::read(name, &bytes));
    let submissions: Vec<_> = submissions.collect();
    let never_stop: Watcher = Box::new(|_| true);
    Gradebook::new(source, &submissions, Rc::new(RefCell::new(never_stop)))
}

/// The student's name, normalised so that case, spacing and the encoding of accents do not count.
fn normalised_name(hand_in: &HandIn) -> String {
    hand_in.name.nfc().collect::<String>().to_lowercase().split_whitespace().join(" ")
}

/// The fingerprints of the instructor's scenario. A hand-in that was made on it holds one.
struct ScenarioFingerprints {
    whole: String,
    without_texts: String,
    /// For a built-in lesson, those that it had in earlier releases.
    earlier: Vec<&'static str>,
}

impl ScenarioFingerprints {
    fn of(source: &str) -> ScenarioFingerprints {
        let lesson = Lesson::with_source(source);
        ScenarioFingerprints {
            whole: fingerprint(source),
            without_texts: fingerprint_without_texts(source),
            earlier: lesson.into_iter().flat_map(Lesson::earlier_fingerprints).collect(),
        }
    }

    /// Whether the hand-in was made on an earlier release of this built-in lesson.
    fn is_from_earlier_release(&self, hand_in: &HandIn) -> bool {
        self.earlier.contains(&hand_in.fingerprint.as_str())
    }

    fn include(&self, hand_in: &HandIn) -> bool {
        [&self.whole, &self.without_texts].contains(&&hand_in.fingerprint)
    }

    /// A warning for the instructor, if the hand-in was made on another version of the scenario, or
    /// if its fingerprint cannot rule that out and it has wrong answers.
    fn remark(&self, hand_in: &HandIn, grades: &[QuizStatus]) -> Option<&'static str> {
        let has_lost_marks =
            grades.iter().any(|grade| matches!(grade, QuizStatus::Wrong | QuizStatus::Recognised));
        if self.is_from_earlier_release(hand_in) {
            None
        } else if !self.include(hand_in) {
            Some(OTHER_VERSION)
        } else {
            (hand_in.fingerprint != self.whole && has_lost_marks).then_some(MAYBE_OTHER_VERSION)
        }
    }
}

/// Runs the scenario with one seed and computes its answer key.
fn solve(
    source: &str,
    seed: Option<u64>,
    watcher: &Rc<RefCell<Watcher>>,
) -> Result<(ScenarioRun, AnswerKey)> {
    // Each run may be too short to look at the watcher itself.
    if !watcher.borrow_mut()(0) {
        return Err(interruption(Span::default()));
    }
    let mut run = ScenarioRun::new(source, seed, watcher.clone())?;
    run.follow_script()?;
    let key = AnswerKey::work_out(&run)?;
    Ok((run, key))
}

impl Gradebook {
    /// Marks `submissions` against the scenario `source`. If the scenario has random constants,
    /// each hand-in is marked against the answers for its own seed.
    pub(crate) fn new(
        source: &str,
        submissions: &[UploadedHandIn],
        watcher: Rc<RefCell<Watcher>>,
    ) -> Result<Gradebook> {
        let (run, key) = solve(source, None, &watcher)?;
        let theory = &run.script.theory;
        let fingerprints = ScenarioFingerprints::of(source);
        let mut book = Gradebook {
            title: theory.title.clone(),
            prompts: key.prompts(),
            students: vec![],
            left_out: vec![],
        };
        if book.prompts.is_empty() {
            let remedy = "Use the scenario that the students were given.";
            return Err(Kind::Model.at(
                Span::default(),
                "This scenario has no quiz to mark",
                remedy,
            ));
        }

        // A key that cannot be worked out is the scenario's fault, and no student's.
        key.grades(&[], theory)?;

        for UploadedHandIn { file, hand_in } in submissions {
            let admitted = hand_in.clone().and_then(|hand_in| book.admit(hand_in, &fingerprints));
            let marked = match admitted {
                Ok(hand_in) => {
                    let grades = if hand_in.seed.is_some() && theory.has_random_constants() {
                        solve(source, hand_in.seed, &watcher)
                            .and_then(|(run, key)| key.grades(&hand_in.answers, &run.script.theory))
                    } else {
                        key.grades(&hand_in.answers, theory)
                    };
                    let fault = |error: Box<Diagnostic>| {
                        format!("The scenario fails with its seed. {}", error.sentences())
                    };
                    caught(grades)?.map(|grades| (hand_in, grades)).map_err(fault)
                }
                Err(why) => Err(why),
            };
            match marked {
                Ok((hand_in, grades)) => {
                    let set = grades.iter().take(hand_in.answers.len());
                    let marks = set.map(|grade| *grade == QuizStatus::Right).collect();
                    let remark = fingerprints.remark(&hand_in, &grades);
                    let remarks = remark.into_iter().map(String::from).collect();
                    book.students.push(StudentRow { file: file.clone(), hand_in, marks, remarks });
                }
                Err(why) => book.left_out.push((file.clone(), why)),
            }
        }

        book.remark_on_shared_names();
        book.students.sort_by_cached_key(|student| normalised_name(&student.hand_in));
        Ok(book)
    }

    /// Checks that a hand-in is for this scenario and is no copy of one already marked. The error
    /// says why it is not to be marked.
    fn admit(
        &self,
        hand_in: HandIn,
        fingerprints: &ScenarioFingerprints,
    ) -> std::result::Result<HandIn, String> {
        const REMEDY: &str = "Mark it against that one.";
        let is_copy = |other: &&StudentRow| {
            (other.hand_in.seed, &other.hand_in.answers) == (hand_in.seed, &hand_in.answers)
                && normalised_name(&other.hand_in) == normalised_name(&hand_in)
        };

        // A built-in lesson may have gained quizzes at its end.
        let has_its_quizzes = hand_in.answers.len() == self.prompts.len()
            || (fingerprints.is_from_earlier_release(&hand_in)
                && (1..self.prompts.len()).contains(&hand_in.answers.len()));
        if hand_in.title != self.title && !hand_in.title.is_empty() {
            let title: String = hand_in.title.chars().take(100).collect();
            Err(format!("It is for another scenario, “{title}”. {REMEDY}"))
        } else if hand_in.title.is_empty() && !fingerprints.include(&hand_in) {
            Err(format!("It is for another scenario, which has no title. {REMEDY}"))
        } else if !has_its_quizzes {
            let theirs = hand_in.answers.len();
            let ours = self.prompts.len();
            Err(format!(
                "It is for a scenario with {theirs} quizzes, and this has {ours}. {REMEDY}"
            ))
        } else if let Some(original) = self.students.iter().find(is_copy) {
            Err(format!("It is a duplicate of {}, which is marked.", original.file))
        } else {
            Ok(hand_in)
        }
    }

    /// Adds a remark to rows that share a name. They may be two students or two attempts, and only
    /// the instructor can tell.
    fn remark_on_shared_names(&mut self) {
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        for student in &self.students {
            *counts.entry(normalised_name(&student.hand_in)).or_default() += 1;
        }

        for student in &mut self.students {
            if let count @ 2.. = counts[&normalised_name(&student.hand_in)] {
                student.remarks.push(format!(
                    "Duplicate name: {count} files have it, with different work, and each has a \
                     row."
                ));
            }
        }
    }

    /// Each quiz's prompt, and how many got it right.
    pub(crate) fn questions(&self) -> impl Iterator<Item = (&str, usize)> {
        let right = |quiz: usize| {
            self.students.iter().filter(|student| student.marks.get(quiz) == Some(&true)).count()
        };
        self.prompts.iter().enumerate().map(move |(quiz, prompt)| (prompt.as_str(), right(quiz)))
    }

    /// Each file that was marked but needs a look, and why.
    pub(crate) fn doubts(&self) -> impl Iterator<Item = (&str, String)> {
        let doubtful = self.students.iter().filter(|student| !student.remarks.is_empty());
        doubtful.map(|student| (student.file.as_str(), student.remarks.join(" ")))
    }

    /// A sentence that says how many files were marked.
    pub(crate) fn headline(&self) -> String {
        let marked = self.students.len();
        let all = marked + self.left_out.len();
        let title = if self.title.is_empty() {
            String::new()
        } else {
            format!(" against “{}”", self.title)
        };
        format!("Marked {marked} of {all} {}{title}.", if all == 1 { "file" } else { "files" })
    }

    /// Whether every file was marked, and none needs a look.
    pub fn is_clean(&self) -> bool {
        self.left_out.is_empty() && self.doubts().next().is_none()
    }

    /// The gradebook as CSV, with a row for each student in the order of their names.
    pub fn csv(&self) -> String {
        let quizzes = (1..=self.prompts.len()).map(|number| format!("Q{number}"));
        let header =
            ["name", "right", "total", "percent"].map(String::from).into_iter().chain(quizzes);
        let header = header.chain(["seed", "file", "remark"].map(String::from)).collect();

        let row = |student @ StudentRow { file, hand_in, marks, remarks }: &StudentRow| {
            let right = student.right();
            let total = marks.len();
            let percent = fixed(100.0 * right as f64 / total as f64, 1);
            let seed = hand_in.seed.map(|seed| seed.to_string()).unwrap_or_default();
            let cells =
                [escape_formula(&hand_in.name), right.to_string(), total.to_string(), percent]
                    .into_iter();
            let marks = marks.iter().map(|is_right| u8::from(*is_right).to_string());
            let marks = marks.pad_using(self.prompts.len(), |_| String::new());
            cells.chain(marks).chain([seed, escape_formula(file), remarks.join(" ")]).collect()
        };

        let rows: Vec<Vec<String>> =
            [header].into_iter().chain(self.students.iter().map(row)).collect();
        written(&rows, QuoteStyle::NonNumeric)
    }

    /// How many got each question right, and what was wrong with any file, as lines of text.
    pub fn summary(&self) -> Vec<String> {
        let marked = self.students.len();
        let questions = (1..).zip(self.questions()).map(|(number, (prompt, right))| {
            format!("Q{number}: {right} of {marked} right. {prompt}")
        });
        let left_out = self.left_out.iter().map(|(file, why)| format!("Not marked: {file}: {why}"));
        let doubts = self.doubts().map(|(file, why)| format!("Check: {file}: {why}"));
        [self.headline()].into_iter().chain(questions).chain(left_out).chain(doubts).collect()
    }
}
