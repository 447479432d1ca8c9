//! Reads a scenario's text into a syntax tree, or into a [`Diagnostic`] that says what is wrong.
//!
//! [`decode`] turns bytes into text, [`tokens`] splits the text, and [`parse`] builds the tree by
//! recursive descent. No name is resolved and no type is checked here: `theory` does both.
//!
//! - A *scenario* is a list of declarations followed by a *script* of commands.
//! - A *term* is a piece of the tree as it was written. The checked forms are in `theory`.
//! - *Prose* is a quoted text with markup. A *hole* in prose is a `{question}`, which is replaced
//!   by its answer when the prose is shown.
//!
//! Lexing never fails, and parsing stops at the first error. A [`Span`] counts bytes, from the
//! `offset` that the caller gives. Few words are reserved: a scenario may declare a name that is
//! spelt like a keyword. `limits` bounds the size and depth of every tree, so later stages may
//! recurse over one.
//!
//! Read `statement` first, for the top-level grammar, and then `parser`, for the helpers that every
//! rule uses. The other rules are in `expression`, `program`, `lesson`, `prose` and `map`, each
//! under its grammar. The tree's types are in `file`, `term` and `teaching`.

mod declared_names;
mod decode;
mod diagnostic;
mod expression;
mod file;
mod lesson;
mod lexer;
mod limits;
mod map;
mod markup;
mod operator;
mod outline;
mod parser;
mod plain_math;
mod program;
mod prose;
mod statement;
mod stretches;
mod teaching;
mod term;
mod tex;

pub use declared_names::{DeclaredNames, Namespace};
pub use decode::{decode, line_ends};
pub use diagnostic::{Diagnostic, Kind, Result, Span, line_and_column, suggestion};
pub use file::{
    ActionClause, Declaration, FluentArgumentDomain, GaussianEquation, LessonBlockLine,
    MapDeclaration, ParameterizedDefinition, ScriptCommand, SpannedCommand, ViewBlockLine,
};
pub use lexer::{Lexeme, Token, is_keyword, keywords, tokens};
pub use limits::{MAX_DEPTH, MAX_FILE_BYTES, MAX_NESTING};
pub use operator::{AggregateOperator, ArithmeticOperator, ComparisonOperator, Connective};
pub use outline::declared_names;
pub use plain_math::plain_math;
pub use statement::{parse, parse_query};
pub use stretches::{members, stretches};
pub use teaching::{
    ActionPhraseKind, AxiomClause, AxiomName, BlockKind, InlineMarkup, ParsedDoor,
    ParsedHighlightTarget, ParsedIcon, ParsedProseFragment, ParsedQuiz, ParsedQuizGoal,
    ParsedViewDirective, ParsedWrongAnswer, RevealablePanel, StageView, UpdateStage,
    WordsBlockLine,
};
pub use term::{
    BinaryOperator, MapCellMask, MatchArm, Name, NameWithArguments, ParsedProgram,
    ParsedProgramKind, ParsedTerm, ParsedTermKind, VariableBinder,
};
pub use tex::{MathDisplayMode, typeset};
