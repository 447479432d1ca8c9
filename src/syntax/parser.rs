//! The [`Parser`] itself: its position in the tokens, the helpers that every rule uses, and its
//! errors.

use super::declared_names::{DeclaredNames, Namespace};
use super::diagnostic::{Diagnostic, Kind, Result, Span};
use super::lexer::{self, CLAUSES, Lexeme, STATEMENTS, Token};
use super::limits::{MAX_COPIED, MAX_DEPTH, MAX_NESTING};
use super::term::{Name, ParsedProgram, ParsedProgramKind, ParsedTerm, ParsedTermKind};
use std::rc::Rc;

/// The keywords that a declared name follows.
const DECLARING: [(&str, Namespace); 6] = [
    ("const", Namespace::Value),
    ("type", Namespace::Value),
    ("def", Namespace::Value),
    ("fluent", Namespace::Value),
    ("action", Namespace::Program),
    ("proc", Namespace::Program),
];

/// Words that can never be names.
pub(super) const RESERVED: [&str; 12] =
    ["if", "then", "else", "match", "not", "and", "or", "implies", "in", "true", "false", "_"];

/// A recursive-descent parser. Its `sees…` methods look at a token, its `take…` methods consume the
/// next token if it matches, and `expect` fails if it does not. An `example` argument is correct
/// text for the error message to show.
pub(super) struct Parser {
    /// The tokens without comments. The last is always [`Lexeme::End`].
    tokens: Vec<Token>,
    /// The index of the next token.
    position: usize,
    /// How many calls of [`Parser::nested`] are under way.
    nesting: usize,
    /// How many tokens' worth of terms have been copied within the tree.
    copied: usize,
    declared: Rc<DeclaredNames>,
}

fn tokens_without_comments(source: &str, offset: usize) -> Vec<Token> {
    let mut tokens = lexer::tokens(source, offset);
    tokens.retain(|token| token.lexeme != Lexeme::Comment);
    tokens
}

/// Finds the names after the first in each `fluent a, b starts …`.
fn later_fluents(tokens: &[Token]) -> impl Iterator<Item = &Token> {
    let mut is_listing = false;
    let mut depth = 0;
    tokens.array_windows().filter_map(move |[token, next]| {
        is_listing = token.spells("fluent") || (is_listing && !token.spells("starts"));
        depth += i32::from(token.spells("(")) - i32::from(token.spells(")"));
        (is_listing && depth == 0 && token.spells(",")).then_some(next)
    })
}

impl Parser {
    /// Makes a parser for `source`. It first scans for declared names and adds them to the `known`
    /// ones, so that a name may be used above its declaration.
    pub fn new(source: &str, offset: usize, known: &DeclaredNames) -> Parser {
        let tokens = tokens_without_comments(source, offset);
        let mut declared = known.clone();

        for [keyword, name] in tokens.array_windows() {
            if let Some((_, namespace)) = DECLARING.iter().find(|(word, _)| keyword.spells(word)) {
                declared.insert(*namespace, &name.text);
            }
        }
        for name in later_fluents(&tokens) {
            declared.insert(Namespace::Value, &name.text);
        }

        Parser { tokens, position: 0, nesting: 0, copied: 0, declared: Rc::new(declared) }
    }

    /// Makes a parser for a piece of a quoted text, with the same declared names.
    pub fn inner(&self, source: &str, offset: usize) -> Parser {
        let tokens = tokens_without_comments(source, offset);
        Parser { tokens, position: 0, nesting: 0, copied: 0, declared: self.declared.clone() }
    }

    /// The token `by` places after the next one, or the end token if there are too few.
    pub fn ahead(&self, by: usize) -> &Token {
        &self.tokens[(self.position + by).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> &Token {
        self.ahead(0)
    }

    pub fn advance(&mut self) -> Token {
        let token = self.peek().clone();
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        token
    }

    /// The span from `start` to the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.position.saturating_sub(1)].span)
    }

    pub fn sees_at(&self, by: usize, text: &str) -> bool {
        self.ahead(by).spells(text)
    }

    pub fn sees(&self, text: &str) -> bool {
        self.sees_at(0, text)
    }

    /// Whether `word` comes next, and is not the name of one of the scenario's values.
    pub fn sees_keyword(&self, word: &str) -> bool {
        self.sees(word) && !self.declared.contains(Namespace::Value, &self.peek().text)
    }

    /// Whether `word` comes next, and is not the name of an action or a procedure.
    pub fn sees_program_keyword(&self, word: &str) -> bool {
        self.sees(word) && !self.declared.contains(Namespace::Program, &self.peek().text)
    }

    pub fn take(&mut self, text: &str) -> bool {
        let is_next = self.sees(text);
        self.position += usize::from(is_next);
        is_next
    }

    pub fn take_keyword(&mut self, word: &str) -> bool {
        self.sees_keyword(word) && self.take(word)
    }

    pub fn take_program_keyword(&mut self, word: &str) -> bool {
        self.sees_program_keyword(word) && self.take(word)
    }

    pub fn expect(&mut self, text: &str, example: &str) -> Result<()> {
        if self.take(text) {
            Ok(())
        } else {
            Err(self.expected_error(&format!("'{text}'"), example))
        }
    }

    pub fn name(&mut self, example: &str) -> Result<Name> {
        let token = self.peek();
        if token.lexeme != Lexeme::Word {
            return Err(self.expected_error("a name", example));
        }
        if RESERVED.contains(&token.text.as_str()) {
            let cause = format!("'{}' is a reserved word, so it cannot be a name", token.text);
            return Err(Kind::Syntax.at(
                token.span,
                &cause,
                &format!("Write it like this: {example}"),
            ));
        }

        let token = self.advance();
        Ok(Name { text: token.text, span: token.span })
    }

    /// Parses items with commas between them, up to and including `close`. The opening bracket must
    /// be the last token taken.
    pub fn list<T>(&mut self, close: &str, item: fn(&mut Parser) -> Result<T>) -> Result<Vec<T>> {
        let opening = self.tokens[self.position.saturating_sub(1)].span;
        let mut items = Vec::new();
        while !self.take(close) {
            items.push(item(self)?);
            if !self.take(",") && !self.sees(close) {
                return Err(self.unclosed(close, opening));
            }
        }
        Ok(items)
    }

    /// Takes the bracket `close`, or fails with an error that also points at `opening`.
    pub fn close(&mut self, close: &str, opening: Span) -> Result<()> {
        if self.take(close) { Ok(()) } else { Err(self.unclosed(close, opening)) }
    }

    /// Whether a comma comes next with a digit touching it on each side.
    pub fn sees_decimal_comma(&self) -> bool {
        self.sees(",") && self.stands_between(Lexeme::Number)
    }

    /// Whether the next token touches a token of kind `lexeme` on each side.
    fn stands_between(&self, lexeme: Lexeme) -> bool {
        let before = &self.tokens[self.position.saturating_sub(1)];
        let token = self.peek();
        let next = self.ahead(1);
        let is_touching = before.span.end == token.span.start && token.span.end == next.span.start;
        is_touching && before.lexeme == lexeme && next.lexeme == lexeme
    }

    fn unclosed(&self, close: &str, opening: Span) -> Box<Diagnostic> {
        let remedy = "Close the bracket, or add the comma or operator that is missing.";
        self.unexpected(&format!("'{close}'"), remedy).beside(opening)
    }

    /// Runs `rule` one level deeper, or fails if that is over [`MAX_NESTING`].
    pub fn nested<T>(&mut self, rule: fn(&mut Parser) -> Result<T>) -> Result<T> {
        if self.nesting == MAX_NESTING {
            let cause = format!("This is nested deeper than the limit of {MAX_NESTING} levels");
            return Err(Kind::Limit.at(
                self.peek().span,
                &cause,
                "Name the inner parts with 'def' or 'proc', or use 'match'.",
            ));
        }

        self.nesting += 1;
        let term = rule(self);
        self.nesting -= 1;
        term
    }

    /// The size of the tree so far, in tokens, copies included.
    pub fn tree_size(&self) -> usize {
        self.position + self.copied
    }

    /// Counts a copy of `tokens` tokens before it is made, and fails if the total is over
    /// [`MAX_COPIED`].
    pub fn count_copy(&mut self, tokens: usize, span: Span) -> Result<()> {
        self.copied = self.copied.saturating_add(tokens);
        if self.copied <= MAX_COPIED {
            return Ok(());
        }
        let cause = format!(
            "The sets that variables share are over the limit of {MAX_COPIED} words and signs"
        );
        Err(Kind::Limit.at(span, &cause, "Name the shared set with 'const' or 'def'."))
    }

    /// Makes the term that runs from `start` to the last token taken, or fails if it is too deep.
    pub fn term(&self, kind: ParsedTermKind, start: Span) -> Result<ParsedTerm> {
        let depth = self.checked_depth(kind.depth())?;
        Ok(ParsedTerm { kind: Box::new(kind), span: self.since(start), depth })
    }

    pub fn program_term(&self, kind: ParsedProgramKind, start: Span) -> Result<ParsedProgram> {
        let depth = self.checked_depth(kind.depth())?;
        Ok(ParsedProgram { kind: Box::new(kind), span: self.since(start), depth })
    }

    fn checked_depth(&self, depth: usize) -> Result<usize> {
        if depth <= MAX_DEPTH {
            return Ok(depth);
        }
        let cause = format!("This expression is over the depth limit of {MAX_DEPTH} operators");
        let remedy = "Shorten it with 'sum', 'exists', 'match' or a set.";
        Err(Kind::Limit.at(self.peek().span, &cause, remedy))
    }

    /// The error that `what` was expected next, with `example` as its remedy.
    pub fn expected_error(&self, what: &str, example: &str) -> Box<Diagnostic> {
        self.unexpected(what, &format!("Write it like this: {example}"))
    }

    /// Finds a recent quotation mark that ended a text although it was meant to be part of it. The
    /// sign is a second mark further on with no space in front, as in `"say "yes" now"` or `"a 5"
    /// disc"`.
    fn stray_quote(&self) -> Option<Span> {
        const WORDS_BEFORE: usize = 12;
        const WORDS_AFTER: usize = 200;

        let is_quoted = |token: &Token| {
            token.lexeme == Lexeme::Text || (token.lexeme == Lexeme::Invalid && token.text == "\"")
        };
        let first = (self.position.saturating_sub(WORDS_BEFORE)..self.position)
            .rfind(|place| is_quoted(&self.tokens[*place]))?;
        let second =
            first + 1 + self.tokens[first + 1..].iter().take(WORDS_AFTER).position(is_quoted)?;

        let is_attached = second > first + 1
            && self.tokens[second - 1].span.end == self.tokens[second].span.start;
        let end = self.tokens[first].span.range().end;
        is_attached.then(|| Span::new(end, end))
    }

    /// The error that `what` was expected in place of the next token. If a common slip nearby is
    /// the likelier cause, the error is about that slip instead.
    pub fn unexpected(&self, what: &str, remedy: &str) -> Box<Diagnostic> {
        let token = self.peek();
        let next = self.ahead(1);
        let before = &self.tokens[self.position.saturating_sub(1)];
        let text = token.text.as_str();

        if let Some(span) = self.stray_quote() {
            let cause = "The quotation mark before this ends the text";
            let remedy =
                "For a quotation mark inside a text, write \\\" or use curly ones: “like these”.";
            return Kind::Syntax.at(span, cause, remedy);
        }

        if text == "-" && self.stands_between(Lexeme::Word) {
            let remedy = format!("Use an underscore: {}_{}", before.text, next.text);
            return Kind::Syntax.at(
                before.span.to(next.span),
                "A name cannot contain a hyphen",
                &remedy,
            );
        }

        if self.sees_decimal_comma() {
            let remedy = format!("For a decimal, use a point: {}.{}", before.text, next.text);
            return Kind::Syntax.at(
                before.span.to(next.span),
                "A comma separates two values, but only one fits here",
                &remedy,
            );
        }

        if token.lexeme == Lexeme::Invalid {
            let stray = format!("The character '{text}' is not part of the language");
            let (cause, remedy) = match text {
                "\"" => ("This text is never closed", "End it with a double quote."),
                "&" => (stray.as_str(), "Write 'and'."),
                "!" | "~" => (stray.as_str(), "Write 'not', or '!=' for 'is not equal to'."),
                "%" => (stray.as_str(), "Write 'mod' for a remainder, or 25/100 for 25%."),
                "'" | "’" => (stray.as_str(), "Put text in double quotes."),
                _ => (stray.as_str(), "Remove it, or start a comment with '#'."),
            };
            let span = if text == "\"" {
                Span { end: token.span.start, ..token.span }
            } else {
                token.span
            };
            return Kind::Syntax.at(span, cause, remedy);
        }

        let starts_statement =
            STATEMENTS.contains(&before.text.as_str()) || CLAUSES.contains(&before.text.as_str());
        if what.starts_with("a statement")
            && self.position > 0
            && starts_statement
            && !self.declared.contains(Namespace::Value, &before.text)
        {
            let cause = format!("The statement before this '{}' is not finished", before.text);
            return Kind::Syntax.at(before.span, &cause, "Complete it with a value, or remove it.");
        }

        let found = match token.lexeme {
            Lexeme::End => "the text ends".into(),
            Lexeme::Text => "found a quoted text".into(),
            _ => format!("found '{}'", text.chars().take(40).collect::<String>()),
        };
        Kind::Syntax.at(token.span, &format!("Expected {what}, but {found}"), remedy)
    }
}
