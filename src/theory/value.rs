//! The values that expressions take, and their sorts.

use crate::number::Number;
use rustc_hash::FxBuildHasher;
use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Value {
    Bool(bool),
    /// A member of a declared type, numbered across all types.
    Member(u32),
    Number(Number),
    List(Rc<List>),
    /// A value not chosen yet: `_` in a pattern, or a `pi` variable before its choice is made.
    Open,
}

/// A list of values. Its hash, size and exactness are worked out once, when it is made.
#[derive(Debug, PartialEq, Eq)]
pub struct List {
    hash: u64,
    size: usize,
    is_approximate: bool,
    pub members: Vec<Value>,
}

impl Hash for List {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash.hash(state);
    }
}

impl Ord for List {
    fn cmp(&self, other: &List) -> Ordering {
        self.members.cmp(&other.members)
    }
}

impl PartialOrd for List {
    fn partial_cmp(&self, other: &List) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Value {
    pub fn list(members: Vec<Value>) -> Value {
        Value::List(Rc::new(List {
            hash: FxBuildHasher.hash_one(&members),
            size: members.iter().map(Value::size).fold(1, usize::saturating_add),
            is_approximate: members.iter().any(Value::is_approximate),
            members,
        }))
    }

    /// The cost of comparing or storing the value. A small number, a truth value or a member costs
    /// 1.
    pub fn size(&self) -> usize {
        match self {
            Value::List(list) => list.size,
            Value::Number(number) => 1 + number.bits() / 256,
            _ => 1,
        }
    }

    /// A copy of the value, with every number in it marked as approximate.
    pub fn approximated(&self) -> Value {
        match self {
            Value::Number(number) => Value::Number(number.approximated()),
            Value::List(list) => {
                Value::list(list.members.iter().map(Value::approximated).collect())
            }
            other => other.clone(),
        }
    }

    pub fn as_list(&self) -> Option<&[Value]> {
        match self {
            Value::List(list) => Some(&list.members),
            _ => None,
        }
    }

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
        match self {
            Value::Number(number) => !number.is_exact(),
            Value::List(list) => list.is_approximate,
            _ => false,
        }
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
    List,
    /// Nothing in the scenario settles the sort.
    Unconstrained,
}

impl Sort {
    /// All the values of the sort, or none if they cannot be listed.
    pub fn values(&self) -> Vec<Value> {
        match self {
            Sort::Bool => vec![Value::Bool(true), Value::Bool(false)],
            Sort::Declared(members) => members.clone().map(Value::Member).collect(),
            Sort::Number | Sort::List | Sort::Unconstrained => vec![],
        }
    }
}
