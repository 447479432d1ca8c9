//! Marks a class's hand-ins against the instructor's copy of what was set.

use super::common_mistakes::{CommonMistake, common_mistakes};
use super::names::sort_key;
use super::part_marker::{GradedQuestion, PartMarker};
use super::repeats::{Submission, Superseded, superseded};
use super::upload::UploadedHandIn;
use super::uploader::Uploader;
use crate::engine::Watcher;
use crate::files::assignment::{Assignment, Part, Question};
use crate::files::hand_in::{HandIn, PartAnswers};
use crate::files::work::Work;
use crate::run::caught;
use crate::run::words::clipped;
use crate::syntax::{Diagnostic, Kind, Result, Span};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::cell::RefCell;
use std::rc::Rc;

/// What a class was set.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum MarkingTarget {
    Assignment(Assignment),
    /// The text of a single scenario, each of whose quizzes is worth 1 point.
    Scenario(String),
}

/// The marks of a class, and the files that could not be marked.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Gradebook {
    pub(crate) title: String,
    /// The points of all the questions.
    pub(crate) out_of: u32,
    pub(crate) questions: Vec<QuestionResults>,
    /// In the order of their names.
    pub(crate) students: Vec<StudentRow>,
    pub(crate) left_out: Vec<FileNote>,
    /// The hand-ins whose student has saved a later one.
    pub(crate) replaced: Vec<FileNote>,
}

/// How the class did on one question.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct QuestionResults {
    /// The name of the part, if this is its first question and there are several parts.
    pub heading: Option<String>,
    pub prompt: String,
    /// How many students got it right.
    pub right: usize,
    pub mistakes: Vec<CommonMistake>,
}

/// One marked hand-in.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct StudentRow {
    pub file: String,
    pub hand_in: HandIn,
    pub uploader: Option<Uploader>,
    /// For each question, whether the response is right, or `None` if the student was not set it.
    pub marks: Vec<Option<bool>>,
    pub points: u32,
    /// The points of the questions that the student was set.
    pub out_of: u32,
    /// What the instructor should look into.
    pub remarks: Vec<String>,
}

/// Something that the instructor is told about one file.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct FileNote {
    pub file: String,
    pub note: String,
}

impl FileNote {
    pub fn new(file: &str, note: impl Into<String>) -> FileNote {
        FileNote { file: file.into(), note: note.into() }
    }
}

/// Marks files, each given as its name and its bytes. A file may be a hand-in, a document with one
/// in it, or a zip of those. `source` is the text of an assignment's file, or of a single scenario.
///
/// An error means that `source` is at fault. A bad hand-in is listed in the gradebook instead.
pub fn mark(
    source: &str,
    files: impl IntoIterator<Item = (String, Vec<u8>)>,
) -> std::result::Result<Gradebook, Box<Diagnostic>> {
    let target = if Assignment::is_file(source) {
        MarkingTarget::Assignment(Assignment::from_file(source)?)
    } else {
        MarkingTarget::Scenario(source.into())
    };
    let uploads =
        files.into_iter().flat_map(|(name, bytes)| UploadedHandIn::read_all(&name, &bytes));
    let never_stop: Watcher = Box::new(|_| true);
    Gradebook::new(&target, &uploads.collect::<Vec<_>>(), &Rc::new(RefCell::new(never_stop)))
}

impl Gradebook {
    pub(crate) fn new(
        target: &MarkingTarget,
        uploads: &[UploadedHandIn],
        watcher: &Rc<RefCell<Watcher>>,
    ) -> Result<Gradebook> {
        match target {
            MarkingTarget::Assignment(assignment) => {
                let parts = part_markers(assignment, watcher)?;
                Marker { title: &assignment.title, is_assignment: true, parts }.mark_all(uploads)
            }
            MarkingTarget::Scenario(source) => {
                let part = Part::new(source)?;
                let parts = vec![PartMarker::new(&part, watcher)?];
                Marker { title: &part.title, is_assignment: false, parts }.mark_all(uploads)
            }
        }
    }
}

/// Fails if a part does not run, or one of its questions has no answer.
pub fn check_that_it_runs(assignment: &Assignment, watcher: &Rc<RefCell<Watcher>>) -> Result<()> {
    part_markers(assignment, watcher).map(|_| ())
}

fn part_markers<'a>(
    assignment: &'a Assignment,
    watcher: &Rc<RefCell<Watcher>>,
) -> Result<Vec<PartMarker<'a>>> {
    let solve =
        |part| caught(PartMarker::new(part, watcher))?.map_err(|error| fault_in(part, &error));
    assignment.parts.iter().map(solve).collect()
}

/// Restates an error in a part's scenario as an error of the whole assignment.
fn fault_in(part: &Part, error: &Diagnostic) -> Box<Diagnostic> {
    let cause = format!("The part “{}” does not run: {}", part.name(), error.cause);
    error.kind.at(Span::default(), &cause, &error.remedy)
}

/// What is needed to mark any student's hand-in.
struct Marker<'a> {
    title: &'a str,
    is_assignment: bool,
    parts: Vec<PartMarker<'a>>,
}

impl Marker<'_> {
    fn questions(&self) -> impl Iterator<Item = &Question> {
        self.parts.iter().flat_map(|marker| &marker.part.questions)
    }

    fn mark_all(&self, uploads: &[UploadedHandIn]) -> Result<Gradebook> {
        if self.questions().next().is_none() {
            let remedy = "Use the scenario or the assignment that the students were given.";
            return Err(Kind::Model.at(
                Span::default(),
                "This scenario has no quiz to mark",
                remedy,
            ));
        }

        let mut left_out = Vec::new();
        let mut submissions = Vec::new();
        for upload in uploads {
            match upload
                .hand_in
                .as_ref()
                .map_err(String::clone)
                .and_then(|hand_in| self.admit(hand_in))
            {
                Ok(hand_in) => submissions.push(Submission::new(
                    &upload.file,
                    hand_in,
                    upload.uploader.as_ref(),
                )),
                Err(why) => {
                    let owner =
                        upload.seeming_owner().map(|name| format!(" It seems to be from {name}."));
                    left_out.push(FileNote::new(&upload.file, why + &owner.unwrap_or_default()));
                }
            }
        }

        let mut replaced = Vec::new();
        let mut counted = Vec::new();
        for (index, submission) in submissions.iter().enumerate() {
            match superseded(&submissions, index) {
                Some(Superseded::ByLater(later)) => {
                    replaced.push(FileNote::new(
                        submission.file,
                        format!("{later} was saved later, and counts instead."),
                    ));
                }
                Some(Superseded::ByCopy(original)) => {
                    left_out.push(FileNote::new(
                        submission.file,
                        format!("It is a duplicate of {original}, which is marked."),
                    ));
                }
                None => counted.push(submission),
            }
        }
        counted.sort_by_cached_key(|submission| sort_key(&submission.hand_in.name));

        let mut students = Vec::new();
        let mut grades = Vec::new();
        for submission in &counted {
            match caught(self.mark_one(submission))? {
                Ok((mut row, graded)) => {
                    row.remarks.extend(submission.remarks(&counted));
                    students.push(row);
                    grades.push(graded);
                }
                Err(error) => {
                    let why = format!("The scenario fails with its seed. {}", error.sentences());
                    left_out.push(FileNote::new(submission.file, why));
                }
            }
        }

        Ok(Gradebook {
            title: self.title.into(),
            out_of: self.questions().map(|question| question.points).sum(),
            questions: self.question_results(&grades),
            students,
            left_out,
            replaced,
        })
    }

    /// The hand-in's answers to one part.
    fn answers_to<'a>(&self, marker: &PartMarker, hand_in: &'a HandIn) -> Option<&'a PartAnswers> {
        hand_in.parts.iter().find(|given| !self.is_assignment || given.key == marker.part.key)
    }

    /// Checks that a hand-in is for what was set. The error says why it is not to be marked.
    fn admit<'a>(&self, hand_in: &'a HandIn) -> std::result::Result<&'a HandIn, String> {
        const REMEDY: &str = "Mark it against that one.";
        let title = clipped(&hand_in.title, 100);
        if hand_in.is_for_assignment && (!self.is_assignment || hand_in.title != self.title) {
            return Err(format!(
                "It is for the assignment “{title}”. Mark it against that assignment's file."
            ));
        }
        if !hand_in.is_for_assignment && self.is_assignment {
            return Err(format!("It is for the single scenario “{title}”. {REMEDY}"));
        }
        if hand_in.title != self.title && !hand_in.title.is_empty() {
            return Err(format!("It is for another scenario, “{title}”. {REMEDY}"));
        }

        let answered: Vec<_> = self
            .parts
            .iter()
            .filter_map(|marker| Some((marker, self.answers_to(marker, hand_in)?)))
            .collect();
        if answered.is_empty() {
            return Err(format!(
                "It is for an assignment with this title, but other parts. {REMEDY}"
            ));
        }
        for (marker, given) in answered {
            if hand_in.title.is_empty() && !marker.is_same_version(given) {
                return Err(format!("It is for another scenario, which has no title. {REMEDY}"));
            }
            if !marker.has_same_questions(given) {
                let theirs = given.answers.len();
                let ours = marker.part.questions.len();
                return Err(format!(
                    "It is for a scenario with {theirs} quizzes, and this has {ours}. {REMEDY}"
                ));
            }
        }
        Ok(hand_in)
    }

    /// Marks a submission that has been admitted. It fails if a scenario fails with its seed.
    fn mark_one(&self, submission: &Submission) -> Result<(StudentRow, Vec<GradedQuestion>)> {
        let hand_in = submission.hand_in;
        let mut graded = Vec::new();
        let mut remarks = Vec::new();
        let mut shared_parts = 0;
        for marker in &self.parts {
            let given = self.answers_to(marker, hand_in);
            let of_part = marker.grade(given.unwrap_or(&PartAnswers::default()), hand_in.seed)?;
            remarks
                .extend(given.and_then(|given| marker.remark(given, &of_part)).map(String::from));
            shared_parts += usize::from(given.is_some());
            graded.extend(of_part);
        }
        if shared_parts < self.parts.len().max(hand_in.parts.len()) {
            remarks.push("The assignment had other parts when this was saved. Only those that it still has are marked.".into());
        }
        if self.has_numbers_of_another_id(hand_in) {
            remarks.push(format!("Its numbers were not drawn for its id, “{}”.", hand_in.id));
        }

        let marks: Vec<Option<bool>> = graded.iter().map(|question| question.is_right).collect();
        let points_where = |counts: fn(&Option<bool>) -> bool| {
            self.questions()
                .zip(&marks)
                .filter(|(_, mark)| counts(mark))
                .map(|(question, _)| question.points)
                .sum()
        };
        let row = StudentRow {
            file: submission.file.into(),
            hand_in: hand_in.clone(),
            uploader: submission.uploader.cloned(),
            points: points_where(|mark| *mark == Some(true)),
            out_of: points_where(Option::is_some),
            marks,
            remarks: remarks.into_iter().unique().collect(),
        };
        Ok((row, graded))
    }

    fn has_numbers_of_another_id(&self, hand_in: &HandIn) -> bool {
        // A single scenario may be set with no seed, and then everyone has the same numbers.
        let is_seeded = self.is_assignment || hand_in.seed.is_some();
        let has_random_numbers = self.parts.iter().any(|marker| marker.part.has_random_numbers);
        let own_seed = Work::seed_if_given(&hand_in.id);
        is_seeded && has_random_numbers && own_seed.is_some() && own_seed != hand_in.seed
    }

    /// Sums up each question, from the graded questions of each student.
    fn question_results(&self, grades: &[Vec<GradedQuestion>]) -> Vec<QuestionResults> {
        let has_headings = self.parts.len() > 1;
        let headings = self.parts.iter().flat_map(|PartMarker { part, .. }| {
            (0..part.questions.len())
                .map(move |index| (has_headings && index == 0).then(|| part.name().into()))
        });
        let results = |(number, (question, heading)): (usize, (&Question, _))| QuestionResults {
            heading,
            prompt: question.prompt.clone(),
            right: grades.iter().filter(|student| student[number].is_right == Some(true)).count(),
            mistakes: common_mistakes(
                grades.iter().map(|student| &student[number].wrong_answers[..]),
            ),
        };
        self.questions().zip(headings).enumerate().map(results).collect()
    }
}
