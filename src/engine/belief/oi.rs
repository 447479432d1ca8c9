//! Evaluates the `oi` clauses, which say what the agent observes of an action.

use super::class::OiClass;
use crate::engine::eval::{Evaluator, VariableValues, each_possible};
use crate::engine::situation::{ActionPattern, Belief, Situation};
use crate::syntax::Result;
use crate::theory::{Oi, Value};
use std::cell::RefCell;
use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;

/// How many lists of possible actions are kept.
const MOST_CACHED_LISTS: usize = 16;

/// The actions that match a pattern and are possible somewhere in a belief.
struct PossibleActionsCacheEntry {
    belief_id: u64,
    pattern: ActionPattern,
    actions: Rc<BTreeSet<ActionPattern>>,
}

/// Works out Oi classes, and caches the lists of possible actions that clauses with captures need.
#[derive(Default)]
pub struct OiResolver {
    /// The cached lists, newest first.
    recent: RefCell<VecDeque<PossibleActionsCacheEntry>>,
}

/// Evaluates the pattern of an `oi` clause, for an action with the arguments `args`.
fn pattern_of(eval: &Evaluator, oi: &Oi, at: &Situation, args: &[Value]) -> Result<ActionPattern> {
    let others = oi.patterns.iter().map(|pattern| match pattern {
        Some(expr) => eval.value(expr, at, args),
        None => Ok(Value::Open),
    });
    Ok(ActionPattern { action: oi.action, args: others.collect::<Result<_>>()? })
}

impl OiResolver {
    /// Returns the class of the action `done`, whose clauses are read in the actual situation `at`.
    /// A clause whose condition may read captured arguments adds only actions that are possible
    /// somewhere in `belief`, since no other can affect K.
    pub fn class(
        &self,
        eval: &Evaluator,
        done: &ActionPattern,
        at: &Situation,
        belief: &Rc<Belief>,
    ) -> Result<OiClass> {
        let mut patterns = vec![done.clone()];
        for oi in &eval.theory().actions[done.action].oi {
            eval.meter.spend(20)?;
            if oi.captures.is_empty() || oi.when.is_none() {
                if eval.all(&oi.when, at, &done.args)? {
                    patterns.push(pattern_of(eval, oi, at, &done.args)?);
                }
                continue;
            }

            let pattern = pattern_of(eval, oi, at, &done.args)?;
            for other in self.possible_in(eval, pattern, belief)?.iter() {
                let captured = oi.captures.iter().map(|capture| &other.args[capture.place]);
                let variables: VariableValues = done.args.iter().chain(captured).cloned().collect();
                if eval.all(&oi.when, at, &variables)? {
                    patterns.push(other.clone());
                }
            }
        }

        let open = patterns.iter().filter(|pattern| pattern.is_open()).count();
        eval.meter.spend((10 + open).saturating_mul(patterns.len()))?;
        Ok(OiClass::new(patterns))
    }

    /// Returns the actions that match `pattern` and are possible in some state of `belief`.
    fn possible_in(
        &self,
        eval: &Evaluator,
        pattern: ActionPattern,
        belief: &Rc<Belief>,
    ) -> Result<Rc<BTreeSet<ActionPattern>>> {
        let is_same = |cached: &&PossibleActionsCacheEntry| {
            cached.belief_id == belief.id && cached.pattern == pattern
        };
        if let Some(cached) = self.recent.borrow().iter().find(is_same) {
            return Ok(cached.actions.clone());
        }

        let mut found = BTreeSet::new();
        for state in eval.each_of_k(belief) {
            each_possible(eval, &pattern, &state?.at(), &mut |args| {
                found.insert(ActionPattern::new(pattern.action, args));
                eval.meter.spend(20)
            })?;
        }

        let actions = Rc::new(found);
        let mut recent = self.recent.borrow_mut();
        recent.push_front(PossibleActionsCacheEntry {
            belief_id: belief.id,
            pattern,
            actions: actions.clone(),
        });
        recent.truncate(MOST_CACHED_LISTS);
        Ok(actions)
    }
}

/// Returns the class that every action matching `pattern` has in every situation, if the `oi`
/// clauses show that there is just one.
pub fn fixed_class(eval: &Evaluator, pattern: &ActionPattern) -> Result<Option<OiClass>> {
    let action = &eval.theory().actions[pattern.action];
    let is_open = |variable: usize| pattern.args.get(variable).is_none_or(Value::is_open);
    if action.oi.iter().any(|oi| oi.when.is_some())
        || action.oi_clauses().any(|clause| !clause.reads().nothing() || clause.mentions(is_open))
    {
        return Ok(None);
    }
    let others = action
        .oi
        .iter()
        .map(|oi| pattern_of(eval, oi, &eval.model.empty_situation(), &pattern.args));
    let mut patterns: Vec<ActionPattern> = others.collect::<Result<_>>()?;

    let is_covered = !pattern.is_open() || patterns.iter().any(|other| other.covers(pattern));
    patterns.push(pattern.clone());
    eval.meter.spend(patterns.len().saturating_pow(2))?;
    Ok(is_covered.then(|| OiClass::new(patterns)))
}
