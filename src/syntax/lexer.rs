//! Text to tokens. It never fails, so that an editor can colour broken text.

use super::diagnostic::Span;
use itertools::Itertools;
use unicode_normalization::char::compose;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Word,
    Number,
    Text,
    Symbol,
    Comment,
    /// A stray character, or a text that is never closed.
    Invalid,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub lexeme: Lexeme,
    /// The usual spelling: `<=` for `≤`, and a text without its quotes.
    pub text: String,
    pub span: Span,
    /// The bytes in its first character, which for a text is the opening quote.
    pub opening: usize,
}

impl Token {
    /// Whether it is this keyword, in any case, or this symbol.
    pub(crate) fn spells(&self, text: &str) -> bool {
        matches!(self.lexeme, Lexeme::Word | Lexeme::Symbol) && self.text.eq_ignore_ascii_case(text)
    }
}

#[rustfmt::skip]
pub(super) const STATEMENTS: [&str; 28] = [
    "title", "const", "type", "def", "fluent", "initially", "prior", "actual", "action", "proc",
    "gaussian", "lesson", "view", "words", "do", "show", "expect", "seed", "note", "ask", "quiz",
    "whatif", "stage", "reveal", "axiom", "noise", "utility", "map",
];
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

/// Whether an editor should colour this word. Few of them are reserved.
pub fn is_keyword(word: &str) -> bool {
    keywords().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// Symbols of several characters, and what they stand for.
const LONG: [(&str, &str); 9] = [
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
/// Typeset characters, and what any of them stands for.
#[rustfmt::skip]
const TYPESET: [(&str, &str); 20] = [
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

pub fn tokens(source: &str, offset: usize) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = source.trim_start_matches(is_blank);
    while let Some(first) = rest.chars().next() {
        let (lexeme, length, text) = token(rest, first);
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

fn token(rest: &str, first: char) -> (Lexeme, usize, Option<String>) {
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
        return text(rest, first);
    }
    if first == '_' || (first.is_alphabetic() && first != 'π') {
        let length = until(|c| !(c == '_' || c.is_alphanumeric() || is_accent(c)));
        let word = &rest[..length];
        return (Lexeme::Word, length, (!word.is_ascii()).then(|| composed(word)));
    }
    let spelling = if first.is_ascii() {
        let found = LONG.iter().find(|(written, _)| rest.starts_with(written));
        found.map(|(written, meant)| (written.len(), *meant))
    } else {
        let found = TYPESET.iter().find(|(written, _)| written.contains(first));
        found.map(|(_, meant)| (first.len_utf8(), *meant))
    };
    if let Some((length, meant)) = spelling {
        let is_word = meant.starts_with(|c: char| c.is_ascii_alphabetic());
        return (if is_word { Lexeme::Word } else { Lexeme::Symbol }, length, Some(meant.into()));
    }
    let known = "(){}[],:;|=<>+-*/^?".contains(first);
    (if known { Lexeme::Symbol } else { Lexeme::Invalid }, first.len_utf8(), None)
}

/// A quoted text. It may run over several lines; `\` keeps the next character as it is.
fn text(rest: &str, opening: char) -> (Lexeme, usize, Option<String>) {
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
