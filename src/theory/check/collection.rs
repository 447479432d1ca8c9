//! Checks what follows `in`: a set, a list or an interval.

use super::checker::{Checker, ValueOrSetExpr};
use super::gaussian::discrete;
use super::types::Type;
use crate::syntax::{Kind, ParsedTerm, ParsedTermKind, Result};
use crate::theory::tree::{
    CheckedMatchArm, Conditional, DefCall, Expr, ExprKind, SetExpr, SetExprKind,
};
use crate::theory::value::Sort;

impl Checker<'_> {
    /// Checks a set or a list whose members, of type `member`, are gone through in order.
    pub(super) fn iterable(&mut self, term: &ParsedTerm, member: Type) -> Result<SetExpr> {
        discrete(self.collection(term, member)?)
    }

    /// Checks a set or a list to choose from. Two numbers in square brackets are refused, since
    /// they look like an interval.
    pub(super) fn set(&mut self, term: &ParsedTerm, member: Type) -> Result<SetExpr> {
        let set = self.iterable(term, member)?;
        if matches!(&*term.kind, ParsedTermKind::Brackets(ends) if ends.len() == 2)
            && self.may_be_number(member)
        {
            let cause = "A real interval has too many members to list";
            let remedy = "Write 'a..b' or 'a..b step d', or {a, b} for just the two.";
            return Err(Kind::Type.at(term.span, cause, remedy));
        }
        Ok(set)
    }

    /// Checks the right side of the comparison `x in …`, where a list of two numbers is an
    /// interval.
    pub(super) fn container(&mut self, term: &ParsedTerm, member: Type) -> Result<SetExpr> {
        let set = self.collection(term, member)?;
        if let SetExprKind::Of(list) = &*set.kind
            && self.may_be_number(member)
            && let Some(interval) = self.as_interval(list)
        {
            self.names.types.unify(member, Type::Number, term.span)?;
            return Ok(interval);
        }
        Ok(set)
    }

    fn may_be_number(&self, ty: Type) -> bool {
        matches!(self.names.types.sort(ty), Sort::Number | Sort::Unconstrained)
    }

    /// Checks a set, or a list as the set of its members.
    fn collection(&mut self, term: &ParsedTerm, member: Type) -> Result<SetExpr> {
        let (checked, found) = self.term(term)?;
        let (set, wanted) = match (checked, self.names.types.sort(found)) {
            (ValueOrSetExpr::Set(set), _) => (set, member),
            (ValueOrSetExpr::Value(list), Sort::List | Sort::Unconstrained) => {
                (SetExpr::new(SetExprKind::Of(list), term.span), self.names.types.list_of(member))
            }
            (ValueOrSetExpr::Value(_), _) => {
                let cause = "This is a single value, but a set is needed here";
                let remedy = "Write a set: {a, b}, a..b, or the name of a type.";
                return Err(Kind::Type.at(term.span, cause, remedy));
            }
        };
        self.names.types.unify(found, wanted, term.span)?;
        Ok(set)
    }

    /// The interval between the two members of `list`, if its text shows that it always has two.
    pub(super) fn as_interval(&self, list: &Expr) -> Option<SetExpr> {
        let kind = match &*list.kind {
            ExprKind::List(ends) => {
                let [low, high] = ends.as_array()?.clone();
                SetExprKind::Interval { low, high }
            }
            ExprKind::Call(DefCall { def, args }) => {
                let def = self.names.defined[&def.number].interval.clone()?;
                SetExprKind::Call(DefCall { def, args: args.clone() })
            }
            ExprKind::Cases(Conditional::If { condition, then, otherwise }) => {
                SetExprKind::Cases(Conditional::If {
                    then: self.as_interval(then)?,
                    otherwise: self.as_interval(otherwise)?,
                    condition: condition.clone(),
                })
            }
            ExprKind::Cases(Conditional::Match { subject, arms }) => {
                let arms = arms.iter().map(|arm| {
                    let result = self.as_interval(&arm.result)?;
                    Some(CheckedMatchArm { pattern: arm.pattern.clone(), result })
                });
                SetExprKind::Cases(Conditional::Match {
                    arms: arms.collect::<Option<_>>()?,
                    subject: subject.clone(),
                })
            }
            _ => return None,
        };
        Some(SetExpr::new(kind, list.span))
    }
}
