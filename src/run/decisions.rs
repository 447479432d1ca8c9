//! A plan's choices in words, and which of them each step of a run has made.

use super::path::ScenarioRun;
use super::words::one_line;
use crate::engine::{ChoiceValues, Engine, PlanWithBindings};
use crate::syntax::{ActionPhraseKind, Result};
use crate::theory::{AstNodeRef, Expr, Program, ProgramKind, Value, call};

/// The default plan looks as far ahead as it can without having more branches than this.
const MOST_BRANCHES: usize = 3000;
const LONGEST_DEFAULT_HORIZON: usize = 8;

/// Matches the steps of a run to the choices of one plan.
pub struct StepToChoiceMatcher<'a> {
    pub run: &'a ScenarioRun,
    pub plan: PlanWithBindings,
    /// For each choice, what a button would call it.
    pub labels: Vec<String>,
    /// For each choice, the text of a program that makes it.
    pub programs: Vec<String>,
}

/// A step that made one of the plan's choices.
pub struct Decision {
    pub step: usize,
    pub choice: usize,
}

/// The decisions that have been made since a plan began.
#[derive(Default)]
pub struct DecisionHistory {
    pub made: Vec<Decision>,
    /// The last step that was none of the plan's choices. The plan began afresh after it.
    pub strayed: Option<usize>,
}

impl<'a> StepToChoiceMatcher<'a> {
    /// Finds decisions among the choices of `program`. Gives none unless that is a plan.
    pub fn new(run: &'a ScenarioRun, program: &Program) -> Result<Option<StepToChoiceMatcher<'a>>> {
        let Some(plan) = run.timeline.engine.bound_plan(program)? else { return Ok(None) };

        // Outside its procedure, a choice has to be given the parameters that it uses.
        let text_of = |choice: &Program| {
            let mut text = String::new();
            for &variable in choice.free.iter() {
                let value = run.script.theory.show(&plan.variables[variable]);
                text += &format!("pi {} in {{{value}}}: ", plan.names[variable]);
            }
            text + &one_line(choice.span.text(&run.script.source))
        };
        let programs = plan.plan.choices.iter().map(text_of).collect();
        Ok(Some(StepToChoiceMatcher::with_labels(run, plan, programs)))
    }

    /// Finds decisions among all that the scenario's actions let the agent choose. Gives none if
    /// there is nothing to choose.
    pub fn with_default_plan(run: &'a ScenarioRun) -> Result<Option<StepToChoiceMatcher<'a>>> {
        let Some(default) = run.default_plan() else { return Ok(None) };
        let mut plan = PlanWithBindings {
            plan: default.plan.clone(),
            variables: vec![],
            names: vec![],
            horizon: 1,
        };

        let belief = run.timeline.snapshot(0)?.belief;
        let mut branches = 0;
        for choice in 0..default.texts.len() {
            let outcomes = run.timeline.engine.choice_outcomes(&plan, choice, &belief)?;
            branches += outcomes.map_or(1, |outcomes| outcomes.outcomes.len());
        }
        let affordable = MOST_BRANCHES.ilog(branches.max(2)) as usize;
        plan.horizon = affordable.clamp(1, LONGEST_DEFAULT_HORIZON);
        Ok(Some(StepToChoiceMatcher::with_labels(run, plan, default.texts.clone())))
    }

    fn with_labels(
        run: &'a ScenarioRun,
        plan: PlanWithBindings,
        programs: Vec<String>,
    ) -> StepToChoiceMatcher<'a> {
        let label_or_text = |(choice, text): (&Program, &String)| {
            label(&run.timeline.engine, choice, &plan.variables).unwrap_or_else(|| text.clone())
        };
        let labels = plan.plan.choices.iter().zip(&programs).map(label_or_text).collect();
        StepToChoiceMatcher { run, plan, labels, programs }
    }

    /// What each choice is worth at `step`, when `made` decisions have already been used up.
    pub fn values_at(&self, step: usize, made: usize) -> Result<ChoiceValues> {
        let belief = self.run.timeline.snapshot(step)?.belief;
        let left = self.plan.horizon.saturating_sub(made);
        self.run.timeline.engine.value_choices(&self.plan, left, &belief)
    }

    /// The decisions that the steps after `start`, up to and including `last`, have made.
    ///
    /// A step that failed is passed over, and so is one that is no choice and does no action.
    pub fn history(&self, start: usize, last: usize) -> Result<DecisionHistory> {
        let mut history = DecisionHistory::default();
        for step in start + 1..=last {
            let taken = &self.run.timeline.steps[step];
            let has_decisions_left = history.made.len() < self.plan.horizon;
            match self.choice_at(step)?.filter(|_| has_decisions_left) {
                _ if taken.failure.is_some() => {}
                Some(choice) => history.made.push(Decision { step, choice }),
                None if taken.occurrences.is_empty() => {}
                None => history = DecisionHistory { made: vec![], strayed: Some(step) },
            }
        }
        Ok(history)
    }

    /// The choice that a step made. It must be able to give what was observed, and the choice that
    /// has the step's own text is tried first.
    fn choice_at(&self, step: usize) -> Result<Option<usize>> {
        let timeline = &self.run.timeline;
        let taken = &timeline.steps[step];
        let text = match self.run.own_text(step) {
            Some(typed) => typed.trim_start_matches("do "),
            None => taken.span().text(&self.run.script.source),
        };
        let with_same_text = self.programs.iter().position(|program| *program == one_line(text));
        let others = (0..self.programs.len()).filter(|_| !taken.occurrences.is_empty());

        let belief = timeline.snapshot(step - 1)?.belief;
        let observed = || taken.occurrences.iter().map(|occurrence| &occurrence.observed);
        for choice in with_same_text.into_iter().chain(others) {
            let outcomes = timeline.engine.choice_outcomes(&self.plan, choice, &belief)?;
            if outcomes.is_some_and(|outcomes| {
                outcomes.outcomes.iter().any(|outcome| outcome.observed.iter().eq(observed()))
            }) {
                return Ok(Some(choice));
            }
        }
        Ok(None)
    }
}

/// The label of a choice that does just one action or procedure, tests aside.
fn label(engine: &Engine, choice: &Program, variables: &[Value]) -> Option<String> {
    let theory = &engine.model().theory;
    let (name, args) = match &*choice.kind {
        ProgramKind::Act { action, args } => (&theory.actions[*action].name, args),
        ProgramKind::Call { procedure, args } => (&theory.procedures[*procedure].name, args),
        ProgramKind::Pi(pi) => return label(engine, &pi.body, variables),
        ProgramKind::Sequence(parts) => {
            let mut actions =
                parts.iter().filter(|part| !matches!(*part.kind, ProgramKind::Test(_)));
            let only = actions.next().filter(|_| actions.next().is_none())?;
            return label(engine, only, variables);
        }
        _ => return None,
    };

    // An argument is shown only if it is fixed before the choice is made.
    let value = |arg: &Expr| {
        let is_fixed = arg.reads.nothing()
            && !AstNodeRef::Expr(arg).mentions(|variable| variable >= variables.len());
        if is_fixed {
            engine.constant_at(arg, variables).unwrap_or(Value::Open)
        } else {
            Value::Open
        }
    };
    let values: Vec<Value> = args.iter().map(value).collect();
    let fixed: Vec<String> =
        values.iter().filter(|value| !value.is_open()).map(|value| theory.spoken(value)).collect();
    theory
        .spoken_action(name, &values, ActionPhraseKind::Button)
        .filter(|words| !words.is_empty())
        .or_else(|| Some(call(&name.replace('_', " "), &fixed)))
}
