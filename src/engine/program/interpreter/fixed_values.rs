//! Lists the values that the program's text alone offers to a `pi` variable that has no set.
//!
//! A look-ahead may meet a loop that it cannot leave, as in `pi y: (repeat y { step }; report(y))`.
//! It may stop once it has found every value that any parameter could ever offer. This file lists
//! those values, where each such parameter's set is the same all through the program.

use super::continuation::{ContinuationFrame, ContinuationInterner};
use super::scope::UnboundVariableId;
use crate::engine::belief::tolerated;
use crate::engine::eval::Evaluator;
use crate::engine::situation::Situation;
use crate::syntax::Result;
use crate::theory::{AstNodeRef, Expr, ExprKind, Parameter, Program, ProgramKind, Value};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// Returns every value that a parameter could offer to `unbound`, in `frame` or in what is left to
/// do after it. Returns `None` if one of those parameters has a set that may change while
/// `whole_program` runs.
pub fn fixed_values<'t>(
    eval: &Evaluator<'t>,
    whole_program: &'t Program,
    table: &ContinuationInterner<'t>,
    frame: &ContinuationFrame<'t>,
    unbound: UnboundVariableId,
    at: &Situation,
) -> Result<Option<BTreeSet<Value>>> {
    let theory = eval.theory();
    let mut changing = FxHashSet::default();
    for kind in theory.programs_in(whole_program) {
        eval.meter.spend(1)?;
        if let ProgramKind::Act { action, .. } = kind {
            changing
                .extend(theory.actions[*action].effects.iter().map(|effect| effect.target.fluent));
        }
    }

    let mut search =
        PiCandidateValueSearch { eval, at, changing, waiting: vec![], values: BTreeSet::new() };
    for frame in std::iter::successors(Some(frame), |frame| table.get(frame.rest)) {
        // A variable that the frame binds for itself may have any value later on.
        let known = |(variable, value): (usize, &Value)| {
            if frame.program.free.contains(&variable) { value.clone() } else { Value::Open }
        };
        let variables: Vec<Value> = frame.scope.values.iter().enumerate().map(known).collect();
        for (variable, _) in frame.scope.unbound_variables().filter(|(_, other)| *other == unbound)
        {
            search.waiting.push(SubprogramToScan {
                program: frame.program,
                variable,
                variables: variables.clone(),
            });
        }
    }
    Ok(search.run()?.then_some(search.values))
}

/// A part of the program that may pass the unbound variable to a parameter.
struct SubprogramToScan<'t> {
    program: &'t Program,
    /// The index that the unbound variable has in `program`.
    variable: usize,
    /// The values of the variables, with [`Value::Open`] for those that are not known.
    variables: Vec<Value>,
}

/// A search of the program's text for the parameters that one unbound variable is passed to.
struct PiCandidateValueSearch<'a, 't> {
    eval: &'a Evaluator<'t>,
    at: &'a Situation<'a>,
    /// The fluents that some action of the program changes.
    changing: FxHashSet<usize>,
    waiting: Vec<SubprogramToScan<'t>>,
    values: BTreeSet<Value>,
}

impl<'t> PiCandidateValueSearch<'_, 't> {
    /// Collects the values that the parameters offer. Returns false as soon as it meets a set that
    /// is not fixed.
    fn run(&mut self) -> Result<bool> {
        let theory = self.eval.theory();
        let mut entered = FxHashSet::default();
        while let Some(SubprogramToScan { program, variable, variables }) = self.waiting.pop() {
            self.eval.meter.spend(10)?;
            let (parameters, args, callee) = match &*program.kind {
                ProgramKind::Act { action, args } => {
                    (&theory.actions[*action].parameters, args, None)
                }
                ProgramKind::Call { procedure, args } => {
                    (&theory.procedures[*procedure].parameters, args, Some(*procedure))
                }
                _ => {
                    let inner =
                        program.inner().into_iter().filter(|inner| inner.free.contains(&variable));
                    let visit = |program| SubprogramToScan {
                        program,
                        variable,
                        variables: variables.clone(),
                    };
                    self.waiting.extend(inner.map(visit));
                    continue;
                }
            };

            let passed = self.known_values(args, &variables)?;
            let indices = || (0..args.len()).filter(|index| args[*index].is_variable(variable));
            if let Some(index) = indices().find(|index| parameters[*index].set.is_some()) {
                if !self.add_members(&parameters[index], &passed)? {
                    return Ok(false);
                }
            } else if let Some(procedure) = callee {
                for index in
                    indices().filter(|index| entered.insert((procedure, *index, passed.clone())))
                {
                    let program = &theory.procedures[procedure].body;
                    self.waiting.push(SubprogramToScan {
                        program,
                        variable: index,
                        variables: passed.clone(),
                    });
                }
            }
        }
        Ok(true)
    }

    /// Whether `part` is sure to have the same value all through the program.
    fn is_fixed(&self, part: AstNodeRef<'t>, variables: &[Value]) -> bool {
        let is_changing = |inner: AstNodeRef| match inner.as_expr() {
            Some(ExprKind::Fluent(term)) => self.changing.contains(&term.fluent),
            _ => false,
        };
        let reads = part.reads();
        !(reads.belief
            || reads.past
            || part.mentions(|variable| variables.get(variable).is_none_or(Value::is_open))
            || self.eval.theory().reachable([part]).any(is_changing))
    }

    /// Returns the value of each argument that is fixed, and [`Value::Open`] for the others.
    fn known_values(&self, args: &'t [Expr], variables: &[Value]) -> Result<Vec<Value>> {
        // An argument with a quantifier is left open, because the index of the quantifier's
        // variable may come after some that are not in `variables`.
        let is_quantifier =
            |part: AstNodeRef| matches!(part.as_expr(), Some(ExprKind::Quantified { .. }));
        let value = |arg: &'t Expr| {
            if !self.is_fixed(arg.into(), variables)
                || AstNodeRef::Expr(arg).descendants().any(is_quantifier)
            {
                return Ok(Value::Open);
            }
            Ok(tolerated(self.eval.value(arg, self.at, variables))?.unwrap_or(Value::Open))
        };
        args.iter().map(value).collect()
    }

    /// Adds the members of a parameter's set. Returns whether that set is fixed.
    fn add_members(&mut self, parameter: &'t Parameter, passed: &[Value]) -> Result<bool> {
        let Some(set) = parameter.set.as_ref().filter(|set| self.is_fixed((*set).into(), passed))
        else {
            return Ok(false);
        };
        let Some(members) = tolerated(self.eval.members(set, self.at, passed))? else {
            return Ok(false);
        };

        self.eval.meter.spend(20 * members.len())?;
        self.values.extend(members.iter());
        Ok(true)
    }
}
