//! What a student has done in each lesson.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The progress in each lesson, by the lesson's name.
pub type ProgressByLesson = BTreeMap<String, LessonProgress>;

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub struct LessonProgress {
    /// The seed that drew the numbers which the responses were given for.
    pub seed: Option<String>,
    pub responses: Vec<String>,
    /// How many quizzes are answered correctly, out of `total`.
    pub right: usize,
    pub total: usize,
    /// Whether every quiz has been tried. Once set, it stays set.
    pub is_done: bool,
}

/// Parses stored progress. Storage may hold anything, so an entry that cannot be read is left out.
pub fn read_progress(json: &str) -> ProgressByLesson {
    let all: BTreeMap<String, serde_json::Value> = serde_json::from_str(json).unwrap_or_default();
    all.into_iter()
        .filter_map(|(name, entry)| Some((name, serde_json::from_value(entry).ok()?)))
        .collect()
}
