//! When Program is offered, how it is built, and how it shows itself.

use super::decision_picture::draw_decision;
use super::model::{ListingPiece, ProgramView};
use super::plan::plan_preview;
use super::preview::program_preview;
use super::tree_picture::draw_tree;
use crate::drawing::{Colour, Drawing, Point};
use crate::run::StepToChoiceMatcher;
use crate::syntax::Result;
use crate::theory::{Program, ProgramKind};
use crate::views::inputs::ViewInputs;
use crate::views::shared::{
    DrawOptions, DrawableView, ExportCaptionParagraph, FollowedProgram, Table, stacked, under_text,
};

/// Program needs a program to follow.
pub fn applies(inputs: &ViewInputs) -> bool {
    followed_program(inputs).is_some()
}

/// Builds the view. Gives none for a plan when there is no Bel, since the main chart says why.
pub fn build(inputs: &ViewInputs) -> Result<Option<ProgramView>> {
    let Some(FollowedProgram { start, program }) = followed_program(inputs) else {
        return Ok(None);
    };
    let decimals = inputs.options.decimals;
    match StepToChoiceMatcher::new(inputs.context.run, program)? {
        Some(_) if !inputs.now.belief.worlds.has_bel() => Ok(None),
        Some(finder) => plan_preview(inputs, &finder, start).map(Some),
        None => program_preview(&inputs.context, program, start, inputs.step, decimals).map(Some),
    }
}

/// The labels of the choices that the view would show. A program that is not a plan has none.
pub fn choice_labels(inputs: &ViewInputs) -> Result<Vec<String>> {
    let Some(followed) = followed_program(inputs) else { return Ok(vec![]) };
    let plan = StepToChoiceMatcher::new(inputs.context.run, followed.program)?;
    Ok(plan.map(|plan| plan.labels).unwrap_or_default())
}

/// The program to show, with the step at which it began.
///
/// It is the first of these that exists: the program that the script names for this view, the
/// script's next step if that makes a choice, the game's plan, and the scenario's own plan.
fn followed_program<'a>(inputs: &ViewInputs<'a>) -> Option<FollowedProgram<'a>> {
    let directives = &inputs.directives;
    directives
        .program
        .or_else(|| {
            next_step_with_a_choice(inputs)
                .map(|program| FollowedProgram { start: inputs.step, program })
        })
        .or(directives.game)
        .or_else(|| inputs.declared_plan().map(|program| FollowedProgram { start: 0, program }))
}

fn next_step_with_a_choice<'a>(inputs: &ViewInputs<'a>) -> Option<&'a Program> {
    let next = inputs.step + 1;
    let program = inputs.context.timeline().steps.get(next)?.program()?;
    if inputs.context.run.own_text(next).is_some() {
        return None;
    }

    let has_choice = inputs.context.model().theory.programs_in(program).any(|kind| {
        matches!(
            kind,
            ProgramKind::If { .. }
                | ProgramKind::While { .. }
                | ProgramKind::Gamble { .. }
                | ProgramKind::Plan(_)
        )
    });
    has_choice.then_some(program)
}

impl ProgramView {
    /// The program's listing, with a pointer before the action that comes next.
    fn listing_for_file(&self) -> Vec<ExportCaptionParagraph> {
        let marked = |ListingPiece { text, is_next }: &ListingPiece| {
            if *is_next { format!("▶ {text}") } else { text.clone() }
        };
        let lines = self.lines.iter().map(|line| line.iter().map(marked).collect::<String>());
        lines.map(|text| ExportCaptionParagraph::plain(Colour::Text, text)).collect()
    }
}

impl DrawableView for ProgramView {
    fn tables(&self, shows_actual: bool) -> Vec<Table> {
        let Some(decision) = &self.decision else { return vec![self.tree_table()] };
        let scenery = decision.scenery.as_view().tables(shows_actual);
        decision.table().into_iter().chain([self.tree_table()]).chain(scenery).collect()
    }

    fn picture(&self, size: Point, options: DrawOptions) -> Drawing {
        match self.decision.as_ref().filter(|_| !options.deciding.shows_details) {
            Some(decision) => draw_decision(decision, &self.remark, size, options),
            None => draw_tree(&self.branches, size),
        }
    }

    fn picture_for_file(&self, size: Point, options: DrawOptions) -> Drawing {
        let tree = |size| draw_tree(&self.branches, size);
        match &self.decision {
            Some(decision) => {
                stacked(draw_decision(decision, &self.remark, size, options), tree(size))
            }
            None => under_text(&self.listing_for_file(), size, tree),
        }
    }

    fn spoken_belief(&self) -> Option<String> {
        self.decision.as_ref()?.scenery.as_view().spoken_belief()
    }

    fn spoken_remark(&self) -> Option<String> {
        let decision = self.decision.as_ref()?;
        let best = decision.choices.iter().filter(|choice| choice.is_best);
        Some(best.fold(format!("{}.", decision.heading), |text, best| text + " " + &best.spoken()))
    }
}
