//! The checked forms of what a script says to its reader: prose, exercises and view directives.

use super::child_node::AstNodeRef;
use super::question::TopLevelQuestion;
use super::tree::{Expr, Program, SetExpr};
use crate::syntax::{
    AxiomClause, BlockKind, InlineMarkup, MathDisplayMode, RevealablePanel, StageView, UpdateStage,
};
use borsh::{BorshDeserialize, BorshSerialize};

/// Part of a note, a prompt or a hint.
#[derive(Clone, Debug)]
pub enum CheckedProseFragment {
    Words(String),
    /// `{question}`, which is shown as its answer.
    Hole(TopLevelQuestion),
    Styled(InlineMarkup, Vec<CheckedProseFragment>),
    Mathematics(MathDisplayMode, Vec<CheckedProseFragment>),
    /// A break between paragraphs.
    Break(BlockKind),
    /// A phrase that points at something in the view.
    Pointer(Vec<CheckedProseFragment>, HighlightTarget),
}

/// What a phrase of prose highlights in the view.
#[derive(Clone, Debug)]
pub enum HighlightTarget {
    /// The histories whose last states satisfy these claims in turn. Each reads only the present.
    States(Vec<Expr>),
    /// The actual situation.
    Actual,
    /// The moment after this many primitive actions.
    Moment(usize),
    Axiom(AxiomId),
    /// A clause of the axiom for K or for p, and what it did in the last action.
    Clause(AxiomClause),
}

/// Identifies an axiom, by the number of its action, fluent or definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, BorshSerialize, BorshDeserialize)]
pub enum AxiomId {
    Poss(usize),
    Oi(usize),
    Likelihood(usize),
    Effect(usize),
    K,
    P,
    Abbreviation(usize),
    /// The table of which action changes which fluent. It is not an axiom, but is shown among them.
    Frame,
}

/// A quiz: a question for the student.
#[derive(Clone, Debug)]
pub struct CheckedQuiz {
    /// Whether the quiz asks about the next step, before the student sees it.
    pub next: bool,
    pub prompt: Vec<CheckedProseFragment>,
    pub goal: CheckedQuizKind,
    pub hint: Vec<CheckedProseFragment>,
    /// The worked solution.
    pub working: Vec<CheckedProseFragment>,
}

/// What a quiz asks the student to do. `Value` and `Point` also list the wrong answers that the
/// author foresees, each with its feedback.
#[derive(Clone, Debug)]
pub enum CheckedQuizKind {
    /// Give the value of a question.
    Value(TopLevelQuestion, Vec<(TopLevelQuestion, Vec<CheckedProseFragment>)>),
    /// Point at a cell or a world where a claim holds.
    Point(Expr, Vec<(Expr, Vec<CheckedProseFragment>)>),
    /// Choose among options.
    Choose(Vec<QuizOption>),
}

#[derive(Clone, Debug)]
pub struct QuizOption {
    /// Whether it starts with `right`.
    pub is_right: bool,
    /// The claim after `right if`, without which the option is wrong.
    pub condition: Option<Expr>,
    pub text: Vec<CheckedProseFragment>,
    pub feedback: Vec<CheckedProseFragment>,
}

/// A statement that changes what the page shows, and not the run.
#[derive(Clone, Debug)]
pub enum ViewDirective {
    /// Shows a view. `stage program` also gives the program that the run follows from here, and
    /// `stage drive` the plan to play against.
    Stage(StageView, Option<Program>),
    Particles {
        count: Expr,
        seed: Expr,
    },
    /// Shows Bars, and holds the step's update on one stage.
    BarsAt(UpdateStage),
    Reveal(Vec<RevealablePanel>),
    Axioms(Vec<AxiomId>),
    Noise(NoiseChartDirective),
}

/// A small chart of how often each error occurs. It reads no fluent.
#[derive(Clone, Debug)]
pub struct NoiseChartDirective {
    pub heading: String,
    pub errors: SetExpr,
    /// The height of each bar. Its one variable is the error.
    pub height: Expr,
    pub labels: Vec<String>,
}

/// The questions in the holes of a text.
pub fn holes(text: &[CheckedProseFragment]) -> Vec<AstNodeRef<'_>> {
    let each = text.iter().flat_map(|phrase| match phrase {
        CheckedProseFragment::Hole(question) => vec![AstNodeRef::Expr(&question.expr)],
        CheckedProseFragment::Pointer(inner, _)
        | CheckedProseFragment::Styled(_, inner)
        | CheckedProseFragment::Mathematics(_, inner) => holes(inner),
        CheckedProseFragment::Words(_) | CheckedProseFragment::Break(_) => vec![],
    });
    each.collect()
}

impl CheckedQuiz {
    /// The exercise's prompt, hint, working, options and feedback.
    pub fn texts(&self) -> Vec<&[CheckedProseFragment]> {
        let mut all = vec![&self.prompt[..], &self.hint, &self.working];
        match &self.goal {
            CheckedQuizKind::Value(_, wrong_answers) => {
                all.extend(wrong_answers.iter().map(|(_, text)| &text[..]))
            }
            CheckedQuizKind::Point(_, wrong_answers) => {
                all.extend(wrong_answers.iter().map(|(_, text)| &text[..]))
            }
            CheckedQuizKind::Choose(options) => {
                all.extend(options.iter().flat_map(|option| [&option.text[..], &option.feedback]))
            }
        }
        all
    }

    /// The questions in the holes of all the exercise's texts, and any answers that are values.
    pub fn parts(&self) -> Vec<AstNodeRef<'_>> {
        let mut all = [holes(&self.prompt), self.parts_of_answer()].concat();
        if let CheckedQuizKind::Value(answer, _) = &self.goal {
            all.push(AstNodeRef::Expr(&answer.expr));
        }
        all
    }

    /// The questions, other than the right answer, that are evaluated in the same state as it is.
    pub fn parts_of_answer(&self) -> Vec<AstNodeRef<'_>> {
        let mut all = [holes(&self.hint), holes(&self.working)].concat();
        match &self.goal {
            CheckedQuizKind::Value(_, wrong_answers) => {
                for (wrong, feedback) in wrong_answers {
                    all.extend(holes(feedback).into_iter().chain([AstNodeRef::Expr(&wrong.expr)]));
                }
            }
            CheckedQuizKind::Point(_, wrong_answers) => {
                all.extend(wrong_answers.iter().flat_map(|(_, feedback)| holes(feedback)));
            }
            CheckedQuizKind::Choose(options) => {
                for option in options {
                    all.extend(option.condition.iter().map(AstNodeRef::Expr));
                    all.extend(holes(&option.text));
                    all.extend(holes(&option.feedback));
                }
            }
        }
        all
    }
}

impl ViewDirective {
    /// The program that the directive names, if any.
    pub fn parts(&self) -> Vec<AstNodeRef<'_>> {
        match self {
            ViewDirective::Stage(_, program) => program.iter().map(AstNodeRef::Program).collect(),
            ViewDirective::Particles { .. }
            | ViewDirective::BarsAt(_)
            | ViewDirective::Reveal(_)
            | ViewDirective::Axioms(_)
            | ViewDirective::Noise(_) => vec![],
        }
    }
}
