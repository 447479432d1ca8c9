//! Warns of a call that passes a value where a formula was meant.
//!
//! Arguments are worked out before they are passed. So a parameter cannot vary over K, over the
//! past, after a program or from one round of a loop to the next.

use super::child_node::AstNodeRef;
use super::declarations::{Theory, ValueOrSetDef};
use super::tree::{Expr, ExprKind, ProgramKind, SetExprKind};
use crate::syntax::{Diagnostic, Kind};
use rustc_hash::FxHashSet;

/// A parameter is followed through at most this many calls.
const MOST_CALLS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Callee {
    Definition(usize),
    Procedure(usize),
}

/// One parameter of a definition or a procedure.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CalleeParameter {
    callee: Callee,
    place: usize,
}

/// An edge from a parameter to the callee's parameter that it is passed to, in an argument that
/// reads nothing else.
struct ParameterForwardingEdge {
    from: CalleeParameter,
    to: CalleeParameter,
}

/// The parameters that are used as if they were passed by name: they stand where only a formula
/// that varies makes sense, as `p` does in `def sure(p) = know(p)`.
pub(super) struct ByNameParameters(FxHashSet<CalleeParameter>);

/// The callee and the arguments, if `node` calls a definition or a procedure.
fn as_call(node: AstNodeRef<'_>) -> Option<(Callee, &[Expr])> {
    match (node, node.as_expr(), node.as_program()) {
        (_, Some(ExprKind::Call(call)), _) => {
            Some((Callee::Definition(call.def.number), &call.args))
        }
        (AstNodeRef::Set(set), ..) if let SetExprKind::Call(call) = &*set.kind => {
            Some((Callee::Definition(call.def.number), &call.args))
        }
        (.., Some(ProgramKind::Call { procedure, args })) => {
            Some((Callee::Procedure(*procedure), args))
        }
        _ => None,
    }
}

/// The expressions directly inside `node` that it evaluates in other situations.
fn read_in_other_situations(node: AstNodeRef<'_>) -> Vec<&Expr> {
    match (node.as_expr(), node.as_program()) {
        (Some(ExprKind::Epistemic(epistemic)), _) => {
            let exprs = epistemic.children().into_iter().filter_map(|child| match child {
                AstNodeRef::Expr(expr) => Some(expr),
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

/// The variables that alone decide `claim`, or one of the claims that it joins.
fn deciding_variables(claim: &Expr) -> Vec<usize> {
    match &*claim.kind {
        _ if claim.reads.nothing() => claim.free.to_vec(),
        ExprKind::Not(inner) => deciding_variables(inner),
        ExprKind::Connect { left, right, .. } => {
            let sides = [left, right]
                .into_iter()
                .filter(|side| side.is_any_variable() || !side.reads.nothing());
            sides.flat_map(deciding_variables).collect()
        }
        _ => vec![],
    }
}

impl ByNameParameters {
    pub fn of(theory: &Theory) -> ByNameParameters {
        let definitions = theory.definitions.iter().map(ValueOrSetDef::body).enumerate();
        let definitions = definitions.map(|(number, body)| (Callee::Definition(number), body));
        let procedures = theory.procedures.iter().enumerate();
        let procedures = procedures.map(|(number, procedure)| {
            (Callee::Procedure(number), AstNodeRef::Program(&procedure.body))
        });

        let mut by_name = FxHashSet::default();
        let mut forwardings = Vec::new();
        for (owner, body) in definitions.chain(procedures) {
            let of_owner = |place| CalleeParameter { callee: owner, place };
            for node in body.descendants() {
                let variables =
                    read_in_other_situations(node).into_iter().flat_map(deciding_variables);
                by_name.extend(variables.map(of_owner));

                let Some((callee, args)) = as_call(node) else { continue };
                for (place, arg) in args.iter().enumerate().filter(|(_, arg)| arg.reads.nothing()) {
                    let to = CalleeParameter { callee, place };
                    for variable in &arg.free {
                        forwardings.push(ParameterForwardingEdge { from: of_owner(*variable), to });
                    }
                }
            }
        }

        // A parameter that is forwarded to one used by name is itself used by name.
        for _ in 0..MOST_CALLS {
            let more: Vec<_> = forwardings
                .extract_if(.., |forwarding| by_name.contains(&forwarding.to))
                .map(|forwarding| forwarding.from)
                .collect();
            by_name.extend(more);
        }
        ByNameParameters(by_name)
    }

    /// Warns if `node` is a call that passes something that varies to one of these parameters.
    pub fn warning(&self, node: AstNodeRef) -> Option<Box<Diagnostic>> {
        let (callee, args) = as_call(node)?;
        let varies = |arg: &Expr| {
            arg.reads.fluents || (arg.reads.belief && matches!(callee, Callee::Procedure(_)))
        };
        let is_by_name = |place| self.0.contains(&CalleeParameter { callee, place });
        let (_, arg) =
            args.iter().enumerate().find(|(place, arg)| varies(arg) && is_by_name(*place))?;

        let cause = "This argument is worked out before it is passed, so it cannot vary in the \
                     question or loop that uses it";
        Some(Kind::Warning.at(
            arg.span,
            cause,
            "Write the formula itself inside 'bel', 'know', 'after', 'prev' or 'while'.",
        ))
    }
}
