//! What an expression can be worth.

use crate::number::Number;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Value {
    Bool(bool),
    /// A member of a declared type, numbered across all types.
    Member(u32),
    Number(Number),
    /// Not chosen yet: `_` in a pattern, or a `pi` variable before its turn.
    Open,
}

impl Value {
    pub fn is_open(&self) -> bool {
        matches!(self, Value::Open)
    }

    pub fn as_number(&self) -> Option<&Number> {
        match self {
            Value::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The numbers, if all the values are numbers.
    pub fn numbers(values: &[Value]) -> Option<Vec<Number>> {
        values.iter().map(|value| value.as_number().cloned()).collect()
    }

    pub fn is_approximate(&self) -> bool {
        matches!(self, Value::Number(Number::Approximate(_)))
    }

    /// The language's `=`, under which an approximation can equal an exact number.
    pub fn equals(&self, other: &Value) -> bool {
        self.cmp(other).is_eq()
    }
}

/// The kind of value that a fluent or a parameter takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sort {
    Number,
    Bool,
    /// A declared type, by the numbers of its members.
    Declared(std::ops::Range<u32>),
    /// Nothing in the scenario says.
    Unconstrained,
}

impl Sort {
    /// All its values, or none if they cannot be listed.
    pub fn values(&self) -> Vec<Value> {
        match self {
            Sort::Bool => vec![Value::Bool(true), Value::Bool(false)],
            Sort::Declared(members) => members.clone().map(Value::Member).collect(),
            Sort::Number | Sort::Unconstrained => vec![],
        }
    }
}
