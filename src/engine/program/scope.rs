//! The variables of a running program, some of which may have no value yet.

use crate::engine::eval::extended;
use crate::theory::{Part, Value};
use smallvec::SmallVec;
use std::rc::Rc;

/// A `pi` variable with no set, until an execution first needs it. It keeps its number as it is
/// passed to procedures. Later ones have higher numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Hole(usize);

impl Hole {
    pub fn next(self) -> Hole {
        Hole(self.0 + 1)
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Scope {
    /// Those of holes are open.
    pub values: Rc<[Value]>,
    /// Each with its variable, in the order of the variables.
    holes: SmallVec<[(usize, Hole); 2]>,
}

impl Scope {
    pub fn new(values: &[Value]) -> Scope {
        Scope { values: values.into(), holes: SmallVec::new() }
    }

    /// The variables before `variable`, and then that one with this value.
    pub fn with(&self, variable: usize, value: Value) -> Scope {
        let holes = self.holes.iter().copied().filter(|(own, _)| *own < variable).collect();
        Scope { values: extended(&self.values, variable, value)[..].into(), holes }
    }

    pub fn with_hole(&self, variable: usize, hole: Hole) -> Scope {
        let mut scope = self.with(variable, Value::Open);
        scope.holes.push((variable, hole));
        scope
    }

    pub fn holes(&self) -> impl Iterator<Item = (usize, Hole)> {
        self.holes.iter().copied()
    }

    /// Its highest hole, or with none a number below all holes.
    pub fn newest(&self) -> Hole {
        self.holes().map(|(_, hole)| hole).max().unwrap_or_default()
    }

    /// A hole without whose value the part cannot be read.
    pub fn needed_by<'a>(&self, part: impl Into<Part<'a>>) -> Option<Hole> {
        let part = part.into();
        self.holes().find(|(variable, _)| part.uses(*variable)).map(|(_, hole)| hole)
    }

    pub fn filled(&self, hole: Hole, value: &Value) -> Scope {
        let (mut values, mut holes) = (self.values.to_vec(), self.holes.clone());
        for (variable, _) in self.holes().filter(|(_, own)| *own == hole) {
            values[variable] = value.clone();
        }
        holes.retain(|(_, own)| *own != hole);
        Scope { values: values.into(), holes }
    }
}
