//! Homework as the fragment of a URL, and as a bookmark that a course system stores.

use super::definition::Assignment;
use super::homework::Homework;
use super::progress::{Attempt, AttemptStatus, PartProgress, StudentProgress};
use crate::course::SHOWN;
use crate::files::records::{self, DAMAGED, RecordWriter};
use crate::files::work::Work;
use crate::run::to_json;

/// What a release that has no assignments opens instead.
const FALLBACK: &str =
    r#"note "This link holds an assignment. Open it in a newer Noisy Corridor.""#;
/// The most characters in SCORM 1.2's `suspend_data`. Past it, some systems silently stop saving.
const SUSPEND_DATA: usize = 4096;
/// The page may add a full stop, to make the course system store the same work again.
const MAX_BOOKMARK: usize = SUSPEND_DATA - 1;

impl Assignment {
    /// The link that a class is given.
    pub fn to_link(&self) -> String {
        self.records().pack()
    }

    fn records(&self) -> RecordWriter {
        let mut writer = RecordWriter::default();
        writer.add("source", FALLBACK);
        writer.add("assignment", &self.to_file());
        writer
    }
}

impl Homework {
    /// The assignment's link, with the student's progress in it.
    pub fn to_link(&self) -> String {
        let mut writer = self.assignment.records();
        writer.add("progress", &to_json(&self.progress));
        writer.pack()
    }

    /// Reads a link, or gives `None` if it holds no assignment.
    pub fn from_link(fragment: &str) -> Result<Option<Homework>, String> {
        let text = records::unpack(fragment)?;
        let Some(file) = record(&text, "assignment") else { return Ok(None) };
        let assignment =
            Assignment::from_file(file).map_err(|error| format!("{}.", error.cause))?;

        let progress =
            record(&text, "progress").map(serde_json::from_str).transpose().map_err(|_| DAMAGED)?;
        Ok(Some(Homework { progress: progress.unwrap_or_default(), ..Homework::new(assignment) }))
    }

    /// Packs the progress alone, leaving out as little as it must to fit in `suspend_data`.
    pub fn bookmark(&self) -> String {
        // The course system gives the name and the id.
        let mut progress =
            StudentProgress { name: String::new(), id: String::new(), ..self.progress.clone() };
        loop {
            let mut writer = RecordWriter::default();
            writer.add("progress", &to_json(&progress));
            let bookmark = writer.pack();
            if bookmark.len() <= MAX_BOOKMARK || !shorten(&mut progress) {
                return bookmark;
            }
        }
    }

    /// Restores the progress in a bookmark. An empty or unreadable bookmark changes nothing.
    pub fn resume(&mut self, bookmark: &str) {
        let Ok(text) = records::unpack(bookmark) else { return };
        if let Some(json) = record(&text, "progress") {
            let saved: StudentProgress = serde_json::from_str(json).unwrap_or_default();
            self.progress.open = saved.open;
            self.progress.parts = saved.parts;
        } else if let ([part], Some(work)) = (&self.assignment.parts[..], Work::from_records(&text))
        {
            self.progress.parts.insert(part.key.clone(), progress_in(work));
        }
    }
}

fn record<'a>(text: &'a str, wanted: &str) -> Option<&'a str> {
    records::parse(text)?.into_iter().find(|(key, _)| *key == wanted).map(|(_, value)| value)
}

/// Converts the bookmark of a package that held a single scenario. Each response counts as one try,
/// and is graded when the part opens.
fn progress_in(work: Work) -> PartProgress {
    let attempt = |response: String| match response.as_str() {
        "" => Attempt::default(),
        SHOWN => Attempt { answers: vec![], status: AttemptStatus::Shown },
        _ => Attempt { answers: vec![response], status: AttemptStatus::Open },
    };
    PartProgress {
        step: work.step,
        reached: work.step.min(work.fork()),
        branch: work.branch,
        asked: work.questions,
        attempts: work.responses.into_iter().map(attempt).collect(),
    }
}

/// Leaves out the student's own steps and questions in one part, or else the text of the longest
/// answers. Points and the count of tries always stay. Says whether there was anything to leave out.
fn shorten(progress: &mut StudentProgress) -> bool {
    for part in progress.parts.values_mut() {
        if let Some(branch) = part.branch.take() {
            part.step = part.step.min(branch.fork);
            return true;
        }
        if part.asked.take().is_some() {
            return true;
        }
    }

    let attempts = progress.parts.values_mut().flat_map(|part| &mut part.attempts);
    let answers: Vec<&mut String> = attempts.flat_map(|attempt| &mut attempt.answers).collect();
    let longest = answers.iter().map(|answer| answer.len()).max().unwrap_or(0);
    answers.into_iter().filter(|answer| answer.len() == longest).for_each(String::clear);
    longest > 0
}
