//! Parses a `map` declaration, which draws a floor plan as rows of characters.
//!
//! ```text
//! map = name "," name "{" (text | name text)* "}"
//! ```
//!
//! A map is shorthand for two fluents that start anywhere on it, a `def` for each line of its
//! legend, and a `view` block.

use super::diagnostic::{Kind, Result, Span};
use super::file::{
    Declaration, MapDeclaration, MapLegendLine, ParameterizedDefinition, ViewBlockLine,
};
use super::lexer::Lexeme;
use super::parser::Parser;
use super::term::{
    MapCellMask, Name, NameWithArguments, ParsedTerm, ParsedTermKind, VariableBinder,
};
use crate::number::Number;
use std::rc::Rc;

const EXAMPLE: &str = "map x, y { \"####\" \"#.D#\" \"####\"  wall \"#\"  door \"D\" }";
/// The most lines in a legend. Each line holds a flag for every cell of the map.
const MOST_LEGEND_LINES: usize = 50;

impl Parser {
    /// Parses what follows `map`, and returns the declarations that the map stands for.
    pub fn map(&mut self, start: Span) -> Result<Vec<Declaration>> {
        let x = self.name(EXAMPLE)?;
        self.expect(",", EXAMPLE)?;
        let y = self.name(EXAMPLE)?;
        self.expect("{", EXAMPLE)?;

        let mut floor_plan = MapDeclaration::default();
        let mut names = Vec::new();
        while !self.take("}") {
            if self.sees_text() {
                let row = self.row(floor_plan.rows.first())?;
                floor_plan.rows.push(row);
            } else if self.peek().lexeme == Lexeme::Word && names.len() < MOST_LEGEND_LINES {
                let name = self.name(EXAMPLE)?;
                let characters = self.map_characters()?;
                floor_plan.legend.push(MapLegendLine { name: name.text.clone(), characters });
                names.push(name);
            } else {
                return Err(self.expected_error(
                    &format!("a row, one of at most {MOST_LEGEND_LINES} names, or '}}'"),
                    EXAMPLE,
                ));
            }
        }

        let Some(width) = floor_plan.rows.first().map(Vec::len) else {
            return Err(Kind::Syntax.at(
                self.since(start),
                "This map has no rows",
                &format!("Write it like this: {EXAMPLE}"),
            ));
        };

        let mut declarations = Vec::new();
        for (name, cells) in [(&x, width), (&y, floor_plan.rows.len())] {
            let end = |cell: usize| self.term(ParsedTermKind::Number(Number::from(cell)), start);
            let starts = self.term(
                ParsedTermKind::Range { first: end(0)?, last: end(cells - 1)?, step: None },
                start,
            )?;
            declarations.push(Declaration::Fluent { name: name.clone(), domains: vec![], starts });
        }

        for (name, MapLegendLine { characters, .. }) in names.into_iter().zip(&floor_plan.legend) {
            let cells =
                floor_plan.rows.iter().flatten().map(|cell| characters.contains(*cell)).collect();
            let kind = ParsedTermKind::OnMap {
                cells: Rc::new(MapCellMask { width, cells }),
                x: self.name_as_term(&x)?,
                y: self.name_as_term(&y)?,
            };
            let parameters =
                [&x, &y].map(|name| VariableBinder { name: name.clone(), set: None }).into();
            declarations.push(Declaration::Def(ParameterizedDefinition {
                body: self.term(kind, name.span)?,
                name,
                parameters,
            }));
        }

        declarations.push(Declaration::View(vec![
            ViewBlockLine::Map(self.name_as_term(&x)?, self.name_as_term(&y)?),
            ViewBlockLine::Drawn(Rc::new(floor_plan)),
        ]));
        Ok(declarations)
    }

    /// Parses a quoted text, and drops the invisible variation selectors that follow some emoji.
    fn map_characters(&mut self) -> Result<String> {
        Ok(self.text()?.replace(['\u{fe0e}', '\u{fe0f}'], ""))
    }

    /// Parses one row, which must be as long as the `first`.
    fn row(&mut self, first: Option<&Vec<char>>) -> Result<Vec<char>> {
        let span = self.peek().span;
        let row: Vec<char> = self.map_characters()?.chars().collect();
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

    /// The term that is just `name`.
    fn name_as_term(&self, name: &Name) -> Result<ParsedTerm> {
        self.term(
            ParsedTermKind::Apply(NameWithArguments {
                name: name.clone(),
                args: vec![],
                span: name.span,
            }),
            name.span,
        )
    }
}
