//! The members of a set, ready to go through.

use crate::number::Number;
use crate::theory::{List, Value};
use smallvec::SmallVec;
use std::rc::Rc;

/// The members of a finite set or a list. A range makes them as they are needed.
pub enum Members {
    Listed(SmallVec<[Value; 4]>),
    Shared(Rc<List>),
    Spaced { first: Number, step: Number, len: usize },
}

impl Members {
    pub fn len(&self) -> usize {
        match self {
            Members::Listed(values) => values.len(),
            Members::Shared(list) => list.members.len(),
            Members::Spaced { len, .. } => *len,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn get(&self, place: usize) -> Value {
        match self {
            Members::Listed(values) => values[place].clone(),
            Members::Shared(list) => list.members[place].clone(),
            Members::Spaced { first, step, .. } => {
                Value::Number(first + &(step * &Number::from(place)))
            }
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Value> {
        (0..self.len()).map(|place| self.get(place))
    }
}
