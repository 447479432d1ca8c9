//! K with just the moments that one question reads.
//!
//! The update is run again from the first of those moments to the last, keeping their values apart.
//! Each state is then weighed by how well it explains what was observed afterwards.

use super::class::OiClass;
use super::moments::moments;
use super::transitions::StateIndex;
use super::update::BeliefUpdater;
use crate::engine::activity::WorkKind;
use crate::engine::eval::forgotten;
use crate::engine::situation::{
    Belief, PastMoments, RememberedValues, RowLayout, StateMerger, WeightedStates,
};
use crate::syntax::Result;
use crate::theory::{EpistemicExpr, EpistemicKind, Value};
use std::rc::Rc;

/// Whether it asks about the past of fluents and nothing more, so that [`smoothed`] serves it.
pub fn can_be_smoothed(modal: &EpistemicExpr) -> bool {
    let parts = modal.children();
    !matches!(modal.question, EpistemicKind::Likeliest(_))
        && parts.iter().any(|part| part.reads().past)
        && !parts.iter().any(|part| part.reads().belief)
}

/// A K that can answer the question: `belief` itself, if that will do. Unless the present is read
/// or `is_shown`, its states may not have one.
pub fn smoothed(
    updater: &BeliefUpdater,
    belief: &Rc<Belief>,
    modal: &EpistemicExpr,
    variables: &[Value],
    is_shown: bool,
) -> Result<Rc<Belief>> {
    let (eval, layout) = (updater.eval, &belief.worlds.layout);
    if !eval.model.memory.earlier_beliefs || !can_be_smoothed(modal) {
        return Ok(belief.clone());
    }

    let _doing = eval.meter.doing(WorkKind::Recalling);
    let mut recalled = moments(eval, &modal.children(), layout.time, variables)?;
    recalled.retain(|(_, when)| !matches!(when, PastMoments::At(moment) if *moment > layout.time));
    let (first, last) = span_of(&recalled, layout.time);
    recalled.extend(layout.recalled.iter());
    let wanted = Rc::new(RowLayout::new(&Rc::new(recalled), &eval.model.slots, layout.time));
    eval.meter.spend(wanted.work() + layout.time - first)?;
    if wanted.past == layout.past {
        return Ok(belief.clone());
    }
    let trail: Vec<_> = belief.trail().take(layout.time - first + 1).collect();
    if trail[trail.len() - 1].time() != first {
        return Err(forgotten(eval.meter.statement()));
    }
    let since = if is_shown { 0 } else { layout.time - last };
    let joint = replayed(updater, &trail[since..], &wanted)?;
    let worlds = reweighed(updater, &joint, &trail[..=since], wanted)?;
    Ok(Rc::new(updater.first_belief(worlds, belief.gaussian.clone())))
}

/// The first moment and the last.
fn span_of(recalled: &RememberedValues, now: usize) -> (usize, usize) {
    let each = recalled.iter().map(|(_, when)| match when {
        PastMoments::At(moment) => (*moment, *moment),
        PastMoments::Ago(_) | PastMoments::Always => (0, now),
    });
    each.reduce(|(first, last), (from, to)| (first.min(from), last.max(to))).unwrap_or((now, now))
}

/// The states of the first of `trail`, by way of the others, remembering what `wanted` does.
fn replayed(
    updater: &BeliefUpdater,
    trail: &[&Rc<Belief>],
    wanted: &RowLayout,
) -> Result<WeightedStates> {
    let (eval, start) = (updater.eval, trail[trail.len() - 1]);
    let mut joint = StateMerger::new(eval.model.layout_at(wanted, start.time()), eval.meter);
    for state in eval.each_state(&start.worlds, None) {
        let state = state?;
        joint.add(state.row(), state.weight(), None)?;
    }
    let mut joint = joint.finish();
    for link in trail.iter().rev().skip(1).filter_map(|later| later.earlier.as_ref()) {
        joint = updater.progress(
            &joint,
            &OiClass(link.observed.clone()),
            link.belief.seen_from_within(),
        )?;
    }
    Ok(joint)
}

/// Those of the states at the last of `trail` that lead into the first, with the weight they have there.
fn reweighed(
    updater: &BeliefUpdater,
    joint: &WeightedStates,
    trail: &[&Rc<Belief>],
    wanted: Rc<RowLayout>,
) -> Result<WeightedStates> {
    let (eval, plain) = (updater.eval, &trail[trail.len() - 1].worlds);
    let (onward, mut directory) =
        (updater.learnt.hindsight.onward(eval, trail)?, StateIndex::new(eval, plain)?);
    let mut states = StateMerger::new(wanted.clone(), eval.meter);
    for state in eval.each_state(joint, None) {
        let state = state?;
        let index = directory.find(&plain.layout.recall(state.row(), &joint.layout));
        if let Some(onward) = index.and_then(|index| onward[index].as_ref()) {
            states.add(
                &wanted.recall(state.row(), &joint.layout),
                &state.weight() * onward,
                None,
            )?;
        }
    }
    states.finish().totalled(eval.meter)
}
