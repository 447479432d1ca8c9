//! Quoted texts, and the markup inside them.
//!
//! ```text
//! prose   = (words | "{" expression "}" | "**" words "**" | "[" prose "](@" pointee ")")*
//! pointee = "actual" | "moment" number | "axiom" axiom | expression ("then" expression)*
//! axiom   = ("poss" | "oi" | "likelihood" | "effect") name | "K" | "p" | "frame"
//! ```

use super::cursor::Parser;
use super::diagnostic::{Kind, Result};
use super::lexer::{Lexeme, Token};
use super::teaching::{AxiomName, Fragment, Pointee};

/// A quoted text as it reads: escapes undone, and each line break with its indent one space.
fn words(raw: &str) -> String {
    let mut text = String::new();
    let mut characters = raw.chars().peekable();
    while let Some(c) = characters.next() {
        if c == '\n' {
            while characters.next_if(|next| next.is_whitespace()).is_some() {}
            text.push(' ');
        } else {
            let escaped = characters.next_if(|next| c == '\\' && "\\\"{}”".contains(*next));
            text.push(escaped.unwrap_or(c));
        }
    }
    text
}

/// The length of a text up to the bracket that closes one which is open before it.
fn until_closed(text: &str, [open, close]: [u8; 2]) -> Option<usize> {
    let mut depth = 1;
    text.bytes().position(|byte| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth == 0
    })
}

/// The words between `**` and `**`, if the text starts with such.
fn strong(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("**").filter(|rest| rest.starts_with(char::is_alphabetic))?;
    let (inside, after) = rest.split_at(rest.find(['*', '{', '['])?);
    after.starts_with("**").then_some(inside)
}

/// The length of the white space at the start of a text, if that holds a blank line.
fn blank_line(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('\n')?.trim_start_matches([' ', '\t']).strip_prefix('\n')?;
    Some(text.len() - rest.trim_start().len())
}

impl Parser {
    pub fn sees_text(&self) -> bool {
        self.peek().lexeme == Lexeme::Text
    }

    fn quoted(&mut self) -> Result<Token> {
        if !self.sees_text() {
            return Err(self.unexpected("a text", "Put it in double quotes."));
        }
        Ok(self.advance())
    }

    pub fn text(&mut self) -> Result<String> {
        Ok(words(&self.quoted()?.text))
    }

    pub fn prose(&mut self) -> Result<Vec<Fragment>> {
        let token = self.quoted()?;
        let (raw, origin) = (token.text.as_str(), token.span.start as usize + token.opening);
        let unclosed = |cause, remedy| Kind::Syntax.at(token.span, cause, remedy);
        // The words since `from` are not yet a fragment. `bracket` is the fragment of the last `[`.
        let (mut fragments, mut from, mut at, mut bracket) = (Vec::new(), 0, 0, None);
        while let Some(first) = raw[at..].chars().next() {
            let (rest, before) = (&raw[at..], || Fragment::Words(words(&raw[from..at])));
            let length = if first == '{' {
                let inside = until_closed(&rest[1..], *b"{}").ok_or_else(|| {
                    let remedy = "Close the question with '}', or write \\{ for the brace itself.";
                    unclosed("A '{' in this text is never closed", remedy)
                })?;
                let hole = self.inner(&rest[1..=inside], origin + at + 1).whole_expression()?;
                fragments.extend([before(), Fragment::Hole(hole)]);
                inside + 2
            } else if first == '[' {
                fragments.extend([before(), Fragment::Words("[".into())]);
                bracket = Some(fragments.len() - 1);
                1
            } else if let Some(after) = rest.strip_prefix("](@")
                && let Some(opening) = bracket.take()
            {
                let inside = until_closed(after, *b"()").ok_or_else(|| {
                    let remedy = "Write it like this: [cell 9](@ position = 9)";
                    unclosed("A '(@' in this text is never closed", remedy)
                })?;
                let pointee = self.inner(&after[..inside], origin + at + 3).pointee()?;
                let phrase = fragments.drain(opening..).skip(1).chain([before()]).collect();
                fragments.push(Fragment::Pointer(phrase, pointee));
                inside + 4
            } else if let Some(inside) = strong(rest) {
                fragments.extend([before(), Fragment::Strong(words(inside))]);
                inside.len() + 4
            } else if let Some(length) = blank_line(rest) {
                fragments.extend([before(), Fragment::Break]);
                length
            } else {
                let taken = if first == '\\' { 2 } else { 1 };
                at += rest.chars().take(taken).map(char::len_utf8).sum::<usize>();
                continue;
            };
            at += length;
            from = at;
        }
        fragments.push(Fragment::Words(words(&raw[from..])));
        Ok(fragments)
    }

    fn pointee(&mut self) -> Result<Pointee> {
        let pointee = if self.take_keyword("actual") {
            Pointee::Actual
        } else if self.take_keyword("axiom") {
            Pointee::Axiom(self.axiom_name()?)
        } else if let Ok(moment) = self.ahead(1).text.parse()
            && self.take("moment")
        {
            self.advance();
            Pointee::Moment(moment)
        } else {
            let mut claims = vec![self.expression()?];
            while self.take("then") {
                claims.push(self.expression()?);
            }
            Pointee::States(claims)
        };
        if self.peek().lexeme != Lexeme::End {
            return Err(self.wanted("')'", "[cell 9](@ position = 9)"));
        }
        Ok(pointee)
    }

    pub fn axiom_name(&mut self) -> Result<AxiomName> {
        const EXAMPLE: &str = "poss sense, oi advance, likelihood sense, effect position, K or p";
        Ok(if self.take("poss") {
            AxiomName::Poss(self.name(EXAMPLE)?)
        } else if self.take("oi") {
            AxiomName::Oi(self.name(EXAMPLE)?)
        } else if self.take("likelihood") {
            AxiomName::Likelihood(self.name(EXAMPLE)?)
        } else if self.take("effect") {
            AxiomName::Effect(self.name(EXAMPLE)?)
        } else if self.take("frame") {
            AxiomName::Frame
        } else if self.take("K") {
            AxiomName::K
        } else if self.take("p") {
            AxiomName::P
        } else {
            return Err(self.wanted("the name of an axiom", EXAMPLE));
        })
    }
}
