//! The controls for free play, made from a theory's actions.

use crate::engine::Deed;
use crate::syntax::Binder;
use crate::theory::{Expr, Op, Parameter, Theory, Value, call};
use borsh::{BorshDeserialize, BorshSerialize};

#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Role {
    /// It changes the fluent on the axis by one given number, and the agent sees it all.
    ExactMove,
    /// The same, with an outcome that the agent does not see.
    NoisyMove,
    /// It changes nothing, and the agent sees one value.
    Sense,
    Other,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Argument {
    pub name: String,
    /// The agent cannot see it, so nature always picks it.
    pub hidden: bool,
    /// It has a set, so nature can pick it.
    pub natural: bool,
    /// Its values, or none for a number.
    pub choices: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Control {
    pub name: String,
    pub role: Role,
    pub arguments: Vec<Argument>,
    /// A value to offer for its one visible argument.
    pub suggestion: Option<String>,
}

impl Control {
    pub fn visible(&self) -> impl Iterator<Item = &Argument> {
        self.arguments.iter().filter(|argument| !argument.hidden)
    }

    /// The step for these values of the visible arguments. Nature picks those that are `None`.
    pub fn step(&self, values: &[Option<String>]) -> String {
        let (mut values, mut open, mut args) = (values.iter(), Vec::new(), Vec::new());
        for argument in &self.arguments {
            let value = if argument.hidden { None } else { values.next().cloned().flatten() };
            open.extend(value.is_none().then_some(argument.name.as_str()));
            args.push(value.unwrap_or_else(|| argument.name.clone()));
        }
        let chooses =
            if open.is_empty() { String::new() } else { format!("pi {}: ", open.join(", ")) };
        format!("do {chooses}{}", call(&self.name, &args))
    }
}

fn arguments(
    theory: &Theory,
    name: &str,
    parameters: &[Parameter],
    hidden: &dyn Fn(usize) -> bool,
) -> Vec<Argument> {
    let argument = |(place, (parameter, choices)): (usize, (&Parameter, Vec<Value>))| Argument {
        name: theory.unused_name(&parameter.name),
        hidden: hidden(place),
        natural: parameter.set.is_some(),
        choices: choices.iter().map(|choice| theory.show(choice)).collect(),
    };
    parameters.iter().zip(theory.parameter_choices(name)).enumerate().map(argument).collect()
}

/// The control for one primitive action. `axis` is the fluent along the chart.
pub(super) fn for_action(theory: &Theory, action: usize, axis: Option<usize>) -> Control {
    let own = &theory.actions[action];
    let arguments =
        arguments(theory, &own.name, &own.parameters, &|place| theory.is_hidden(action, place));
    let mut control =
        Control { name: own.name.clone(), role: Role::Other, arguments, suggestion: None };
    let drifts = own.linear.iter().any(|clause| !clause.observes);
    let moves =
        own.effects.iter().any(|effect| Some(&effect.target.op) == axis.map(Op::Fluent).as_ref());
    let is_reading = own
        .parameters
        .first()
        .is_some_and(|first| first.set.as_ref().is_some_and(|set| set.reads.fluents));
    control.role = match &control.visible().collect::<Vec<_>>()[..] {
        [one] if moves && one.choices.is_empty() && !is_reading => {
            [Role::ExactMove, Role::NoisyMove][usize::from(control.arguments.len() > 1)]
        }
        [_] if (own.effects.is_empty() || is_reading)
            && !drifts
            && own.oi.iter().all(|oi| oi.action == action) =>
        {
            Role::Sense
        }
        _ => Role::Other,
    };
    control
}

/// One control for each action, and for each procedure that is more than one action.
pub(super) fn all(theory: &Theory, axis: Option<usize>) -> Vec<Control> {
    fn is_one_action(body: &Expr) -> bool {
        matches!(body.op, Op::Act(_))
            || (matches!(body.op, Op::Bind(Binder::Pi, ..)) && is_one_action(&body.args[1]))
    }
    let programs: Vec<_> =
        theory.procs.iter().filter(|procedure| !is_one_action(&procedure.body)).collect();
    // An action that is only one outcome of a procedure is not the agent's to choose.
    let is_outcome = |action: usize| {
        theory.actions[action].oi.iter().any(|oi| oi.action != action)
            && programs
                .iter()
                .any(|procedure| procedure.body.any(&mut |part| part.op == Op::Act(action)))
    };
    let mut controls: Vec<Control> = (0..theory.actions.len().min(40))
        .filter(|action| !is_outcome(*action))
        .map(|action| for_action(theory, action, axis))
        .collect();
    controls.extend(programs.iter().take(20).map(|procedure| Control {
        name: procedure.name.clone(),
        role: Role::Other,
        arguments: arguments(theory, &procedure.name, &procedure.parameters, &|_| false),
        suggestion: None,
    }));
    controls
}

/// A step as a label and a heading: `noisy +1`, `a noisy move of +1`.
pub(super) fn describe(
    theory: &Theory,
    deeds: &[Deed],
    axis: Option<usize>,
) -> Option<(String, String)> {
    let (label, heading) = describe_one(theory, deeds.first()?, axis)?;
    match deeds.len() {
        1 => Some((label, heading)),
        times if deeds.iter().all(|deed| deed.observed == deeds[0].observed) => {
            Some((format!("{times} × {label}"), format!("{heading}, {times} times")))
        }
        ..=4 => {
            let labels: Vec<String> = deeds
                .iter()
                .map(|deed| Some(describe_one(theory, deed, axis)?.0))
                .collect::<Option<_>>()?;
            Some((labels.join(", "), labels.join(", then ")))
        }
        _ => None,
    }
}

fn describe_one(theory: &Theory, deed: &Deed, axis: Option<usize>) -> Option<(String, String)> {
    let done = deed
        .done
        .first()
        .filter(|done| deed.observed.0.iter().all(|other| other.action == done.action))?;
    let control = for_action(theory, done.action, axis);
    let seen: Vec<&Value> = done
        .args
        .iter()
        .zip(&control.arguments)
        .filter(|(_, argument)| !argument.hidden)
        .map(|(value, _)| value)
        .collect();
    let shown: Vec<String> =
        seen.iter().map(|value| theory.show(value).replace(['-'], "−")).collect();
    let name = control.name.replace(['_'], " ");
    let signed =
        || format!("{}{}", if seen[0].number().is_positive() { "+" } else { "" }, shown[0]);
    Some(match control.role {
        Role::ExactMove => {
            (format!("exact {}", signed()), format!("an exact move of {}", signed()))
        }
        Role::NoisyMove => (format!("noisy {}", signed()), format!("a noisy move of {}", signed())),
        Role::Sense if matches!(name.as_str(), "sense" | "sense position") => {
            (format!("sense {}", shown[0]), format!("the sensor read {}", shown[0]))
        }
        Role::Sense => (format!("{name} {}", shown[0]), format!("{name} gave {}", shown[0])),
        Role::Other => (call(&name, &shown), call(&name, &shown)),
    })
}
