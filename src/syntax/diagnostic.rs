//! Errors and warnings, kept structured until they are shown.

use borsh::{BorshDeserialize, BorshSerialize};
use std::ops::Range;

/// A range of source text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// The span from the start of this one to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.start) }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The part of `source` that the span covers, or `""` if the span does not fit `source`.
    pub fn text(self, source: &str) -> &str {
        source.get(self.range()).unwrap_or("")
    }
}

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
pub enum Kind {
    /// The text is not in the language.
    Syntax,
    /// A name is unknown, or declared twice.
    Name,
    Type,
    /// The theory breaks a rule when it runs: a negative likelihood, conflicting effects.
    Model,
    /// No candidate for the actual situation allows the step.
    Impossible,
    /// The agent could observe different things.
    Undecided,
    /// Every weight is 0, so Bel is undefined.
    NoBelief,
    Limit,
    /// The host asked the engine to stop.
    Interrupted,
    /// Legal, but probably not what the author meant.
    Warning,
}

/// An error or a warning: where it is, what caused it and how to put it right.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Diagnostic {
    pub kind: Kind,
    pub span: Span,
    pub cause: String,
    pub remedy: String,
    /// A second place that is involved, such as the first of two declarations of one name.
    pub related: Option<Span>,
}

pub type Result<T> = std::result::Result<T, Box<Diagnostic>>;

impl Kind {
    /// Makes a diagnostic of this kind. `cause` has no full stop, and `remedy` is a whole sentence.
    #[cold]
    pub fn at(self, span: Span, cause: &str, remedy: &str) -> Box<Diagnostic> {
        Box::new(Diagnostic {
            kind: self,
            span,
            cause: cause.into(),
            remedy: remedy.into(),
            related: None,
        })
    }
}

impl Diagnostic {
    /// Adds a second place that is involved.
    pub fn beside(mut self: Box<Self>, related: Span) -> Box<Self> {
        self.related = Some(related);
        self
    }

    /// Joins the cause and the remedy into one message.
    pub fn sentences(&self) -> String {
        format!("{}. {}", self.cause, self.remedy)
    }

    /// The same message, after the number of its line in `source`.
    pub(crate) fn sentences_with_line(&self, source: &str) -> String {
        format!("Line {}: {}", line_and_column(source, self.span).0, self.sentences())
    }
}

/// The line and column where `span` starts. Both count from 1, and the column is in characters.
pub fn line_and_column(source: &str, span: Span) -> (usize, usize) {
    let before = source.get(..span.start as usize).unwrap_or(source);
    let line = before.rsplit('\n').next().unwrap_or("");
    let line_breaks = before.bytes().filter(|byte| *byte == b'\n').count();
    (line_breaks + 1, line.chars().count() + 1)
}

/// The known word that `typed` most likely misspells, if any is close enough.
pub fn suggestion<'a>(typed: &str, known: &[&'a str]) -> Option<&'a str> {
    let typed = typed.to_ascii_lowercase();
    let max_distance = (typed.len() / 3).clamp(1, 3);

    let near = known
        .iter()
        .filter(|word| word.len().abs_diff(typed.len()) <= max_distance && word.len() < 80);
    let scored = near.map(|word| (strsim::osa_distance(&typed, &word.to_ascii_lowercase()), *word));
    scored
        .filter(|(distance, _)| *distance <= max_distance && *distance < typed.len())
        .min()
        .map(|(_, word)| word)
}
