//! What the page asks of a session: just the one thing that it needs.

use super::messages::{Reply, Request};
use crate::run::words::FullAnswer;
use crate::screen::{Focus, Staging};
use borsh::{BorshDeserialize, BorshSerialize};

#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct Query {
    pub request: Request,
    pub focus: Focus,
    pub wanted: Wanted,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Wanted {
    Screen,
    File(Format),
    /// The answer to this question.
    Answer(String),
}

#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Format {
    Scenario,
    Csv,
    Latex,
    /// The view on the stage, as SVG.
    Chart {
        shows_robot: bool,
    },
    /// The same, as tables.
    ViewCsv,
    ViewLatex,
    /// The steps up to that one, as SVG.
    Figure,
}

#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub enum Response {
    /// It has no export, and its screen no `scripted_steps`.
    Screen(Box<Reply>, Box<Staging>),
    File(String),
    Answer(FullAnswer),
}
