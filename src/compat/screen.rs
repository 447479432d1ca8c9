//! The released `Screen`, made from the parts that the page's view model is made from.

use super::quiz::Quiz;
use super::situations::{SituationsDiagram, situations};
use crate::course::PredictionResult;
use crate::run::ReplayTimelineCache;
use crate::syntax::{Diagnostic, Result};
use crate::theory::{Axiom, axioms};
use crate::views::panels::{
    AdjustableConstant, Asked, SmallMultipleChart, figure, filled_notes, why,
};
use crate::views::shared::{BeliefChart, Control, ExplanationTab, Table, Thumbnail};
use crate::views::{ViewInputs, ViewModel};
use borsh::{BorshDeserialize, BorshSerialize};

/// One step of a run: its chart, its notes and quizzes, and one explanation of it.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Screen {
    pub title: String,
    /// The lines of the `lesson` block.
    pub about: Vec<(String, String)>,
    pub step: usize,
    /// The last step of the path, and of the scenario's script.
    pub last: usize,
    pub scripted: usize,
    pub heading: String,
    /// The label of the step after this one.
    pub next: Option<String>,
    /// Headings and paragraphs.
    pub notes: Vec<(String, String)>,
    /// The answers to this step's `show` statements.
    pub shown: Vec<Asked>,
    /// Why this step failed, or why there is no Bel.
    pub alert: Option<String>,
    /// Errors, failed expectations and warnings, for the editor.
    pub problems: Vec<Diagnostic>,
    pub chart: BeliefChart,
    /// The fluents, each with whether it can lie along the axis.
    pub fluents: Vec<(String, bool)>,
    pub asides: Vec<SmallMultipleChart>,
    pub film: Vec<Thumbnail>,
    pub controls: Vec<Control>,
    pub is_simulated: bool,
    pub knobs: Vec<AdjustableConstant>,
    pub asked: Vec<Asked>,
    pub why: Vec<Table>,
    pub situations: Option<SituationsDiagram>,
    pub axioms: Vec<Axiom>,
    pub figure: Vec<SmallMultipleChart>,
    pub quizzes: Vec<Quiz>,
    /// Right answers, and quizzes in all.
    pub score: (usize, usize),
    pub verdict: Option<PredictionResult>,
    /// The steps of the path that come from the script, each as a piece of script; none
    /// if it is very long.
    pub scripted_steps: Vec<String>,
}

impl Screen {
    pub(super) fn new(inputs: &ViewInputs, replay: &mut ReplayTimelineCache) -> Result<Screen> {
        let ViewInputs { context, work, options, step, .. } = inputs;
        let model = ViewModel::without_stage(inputs, replay)?;
        let notes = filled_notes(context, *step, &inputs.now, None)?;
        let quizzes = inputs.answer_key.quizzes(context.run, *step, &work.responses);
        let mut screen = Screen {
            title: model.title,
            about: model.about.into_iter().map(|line| (line.keyword, line.text)).collect(),
            step: model.step,
            last: model.last,
            scripted: model.scripted,
            heading: model.heading,
            next: model.next,
            notes: notes.into_iter().map(|(heading, text)| (heading, text.to_string())).collect(),
            shown: model.shown,
            alert: model.alert,
            problems: model.problems,
            chart: model.chart,
            fluents: model
                .fluents
                .into_iter()
                .map(|fluent| (fluent.name, fluent.is_numeric))
                .collect(),
            asides: model.asides,
            film: model.thumbnails,
            controls: model.controls,
            is_simulated: model.is_simulated,
            knobs: model.constants,
            asked: model.asked,
            quizzes: quizzes.iter().map(Quiz::from).collect(),
            score: (model.score.right, model.score.total),
            verdict: model.prediction_result,
            scripted_steps: context.run.script.bare_steps(work.fork()),
            ..Screen::default()
        };

        // Only the explanation that was asked for is built.
        match options.tab {
            ExplanationTab::Numbers => {
                screen.why = why(context, *step, &inputs.traces, options, None)?;
            }
            ExplanationTab::Situations => {
                screen.situations =
                    Some(situations(context, replay, *step, &inputs.bins, options)?);
            }
            ExplanationTab::Axioms => {
                let actions = context.timeline().steps[*step].actions();
                screen.axioms = axioms(&context.model().theory, &actions);
            }
            ExplanationTab::Figure => screen.figure = figure(context, *step, options)?,
        }
        Ok(screen)
    }
}
