//! Know, Bel and the other questions about the agent.

use super::execute::Purpose;
use super::{Belief, Engine, Situation, State};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Operator as O, Result, Span};
use crate::theory::{Epistemic, Expr, Function, Op, Value};
use itertools::Itertools;
use std::rc::Rc;

/// What a whole question comes to.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Value(Value),
    /// For `values(…)`, in order.
    Values(Vec<Value>),
    /// The candidates for the actual situation disagree.
    Undetermined,
}

fn no_belief(span: Span) -> Box<Diagnostic> {
    let cause = "Every situation in K has weight 0, so Bel is undefined";
    Kind::NoBelief.at(span, cause, "K still stands: ask know(…) or possible(…). To keep Bel, give what was observed a likelihood above 0.")
}

impl<'a> Situation<'a> {
    pub(super) fn own_belief(&self, span: Span) -> Result<&'a Rc<Belief>> {
        self.belief.ok_or_else(|| {
            let cause = "Oi is not an equivalence here, so the situations in K disagree about K, and this nested question has no answer that the engine can vouch for";
            Kind::Model.at(span, cause, "Make the 'oi' clauses symmetric and transitive, or ask without nesting.")
        })
    }
}

impl Engine {
    /// The value of `expr` in every candidate for the actual situation.
    pub fn answer(&mut self, expr: &Expr, state: &State) -> Result<Answer> {
        self.begin(expr.span);
        let lists = expr.op == Op::Function(Function::Values);
        let (worlds, belief) = match lists {
            true => (&state.belief.worlds, state.belief.seen_from_within()),
            false => (&state.candidates, Some(&state.belief)),
        };
        let mut values: Vec<Value> = Vec::new();
        self.each_world(worlds, belief, 0, &mut |engine, at, _| {
            let value = engine.eval(expr, at)?;
            if values.last().is_none_or(|last| !last.equals(&value)) {
                values.push(value);
            }
            Ok(expr.reads.fluents && (lists || values.len() == 1))
        })?;
        Ok(match values.len() {
            _ if lists => Answer::Values(values.iter().cloned().sorted().dedup().collect_vec()),
            1 if self.has_approximated
                && let Value::Number(number) = &values[0] =>
            {
                Answer::Value(Value::Number(Number::Approximate(number.wide())))
            }
            1 => Answer::Value(values.remove(0)),
            _ => Answer::Undetermined,
        })
    }

    /// The value of `expr` in one situation of K.
    pub fn sample(&mut self, expr: &Expr, belief: &Rc<Belief>) -> Option<Value> {
        self.begin(expr.span);
        let mut value = None;
        let visited =
            self.each_world(&belief.worlds, belief.seen_from_within(), 0, &mut |engine, at, _| {
                value = Some(engine.eval(expr, at)?);
                Ok(false)
            });
        visited.ok().and(value)
    }

    /// For a `know` that fails or a `possible` that holds, the state of K that shows it.
    pub fn witness(&mut self, expr: &Expr, state: &State) -> Result<Option<usize>> {
        let Op::Epistemic(question @ (Epistemic::Know | Epistemic::Possible), _) = expr.op else {
            return Ok(None);
        };
        self.begin(expr.span);
        if expr.args[0].reads.gaussian {
            return Ok(None);
        }
        self.find(&expr.args[0], question == Epistemic::Possible, &state.belief, 0)
    }

    fn find(
        &mut self,
        claim: &Expr,
        wanted: bool,
        belief: &Rc<Belief>,
        frame: usize,
    ) -> Result<Option<usize>> {
        let mut found = None;
        self.each_world(
            &belief.worlds,
            belief.seen_from_within(),
            frame,
            &mut |engine, at, index| {
                found = (engine.truth(claim, at)? == wanted).then_some(index);
                Ok(found.is_none() && claim.reads.fluents)
            },
        )?;
        Ok(found)
    }

    pub(super) fn epistemic(
        &mut self,
        question: Epistemic,
        free: &[usize],
        expr: &Expr,
        at: &Situation,
    ) -> Result<Value> {
        let belief = at.own_belief(expr.span)?;
        let variables =
            free.iter().map(|variable| self.locals[at.frame + variable].clone()).collect();
        let key = (std::ptr::from_ref(expr) as usize, belief.id, variables);
        self.spend(4)?;
        if let Some(value) = self.answers.get(&key) {
            return Ok(value.clone());
        }
        self.descend(4, expr.span)?;
        let value = self.ask(question, expr, belief, at);
        self.depth -= 4;
        if self.answers.len() > 100_000 {
            self.answers.clear();
        }
        value.inspect(|value| drop(self.answers.insert(key, value.clone())))
    }

    fn ask(
        &mut self,
        question: Epistemic,
        expr: &Expr,
        belief: &Rc<Belief>,
        at: &Situation,
    ) -> Result<Value> {
        let (args, frame) = (&expr.args, at.frame);
        if let Some(normal) =
            belief.gaussian.as_ref().filter(|_| args.iter().any(|arg| arg.reads.gaussian))
        {
            return self.ask_gaussian(question, args, normal, at);
        }
        Ok(Value::Number(match question {
            Epistemic::Know => {
                return Ok(Value::Bool(self.find(&args[0], false, belief, frame)?.is_none()));
            }
            Epistemic::Possible => {
                return Ok(Value::Bool(self.find(&args[0], true, belief, frame)?.is_some()));
            }
            Epistemic::Situations => belief.worlds.histories().unwrap_or(Number::ZERO),
            Epistemic::Bel => self.bel(&args[0], expr.span, at)?,
            Epistemic::Mean => {
                self.mean(belief, frame, expr.span, &mut |engine, at| engine.number(&args[0], at))?
            }
            Epistemic::Variance | Epistemic::Covariance => {
                let (x, y) = (&args[0], &args[args.len() - 1]);
                let x_mean =
                    self.mean(belief, frame, expr.span, &mut |engine, at| engine.number(x, at))?;
                let y_mean =
                    self.mean(belief, frame, expr.span, &mut |engine, at| engine.number(y, at))?;
                // Exact sums stay short without the means in them; approximate ones need them, not to cancel.
                let (x_from, y_from) = if x_mean.is_exact() {
                    (&Number::ZERO, &Number::ZERO)
                } else {
                    (&x_mean, &y_mean)
                };
                let product = self.mean(belief, frame, expr.span, &mut |engine, at| {
                    Ok(&(&engine.number(x, at)? - x_from) * &(&engine.number(y, at)? - y_from))
                })?;
                &product - &(&(&x_mean - x_from) * &(&y_mean - y_from))
            }
            Epistemic::Chance | Epistemic::Duration => self.prospect(expr, belief, frame)?,
        }))
    }

    pub(super) fn bel(&mut self, claim: &Expr, span: Span, at: &Situation) -> Result<Number> {
        let indicator = |truth| if truth { Number::ONE } else { Number::ZERO };
        self.mean(at.own_belief(span)?, at.frame, span, &mut |engine, at| {
            engine.truth(claim, at).map(indicator)
        })
    }

    /// The mean over K of a number, weighted by p. Situations of weight 0 are not consulted.
    fn mean(
        &mut self,
        belief: &Rc<Belief>,
        frame: usize,
        span: Span,
        of: &mut dyn FnMut(&mut Engine, &Situation) -> Result<Number>,
    ) -> Result<Number> {
        let worlds = &belief.worlds;
        let mut sum = worlds.zero();
        self.each_world(worlds, belief.seen_from_within(), frame, &mut |engine, at, index| {
            let weight = worlds.weight(index);
            if !weight.is_zero() {
                let value = of(engine, at)?;
                if value != Number::ZERO {
                    sum = engine.arithmetic(O::Add, &sum, &(&weight * &value), span)?;
                }
            }
            Ok(true)
        })?;
        let share = worlds.share(&sum).ok_or_else(|| no_belief(span))?;
        self.meter.weigh(&share, span)?;
        Ok(share)
    }

    /// Whether running or reading any of `parts` consults K.
    pub(super) fn consults_belief(&mut self, parts: &[Expr]) -> Result<bool> {
        let (mut found, mut visited) = (false, 0);
        self.theory.walk(parts.iter().collect(), &mut |expr| {
            found |= matches!(expr.op, Op::Epistemic(..)) || expr.is(O::Gamble);
            visited += 1;
        });
        self.spend(visited)?;
        Ok(found)
    }

    /// Whether the claim holds after every execution of the program.
    pub(super) fn after(&mut self, expr: &Expr, at: &Situation) -> Result<bool> {
        let wanted = self.consults_belief(&expr.args)?;
        let start = Situation { belief: at.belief.filter(|_| wanted), ..*at }.to_point();
        let variables = self.locals[at.frame..].to_vec();
        let ends = self
            .execute(&expr.args[0], &variables, vec![(start, Number::ONE)], Purpose::Question)?
            .ends;
        for end in &ends {
            if !self.truth(&expr.args[1], &Situation { frame: at.frame, ..end.point.at() })? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `chance` and `duration`: a sum over the executions from every situation of K.
    fn prospect(&mut self, expr: &Expr, belief: &Rc<Belief>, frame: usize) -> Result<Number> {
        let worlds = &belief.worlds;
        let wanted = self.consults_belief(&expr.args)?;
        let mut starts = Vec::new();
        self.each_world(
            worlds,
            belief.seen_from_within().filter(|_| wanted),
            frame,
            &mut |_, at, index| {
                starts.extend(
                    Some(worlds.weight(index))
                        .filter(Number::is_positive)
                        .map(|weight| (at.to_point(), weight)),
                );
                Ok(true)
            },
        )?;
        let variables = self.locals[frame..].to_vec();
        let mut sum = worlds.zero();
        for end in self.execute(&expr.args[0], &variables, starts, Purpose::Weighing)?.ends {
            let worth = match expr.args.get(1) {
                Some(claim) => {
                    usize::from(self.truth(claim, &Situation { frame, ..end.point.at() })?)
                }
                None => end.point.layout.time - worlds.layout.time,
            };
            sum =
                self.arithmetic(O::Add, &sum, &(&end.weight * &Number::from(worth)), expr.span)?;
        }
        worlds.share(&sum).ok_or_else(|| no_belief(expr.span))
    }
}
