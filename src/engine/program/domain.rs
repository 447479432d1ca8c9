//! The values of a `pi` variable, and with them the executions of any program.

use super::execute::{Aim, Executions, Executor, Thread, advance};
use crate::engine::belief::Updater;
use crate::engine::eval::{Evaluator, Pattern, Variables, each_possible, extended};
use crate::engine::situation::{OwnedSituation, Situation};
use crate::number::Number;
use crate::syntax::{Kind, Result};
use crate::theory::{Expr, Parameter, Part, Pi, Program, ProgramKind, Value, source_of};

/// Do(program, s, s⁺) from each of `starts`.
pub fn execute(
    updater: &Updater,
    program: &Program,
    variables: &[Value],
    starts: Vec<Thread>,
    aim: Aim,
) -> Result<Executions> {
    let domain = &|pi: &Pi, at: &Situation, variables: &[Value]| domain(updater, pi, at, variables);
    Executor { updater, domain, aim }.execute(program, variables, starts)
}

/// The set of a `pi`, or else the values of the first action parameter that its variable is
/// passed to, in the situations where that action could come to be tried.
pub fn domain(
    updater: &Updater,
    pi: &Pi,
    at: &Situation,
    variables: &[Value],
) -> Result<Vec<Value>> {
    let eval = updater.eval;
    if let Some(set) = &pi.parameter.set {
        return Ok(eval.members(set, at, variables)?.iter().collect());
    }
    let Some(source) = source_of(eval.theory(), pi.variable, &pi.body) else { return Ok(vec![]) };
    let mut search = DomainSearch { updater, source, found: Vec::new() };
    search.follow(pi.variable, &pi.body, at, &extended(variables, pi.variable, Value::Open))?;
    search.found.sort();
    search.found.dedup();
    Ok(search.found)
}

fn mentions_open<'a>(part: impl Into<Part<'a>>, variables: &[Value]) -> bool {
    part.into().mentions(|variable| variables.get(variable).is_none_or(Value::is_open))
}

/// The value of an expression, which is open if it needs a variable that still is.
fn known(eval: &Evaluator, expr: &Expr, at: &Situation, variables: &[Value]) -> Result<Value> {
    if mentions_open(expr, variables) { Ok(Value::Open) } else { eval.value(expr, at, variables) }
}

fn all_known(
    eval: &Evaluator,
    args: &[Expr],
    at: &Situation,
    variables: &[Value],
) -> Result<Variables> {
    args.iter().map(|arg| known(eval, arg, at, variables)).collect()
}

/// The variables inside a `pi`, for each member of its set, or once if that cannot be listed yet.
fn inside(
    eval: &Evaluator,
    pi: &Pi,
    at: &Situation,
    variables: &[Value],
) -> Result<Vec<Variables>> {
    let with = |value| extended(variables, pi.variable, value);
    match &pi.parameter.set {
        Some(set) if !mentions_open(set, variables) => {
            Ok(eval.members(set, at, variables)?.iter().map(with).collect())
        }
        _ => Ok(vec![with(Value::Open)]),
    }
}

/// The search for the values of one parameter, wherever a program passes a variable to it.
struct DomainSearch<'a> {
    updater: &'a Updater<'a>,
    source: &'a Parameter,
    found: Vec<Value>,
}

impl DomainSearch<'_> {
    fn leads_to_source(&self, variable: usize, program: &Program) -> bool {
        let source = source_of(self.updater.eval.theory(), variable, program);
        source.is_some_and(|source| std::ptr::eq(source, self.source))
    }

    /// Adds what the source parameter can be, wherever `program` may pass `variable` to it.
    fn follow(
        &mut self,
        variable: usize,
        program: &Program,
        at: &Situation,
        variables: &[Value],
    ) -> Result<()> {
        let eval = self.updater.eval;
        let _descent = eval.meter.descend(8, program.span)?;
        eval.meter.spend(20)?;
        match &*program.kind {
            _ if !Part::Program(program).uses(variable) => Ok(()),
            ProgramKind::Act { .. } | ProgramKind::Call { .. }
                if !self.leads_to_source(variable, program) =>
            {
                Ok(())
            }
            ProgramKind::Act { action, args } => {
                let (parameters, mut values) = (
                    &eval.theory().actions[*action].parameters,
                    all_known(eval, args, at, variables)?,
                );
                match args.iter().position(|arg| arg.is_variable(variable)) {
                    Some(place) => {
                        values_of(eval, parameters, place, &mut values, at, &mut self.found)
                    }
                    None => Ok(()),
                }
            }
            ProgramKind::Call { procedure, args } => {
                let called = &eval.theory().procedures[*procedure];
                let mut values = all_known(eval, args, at, variables)?;
                for place in (0..args.len()).filter(|place| args[*place].is_variable(variable)) {
                    if called.parameters[place].set.is_some() {
                        let found = &mut self.found;
                        return values_of(eval, &called.parameters, place, &mut values, at, found);
                    }
                    if self.leads_to_source(place, &called.body) {
                        return self.follow(place, &called.body, at, &values);
                    }
                }
                Ok(())
            }
            ProgramKind::Pi(pi) => (inside(eval, pi, at, variables)?.iter())
                .try_for_each(|variables| self.follow(variable, &pi.body, at, variables)),
            ProgramKind::Sequence(parts) => {
                let first =
                    parts.iter().position(|part| self.leads_to_source(variable, part)).unwrap_or(0);
                let reached = anticipate_all(self.updater, &parts[..first], at.owned(), variables)?;
                reached
                    .iter()
                    .try_for_each(|at| self.follow(variable, &parts[first], &at.at(), variables))
            }
            ProgramKind::If { condition, then, otherwise }
                if let Value::Bool(holds) = known(eval, condition, at, variables)? =>
            {
                let ways = if holds { [then, otherwise] } else { [otherwise, then] };
                self.follow_branch(variable, ways, at, variables)
            }
            _ => (program.inner().into_iter())
                .try_for_each(|part| self.follow(variable, part, at, variables)),
        }
    }

    fn follow_branch(
        &mut self,
        variable: usize,
        [taken, other]: [&Program; 2],
        at: &Situation,
        variables: &[Value],
    ) -> Result<()> {
        if self.leads_to_source(variable, taken) {
            return self.follow(variable, taken, at, variables);
        }
        let followed = self.follow(variable, other, at, variables);
        if Part::Program(taken).uses(variable) {
            return followed;
        }
        // The way that is taken ignores the variable, so any one value will do.
        followed.or_else(|error| if error.kind == Kind::Model { Ok(()) } else { Err(error) })?;
        if self.found.is_empty() {
            self.found.push(Value::Number(Number::ZERO));
        }
        Ok(())
    }
}

/// Adds the values that parameter `place` can take, given those before it that are known.
fn values_of(
    eval: &Evaluator,
    parameters: &[Parameter],
    place: usize,
    args: &mut [Value],
    at: &Situation,
    found: &mut Vec<Value>,
) -> Result<()> {
    let Some(set) = &parameters[place].set else { return Ok(()) };
    let is_needed = |earlier: &usize| args[*earlier].is_open() && Part::Set(set).uses(*earlier);
    let Some(needed) = (0..place).find(is_needed) else {
        let members = eval.members(set, at, args)?;
        eval.meter.spend(10 * members.len())?;
        found.extend(members.iter());
        return Ok(());
    };
    if parameters[needed].set.is_none() {
        let (own, other) = (&parameters[place].name, &parameters[needed].name);
        let cause = format!("The values of '{own}' depend on '{other}', which is not chosen yet");
        return Err(Kind::Model.at(set.span, &cause, "Give the 'pi' variable a set of its own."));
    }
    let mut earlier = Vec::new();
    values_of(eval, parameters, needed, args, at, &mut earlier)?;
    for value in earlier {
        args[needed] = value;
        values_of(eval, parameters, place, args, at, found)?;
    }
    args[needed] = Value::Open;
    Ok(())
}

fn anticipate_all(
    updater: &Updater,
    sequence: &[Program],
    from: OwnedSituation,
    variables: &[Value],
) -> Result<Vec<OwnedSituation>> {
    sequence.iter().try_fold(vec![from], |from, part| anticipate(updater, part, from, variables))
}

/// At least the situations that `program` can lead to, though some of its variables are open.
fn anticipate(
    updater: &Updater,
    program: &Program,
    from: Vec<OwnedSituation>,
    variables: &[Value],
) -> Result<Vec<OwnedSituation>> {
    if !mentions_open(program, variables) {
        let starts = from.into_iter().map(|start| Thread::new(start, Number::ONE)).collect();
        let ends = execute(updater, program, variables, starts, Aim::Question)?.ends;
        return Ok(ends.into_iter().map(|end| end.situation).collect());
    }
    let _descent = updater.eval.meter.descend(8, program.span)?;
    let mut reached = Vec::new();
    for start in from {
        updater.eval.meter.spend(20)?;
        reached.extend(anticipate_from(updater, program, start, variables)?);
    }
    Ok(reached)
}

fn anticipate_from(
    updater: &Updater,
    program: &Program,
    from: OwnedSituation,
    variables: &[Value],
) -> Result<Vec<OwnedSituation>> {
    let (eval, at, mut reached) = (updater.eval, from.at(), Vec::new());
    let stuck = || {
        Kind::Model.at(
            program.span,
            "This depends on a 'pi' variable that has no values yet, and comes before the action \
             that gives a 'pi' its values",
            "Give each 'pi' variable a set of its own.",
        )
    };
    match &*program.kind {
        ProgramKind::Test(_) => reached.push(from),
        ProgramKind::Sequence(parts) => return anticipate_all(updater, parts, from, variables),
        ProgramKind::Choice(_) | ProgramKind::If { .. } | ProgramKind::Gamble { .. } => {
            for part in program.inner() {
                reached.extend(anticipate(updater, part, vec![from.clone()], variables)?);
            }
        }
        ProgramKind::Pi(pi) => {
            for variables in inside(eval, pi, &at, variables)? {
                reached.extend(anticipate(updater, &pi.body, vec![from.clone()], &variables)?);
            }
        }
        ProgramKind::Call { procedure, args } => {
            let args = all_known(eval, args, &at, variables)?;
            return anticipate(
                updater,
                &eval.theory().procedures[*procedure].body,
                vec![from],
                &args,
            );
        }
        ProgramKind::Act { action, args } => {
            let pattern = Pattern::new(*action, &all_known(eval, args, &at, variables)?);
            if !pattern.can_be_listed(eval.theory()) {
                return Err(stuck());
            }
            each_possible(eval, &pattern, &at, &mut |args| {
                reached.push(advance(updater, &Pattern::new(*action, args), &from)?.0);
                Ok(())
            })?;
        }
        ProgramKind::While { .. } | ProgramKind::Repeat { .. } => return Err(stuck()),
    }
    Ok(reached)
}
