//! Oi: what the agent observes of an action.

use super::action::Visit;
use super::{Belief, Engine, Pattern, Situation, Worlds};
use crate::syntax::Result;
use crate::theory::{Theory, Value};
use itertools::Itertools;
use std::rc::Rc;

/// The actions that the agent cannot tell from the one that happened.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Class(pub Vec<Pattern>);

impl Class {
    fn new(patterns: &[Pattern]) -> Class {
        if let [wide, narrow] = patterns
            && wide.matches(narrow.action, &narrow.args)
        {
            return Class(vec![wide.clone()]);
        }
        let patterns = patterns.iter().cloned().sorted().dedup().collect_vec();
        let wide: Vec<&Pattern> =
            patterns.iter().filter(|pattern| pattern.args.contains(&Value::Open)).collect();
        let is_covered = |own: &Pattern| {
            wide.iter().any(|other| *other != own && other.matches(own.action, &own.args))
        };
        Class(patterns.iter().filter(|pattern| !is_covered(pattern)).cloned().collect())
    }

    /// The actions in both classes.
    fn meet(&self, other: &Class) -> Class {
        let mut both = Vec::new();
        for (a, b) in self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b))) {
            let narrower =
                |(a, b): (&Value, &Value)| if a.is_open() { b.clone() } else { a.clone() };
            let meet = Pattern {
                action: a.action,
                args: a.args.iter().zip(&b.args).map(narrower).collect(),
            };
            both.extend(b.matches(meet.action, &meet.args).then_some(meet));
        }
        Class::new(&both)
    }

    pub fn show(&self, theory: &Theory) -> String {
        self.0.iter().map(|pattern| pattern.show(theory)).collect::<Vec<_>>().join(" or ")
    }
}

impl Engine {
    /// The class of `done`, read in the actual situation. It lists only what matters to K.
    pub(super) fn class(
        &mut self,
        done: &Pattern,
        at: &Situation,
        belief: &Rc<Belief>,
    ) -> Result<Class> {
        let theory = self.theory.clone();
        let mut patterns = vec![done.clone()];
        for oi in &theory.actions[done.action].oi {
            self.spend(20)?;
            self.within(&done.args, at, |engine, at| -> Result<()> {
                if let Some(when) = oi.when.as_ref().filter(|_| oi.captures.is_empty())
                    && !engine.truth(when, at)?
                {
                    return Ok(());
                }
                let mut args = Vec::new();
                for pattern in &oi.patterns {
                    args.push(
                        pattern
                            .as_ref()
                            .map_or(Ok(Value::Open), |pattern| engine.eval(pattern, at))?,
                    );
                }
                let pattern = Pattern { action: oi.action, args };
                let Some(when) = oi.when.as_ref().filter(|_| !oi.captures.is_empty()) else {
                    patterns.push(pattern);
                    return Ok(());
                };
                for other in engine.possible_in(&pattern, belief)?.iter() {
                    for (variable, (place, _)) in oi.captures.iter().enumerate() {
                        engine.bind(done.args.len() + variable, other.args[*place].clone(), at);
                    }
                    patterns.extend(engine.truth(when, at)?.then(|| other.clone()));
                }
                Ok(())
            })?;
        }
        self.spend(10 * patterns.len())?;
        Ok(Class::new(&patterns))
    }

    /// The actions that match `pattern` and are possible somewhere in K.
    fn possible_in(&mut self, pattern: &Pattern, belief: &Rc<Belief>) -> Result<Rc<Vec<Pattern>>> {
        let is_same = |known: &&(u64, Pattern, _)| known.0 == belief.id && known.1 == *pattern;
        if let Some(known) = self.possibilities.iter().find(is_same) {
            return Ok(known.2.clone());
        }
        let mut found = Vec::new();
        self.each_world(&belief.worlds, belief.seen_from_within(), 0, &mut |engine, at, _| {
            engine.each_possible(pattern, at, &mut |engine, at| {
                found.push(engine.ground(pattern.action, at));
                engine.spend(20)
            })?;
            if found.len() > 10_000 && found.len() == found.capacity() {
                found = found.iter().cloned().sorted().dedup().collect_vec();
            }
            Ok(true)
        })?;
        let found = Rc::new(found.iter().cloned().sorted().dedup().collect_vec());
        self.possibilities.truncate(15);
        self.possibilities.insert(0, (belief.id, pattern.clone(), found.clone()));
        Ok(found)
    }

    /// Visits each action of the class that is possible, once.
    pub(super) fn each_alternative(
        &mut self,
        class: &Class,
        at: &Situation,
        visit: &mut dyn FnMut(&mut Engine, usize, &Situation) -> Result<()>,
    ) -> Result<()> {
        for (place, pattern) in class.0.iter().enumerate() {
            let overlaps = pattern.args.contains(&Value::Open);
            let once: Visit = &mut |engine, at| {
                let seen = overlaps
                    && class.0[..place].iter().any(|earlier| {
                        earlier.matches(pattern.action, engine.args(pattern.action, at))
                    });
                if seen { Ok(()) } else { visit(engine, pattern.action, at) }
            };
            self.each_possible(pattern, at, once)?;
        }
        Ok(())
    }

    /// Whether two series of observations lead from `start` to the very same set of histories.
    /// They do if each has just as many histories as the two have in common.
    pub(super) fn same_histories(
        &mut self,
        start: &Rc<Belief>,
        one: &[&Class],
        other: &[&Class],
    ) -> Result<bool> {
        if one.len() != other.len() {
            return Ok(false);
        }
        let mut common = Vec::new();
        for (a, b) in one.iter().zip(other) {
            self.spend(10 * a.0.len().saturating_mul(b.0.len()))?;
            common.push(a.meet(b));
            if common[common.len() - 1].0.is_empty() {
                return Ok(false);
            }
        }
        let shared = self.count_histories(start, &common.iter().collect::<Vec<_>>())?;
        Ok(self.count_histories(start, one)? == shared
            && self.count_histories(start, other)? == shared)
    }

    fn count_histories(
        &mut self,
        start: &Rc<Belief>,
        classes: &[&Class],
    ) -> Result<Option<crate::number::Number>> {
        let mut counted = Rc::new(self.recount(&start.worlds)?);
        let mut belief = start.clone();
        for (place, class) in classes.iter().enumerate() {
            counted = Rc::new(self.progress(&counted, class, belief.seen_from_within())?);
            // Only actions that consult K need it kept up along the way.
            if self.memory.nested && place + 1 < classes.len() {
                belief = self.update(&belief, class)?;
            }
        }
        Ok(counted.histories())
    }

    /// The same states, each counted as one history.
    fn recount(&mut self, worlds: &Worlds) -> Result<Worlds> {
        let one = crate::number::Number::ONE;
        let mut merger = super::worlds::Merger::new(worlds.layout.clone());
        self.each_world(worlds, None, 0, &mut |engine, at, _| {
            merger
                .add(at.row, one.clone(), Some(&one), &mut engine.meter, engine.statement)
                .map(|()| true)
        })?;
        Ok(merger.finish(one))
    }

    /// Whether every situation that the agent now considers would have observed the same.
    pub(super) fn is_equivalence(&mut self, belief: &Rc<Belief>, class: &Class) -> Result<bool> {
        let theory = self.theory.clone();
        let is_fixed = class.0.iter().all(|pattern| {
            theory.actions[pattern.action].oi_clauses().iter().all(|clause| clause.reads.nothing())
        });
        if let [pattern] = &class.0[..]
            && is_fixed
            && self.fixed_class(pattern)?.as_ref() == Some(class)
        {
            return Ok(true);
        }
        let mut others = Vec::new();
        self.each_world(&belief.worlds, Some(belief), 0, &mut |engine, at, _| {
            engine.each_alternative(class, at, &mut |engine, action, inner| {
                let other = engine.class(&engine.ground(action, inner), at, belief)?;
                engine.spend(others.len())?;
                if other != *class && !others.contains(&other) {
                    others.push(other);
                }
                Ok(())
            })?;
            Ok(true)
        })?;
        for other in &others {
            if !self.same_histories(belief, &[class], &[other])? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The one class of every action that matches `pattern`, if the `oi` clauses show that there is one.
    pub(super) fn fixed_class(&mut self, pattern: &Pattern) -> Result<Option<Class>> {
        let theory = self.theory.clone();
        let own = &theory.actions[pattern.action];
        let is_open = |variable: usize| pattern.args.get(variable).is_none_or(Value::is_open);
        if own
            .oi_clauses()
            .iter()
            .any(|clause| !clause.reads.nothing() || clause.mentions(&is_open))
            || own.oi.iter().any(|oi| oi.when.is_some())
        {
            return Ok(None);
        }
        let mut patterns = Vec::new();
        for oi in &own.oi {
            let mut args = Vec::new();
            for arg in &oi.patterns {
                let value = |arg| {
                    self.within(&pattern.args, &self.nowhere().at(), |engine, at| {
                        engine.eval(arg, at)
                    })
                };
                args.push(arg.as_ref().map_or(Ok(Value::Open), value)?);
            }
            patterns.push(Pattern { action: oi.action, args });
        }
        let is_covered = !pattern.args.contains(&Value::Open)
            || patterns.iter().any(|wide| wide.matches(pattern.action, &pattern.args));
        patterns.push(pattern.clone());
        Ok(is_covered.then(|| Class::new(&patterns)))
    }
}
