//! The names that every scenario has.

use super::checker::{Checked, Checker, exactly, listed, value, wrong_arity};
use super::gaussian::{closed_form, discrete};
use super::types::Type;
use crate::number::Number;
use crate::syntax::{Application, Result, Span, Term};
use crate::theory::part::free_in;
use crate::theory::tree::{Attitude, Epistemic, Expr, ExprKind, Extreme, Modal};
use crate::theory::value::Value;

#[derive(Clone, Copy)]
pub enum Builtin {
    Truth(bool),
    Bool,
    Abs,
    Extreme(Extreme),
    Normal,
    Prev,
    At,
    After,
    Claim(Attitude),
    Mean,
    Variance,
    Covariance,
    Situations,
    Chance,
    Duration,
}

const BUILTINS: [(&str, Builtin); 19] = [
    ("true", Builtin::Truth(true)),
    ("false", Builtin::Truth(false)),
    ("bool", Builtin::Bool),
    ("abs", Builtin::Abs),
    ("min", Builtin::Extreme(Extreme::Min)),
    ("max", Builtin::Extreme(Extreme::Max)),
    ("normal", Builtin::Normal),
    ("prev", Builtin::Prev),
    ("at", Builtin::At),
    ("after", Builtin::After),
    ("know", Builtin::Claim(Attitude::Know)),
    ("possible", Builtin::Claim(Attitude::Possible)),
    ("bel", Builtin::Claim(Attitude::Bel)),
    ("mean", Builtin::Mean),
    ("variance", Builtin::Variance),
    ("covariance", Builtin::Covariance),
    ("situations", Builtin::Situations),
    ("chance", Builtin::Chance),
    ("duration", Builtin::Duration),
];

impl Builtin {
    pub fn named(name: &str) -> Option<Builtin> {
        let found = BUILTINS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        found.map(|(_, builtin)| *builtin)
    }

    pub fn names() -> Vec<&'static str> {
        BUILTINS.iter().map(|(name, _)| *name).collect()
    }
}

impl Checker<'_> {
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        application: &Application,
        span: Span,
    ) -> Result<(Checked, Type)> {
        let (kind, result) = match builtin {
            Builtin::Truth(truth) => {
                let [] = exactly(application)?;
                (ExprKind::Value(Value::Bool(truth)), Type::Bool)
            }
            Builtin::Bool => {
                let [] = exactly(application)?;
                return Ok((listed([false, true].map(Value::Bool), span), Type::Bool));
            }
            Builtin::Abs => {
                let [number] = exactly(application)?;
                (ExprKind::Abs(self.number(number)?), Type::Number)
            }
            Builtin::Extreme(extreme) => {
                let [left, right] = exactly(application)?;
                let (left, right) = (self.number(left)?, self.number(right)?);
                (ExprKind::Extreme { extreme, left, right }, Type::Number)
            }
            Builtin::Normal => (self.normal(application)?, Type::Number),
            Builtin::Prev => {
                let ([then], kind) = (exactly(application)?, self.fresh());
                (ExprKind::Prev(self.operand(then, kind)?), kind)
            }
            Builtin::At => {
                let ([time, then], kind) = (exactly(application)?, self.fresh());
                (ExprKind::At { time: self.number(time)?, then: self.operand(then, kind)? }, kind)
            }
            Builtin::After => {
                let [program, claim] = exactly(application)?;
                let program = self.program_argument(program)?;
                (ExprKind::After { program, claim: self.operand(claim, Type::Bool)? }, Type::Bool)
            }
            Builtin::Claim(attitude) => {
                let [claim] = exactly(application)?;
                let question = Epistemic::Claim(attitude, self.operand(claim, Type::Bool)?);
                let result = if attitude == Attitude::Bel { Type::Number } else { Type::Bool };
                return self.modal(question, result, span);
            }
            Builtin::Mean => {
                let [number] = exactly(application)?;
                let question = Epistemic::Mean(self.number(number)?);
                return self.modal(question, Type::Number, span);
            }
            Builtin::Variance => {
                let [number] = exactly(application)?;
                let question = Epistemic::Variance(self.number(number)?);
                return self.modal(question, Type::Number, span);
            }
            Builtin::Covariance => {
                let [one, other] = exactly(application)?;
                let question = Epistemic::Covariance(self.number(one)?, self.number(other)?);
                return self.modal(question, Type::Number, span);
            }
            Builtin::Situations => {
                let [] = exactly(application)?;
                return self.modal(Epistemic::Situations, Type::Number, span);
            }
            Builtin::Chance => {
                let [program, claim] = exactly(application)?;
                let program = self.program_argument(program)?;
                let claim = self.operand(claim, Type::Bool)?;
                return self.modal(Epistemic::Chance { program, claim }, Type::Number, span);
            }
            Builtin::Duration => {
                let [program] = exactly(application)?;
                let question = Epistemic::Duration(self.program_argument(program)?);
                return self.modal(question, Type::Number, span);
            }
        };
        Ok((Checked::Value(discrete(Expr::new(kind, span))?), result))
    }

    fn number(&mut self, term: &Term) -> Result<Expr> {
        self.operand(term, Type::Number)
    }

    fn normal(&mut self, application: &Application) -> Result<ExprKind> {
        let (offset, sigma, cell) = match &application.args[..] {
            [offset, sigma] => (offset, sigma, None),
            [offset, sigma, cell] => (offset, sigma, Some(cell)),
            args => return Err(wrong_arity(application, args.len().clamp(2, 3))),
        };
        let (offset, sigma) = (self.number(offset)?, self.number(sigma)?);
        let cell = match cell {
            Some(cell) => self.number(cell)?,
            None => Expr::new(ExprKind::Value(Value::Number(Number::ONE)), application.span),
        };
        Ok(ExprKind::Normal { offset, sigma, cell })
    }

    fn modal(&self, question: Epistemic, result: Type, span: Span) -> Result<(Checked, Type)> {
        let parts = question.children();
        let free = free_in(parts.clone(), None);
        let is_gaussian = parts.into_iter().any(|part| part.reads().gaussian);
        let closed_form = is_gaussian.then(|| closed_form(&question, span)).transpose()?;
        Ok((value(ExprKind::Modal(Modal { question, free, closed_form }), span), result))
    }
}
