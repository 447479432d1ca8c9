//! K(S0), the prior, and the first candidates for the actual situation.

use super::meter::MAX_STATES;
use super::worlds::{self, Worlds};
use super::{Belief, Engine, Situation, State};
use crate::number::Number;
use crate::syntax::{Kind, Operator, Result, Span};
use crate::theory::{Expr, Op};
use std::rc::Rc;

/// The parts of a conjunction.
fn conjuncts<'a>(expr: &'a Expr, all: &mut Vec<&'a Expr>) {
    if expr.is(Operator::And) {
        expr.args.iter().for_each(|part| conjuncts(part, all));
    } else {
        all.push(expr);
    }
}

impl Engine {
    pub fn initial(&mut self) -> Result<State> {
        let theory = self.theory.clone();
        self.begin(theory.fluents.last().map_or(Span::default(), |fluent| fluent.span));
        let worlds = self.initial_worlds()?;
        let worlds =
            self.as_line(&worlds).unwrap_or(worlds).totalled(&mut self.meter, self.statement)?;
        let gaussian = self.initial_gaussian()?;
        self.beliefs_made += 1;
        let belief = Rc::new(Belief {
            id: self.beliefs_made,
            worlds: Rc::new(worlds),
            gaussian,
            introspective: true,
            earlier: None,
        });
        let mut candidates = belief.worlds.clone();
        for claim in &theory.actual {
            let (mut rows, mut weights) = (Vec::new(), Vec::new());
            self.each_world(&candidates, Some(&belief), 0, &mut |engine, at, index| {
                if engine.truth(claim, at)? {
                    rows.extend_from_slice(at.row);
                    weights.push(candidates.weight(index));
                }
                Ok(true)
            })?;
            if weights.is_empty() {
                return Err(Kind::Model.at(
                    claim.span,
                    "No situation in the initial K makes this true",
                    "What is known must be true. Change it, or widen the starting values.",
                ));
            }
            candidates = Rc::new(worlds::table(self.layout(0), rows, weights, None, Number::ONE));
        }
        Ok(State { belief, candidates, dice: None })
    }

    /// Tries starting values slot by slot, testing each sentence as soon as its fluents have values.
    fn initial_worlds(&mut self) -> Result<Worlds> {
        let theory = self.theory.clone();
        let (layout, width) = (self.layout(0), self.slots.len());
        let mut choices = Vec::new();
        for fluent in &theory.fluents {
            let set = self.within(&[], &self.nowhere().at(), |engine, at| {
                engine.members(&fluent.starts, at)
            })?;
            if set.len() == 0 {
                return Err(Kind::Model.at(
                    fluent.starts.span,
                    "This set of starting values is empty",
                    "Write a range from the smaller value to the larger.",
                ));
            }
            choices.push(set);
        }
        let choices: Vec<_> = (0..width).map(|slot| &choices[self.slots.fluent(slot)]).collect();
        let tests = self.tests_by_slot(&theory.initially)?;
        // Slots after the last sentence multiply whatever comes before them.
        let unchecked = tests.iter().rposition(|tests| !tests.is_empty()).unwrap_or(0);
        let states = choices[unchecked..]
            .iter()
            .fold(1usize, |states, set| states.saturating_mul(set.len()));
        worlds::check_size(states.min(MAX_STATES + 1), width, self.statement)?;

        let (mut rows, mut weights) = (Vec::new(), Vec::new());
        let (mut row, mut tried, mut filled) = (vec![0; width], vec![0; width + 1], 0);
        'search: loop {
            let at = Situation { row: &row, layout: &layout, belief: None, frame: 0 };
            self.spend(2)?;
            let mut fits = true;
            for test in &tests[filled] {
                fits = fits && self.truth(test, &at)?;
            }
            if fits && filled == width {
                weights.push(self.prior(&at)?);
                rows.extend_from_slice(&row);
                worlds::check_size(weights.len(), width, self.statement)?;
            }
            // Go on to the next slot, or else to the next value of the last one that has any left.
            tried[filled] = 0;
            let mut slot = filled + usize::from(fits && filled < width);
            while slot == 0 || tried[slot - 1] == choices[slot - 1].len() {
                if slot == 0 {
                    break 'search;
                }
                slot -= 1;
            }
            row[slot - 1] = self.codes.encode(&choices[slot - 1].get(tried[slot - 1]));
            tried[slot - 1] += 1;
            filled = slot;
        }
        if weights.is_empty() {
            let span = theory.initially.last().map_or(self.statement, |sentence| sentence.span);
            return Err(Kind::Model.at(
                span,
                "No situation satisfies the initial sentences",
                "Weaken an 'initially', or widen the starting values.",
            ));
        }
        let unit = worlds::common_unit(weights.iter());
        if unit != Number::ONE {
            for weight in &mut weights {
                *weight = &*weight / &unit;
                self.meter.weigh(weight, self.statement)?;
            }
        }
        let counts = self.memory.counts.then(|| vec![Number::ONE; weights.len()]);
        Ok(worlds::table(layout, rows, weights, counts, unit))
    }

    /// The sentences to test once so many slots are filled. They keep their order, as `and` does.
    fn tests_by_slot<'a>(&mut self, sentences: &'a [Expr]) -> Result<Vec<Vec<&'a Expr>>> {
        let mut tests = vec![Vec::new(); self.slots.len() + 1];
        let (theory, mut parts, mut needed) = (self.theory.clone(), Vec::new(), 0);
        sentences.iter().for_each(|sentence| conjuncts(sentence, &mut parts));
        for part in parts {
            let mut read = Vec::new();
            theory.walk(vec![part], &mut |expr| read.push(expr));
            self.spend(read.len())?;
            for expr in read {
                let Op::Fluent(fluent) = expr.op else { continue };
                let slot = expr
                    .args
                    .iter()
                    .all(Expr::is_constant)
                    .then(|| self.constant_slot(expr).ok())
                    .flatten();
                needed = needed.max(slot.map_or(self.slots.of(fluent).end, |slot| slot + 1));
            }
            tests[needed].push(part);
        }
        Ok(tests)
    }

    fn prior(&mut self, at: &Situation) -> Result<Number> {
        let mut weight = Number::ONE;
        for factor in &self.theory.clone().priors {
            let value = self.number(factor, at)?;
            if value.is_negative() {
                let cause =
                    format!("The prior is {} where {}", value.brief(20), self.describe_row(at.row));
                return Err(Kind::Model.at(
                    factor.span,
                    &cause,
                    "A weight must be at least 0. Try max(0, …).",
                ));
            }
            weight = self.arithmetic(Operator::Multiply, &weight, &value, factor.span)?;
        }
        Ok(weight)
    }

    /// The first few fluent values, for a message.
    pub(super) fn describe_row(&self, row: &[super::Code]) -> String {
        let value = |slot: usize| {
            format!(
                "{} = {}",
                self.slots.name(slot, &self.theory),
                self.theory.show(&self.codes.decode(row[slot]))
            )
        };
        let mut parts: Vec<String> = (0..self.slots.len().min(6)).map(value).collect();
        parts.extend((self.slots.len() > 6).then(|| "…".into()));
        if parts.is_empty() { "there are no fluents".into() } else { parts.join(", ") }
    }
}
