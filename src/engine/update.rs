//! The successor-state axioms for K and p.

use super::action::{Successor, Write};
use super::codes::Rows;
use super::worlds::{Merger, common_unit};
use super::{Belief, Class, Engine, Worlds};
use crate::number::Number;
use crate::order::distinct;
use crate::syntax::{Result, Span};
use crate::theory::Op;
use std::ops::Range;
use std::rc::Rc;

/// For each state, the actions of a class that are possible there.
struct Alternatives {
    /// For each state in turn, its stretch of `outcomes`.
    states: Vec<Range<usize>>,
    /// ℓ, and a stretch of `writes`.
    outcomes: Vec<(Number, Range<usize>)>,
    writes: Vec<Write>,
}

impl Engine {
    /// ```text
    /// K(do(a, s))   = { do(a′, s′) : s′ in K(s), Oi(a, a′, s), Poss(a′, s′) }
    /// p(do(a′, s′)) = p(s′) · ℓ(a′, s′)
    /// ```
    /// `class` holds each a′ with Oi(a, a′, s). No weight is ever tested, so K cannot depend on one.
    fn progress_generally(
        &mut self,
        worlds: &Worlds,
        class: &Class,
        belief: Option<&Rc<Belief>>,
    ) -> Result<Worlds> {
        let Alternatives { states, mut outcomes, writes } =
            self.alternatives(worlds, class, belief)?;
        let unit = common_unit(outcomes.iter().map(|outcome| &outcome.0));
        outcomes.iter_mut().for_each(|outcome| outcome.0 = &outcome.0 / &unit);

        let layout = self.layout(worlds.layout.time + 1);
        let successor = Successor::new(&worlds.layout, &layout);
        let (mut next, mut row, mut states) = (Merger::new(layout), Vec::new(), states.into_iter());
        self.each_world(worlds, None, 0, &mut |engine, at, index| {
            let (weight, count) = (worlds.weight(index), worlds.count(index));
            for (likelihood, effects) in &outcomes[states.next().unwrap_or_default()] {
                successor.build(at.row, &writes[effects.clone()], &mut row);
                next.add(&row, &weight * likelihood, count, &mut engine.meter, engine.statement)?;
            }
            Ok(true)
        })?;
        Ok(next.finish(unit))
    }

    /// The same, by the fastest way that the theory's structure allows.
    pub(super) fn progress(
        &mut self,
        worlds: &Worlds,
        class: &Class,
        belief: Option<&Rc<Belief>>,
    ) -> Result<Worlds> {
        self.spend(50)?;
        match self.progress_on_line(worlds, class)? {
            Some(next) => Ok(next),
            None => self.progress_generally(worlds, class, belief),
        }
    }

    /// [`Engine::update`], as a statement of its own.
    pub fn observe(
        &mut self,
        belief: &Rc<Belief>,
        class: &Class,
        span: Span,
    ) -> Result<Rc<Belief>> {
        self.begin(span);
        self.update(belief, class)
    }

    /// The agent's state after observing `class`.
    pub(super) fn update(&mut self, belief: &Rc<Belief>, class: &Class) -> Result<Rc<Belief>> {
        let worlds = Rc::new(self.progress(&belief.worlds, class, belief.seen_from_within())?);
        let introspective =
            belief.introspective && (!self.memory.nested || self.is_equivalence(belief, class)?);
        let gaussian = match (&belief.gaussian, class.0.first()) {
            (Some(normal), Some(done)) => Some(self.update_gaussian(normal, done)?),
            _ => None,
        };
        self.beliefs_made += 1;
        let earlier = self.memory.beliefs.then(|| belief.clone());
        Ok(Rc::new(Belief { id: self.beliefs_made, worlds, gaussian, introspective, earlier }))
    }

    /// States that agree on the slots that the class reads share one evaluation.
    fn alternatives(
        &mut self,
        worlds: &Worlds,
        class: &Class,
        belief: Option<&Rc<Belief>>,
    ) -> Result<Alternatives> {
        let read = self
            .slots_read(class)?
            .filter(|read| read.len() < worlds.layout.width() && !self.general_only);
        let mut all = Alternatives { states: Vec::new(), outcomes: Vec::new(), writes: Vec::new() };
        let (mut views, mut view, mut shared) =
            (Rows::default(), Vec::new(), Vec::<Range<usize>>::new());
        self.each_world(worlds, belief, 0, &mut |engine, at, _| {
            if let Some(read) = &read {
                view.clear();
                view.extend(read.iter().map(|slot| at.row[*slot]));
                if let Some(known) = shared.get(views.intern(&view)) {
                    all.states.push(known.clone());
                    return Ok(true);
                }
            }
            let first = all.outcomes.len();
            engine.each_alternative(class, at, &mut |engine, action, at| {
                let start = all.writes.len();
                let likelihood = engine.outcome(action, at, &mut all.writes)?;
                all.outcomes.push((likelihood, start..all.writes.len()));
                engine.spend(6)
            })?;
            all.states.push(first..all.outcomes.len());
            if read.is_some() {
                shared.push(first..all.outcomes.len());
            }
            Ok(true)
        })?;
        Ok(all)
    }

    /// The slots that decide what the class does, unless it also reads K or the past.
    pub(super) fn slots_read(&mut self, class: &Class) -> Result<Option<Vec<usize>>> {
        let theory = self.theory.clone();
        let actions = distinct(&class.0.iter().map(|pattern| pattern.action).collect::<Vec<_>>());
        let clauses: Vec<_> =
            actions.iter().flat_map(|action| theory.actions[*action].clauses()).collect();
        if clauses.iter().any(|clause| clause.reads.belief || clause.reads.past) {
            return Ok(None);
        }
        let (mut read, mut visited) = (vec![false; theory.fluents.len()], 0);
        theory.walk(clauses, &mut |expr| {
            visited += 1;
            if let Op::Fluent(fluent) = expr.op {
                read[fluent] = true;
            }
        });
        self.spend(visited)?;
        Ok(Some(
            (0..read.len())
                .filter(|fluent| read[*fluent])
                .flat_map(|fluent| self.slots.of(fluent))
                .collect(),
        ))
    }
}
