//! The line of one quantity, cut wherever a comparison changes its truth.

use super::affine::AffineForm;
use super::factored::FactoredNormal;
use super::matrix::sum;
use super::spread::ScalarNormal;
use crate::number::Number;
use std::cmp::Ordering;

/// How one quantity's sign depends on the piece.
enum QuantitySign {
    Always(Ordering),
    /// It is 0 at this cut, and above it has this sign.
    ChangesAt(Number, Ordering),
}

/// The pieces are numbered from the left: an open interval, a cut, the next open interval.
pub struct LinePartition {
    cuts: Vec<Number>,
    signs: Vec<QuantitySign>,
    /// Of each open interval.
    masses: Vec<Number>,
}

impl LinePartition {
    /// None unless the quantities that vary at all vary as one.
    pub fn new(quantities: &[AffineForm], normal: &FactoredNormal) -> Option<LinePartition> {
        let (mut lead, mut signs) = (None, Vec::new());
        for quantity in quantities {
            let own = ScalarNormal {
                mean: normal.mean_of(quantity),
                variance: normal.covariance(quantity, quantity),
            };
            if own.is_known() {
                signs.push(QuantitySign::Always(own.mean.cmp(&Number::ZERO)));
                continue;
            }
            let (first, variance) = lead.get_or_insert((quantity, own.variance.clone()));
            let shared = normal.covariance(quantity, first);
            let slope = &shared / variance;
            sum([own.variance, -&(&slope * &shared)]).is_zero().then_some(())?;
            signs.push(QuantitySign::ChangesAt(-&(&own.mean / &slope), slope.cmp(&Number::ZERO)));
        }
        let cut = |signs: &QuantitySign| match signs {
            QuantitySign::ChangesAt(cut, _) => Some(cut.clone()),
            QuantitySign::Always(_) => None,
        };
        let mut cuts: Vec<Number> = signs.iter().filter_map(cut).collect();
        cuts.sort();
        cuts.dedup_by(|later, first| Number::cmp(later, first).is_eq());
        let spread = lead.map(|(_, variance)| ScalarNormal { mean: Number::ZERO, variance });
        let mass = |place: usize| match &spread {
            Some(spread) => spread.between(cuts[..place].last(), cuts.get(place)),
            None => Number::ONE,
        };
        Some(LinePartition { masses: (0..=cuts.len()).map(mass).collect(), cuts, signs })
    }

    pub fn all(&self) -> std::ops::RangeInclusive<usize> {
        0..=2 * self.cuts.len()
    }

    /// How a quantity compares with 0 on a piece.
    pub fn sign(&self, quantity: usize, piece: usize) -> Ordering {
        match &self.signs[quantity] {
            QuantitySign::Always(sign) => *sign,
            QuantitySign::ChangesAt(cut, above) => {
                let side = piece.cmp(&(2 * self.cuts.partition_point(|other| other < cut) + 1));
                if above.is_gt() { side } else { side.reverse() }
            }
        }
    }

    /// The mass of the pieces that are marked. All or none of it is exact.
    pub fn mass(&self, marks: &[bool]) -> Number {
        let open = || marks.iter().step_by(2).zip(&self.masses);
        if open().all(|(is_marked, _)| *is_marked) {
            return Number::ONE;
        }
        open().filter(|(is_marked, _)| **is_marked).map(|(_, mass)| mass).sum()
    }
}
