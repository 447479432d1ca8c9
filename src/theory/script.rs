//! The statements of a script, checked.

use super::part::Part;
use super::tree::{Expr, Program};
use crate::syntax::{Fragment, Span};

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    /// `observing` settles which of several observations the agent made.
    Do {
        program: Program,
        observing: Option<String>,
    },
    Show(Question),
    Expect(Question),
    Seed(Question),
    Note {
        heading: String,
        body: Vec<Fragment<Question>>,
    },
    Ask(Question),
    /// A question for the student: about this step, or about the `next` before it is seen.
    Quiz {
        next: bool,
        prompt: Vec<Fragment<Question>>,
        answer: Question,
    },
    /// A step that is shown beside the run but not taken, from now or from an earlier step.
    WhatIf {
        from: Option<usize>,
        program: Program,
    },
}

/// An expression that is asked as a whole.
#[derive(Clone, Debug)]
pub struct Question {
    pub expr: Expr,
    pub presentation: Presentation,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presentation {
    /// Its value in the actual situation.
    Plain,
    /// The same, as a decimal.
    Decimal,
    /// A list of the values that something takes over K, shown as a set.
    Values,
    /// A list of values, each with its Bel.
    Distribution,
}

impl From<Expr> for Question {
    fn from(expr: Expr) -> Question {
        Question { span: expr.span, expr, presentation: Presentation::Plain }
    }
}

impl Statement {
    /// Its outermost expressions and programs.
    pub fn parts(&self) -> Vec<Part<'_>> {
        fn holes(text: &[Fragment<Question>]) -> impl Iterator<Item = Part<'_>> {
            text.iter().filter_map(|fragment| match fragment {
                Fragment::Words(_) => None,
                Fragment::Hole(question) => Some(Part::Expr(&question.expr)),
            })
        }
        match &self.kind {
            StatementKind::Do { program, .. } | StatementKind::WhatIf { program, .. } => {
                vec![Part::Program(program)]
            }
            StatementKind::Show(question)
            | StatementKind::Expect(question)
            | StatementKind::Seed(question)
            | StatementKind::Ask(question) => vec![Part::Expr(&question.expr)],
            StatementKind::Note { body, .. } => holes(body).collect(),
            StatementKind::Quiz { prompt, answer, .. } => {
                holes(prompt).chain([Part::Expr(&answer.expr)]).collect()
            }
        }
    }
}
