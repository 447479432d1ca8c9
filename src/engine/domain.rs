//! The values of a `pi` variable.

use super::execute::Purpose;
use super::{Engine, Pattern, Point, Situation};
use crate::number::Number;
use crate::syntax::{Binder, Kind, Operator as O, Result};
use crate::theory::{Expr, Op, Parameter, Value};
use itertools::Itertools;

fn mentions_open(expr: &Expr, variables: &[Value]) -> bool {
    expr.mentions(&|variable| variables.get(variable).is_none_or(Value::is_open))
}

fn with(variables: &[Value], value: Value) -> Vec<Value> {
    [variables, &[value]].concat()
}

/// The search for the values of one parameter, wherever a program passes a variable to it.
struct Hunt<'a> {
    source: &'a Parameter,
    found: Vec<Value>,
}

impl Engine {
    /// The set of a `pi`, or else the values of the first action parameter that its variable is
    /// passed to, in the situations where that action could come to be tried.
    pub(super) fn domain(
        &mut self,
        pi: &Expr,
        variables: &[Value],
        at: &Situation,
    ) -> Result<Vec<Value>> {
        let Op::Bind(_, variable, _) = pi.op else { return Ok(vec![]) };
        if !pi.args[0].is(O::Any) {
            let set = self.members(&pi.args[0], at)?;
            return Ok((0..set.len()).map(|place| set.get(place)).collect());
        }
        let theory = self.theory.clone();
        let Some(source) = theory.source_of(variable, &pi.args[1], &mut vec![]) else {
            return Ok(vec![]);
        };
        let mut hunt = Hunt { source, found: Vec::new() };
        self.follow(
            variable,
            &pi.args[1],
            &with(&variables[..variable], Value::Open),
            at,
            &mut hunt,
        )?;
        Ok(hunt.found.iter().cloned().sorted().dedup().collect_vec())
    }

    /// The value of an expression, unless it needs a variable that is still open.
    fn known(&mut self, expr: &Expr, variables: &[Value], at: &Situation) -> Result<Value> {
        if mentions_open(expr, variables) {
            Ok(Value::Open)
        } else {
            self.within(variables, at, |engine, at| engine.eval(expr, at))
        }
    }

    fn known_arguments(
        &mut self,
        call: &Expr,
        variables: &[Value],
        at: &Situation,
    ) -> Result<Vec<Value>> {
        call.args.iter().map(|arg| self.known(arg, variables, at)).collect()
    }

    /// Adds what the source parameter can be, wherever `program` may pass `variable` to it.
    fn follow(
        &mut self,
        variable: usize,
        program: &Expr,
        variables: &[Value],
        at: &Situation,
        hunt: &mut Hunt,
    ) -> Result<()> {
        self.descend(8, program.span)?;
        self.spend(20)?;
        let (theory, source) = (self.theory.clone(), hunt.source);
        let leads_on = |variable, part: &Expr| {
            theory
                .source_of(variable, part, &mut vec![])
                .is_some_and(|own| std::ptr::eq(own, source))
        };
        let mut places =
            (0..program.args.len()).filter(|place| program.args[*place].is_local(variable));
        match program.op {
            _ if !program.mentions(&|own| own == variable) => {}
            Op::Act(_) | Op::Proc(_) if !leads_on(variable, program) => {}
            Op::Act(action) => {
                let mut args = self.known_arguments(program, variables, at)?;
                self.values_of(
                    &theory.actions[action].parameters,
                    places.next().unwrap_or(0),
                    &mut args,
                    at,
                    &mut hunt.found,
                )?;
            }
            Op::Proc(procedure) => {
                let (called, mut args) =
                    (&theory.procs[procedure], self.known_arguments(program, variables, at)?);
                match places.find(|place| {
                    called.parameters[*place].set.is_some() || leads_on(*place, &called.body)
                }) {
                    Some(place) if called.parameters[place].set.is_some() => {
                        self.values_of(&called.parameters, place, &mut args, at, &mut hunt.found)?
                    }
                    Some(place) => self.follow(place, &called.body, &args, at, hunt)?,
                    None => {}
                }
            }
            Op::Bind(Binder::Pi, ..) => {
                for value in self.inner_values(program, variables, at)? {
                    self.follow(variable, &program.args[1], &with(variables, value), at, hunt)?;
                }
            }
            Op::Operator(O::Sequence) => {
                let first =
                    program.args.iter().position(|part| leads_on(variable, part)).unwrap_or(0);
                let mut points = vec![at.to_point()];
                for earlier in &program.args[..first] {
                    points = self.anticipate(earlier, variables, points)?;
                }
                points.iter().try_for_each(|point| {
                    self.follow(variable, &program.args[first], variables, &point.at(), hunt)
                })?;
            }
            Op::Operator(O::Branch)
                if let Value::Bool(holds) = self.known(&program.args[0], variables, at)? =>
            {
                let (taken, other) =
                    (&program.args[2 - usize::from(holds)], &program.args[1 + usize::from(holds)]);
                if leads_on(variable, taken) {
                    self.follow(variable, taken, variables, at, hunt)?;
                } else if taken.mentions(&|own| own == variable) {
                    self.follow(variable, other, variables, at, hunt)?;
                } else {
                    // This way ignores the variable, so any one value will do.
                    let depth = self.depth;
                    match self.follow(variable, other, variables, at, hunt) {
                        Err(error) if error.kind != Kind::Model => return Err(error),
                        _ => self.depth = depth,
                    }
                    hunt.found.extend(hunt.found.is_empty().then_some(Value::Number(Number::ZERO)));
                }
            }
            Op::Operator(operator @ (O::Choice | O::Branch | O::Gamble | O::While | O::Repeat)) => {
                for part in &program.args[usize::from(operator != O::Choice)..] {
                    self.follow(variable, part, variables, at, hunt)?;
                }
            }
            _ => {}
        }
        self.depth -= 8;
        Ok(())
    }

    /// The members of an inner `pi`'s set, or one open value if those cannot be listed yet.
    fn inner_values(
        &mut self,
        pi: &Expr,
        variables: &[Value],
        at: &Situation,
    ) -> Result<Vec<Value>> {
        if pi.args[0].is(O::Any) || mentions_open(&pi.args[0], variables) {
            return Ok(vec![Value::Open]);
        }
        self.within(variables, at, |engine, at| engine.domain(pi, variables, at))
    }

    /// Adds the values that parameter `place` can take, given those before it that are known.
    fn values_of(
        &mut self,
        parameters: &[Parameter],
        place: usize,
        args: &mut Vec<Value>,
        at: &Situation,
        found: &mut Vec<Value>,
    ) -> Result<()> {
        let Some(set) = &parameters[place].set else { return Ok(()) };
        if let Some(needed) = (0..place).find(|earlier| {
            args[*earlier].is_open() && set.mentions(&|variable| variable == *earlier)
        }) {
            if parameters[needed].set.is_none() {
                let cause = format!(
                    "The values of '{}' depend on '{}', which is not chosen yet",
                    parameters[place].name, parameters[needed].name
                );
                return Err(Kind::Model.at(
                    set.span,
                    &cause,
                    "Give the 'pi' variable a set of its own.",
                ));
            }
            let mut earlier = Vec::new();
            self.values_of(parameters, needed, args, at, &mut earlier)?;
            for value in earlier {
                args[needed] = value;
                self.values_of(parameters, place, args, at, found)?;
            }
            args[needed] = Value::Open;
            return Ok(());
        }
        let set = self.within(args, at, |engine, at| engine.members(set, at))?;
        self.spend(10 * set.len())?;
        found.extend((0..set.len()).map(|member| set.get(member)));
        Ok(())
    }

    /// At least the situations that `program` can lead to, though some of its variables are open.
    fn anticipate(
        &mut self,
        program: &Expr,
        variables: &[Value],
        points: Vec<Point>,
    ) -> Result<Vec<Point>> {
        if !mentions_open(program, variables) {
            let starts = points.into_iter().map(|point| (point, Number::ONE)).collect();
            return Ok(self
                .execute(program, variables, starts, Purpose::Question)?
                .ends
                .into_iter()
                .map(|end| end.point)
                .collect());
        }
        self.descend(8, program.span)?;
        let mut reached = Vec::new();
        for point in points {
            self.spend(20)?;
            reached.append(&mut self.anticipate_from(program, variables, point)?);
        }
        self.depth -= 8;
        Ok(reached)
    }

    fn anticipate_from(
        &mut self,
        program: &Expr,
        variables: &[Value],
        point: Point,
    ) -> Result<Vec<Point>> {
        let (theory, at, mut reached) = (self.theory.clone(), point.at(), Vec::new());
        let stuck = || {
            let cause = "This depends on a 'pi' variable that has no values yet, and comes before the action that gives a 'pi' its values";
            Kind::Model.at(program.span, cause, "Give each 'pi' variable a set of its own.")
        };
        match program.op {
            Op::Operator(O::Test) => reached.push(point),
            Op::Operator(O::Sequence) => {
                return program.args.iter().try_fold(vec![point], |points, part| {
                    self.anticipate(part, variables, points)
                });
            }
            Op::Operator(operator @ (O::Choice | O::Branch | O::Gamble)) => {
                for part in &program.args[usize::from(operator != O::Choice)..] {
                    reached.append(&mut self.anticipate(part, variables, vec![point.clone()])?);
                }
            }
            Op::Bind(..) => {
                for value in self.inner_values(program, variables, &at)? {
                    reached.append(&mut self.anticipate(
                        &program.args[1],
                        &with(variables, value),
                        vec![point.clone()],
                    )?);
                }
            }
            Op::Proc(procedure) => {
                let args = self.known_arguments(program, variables, &at)?;
                return self.anticipate(&theory.procs[procedure].body, &args, vec![point]);
            }
            Op::Act(action) => {
                let pattern =
                    Pattern { action, args: self.known_arguments(program, variables, &at)? };
                if pattern
                    .args
                    .iter()
                    .zip(&theory.actions[action].parameters)
                    .any(|(arg, parameter)| arg.is_open() && parameter.set.is_none())
                {
                    return Err(stuck());
                }
                self.each_possible(&pattern, &at, &mut |engine, at| {
                    reached.push(engine.advance(&engine.ground(action, at), &point)?.0);
                    Ok(())
                })?;
            }
            _ => return Err(stuck()),
        }
        Ok(reached)
    }
}
