//! The parser's place in the tokens, and its errors.

use super::lexer::{self, CLAUSES, Lexeme, STATEMENTS, Token};
use super::{
    Declared, Diagnostic, Form, Kind, MAX_DEPTH, MAX_NESTING, Name, Operator, Result, Span, Term,
};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Words that can never be names.
const RESERVED: [&str; 12] =
    ["if", "then", "else", "match", "not", "and", "or", "implies", "in", "true", "false", "_"];

pub(super) struct Parser {
    tokens: Vec<Token>,
    at: usize,
    nesting: usize,
    /// Names that the scenario declares. They win over keywords spelt the same way.
    pub declared: Rc<FxHashSet<Declared>>,
}

impl Parser {
    pub fn new(source: &str, offset: usize, known: &[Declared]) -> Parser {
        let mut tokens = lexer::tokens(source, offset);
        tokens.retain(|token| token.lexeme != Lexeme::Comment);
        let declares = |pair: &[Token]| {
            let keyword = ["const", "type", "def", "fluent", "action", "proc"]
                .iter()
                .position(|keyword| pair[0].spells(keyword));
            keyword.map(|keyword| (keyword >= 4, pair[1].text.clone()))
        };
        let declared =
            Rc::new(tokens.windows(2).filter_map(declares).chain(known.iter().cloned()).collect());
        Parser { tokens, at: 0, nesting: 0, declared }
    }

    pub fn ahead(&self, by: usize) -> &Token {
        &self.tokens[(self.at + by).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> &Token {
        self.ahead(0)
    }

    pub fn advance(&mut self) -> Token {
        let token = self.peek().clone();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        token
    }

    /// From `start` to the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    pub fn sees_at(&self, by: usize, text: &str) -> bool {
        let tokens = self.tokens.as_slice();
        self.at + by < tokens.len() && tokens[self.at + by].spells(text)
    }

    pub fn sees(&self, text: &str) -> bool {
        self.sees_at(0, text)
    }

    /// Whether `word` comes next, and is not the name of one of the scenario's values.
    pub fn sees_keyword(&self, word: &str) -> bool {
        self.sees(word) && !self.declared.contains(&(false, self.peek().text.clone()))
    }

    /// Whether `word` comes next, and is not the name of an action or a procedure.
    pub fn sees_program_keyword(&self, word: &str) -> bool {
        self.sees(word) && !self.declared.contains(&(true, self.peek().text.clone()))
    }

    pub fn take(&mut self, text: &str) -> bool {
        let is_next = self.sees(text);
        self.at += usize::from(is_next);
        is_next
    }

    pub fn expect(&mut self, text: &str, example: &str) -> Result<()> {
        if self.take(text) { Ok(()) } else { Err(self.wanted(&format!("'{text}'"), example)) }
    }

    pub fn name(&mut self, example: &str) -> Result<Name> {
        let token = self.peek();
        if token.lexeme != Lexeme::Word {
            return Err(self.wanted("a name", example));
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

    /// Items with commas between them, up to and including `close`.
    pub fn list<T>(&mut self, close: &str, item: fn(&mut Parser) -> Result<T>) -> Result<Vec<T>> {
        let opening = self.tokens[self.at.saturating_sub(1)].span;
        let mut items = Vec::new();
        while !self.take(close) {
            items.push(item(self)?);
            if !self.take(",") && !self.sees(close) {
                return Err(self.unclosed(close, opening));
            }
        }
        Ok(items)
    }

    pub fn close(&mut self, close: &str, opening: Span) -> Result<()> {
        if self.take(close) { Ok(()) } else { Err(self.unclosed(close, opening)) }
    }

    fn unclosed(&self, close: &str, opening: Span) -> Box<Diagnostic> {
        let remedy = "Close the bracket, or add the comma or operator that is missing.";
        self.unexpected(&format!("'{close}'"), remedy).beside(opening)
    }

    pub fn nested(&mut self, rule: fn(&mut Parser) -> Result<Term>) -> Result<Term> {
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

    pub fn term(&self, form: Form, args: Vec<Term>, start: Span) -> Result<Term> {
        let depth = 1 + args.iter().map(|arg| arg.depth).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            let cause = format!("This expression is over the depth limit of {MAX_DEPTH} operators");
            return Err(Kind::Limit.at(
                self.peek().span,
                &cause,
                "Shorten it with 'sum', 'exists', 'match' or a set.",
            ));
        }
        Ok(Term { form, args, span: self.since(start), depth })
    }

    pub fn operator(&self, operator: Operator, args: Vec<Term>, start: Span) -> Result<Term> {
        self.term(Form::Operator(operator), args, start)
    }

    pub fn wanted(&self, what: &str, example: &str) -> Box<Diagnostic> {
        self.unexpected(what, &format!("Write it like this: {example}"))
    }

    /// The error for the next token, or for the slip just before it that is the likelier cause.
    pub fn unexpected(&self, what: &str, remedy: &str) -> Box<Diagnostic> {
        let (token, next) = (self.peek(), self.ahead(1));
        let before = &self.tokens[self.at.saturating_sub(1)];
        let touching = before.span.end == token.span.start && token.span.end == next.span.start;
        let between = |lexeme| touching && before.lexeme == lexeme && next.lexeme == lexeme;
        let text = token.text.as_str();
        if text == "-" && between(Lexeme::Word) {
            let remedy = format!("Use an underscore: {}_{}", before.text, next.text);
            return Kind::Syntax.at(
                before.span.to(next.span),
                "A name cannot contain a hyphen",
                &remedy,
            );
        }
        if text == "," && between(Lexeme::Number) {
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
                "^" => (stray.as_str(), "Write a power as a product: x * x."),
                "'" | "’" => (stray.as_str(), "Put text in double quotes."),
                _ => (stray.as_str(), "Remove it, or start a comment with '#'."),
            };
            let first = if text == "\"" {
                Span { end: token.span.start, ..token.span }
            } else {
                token.span
            };
            return Kind::Syntax.at(first, cause, remedy);
        }
        let starts_statement =
            STATEMENTS.contains(&before.text.as_str()) || CLAUSES.contains(&before.text.as_str());
        if what.starts_with("a statement")
            && self.at > 0
            && starts_statement
            && !self.declared.contains(&(false, before.text.clone()))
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
