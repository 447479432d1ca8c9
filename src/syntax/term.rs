//! Expressions and programs as they were written, with no name resolved yet.

use super::diagnostic::Span;
use super::operator::{Arithmetic, Comparison, Connective, Quantifier};
use crate::number::Number;
use std::rc::Rc;

/// A name as it was written.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// A name, applied to its arguments if it has any.
#[derive(Clone, Debug)]
pub struct Application {
    pub name: Name,
    pub args: Vec<Term>,
    pub span: Span,
}

/// Some cells of a map.
#[derive(Debug)]
pub struct CellPattern {
    pub width: usize,
    /// Row by row.
    pub cells: Vec<bool>,
}

impl CellPattern {
    /// No place off the map is in it.
    pub fn has(&self, x: &Number, y: &Number) -> bool {
        let place = |number: &Number| usize::try_from(number.to_integer()?).ok();
        let cell = || {
            self.cells.get(
                place(y)?
                    .checked_mul(self.width)?
                    .checked_add(place(x).filter(|x| *x < self.width)?)?,
            )
        };
        cell().is_some_and(|is_in| *is_in)
    }
}

/// A variable, and the set that it ranges over if one is given.
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Name,
    pub set: Option<Term>,
}

/// A value, a set or a pattern. Only the meaning of its names can tell which.
#[derive(Clone, Debug)]
pub struct Term {
    pub kind: Box<TermKind>,
    pub span: Span,
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Number(Number),
    Apply(Application),
    /// `_`
    Wildcard,
    /// `?z` in an `oi` pattern.
    Capture(Name),
    Not(Term),
    Negate(Term),
    Infix {
        operator: Infix,
        left: Term,
        right: Term,
    },
    Range {
        first: Term,
        last: Term,
        step: Option<Term>,
    },
    /// `{a, b}`
    Braces(Vec<Term>),
    /// `[a, b]`: a list, or after `in` an interval.
    Brackets(Vec<Term>),
    Index {
        list: Term,
        index: Term,
    },
    /// Whether a cell of a map is among those of one line of its legend.
    OnMap {
        stencil: Rc<CellPattern>,
        x: Term,
        y: Term,
    },
    /// `φ | ψ`, as an argument.
    Given {
        subject: Term,
        condition: Term,
    },
    If {
        condition: Term,
        then: Term,
        otherwise: Term,
    },
    Match {
        subject: Term,
        /// Each pattern with its result.
        arms: Vec<(Term, Term)>,
    },
    Quantified {
        quantifier: Quantifier,
        variable: Name,
        set: Term,
        body: Term,
    },
    /// The first argument of `after`, `chance`, `duration` or `expected`.
    Program(ProgramTerm),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Connective(Connective),
    Comparison(Comparison),
    In,
    Arithmetic(Arithmetic),
}

/// A complex action.
#[derive(Clone, Debug)]
pub struct ProgramTerm {
    pub kind: Box<ProgramTermKind>,
    pub span: Span,
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub enum ProgramTermKind {
    /// An action or a procedure.
    Apply(Application),
    /// With no parts, the program that does nothing.
    Sequence(Vec<ProgramTerm>),
    Choice(Vec<ProgramTerm>),
    Pi {
        variable: Binding,
        body: ProgramTerm,
    },
    Test(Term),
    If {
        condition: Term,
        then: ProgramTerm,
        otherwise: ProgramTerm,
    },
    Gamble {
        claim: Term,
        then: ProgramTerm,
        otherwise: ProgramTerm,
    },
    While {
        condition: Term,
        body: ProgramTerm,
    },
    Repeat {
        count: Term,
        body: ProgramTerm,
    },
    For {
        variable: Name,
        list: Term,
        body: ProgramTerm,
    },
    Plan {
        horizon: Term,
        discount: Option<Term>,
        until: Option<Term>,
        choices: Vec<ProgramTerm>,
    },
}

fn deepest<'a>(terms: impl IntoIterator<Item = &'a Term>) -> usize {
    terms.into_iter().map(|term| term.depth).max().unwrap_or(0)
}

impl TermKind {
    /// The operators on the longest way from here to a leaf, both included.
    pub(super) fn depth(&self) -> usize {
        1 + match self {
            TermKind::Number(_) | TermKind::Wildcard | TermKind::Capture(_) => 0,
            TermKind::Apply(application) => deepest(&application.args),
            TermKind::Not(operand) | TermKind::Negate(operand) => operand.depth,
            TermKind::Infix { left, right, .. }
            | TermKind::Index { list: left, index: right }
            | TermKind::OnMap { x: left, y: right, .. }
            | TermKind::Given { subject: left, condition: right } => deepest([left, right]),
            TermKind::Range { first, last, step } => deepest([first, last]).max(deepest(step)),
            TermKind::Braces(members) | TermKind::Brackets(members) => deepest(members),
            TermKind::If { condition, then, otherwise } => deepest([condition, then, otherwise]),
            TermKind::Match { subject, arms } => {
                deepest(arms.iter().flat_map(|(pattern, result)| [pattern, result]))
                    .max(subject.depth)
            }
            TermKind::Quantified { set, body, .. } => deepest([set, body]),
            TermKind::Program(program) => return program.depth,
        }
    }
}

impl ProgramTermKind {
    pub(super) fn depth(&self) -> usize {
        1 + match self {
            ProgramTermKind::Apply(application) => deepest(&application.args),
            ProgramTermKind::Sequence(parts) | ProgramTermKind::Choice(parts) => {
                parts.iter().map(|part| part.depth).max().unwrap_or(0)
            }
            ProgramTermKind::Pi { variable, body } => deepest(&variable.set).max(body.depth),
            ProgramTermKind::Test(claim) => claim.depth,
            ProgramTermKind::Plan { horizon, discount, until, choices } => {
                let head = deepest([horizon].into_iter().chain(discount).chain(until));
                choices.iter().map(|choice| choice.depth).fold(head, usize::max)
            }
            ProgramTermKind::If { condition: head, then, otherwise }
            | ProgramTermKind::Gamble { claim: head, then, otherwise } => {
                head.depth.max(then.depth).max(otherwise.depth)
            }
            ProgramTermKind::While { condition: head, body }
            | ProgramTermKind::Repeat { count: head, body }
            | ProgramTermKind::For { list: head, body, .. } => head.depth.max(body.depth),
        }
    }
}
