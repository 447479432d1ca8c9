//! Warns of a call that passes a value where a formula was meant.
//!
//! Arguments are worked out before they are passed. So a parameter cannot vary over K, over the
//! past, after a program or from one round of a loop to the next.

use super::declarations::{Definition, Theory};
use super::part::ChildNode;
use super::tree::{Expr, ExprKind, ProgramKind, SetKind};
use crate::syntax::{Diagnostic, Kind};
use rustc_hash::FxHashSet;

/// A parameter is followed through this many calls.
const MOST_CALLS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Callee {
    Definition(usize),
    Procedure(usize),
}

/// The parameters that stand where only something that varies makes sense, each by its place.
pub(super) struct ByNameParameters(FxHashSet<(Callee, usize)>);

fn call(part: ChildNode<'_>) -> Option<(Callee, &[Expr])> {
    match (part, part.as_expr(), part.as_program()) {
        (_, Some(ExprKind::Call(call)), _) => {
            Some((Callee::Definition(call.def.number), &call.args))
        }
        (ChildNode::Set(set), ..) if let SetKind::Call(call) = &*set.kind => {
            Some((Callee::Definition(call.def.number), &call.args))
        }
        (.., Some(ProgramKind::Call { procedure, args })) => {
            Some((Callee::Procedure(*procedure), args))
        }
        _ => None,
    }
}

/// The expressions directly inside a part that it reads in other situations.
fn read_elsewhere(part: ChildNode<'_>) -> Vec<&Expr> {
    match (part.as_expr(), part.as_program()) {
        (Some(ExprKind::Modal(modal)), _) => {
            let exprs = modal.children().into_iter().filter_map(|child| match child {
                ChildNode::Expr(expr) => Some(expr),
                _ => None,
            });
            exprs.collect()
        }
        (
            Some(
                ExprKind::Prev(then)
                | ExprKind::At { then, .. }
                | ExprKind::After { claim: then, .. },
            ),
            _,
        )
        | (
            _,
            Some(
                ProgramKind::While { condition: then, .. }
                | ProgramKind::Gamble { claim: then, .. },
            ),
        ) => vec![then],
        _ => vec![],
    }
}

/// The variables that are all there is to a claim, or to one of the claims that it joins.
fn all_there_is(claim: &Expr) -> Vec<usize> {
    match &*claim.kind {
        _ if claim.reads.nothing() => claim.free.to_vec(),
        ExprKind::Not(inner) => all_there_is(inner),
        ExprKind::Connect { left, right, .. } => {
            let sides = [left, right]
                .into_iter()
                .filter(|side| side.is_any_variable() || !side.reads.nothing());
            sides.flat_map(all_there_is).collect()
        }
        _ => vec![],
    }
}

impl ByNameParameters {
    pub fn of(theory: &Theory) -> ByNameParameters {
        let definitions = theory.definitions.iter().map(Definition::body).enumerate();
        let definitions = definitions.map(|(number, body)| (Callee::Definition(number), body));
        let procedures = theory.procedures.iter().enumerate();
        let procedures = procedures.map(|(number, procedure)| {
            (Callee::Procedure(number), ChildNode::Program(&procedure.body))
        });
        let (mut frozen, mut passes) = (FxHashSet::default(), Vec::new());
        for (owner, body) in definitions.chain(procedures) {
            for part in body.descendants() {
                frozen.extend(
                    read_elsewhere(part)
                        .into_iter()
                        .flat_map(all_there_is)
                        .map(|variable| (owner, variable)),
                );
                let Some((callee, args)) = call(part) else { continue };
                for (place, arg) in args.iter().enumerate().filter(|(_, arg)| arg.reads.nothing()) {
                    passes.extend(
                        arg.free.iter().map(|variable| ((owner, *variable), (callee, place))),
                    );
                }
            }
        }
        for _ in 0..MOST_CALLS {
            let more: Vec<_> = passes
                .extract_if(.., |(_, to)| frozen.contains(to))
                .map(|(from, _)| from)
                .collect();
            frozen.extend(more);
        }
        ByNameParameters(frozen)
    }

    pub fn warning(&self, part: ChildNode) -> Option<Box<Diagnostic>> {
        let (callee, args) = call(part)?;
        let varies = |arg: &Expr| {
            arg.reads.fluents || (arg.reads.belief && matches!(callee, Callee::Procedure(_)))
        };
        let (_, arg) = args
            .iter()
            .enumerate()
            .find(|(place, arg)| varies(arg) && self.0.contains(&(callee, *place)))?;
        let cause = "This argument is worked out before it is passed, so it cannot vary in the question or loop that uses it";
        Some(Kind::Warning.at(
            arg.span,
            cause,
            "Write the formula itself inside 'bel', 'know', 'after', 'prev' or 'while'.",
        ))
    }
}
