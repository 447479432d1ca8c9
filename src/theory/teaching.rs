//! What a script says to its reader, checked: prose, exercises, and cues for the stage.

use super::part::Part;
use super::question::Question;
use super::tree::{Expr, Program, Set};
use crate::syntax::{Foldable, MathLayout, StageView, Style};
use borsh::{BorshDeserialize, BorshSerialize};

/// Part of a note, a prompt or a hint.
#[derive(Clone, Debug)]
pub enum Phrase {
    Words(String),
    Hole(Question),
    Styled(Style, Vec<Phrase>),
    Mathematics(MathLayout, Vec<Phrase>),
    Break,
    Pointer(Vec<Phrase>, Referent),
}

/// What a phrase lights up.
#[derive(Clone, Debug)]
pub enum Referent {
    /// The histories whose last states satisfy these claims in turn. Each reads only the present.
    States(Vec<Expr>),
    Actual,
    /// After so many primitive actions.
    Moment(usize),
    Axiom(Topic),
}

/// Which axiom, by the number of its action, fluent or definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, BorshSerialize, BorshDeserialize)]
pub enum Topic {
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
    pub prompt: Vec<Phrase>,
    pub challenge: Challenge,
    pub hint: Vec<Phrase>,
    pub working: Vec<Phrase>,
}

/// Each wrong answer comes with what to say of it.
#[derive(Clone, Debug)]
pub enum Challenge {
    Value(Question, Vec<(Question, Vec<Phrase>)>),
    /// To point at a cell or a world where a claim holds.
    Point(Expr, Vec<(Expr, Vec<Phrase>)>),
    Choose(Vec<QuizOption>),
}

#[derive(Clone, Debug)]
pub struct QuizOption {
    pub is_right: bool,
    pub text: Vec<Phrase>,
    pub feedback: Vec<Phrase>,
}

/// A statement that sets the scene.
#[derive(Clone, Debug)]
pub enum Cue {
    /// With the Program view, the program that the run follows from here.
    Stage(StageView, Option<Program>),
    Particles {
        count: Expr,
        seed: Expr,
    },
    Reveal(Vec<Foldable>),
    Axioms(Vec<Topic>),
    Noise(NoiseCue),
}

/// A small chart of how often each error occurs. It reads no fluent.
#[derive(Clone, Debug)]
pub struct NoiseCue {
    pub heading: String,
    pub errors: Set,
    /// Its one variable is the error.
    pub height: Expr,
    pub labels: Vec<String>,
}

/// The questions in the holes of a text.
pub fn holes(text: &[Phrase]) -> Vec<Part<'_>> {
    let each = text.iter().flat_map(|phrase| match phrase {
        Phrase::Hole(question) => vec![Part::Expr(&question.expr)],
        Phrase::Pointer(inner, _) | Phrase::Styled(_, inner) | Phrase::Mathematics(_, inner) => {
            holes(inner)
        }
        Phrase::Words(_) | Phrase::Break => vec![],
    });
    each.collect()
}

impl Exercise {
    /// Its prompt, hint, working, options and feedback.
    pub fn texts(&self) -> Vec<&[Phrase]> {
        let mut all = vec![&self.prompt[..], &self.hint, &self.working];
        match &self.challenge {
            Challenge::Value(_, mistakes) => all.extend(mistakes.iter().map(|(_, text)| &text[..])),
            Challenge::Point(_, mistakes) => all.extend(mistakes.iter().map(|(_, text)| &text[..])),
            Challenge::Choose(options) => {
                all.extend(options.iter().flat_map(|option| [&option.text[..], &option.feedback]))
            }
        }
        all
    }

    pub fn parts(&self) -> Vec<Part<'_>> {
        let mut all = [holes(&self.prompt), self.parts_of_answer()].concat();
        if let Challenge::Value(answer, _) = &self.challenge {
            all.push(Part::Expr(&answer.expr));
        }
        all
    }

    /// What is read in the same state as the answer is, besides the answer itself.
    pub fn parts_of_answer(&self) -> Vec<Part<'_>> {
        let mut all = [holes(&self.hint), holes(&self.working)].concat();
        match &self.challenge {
            Challenge::Value(_, mistakes) => {
                for (wrong, feedback) in mistakes {
                    all.extend(holes(feedback).into_iter().chain([Part::Expr(&wrong.expr)]));
                }
            }
            Challenge::Point(_, mistakes) => {
                all.extend(mistakes.iter().flat_map(|(_, feedback)| holes(feedback)));
            }
            Challenge::Choose(options) => {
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

impl Cue {
    pub fn parts(&self) -> Vec<Part<'_>> {
        match self {
            Cue::Stage(_, program) => program.iter().map(Part::Program).collect(),
            Cue::Particles { .. } | Cue::Reveal(_) | Cue::Axioms(_) | Cue::Noise(_) => vec![],
        }
    }
}
