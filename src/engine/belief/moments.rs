//! Finds the moments that one question reads, once its variables have their values.

use crate::engine::eval::{Evaluator, VariableValues, extended};
use crate::engine::situation::{PastFluentReads, ReadableMoments};
use crate::syntax::{Kind, Result};
use crate::theory::{AstNodeRef, ExprKind, SetExprKind, Value};
use rustc_hash::FxHashSet;

/// A part of the question, with the context in which it is read.
struct SubexpressionAtTime<'a> {
    part: AstNodeRef<'a>,
    /// The moment at which the part is read, or `None` if it could be any.
    moment: Option<usize>,
    /// The variables in scope. One whose value is not known is open.
    variables: VariableValues,
}

/// Returns each fluent that `parts` read, with the moment at which it is read, or with
/// `ReadableMoments::Always` if that cannot be worked out. The parts must not ask about K.
pub fn moments<'a>(
    eval: &Evaluator,
    parts: &[AstNodeRef<'a>],
    now: usize,
    variables: &[Value],
) -> Result<PastFluentReads> {
    let mut waiting: Vec<SubexpressionAtTime> = parts
        .iter()
        .map(|part| SubexpressionAtTime {
            part: *part,
            moment: Some(now),
            variables: variables.into(),
        })
        .collect();
    let mut recalled = PastFluentReads::new();
    let mut seen = FxHashSet::default();

    while let Some(SubexpressionAtTime { part, moment, variables }) = waiting.pop() {
        eval.meter.spend(20)?;
        if part.reads().nothing() || !seen.insert((part.address(), moment, variables.clone())) {
            continue;
        }
        if let Some(ExprKind::Fluent(term)) = part.as_expr() {
            recalled
                .insert((term.fluent, moment.map_or(ReadableMoments::Always, ReadableMoments::At)));
        }
        waiting.extend(parts_inside(eval, SubexpressionAtTime { part, moment, variables })?);
    }
    Ok(recalled)
}

/// Returns the parts that evaluating one part leads to, each in its own context.
fn parts_inside<'a>(
    eval: &Evaluator,
    SubexpressionAtTime { part, moment, variables }: SubexpressionAtTime<'a>,
) -> Result<Vec<SubexpressionAtTime<'a>>> {
    let is_known = |part: AstNodeRef| {
        part.reads().nothing() && !part.mentions(|variable| variables[variable].is_open())
    };
    let value_or_open = |expr| -> Result<Value> {
        let value =
            is_known(AstNodeRef::Expr(expr)).then(|| tolerated(eval.fixed(expr, &variables)));
        Ok(value.transpose()?.flatten().unwrap_or(Value::Open))
    };
    let in_same_context =
        |part: AstNodeRef<'a>| SubexpressionAtTime { part, moment, variables: variables.clone() };

    let args = match (part, part.as_expr()) {
        (_, Some(ExprKind::Prev(then))) if moment == Some(0) => {
            return Ok(vec![in_same_context(then.into())]);
        }
        (_, Some(ExprKind::Prev(then))) => {
            let previous = moment.map(|moment| moment - 1);
            return Ok(vec![SubexpressionAtTime {
                part: then.into(),
                moment: previous,
                variables,
            }]);
        }
        (_, Some(ExprKind::At { time, then })) => {
            let named = value_or_open(time)?
                .as_number()
                .and_then(|time| usize::try_from(time.to_integer()?).ok());
            return Ok(vec![
                in_same_context(time.into()),
                SubexpressionAtTime { part: then.into(), moment: named, variables },
            ]);
        }
        (_, Some(ExprKind::Quantified { variable, set, body, .. })) => {
            let members = (body.reads.past && is_known(set.into()))
                .then(|| tolerated(eval.members(set, &eval.model.empty_situation(), &variables)));
            let members = members
                .transpose()?
                .flatten()
                .map_or(vec![Value::Open], |members| members.iter().collect());
            eval.meter.spend(20 * members.len())?;
            let each = |member| SubexpressionAtTime {
                part: body.into(),
                moment,
                variables: extended(&variables, *variable, member),
            };
            return Ok(members
                .into_iter()
                .map(each)
                .chain([in_same_context(set.into())])
                .collect());
        }
        (_, Some(ExprKind::Call(call))) => &call.args[..],
        (AstNodeRef::Set(set), _) if let SetExprKind::Call(call) = &*set.kind => &call.args,
        _ => &[],
    };

    let args: VariableValues = args.iter().map(value_or_open).collect::<Result<_>>()?;
    let body =
        part.callee().map(|(_, body)| SubexpressionAtTime { part: body, moment, variables: args });
    Ok(part.children().into_iter().map(in_same_context).chain(body).collect())
}

/// Turns an error into `None`, unless it is a limit or an interruption. This is for evaluating
/// ahead of need, where the part that fails may never be reached.
pub fn tolerated<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if matches!(error.kind, Kind::Interrupted | Kind::Limit) => Err(error),
        other => Ok(other.ok()),
    }
}
