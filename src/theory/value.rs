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
    pub fn is_true(&self) -> bool {
        matches!(self, Value::Bool(true))
    }

    pub fn is_open(&self) -> bool {
        matches!(self, Value::Open)
    }

    /// The number, where type checking has shown that it is one.
    pub fn number(&self) -> &Number {
        match self {
            Value::Number(number) => number,
            _ => &Number::Small(0, 1),
        }
    }

    /// The language's `=`, under which an approximation can equal an exact number.
    pub fn equals(&self, other: &Value) -> bool {
        self.cmp(other).is_eq()
    }
}
