//! The numbers and words with which the Bars view shows an update in three stages.

use super::chart::KStatus;
use super::table::Table;
use crate::syntax::UpdateStage;
use borsh::{BorshDeserialize, BorshSerialize};

/// A share of belief, and the ways to write it over a bar. All the texts are empty for a column
/// that is not in K.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ShareLabel {
    pub share: f64,
    /// The main line, such as `21/52`.
    pub first: String,
    /// The line beneath, such as `40%`. It may be empty.
    pub second: String,
    /// The shortest form, for a narrow column.
    pub rough: String,
}

/// A remark in the chart. The heading makes sense alone, since the text may have no room.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ChartNote {
    pub heading: String,
    pub text: String,
}

impl ChartNote {
    pub fn new(heading: impl Into<String>, text: impl Into<String>) -> ChartNote {
        ChartNote { heading: heading.into(), text: text.into() }
    }

    /// The note as running text.
    pub fn sentences(&self) -> String {
        format!("{}. {}", self.heading, self.text).trim_end().into()
    }
}

/// One action's update of the belief. Each list has an entry for each column of the chart.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct UpdateStages {
    pub kind: UpdateKind,
    /// What happens in each stage.
    pub notes: [ChartNote; 3],
    /// Bel before the action.
    pub before: Vec<ShareLabel>,
    pub k_before: Vec<KStatus>,
    /// The column of the actual situation before the action, if that was settled.
    pub actual_before: Option<usize>,
    /// The number of the stage that the step ends on, unless the student chooses another.
    pub final_stage: u8,
    /// The numbers of all three stages.
    pub table: Table,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum UpdateKind {
    Reading(ReadingStages),
    Move(MoveStages),
}

impl UpdateStages {
    pub const COUNT: u8 = 3;

    pub fn stages(&self) -> [UpdateStage; 3] {
        match self.kind {
            UpdateKind::Reading(_) => {
                [UpdateStage::RuleOut, UpdateStage::Multiply, UpdateStage::Rescale]
            }
            UpdateKind::Move(_) => [UpdateStage::Cut, UpdateStage::Slide, UpdateStage::AddUp],
        }
    }

    /// The note of the stage with this number.
    pub fn note(&self, stage: u8) -> &ChartNote {
        &self.notes[usize::from(stage.clamp(1, UpdateStages::COUNT)) - 1]
    }
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ReadingStages {
    /// Each column's earlier Bel times its likelihood.
    pub weights: Vec<ShareLabel>,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct MoveStages {
    /// The pieces of all the bars, in order of where they start and then of where they land.
    pub pieces: Vec<MovePiece>,
    /// Bel after the move, over the same denominator as the pieces if that is short.
    pub after: Vec<ShareLabel>,
    /// That denominator.
    pub denominator: Option<i64>,
    /// A line for each distance, such as `1/4 goes +2`, if every bar is cut in the same few shares.
    pub rule: Vec<String>,
}

/// The part of one bar that a move takes to one column.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct MovePiece {
    pub from: usize,
    pub to: usize,
    pub share: f64,
    /// The share's numerator over the bars' denominator, if they are written as fractions.
    pub numerator: Option<i64>,
}
