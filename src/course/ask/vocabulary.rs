//! What a student can ask about at one step, and a question that is offered.

use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// A question in plain words, and where its answer comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash, BorshSerialize, BorshDeserialize)]
pub struct OfferedQuestion {
    pub label: String,
    pub source: AnswerSource,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, BorshSerialize, BorshDeserialize)]
pub enum AnswerSource {
    /// A question of the language, which stays in Ask and is answered at every step.
    Formula(String),
    /// The answer itself.
    Text(String),
    /// The explanation of this column of the main chart.
    Column(usize),
    /// The worth of the plan's choice with this index, or else of its best choice.
    Choice(Option<usize>),
}

impl OfferedQuestion {
    pub fn formula(label: impl Into<String>, formula: impl Into<String>) -> OfferedQuestion {
        OfferedQuestion { label: label.into(), source: AnswerSource::Formula(formula.into()) }
    }

    /// The text that a link or saved work holds for this question, if the question stays in Ask:
    /// the formula, with the label as a comment.
    pub fn stored(&self) -> Option<String> {
        let AnswerSource::Formula(formula) = &self.source else { return None };
        Some(format!("{formula} # {}", self.label.split_whitespace().join(" ")))
    }
}

/// The label in the text of a stored question, if it has one.
pub fn stored_label(text: &str) -> Option<&str> {
    text.split_once(" # ").map(|(_, label)| label.trim()).filter(|label| !label.is_empty())
}

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Vocabulary {
    pub agent: String,
    /// What the scenario calls the time between two actions, such as "day".
    pub moment: Option<String>,
    /// For each step so far, how many actions had been done by its end. A long run has none.
    pub actions_by_step: Vec<usize>,
    pub facts: Vec<Fact>,
    pub quantities: Vec<Quantity>,
    pub columns: Vec<ColumnQuestion>,
    /// The labels of the plan's choices, if there is a plan.
    pub choices: Vec<String>,
    /// The script's own `ask` questions that have labels.
    pub scripted: Vec<OfferedQuestion>,
    /// A question for each noise chart, whose answer lists the bars.
    pub noises: Vec<OfferedQuestion>,
    /// Whether the actual situation must not be given away, as during a game.
    pub is_secret: bool,
}

/// A claim that the scenario has words for, such as "vase broken".
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Fact {
    pub words: String,
    pub formula: String,
    /// The words for its negation, if the scenario has any.
    pub opposite: Option<String>,
    /// Facts share this if they say the same of different things, as "vase broken" and "glass
    /// broken" do.
    pub family: String,
}

/// A fluent whose value can be asked for.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Quantity {
    /// What it is called, such as "cell".
    pub noun: String,
    pub formula: String,
    pub kind: QuantityKind,
    /// Whether it says where the agent is.
    pub is_place: bool,
    /// Whether it lies along an axis whose cells are whole numbers.
    pub is_whole: bool,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum QuantityKind {
    Number,
    Gaussian,
    /// A member of a declared type.
    Member,
    /// A square of the map, which is a pair of numbers.
    Square,
}

/// The question "why?" about one column of the main chart.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ColumnQuestion {
    /// What tells the column from the others: its cell, or the facts of its world.
    pub name: String,
    /// Its Bel, in each form that the page shows.
    pub bel: String,
    /// Whether it has the most Bel, and so serves as the example when no column is named.
    pub is_likeliest: bool,
    pub question: OfferedQuestion,
}
