//! The syntax trees of expressions and programs, with no name resolved yet.

use super::diagnostic::Span;
use super::operator::{AggregateOperator, ArithmeticOperator, ComparisonOperator, Connective};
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
pub struct NameWithArguments {
    pub name: Name,
    pub args: Vec<ParsedTerm>,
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
    pub set: Option<ParsedTerm>,
}

/// An expression as it was written. It may be a value, a set or a pattern: only the meaning of its
/// names can tell which.
#[derive(Clone, Debug)]
pub struct ParsedTerm {
    pub kind: Box<ParsedTermKind>,
    pub span: Span,
    /// The height of the tree below this term, which is 1 for a leaf.
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub enum ParsedTermKind {
    Number(Number),
    Apply(NameWithArguments),
    /// `_`
    Wildcard,
    /// `?z` in an `oi` pattern.
    Capture(Name),
    Not(ParsedTerm),
    Negate(ParsedTerm),
    Infix {
        operator: BinaryOperator,
        left: ParsedTerm,
        right: ParsedTerm,
    },
    Range {
        first: ParsedTerm,
        last: ParsedTerm,
        step: Option<ParsedTerm>,
    },
    /// `{a, b}`
    Braces(Vec<ParsedTerm>),
    /// `[a, b]`: a list, or after `in` an interval.
    Brackets(Vec<ParsedTerm>),
    Index {
        list: ParsedTerm,
        index: ParsedTerm,
    },
    /// Whether a cell of a map is among those of one line of its legend.
    OnMap {
        cells: Rc<MapCellMask>,
        x: ParsedTerm,
        y: ParsedTerm,
    },
    /// `φ | ψ`, as an argument.
    Given {
        subject: ParsedTerm,
        condition: ParsedTerm,
    },
    If {
        condition: ParsedTerm,
        then: ParsedTerm,
        otherwise: ParsedTerm,
    },
    Match {
        subject: ParsedTerm,
        arms: Vec<MatchArm>,
    },
    Quantified {
        quantifier: AggregateOperator,
        variable: Name,
        set: ParsedTerm,
        body: ParsedTerm,
    },
    /// A program as an argument of `after`, `chance`, `duration`, `expected` or `worth`.
    Program(ParsedProgram),
}

/// One `pattern: result` of a `match`.
#[derive(Clone, Debug)]
pub struct MatchArm {
    pub pattern: ParsedTerm,
    pub result: ParsedTerm,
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
pub struct ParsedProgram {
    pub kind: Box<ParsedProgramKind>,
    pub span: Span,
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub enum ParsedProgramKind {
    /// An action or a procedure.
    Apply(NameWithArguments),
    /// Programs that run one after another. An empty sequence does nothing.
    Sequence(Vec<ParsedProgram>),
    Choice(Vec<ParsedProgram>),
    Pi {
        variable: VariableBinder,
        body: ParsedProgram,
    },
    Test(ParsedTerm),
    If {
        condition: ParsedTerm,
        then: ParsedProgram,
        otherwise: ParsedProgram,
    },
    Gamble {
        claim: ParsedTerm,
        then: ParsedProgram,
        otherwise: ParsedProgram,
    },
    While {
        condition: ParsedTerm,
        body: ParsedProgram,
    },
    Repeat {
        count: ParsedTerm,
        body: ParsedProgram,
    },
    For {
        variable: Name,
        list: ParsedTerm,
        body: ParsedProgram,
    },
    Plan {
        horizon: ParsedTerm,
        discount: Option<ParsedTerm>,
        until: Option<ParsedTerm>,
        choices: Vec<ParsedProgram>,
    },
}

fn max_depth<'a>(terms: impl IntoIterator<Item = &'a ParsedTerm>) -> usize {
    terms.into_iter().map(|term| term.depth).max().unwrap_or(0)
}

impl ParsedTermKind {
    /// The number of nodes on the longest path from this node to a leaf, both included.
    pub(super) fn depth(&self) -> usize {
        1 + match self {
            ParsedTermKind::Number(_) | ParsedTermKind::Wildcard | ParsedTermKind::Capture(_) => 0,
            ParsedTermKind::Apply(application) => max_depth(&application.args),
            ParsedTermKind::Not(operand) | ParsedTermKind::Negate(operand) => operand.depth,
            ParsedTermKind::Infix { left, right, .. }
            | ParsedTermKind::Index { list: left, index: right }
            | ParsedTermKind::OnMap { x: left, y: right, .. }
            | ParsedTermKind::Given { subject: left, condition: right } => max_depth([left, right]),
            ParsedTermKind::Range { first, last, step } => {
                max_depth([first, last]).max(max_depth(step))
            }
            ParsedTermKind::Braces(members) | ParsedTermKind::Brackets(members) => {
                max_depth(members)
            }
            ParsedTermKind::If { condition, then, otherwise } => {
                max_depth([condition, then, otherwise])
            }
            ParsedTermKind::Match { subject, arms } => {
                max_depth(arms.iter().flat_map(|arm| [&arm.pattern, &arm.result]))
                    .max(subject.depth)
            }
            ParsedTermKind::Quantified { set, body, .. } => max_depth([set, body]),
            ParsedTermKind::Program(program) => return program.depth,
        }
    }
}

impl ParsedProgramKind {
    pub(super) fn depth(&self) -> usize {
        1 + match self {
            ParsedProgramKind::Apply(application) => max_depth(&application.args),
            ParsedProgramKind::Sequence(parts) | ParsedProgramKind::Choice(parts) => {
                parts.iter().map(|part| part.depth).max().unwrap_or(0)
            }
            ParsedProgramKind::Pi { variable, body } => max_depth(&variable.set).max(body.depth),
            ParsedProgramKind::Test(claim) => claim.depth,
            ParsedProgramKind::Plan { horizon, discount, until, choices } => {
                let head = max_depth([horizon].into_iter().chain(discount).chain(until));
                choices.iter().map(|choice| choice.depth).fold(head, usize::max)
            }
            ParsedProgramKind::If { condition: head, then, otherwise }
            | ParsedProgramKind::Gamble { claim: head, then, otherwise } => {
                head.depth.max(then.depth).max(otherwise.depth)
            }
            ParsedProgramKind::While { condition: head, body }
            | ParsedProgramKind::Repeat { count: head, body }
            | ParsedProgramKind::For { list: head, body, .. } => head.depth.max(body.depth),
        }
    }
}
