//! The evaluated members of a set, ready to iterate over.

use crate::number::Number;
use crate::theory::{List, Value};
use smallvec::SmallVec;
use std::rc::Rc;

/// The members of a finite set or a list.
pub enum SetMembers {
    /// Values that were evaluated one by one.
    Listed(SmallVec<[Value; 4]>),
    /// The members of a list value, without a copy.
    Shared(Rc<List>),
    /// A range, whose members are computed as they are needed.
    Spaced { first: Number, step: Number, len: usize },
}

impl SetMembers {
    pub fn len(&self) -> usize {
        match self {
            SetMembers::Listed(values) => values.len(),
            SetMembers::Shared(list) => list.members.len(),
            SetMembers::Spaced { len, .. } => *len,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn get(&self, place: usize) -> Value {
        match self {
            SetMembers::Listed(values) => values[place].clone(),
            SetMembers::Shared(list) => list.members[place].clone(),
            SetMembers::Spaced { first, step, .. } => {
                Value::Number(first + &(step * &Number::from(place)))
            }
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Value> {
        (0..self.len()).map(|place| self.get(place))
    }
}
