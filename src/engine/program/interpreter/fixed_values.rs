//! The values that the text alone offers to a `pi` variable that has no set.
//!
//! A look ahead may meet a loop that it cannot leave, as in `pi y: (repeat y { step }; report(y))`.
//! It may stop once it has found every value that any parameter could ever offer. This file lists
//! those values, where each such parameter's set is the same all through the program.

use super::agenda::{ContinuationTable, ProgramFrame};
use super::scope::UnboundVariable;
use crate::engine::belief::tolerated;
use crate::engine::eval::Evaluator;
use crate::engine::situation::Situation;
use crate::syntax::Result;
use crate::theory::{ChildNode, Expr, ExprKind, Parameter, Program, ProgramKind, Value};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// Every value that a parameter could offer to `hole`, in `task` or in what is left to do after it.
/// Returns none if one of those parameters has a set that may change while `whole` runs.
pub fn fixed_values<'t>(
    eval: &Evaluator<'t>,
    whole: &'t Program,
    agenda: &ContinuationTable<'t>,
    task: &ProgramFrame<'t>,
    hole: UnboundVariable,
    at: &Situation,
) -> Result<Option<BTreeSet<Value>>> {
    let theory = eval.theory();
    let mut changing = FxHashSet::default();
    for kind in theory.programs_in(whole) {
        eval.meter.spend(1)?;
        if let ProgramKind::Act { action, .. } = kind {
            changing
                .extend(theory.actions[*action].effects.iter().map(|effect| effect.target.fluent));
        }
    }

    let mut search =
        ParameterSearch { eval, at, changing, waiting: vec![], values: BTreeSet::new() };
    for task in std::iter::successors(Some(task), |task| agenda.get(task.rest)) {
        // A variable that the task binds for itself may have any value later on.
        let known = |(variable, value): (usize, &Value)| {
            if task.program.free.contains(&variable) { value.clone() } else { Value::Open }
        };
        let variables: Vec<Value> = task.scope.values.iter().enumerate().map(known).collect();
        for (variable, _) in task.scope.holes().filter(|(_, own)| *own == hole) {
            search.waiting.push(ProgramToSearch {
                program: task.program,
                variable,
                variables: variables.clone(),
            });
        }
    }
    Ok(search.run()?.then_some(search.values))
}

/// A program in which the hole is one variable. Those variables that are not known are open.
struct ProgramToSearch<'t> {
    program: &'t Program,
    variable: usize,
    variables: Vec<Value>,
}

struct ParameterSearch<'a, 't> {
    eval: &'a Evaluator<'t>,
    at: &'a Situation<'a>,
    /// The fluents that some action of the program changes.
    changing: FxHashSet<usize>,
    waiting: Vec<ProgramToSearch<'t>>,
    values: BTreeSet<Value>,
}

impl<'t> ParameterSearch<'_, 't> {
    /// Collects the values. Returns whether every set that it met is fixed.
    fn run(&mut self) -> Result<bool> {
        let theory = self.eval.theory();
        let mut entered = FxHashSet::default();
        while let Some(ProgramToSearch { program, variable, variables }) = self.waiting.pop() {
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
                    let visit = |program| ProgramToSearch {
                        program,
                        variable,
                        variables: variables.clone(),
                    };
                    self.waiting.extend(inner.map(visit));
                    continue;
                }
            };

            let passed = self.known_values(args, &variables)?;
            let places = || (0..args.len()).filter(|place| args[*place].is_variable(variable));
            if let Some(place) = places().find(|place| parameters[*place].set.is_some()) {
                if !self.add_members(&parameters[place], &passed)? {
                    return Ok(false);
                }
            } else if let Some(procedure) = callee {
                for place in
                    places().filter(|place| entered.insert((procedure, *place, passed.clone())))
                {
                    let program = &theory.procedures[procedure].body;
                    self.waiting.push(ProgramToSearch {
                        program,
                        variable: place,
                        variables: passed.clone(),
                    });
                }
            }
        }
        Ok(true)
    }

    /// Whether a part has the same value here and all through the program.
    fn is_fixed(&self, part: ChildNode<'t>, variables: &[Value]) -> bool {
        let is_changing = |inner: ChildNode| matches!(inner.as_expr(), Some(ExprKind::Fluent(term)) if self.changing.contains(&term.fluent));
        let reads = part.reads();
        !(reads.belief
            || reads.past
            || part.mentions(|variable| variables.get(variable).is_none_or(Value::is_open))
            || self.eval.theory().reachable([part]).any(is_changing))
    }

    /// The value of each argument that is fixed. The others are open.
    fn known_values(&self, args: &'t [Expr], variables: &[Value]) -> Result<Vec<Value>> {
        // A quantifier inside an argument would number its variable after some that are not in scope.
        let binds = |part: ChildNode| matches!(part.as_expr(), Some(ExprKind::Quantified { .. }));
        let value = |arg: &'t Expr| {
            if !self.is_fixed(arg.into(), variables)
                || ChildNode::Expr(arg).descendants().any(binds)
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
