//! A particle filter over the engine's own actions: the same Oi, Poss and ℓ, applied to a sample.

use super::activity::WorkKind;
use super::belief::OiClass;
use super::eval::{Evaluator, SuccessorRowBuilder, outcome};
use super::program::SeededRng;
use super::situation::{Belief, RowInterner, RowLayout, Situation, ValueCode, WeightedStates};
use crate::number::{Number, WideFloat};
use crate::syntax::{Kind, Result};
use crate::theory::{Expr, Value};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub const MAX_PARTICLES: usize = 100_000;

/// The particles at one moment.
pub struct ParticleSet {
    /// The states that particles reached, each weighted by how many are there now.
    pub worlds: Rc<WeightedStates>,
    /// The index of each one's state. There are none once all have died.
    pub particles: Vec<usize>,
    dice: SeededRng,
}

/// What one observation did to one particle.
pub struct ParticleOutcome {
    /// Its state before, and its state after unless Poss allowed it none.
    pub from: usize,
    pub to: Option<usize>,
    /// Its share of all the weight.
    pub weight: f64,
    /// How often resampling drew it.
    pub copies: usize,
}

/// How a swarm stands to the exact belief.
pub struct ParticleAccuracy {
    /// Total variation, over the fluents' present values. None if either has no weight.
    pub distance: Option<Number>,
    /// How many worlds have a particle, and how many K has.
    pub covered: usize,
    pub possible: usize,
}

/// The ways on from one state: the state that each reaches, and the running total of their ℓ.
type WeightedSuccessors = Vec<(usize, WideFloat)>;

/// The place at which a running total passes a share of its last.
fn passing<T>(all: &[T], total: impl Fn(&T) -> WideFloat, share: f64) -> usize {
    let whole = all.last().map_or(WideFloat::ZERO, &total);
    let mark = whole * WideFloat::from(share);
    // Rounding must not pass the last place that has any weight.
    all.partition_point(|each| {
        total(each).compare(mark).is_le() && total(each).compare(whole).is_lt()
    })
}

fn running(weights: impl Iterator<Item = WideFloat>) -> Vec<WideFloat> {
    weights
        .scan(WideFloat::ZERO, |total, weight| {
            *total = *total + weight;
            Some(*total)
        })
        .collect()
}

impl ParticleSet {
    /// Each particle is drawn from Bel.
    pub fn scatter(
        eval: &Evaluator,
        belief: &Belief,
        count: usize,
        seed: u64,
    ) -> Result<ParticleSet> {
        let (worlds, mut dice, mut rows) =
            (&belief.worlds, SeededRng::new(seed), RowInterner::default());
        eval.meter.spend(4 * worlds.len() + 20 * count)?;
        let indices: Vec<usize> = worlds.indices().collect();
        let totals = running(indices.iter().map(|index| worlds.weight(*index).wide()));
        let draw = |_| {
            let index = indices[passing(&totals, |total| *total, dice.uniform())];
            rows.intern(eval.model.member(worlds, index, None).row())
        };
        let particles: Vec<usize> = (0..count).filter(|_| worlds.has_bel()).map(draw).collect();
        Ok(ParticleSet::new(worlds.layout.clone(), rows, particles, dice))
    }

    fn new(
        layout: Rc<RowLayout>,
        rows: RowInterner,
        particles: Vec<usize>,
        dice: SeededRng,
    ) -> ParticleSet {
        let mut counts = vec![0usize; rows.len()];
        particles.iter().for_each(|state| counts[*state] += 1);
        let weights = counts.into_iter().map(Number::from).collect();
        ParticleSet {
            worlds: Rc::new(WeightedStates::table(layout, rows.into_codes(), weights)),
            particles,
            dice,
        }
    }

    /// Moves, weighs and resamples. `belief` is the exact K before, for actions that consult it.
    pub fn observe(
        &self,
        eval: &Evaluator,
        class: &OiClass,
        belief: Option<&Rc<Belief>>,
    ) -> Result<(ParticleSet, Vec<ParticleOutcome>)> {
        let _doing = eval.meter.doing(WorkKind::Sampling);
        eval.meter.spend(50 + 20 * self.particles.len())?;
        let (layout, mut dice) = (eval.model.layout_after(&self.worlds.layout), self.dice.clone());
        let (mut successor, mut reached) =
            (SuccessorRowBuilder::new(&self.worlds.layout, &layout), RowInterner::default());
        let (mut known, mut fates, mut weights) =
            (vec![None; self.worlds.end()], Vec::new(), Vec::new());
        for &from in &self.particles {
            let ways = match &mut known[from] {
                Some(ways) => ways,
                unknown => {
                    let state = eval.model.member(&self.worlds, from, belief);
                    unknown.insert(ways_on(eval, class, &state.at(), &mut successor, &mut reached)?)
                }
            };
            let to =
                ways.get(passing(ways, |(_, total)| *total, dice.uniform())).map(|(to, _)| *to);
            weights.push(ways.last().map_or(WideFloat::ZERO, |(_, total)| *total));
            fates.push(ParticleOutcome { from, to, weight: 0.0, copies: 0 });
        }
        let (totals, mut particles) = (running(weights.iter().copied()), Vec::new());
        if let Some(whole) = totals.last().filter(|whole| **whole != WideFloat::ZERO) {
            // Systematic resampling, which leaves particles of equal weight as they are.
            let (offset, count) = (dice.uniform(), fates.len());
            for (place, weight) in weights.into_iter().enumerate() {
                fates[place].weight = (weight / *whole).to_f64();
                let drawn = &mut fates
                    [passing(&totals, |total| *total, (place as f64 + offset) / count as f64)];
                drawn.copies += 1;
                particles.extend(drawn.to);
            }
        }
        Ok((ParticleSet::new(layout, reached, particles, dice), fates))
    }

    pub fn fidelity(&self, eval: &Evaluator, belief: &Belief) -> Result<ParticleAccuracy> {
        let present = |worlds: &WeightedStates| -> Result<FxHashMap<Vec<ValueCode>, Number>> {
            let mut all = FxHashMap::default();
            for state in eval.each_state(worlds, None) {
                let state = state?;
                eval.meter.spend(10 + worlds.layout.slots)?;
                *all.entry(state.row()[..worlds.layout.slots].to_vec()).or_insert(Number::ZERO) +=
                    &state.weight();
            }
            Ok(all)
        };
        let (mut sampled, exact) = (present(&self.worlds)?, present(&belief.worlds)?);
        sampled.retain(|_, count| count.is_positive());
        let excess = |(world, count): (&Vec<ValueCode>, &Number)| {
            let bel = belief.worlds.share(exact.get(world).unwrap_or(&Number::ZERO))?;
            Some((&self.worlds.share(count)? - &bel).max(Number::ZERO))
        };
        let distance =
            sampled.iter().map(excess).sum::<Option<Number>>().filter(|_| !sampled.is_empty());
        Ok(ParticleAccuracy { distance, covered: sampled.len(), possible: exact.len() })
    }
}

fn ways_on(
    eval: &Evaluator,
    class: &OiClass,
    at: &Situation,
    successor: &mut SuccessorRowBuilder,
    reached: &mut RowInterner,
) -> Result<WeightedSuccessors> {
    let (mut ways, mut total) = (WeightedSuccessors::new(), WideFloat::ZERO);
    class.each_possible(eval, at, &mut |action, args| {
        let mut writes = Vec::new();
        total = total + outcome(eval, action, args, at, &mut writes)?.wide();
        ways.push((reached.intern(successor.row(at.row, &writes)), total));
        eval.meter.spend(10 + at.row.len())
    })?;
    Ok(ways)
}

fn whole(
    eval: &Evaluator,
    expr: &Expr,
    variables: &[Value],
    least: usize,
    most: usize,
) -> Result<usize> {
    let number = eval.number(expr, &eval.model.nowhere(), variables)?;
    let whole = number.to_integer().and_then(|whole| usize::try_from(whole).ok());
    whole.filter(|whole| (least..=most).contains(whole)).ok_or_else(|| {
        let remedy = format!("Give a whole number from {least} to {most}.");
        Kind::Model.at(expr.span, &format!("This is {}", number.brief(20)), &remedy)
    })
}

/// A number of particles and a seed, as they were written.
pub fn sampling(
    eval: &Evaluator,
    count: &Expr,
    seed: &Expr,
    variables: &[Value],
) -> Result<(usize, u64)> {
    Ok((
        whole(eval, count, variables, 1, MAX_PARTICLES)?,
        whole(eval, seed, variables, 0, i32::MAX as usize)? as u64,
    ))
}

/// `particles(claim, count, seed)`, for a belief that has kept the way to it.
pub fn share_where(
    eval: &Evaluator,
    claim: &Expr,
    (count, seed): (usize, u64),
    belief: &Rc<Belief>,
    variables: &[Value],
) -> Result<Number> {
    if belief.gaussian.is_some() {
        let cause = "Particles are drawn only for scenarios with no Gaussian fluent";
        return Err(Kind::Model.at(claim.span, cause, "Ask for 'bel', which has a closed form."));
    }
    let trail: Vec<&Rc<Belief>> = belief.trail().collect();
    let mut swarm = ParticleSet::scatter(eval, trail[trail.len() - 1], count, seed)?;
    for link in trail.iter().rev().filter_map(|belief| belief.earlier.as_ref()) {
        swarm =
            swarm.observe(eval, &OiClass(link.observed.clone()), link.belief.seen_from_within())?.0;
    }
    let mut holding = Number::ZERO;
    for state in eval.each_state(&swarm.worlds, None) {
        let state = state?;
        if state.weight().is_positive() && eval.truth(claim, &state.at(), variables)? {
            holding += &state.weight();
        }
    }
    swarm.worlds.share(&holding).ok_or_else(|| {
        let cause = "Every particle has died: none of them could have given what was observed";
        Kind::NoBelief.at(claim.span, cause, "Use more particles, or another seed.")
    })
}
