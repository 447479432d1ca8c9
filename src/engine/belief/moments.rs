//! The moments that one question reads, once its variables have their values.

use crate::engine::eval::{Evaluator, Variables, extended};
use crate::engine::situation::{PastMoments, RememberedValues};
use crate::syntax::{Kind, Result};
use crate::theory::{ChildNode, ExprKind, SetKind, Value};
use rustc_hash::FxHashSet;

/// A part to read at a moment, or at any if that is not known. Nor is an open variable.
type PartAtMoment<'a> = (ChildNode<'a>, Option<usize>, Variables);

/// Each fluent with `PastMoments::At` a moment, or with `PastMoments::Always`. The parts do not ask about K.
pub fn moments<'a>(
    eval: &Evaluator,
    parts: &[ChildNode<'a>],
    now: usize,
    variables: &[Value],
) -> Result<RememberedValues> {
    let mut waiting: Vec<PartAtMoment> =
        parts.iter().map(|part| (*part, Some(now), variables.into())).collect();
    let (mut recalled, mut seen) = (RememberedValues::new(), FxHashSet::default());
    while let Some((part, moment, variables)) = waiting.pop() {
        eval.meter.spend(20)?;
        if part.reads().nothing() || !seen.insert((part.address(), moment, variables.clone())) {
            continue;
        }
        if let Some(ExprKind::Fluent(term)) = part.as_expr() {
            recalled.insert((term.fluent, moment.map_or(PastMoments::Always, PastMoments::At)));
        }
        waiting.extend(inside(eval, (part, moment, variables))?);
    }
    Ok(recalled)
}

fn inside<'a>(
    eval: &Evaluator,
    (part, moment, variables): PartAtMoment<'a>,
) -> Result<Vec<PartAtMoment<'a>>> {
    let is_known = |part: ChildNode| {
        part.reads().nothing() && !part.mentions(|variable| variables[variable].is_open())
    };
    let value = |expr| -> Result<Value> {
        let value =
            is_known(ChildNode::Expr(expr)).then(|| tolerated(eval.fixed(expr, &variables)));
        Ok(value.transpose()?.flatten().unwrap_or(Value::Open))
    };
    let same = |part: ChildNode<'a>| (part, moment, variables.clone());
    let args = match (part, part.as_expr()) {
        (_, Some(ExprKind::Prev(then))) if moment == Some(0) => return Ok(vec![same(then.into())]),
        (_, Some(ExprKind::Prev(then))) => {
            return Ok(vec![(then.into(), moment.map(|moment| moment - 1), variables)]);
        }
        (_, Some(ExprKind::At { time, then })) => {
            let named =
                value(time)?.as_number().and_then(|time| usize::try_from(time.to_integer()?).ok());
            return Ok(vec![same(time.into()), (then.into(), named, variables)]);
        }
        (_, Some(ExprKind::Quantified { variable, set, body, .. })) => {
            let members = (body.reads.past && is_known(set.into()))
                .then(|| tolerated(eval.members(set, &eval.model.nowhere(), &variables)));
            let members = members
                .transpose()?
                .flatten()
                .map_or(vec![Value::Open], |members| members.iter().collect());
            eval.meter.spend(20 * members.len())?;
            let each = |member| (body.into(), moment, extended(&variables, *variable, member));
            return Ok(members.into_iter().map(each).chain([same(set.into())]).collect());
        }
        (_, Some(ExprKind::Call(call))) => &call.args[..],
        (ChildNode::Set(set), _) if let SetKind::Call(call) = &*set.kind => &call.args,
        _ => &[],
    };
    let args: Variables = args.iter().map(value).collect::<Result<_>>()?;
    let body = part.callee().map(|(_, body)| (body, moment, args));
    Ok(part.children().into_iter().map(same).chain(body).collect())
}

/// A part that fails may lie where the question never goes.
pub fn tolerated<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if matches!(error.kind, Kind::Interrupted | Kind::Limit) => Err(error),
        other => Ok(other.ok()),
    }
}
