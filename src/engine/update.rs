//! The successor-state axioms for K and p.

use super::action::{Successor, Write};
use super::sharing::DecisionTree;
use super::worlds::{Merger, common_unit};
use super::{Belief, Class, Engine, Worlds};
use crate::number::Number;
use crate::syntax::{Result, Span};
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
        self.spend(50 + 30 * worlds.layout.past.len())?;
        let next = match self.progress_on_line(worlds, class)? {
            Some(next) => next,
            None => self.progress_generally(worlds, class, belief)?,
        };
        next.totalled(&mut self.meter, self.statement)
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

    fn alternatives(
        &mut self,
        worlds: &Worlds,
        class: &Class,
        belief: Option<&Rc<Belief>>,
    ) -> Result<Alternatives> {
        let can_share =
            worlds.layout.width() > 1 && !self.general_only && self.reads_only_the_present(class);
        let mut all = Alternatives { states: Vec::new(), outcomes: Vec::new(), writes: Vec::new() };
        let mut tree = DecisionTree::new();
        self.each_world(worlds, belief, 0, &mut |engine, at, _| {
            let is_sharing = can_share && tree.is_worthwhile();
            if is_sharing && let Some(known) = tree.find(at.row) {
                all.states.push(known);
                return Ok(true);
            }
            let first = all.outcomes.len();
            engine.slots_read = is_sharing.then(Vec::new);
            engine.each_alternative(class, at, &mut |engine, action, at| {
                let start = all.writes.len();
                let likelihood = engine.outcome(action, at, &mut all.writes)?;
                all.outcomes.push((likelihood, start..all.writes.len()));
                engine.spend(6)
            })?;
            all.states.push(first..all.outcomes.len());
            if let Some(read) = engine.slots_read.take() {
                tree.learn(at.row, &read, first..all.outcomes.len());
            }
            Ok(true)
        })?;
        Ok(all)
    }

    /// Whether what the class does depends on neither K nor the past.
    pub(super) fn reads_only_the_present(&self, class: &Class) -> bool {
        let is_plain = |action: usize| {
            self.theory.actions[action]
                .clauses()
                .iter()
                .all(|clause| !clause.reads.belief && !clause.reads.past)
        };
        class.0.chunk_by(|a, b| a.action == b.action).all(|same| is_plain(same[0].action))
    }
}
