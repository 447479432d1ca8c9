//! The queries that the page sends to a session, and the responses to them.

use super::messages::{Refusal, Request};
use crate::files::{Branch, Gradebook, Submission, Work};
use crate::run::words::FullAnswer;
use crate::views::{ViewModel, ViewSelection};
use borsh::{BorshDeserialize, BorshSerialize};

/// A request, and the one thing that the page wants to know about it.
#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct Query {
    pub request: Request,
    /// What the student has chosen to see on the stage.
    pub selection: ViewSelection,
    pub kind: QueryKind,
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
    /// The tables of the view on the stage, as CSV.
    ViewCsv {
        shows_robot: bool,
    },
    /// The tables of the view on the stage, as LaTeX.
    ViewLatex {
        shows_robot: bool,
    },
    /// The steps up to the one in view, as small charts in SVG.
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
