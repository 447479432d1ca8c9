//! A map, written as rows of characters.
//!
//! ```text
//! map = name "," name "{" (text | name text)* "}"
//! ```
//!
//! It stands for two fluents that start anywhere on it, a `def` for each line of its legend, and a view.

use super::cursor::Parser;
use super::diagnostic::{Kind, Result, Span};
use super::file::{Abbreviation, Declaration, MapDeclaration, ViewHintLine};
use super::lexer::Lexeme;
use super::term::{Application, Binding, CellPattern, Name, Term, TermKind};
use crate::number::Number;
use std::rc::Rc;

const EXAMPLE: &str = "map x, y { \"####\" \"#.D#\" \"####\"  wall \"#\"  door \"D\" }";
/// Each line of a legend holds a copy of the map.
const MOST_KINDS: usize = 50;

impl Parser {
    pub fn map(&mut self, start: Span) -> Result<Vec<Declaration>> {
        let x = self.name(EXAMPLE)?;
        self.expect(",", EXAMPLE)?;
        let y = self.name(EXAMPLE)?;
        self.expect("{", EXAMPLE)?;
        let (mut plan, mut names) = (MapDeclaration::default(), Vec::new());
        while !self.take("}") {
            if self.sees_text() {
                let row = self.row(plan.rows.first())?;
                plan.rows.push(row);
            } else if self.peek().lexeme == Lexeme::Word && names.len() < MOST_KINDS {
                let name = self.name(EXAMPLE)?;
                plan.legend.push((name.text.clone(), self.signs()?));
                names.push(name);
            } else {
                return Err(self.wanted(
                    &format!("a row, one of at most {MOST_KINDS} names, or '}}'"),
                    EXAMPLE,
                ));
            }
        }
        let Some(width) = plan.rows.first().map(Vec::len) else {
            return Err(Kind::Syntax.at(
                self.since(start),
                "This map has no rows",
                &format!("Write it like this: {EXAMPLE}"),
            ));
        };
        let mut all = Vec::new();
        for (name, cells) in [(&x, width), (&y, plan.rows.len())] {
            let end = |cell: usize| self.term(TermKind::Number(Number::from(cell)), start);
            let starts = self.term(
                TermKind::Range { first: end(0)?, last: end(cells - 1)?, step: None },
                start,
            )?;
            all.push(Declaration::Fluent { name: name.clone(), domains: vec![], starts });
        }
        for (name, (_, characters)) in names.into_iter().zip(&plan.legend) {
            let cells = plan.rows.iter().flatten().map(|cell| characters.contains(*cell)).collect();
            let kind = TermKind::OnMap {
                stencil: Rc::new(CellPattern { width, cells }),
                x: self.bare(&x)?,
                y: self.bare(&y)?,
            };
            let parameters = [&x, &y].map(|name| Binding { name: name.clone(), set: None }).into();
            all.push(Declaration::Def(Abbreviation {
                body: self.term(kind, name.span)?,
                name,
                parameters,
            }));
        }
        all.push(Declaration::View(vec![
            ViewHintLine::Map(self.bare(&x)?, self.bare(&y)?),
            ViewHintLine::Drawn(Rc::new(plan)),
        ]));
        Ok(all)
    }

    /// A text, without the unseen marks that follow some emoji.
    fn signs(&mut self) -> Result<String> {
        Ok(self.text()?.replace(['\u{fe0e}', '\u{fe0f}'], ""))
    }

    fn row(&mut self, first: Option<&Vec<char>>) -> Result<Vec<char>> {
        let span = self.peek().span;
        let row: Vec<char> = self.signs()?.chars().collect();
        match first.map(Vec::len) {
            _ if row.is_empty() => Err(Kind::Syntax.at(
                span,
                "This row is empty",
                "Give it a character for each cell.",
            )),
            Some(width) if width != row.len() => {
                let cause = format!("This row has {} cells, but the first has {width}", row.len());
                Err(Kind::Syntax.at(
                    span,
                    &cause,
                    "Make all the rows as long, each in its own quotes.",
                ))
            }
            _ => Ok(row),
        }
    }

    fn bare(&self, name: &Name) -> Result<Term> {
        self.term(
            TermKind::Apply(Application { name: name.clone(), args: vec![], span: name.span }),
            name.span,
        )
    }
}
