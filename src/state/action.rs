//! The actions that the reducer accepts, grouped into families.

use super::drafts::UnsubmittedInputId;
use super::named_file::NamedFile;
use super::origin::WorkOrigin;
use super::settings::PageSettingChange;
use super::shortcut::KeyboardShortcut;
use crate::files::{Field, HomeworkStorage};
use crate::syntax::StageView;
use crate::views::particles::ParticleSettings;
use crate::views::shared::{ExplanationSubject, ExplanationTab};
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
    Try(TakeStepAction),
    #[from]
    Ask(AskCardAction),
    #[from]
    Guess(PredictAction),
    #[from]
    Look(ViewAction),
    /// Gives this response to the quiz with this number.
    Answer(usize, String),
    /// Shows the answer to the quiz with this number, which then cannot score.
    GiveUp(usize),
    /// Forgets the responses to the open scenario, for the next student at a shared computer.
    ClearAnswers,
    /// Saves or copies the student's answers, to give to an instructor.
    HandIn {
        /// The time now, in ISO 8601.
        time: String,
        is_copied: bool,
    },
    #[from]
    Homework(HomeworkAction),
    #[from]
    Assignment(AssignmentAction),
    #[from]
    Marking(MarkingAction),
    /// Checks each answer that is still in its field, and ends the attempt in the course system.
    Finish,
    Key(KeyboardShortcut),
    #[from]
    Save(DownloadKind),
    Copy(String),
    /// Starts or ends the presenting mode.
    Present(bool),
    /// Stores the text typed in a field, without submitting it.
    Type(UnsubmittedInputId, String),
    #[from]
    Set(PageSettingChange),
    ShowSide(SidePanel),
    ShowDialog(Option<DialogKind>),
    Notice(String),
    Dismiss,
    /// Stops work that is taking long.
    Cancel,
    /// Asks that the host be notified, under `number`, once all earlier actions are done. The
    /// notification carries the answer to `question`, if there is one.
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
pub enum DialogKind {
    Export,
    Share,
    Lessons,
    /// The glossary, at the term with this index, or else with all its terms.
    Glossary(Option<usize>),
    HandIn,
    /// The two pages of Set as homework: putting the assignment together, and giving it out.
    SetHomework,
    GiveHomework,
    Marking,
}

/// What a student does with an assignment as a whole.
#[derive(Clone, Debug, PartialEq)]
pub enum HomeworkAction {
    /// Starts or resumes as the student whose name and id have been typed.
    SignIn,
    /// Leaves the computer to the next student. The answers stay stored.
    SignOut,
    OpenPart(usize),
    /// What the browser has stored, at the start or after another tab has changed it.
    Stored(HomeworkStorage),
}

/// A change to the assignment that the instructor is putting together.
#[derive(Clone, Debug, PartialEq)]
pub enum AssignmentAction {
    Title(String),
    /// Adds the built-in lesson or practice set with this name.
    AddLesson(String),
    AddOpenScenario,
    RemovePart(usize),
    /// Swaps the part with this index and the one after it.
    SwapParts(usize),
    Points {
        part: usize,
        question: usize,
        points: u32,
    },
    HasMarks(bool),
    Tries(Option<u8>),
    /// Takes up the saved assignment with this title.
    Reopen(String),
    StartAnother,
    /// Checks the assignment, keeps it, and shows the ways to give it out.
    Finish,
}

#[derive(Clone, Debug, PartialEq)]
pub enum MarkingAction {
    /// Marks against the assignment whose link has been typed.
    UseLink,
    /// Forgets all the files.
    StartAgain,
}

#[derive(Clone, Debug, PartialEq)]
pub enum OpenAction {
    /// Opens the work that the host asks for, or the first lesson if that work cannot be read.
    Given {
        origin: WorkOrigin,
        step: Option<usize>,
        seed: Option<String>,
    },
    /// What the student chose on the course page.
    Picked(WorkOrigin),
    /// A practice set, by name, with the numbers that this seed draws.
    Practice {
        name: &'static str,
        seed: u64,
    },
    File {
        name: String,
        bytes: Vec<u8>,
        purpose: FilePurpose,
    },
    /// Several files at once: a class's hand-ins, or the parts of an assignment.
    Files(Vec<NamedFile>),
}

/// What a file was opened or dropped for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FilePurpose {
    /// A scenario, or whatever else the file and the open dialog suggest.
    Any,
    Readings,
    HandIns,
    /// The assignment or the scenario that hand-ins are marked against.
    MarkingTarget,
    ClassList,
    Field(Field),
}

impl FilePurpose {
    /// Returns the purpose's name in the markup, which tells the element where a file was dropped.
    pub fn key(self) -> &'static str {
        match self {
            FilePurpose::Any => "",
            FilePurpose::Readings => "readings",
            FilePurpose::HandIns => "hand-ins",
            FilePurpose::MarkingTarget => "marking-target",
            FilePurpose::ClassList => "class-list",
            FilePurpose::Field(field) => field.key(),
        }
    }

    pub fn with_key(key: &str) -> FilePurpose {
        let mut all = Field::all().map(FilePurpose::Field).chain([
            FilePurpose::Readings,
            FilePurpose::HandIns,
            FilePurpose::MarkingTarget,
            FilePurpose::ClassList,
        ]);
        all.find(|purpose| purpose.key() == key).unwrap_or(FilePurpose::Any)
    }
}

/// A change to the scenario.
#[derive(Clone, Debug, PartialEq)]
pub enum EditAction {
    Source(String),
    /// Writes the student's steps that an edit displaced back into the scenario's text.
    KeepSteps,
    Field(Field, String),
    /// Sets one bar of the prior. With no height, the bar's cell leaves K.
    Prior {
        column: usize,
        height: Option<f64>,
    },
    /// Lets the Model panel replace edited text.
    Overwrite,
    /// Sets the adjustable constant with this index.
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
    /// Goes one step on, but first asks for a guess if Predict first is on.
    Next,
    /// Goes one step on without asking for a guess.
    Forward,
    Back,
    Undo,
    Reset,
    /// Leaves the student's branch and returns to the script.
    Resume,
    /// Returns to the branch with this index in the history.
    Revisit(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Left,
    Right,
}

/// A page action that takes a step of the student's own.
#[derive(Clone, Debug, PartialEq)]
pub enum TakeStepAction {
    /// A piece of script, such as `do sense(11)`.
    Script(String),
    Advance(Direction),
    /// Runs the control with this index, with the arguments typed in its fields.
    Control(usize),
    /// Runs the control with this index, and lets nature pick every argument that it can.
    ByNature(usize),
    /// Tries the last refused step again, and lets nature decide.
    Refused,
    /// Starts a game: the one whose number has been typed, or with `is_next` the one after the
    /// last.
    Deal {
        is_next: bool,
    },
    /// Gives each reading in the pasted list to the first sensor.
    Readings,
}

/// A change to the questions in Ask.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AskCardAction {
    /// Asks what is in the field, if it is a formula or the same as an offered question.
    Typed,
    /// Asks for Bel from one column to another.
    Range(usize, usize),
    Forget(usize),
    /// Asks the offered question with this index, and removes any question that failed.
    Pick(usize),
    /// Puts the words of the offered question with this index into the field, to be changed.
    Adjust(usize),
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
    /// Turns on the highlight with this index, and opens a view that can show it.
    Pointer(usize),
    Particles(ParticleSettings),
    Axis(String),
    Split(String),
    Decimals(bool),
    /// Zooms in on a range of columns, or with `None` zooms out.
    Zoom(Option<(usize, usize)>),
    /// A click on a bar or a card. It answers a quiz that asks for one, or else opens or closes the
    /// explanation of that column.
    Pick(usize),
    /// The same for a square of the map.
    Square(usize),
    /// A click on a mark of Histories or Over time, which opens or closes its explanation.
    Mark(usize),
    /// Explains a subject, or with `None` closes the explanation.
    Explain(Option<ExplanationSubject>),
    /// Opens Histories, with those of the explained column lit.
    ShowHistories,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DownloadKind {
    Scenario,
    Csv,
    Latex,
    /// The view on the stage.
    Chart(ImageFormat),
    ViewCsv,
    ViewLatex,
    Figure(ImageFormat),
    /// The whole app with the work in it, as one HTML file.
    Offline,
    Gradebook,
    /// The class list, with the grades filled in.
    ClassList,
    Assignment(AssignmentDownload),
    /// A worksheet or its answer key, to print or to save.
    Worksheet {
        is_key: bool,
        is_printed: bool,
    },
}

/// The forms in which the assignment that is being set can be saved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AssignmentDownload {
    /// The instructor's own copy, to edit and to mark with.
    File,
    /// The whole app with the assignment in it, as one HTML file.
    Offline,
    /// The same as a SCORM zip, for a course system.
    Scorm,
    Worksheet {
        is_key: bool,
        is_printed: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ImageFormat {
    Svg,
    Png,
}

impl PageAction {
    /// Whether the action cancels or replaces the scenario, so that the pending request can be
    /// dropped.
    pub(super) fn supersedes(&self) -> bool {
        matches!(
            self,
            PageAction::Cancel
                | PageAction::Open(
                    OpenAction::Given { .. } | OpenAction::Picked(_) | OpenAction::Practice { .. }
                )
                | PageAction::Edit(
                    EditAction::Source(_) | EditAction::Field(..) | EditAction::Prior { .. }
                )
        )
    }

    /// Whether the action needs no session, and so need not wait for the pending request.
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
