//! What the page asks of a session: just the one thing that it needs.

use super::messages::{Refusal, Request};
use crate::files::{Branch, Gradebook, Submission, Work};
use crate::run::words::FullAnswer;
use crate::views::{ViewModel, ViewSelection};
use borsh::{BorshDeserialize, BorshSerialize};

#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct Query {
    pub request: Request,
    pub focus: ViewSelection,
    pub wanted: QueryKind,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum QueryKind {
    /// The view model of the step in view, after any steps that the request adds.
    Step,
    File(ExportFormat),
    /// The answer to this question.
    Answer(String),
    /// These files, marked against the work's scenario.
    Gradebook(Vec<Submission>),
}

#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum ExportFormat {
    Scenario,
    Csv,
    Latex,
    /// The view on the stage, as SVG.
    Chart {
        shows_robot: bool,
    },
    /// The same, as tables.
    ViewCsv {
        shows_robot: bool,
    },
    ViewLatex {
        shows_robot: bool,
    },
    /// The steps up to that one, as SVG.
    Figure,
    /// The whole path, as a page to print.
    Worksheet {
        is_key: bool,
    },
}

#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub enum Response {
    Step(Box<StepResponse>),
    File(String),
    Answer(FullAnswer),
    Gradebook(Gradebook),
}

/// The work as it stands after a request, and what the page is to show of it.
#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct StepResponse {
    pub work: Work,
    pub view_model: ViewModel,
    /// Why the request's step was not taken, if it was not.
    pub refusal: Option<Refusal>,
    /// The branch that the request's steps cut short.
    pub left: Option<Branch>,
}
