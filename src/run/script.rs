//! A scenario that is ready to run, with its script cut into steps.

use super::words::one_line;
use crate::syntax::{Diagnostic, Result, StageView};
use crate::theory::{
    AstNodeRef, CheckedScenario, CheckedScriptStatement, ScriptCompiler, StatementKind, Theory,
    TopLevelQuestion, ViewDirective, lints,
};
use itertools::Itertools;
use std::rc::Rc;

/// The offset given to text that is compiled apart from the scenario, such as a typed step or
/// question. A span at or past this offset does not point into the scenario's source.
pub const TYPED_TEXT_OFFSET: usize = 1 << 28;

/// The statements of one step: a `do` and what follows it. Step 0 has no `do`.
pub type StepStatements = Rc<[CheckedScriptStatement]>;

/// A compiled scenario, with its source and its statements split into steps.
pub struct CompiledScript {
    pub source: String,
    pub theory: Rc<Theory>,
    /// Compiles further steps and questions against the scenario's declarations.
    pub compiler: ScriptCompiler,
    pub steps: Vec<StepStatements>,
    /// The warnings that can be found without running the script.
    pub lints: Vec<Diagnostic>,
}

/// The top-level expressions and programs of the statements in `steps`.
pub fn parts<'a>(steps: impl IntoIterator<Item = &'a StepStatements>) -> Vec<AstNodeRef<'a>> {
    steps.into_iter().flat_map(|step| step.iter()).flat_map(CheckedScriptStatement::parts).collect()
}

impl CompiledScript {
    pub fn compile(source: &str) -> Result<CompiledScript> {
        let CheckedScenario { theory, script, compiler } = CheckedScenario::compile(source)?;
        let lints = lints(&theory, &script);

        let mut steps = Vec::new();
        let mut step = Vec::new();
        for statement in script {
            if matches!(statement.kind, StatementKind::Do { .. }) {
                steps.push(std::mem::take(&mut step).into());
            }
            step.push(statement);
        }
        steps.push(step.into());

        Ok(CompiledScript { source: source.to_owned(), theory, compiler, steps, lints })
    }

    /// The number of the script's last step.
    pub fn last(&self) -> usize {
        self.steps.len() - 1
    }

    /// Compiles a question that is not part of the scenario's source.
    pub fn question(&self, text: &str) -> Result<TopLevelQuestion> {
        self.compiler.question(text, TYPED_TEXT_OFFSET)
    }

    /// The text of the scenario's `ask` questions, up to and including `step`.
    pub fn asked(&self, step: usize) -> Vec<String> {
        let text = |(_, statement): (usize, &CheckedScriptStatement)| match &statement.kind {
            StatementKind::Ask { question, .. } => Some(one_line(question.span.text(&self.source))),
            _ => None,
        };
        self.until(step).filter_map(text).collect()
    }

    /// The label and the text of each `ask` that has a label.
    pub fn labelled_questions(&self) -> impl Iterator<Item = (&str, String)> {
        self.until(usize::MAX).filter_map(|(_, statement)| match &statement.kind {
            StatementKind::Ask { label: Some(label), question } => {
                Some((label.as_str(), one_line(question.span.text(&self.source))))
            }
            _ => None,
        })
    }

    /// The view that the script has put on the stage by this step, if it has chosen one.
    pub fn staged_view(&self, step: usize) -> Option<StageView> {
        let chosen = self.until(step).filter_map(|(_, statement)| match &statement.kind {
            StatementKind::ViewDirective(ViewDirective::Stage(view, _)) => Some(*view),
            StatementKind::ViewDirective(ViewDirective::BarsAt(_)) => Some(StageView::Bars),
            StatementKind::ViewDirective(ViewDirective::Particles { .. }) => {
                Some(StageView::Particles)
            }
            _ => None,
        });
        chosen.last()
    }

    /// The statements up to and including `step`, each with the number of its step.
    pub fn until(&self, step: usize) -> impl Iterator<Item = (usize, &CheckedScriptStatement)> {
        let steps = self.steps[..=step.min(self.last())].iter().enumerate();
        steps.flat_map(|(number, step)| step.iter().map(move |statement| (number, statement)))
    }

    /// The rest of the source, from the first statement after `step`.
    pub fn text_after(&self, step: usize) -> &str {
        let first = self.steps.iter().skip(step.saturating_add(1)).find_map(|all| all.first());
        first.map_or("", |statement| &self.source[statement.span.range().start..])
    }

    /// The text of steps 1 to `last` with only their `do` and `seed` statements, so that they can
    /// be taken in another scenario. A very long script gives no steps.
    pub fn bare_steps(&self, last: usize) -> Vec<String> {
        const MAX_STEPS: usize = 1000;
        let changes_state = |statement: &&CheckedScriptStatement| {
            matches!(statement.kind, StatementKind::Do { .. } | StatementKind::Seed(_))
        };
        let text = |step: &StepStatements| {
            let mut lines = step
                .iter()
                .filter(changes_state)
                .map(|statement| statement.span.text(&self.source));
            lines.join("\n")
        };
        let count = if self.steps.len() <= MAX_STEPS { last } else { 0 };
        self.steps[1..].iter().take(count).map(text).collect()
    }
}
