//! A likelihood that is a discrete Normal along the line.

use crate::engine::meter::WorkMeter;
use crate::number::{Number, WideFloat, cell_mass};
use crate::syntax::Result;
use std::collections::VecDeque;

/// How many tables of masses are kept.
const KEPT: usize = 4;

/// `floor + scale · normal(offset + slope · i, sigma, cell)` at cell i.
#[derive(Clone, Debug)]
pub struct BellCurve {
    pub floor: Number,
    pub scale: Number,
    pub offset: Number,
    pub slope: Number,
    pub sigma: Number,
    pub cell: Number,
}

impl BellCurve {
    /// The discrete Normal at cell `index`, before scale and floor.
    pub fn mass(&self, index: usize) -> WideFloat {
        let offset = &self.offset + &(&self.slope * &Number::from(index));
        cell_mass(offset.wide(), self.sigma.wide(), self.cell.wide())
    }
}

/// The discrete Normal at each multiple of a step, by σ, cell width and step. Latest first.
#[derive(Default)]
pub struct NormalMassCache(VecDeque<([Number; 3], Vec<WideFloat>)>);

impl NormalMassCache {
    /// The masses at 0 to at least `last` slopes from the centre, each computed once for the run.
    pub fn out_to(
        &mut self,
        bell: &BellCurve,
        last: usize,
        meter: &WorkMeter,
    ) -> Result<&[WideFloat]> {
        let key = [bell.sigma.clone(), bell.cell.clone(), bell.slope.abs()];
        let place = self.0.iter().position(|(known, _)| *known == key);
        let known = place.and_then(|place| self.0.remove(place));
        self.0.push_front(known.unwrap_or((key, Vec::new())));
        self.0.truncate(KEPT);
        let (centred, table) =
            (BellCurve { offset: Number::ZERO, ..bell.clone() }, &mut self.0[0].1);
        while table.len() <= last {
            table.push(centred.mass(table.len()));
            meter.spend(8)?;
        }
        Ok(table)
    }
}
