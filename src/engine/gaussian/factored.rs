//! A joint Gaussian whose covariance is kept in factors: P = L·D·Lᵀ.
//!
//! Each column of L, with its entry of D, is one [`GaussianNoiseTerm`]. A covariance matrix cannot hold a
//! variance of 10¹² beside one of 0.01 in approximate numbers, since the update subtracts one from
//! the other. Factors can, because variances are only ever added, multiplied and divided.
//! This is the square-root-free Givens method (Gentleman, 1973), so exact numbers stay exact.

use super::affine::AffineForm;
use super::matrix::{dot, sum};
use crate::engine::meter::WorkMeter;
use crate::engine::situation::{GaussianNoiseTerm, MultivariateNormal};
use crate::number::Number;
use crate::syntax::Result;

/// Once any mean or factor has more bits than this, they all become approximate.
const MOST_EXACT_BITS: usize = 1024;

/// A joint Normal over some quantities, stored as their means plus independent sources of noise.
#[derive(Clone, Default)]
pub struct FactoredNormal {
    pub mean: Vec<Number>,
    sources: Vec<GaussianNoiseTerm>,
}

impl From<&MultivariateNormal> for FactoredNormal {
    fn from(normal: &MultivariateNormal) -> FactoredNormal {
        FactoredNormal { mean: normal.mean.clone(), sources: normal.sources.clone() }
    }
}

impl From<FactoredNormal> for MultivariateNormal {
    fn from(FactoredNormal { mean, sources }: FactoredNormal) -> MultivariateNormal {
        let mut covariance = vec![vec![Number::ZERO; mean.len()]; mean.len()];
        for (row, column) in (0..mean.len()).flat_map(|row| (0..=row).map(move |to| (row, to))) {
            let entry = covariance_over(&sources, |source| {
                [source.loadings[row].clone(), source.loadings[column].clone()]
            });
            covariance[column][row] = entry.clone();
            covariance[row][column] = entry;
        }
        MultivariateNormal { mean, covariance, sources }
    }
}

/// Returns the covariance of two quantities. `loadings` gives a source's loading on each of them.
fn covariance_over(
    sources: &[GaussianNoiseTerm],
    loadings: impl Fn(&GaussianNoiseTerm) -> [Number; 2],
) -> Number {
    sum(sources.iter().filter_map(|source| {
        let [one, other] = loadings(source);
        let is_shared = one != Number::ZERO && other != Number::ZERO;
        is_shared.then(|| &(&one * &other) * &source.variance)
    }))
}

/// Returns `a · one + b · other`, entry by entry.
fn linear_combination(a: &Number, one: &[Number], b: &Number, other: &[Number]) -> Vec<Number> {
    let factors = [a.clone(), b.clone()];
    one.iter().zip(other).map(|(one, other)| dot(&factors, &[one.clone(), other.clone()])).collect()
}

impl FactoredNormal {
    /// Returns the number of quantities.
    pub fn size(&self) -> usize {
        self.mean.len()
    }

    pub fn mean_of(&self, quantity: &AffineForm) -> Number {
        sum([quantity.constant.clone(), dot(&quantity.factors, &self.mean)])
    }

    pub fn covariance(&self, one: &AffineForm, other: &AffineForm) -> Number {
        covariance_over(&self.sources, |source| {
            [one, other].map(|quantity| dot(&quantity.factors, &source.loadings))
        })
    }

    /// Adds quantities that are independent of the others.
    pub fn append(&mut self, mean: Vec<Number>, noise: Vec<GaussianNoiseTerm>) {
        let places: Vec<usize> = (self.size()..self.size() + mean.len()).collect();
        self.mean.extend(mean);
        for source in &mut self.sources {
            source.loadings.resize(self.mean.len(), Number::ZERO);
        }
        self.add_noise(&places, noise);
    }

    /// Adds independent noise to the quantities at these places.
    pub fn add_noise(&mut self, places: &[usize], noise: Vec<GaussianNoiseTerm>) {
        for source in noise {
            let mut loadings = vec![Number::ZERO; self.size()];
            for (place, loading) in places.iter().zip(source.loadings) {
                loadings[*place] = loading;
            }
            self.sources.push(GaussianNoiseTerm { variance: source.variance, loadings });
        }
    }

    /// Adds a copy of the first `count` quantities at the end.
    pub fn copy_first(&mut self, count: usize) {
        self.mean.extend_from_within(..count);
        for source in &mut self.sources {
            source.loadings.extend_from_within(..count);
        }
    }

    /// Forgets all but the first `size` quantities.
    pub fn truncate(&mut self, size: usize) {
        self.mean.truncate(size);
        for source in &mut self.sources {
            source.loadings.truncate(size);
        }
    }

    /// Replaces the quantities at `places` with `values`. Every value reads the old quantities.
    pub fn assign(&mut self, places: &[usize], values: &[AffineForm]) {
        let means: Vec<Number> = values.iter().map(|value| self.mean_of(value)).collect();
        for (place, mean) in places.iter().zip(means) {
            self.mean[*place] = mean;
        }
        for GaussianNoiseTerm { loadings, .. } in &mut self.sources {
            let moved: Vec<Number> =
                values.iter().map(|value| dot(&value.factors, loadings)).collect();
            for (place, loading) in places.iter().zip(moved) {
                loadings[*place] = loading;
            }
        }
    }

    /// Mixes the sources so that only one of them loads on a given quantity, and removes that
    /// source. `loading` computes the quantity's loading from a source's loadings. Returns `None`
    /// if the quantity is known.
    ///
    /// The returned source has the quantity's variance, and its loadings are the Kalman gain. The
    /// remaining sources make up the covariance conditional on the quantity.
    pub fn take_source_of(
        &mut self,
        loading: impl Fn(&[Number]) -> Number,
    ) -> Option<GaussianNoiseTerm> {
        let mut taken: Option<GaussianNoiseTerm> = None;
        self.sources.retain_mut(|source| {
            let source_loading = loading(&source.loadings);
            if source_loading.is_zero() {
                return true;
            }
            let covariance = &source.variance * &source_loading;
            let Some(taken) = &mut taken else {
                let scaled = |entry: &Number| {
                    if entry.is_zero() { entry.clone() } else { entry / &source_loading }
                };
                let loadings = source.loadings.iter().map(scaled).collect();
                taken =
                    Some(GaussianNoiseTerm { variance: &covariance * &source_loading, loadings });
                return false;
            };

            let variance = &taken.variance + &(&covariance * &source_loading);
            let kept_share = &taken.variance / &variance;
            let gain = linear_combination(
                &kept_share,
                &taken.loadings,
                &(&covariance / &variance),
                &source.loadings,
            );
            source.loadings = linear_combination(
                &Number::ONE,
                &source.loadings,
                &-&source_loading,
                &taken.loadings,
            );
            source.variance = &source.variance * &kept_share;
            *taken = GaussianNoiseTerm { variance, loadings: gain };
            true
        });
        taken
    }

    /// Moves the means by `amount` times the loadings of a removed source, whose value is known to
    /// be `amount`.
    pub fn shift(&mut self, source: &GaussianNoiseTerm, amount: &Number) {
        self.mean = linear_combination(&Number::ONE, &self.mean, amount, &source.loadings);
    }

    /// Brings L back to a triangle, with at most one source for each quantity, and charges the
    /// meter for the work. If any number has grown long, all become approximate.
    pub fn reduce(&mut self, meter: &WorkMeter) -> Result<()> {
        let passes = 2 + self.sources.len().saturating_sub(self.size());
        meter.spend(40 + 4 * passes * self.size().pow(2))?;

        let mut triangle = Vec::new();
        for place in 0..self.size() {
            let Some(source) = self.take_source_of(|loadings| loadings[place].clone()) else {
                continue;
            };
            meter.charge_for_number(&source.variance)?;
            triangle.push(source);
        }
        self.sources = triangle;

        let mut is_long = false;
        for number in self.numbers_mut() {
            is_long |= number.bits() > MOST_EXACT_BITS;
            meter.spend(passes * (number.bits() / 4 + number.bits().pow(2) / 50_000))?;
            meter.charge_for_number(number)?;
        }
        if is_long {
            self.approximate();
        }
        Ok(())
    }

    pub fn approximate(&mut self) {
        for number in self.numbers_mut() {
            *number = number.approximated();
        }
    }

    /// Iterates over the means, the variances, and each loading that is not 0.
    fn numbers_mut(&mut self) -> impl Iterator<Item = &mut Number> {
        let factors =
            self.sources.iter_mut().flat_map(|GaussianNoiseTerm { variance, loadings }| {
                loadings.iter_mut().filter(|loading| !loading.is_zero()).chain([variance])
            });
        self.mean.iter_mut().chain(factors)
    }
}
