//! When two points of a loop are alike, in that nothing which it can still read tells them apart.

use crate::engine::eval::Evaluator;
use crate::engine::situation::{Belief, Code, Layout, Normal, When};
use crate::number::{Number, rounded_for_key};
use crate::syntax::{Arithmetic, Result};
use crate::theory::{Effect, Epistemic, Expr, ExprKind, Modal, Part, Program, ProgramKind};
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// What a program, and the question at its end, can depend on.
#[derive(Default)]
pub struct Likeness {
    fluents: BTreeSet<usize>,
    pub slots: Vec<usize>,
    past: bool,
    counts: bool,
    evidence: bool,
}

/// As much of a state as matters.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateKey {
    values: Vec<Code>,
    time: usize,
}

/// As much of a belief as matters. Its weights are normalised.
#[derive(PartialEq, Eq, Hash)]
pub enum BeliefKey {
    /// Where an earlier K can be asked about, each is like no other.
    Itself(u64),
    Weighted {
        /// Each with its Bel and its histories.
        states: BTreeMap<StateKey, (Number, Number)>,
        gaussian: Option<Rc<Normal>>,
        evidence: Option<Number>,
        introspective: bool,
    },
}

/// Whether a program has a `while`, or a procedure that may call itself.
pub fn may_loop(eval: &Evaluator, program: &Program) -> Result<bool> {
    let theory = eval.theory();
    let callee = |part: Part| match part.as_program() {
        Some(ProgramKind::Call { procedure, .. }) => Some(*procedure),
        _ => None,
    };
    let mut called = BTreeSet::new();
    for part in theory.reachable([program.into()]) {
        eval.meter.spend(1)?;
        if matches!(part.as_program(), Some(ProgramKind::While { .. })) {
            return Ok(true);
        }
        called.extend(callee(part));
    }
    for procedure in called {
        for part in theory.reachable([Part::Program(&theory.procedures[procedure].body)]) {
            eval.meter.spend(1)?;
            if callee(part) == Some(procedure) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

fn is_about_payoffs(part: Part) -> bool {
    matches!(part.as_program(), Some(ProgramKind::Plan(_)))
        || matches!(
            part.as_expr(),
            Some(ExprKind::Modal(Modal { question: Epistemic::Worth { .. }, .. }))
        )
}

impl Likeness {
    /// None for a program that has no loop.
    pub fn of(
        eval: &Evaluator,
        program: &Program,
        question: Option<&Expr>,
    ) -> Result<Option<Likeness>> {
        let roots = question.map(Part::Expr).into_iter().chain([program.into()]);
        may_loop(eval, program)?.then(|| Likeness::for_parts(eval, roots.collect())).transpose()
    }

    pub fn for_parts<'a>(eval: &Evaluator<'a>, mut waiting: Vec<Part<'a>>) -> Result<Likeness> {
        let (theory, mut likeness) = (eval.theory(), Likeness::default());
        let (mut seen, mut actions, mut doing) =
            (FxHashSet::default(), FxHashSet::default(), Vec::new());
        // An effect matters only once its fluent does: a count of tries may grow for ever.
        let mut effects: Vec<&Effect> = Vec::new();
        while !waiting.is_empty() {
            while let Some(part) = waiting.pop() {
                eval.meter.spend(2)?;
                if !seen.insert(part.address()) {
                    continue;
                }
                waiting
                    .extend(part.children().into_iter().chain(part.callee().map(|(_, body)| body)));
                likeness.note(part);
                if is_about_payoffs(part) {
                    waiting.extend(theory.payoffs());
                }
                match part.as_program() {
                    Some(ProgramKind::Act { action, .. }) => doing.push(*action),
                    Some(ProgramKind::Call { procedure, .. }) => {
                        waiting.extend(theory.procedures[*procedure].parts())
                    }
                    _ => {}
                }
            }
            while let Some(number) = doing.pop() {
                let action = &theory.actions[number];
                if actions.insert(number) {
                    waiting.extend(action.conditions().chain(action.oi_clauses()));
                    doing.extend(action.oi.iter().map(|oi| oi.action));
                    effects.extend(&action.effects);
                }
            }
            eval.meter.spend(effects.len())?;
            let needed =
                effects.extract_if(.., |effect| likeness.fluents.contains(&effect.target.fluent));
            waiting.extend(needed.flat_map(Effect::parts));
        }
        likeness.slots =
            likeness.fluents.iter().flat_map(|fluent| eval.model.slots.of(*fluent)).collect();
        Ok(likeness)
    }

    fn note(&mut self, part: Part) {
        match part.as_expr() {
            Some(ExprKind::Fluent(term)) => self.fluents.extend([term.fluent]),
            Some(ExprKind::Prev(_) | ExprKind::At { .. }) => self.past = true,
            Some(ExprKind::Modal(modal)) => {
                self.past |=
                    matches!(modal.question, Epistemic::Likeliest(_) | Epistemic::Particles { .. });
                self.counts |= matches!(modal.question, Epistemic::Situations);
                self.evidence |= matches!(modal.question, Epistemic::Evidence);
            }
            _ => {}
        }
    }

    pub fn state(&self, row: &[Code], layout: &Layout) -> StateKey {
        let present = self.slots.iter().map(|slot| row[*slot]);
        if !self.past {
            return StateKey { values: present.collect(), time: 0 };
        }
        // Once every named moment lies behind the last few, rows of any time mean the same.
        let reach = layout.recalled.iter().map(|(_, when)| match when {
            When::Ago(moments) | When::At(moments) => moments.saturating_add(1),
            When::Always => usize::MAX,
        });
        let past = layout.past.iter().zip(&row[layout.slots..]);
        let past = past
            .filter(|((_, slot), _)| self.slots.binary_search(slot).is_ok())
            .map(|(_, code)| *code);
        StateKey {
            values: present.chain(past).collect(),
            time: layout.time.min(reach.fold(0, usize::saturating_add)),
        }
    }

    pub fn belief(&self, eval: &Evaluator, belief: &Belief) -> Result<BeliefKey> {
        if self.past && eval.model.memory.beliefs {
            return Ok(BeliefKey::Itself(belief.id));
        }
        let (worlds, mut states) = (&belief.worlds, BTreeMap::new());
        for state in eval.each_state(worlds, None) {
            let state = state?;
            eval.meter.spend(20 + state.row().len())?;
            let (weight, count) = states
                .entry(self.state(state.row(), &worlds.layout))
                .or_insert((Number::ZERO, Number::ZERO));
            *weight += &state.weight();
            *count += worlds.count(state.index).filter(|_| self.counts).unwrap_or(&Number::ZERO);
        }
        for (weight, _) in states.values_mut().filter(|_| worlds.has_bel()) {
            *weight = rounded_for_key(eval.compute(
                Arithmetic::Divide,
                weight,
                worlds.total(),
                eval.meter.statement(),
            )?);
        }
        Ok(BeliefKey::Weighted {
            states,
            gaussian: belief.gaussian.clone(),
            evidence: belief
                .scale
                .as_ref()
                .filter(|_| self.evidence)
                .map(|scale| scale * worlds.total()),
            introspective: belief.introspective,
        })
    }
}
