//! When Program is offered, how it is built, and how it shows itself.

use super::model::{ListingPiece, ProgramView};
use super::picture::draw_program;
use super::plan::plan_preview;
use super::preview::program_preview;
use crate::drawing::{Colour, Drawing, Point};
use crate::run::StepToChoiceMatcher;
use crate::syntax::Result;
use crate::theory::{Program, ProgramKind};
use crate::views::inputs::ViewInputs;
use crate::views::shared::{
    DrawOptions, DrawableView, ExportCaptionParagraph, FollowedProgram, Table, under_text,
};
use itertools::Itertools;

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
        Some(finder) => {
            plan_preview(&inputs.context, &finder, start, inputs.step, decimals).map(Some)
        }
        None => program_preview(&inputs.context, program, start, inputs.step, decimals).map(Some),
    }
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
    /// What the page shows as text: a plan's choices, or a program's listing.
    fn text_lines(&self) -> Vec<String> {
        if self.lines.is_empty() {
            let choices = self
                .choices
                .iter()
                .map(|choice| format!("{}: {}", choice.label, choice.worth_in_words()))
                .join("; ");
            return vec![format!("{} {choices}", self.remark)];
        }
        let marked = |ListingPiece { text, is_next }: &ListingPiece| {
            if *is_next { format!("▶ {text}") } else { text.clone() }
        };
        self.lines.iter().map(|line| line.iter().map(marked).collect()).collect()
    }
}

impl DrawableView for ProgramView {
    fn tables(&self, _shows_actual: bool) -> Vec<Table> {
        self.choices_table().into_iter().chain([self.tree_table()]).collect()
    }

    fn picture(&self, size: Point, _options: DrawOptions) -> Drawing {
        draw_program(self, size)
    }

    fn picture_for_file(&self, size: Point, options: DrawOptions) -> Drawing {
        let lines: Vec<ExportCaptionParagraph> = self
            .text_lines()
            .into_iter()
            .map(|text| ExportCaptionParagraph::plain(Colour::Text, text))
            .collect();
        under_text(&lines, size, |size| self.picture(size, options))
    }
}
