//! Expressions, sets and programs, with every name resolved and every type checked.

use super::value::Value;
use crate::syntax::{
    AggregateOperator, ArithmeticOperator, ComparisonOperator, Connective, MapCellMask, Span,
};
use smallvec::SmallVec;
use std::ops::BitOr;
use std::rc::Rc;

/// The variables that a node mentions and does not bind itself, in order.
pub type FreeVariables = SmallVec<[usize; 2]>;

/// An expression, which has one value in each situation.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Box<ExprKind>,
    pub span: Span,
    pub reads: ReadFlags,
    pub free: FreeVariables,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Value(Value),
    /// A variable, numbered from the first parameter of the enclosing declaration.
    Variable(usize),
    Fluent(FluentTerm),
    /// A Gaussian fluent. It has no single value, so it stands only in a question that has a
    /// [`GaussianQuestion`].
    Gaussian(usize),
    /// A `def` or a `const`.
    Call(DefCall<Expr>),
    /// A constant that the student's seed draws from a set.
    Random(Rc<Def<SetExpr>>),
    Not(Expr),
    Negate(Expr),
    Connect {
        connective: Connective,
        left: Expr,
        right: Expr,
    },
    Compare {
        comparison: ComparisonOperator,
        left: Expr,
        right: Expr,
    },
    Compute {
        operator: ArithmeticOperator,
        left: Expr,
        right: Expr,
    },
    In {
        member: Expr,
        set: SetExpr,
    },
    Cases(Conditional<Expr>),
    Quantified {
        quantifier: AggregateOperator,
        variable: usize,
        name: String,
        set: SetExpr,
        body: Expr,
    },
    Abs(Expr),
    Apply(MathFunction, Expr),
    List(Vec<Expr>),
    Index {
        list: Expr,
        index: Expr,
    },
    /// Whether the map's cell at `x`, `y` is one of those in `cells`.
    OnMap {
        cells: Rc<MapCellMask>,
        x: Expr,
        y: Expr,
    },
    Extreme {
        extreme: MinOrMax,
        left: Expr,
        right: Expr,
    },
    /// The mass of N(0, σ²) over the cell centred on the offset.
    Normal {
        offset: Expr,
        sigma: Expr,
        /// The width of the cell, which is 1 unless it is given.
        cell: Option<Expr>,
    },
    /// The value of an expression one primitive action ago.
    Prev(Expr),
    /// The value of `then` after the first `time` primitive actions.
    At {
        time: Expr,
        then: Expr,
    },
    /// Whether `claim` holds after every execution of `program`.
    After {
        program: Program,
        claim: Expr,
    },
    Epistemic(EpistemicExpr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MinOrMax {
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MathFunction {
    Floor,
    Ceil,
    Sqrt,
    Exp,
    Log,
}

/// A fluent with its arguments.
#[derive(Clone, Debug)]
pub struct FluentTerm {
    pub fluent: usize,
    pub args: Vec<Expr>,
    pub span: Span,
}

/// An abbreviation for a value or a set. It is never recursive.
#[derive(Debug)]
pub struct Def<Body> {
    /// The index of the definition in the theory.
    pub number: usize,
    pub name: String,
    pub parameters: Vec<String>,
    pub body: Body,
}

/// A use of a [`Def`]. Its arguments are passed by value.
#[derive(Clone, Debug)]
pub struct DefCall<Body> {
    pub def: Rc<Def<Body>>,
    pub args: Vec<Expr>,
}

/// An `if` or a `match`, which selects one of several values or sets.
#[derive(Clone, Debug)]
pub enum Conditional<Body> {
    If {
        condition: Expr,
        then: Body,
        otherwise: Body,
    },
    /// Selects the first arm whose pattern equals the subject.
    Match {
        subject: Expr,
        arms: Vec<CheckedMatchArm<Body>>,
    },
}

/// One `pattern: result` of a `match`.
#[derive(Clone, Debug)]
pub struct CheckedMatchArm<Body> {
    /// `None` fits anything.
    pub pattern: Option<Expr>,
    pub result: Body,
}

/// A question about K, the situations that the agent thinks possible, as part of an expression.
#[derive(Clone, Debug)]
pub struct EpistemicExpr {
    pub question: EpistemicExprKind,
    /// The condition after `|`. Only the situations where it holds are weighed.
    pub given: Option<Expr>,
    /// The outer variables that the answer depends on.
    pub free: FreeVariables,
    /// The question in a form that means and covariances answer, if it is about Gaussian fluents.
    pub closed_form: Option<Box<GaussianQuestion>>,
}

#[derive(Clone, Debug)]
pub enum EpistemicExprKind {
    Claim(EpistemicOperator, Expr),
    Mean(Expr),
    Variance(Expr),
    Covariance(Expr, Expr),
    /// How many situations K holds.
    Situations,
    /// The total weight of K, divided by that of K(S0).
    Evidence,
    /// The list of an expression's values along the heaviest history.
    Likeliest(Expr),
    /// The agent's probability that `program` ends with `claim` true.
    Chance {
        program: Program,
        claim: Expr,
    },
    Duration(Program),
    /// The agent's expectation of `measure` at the end of `program`.
    Expected {
        program: Program,
        measure: Expr,
    },
    /// The expected utility of a program. With `first`, that of a plan that makes this choice
    /// first.
    Worth {
        program: Program,
        first: Option<Program>,
    },
    /// The share of a particle filter's particles in which the claim holds.
    Particles {
        claim: Expr,
        count: Expr,
        seed: Expr,
    },
    /// The list of the values that an expression takes over K, in order.
    Values(Expr),
    /// The list of the values that an expression takes over K, each in a list with its Bel.
    Distribution(Expr),
}

/// What can be asked of the agent about a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EpistemicOperator {
    Know,
    Possible,
    Bel,
}

/// A question about Gaussian fluents that their means and covariances answer.
#[derive(Clone, Debug)]
pub struct GaussianQuestion {
    pub wanted: GaussianStatistic,
    pub given: Option<GaussianClaim>,
}

#[derive(Clone, Debug)]
pub enum GaussianStatistic {
    Mean(LinearExpr),
    Covariance(LinearExpr, LinearExpr),
    Claim(EpistemicOperator, GaussianClaim),
}

/// A claim about Gaussian fluents.
#[derive(Clone, Debug)]
pub enum GaussianClaim {
    /// The claim that a quantity compares with 0 in this way.
    Beside(LinearExpr, ComparisonOperator),
    /// A claim that reads no Gaussian fluent, no belief and nothing of the past.
    Discrete(Expr),
    Not(Box<GaussianClaim>),
    Connect(Connective, Box<GaussianClaim>, Box<GaussianClaim>),
}

/// A constant plus multiples of Gaussian fluents.
#[derive(Clone, Debug)]
pub enum LinearExpr {
    /// A constant, which reads nothing but variables.
    Fixed(Expr),
    Fluent(usize),
    Negated(Box<LinearExpr>),
    Sum(Box<LinearExpr>, Box<LinearExpr>),
    Times(Box<LinearExpr>, Expr),
    /// A quotient.
    Over {
        dividend: Box<LinearExpr>,
        divisor: Expr,
        span: Span,
    },
    /// The value of `then` after `time` actions, or with no `time` one action ago.
    Earlier {
        then: Box<LinearExpr>,
        time: Option<Expr>,
        span: Span,
    },
}

/// A set, which has any number of members in each situation.
#[derive(Clone, Debug)]
pub struct SetExpr {
    pub kind: Box<SetExprKind>,
    pub span: Span,
    pub reads: ReadFlags,
    pub free: FreeVariables,
}

#[derive(Clone, Debug)]
pub enum SetExprKind {
    Listed(Vec<Expr>),
    /// The numbers from `first` to `last`, both included. The step is 1 unless it is given.
    Range {
        first: Expr,
        last: Expr,
        step: Option<Expr>,
    },
    /// A real interval, whose members cannot be listed.
    Interval {
        low: Expr,
        high: Expr,
    },
    /// The members of a list.
    Of(Expr),
    Call(DefCall<SetExpr>),
    Cases(Conditional<SetExpr>),
}

/// A complex action: the δ of Do(δ, s, s⁺).
#[derive(Clone, Debug)]
pub struct Program {
    pub kind: Box<ProgramKind>,
    pub span: Span,
    pub free: FreeVariables,
}

#[derive(Clone, Debug)]
pub enum ProgramKind {
    Act {
        action: usize,
        args: Vec<Expr>,
    },
    Call {
        procedure: usize,
        args: Vec<Expr>,
    },
    /// Programs that run one after another. An empty sequence does nothing.
    Sequence(Vec<Program>),
    Choice(Vec<Program>),
    Pi(Pi),
    Test(Expr),
    If {
        condition: Expr,
        then: Program,
        otherwise: Program,
    },
    /// Runs `then` with probability Bel(claim), and `otherwise` with the rest.
    Gamble {
        claim: Expr,
        then: Program,
        otherwise: Program,
    },
    While {
        condition: Expr,
        body: Program,
    },
    Repeat {
        count: Expr,
        body: Program,
    },
    For {
        variable: usize,
        name: String,
        list: SetExpr,
        body: Program,
    },
    Plan(Rc<Plan>),
}

/// A program that takes the best of its `choices`, up to `horizon` times in a row.
#[derive(Debug)]
pub struct Plan {
    pub horizon: Expr,
    /// The discount factor, which is 1 unless it is given.
    pub discount: Option<Expr>,
    /// A claim that ends the plan early, once the agent knows it.
    pub until: Option<Expr>,
    pub choices: Vec<Program>,
}

/// The choice of a value for a variable.
#[derive(Clone, Debug)]
pub struct Pi {
    pub variable: usize,
    /// The variable's name and set. With no set, the variable takes its values from a parameter
    /// that it is passed to.
    pub parameter: Parameter,
    pub body: Program,
}

/// A variable, and the set that it ranges over if it has one.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: String,
    pub set: Option<SetExpr>,
    pub span: Span,
}

/// What an expression may read besides its variables, through any `def` it calls.
/// Whatever a question about K reads counts as `belief` alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadFlags {
    pub fluents: bool,
    /// Whether it reads K or p.
    pub belief: bool,
    pub past: bool,
    /// Whether it reads a Gaussian fluent that no `mean`, `variance` or `bel` encloses yet.
    pub gaussian: bool,
}

impl ReadFlags {
    pub const NOTHING: ReadFlags =
        ReadFlags { fluents: false, belief: false, past: false, gaussian: false };

    /// Whether nothing is read, so that the value depends on the variables alone.
    pub fn nothing(self) -> bool {
        self == ReadFlags::NOTHING
    }
}

impl BitOr for ReadFlags {
    type Output = ReadFlags;

    fn bitor(self, other: ReadFlags) -> ReadFlags {
        ReadFlags {
            fluents: self.fluents | other.fluents,
            belief: self.belief | other.belief,
            past: self.past | other.past,
            gaussian: self.gaussian | other.gaussian,
        }
    }
}

impl Expr {
    pub fn is_any_variable(&self) -> bool {
        matches!(*self.kind, ExprKind::Variable(_))
    }

    pub fn is_variable(&self, variable: usize) -> bool {
        matches!(*self.kind, ExprKind::Variable(number) if number == variable)
    }
}

impl SetExpr {
    /// The `d` of `a..b step d`, if the set is such a range or names one.
    pub fn written_step(&self) -> Option<&Expr> {
        match &*self.kind {
            SetExprKind::Range { step, .. } => step.as_ref(),
            SetExprKind::Call(call) => call.def.body.written_step(),
            _ => None,
        }
    }
}

impl Program {
    /// The programs directly inside this one.
    pub fn inner(&self) -> Vec<&Program> {
        match &*self.kind {
            ProgramKind::Act { .. } | ProgramKind::Call { .. } | ProgramKind::Test(_) => vec![],
            ProgramKind::Sequence(parts) | ProgramKind::Choice(parts) => parts.iter().collect(),
            ProgramKind::Plan(plan) => plan.choices.iter().collect(),
            ProgramKind::If { then, otherwise, .. }
            | ProgramKind::Gamble { then, otherwise, .. } => vec![then, otherwise],
            ProgramKind::Pi(Pi { body, .. })
            | ProgramKind::While { body, .. }
            | ProgramKind::Repeat { body, .. }
            | ProgramKind::For { body, .. } => vec![body],
        }
    }
}

impl LinearExpr {
    /// The ordinary expressions inside this one: its constants, factors, divisors and times.
    pub fn expressions(&self) -> Vec<&Expr> {
        match self {
            LinearExpr::Fixed(constant) => vec![constant],
            LinearExpr::Fluent(_) => vec![],
            LinearExpr::Negated(inner) => inner.expressions(),
            LinearExpr::Earlier { then, time, .. } => {
                [then.expressions(), time.iter().collect()].concat()
            }
            LinearExpr::Sum(left, right) => [left.expressions(), right.expressions()].concat(),
            LinearExpr::Times(inner, factor)
            | LinearExpr::Over { dividend: inner, divisor: factor, .. } => {
                [inner.expressions(), vec![factor]].concat()
            }
        }
    }
}
