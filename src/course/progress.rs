//! What a student has done in each lesson.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// By the lesson's name.
pub type Progress = BTreeMap<String, LessonProgress>;

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub struct LessonProgress {
    /// The responses were to the numbers of this seed.
    pub seed: Option<String>,
    pub responses: Vec<String>,
    pub right: usize,
    pub total: usize,
    /// Whether its last step has been reached.
    pub is_done: bool,
}

/// Storage may hold anything. A lesson whose entry cannot be read is left out.
pub fn read_progress(json: &str) -> Progress {
    let all: BTreeMap<String, serde_json::Value> = serde_json::from_str(json).unwrap_or_default();
    all.into_iter()
        .filter_map(|(name, entry)| Some((name, serde_json::from_value(entry).ok()?)))
        .collect()
}
