//! Writes shares of belief so that they can be compared: over one denominator, or as percentages.

use super::chart::BeliefChart;
use super::plain_words::percentage;
use super::update_stages::ShareLabel;
use crate::number::{Number, fixed};
use crate::run::words;

/// Past this denominator, the percentage comes first.
const LARGEST_SHORT_DENOMINATOR: i64 = 999;
/// Past this one, no fraction is written.
const LARGEST_DENOMINATOR: i64 = 99_999;

/// How to write each of a group of shares.
#[derive(Clone, Copy)]
pub struct ShareFormat {
    /// The least common denominator, if the shares are exact and it is not too large.
    denominator: Option<i64>,
    decimals: bool,
}

impl ShareFormat {
    pub fn common_to<'a>(
        shares: impl IntoIterator<Item = &'a Number>,
        decimals: bool,
    ) -> ShareFormat {
        let widened = |denominator: i64, share: &Number| {
            let is_small = share.is_exact() && share.bits() == 0;
            let unit = is_small.then(|| Number::ratio(1, denominator).common_unit(share))?;
            (&Number::ONE / &unit).to_integer().filter(|common| *common <= LARGEST_DENOMINATOR)
        };
        let denominator = shares.into_iter().filter(|share| !share.is_zero()).try_fold(1, widened);
        ShareFormat { denominator, decimals }
    }

    /// The denominator, if the shares are written as fractions first.
    pub fn short_denominator(self) -> Option<i64> {
        self.denominator.filter(|common| *common <= LARGEST_SHORT_DENOMINATOR && !self.decimals)
    }

    /// The numerator of `share`, if the shares are written as fractions first.
    pub fn numerator(self, share: &Number) -> Option<i64> {
        (share * &Number::from(self.short_denominator()?)).to_integer()
    }

    fn fraction(self, share: &Number) -> Option<String> {
        let denominator = self.denominator?;
        let numerator = (share * &Number::from(denominator)).to_integer()?;
        Some(match denominator {
            1 => numerator.to_string(),
            _ => format!("{numerator}/{denominator}"),
        })
    }

    fn short_fraction(self, share: &Number) -> Option<String> {
        self.short_denominator().and_then(|_| self.fraction(share)).filter(|_| !share.is_zero())
    }

    /// Writes a share on one line, over the common denominator or else as a decimal.
    pub fn text(self, share: &Number) -> String {
        self.short_fraction(share).unwrap_or_else(|| words::number(share, true))
    }

    /// Writes a share over the common denominator, or else in its own shortest form.
    pub fn exact_text(self, share: &Number) -> String {
        self.short_fraction(share).unwrap_or_else(|| words::number(share, self.decimals))
    }

    /// Labels a weight, which is no percentage of anything until it has been rescaled.
    pub fn weight_label(self, weight: &Number) -> ShareLabel {
        let share = weight.to_f64();
        let rough = if weight.is_zero() { "0".into() } else { brief(share) };
        ShareLabel { share, first: self.text(weight), second: String::new(), rough }
    }

    /// Labels a degree of belief.
    pub fn label(self, bel: &Number) -> ShareLabel {
        let plain = self.weight_label(bel);
        if self.decimals || bel.is_zero() {
            return plain;
        }

        let rough = percentage(bel, 0);
        if self.short_denominator().is_some() {
            ShareLabel { second: rough.clone(), rough, ..plain }
        } else {
            let second = self.fraction(bel).unwrap_or_default();
            ShareLabel { first: percentage(bel, 1), second, rough, ..plain }
        }
    }

    /// Labels each column's Bel, where `None` is a column that is not in K.
    pub fn labels(self, beliefs: &[Option<Number>]) -> Vec<ShareLabel> {
        let label = |bel: &Option<Number>| bel.as_ref().map(|bel| self.label(bel));
        beliefs.iter().map(|bel| label(bel).unwrap_or_default()).collect()
    }
}

/// Labels each column's Bel, in a format that is common to them all.
pub fn comparable_labels(beliefs: &[Option<Number>], decimals: bool) -> Vec<ShareLabel> {
    ShareFormat::common_to(beliefs.iter().flatten(), decimals).labels(beliefs)
}

/// Labels the columns of a chart that comes with no labels, from the chart's own texts. If those
/// are fractions, they are brought to one denominator.
pub fn labels_from_texts(chart: &BeliefChart, decimals: bool) -> Vec<ShareLabel> {
    let bel = |text: &str, bel: f64| {
        Number::from_field(text).unwrap_or_else(|_| Number::Approximate(bel.into()))
    };
    let beliefs: Vec<Option<Number>> = (chart.columns.iter())
        .map(|column| (column.bel > 0.0).then(|| bel(&column.text, column.bel)))
        .collect();
    comparable_labels(&beliefs, decimals)
}

/// Writes a share in short, as in `≈.44`. The text is empty where two places would say 0 or 1.
pub fn brief(share: f64) -> String {
    if (0.005..=0.995).contains(&share) {
        format!("≈{}", fixed(share, 2).trim_start_matches('0'))
    } else {
        String::new()
    }
}
