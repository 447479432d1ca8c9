//! Compiles a scenario's text to a theory and its script, and compiles further steps and questions
//! against that theory.

use super::check::{self, SymbolTable};
use super::child_node::AstNodeRef;
use super::declarations::Theory;
use super::domain_sources::PiDomainResolver;
use super::question::TopLevelQuestion;
use super::script::CheckedScriptStatement;
use crate::syntax::{self, DeclaredNames, Kind, Namespace, Result, Span, SpannedCommand};
use std::rc::Rc;

/// A whole scenario, checked.
pub struct CheckedScenario {
    pub theory: Rc<Theory>,
    pub script: Vec<CheckedScriptStatement>,
    pub compiler: ScriptCompiler,
}

/// Compiles more script and questions, using the names that one theory declares.
pub struct ScriptCompiler {
    theory: Rc<Theory>,
    names: SymbolTable,
    declared_names: DeclaredNames,
}

impl CheckedScenario {
    /// Parses and checks a whole scenario.
    pub fn compile(source: &str) -> Result<CheckedScenario> {
        let file = syntax::parse(source, 0, &DeclaredNames::default())?;
        let (theory, names) = check::theory(&file.declarations)?;

        let mut sources = PiDomainResolver::new(&theory);
        theory.parts().into_iter().try_for_each(|part| sources.check(part))?;

        let theory = Rc::new(theory);
        let compiler = ScriptCompiler {
            theory: theory.clone(),
            declared_names: names.declared_names(),
            names,
        };
        let script = compiler.check(&file.script)?;
        Ok(CheckedScenario { theory, script, compiler })
    }
}

impl ScriptCompiler {
    /// Compiles more script, which may declare nothing. Spans start at `offset`.
    pub fn script(&self, text: &str, offset: usize) -> Result<Vec<CheckedScriptStatement>> {
        let file = syntax::parse(text, offset, &self.declared_names)?;
        if !file.declarations.is_empty() {
            let remedy = "Put declarations in the scenario.";
            let start = Span::new(offset, offset);
            return Err(Kind::Syntax.at(start, "A step cannot declare anything", remedy));
        }
        self.check(&file.script)
    }

    /// Compiles one question. Spans start at `offset`.
    pub fn question(&self, text: &str, offset: usize) -> Result<TopLevelQuestion> {
        let term = syntax::parse_query(text, offset, &self.declared_names)?;
        let question = check::Checker::within(&self.names).question(&term)?;
        PiDomainResolver::new(&self.theory).check(AstNodeRef::Expr(&question.expr))?;
        Ok(question)
    }

    /// Whether the scenario gives this name to a value.
    pub fn declares(&self, name: &str) -> bool {
        self.declared_names.contains(Namespace::Value, name)
    }

    /// Returns `wanted`, with as many underscores after it as keep it from hiding a declared value.
    pub fn unused_name(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.declares(&name) {
            name.push('_');
        }
        name
    }

    fn check(&self, commands: &[SpannedCommand]) -> Result<Vec<CheckedScriptStatement>> {
        let mut checker = check::Checker::within(&self.names);
        let mut sources = PiDomainResolver::new(&self.theory);

        let check = |SpannedCommand { command, span }: &SpannedCommand| {
            let statement = CheckedScriptStatement { kind: checker.command(command)?, span: *span };
            statement.parts().into_iter().try_for_each(|part| sources.check(part))?;
            Ok(statement)
        };
        commands.iter().map(check).collect()
    }
}
