//! Builds the explanation of the subject that the student has chosen, and says what it lights up.

use super::bin::{BinExplainer, ObservedUpdate};
use super::hindsight;
use super::history::HistoryExplainer;
use super::wording::{Reason, Wording};
use crate::run::bins::{Bins, MapSquareBins};
use crate::syntax::Result;
use crate::views::histories::{HistoriesView, HistoryTreeWithEngine};
use crate::views::inputs::ViewInputs;
use crate::views::over_time::{OverTimeView, SmoothedMoments};
use crate::views::shared::{
    ExplanationSubject, Highlight, HistoryNodeId, ShareLabel, observation_in_plain_words,
};
use crate::views::stage::StageContent;
use borsh::{BorshDeserialize, BorshSerialize};

/// Why one thing in the picture has its number.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Explanation {
    pub subject: ExplanationSubject,
    pub text: String,
    /// The arithmetic, as in `1/8 × 1/2 ÷ 7/32 = 2/7`. There is none for what is not in K.
    pub sum: Option<String>,
    pub highlight: Highlight,
}

/// The step and the view that an explanation is about.
pub struct ExplanationInputs<'a> {
    pub inputs: &'a ViewInputs<'a>,
    pub content: &'a StageContent,
    /// What is written over each bar of the main chart.
    pub bar_labels: &'a [ShareLabel],
    /// The map's squares, while the map is on the stage.
    pub squares: Option<&'a MapSquareBins>,
    /// In the Histories view: its tree.
    pub tree: Option<&'a HistoryTreeWithEngine<'a>>,
}

/// A reason, and the parts of the picture that it speaks of.
struct LitReason {
    reason: Reason,
    highlight: Highlight,
}

impl ExplanationInputs<'_> {
    /// Explains `subject`, or gives `None` if the view has no such thing.
    pub fn explain(&self, subject: ExplanationSubject) -> Result<Option<Explanation>> {
        let found = match (subject, self.content) {
            (ExplanationSubject::Column(column), _) => self.column(column),
            (ExplanationSubject::Square(square), _) => self.square(square),
            (ExplanationSubject::Mark(mark), StageContent::Histories(view)) => {
                self.history(view, mark)
            }
            (ExplanationSubject::Mark(mark), StageContent::OverTime(view)) => {
                self.bar_over_time(view, mark)?
            }
            (ExplanationSubject::Mark(_), _) => None,
        };
        Ok(found.map(|LitReason { reason, highlight }| Explanation {
            subject,
            text: reason.text,
            sum: reason.sum,
            highlight,
        }))
    }

    fn wording<'b>(&'b self, bins: &'b Bins) -> Wording<'b> {
        Wording { model: self.inputs.context.model(), bins, decimals: self.inputs.options.decimals }
    }

    fn column(&self, column: usize) -> Option<LitReason> {
        let mut reason = self.bin(&self.inputs.bins, column)?;
        if let (Some(sum), Some(label)) = (&mut reason.sum, self.other_form(column)) {
            *sum += &format!(" {}\u{a0}{label}", if label.ends_with('%') { '≈' } else { '=' });
        }
        let nodes = self.histories_ending_in(column);
        Some(LitReason {
            reason,
            highlight: Highlight { columns: vec![column], nodes, ..Highlight::default() },
        })
    }

    /// The label of a bar on the stage, if that has its Bel over a common denominator or as a
    /// percentage, and so differs from the end of the sum.
    fn other_form(&self, column: usize) -> Option<&str> {
        let chart = &self.inputs.chart;
        let label = &self.bar_labels.get(column)?.first;
        let is_shown = matches!(self.content, StageContent::Chart) && chart.is_drawn();
        let is_other = label.contains(['/', '%']) && *label != chart.columns[column].text;
        (is_shown && is_other && !label.starts_with(['<', '>'])).then_some(label)
    }

    fn square(&self, square: usize) -> Option<LitReason> {
        let reason = self.bin(&Bins::Squares(self.squares?.clone()), square)?;
        Some(LitReason {
            reason,
            highlight: Highlight { squares: vec![square], ..Highlight::default() },
        })
    }

    /// Explains a bin by the step's last action, or by an earlier one if that took it out of K.
    fn bin(&self, bins: &Bins, bin: usize) -> Option<Reason> {
        let ViewInputs { context, traces, now, step, .. } = self.inputs;
        if bin >= bins.len() {
            return None;
        }

        let explainer = BinExplainer { wording: self.wording(bins), axis: context.axis, bin };
        let worlds = &now.belief.worlds;
        let Some(last) = traces.len().checked_sub(1) else {
            let is_start = worlds.layout.time == 0;
            return Some(if is_start {
                explainer.at_start(worlds)
            } else {
                explainer.unchanged(worlds)
            });
        };
        let place = if explainer.is_in(worlds) {
            last
        } else {
            traces.iter().rposition(|trace| explainer.is_in(&trace.before.worlds)).unwrap_or(last)
        };

        let occurrences = &context.timeline().steps[*step].occurrences;
        let action = occurrences.len() - traces.len() + place;
        let saw = observation_in_plain_words(context.model(), context.axis, &occurrences[action]);
        let mut reason = explainer.after(&ObservedUpdate { trace: &traces[place], saw });
        if occurrences.len() > 1 {
            let which = format!("Action {} of {}: ", action + 1, occurrences.len());
            reason.text.insert_str(0, &which);
        }
        Some(reason)
    }

    /// The nodes of the histories that end in a column of the main chart.
    fn histories_ending_in(&self, column: usize) -> Vec<HistoryNodeId> {
        let Some(HistoryTreeWithEngine { tree, engine }) = self.tree else { return vec![] };
        let last = tree.rows.len() - 1;
        let worlds = tree.moments[last].worlds();
        let states = worlds
            .indices()
            .filter(|index| self.inputs.bins.of(engine.model(), worlds, *index) == Some(column));
        tree.through(&[states.collect()], last)
    }

    fn history(&self, view: &HistoriesView, mark: usize) -> Option<LitReason> {
        let HistoryTreeWithEngine { tree, engine } = self.tree?;
        let id = view.node_ids().nth(mark)?;
        let wording = Wording { model: engine.model(), ..self.wording(&tree.lanes) };
        let reason = HistoryExplainer { wording, axis: self.inputs.context.axis, tree }.explain(id);

        let mut nodes = tree.path_to(id);
        if nodes.len() == 1 {
            let parents = tree.node(id).parents.iter();
            nodes.extend(parents.map(|edge| HistoryNodeId { row: id.row - 1, index: edge.from }));
        }
        Some(LitReason { reason, highlight: Highlight { nodes, ..Highlight::default() } })
    }

    fn bar_over_time(&self, view: &OverTimeView, mark: usize) -> Result<Option<LitReason>> {
        let smoothed = SmoothedMoments::new(&self.inputs.context, self.inputs.step)?;
        let bins = &smoothed.bins;
        let place = mark / bins.len().max(1);
        let bin = mark % bins.len().max(1);
        let reason = match view.moments.get(place) {
            Some(_) if place + 1 == view.moments.len() => self.bin(bins, bin),
            Some(moment) => {
                Some(hindsight::explain(self.wording(bins), &smoothed, place, bin, &moment.name))
            }
            None => None,
        };
        let highlight = Highlight { mark: Some(mark), ..Highlight::default() };
        Ok(reason.map(|reason| LitReason { reason, highlight }))
    }
}
