//! The rules for mentioning Gaussian fluents.

use crate::syntax::{Arithmetic, Comparison, Connective, Diagnostic, Kind, Result, Span};
use crate::theory::part::Part;
use crate::theory::tree::{
    ClosedForm, Epistemic, Expr, ExprKind, Linear, Modal, Region, SetKind, Statistic,
};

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
    let given = given.as_ref().map(region).transpose()?;
    let wanted = match (question, &given) {
        (Epistemic::Chance { .. } | Epistemic::Expected { .. }, _) => {
            let cause = "A program does not leave a Gaussian fluent with one value to ask about";
            let remedy =
                "Ask about the belief at its end: expected(δ, bel(x > 0)) or expected(δ, mean(x)).";
            return Err(Kind::Type.at(span, cause, remedy));
        }
        (Epistemic::Claim(attitude, claim), _) => Statistic::Claim(*attitude, region(claim)?),
        (_, Some(given)) if !matches!(given, Region::Discrete(_)) => {
            return Err(has_no_closed_form(span));
        }
        (Epistemic::Mean(quantity), _) => Statistic::Mean(linear(quantity)?),
        (Epistemic::Variance(quantity), _) => {
            Statistic::Covariance(linear(quantity)?, linear(quantity)?)
        }
        (Epistemic::Covariance(one, other), _) => {
            Statistic::Covariance(linear(one)?, linear(other)?)
        }
        _ => return Err(has_no_closed_form(span)),
    };
    Ok(ClosedForm { wanted, given })
}

pub fn has_no_closed_form(span: Span) -> Box<Diagnostic> {
    let cause = "This question about a Gaussian fluent has no closed form";
    Kind::Type.at(span, cause, "Ask about comparisons of one quantity, as in bel(1 < x and x < 2).")
}

fn region(claim: &Expr) -> Result<Region> {
    let both =
        |connective, left, right| Region::Connect(connective, Box::new(left), Box::new(right));
    let beside = |left, comparison, right| {
        difference(left, right).map(|gap| Region::Beside(gap, comparison))
    };
    Ok(match &*claim.kind {
        _ if !claim.reads.gaussian && !claim.reads.past && !claim.reads.belief => {
            Region::Discrete(claim.clone())
        }
        ExprKind::Not(inner) => Region::Not(Box::new(region(inner)?)),
        ExprKind::Connect { connective, left, right } => {
            both(*connective, region(left)?, region(right)?)
        }
        ExprKind::Compare { comparison, left, right } => match (&*left.kind, &*right.kind) {
            (ExprKind::Abs(inner), _) if inner.reads.gaussian => {
                size_beside(inner, *comparison, right)?
            }
            (_, ExprKind::Abs(inner)) if inner.reads.gaussian => {
                size_beside(inner, comparison.turned(), left)?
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
fn size_beside(quantity: &Expr, comparison: Comparison, bound: &Expr) -> Result<Region> {
    let connective = match comparison {
        Comparison::Less | Comparison::AtMost => Connective::And,
        Comparison::Greater | Comparison::AtLeast => Connective::Or,
        Comparison::Equal | Comparison::Unequal => return Err(has_no_closed_form(quantity.span)),
    };
    let above = Region::Beside(difference(quantity, bound)?, comparison);
    let below = Region::Beside(Linear::Sum(boxed(quantity)?, boxed(bound)?), comparison.turned());
    Ok(Region::Connect(connective, Box::new(above), Box::new(below)))
}

/// The same claim about another moment.
fn earlier(claim: Region, time: Option<&Expr>, span: Span) -> Result<Region> {
    let moved = |part: Box<Region>| earlier(*part, time, span).map(Box::new);
    Ok(match claim {
        Region::Beside(then, comparison) => Region::Beside(
            Linear::Earlier { then: Box::new(then), time: time.cloned(), span },
            comparison,
        ),
        Region::Discrete(claim) if claim.reads.nothing() => Region::Discrete(claim),
        Region::Discrete(claim) => return Err(has_no_closed_form(claim.span)),
        Region::Not(inner) => Region::Not(moved(inner)?),
        Region::Connect(connective, left, right) => {
            Region::Connect(connective, moved(left)?, moved(right)?)
        }
    })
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
        ExprKind::Prev(then) => {
            Ok(Linear::Earlier { then: boxed(then)?, time: None, span: expr.span })
        }
        ExprKind::At { time, then } if time.reads.nothing() => {
            Ok(Linear::Earlier { then: boxed(then)?, time: Some(time.clone()), span: expr.span })
        }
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
