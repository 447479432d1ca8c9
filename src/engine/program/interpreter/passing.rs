//! Passes arguments to parameters, which is where a `pi` variable with no set gets its values.

use super::continuation::{Continuation, ContinuationFrame};
use super::moves::{Interpreter, MoveSearch, needs_a_set};
use super::obstacle::BlockReason;
use super::scope::{PiDomainSpacing, Scope};
use crate::engine::situation::Situation;
use crate::syntax::Result;
use crate::theory::{Expr, Parameter, Value};

impl<'t> Interpreter<'_, 't> {
    /// Returns each way to pass `args`, as the callee's scope and what is left to do afterwards.
    ///
    /// An unbound variable that meets a parameter with a set takes each member of the set in turn.
    /// Any other stays unbound. The variable that a look-ahead seeks is not bound: the members are
    /// recorded in `search`, and that way ends.
    pub(super) fn pass_arguments(
        &mut self,
        args: &[Expr],
        parameters: &[Parameter],
        frame: &ContinuationFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<Vec<(Scope, Continuation)>> {
        let eval = self.updater.eval;
        let mut waiting = vec![(self.evaluate_arguments(args, frame, at)?, frame.rest)];
        let mut ways = Vec::new();

        while let Some((mut passed, rest)) = waiting.pop() {
            let first_with_set = passed
                .unbound_variables()
                .find_map(|(index, unbound)| Some((unbound, parameters[index].set.as_ref()?)));
            let Some((unbound, set)) = first_with_set else {
                let spacing = |index: usize, values: &[Value]| {
                    let members =
                        parameters[index].set.as_ref().map(|set| eval.members(set, at, values));
                    Ok(members.transpose()?.as_ref().map(PiDomainSpacing::of))
                };
                passed.settle_spacings(spacing)?;
                ways.push((passed, rest));
                continue;
            };

            if passed.needed_by(set).is_some() {
                return Err(needs_a_set(frame.program.span));
            }
            let members = eval.members(set, at, &passed.values)?;
            eval.meter.spend(20 * members.len())?;
            if search.sought == Some(unbound) {
                search.found.values.extend(members.iter());
                continue;
            }

            if members.is_empty() {
                self.block(BlockReason::Test, frame.program.span, at);
            }
            for value in members.iter() {
                let scope = passed.bound(unbound, &value);
                let rest = self.table.bind(rest, unbound, &value, eval.meter)?;
                waiting.push((scope, rest));
            }
        }
        Ok(ways)
    }

    /// Evaluates `args` into a scope for the callee. An argument that is an unbound variable stays
    /// unbound. One that is computed from an unbound variable, which only a look-ahead can meet,
    /// becomes a new unbound variable.
    fn evaluate_arguments(
        &self,
        args: &[Expr],
        frame: &ContinuationFrame<'t>,
        at: &Situation,
    ) -> Result<Scope> {
        let eval = self.updater.eval;
        let scope = &frame.scope;
        if scope.unbound_variables().next().is_none() && !self.has_readings {
            return Ok(Scope::new(&eval.values(args, at, &scope.values)?));
        }

        let mut passed = Scope::default();
        let mut newest = self.table.newest_unbound_in(frame);
        for (index, arg) in args.iter().enumerate() {
            passed = match scope.needed_by(arg) {
                None => passed.with(index, eval.value(arg, at, &scope.values)?),
                Some(unbound) if arg.is_any_variable() => passed.with_unbound(index, unbound),
                Some(_) => {
                    newest = newest.next();
                    passed.with_unbound(index, newest)
                }
            };
            passed = passed.with_spacing(index, scope.spacing_of(arg));
        }
        Ok(passed)
    }
}
