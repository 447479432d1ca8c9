//! The effects that the reducer returns for its caller to carry out.

use super::settings::SavedAssignment;
use crate::course::LmsScore;
use crate::run::words::FullPrecisionAnswer;
use crate::session::SessionQuery;
use serde::Serialize;

#[derive(Debug)]
pub enum PageEffect {
    /// Send this query to the session, and pass the response to `PageState::computed`.
    Compute(Box<SessionQuery>),
    /// Stop computing.
    Abandon,
    Tell(HostNotification),
}

/// A message for the page around the app.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum HostNotification {
    /// Other work is about to be opened.
    Leaving,
    Shown(ShownStepReport),
    /// Every action before the probe with this number is done.
    Settled {
        number: u32,
        answer: Option<FullPrecisionAnswer>,
    },
    Failed {
        number: u32,
        message: String,
    },
    Copy {
        text: String,
    },
    /// A file to save. For a PNG, `text` is the SVG to convert.
    Download {
        name: String,
        text: String,
    },
    /// The whole app as one file, which opens this link.
    Offline {
        name: String,
        link: String,
    },
    /// The whole app as a SCORM package, which opens this link.
    Scorm {
        name: String,
        title: String,
        link: String,
    },
    /// A whole page of HTML.
    Print {
        text: String,
    },
    Presenting {
        on: bool,
    },
    /// The student has pressed Finish.
    Finishing,
    /// An assignment that the instructor has set, to keep for marking it later.
    KeepAssignment(SavedAssignment),
    /// A dialog has been opened that would like to know this copy's addresses.
    Sharing,
}

impl HostNotification {
    /// Whether the page must be rendered before this notification is sent, because the host may
    /// then look at the page.
    pub fn must_follow_render(&self) -> bool {
        matches!(
            self,
            HostNotification::Shown(_)
                | HostNotification::Finishing
                | HostNotification::Settled { .. }
                | HostNotification::Failed { .. }
        )
    }
}

/// What the host is told about the step in view.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ShownStepReport {
    /// Whether other work has just been opened.
    pub is_new: bool,
    pub title: String,
    pub heading: String,
    pub score: LmsScore,
    /// Why the text does not run, or the last step was refused.
    pub error: Option<String>,
    /// For a scenario that has been worked on: its progress, as JSON, to merge into what is stored.
    pub progress: Option<String>,
    /// In homework: the student's progress, as JSON, to merge into what is stored.
    pub homework: Option<String>,
    /// Whether the work is on what a course page has set, unchanged.
    pub is_assigned: bool,
    /// Whether nothing is left that could raise the score.
    pub is_finished: bool,
}
