//! What the page asks of a session: just the one thing that it needs.

use super::messages::{Reply, Request};
use crate::files::{Gradebook, Submission};
use crate::run::words::FullAnswer;
use crate::views::{Staging, ViewSelection};
use borsh::{BorshDeserialize, BorshSerialize};

#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct Query {
    pub request: Request,
    pub focus: ViewSelection,
    pub wanted: QueryKind,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum QueryKind {
    Screen,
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
    /// It has no export, and its screen no `scripted_steps`.
    Screen(Box<Reply>, Box<Staging>),
    File(String),
    Answer(FullAnswer),
    Gradebook(Gradebook),
}
