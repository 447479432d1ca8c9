//! The sources that work can be opened from: a lesson, a link or a scenario's text.

use crate::course::{LESSONS, Lesson};
use crate::files::Work;
use serde::Deserialize;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum WorkOrigin {
    /// A lesson, by name or number. An empty name means the first lesson.
    Lesson(String),
    Link(String),
    /// The text of a scenario.
    Source(String),
    /// The link to what was set, and the bookmark that a course system kept of the student's work.
    Resumed {
        link: String,
        bookmark: String,
    },
}

impl WorkOrigin {
    /// Reads the work from this origin. A link keeps its own seed, and other work gets `seed`.
    pub fn work(&self, seed: Option<u64>) -> Result<Work, String> {
        let source = match self {
            WorkOrigin::Link(link) => return Work::from_link(link),
            WorkOrigin::Resumed { link, bookmark } => {
                return Ok(Work::from_link(link)?.resumed(bookmark));
            }
            WorkOrigin::Lesson(name) if name.is_empty() => LESSONS[0].source,
            WorkOrigin::Lesson(name) => Lesson::find(name)?.source,
            WorkOrigin::Source(source) => source,
        };
        Ok(Work { seed, ..Work::new(source) })
    }
}
