//! Parses quoted texts, and the markup inside them.
//!
//! ```text
//! prose     = (words | hole | styled | formula | block | "[" prose "](" ("@" highlight | address) ")")*
//! block     = blank line | line break ("-" | number ".") " "
//! formula   = "$" (tex | hole)* "$" | "$$" (tex | hole)* "$$"
//! hole      = "{" expression "}"
//! styled    = "**" prose "**" | "*" prose "*" | "_" prose "_" | "`" (words | hole)* "`"
//! highlight = "actual" | "moment" number | "axiom" axiom | expression ("then" expression)*
//! axiom     = ("poss" | "oi" | "likelihood" | "effect") name | "K" | "p" | "frame"
//! ```

use super::diagnostic::{Kind, Result, Span};
use super::lexer::{Lexeme, Token};
use super::markup::{
    address, block_start, first_character_length, mathematics, run_of_marks, styled,
    takes_argument, until_closed,
};
use super::parser::Parser;
use super::teaching::{
    AxiomClause, AxiomName, BlockKind, InlineMarkup, ParsedHighlightTarget, ParsedProseFragment,
};

/// The characters that a backslash escapes in a text with no markup.
const ESCAPED: &str = "\\\"{}”";
/// The characters that a backslash escapes in prose.
const ESCAPED_IN_PROSE: &str = "\\\"{}”*_`$";

/// Undoes the escapes in `raw`, and turns each line break and the white space after it into one
/// space.
fn unescape(raw: &str, escapable: &str) -> String {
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

/// Which markup an excerpt may hold. Holes are read in every dialect.
#[derive(Clone, Copy, PartialEq)]
enum ProseDialect {
    /// A whole text, which may have paragraphs and lists as well as the markup of a phrase.
    Blocks,
    /// Styles, formulas and links.
    Phrase,
    /// No markup, as between backticks.
    Plain,
    /// TeX, where backslashes are kept and a brace may open the argument of a command.
    Tex,
}

impl ProseDialect {
    fn has_markup(self) -> bool {
        matches!(self, ProseDialect::Blocks | ProseDialect::Phrase)
    }
}

/// Part of a quoted text, as it was written.
#[derive(Clone, Copy)]
struct UnparsedProse<'a> {
    raw: &'a str,
    /// The byte offset of `raw` in the source.
    origin: usize,
    dialect: ProseDialect,
    /// The span of the whole quoted text, for errors.
    span: Span,
}

impl UnparsedProse<'_> {
    /// The `length` bytes from `start` on, to be read in `dialect`.
    fn part(self, start: usize, length: usize, dialect: ProseDialect) -> Self {
        UnparsedProse {
            raw: &self.raw[start..start + length],
            origin: self.origin + start,
            dialect,
            ..self
        }
    }

    /// The bytes `from..to` as a fragment of plain words.
    fn words(self, from: usize, to: usize) -> ParsedProseFragment {
        let escapable = if self.dialect == ProseDialect::Tex { "" } else { ESCAPED_IN_PROSE };
        ParsedProseFragment::Words(unescape(&self.raw[from..to], escapable))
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

    /// Parses a quoted text that has no markup.
    pub fn text(&mut self) -> Result<String> {
        Ok(unescape(&self.quoted()?.text, ESCAPED))
    }

    /// Parses a quoted text with its markup and holes.
    pub fn prose(&mut self) -> Result<Vec<ParsedProseFragment>> {
        let Token { text, span, opening, .. } = &self.quoted()?;
        let origin = span.start as usize + opening;
        self.fragments(UnparsedProse {
            raw: text,
            origin,
            dialect: ProseDialect::Blocks,
            span: *span,
        })
    }

    fn fragments(&mut self, excerpt: UnparsedProse) -> Result<Vec<ParsedProseFragment>> {
        let mut fragments = Vec::new();
        // The bytes `from..at` are plain words that are not yet in a fragment.
        let mut from = 0;
        let mut at = 0;
        // The index in `fragments` of the last `[`, which may turn out to open a link.
        let mut bracket = None;
        let mut block = BlockKind::Paragraph;

        while at < excerpt.raw.len() {
            let (before, rest) = excerpt.raw.split_at(at);
            let length = if excerpt.dialect == ProseDialect::Blocks
                && let Some((kind, length)) = block_start(before, rest, block)
            {
                block = kind;
                fragments.extend([excerpt.words(from, at), ParsedProseFragment::Break(kind)]);
                length
            } else if let Some((fragment, length)) = self.marked_fragment(excerpt, at)? {
                fragments.extend([excerpt.words(from, at), fragment]);
                length
            } else if rest.starts_with('[') && excerpt.dialect.has_markup() {
                fragments.extend([excerpt.words(from, at), ParsedProseFragment::Words("[".into())]);
                bracket = Some(fragments.len() - 1);
                1
            } else if (rest.starts_with("](@") || address(rest).is_some())
                && let Some(opening) = bracket.take()
            {
                let phrase = fragments.drain(opening..).skip(1).chain([excerpt.words(from, at)]);
                let (fragment, length) = self.link_or_pointer(excerpt, at, phrase.collect())?;
                fragments.push(fragment);
                length
            } else {
                at += first_character_length(rest).max(run_of_marks(rest).len());
                continue;
            };
            at += length;
            from = at;
        }

        fragments.push(excerpt.words(from, at));
        Ok(fragments)
    }

    /// Parses the hole, formula or styled phrase that starts at byte `at`, if one
    /// does. Returns the fragment and its length in bytes.
    fn marked_fragment(
        &mut self,
        excerpt: UnparsedProse,
        at: usize,
    ) -> Result<Option<(ParsedProseFragment, usize)>> {
        let (before, rest) = excerpt.raw.split_at(at);
        let opens_tex_argument = excerpt.dialect == ProseDialect::Tex && takes_argument(before);
        if rest.starts_with('{') && !opens_tex_argument {
            let length = until_closed(&rest[1..], *b"{}").ok_or_else(|| {
                let remedy = "Close the question with '}', or write \\{ for the brace itself.";
                Kind::Syntax.at(excerpt.span, "A '{' in this text is never closed", remedy)
            })?;
            let mut parser = self.inner(&rest[1..=length], excerpt.origin + at + 1);
            let question = parser.whole_expression()?;
            return Ok(Some((ParsedProseFragment::Hole(question), length + 2)));
        }

        if !excerpt.dialect.has_markup() {
            return Ok(None);
        }

        if let Some((layout, tex)) = mathematics(rest) {
            let mark = layout.delimiter().len();
            let inside = self.fragments(excerpt.part(at + mark, tex.len(), ProseDialect::Tex))?;
            return Ok(Some((
                ParsedProseFragment::Mathematics(layout, inside),
                tex.len() + 2 * mark,
            )));
        }

        if let Some((style, words)) = styled(before, rest) {
            let mark = run_of_marks(rest).len();
            let dialect = if style == InlineMarkup::Code {
                ProseDialect::Plain
            } else {
                ProseDialect::Phrase
            };
            let inside = self.fragments(excerpt.part(at + mark, words.len(), dialect))?;
            return Ok(Some((ParsedProseFragment::Styled(style, inside), words.len() + 2 * mark)));
        }

        Ok(None)
    }

    /// Parses the `](…)` at byte `at`, which makes `phrase` a web link or a pointer to a highlight.
    /// Returns the fragment and the length in bytes of the `](…)`.
    fn link_or_pointer(
        &mut self,
        excerpt: UnparsedProse,
        at: usize,
        phrase: Vec<ParsedProseFragment>,
    ) -> Result<(ParsedProseFragment, usize)> {
        if let Some(address) = address(&excerpt.raw[at..]) {
            return Ok((
                ParsedProseFragment::Styled(InlineMarkup::Link(address.into()), phrase),
                address.len() + 3,
            ));
        }

        let after = &excerpt.raw[at + 3..];
        let inside = until_closed(after, *b"()").ok_or_else(|| {
            let remedy = "Write it like this: [cell 9](@ position = 9)";
            Kind::Syntax.at(excerpt.span, "A '(@' in this text is never closed", remedy)
        })?;
        let highlight = self.inner(&after[..inside], excerpt.origin + at + 3).highlight()?;
        Ok((ParsedProseFragment::Pointer(phrase, highlight), inside + 4))
    }

    fn highlight(&mut self) -> Result<ParsedHighlightTarget> {
        let highlight = if self.take_keyword("actual") {
            ParsedHighlightTarget::Actual
        } else if self.take_keyword("axiom") {
            ParsedHighlightTarget::Axiom(self.axiom_name()?)
        } else if let Ok(moment) = self.ahead(1).text.parse()
            && self.take("moment")
        {
            self.advance();
            ParsedHighlightTarget::Moment(moment)
        } else if let Ok(number) = self.ahead(1).text.parse()
            && self.take("clause")
        {
            ParsedHighlightTarget::Clause(self.axiom_clause(number)?)
        } else {
            let mut claims = vec![self.expression()?];
            while self.take("then") {
                claims.push(self.expression()?);
            }
            ParsedHighlightTarget::States(claims)
        };

        if self.peek().lexeme != Lexeme::End {
            return Err(self.expected_error("')'", "[cell 9](@ position = 9)"));
        }
        Ok(highlight)
    }

    /// Parses the `2 of K` of a clause, whose `number` has been read ahead.
    fn axiom_clause(&mut self, number: usize) -> Result<AxiomClause> {
        const EXAMPLE: &str = "clause 4 of K";
        let span = self.peek().span;
        self.advance();
        self.expect("of", EXAMPLE)?;
        let clauses = if self.take("K") {
            AxiomClause::OF_K
        } else if self.take("p") {
            AxiomClause::OF_P
        } else {
            return Err(self.expected_error("K or p", EXAMPLE));
        };

        number.checked_sub(1).and_then(|index| clauses.get(index)).copied().ok_or_else(|| {
            let remedy = format!("Its clauses are numbered from 1 to {}.", clauses.len());
            Kind::Syntax.at(span, &format!("That axiom has no clause {number}"), &remedy)
        })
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
            return Err(self.expected_error("the name of an axiom", EXAMPLE));
        })
    }
}
