//! What a run must remember of each history so that merging never changes an answer.

use super::Engine;
use super::codes::Code;
use crate::syntax::Operator;
use crate::theory::{Epistemic, Expr, Function, Op};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The moment that part of an expression speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum When {
    /// So many actions ago, and every moment since.
    Ago(usize),
    At(usize),
    Always,
}
const NOW: When = When::Ago(0);

/// Everything that can be asked of a run.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Memory {
    /// Fluents and the earlier moments at which they are read.
    values: Vec<(usize, When)>,
    /// Whether an earlier K is asked about.
    pub(super) beliefs: bool,
    /// Whether K is asked about inside a situation that the agent only imagines.
    pub(super) nested: bool,
    /// Whether histories are counted.
    pub counts: bool,
}

/// The columns of a state after `time` actions: each slot's value now, then remembered ones.
#[derive(Debug, PartialEq)]
pub struct Layout {
    pub time: usize,
    pub slots: usize,
    /// Time and slot, in order.
    pub past: Vec<(usize, usize)>,
}

impl Layout {
    pub fn width(&self) -> usize {
        self.slots + self.past.len()
    }

    /// For each column, where `other` keeps the same value.
    pub fn columns_in(&self, other: &Layout) -> Vec<Option<usize>> {
        let columns =
            (0..self.slots).map(|slot| (self.time, slot)).chain(self.past.iter().copied());
        let find = |(time, slot)| match time == other.time {
            true => Some(slot),
            false => other.past.binary_search(&(time, slot)).ok().map(|place| other.slots + place),
        };
        columns.map(find).collect()
    }

    /// `row`, laid out as `from`, seen from this other moment. Forgotten values are never read.
    pub fn recall(&self, row: &[Code], from: &Layout) -> Vec<Code> {
        self.columns_in(from)
            .into_iter()
            .map(|column| column.map_or(0, |column| row[column]))
            .collect()
    }
}

impl Memory {
    /// Whether a run with this memory can answer all that `other` can.
    pub fn covers(&self, other: &Memory) -> bool {
        (self.beliefs, self.nested, self.counts)
            == (
                self.beliefs | other.beliefs,
                self.nested | other.nested,
                self.counts | other.counts,
            )
            && other.values.iter().all(|value| self.values.contains(value))
    }

    pub(super) fn keeps_values(&self) -> bool {
        !self.values.is_empty()
    }
}

impl Engine {
    pub(super) fn layout(&self, time: usize) -> Rc<Layout> {
        self.layout_for(&self.memory, time)
    }

    pub(super) fn layout_for(&self, memory: &Memory, time: usize) -> Rc<Layout> {
        let mut past = Vec::new();
        for &(fluent, when) in &memory.values {
            let moments = match when {
                When::Ago(actions) => time.saturating_sub(actions)..time,
                When::At(moment) => moment..time.min(moment.saturating_add(1)),
                When::Always => 0..time,
            };
            for moment in moments {
                past.extend(self.slots.of(fluent).map(|slot| (moment, slot)));
            }
        }
        Rc::new(Layout {
            time,
            slots: self.slots.len(),
            past: if past.is_empty() {
                past
            } else {
                past.iter().cloned().sorted().dedup().collect_vec()
            },
        })
    }

    /// What the theory's actions and these expressions need.
    pub fn memory_for(&mut self, roots: &[&Expr]) -> Memory {
        let theory = self.theory.clone();
        let mut memory = Memory::default();
        // Each item says when it is read, and whether in a situation that is only imagined.
        let mut work: Vec<(&Expr, When, bool)> =
            roots.iter().copied().chain(&theory.actual).map(|root| (root, NOW, false)).collect();
        for action in &theory.actions {
            work.extend(action.clauses().into_iter().map(|clause| (clause, NOW, true)));
            work.extend(action.oi_clauses().into_iter().map(|clause| (clause, NOW, false)));
        }
        let mut seen = FxHashSet::default();
        while let Some((expr, when, imagined)) = work.pop() {
            if expr.reads.nothing() || !seen.insert((std::ptr::from_ref(expr), when, imagined)) {
                continue;
            }
            let (mut inner, mut inside, mut parts): (_, _, Vec<&Expr>) =
                (when, imagined, expr.args.iter().collect());
            match expr.op {
                Op::Fluent(fluent) if when != NOW => memory.values.push((fluent, when)),
                Op::Def(def) => parts.push(&theory.defs[def].body),
                Op::Proc(procedure) => {
                    let called = &theory.procs[procedure];
                    parts.extend(
                        called
                            .parameters
                            .iter()
                            .filter_map(|parameter| parameter.set.as_ref())
                            .chain([&called.body]),
                    );
                }
                Op::Act(action) => parts.extend(
                    theory.actions[action]
                        .clauses()
                        .into_iter()
                        .chain(theory.actions[action].oi_clauses()),
                ),
                Op::Function(Function::Prev) => {
                    inner = match when {
                        When::Ago(actions @ ..1000) => When::Ago(actions + 1),
                        When::At(moment) => When::At(moment.saturating_sub(1)),
                        _ => When::Always,
                    }
                }
                Op::Function(Function::At) => {
                    work.push((parts.remove(0), when, imagined));
                    let moment = expr.args[0]
                        .is_constant()
                        .then(|| self.constant(&expr.args[0]).ok()?.number().to_integer());
                    inner = moment
                        .flatten()
                        .and_then(|moment| usize::try_from(moment).ok())
                        .map_or(When::Always, When::At);
                }
                Op::Function(Function::After) => {
                    memory.beliefs |= when != NOW;
                    inner = if matches!(when, When::At(_)) { When::Always } else { when };
                }
                Op::Epistemic(..) | Op::Operator(Operator::Gamble) => {
                    memory.beliefs |= when != NOW;
                    memory.nested |= imagined;
                    memory.counts |= matches!(expr.op, Op::Epistemic(Epistemic::Situations, _));
                    if expr.is(Operator::Gamble) {
                        work.push((parts.remove(0), NOW, true));
                    } else {
                        (inner, inside) = (NOW, true);
                    }
                }
                _ => {}
            }
            work.extend(parts.into_iter().map(|part| (part, inner, inside)));
        }
        memory.values = memory.values.iter().cloned().sorted().dedup().collect_vec();
        memory
    }
}
