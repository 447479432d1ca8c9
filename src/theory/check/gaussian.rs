//! The rules for mentioning Gaussian fluents.

use crate::syntax::{Arithmetic, Comparison, Connective, Diagnostic, Kind, Result, Span};
use crate::theory::part::ChildNode;
use crate::theory::tree::{
    EpistemicExpr, EpistemicKind, Expr, ExprKind, GaussianClaim, GaussianQuestion,
    GaussianStatistic, LinearExpr, SetKind,
};

/// Refuses an expression or a set that needs the value of a Gaussian fluent.
pub fn discrete<Node>(node: Node) -> Result<Node>
where
    for<'a> &'a Node: Into<ChildNode<'a>>,
{
    let part: ChildNode = (&node).into();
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
pub fn closed_form(
    EpistemicExpr { question, given, .. }: &EpistemicExpr,
    span: Span,
) -> Result<GaussianQuestion> {
    let given = given.as_ref().map(region).transpose()?;
    let wanted = match (question, &given) {
        (EpistemicKind::Chance { .. } | EpistemicKind::Expected { .. }, _) => {
            let cause = "A program does not leave a Gaussian fluent with one value to ask about";
            let remedy =
                "Ask about the belief at its end: expected(δ, bel(x > 0)) or expected(δ, mean(x)).";
            return Err(Kind::Type.at(span, cause, remedy));
        }
        (EpistemicKind::Claim(attitude, claim), _) => {
            GaussianStatistic::Claim(*attitude, region(claim)?)
        }
        (_, Some(given)) if !matches!(given, GaussianClaim::Discrete(_)) => {
            return Err(has_no_closed_form(span));
        }
        (EpistemicKind::Mean(quantity), _) => GaussianStatistic::Mean(linear(quantity)?),
        (EpistemicKind::Variance(quantity), _) => {
            GaussianStatistic::Covariance(linear(quantity)?, linear(quantity)?)
        }
        (EpistemicKind::Covariance(one, other), _) => {
            GaussianStatistic::Covariance(linear(one)?, linear(other)?)
        }
        _ => return Err(has_no_closed_form(span)),
    };
    Ok(GaussianQuestion { wanted, given })
}

pub fn has_no_closed_form(span: Span) -> Box<Diagnostic> {
    let cause = "This question about a Gaussian fluent has no closed form";
    Kind::Type.at(span, cause, "Ask about comparisons of one quantity, as in bel(1 < x and x < 2).")
}

fn region(claim: &Expr) -> Result<GaussianClaim> {
    let both = |connective, left, right| {
        GaussianClaim::Connect(connective, Box::new(left), Box::new(right))
    };
    let beside = |left, comparison, right| {
        difference(left, right).map(|gap| GaussianClaim::Beside(gap, comparison))
    };
    Ok(match &*claim.kind {
        _ if !claim.reads.gaussian && !claim.reads.past && !claim.reads.belief => {
            GaussianClaim::Discrete(claim.clone())
        }
        ExprKind::Not(inner) => GaussianClaim::Not(Box::new(region(inner)?)),
        ExprKind::Connect { connective, left, right } => {
            both(*connective, region(left)?, region(right)?)
        }
        ExprKind::Compare { comparison, left, right } => match (&*left.kind, &*right.kind) {
            (ExprKind::Abs(inner), _) if inner.reads.gaussian => {
                size_beside(inner, *comparison, right)?
            }
            (_, ExprKind::Abs(inner)) if inner.reads.gaussian => {
                size_beside(inner, comparison.flipped(), left)?
            }
            _ => beside(left, *comparison, right)?,
        },
        ExprKind::In { member, set } if let SetKind::Interval { low, high } = &*set.kind => both(
            Connective::And,
            beside(member, Comparison::AtLeast, low)?,
            beside(member, Comparison::AtMost, high)?,
        ),
        ExprKind::Prev(then) => earlier(region(then)?, None, claim.span)?,
        ExprKind::At { time, then } if time.reads.nothing() => {
            earlier(region(then)?, Some(time), claim.span)?
        }
        _ => return Err(has_no_closed_form(claim.span)),
    })
}

/// How the size of a quantity compares with a bound.
fn size_beside(quantity: &Expr, comparison: Comparison, bound: &Expr) -> Result<GaussianClaim> {
    let connective = match comparison {
        Comparison::Less | Comparison::AtMost => Connective::And,
        Comparison::Greater | Comparison::AtLeast => Connective::Or,
        Comparison::Equal | Comparison::Unequal => return Err(has_no_closed_form(quantity.span)),
    };
    let above = GaussianClaim::Beside(difference(quantity, bound)?, comparison);
    let below = GaussianClaim::Beside(
        LinearExpr::Sum(boxed(quantity)?, boxed(bound)?),
        comparison.flipped(),
    );
    Ok(GaussianClaim::Connect(connective, Box::new(above), Box::new(below)))
}

/// The same claim about another moment.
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
    Ok(LinearExpr::Sum(boxed(left)?, Box::new(LinearExpr::Negated(boxed(right)?))))
}

fn boxed(expr: &Expr) -> Result<Box<LinearExpr>> {
    linear(expr).map(Box::new)
}

/// Requires a constant plus multiples of Gaussian fluents.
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
            Ok(LinearExpr::Earlier { then: boxed(then)?, time: None, span: expr.span })
        }
        ExprKind::At { time, then } if time.reads.nothing() => Ok(LinearExpr::Earlier {
            then: boxed(then)?,
            time: Some(time.clone()),
            span: expr.span,
        }),
        ExprKind::Negate(inner) => Ok(LinearExpr::Negated(boxed(inner)?)),
        ExprKind::Compute { operator, left, right } => match operator {
            Arithmetic::Add => Ok(LinearExpr::Sum(boxed(left)?, boxed(right)?)),
            Arithmetic::Subtract => difference(left, right),
            Arithmetic::Multiply if left.reads.nothing() => {
                Ok(LinearExpr::Times(boxed(right)?, left.clone()))
            }
            Arithmetic::Multiply if right.reads.nothing() => {
                Ok(LinearExpr::Times(boxed(left)?, right.clone()))
            }
            Arithmetic::Divide if right.reads.nothing() => Ok(LinearExpr::Over {
                dividend: boxed(left)?,
                divisor: right.clone(),
                span: expr.span,
            }),
            _ => refuse(),
        },
        _ => refuse(),
    }
}
