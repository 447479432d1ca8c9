//! When the game is offered, how it is built, and how its review shows itself.

use super::ledger_picture::draw_ledger;
use super::model::GameView;
use super::outcome_picture::draw_outcome;
use super::review::GameReview;
use crate::drawing::{Drawing, Point};
use crate::run::StepToChoiceMatcher;
use crate::syntax::{Kind, Result, Span};
use crate::views::inputs::ViewInputs;
use crate::views::shared::{DrawOptions, DrawableView, Table, stacked};

/// A game needs a reward or a utility to play for.
pub fn applies(inputs: &ViewInputs) -> bool {
    inputs.context.model().theory.payoffs().next().is_some()
}

/// Builds the game's buttons and status. If the game `is_on_stage` and is over, also builds its
/// review.
pub fn build(inputs: &ViewInputs, is_on_stage: bool) -> Result<(GameView, Option<GameReview>)> {
    let finder = decisions_to_play(inputs)?;
    let scripted_start = inputs.directives.game.map(|game| game.start);
    let history = inputs
        .dealt_step()
        .or(scripted_start)
        .map(|first| finder.history(first, inputs.step))
        .transpose()?;
    let made = history.as_ref().map(|history| &history.made[..]);

    let game = GameView::new(&finder, scripted_start.unwrap_or(0), inputs.step, made)?;
    let review = made
        .filter(|_| game.is_over && is_on_stage)
        .map(|made| GameReview::new(inputs, &finder, made))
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
        vec![self.outcome.table(), self.decisions_table(), self.score_table()]
    }

    fn picture(&self, size: Point, options: DrawOptions) -> Drawing {
        if options.deciding.shows_details {
            draw_ledger(self, size)
        } else {
            draw_outcome(self, size, options)
        }
    }

    fn picture_for_file(&self, size: Point, options: DrawOptions) -> Drawing {
        stacked(draw_outcome(self, size, options), draw_ledger(self, size))
    }

    fn spoken_remark(&self) -> Option<String> {
        Some(format!("The game is over. {} {}", self.outcome.headline, self.verdict))
    }
}
