//! A scenario that is ready to run, with its script cut into steps.

use super::words::one_line;
use crate::syntax::{Diagnostic, Result, StageView};
use crate::theory::{
    ChildNode, Compiler, Question, Scenario, Statement, StatementKind, Theory, ViewDirective, lints,
};
use itertools::Itertools;
use std::rc::Rc;

/// Spans from here on lie in a step or a question that was typed, not in the scenario's text.
pub const ELSEWHERE: usize = 1 << 28;

/// The statements of one step: a `do` and what follows it. Step 0 has no `do`.
pub type StepStatements = Rc<[Statement]>;

pub struct Script {
    pub source: String,
    pub theory: Rc<Theory>,
    pub compiler: Compiler,
    pub steps: Vec<StepStatements>,
    /// The slips that show in the text alone.
    pub lints: Vec<Diagnostic>,
}

pub fn parts<'a>(steps: impl IntoIterator<Item = &'a StepStatements>) -> Vec<ChildNode<'a>> {
    steps.into_iter().flat_map(|step| step.iter()).flat_map(Statement::parts).collect()
}

impl Script {
    pub fn compile(source: &str) -> Result<Script> {
        let Scenario { theory, script, compiler } = Scenario::compile(source)?;
        let lints = lints(&theory, &script);
        let (mut steps, mut step) = (Vec::new(), Vec::new());
        for statement in script {
            if matches!(statement.kind, StatementKind::Do { .. }) {
                steps.push(std::mem::take(&mut step).into());
            }
            step.push(statement);
        }
        steps.push(step.into());
        Ok(Script { source: source.to_owned(), theory, compiler, steps, lints })
    }

    /// The number of its last step.
    pub fn last(&self) -> usize {
        self.steps.len() - 1
    }

    /// A question that is no part of the scenario's text.
    pub fn question(&self, text: &str) -> Result<Question> {
        self.compiler.question(text, ELSEWHERE)
    }

    /// The scenario's own `ask` questions, up to and including a step.
    pub fn asked(&self, step: usize) -> Vec<String> {
        let text = |(_, statement): (usize, &Statement)| match &statement.kind {
            StatementKind::Ask { question, .. } => Some(one_line(question.span.text(&self.source))),
            _ => None,
        };
        self.until(step).filter_map(text).collect()
    }

    /// The view that the script has put on the stage by this step, if it has chosen one.
    pub fn staged_view(&self, step: usize) -> Option<StageView> {
        let chosen = self.until(step).filter_map(|(_, statement)| match &statement.kind {
            StatementKind::Cue(ViewDirective::Stage(view, _)) => Some(*view),
            StatementKind::Cue(ViewDirective::Particles { .. }) => Some(StageView::Particles),
            _ => None,
        });
        chosen.last()
    }

    /// Its statements up to and including a step, each with its own step.
    pub fn until(&self, step: usize) -> impl Iterator<Item = (usize, &Statement)> {
        let steps = self.steps[..=step.min(self.last())].iter().enumerate();
        steps.flat_map(|(number, step)| step.iter().map(move |statement| (number, statement)))
    }

    /// The text from the first statement that comes after a step.
    pub fn text_after(&self, step: usize) -> &str {
        let first = self.steps.iter().skip(step.saturating_add(1)).find_map(|all| all.first());
        first.map_or("", |statement| &self.source[statement.span.range().start..])
    }

    /// Each step up to `last` as a piece of script that only changes the run, so that it can be
    /// taken in another scenario. There are none if the script is very long.
    pub fn bare_steps(&self, last: usize) -> Vec<String> {
        const LONGEST: usize = 1000;
        let acts = |statement: &&Statement| {
            matches!(statement.kind, StatementKind::Do { .. } | StatementKind::Seed(_))
        };
        let text = |step: &StepStatements| {
            let mut lines =
                step.iter().filter(acts).map(|statement| statement.span.text(&self.source));
            lines.join("\n")
        };
        let count = if self.steps.len() <= LONGEST { last } else { 0 };
        self.steps[1..].iter().take(count).map(text).collect()
    }
}
