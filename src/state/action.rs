//! Everything that can happen to the page.

use super::entries::DraftField;
use super::origin::WorkOrigin;
use super::settings::Setting;
use super::shortcut::Shortcut;
use crate::files::{Field, Submission};
use crate::syntax::StageView;
use crate::views::particles::ParticleSettings;
use crate::views::shared::ExplanationTab;
use derive_more::From;

#[derive(Clone, Debug, PartialEq, From)]
pub enum PageAction {
    #[from]
    Open(OpenAction),
    #[from]
    Edit(EditAction),
    #[from]
    Go(NavigateAction),
    #[from]
    Try(StepAction),
    #[from]
    Ask(AskAction),
    #[from]
    Guess(PredictAction),
    #[from]
    Look(ViewAction),
    /// Gives this response to the quiz with this number.
    Answer(usize, String),
    /// Shows the answer to the quiz with this number, which then cannot score.
    GiveUp(usize),
    /// Checks each answer that is still in its field, and ends the attempt in the course system.
    Finish,
    Key(Shortcut),
    #[from]
    Save(Download),
    Copy(String),
    /// Starts or ends the presenting mode.
    Present(bool),
    /// Changes the text in a field, and nothing more.
    Type(DraftField, String),
    #[from]
    Set(Setting),
    ShowSide(SidePanel),
    ShowDialog(Option<Dialog>),
    Notice(String),
    Dismiss,
    /// Stops work that is taking long.
    Cancel,
    /// The host is told, by this number, once all before it is done; and the answer, if it asks.
    Probe {
        number: u32,
        question: Option<String>,
    },
}

/// What the right-hand column holds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum SidePanel {
    #[default]
    Lesson,
    Model,
    Code,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialog {
    Export,
    Share,
    Lessons,
    /// With the place of the term that was asked about, if one was.
    Glossary(Option<usize>),
    HandIn,
    Gradebook,
}

#[derive(Clone, Debug, PartialEq)]
pub enum OpenAction {
    /// What the host page asks for. If that is not to be had, the first lesson is opened.
    Given {
        origin: WorkOrigin,
        step: Option<usize>,
        seed: Option<String>,
    },
    /// What the student chose in the lesson map.
    Picked(WorkOrigin),
    File {
        name: String,
        bytes: Vec<u8>,
        purpose: FilePurpose,
    },
    /// Several files, which can only be hand-ins.
    HandIns(Vec<Submission>),
}

/// What a file was opened or dropped for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FilePurpose {
    /// A scenario, or by its name a sheet of readings or a hand-in.
    Any,
    Readings,
    HandIns,
    Field(Field),
}

impl FilePurpose {
    /// Its name in the markup, from which the element learns where a file was dropped.
    pub fn key(self) -> &'static str {
        match self {
            FilePurpose::Any => "",
            FilePurpose::Readings => "readings",
            FilePurpose::HandIns => "hand-ins",
            FilePurpose::Field(field) => field.key(),
        }
    }

    pub fn with_key(key: &str) -> FilePurpose {
        let mut all = Field::all()
            .map(FilePurpose::Field)
            .chain([FilePurpose::Readings, FilePurpose::HandIns]);
        all.find(|purpose| purpose.key() == key).unwrap_or(FilePurpose::Any)
    }
}

/// A change to the scenario.
#[derive(Clone, Debug, PartialEq)]
pub enum EditAction {
    Source(String),
    /// Writes the steps that the edited script has displaced into it.
    KeepSteps,
    Field(Field, String),
    /// A bar of the prior. With no height, its cell leaves K.
    Prior {
        column: usize,
        height: Option<f64>,
    },
    /// Lets the Model panel replace edited text.
    Overwrite,
    /// Gives the adjustable constant in this place a value.
    Knob(usize, String),
    /// Drags a bar of a chart of noise to a notch.
    Noise {
        chart: usize,
        bar: usize,
        notch: u8,
    },
    /// Puts the knobs and the noise back as they were written.
    Untune,
    /// The student's seed; empty for none.
    Seed(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NavigateAction {
    To(usize),
    /// One step on, by way of a guess if the student is predicting.
    Next,
    /// One step on, come what may.
    Forward,
    Back,
    Undo,
    Reset,
    /// Back to the script.
    Resume,
    /// To the branch that was left in this place.
    Revisit(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Left,
    Right,
}

/// A step of the student's own.
#[derive(Clone, Debug, PartialEq)]
pub enum StepAction {
    /// A piece of script, such as `do sense(11)`.
    Script(String),
    Advance(Direction),
    /// The control in this place, with the arguments in its fields.
    Control(usize),
    /// The same, with nature picking whatever it can.
    ByNature(usize),
    /// The last refused step again, with nature deciding.
    Refused,
    /// Starts a game: the one whose number has been typed, or with `is_next` the one after the last.
    Deal {
        is_next: bool,
    },
    /// Each reading in the pasted list.
    Readings,
}

/// A change to the questions in Ask.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AskAction {
    Typed,
    /// Bel from one column to another.
    Range(usize, usize),
    Forget(usize),
    /// One of the suggestions. It replaces any question that could not be read.
    Suggested(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum PredictAction {
    /// Turns Predict first on or off.
    Toggle,
    /// Marks a column as in K, or unmarks it.
    InK(usize),
    Type(usize, String),
    Draw(usize, f64),
}

/// A change to how the work is looked at.
#[derive(Clone, Debug, PartialEq)]
pub enum ViewAction {
    Tab(ExplanationTab),
    Stage(StageView),
    /// A click on the phrase that has this light. It opens a view that can show it.
    Pointer(usize),
    Particles(ParticleSettings),
    Axis(String),
    Split(String),
    Decimals(bool),
    /// From one column to another, or out again.
    Zoom(Option<(usize, usize)>),
    /// A click on a bar or a card. It answers a quiz that asks for one, or else shows its histories
    /// or stops showing them.
    Pick(usize),
    /// A click on a square of the map, which answers a quiz that asks for one.
    Square(usize),
    /// Lights up the histories of a column.
    Light(Option<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Download {
    Scenario,
    Csv,
    Latex,
    /// The view on the stage.
    Chart(ImageKind),
    ViewCsv,
    ViewLatex,
    Figure(ImageKind),
    /// The whole app with the work in it, as one HTML file.
    Offline,
    /// The same, in a zip for a course system.
    Scorm,
    HandIn,
    Gradebook,
    /// It goes to the printer, or else is saved.
    Worksheet {
        is_key: bool,
        is_printed: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ImageKind {
    Svg,
    Png,
}

impl PageAction {
    /// Whether it replaces the scenario, so that any work on the old one can stop.
    pub(super) fn supersedes(&self) -> bool {
        matches!(
            self,
            PageAction::Cancel
                | PageAction::Open(OpenAction::Given { .. } | OpenAction::Picked(_))
                | PageAction::Edit(
                    EditAction::Source(_) | EditAction::Field(..) | EditAction::Prior { .. }
                )
        )
    }

    /// Whether it needs no engine, and so need not wait for it.
    pub(super) fn is_local(&self) -> bool {
        matches!(
            self,
            PageAction::Type(..)
                | PageAction::Set(_)
                | PageAction::Present(_)
                | PageAction::ShowSide(_)
                | PageAction::ShowDialog(_)
                | PageAction::Notice(_)
        )
    }
}
