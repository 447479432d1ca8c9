//! The arithmetic of one update, worked out only when someone looks.

use super::action::Successor;
use super::codes::Rows;
use super::{Belief, Class, Engine, Pattern};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::Value;
use itertools::Itertools;
use std::rc::Rc;

/// Transitions are listed while K has at most this many states, and there are at most this many of them.
const STATES: usize = 1000;
const TRANSITIONS: usize = 6000;

/// One alternative that Poss allowed.
#[derive(Clone, Debug)]
pub struct Transition {
    /// The index of a state before, and of one after.
    pub from: usize,
    pub to: usize,
    pub action: Pattern,
    pub likelihood: Number,
}

pub struct Trace {
    pub before: Rc<Belief>,
    pub after: Rc<Belief>,
    pub class: Class,
    /// The sum of Bel before times ℓ, which the new weights are divided by. None if there was no Bel.
    pub total: Option<Number>,
    /// None if they are too many to list. Poss removed the states that none starts from.
    pub transitions: Option<Vec<Transition>>,
}

impl Engine {
    /// `after` is the result of the update, if the caller has it.
    pub fn trace(
        &mut self,
        before: &Rc<Belief>,
        class: &Class,
        after: Option<&Rc<Belief>>,
        span: Span,
    ) -> Result<Trace> {
        self.begin(span);
        let after = after.cloned().map_or_else(|| self.update(before, class), Ok)?;
        let total = before.worlds.share(&(after.worlds.total() * &after.worlds.unit));
        let is_small = before.worlds.len().max(after.worlds.len()) <= STATES;
        let transitions = if is_small { self.transitions(before, class, &after)? } else { None };
        Ok(Trace { before: before.clone(), after, class: class.clone(), total, transitions })
    }

    fn transitions(
        &mut self,
        before: &Rc<Belief>,
        class: &Class,
        after: &Belief,
    ) -> Result<Option<Vec<Transition>>> {
        let (mut rows, mut indices) = (Rows::default(), Vec::new());
        self.each_world(&after.worlds, None, 0, &mut |_, at, index| {
            rows.intern(at.row);
            indices.push(index);
            Ok(true)
        })?;
        let successor = Successor::new(&before.worlds.layout, &after.worlds.layout);
        let (mut all, mut writes, mut row) = (Vec::new(), Vec::new(), Vec::new());
        self.each_world(&before.worlds, before.seen_from_within(), 0, &mut |engine, at, from| {
            engine.each_alternative(class, at, &mut |engine, action, at| {
                writes.clear();
                let likelihood = engine.outcome(action, at, &mut writes)?;
                successor.build(at.row, &writes, &mut row);
                all.extend(indices.get(rows.intern(&row)).map(|to| Transition {
                    from,
                    to: *to,
                    action: engine.ground(action, at),
                    likelihood,
                }));
                Ok(())
            })?;
            Ok(all.len() <= TRANSITIONS)
        })?;
        Ok((all.len() <= TRANSITIONS).then_some(all))
    }

    /// Whether Poss would allow the class if `slot` had this value, in a state of K that is otherwise unchanged.
    pub fn would_allow(
        &mut self,
        belief: &Rc<Belief>,
        class: &Class,
        slot: usize,
        value: &Value,
    ) -> bool {
        let mut allowed = false;
        let tried =
            self.each_world(&belief.worlds, belief.seen_from_within(), 0, &mut |engine, at, _| {
                let mut point = at.to_point();
                point.row[slot] = engine.codes.encode(value);
                for pattern in &class.0 {
                    allowed |= engine.is_possible(pattern, &point.at())?;
                }
                Ok(false)
            });
        tried.is_ok() && allowed
    }

    /// The part of the precondition that removed state `index`, in words.
    pub fn why_removed(&mut self, belief: &Rc<Belief>, class: &Class, index: usize) -> String {
        let (theory, worlds, mut room) = (self.theory.clone(), &belief.worlds, [0]);
        let row = worlds.row(index, &mut self.codes, &mut room);
        let at = super::Situation {
            row,
            layout: &worlds.layout,
            belief: belief.seen_from_within(),
            frame: 0,
        };
        let Some(tried) = class.0.first() else { return String::new() };
        let given = theory.actions[tried.action]
            .parameters
            .iter()
            .zip(&tried.args)
            .take_while(|(_, arg)| !arg.is_open());
        for (parameter, arg) in given {
            let Some(set) = &parameter.set else { continue };
            if let Ok(set) = self.within(&tried.args, &at, |engine, at| engine.members(set, at))
                && set.len() <= STATES
            {
                let values = (0..set.len())
                    .map(|place| set.get(place))
                    .collect::<Vec<_>>()
                    .iter()
                    .cloned()
                    .sorted()
                    .dedup()
                    .collect_vec();
                if !values.contains(arg) {
                    return format!(
                        "there {} could be {}, but it was {}",
                        parameter.name,
                        theory.show_all(&values),
                        theory.show(arg)
                    );
                }
            }
        }
        format!("the precondition of {} is false there", class.show(&theory))
    }

    /// Warns if the outcomes of a move sum to different totals in different situations.
    pub fn uneven_totals(
        &mut self,
        before: &Rc<Belief>,
        class: &Class,
        span: Span,
    ) -> Result<Option<Box<Diagnostic>>> {
        self.begin(span);
        let theory = self.theory.clone();
        let actions = || class.0.iter().map(|pattern| &theory.actions[pattern.action]);
        let is_move = actions().any(|action| !action.effects.is_empty())
            && actions().all(|action| action.oi.iter().all(|oi| oi.when.is_none()));
        let is_fixed = |action: &crate::theory::Action| {
            let sets = action.parameters.iter().filter_map(|parameter| parameter.set.as_ref());
            sets.chain(&action.poss).chain(&action.likelihood).all(|clause| clause.reads.nothing())
        };
        if !is_move || actions().all(is_fixed) {
            return Ok(None);
        }
        let Some([low, high]) = self.extreme_totals(before, class)? else { return Ok(None) };
        // An argument that the agent sees may be a reading. Summing over it then evens the totals.
        let first = &theory.actions[class.0[0].action];
        let readings: Vec<usize> = (0..first.parameters.len())
            .filter(|place| first.parameters[*place].set.is_some())
            .collect();
        for opened in readings.chunks(1).chain([&readings[..]]) {
            let mut wider = class.clone();
            for pattern in wider.0.iter_mut().filter(|pattern| pattern.action == class.0[0].action)
            {
                opened.iter().for_each(|place| pattern.args[*place] = Value::Open);
            }
            match self.extreme_totals(before, &wider) {
                Ok(None) => return Ok(None),
                Err(error) if error.kind == Kind::Interrupted => return Err(error),
                _ => {}
            }
        }
        let cause = format!(
            "The outcomes of {} have likelihoods that sum to {} where {}, but to {} where {}",
            class.show(&theory),
            low.0.brief(12),
            low.1,
            high.0.brief(12),
            high.1
        );
        let remedy = "Belief shifts although nothing was sensed. If that is not meant, make the totals equal; at a wall, clamp the effect rather than forbid the outcome.";
        Ok(Some(Kind::Warning.at(
            first.likelihood.as_ref().map_or(first.span, |likelihood| likelihood.span),
            &cause,
            remedy,
        )))
    }

    /// The least and greatest total, and where, if they differ. A large K is sampled at its two ends.
    fn extreme_totals(
        &mut self,
        belief: &Rc<Belief>,
        class: &Class,
    ) -> Result<Option<[(Number, String); 2]>> {
        let (mut totals, mut writes) = (Vec::new(), Vec::new());
        let worlds = &belief.worlds;
        let last = worlds.members.iter().rev().flat_map(|members| members.clone().rev());
        for index in
            worlds.indices().take(40).chain(last.take(worlds.len().saturating_sub(40).min(40)))
        {
            let mut room = [0];
            let row = worlds.row(index, &mut self.codes, &mut room);
            let at = super::Situation {
                row,
                layout: &worlds.layout,
                belief: belief.seen_from_within(),
                frame: 0,
            };
            let mut total = None;
            self.each_alternative(class, &at, &mut |engine, action, at| {
                writes.clear();
                total = Some(
                    &engine.outcome(action, at, &mut writes)?
                        + total.as_ref().unwrap_or(&Number::ZERO),
                );
                Ok(())
            })?;
            totals.extend(total.map(|total| (total, row.to_vec())));
        }
        let (Some(low), Some(high)) = (totals.iter().min(), totals.iter().max()) else {
            return Ok(None);
        };
        let slack = if low.0.is_exact() && high.0.is_exact() {
            Number::ZERO
        } else {
            &high.0 * &Number::ratio(1, 1000)
        };
        Ok((&high.0 - &low.0 > slack)
            .then(|| [low, high].map(|(total, row)| (total.clone(), self.describe_row(row)))))
    }
}
