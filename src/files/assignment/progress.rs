//! What one student has done in an assignment.

use super::definition::MAX_TRIES;
use crate::course::{QuizStatus, SHOWN};
use crate::files::work::Branch;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct StudentProgress {
    pub name: String,
    /// The id as it was typed. It is empty until the student has given one.
    pub id: String,
    /// The key of the part that was open last.
    pub open: String,
    /// The progress in each part that has been opened, by the part's key.
    pub parts: BTreeMap<String, PartProgress>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PartProgress {
    /// The step in view.
    pub step: usize,
    /// The furthest step of the script that the student has seen.
    pub reached: usize,
    /// The student's own steps, and their own questions in Ask, as in `Work`.
    pub branch: Option<Branch>,
    pub asked: Option<Vec<String>>,
    /// One for each question, though any at the end may be missing.
    pub attempts: Vec<Attempt>,
}

/// One student's answers to one question.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Attempt {
    /// The answer of each try, with the latest last.
    pub answers: Vec<String>,
    pub status: AttemptStatus,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum AttemptStatus {
    #[default]
    Open,
    Right,
    OutOfTries,
    /// The student has asked to see the answer.
    Shown,
}

impl Attempt {
    pub fn is_closed(&self) -> bool {
        self.status != AttemptStatus::Open
    }

    /// The response that is graded, in the form that `Work` has.
    pub fn response(&self) -> &str {
        match self.status {
            AttemptStatus::Shown => SHOWN,
            _ => self.answers.last().map_or("", String::as_str),
        }
    }

    /// The answers before the response.
    pub fn earlier_answers(&self) -> &[String] {
        match self.status {
            AttemptStatus::Shown => &self.answers,
            _ => &self.answers[..self.answers.len().saturating_sub(1)],
        }
    }

    /// Whether the student may still give `response`, in an assignment with marks.
    pub fn accepts(&self, response: &str) -> bool {
        match self.status {
            AttemptStatus::Open => true,
            AttemptStatus::OutOfTries => response == SHOWN,
            AttemptStatus::Right | AttemptStatus::Shown => false,
        }
    }

    /// Takes in a graded response. One that cannot be read, or was given before, costs no try.
    pub fn record(&mut self, response: &str, grade: QuizStatus, tries: Option<usize>) {
        if grade == QuizStatus::Open {
            return;
        }
        if grade != QuizStatus::Shown {
            self.answers.retain(|answer| answer != response);
            self.answers.push(response.into());
            self.answers.drain(..self.answers.len().saturating_sub(MAX_TRIES.into()));
        }

        let is_out_of_tries = self.status == AttemptStatus::OutOfTries
            || tries.is_some_and(|tries| self.answers.len() >= tries);
        self.status = match grade {
            QuizStatus::Right => AttemptStatus::Right,
            QuizStatus::Shown => AttemptStatus::Shown,
            _ if is_out_of_tries => AttemptStatus::OutOfTries,
            _ => AttemptStatus::Open,
        };
    }

    /// Whether this attempt has gone further than another copy of it.
    fn is_ahead_of(&self, other: &Attempt) -> bool {
        match other.status {
            AttemptStatus::Open => self.is_closed() || self.answers.len() > other.answers.len(),
            _ => other.accepts(self.response()),
        }
    }
}

impl StudentProgress {
    /// Whether this is the student with `id`, whatever its capitals.
    pub fn has_id(&self, id: &str) -> bool {
        self.id.to_lowercase() == id.trim().to_lowercase()
    }

    /// Whether `name` has a word in common with this student's, as it would after mending a slip.
    pub fn has_similar_name(&self, name: &str) -> bool {
        let own = self.name.to_lowercase();
        name.to_lowercase()
            .split_whitespace()
            .any(|word| own.split_whitespace().any(|known| known == word))
    }

    pub fn has_answered(&self) -> bool {
        self.parts
            .values()
            .flat_map(|part| &part.attempts)
            .any(|attempt| !attempt.response().is_empty())
    }

    /// Takes over each attempt that has gone further in `other`, such as in another tab.
    pub fn catch_up(&mut self, other: &StudentProgress) {
        for (key, theirs) in &other.parts {
            let ours = self.parts.entry(key.clone()).or_insert_with(|| theirs.clone());
            ours.reached = ours.reached.max(theirs.reached);
            ours.attempts
                .resize(ours.attempts.len().max(theirs.attempts.len()), Attempt::default());
            for (ours, theirs) in ours.attempts.iter_mut().zip(&theirs.attempts) {
                if theirs.is_ahead_of(ours) {
                    ours.clone_from(theirs);
                }
            }
        }
    }
}
