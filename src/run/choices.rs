//! What an agent can choose among, in a scenario that has payoffs and names no plan.

use super::script::{ELSEWHERE, Script};
use crate::engine::Engine;
use crate::number::Number;
use crate::theory::{
    Action, ChildNode, Expr, Plan, Program, ProgramKind, StatementKind, Theory, Value, call,
};
use itertools::Itertools;
use std::rc::Rc;

const MOST_CHOICES: usize = 12;
const MOST_TRIED: usize = 200;

/// A plan over the usual choices, with the text of each. Whoever uses it gives it a horizon.
pub struct DefaultPlan {
    pub plan: Rc<Plan>,
    pub texts: Vec<String>,
}

/// Whether a parameter is an outcome or a reading, rather than the agent's to choose.
fn is_natural(theory: &Theory, number: usize, place: usize) -> bool {
    let action = &theory.actions[number];
    let Some(set) = &action.parameters[place].set else { return false };
    let sets = action.parameters.iter().filter_map(|other| other.set.as_ref().map(ChildNode::Set));
    let steers = action
        .effects
        .iter()
        .flat_map(|effect| effect.parts())
        .chain(sets)
        .any(|part| part.uses(place));
    let is_weighed = action.likelihood.iter().any(|own| ChildNode::Expr(own).uses(place));
    theory.is_hidden(number, place) || set.reads.fluents || (is_weighed && !steers)
}

/// An action with each value of what the agent chooses. A number with no set is −1 or 1.
fn of_action(script: &Script, engine: &Engine, number: usize) -> Vec<String> {
    let theory = &script.theory;
    let Action { name, parameters, sorts, poss, .. } = &theory.actions[number];
    let variable = |place: usize| script.compiler.unused_name(&parameters[place].name);
    let values = |place: usize| match (&parameters[place].set, sorts[place].values()) {
        _ if is_natural(theory, number, place) => vec![Value::Open],
        (Some(set), _) if set.reads.nothing() && set.free.is_empty() => engine
            .constant_set(set, MOST_CHOICES)
            .map(|all| all.iter().collect())
            .unwrap_or_default(),
        (_, all) if all.is_empty() => [-1i64, 1].map(|by| Value::Number(Number::from(by))).into(),
        (_, all) => all,
    };
    let may_be_possible = |args: &Vec<Value>| {
        let is_fixed =
            |own: &&Expr| own.reads.nothing() && own.free.iter().all(|used| !args[*used].is_open());
        !poss
            .iter()
            .filter(is_fixed)
            .any(|own| engine.constant_at(own, args).is_ok_and(|holds| holds == Value::Bool(false)))
    };
    let text = |args: Vec<Value>| {
        let open = args.iter().positions(Value::is_open).map(variable).join(", ");
        let written = |(place, arg): (usize, &Value)| {
            if arg.is_open() { variable(place) } else { theory.show(arg) }
        };
        let action = call(name, &args.iter().enumerate().map(written).collect_vec());
        if open.is_empty() { action } else { format!("pi {open}: {action}") }
    };
    let all = (0..parameters.len()).map(values).multi_cartesian_product().take(MOST_TRIED);
    all.filter(may_be_possible).take(MOST_CHOICES).map(text).collect()
}

impl DefaultPlan {
    /// An action that is only one outcome among others is chosen by way of its procedure.
    pub fn new(script: &Script, engine: &Engine) -> Option<DefaultPlan> {
        let theory = &script.theory;
        let is_outcome =
            |number: usize| theory.actions[number].oi.iter().any(|oi| oi.action != number);
        let actions = (0..theory.actions.len()).filter(|number| !is_outcome(*number));
        let has_outcomes = |body: &Program| {
            let mut kinds =
                ChildNode::Program(body).descendants().filter_map(ChildNode::as_program);
            kinds.any(|kind| matches!(kind, ProgramKind::Act { action, .. } if is_outcome(*action)))
        };
        let procedures =
            theory.procedures.iter().filter(|own| has_outcomes(&own.body)).flat_map(|own| {
                let all = own
                    .sorts
                    .iter()
                    .map(|sort| theory.show_each(&sort.values()))
                    .multi_cartesian_product();
                all.map(|args| call(&own.name, &args))
            });
        let compiled = |text: String| match script
            .compiler
            .script(&format!("do {text}"), ELSEWHERE)
            .ok()?
            .pop()?
            .kind
        {
            StatementKind::Do { program, .. } => Some((text, program)),
            _ => None,
        };
        let all = actions.flat_map(|number| of_action(script, engine, number)).chain(procedures);
        let (texts, choices): (Vec<_>, Vec<_>) =
            all.take(MOST_CHOICES).filter_map(compiled).unzip();
        let horizon = script.question("1").ok()?.expr;
        (!texts.is_empty()).then(|| DefaultPlan {
            plan: Rc::new(Plan { horizon, discount: None, until: None, choices }),
            texts,
        })
    }
}
