//! Colours, problem markers and completions for an editor of a scenario's text. Positions count
//! UTF-16 units, as a browser does.

use crate::syntax::{
    Diagnostic, Kind, Lexeme, Span, Token, declared_names, is_keyword, keywords, tokens,
};
use crate::theory::{builtin_names, is_builtin};
use itertools::Itertools;
use serde::Serialize;

/// The longest text that is coloured, in bytes. The limit keeps typing quick.
pub const LONGEST_COLOURED: usize = 40_000;

/// A range of the text that the editor colours, or marks with a problem.
#[derive(Debug, PartialEq, Serialize)]
pub struct EditorDecoration {
    pub from: usize,
    pub to: usize,
    /// The class from [`colour`], or else `warning` or `error`.
    pub kind: &'static str,
    pub message: String,
}

/// A word that can be completed.
#[derive(Debug, PartialEq, Serialize)]
pub struct Completion {
    pub label: String,
    /// The keyword that declares the word, or else `member`, `keyword` or `builtin`.
    pub detail: &'static str,
}

/// The class that colours a token.
pub fn colour(token: &Token) -> Option<&'static str> {
    match token.lexeme {
        Lexeme::Word if is_keyword(&token.text) => Some("keyword"),
        Lexeme::Word if is_builtin(&token.text) => Some("builtin"),
        Lexeme::Number => Some("number"),
        Lexeme::Text => Some("text"),
        Lexeme::Comment => Some("comment"),
        _ => None,
    }
}

/// Annotates each token that has a colour, in order.
pub fn colours(source: &str) -> Vec<EditorDecoration> {
    let mut bytes = 0;
    let mut units = 0;
    // Converts a byte offset to UTF-16 units. Offsets must come in order.
    let mut utf16_offset = |end: u32| {
        units += source[bytes..end as usize].encode_utf16().count();
        bytes = end as usize;
        units
    };
    let annotate = |token: Token| {
        let kind = colour(&token)?;
        Some(EditorDecoration {
            from: utf16_offset(token.span.start),
            to: utf16_offset(token.span.end),
            kind,
            message: String::new(),
        })
    };

    let tokens = if source.len() > LONGEST_COLOURED { Vec::new() } else { tokens(source, 0) };
    tokens.into_iter().filter_map(annotate).collect()
}

impl EditorDecoration {
    /// Marks `problem` in `source`. The problem may come from an earlier version of the text, so
    /// its span need not fit.
    pub fn of_problem(problem: &Diagnostic, source: &str) -> EditorDecoration {
        let Span { start, end } = problem.span;
        let [from, to] = [start, end]
            .map(|end| source[..source.floor_char_boundary(end as usize)].encode_utf16().count());
        let kind = if problem.kind == Kind::Warning { "warning" } else { "error" };
        EditorDecoration { from, to, kind, message: problem.sentences() }
    }
}

/// Lists the names that `source` declares, and then the language's own. The text need not parse.
pub fn completions(source: &str) -> Vec<Completion> {
    let declared = declared_names(source).into_iter();
    let builtins = builtin_names().map(|name| (name.into(), "builtin"));
    let all = declared.chain(keywords().map(|word| (word.into(), "keyword"))).chain(builtins);
    all.unique_by(|(label, _)| label.clone())
        .map(|(label, detail)| Completion { label, detail })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::{colours, completions};

    #[test]
    fn places_count_as_a_browser_does() {
        let all = colours("title \"🐯é\" show 12");
        let places: Vec<_> = all.iter().map(|each| (each.from, each.to, each.kind)).collect();
        assert_eq!(
            places,
            [(0, 5, "keyword"), (6, 11, "text"), (12, 16, "keyword"), (17, 19, "number")]
        );
    }

    #[test]
    fn a_text_that_does_not_run_still_offers_its_names() {
        let all = completions(
            "type Door = {left, right} fluent a, b starts in gaussian x, y mean # def c\n\
             action go(( do",
        );
        let declared: Vec<_> = all
            .iter()
            .take_while(|each| each.detail != "keyword")
            .map(|each| format!("{} {}", each.detail, each.label))
            .collect();
        assert_eq!(
            declared,
            [
                "type Door",
                "member left",
                "member right",
                "fluent a",
                "fluent b",
                "gaussian x",
                "gaussian y",
                "action go"
            ]
        );
        assert!(
            ["likelihood", "bel", "values"]
                .iter()
                .all(|word| all.iter().any(|each| each.label == *word))
        );
    }
}
