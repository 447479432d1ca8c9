//! Which axioms a step is about, and how they show themselves. Every scenario offers this view.

use super::model::{AxiomCard, AxiomInstance, is_trivial};
use crate::drawing::{Colour, Drawing, Point};
use crate::theory::{AxiomId, axiom_ids, is_used};
use crate::views::inputs::ViewInputs;
use crate::views::shared::{
    DrawOptions, DrawableView, ExportCaptionParagraph, Highlight, Table, under_text,
};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

const MOST_AXIOMS: usize = 150;

/// The axioms to show, as cards: all of them on the stage, and beside another view only those that
/// the script names.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct AxiomsView {
    /// The featured ones come first.
    pub cards: Vec<AxiomCard>,
}

/// Builds the cards, with the values of the step's last action put in.
///
/// Those values are what really happened, so they are left out while a game `is_secret`.
pub fn build(
    inputs: &ViewInputs,
    is_on_stage: bool,
    highlights: &[Highlight],
    is_secret: bool,
) -> AxiomsView {
    let mut featured = inputs.directives.axioms.clone();
    let mut others = Vec::new();
    if is_on_stage {
        if featured.is_empty() {
            featured = needed_by_step(inputs);
        }
        featured.extend(highlights.iter().filter_map(|highlight| highlight.axiom));
        others = axiom_ids(&inputs.context.model().theory);
    }

    let step = &inputs.context.timeline().steps[inputs.step];
    let last_action = inputs.traces.last().zip(step.occurrences.last()).filter(|_| !is_secret);
    let card = |axiom: &AxiomId| {
        AxiomCard::new(inputs.context.engine(), *axiom, last_action, featured.contains(axiom))
    };
    let cards = featured.iter().chain(&others).unique().take(MOST_AXIOMS).map(card).collect();
    AxiomsView { cards }
}

/// The axioms that the step's actions use, or all of them at a step with no action. Trivial ones
/// are left out.
fn needed_by_step(inputs: &ViewInputs) -> Vec<AxiomId> {
    let theory = &inputs.context.model().theory;
    let actions = inputs.context.timeline().steps[inputs.step].actions();
    let is_used = is_used(theory, &actions);
    axiom_ids(theory)
        .into_iter()
        .filter(|axiom| (actions.is_empty() || is_used(*axiom)) && !is_trivial(theory, *axiom))
        .collect()
}

impl DrawableView for AxiomsView {
    fn tables(&self, _shows_actual: bool) -> Vec<Table> {
        vec![AxiomCard::table(&self.cards)]
    }

    /// The axioms are all text, so their picture is blank.
    fn picture(&self, size: Point, _options: DrawOptions) -> Drawing {
        Drawing::new(size)
    }

    fn picture_for_file(&self, size: Point, _options: DrawOptions) -> Drawing {
        let mut lines = Vec::new();
        for card in self.cards.iter().filter(|card| card.is_featured) {
            lines.push(ExportCaptionParagraph::heading(&card.title));
            lines.push(ExportCaptionParagraph::plain(Colour::Text, &card.formula));
            lines.push(ExportCaptionParagraph::plain(Colour::Muted, &card.sentence));
            for AxiomInstance { words, formula } in &card.instances {
                lines.push(ExportCaptionParagraph::plain(
                    Colour::Reading,
                    format!("{words} {formula}"),
                ));
            }
        }
        under_text(&lines, size, Drawing::new)
    }
}
