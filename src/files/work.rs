//! What a student has done: all that a link, a reload or a course system has to keep.

use super::form::Form;
use crate::course::Lesson;
use borsh::{BorshDeserialize, BorshSerialize};
use serde::{Deserialize, Serialize};

/// Steps taken freely, after leaving the scenario's script.
#[derive(
    Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize, Serialize, Deserialize,
)]
pub struct Branch {
    /// How many of the script's steps come first.
    pub fork: usize,
    /// Each is a piece of script, such as `do sense(11)`.
    pub steps: Vec<String>,
}

/// A scenario, and what a student has done in it.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Work {
    pub source: String,
    /// Edited text that does not run yet. `source` is then the last that did.
    pub draft: Option<String>,
    /// The Model panel's fields, if it has been used.
    pub form: Option<Form>,
    /// The student's own steps, or `None` while the script is being followed.
    pub branch: Option<Branch>,
    /// The step in view.
    pub step: usize,
    /// The seed that draws the scenario's random constants.
    pub seed: Option<u64>,
    /// The questions in the Ask panel, or `None` until they differ from the scenario's own.
    pub questions: Option<Vec<String>>,
    /// What was typed for each quiz, in order; empty for no answer.
    pub responses: Vec<String>,
}

/// The 32-bit FNV-1a hash, which is small enough for scripts and JavaScript to hold exactly. Stored
/// seeds and fingerprints depend on it, so it must not change.
pub(super) fn hash(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

impl Work {
    pub fn new(source: &str) -> Work {
        Work { source: crate::syntax::line_ends(source), ..Work::default() }
    }

    /// Turns text into a seed. A whole number below 2⁵³ is its own seed, and any other text, such
    /// as a student's name, is hashed.
    pub fn seed_from(text: &str) -> u64 {
        let text = text.trim();

        text.parse().ok().filter(|seed| *seed < 1 << 53).unwrap_or_else(|| hash(text).into())
    }

    /// Like [`Work::seed_from`], but blank text gives no seed.
    pub(crate) fn seed_if_given(text: &str) -> Option<u64> {
        (!text.trim().is_empty()).then(|| Work::seed_from(text))
    }

    /// The query of a short link, if this is a lesson with nothing but its step and seed changed.
    pub fn short_link(&self) -> Option<String> {
        let is_plain = self.branch.is_none()
            && self.questions.is_none()
            && self.draft.is_none()
            && self.responses.is_empty();
        let lesson = Lesson::with_source(&self.source).filter(|_| is_plain)?;

        let seed = self.seed.map_or(String::new(), |seed| format!("&seed={seed}"));
        Some(format!("lesson={}&step={}{seed}", lesson.name, self.step))
    }

    /// What a browser files the responses under: a built-in lesson's name, or else a hash of the text.
    pub(crate) fn progress_key(&self) -> String {
        match Lesson::with_source(&self.source) {
            Some(lesson) => lesson.name.into(),
            None => format!("scenario {:08x}", hash(&self.source)),
        }
    }

    /// How many of the script's steps come before the branch, or `usize::MAX` if there is no
    /// branch.
    pub(crate) fn fork(&self) -> usize {
        self.branch.as_ref().map_or(usize::MAX, |branch| branch.fork)
    }

    /// Adds steps after the one in view, and moves the view to the last of them. Returns the old
    /// branch if some of its steps were discarded.
    pub fn act(&mut self, steps: &[String]) -> Option<Branch> {
        let old = self.branch.take();
        let fork = old.as_ref().map_or(self.step, |old| old.fork.min(self.step));
        let kept = old.iter().flat_map(|old| &old.steps).take(self.step - fork);
        self.branch = Some(Branch { fork, steps: kept.chain(steps).cloned().collect() });

        let lost = old.filter(|old| old.fork + old.steps.len() > self.step);
        self.step += steps.len();
        lost
    }
}
