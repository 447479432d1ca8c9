//! A likelihood that is a discrete Normal along the line.

use crate::engine::meter::WorkMeter;
use crate::number::{Number, WideFloat, cell_mass};
use crate::syntax::Result;
use std::collections::VecDeque;

/// How many tables of masses are kept.
const MOST_TABLES: usize = 4;

/// The curve `floor + scale · normal(offset + slope · i, sigma, cell)`, where i is the cell index.
#[derive(Clone, Debug)]
pub struct NormalLikelihoodCurve {
    pub floor: Number,
    pub scale: Number,
    pub offset: Number,
    pub slope: Number,
    pub sigma: Number,
    pub cell: Number,
}

impl NormalLikelihoodCurve {
    /// Returns the discrete Normal at cell `index`, before scale and floor are applied.
    pub fn mass(&self, index: usize) -> WideFloat {
        let offset = &self.offset + &(&self.slope * &Number::from(index));
        cell_mass(offset.wide(), self.sigma.wide(), self.cell.wide())
    }
}

/// What a table of masses depends on.
#[derive(PartialEq)]
struct NormalMassTableKey {
    sigma: Number,
    cell: Number,
    /// The distance between the offsets of neighbouring entries.
    step: Number,
}

/// The discrete Normal at offsets of 0, 1, 2, … steps.
struct NormalMassTable {
    key: NormalMassTableKey,
    masses: Vec<WideFloat>,
}

/// The tables of masses that were used most recently.
#[derive(Default)]
pub struct NormalMassCache {
    /// The most recently used table comes first.
    tables: VecDeque<NormalMassTable>,
}

impl NormalMassCache {
    /// Returns the bell's masses from its centre out to at least `last` steps away, computing only
    /// those that are not cached.
    pub fn out_to(
        &mut self,
        bell: &NormalLikelihoodCurve,
        last: usize,
        meter: &WorkMeter,
    ) -> Result<&[WideFloat]> {
        let key = NormalMassTableKey {
            sigma: bell.sigma.clone(),
            cell: bell.cell.clone(),
            step: bell.slope.abs(),
        };
        let place = self.tables.iter().position(|table| table.key == key);
        let cached = place.and_then(|place| self.tables.remove(place));
        self.tables.push_front(cached.unwrap_or(NormalMassTable { key, masses: Vec::new() }));
        self.tables.truncate(MOST_TABLES);

        let centred = NormalLikelihoodCurve { offset: Number::ZERO, ..bell.clone() };
        let table = &mut self.tables[0].masses;
        while table.len() <= last {
            table.push(centred.mass(table.len()));
            meter.spend(8)?;
        }
        Ok(table)
    }
}
