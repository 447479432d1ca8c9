//! What a scenario says to its reader, as it was written: prose, quizzes, the stage and plain words.

use super::term::{Application, Name, ProgramTerm, Term};
use super::tex::MathLayout;
use borsh::{BorshDeserialize, BorshSerialize};

/// Part of a note, a prompt or a hint.
#[derive(Clone, Debug)]
pub enum ProseFragment {
    Words(String),
    /// `{question}`
    Hole(Term),
    Styled(Style, Vec<ProseFragment>),
    /// `$TeX$` or `$$TeX$$`, as words and holes.
    Mathematics(MathLayout, Vec<ProseFragment>),
    /// A blank line.
    Break,
    /// `[phrase](@ what it names)`
    Pointer(Vec<ProseFragment>, HighlightTerm),
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Style {
    Strong,
    Emphasis,
    Code,
    /// With its address, which is on the web.
    Link(String),
}

/// What a phrase lights up.
#[derive(Clone, Debug)]
pub enum HighlightTerm {
    /// The histories whose last states satisfy these claims in turn.
    States(Vec<Term>),
    Actual,
    Moment(usize),
    Axiom(AxiomName),
}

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
pub struct QuizTerm {
    pub next: bool,
    pub prompt: Vec<ProseFragment>,
    pub goal: QuizGoalTerm,
    pub hint: Vec<ProseFragment>,
    pub working: Vec<ProseFragment>,
}

/// What a quiz asks for. Each wrong answer comes with what to say of it.
#[derive(Clone, Debug)]
pub enum QuizGoalTerm {
    Value(Term, Vec<(Term, Vec<ProseFragment>)>),
    /// A cell or a world where a claim holds.
    Point(Term, Vec<(Term, Vec<ProseFragment>)>),
    Choose(Vec<OptionTerm>),
}

#[derive(Clone, Debug)]
pub struct OptionTerm {
    pub is_right: bool,
    pub text: Vec<ProseFragment>,
    pub feedback: Vec<ProseFragment>,
}

/// What the big panel shows.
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
        }
    }
}

/// A panel that a lesson can keep folded until it has introduced it.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum FoldablePanel {
    Why,
    Ask,
    Noise,
}

/// A line of the script that sets the scene.
#[derive(Clone, Debug)]
pub enum ViewDirectiveTerm {
    /// With Program, the program that the run follows from here; with Drive, the plan to play against.
    Stage(StageView, Option<ProgramTerm>),
    /// The Particles view, with so many and this seed.
    Particles {
        count: Term,
        seed: Term,
    },
    Reveal(Vec<FoldablePanel>),
    Axioms(Vec<AxiomName>),
    Noise {
        heading: String,
        variable: Name,
        errors: Term,
        height: Term,
        labels: Vec<String>,
    },
}

/// The ways to speak of an action.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WordingKind {
    /// As an order: "Drop the vase".
    Button,
    /// What the agent observes of it: "it dropped the vase".
    Seen,
    /// What the world did: "it breaks".
    Did,
}

/// One line of a `words` block.
#[derive(Clone, Debug)]
pub enum WordsLine {
    Agent(String),
    Moment(String),
    /// For a fluent, a constant or a member.
    Value {
        subject: Application,
        is_negated: bool,
        value: Option<Term>,
        text: Vec<ProseFragment>,
        picture: Option<PictureTerm>,
    },
    Action(Application, WordingKind, Vec<ProseFragment>),
    Axiom(AxiomName, String),
}

#[derive(Clone, Debug)]
pub enum PictureTerm {
    Named(Name),
    Text(String),
}
