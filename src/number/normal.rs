//! The paper's discrete Normal: the mass of a Gaussian over one cell.

use super::WideFloat;
use std::f64::consts::{FRAC_1_SQRT_2, LOG2_E, TAU};

/// Returns the mass of N(0, σ²) over the cell of width `cell` centred on `offset`. The mass is
/// never 0 when σ > 0.
pub fn cell_mass(offset: WideFloat, sigma: WideFloat, cell: WideFloat) -> WideFloat {
    let offset = offset.abs();
    let near_edge = offset + -(cell * WideFloat::from(0.5));
    if sigma.digits == 0.0 {
        // The limit as σ shrinks: a point on a border is shared by its two cells.
        return WideFloat::from(0.5 - 0.5 * f64::from(near_edge.compare(WideFloat::ZERO) as i8));
    }

    let in_deviations = |x: WideFloat| (x / sigma).to_f64().clamp(-1e140, 1e140);
    let middle = in_deviations(offset);
    let width = in_deviations(cell);
    if width * (1.0 + middle) < 1e-3 {
        // Subtracting two tails would cancel every digit of so thin a cell.
        let curvature = 1.0 + ((width * middle).powi(2) - width * width) / 24.0;
        return density(middle) * (cell / sigma) * WideFloat::from(curvature);
    }

    let low = in_deviations(near_edge);
    let high = in_deviations(near_edge + cell);
    if low < 0.0 {
        return WideFloat::from(
            (libm::erf(high * FRAC_1_SQRT_2) - libm::erf(low * FRAC_1_SQRT_2)) / 2.0,
        );
    }
    if low < SERIES_FROM {
        return upper_tail(low) + -upper_tail(high);
    }

    let share_beyond = libm::exp(-width * middle) * mills_ratio(high) / mills_ratio(low);
    upper_tail(low) * WideFloat::from(1.0 - share_beyond)
}

/// Past this many standard deviations `erfc` nears underflow, and the series is exact to 1e-15.
const SERIES_FROM: f64 = 30.0;

/// Returns the mass of the standard Normal above `z`.
pub fn upper_tail(z: f64) -> WideFloat {
    if z < SERIES_FROM {
        WideFloat::from(libm::erfc(z * FRAC_1_SQRT_2) / 2.0)
    } else {
        density(z) * WideFloat::from(mills_ratio(z))
    }
}

/// Returns the density of the standard Normal at `z`.
fn density(z: f64) -> WideFloat {
    WideFloat::with_power(1.0 / libm::sqrt(TAU), -0.5 * z * z * LOG2_E)
}

/// Returns the upper tail divided by the density, by its asymptotic series. `z` must be large.
fn mills_ratio(z: f64) -> f64 {
    [11.0, 9.0, 7.0, 5.0, 3.0, 1.0].iter().fold(1.0, |rest, odd| 1.0 - odd * rest / (z * z)) / z
}
