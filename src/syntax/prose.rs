//! Quoted texts, and the markup inside them.
//!
//! ```text
//! prose   = (words | hole | styled | formula | "[" prose "](" ("@" pointee | address) ")")*
//! formula = "$" (tex | hole)* "$" | "$$" (tex | hole)* "$$"
//! hole    = "{" expression "}"
//! styled  = "**" prose "**" | "*" prose "*" | "_" prose "_" | "`" (words | hole)* "`"
//! pointee = "actual" | "moment" number | "axiom" axiom | expression ("then" expression)*
//! axiom   = ("poss" | "oi" | "likelihood" | "effect") name | "K" | "p" | "frame"
//! ```

use super::cursor::Parser;
use super::diagnostic::{Kind, Result, Span};
use super::lexer::{Lexeme, Token};
use super::markup::{
    address, blank_line, first_unit, mathematics, run_of_marks, styled, takes_argument,
    until_closed,
};
use super::teaching::{AxiomName, HighlightTerm, ProseFragment, Style};

/// What a backslash escapes in any text, and in one that has markup.
const ESCAPED: &str = "\\\"{}”";
const ESCAPED_IN_PROSE: &str = "\\\"{}”*_`$";

/// A quoted text as it reads: escapes undone, and each line break with its indent one space.
fn words(raw: &str, escapable: &str) -> String {
    let mut text = String::new();
    let mut characters = raw.chars().peekable();
    while let Some(c) = characters.next() {
        if c == '\n' {
            while characters.next_if(|next| next.is_whitespace()).is_some() {}
            text.push(' ');
        } else {
            let escaped = characters.next_if(|next| c == '\\' && escapable.contains(*next));
            text.push(escaped.unwrap_or(c));
        }
    }
    text
}

/// What has a meaning in an excerpt, besides holes.
#[derive(Clone, Copy, PartialEq)]
enum ProseDialect {
    Markup,
    Plain,
    Tex,
}

/// Part of a quoted text, as it was written.
#[derive(Clone, Copy)]
struct ProseExcerpt<'a> {
    raw: &'a str,
    /// Where it starts in the source.
    origin: usize,
    dialect: ProseDialect,
    /// The whole text, for errors.
    span: Span,
}

impl ProseExcerpt<'_> {
    fn part(self, start: usize, length: usize, dialect: ProseDialect) -> Self {
        ProseExcerpt {
            raw: &self.raw[start..start + length],
            origin: self.origin + start,
            dialect,
            ..self
        }
    }

    fn words(self, from: usize, to: usize) -> ProseFragment {
        let escapable = if self.dialect == ProseDialect::Tex { "" } else { ESCAPED_IN_PROSE };
        ProseFragment::Words(words(&self.raw[from..to], escapable))
    }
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
        Ok(words(&self.quoted()?.text, ESCAPED))
    }

    pub fn prose(&mut self) -> Result<Vec<ProseFragment>> {
        let Token { text, span, opening, .. } = &self.quoted()?;
        let origin = span.start as usize + opening;
        self.fragments(ProseExcerpt {
            raw: text,
            origin,
            dialect: ProseDialect::Markup,
            span: *span,
        })
    }

    fn fragments(&mut self, excerpt: ProseExcerpt) -> Result<Vec<ProseFragment>> {
        // The words since `from` are not yet a fragment. `bracket` is the fragment of the last `[`.
        let (mut fragments, mut from, mut at, mut bracket) = (Vec::new(), 0, 0, None);
        while at < excerpt.raw.len() {
            let rest = &excerpt.raw[at..];
            let length = if let Some((fragment, length)) = self.fragment(excerpt, at)? {
                fragments.extend([excerpt.words(from, at), fragment]);
                length
            } else if rest.starts_with('[') && excerpt.dialect == ProseDialect::Markup {
                fragments.extend([excerpt.words(from, at), ProseFragment::Words("[".into())]);
                bracket = Some(fragments.len() - 1);
                1
            } else if (rest.starts_with("](@") || address(rest).is_some())
                && let Some(opening) = bracket.take()
            {
                let phrase = fragments.drain(opening..).skip(1).chain([excerpt.words(from, at)]);
                let (fragment, length) = self.target(excerpt, at, phrase.collect())?;
                fragments.push(fragment);
                length
            } else {
                at += first_unit(rest).max(run_of_marks(rest).len());
                continue;
            };
            at += length;
            from = at;
        }
        fragments.push(excerpt.words(from, at));
        Ok(fragments)
    }

    /// The fragment that starts here, with its length, unless it is words or has brackets.
    fn fragment(
        &mut self,
        excerpt: ProseExcerpt,
        at: usize,
    ) -> Result<Option<(ProseFragment, usize)>> {
        let (before, rest) = excerpt.raw.split_at(at);
        Ok(
            if rest.starts_with('{')
                && !(excerpt.dialect == ProseDialect::Tex && takes_argument(before))
            {
                let inside = until_closed(&rest[1..], *b"{}").ok_or_else(|| {
                    let remedy = "Close the question with '}', or write \\{ for the brace itself.";
                    Kind::Syntax.at(excerpt.span, "A '{' in this text is never closed", remedy)
                })?;
                let hole =
                    self.inner(&rest[1..=inside], excerpt.origin + at + 1).whole_expression()?;
                Some((ProseFragment::Hole(hole), inside + 2))
            } else if excerpt.dialect != ProseDialect::Markup {
                None
            } else if let Some((layout, tex)) = mathematics(rest) {
                let mark = layout.delimiter().len();
                let inside =
                    self.fragments(excerpt.part(at + mark, tex.len(), ProseDialect::Tex))?;
                Some((ProseFragment::Mathematics(layout, inside), tex.len() + 2 * mark))
            } else if let Some((style, words)) = styled(before, rest) {
                let mark = run_of_marks(rest).len();
                let dialect =
                    if style == Style::Code { ProseDialect::Plain } else { ProseDialect::Markup };
                let inside = self.fragments(excerpt.part(at + mark, words.len(), dialect))?;
                Some((ProseFragment::Styled(style, inside), words.len() + 2 * mark))
            } else {
                blank_line(rest).map(|length| (ProseFragment::Break, length))
            },
        )
    }

    /// Makes a link or a pointer of a phrase, from the `](` that is here.
    fn target(
        &mut self,
        excerpt: ProseExcerpt,
        at: usize,
        phrase: Vec<ProseFragment>,
    ) -> Result<(ProseFragment, usize)> {
        if let Some(address) = address(&excerpt.raw[at..]) {
            return Ok((
                ProseFragment::Styled(Style::Link(address.into()), phrase),
                address.len() + 3,
            ));
        }
        let after = &excerpt.raw[at + 3..];
        let inside = until_closed(after, *b"()").ok_or_else(|| {
            let remedy = "Write it like this: [cell 9](@ position = 9)";
            Kind::Syntax.at(excerpt.span, "A '(@' in this text is never closed", remedy)
        })?;
        let pointee = self.inner(&after[..inside], excerpt.origin + at + 3).pointee()?;
        Ok((ProseFragment::Pointer(phrase, pointee), inside + 4))
    }

    fn pointee(&mut self) -> Result<HighlightTerm> {
        let pointee = if self.take_keyword("actual") {
            HighlightTerm::Actual
        } else if self.take_keyword("axiom") {
            HighlightTerm::Axiom(self.axiom_name()?)
        } else if let Ok(moment) = self.ahead(1).text.parse()
            && self.take("moment")
        {
            self.advance();
            HighlightTerm::Moment(moment)
        } else {
            let mut claims = vec![self.expression()?];
            while self.take("then") {
                claims.push(self.expression()?);
            }
            HighlightTerm::States(claims)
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
