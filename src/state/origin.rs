//! The sources that work can be opened from: a lesson, a link or a file's text.

use crate::course::{LESSONS, Lesson};
use crate::files::{Assignment, Homework, Work};
use serde::Deserialize;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum WorkOrigin {
    /// A lesson, by name or number. An empty name means the first lesson.
    Lesson(String),
    Link(String),
    /// The text of a scenario, or of an assignment.
    Source(String),
    /// The link to an assignment, with what a course system has kept of the student.
    Resumed {
        link: String,
        bookmark: String,
        name: String,
        id: String,
    },
}

impl WorkOrigin {
    /// Reads the homework from this origin, or gives `None` if it is a single scenario.
    pub fn homework(&self) -> Result<Option<Homework>, String> {
        Ok(match self {
            WorkOrigin::Link(link) => Homework::from_link(link)?,
            WorkOrigin::Resumed { link, bookmark, name, id } => {
                Homework::from_link(link)?.map(|mut homework| {
                    homework.progress.name = name.trim().into();
                    homework.progress.id = id.trim().into();
                    homework.resume(bookmark);
                    homework
                })
            }
            WorkOrigin::Source(text) if Assignment::is_file(text) => {
                Some(Homework::new(Assignment::read(text)?))
            }
            WorkOrigin::Source(_) | WorkOrigin::Lesson(_) => None,
        })
    }

    /// Reads the work from this origin. A link keeps its own seed, and other work gets `seed`.
    pub fn work(&self, seed: Option<u64>) -> Result<Work, String> {
        let source = match self {
            WorkOrigin::Link(link) | WorkOrigin::Resumed { link, .. } => {
                return Work::from_link(link);
            }
            WorkOrigin::Lesson(name) if name.is_empty() => LESSONS[0].source,
            WorkOrigin::Lesson(name) => Lesson::find(name)?.source,
            WorkOrigin::Source(source) => source,
        };
        Ok(Work { seed, ..Work::new(source) })
    }
}
