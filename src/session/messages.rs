//! The released types in which a session is asked for a step, and refuses one.

use crate::files::Work;
use crate::views::shared::ViewOptions;
use borsh::{BorshDeserialize, BorshSerialize};

/// The work to show, with any steps to add to it.
#[derive(Clone, Debug, Default, BorshSerialize, BorshDeserialize)]
pub struct Request {
    pub work: Work,
    pub view: ViewOptions,
    /// Steps to add after the one in view. A single one is refused if it fails.
    pub attempt: Vec<String>,
    /// A seed for nature, set before the attempt unless nature is simulated already.
    pub nature: Option<u64>,
    /// Whether to stay on the step in view, so that the attempt can be predicted.
    pub hold: bool,
    pub export: Option<Export>,
}

/// The kind of text to export from the run.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Export {
    Scenario,
    Csv,
    Latex,
    /// The answer to one question, as JSON, for a host page.
    Answer(String),
}

/// Why an attempt left the run as it was.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Refusal {
    pub message: String,
    /// Whether the trouble is only that the agent could observe different things.
    pub is_open: bool,
    /// The possible observations, if they are few: each as a label, and the step that chooses it.
    pub choices: Vec<(String, String)>,
}
