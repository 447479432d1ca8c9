//! The queries that the page sends to a session, and the responses to them.

use super::messages::{Refusal, Request};
use crate::files::{Assignment, Branch, Gradebook, MarkingTarget, UploadedHandIn, Work};
use crate::run::words::FullPrecisionAnswer;
use crate::views::{StageSelection, ViewModel};
use borsh::{BorshDeserialize, BorshSerialize};

/// A request, and the one thing that the page wants to know about it.
#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct SessionQuery {
    pub request: Request,
    /// What the student has chosen to see on the stage.
    pub selection: StageSelection,
    pub kind: SessionQueryKind,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum SessionQueryKind {
    /// The view model of the step in view, after any steps that the request adds.
    Step,
    File(ExportFormat),
    /// The answer to this question.
    Answer(String),
    // The rest are about what an instructor sets, and not about the request's scenario.
    /// These hand-ins, marked against this target.
    Gradebook(MarkingTarget, Vec<UploadedHandIn>),
    /// Whether every part of this assignment runs, and every question has an answer.
    CheckAssignment(Assignment),
    /// One worksheet for all the parts, with the numbers that the work's seed draws.
    AssignmentWorksheet(Assignment, WorksheetOptions),
}

#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct WorksheetOptions {
    /// Whether the answers are filled in.
    pub is_key: bool,
    /// Whether the model's source text is printed.
    pub has_model: bool,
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
    Worksheet(WorksheetOptions),
}

#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub enum SessionResponse {
    Step(Box<StepResponse>),
    File(String),
    Answer(FullPrecisionAnswer),
    Gradebook(Gradebook),
    AssignmentRuns,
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
