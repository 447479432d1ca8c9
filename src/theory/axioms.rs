//! Writes a theory's axioms as the paper would state them.

use super::action::{Action, Effect, Oi};
use super::declarations::{Theory, ValueOrSetDef, call};
use super::notation::FormulaWriter;
use super::notation::Precedence::{Conjunction, Implication, Loose, Operand};
use super::teaching::AxiomId;
use super::tree::{ExprKind, Parameter};
use super::value::{Sort, Value};
use borsh::{BorshDeserialize, BorshSerialize};
use rustc_hash::FxHashSet;

/// One sentence of a theory, in the paper's notation.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Axiom {
    pub heading: String,
    /// The sentence. Any lines after the first continue it.
    pub formula: String,
    /// Whether one of the actions in question needs the axiom.
    pub used: bool,
}

/// The successor-state axiom of K, which is the same in every theory.
const K_AXIOM: &str = "Poss(a, s) ⊃ K(s″, do(a, s)) ≡\n\
     ∃a′, s′. s″ = do(a′, s′) ∧ K(s′, s) ∧ Oi(a, a′, s) ∧ Poss(a′, s′)";

/// The successor-state axiom of p, which is the same in every theory.
const P_AXIOM: &str = "p(do(a′, s′), do(a, s)) =\n\
     if K(do(a′, s′), do(a, s)) then p(s′, s) × ℓ(a′, s′) else 0";

/// Lists a theory's axioms in order: Poss, Oi and ℓ for each action, the successor-state axioms of
/// the fluents, K and p, and the abbreviations.
pub fn axiom_ids(theory: &Theory) -> Vec<AxiomId> {
    let of_actions = [AxiomId::Poss, AxiomId::Oi, AxiomId::Likelihood].into_iter();
    (of_actions.flat_map(|id| (0..theory.actions.len()).map(id)))
        .chain((0..theory.fluents.len()).map(AxiomId::Effect))
        .chain([AxiomId::K, AxiomId::P])
        .chain((0..theory.definitions.len()).map(AxiomId::Abbreviation))
        .collect()
}

/// Writes one axiom, on one or more lines. A fluent's successor-state axiom is derived from the
/// effects on it. [`AxiomId::Frame`] is a table, so its formula is empty.
pub fn formula(theory: &Theory, id: AxiomId) -> String {
    match id {
        AxiomId::Poss(action) => poss(theory, action),
        AxiomId::Oi(action) => indistinguishable(theory, action),
        AxiomId::Likelihood(action) => likelihood(theory, action),
        AxiomId::Effect(fluent) => successor_state(theory, fluent),
        AxiomId::K => K_AXIOM.into(),
        AxiomId::Frame => String::new(),
        AxiomId::P => P_AXIOM.into(),
        AxiomId::Abbreviation(number) => abbreviation(theory, &theory.definitions[number]),
    }
}

/// Returns a test of whether the actions in `done` need an axiom.
pub fn is_used(theory: &Theory, done: &[usize]) -> impl Fn(AxiomId) -> bool {
    let actions = || done.iter().map(|action| &theory.actions[*action]);
    let called: FxHashSet<usize> = (theory.reachable(actions().flat_map(Action::clauses)))
        .filter_map(|part| part.callee().map(|(number, _)| number))
        .collect();
    move |id| match id {
        AxiomId::Poss(action) | AxiomId::Oi(action) | AxiomId::Likelihood(action) => {
            done.contains(&action)
        }
        AxiomId::Effect(fluent) => {
            done.iter().any(|action| theory.actions[*action].changes(fluent))
        }
        AxiomId::K | AxiomId::P | AxiomId::Frame => !done.is_empty(),
        AxiomId::Abbreviation(number) => called.contains(&number),
    }
}

/// Writes all of a theory's axioms, and marks those that the actions in `done` need.
pub fn axioms(theory: &Theory, done: &[usize]) -> Vec<Axiom> {
    let is_used = is_used(theory, done);
    let axiom = |id| {
        let heading = match id {
            AxiomId::Poss(_) => "Poss",
            AxiomId::Oi(_) => "Oi",
            AxiomId::Likelihood(_) => "ℓ",
            AxiomId::Effect(_) | AxiomId::Frame => "Successor states",
            AxiomId::K | AxiomId::P => "K and p",
            AxiomId::Abbreviation(_) => "Abbreviations",
        };
        Axiom { heading: heading.into(), formula: formula(theory, id), used: is_used(id) }
    };
    axiom_ids(theory).into_iter().map(axiom).collect()
}

/// Returns a writer for an action's clauses, and the text of the action applied to its parameters.
fn writer_for<'a>(theory: &'a Theory, action: &Action) -> (FormulaWriter<'a>, String) {
    let names: Vec<String> = action.parameters.iter().map(|each| each.name.clone()).collect();
    let term = call(&action.name, &names);
    (FormulaWriter { theory, names }, term)
}

/// Writes `∃x, y. body`, or just the body if there are no variables.
fn exists(variables: &[String], body: &str) -> String {
    if variables.is_empty() { body.into() } else { format!("∃{}. {body}", variables.join(", ")) }
}

/// Writes `x ∈ SET` for each of `variables` that has a set. They are numbered from `first`.
pub(super) fn memberships(
    writer: &mut FormulaWriter,
    variables: &[Parameter],
    first: usize,
) -> Vec<String> {
    let membership = |(number, variable): (usize, &Parameter)| {
        let set = writer.write(variable.set.as_ref()?, Operand);
        Some(format!("{} ∈ {set}", writer.names[number]))
    };
    (first..).zip(variables).filter_map(membership).collect()
}

fn poss(theory: &Theory, action: usize) -> String {
    let action = &theory.actions[action];
    let (mut writer, term) = writer_for(theory, action);
    let mut parts = memberships(&mut writer, &action.parameters, 0);
    parts.extend(action.poss.iter().map(|poss| writer.write(poss, Conjunction)));
    let condition = if parts.is_empty() { "true".into() } else { parts.join(" ∧ ") };
    format!("Poss({term}, s) ≡ {condition}")
}

fn likelihood(theory: &Theory, action: usize) -> String {
    let action = &theory.actions[action];
    let (mut writer, term) = writer_for(theory, action);
    let value = action.likelihood.as_ref().map_or("1".into(), |expr| writer.write(expr, Loose));
    format!("ℓ({term}, s) = {value}")
}

fn indistinguishable(theory: &Theory, number: usize) -> String {
    let action = &theory.actions[number];
    let (_, term) = writer_for(theory, action);
    let covers_itself = |oi: &Oi| {
        oi.action == number
            && oi.when.is_none()
            && oi.patterns.iter().enumerate().all(|(place, pattern)| {
                pattern.as_ref().is_none_or(|pattern| pattern.is_variable(place))
            })
    };

    let itself = (!action.oi.iter().any(covers_itself)).then(|| format!("a′ = {term}"));
    let others = action.oi.iter().map(|oi| oi_case(writer_for(theory, action).0, oi));
    let cases: Vec<String> = itself.into_iter().chain(others).collect();
    format!("Oi({term}, a′, s) ≡ {}", cases.join("\n∨ "))
}

/// Writes the condition under which `a′` matches one `oi` clause.
fn oi_case(mut writer: FormulaWriter, oi: &Oi) -> String {
    let other = &writer.theory.actions[oi.action];
    let mut quantified = Vec::new();
    let mut args = Vec::new();
    for (place, pattern) in oi.patterns.iter().enumerate() {
        if let Some(pattern) = pattern {
            args.push(writer.write(pattern, Loose));
            continue;
        }
        let name = match oi.captures.iter().find(|capture| capture.place == place) {
            Some(capture) => capture.name.clone(),
            None => format!("{}′", other.parameters[place].name),
        };
        quantified.push(name.clone());
        args.push(name);
    }

    writer.names.extend(oi.captures.iter().map(|capture| capture.name.clone()));
    let mut parts = vec![format!("a′ = {}", call(&other.name, &args))];
    parts.extend(oi.when.as_ref().map(|when| writer.write(when, Conjunction)));
    exists(&quantified, &parts.join(" ∧ "))
}

/// One way in which a fluent can change.
struct SuccessorStateAxiomCase {
    condition: String,
    value: String,
    /// The new value, if it is the literal `true` or `false`.
    truth: Option<bool>,
}

/// Writes the condition under which `effect` applies to its fluent with the arguments `variables`,
/// and the value that it then gives.
fn fluent_change(
    theory: &Theory,
    action: &Action,
    effect: &Effect,
    variables: &[String],
) -> SuccessorStateAxiomCase {
    let (mut writer, _) = writer_for(theory, action);
    let arity = action.parameters.len();
    writer.names.extend(effect.each.iter().map(|variable| variable.name.clone()));

    // An argument that is a bare variable is renamed to the fluent's variable in that place.
    // Any other argument gives an equation.
    let mut bound = writer.names.clone();
    let mut equations = Vec::new();
    for (arg, variable) in effect.target.args.iter().zip(variables) {
        match *arg.kind {
            ExprKind::Variable(number) if bound.contains(&writer.names[number]) => {
                bound.retain(|name| *name != writer.names[number]);
                writer.names[number].clone_from(variable);
            }
            _ => equations.push((variable, arg)),
        }
    }

    let mut parts = vec![format!("a = {}", call(&action.name, &writer.names[..arity]))];
    for (variable, arg) in equations {
        parts.push(format!("{variable} = {}", writer.write(arg, Operand)));
    }
    parts.extend(memberships(&mut writer, &effect.each, arity));
    parts.extend(effect.when.as_ref().map(|when| writer.write(when, Conjunction)));

    SuccessorStateAxiomCase {
        condition: exists(&bound, &parts.join(" ∧ ")),
        value: writer.write(&effect.value, Implication),
        truth: match *effect.value.kind {
            ExprKind::Value(Value::Bool(truth)) => Some(truth),
            _ => None,
        },
    }
}

/// Writes a fluent's successor-state axiom: as an equivalence if it is a true-or-false fluent whose
/// effects are all literals, and otherwise as an equation by cases.
fn successor_state(theory: &Theory, number: usize) -> String {
    let fluent = &theory.fluents[number];
    let variable = |place| if place == 1 { "u".into() } else { format!("u{place}") };
    let variables: Vec<String> = (1..=fluent.domains.len()).map(variable).collect();
    let at = |situation: &str| call(&fluent.name, &[&variables[..], &[situation.into()]].concat());

    let mut changes = Vec::new();
    for action in &theory.actions {
        let effects = action.effects.iter().filter(|effect| effect.target.fluent == number);
        changes.extend(effects.map(|effect| fluent_change(theory, action, effect, &variables)));
    }

    let after = at("do(a, s)");
    let before = at("s");
    if fluent.sort == Sort::Bool && changes.iter().all(|change| change.truth.is_some()) {
        let giving = |truth| changes.iter().filter(move |change| change.truth == Some(truth));
        let made_true: String =
            giving(true).map(|case| format!("({})\n∨ ", case.condition)).collect();
        let not_made_false: String =
            giving(false).map(|case| format!(" ∧ ¬({})", case.condition)).collect();
        return format!("Poss(a, s) ⊃ {after} ≡\n{made_true}{before}{not_made_false}");
    }

    let case = |SuccessorStateAxiomCase { condition, value, .. }| {
        format!("if {condition} then {value}\nelse ")
    };
    let cases: String = changes.into_iter().map(case).collect();
    format!("Poss(a, s) ⊃ {after} =\n{cases}{before}")
}

fn abbreviation(theory: &Theory, definition: &ValueOrSetDef) -> String {
    let (name, parameters) = match definition {
        ValueOrSetDef::Value(def) => (&def.name, &def.parameters),
        ValueOrSetDef::Set(def) | ValueOrSetDef::Random(def) => (&def.name, &def.parameters),
    };
    let mut args = parameters.clone();
    if !definition.body().reads().nothing() {
        args.push("s".into());
    }

    let body = FormulaWriter { theory, names: parameters.clone() }.write(definition.body(), Loose);
    format!("{} ≐ {body}", call(name, &args))
}
