//! From text to a theory and its script, and then to further steps and questions.

use super::check::{self, Names};
use super::declarations::Theory;
use super::part::ChildNode;
use super::pi::DomainSources;
use super::question::Question;
use super::script::Statement;
use crate::syntax::{self, DeclaredNames, Kind, Namespace, Result, ScriptCommand, Span};
use std::rc::Rc;

/// A whole scenario, checked.
pub struct Scenario {
    pub theory: Rc<Theory>,
    pub script: Vec<Statement>,
    pub compiler: Compiler,
}

/// Reads more text in the terms of one theory.
pub struct Compiler {
    theory: Rc<Theory>,
    names: Names,
    declared_names: DeclaredNames,
}

impl Scenario {
    pub fn compile(source: &str) -> Result<Scenario> {
        let file = syntax::parse(source, 0, &DeclaredNames::default())?;
        let (theory, names) = check::theory(&file.declarations)?;
        let mut sources = DomainSources::new(&theory);
        theory.parts().into_iter().try_for_each(|part| sources.check(part))?;
        let theory = Rc::new(theory);
        let compiler =
            Compiler { theory: theory.clone(), declared_names: names.declared_names(), names };
        Ok(Scenario { theory, script: compiler.check(&file.script)?, compiler })
    }
}

impl Compiler {
    /// More script. Spans start at `offset`.
    pub fn script(&self, text: &str, offset: usize) -> Result<Vec<Statement>> {
        let file = syntax::parse(text, offset, &self.declared_names)?;
        if !file.declarations.is_empty() {
            let remedy = "Put declarations in the scenario.";
            let start = Span::new(offset, offset);
            return Err(Kind::Syntax.at(start, "A step cannot declare anything", remedy));
        }
        self.check(&file.script)
    }

    /// One question. Spans start at `offset`.
    pub fn question(&self, text: &str, offset: usize) -> Result<Question> {
        let term = syntax::parse_query(text, offset, &self.declared_names)?;
        let question = check::Checker::within(&self.names).question(&term)?;
        DomainSources::new(&self.theory).check(ChildNode::Expr(&question.expr))?;
        Ok(question)
    }

    /// Whether the scenario gives this name to a value.
    pub fn declares(&self, name: &str) -> bool {
        self.declared_names.contains(Namespace::Value, name)
    }

    /// A variable name like `wanted` that hides nothing.
    pub fn unused_name(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.declares(&name) {
            name.push('_');
        }
        name
    }

    fn check(&self, commands: &[(ScriptCommand, Span)]) -> Result<Vec<Statement>> {
        let (mut checker, mut sources) =
            (check::Checker::within(&self.names), DomainSources::new(&self.theory));
        let check = |(command, span): &(ScriptCommand, Span)| {
            let statement = Statement { kind: checker.command(command)?, span: *span };
            statement.parts().into_iter().try_for_each(|part| sources.check(part))?;
            Ok(statement)
        };
        commands.iter().map(check).collect()
    }
}
