//! Holds the variables of a running program, some of which may have no value yet.

use crate::engine::eval::{SetMembers, extended};
use crate::number::Number;
use crate::syntax::Result;
use crate::theory::{AstNodeRef, Expr, Value};
use itertools::Itertools;
use smallvec::SmallVec;
use std::rc::Rc;

/// Identifies a `pi` variable with no set, until an execution gives it a value.
///
/// The variable keeps this number when it is passed to a procedure. Newer variables have higher
/// numbers, and the default is below them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnboundVariableId(usize);

impl UnboundVariableId {
    pub fn next(self) -> UnboundVariableId {
        UnboundVariableId(self.0 + 1)
    }
}

/// How the values that a `pi` chooses among are spaced. A Gaussian reading stands for the cell
/// around it, and the spacing is the width of that cell.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum PiDomainSpacing {
    /// Neighbouring values are this far apart.
    Even(Number),
    Uneven,
    /// The variable has not yet met a set of two or more numbers.
    Unknown,
}

impl PiDomainSpacing {
    pub fn of(members: &SetMembers) -> PiDomainSpacing {
        if let SetMembers::Spaced { step, .. } = members {
            return PiDomainSpacing::Even(step.abs());
        }
        let numbers = Value::numbers(&members.iter().collect::<Vec<_>>()).unwrap_or_default();
        match numbers.array_windows().map(|[low, high]| high - low).all_equal_value() {
            Ok(gap) => PiDomainSpacing::Even(gap),
            Err(Some(_)) => PiDomainSpacing::Uneven,
            Err(None) => PiDomainSpacing::Unknown,
        }
    }
}

/// A variable of a scope that has no value yet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct UnboundScopeVariable {
    variable: usize,
    unbound: UnboundVariableId,
}

/// The spacing of the values that a `pi` may choose for one variable of a scope.
#[derive(Clone, PartialEq, Eq, Hash)]
struct PiVariableSpacing {
    variable: usize,
    spacing: PiDomainSpacing,
}

/// The variables that one frame can see, by their index.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Scope {
    /// The value of each variable. That of an unbound variable is [`Value::Open`].
    pub values: Rc<[Value]>,
    /// The unbound variables, in order of their index.
    unbound: SmallVec<[UnboundScopeVariable; 2]>,
    /// The spacings, which are kept only in a theory with Gaussian readings.
    spacings: Vec<PiVariableSpacing>,
}

impl Scope {
    pub fn new(values: &[Value]) -> Scope {
        Scope { values: values.into(), ..Scope::default() }
    }

    /// Returns a scope with the variables before `variable`, and then `variable` set to `value`.
    pub fn with(&self, variable: usize, value: Value) -> Scope {
        let unbound = self.unbound.iter().filter(|entry| entry.variable < variable);
        let spacings = self.spacings.iter().filter(|entry| entry.variable < variable);
        Scope {
            values: extended(&self.values, variable, value)[..].into(),
            unbound: unbound.copied().collect(),
            spacings: spacings.cloned().collect(),
        }
    }

    /// Returns a scope with the variables before `variable`, and then `variable` with no value.
    pub fn with_unbound(&self, variable: usize, unbound: UnboundVariableId) -> Scope {
        let mut scope = self.with(variable, Value::Open);
        scope.unbound.push(UnboundScopeVariable { variable, unbound });
        scope
    }

    /// Sets the spacing of `variable`, or clears it if `spacing` is `None`.
    pub fn with_spacing(mut self, variable: usize, spacing: Option<PiDomainSpacing>) -> Scope {
        self.spacings.retain(|entry| entry.variable != variable);
        self.spacings.extend(spacing.map(|spacing| PiVariableSpacing { variable, spacing }));
        self
    }

    /// Returns the spacing of the values of `expr`, or `None` if it uses no variable that a `pi`
    /// chooses. Anything that is computed from such a variable counts as unevenly spaced.
    pub fn spacing_of(&self, expr: &Expr) -> Option<PiDomainSpacing> {
        let PiVariableSpacing { variable, spacing } =
            self.spacings.iter().find(|entry| expr.free.contains(&entry.variable))?;
        Some(if expr.is_variable(*variable) { spacing.clone() } else { PiDomainSpacing::Uneven })
    }

    /// Gives each variable of unknown spacing the spacing of its parameter's set, if it has one.
    /// `spacing_of_set` is given the variable's index and the values of the scope.
    pub fn settle_spacings(
        &mut self,
        spacing_of_set: impl Fn(usize, &[Value]) -> Result<Option<PiDomainSpacing>>,
    ) -> Result<()> {
        for PiVariableSpacing { variable, spacing } in &mut self.spacings {
            if *spacing == PiDomainSpacing::Unknown
                && let Some(found) = spacing_of_set(*variable, &self.values)?
            {
                *spacing = found;
            }
        }
        Ok(())
    }

    /// Returns the index and the identity of each unbound variable, in order of the index.
    pub fn unbound_variables(&self) -> impl Iterator<Item = (usize, UnboundVariableId)> {
        self.unbound.iter().map(|entry| (entry.variable, entry.unbound))
    }

    /// Returns the newest unbound variable, or the default if there is none.
    pub fn newest(&self) -> UnboundVariableId {
        self.unbound.iter().map(|entry| entry.unbound).max().unwrap_or_default()
    }

    /// Returns the first unbound variable that `part` uses.
    pub fn needed_by<'a>(&self, part: impl Into<AstNodeRef<'a>>) -> Option<UnboundVariableId> {
        let part = part.into();
        self.unbound.iter().find(|entry| part.uses(entry.variable)).map(|entry| entry.unbound)
    }

    /// Returns this scope with `value` wherever it has the variable `unbound`.
    pub fn bound(&self, unbound: UnboundVariableId, value: &Value) -> Scope {
        let mut values = self.values.to_vec();
        for entry in self.unbound.iter().filter(|entry| entry.unbound == unbound) {
            values[entry.variable] = value.clone();
        }

        let mut still_unbound = self.unbound.clone();
        still_unbound.retain(|entry| entry.unbound != unbound);
        Scope { values: values.into(), unbound: still_unbound, spacings: self.spacings.clone() }
    }
}
