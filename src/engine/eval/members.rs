//! The members of a set, ready to go through.

use crate::number::Number;
use crate::theory::{List, Value};
use smallvec::SmallVec;
use std::rc::Rc;

/// The members of a finite set or a list. A range makes them as they are needed.
pub enum SetMembers {
    Listed(SmallVec<[Value; 4]>),
    Shared(Rc<List>),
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
