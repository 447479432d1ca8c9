//! Cuts the real line into pieces, on each of which every comparison of a claim has one truth
//! value.

use super::affine::AffineForm;
use super::factored::FactoredNormal;
use super::matrix::sum;
use super::scalar::ScalarNormal;
use crate::number::Number;
use std::cmp::Ordering;

/// How the sign of one quantity depends on the piece.
enum PiecewiseSign {
    /// The quantity is known, and has this sign.
    Always(Ordering),
    /// The quantity is 0 at `cut`, and has the sign `above` to the right of it.
    ChangesAt { cut: Number, above: Ordering },
}

/// A partition of the line by the points at which some quantities change sign.
///
/// The line measures how far the *lead*, the first quantity that is not known, lies from its mean.
/// Pieces are numbered from the left: even ones are open intervals, and odd ones are single cuts.
pub struct RealLinePartition {
    cuts: Vec<Number>,
    /// The sign of each quantity.
    signs: Vec<PiecewiseSign>,
    /// The probability of each open interval.
    masses: Vec<Number>,
}

impl RealLinePartition {
    /// Partitions the line for `quantities`. Returns `None` unless all those that are not known are
    /// perfectly correlated, so that one line describes them all.
    pub fn new(quantities: &[AffineForm], normal: &FactoredNormal) -> Option<RealLinePartition> {
        let mut lead = None;
        let mut signs = Vec::new();
        for quantity in quantities {
            let marginal = ScalarNormal {
                mean: normal.mean_of(quantity),
                variance: normal.covariance(quantity, quantity),
            };
            if marginal.is_known() {
                signs.push(PiecewiseSign::Always(marginal.mean.cmp(&Number::ZERO)));
                continue;
            }

            let (first, variance) = lead.get_or_insert((quantity, marginal.variance.clone()));
            let with_lead = normal.covariance(quantity, first);
            let slope = &with_lead / variance;
            let unexplained_variance = sum([marginal.variance, -&(&slope * &with_lead)]);
            if !unexplained_variance.is_zero() {
                return None;
            }
            let cut = -&(&marginal.mean / &slope);
            signs.push(PiecewiseSign::ChangesAt { cut, above: slope.cmp(&Number::ZERO) });
        }

        let cut = |sign: &PiecewiseSign| match sign {
            PiecewiseSign::ChangesAt { cut, .. } => Some(cut.clone()),
            PiecewiseSign::Always(_) => None,
        };
        let mut cuts: Vec<Number> = signs.iter().filter_map(cut).collect();
        cuts.sort();
        cuts.dedup_by(|later, first| Number::cmp(later, first).is_eq());

        let centred_lead = lead.map(|(_, variance)| ScalarNormal { mean: Number::ZERO, variance });
        let mass = |place: usize| match &centred_lead {
            Some(centred_lead) => centred_lead.between(cuts[..place].last(), cuts.get(place)),
            None => Number::ONE,
        };
        Some(RealLinePartition { masses: (0..=cuts.len()).map(mass).collect(), cuts, signs })
    }

    /// Returns the numbers of all the pieces.
    pub fn all(&self) -> std::ops::RangeInclusive<usize> {
        0..=2 * self.cuts.len()
    }

    /// Returns how a quantity compares with 0 on a piece.
    pub fn sign(&self, quantity: usize, piece: usize) -> Ordering {
        match &self.signs[quantity] {
            PiecewiseSign::Always(sign) => *sign,
            PiecewiseSign::ChangesAt { cut, above } => {
                let cut_piece = 2 * self.cuts.partition_point(|other| other < cut) + 1;
                let side = piece.cmp(&cut_piece);
                if above.is_gt() { side } else { side.reverse() }
            }
        }
    }

    /// Returns the probability of the marked pieces. It is exactly 1 if every open interval is
    /// marked, and exactly 0 if none is.
    pub fn mass(&self, marks: &[bool]) -> Number {
        let open = || marks.iter().step_by(2).zip(&self.masses);
        if open().all(|(is_marked, _)| *is_marked) {
            return Number::ONE;
        }
        open().filter(|(is_marked, _)| **is_marked).map(|(_, mass)| mass).sum()
    }
}
