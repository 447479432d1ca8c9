//! The rules for mentioning Gaussian fluents.

use crate::syntax::{Arithmetic, Diagnostic, Kind, Result, Span};
use crate::theory::part::Part;
use crate::theory::tree::{ClosedForm, Epistemic, Expr, ExprKind, Linear, Modal, Region, SetKind};

/// Refuses an expression or a set that needs the value of a Gaussian fluent.
pub fn discrete<Node>(node: Node) -> Result<Node>
where
    for<'a> &'a Node: Into<Part<'a>>,
{
    let part: Part = (&node).into();
    if part.reads().gaussian { Err(has_no_value(part.span())) } else { Ok(node) }
}

pub fn has_no_value(span: Span) -> Box<Diagnostic> {
    Kind::Type.at(
        span,
        "A Gaussian fluent has a distribution, not a value to compute with",
        "Ask for mean(x), variance(x), covariance(x, y) or bel(x in [a, b]).",
    )
}

/// A question about Gaussian fluents, in a form that their means and covariances answer.
pub fn closed_form(Modal { question, given, .. }: &Modal, span: Span) -> Result<ClosedForm> {
    let has_none = || {
        let cause = "This question about a Gaussian fluent has no closed form";
        Kind::Type.at(span, cause, "Ask about one comparison or interval, as in bel(x in [1, 2]).")
    };
    match question {
        _ if given.is_some() => Err(has_none()),
        Epistemic::Mean(quantity) => Ok(ClosedForm::Mean(linear(quantity)?)),
        Epistemic::Variance(quantity) => {
            Ok(ClosedForm::Covariance(linear(quantity)?, linear(quantity)?))
        }
        Epistemic::Covariance(one, other) => {
            Ok(ClosedForm::Covariance(linear(one)?, linear(other)?))
        }
        Epistemic::Claim(attitude, claim) => {
            let (quantity, region) = match &*claim.kind {
                ExprKind::Compare { comparison, left, right } => {
                    (difference(left, right)?, Region::Beside(*comparison))
                }
                ExprKind::In { member, set }
                    if let SetKind::Interval { low, high } = &*set.kind
                        && set.reads.nothing() =>
                {
                    (linear(member)?, Region::Between { low: low.clone(), high: high.clone() })
                }
                _ => return Err(has_none()),
            };
            Ok(ClosedForm::Claim { attitude: *attitude, quantity, region })
        }
        _ => Err(has_none()),
    }
}

fn difference(left: &Expr, right: &Expr) -> Result<Linear> {
    Ok(Linear::Sum(boxed(left)?, Box::new(Linear::Negated(boxed(right)?))))
}

fn boxed(expr: &Expr) -> Result<Box<Linear>> {
    linear(expr).map(Box::new)
}

/// Requires a constant plus multiples of Gaussian fluents.
pub fn linear(expr: &Expr) -> Result<Linear> {
    let refuse = || {
        Err(Kind::Type.at(
            expr.span,
            "This is not linear in the Gaussian fluents",
            "Use only sums of constants and multiples of Gaussian fluents, as in x + 2 * v + 1.",
        ))
    };
    match &*expr.kind {
        _ if expr.reads.nothing() => Ok(Linear::Fixed(expr.clone())),
        ExprKind::Gaussian(fluent) => Ok(Linear::Fluent(*fluent)),
        ExprKind::Negate(inner) => Ok(Linear::Negated(boxed(inner)?)),
        ExprKind::Compute { operator, left, right } => match operator {
            Arithmetic::Add => Ok(Linear::Sum(boxed(left)?, boxed(right)?)),
            Arithmetic::Subtract => difference(left, right),
            Arithmetic::Multiply if left.reads.nothing() => {
                Ok(Linear::Times(boxed(right)?, left.clone()))
            }
            Arithmetic::Multiply if right.reads.nothing() => {
                Ok(Linear::Times(boxed(left)?, right.clone()))
            }
            Arithmetic::Divide if right.reads.nothing() => {
                Ok(Linear::Over { dividend: boxed(left)?, divisor: right.clone(), span: expr.span })
            }
            _ => refuse(),
        },
        _ => refuse(),
    }
}
