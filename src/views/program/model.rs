//! The data of the Program view, and its tables.

use super::decision::PlanDecision;
use crate::engine::WeightedStates;
use crate::run::bins::Bins;
use crate::views::shared::{BeliefChart, RunContext, Table, row};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

const MOST_COLUMNS: usize = 12;
const MOST_WORLDS: usize = 8;
/// A Bel that takes more characters than this as a fraction is written as a decimal.
const LONGEST_FRACTION: usize = 4;

/// A piece of one line of a program's text.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ListingPiece {
    pub text: String,
    /// Whether the piece is an action that may be done next.
    pub is_next: bool,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ProgramView {
    /// The program's text. Each line is in pieces. It is empty for a plan.
    pub lines: Vec<Vec<ListingPiece>>,
    /// The decision that a plan has come to. An ordinary program has none.
    pub decision: Option<PlanDecision>,
    pub remark: String,
    /// The tree: the present first, and each branch before those that follow it.
    pub branches: Vec<ProgramTreeNode>,
}

/// One way for the program to go on: a box in the tree.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ProgramTreeNode {
    pub parent: Option<usize>,
    /// What the agent observes on the way from the parent.
    pub observed: String,
    /// The chance of that observation. It is empty if the agent chooses it.
    pub chance: String,
    pub chart: BeliefChart,
    /// The chart's highest bar, in words.
    pub most_believed: String,
    /// In a plan, the best choice here and its worth. It is empty for an ordinary program.
    pub best_choice: String,
    pub may_end: bool,
    pub may_go_on: bool,
}

/// The columns that all the small charts of one tree share.
pub fn shared_bins(context: &RunContext, beliefs: &[&WeightedStates]) -> Bins {
    Bins::covering(context.model(), beliefs, context.axis, MOST_COLUMNS, MOST_WORLDS)
}

/// A chart's highest bar, in words.
pub fn most_believed(context: &RunContext, chart: &BeliefChart) -> String {
    let Some(top) = chart.likeliest() else { return String::new() };
    let bel = if top.text.len() > LONGEST_FRACTION { &top.decimal } else { &top.text };
    let value = bel.strip_prefix('≈').map_or(format!("= {bel}"), |digits| format!("≈ {digits}"));
    match &chart.axis {
        Some(axis) => {
            format!("Bel({} {}) {value}", context.model().theory.words.name(axis), top.label)
        }
        None => format!("Bel({}) {value}", top.label),
    }
}

impl ProgramTreeNode {
    /// The branch's chance, what is then believed most, and whether the program ends there.
    pub fn details(&self) -> Vec<String> {
        let mut parts = Vec::new();
        if !["", "1"].contains(&self.chance.as_str()) {
            parts.push(format!("chance {}", self.chance));
        }
        parts.push(self.most_believed.clone());
        if !self.may_go_on && self.best_choice.is_empty() {
            parts.push("the end".into());
        }
        parts
    }

    /// What the program does from here, in a word or two.
    fn continuation(&self) -> &str {
        match self {
            _ if !self.best_choice.is_empty() => &self.best_choice,
            _ if self.may_go_on => "goes on",
            _ => "ends",
        }
    }
}

impl ProgramView {
    pub(super) fn tree_table(&self) -> Table {
        let line = |branch: &ProgramTreeNode| {
            let path = self.path_to(branch);
            row([path.as_str(), &branch.chance, &branch.most_believed, branch.continuation()])
        };
        Table {
            caption: "What may happen next".into(),
            head: row(["observed", "chance", "most believed", "the program"]),
            rows: self.branches.iter().map(line).collect(),
            total: vec![],
            remark: self.remark.clone(),
        }
    }

    /// All that is observed on the way from the root to a branch.
    fn path_to(&self, branch: &ProgramTreeNode) -> String {
        let upwards: Vec<&ProgramTreeNode> = std::iter::successors(Some(branch), |branch| {
            branch.parent.map(|parent| &self.branches[parent])
        })
        .collect();
        upwards.iter().rev().map(|branch| &branch.observed).join(" → ")
    }
}
