//! A map's steps, drawn small for the filmstrip and the figure.

use super::chart::KStatus;
use crate::engine::{Engine, WeightedStates};
use crate::run::bins::{MapSquareBins, is_a_map, map_slots};
use crate::syntax::Result;
use borsh::{BorshDeserialize, BorshSerialize};

/// The most squares along one side. A longer side has several cells to a square.
const MOST_ALONG: usize = 16;

/// A rectangle in the values of the map's two fluents.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct MapRect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl MapRect {
    /// The least rectangle that holds both.
    pub fn and(self, other: MapRect) -> MapRect {
        let x = self.x.min(other.x);
        let y = self.y.min(other.y);
        let width = (self.x + self.width).max(other.x + other.width) - x;
        let height = (self.y + self.height).max(other.y + other.height) - y;
        MapRect { x, y, width, height }
    }
}

/// One square of a small map that is a wall, or is in K.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ThumbnailSquare {
    pub bounds: MapRect,
    /// Whether the square is in K. A wall is `Outside`.
    pub standing: KStatus,
    pub bel: f64,
}

/// A small picture of the belief on a map at one step.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct MapThumbnail {
    pub step: usize,
    pub label: String,
    /// The rectangle that holds all that is drawn.
    pub bounds: MapRect,
    /// Whether the second fluent counts upwards.
    pub is_upward: bool,
    pub squares: Vec<ThumbnailSquare>,
}

impl MapThumbnail {
    /// Draws `worlds` as a small map. There is none unless the scenario is a map.
    pub fn new(
        engine: &Engine,
        worlds: &WeightedStates,
        step: usize,
        label: &str,
    ) -> Result<Option<MapThumbnail>> {
        let model = engine.model();
        let slots = if is_a_map(model) { map_slots(engine)? } else { None };
        let Some(grid) =
            slots.and_then(|slots| MapSquareBins::covering(model, slots, &[worlds], MOST_ALONG))
        else {
            return Ok(None);
        };

        let bounds_of = |square: usize| MapRect {
            x: grid.across.low(square % grid.across.len).to_f64(),
            y: grid.down.low(grid.row(square / grid.across.len)).to_f64(),
            width: grid.across.width.to_f64(),
            height: grid.down.width.to_f64(),
        };
        let is_wall = |bounds: MapRect| {
            let rows = model.theory.hints.floor_plan.as_ref().map_or(&[][..], |plan| &plan.rows);
            rows.get(bounds.y as usize).and_then(|row| row.get(bounds.x as usize)) == Some(&'#')
        };

        let total = worlds.total().wide();
        let squares =
            grid.tally(model, worlds).into_iter().enumerate().filter_map(|(square, weight)| {
                let bounds = bounds_of(square);
                let bel = weight.as_ref().map_or(0.0, |weight| (weight.wide() / total).to_f64());
                let is_drawn = weight.is_some() || is_wall(bounds);
                is_drawn.then(|| ThumbnailSquare {
                    bounds,
                    standing: KStatus::of(weight.as_ref()),
                    bel,
                })
            });

        Ok(Some(MapThumbnail {
            step,
            label: label.into(),
            bounds: bounds_of(0).and(bounds_of(grid.len() - 1)),
            is_upward: grid.is_upward,
            squares: squares.collect(),
        }))
    }
}
