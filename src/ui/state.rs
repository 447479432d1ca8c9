//! All that the page remembers.

use super::action::{Download, Input};
use crate::syntax::Diagnostic;
use crate::{Branch, Control, Field, Form, Lesson, Refusal, Role, Screen, View, Work};
use std::rc::Rc;

/// What the right-hand column holds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Side {
    #[default]
    Lesson,
    Model,
    Code,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialog {
    Export,
    Share,
}

/// What to do with a reply besides showing it.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Purpose {
    #[default]
    Show,
    /// The work is a new document, with nothing of the old one's.
    Open,
    Download(Download),
    Probe(u32),
}

/// What the host page has set.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The parts to show, or none for all.
    pub panels: Vec<String>,
    pub compact: bool,
    /// `light`, `dark`, or anything else to follow the system.
    pub theme: String,
    pub prefers_dark: bool,
    /// The address of the site, for links and embedding.
    pub base: String,
    /// Earlier work, as titles and links.
    pub shelf: Vec<(String, String)>,
}

#[derive(Default)]
pub struct State {
    pub work: Work,
    pub view: View,
    /// The last good screen.
    pub screen: Option<Rc<Screen>>,
    pub options: Options,
    /// Why the edited text does not run.
    pub broken: Option<Diagnostic>,
    pub refusal: Option<Refusal>,
    /// The steps that were refused.
    pub refused: Vec<String>,
    pub notice: Option<String>,
    /// Branches that were left, latest first.
    pub branches: Vec<Branch>,
    /// The step that Reset left, for Undo to return to.
    pub before_reset: Option<(Option<Branch>, usize)>,
    pub typed: Vec<(Input, String)>,
    pub side: Side,
    pub dialog: Option<Dialog>,
    /// The Model panel's field that is at fault.
    pub flaw: Option<(Field, String)>,
    /// The Model panel is waiting for leave to replace edited text.
    pub wants_overwrite: bool,
    /// Whether the text is what the Model panel last wrote.
    pub is_generated: bool,
    pub is_predicting: bool,
    pub hides_robot: bool,
    pub shows_options: bool,
    /// The furthest step of this path that has been in view.
    pub reached: usize,
    pub ignores_keys: bool,
    pub is_slide_sized: bool,
    /// While a worker computes: the work it has done so far.
    pub progress: Option<f64>,
}

impl State {
    pub fn typed(&self, input: Input) -> Option<&str> {
        self.typed.iter().find(|typed| typed.0 == input).map(|typed| typed.1.as_str())
    }

    pub fn set_typed(&mut self, input: Input, text: Option<String>) {
        self.typed.retain(|typed| typed.0 != input);
        self.typed.extend(text.map(|text| (input, text)));
    }

    pub fn shows(&self, panel: &str) -> bool {
        match &self.options.panels[..] {
            [] => !self.options.compact || matches!(panel, "chart" | "controls" | "lesson"),
            panels => panels.iter().any(|shown| shown == panel),
        }
    }

    pub fn is_dark(&self) -> bool {
        self.options.theme == "dark" || (self.options.theme != "light" && self.options.prefers_dark)
    }

    /// The text in the editor.
    pub fn text(&self) -> &str {
        self.work.draft.as_ref().unwrap_or(&self.work.source)
    }

    pub fn form(&self) -> Form {
        self.work.form.clone().unwrap_or_default()
    }

    pub fn lesson(&self) -> Option<&'static Lesson> {
        Lesson::with_source(&self.work.source)
    }

    /// Whether the step in view is one of the script's.
    pub fn is_on_script(&self) -> bool {
        self.work.branch.as_ref().is_none_or(|branch| self.work.step <= branch.fork)
    }

    pub fn controls(&self) -> &[Control] {
        self.screen.as_ref().map_or(&[], |screen| &screen.controls)
    }

    /// Whether the scenario has the actions that the Model panel writes, so that its steps carry over.
    pub fn fits_form(&self) -> bool {
        let has = |name: &str, role| {
            self.controls().iter().any(|control| control.name == name && control.role == role)
        };
        has("advance", Role::NoisyMove)
            && has("exact_advance", Role::ExactMove)
            && has("sense_position", Role::Sense)
    }

    /// The controls that the arrows can stand for, noisy ones first.
    pub fn moves(&self) -> Vec<usize> {
        let of = |role| {
            (0..self.controls().len()).filter(move |control| self.controls()[*control].role == role)
        };
        of(Role::NoisyMove).chain(of(Role::ExactMove)).collect()
    }

    pub fn chosen_move(&self) -> Option<usize> {
        let chosen = self.typed(Input::MoveKind).and_then(|kind| kind.parse().ok());
        chosen.filter(|chosen| self.moves().contains(chosen)).or(self.moves().first().copied())
    }

    pub fn first_sensor(&self) -> Option<usize> {
        self.controls().iter().position(|control| control.role == Role::Sense)
    }

    /// What stands in a control's field: what was typed, or else a value that is likely to work.
    pub fn argument(&self, control: usize, place: usize) -> String {
        let own = &self.controls()[control];
        let likeliest = || {
            let chart = &self.screen.as_ref().filter(|_| own.role == Role::Sense)?.chart;
            Some(chart.likeliest()?.ends.0.clone()).filter(|cell| !cell.is_empty())
        };
        let first_choice =
            || own.suggestion.clone().or(own.visible().nth(place)?.choices.first().cloned());
        self.typed(Input::Argument(control, place))
            .map(String::from)
            .or_else(first_choice)
            .or_else(likeliest)
            .unwrap_or("1".into())
    }

    /// The seed that nature will start from.
    pub fn nature(&self) -> String {
        self.typed(Input::Nature)
            .map(String::from)
            .or(self.work.seed.map(|seed| seed.to_string()))
            .unwrap_or("1".into())
    }

    /// The guess that is being drawn, before its step is shown.
    pub fn is_guessing(&self) -> bool {
        self.view
            .prediction
            .as_ref()
            .is_some_and(|prediction| prediction.step == self.work.step + 1)
    }

    /// The columns chosen under the chart.
    pub fn range(&self) -> (usize, usize) {
        let last =
            self.screen.as_ref().map_or(0, |screen| screen.chart.columns.len().saturating_sub(1));
        let end = |input, otherwise: usize| {
            self.typed(input).and_then(|end| end.parse().ok()).unwrap_or(otherwise).min(last)
        };
        (end(Input::From, 0), end(Input::To, last))
    }
}
