//! The tree that the parser builds.

use super::Span;
use crate::number::Number;

/// A name as it was written.
#[derive(Clone, Debug, Default)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// Whether a declared name is that of an action or a procedure, and the name.
pub type Declared = (bool, String);

/// An expression, a set or a program.
#[derive(Clone, Debug)]
pub struct Term {
    pub form: Form,
    pub args: Vec<Term>,
    pub span: Span,
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub enum Form {
    Number(Number),
    /// A name, applied to the arguments if there are any.
    Name(Name),
    /// `?z` in an `oi` pattern.
    Capture(Name),
    /// The variable ranges over the first argument, within the second.
    Bind(Binder, Name),
    Operator(Operator),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binder {
    Exists,
    Forall,
    Sum,
    /// Its set is [`Operator::Any`] when the text gives none.
    Pi,
}

/// The constructs that need no name resolved. Comments give the arguments where they are not plain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Implies,
    Or,
    And,
    Not,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Negate,
    If,
    /// The subject, then a pattern and a value for each arm.
    Match,
    /// `_`
    Any,
    /// `{a, b}`
    List,
    /// First, last and step.
    Range,
    /// `[a, b]`; in a Gaussian clause, a vector or a matrix.
    Brackets,
    /// Any number of programs; none is the program that does nothing.
    Sequence,
    Choice,
    Test,
    /// Condition, then, else.
    Branch,
    /// Like `Branch`, but the first way is taken with probability Bel(condition).
    Gamble,
    While,
    Repeat,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Name,
    pub set: Option<Term>,
}

/// A name with parameters and a body: a `def` or a `proc`.
#[derive(Clone, Debug)]
pub struct Abbreviation {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub body: Term,
}

#[derive(Clone, Debug)]
pub enum Clause {
    Poss(Term),
    Effect {
        target: Term,
        value: Term,
        each: Vec<Parameter>,
        when: Option<Term>,
    },
    Likelihood(Term),
    Oi {
        other: Term,
        when: Option<Term>,
    },
    /// Gaussian fluents and their new values.
    Drift {
        pairs: Vec<(Term, Term)>,
        noise: Option<Term>,
    },
    /// Readings and what each measures.
    Observe {
        pairs: Vec<(Term, Term)>,
        noise: Term,
    },
}

/// Words with `{questions}` between them.
#[derive(Clone, Debug)]
pub enum Piece<T> {
    Words(String),
    Hole(T),
}

/// One line of a `lesson` or `view` block.
#[derive(Clone, Debug)]
pub struct Setting {
    pub key: Name,
    pub text: String,
    pub value: Option<Term>,
}

#[derive(Clone, Debug)]
pub enum Declaration {
    Title(String),
    Const { definition: Abbreviation, among: Option<Term>, random: bool },
    Type { name: Name, members: Vec<Name> },
    Def(Abbreviation),
    Fluent { name: Name, domains: Vec<Term>, starts: Term },
    Initially(Term),
    Prior(Term),
    Actual(Term),
    Action { name: Name, parameters: Vec<Parameter>, clauses: Vec<Clause> },
    Proc(Abbreviation),
    Gaussian { names: Vec<Name>, mean: Term, covariance: Term },
    Settings(Vec<Setting>),
}

/// A statement of the script, over unresolved or resolved terms.
#[derive(Clone, Debug)]
pub enum Command<T> {
    /// `observing` settles which of several observations the agent made.
    Do {
        program: T,
        observing: Option<String>,
    },
    Show(T),
    Expect(T),
    Seed(T),
    Note {
        heading: String,
        body: Vec<Piece<T>>,
    },
    Ask(T),
    /// A question for the student: about this step, or about the `next` before it is seen.
    Quiz {
        next: bool,
        prompt: Vec<Piece<T>>,
        answer: T,
    },
    /// A step that is shown beside the run but not taken, from now or from an earlier step.
    WhatIf {
        from: Option<usize>,
        program: T,
    },
}

/// A parsed scenario.
#[derive(Clone, Debug, Default)]
pub struct File {
    pub declarations: Vec<Declaration>,
    pub script: Vec<(Command<Term>, Span)>,
}
