//! The student's settings for the chart and its explanation.

use crate::course::StudentPrediction;
use borsh::{BorshDeserialize, BorshSerialize};

/// The explanation that stands beside the chart.
///
/// The page offers only `Numbers` and `Figure`. The other two are for callers of
/// `Session::respond`.
#[derive(Clone, Copy, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum ExplanationTab {
    #[default]
    Numbers,
    Situations,
    Axioms,
    Figure,
}

/// The student's settings for the chart and its explanation.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ViewOptions {
    pub tab: ExplanationTab,
    /// The fluent along the axis. None is the scenario's choice, and a name that is no numeric
    /// fluent means cards.
    pub axis: Option<String>,
    /// The fluent that splits the bars. None is the scenario's choice.
    pub split: Option<String>,
    /// The first and last cell in view.
    pub zoom: Option<(String, String)>,
    /// The column whose histories are highlighted, for callers of `Session::respond`.
    pub picked: Option<usize>,
    pub decimals: bool,
    pub prediction: Option<StudentPrediction>,
}
