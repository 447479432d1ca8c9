//! Which fluent lies along the chart, and how far the axis runs.

use super::View;
use super::bins::{Bins, Extent};
use super::session::Run;
use crate::syntax::Result;
use crate::theory::{Expr, Op, Type};

impl Run {
    pub fn hint(&self, key: &str) -> Option<Option<Expr>> {
        self.theory.hints.iter().rev().find(|hint| hint.0 == key).map(|hint| hint.1.clone())
    }

    pub fn is_numeric(&self, slot: usize) -> bool {
        self.theory.fluent_type(self.main.engine.slots.fluent(slot)) == Type::Number
    }

    /// The slots that a student can choose among.
    pub fn slot_names(&self) -> Vec<String> {
        let slots = &self.main.engine.slots;
        (0..slots.len().min(60)).map(|slot| slots.name(slot, &self.theory)).collect()
    }

    /// The slot that the student named, or else the one that the `view` block names.
    pub fn chosen_slot(&mut self, chosen: &Option<String>, key: &str) -> Result<Option<usize>> {
        match (chosen, self.hint(key).flatten()) {
            (Some(name), _) => Ok(self.slot_names().iter().position(|known| known == name)),
            (None, Some(fluent)) => self.main.engine.constant_slot(&fluent).map(Some),
            (None, None) if key == "axis" => {
                Ok((0..self.main.engine.slots.len()).find(|slot| self.is_numeric(*slot)))
            }
            (None, None) => Ok(None),
        }
    }

    pub(super) fn choose_axis(&mut self, view: &View) -> Result<()> {
        let axis = self.chosen_slot(&view.axis, "axis")?.filter(|slot| self.is_numeric(*slot));
        if std::mem::replace(&mut self.axis, axis) != axis {
            self.path.clear();
        }
        Ok(())
    }

    /// The fluent along the axis.
    pub fn axis_fluent(&self) -> Option<usize> {
        self.axis.map(|slot| self.main.engine.slots.fluent(slot))
    }

    /// Whether the action changes the fluent on the axis, or with cards any fluent.
    pub fn shifts_bins(&self, action: usize) -> bool {
        let axis = self.axis_fluent().map(Op::Fluent);
        self.theory.actions[action]
            .effects
            .iter()
            .any(|effect| axis.as_ref().is_none_or(|axis| effect.target.op == *axis))
    }

    /// The stretch of the axis that holds the whole path, so that it keeps still from step to step.
    pub fn extent(&mut self) -> Result<Option<Extent>> {
        let Some(mut extent) = self.path.last().and_then(|last| last.1.so_far.clone()) else {
            return Ok(None);
        };
        if let Some(cells) = self.hint("cells").flatten() {
            for cell in self.main.engine.constant_outline(&cells)? {
                extent = extent.and(&Extent::point(cell.number()));
            }
            return Ok(Some(extent));
        }
        let cells = (&(&extent.high - &extent.low) / &extent.spacing()).to_f64();
        let margin = &extent.spacing()
            * &crate::number::Number::from(if cells < 4.0 { 2 } else { i64::from(cells < 30.0) });
        Ok(Some(Extent {
            low: &extent.low - &margin,
            high: &extent.high + &margin,
            cell: extent.spacing(),
        }))
    }

    /// At most `most` columns over the axis, or cards for these steps.
    pub fn bins(&mut self, view: &View, most: usize, steps: &[usize]) -> Result<Bins> {
        if let (Some(slot), Some(mut extent)) = (self.axis, self.extent()?) {
            let end = |text: &str| crate::number::Number::from_field(text).ok();
            if let Some((Some(low), Some(high))) = view
                .zoom
                .as_ref()
                .map(|(low, high)| (end(low), end(high)))
                .filter(|(low, high)| low < high)
            {
                extent = Extent { low, high, cell: extent.spacing() };
            }
            return Ok(Bins::along(slot, &extent, most));
        }
        let states = steps.iter().map(|step| self.main.state(*step)).collect::<Result<Vec<_>>>()?;
        Ok(Bins::cards(
            &self.main.engine,
            &states.iter().map(|state| &*state.belief.worlds).collect::<Vec<_>>(),
            None,
        ))
    }
}
