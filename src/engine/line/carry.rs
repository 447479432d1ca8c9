//! Moves weights along a line, piece by piece.
//!
//! The loops count by hand, because the page is built for size and would otherwise make a call
//! for each element.

use super::{Bell, Likelihood, Piece, Plan, Target};
use crate::engine::Engine;
use crate::number::{Number, Wide, cell_mass};
use crate::syntax::Result;
use std::ops::Range;
use std::rc::Rc;

/// The cells that are convolved together, in plain floats at one scale.
const BLOCK: usize = 256;
/// The widest spread of shifts that one block handles.
const WIDEST: usize = 4096;

impl Bell {
    /// The discrete Normal at cell `index`, before scale and floor.
    pub(super) fn mass(&self, index: usize) -> Wide {
        cell_mass(
            (&self.offset + &(&self.slope * &Number::from(index))).wide(),
            self.sigma.wide(),
            self.cell.wide(),
        )
    }
}

impl Target {
    /// Where cell `index` lands, and how far the landing moves from one cell to the next.
    fn of(self, index: usize) -> (usize, usize) {
        match self {
            Target::Shift(by) => ((index as i64 + by) as usize, 1),
            Target::Cell(cell) => (cell as usize, 0),
        }
    }
}

impl Engine {
    /// Multiplies by each likelihood over `unit`, or with no unit by 1, to count histories.
    pub(super) fn carry_exactly(
        &mut self,
        pieces: &[Piece],
        from: &[Number],
        len: usize,
        unit: Option<&Number>,
    ) -> Result<Vec<Number>> {
        let mut to = vec![Number::ZERO; len];
        for piece in pieces {
            let factor = match (&piece.likelihood, unit) {
                (Likelihood::Same(likelihood), Some(unit)) => likelihood / unit,
                _ => Number::ONE,
            };
            let (is_one, (mut target, stride)) =
                (factor == Number::ONE, piece.target.of(piece.cells.start));
            for weight in from[piece.cells.clone()].iter().filter(|_| !factor.is_zero()) {
                let carried = if is_one { weight.clone() } else { weight * &factor };
                to[target] = if to[target].is_zero() { carried } else { &to[target] + &carried };
                self.meter.spend(1, self.statement)?;
                self.meter.weigh(&to[target], self.statement)?;
                target += stride;
            }
        }
        Ok(to)
    }

    pub(super) fn carry(&mut self, plan: &Plan, from: &[Wide], len: usize) -> Result<Vec<Wide>> {
        let mut to = vec![Wide::ZERO; len];
        // Long shifts with one everyday likelihood make up a convolution.
        let mut taps: Vec<(&Piece, i64, f64)> = Vec::new();
        for piece in &plan.pieces {
            self.spend(1 + piece.cells.len() / 16)?;
            match (&piece.likelihood, piece.target) {
                (Likelihood::Same(likelihood), target) => {
                    let factor = (likelihood / &plan.unit).wide();
                    match target {
                        _ if factor.digits == 0.0 => {}
                        Target::Shift(by) if factor.scale == 0.0 && piece.cells.len() >= BLOCK => {
                            taps.push((piece, by, factor.digits))
                        }
                        _ => add_scaled(from, piece.cells.clone(), factor, target, &mut to),
                    }
                }
                (Likelihood::Bell(bell), _) => self.add_bell(from, piece, bell, &mut to)?,
            }
        }
        let (mut digits, mut sums, mut active) = (Vec::new(), Vec::new(), Vec::new());
        for start in (0..if taps.is_empty() { 0 } else { from.len() }).step_by(BLOCK) {
            self.spend(BLOCK / 8 + taps.len() / 8)?;
            let block = start..from.len().min(start + BLOCK);
            active.clear();
            for &(piece, by, factor) in &taps {
                let cells = piece.cells.start.max(block.start)..piece.cells.end.min(block.end);
                if !cells.is_empty() {
                    active.push((cells, by, factor));
                }
            }
            let Some(least) = active.iter().map(|tap| tap.1).min() else { continue };
            let spread = active.iter().map(|tap| tap.1 - least).max().unwrap_or(0) as usize;
            match flatten(&from[block.clone()], &mut digits)
                .filter(|_| active.len() > 1 && spread <= WIDEST)
            {
                Some(scale) => {
                    sums.clear();
                    sums.resize(block.len() + spread, 0.0);
                    for (cells, by, factor) in &active {
                        let first = cells.start - start;
                        add_multiple(
                            &digits[first..cells.end - start],
                            *factor,
                            &mut sums[first + (by - least) as usize..],
                        );
                    }
                    add_sums(&sums, scale, start as i64 + least, &mut to);
                }
                None if (least..).zip(&active).all(|(by, tap)| (&tap.0, tap.1) == (&block, by)) => {
                    let kernel: Vec<Wide> = active.iter().map(|tap| Wide::from(tap.2)).collect();
                    convolve_steep(
                        &from[block],
                        &kernel,
                        &mut to[(start as i64 + least) as usize..],
                    );
                }
                None => active.iter().for_each(|(cells, by, factor)| {
                    add_scaled(
                        from,
                        cells.clone(),
                        Wide::from(*factor),
                        Target::Shift(*by),
                        &mut to,
                    )
                }),
            }
        }
        Ok(to)
    }

    fn add_bell(
        &mut self,
        from: &[Wide],
        piece: &Piece,
        bell: &Bell,
        to: &mut [Wide],
    ) -> Result<()> {
        let (scale, floor) = (bell.scale.wide(), bell.floor.wide());
        let is_plain = scale == Wide::from(1.0) && floor == Wide::ZERO;
        // At cell i the offset is |centre + i| slopes from 0.
        let centre = (&bell.offset / &bell.slope)
            .to_integer()
            .filter(|centre| centre.abs() < 4 * from.len() as i64);
        let table = match centre {
            Some(centre) => Some(
                self.bell_table(
                    bell,
                    (centre + piece.cells.start as i64)
                        .abs()
                        .max((centre + piece.cells.end as i64).abs()) as usize,
                )?,
            ),
            None => self.spend(12 * piece.cells.len()).map(|()| None)?,
        };
        let (masses, centre): (&[Wide], _) =
            (table.as_ref().map_or(&[], |table| &table[..]), centre.unwrap_or(0));
        let (mut index, (mut target, stride)) =
            (piece.cells.start, piece.target.of(piece.cells.start));
        while index < piece.cells.end {
            let mass = if masses.is_empty() {
                bell.mass(index)
            } else {
                masses[(centre + index as i64).unsigned_abs() as usize]
            };
            to[target] =
                to[target] + from[index] * if is_plain { mass } else { mass * scale + floor };
            (index, target) = (index + 1, target + stride);
        }
        Ok(())
    }

    /// The masses at 0 to `last` slopes from the centre, each computed once for the whole run.
    fn bell_table(&mut self, bell: &Bell, last: usize) -> Result<Rc<Vec<Wide>>> {
        let key = [bell.sigma.clone(), bell.cell.clone(), bell.slope.abs()];
        let bells = &mut self.lines.bells;
        let known = bells
            .iter()
            .position(|known| known.0 == key)
            .map_or((key, Rc::default()), |place| bells.remove(place));
        bells.insert(0, known);
        bells.truncate(4);
        let centred = Bell { offset: Number::ZERO, ..bell.clone() };
        let table = &mut bells[0].1;
        while table.len() <= last {
            let mass = centred.mass(table.len());
            Rc::make_mut(table).push(mass);
            self.meter.spend(8, self.statement)?;
        }
        Ok(table.clone())
    }
}

fn add_scaled(from: &[Wide], cells: Range<usize>, factor: Wide, target: Target, to: &mut [Wide]) {
    let (mut index, (mut target, stride)) = (cells.start, target.of(cells.start));
    while index < cells.end {
        to[target] = to[target] + from[index] * factor;
        (index, target) = (index + 1, target + stride);
    }
}

/// Convolves weights that fall too steeply to share a scale, as far out in a tail. Wherever a much
/// heavier neighbour lands too, a cell's term is lost in rounding, and so is not computed.
fn convolve_steep(from: &[Wide], kernel: &[Wide], to: &mut [Wide]) {
    let (lightest, heaviest) = kernel
        .iter()
        .map(|tap| tap.magnitude())
        .fold((f64::MAX, f64::MIN), |(low, high), tap| (tap.min(low), tap.max(high)));
    let (negligible, width) = (64.0 + heaviest - lightest, kernel.len());
    let mut index = 0;
    while index < from.len() {
        let (weight, mut taps, mut away) = (from[index], 0..width, 1);
        let overwhelming = weight.magnitude() + negligible;
        while away < width && weight.digits != 0.0 {
            if away <= index && from[index - away].magnitude() > overwhelming {
                taps.start = width - away;
                break;
            }
            if index + away < from.len() && from[index + away].magnitude() > overwhelming {
                taps.end = away;
                break;
            }
            away += 1;
        }
        while taps.start < taps.end && weight.digits != 0.0 {
            to[index + taps.start] = to[index + taps.start] + weight * kernel[taps.start];
            taps.start += 1;
        }
        index += 1;
    }
}

/// Writes the weights as plain floats at one scale, unless the least would then risk underflow.
fn flatten(weights: &[Wide], digits: &mut Vec<f64>) -> Option<f64> {
    digits.resize(weights.len(), 0.0);
    let digits = &mut digits[..];
    let (mut low, mut high, mut index) = (f64::MAX, f64::MIN, 0);
    while index < weights.len() {
        let weight = weights[index];
        digits[index] = weight.digits;
        if weight.scale != low && weight.digits != 0.0 {
            low = if weight.scale < low { weight.scale } else { low };
            high = if weight.scale > high { weight.scale } else { high };
        }
        index += 1;
    }
    // Digits and factors each lie within 2^±128, so two units either way leave room to spare.
    if high - low > 4.0 {
        return None;
    }
    let scale = if low > high { 0.0 } else { low + libm::floor((high - low) / 2.0) };
    let mut index = 0;
    while low < high && index < weights.len() {
        digits[index] = weights[index].digits_at(scale);
        index += 1;
    }
    Some(scale)
}

/// `to += factor · from`: the inner loop of a convolution.
fn add_multiple(from: &[f64], factor: f64, to: &mut [f64]) {
    let ((from, from_rest), (to, to_rest)) =
        (from.as_chunks::<4>(), to[..from.len()].as_chunks_mut::<4>());
    let mut index = 0;
    while index < from.len() && index < to.len() {
        let ([a, b, c, d], [e, f, g, h]) = (from[index], to[index]);
        to[index] = [e + factor * a, f + factor * b, g + factor * c, h + factor * d];
        index += 1;
    }
    to_rest.iter_mut().zip(from_rest).for_each(|(sum, weight)| *sum += factor * weight);
}

/// A sum that no piece reached is 0, and may lie outside `to`.
fn add_sums(sums: &[f64], scale: f64, first: i64, to: &mut [Wide]) {
    let mut index = 0;
    while index < sums.len() {
        if sums[index] != 0.0 {
            let target = (first + index as i64) as usize;
            to[target] = to[target] + Wide::new(sums[index], scale);
        }
        index += 1;
    }
}
