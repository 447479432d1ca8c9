//! Carries weights from the old cells to the new ones, move by move.

use super::bell::{NormalLikelihoodCurve, NormalMassCache};
use super::convolve::{BLOCK, ConvolutionTap, convolve};
use super::moves::{CellDestination, CellRangeLikelihood, CellRangeTransition, LineTransitions};
use crate::engine::meter::{BigNumberByteCounter, WorkMeter};
use crate::number::{Number, WideFloat};
use crate::syntax::Result;

/// Returns the exact weights after the moves. Each weight is multiplied by its likelihood divided
/// by `unit`. With no `unit` the factor is 1, which carries counts of histories.
pub fn carry_exactly(
    moves: &LineTransitions,
    from: &[Number],
    unit: Option<&Number>,
    meter: &WorkMeter,
) -> Result<Vec<Number>> {
    let mut to = vec![Number::ZERO; moves.cells()];
    let mut budget = BigNumberByteCounter::default();
    for stretch_move in &moves.stretch_moves {
        let factor = match (&stretch_move.likelihood, unit) {
            (CellRangeLikelihood::Same(likelihood), Some(unit)) => likelihood / unit,
            _ => Number::ONE,
        };
        if factor.is_zero() {
            continue;
        }
        let is_one = factor == Number::ONE;
        for index in stretch_move.cells.clone() {
            let carried = if is_one { from[index].clone() } else { &from[index] * &factor };
            let sum = &mut to[stretch_move.target.of(index) as usize];
            if sum.is_zero() {
                budget.take(&carried, meter.statement())?;
                *sum = carried;
            } else {
                *sum += &carried;
            }
            meter.spend(1)?;
            meter.charge_for_number(sum)?;
        }
    }
    Ok(to)
}

/// Returns the approximate weights after the moves.
pub fn carry(
    moves: &LineTransitions,
    from: &[WideFloat],
    masses: &mut NormalMassCache,
    meter: &WorkMeter,
) -> Result<Vec<WideFloat>> {
    let mut to = vec![WideFloat::ZERO; moves.cells()];
    let unit = moves.unit();

    // Long shifts with one likelihood that fits a plain float make up a convolution.
    let mut taps = Vec::new();
    for stretch_move in &moves.stretch_moves {
        meter.spend(1 + stretch_move.cells.len() / 16)?;
        let factor = match &stretch_move.likelihood {
            CellRangeLikelihood::Same(likelihood) if likelihood.is_zero() => continue,
            CellRangeLikelihood::Same(likelihood) => (likelihood / &unit).wide(),
            CellRangeLikelihood::Bell(bell) => {
                add_bell(from, stretch_move, bell, masses, meter, &mut to)?;
                continue;
            }
        };
        match stretch_move.target {
            CellDestination::Shift(by)
                if factor.scale == 0.0 && stretch_move.cells.len() >= BLOCK =>
            {
                taps.push(ConvolutionTap {
                    cells: stretch_move.cells.clone(),
                    by,
                    factor: factor.digits,
                });
            }
            _ => add_move(from, stretch_move, |_| factor, &mut to),
        }
    }

    convolve(from, &taps, meter, &mut to)?;
    Ok(to)
}

/// Adds the weight of each cell of a move, times that cell's `factor`, to the cell where it lands.
fn add_move(
    from: &[WideFloat],
    stretch_move: &CellRangeTransition,
    factor: impl Fn(usize) -> WideFloat,
    to: &mut [WideFloat],
) {
    let carried = stretch_move.cells.clone().zip(&from[stretch_move.cells.clone()]);
    let carried = carried.map(|(index, weight)| *weight * factor(index));
    let landings = &mut to[stretch_move.reach().start as usize..];
    match stretch_move.target {
        CellDestination::Shift(_) => {
            for (sum, weight) in landings.iter_mut().zip(carried) {
                *sum = *sum + weight;
            }
        }
        CellDestination::Cell(_) => {
            landings[0] = carried.fold(landings[0], |sum, weight| sum + weight)
        }
    }
}

/// Carries the weights of a move whose likelihood is a bell curve. The masses come from the cache
/// if the bell is centred on a cell that is not far off the line.
fn add_bell(
    from: &[WideFloat],
    stretch_move: &CellRangeTransition,
    bell: &NormalLikelihoodCurve,
    masses: &mut NormalMassCache,
    meter: &WorkMeter,
    to: &mut [WideFloat],
) -> Result<()> {
    let scale = bell.scale.wide();
    let floor = bell.floor.wide();
    let centre = (&bell.offset / &bell.slope).to_integer();
    let Some(centre) = centre.filter(|centre| centre.abs() < 4 * from.len() as i64) else {
        meter.spend(12 * stretch_move.cells.len())?;
        add_move(from, stretch_move, |index| bell.mass(index) * scale + floor, to);
        return Ok(());
    };

    // At each cell the offset is this many slopes from 0.
    let steps_from_centre = |index: usize| (centre + index as i64).unsigned_abs() as usize;
    let cells = &stretch_move.cells;
    let furthest = steps_from_centre(cells.start).max(steps_from_centre(cells.end));
    let masses = masses.out_to(bell, furthest, meter)?;
    if scale == WideFloat::from(1.0) && floor == WideFloat::ZERO {
        add_move(from, stretch_move, |index| masses[steps_from_centre(index)], to);
    } else {
        add_move(from, stretch_move, |index| masses[steps_from_centre(index)] * scale + floor, to);
    }
    Ok(())
}
