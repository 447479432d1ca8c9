//! Bytes to a tree with spans; diagnostics.

mod cursor;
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
mod program;
mod prose;
mod statement;
mod stretches;
mod teaching;
mod term;
mod tex;
mod vocabulary;

pub use decode::{decode, line_ends};
pub use diagnostic::{Diagnostic, Kind, Result, Span, line_and_column, suggestion};
pub use file::{
    Abbreviation, Clause, Declaration, Domain, MapDeclaration, ScriptCommand, ViewHintLine,
};
pub use lexer::{Lexeme, Token, is_keyword, keywords, tokens};
pub use limits::{MAX_DEPTH, MAX_FILE_BYTES, MAX_NESTING};
pub use operator::{Arithmetic, Comparison, Connective, Quantifier};
pub use outline::declared_names;
pub use statement::{parse, parse_query};
pub use stretches::{members, stretches};
pub use teaching::{
    AxiomName, FoldablePanel, HighlightTerm, PictureTerm, ProseFragment, QuizGoalTerm, QuizTerm,
    StageView, Style, ViewDirectiveTerm, WordingKind, WordsLine,
};
pub use term::{
    Application, Binding, CellPattern, Infix, Name, ProgramTerm, ProgramTermKind, Term, TermKind,
};
pub use tex::{MathLayout, typeset};
pub use vocabulary::{DeclaredNames, Namespace};
