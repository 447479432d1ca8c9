//! `PageState`, which holds all that the page remembers, and the values derived from it.

use super::action::{DialogKind, DownloadKind, PageAction, SidePanel};
use super::drafts::{UnsubmittedInputId, UnsubmittedInputs};
use super::history::VisitedBranches;
use super::marking::MarkingState;
use super::settings::{HideablePane, PageMode, PageSettings};
use crate::course::ask::OfferedQuestion;
use crate::course::{Lesson, QuizInputMode};
use crate::files::{Branch, Field, Form, Work};
use crate::run::{CompiledScript, deal};
use crate::session::{Refusal, Request};
use crate::syntax::Diagnostic;
use crate::views::panels::RichTextPart;
use crate::views::shared::{
    ActionRole, Control, DecidingDisplay, Highlight, ViewOptions, controls,
};
use crate::views::{StageSelection, ViewModel};
use itertools::Itertools;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::LazyLock;

#[derive(Default)]
pub struct PageState {
    pub work: Work,
    pub view: ViewOptions,
    /// What the page shows: the last step that could be worked out. It is empty unless `is_loaded`.
    pub view_model: Rc<ViewModel>,
    /// Whether the open scenario has run, in its present text or an earlier one.
    pub is_loaded: bool,
    pub view_selection: StageSelection,
    pub settings: PageSettings,
    pub selections: ScenarioUiState,
    pub drafts: UnsubmittedInputs,
    pub history: VisitedBranches,
    pub editing: EditorState,
    pub side: SidePanel,
    pub dialog: Option<DialogKind>,
    pub notice: Option<String>,
    /// Why the last attempt failed, and its steps.
    pub refusal: Option<RefusedSteps>,
    pub queue: RequestQueue,
    pub marking: MarkingState,
}

/// What the student has switched on or chosen, for this scenario.
#[derive(Debug, Default)]
pub struct ScenarioUiState {
    pub is_predicting: bool,
    pub shows_options: bool,
    pub shares_compact: bool,
    pub shows_all_axioms: bool,
    /// What became of the student's latest question, if it did not join the list in Ask.
    pub(super) ask_outcome: Option<AskOutcome>,
    pub hinted: Vec<usize>,
    /// The stage of the particle filter to stop at, if not its last.
    pub particle_stage: Option<u8>,
    pub deciding: DecidingDisplay,
    /// The number of the update's stage that the student has stopped on.
    pub update_stage: Option<u8>,
    /// How often the student has asked for an update to be played again.
    pub replays: usize,
    /// How many questions the student has put to Ask. The card comes into view at each one.
    pub questions_put: usize,
    pub presents_why: bool,
    pub(super) mode: Option<PageMode>,
    pub(super) lit: Option<usize>,
    pub(super) noise: Option<usize>,
    pub(super) chosen_move: Option<usize>,
    pub(super) first_column: usize,
    pub(super) last_column: Option<usize>,
}

#[derive(Debug)]
pub(super) enum AskOutcome {
    /// No offer was the same as this text, so nothing was answered.
    Unmatched(String),
    Picked {
        question: OfferedQuestion,
        step: usize,
    },
}

/// Why the form cannot be written as a scenario.
#[derive(Clone, Debug, PartialEq)]
pub struct FormFlaw {
    /// The field at fault.
    pub field: Field,
    pub message: String,
}

impl From<(Field, String)> for FormFlaw {
    fn from((field, message): (Field, String)) -> FormFlaw {
        FormFlaw { field, message }
    }
}

/// The state of the text editor and the Model panel.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct EditorState {
    /// Why the edited text does not run.
    pub broken: Option<Diagnostic>,
    /// The Model panel's field that is at fault.
    pub flaw: Option<FormFlaw>,
    /// If the text starts with what the Model panel last wrote, the rest of it: the words, steps
    /// and quizzes that are carried over from a lesson.
    pub carried: Option<String>,
    /// Whether the Model panel is waiting for permission to replace edited text.
    pub wants_overwrite: bool,
    /// The text and the responses from before a knob was turned or the noise dragged.
    pub untuned: Option<ScenarioBeforeAdjustment>,
    /// Steps that were taken on the page, and have given way to an edited script.
    pub displaced: Option<Branch>,
    /// Work whose scenario was replaced in the editor. Its questions and responses come back with
    /// its text, as after an undo.
    pub replaced: Vec<Work>,
}

/// The request that the session is working on, and the actions that wait for it.
#[derive(Default)]
pub struct RequestQueue {
    pub(super) pending: Option<PendingRequest>,
    pub(super) waiting: VecDeque<PageAction>,
    /// The work done so far, once it is taking long.
    pub progress: Option<f64>,
}

/// Steps that the student tried to take, and why the session refused them.
#[derive(Clone, Debug, PartialEq)]
pub struct RefusedSteps {
    pub reason: Refusal,
    pub steps: Vec<String>,
}

/// A scenario as it was before a knob was turned or a noise bar dragged.
#[derive(Clone, Debug, PartialEq)]
pub struct ScenarioBeforeAdjustment {
    pub source: String,
    pub responses: Vec<String>,
}

/// The request that the session is working on.
pub(super) struct PendingRequest {
    pub request: Request,
    pub purpose: RequestPurpose,
}

/// What a response is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RequestPurpose {
    Show,
    /// The work is a new document, with nothing of the old one's.
    Open,
    Save(DownloadKind),
    Probe(u32),
    Mark,
    CheckAssignment,
    /// The same as `Show`, and then the attempt in the course system ends.
    Finish,
}

/// The columns that the From and To menus choose, both included. `first` may lie after `last`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColumnRange {
    pub first: usize,
    pub last: usize,
}

impl PageState {
    /// The view model, if a scenario has run.
    pub fn loaded(&self) -> Option<&Rc<ViewModel>> {
        self.is_loaded.then_some(&self.view_model)
    }

    /// The text in the editor.
    pub fn text(&self) -> &str {
        self.work.draft.as_ref().unwrap_or(&self.work.source)
    }

    /// Whether the editor's text has neither run nor failed, and is not being tried.
    pub fn is_untried(&self) -> bool {
        self.work.draft.is_some() && self.editing.broken.is_none() && self.queue.pending.is_none()
    }

    /// Returns the errors and warnings for the editor's text.
    pub fn problems(&self) -> &[Diagnostic] {
        match (&self.editing.broken, self.loaded()) {
            (Some(error), _) => std::slice::from_ref(error),
            (None, Some(view_model)) if self.work.draft.is_none() => &view_model.problems,
            _ => &[],
        }
    }

    pub fn form(&self) -> Form {
        self.work.form.clone().unwrap_or_default()
    }

    /// Returns the lesson whose text is exactly the open scenario's.
    pub fn lesson(&self) -> Option<&'static Lesson> {
        Lesson::with_source(&self.work.source)
    }

    /// Returns the open lesson, even if its knobs or its noise have been changed.
    pub fn lesson_ignoring_tuning(&self) -> Option<&'static Lesson> {
        Lesson::with_source(
            self.editing.untuned.as_ref().map_or(&self.work.source, |untuned| &untuned.source),
        )
    }

    /// Returns the seed for the next lesson or file that the student opens. A practice set's seed
    /// is not passed on, because saved answers belong to the seed that they were given for.
    pub(super) fn course_seed(&self) -> Option<u64> {
        let is_practising = self.lesson_ignoring_tuning().is_some_and(Lesson::is_practice);
        if is_practising { self.settings.seed_before_practice } else { self.work.seed }
    }

    /// Returns the index of the active highlight: that of the phrase last pointed at, or else the
    /// first in the quizzes' feedback or the notes.
    pub fn highlight_index(&self) -> Option<usize> {
        let pointer = |snippet: &RichTextPart| {
            if let RichTextPart::Pointer(_, light) = snippet { Some(*light) } else { None }
        };
        let feedback = self.view_model.quizzes.iter().flat_map(|quiz| &quiz.feedback);
        let notes = self.view_model.notes.iter().flat_map(|note| &note.text);
        let first = feedback.chain(notes).flat_map(RichTextPart::parts).find_map(pointer);
        let is_free = self.view_model.explanation.is_none()
            && self.view.prediction.is_none()
            && self.shows(HideablePane::Lesson);
        self.selections.lit.or(first.filter(|_| is_free && !self.is_editing()))
    }

    /// Returns what is highlighted in the picture.
    pub fn highlight(&self) -> Option<&Highlight> {
        self.highlight_index().and_then(|lit| self.view_model.highlights.get(lit)).or(self
            .view_model
            .explanation
            .as_ref()
            .map(|explanation| &explanation.highlight))
    }

    /// Returns the index of the noise chart that the Noise panel shows.
    pub fn front_noise_chart(&self) -> usize {
        self.selections
            .noise
            .unwrap_or(self.view_model.latest_noise)
            .min(self.view_model.noises.len().saturating_sub(1))
    }

    /// Returns the work without this student's quiz responses.
    pub fn shareable_work(&self) -> Work {
        Work { responses: vec![], ..self.work.clone() }
    }

    /// Returns the work with its knobs and noise as they were written, and the responses to that
    /// version.
    pub fn untuned_work(&self) -> Work {
        match self.editing.untuned.clone() {
            Some(ScenarioBeforeAdjustment { source, responses }) => {
                Work { source, responses, ..self.work.clone() }
            }
            None => self.work.clone(),
        }
    }

    /// Returns the text of the worksheet's seed field.
    pub fn worksheet_seed(&self) -> String {
        let work_seed = || self.work.seed.map(|seed| seed.to_string()).unwrap_or_default();
        self.drafts.get(UnsubmittedInputId::WorksheetSeed).map_or_else(work_seed, String::from)
    }

    /// Whether the Model panel or the editor is beside the stage. Only the header leads back.
    pub fn is_editing(&self) -> bool {
        self.side != SidePanel::Lesson && self.shows(HideablePane::Header)
    }

    /// Whether a click on the picture may answer a quiz: the quizzes are in view, and the click is
    /// not needed for a prediction.
    pub fn lets_a_click_answer(&self) -> bool {
        self.shows(HideablePane::Lesson) && !self.is_editing() && self.view.prediction.is_none()
    }

    /// The number of the quiz that a click on a square of the map would answer.
    pub fn quiz_awaiting_a_square(&self) -> Option<usize> {
        let mut open = self
            .view_model
            .quizzes
            .iter()
            .filter(|quiz| self.lets_a_click_answer() && self.takes_answers(quiz));
        open.find(|quiz| matches!(quiz.input, QuizInputMode::PointingOnMap(_)))
            .map(|quiz| quiz.number)
    }

    /// Whether the step in view is one of the script's.
    pub fn is_on_script(&self) -> bool {
        self.work.branch.as_ref().is_none_or(|branch| self.work.step <= branch.fork)
    }

    /// Whether the step in view is the last of a script that has steps.
    pub fn is_at_end_of_script(&self) -> bool {
        let view_model = &self.view_model;
        view_model.scripted > 0 && view_model.step == view_model.scripted && self.is_on_script()
    }

    /// Whether a guess is being drawn, before its step is shown.
    pub fn is_guessing(&self) -> bool {
        self.view
            .prediction
            .as_ref()
            .is_some_and(|prediction| prediction.step == self.work.step + 1)
    }

    pub fn controls(&self) -> &[Control] {
        &self.view_model.controls
    }

    /// Whether the scenario has the actions that the Model panel writes, so that its steps carry
    /// over.
    pub fn fits_form(&self) -> bool {
        static WRITTEN: LazyLock<Vec<Control>> = LazyLock::new(|| {
            let source = Form::default().source().expect("the first form has no flaw");
            // The form's one fluent lies along the axis.
            controls(&CompiledScript::compile(&source).expect("the form's text compiles"), Some(0))
        });
        WRITTEN.iter().all(|wanted| {
            self.controls().iter().any(|action_control| {
                action_control.name == wanted.name && action_control.role == wanted.role
            })
        })
    }

    /// Returns the indices of the controls that have `role`.
    fn places(&self, role: ActionRole) -> impl Iterator<Item = usize> {
        self.controls().iter().positions(move |control| control.role == role)
    }

    /// Returns the indices of the controls that the arrows can run, noisy moves first.
    pub fn moves(&self) -> impl Iterator<Item = usize> {
        self.places(ActionRole::NoisyMove).chain(self.places(ActionRole::ExactMove))
    }

    pub fn chosen_move(&self) -> Option<usize> {
        let chosen = self.moves().find(|place| Some(*place) == self.selections.chosen_move);
        chosen.or(self.moves().next())
    }

    pub fn first_sensor(&self) -> Option<usize> {
        self.places(ActionRole::Sense).next()
    }

    pub fn amount(&self) -> &str {
        self.drafts.get(UnsubmittedInputId::Amount).unwrap_or("1")
    }

    /// Returns the text of an argument's field: what was typed, or else a value that is likely to
    /// work.
    pub fn argument(&self, control: usize, place: usize) -> String {
        let action_control = &self.controls()[control];
        let first_choice = || action_control.visible().nth(place)?.choices.first();
        let likeliest = || {
            let chart = &self.loaded().filter(|_| action_control.role == ActionRole::Sense)?.chart;
            Some(&chart.likeliest()?.ends.0).filter(|cell| !cell.is_empty())
        };
        let offered = action_control.suggestion.as_ref().or_else(first_choice).or_else(likeliest);
        self.drafts
            .get(UnsubmittedInputId::Argument(control, place))
            .or(offered.map(String::as_str))
            .unwrap_or("1")
            .into()
    }

    /// The seed that nature will start from.
    pub fn nature_seed(&self) -> String {
        let typed = self.drafts.get(UnsubmittedInputId::Nature);
        typed.map_or_else(|| self.work.seed.unwrap_or(1).to_string(), String::from)
    }

    /// Returns the text of the field for a game's number.
    pub fn game_number(&self) -> String {
        let dealt = self.view_model.game.as_ref().and_then(|game| game.dealt.as_ref());
        dealt
            .filter(|_| self.drafts.get(UnsubmittedInputId::Nature).is_none())
            .map_or_else(|| self.nature_seed(), |dealt| dealt.seed.clone())
    }

    /// Returns work to share that starts the current game, before any decision.
    pub fn shared_game(&self) -> Option<Work> {
        let dealt = self.view_model.game.as_ref()?.dealt.as_ref()?;
        let branch =
            Branch { fork: dealt.step - 1, steps: vec![deal(Work::seed_from(&dealt.seed))] };
        Some(Work { branch: Some(branch), step: dealt.step, ..self.shareable_work() })
    }

    pub fn shows_actual(&self) -> bool {
        !self.settings.hides_robot && !self.view_model.is_secret()
    }

    /// Returns the step that a key takes. The key is an arrow in a button's text, or in a game a
    /// choice's number.
    pub fn step_for(&self, key: char) -> Option<&String> {
        let Some(game) = &self.view_model.game else {
            return self
                .view_model
                .action_buttons
                .iter()
                .find(|button| !key.is_ascii_digit() && button.text.contains(key))
                .map(|button| &button.step);
        };
        match key.to_digit(10) {
            Some(digit) => game.moves.get((digit as usize).checked_sub(1)?),
            None => game.moves.iter().find(|choice| choice.text.contains(key)),
        }?
        .step
        .as_ref()
    }

    /// The columns that are chosen under the chart.
    pub fn range(&self) -> ColumnRange {
        let last = self.view_model.chart.columns.len().saturating_sub(1);
        let ScenarioUiState { first_column, last_column, .. } = self.selections;
        ColumnRange { first: first_column.min(last), last: last_column.unwrap_or(last).min(last) }
    }

    /// Returns the first cell of the leftmost of two columns, and the last cell of the rightmost.
    pub(super) fn ends(&self, one: usize, other: usize) -> Option<(String, String)> {
        let columns = &self.view_model.chart.columns;
        Some((
            columns.get(one.min(other))?.ends.0.clone(),
            columns.get(one.max(other))?.ends.1.clone(),
        ))
    }
}
