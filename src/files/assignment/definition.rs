//! An assignment: its parts, their questions, and its rules.

use crate::course::Lesson;
use crate::files::fingerprint::fingerprint;
use crate::files::work::hash;
use crate::run::{CompiledScript, EvaluatedProse};
use crate::syntax::{Result, line_ends};
use crate::theory::StatementKind;
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// The highest limit on tries. With no limit, only this many of the latest tries are kept.
pub const MAX_TRIES: u8 = 10;
/// The most parts. The whole built-in course fits.
const MAX_PARTS: usize = 50;
/// The most bytes of the instructor's own scenarios, which all go into the link.
const MAX_OWN_TEXT: usize = 900_000;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Assignment {
    pub title: String,
    pub has_marks: bool,
    /// How often a student may answer each question, or `None` for any number of times.
    pub tries: Option<u8>,
    pub parts: Vec<Part>,
}

/// A built-in lesson, or one of the instructor's own scenarios.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Part {
    /// What stored answers are filed under: a lesson's name, or else the scenario's title. So they
    /// outlast a change to the text. A scenario with no title has its fingerprint.
    pub key: String,
    /// The scenario's title, which may be empty.
    pub title: String,
    pub source: String,
    pub last_step: usize,
    pub has_random_numbers: bool,
    pub questions: Vec<Question>,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Question {
    pub step: usize,
    /// The prompt as plain text, with `…` for any number that is worked out.
    pub prompt: String,
    pub points: u32,
}

impl Default for Assignment {
    fn default() -> Assignment {
        Assignment { title: String::new(), has_marks: true, tries: Some(2), parts: vec![] }
    }
}

impl Part {
    /// Compiles a scenario to find its questions, and gives each 1 point.
    pub fn new(source: &str) -> Result<Part> {
        let source = line_ends(source);
        let script = CompiledScript::compile(&source)?;
        let questions = script.until(usize::MAX).filter_map(|(step, statement)| {
            let StatementKind::Quiz(quiz) = &statement.kind else { return None };
            Some(Question {
                step,
                prompt: EvaluatedProse::unfilled(&quiz.prompt).readable(),
                points: 1,
            })
        });

        let title = script.theory.title.clone();
        let key = match Lesson::with_source(&source) {
            Some(lesson) => lesson.name.into(),
            None if title.is_empty() => fingerprint(&source),
            None => title.clone(),
        };
        Ok(Part {
            key,
            title,
            last_step: script.last(),
            has_random_numbers: script.theory.has_random_constants(),
            questions: questions.collect(),
            source,
        })
    }

    pub fn lesson(&self) -> Option<&'static Lesson> {
        Lesson::with_source(&self.source)
    }

    /// What to call the part.
    pub fn name(&self) -> &str {
        if self.title.is_empty() { "Untitled scenario" } else { &self.title }
    }

    pub fn points(&self) -> u32 {
        self.questions.iter().map(|question| question.points).sum()
    }
}

impl Assignment {
    pub fn questions(&self) -> impl Iterator<Item = &Question> {
        self.parts.iter().flat_map(|part| &part.questions)
    }

    pub fn points(&self) -> u32 {
        self.parts.iter().map(Part::points).sum()
    }

    /// What stored progress is filed under. It changes with the title and with the choice of parts.
    pub fn key(&self) -> String {
        let parts = self.parts.iter().map(|part| &part.key).sorted().join("\n");
        format!("{:08x}", hash(&format!("{}\n{parts}", self.title.trim())))
    }

    /// Says what must be changed before the assignment can be given to a class.
    pub fn check(&self) -> std::result::Result<(), String> {
        let own_parts = self.parts.iter().filter(|part| part.lesson().is_none());
        let own_text: usize = own_parts.map(|part| part.source.len()).sum();

        Err(if self.title.trim().is_empty() {
            "The assignment has no title. Give it one.".into()
        } else if self.parts.is_empty() {
            "The assignment has no parts. Add a lesson or a scenario.".into()
        } else if self.parts.len() > MAX_PARTS {
            format!("The assignment has over {MAX_PARTS} parts. Split it in two.")
        } else if own_text > MAX_OWN_TEXT {
            format!(
                "The assignment's scenarios have over {MAX_OWN_TEXT} bytes in all. Split it in two."
            )
        } else if let Some(twin) = self.parts.iter().duplicates_by(|part| &part.key).next() {
            format!("Two parts are “{}”. Remove one, or change its title.", twin.name())
        } else if self.has_marks && self.points() == 0 {
            "The assignment has no points to give. Add a part with questions, or turn the marks off.".into()
        } else {
            return Ok(());
        })
    }
}
