//! What a script says to its reader, checked: prose, exercises, and cues for the stage.

use super::part::ChildNode;
use super::question::Question;
use super::tree::{Expr, Program, Set};
use crate::syntax::{FoldablePanel, MathLayout, StageView, Style};
use borsh::{BorshDeserialize, BorshSerialize};

/// Part of a note, a prompt or a hint.
#[derive(Clone, Debug)]
pub enum NotePart {
    Words(String),
    Hole(Question),
    Styled(Style, Vec<NotePart>),
    Mathematics(MathLayout, Vec<NotePart>),
    Break,
    Pointer(Vec<NotePart>, HighlightTarget),
}

/// What a phrase lights up.
#[derive(Clone, Debug)]
pub enum HighlightTarget {
    /// The histories whose last states satisfy these claims in turn. Each reads only the present.
    States(Vec<Expr>),
    Actual,
    /// After so many primitive actions.
    Moment(usize),
    Axiom(AxiomId),
}

/// Which axiom, by the number of its action, fluent or definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, BorshSerialize, BorshDeserialize)]
pub enum AxiomId {
    Poss(usize),
    Oi(usize),
    Likelihood(usize),
    Effect(usize),
    K,
    P,
    Abbreviation(usize),
    /// No axiom, but the table of which action changes which fluent.
    Frame,
}

/// A question for the student: about this step, or about the `next` before it is seen.
#[derive(Clone, Debug)]
pub struct Exercise {
    pub next: bool,
    pub prompt: Vec<NotePart>,
    pub challenge: QuizGoal,
    pub hint: Vec<NotePart>,
    pub working: Vec<NotePart>,
}

/// Each wrong answer comes with what to say of it.
#[derive(Clone, Debug)]
pub enum QuizGoal {
    Value(Question, Vec<(Question, Vec<NotePart>)>),
    /// To point at a cell or a world where a claim holds.
    Point(Expr, Vec<(Expr, Vec<NotePart>)>),
    Choose(Vec<QuizOption>),
}

#[derive(Clone, Debug)]
pub struct QuizOption {
    pub is_right: bool,
    pub text: Vec<NotePart>,
    pub feedback: Vec<NotePart>,
}

/// A statement that sets the scene.
#[derive(Clone, Debug)]
pub enum ViewDirective {
    /// With the Program view, the program that the run follows from here.
    Stage(StageView, Option<Program>),
    Particles {
        count: Expr,
        seed: Expr,
    },
    Reveal(Vec<FoldablePanel>),
    Axioms(Vec<AxiomId>),
    Noise(NoiseDirective),
}

/// A small chart of how often each error occurs. It reads no fluent.
#[derive(Clone, Debug)]
pub struct NoiseDirective {
    pub heading: String,
    pub errors: Set,
    /// Its one variable is the error.
    pub height: Expr,
    pub labels: Vec<String>,
}

/// The questions in the holes of a text.
pub fn holes(text: &[NotePart]) -> Vec<ChildNode<'_>> {
    let each = text.iter().flat_map(|phrase| match phrase {
        NotePart::Hole(question) => vec![ChildNode::Expr(&question.expr)],
        NotePart::Pointer(inner, _)
        | NotePart::Styled(_, inner)
        | NotePart::Mathematics(_, inner) => holes(inner),
        NotePart::Words(_) | NotePart::Break => vec![],
    });
    each.collect()
}

impl Exercise {
    /// Its prompt, hint, working, options and feedback.
    pub fn texts(&self) -> Vec<&[NotePart]> {
        let mut all = vec![&self.prompt[..], &self.hint, &self.working];
        match &self.challenge {
            QuizGoal::Value(_, mistakes) => all.extend(mistakes.iter().map(|(_, text)| &text[..])),
            QuizGoal::Point(_, mistakes) => all.extend(mistakes.iter().map(|(_, text)| &text[..])),
            QuizGoal::Choose(options) => {
                all.extend(options.iter().flat_map(|option| [&option.text[..], &option.feedback]))
            }
        }
        all
    }

    pub fn parts(&self) -> Vec<ChildNode<'_>> {
        let mut all = [holes(&self.prompt), self.parts_of_answer()].concat();
        if let QuizGoal::Value(answer, _) = &self.challenge {
            all.push(ChildNode::Expr(&answer.expr));
        }
        all
    }

    /// What is read in the same state as the answer is, besides the answer itself.
    pub fn parts_of_answer(&self) -> Vec<ChildNode<'_>> {
        let mut all = [holes(&self.hint), holes(&self.working)].concat();
        match &self.challenge {
            QuizGoal::Value(_, mistakes) => {
                for (wrong, feedback) in mistakes {
                    all.extend(holes(feedback).into_iter().chain([ChildNode::Expr(&wrong.expr)]));
                }
            }
            QuizGoal::Point(_, mistakes) => {
                all.extend(mistakes.iter().flat_map(|(_, feedback)| holes(feedback)));
            }
            QuizGoal::Choose(options) => {
                all.extend(
                    options
                        .iter()
                        .flat_map(|each| [holes(&each.text), holes(&each.feedback)].concat()),
                );
            }
        }
        all
    }
}

impl ViewDirective {
    pub fn parts(&self) -> Vec<ChildNode<'_>> {
        match self {
            ViewDirective::Stage(_, program) => program.iter().map(ChildNode::Program).collect(),
            ViewDirective::Particles { .. }
            | ViewDirective::Reveal(_)
            | ViewDirective::Axioms(_)
            | ViewDirective::Noise(_) => vec![],
        }
    }
}
