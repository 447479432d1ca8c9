//! The numbers behind the chart: Bel, K and the corridor, column by column.

use crate::number::Number;
use borsh::{BorshDeserialize, BorshSerialize};

/// Whether a column's states are in K, and whether they have any weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, BorshSerialize, BorshDeserialize)]
pub enum KStatus {
    #[default]
    Outside,
    /// In K before the last action, and removed by Poss.
    RuledOut,
    /// In K, with Bel = 0.
    Weightless,
    Possible,
}

impl KStatus {
    pub(crate) fn of(weight: Option<&Number>) -> KStatus {
        match weight {
            None => KStatus::Outside,
            Some(weight) if weight.is_zero() => KStatus::Weightless,
            Some(_) => KStatus::Possible,
        }
    }

    pub fn is_in_k(self) -> bool {
        self >= KStatus::Weightless
    }

    pub fn words(self) -> &'static str {
        match self {
            KStatus::Outside => "not in K",
            KStatus::RuledOut => "ruled out",
            KStatus::Weightless => "Bel = 0",
            KStatus::Possible => "possible",
        }
    }
}

/// One bar of a chart, or one card if the chart has no axis.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ChartColumn {
    pub label: String,
    /// On a card, the fluents on which the cards differ.
    pub facts: Vec<String>,
    /// The column's first and last cell, as the language writes them.
    pub ends: (String, String),
    pub standing: KStatus,
    pub bel: f64,
    /// Bel as a fraction where that is short, and as a decimal.
    pub text: String,
    pub decimal: String,
    /// Bel at the step before.
    pub before: f64,
    /// Bel before times ℓ, not yet normalised.
    pub weighed: f64,
    pub likelihood: Option<f64>,
    /// Bel by each value of the splitting fluent.
    pub parts: Vec<f64>,
    /// Whether the actual situation may be in this column.
    pub candidate: bool,
    pub door: bool,
    pub slippery: bool,
}

impl ChartColumn {
    /// The column's label, or for a card the facts that tell it from the others.
    pub(crate) fn name(&self) -> String {
        if self.facts.is_empty() { self.label.clone() } else { self.facts.join(", ") }
    }
}

/// What a sensor showed.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Reading {
    pub label: String,
    /// The value that was read.
    pub at: f64,
    /// The first and last cell that the reading allows.
    pub bound: Option<(f64, f64)>,
}

/// A Gaussian over the axis.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Bell {
    pub name: String,
    pub mean: f64,
    pub deviation: f64,
}

/// A Gaussian over two fluents.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Ellipse {
    pub names: (String, String),
    pub mean: (f64, f64),
    pub deviation: (f64, f64),
    pub correlation: f64,
}

impl Ellipse {
    /// Whether K has only the values on one line, or at one point.
    pub(crate) fn is_flat(&self) -> bool {
        self.deviation.0 == 0.0 || self.deviation.1 == 0.0 || self.correlation.abs() == 1.0
    }
}

/// A belief, as bars or as cards.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct BeliefChart {
    /// The fluent along the axis. With none, the columns are cards.
    pub axis: Option<String>,
    pub columns: Vec<ChartColumn>,
    /// The value at the left edge, and the width of a column and of a cell.
    pub left: f64,
    pub width: f64,
    pub cell: f64,
    /// The highest Bel that the axis must hold.
    pub top: f64,
    pub has_bel: bool,
    /// The fluent that splits the bars, and a label for each part.
    pub split: Option<(String, Vec<String>)>,
    /// For a move: from which column to which, and how much belief.
    pub flows: Vec<(usize, usize, f64)>,
    pub is_reading: bool,
    pub reading: Option<Reading>,
    /// The column where the actual situation most likely is.
    pub robot: Option<usize>,
    pub is_settled: bool,
    /// Whether there is a corridor to draw, and whether it has walls or is a ring.
    pub corridor: bool,
    pub walls: bool,
    pub ring: bool,
    /// What every card agrees on.
    pub common: Vec<String>,
    /// States of K that are on no card.
    pub unshown: usize,
    pub bell: Option<Bell>,
    /// The Gaussian of this step, and then that of the step before.
    pub ellipses: Vec<Ellipse>,
}

impl BeliefChart {
    /// The first of the highest columns, unless no column has any Bel.
    pub fn likeliest(&self) -> Option<&ChartColumn> {
        let believed = self.columns.iter().rev().filter(|column| column.bel > 0.0);
        believed.max_by(|a, b| a.bel.total_cmp(&b.bel))
    }

    /// How many cells share each bar, if several do.
    pub(crate) fn cells_to_a_bar(&self) -> Option<u64> {
        Some((self.width / self.cell).round() as u64).filter(|cells| *cells > 1)
    }

    /// Whether the chart is drawn as a picture, rather than listed as cards.
    pub(crate) fn is_drawn(&self) -> bool {
        self.axis.is_some() || self.bell.is_some() || !self.ellipses.is_empty()
    }

    /// The columns that are in K, or have just left it, each with its index.
    pub(crate) fn in_play(&self) -> impl Iterator<Item = (usize, &ChartColumn)> {
        self.columns.iter().enumerate().filter(|(_, column)| column.standing != KStatus::Outside)
    }
}
