//! All that the page remembers.

use super::action::{Dialog, Download, PageAction, SidePanel};
use super::entries::{DraftField, Drafts};
use super::history::History;
use super::settings::{CourseStatus, Pane, Settings};
use crate::course::{AnswerInput, Lesson, SHOWN};
use crate::files::{Branch, Field, Form, Gradebook, Submission, Work};
use crate::run::{Script, deal};
use crate::session::{Refusal, Request};
use crate::syntax::{Diagnostic, FoldablePanel};
use crate::views::panels::RichTextPart;
use crate::views::shared::{ActionRole, Control, Highlight, ViewOptions, controls};
use crate::views::{ViewModel, ViewSelection};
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
    pub focus: ViewSelection,
    pub settings: Settings,
    pub selections: Selections,
    pub entries: Drafts,
    pub history: History,
    pub editing: EditorState,
    pub side: SidePanel,
    pub dialog: Option<Dialog>,
    pub notice: Option<String>,
    /// Why the last attempt failed, and its steps.
    pub refusal: Option<(Refusal, Vec<String>)>,
    pub queue: RequestQueue,
    /// The files that were last marked, and what came of it.
    pub submissions: Vec<Submission>,
    pub gradebook: Option<Rc<Gradebook>>,
}

/// What the student has switched on or chosen, for this scenario.
#[derive(Debug, Default)]
pub struct Selections {
    pub is_predicting: bool,
    pub shows_options: bool,
    pub shares_compact: bool,
    pub shows_all_axioms: bool,
    pub shows_suggestions: bool,
    pub hinted: Vec<usize>,
    /// The stage of the particle filter to stop at, if not its last.
    pub sifting: Option<u8>,
    pub(super) unfolded: Vec<FoldablePanel>,
    pub(super) lit: Option<usize>,
    pub(super) noise: Option<usize>,
    pub(super) kind_of_move: Option<usize>,
    pub(super) first_column: usize,
    pub(super) last_column: Option<usize>,
}

/// How the scenario's text and the Model panel stand.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct EditorState {
    /// Why the edited text does not run.
    pub broken: Option<Diagnostic>,
    /// The Model panel's field that is at fault.
    pub flaw: Option<(Field, String)>,
    /// If the text starts with what the Model panel last wrote, the rest of it: the words, steps
    /// and quizzes that are carried over from a lesson.
    pub carried: Option<String>,
    /// The Model panel is waiting for leave to replace edited text.
    pub wants_overwrite: bool,
    /// The text and the responses from before a knob was turned or the noise dragged.
    pub untuned: Option<(String, Vec<String>)>,
    /// Steps that were taken on the page, and have given way to an edited script.
    pub displaced: Option<Branch>,
    /// Work whose scenario was replaced in the editor. Its questions and responses come back with
    /// its text, as after an undo.
    pub replaced: Vec<Work>,
}

/// What the session is working on, and what waits for that.
#[derive(Default)]
pub struct RequestQueue {
    pub(super) pending: Option<(Request, RequestPurpose)>,
    pub(super) waiting: VecDeque<PageAction>,
    /// The work done so far, once it is taking long.
    pub progress: Option<f64>,
}

/// What a response is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RequestPurpose {
    Show,
    /// The work is a new document, with nothing of the old one's.
    Open,
    Save(Download),
    Probe(u32),
    Mark,
    /// The same as `Show`, and then the attempt in the course system ends.
    Finish,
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

    /// Whether that text has neither run nor failed, and is not being tried.
    pub fn is_untried(&self) -> bool {
        self.work.draft.is_some() && self.editing.broken.is_none() && self.queue.pending.is_none()
    }

    /// What is wrong with that text.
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

    pub fn lesson(&self) -> Option<&'static Lesson> {
        Lesson::with_source(&self.work.source)
    }

    /// The same, even if its knobs or its noise have been changed.
    pub fn lesson_tuned(&self) -> Option<&'static Lesson> {
        Lesson::with_source(
            self.editing.untuned.as_ref().map_or(&self.work.source, |(source, _)| source),
        )
    }

    /// Whether a panel waits for the lesson to introduce it. None does if the host has chosen the panels.
    pub fn is_folded(&self, panel: FoldablePanel) -> bool {
        let is_wanted = self.selections.unfolded.contains(&panel)
            || (panel == FoldablePanel::Ask && self.work.questions.is_some());
        self.view_model.folded.contains(&panel)
            && !is_wanted
            && (self.settings.panes.is_none() || panel == FoldablePanel::Noise)
    }

    /// The light of the phrase last pointed at; or else that of a quiz's feedback, or of the first in the notes.
    pub fn lit(&self) -> Option<usize> {
        let pointer = |snippet: &RichTextPart| {
            if let RichTextPart::Pointer(_, light) = snippet { Some(*light) } else { None }
        };
        let feedback = self.view_model.quizzes.iter().flat_map(|quiz| &quiz.feedback);
        let notes = self.view_model.notes.iter().flat_map(|note| &note.text);
        let first = feedback.chain(notes).flat_map(RichTextPart::parts).find_map(pointer);
        let is_free = self.view.picked.is_none()
            && self.view.prediction.is_none()
            && self.settings.shows(Pane::Lesson);
        self.selections.lit.or(first.filter(|_| is_free && !self.is_editing()))
    }

    /// What is lit up in the picture.
    pub fn light(&self) -> Option<&Highlight> {
        self.lit()
            .and_then(|lit| self.view_model.highlights.get(lit))
            .or(self.view_model.picked.as_ref())
    }

    /// The place of the chart of noise that is in front.
    pub fn noise(&self) -> usize {
        self.selections
            .noise
            .unwrap_or(self.view_model.latest_noise)
            .min(self.view_model.noises.len().saturating_sub(1))
    }

    /// The work as others should get it: without this student's answers.
    pub fn shared(&self) -> Work {
        Work { responses: vec![], ..self.work.clone() }
    }

    /// The work with its knobs and its noise as they were written, which is what the responses are to.
    pub fn untuned(&self) -> Work {
        match self.editing.untuned.clone() {
            Some((source, responses)) => Work { source, responses, ..self.work.clone() },
            None => self.work.clone(),
        }
    }

    /// The responses, with each answer that has been typed in its field but not yet checked.
    pub fn responses_as_typed(&self) -> Vec<String> {
        let mut responses = self.untuned().responses;
        // While a knob is turned, the fields belong to questions about other numbers.
        for (quiz, typed) in self.entries.quiz_answers().filter(|_| self.editing.untuned.is_none())
        {
            responses.resize(responses.len().max(quiz + 1), String::new());
            if responses[quiz] != SHOWN {
                responses[quiz] = typed.into();
            }
        }
        responses
    }

    /// Whether there are answers to hand in, and no course system that takes them.
    pub fn can_hand_in(&self) -> bool {
        self.settings.course_status() != Some(CourseStatus::Saved)
            && self.loaded().is_some_and(|view_model| view_model.score.total > 0)
    }

    /// What stands in the worksheet's field for a seed.
    pub fn worksheet_seed(&self) -> String {
        let own = || self.work.seed.map(|seed| seed.to_string()).unwrap_or_default();
        self.entries.get(DraftField::WorksheetSeed).map_or_else(own, String::from)
    }

    /// Whether the Model panel or the editor is beside the stage. Only the header leads back.
    pub fn is_editing(&self) -> bool {
        self.side != SidePanel::Lesson && self.settings.shows(Pane::Header)
    }

    /// Whether the step's quizzes are in view, so that a click on the picture may answer one.
    pub fn shows_quizzes(&self) -> bool {
        self.settings.shows(Pane::Lesson) && !self.is_editing() && self.view.prediction.is_none()
    }

    /// The number of the quiz that a click on a square of the map would answer.
    pub fn quiz_awaiting_a_square(&self) -> Option<usize> {
        let mut open = self
            .view_model
            .quizzes
            .iter()
            .filter(|quiz| self.shows_quizzes() && !quiz.grade.is_final());
        open.find(|quiz| matches!(quiz.manner, AnswerInput::PointingOnMap(_)))
            .map(|quiz| quiz.number)
    }

    /// Whether the step in view is one of the script's.
    pub fn is_on_script(&self) -> bool {
        self.work.branch.as_ref().is_none_or(|branch| self.work.step <= branch.fork)
    }

    /// Whether a guess is being drawn, before its step is shown.
    pub fn is_guessing(&self) -> bool {
        self.view
            .prediction
            .as_ref()
            .is_some_and(|prediction| prediction.step == self.work.step + 1)
    }

    pub fn controls(&self) -> &[Control] {
        self.loaded().map_or(&[], |view_model| &view_model.controls)
    }

    /// Whether the scenario has the actions that the Model panel writes, so that its steps carry over.
    pub fn fits_form(&self) -> bool {
        static WRITTEN: LazyLock<Vec<Control>> = LazyLock::new(|| {
            let source = Form::default().source().expect("the first form has no flaw");
            // The form's one fluent lies along the axis.
            controls(&Script::compile(&source).expect("the form's text compiles"), Some(0))
        });
        WRITTEN.iter().all(|wanted| {
            self.controls().iter().any(|own| own.name == wanted.name && own.role == wanted.role)
        })
    }

    /// The places of the controls with a role.
    fn places(&self, role: ActionRole) -> impl Iterator<Item = usize> {
        self.controls().iter().positions(move |control| control.role == role)
    }

    /// The controls that the arrows can stand for, noisy ones first.
    pub fn moves(&self) -> impl Iterator<Item = usize> {
        self.places(ActionRole::NoisyMove).chain(self.places(ActionRole::ExactMove))
    }

    pub fn chosen_move(&self) -> Option<usize> {
        let chosen = self.moves().find(|place| Some(*place) == self.selections.kind_of_move);
        chosen.or(self.moves().next())
    }

    pub fn first_sensor(&self) -> Option<usize> {
        self.places(ActionRole::Sense).next()
    }

    pub fn amount(&self) -> &str {
        self.entries.get(DraftField::Amount).unwrap_or("1")
    }

    /// What stands in a control's field: what was typed, or else a value that is likely to work.
    pub fn argument(&self, control: usize, place: usize) -> String {
        let own = &self.controls()[control];
        let first_choice = || own.visible().nth(place)?.choices.first();
        let likeliest = || {
            let chart = &self.loaded().filter(|_| own.role == ActionRole::Sense)?.chart;
            Some(&chart.likeliest()?.ends.0).filter(|cell| !cell.is_empty())
        };
        let offered = own.suggestion.as_ref().or_else(first_choice).or_else(likeliest);
        self.entries
            .get(DraftField::Argument(control, place))
            .or(offered.map(String::as_str))
            .unwrap_or("1")
            .into()
    }

    /// The seed that nature will start from.
    pub fn nature(&self) -> String {
        let typed = self.entries.get(DraftField::Nature);
        typed.map_or_else(|| self.work.seed.unwrap_or(1).to_string(), String::from)
    }

    /// What stands in the field for a game's number.
    pub fn game_number(&self) -> String {
        let dealt = self.view_model.game.as_ref().and_then(|game| game.dealt.as_ref());
        dealt
            .filter(|_| self.entries.get(DraftField::Nature).is_none())
            .map_or_else(|| self.nature(), |(_, number)| number.clone())
    }

    /// The game that is being played, before any decision.
    pub fn shared_game(&self) -> Option<Work> {
        let (step, number) = self.view_model.game.as_ref()?.dealt.as_ref()?;
        let branch = Branch { fork: step - 1, steps: vec![deal(Work::seed_from(number))] };
        Some(Work { branch: Some(branch), step: *step, ..self.shared() })
    }

    pub fn shows_actual(&self) -> bool {
        !self.settings.hides_robot && !self.view_model.is_secret()
    }

    /// The step that a key takes: an arrow that is in a button's words, or in a game a choice's number.
    pub fn step_for(&self, key: char) -> Option<&String> {
        let Some(game) = &self.view_model.game else {
            return self
                .view_model
                .action_buttons
                .iter()
                .find(|order| !key.is_ascii_digit() && order.text.contains(key))
                .map(|order| &order.step);
        };
        match key.to_digit(10) {
            Some(digit) => game.moves.get((digit as usize).checked_sub(1)?),
            None => game.moves.iter().find(|own| own.text.contains(key)),
        }?
        .step
        .as_ref()
    }

    /// The columns that are chosen under the chart.
    pub fn range(&self) -> (usize, usize) {
        let last =
            self.loaded().map_or(0, |view_model| view_model.chart.columns.len().saturating_sub(1));
        let Selections { first_column, last_column, .. } = self.selections;
        (first_column.min(last), last_column.unwrap_or(last).min(last))
    }

    /// The first cell of the left column, and the last of the right.
    pub(super) fn ends(&self, one: usize, other: usize) -> Option<(String, String)> {
        let columns = &self.loaded()?.chart.columns;
        Some((
            columns.get(one.min(other))?.ends.0.clone(),
            columns.get(one.max(other))?.ends.1.clone(),
        ))
    }
}
