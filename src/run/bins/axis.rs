//! Chooses the fluent that lies along a chart's horizontal axis.

use crate::engine::{Engine, Model, OiClass};
use crate::syntax::Result;
use crate::theory::{Action, FluentTerm};

/// A student can choose among this many slots.
const MAX_OFFERED_SLOTS: usize = 60;

/// What a chart groups its states by.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct AxisFluent {
    /// The slot of a numeric fluent, or `None` for a chart of cards.
    pub slot: Option<usize>,
}

/// The names of the slots that a student can choose among.
pub fn slot_names(model: &Model) -> impl Iterator<Item = String> {
    (0..model.slots.len().min(MAX_OFFERED_SLOTS)).map(|slot| model.slot_name(slot))
}

/// The slot that the student has `named`, or with no name the one that the `view` block gives as
/// `hint`.
pub fn chosen_slot(
    engine: &Engine,
    named: Option<&str>,
    hint: Option<&FluentTerm>,
) -> Result<Option<usize>> {
    match named {
        Some(name) => Ok(slot_names(engine.model()).position(|known| known == name)),
        None => hint.map(|fluent| engine.constant_slot(fluent)).transpose(),
    }
}

impl AxisFluent {
    /// Chooses the axis that the student or the scenario names. If neither names one, the axis is
    /// the first numeric slot.
    pub fn choose(engine: &Engine, named: Option<&str>) -> Result<AxisFluent> {
        let model = engine.model();
        let hint = model.theory.hints.axis.as_ref();
        let slot = match (named, hint) {
            (None, None) => (0..model.slots.len()).find(|slot| model.is_numeric(*slot)),
            _ => chosen_slot(engine, named, hint)?.filter(|slot| model.is_numeric(*slot)),
        };
        Ok(AxisFluent { slot })
    }

    pub fn fluent(self, model: &Model) -> Option<usize> {
        self.slot.map(|slot| model.slots.fluent(slot))
    }

    /// Whether the action changes the fluent on the axis, or with cards any fluent.
    pub fn is_changed_by(self, model: &Model, action: &Action) -> bool {
        self.fluent(model).map_or(!action.effects.is_empty(), |fluent| action.changes(fluent))
    }

    /// Whether an observation takes states to other bins, rather than only weighing them.
    pub fn is_move(self, model: &Model, class: &OiClass) -> bool {
        class.actions(&model.theory).any(|action| self.is_changed_by(model, action))
    }
}
