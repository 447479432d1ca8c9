//! The cells of a map: two numeric fluents, one across and one up or down.

use super::columns::ColumnBins;
use super::extent::ValueRange;
use crate::engine::{Engine, Model, OiClass, WeightedStates};
use crate::number::Number;
use crate::syntax::Result;
use crate::theory::{Value, ViewHints};
use itertools::Itertools;

/// Its squares are numbered row by row, from the top left.
#[derive(Clone)]
pub struct SquareBins {
    pub across: ColumnBins,
    pub down: ColumnBins,
    /// Rows of characters count downwards, and anything else upwards.
    pub is_upward: bool,
}

/// The slots that the `view` block names, or else the first two numeric ones.
pub fn map_slots(engine: &Engine) -> Result<Option<[usize; 2]>> {
    let model = engine.model();
    if let Some([x, y]) = &model.theory.hints.map {
        return Ok(Some([engine.constant_slot(x)?, engine.constant_slot(y)?]));
    }
    Ok((0..model.slots.len()).filter(|slot| model.is_numeric(*slot)).next_array())
}

/// Whether the scenario says that it is a map, or has just two numbers that move and no other view.
pub fn is_a_map(model: &Model) -> bool {
    let ViewHints { map, axis, split, cells, .. } = &model.theory.hints;
    let moves =
        |slot| model.theory.actions.iter().any(|action| action.changes(model.slots.fluent(slot)));
    let numeric: Vec<usize> =
        (0..model.slots.len()).filter(|slot| model.is_numeric(*slot)).collect();
    map.is_some()
        || (axis.is_none()
            && split.is_none()
            && cells.is_none()
            && numeric.len() == 2
            && numeric.into_iter().all(moves))
}

impl SquareBins {
    /// Just enough for these sets, and for the map that was written. A side of more than `most_along`
    /// cells has several cells to a square.
    pub fn covering(
        model: &Model,
        slots: [usize; 2],
        all: &[&WeightedStates],
        most_along: usize,
    ) -> Option<SquareBins> {
        let plan = model.theory.hints.floor_plan.as_ref();
        let lengths = plan.map(|plan| [plan.rows[0].len(), plan.rows.len()]);
        let along = |side: usize| {
            let written = lengths.map(|all| ValueRange {
                low: Number::ZERO,
                high: Number::from(all[side] - 1),
                cell: Number::ONE,
            });
            let reached =
                all.iter().filter_map(|worlds| ValueRange::of(model, worlds, slots[side]));
            let extent =
                written.into_iter().chain(reached).reduce(|extent, next| extent.and(&next))?;
            let is_walled = model.theory.hints.solid.is_some() && plan.is_none();
            Some(ColumnBins::new(
                slots[side],
                &if is_walled { extent.widened(1) } else { extent },
                most_along,
            ))
        };
        Some(SquareBins { across: along(0)?, down: along(1)?, is_upward: plan.is_none() })
    }

    pub fn len(&self) -> usize {
        self.across.len * self.down.len
    }

    /// The column of `down` that a row shows, and the other way round.
    pub fn row(&self, column: usize) -> usize {
        if self.is_upward { self.down.len - 1 - column } else { column }
    }

    pub fn containing(&self, x: &Value, y: &Value) -> Option<usize> {
        Some(
            self.row(self.down.containing(y.as_number()?)?) * self.across.len
                + self.across.containing(x.as_number()?)?,
        )
    }

    /// The square that a state is in.
    pub fn of(&self, model: &Model, worlds: &WeightedStates, index: usize) -> Option<usize> {
        self.containing(
            &model.value(worlds, index, self.across.slot),
            &model.value(worlds, index, self.down.slot),
        )
    }

    /// `(3, 4)`
    pub fn label(&self, square: usize) -> String {
        let across = self.across.label(square % self.across.len);
        let down = self.down.label(self.row(square / self.across.len));
        format!("({across}, {down})")
    }

    /// Whether an observation takes states to other squares, rather than only weighing them.
    pub fn is_move(&self, model: &Model, class: &OiClass) -> bool {
        let fluents = [self.across.slot, self.down.slot].map(|slot| model.slots.fluent(slot));
        class
            .actions(&model.theory)
            .any(|action| fluents.iter().any(|fluent| action.changes(*fluent)))
    }

    /// The first cell of a square.
    pub fn corner(&self, square: usize) -> [Value; 2] {
        [
            self.across.low(square % self.across.len),
            self.down.low(self.row(square / self.across.len)),
        ]
        .map(Value::Number)
    }

    /// The weight in each square, or `None` where K has no state.
    pub fn tally(&self, model: &Model, worlds: &WeightedStates) -> Vec<Option<Number>> {
        let mut tally = vec![None; self.len()];
        for index in worlds.indices() {
            if let Some(square) = self.of(model, worlds, index) {
                *tally[square].get_or_insert(Number::ZERO) += &worlds.weight(index);
            }
        }
        tally
    }
}
