//! The values of a `pi` variable.

use super::execute::Purpose;
use super::{Engine, Pattern, Point, Situation};
use crate::lean::{Gather, Sink, distinct};
use crate::number::Number;
use crate::syntax::{Binder, Kind, Operator as O, Result};
use crate::theory::{Expr, Op, Parameter, Value};

fn mentions_open(expr: &Expr, variables: &[Value]) -> bool {
    expr.mentions(&|variable| variables.get(variable).is_none_or(Value::is_open))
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
            return Ok((0..set.len()).map(|place| set.get(place)).gather());
        }
        let mut found = Vec::new();
        self.follow(variable, &pi.args[1], &variables[..variable], at, &mut found)?;
        Ok(distinct(&found))
    }

    /// The arguments that can be evaluated already, with the others open.
    fn known_arguments(
        &mut self,
        call: &Expr,
        variables: &[Value],
        at: &Situation,
    ) -> Result<Vec<Value>> {
        let known = |arg: &Expr| match mentions_open(arg, variables) {
            true => Ok(Value::Open),
            false => self.within(variables, at, |engine, at| engine.eval(arg, at)),
        };
        call.args.iter().map(known).collect()
    }

    fn follow(
        &mut self,
        variable: usize,
        program: &Expr,
        variables: &[Value],
        at: &Situation,
        found: &mut Vec<Value>,
    ) -> Result<()> {
        self.descend(4, program.span)?;
        let result = self.follow_into(variable, program, variables, at, found);
        self.depth -= 4;
        result
    }

    fn follow_into(
        &mut self,
        variable: usize,
        program: &Expr,
        variables: &[Value],
        at: &Situation,
        found: &mut Vec<Value>,
    ) -> Result<()> {
        self.spend(20)?;
        let theory = self.theory.clone();
        let leads_on =
            |variable, part: &Expr| theory.source_of(variable, part, &mut vec![]).is_some();
        let mut places =
            (0..program.args.len()).filter(|place| program.args[*place].is_local(variable));
        match program.op {
            Op::Act(action) => {
                let mut args = self.known_arguments(program, variables, at)?;
                self.values_of(
                    &theory.actions[action].parameters,
                    places.next().unwrap_or(0),
                    &mut args,
                    at,
                    found,
                )
            }
            Op::Proc(procedure) => {
                let (called, mut args) =
                    (&theory.procs[procedure], self.known_arguments(program, variables, at)?);
                match places.find(|place| {
                    called.parameters[*place].set.is_some() || leads_on(*place, &called.body)
                }) {
                    Some(place) if called.parameters[place].set.is_some() => {
                        self.values_of(&called.parameters, place, &mut args, at, found)
                    }
                    Some(place) => self.follow(place, &called.body, &args, at, found),
                    None => Ok(()),
                }
            }
            Op::Bind(Binder::Pi, inner, _)
                if !program.args[0].is(O::Any) && !mentions_open(&program.args[0], variables) =>
            {
                let set =
                    self.within(variables, at, |engine, at| engine.members(&program.args[0], at))?;
                let mut variables = variables.to_vec();
                variables.resize(inner + 1, Value::Open);
                for place in 0..set.len() {
                    variables[inner] = set.get(place);
                    self.follow(variable, &program.args[1], &variables, at, found)?;
                }
                Ok(())
            }
            _ => {
                let Some(first) = program.args.iter().position(|part| leads_on(variable, part))
                else {
                    return Ok(());
                };
                let mut points = vec![at.to_point()];
                for earlier in program.args[..first].iter().filter(|_| program.is(O::Sequence)) {
                    points = self.anticipate(earlier, variables, points)?;
                }
                points.iter().try_for_each(|point| {
                    self.follow(variable, &program.args[first], variables, &point.at(), found)
                })
            }
        }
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
        found.put_all((0..set.len()).map(|member| set.get(member)));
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
            let starts = points.into_iter().map(|point| (point, Number::ONE)).gather();
            return Ok(self
                .execute(program, variables, starts, Purpose::Question)?
                .ends
                .into_iter()
                .map(|end| end.point)
                .gather());
        }
        let theory = self.theory.clone();
        let stuck = || {
            Kind::Model.at(program.span, "A 'pi' variable is used here before it reaches the action that gives it its values", "Give it a set of its own, or move the 'pi' later.")
        };
        let action = match program.op {
            Op::Operator(O::Test) => return Ok(points),
            Op::Act(action) => action,
            _ => return Err(stuck()),
        };
        let mut reached = Vec::new();
        for point in &points {
            let pattern =
                Pattern { action, args: self.known_arguments(program, variables, &point.at())? };
            if pattern
                .args
                .iter()
                .zip(&theory.actions[action].parameters)
                .any(|(arg, parameter)| arg.is_open() && parameter.set.is_none())
            {
                return Err(stuck());
            }
            self.each_possible(&pattern, &point.at(), &mut |engine, at| {
                reached.push(engine.advance(&engine.ground(action, at), point)?.0);
                Ok(())
            })?;
        }
        Ok(reached)
    }
}
