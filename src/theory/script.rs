//! The statements of a script, checked.

use super::child_node::AstNodeRef;
use super::question::TopLevelQuestion;
use super::teaching::{CheckedProseFragment, CheckedQuiz, ViewDirective, holes};
use super::tree::Program;
use crate::syntax::Span;

/// One checked statement of a script.
#[derive(Clone, Debug)]
pub struct CheckedScriptStatement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    /// One step of the run. `observing` settles which of several observations the agent made.
    Do {
        program: Program,
        observing: Option<String>,
    },
    Show(TopLevelQuestion),
    Expect(TopLevelQuestion),
    Seed(TopLevelQuestion),
    Note {
        heading: String,
        body: Vec<CheckedProseFragment>,
    },
    /// A question for the Ask panel. A label is shown in place of the question's text.
    Ask {
        label: Option<String>,
        question: TopLevelQuestion,
    },
    Quiz(CheckedQuiz),
    ViewDirective(ViewDirective),
    /// A step that is shown beside the run but not taken, from now or from an earlier step.
    WhatIf {
        from: Option<usize>,
        program: Program,
    },
}

impl CheckedScriptStatement {
    /// The statement's outermost expressions and programs.
    pub fn parts(&self) -> Vec<AstNodeRef<'_>> {
        match &self.kind {
            StatementKind::Do { program, .. } | StatementKind::WhatIf { program, .. } => {
                vec![AstNodeRef::Program(program)]
            }
            StatementKind::Show(question)
            | StatementKind::Expect(question)
            | StatementKind::Seed(question)
            | StatementKind::Ask { question, .. } => vec![AstNodeRef::Expr(&question.expr)],
            StatementKind::Note { body, .. } => holes(body),
            StatementKind::Quiz(exercise) => exercise.parts(),
            StatementKind::ViewDirective(directive) => directive.parts(),
        }
    }
}
