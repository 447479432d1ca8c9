//! Patterns that stand for one ground action, or for a family of them.

use crate::theory::{Theory, Value, call};

/// An action with its arguments. An *open* argument (`Value::Open`) matches any value.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ActionPattern {
    /// The action's index in the theory.
    pub action: usize,
    pub args: Vec<Value>,
}

impl ActionPattern {
    pub fn new(action: usize, args: &[Value]) -> ActionPattern {
        ActionPattern { action, args: args.to_vec() }
    }

    /// Whether any argument is open.
    pub fn is_open(&self) -> bool {
        self.args.contains(&Value::Open)
    }

    pub fn matches(&self, action: usize, args: &[Value]) -> bool {
        self.action == action
            && self.args.iter().zip(args).all(|(arg, other)| arg.is_open() || arg == other)
    }

    /// Whether this pattern matches every action that `other` matches.
    pub fn covers(&self, other: &ActionPattern) -> bool {
        self.matches(other.action, &other.args)
    }

    /// Whether the matching actions can be enumerated, because each open argument has a set.
    pub fn can_be_listed(&self, theory: &Theory) -> bool {
        let parameters = &theory.actions[self.action].parameters;
        self.args
            .iter()
            .zip(parameters)
            .all(|(arg, parameter)| !arg.is_open() || parameter.set.is_some())
    }

    /// Opens the arguments on which `other` differs. Both patterns must be of the same action.
    pub fn widen(&mut self, other: &ActionPattern) {
        for (arg, other) in self.args.iter_mut().zip(&other.args) {
            if arg != other {
                *arg = Value::Open;
            }
        }
    }

    pub fn show(&self, theory: &Theory) -> String {
        call(&theory.actions[self.action].name, &theory.show_each(&self.args))
    }
}
