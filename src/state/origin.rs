//! Where work comes from.

use crate::course::{LESSONS, Lesson};
use crate::files::Work;
use serde::Deserialize;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum WorkOrigin {
    /// By name or number. No name means the first.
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
    /// A link has a seed of its own. Anything else gets this one.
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
