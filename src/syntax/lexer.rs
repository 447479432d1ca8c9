//! Splits text into tokens. Lexing never fails, so that an editor can colour broken text.

use super::diagnostic::Span;
use itertools::Itertools;
use unicode_normalization::char::compose;

/// The kind of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Word,
    Number,
    /// A quoted text.
    Text,
    Symbol,
    Comment,
    /// A stray character, or a text that is never closed.
    Invalid,
    /// The empty token that ends every list of tokens.
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub lexeme: Lexeme,
    /// The token's usual spelling: `<=` for `≤`, and a quoted text without its quotes.
    pub text: String,
    pub span: Span,
    /// The length in bytes of the token's first character, which for a text is the opening quote.
    pub opening: usize,
}

impl Token {
    /// Whether the token is the word or symbol `text`, ignoring ASCII case.
    pub(crate) fn spells(&self, text: &str) -> bool {
        matches!(self.lexeme, Lexeme::Word | Lexeme::Symbol) && self.text.eq_ignore_ascii_case(text)
    }
}

/// The keywords that start a declaration or a script command.
#[rustfmt::skip]
pub(super) const STATEMENTS: [&str; 28] = [
    "title", "const", "type", "def", "fluent", "initially", "prior", "actual", "action", "proc",
    "gaussian", "lesson", "view", "words", "do", "show", "expect", "seed", "note", "ask", "quiz",
    "whatif", "stage", "reveal", "axiom", "noise", "utility", "map",
];
/// The keywords that start a clause of an action.
pub(super) const CLAUSES: [&str; 7] =
    ["poss", "effect", "likelihood", "oi", "drift", "observe", "reward"];
#[rustfmt::skip]
const OTHER_KEYWORDS: [&str; 34] = [
    "starts", "in", "step", "if", "then", "else", "match", "exists", "forall",
    "sum", "and", "or", "not", "implies", "mod", "pi", "test", "while", "repeat",
    "gamble", "for", "when", "true", "false", "among", "random", "observing",
    "product", "max", "min", "argmax", "plan", "discount", "until",
];

pub fn keywords() -> impl Iterator<Item = &'static str> {
    STATEMENTS.into_iter().chain(CLAUSES).chain(OTHER_KEYWORDS)
}

/// Whether an editor should colour `word` as a keyword. Few keywords are reserved.
pub fn is_keyword(word: &str) -> bool {
    keywords().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// The ASCII symbols of several characters, each with its usual spelling.
const LONG_SYMBOLS: [(&str, &str); 9] = [
    ("**", "^"),
    (":=", ":="),
    ("...", ".."),
    ("..", ".."),
    ("!=", "!="),
    ("<=", "<="),
    (">=", ">="),
    ("==", "="),
    ("<>", "!="),
];
/// Groups of mathematical characters, each with the usual spelling of any character in the group.
#[rustfmt::skip]
const TYPESET_SYMBOLS: [(&str, &str); 20] = [
    ("…‥", ".."), ("≔", ":="), ("−–—‐‑", "-"), ("×·⋅∗", "*"), ("÷⁄", "/"), ("≤⩽", "<="),
    ("≥⩾", ">="), ("≠", "!="), ("∣", "|"), ("¬", "not"), ("∧", "and"), ("∨", "or"),
    ("∈", "in"), ("π", "pi"), ("∃", "exists"), ("∀", "forall"), ("⊃→⇒", "implies"), ("∑", "sum"),
    ("∏", "product"), ("∉", "∉"),
];

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}')
}

fn is_accent(c: char) -> bool {
    ('\u{300}'..'\u{370}').contains(&c)
}

/// Splits `source` into tokens, comments included. The last token is always [`Lexeme::End`]. Spans
/// start at `offset`.
pub fn tokens(source: &str, offset: usize) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = source.trim_start_matches(is_blank);
    while let Some(first) = rest.chars().next() {
        let (lexeme, length, text) = next_token(rest, first);
        let start = offset + source.len() - rest.len();
        let text = text.unwrap_or_else(|| rest[..length].to_owned());
        tokens.push(Token {
            lexeme,
            text,
            span: Span::new(start, start + length),
            opening: first.len_utf8(),
        });
        rest = rest[length..].trim_start_matches(is_blank);
    }

    let end = tokens.last().map_or(offset, |last| last.span.end as usize);
    tokens.push(Token {
        lexeme: Lexeme::End,
        text: String::new(),
        span: Span::new(end, end),
        opening: 0,
    });
    tokens
}

/// Reads the token at the start of `rest`, whose first character is `first`. Returns its kind, its
/// length in bytes, and its usual spelling if that may differ from what is written.
fn next_token(rest: &str, first: char) -> (Lexeme, usize, Option<String>) {
    let until = |stop: fn(char) -> bool| rest.find(stop).unwrap_or(rest.len());
    let digit_at = |at: usize| rest.as_bytes().get(at).is_some_and(u8::is_ascii_digit);

    if first == '#' {
        return (Lexeme::Comment, until(|c| c == '\n' || c == '\r'), None);
    }

    if first.is_ascii_digit() || (first == '.' && digit_at(1)) {
        let digits_from = |at: usize| (at..).find(|at| !digit_at(*at)).unwrap_or(at);
        let mut end = digits_from(0);
        if rest[end..].starts_with('.') && digit_at(end + 1) {
            end = digits_from(end + 1);
        }
        if rest[end..].starts_with(['e', 'E']) {
            let power = end + 1 + usize::from(rest[end + 1..].starts_with(['-', '+']));
            end = if digit_at(power) { digits_from(power) } else { end };
        }
        return (Lexeme::Number, end, None);
    }

    if matches!(first, '"' | '“' | '”' | '„' | '‘' | '«') {
        return quoted_text(rest, first);
    }

    if first == '_' || (first.is_alphabetic() && first != 'π') {
        let length = until(|c| !(c == '_' || c.is_alphanumeric() || is_accent(c)));
        let word = &rest[..length];
        return (Lexeme::Word, length, (!word.is_ascii()).then(|| composed(word)));
    }

    let spelling = if first.is_ascii() {
        let found = LONG_SYMBOLS.iter().find(|(written, _)| rest.starts_with(written));
        found.map(|(written, meant)| (written.len(), *meant))
    } else {
        let found = TYPESET_SYMBOLS.iter().find(|(written, _)| written.contains(first));
        found.map(|(_, meant)| (first.len_utf8(), *meant))
    };
    if let Some((length, meant)) = spelling {
        let is_word = meant.starts_with(|c: char| c.is_ascii_alphabetic());
        return (if is_word { Lexeme::Word } else { Lexeme::Symbol }, length, Some(meant.into()));
    }

    let known = "(){}[],:;|=<>+-*/^?".contains(first);
    (if known { Lexeme::Symbol } else { Lexeme::Invalid }, first.len_utf8(), None)
}

/// Reads a quoted text, and returns what [`next_token`] does. The text may run over several lines,
/// and a quote after `\` does not end it.
fn quoted_text(rest: &str, opening: char) -> (Lexeme, usize, Option<String>) {
    let closing = match opening {
        '"' => "\"",
        '‘' => "’",
        '«' => "»",
        '„' => "“”\"",
        _ => "”\"",
    };

    let start = opening.len_utf8();
    let mut characters = rest[start..].char_indices();
    while let Some((at, c)) = characters.next() {
        if c == '\\' {
            characters.next();
        } else if closing.contains(c) {
            return (Lexeme::Text, start + at + c.len_utf8(), Some(rest[start..start + at].into()));
        }
    }
    (Lexeme::Invalid, rest.len(), Some("\"".into()))
}

/// Joins letters to the accents typed after them, so that both spellings of `é` are one name.
fn composed(word: &str) -> String {
    word.chars().coalesce(|letter, next| compose(letter, next).ok_or((letter, next))).collect()
}
