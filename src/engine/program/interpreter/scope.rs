//! The variables of a running program, some of which may have no value yet.

use crate::engine::eval::{SetMembers, extended};
use crate::number::Number;
use crate::syntax::Result;
use crate::theory::{ChildNode, Expr, Value};
use itertools::Itertools;
use smallvec::SmallVec;
use std::rc::Rc;

/// A `pi` variable with no set, until an execution first needs it. It keeps its number as it is
/// passed to procedures. Later ones have higher numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnboundVariable(usize);

impl UnboundVariable {
    pub fn next(self) -> UnboundVariable {
        UnboundVariable(self.0 + 1)
    }
}

/// How the values lie that a `pi` chooses among. A Gaussian reading stands for the cell around it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum ValueSpacing {
    Even(Number),
    Uneven,
    /// It has not met a set with two members yet.
    Awaited,
}

impl ValueSpacing {
    pub fn of(members: &SetMembers) -> ValueSpacing {
        if let SetMembers::Spaced { step, .. } = members {
            return ValueSpacing::Even(step.abs());
        }
        let numbers = Value::numbers(&members.iter().collect::<Vec<_>>()).unwrap_or_default();
        match numbers.array_windows().map(|[low, high]| high - low).all_equal_value() {
            Ok(gap) => ValueSpacing::Even(gap),
            Err(Some(_)) => ValueSpacing::Uneven,
            Err(None) => ValueSpacing::Awaited,
        }
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Scope {
    /// Those of holes are open.
    pub values: Rc<[Value]>,
    /// Each with its variable, in the order of the variables.
    holes: SmallVec<[(usize, UnboundVariable); 2]>,
    /// The variables that a `pi` chooses, in a theory with Gaussian readings.
    spacings: Vec<(usize, ValueSpacing)>,
}

impl Scope {
    pub fn new(values: &[Value]) -> Scope {
        Scope { values: values.into(), ..Scope::default() }
    }

    /// The variables before `variable`, and then that one with this value.
    pub fn with(&self, variable: usize, value: Value) -> Scope {
        let holes = self.holes.iter().copied().filter(|(own, _)| *own < variable).collect();
        let spacings = self.spacings.iter().filter(|(own, _)| *own < variable).cloned().collect();
        Scope { values: extended(&self.values, variable, value)[..].into(), holes, spacings }
    }

    pub fn with_hole(&self, variable: usize, hole: UnboundVariable) -> Scope {
        let mut scope = self.with(variable, Value::Open);
        scope.holes.push((variable, hole));
        scope
    }

    pub fn spaced(mut self, variable: usize, spacing: Option<ValueSpacing>) -> Scope {
        self.spacings.retain(|(own, _)| *own != variable);
        self.spacings.extend(spacing.map(|spacing| (variable, spacing)));
        self
    }

    /// How the values lie that an expression is chosen from, if it is chosen.
    pub fn spacing_of(&self, expr: &Expr) -> Option<ValueSpacing> {
        let (variable, spacing) = self.spacings.iter().find(|(own, _)| expr.free.contains(own))?;
        Some(if expr.is_variable(*variable) { spacing.clone() } else { ValueSpacing::Uneven })
    }

    /// Gives the variables that await a parameter's set the spacing of that.
    pub fn settle_spacings(
        &mut self,
        of: impl Fn(usize, &[Value]) -> Result<Option<ValueSpacing>>,
    ) -> Result<()> {
        for (variable, spacing) in &mut self.spacings {
            if *spacing == ValueSpacing::Awaited
                && let Some(own) = of(*variable, &self.values)?
            {
                *spacing = own;
            }
        }
        Ok(())
    }

    pub fn holes(&self) -> impl Iterator<Item = (usize, UnboundVariable)> {
        self.holes.iter().copied()
    }

    /// Its highest hole, or with none a number below all holes.
    pub fn newest(&self) -> UnboundVariable {
        self.holes().map(|(_, hole)| hole).max().unwrap_or_default()
    }

    /// A hole without whose value the part cannot be read.
    pub fn needed_by<'a>(&self, part: impl Into<ChildNode<'a>>) -> Option<UnboundVariable> {
        let part = part.into();
        self.holes().find(|(variable, _)| part.uses(*variable)).map(|(_, hole)| hole)
    }

    pub fn filled(&self, hole: UnboundVariable, value: &Value) -> Scope {
        let (mut values, mut holes) = (self.values.to_vec(), self.holes.clone());
        for (variable, _) in self.holes().filter(|(_, own)| *own == hole) {
            values[variable] = value.clone();
        }
        holes.retain(|(_, own)| *own != hole);
        Scope { values: values.into(), holes, spacings: self.spacings.clone() }
    }
}
