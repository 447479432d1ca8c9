//! A particle filter over the engine's own actions: the same Oi, Poss and ℓ, applied to a sample.

use super::belief::OiClass;
use super::eval::{Evaluator, SuccessorStateBuilder, outcome};
use super::program::SeededRng;
use super::situation::{Belief, RowInterner, Situation, StateRowLayout, ValueCode, WeightedStates};
use super::work_kind::WorkKind;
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
    /// For each particle, the index of its state in `worlds`. It is empty once all have died.
    pub particles: Vec<usize>,
    rng: SeededRng,
}

/// What one observation did to one particle.
pub struct ParticleUpdateRecord {
    /// The index of the particle's state before the observation.
    pub from: usize,
    /// The index of its state afterwards, or `None` if no action of the class was possible.
    pub to: Option<usize>,
    /// The particle's share of the weight of all particles.
    pub weight: f64,
    /// How often resampling drew the particle.
    pub copies: usize,
}

/// How well a set of particles matches the exact belief. A *world* here is one set of present
/// values for the fluents.
pub struct ParticleAccuracy {
    /// The total variation distance over worlds, or `None` if either side has no weight.
    pub distance: Option<Number>,
    /// How many worlds have a particle.
    pub covered: usize,
    /// How many worlds K has.
    pub possible: usize,
}

/// One state that an observation may take a particle to.
#[derive(Clone)]
struct SuccessorCdfEntry {
    state: usize,
    /// The sum of ℓ over this successor and those listed before it.
    running_total: WideFloat,
}

/// Returns the index of the first item whose running total is above `share` of the last total.
/// With a uniform `share`, that draws an item by its weight.
fn index_at_share<T>(items: &[T], total: impl Fn(&T) -> WideFloat, share: f64) -> usize {
    let whole = items.last().map_or(WideFloat::ZERO, &total);
    let threshold = whole * WideFloat::from(share);
    // Rounding must not carry the index past the last item that has any weight.
    items.partition_point(|item| {
        total(item).compare(threshold).is_le() && total(item).compare(whole).is_lt()
    })
}

fn running_totals(weights: impl Iterator<Item = WideFloat>) -> Vec<WideFloat> {
    weights
        .scan(WideFloat::ZERO, |total, weight| {
            *total = *total + weight;
            Some(*total)
        })
        .collect()
}

impl ParticleSet {
    /// Draws `count` particles from Bel, or none if the belief has no weight.
    pub fn draw(eval: &Evaluator, belief: &Belief, count: usize, seed: u64) -> Result<ParticleSet> {
        let worlds = &belief.worlds;
        let mut rng = SeededRng::new(seed);
        let mut rows = RowInterner::default();
        eval.meter.spend(4 * worlds.len() + 20 * count)?;

        let indices: Vec<usize> = worlds.indices().collect();
        let totals = running_totals(indices.iter().map(|index| worlds.weight(*index).wide()));
        let draw_one = |_| {
            let index = indices[index_at_share(&totals, |total| *total, rng.uniform())];
            rows.intern(eval.model.member(worlds, index, None).row())
        };
        let particles: Vec<usize> = (0..count).filter(|_| worlds.has_bel()).map(draw_one).collect();
        Ok(ParticleSet::new(worlds.layout.clone(), rows, particles, rng))
    }

    fn new(
        layout: Rc<StateRowLayout>,
        rows: RowInterner,
        particles: Vec<usize>,
        rng: SeededRng,
    ) -> ParticleSet {
        let mut counts = vec![0usize; rows.len()];
        for state in &particles {
            counts[*state] += 1;
        }

        let weights = counts.into_iter().map(Number::from).collect();
        ParticleSet {
            worlds: Rc::new(WeightedStates::table(layout, rows.into_codes(), weights)),
            particles,
            rng,
        }
    }

    /// Moves, weighs and resamples the particles for the observation `class`. Returns the new
    /// particles, and what became of each old one.
    ///
    /// `belief` is the exact K before the observation, for actions that consult K.
    pub fn observe(
        &self,
        eval: &Evaluator,
        class: &OiClass,
        belief: Option<&Rc<Belief>>,
    ) -> Result<(ParticleSet, Vec<ParticleUpdateRecord>)> {
        let _doing = eval.meter.doing(WorkKind::Sampling);
        eval.meter.spend(50 + 20 * self.particles.len())?;

        let layout = eval.model.layout_after(&self.worlds.layout);
        let mut rng = self.rng.clone();
        let mut row_builder = SuccessorStateBuilder::new(&self.worlds.layout, &layout);
        let mut reached = RowInterner::default();

        // Each particle moves to one successor, drawn by ℓ, and weighs the sum of ℓ over them all.
        let mut successors_by_state = vec![None; self.worlds.end()];
        let mut outcomes = Vec::new();
        let mut weights = Vec::new();
        for &from in &self.particles {
            let successors = match &mut successors_by_state[from] {
                Some(known) => known,
                unknown => {
                    let state = eval.model.member(&self.worlds, from, belief);
                    let listed =
                        list_successors(eval, class, &state.at(), &mut row_builder, &mut reached)?;
                    unknown.insert(listed)
                }
            };
            let drawn = index_at_share(successors, |next| next.running_total, rng.uniform());
            let to = successors.get(drawn).map(|next| next.state);
            weights.push(successors.last().map_or(WideFloat::ZERO, |last| last.running_total));
            outcomes.push(ParticleUpdateRecord { from, to, weight: 0.0, copies: 0 });
        }

        // Systematic resampling, which leaves particles of equal weight as they are.
        let totals = running_totals(weights.iter().copied());
        let mut particles = Vec::new();
        if let Some(total) = totals.last().filter(|total| **total != WideFloat::ZERO) {
            let offset = rng.uniform();
            let count = outcomes.len();
            for (index, weight) in weights.into_iter().enumerate() {
                outcomes[index].weight = (weight / *total).to_f64();

                let share = (index as f64 + offset) / count as f64;
                let drawn = &mut outcomes[index_at_share(&totals, |total| *total, share)];
                drawn.copies += 1;
                particles.extend(drawn.to);
            }
        }
        Ok((ParticleSet::new(layout, reached, particles, rng), outcomes))
    }

    /// Measures how well these particles match the exact `belief`.
    pub fn accuracy(&self, eval: &Evaluator, belief: &Belief) -> Result<ParticleAccuracy> {
        let weights_by_world =
            |worlds: &WeightedStates| -> Result<FxHashMap<Vec<ValueCode>, Number>> {
                let mut weights = FxHashMap::default();
                for state in eval.each_state(worlds, None) {
                    let state = state?;
                    eval.meter.spend(10 + worlds.layout.slots)?;
                    let world = state.row()[..worlds.layout.slots].to_vec();
                    *weights.entry(world).or_insert(Number::ZERO) += &state.weight();
                }
                Ok(weights)
            };
        let mut sampled = weights_by_world(&self.worlds)?;
        let exact = weights_by_world(&belief.worlds)?;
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

/// Lists the states that the actions of `class` may lead to from `at`, and adds them to `reached`.
fn list_successors(
    eval: &Evaluator,
    class: &OiClass,
    at: &Situation,
    row_builder: &mut SuccessorStateBuilder,
    reached: &mut RowInterner,
) -> Result<Vec<SuccessorCdfEntry>> {
    let mut successors = Vec::new();
    let mut total = WideFloat::ZERO;
    class.each_possible(eval, at, &mut |action, args| {
        let mut writes = Vec::new();
        total = total + outcome(eval, action, args, at, &mut writes)?.wide();
        let state = reached.intern(row_builder.row(at.row, &writes));
        successors.push(SuccessorCdfEntry { state, running_total: total });
        eval.meter.spend(10 + at.row.len())
    })?;
    Ok(successors)
}

/// Evaluates `expr`, which must be a whole number from `least` to `most`.
fn whole_number_between(
    eval: &Evaluator,
    expr: &Expr,
    variables: &[Value],
    least: usize,
    most: usize,
) -> Result<usize> {
    let number = eval.number(expr, &eval.model.empty_situation(), variables)?;
    let whole = number.to_integer().and_then(|whole| usize::try_from(whole).ok());
    whole.filter(|whole| (least..=most).contains(whole)).ok_or_else(|| {
        let remedy = format!("Give a whole number from {least} to {most}.");
        Kind::Model.at(expr.span, &format!("This is {}", number.brief(20)), &remedy)
    })
}

/// Evaluates and checks the number of particles and the seed of a particle filter.
pub fn count_and_seed(
    eval: &Evaluator,
    count: &Expr,
    seed: &Expr,
    variables: &[Value],
) -> Result<(usize, u64)> {
    let count = whole_number_between(eval, count, variables, 1, MAX_PARTICLES)?;
    let seed = whole_number_between(eval, seed, variables, 0, i32::MAX as usize)?;
    Ok((count, seed as u64))
}

/// Answers `particles(claim, count, seed)`: runs the filter from the start of the run, and returns
/// the share of the particles where `claim` holds. `belief` must have kept its earlier beliefs.
pub fn share_where(
    eval: &Evaluator,
    claim: &Expr,
    count: usize,
    seed: u64,
    belief: &Rc<Belief>,
    variables: &[Value],
) -> Result<Number> {
    if belief.gaussian.is_some() {
        let cause = "Particles are drawn only for scenarios with no Gaussian fluent";
        return Err(Kind::Model.at(claim.span, cause, "Ask for 'bel', which has a closed form."));
    }

    let trail: Vec<&Rc<Belief>> = belief.with_earlier().collect();
    let mut particles = ParticleSet::draw(eval, trail[trail.len() - 1], count, seed)?;
    for link in trail.iter().rev().filter_map(|belief| belief.earlier.as_ref()) {
        let class = OiClass(link.observed.clone());
        (particles, _) = particles.observe(eval, &class, link.belief.seen_from_within())?;
    }

    let mut holding = Number::ZERO;
    for state in eval.each_state(&particles.worlds, None) {
        let state = state?;
        if state.weight().is_positive() && eval.truth(claim, &state.at(), variables)? {
            holding += &state.weight();
        }
    }
    particles.worlds.share(&holding).ok_or_else(|| {
        let cause = "Every particle has died: none of them could have given what was observed";
        Kind::NoBelief.at(claim.span, cause, "Use more particles, or another seed.")
    })
}
