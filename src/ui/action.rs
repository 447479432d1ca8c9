//! Everything that can happen to the page.

use super::state::{Dialog, Side};
use crate::{Field, Tab, Work};

/// A place where text is typed or an option chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Lesson,
    Step,
    Amount,
    MoveKind,
    /// A control, and one of its visible arguments.
    Argument(usize, usize),
    Readings,
    Nature,
    Question,
    Quiz(usize),
    Guess(usize),
    Knob(usize),
    Axis,
    Split,
    From,
    To,
    Picked,
    Form(Field),
    Source,
    Theme,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Switch {
    Robot,
    Decimals,
    Keys,
    Options,
    Predicting,
    InK(usize),
    SlideSized,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Download {
    Scenario,
    Csv,
    Latex,
    Picture { whole: bool, png: bool },
    Offline,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Open(Box<Work>),
    /// A file's name and bytes, and the key of the field that it was meant for.
    OpenFile(String, Vec<u8>, String),
    /// A setting from the host page, by name.
    Set(String, String),
    /// The host asks a question, or with none waits for what it asked before. It is answered by number.
    Probe(u32, Option<String>),
    /// Pieces of script to take as steps.
    Take(Vec<String>),
    Go(usize),
    Next,
    Back,
    Undo,
    Reset,
    Resume,
    Revisit(usize),
    /// To the left for -1, to the right for 1.
    Advance(i8),
    /// Runs a control. With `true`, nature picks whatever it can.
    Run(usize, bool),
    /// Runs the last refused step again, with nature deciding.
    LetNaturePick,
    TakeReadings,
    Type(Input, String),
    Submit(Input),
    Flip(Switch),
    Key(String),
    Forget(usize),
    /// Asks for Bel from one column to another.
    AskRange(usize, usize),
    Zoom(Option<(usize, usize)>),
    Pick(usize),
    /// Sets the height of a guessed bar, or of a bar of the prior.
    Draw(usize, f64),
    DrawPrior(usize, Option<f64>),
    ShowTab(Tab),
    ShowSide(Side),
    ShowDialog(Option<Dialog>),
    /// Lets the Model panel replace edited text.
    Overwrite,
    /// Selects a stretch of the scenario in the editor.
    Locate(crate::syntax::Span),
    Download(Download),
    Copy(String),
    Dismiss,
    Cancel,
}
