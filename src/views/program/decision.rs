//! The data of a plan's present decision: each choice, with its worth written out.

use crate::views::scenery::Scenery;
use crate::views::shared::{Table, row};
use borsh::{BorshDeserialize, BorshSerialize};

/// The decision that a plan has come to.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct PlanDecision {
    /// How many decisions are left, or that the plan has ended.
    pub heading: String,
    pub scenery: Scenery,
    /// The choices. A plan that has ended has none.
    pub choices: Vec<PlanChoice>,
}

/// One of a plan's choices.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct PlanChoice {
    pub label: String,
    /// What the choice is worth. None if the agent does not know that it is possible.
    pub worth: Option<ChoiceWorth>,
    /// A sentence on where the worth comes from, or on why there is none.
    pub reason: String,
    pub is_best: bool,
}

/// A choice's worth, as the sum of its two parts.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ChoiceWorth {
    /// What the choice gains now, with a term for each amount that it may gain.
    pub now: WrittenSum,
    /// What the best play gains afterwards, with a term for each thing that may be observed.
    pub later: WrittenSum,
    /// The whole of `later` on one line, such as `1/2 × 3.72 + 1/2 × 3.72`.
    pub later_formula: String,
    /// What the terms of that line stand for, in a long wording and in a short one.
    pub later_wordings: [String; 2],
    pub total: String,
}

/// A weighted mean, written out. It has no terms if they would be too many.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct WrittenSum {
    pub terms: Vec<WrittenTerm>,
    pub total: String,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct WrittenTerm {
    /// The worlds or the observation that the term is for.
    pub case: String,
    /// The case's chance times its amount.
    pub product: String,
}

impl PlanChoice {
    /// The choice and its worth, for a screen reader.
    pub fn spoken(&self) -> String {
        let label = &self.label;
        let best = if self.is_best { ", the best" } else { "" };
        match &self.worth {
            Some(worth) => format!("{label}: worth {}{best}.", worth.total),
            None => format!("{label}: not known to be possible."),
        }
    }
}

impl PlanDecision {
    /// Says where the worth of one choice comes from, and what the others are worth. With no
    /// `index`, that choice is the best one.
    pub fn comparison(&self, index: Option<usize>) -> String {
        let index = index.or(self.choices.iter().position(|choice| choice.is_best));
        let Some(chosen) = index.and_then(|index| self.choices.get(index)) else {
            return format!(
                "{}. Go back a step to see what each choice was worth there.",
                self.heading
            );
        };
        let all: Vec<String> = self.choices.iter().map(PlanChoice::spoken).collect();
        format!("{}. {} {}", self.heading, chosen.reason, all.join(" "))
    }

    /// What each choice is worth. A plan that has ended has no such table.
    pub(super) fn table(&self) -> Option<Table> {
        let line = |choice: &PlanChoice| {
            let mark = if choice.is_best { "best" } else { "" };
            match &choice.worth {
                Some(ChoiceWorth { now, later_formula, total, .. }) => {
                    row([choice.label.as_str(), &now.total, later_formula, total, mark])
                }
                None => row([choice.label.as_str(), "–", "–", &choice.reason, mark]),
            }
        };
        (!self.choices.is_empty()).then(|| Table {
            caption: "What each choice is worth".into(),
            head: row(["choice", "gains now", "best play afterwards", "worth", "the plan's"]),
            rows: self.choices.iter().map(line).collect(),
            ..Table::default()
        })
    }
}
