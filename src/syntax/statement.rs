//! Parses a whole scenario: its declarations and its script.
//!
//! ```text
//! file        = declaration* command*
//! declaration = "title" text | "type" name "=" ("{" name,* "}" | set)
//!             | "const" name "=" (expression ["among" set] | "random" set)
//!             | "def" name parameters "=" expression | "proc" name parameters "=" program
//!             | "fluent" (name ["(" ([name "in"] set),* ")"]),+ "starts" ("in" set | expression)
//!             | ("initially" | "prior" | "actual" | "utility") expression | "map" map
//!             | "action" name parameters "{" clause* "}"
//!             | "gaussian" name,+ "mean" expression noise
//!             | "lesson" "{" lesson_line* "}" | "view" "{" hint* "}" | "words" "{" words* "}"
//! lesson_line = ("group" | "question" | "paper" | "try") text
//! hint        = ("axis" | "cells" | "split" | "doors" | "slippery" | "cliff") expression
//!             | "landmark" text expression | "walls" | "ring" | "spread"
//!             | "map" expression "," expression | "solid" name | "door" door
//! clause      = ("poss" | "likelihood" | "reward") expression
//!             | "oi" application ["when" expression]
//!             | "effect" application ":=" expression ("for" binding,+)* ["when" expression]
//!             | "drift" (name ":=" operand),+ [noise] | "observe" (operand "=" operand),+ noise
//! noise       = ("variance" | "covariance") expression
//! command     = "do" program ["observing" text] | ("show" | "expect" | "seed") expression
//!             | "ask" [text] expression | "note" [text] prose | "quiz" quiz | directive
//!             | "whatif" ["from" number] program
//! ```

use super::declared_names::DeclaredNames;
use super::decode::check_size;
use super::diagnostic::{Diagnostic, Kind, Result, suggestion};
use super::file::{
    ActionClause, Declaration, FluentArgumentDomain, GaussianEquation, LessonBlockLine,
    ParameterizedDefinition, ParsedFile, ScriptCommand, SpannedCommand, ViewBlockLine,
};
use super::lexer::{CLAUSES, Lexeme, STATEMENTS};
use super::parser::Parser;
use super::term::{ParsedTerm, ParsedTermKind, VariableBinder};

/// Parses a scenario, or more script for one that declares the `known` names.
/// Spans start at `offset`.
pub fn parse(source: &str, offset: usize, known: &DeclaredNames) -> Result<ParsedFile> {
    check_size(source.len())?;
    let mut parser = Parser::new(source, offset, known);
    let mut file = ParsedFile::default();
    while parser.peek().lexeme != Lexeme::End {
        let start = parser.peek().span;
        if let Some(command) = parser.command()? {
            file.script.push(SpannedCommand { command, span: parser.since(start) });
            continue;
        }

        if parser.take("fluent") {
            file.declarations.extend(parser.fluents()?);
        } else if parser.take("map") {
            file.declarations.extend(parser.map(start)?);
        } else {
            file.declarations.push(parser.declaration()?);
        }
        file.spans.resize(file.declarations.len(), parser.since(start));

        if let Some(first) = file.script.first() {
            let remedy = "Move it above the first statement of the script.";
            return Err(Kind::Syntax
                .at(start, "Declarations come before the script", remedy)
                .beside(first.span));
        }
    }
    Ok(file)
}

/// Parses one expression on its own, in a scenario that declares the `known` names. Spans start at
/// `offset`.
pub fn parse_query(source: &str, offset: usize, known: &DeclaredNames) -> Result<ParsedTerm> {
    check_size(source.len())?;
    Parser::new(source, offset, known).whole_expression()
}

impl Parser {
    /// Parses an expression, and requires that nothing follows it.
    pub fn whole_expression(&mut self) -> Result<ParsedTerm> {
        let term = self.expression()?;
        if self.peek().lexeme != Lexeme::End {
            return Err(self.unexpected(
                "the end of the question",
                "Join two parts with an operator such as 'and'.",
            ));
        }
        Ok(term)
    }

    /// The error for a token that is none of `keywords`. It suggests the nearest one, or lists them
    /// all.
    pub fn misspelt(&self, what: &str, keywords: &[&str]) -> Box<Diagnostic> {
        let remedy = match suggestion(&self.peek().text, keywords) {
            Some(keyword) if self.peek().lexeme == Lexeme::Word => {
                format!("Did you mean '{keyword}'?")
            }
            _ => format!("Start with one of: {}.", keywords.join(", ")),
        };
        self.unexpected(what, &remedy)
    }

    /// Parses a command of the script, if one comes next.
    fn command(&mut self) -> Result<Option<ScriptCommand>> {
        Ok(Some(if self.take("do") {
            let program = self.program()?;
            let observing = if self.take("observing") { Some(self.text()?) } else { None };
            ScriptCommand::Do { program, observing }
        } else if self.take("show") {
            ScriptCommand::Show(self.expression()?)
        } else if self.take("expect") {
            ScriptCommand::Expect(self.expression()?)
        } else if self.take("seed") {
            ScriptCommand::Seed(self.expression()?)
        } else if self.take("ask") {
            let label = self.sees_text().then(|| self.text()).transpose()?;
            ScriptCommand::Ask { label, question: self.expression()? }
        } else if self.take("note") {
            let heading =
                if self.ahead(1).lexeme == Lexeme::Text { self.text()? } else { String::new() };
            ScriptCommand::Note { heading, body: self.prose()? }
        } else if self.take("quiz") {
            ScriptCommand::Quiz(self.quiz()?)
        } else if self.take("whatif") {
            let from = self.ahead(1).text.parse().ok().filter(|_| self.take("from"));
            if from.is_some() {
                self.advance();
            }
            ScriptCommand::WhatIf { from, program: self.program()? }
        } else {
            return Ok(self.view_directive()?.map(ScriptCommand::ViewDirective));
        }))
    }

    fn declaration(&mut self) -> Result<Declaration> {
        Ok(if self.take("title") {
            Declaration::Title(self.text()?)
        } else if self.take("const") {
            self.constant()?
        } else if self.take("type") {
            self.type_declaration()?
        } else if self.take("def") {
            Declaration::Def(
                self.abbreviation("def near(x) = abs(x - position) <= 1", Parser::expression)?,
            )
        } else if self.take("proc") {
            Declaration::Proc(
                self.abbreviation("proc move(x) = pi y: advance(x, y)", Parser::program)?,
            )
        } else if self.take("initially") {
            Declaration::Initially(self.expression()?)
        } else if self.take("prior") {
            Declaration::Prior(self.expression()?)
        } else if self.take("actual") {
            Declaration::Actual(self.expression()?)
        } else if self.take("utility") {
            Declaration::Utility(self.expression()?)
        } else if self.take("action") {
            self.action()?
        } else if self.take("gaussian") {
            const EXAMPLE: &str = "gaussian x mean 0 variance 1";
            let mut names = vec![self.name(EXAMPLE)?];
            while self.take(",") {
                names.push(self.name(EXAMPLE)?);
            }
            self.expect("mean", EXAMPLE)?;
            Declaration::Gaussian { names, mean: self.expression()?, covariance: self.noise()? }
        } else if self.take("lesson") {
            Declaration::Lesson(self.block_of(Parser::lesson_line)?)
        } else if self.take("view") {
            Declaration::View(self.block_of(Parser::view_hint)?)
        } else if self.take("words") {
            Declaration::Words(self.block_of(Parser::words_lines)?.concat())
        } else {
            return Err(self.misspelt("a statement", &STATEMENTS));
        })
    }

    fn constant(&mut self) -> Result<Declaration> {
        let name = self.name("const c = 2")?;
        self.expect("=", "const c = 2")?;
        let random = self.take_keyword("random");
        let body = self.expression()?;
        let among = if !random && self.take("among") { Some(self.operand()?) } else { None };
        Ok(Declaration::Const {
            definition: ParameterizedDefinition { name, parameters: vec![], body },
            among,
            random,
        })
    }

    fn parameters(&mut self) -> Result<Vec<VariableBinder>> {
        if self.take("(") { self.list(")", Parser::binding) } else { Ok(vec![]) }
    }

    /// Parses `name(parameters) = body`.
    fn abbreviation<Body>(
        &mut self,
        example: &str,
        body: fn(&mut Parser) -> Result<Body>,
    ) -> Result<ParameterizedDefinition<Body>> {
        let name = self.name(example)?;
        let parameters = self.parameters()?;
        self.expect("=", example)?;
        Ok(ParameterizedDefinition { name, parameters, body: body(self)? })
    }

    fn type_declaration(&mut self) -> Result<Declaration> {
        const EXAMPLE: &str = "type Thing = {vase, glass}";
        let name = self.name(EXAMPLE)?;
        self.expect("=", EXAMPLE)?;

        let has_new_names = self.ahead(1).lexeme == Lexeme::Word || self.sees_at(1, "}");
        if has_new_names && self.take("{") {
            let members = self.list("}", |parser| parser.name(EXAMPLE))?;
            return Ok(Declaration::Type { name, members });
        }
        Ok(Declaration::Subset(ParameterizedDefinition {
            name,
            parameters: vec![],
            body: self.operand()?,
        }))
    }

    /// Parses what follows `fluent`, which gives one declaration for each name.
    fn fluents(&mut self) -> Result<Vec<Declaration>> {
        const EXAMPLE: &str = "fluent position starts in 8..12";
        let mut heads = Vec::new();
        while heads.is_empty() || self.take(",") {
            let name = self.name(EXAMPLE)?;
            let domains = if self.take("(") { self.list(")", Parser::domain)? } else { vec![] };
            heads.push((name, domains));
        }

        self.expect("starts", EXAMPLE)?;
        let size_before = self.tree_size();
        let starts = if self.take("in") {
            self.expression()?
        } else {
            let value = self.expression()?;
            let span = value.span;
            self.term(ParsedTermKind::Braces(vec![value]), span)?
        };

        // Each fluent after the first gets a copy of the starting values.
        let copied = (heads.len() - 1).saturating_mul(self.tree_size() - size_before);
        self.count_copy(copied, starts.span)?;

        let fluent =
            |(name, domains)| Declaration::Fluent { name, domains, starts: starts.clone() };
        Ok(heads.into_iter().map(fluent).collect())
    }

    fn domain(&mut self) -> Result<FluentArgumentDomain> {
        let name = self.sees_at(1, "in").then(|| self.name("lit(n in 1..6)")).transpose()?;
        if name.is_some() {
            self.advance();
        }
        Ok(FluentArgumentDomain { name, set: self.expression()? })
    }

    fn action(&mut self) -> Result<Declaration> {
        const EXAMPLE: &str = "action advance(x) { effect position := position + x }";
        let name = self.name(EXAMPLE)?;
        let parameters = self.parameters()?;
        let opening = self.peek().span;
        self.expect("{", EXAMPLE)?;

        let mut clauses = Vec::new();
        while !self.take("}") {
            if self.peek().lexeme == Lexeme::End || STATEMENTS.iter().any(|word| self.sees(word)) {
                self.close("}", opening)?;
            }
            clauses.push(self.clause()?);
            self.take(";");
        }
        Ok(Declaration::Action { name, parameters, clauses })
    }

    fn clause(&mut self) -> Result<ActionClause> {
        Ok(if self.take("poss") {
            ActionClause::Poss(self.expression()?)
        } else if self.take("likelihood") {
            ActionClause::Likelihood(self.expression()?)
        } else if self.take("reward") {
            ActionClause::Reward(self.expression()?)
        } else if self.take("oi") {
            ActionClause::Oi { other: self.application()?, when: self.when()? }
        } else if self.take("effect") {
            let target = self.application()?;
            self.expect(":=", "effect position := position + 1")?;
            let value = self.expression()?;
            let mut each = Vec::new();
            while self.take("for") || (!each.is_empty() && self.take(",")) {
                each.push(self.binding()?);
            }
            ActionClause::Effect { target, value, each, when: self.when()? }
        } else if self.take("drift") {
            let equations = self.equations(":=", "drift x := x + 1 variance 2")?;
            let noisy = self.sees("variance") || self.sees("covariance");
            ActionClause::Drift { equations, noise: if noisy { Some(self.noise()?) } else { None } }
        } else if self.take("observe") {
            ActionClause::Observe {
                equations: self.equations("=", "observe z = x variance 1")?,
                noise: self.noise()?,
            }
        } else {
            return Err(self.misspelt("a statement of the action", &CLAUSES));
        })
    }

    fn when(&mut self) -> Result<Option<ParsedTerm>> {
        self.take("when").then(|| self.expression()).transpose()
    }

    /// Parses one or more of `left sign right`, with commas between them.
    fn equations(&mut self, sign: &str, example: &str) -> Result<Vec<GaussianEquation>> {
        let mut equations = Vec::new();
        while equations.is_empty() || self.take(",") {
            let left = self.operand()?;
            self.expect(sign, example)?;
            let right = self.operand()?;
            equations.push(GaussianEquation { left, right });
        }
        Ok(equations)
    }

    /// Parses `variance` or `covariance`, and returns the expression after it.
    fn noise(&mut self) -> Result<ParsedTerm> {
        if !self.take("covariance") {
            self.expect("variance", "variance 1, or covariance [[1, 0], [0, 1]]")?;
        }
        self.expression()
    }

    /// Parses the braces of a `lesson`, a `view` or a `words` block, and each line between them.
    fn block_of<T>(&mut self, line: fn(&mut Parser) -> Result<T>) -> Result<Vec<T>> {
        self.expect("{", "view { axis position }")?;
        let mut lines = Vec::new();
        while !self.take("}") {
            lines.push(line(self)?);
        }
        Ok(lines)
    }

    /// Parses one line of a `lesson` block.
    fn lesson_line(&mut self) -> Result<LessonBlockLine> {
        const KEYS: [&str; 4] = ["group", "question", "paper", "try"];
        match KEYS.into_iter().find(|key| self.take(key)) {
            Some(key) => Ok(LessonBlockLine { keyword: key.into(), text: self.text()? }),
            None => Err(self.misspelt("a setting or '}'", &KEYS)),
        }
    }

    fn view_hint(&mut self) -> Result<ViewBlockLine> {
        Ok(if self.take("axis") {
            ViewBlockLine::Axis(self.expression()?)
        } else if self.take("cells") {
            ViewBlockLine::Cells(self.expression()?)
        } else if self.take("split") {
            ViewBlockLine::Split(self.expression()?)
        } else if self.take("doors") {
            ViewBlockLine::Doors(self.expression()?)
        } else if self.take("door") {
            ViewBlockLine::Door(Box::new(self.door()?))
        } else if self.take("slippery") {
            ViewBlockLine::Slippery(self.expression()?)
        } else if self.take("landmark") {
            ViewBlockLine::Landmark(self.text()?, self.expression()?)
        } else if self.take("cliff") {
            ViewBlockLine::Cliff(self.expression()?)
        } else if self.take("walls") {
            ViewBlockLine::Walls
        } else if self.take("map") {
            let x = self.expression()?;
            self.expect(",", "view { map x, y }")?;
            ViewBlockLine::Map(x, self.expression()?)
        } else if self.take("solid") {
            ViewBlockLine::Solid(self.name("view { solid wall }")?)
        } else if self.take("ring") {
            ViewBlockLine::Ring
        } else if self.take("spread") {
            ViewBlockLine::Spread
        } else {
            let keys = [
                "axis", "cells", "split", "doors", "slippery", "cliff", "landmark", "walls",
                "ring", "spread", "map", "solid", "door",
            ];
            return Err(self.misspelt("a setting or '}'", &keys));
        })
    }
}
