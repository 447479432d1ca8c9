//! A scenario as it was written: its declarations and its script.

use super::diagnostic::Span;
use super::teaching::{ProseFragment, QuizTerm, ViewDirectiveTerm, WordsLine};
use super::term::{Application, Binding, Name, ProgramTerm, Term};
use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub struct File {
    pub declarations: Vec<Declaration>,
    /// Where each of them stands. Fluents that are declared together share a span.
    pub spans: Vec<Span>,
    pub script: Vec<(ScriptCommand, Span)>,
}

#[derive(Clone, Debug)]
pub enum Declaration {
    Title(String),
    Const {
        definition: Abbreviation<Term>,
        among: Option<Term>,
        random: bool,
    },
    Type {
        name: Name,
        members: Vec<Name>,
    },
    /// A type that names a set of values which exist already: `type Floor = 1..6`.
    Subset(Abbreviation<Term>),
    Def(Abbreviation<Term>),
    Fluent {
        name: Name,
        domains: Vec<Domain>,
        starts: Term,
    },
    Initially(Term),
    Prior(Term),
    Actual(Term),
    Utility(Term),
    Action {
        name: Name,
        parameters: Vec<Binding>,
        clauses: Vec<Clause>,
    },
    Proc(Abbreviation<ProgramTerm>),
    Gaussian {
        names: Vec<Name>,
        mean: Term,
        covariance: Term,
    },
    /// The lines of a `lesson` block, each a key and a text.
    Lesson(Vec<(String, String)>),
    View(Vec<ViewHintLine>),
    Words(Vec<WordsLine>),
}

/// The set of one argument of a fluent, and the name by which its starting values know that.
#[derive(Clone, Debug)]
pub struct Domain {
    pub name: Option<Name>,
    pub set: Term,
}

/// A name with parameters and a body: a `const`, a `def` or a `proc`.
#[derive(Clone, Debug)]
pub struct Abbreviation<Body> {
    pub name: Name,
    pub parameters: Vec<Binding>,
    pub body: Body,
}

/// One line of an action.
#[derive(Clone, Debug)]
pub enum Clause {
    Poss(Term),
    Effect {
        target: Application,
        value: Term,
        each: Vec<Binding>,
        when: Option<Term>,
    },
    Likelihood(Term),
    Reward(Term),
    Oi {
        other: Application,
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

/// One line of a `view` block.
#[derive(Clone, Debug)]
pub enum ViewHintLine {
    Axis(Term),
    Split(Term),
    Cells(Term),
    Doors(Term),
    Slippery(Term),
    Landmark(String, Term),
    /// The first cell that has no floor.
    Cliff(Term),
    Walls,
    Ring,
    /// The fluents across a map, and up or down it.
    Map(Term, Term),
    /// A `def` of two numbers, which says where a map's walls are.
    Solid(Name),
    Drawn(Rc<MapDeclaration>),
}

/// A map as it was written.
#[derive(Debug, Default)]
pub struct MapDeclaration {
    /// From the top. There is at least one, and all are as long.
    pub rows: Vec<Vec<char>>,
    /// Each name, with the characters that it stands for.
    pub legend: Vec<(String, String)>,
}

/// One line of the script.
#[derive(Clone, Debug)]
pub enum ScriptCommand {
    Do { program: ProgramTerm, observing: Option<String> },
    Show(Term),
    Expect(Term),
    Seed(Term),
    Note { heading: String, body: Vec<ProseFragment> },
    Ask { label: Option<String>, question: Term },
    Quiz(QuizTerm),
    Cue(ViewDirectiveTerm),
    WhatIf { from: Option<usize>, program: ProgramTerm },
}
