//! Answers a question about the past by rebuilding K with just the moments that the question reads.
//!
//! The update is run again from the first of those moments to the last, keeping their values apart.
//! Each state is then weighed by how well it explains what was observed afterwards.

use super::class::OiClass;
use super::moments::moments;
use super::transitions::StateLookup;
use super::update::BeliefUpdater;
use crate::engine::eval::forgotten;
use crate::engine::situation::{
    Belief, PastFluentReads, ReadableMoments, StateRowLayout, WeightedStates, WeightedStatesBuilder,
};
use crate::engine::work_kind::WorkKind;
use crate::syntax::Result;
use crate::theory::{EpistemicExpr, EpistemicExprKind, Value};
use std::rc::Rc;

/// Whether [`smoothed`] can serve a question: it reads the past, has no question about K inside it,
/// and is not `likeliest`.
pub fn can_be_smoothed(modal: &EpistemicExpr) -> bool {
    let parts = modal.children();
    !matches!(modal.question, EpistemicExprKind::Likeliest(_))
        && parts.iter().any(|part| part.reads().past)
        && !parts.iter().any(|part| part.reads().belief)
}

/// Returns a K whose states remember all that `modal` reads. That is `belief` itself if it
/// remembers enough already, or if smoothing does not apply.
///
/// The new states may lack their present values, unless the question reads them or `is_shown`.
pub fn smoothed(
    updater: &BeliefUpdater,
    belief: &Rc<Belief>,
    modal: &EpistemicExpr,
    variables: &[Value],
    is_shown: bool,
) -> Result<Rc<Belief>> {
    let eval = updater.eval;
    let layout = &belief.worlds.layout;
    if !eval.model.memory.earlier_beliefs || !can_be_smoothed(modal) {
        return Ok(belief.clone());
    }

    let _doing = eval.meter.doing(WorkKind::Recalling);
    let mut recalled = moments(eval, &modal.children(), layout.time, variables)?;
    recalled
        .retain(|(_, when)| !matches!(when, ReadableMoments::At(moment) if *moment > layout.time));
    let (first, last) = first_and_last_moment(&recalled, layout.time);
    recalled.extend(layout.recalled.iter());
    let wanted = Rc::new(StateRowLayout::new(&Rc::new(recalled), &eval.model.slots, layout.time));
    eval.meter.spend(wanted.work() + layout.time - first)?;
    if wanted.past == layout.past {
        return Ok(belief.clone());
    }

    let trail: Vec<_> = belief.with_earlier().take(layout.time - first + 1).collect();
    if trail[trail.len() - 1].time() != first {
        return Err(forgotten(eval.meter.statement()));
    }

    let steps_after_replay = if is_shown { 0 } else { layout.time - last };
    let joint = replayed(updater, &trail[steps_after_replay..], &wanted)?;
    let worlds = reweighed(updater, &joint, &trail[..=steps_after_replay], wanted)?;
    Ok(Rc::new(updater.first_belief(worlds, belief.gaussian.clone())))
}

/// Returns the first and the last moment that `recalled` covers.
fn first_and_last_moment(recalled: &PastFluentReads, now: usize) -> (usize, usize) {
    let each = recalled.iter().map(|(_, when)| match when {
        ReadableMoments::At(moment) => (*moment, *moment),
        ReadableMoments::Ago(_) | ReadableMoments::Always => (0, now),
    });
    each.reduce(|(first, last), (from, to)| (first.min(from), last.max(to))).unwrap_or((now, now))
}

/// Repeats the updates from the last (earliest) belief of `trail` to the first, with states that
/// remember what `wanted` does.
fn replayed(
    updater: &BeliefUpdater,
    trail: &[&Rc<Belief>],
    wanted: &StateRowLayout,
) -> Result<WeightedStates> {
    let eval = updater.eval;
    let start = trail[trail.len() - 1];
    let mut joint =
        WeightedStatesBuilder::new(eval.model.layout_at(wanted, start.time()), eval.meter);
    for state in eval.each_state(&start.worlds, None) {
        let state = state?;
        joint.add(state.row(), state.weight(), None)?;
    }

    let mut joint = joint.finish();
    for link in trail.iter().rev().skip(1).filter_map(|later| later.earlier.as_ref()) {
        let class = OiClass(link.observed.clone());
        joint = updater.progress(&joint, &class, link.belief.seen_from_within())?;
    }
    Ok(joint)
}

/// Multiplies each state of `joint` by its backward message, and drops those with no path onward.
/// `joint` is at the time of the last belief of `trail`, and the result at the time of the first.
fn reweighed(
    updater: &BeliefUpdater,
    joint: &WeightedStates,
    trail: &[&Rc<Belief>],
    wanted: Rc<StateRowLayout>,
) -> Result<WeightedStates> {
    let eval = updater.eval;
    let unsmoothed = &trail[trail.len() - 1].worlds;
    let message = updater.caches.backward_messages.message_for(eval, trail)?;
    let mut state_index = StateLookup::new(eval, unsmoothed)?;

    let mut states = WeightedStatesBuilder::new(wanted.clone(), eval.meter);
    for state in eval.each_state(joint, None) {
        let state = state?;
        let index = state_index.find(&unsmoothed.layout.recall(state.row(), &joint.layout));
        if let Some(likelihood) = index.and_then(|index| message[index].as_ref()) {
            let row = wanted.recall(state.row(), &joint.layout);
            states.add(&row, &state.weight() * likelihood, None)?;
        }
    }
    states.finish().totalled(eval.meter)
}
