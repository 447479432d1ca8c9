//! Everything that the page shows at one step.

use crate::course::{AnswerKey, PredictionResult, Quiz, judge};
use crate::engine::RunState;
use crate::files::Work;
use crate::run::bins::slot_names;
use crate::run::{Prose, Replay, caught};
use crate::syntax::{Diagnostic, Result, Span};
use crate::theory::{Axiom, SetKind, StatementKind, axioms};
use crate::views::bars::chart;
use crate::views::panels::{
    Asked, FigurePanel, TRACED_ACTIONS, alert, aside, ask, figure, problems, why,
};
use crate::views::shared::{
    ActionRole, Chart, Control, ExplanationTab, RunContext, Table, Thumbnail, ViewOptions,
    controls, spoken,
};
use crate::views::situations::{SituationsDiagram, situations};
use borsh::{BorshDeserialize, BorshSerialize};

/// This many statements of a step are shown.
const MOST_STATEMENTS: usize = 200;
const MOST_CHOICES: usize = 100;

/// A constant that the reader may change.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct AdjustableConstant {
    pub name: String,
    pub value: String,
    pub choices: Vec<String>,
    /// Where its value stands in the scenario.
    pub span: Span,
}

/// Everything that the page shows at one step.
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
    pub chart: Chart,
    /// The fluents, each with whether it can lie along the axis.
    pub fluents: Vec<(String, bool)>,
    pub asides: Vec<FigurePanel>,
    pub film: Vec<Thumbnail>,
    pub controls: Vec<Control>,
    pub is_simulated: bool,
    pub knobs: Vec<AdjustableConstant>,
    pub asked: Vec<Asked>,
    pub why: Vec<Table>,
    pub situations: Option<SituationsDiagram>,
    pub axioms: Vec<Axiom>,
    pub figure: Vec<FigurePanel>,
    pub quizzes: Vec<Quiz>,
    /// Right answers, and quizzes in all.
    pub score: (usize, usize),
    pub verdict: Option<PredictionResult>,
    /// The steps of the path that come from the script, each as a piece of script; none
    /// if it is very long.
    pub scripted_steps: Vec<String>,
}

impl Screen {
    /// Leaves `scripted_steps` empty.
    pub(crate) fn new(
        scene: &RunContext,
        replay: &mut Replay,
        key: &AnswerKey,
        work: &Work,
        view: &ViewOptions,
    ) -> Result<Screen> {
        let (run, timeline, model, step) = (scene.run, scene.timeline(), scene.model(), work.step);
        let (now, traces) = (timeline.snapshot(step)?, timeline.traces(step, TRACED_ACTIONS)?);
        let bins = scene.chart_bins(step, view)?;
        let prediction =
            view.prediction.as_ref().filter(|prediction| prediction.step == step && step > 0);
        let mut screen = Screen {
            title: model.theory.title.clone(),
            about: model.theory.about.clone(),
            step,
            last: scene.last(),
            scripted: run.script.last(),
            heading: scene.film.caption(step).heading.clone(),
            next: (step < scene.last()).then(|| scene.film.caption(step + 1).label.clone()),
            alert: alert(&timeline.steps[step], &now.belief.worlds),
            problems: problems(run),
            chart: chart(scene, step, &bins, traces.last(), view)?,
            fluents: (0..)
                .zip(slot_names(model))
                .map(|(slot, name)| (name, model.is_numeric(slot)))
                .collect(),
            film: scene.film.thumbs(run, step),
            controls: controls_with_suggestions(scene, &now)?,
            is_simulated: now.dice.is_some(),
            knobs: knobs(scene)?,
            asked: ask(run, replay, work, view.decimals)?,
            quizzes: key.quizzes(run, step, &work.responses).iter().map(Quiz::from).collect(),
            score: key.tally(&work.responses, &model.theory),
            verdict: prediction
                .map(|guess| judge(guess, timeline, scene.axis, &bins))
                .transpose()?,
            ..Screen::default()
        };
        screen.narrate(scene, &now, view)?;
        match view.tab {
            ExplanationTab::Numbers => screen.why = why(scene, step, &traces, view, None)?,
            ExplanationTab::Situations => {
                screen.situations = Some(situations(scene, replay, step, &bins, view)?)
            }
            ExplanationTab::Axioms => {
                screen.axioms = axioms(&model.theory, &timeline.steps[step].actions())
            }
            ExplanationTab::Figure => screen.figure = figure(scene, step, view)?,
        }
        Ok(screen)
    }

    /// Fills in the notes, the `show` answers and the asides of its step.
    fn narrate(&mut self, scene: &RunContext, now: &RunState, view: &ViewOptions) -> Result<()> {
        let (step, script) = (&scene.timeline().steps[self.step], &scene.run.script);
        if step.failure.is_some() {
            return Ok(());
        }
        for (place, statement) in step.statements.iter().enumerate().take(MOST_STATEMENTS) {
            match (&statement.kind, step.answers.get(&place)) {
                (StatementKind::Note { heading, body }, _) => {
                    let text = caught(Prose::fill(body, scene.engine(), now))?
                        .map(|text| text.to_string());
                    self.notes
                        .push((heading.clone(), text.unwrap_or_else(|error| error.sentences())));
                }
                (StatementKind::Show(question), Some(answer)) => {
                    let (text, presentation) =
                        (question.span.text(&script.source), question.presentation);
                    self.shown.push(Asked::new(
                        text,
                        presentation,
                        answer,
                        &script.theory,
                        view.decimals,
                    ));
                }
                (StatementKind::WhatIf { from, program }, _) => {
                    let from = from.map_or(self.step, |from| from.min(self.step));
                    self.asides.push(aside(
                        scene,
                        from,
                        program,
                        (self.step, self.chart.top),
                        view,
                    )?);
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Whether all of its fluents are Gaussian.
    pub(crate) fn is_gaussian(&self) -> bool {
        self.fluents.is_empty() && self.chart.is_drawn()
    }

    /// What to call one of its controls.
    pub(crate) fn label_of(&self, control: &Control) -> String {
        let subject = self.fluents.iter().find(|(_, is_numeric)| *is_numeric);
        spoken(&control.name, subject.map(|(name, _)| name.as_str()))
    }
}

/// Each sensor that has only one right reading is given a reading that is possible.
fn controls_with_suggestions(scene: &RunContext, now: &RunState) -> Result<Vec<Control>> {
    let theory = &scene.model().theory;
    let mut all = controls(&scene.run.script, scene.axis.fluent(scene.model()));
    for control in all.iter_mut().filter(|control| control.role == ActionRole::Sense) {
        if let Some(action) = theory.actions.iter().find(|action| action.name == control.name)
            && let Some(readings) =
                action.parameters[0].set.as_ref().filter(|_| !control.arguments[0].hidden)
            && let SetKind::Listed(members) = &*readings.kind
            && let [only] = &members[..]
            && let Ok(Some(value)) = caught(scene.engine().sample(only, &now.belief))?
        {
            control.suggestion = Some(theory.show(&value));
        }
    }
    Ok(all)
}

fn knobs(scene: &RunContext) -> Result<Vec<AdjustableConstant>> {
    let (engine, theory, mut all) = (scene.engine(), &scene.model().theory, Vec::new());
    for (def, choices) in &theory.adjustable {
        let choices = engine.constant_set(choices, MOST_CHOICES)?;
        all.push(AdjustableConstant {
            name: def.name.clone(),
            value: theory.show(&engine.constant(&def.body)?),
            choices: choices.iter().map(|choice| theory.show(&choice)).collect(),
            span: def.body.span,
        });
    }
    Ok(all)
}
