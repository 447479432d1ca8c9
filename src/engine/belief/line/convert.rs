//! Converts a table of states to a line.

use crate::engine::meter::MAX_STATES;
use crate::engine::situation::{EvenGrid, Model, StateStorage, WeightedStates, Weights};
use crate::number::{Number, WideFloat};
use crate::theory::Value;
use std::cell::OnceCell;
use std::ops::Range;

/// Fewer states than this are quicker as a table.
pub const FEWEST_STATES: usize = 24;
/// A table becomes a line only if that takes at most this many cells for each state.
const MOST_CELLS_PER_STATE: usize = 8;

/// Joins the ranges that touch or overlap. They must be sorted by their starts.
pub fn joined(stretches: impl IntoIterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let mut all: Vec<Range<usize>> = Vec::new();
    for next in stretches {
        match all.last_mut() {
            Some(last) if next.start <= last.end => last.end = last.end.max(next.end),
            _ => all.push(next),
        }
    }
    all
}

/// Returns the same states stored as a line. Returns `None` unless they are a table of one fluent
/// with no remembered past, and its values are many, evenly spaced and not too sparse.
pub fn as_line(model: &Model, worlds: &WeightedStates) -> Option<WeightedStates> {
    let StateStorage::Table(rows) = &worlds.states else { return None };
    if model.slots.len() != 1 || !worlds.layout.recalled.is_empty() || rows.len() < FEWEST_STATES {
        return None;
    }

    let value = |code| match model.codes.decode(code) {
        Value::Number(number @ Number::Small(..)) => Some(number),
        _ => None,
    };

    // The grid starts at the least value, and its cell divides every distance between values.
    let first = value(rows[0])?;
    let mut origin = first.clone();
    let mut last = first.clone();
    let mut cell = Number::ZERO;
    for code in &rows[1..] {
        let next = value(*code)?;
        cell = Some(cell.common_unit(&(&next - &first))).filter(|cell| cell.bits() == 0)?;
        origin = origin.min(next.clone());
        last = last.max(next);
    }

    let place = |value: &Number| usize::try_from((&(value - &origin) / &cell).to_integer()?).ok();
    let len =
        place(&last).filter(|last| *last < MAX_STATES.min(MOST_CELLS_PER_STATE * rows.len()))? + 1;
    let mut sources = vec![None; len];
    for (index, code) in (0..).zip(rows) {
        sources[place(&value(*code)?)?] = Some(index);
    }

    let filled = (0..len).filter(|cell| sources[*cell].is_some());
    Some(WeightedStates {
        layout: worlds.layout.clone(),
        members: joined(filled.map(|cell| cell..cell + 1)),
        weights: match &worlds.weights {
            Weights::Exact(weights) => Weights::Exact(by_cell(&sources, weights, &Number::ZERO)),
            Weights::Approximate(weights) => {
                Weights::Approximate(by_cell(&sources, weights, &WideFloat::ZERO))
            }
        },
        counts: worlds.counts.as_ref().map(|counts| by_cell(&sources, counts, &Number::ZERO)),
        states: StateStorage::Line(EvenGrid { origin, cell }),
        unit: worlds.unit.clone(),
        total: OnceCell::new(),
    })
}

/// Returns, for each cell, the value of the table state that it comes from, or `zero` if it has
/// none.
fn by_cell<T: Clone>(sources: &[Option<u32>], values: &[T], zero: &T) -> Vec<T> {
    sources.iter().map(|source| source.map_or(zero, |at| &values[at as usize]).clone()).collect()
}
