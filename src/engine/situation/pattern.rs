//! An action with its arguments.

use crate::theory::{Theory, Value, call};

/// An action with its arguments, of which some may be left open.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ActionPattern {
    pub action: usize,
    pub args: Vec<Value>,
}

impl ActionPattern {
    pub fn new(action: usize, args: &[Value]) -> ActionPattern {
        ActionPattern { action, args: args.to_vec() }
    }

    pub fn is_open(&self) -> bool {
        self.args.contains(&Value::Open)
    }

    pub fn matches(&self, action: usize, args: &[Value]) -> bool {
        self.action == action
            && self.args.iter().zip(args).all(|(own, other)| own.is_open() || own == other)
    }

    /// Whether it matches every action that `other` does.
    pub fn covers(&self, other: &ActionPattern) -> bool {
        self.matches(other.action, &other.args)
    }

    /// Whether each open argument has a set to go through.
    pub fn can_be_listed(&self, theory: &Theory) -> bool {
        let parameters = &theory.actions[self.action].parameters;
        self.args.iter().zip(parameters).all(|(arg, each)| !arg.is_open() || each.set.is_some())
    }

    /// Opens the arguments on which `other`, of the same action, differs.
    pub fn widen(&mut self, other: &ActionPattern) {
        for (own, other) in self.args.iter_mut().zip(&other.args) {
            if own != other {
                *own = Value::Open;
            }
        }
    }

    pub fn show(&self, theory: &Theory) -> String {
        call(&theory.actions[self.action].name, &theory.show_each(&self.args))
    }
}
