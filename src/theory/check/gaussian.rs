//! Rewrites questions about Gaussian fluents into linear forms, and refuses any other use of one.

use crate::syntax::{
    ArithmeticOperator, ComparisonOperator, Connective, Diagnostic, Kind, Result, Span,
};
use crate::theory::child_node::AstNodeRef;
use crate::theory::tree::{
    EpistemicExpr, EpistemicExprKind, Expr, ExprKind, GaussianClaim, GaussianQuestion,
    GaussianStatistic, LinearExpr, SetExprKind,
};

/// Returns an expression or a set unchanged, or fails if it needs the value of a Gaussian fluent.
pub fn discrete<Node>(node: Node) -> Result<Node>
where
    for<'a> &'a Node: Into<AstNodeRef<'a>>,
{
    let part: AstNodeRef = (&node).into();
    if part.reads().gaussian { Err(has_no_value(part.span())) } else { Ok(node) }
}

/// The error for using a Gaussian fluent where a single value is needed.
pub fn has_no_value(span: Span) -> Box<Diagnostic> {
    Kind::Type.at(
        span,
        "A Gaussian fluent has a distribution, not a value to compute with",
        "Ask for mean(x), variance(x), covariance(x, y) or bel(x in [a, b]).",
    )
}

/// Rewrites a question about Gaussian fluents into a form that their means and covariances answer.
pub fn closed_form(
    EpistemicExpr { question, given, .. }: &EpistemicExpr,
    span: Span,
) -> Result<GaussianQuestion> {
    let given = given.as_ref().map(gaussian_claim).transpose()?;
    let wanted = match (question, &given) {
        (EpistemicExprKind::Chance { .. } | EpistemicExprKind::Expected { .. }, _) => {
            let cause = "A program does not leave a Gaussian fluent with one value to ask about";
            let remedy =
                "Ask about the belief at its end: expected(δ, bel(x > 0)) or expected(δ, mean(x)).";
            return Err(Kind::Type.at(span, cause, remedy));
        }
        (EpistemicExprKind::Claim(operator, claim), _) => {
            GaussianStatistic::Claim(*operator, gaussian_claim(claim)?)
        }
        (_, Some(given)) if !matches!(given, GaussianClaim::Discrete(_)) => {
            return Err(has_no_closed_form(span));
        }
        (EpistemicExprKind::Mean(quantity), _) => GaussianStatistic::Mean(linear(quantity)?),
        (EpistemicExprKind::Variance(quantity), _) => {
            GaussianStatistic::Covariance(linear(quantity)?, linear(quantity)?)
        }
        (EpistemicExprKind::Covariance(one, other), _) => {
            GaussianStatistic::Covariance(linear(one)?, linear(other)?)
        }
        _ => return Err(has_no_closed_form(span)),
    };
    Ok(GaussianQuestion { wanted, given })
}

/// The error for a question that means and covariances cannot answer.
pub fn has_no_closed_form(span: Span) -> Box<Diagnostic> {
    let cause = "This question about a Gaussian fluent has no closed form";
    Kind::Type.at(span, cause, "Ask about comparisons of one quantity, as in bel(1 < x and x < 2).")
}

/// Rewrites a claim as comparisons of linear quantities with 0, joined by connectives.
fn gaussian_claim(claim: &Expr) -> Result<GaussianClaim> {
    let connect = |connective, left, right| {
        GaussianClaim::Connect(connective, Box::new(left), Box::new(right))
    };
    let compare = |left, comparison, right| {
        difference(left, right).map(|gap| GaussianClaim::Beside(gap, comparison))
    };

    Ok(match &*claim.kind {
        _ if !claim.reads.gaussian && !claim.reads.past && !claim.reads.belief => {
            GaussianClaim::Discrete(claim.clone())
        }
        ExprKind::Not(inner) => GaussianClaim::Not(Box::new(gaussian_claim(inner)?)),
        ExprKind::Connect { connective, left, right } => {
            connect(*connective, gaussian_claim(left)?, gaussian_claim(right)?)
        }
        ExprKind::Compare { comparison, left, right } => match (&*left.kind, &*right.kind) {
            (ExprKind::Abs(inner), _) if inner.reads.gaussian => {
                compare_abs(inner, *comparison, right)?
            }
            (_, ExprKind::Abs(inner)) if inner.reads.gaussian => {
                compare_abs(inner, comparison.flipped(), left)?
            }
            _ => compare(left, *comparison, right)?,
        },
        ExprKind::In { member, set } if let SetExprKind::Interval { low, high } = &*set.kind => {
            connect(
                Connective::And,
                compare(member, ComparisonOperator::AtLeast, low)?,
                compare(member, ComparisonOperator::AtMost, high)?,
            )
        }
        ExprKind::Prev(then) => earlier(gaussian_claim(then)?, None, claim.span)?,
        ExprKind::At { time, then } if time.reads.nothing() => {
            earlier(gaussian_claim(then)?, Some(time), claim.span)?
        }
        _ => return Err(has_no_closed_form(claim.span)),
    })
}

/// Rewrites a comparison of `abs(quantity)` with `bound` as two comparisons without `abs`.
fn compare_abs(
    quantity: &Expr,
    comparison: ComparisonOperator,
    bound: &Expr,
) -> Result<GaussianClaim> {
    let connective = match comparison {
        ComparisonOperator::Less | ComparisonOperator::AtMost => Connective::And,
        ComparisonOperator::Greater | ComparisonOperator::AtLeast => Connective::Or,
        ComparisonOperator::Equal | ComparisonOperator::Unequal => {
            return Err(has_no_closed_form(quantity.span));
        }
    };

    let above = GaussianClaim::Beside(difference(quantity, bound)?, comparison);
    let below = GaussianClaim::Beside(
        LinearExpr::Sum(boxed_linear(quantity)?, boxed_linear(bound)?),
        comparison.flipped(),
    );
    Ok(GaussianClaim::Connect(connective, Box::new(above), Box::new(below)))
}

/// Moves a claim to the moment after `time` actions, or with no `time` to one action ago.
fn earlier(claim: GaussianClaim, time: Option<&Expr>, span: Span) -> Result<GaussianClaim> {
    let moved = |part: Box<GaussianClaim>| earlier(*part, time, span).map(Box::new);
    Ok(match claim {
        GaussianClaim::Beside(then, comparison) => GaussianClaim::Beside(
            LinearExpr::Earlier { then: Box::new(then), time: time.cloned(), span },
            comparison,
        ),
        GaussianClaim::Discrete(claim) if claim.reads.nothing() => GaussianClaim::Discrete(claim),
        GaussianClaim::Discrete(claim) => return Err(has_no_closed_form(claim.span)),
        GaussianClaim::Not(inner) => GaussianClaim::Not(moved(inner)?),
        GaussianClaim::Connect(connective, left, right) => {
            GaussianClaim::Connect(connective, moved(left)?, moved(right)?)
        }
    })
}

fn difference(left: &Expr, right: &Expr) -> Result<LinearExpr> {
    Ok(LinearExpr::Sum(boxed_linear(left)?, Box::new(LinearExpr::Negated(boxed_linear(right)?))))
}

fn boxed_linear(expr: &Expr) -> Result<Box<LinearExpr>> {
    linear(expr).map(Box::new)
}

/// Rewrites `expr` as a constant plus multiples of Gaussian fluents, or fails if it is not one.
pub fn linear(expr: &Expr) -> Result<LinearExpr> {
    let refuse = || {
        Err(Kind::Type.at(
            expr.span,
            "This is not linear in the Gaussian fluents",
            "Use only sums of constants and multiples of Gaussian fluents, as in x + 2 * v + 1.",
        ))
    };

    match &*expr.kind {
        _ if expr.reads.nothing() => Ok(LinearExpr::Fixed(expr.clone())),
        ExprKind::Gaussian(fluent) => Ok(LinearExpr::Fluent(*fluent)),
        ExprKind::Prev(then) => {
            Ok(LinearExpr::Earlier { then: boxed_linear(then)?, time: None, span: expr.span })
        }
        ExprKind::At { time, then } if time.reads.nothing() => Ok(LinearExpr::Earlier {
            then: boxed_linear(then)?,
            time: Some(time.clone()),
            span: expr.span,
        }),
        ExprKind::Negate(inner) => Ok(LinearExpr::Negated(boxed_linear(inner)?)),
        ExprKind::Compute { operator, left, right } => match operator {
            ArithmeticOperator::Add => {
                Ok(LinearExpr::Sum(boxed_linear(left)?, boxed_linear(right)?))
            }
            ArithmeticOperator::Subtract => difference(left, right),
            ArithmeticOperator::Multiply if left.reads.nothing() => {
                Ok(LinearExpr::Times(boxed_linear(right)?, left.clone()))
            }
            ArithmeticOperator::Multiply if right.reads.nothing() => {
                Ok(LinearExpr::Times(boxed_linear(left)?, right.clone()))
            }
            ArithmeticOperator::Divide if right.reads.nothing() => Ok(LinearExpr::Over {
                dividend: boxed_linear(left)?,
                divisor: right.clone(),
                span: expr.span,
            }),
            _ => refuse(),
        },
        _ => refuse(),
    }
}
