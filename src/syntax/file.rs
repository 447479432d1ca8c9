//! The syntax tree of a whole scenario: its declarations and its script.

use super::diagnostic::Span;
use super::teaching::{
    ParsedDoor, ParsedProseFragment, ParsedQuiz, ParsedViewDirective, WordsBlockLine,
};
use super::term::{Name, NameWithArguments, ParsedProgram, ParsedTerm, VariableBinder};
use borsh::{BorshDeserialize, BorshSerialize};
use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub struct ParsedFile {
    pub declarations: Vec<Declaration>,
    /// The span of each declaration. Declarations that come from one statement share a span.
    pub spans: Vec<Span>,
    pub script: Vec<SpannedCommand>,
}

/// A command of the script, and where it is written.
#[derive(Clone, Debug)]
pub struct SpannedCommand {
    pub command: ScriptCommand,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Declaration {
    Title(String),
    Const {
        definition: ParameterizedDefinition<ParsedTerm>,
        /// The values that a reader may choose among.
        among: Option<ParsedTerm>,
        /// Whether the definition's body is a set from which the student's seed draws the value.
        random: bool,
    },
    Type {
        name: Name,
        members: Vec<Name>,
    },
    /// A type that names a set of values which exist already: `type Floor = 1..6`.
    Subset(ParameterizedDefinition<ParsedTerm>),
    Def(ParameterizedDefinition<ParsedTerm>),
    Fluent {
        name: Name,
        domains: Vec<FluentArgumentDomain>,
        starts: ParsedTerm,
    },
    Initially(ParsedTerm),
    Prior(ParsedTerm),
    Actual(ParsedTerm),
    Utility(ParsedTerm),
    Action {
        name: Name,
        parameters: Vec<VariableBinder>,
        clauses: Vec<ActionClause>,
    },
    Proc(ParameterizedDefinition<ParsedProgram>),
    Gaussian {
        names: Vec<Name>,
        mean: ParsedTerm,
        covariance: ParsedTerm,
    },
    Lesson(Vec<LessonBlockLine>),
    View(Vec<ViewBlockLine>),
    Words(Vec<WordsBlockLine>),
}

/// One line of a `lesson` block.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct LessonBlockLine {
    /// `group`, `question`, `paper` or `try`.
    pub keyword: String,
    pub text: String,
}

/// One argument of a fluent's declaration: the `n in 1..6` of `fluent lit(n in 1..6)`.
#[derive(Clone, Debug)]
pub struct FluentArgumentDomain {
    /// The name by which the fluent's starting values refer to the argument.
    pub name: Option<Name>,
    pub set: ParsedTerm,
}

/// A name with parameters and a body: a `const`, a `def` or a `proc`.
#[derive(Clone, Debug)]
pub struct ParameterizedDefinition<Body> {
    pub name: Name,
    pub parameters: Vec<VariableBinder>,
    pub body: Body,
}

/// One line of an action.
#[derive(Clone, Debug)]
pub enum ActionClause {
    Poss(ParsedTerm),
    Effect {
        target: NameWithArguments,
        value: ParsedTerm,
        each: Vec<VariableBinder>,
        when: Option<ParsedTerm>,
    },
    Likelihood(ParsedTerm),
    Reward(ParsedTerm),
    Oi {
        other: NameWithArguments,
        when: Option<ParsedTerm>,
    },
    /// Each equation is a Gaussian fluent and its new value.
    Drift {
        equations: Vec<GaussianEquation>,
        noise: Option<ParsedTerm>,
    },
    /// Each equation is a reading and the quantity that it measures.
    Observe {
        equations: Vec<GaussianEquation>,
        noise: ParsedTerm,
    },
}

/// The two sides of a `:=` in a `drift` clause, or of an `=` in an `observe` clause.
#[derive(Clone, Debug)]
pub struct GaussianEquation {
    pub left: ParsedTerm,
    pub right: ParsedTerm,
}

/// One line of a `view` block.
#[derive(Clone, Debug)]
pub enum ViewBlockLine {
    Axis(ParsedTerm),
    Split(ParsedTerm),
    Cells(ParsedTerm),
    Doors(ParsedTerm),
    Slippery(ParsedTerm),
    /// A door with something hidden behind it. `Doors` only marks cells of a corridor.
    Door(Box<ParsedDoor>),
    Landmark(String, ParsedTerm),
    /// The first cell that has no floor.
    Cliff(ParsedTerm),
    Walls,
    Ring,
    Spread,
    /// The fluents that give a map's horizontal and vertical coordinates.
    Map(ParsedTerm, ParsedTerm),
    /// A `def` of two numbers, which says where a map's walls are.
    Solid(Name),
    /// The rows and legend of a `map` declaration. No `view` block can spell this line.
    Drawn(Rc<MapDeclaration>),
}

/// One line of a map's legend.
#[derive(Debug, Default)]
pub struct MapLegendLine {
    pub name: String,
    /// The characters of the map that the name stands for.
    pub characters: String,
}

/// A map as it was written.
#[derive(Debug, Default)]
pub struct MapDeclaration {
    /// The rows, from the top. There is at least one, and all have the same length.
    pub rows: Vec<Vec<char>>,
    pub legend: Vec<MapLegendLine>,
}

/// One line of the script.
#[derive(Clone, Debug)]
pub enum ScriptCommand {
    Do { program: ParsedProgram, observing: Option<String> },
    Show(ParsedTerm),
    Expect(ParsedTerm),
    Seed(ParsedTerm),
    Note { heading: String, body: Vec<ParsedProseFragment> },
    Ask { label: Option<String>, question: ParsedTerm },
    Quiz(ParsedQuiz),
    ViewDirective(ParsedViewDirective),
    WhatIf { from: Option<usize>, program: ParsedProgram },
}
