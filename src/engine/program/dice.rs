//! Seeded draws, which are the same on every platform.

use crate::engine::eval::Evaluator;
use crate::engine::gaussian::ScalarNormal;
use crate::engine::meter::MAX_STATES;
use crate::number::{Number, WideFloat};
use crate::syntax::{Kind, Result};
use crate::theory::{ChildNode, Definition, ExprKind};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use std::f64::consts::TAU;

#[derive(Clone, Debug)]
pub struct SeededRng(Pcg32);

impl SeededRng {
    pub fn new(seed: u64) -> SeededRng {
        SeededRng(Pcg32::seed_from_u64(seed))
    }

    /// At least 0, and under 1.
    fn share(&mut self) -> Number {
        Number::ratio((self.0.next_u64() >> 11) as i64, 1 << 53)
    }

    /// The same, as a float, which holds it exactly.
    pub fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// One of so many places, all as likely.
    fn draw_evenly(&mut self, places: usize) -> usize {
        (&self.share() * &Number::from(places)).floor().to_f64() as usize
    }

    /// A Gaussian reading, as a decimal with two places more than its deviation needs.
    pub fn draw_reading(&mut self, spread: &ScalarNormal) -> Number {
        if spread.is_known() {
            return spread.mean.clone();
        }
        // The Box-Muller transform.
        let radius = libm::sqrt(-2.0 * libm::log(1.0 - self.share().to_f64()));
        let error =
            WideFloat::from(radius * libm::cos(TAU * self.share().to_f64())) * spread.deviation();
        let places = spread.deviation().log10().floor().clamp(-300.0, 300.0) as i64 - 2;
        let unit = Number::from(10usize).whole_power(places);
        let units = (&(&(&spread.mean + &Number::Approximate(error)) / &unit)
            + &Number::ratio(1, 2))
            .floor();
        &units.as_whole().map_or(units, Number::from) * &unit
    }

    /// The place of one weight, drawn in proportion. If all are 0, all are as likely.
    pub fn draw(&mut self, weights: &[Number]) -> usize {
        let Some(last) = weights.iter().rposition(Number::is_positive) else {
            return self.draw_evenly(weights.len());
        };
        let (mark, mut passed) = (&self.share() * &weights.iter().sum(), Number::ZERO);
        let reached = weights.iter().position(|weight| {
            passed += weight;
            passed > mark
        });
        reached.unwrap_or(last)
    }
}

/// Gives each `random` constant a value: with no seed, the first of its set.
pub fn draw_constants(eval: &Evaluator, seed: Option<u64>) -> Result<()> {
    // Inverted, so that these draws are not the ones that nature makes from the same seed.
    let mut dice = seed.map(|seed| SeededRng::new(!seed));
    for definition in &eval.theory().definitions {
        let Definition::Random(def) = definition else { continue };
        let is_later = |part: ChildNode| match part.as_expr() {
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
        let place = dice.as_mut().map_or(0, |dice| dice.draw_evenly(members.len()));
        eval.model.constants[def.number].get_or_init(|| members.get(place));
    }
    Ok(())
}
