//! Builds the plan for a scenario that has payoffs but declares no plan.

use super::script::{CompiledScript, TYPED_TEXT_OFFSET};
use crate::engine::Engine;
use crate::number::Number;
use crate::theory::{
    Action, AstNodeRef, Expr, Plan, Program, ProgramKind, StatementKind, Theory, Value, call,
};
use itertools::Itertools;
use std::rc::Rc;

const MAX_CHOICES: usize = 12;
/// The most combinations of arguments that are tried for one action.
const MAX_COMBINATIONS: usize = 200;

/// A plan whose choices are derived from the theory's actions. Its horizon is 1, for the caller to
/// replace.
pub struct DefaultPlan {
    pub plan: Rc<Plan>,
    /// The source text of each of the plan's choices.
    pub texts: Vec<String>,
}

/// Whether nature picks parameter `place` of action `number`, as with an outcome or a reading.
/// Otherwise the agent chooses it.
fn is_picked_by_nature(theory: &Theory, number: usize, place: usize) -> bool {
    let action = &theory.actions[number];
    let Some(set) = &action.parameters[place].set else { return false };

    let sets = action.parameters.iter().filter_map(|other| other.set.as_ref().map(AstNodeRef::Set));
    let has_consequences = action
        .effects
        .iter()
        .flat_map(|effect| effect.parts())
        .chain(sets)
        .any(|part| part.uses(place));
    let is_in_likelihood = action.likelihood.iter().any(|expr| AstNodeRef::Expr(expr).uses(place));
    theory.is_hidden(number, place) || set.reads.fluents || (is_in_likelihood && !has_consequences)
}

/// Lists the choices that one action offers, as program text: one for each combination of the
/// arguments that the agent picks. A number with no constant set of values is −1 or 1.
fn choices_of_action(script: &CompiledScript, engine: &Engine, number: usize) -> Vec<String> {
    let theory = &script.theory;
    let Action { name, parameters, sorts, poss, .. } = &theory.actions[number];
    let variable = |place: usize| script.compiler.unused_name(&parameters[place].name);

    let values = |place: usize| match (&parameters[place].set, sorts[place].values()) {
        _ if is_picked_by_nature(theory, number, place) => vec![Value::Open],
        (Some(set), _) if set.reads.nothing() && set.free.is_empty() => engine
            .constant_set(set, MAX_CHOICES)
            .map(|all| all.iter().collect())
            .unwrap_or_default(),
        (_, all) if all.is_empty() => [-1i64, 1].map(|by| Value::Number(Number::from(by))).into(),
        (_, all) => all,
    };

    let may_be_possible = |args: &Vec<Value>| {
        let is_fixed = |expr: &&Expr| {
            expr.reads.nothing() && expr.free.iter().all(|used| !args[*used].is_open())
        };
        !poss.iter().filter(is_fixed).any(|expr| {
            engine.constant_at(expr, args).is_ok_and(|holds| holds == Value::Bool(false))
        })
    };

    let text = |args: Vec<Value>| {
        let open = args.iter().positions(Value::is_open).map(variable).join(", ");
        let written = |(place, arg): (usize, &Value)| {
            if arg.is_open() { variable(place) } else { theory.show(arg) }
        };
        let action = call(name, &args.iter().enumerate().map(written).collect_vec());
        if open.is_empty() { action } else { format!("pi {open}: {action}") }
    };

    let all = (0..parameters.len()).map(values).multi_cartesian_product().take(MAX_COMBINATIONS);
    all.filter(may_be_possible).take(MAX_CHOICES).map(text).collect()
}

impl DefaultPlan {
    /// Collects the agent's choices, or returns `None` if there are none. An action that is only
    /// one outcome among others is offered through the procedures that perform it.
    pub fn new(script: &CompiledScript, engine: &Engine) -> Option<DefaultPlan> {
        let theory = &script.theory;
        let is_outcome =
            |number: usize| theory.actions[number].oi.iter().any(|oi| oi.action != number);
        let actions = (0..theory.actions.len()).filter(|number| !is_outcome(*number));

        let has_outcomes = |body: &Program| {
            let mut kinds =
                AstNodeRef::Program(body).descendants().filter_map(AstNodeRef::as_program);
            kinds.any(|kind| matches!(kind, ProgramKind::Act { action, .. } if is_outcome(*action)))
        };
        let noisy_procedures =
            theory.procedures.iter().filter(|procedure| has_outcomes(&procedure.body));
        let procedure_calls = noisy_procedures.flat_map(|procedure| {
            let values = procedure.sorts.iter().map(|sort| theory.show_each(&sort.values()));
            values.multi_cartesian_product().map(|args| call(&procedure.name, &args))
        });

        let compile = |text: String| {
            let mut statements =
                script.compiler.script(&format!("do {text}"), TYPED_TEXT_OFFSET).ok()?;
            match statements.pop()?.kind {
                StatementKind::Do { program, .. } => Some((text, program)),
                _ => None,
            }
        };
        let all = actions
            .flat_map(|number| choices_of_action(script, engine, number))
            .chain(procedure_calls);
        let (texts, choices): (Vec<_>, Vec<_>) = all.take(MAX_CHOICES).filter_map(compile).unzip();

        let horizon = script.question("1").ok()?.expr;
        (!texts.is_empty()).then(|| DefaultPlan {
            plan: Rc::new(Plan { horizon, discount: None, until: None, choices }),
            texts,
        })
    }
}
