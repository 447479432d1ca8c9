//! Passing arguments, which is where a `pi` variable with no set gets its value.

use super::agenda::{Continuation, ProgramFrame};
use super::moves::{Interpreter, MoveSearch, needs_a_set};
use super::obstacle::BlockReason;
use super::scope::{Scope, ValueSpacing};
use crate::engine::situation::Situation;
use crate::syntax::Result;
use crate::theory::{Expr, Parameter, Value};

impl<'t> Interpreter<'_, 't> {
    /// Each way to pass the arguments, with what is then left to do. A hole that meets a parameter
    /// with a set takes each member of it. Any other stays a hole.
    pub(super) fn pass(
        &mut self,
        args: &[Expr],
        parameters: &[Parameter],
        task: &ProgramFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<Vec<(Scope, Continuation)>> {
        let eval = self.updater.eval;
        let (mut waiting, mut ways) =
            (vec![(self.arguments(args, task, at)?, task.rest)], Vec::new());
        while let Some((mut passed, rest)) = waiting.pop() {
            let first = passed
                .holes()
                .find_map(|(place, hole)| Some((hole, parameters[place].set.as_ref()?)));
            let Some((hole, set)) = first else {
                let spacing = |place: usize, values: &[Value]| {
                    let members =
                        parameters[place].set.as_ref().map(|set| eval.members(set, at, values));
                    Ok(members.transpose()?.as_ref().map(ValueSpacing::of))
                };
                passed.settle_spacings(spacing)?;
                ways.push((passed, rest));
                continue;
            };
            if passed.needed_by(set).is_some() {
                return Err(needs_a_set(task.program.span));
            }
            let members = eval.members(set, at, &passed.values)?;
            eval.meter.spend(20 * members.len())?;
            if search.sought == Some(hole) {
                search.found.values.extend(members.iter());
                continue;
            }
            if members.is_empty() {
                self.block(BlockReason::Test, task.program.span, at);
            }
            for value in members.iter() {
                waiting.push((
                    passed.filled(hole, &value),
                    self.agenda.fill(rest, hole, &value, eval.meter)?,
                ));
            }
        }
        Ok(ways)
    }

    /// Only a look ahead can meet an argument that is computed from a hole. That becomes a new one.
    fn arguments(&self, args: &[Expr], task: &ProgramFrame<'t>, at: &Situation) -> Result<Scope> {
        let (scope, eval) = (&task.scope, self.updater.eval);
        if scope.holes().next().is_none() && !self.has_readings {
            return Ok(Scope::new(&eval.values(args, at, &scope.values)?));
        }
        let (mut passed, mut newest) = (Scope::default(), self.agenda.newest_in(task));
        for (place, arg) in args.iter().enumerate() {
            passed = match scope.needed_by(arg) {
                None => passed.with(place, eval.value(arg, at, &scope.values)?),
                Some(hole) if arg.is_any_variable() => passed.with_hole(place, hole),
                Some(_) => {
                    newest = newest.next();
                    passed.with_hole(place, newest)
                }
            }
            .spaced(place, scope.spacing_of(arg));
        }
        Ok(passed)
    }
}
