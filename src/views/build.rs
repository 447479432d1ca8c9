//! Builds the view model for one step.

use super::explanation::ExplanationInputs;
use super::inputs::ViewInputs;
use super::panels::{
    Asked, LessonNote, NoiseChart, RichTextBuilder, SmallMultipleChart, VocabularyInputs,
    action_buttons, adjustable_constants, alert, ask, figure, filled_notes, problems,
    question_labels, what_if_panel, why,
};
use super::shared::{
    ActionRole, Control, ExplanationTab, RunContext, ShareFormat, UpdateKind, UpdateStages,
    controls,
};
use super::stage::{
    StageContent, StageSelection, UnavailableView, ViewWithHistoryTree, build_view, offered_views,
    view_on_stage,
};
use super::view_model::{FluentSummary, QuizScore, ViewModel};
use super::{axioms, bars, game, program};
use crate::course::{PredictionResult, QuizStatus, judge};
use crate::engine::RunState;
use crate::run::bins::{MapSquareBins, is_a_map, slot_names};
use crate::run::{ReplayTimelineCache, caught, draws_the_map};
use crate::syntax::{Result, StageView};
use crate::theory::{SetExprKind, StatementKind};

const MOST_NOISES: usize = 6;

/// Second runs of the scenario that remember more of the past than the main run does.
///
/// Ask and the stage each have their own, so that they do not keep replacing each other's.
#[derive(Default)]
pub struct ReplayTimelineCaches {
    pub ask: ReplayTimelineCache,
    pub stage: ReplayTimelineCache,
}

impl ViewModel {
    /// Builds the whole view model.
    pub fn new(
        inputs: &ViewInputs,
        selection: StageSelection,
        replays: &mut ReplayTimelineCaches,
    ) -> Result<ViewModel> {
        let mut model = ViewModel::without_stage(inputs, &mut replays.ask)?;
        model.views = offered_views(inputs)?;
        model.view = view_on_stage(inputs, selection, &model.views);

        let all_squares = squares_for_explanation(inputs, model.view)?;
        model.add_explanation(inputs, all_squares.as_ref())?;

        let is_drawn_on_map = draws_the_map(Some(model.view), inputs.context.model());
        let squares = all_squares.as_ref().filter(|_| is_drawn_on_map);
        let built = match model.add_game(inputs)? {
            Some(content) => ViewWithHistoryTree { content, history_tree: None },
            None => caught(build_view(model.view, inputs, selection, squares, &mut replays.stage))?
                .unwrap_or_else(|error| ViewWithHistoryTree {
                    content: StageContent::Unavailable(UnavailableView {
                        reason: error.sentences(),
                    }),
                    history_tree: None,
                }),
        };

        let resolver = RichTextBuilder {
            context: &inputs.context,
            step: inputs.step,
            chart: &inputs.chart,
            bins: &inputs.bins,
            squares,
            tree: built.history_tree.as_ref(),
            highlights: vec![],
        };
        model.bar_annotations = bars::annotations(inputs)?;
        if let Some(subject) = selection.explained {
            let explainer = ExplanationInputs {
                inputs,
                content: &built.content,
                bar_labels: &model.bar_annotations.labels,
                squares,
                tree: built.history_tree.as_ref(),
            };
            model.explanation = explainer.explain(subject)?;
        }
        model.content = built.content;
        if model.chart.is_drawn() && matches!(model.content, StageContent::Chart) {
            model.bar_annotations.update = bars::update_stages(inputs)?;
        }
        model.add_notes_and_quizzes(inputs, resolver)?;

        let shows_axioms = model.view == StageView::Axioms;
        model.axioms = axioms::build(inputs, shows_axioms, &model.highlights, model.is_secret());
        model.add_side_panels(inputs)?;
        Ok(model)
    }

    /// Builds the fields that are the same whichever view is on the stage, and that the released
    /// `Screen` has too. The rest are left empty.
    pub fn without_stage(
        inputs: &ViewInputs,
        replay: &mut ReplayTimelineCache,
    ) -> Result<ViewModel> {
        let ViewInputs { context, work, now, step, .. } = inputs;
        let step = *step;
        let run = context.run;
        let model = context.model();
        let quiz_statuses = inputs.answer_key.statuses(&work.responses, &model.theory);
        let right = quiz_statuses.iter().filter(|status| **status == QuizStatus::Right).count();
        Ok(ViewModel {
            title: model.theory.title.clone(),
            about: model.theory.about.clone(),
            fluents: (0..)
                .zip(slot_names(model))
                .map(|(slot, name)| FluentSummary { name, is_numeric: model.is_numeric(slot) })
                .collect(),
            problems: problems(run),
            step,
            last: context.last(),
            scripted: run.script.last(),
            heading: context.filmstrip.caption(step).heading.clone(),
            next: (step < context.last())
                .then(|| context.filmstrip.caption(step + 1).label.clone()),
            alert: alert(&context.timeline().steps[step], &now.belief.worlds),
            is_simulated: now.rng.is_some(),
            chart: inputs.chart.clone(),
            thumbnails: context.filmstrip.thumbnails(run, step),
            controls: controls_with_suggestions(context, now)?,
            constants: adjustable_constants(context)?,
            asked: ask(run, replay, work, inputs.options.decimals)?,
            score: QuizScore { right, total: quiz_statuses.len() },
            quiz_statuses,
            untried_quiz_steps: inputs.answer_key.untried_steps(&work.responses),
            prediction_result: prediction_result(inputs)?,
            shown: shown_answers(inputs),
            asides: asides(inputs)?,
            ..ViewModel::default()
        })
    }

    /// Fills in the open tab of Why. With `squares`, Why and the filmstrip go by the map.
    fn add_explanation(
        &mut self,
        inputs: &ViewInputs,
        squares: Option<&MapSquareBins>,
    ) -> Result<()> {
        let ViewInputs { context, traces, options, step, .. } = inputs;
        if squares.is_some() {
            self.map_thumbnails = context.filmstrip.map_thumbnails(*step);
        }
        if options.tab != ExplanationTab::Figure {
            self.why = why(context, *step, traces, options, squares)?;
        } else if self.map_thumbnails.is_empty() {
            self.figure = figure(context, *step, options)?;
        }
        Ok(())
    }

    /// Fills in the game, if it is on the stage or the student has started one.
    ///
    /// Gives what then takes the stage in place of the belief: the review of a game that is over,
    /// or the reason that no game can be played.
    fn add_game(&mut self, inputs: &ViewInputs) -> Result<Option<StageContent>> {
        let is_on_stage = self.view == StageView::Game;
        if !is_on_stage && inputs.dealt_step().is_none() {
            return Ok(None);
        }
        Ok(match caught(game::build(inputs, is_on_stage))? {
            Ok((game, review)) => {
                self.game = Some(game);
                review.map(|review| StageContent::GameReview(Box::new(review)))
            }
            Err(error) => is_on_stage
                .then(|| StageContent::Unavailable(UnavailableView { reason: error.sentences() })),
        })
    }

    /// Fills in the notes and quizzes, and what the pointers in them light up.
    fn add_notes_and_quizzes(
        &mut self,
        inputs: &ViewInputs,
        mut resolver: RichTextBuilder,
    ) -> Result<()> {
        let ViewInputs { context, work, step, .. } = inputs;
        self.has_notes = context
            .run
            .script
            .until(usize::MAX)
            .any(|(_, statement)| matches!(statement.kind, StatementKind::Note { .. }));
        let denominator = self.denominator_on_stage(inputs);
        for (heading, prose) in filled_notes(context, *step, &inputs.now, denominator)? {
            self.notes.push(LessonNote { heading, text: resolver.text(prose)? });
        }
        // A game's rules are in the notes of the step that it starts from.
        if let Some(game) = self.game.as_ref().filter(|game| game.dealt.is_some()) {
            let start = context.timeline().snapshot(game.start)?;
            for (heading, prose) in filled_notes(context, game.start, &start, None)? {
                self.notes.push(LessonNote { heading, text: resolver.text(prose)? });
            }
        }
        for quiz in inputs.answer_key.quizzes(context.run, *step, &work.responses) {
            self.quizzes.push(quiz.try_map(|prose| resolver.text(prose))?);
        }
        self.highlights = resolver.highlights;
        Ok(())
    }

    /// The denominator over which the stage writes each bar's Bel, if there is one.
    fn denominator_on_stage(&self, inputs: &ViewInputs) -> Option<i64> {
        if let Some(UpdateStages { kind: UpdateKind::Move(stages), .. }) =
            &self.bar_annotations.update
            && stages.denominator.is_some()
        {
            return stages.denominator;
        }

        let has_bars = matches!(
            self.content,
            StageContent::Chart | StageContent::Histories(_) | StageContent::Worlds(_)
        );
        let beliefs = inputs.bins.beliefs(inputs.context.model(), &inputs.now.belief.worlds);
        let format = ShareFormat::common_to(beliefs.iter().flatten(), inputs.options.decimals);
        format.short_denominator().filter(|_| has_bars)
    }

    /// Fills in the noise charts, the action buttons, and the labels of the constants and of Ask.
    fn add_side_panels(&mut self, inputs: &ViewInputs) -> Result<()> {
        let ViewInputs { context, directives, .. } = inputs;
        for noise in directives.noises.iter().take(MOST_NOISES) {
            let chart = caught(NoiseChart::new(context.engine(), noise, inputs.options.decimals))?;
            self.noises.push(chart.unwrap_or_else(|error| NoiseChart {
                heading: error.sentences(),
                bars: vec![],
                constants: vec![],
            }));
        }
        self.latest_noise = directives.noise.unwrap_or(0);
        self.is_about_noise = directives.is_about_noise;
        self.revealed = directives.revealed.clone();
        self.action_buttons = action_buttons(&context.run.script);

        let wording = &context.model().theory.words;
        self.constant_labels =
            self.constants.iter().map(|constant| wording.name(&constant.name).into()).collect();
        self.question_labels = question_labels(context.run, inputs.work);
        self.vocabulary = VocabularyInputs {
            inputs,
            annotations: &self.bar_annotations,
            noises: &self.noises,
            choices: caught(program::choice_labels(inputs))?.unwrap_or_default(),
            is_secret: self.is_secret(),
        }
        .gather()?;
        Ok(())
    }
}

/// The map's squares, if Map is on the stage, or if the scenario is a map and Bars is not.
fn squares_for_explanation(inputs: &ViewInputs, view: StageView) -> Result<Option<MapSquareBins>> {
    let goes_by_map =
        view == StageView::Map || (view != StageView::Bars && is_a_map(inputs.context.model()));
    if goes_by_map { inputs.context.timeline().map_squares(inputs.step) } else { Ok(None) }
}

/// How the student's prediction turned out, if they made one for this step.
fn prediction_result(inputs: &ViewInputs) -> Result<Option<PredictionResult>> {
    let ViewInputs { context, options, bins, step, .. } = inputs;
    options
        .prediction
        .as_ref()
        .filter(|prediction| prediction.step == *step && *step > 0)
        .map(|prediction| judge(prediction, context.timeline(), context.axis, bins))
        .transpose()
}

/// The answers to the step's `show` statements.
fn shown_answers(inputs: &ViewInputs) -> Vec<Asked> {
    let script = &inputs.context.run.script;
    let answers = &inputs.context.timeline().steps[inputs.step].answers;
    let mut shown = Vec::new();
    for (place, statement) in inputs.context.shown_statements(inputs.step).enumerate() {
        if let StatementKind::Show(question) = &statement.kind
            && let Some(answer) = answers.get(&place)
        {
            let text = question.span.text(&script.source);
            let decimals = inputs.options.decimals;
            shown.push(Asked::new(text, question.presentation, answer, &script.theory, decimals));
        }
    }
    shown
}

/// A small chart for each of the step's `whatif` statements.
fn asides(inputs: &ViewInputs) -> Result<Vec<SmallMultipleChart>> {
    let ViewInputs { context, options, chart, step, .. } = inputs;
    let mut asides = Vec::new();
    for statement in context.shown_statements(*step) {
        if let StatementKind::WhatIf { from, program } = &statement.kind {
            let from = from.map_or(*step, |from| from.min(*step));
            asides.push(what_if_panel(context, from, program, (*step, chart.top), options)?);
        }
    }
    Ok(asides)
}

/// The controls for free play. A sensor that has only one right reading is given a possible reading
/// as its suggestion.
fn controls_with_suggestions(context: &RunContext, now: &RunState) -> Result<Vec<Control>> {
    let theory = &context.model().theory;
    let mut all = controls(&context.run.script, context.axis.fluent(context.model()));
    for control in all.iter_mut().filter(|control| control.role == ActionRole::Sense) {
        if let Some(action) = theory.actions.iter().find(|action| action.name == control.name)
            && let Some(readings) =
                action.parameters[0].set.as_ref().filter(|_| !control.arguments[0].hidden)
            && let SetExprKind::Listed(members) = &*readings.kind
            && let [only] = &members[..]
            && let Ok(Some(value)) = caught(context.engine().sample(only, &now.belief))?
        {
            control.suggestion = Some(theory.show(&value));
        }
    }
    Ok(all)
}
