//! What the reducer asks to have done.

use crate::course::Score;
use crate::run::words::FullAnswer;
use crate::session::Query;
use serde::Serialize;

#[derive(Debug)]
pub enum PageEffect {
    /// Put this to the session, and give the state its response.
    Compute(Box<Query>),
    /// Stop computing.
    Abandon,
    Tell(Notification),
}

/// A message for the page around the app.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum Notification {
    /// Other work is about to be opened.
    Leaving,
    Shown(ShownStep),
    /// All that came before a probe is done.
    Settled {
        number: u32,
        answer: Option<FullAnswer>,
    },
    Failed {
        number: u32,
        message: String,
    },
    Copy {
        text: String,
    },
    /// The text of a PNG is its SVG.
    Download {
        name: String,
        text: String,
    },
    /// The whole app as one file, which opens this link.
    Offline {
        name: String,
        link: String,
    },
    /// The same, as a SCORM package.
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
    /// Share has been opened, and would like to know this copy's addresses.
    Sharing,
}

impl Notification {
    /// Whether the host may look at the page when it gets this, so that it has to be drawn first.
    pub fn is_about_the_screen(&self) -> bool {
        matches!(
            self,
            Notification::Shown(_)
                | Notification::Finishing
                | Notification::Settled { .. }
                | Notification::Failed { .. }
        )
    }
}

/// The step that is now in view.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ShownStep {
    /// Whether other work has just been opened.
    pub is_new: bool,
    pub title: String,
    pub heading: String,
    pub score: Score,
    /// Why the text does not run, or the last step was refused.
    pub error: Option<String>,
    /// For a lesson that has been worked on: its progress, as JSON, to merge into what is stored.
    pub progress: Option<String>,
    /// Whether it is the scenario that the page around this one has set, unchanged.
    pub is_assigned: bool,
    /// Whether nothing is left that could raise the score.
    pub is_finished: bool,
}
