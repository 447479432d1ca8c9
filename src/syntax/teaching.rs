//! The syntax trees of what a scenario says to its reader: prose, quizzes, view directives and the
//! lines of a `words` block.

use super::term::{Name, NameWithArguments, ParsedProgram, ParsedTerm};
use super::tex::MathDisplayMode;
use borsh::{BorshDeserialize, BorshSerialize};

/// Part of a note, a prompt or a hint.
#[derive(Clone, Debug)]
pub enum ParsedProseFragment {
    Words(String),
    /// `{question}`, which is shown as its answer.
    Hole(ParsedTerm),
    Styled(InlineMarkup, Vec<ParsedProseFragment>),
    /// `$TeX$` or `$$TeX$$`, as words and holes.
    Mathematics(MathDisplayMode, Vec<ParsedProseFragment>),
    /// The end of one block of text, and the kind of the next.
    Break(BlockKind),
    /// `[phrase](@ highlight)`: a phrase that points at something in the view.
    Pointer(Vec<ParsedProseFragment>, ParsedHighlightTarget),
}

/// A block of prose: a paragraph, or an item of a list.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum BlockKind {
    Paragraph,
    Bulleted,
    Numbered(u8),
}

impl BlockKind {
    /// What stands before the block when the prose is written as one line of plain text.
    pub fn separator(self) -> String {
        match self {
            BlockKind::Paragraph => " ".into(),
            BlockKind::Bulleted => " • ".into(),
            BlockKind::Numbered(number) => format!(" {number}. "),
        }
    }
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum InlineMarkup {
    Strong,
    Emphasis,
    Code,
    /// A link to this web address.
    Link(String),
}

/// What a phrase of prose highlights in the view.
#[derive(Clone, Debug)]
pub enum ParsedHighlightTarget {
    /// The histories whose last states satisfy these claims in turn.
    States(Vec<ParsedTerm>),
    /// The actual situation.
    Actual,
    /// The moment after this many primitive actions.
    Moment(usize),
    Axiom(AxiomName),
    Clause(AxiomClause),
}

/// One clause of the successor-state axiom for K, or of that for the weight p.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum AxiomClause {
    Extends,
    WasInK,
    Oi,
    Poss,
    IsInK,
    OldWeight,
    Likelihood,
}

impl AxiomClause {
    /// The clauses of each axiom, in the order that a scenario numbers them.
    pub const OF_K: &[Self] = &[Self::Extends, Self::WasInK, Self::Oi, Self::Poss];
    pub const OF_P: &[Self] = &[Self::IsInK, Self::OldWeight, Self::Likelihood];
}

/// An axiom as a scenario names it: `poss sense`, `effect position` or `K`.
#[derive(Clone, Debug)]
pub enum AxiomName {
    Poss(Name),
    Oi(Name),
    Likelihood(Name),
    /// The successor-state axiom of a fluent.
    Effect(Name),
    K,
    P,
    Frame,
}

#[derive(Clone, Debug)]
pub struct ParsedQuiz {
    /// Whether the quiz asks about the next step, before the student sees it.
    pub next: bool,
    pub prompt: Vec<ParsedProseFragment>,
    pub goal: ParsedQuizGoal,
    pub hint: Vec<ParsedProseFragment>,
    /// The worked solution.
    pub working: Vec<ParsedProseFragment>,
}

/// What a quiz asks the student to do.
#[derive(Clone, Debug)]
pub enum ParsedQuizGoal {
    /// Give the value of a question.
    Value(ParsedTerm, Vec<ParsedWrongAnswer>),
    /// Point at a cell or a world where a claim holds.
    Point(ParsedTerm, Vec<ParsedWrongAnswer>),
    /// Choose among options.
    Choose(Vec<ParsedQuizOption>),
}

/// A wrong answer that a quiz foresees, and what to say to a student who gives it.
#[derive(Clone, Debug)]
pub struct ParsedWrongAnswer {
    pub answer: ParsedTerm,
    pub feedback: Vec<ParsedProseFragment>,
}

#[derive(Clone, Debug)]
pub struct ParsedQuizOption {
    /// Whether it starts with `right`.
    pub is_right: bool,
    /// The claim after `right if`, without which the option is wrong.
    pub condition: Option<ParsedTerm>,
    pub text: Vec<ParsedProseFragment>,
    pub feedback: Vec<ParsedProseFragment>,
}

/// The view that the stage, the page's main panel, shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum StageView {
    #[default]
    Bars,
    Worlds,
    Histories,
    OverTime,
    Axioms,
    Program,
    Map,
    Particles,
    Game,
    Doors,
}

impl StageView {
    pub fn name(self) -> &'static str {
        match self {
            StageView::Bars => "Bars",
            StageView::Worlds => "Worlds",
            StageView::Histories => "Histories",
            StageView::OverTime => "Over time",
            StageView::Axioms => "Axioms",
            StageView::Program => "Program",
            StageView::Map => "Map",
            StageView::Particles => "Particles",
            StageView::Game => "Drive",
            StageView::Doors => "Doors",
        }
    }
}

/// One of the three stages in which the Bars view shows a reading, or of the three for a move.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum UpdateStage {
    RuleOut,
    Multiply,
    Rescale,
    Cut,
    Slide,
    AddUp,
}

impl UpdateStage {
    pub fn name(self) -> &'static str {
        match self {
            UpdateStage::RuleOut => "Rule out",
            UpdateStage::Multiply => "Multiply",
            UpdateStage::Rescale => "Rescale",
            UpdateStage::Cut => "Cut",
            UpdateStage::Slide => "Slide",
            UpdateStage::AddUp => "Add up",
        }
    }

    /// The stage's place in its update, from 1 to 3.
    pub fn number(self) -> u8 {
        match self {
            UpdateStage::RuleOut | UpdateStage::Cut => 1,
            UpdateStage::Multiply | UpdateStage::Slide => 2,
            UpdateStage::Rescale | UpdateStage::AddUp => 3,
        }
    }
}

/// A panel of the Lab that a script can bring into its lesson.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum RevealablePanel {
    Why,
    Ask,
}

/// A command of the script that changes what the page shows, and not the run.
#[derive(Clone, Debug)]
pub enum ParsedViewDirective {
    /// Shows a view. `stage program` also gives the program that the run follows from here, and
    /// `stage drive` the plan to play against.
    Stage(StageView, Option<ParsedProgram>),
    /// Shows the Particles view, with `count` particles drawn from `seed`.
    Particles {
        count: ParsedTerm,
        seed: ParsedTerm,
    },
    /// Shows the Bars view, and holds this step's update on one stage.
    BarsAt(UpdateStage),
    /// Shows these panels in the lesson, from this step on.
    Reveal(Vec<RevealablePanel>),
    Axioms(Vec<AxiomName>),
    /// Adds a chart of `height` for each value of `variable` in `errors`.
    Noise {
        heading: String,
        variable: Name,
        errors: ParsedTerm,
        height: ParsedTerm,
        labels: Vec<String>,
    },
}

/// The ways to speak of an action.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ActionPhraseKind {
    /// As an order: "Drop the vase".
    Button,
    /// What the agent observes of it: "it dropped the vase".
    Seen,
    /// What the world did: "it breaks".
    Did,
}

/// One line of a `words` block.
#[derive(Clone, Debug)]
pub enum WordsBlockLine {
    /// What the agent is called.
    Agent(String),
    /// What the time between two actions is called, such as "day".
    Moment(String),
    /// The words for a fluent, a constant or a member.
    Value {
        subject: NameWithArguments,
        is_negated: bool,
        value: Option<ParsedTerm>,
        text: Vec<ParsedProseFragment>,
        picture: Option<ParsedIcon>,
    },
    Action(NameWithArguments, ActionPhraseKind, Vec<ParsedProseFragment>),
    Axiom(AxiomName, String),
}

/// A `door` line of a `view` block.
#[derive(Clone, Debug)]
pub struct ParsedDoor {
    pub name: String,
    pub claim: ParsedTerm,
    /// What is behind the door if the claim holds.
    pub picture: ParsedIcon,
    /// What is behind it otherwise.
    pub other_picture: Option<ParsedIcon>,
    /// The actions that open the door.
    pub openers: Vec<NameWithArguments>,
}

/// What follows `picture`: the name of an icon, or a short text such as an emoji.
#[derive(Clone, Debug)]
pub enum ParsedIcon {
    Named(Name),
    Text(String),
}
