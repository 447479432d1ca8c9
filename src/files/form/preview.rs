//! The form's prior and noise as bars, for the panel to draw and edit.

use super::fields::{Field, Form, Profile};
use super::read::NoiseDistribution;
use super::weights::WeightTable;
use crate::number::{Number, cell_mass};
use crate::syntax::members;
use itertools::Itertools;

/// Noise is drawn out to this many cells either way.
const MAX_ERROR_CELLS: f64 = 20.0;
/// The prior is drawn only for a corridor of at most this many cells.
const MAX_CELLS: i64 = 48;

fn weight_in(table: &WeightTable, key: &Number) -> Number {
    table.iter().find(|(other, _)| other == key).map_or(Number::ZERO, |(_, weight)| weight.clone())
}

impl Form {
    /// The bars of a noise profile: each error within the bound, up to 20 cells either way, with
    /// its weight. Returns `None` if a field that it needs is invalid.
    pub fn preview(&self, profile: Profile) -> Option<Vec<(String, f64)>> {
        let noise = self.noise(profile).ok()?;
        let cell = self.corridor().ok()?.cell;
        let reach = (&self.bound(profile).ok()? / &cell).to_f64().min(MAX_ERROR_CELLS) as i64;

        let weight = |error: &Number| match &noise {
            NoiseDistribution::Uniform => 1.0,
            NoiseDistribution::Gaussian { sigma, bias } => {
                cell_mass((error - bias).wide(), sigma.wide(), cell.wide()).to_f64()
            }
            NoiseDistribution::Table(table) => weight_in(table, error).to_f64(),
        };
        let errors = (-reach..=reach).map(|cells| &cell * &Number::from(cells));
        Some(errors.map(|error| (error.plain(), weight(&error))).collect())
    }

    /// The bars of the prior: each cell, with its weight if the cell is possible. Returns `None` if
    /// the corridor is long or a field that it needs is invalid.
    pub fn prior_bars(&self) -> Option<Vec<(String, Option<Number>)>> {
        let corridor =
            self.corridor().ok().filter(|corridor| corridor.length() < Number::from(MAX_CELLS))?;
        let known = self.known().ok()?;
        let prior = self.prior().ok()?;

        let weight = |cell: &Number| {
            if prior.is_empty() {
                Number::ratio(1, known.len() as i64)
            } else {
                weight_in(&prior, cell)
            }
        };
        let cells = members(&[(corridor.first, corridor.last)], &corridor.cell).ok()?;
        Some(
            cells
                .iter()
                .map(|cell| (cell.plain(), known.contains(cell).then(|| weight(cell))))
                .collect(),
        )
    }

    /// Writes drawn bars back as the possible cells and their weights.
    pub fn set_prior_bars(&mut self, bars: &[(String, Option<Number>)]) {
        let runs = bars.split(|(_, weight)| weight.is_none());
        let mut stretches = runs.filter_map(|run| match run {
            [] => None,
            [(only, _)] => Some(only.clone()),
            [(first, _), .., (last, _)] => Some(format!("{first} to {last}")),
        });
        self.set(Field::Known, &stretches.join(", "));

        let mut weights = bars.iter().filter_map(|(_, weight)| weight.as_ref().map(Number::plain));
        self.set(Field::Prior, &weights.join(" "));
    }
}
