//! The syntax trees of expressions and programs, with no name resolved yet.

use super::diagnostic::Span;
use super::operator::{ArithmeticOperator, ComparisonOperator, Connective, Quantifier};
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

/// A set of cells of a map: those that one line of its legend names.
#[derive(Debug)]
pub struct MapCellMask {
    pub width: usize,
    /// Whether each cell is in the set, row by row.
    pub cells: Vec<bool>,
}

impl MapCellMask {
    /// Whether the cell in column `x` and row `y` is in the set. No cell off the map is.
    pub fn has(&self, x: &Number, y: &Number) -> bool {
        self.index(x, y).and_then(|index| self.cells.get(index)).is_some_and(|is_in| *is_in)
    }

    /// The index that a cell has in `cells`. A row below the map gives an index past the end.
    fn index(&self, x: &Number, y: &Number) -> Option<usize> {
        let coordinate = |number: &Number| usize::try_from(number.to_integer()?).ok();
        let row_start = coordinate(y)?.checked_mul(self.width)?;
        let column = coordinate(x).filter(|column| *column < self.width)?;
        row_start.checked_add(column)
    }
}

/// A variable, and the set that it ranges over if one is given.
#[derive(Clone, Debug)]
pub struct VariableBinder {
    pub name: Name,
    pub set: Option<Term>,
}

/// An expression as it was written. It may be a value, a set or a pattern: only the meaning of its
/// names can tell which.
#[derive(Clone, Debug)]
pub struct Term {
    pub kind: Box<TermKind>,
    pub span: Span,
    /// The height of the tree below this term, which is 1 for a leaf.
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
        operator: BinaryOperator,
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
        cells: Rc<MapCellMask>,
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
        arms: Vec<MatchArm>,
    },
    Quantified {
        quantifier: Quantifier,
        variable: Name,
        set: Term,
        body: Term,
    },
    /// A program as an argument of `after`, `chance`, `duration`, `expected` or `worth`.
    Program(ProgramTerm),
}

/// One `pattern: result` of a `match`.
#[derive(Clone, Debug)]
pub struct MatchArm {
    pub pattern: Term,
    pub result: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Connective(Connective),
    Comparison(ComparisonOperator),
    In,
    Arithmetic(ArithmeticOperator),
}

/// A program, or complex action, as it was written.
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
    /// Programs that run one after another. An empty sequence does nothing.
    Sequence(Vec<ProgramTerm>),
    Choice(Vec<ProgramTerm>),
    Pi {
        variable: VariableBinder,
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

fn max_depth<'a>(terms: impl IntoIterator<Item = &'a Term>) -> usize {
    terms.into_iter().map(|term| term.depth).max().unwrap_or(0)
}

impl TermKind {
    /// The number of nodes on the longest path from this node to a leaf, both included.
    pub(super) fn depth(&self) -> usize {
        1 + match self {
            TermKind::Number(_) | TermKind::Wildcard | TermKind::Capture(_) => 0,
            TermKind::Apply(application) => max_depth(&application.args),
            TermKind::Not(operand) | TermKind::Negate(operand) => operand.depth,
            TermKind::Infix { left, right, .. }
            | TermKind::Index { list: left, index: right }
            | TermKind::OnMap { x: left, y: right, .. }
            | TermKind::Given { subject: left, condition: right } => max_depth([left, right]),
            TermKind::Range { first, last, step } => max_depth([first, last]).max(max_depth(step)),
            TermKind::Braces(members) | TermKind::Brackets(members) => max_depth(members),
            TermKind::If { condition, then, otherwise } => max_depth([condition, then, otherwise]),
            TermKind::Match { subject, arms } => {
                max_depth(arms.iter().flat_map(|arm| [&arm.pattern, &arm.result]))
                    .max(subject.depth)
            }
            TermKind::Quantified { set, body, .. } => max_depth([set, body]),
            TermKind::Program(program) => return program.depth,
        }
    }
}

impl ProgramTermKind {
    pub(super) fn depth(&self) -> usize {
        1 + match self {
            ProgramTermKind::Apply(application) => max_depth(&application.args),
            ProgramTermKind::Sequence(parts) | ProgramTermKind::Choice(parts) => {
                parts.iter().map(|part| part.depth).max().unwrap_or(0)
            }
            ProgramTermKind::Pi { variable, body } => max_depth(&variable.set).max(body.depth),
            ProgramTermKind::Test(claim) => claim.depth,
            ProgramTermKind::Plan { horizon, discount, until, choices } => {
                let head = max_depth([horizon].into_iter().chain(discount).chain(until));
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
