//! When the game is offered, how it is built, and how its review shows itself.

use super::model::GameView;
use super::picture::draw_review;
use super::review::GameReview;
use crate::drawing::{Drawing, Point};
use crate::run::{StepToChoiceMatcher, dealt_by};
use crate::syntax::{Kind, Result, Span};
use crate::views::inputs::ViewInputs;
use crate::views::shared::{DrawOptions, DrawableView, Table};

/// A game needs a reward or a utility to play for.
pub fn applies(inputs: &ViewInputs) -> bool {
    inputs.context.model().theory.payoffs().next().is_some()
}

/// The step at which the student started a game, if that is on the way to the step in view.
pub fn started_at(inputs: &ViewInputs) -> Option<usize> {
    let first_own = inputs.work.branch.as_ref()?.fork + 1;
    if first_own > inputs.step {
        return None;
    }
    inputs.context.run.own_text(first_own).and_then(dealt_by).map(|_| first_own)
}

/// Builds the game's buttons and status. If the game `is_on_stage` and is over, also builds its
/// review.
pub fn build(inputs: &ViewInputs, is_on_stage: bool) -> Result<(GameView, Option<GameReview>)> {
    let finder = decisions_to_play(inputs)?;
    let scripted_start = inputs.directives.game.map(|game| game.start);
    let history = started_at(inputs)
        .or(scripted_start)
        .map(|first| finder.history(first, inputs.step))
        .transpose()?;
    let made = history.as_ref().map(|history| &history.made[..]);

    let game = GameView::new(&finder, scripted_start.unwrap_or(0), inputs.step, made)?;
    let review = made
        .filter(|_| game.is_over && is_on_stage)
        .map(|made| GameReview::new(&inputs.context, &finder, made, inputs.step))
        .transpose()?;
    Ok((game, review))
}

/// The choices to play with: those of the script's plan, or else of the scenario's own plan, or
/// else all that the scenario's actions allow.
fn decisions_to_play<'a>(inputs: &ViewInputs<'a>) -> Result<StepToChoiceMatcher<'a>> {
    let directives = &inputs.directives;
    let scripted = directives.game.or(directives.program.filter(|followed| followed.start == 0));
    for program in
        scripted.map(|followed| followed.program).into_iter().chain(inputs.declared_plan())
    {
        if let Some(decisions) = StepToChoiceMatcher::new(inputs.context.run, program)? {
            return Ok(decisions);
        }
    }

    StepToChoiceMatcher::with_default_plan(inputs.context.run)?.ok_or_else(|| {
        let remedy = "Name the choices, as in 'proc best = plan 5 { look, go }'.";
        Kind::Model.at(Span::default(), "There is nothing here for the agent to choose", remedy)
    })
}

impl DrawableView for GameReview {
    fn tables(&self, _shows_actual: bool) -> Vec<Table> {
        vec![self.decisions_table(), self.score_table()]
    }

    fn picture(&self, size: Point, _options: DrawOptions) -> Drawing {
        draw_review(self, size)
    }

    fn spoken_remark(&self) -> Option<String> {
        Some(self.verdict.clone())
    }
}
