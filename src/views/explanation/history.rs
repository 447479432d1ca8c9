//! Explains a node of Histories: its start's weight, times each likelihood on its path.

use super::bin::{BinExplainer, ObservedUpdate};
use super::wording::{Reason, Wording, capitalised};
use crate::number::Number;
use crate::run::bins::{AxisFluent, shown_share};
use crate::views::histories::HistoryTree;
use crate::views::shared::{HistoryNodeId, observation_in_plain_words};

/// Explains the nodes of one tree. The wording's bins are the tree's lanes.
pub struct HistoryExplainer<'a> {
    pub wording: Wording<'a>,
    pub axis: AxisFluent,
    pub tree: &'a HistoryTree,
}

impl HistoryExplainer<'_> {
    pub fn explain(&self, id: HistoryNodeId) -> Reason {
        let path = self.tree.path_to(id);
        let mut reason = if path.len() > 1 { self.followed(&path) } else { self.alone(id) };
        if let Some(next) = self.update(id.row).filter(|_| self.tree.is_struck(id.row, id.index)) {
            reason.text += &format!(
                " Then the path ends, because “{}” could not have happened there.",
                next.saw
            );
        }
        reason
    }

    /// The update that leads on from a row.
    fn update(&self, row: usize) -> Option<ObservedUpdate<'_>> {
        let onward = self.tree.moments[row].onward.as_ref()?;
        let saw = observation_in_plain_words(self.wording.model, self.axis, &onward.occurrence);
        Some(ObservedUpdate { trace: &onward.trace, saw })
    }

    fn share(&self, id: HistoryNodeId) -> Number {
        shown_share(self.tree.moments[id.row].worlds(), &self.tree.node(id).weight)
    }

    /// Explains a single history along its `path`, which has at least two nodes.
    fn followed(&self, path: &[HistoryNodeId]) -> Reason {
        let wording = self.wording;
        let first = path[0];
        let last = path[path.len() - 1];
        let start = self.share(first);
        let likelihoods =
            path[1..].iter().filter_map(|id| self.tree.node(*id).parents[0].likelihood.as_ref());
        let factors: Vec<&Number> = [&start].into_iter().chain(likelihoods).collect();

        let totals = self.tree.moments[first.row..last.row]
            .iter()
            .filter_map(|moment| moment.trace()?.total.as_ref());
        let total = totals.fold(Number::ONE, |product, total| &product * total);
        let origin = wording.name(self.tree.node(first).bin);
        let opening = if self.tree.moments[first.row].time() == 0 {
            format!("This history starts in {origin}, with weight {}.", wording.number(&start))
        } else {
            format!("In {origin}, this history had weight {}.", wording.number(&start))
        };

        if total.is_zero() || !self.tree.moments[last.row].worlds().has_bel() {
            return Reason::without_sum(
                "This history is in K. But every history has weight 0, so Bel is undefined.".into(),
            );
        }
        Reason {
            text: format!(
                "{opening} Each action on its path multiplies that by the action's likelihood.{}",
                wording.total_of("histories", &total)
            ),
            sum: Some(wording.sum(&wording.product(&factors), &total, &self.share(last))),
        }
    }

    /// Explains a node that has no single path: one of the top row, or a group of histories.
    fn alone(&self, id: HistoryNodeId) -> Reason {
        let wording = self.wording;
        let node = self.tree.node(id);
        let moment = &self.tree.moments[id.row];
        let name = wording.name(node.bin);
        let explainer = BinExplainer { wording, axis: self.axis, bin: node.bin };
        let fills_lane =
            self.tree.rows[id.row].iter().filter(|other| other.bin == node.bin).count() == 1;

        let mut reason = match id.row.checked_sub(1).and_then(|row| self.update(row)) {
            Some(update) if fills_lane => explainer.after(&update),
            _ if fills_lane && moment.time() == 0 => explainer.at_start(moment.worlds()),
            _ => Reason::without_sum(format!(
                "{} has Bel {} at this moment. {}",
                if fills_lane { capitalised(&name) } else { format!("This history, in {name},") },
                wording.number(&self.share(id)),
                if moment.time() == 0 {
                    "That is its share of the starting weights."
                } else {
                    "That comes from the earlier actions, which lie above the picture."
                }
            )),
        };
        if !node.is_single {
            reason.text.insert_str(0, "This mark stands for all the histories that end here. ");
        }
        reason
    }
}
