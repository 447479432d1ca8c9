//! The controls for free play, made from a theory's actions.

use crate::run::Script;
use crate::theory::{ChildNode, Parameter, Program, ProgramKind, Sort, Theory, call};
use borsh::{BorshDeserialize, BorshSerialize};

const MOST_ACTIONS: usize = 40;
const MOST_PROCEDURES: usize = 20;

/// What an action is for, as its structure shows.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum ActionRole {
    /// It changes the fluent on the axis by one given number, and the agent sees it all.
    ExactMove,
    /// The same, with an outcome that the agent does not see.
    NoisyMove,
    /// It changes nothing, and the agent sees one value.
    Sense,
    Other,
}

/// One parameter of a control.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Argument {
    pub name: String,
    /// The agent cannot see it, so nature always picks it.
    pub hidden: bool,
    /// It has a set or is a Gaussian reading, so nature can pick it.
    pub natural: bool,
    /// Its values, or none for a number.
    pub choices: Vec<String>,
}

/// An action or a procedure that the student can run.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Control {
    pub name: String,
    pub role: ActionRole,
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

/// The parameters of an action that the agent sees.
pub fn visible_places(theory: &Theory, action: usize) -> impl Iterator<Item = usize> {
    (0..theory.actions[action].parameters.len())
        .filter(move |place| !theory.is_hidden(action, *place))
}

/// `axis` is the fluent along the chart.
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
pub fn controls(script: &Script, axis: Option<usize>) -> Vec<Control> {
    let theory = &script.theory;
    let procedures =
        || theory.procedures.iter().filter(|procedure| !is_one_action(&procedure.body));
    // An action that is only one outcome of a procedure is not the agent's to choose.
    let is_outcome = |number: usize| {
        let mut parts =
            procedures().flat_map(|procedure| ChildNode::Program(&procedure.body).descendants());
        let does_it = |part: ChildNode| match part.as_program() {
            Some(ProgramKind::Act { action, .. }) => *action == number,
            _ => false,
        };
        theory.actions[number].oi.iter().any(|oi| oi.action != number) && parts.any(does_it)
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
    let mut all = Vec::new();
    for (number, action) in theory.actions.iter().enumerate().take(MOST_ACTIONS) {
        if !is_outcome(number) {
            let mut own = control(
                &action.name,
                role(theory, number, axis),
                &action.parameters,
                &action.sorts,
            );
            for (place, argument) in own.arguments.iter_mut().enumerate() {
                argument.hidden = theory.is_hidden(number, place);
                argument.natural |= action.can_draw(place);
            }
            all.push(own);
        }
    }
    for procedure in procedures().take(MOST_PROCEDURES) {
        all.push(control(
            &procedure.name,
            ActionRole::Other,
            &procedure.parameters,
            &procedure.sorts,
        ));
    }
    all
}

fn is_one_action(program: &Program) -> bool {
    match &*program.kind {
        ProgramKind::Act { .. } => true,
        ProgramKind::Pi(pi) => is_one_action(&pi.body),
        _ => false,
    }
}
