//! Convolves weights a block at a time, in plain floats wherever they can share a scale.

use crate::engine::meter::WorkMeter;
use crate::number::WideFloat;
use crate::syntax::Result;
use itertools::Itertools;
use std::array;
use std::iter::repeat_n;
use std::ops::Range;

/// How many cells are convolved together.
pub const BLOCK: usize = 256;
/// How many sums are accumulated side by side.
const LANES: usize = 16;
/// The widest spread of shifts that one block handles.
const WIDEST_SPREAD: usize = 4096;

/// One term of a convolution: the weights of `cells` move `by` cells, and are multiplied by
/// `factor`.
pub struct ConvolutionTap {
    pub cells: Range<usize>,
    pub by: i64,
    pub factor: f64,
}

/// Adds to `to` the weights that each tap carries from `from`.
pub fn convolve(
    from: &[WideFloat],
    taps: &[ConvolutionTap],
    meter: &WorkMeter,
    to: &mut [WideFloat],
) -> Result<()> {
    if taps.is_empty() {
        return Ok(());
    }
    let mut digits = Vec::new();
    let mut sums = Vec::new();
    let mut active = Vec::new();
    for (start, weights) in (0..).step_by(BLOCK).zip(from.chunks(BLOCK)) {
        meter.spend(BLOCK / 8 + taps.len() / 8)?;
        // The taps that touch this block, with their cells counted from its start.
        active.clear();
        active.extend(taps.iter().filter_map(|tap| {
            let end = tap.cells.end.saturating_sub(start).min(weights.len());
            let cells = tap.cells.start.saturating_sub(start)..end;
            (!cells.is_empty()).then(|| ConvolutionTap { cells, by: tap.by + start as i64, ..*tap })
        }));

        let Some(least) = active.iter().map(|tap| tap.by).min() else { continue };
        let spread = active.iter().map(|tap| tap.by - least).max().unwrap_or(0) as usize;
        let is_kernel = || {
            (least..).zip(&active).all(|(by, tap)| tap.by == by && tap.cells == (0..weights.len()))
        };

        if active.len() > 1
            && spread <= WIDEST_SPREAD
            && let Some(scale) = to_common_scale(weights, &mut digits)
        {
            sums.clear();
            sums.resize(weights.len() + spread, 0.0);
            if is_kernel() {
                apply_kernel(&mut digits, &active, &mut sums);
            } else {
                apply_taps(&digits, &active, least, &mut sums);
            }
            add_sums(&sums, scale, least, to);
        } else if is_kernel() {
            let kernel: Vec<WideFloat> =
                active.iter().map(|tap| WideFloat::from(tap.factor)).collect();
            convolve_steep(weights, &kernel, &mut to[least as usize..]);
        } else {
            for ConvolutionTap { cells, by, factor } in &active {
                let landings = &mut to[(cells.start as i64 + by) as usize..];
                let factor = WideFloat::from(*factor);
                for (sum, weight) in landings.iter_mut().zip(&weights[cells.clone()]) {
                    *sum = *sum + *weight * factor;
                }
            }
        }
    }
    Ok(())
}

/// Writes the weights into `digits` as plain floats at one scale, and returns that scale. Returns
/// `None` if the weights differ so much that the least would risk underflow.
fn to_common_scale(weights: &[WideFloat], digits: &mut Vec<f64>) -> Option<f64> {
    let scales = weights.iter().filter(|weight| weight.digits != 0.0).map(|weight| weight.scale);
    let (low, high) = scales.minmax().into_option().unwrap_or_default();
    // Digits and factors each lie within 2^±128, so two units either way leave room to spare.
    if high - low > 4.0 {
        return None;
    }

    let scale = low + ((high - low) / 2.0).floor();
    digits.clear();
    if low == high {
        digits.extend(weights.iter().map(|weight| weight.digits));
    } else {
        digits.extend(weights.iter().map(|weight| weight.digits_at(scale)));
    }
    Some(scale)
}

/// Adds each tap's terms to `sums`. `sums[0]` is where a shift of `least` puts the block's first
/// cell.
fn apply_taps(digits: &[f64], taps: &[ConvolutionTap], least: i64, sums: &mut [f64]) {
    for ConvolutionTap { cells, by, factor } in taps {
        let landings = &mut sums[cells.start + (by - least) as usize..];
        for (sum, digits) in landings.iter_mut().zip(&digits[cells.clone()]) {
            *sum += factor * digits;
        }
    }
}

/// Does what [`apply_taps`] does, for taps that each move every cell one further than the tap
/// before. A few sums are finished at a time, so that they can stay in registers.
fn apply_kernel(digits: &mut Vec<f64>, taps: &[ConvolutionTap], sums: &mut [f64]) {
    let margin = taps.len() - 1;
    digits.splice(..0, repeat_n(0.0, margin));
    digits.resize(sums.len() + margin + LANES, 0.0);
    for (start, sums) in (0..).step_by(LANES).zip(sums.chunks_mut(LANES)) {
        let mut lanes = [0.0; LANES];
        let windows = digits[start..start + margin + LANES].array_windows::<LANES>();
        for (tap, window) in taps.iter().zip(windows.rev()) {
            lanes = array::from_fn(|lane| lanes[lane] + tap.factor * window[lane]);
        }
        sums.copy_from_slice(&lanes[..sums.len()]);
    }
}

/// Adds `sums`, which are at `scale`, to `to` from cell `first` on. A sum that no tap reached is 0,
/// and may lie outside `to`.
fn add_sums(sums: &[f64], scale: f64, first: i64, to: &mut [WideFloat]) {
    let outside = (-first).max(0) as usize;
    for (weight, sum) in to[first.max(0) as usize..].iter_mut().zip(&sums[outside..]) {
        *weight = *weight + WideFloat::new(*sum, scale);
    }
}

/// Convolves weights that fall too steeply to share a scale, as far out in a tail. Wherever a much
/// heavier neighbour lands too, a cell's term is lost in rounding, and so is not computed.
fn convolve_steep(from: &[WideFloat], kernel: &[WideFloat], to: &mut [WideFloat]) {
    let sizes = kernel.iter().map(|tap| tap.magnitude());
    let (lightest, heaviest) = sizes.minmax().into_option().unwrap_or_default();
    let negligible = 64.0 + heaviest - lightest;
    let width = kernel.len();

    let magnitudes: Vec<f64> = from.iter().map(|weight| weight.magnitude()).collect();
    for (index, weight) in from.iter().enumerate().filter(|(_, weight)| weight.digits != 0.0) {
        let overwhelming = magnitudes[index] + negligible;
        let overwhelms =
            |other: usize| magnitudes.get(other).is_some_and(|other| *other > overwhelming);
        let taps = (1..width).find_map(|away| {
            if index.checked_sub(away).is_some_and(overwhelms) {
                Some(width - away..width)
            } else {
                overwhelms(index + away).then_some(0..away)
            }
        });
        for tap in taps.unwrap_or(0..width) {
            to[index + tap] = to[index + tap] + *weight * kernel[tap];
        }
    }
}
