//! Draws from a seed, with the same results on every platform.

use crate::engine::eval::Evaluator;
use crate::engine::gaussian::ScalarNormal;
use crate::engine::meter::MAX_STATES;
use crate::number::{Number, WideFloat};
use crate::syntax::{Kind, Result};
use crate::theory::{AstNodeRef, ExprKind, ValueOrSetDef};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use std::f64::consts::TAU;

/// A pseudo-random generator. A clone repeats the draws of the original.
#[derive(Clone, Debug)]
pub struct SeededRng(Pcg32);

impl SeededRng {
    pub fn new(seed: u64) -> SeededRng {
        SeededRng(Pcg32::seed_from_u64(seed))
    }

    /// Draws an exact number uniformly from \[0, 1).
    fn uniform_exact(&mut self) -> Number {
        Number::ratio((self.0.next_u64() >> 11) as i64, 1 << 53)
    }

    /// Draws a float uniformly from \[0, 1). The draw is the same as that of `uniform_exact`.
    pub fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Draws an index below `count`, each with the same chance.
    fn draw_evenly(&mut self, count: usize) -> usize {
        (&self.uniform_exact() * &Number::from(count)).floor().to_f64() as usize
    }

    /// Draws a reading from the Normal `spread`. The reading is rounded to a decimal with two
    /// places more than the first digit of the standard deviation.
    pub fn draw_reading(&mut self, spread: &ScalarNormal) -> Number {
        if spread.is_known() {
            return spread.mean.clone();
        }

        // The Box-Muller transform.
        let radius = libm::sqrt(-2.0 * libm::log(1.0 - self.uniform_exact().to_f64()));
        let angle = TAU * self.uniform_exact().to_f64();
        let error = WideFloat::from(radius * libm::cos(angle)) * spread.deviation();
        let reading = &spread.mean + &Number::Approximate(error);

        let exponent = spread.deviation().log10().floor().clamp(-300.0, 300.0) as i64 - 2;
        let unit = Number::from(10usize).whole_power(exponent);
        let units = (&(&reading / &unit) + &Number::ratio(1, 2)).floor();
        &units.as_whole().map_or(units, Number::from) * &unit
    }

    /// Draws an index into `weights`, in proportion to the weights. If all are 0, each index has
    /// the same chance.
    pub fn draw(&mut self, weights: &[Number]) -> usize {
        let Some(last) = weights.iter().rposition(Number::is_positive) else {
            return self.draw_evenly(weights.len());
        };

        let threshold = &self.uniform_exact() * &weights.iter().sum();
        let mut running_total = Number::ZERO;
        let reached = weights.iter().position(|weight| {
            running_total += weight;
            running_total > threshold
        });
        reached.unwrap_or(last)
    }
}

/// Gives each `random` constant a value from its set. With no seed, that is the first member.
pub fn draw_constants(eval: &Evaluator, seed: Option<u64>) -> Result<()> {
    // Inverted, so that these draws are not the ones that nature makes from the same seed.
    let mut rng = seed.map(|seed| SeededRng::new(!seed));
    for definition in &eval.theory().definitions {
        let ValueOrSetDef::Random(def) = definition else { continue };

        let is_later = |part: AstNodeRef| match part.as_expr() {
            Some(ExprKind::Random(other)) => other.number >= def.number,
            _ => false,
        };
        if eval.theory().reachable([definition.body()]).any(is_later) {
            let cause = "This set uses a random constant that is drawn later";
            return Err(Kind::Model.at(def.body.span, cause, "Declare that one first."));
        }

        let members = eval.fixed_members(&def.body, MAX_STATES)?;
        if members.is_empty() {
            let cause = "There is nothing to draw from this set";
            let remedy = "Write a range from the smaller value to the larger.";
            return Err(Kind::Model.at(def.body.span, cause, remedy));
        }

        let index = rng.as_mut().map_or(0, |rng| rng.draw_evenly(members.len()));
        eval.model.constants[def.number].get_or_init(|| members.get(index));
    }
    Ok(())
}
