//! Poss, ℓ and the effects of one action in one situation.

use super::codes::Code;
use super::{Engine, Situation};
use crate::number::Number;
use crate::syntax::{Kind, Result, Span};
use crate::theory::{Action, Effect, Theory, Value};

/// An action with its arguments, of which some may be left open.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pattern {
    pub action: usize,
    pub args: Vec<Value>,
}

impl Pattern {
    pub(super) fn matches(&self, action: usize, args: &[Value]) -> bool {
        self.action == action
            && self.args.iter().zip(args).all(|(own, other)| own.is_open() || own == other)
    }

    /// Opens the arguments on which `other`, of the same action, differs.
    pub(super) fn widen(&mut self, other: &Pattern) {
        for (own, other) in self.args.iter_mut().zip(&other.args) {
            if own != other {
                *own = Value::Open;
            }
        }
    }

    pub fn show(&self, theory: &Theory) -> String {
        theory.show_call(&theory.actions[self.action].name, &self.args)
    }
}

/// A new value for a slot, and the effect that gives it.
pub(super) type Write = (usize, Code, Span);
pub(super) type Visit<'v> = &'v mut dyn FnMut(&mut Engine, &Situation) -> Result<()>;

impl Engine {
    /// Visits each action that matches `pattern` and is possible, with its arguments as the variables in scope.
    pub(super) fn each_possible(
        &mut self,
        pattern: &Pattern,
        at: &Situation,
        visit: Visit,
    ) -> Result<()> {
        let theory = self.theory.clone();
        self.within(&[], at, |engine, at| {
            engine.fill(&theory.actions[pattern.action], &pattern.args, 0, at, visit)
        })
    }

    fn fill(
        &mut self,
        action: &Action,
        args: &[Value],
        place: usize,
        at: &Situation,
        visit: Visit,
    ) -> Result<()> {
        let Some(parameter) = action.parameters.get(place) else {
            for poss in &action.poss {
                if !self.truth(poss, at)? {
                    return Ok(());
                }
            }
            return visit(self, at);
        };
        match &parameter.set {
            Some(set) if args[place].is_open() => {
                let set = self.members(set, at)?;
                for member in 0..set.len() {
                    self.spend(1)?;
                    self.bind(place, set.get(member), at);
                    self.fill(action, args, place + 1, at, visit)?;
                }
                Ok(())
            }
            Some(set) if !self.contains(set, &args[place], at)? => Ok(()),
            _ => {
                self.bind(place, args[place].clone(), at);
                self.fill(action, args, place + 1, at, visit)
            }
        }
    }

    pub(super) fn is_possible(&mut self, pattern: &Pattern, at: &Situation) -> Result<bool> {
        let mut found = false;
        self.each_possible(pattern, at, &mut |_, _| {
            found = true;
            Ok(())
        })?;
        Ok(found)
    }

    /// The arguments of the action being visited.
    pub(super) fn args(&self, action: usize, at: &Situation) -> &[Value] {
        &self.locals[at.frame..][..self.theory.actions[action].parameters.len()]
    }

    pub(super) fn ground(&self, action: usize, at: &Situation) -> Pattern {
        Pattern { action, args: self.args(action, at).to_vec() }
    }

    /// Returns ℓ of the action being visited, and adds its effects to `writes`.
    pub(super) fn outcome(
        &mut self,
        action: usize,
        at: &Situation,
        writes: &mut Vec<Write>,
    ) -> Result<Number> {
        let theory = self.theory.clone();
        let own = &theory.actions[action];
        let start = writes.len();
        for effect in &own.effects {
            self.effect(effect, own.parameters.len(), 0, at, writes)?;
        }
        if writes.len() > start + 1 {
            self.check_conflicts(action, &writes[start..], at)?;
        }
        let Some(expr) = &own.likelihood else { return Ok(Number::ONE) };
        let likelihood = self.number(expr, at)?;
        if likelihood.is_negative() {
            let cause = format!(
                "The likelihood of {} is {} where {}",
                self.ground(action, at).show(&theory),
                likelihood.brief(20),
                self.describe_row(at.row)
            );
            return Err(Kind::Model.at(
                expr.span,
                &cause,
                "A likelihood must be at least 0. Try max(0, …).",
            ));
        }
        Ok(likelihood)
    }

    fn effect(
        &mut self,
        effect: &Effect,
        first: usize,
        bound: usize,
        at: &Situation,
        writes: &mut Vec<Write>,
    ) -> Result<()> {
        if let Some(set) = effect.each.get(bound).and_then(|variable| variable.set.as_ref()) {
            let set = self.members(set, at)?;
            for member in 0..set.len() {
                self.spend(1)?;
                self.bind(first + bound, set.get(member), at);
                self.effect(effect, first, bound + 1, at, writes)?;
            }
        } else if effect.when.as_ref().map_or(Ok(true), |when| self.truth(when, at))? {
            let (slot, value) = (self.slot(&effect.target, at)?, self.eval(&effect.value, at)?);
            self.spend(2)?;
            writes.push((
                slot,
                self.codes.encode(&value),
                effect.target.span.to(effect.value.span),
            ));
        }
        Ok(())
    }

    fn check_conflicts(&mut self, action: usize, writes: &[Write], at: &Situation) -> Result<()> {
        self.spend(writes.len().saturating_mul(writes.len()) / 16)?;
        for (place, later) in writes.iter().enumerate() {
            if let Some(first) =
                writes[..place].iter().find(|first| first.0 == later.0 && first.1 != later.1)
            {
                let [one, other] =
                    [first, later].map(|write| self.theory.show(&self.codes.decode(write.1)));
                let (name, done) = (
                    self.slots.name(later.0, &self.theory),
                    self.ground(action, at).show(&self.theory),
                );
                let cause = format!(
                    "Two effects of {done} give '{name}' different values: {one} and {other}"
                );
                return Err(Kind::Model
                    .at(later.2, &cause, "Give them 'when' conditions that cannot both hold.")
                    .beside(first.2));
            }
        }
        Ok(())
    }

    /// ℓ and the next state, for an action that is known to be possible.
    pub(super) fn perform(
        &mut self,
        done: &Pattern,
        at: &Situation,
        next: &super::Layout,
    ) -> Result<(Number, Vec<Code>)> {
        let mut writes = Vec::new();
        let likelihood =
            self.within(&done.args, at, |engine, at| engine.outcome(done.action, at, &mut writes))?;
        self.spend(10 + next.slots + 30 * next.past.len())?;
        let mut row = Vec::new();
        Successor::new(at.layout, next).build(at.row, &writes, &mut row);
        Ok((likelihood, row))
    }
}

/// Makes the row of do(a, s) from the row of s.
pub(super) struct Successor {
    slots: usize,
    /// The old columns that are still remembered.
    kept: Vec<usize>,
}

impl Successor {
    pub fn new(from: &super::Layout, to: &super::Layout) -> Successor {
        let kept = if to.past.is_empty() {
            vec![]
        } else {
            to.columns_in(from).into_iter().skip(to.slots).flatten().collect()
        };
        Successor { slots: to.slots, kept }
    }

    /// A fluent that no effect touches keeps its value: this is the solution to the frame problem.
    pub fn build(&self, old: &[Code], writes: &[Write], new: &mut Vec<Code>) {
        new.clear();
        new.extend_from_slice(&old[..self.slots]);
        for (slot, code, _) in writes {
            new[*slot] = *code;
        }
        for column in &self.kept {
            new.push(old[*column]);
        }
    }
}
