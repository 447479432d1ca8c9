//! Squares: the bins of a map, with one numeric fluent across and another up or down.

use super::columns::ColumnBins;
use super::value_range::ValueRange;
use crate::engine::{Engine, Model, OiClass, WeightedStates};
use crate::number::Number;
use crate::syntax::Result;
use crate::theory::{Value, ViewHints};
use itertools::Itertools;

/// A grid of squares, numbered row by row from the top left.
#[derive(Clone)]
pub struct MapSquareBins {
    pub across: ColumnBins,
    pub down: ColumnBins,
    /// Whether the second fluent grows upwards. It grows downwards on a map that the scenario draws
    /// as rows of characters.
    pub is_upward: bool,
}

/// The map's two slots: those that the `view` block names, or else the first two numeric ones.
pub fn map_slots(engine: &Engine) -> Result<Option<[usize; 2]>> {
    let model = engine.model();
    if let Some([x, y]) = &model.theory.hints.map {
        return Ok(Some([engine.constant_slot(x)?, engine.constant_slot(y)?]));
    }
    Ok((0..model.slots.len()).filter(|slot| model.is_numeric(*slot)).next_array())
}

/// Whether the scenario is best shown as a map. It is if it declares one, or if it has exactly two
/// numeric slots, actions change both, and it asks for no other chart.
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

impl MapSquareBins {
    /// Makes squares that cover all the sets of states, and the scenario's floor plan if it has
    /// one. A side of more than `max_per_side` cells has several cells to a square.
    pub fn covering(
        model: &Model,
        slots: [usize; 2],
        all: &[&WeightedStates],
        max_per_side: usize,
    ) -> Option<MapSquareBins> {
        let plan = model.theory.hints.floor_plan.as_ref();
        let lengths = plan.map(|plan| [plan.rows[0].len(), plan.rows.len()]);
        let columns_along = |side: usize| {
            let planned = lengths.map(|all| ValueRange {
                low: Number::ZERO,
                high: Number::from(all[side] - 1),
                cell: Number::ONE,
            });
            let reached =
                all.iter().filter_map(|worlds| ValueRange::of(model, worlds, slots[side]));
            let range =
                planned.into_iter().chain(reached).reduce(|range, next| range.and(&next))?;

            let is_walled = model.theory.hints.solid.is_some() && plan.is_none();
            let range = if is_walled { range.widened(1) } else { range };
            Some(ColumnBins::new(slots[side], &range, max_per_side))
        };
        Some(MapSquareBins {
            across: columns_along(0)?,
            down: columns_along(1)?,
            is_upward: plan.is_none(),
        })
    }

    pub fn len(&self) -> usize {
        self.across.len * self.down.len
    }

    /// Converts an index into `down` to a row counted from the top. The conversion is its own
    /// inverse.
    pub fn row(&self, column: usize) -> usize {
        if self.is_upward { self.down.len - 1 - column } else { column }
    }

    /// The square that holds the point (`x`, `y`).
    pub fn containing(&self, x: &Value, y: &Value) -> Option<usize> {
        let row = self.row(self.down.containing(y.as_number()?)?);
        let column = self.across.containing(x.as_number()?)?;
        Some(row * self.across.len + column)
    }

    /// The square of state `index`, if it is on the map.
    pub fn of(&self, model: &Model, worlds: &WeightedStates, index: usize) -> Option<usize> {
        self.containing(
            &model.value(worlds, index, self.across.slot),
            &model.value(worlds, index, self.down.slot),
        )
    }

    /// A square's label, such as `(3, 4)`.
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

    /// The coordinates of a square's lowest cell.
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
