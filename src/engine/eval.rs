//! The value of an expression in a situation.

use super::meter::limit;
use super::{Engine, Situation};
use crate::number::{Number, cell_mass};
use crate::syntax::{Binder, Kind, MAX_DEPTH, Operator as O, Result, Span};
use crate::theory::{Expr, Function, Op, Value};
use std::cmp::Ordering;

/// Whether a comparison holds of two values that stand in this order.
pub(super) fn holds(comparison: O, order: Ordering) -> bool {
    match comparison {
        O::Equal => order.is_eq(),
        O::Unequal => order.is_ne(),
        O::Less => order.is_lt(),
        O::AtMost => order.is_le(),
        O::Greater => order.is_gt(),
        _ => order.is_ge(),
    }
}

impl Engine {
    pub(super) fn eval(&mut self, expr: &Expr, at: &Situation) -> Result<Value> {
        self.meter.spend(1, self.statement)?;
        match &expr.op {
            Op::Value(value) => Ok(value.clone()),
            Op::Local(variable) => Ok(self.locals[at.frame + variable].clone()),
            Op::Fluent(_) => {
                let slot = self.slot(expr, at)?;
                if let Some(read) = &mut self.slots_read
                    && !read.contains(&slot)
                {
                    read.push(slot);
                    self.meter.spend(read.len() / 8, self.statement)?;
                }
                Ok(self.codes.decode(at.row[slot]))
            }
            _ => {
                self.descend(1, expr.span)?;
                let value = self.compound(expr, at);
                self.depth -= 1;
                value
            }
        }
    }

    /// Keeps recursion through `after`, `chance` and `know` off the end of the stack.
    #[inline(always)]
    pub(super) fn descend(&mut self, levels: usize, span: Span) -> Result<()> {
        if self.depth + levels > 2 * MAX_DEPTH {
            return Err(limit(
                span,
                "Questions and programs call each other",
                2 * MAX_DEPTH,
                "levels",
                "Check that the recursion ends.",
            ));
        }
        self.depth += levels;
        Ok(())
    }

    fn compound(&mut self, expr: &Expr, at: &Situation) -> Result<Value> {
        match &expr.op {
            Op::Operator(operator) => self.operator(*operator, expr, at),
            Op::Def(def) => {
                if let Some(value) = &self.constants[*def] {
                    return Ok(value.clone());
                }
                let had_approximated = std::mem::take(&mut self.has_approximated);
                let value =
                    self.call(*def, expr, at, &mut |engine, body, at| engine.eval(body, at))?;
                if expr.args.is_empty() && expr.reads.nothing() && !self.has_approximated {
                    self.constants[*def] = Some(value.clone());
                }
                self.has_approximated |= had_approximated;
                Ok(value)
            }
            Op::Bind(binder, variable, _) => self.quantify(*binder, *variable, expr, at),
            Op::Function(function) => self.function(*function, expr, at),
            Op::Epistemic(question, free) => self.epistemic(*question, free, expr, at),
            // Type checking keeps programs and bare Gaussian fluents from standing as values.
            _ => Ok(Value::Open),
        }
    }

    pub(super) fn truth(&mut self, expr: &Expr, at: &Situation) -> Result<bool> {
        Ok(self.eval(expr, at)?.is_true())
    }

    pub(super) fn number(&mut self, expr: &Expr, at: &Situation) -> Result<Number> {
        Ok(match self.eval(expr, at)? {
            Value::Number(number) => number,
            _ => Number::ZERO,
        })
    }

    /// Evaluates the arguments onto [`Engine::arguments`], and returns where they start.
    fn push_arguments(&mut self, expr: &Expr, at: &Situation) -> Result<usize> {
        let start = self.arguments.len();
        for arg in &expr.args {
            let value = self.eval(arg, at)?;
            self.arguments.push(value);
        }
        Ok(start)
    }

    /// Runs `work` on the body of a `def`, with its parameters bound.
    pub(super) fn call<T>(
        &mut self,
        def: usize,
        expr: &Expr,
        at: &Situation,
        work: &mut dyn FnMut(&mut Engine, &Expr, &Situation) -> Result<T>,
    ) -> Result<T> {
        let start = self.push_arguments(expr, at)?;
        let (theory, frame) = (self.theory.clone(), self.locals.len());
        self.locals.extend(self.arguments.drain(start..));
        let result = work(self, &theory.defs[def].body, &Situation { frame, ..*at });
        self.locals.truncate(frame);
        result
    }

    pub(super) fn slot(&mut self, expr: &Expr, at: &Situation) -> Result<usize> {
        let Op::Fluent(fluent) = expr.op else { return Ok(0) };
        if expr.args.is_empty() {
            return Ok(self.slots.of(fluent).start);
        }
        let start = self.push_arguments(expr, at)?;
        let slot = self.slots.find(fluent, &self.arguments[start..]).ok_or_else(|| {
            let own = &self.theory.fluents[fluent];
            let cause = format!(
                "There is no fluent {}",
                self.theory.show_call(&own.name, &self.arguments[start..])
            );
            Kind::Model
                .at(
                    expr.span,
                    &cause,
                    "Keep the arguments within the declared sets, or widen those.",
                )
                .beside(own.span)
        });
        self.arguments.truncate(start);
        slot
    }

    /// The branch that an `if` or a `match` takes.
    pub(super) fn case<'e>(&mut self, expr: &'e Expr, at: &Situation) -> Result<&'e Expr> {
        let subject = self.eval(&expr.args[0], at)?;
        if expr.is(O::If) {
            return Ok(&expr.args[if subject.is_true() { 1 } else { 2 }]);
        }
        for [pattern, value] in expr.args[1..].as_chunks().0 {
            if pattern.is(O::Any) || self.eval(pattern, at)?.equals(&subject) {
                return Ok(value);
            }
        }
        let cause = format!("No arm of this 'match' fits {}", self.theory.show(&subject));
        Err(Kind::Model.at(expr.span, &cause, "Add an arm for it, or end with '_: …'."))
    }

    fn operator(&mut self, operator: O, expr: &Expr, at: &Situation) -> Result<Value> {
        let args = &expr.args;
        Ok(Value::Bool(match operator {
            O::Implies => !self.truth(&args[0], at)? || self.truth(&args[1], at)?,
            O::Or => self.truth(&args[0], at)? || self.truth(&args[1], at)?,
            O::And => self.truth(&args[0], at)? && self.truth(&args[1], at)?,
            O::Not => !self.truth(&args[0], at)?,
            O::Equal | O::Unequal | O::Less | O::AtMost | O::Greater | O::AtLeast => {
                let (left, right) = (self.eval(&args[0], at)?, self.eval(&args[1], at)?);
                self.has_approximated |= !(left.number().is_exact() && right.number().is_exact());
                holds(operator, left.cmp(&right))
            }
            O::In => {
                let value = self.eval(&args[0], at)?;
                self.has_approximated |= !value.number().is_exact();
                self.contains(&args[1], &value, at)?
            }
            O::If | O::Match => {
                let taken = self.case(expr, at)?;
                return self.eval(taken, at);
            }
            O::Negate => return Ok(Value::Number(-&self.number(&args[0], at)?)),
            _ => {
                let (left, right) = (self.number(&args[0], at)?, self.number(&args[1], at)?);
                return self.arithmetic(operator, &left, &right, expr.span).map(Value::Number);
            }
        }))
    }

    pub(super) fn arithmetic(
        &mut self,
        operator: O,
        left: &Number,
        right: &Number,
        span: Span,
    ) -> Result<Number> {
        let result = match operator {
            O::Add => left + right,
            O::Subtract => left - right,
            O::Multiply => left * right,
            _ if right.is_zero() => {
                return Err(Kind::Model.at(
                    span,
                    "This divides by 0",
                    "Guard it with 'if … then … else …'.",
                ));
            }
            O::Divide => left / right,
            _ => left.modulo(right),
        };
        self.meter.weigh(&result, span)?;
        if matches!(&result, Number::Approximate(wide) if wide.scale > 1e6) {
            return Err(Kind::Limit.at(
                span,
                "An approximate number has grown over the limit of 10^77000000",
                "Check for a value that is multiplied by itself at every step.",
            ));
        }
        // A short result may have come from long operands.
        self.spend((left.bits() + right.bits()) / 256)?;
        Ok(result)
    }

    fn quantify(
        &mut self,
        binder: Binder,
        variable: usize,
        expr: &Expr,
        at: &Situation,
    ) -> Result<Value> {
        let set = self.members(&expr.args[0], at)?;
        let mut sum = Number::ZERO;
        for place in 0..set.len() {
            self.bind(variable, set.get(place), at);
            let value = self.eval(&expr.args[1], at)?;
            if binder == Binder::Sum {
                sum = self.arithmetic(O::Add, &sum, value.number(), expr.span)?;
            } else if value.is_true() == (binder == Binder::Exists) {
                return Ok(value);
            }
        }
        Ok(if binder == Binder::Sum {
            Value::Number(sum)
        } else {
            Value::Bool(binder == Binder::Forall)
        })
    }

    fn function(&mut self, function: Function, expr: &Expr, at: &Situation) -> Result<Value> {
        let args = &expr.args;
        Ok(Value::Number(match function {
            Function::Abs => self.number(&args[0], at)?.abs(),
            Function::Min | Function::Max => {
                let (left, right) = (self.number(&args[0], at)?, self.number(&args[1], at)?);
                let is_exact = left.is_exact() && right.is_exact();
                let chosen =
                    if function == Function::Min { left.min(right) } else { left.max(right) };
                if is_exact { chosen } else { Number::Approximate(chosen.wide()) }
            }
            Function::Normal => {
                let (offset, sigma, cell) = (
                    self.number(&args[0], at)?,
                    self.number(&args[1], at)?,
                    self.number(&args[2], at)?,
                );
                if sigma.is_negative() {
                    let cause = format!("This standard deviation is {}", sigma.brief(20));
                    return Err(Kind::Model.at(
                        args[1].span,
                        &cause,
                        "It must be at least 0. Try abs(…).",
                    ));
                }
                if !cell.is_positive() {
                    return Err(Kind::Model.at(
                        args[2].span,
                        "The width of a cell must be above 0",
                        "Give the spacing of the values.",
                    ));
                }
                self.spend(8)?;
                Number::Approximate(cell_mass(offset.wide(), sigma.wide(), cell.wide()))
            }
            Function::Prev => {
                return self.earlier(
                    &Number::from(at.layout.time as i64 - 1),
                    &args[0],
                    expr.span,
                    at,
                );
            }
            Function::At => {
                let time = self.number(&args[0], at)?;
                return self.earlier(&time, &args[1], expr.span, at);
            }
            Function::After => return self.after(expr, at).map(Value::Bool),
            Function::Values | Function::Decimal => return self.eval(&args[0], at),
        }))
    }

    /// The value of `expr` after the first `time` actions of this history.
    fn earlier(&mut self, time: &Number, expr: &Expr, span: Span, at: &Situation) -> Result<Value> {
        let now = at.layout.time;
        let Some(time) = time.to_integer().filter(|time| (0..=now as i64).contains(time)) else {
            let cause = match time.is_negative() && now == 0 {
                true => "There is no situation before the first".into(),
                false => format!(
                    "There is no situation after {} actions: this history has {now}",
                    time.brief(20)
                ),
            };
            return Err(Kind::Model.at(
                span,
                &cause,
                "Ask later in the run, or about another moment.",
            ));
        };
        let layout = self.layout(time as usize);
        let row = layout.recall(at.row, at.layout);
        let mut belief = at.belief.filter(|_| expr.reads.belief);
        let mut walked = 0;
        while let Some(later) = belief.filter(|belief| belief.worlds.layout.time > layout.time) {
            (belief, walked) = (later.earlier.as_ref(), walked + 1);
        }
        self.spend(10 + row.len() + 30 * layout.past.len() + walked)?;
        self.eval(expr, &Situation { row: &row, layout: &layout, belief, frame: at.frame })
    }
}
