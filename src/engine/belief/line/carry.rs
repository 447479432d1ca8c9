//! Moves weights along a line, piece by piece.

use super::bell::{BellCurve, NormalMassCache};
use super::convolve::{BLOCK, ConvolutionTap, convolve};
use super::moves::{Likelihood, LineMoves, MoveTarget, StretchMove};
use crate::engine::meter::{MemoryBudget, WorkMeter};
use crate::number::{Number, WideFloat};
use crate::syntax::Result;

/// Multiplies by each likelihood over `unit`, or with no unit by 1, to count histories.
pub fn carry_exactly(
    itinerary: &LineMoves,
    from: &[Number],
    unit: Option<&Number>,
    meter: &WorkMeter,
) -> Result<Vec<Number>> {
    let (mut to, mut room) = (vec![Number::ZERO; itinerary.cells()], MemoryBudget::default());
    for piece in &itinerary.pieces {
        let factor = match (&piece.likelihood, unit) {
            (Likelihood::Same(likelihood), Some(unit)) => likelihood / unit,
            _ => Number::ONE,
        };
        if factor.is_zero() {
            continue;
        }
        let is_one = factor == Number::ONE;
        for index in piece.cells.clone() {
            let carried = if is_one { from[index].clone() } else { &from[index] * &factor };
            let sum = &mut to[piece.target.of(index) as usize];
            if sum.is_zero() {
                room.take(&carried, meter.statement())?;
                *sum = carried;
            } else {
                *sum += &carried;
            }
            meter.spend(1)?;
            meter.weigh(sum)?;
        }
    }
    Ok(to)
}

pub fn carry(
    itinerary: &LineMoves,
    from: &[WideFloat],
    masses: &mut NormalMassCache,
    meter: &WorkMeter,
) -> Result<Vec<WideFloat>> {
    let (mut to, unit) = (vec![WideFloat::ZERO; itinerary.cells()], itinerary.unit());
    // Long shifts with one everyday likelihood make up a convolution.
    let mut taps = Vec::new();
    for piece in &itinerary.pieces {
        meter.spend(1 + piece.cells.len() / 16)?;
        let factor = match &piece.likelihood {
            Likelihood::Same(likelihood) if likelihood.is_zero() => continue,
            Likelihood::Same(likelihood) => (likelihood / &unit).wide(),
            Likelihood::Bell(bell) => {
                add_bell(from, piece, bell, masses, meter, &mut to)?;
                continue;
            }
        };
        match piece.target {
            MoveTarget::Shift(by) if factor.scale == 0.0 && piece.cells.len() >= BLOCK => {
                taps.push(ConvolutionTap { cells: piece.cells.clone(), by, factor: factor.digits });
            }
            _ => add_piece(from, piece, |_| factor, &mut to),
        }
    }
    convolve(from, &taps, meter, &mut to)?;
    Ok(to)
}

/// Adds the weight of each cell of the piece, times its `factor`, to where it lands.
fn add_piece(
    from: &[WideFloat],
    piece: &StretchMove,
    factor: impl Fn(usize) -> WideFloat,
    to: &mut [WideFloat],
) {
    let carried = piece.cells.clone().zip(&from[piece.cells.clone()]);
    let carried = carried.map(|(index, weight)| *weight * factor(index));
    let landings = &mut to[piece.reach().start as usize..];
    match piece.target {
        MoveTarget::Shift(_) => {
            for (sum, weight) in landings.iter_mut().zip(carried) {
                *sum = *sum + weight;
            }
        }
        MoveTarget::Cell(_) => landings[0] = carried.fold(landings[0], |sum, weight| sum + weight),
    }
}

fn add_bell(
    from: &[WideFloat],
    piece: &StretchMove,
    bell: &BellCurve,
    masses: &mut NormalMassCache,
    meter: &WorkMeter,
    to: &mut [WideFloat],
) -> Result<()> {
    let (scale, floor) = (bell.scale.wide(), bell.floor.wide());
    let centre = (&bell.offset / &bell.slope).to_integer();
    let Some(centre) = centre.filter(|centre| centre.abs() < 4 * from.len() as i64) else {
        meter.spend(12 * piece.cells.len())?;
        add_piece(from, piece, |index| bell.mass(index) * scale + floor, to);
        return Ok(());
    };
    // At each cell the offset is this many slopes from 0.
    let away = |index: usize| (centre + index as i64).unsigned_abs() as usize;
    let masses = masses.out_to(bell, away(piece.cells.start).max(away(piece.cells.end)), meter)?;
    if scale == WideFloat::from(1.0) && floor == WideFloat::ZERO {
        add_piece(from, piece, |index| masses[away(index)], to);
    } else {
        add_piece(from, piece, |index| masses[away(index)] * scale + floor, to);
    }
    Ok(())
}
