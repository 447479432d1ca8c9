//! The progress that a browser keeps, for each assignment and each student who has used it.

use super::homework::Homework;
use super::progress::StudentProgress;
use crate::run::to_json;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What is stored, by the assignment's key.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HomeworkStorage(BTreeMap<String, StoredAssignment>);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct StoredAssignment {
    /// The id of the student who was here last. It is empty if they have left.
    current: String,
    students: Vec<StudentProgress>,
}

impl HomeworkStorage {
    /// Parses what is stored. Storage may hold anything, so an entry that cannot be read is left out.
    pub fn read(json: &str) -> HomeworkStorage {
        let all: BTreeMap<String, serde_json::Value> =
            serde_json::from_str(json).unwrap_or_default();
        let readable = all
            .into_iter()
            .filter_map(|(key, entry)| Some((key, serde_json::from_value(entry).ok()?)));
        HomeworkStorage(readable.collect())
    }

    /// The progress of the student with `id`, or with `None` of the student who was here last.
    pub fn find(&self, homework: &Homework, id: Option<&str>) -> Option<&StudentProgress> {
        let stored = self.0.get(&homework.assignment.key())?;
        stored.students.iter().find(|student| student.has_id(id.unwrap_or(&stored.current)))
    }

    /// The ids of the others who have answered something in this browser.
    pub fn other_ids(&self, homework: &Homework) -> impl Iterator<Item = &str> {
        let students =
            self.0.get(&homework.assignment.key()).into_iter().flat_map(|stored| &stored.students);
        let others = students
            .filter(|student| !student.has_id(&homework.progress.id) && student.has_answered());
        others.map(|student| student.id.as_str())
    }

    /// Keeps the student's progress, beside that of any others.
    pub fn keep(&mut self, homework: &Homework) {
        let stored = self.0.entry(homework.assignment.key()).or_default();
        stored.current.clone_from(&homework.progress.id);
        if !homework.needs_student() {
            stored.students.retain(|student| !student.has_id(&homework.progress.id));
            stored.students.push(homework.progress.clone());
        }
    }

    /// One assignment's entry as JSON, for the host to merge into what it stores.
    pub fn entry(&self, homework: &Homework) -> String {
        to_json(&BTreeMap::from_iter(self.0.get_key_value(&homework.assignment.key())))
    }
}
