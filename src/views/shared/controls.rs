//! The controls for free play, made from a theory's actions.

use crate::run::CompiledScript;
use crate::theory::{AstNodeRef, Parameter, Program, ProgramKind, Sort, Theory, call};
use borsh::{BorshDeserialize, BorshSerialize};

const MOST_ACTIONS: usize = 40;
const MOST_PROCEDURES: usize = 20;

/// What an action is for, as its structure shows.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum ActionRole {
    /// The action changes the fluent on the axis by one given number, and has no hidden parameter.
    ExactMove,
    /// The action changes the fluent on the axis, with an outcome that the agent does not see.
    NoisyMove,
    /// The action only informs the agent, which sees one value.
    Sense,
    Other,
}

/// One parameter of a control.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Argument {
    pub name: String,
    /// Whether the agent cannot see the parameter, so that nature always picks it.
    pub hidden: bool,
    /// Whether nature can pick the parameter, because it has a set or is a Gaussian reading.
    pub natural: bool,
    /// The parameter's possible values. A number has none listed.
    pub choices: Vec<String>,
}

/// An action or a procedure that the student can run.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Control {
    pub name: String,
    pub role: ActionRole,
    pub arguments: Vec<Argument>,
    /// A value to offer for the control's one visible argument.
    pub suggestion: Option<String>,
}

impl Control {
    pub fn visible(&self) -> impl Iterator<Item = &Argument> {
        self.arguments.iter().filter(|argument| !argument.hidden)
    }

    /// The script statement that runs this control with `values` for its visible arguments. Nature
    /// picks those that are `None`.
    pub fn step(&self, values: &[Option<String>]) -> String {
        let mut values = values.iter();
        let mut open = Vec::new();
        let mut args = Vec::new();
        for Argument { name, hidden, .. } in &self.arguments {
            let value = if *hidden { None } else { values.next().cloned().flatten() };
            if value.is_none() {
                open.push(name.as_str());
            }
            args.push(value.unwrap_or_else(|| name.clone()));
        }

        let action = call(&self.name, &args);
        if open.is_empty() {
            format!("do {action}")
        } else {
            format!("do pi {}: {action}", open.join(", "))
        }
    }
}

/// The indices of the parameters of an action that the agent sees.
pub fn visible_places(theory: &Theory, action: usize) -> impl Iterator<Item = usize> {
    (0..theory.actions[action].parameters.len())
        .filter(move |place| !theory.is_hidden(action, *place))
}

/// Classifies the theory's action with index `number`. `axis` is the fluent along the chart.
pub fn role(theory: &Theory, number: usize, axis: Option<usize>) -> ActionRole {
    let action = &theory.actions[number];
    let [seen] = visible_places(theory, number).collect::<Vec<_>>()[..] else {
        return ActionRole::Other;
    };

    let is_reading = action.parameters[0].set.as_ref().is_some_and(|set| set.reads.fluents);
    let moves = axis.is_some_and(|axis| action.changes(axis));
    if moves && action.sorts[seen].values().is_empty() && !is_reading {
        return if action.parameters.len() > 1 {
            ActionRole::NoisyMove
        } else {
            ActionRole::ExactMove
        };
    }

    let only_informs = (action.effects.is_empty() || is_reading) && !action.drifts();
    if only_informs && action.oi.iter().all(|oi| oi.action == number) {
        ActionRole::Sense
    } else {
        ActionRole::Other
    }
}

/// One control for each action, and for each procedure that is more than one action.
pub fn controls(script: &CompiledScript, axis: Option<usize>) -> Vec<Control> {
    let theory = &script.theory;
    let procedures =
        || theory.procedures.iter().filter(|procedure| !is_one_action(&procedure.body));

    // An action that is only one outcome of a procedure is not the agent's to choose.
    let is_outcome = |number: usize| {
        let mut parts =
            procedures().flat_map(|procedure| AstNodeRef::Program(&procedure.body).descendants());
        let is_this_action = |part: AstNodeRef| match part.as_program() {
            Some(ProgramKind::Act { action, .. }) => *action == number,
            _ => false,
        };
        theory.actions[number].oi.iter().any(|oi| oi.action != number) && parts.any(is_this_action)
    };

    let control = |name: &String, role, parameters: &[Parameter], sorts: &[Sort]| {
        let argument = |(parameter, sort): (&Parameter, &Sort)| Argument {
            name: script.compiler.unused_name(&parameter.name),
            hidden: false,
            natural: parameter.set.is_some(),
            choices: theory.show_each(&sort.values()),
        };
        let arguments = parameters.iter().zip(sorts).map(argument).collect();
        Control { name: name.clone(), role, arguments, suggestion: None }
    };

    let mut controls = Vec::new();
    for (number, action) in theory.actions.iter().enumerate().take(MOST_ACTIONS) {
        if !is_outcome(number) {
            let mut action_control = control(
                &action.name,
                role(theory, number, axis),
                &action.parameters,
                &action.sorts,
            );
            for (place, argument) in action_control.arguments.iter_mut().enumerate() {
                argument.hidden = theory.is_hidden(number, place);
                argument.natural |= action.can_draw(place);
            }
            controls.push(action_control);
        }
    }
    for procedure in procedures().take(MOST_PROCEDURES) {
        controls.push(control(
            &procedure.name,
            ActionRole::Other,
            &procedure.parameters,
            &procedure.sorts,
        ));
    }
    controls
}

fn is_one_action(program: &Program) -> bool {
    match &*program.kind {
        ProgramKind::Act { .. } => true,
        ProgramKind::Pi(pi) => is_one_action(&pi.body),
        _ => false,
    }
}
