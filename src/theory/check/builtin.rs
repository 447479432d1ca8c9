//! Checks calls of the built-in functions, which every scenario has.

use super::checker::{Checker, ValueOrSetExpr, exactly, listed, wrong_arity};
use super::gaussian::closed_form;
use super::types::Type;
use crate::syntax::{NameWithArguments, ParsedTerm, ParsedTermKind, Result, Span};
use crate::theory::child_node::free_in;
use crate::theory::question::AnswerFormat;
use crate::theory::tree::{
    EpistemicExpr, EpistemicExprKind, EpistemicOperator, Expr, ExprKind, FreeVariables,
    MathFunction, MinOrMax,
};
use crate::theory::value::Value;

#[derive(Clone, Copy)]
pub enum Builtin {
    Truth(bool),
    Bool,
    Abs,
    Function(MathFunction),
    Extreme(MinOrMax),
    Normal,
    Prev,
    At,
    After,
    Claim(EpistemicOperator),
    Mean,
    Variance,
    Covariance,
    Situations,
    Evidence,
    Likeliest,
    Chance,
    Duration,
    Expected,
    Worth,
    Particles,
}

const BUILTINS: [(&str, Builtin); 29] = [
    ("true", Builtin::Truth(true)),
    ("false", Builtin::Truth(false)),
    ("bool", Builtin::Bool),
    ("abs", Builtin::Abs),
    ("min", Builtin::Extreme(MinOrMax::Min)),
    ("max", Builtin::Extreme(MinOrMax::Max)),
    ("normal", Builtin::Normal),
    ("prev", Builtin::Prev),
    ("at", Builtin::At),
    ("after", Builtin::After),
    ("know", Builtin::Claim(EpistemicOperator::Know)),
    ("possible", Builtin::Claim(EpistemicOperator::Possible)),
    ("bel", Builtin::Claim(EpistemicOperator::Bel)),
    ("mean", Builtin::Mean),
    ("variance", Builtin::Variance),
    ("covariance", Builtin::Covariance),
    ("situations", Builtin::Situations),
    ("evidence", Builtin::Evidence),
    ("likeliest", Builtin::Likeliest),
    ("chance", Builtin::Chance),
    ("duration", Builtin::Duration),
    ("expected", Builtin::Expected),
    ("worth", Builtin::Worth),
    ("particles", Builtin::Particles),
    ("floor", Builtin::Function(MathFunction::Floor)),
    ("ceil", Builtin::Function(MathFunction::Ceil)),
    ("sqrt", Builtin::Function(MathFunction::Sqrt)),
    ("exp", Builtin::Function(MathFunction::Exp)),
    ("log", Builtin::Function(MathFunction::Log)),
];

/// The built-ins that may stand only around a whole question, each with the format of its answer.
pub const WHOLE_QUESTIONS: [(&str, AnswerFormat); 4] = [
    ("values", AnswerFormat::Values),
    ("decimal", AnswerFormat::Decimal),
    ("distribution", AnswerFormat::Distribution),
    ("most_likely", AnswerFormat::MostLikely),
];

/// How the language writes what a textbook calls `name`, such as the P of P(sick) or the E of E(x).
pub fn textbook_notation(name: &str) -> Option<&'static str> {
    Some(match name.to_lowercase().as_str() {
        "p" | "pr" | "prob" | "probability" | "belief" => "bel(…), or bel(… | …) given a condition",
        "e" | "expectation" => "mean(…)",
        "var" => "variance(…)",
        "cov" => "covariance(…, …)",
        "k" | "knows" => "know(…)",
        _ => return None,
    })
}

impl Builtin {
    pub fn named(name: &str) -> Option<Builtin> {
        let found = BUILTINS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        found.map(|(_, builtin)| *builtin)
    }

    pub fn names() -> Vec<&'static str> {
        BUILTINS.iter().map(|(name, _)| *name).collect()
    }
}

pub fn builtin_names() -> impl Iterator<Item = &'static str> {
    Builtin::names().into_iter().chain(WHOLE_QUESTIONS.map(|(name, _)| name))
}

/// Whether `word` names a built-in, in any case. A scenario may give the name another meaning.
pub fn is_builtin(word: &str) -> bool {
    Builtin::named(word).is_some()
        || WHOLE_QUESTIONS.iter().any(|(known, _)| known.eq_ignore_ascii_case(word))
}

impl Checker<'_> {
    /// Checks a call of `builtin`, and returns it with its type.
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        application: &NameWithArguments,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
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
            Builtin::Function(function) => {
                let [number] = exactly(application)?;
                (ExprKind::Apply(function, self.number(number)?), Type::Number)
            }
            Builtin::Extreme(extreme) => {
                let [left, right] = exactly(application)?;
                let left = self.number(left)?;
                let right = self.number(right)?;
                (ExprKind::Extreme { extreme, left, right }, Type::Number)
            }
            Builtin::Normal => (self.normal(application)?, Type::Number),
            Builtin::Prev => {
                let [then] = exactly(application)?;
                let ty = self.fresh();
                (ExprKind::Prev(self.operand(then, ty)?), ty)
            }
            Builtin::At => {
                let [time, then] = exactly(application)?;
                let ty = self.fresh();
                (ExprKind::At { time: self.number(time)?, then: self.operand(then, ty)? }, ty)
            }
            Builtin::After => {
                let [program, claim] = exactly(application)?;
                let program = self.program_argument(program)?;
                (ExprKind::After { program, claim: self.operand(claim, Type::Bool)? }, Type::Bool)
            }
            Builtin::Claim(EpistemicOperator::Bel) => {
                let question = |claim| EpistemicExprKind::Claim(EpistemicOperator::Bel, claim);
                return self.with_condition(question, Type::Bool, application, span);
            }
            Builtin::Claim(operator) => {
                let [claim] = exactly(application)?;
                let question = EpistemicExprKind::Claim(operator, self.operand(claim, Type::Bool)?);
                return self.epistemic(question, Type::Bool, span);
            }
            Builtin::Mean => {
                return self.with_condition(
                    EpistemicExprKind::Mean,
                    Type::Number,
                    application,
                    span,
                );
            }
            Builtin::Variance => {
                return self.with_condition(
                    EpistemicExprKind::Variance,
                    Type::Number,
                    application,
                    span,
                );
            }
            Builtin::Covariance => {
                let [one, other] = exactly(application)?;
                let question =
                    EpistemicExprKind::Covariance(self.number(one)?, self.number(other)?);
                return self.epistemic(question, Type::Number, span);
            }
            Builtin::Situations => {
                let [] = exactly(application)?;
                return self.epistemic(EpistemicExprKind::Situations, Type::Number, span);
            }
            Builtin::Evidence => {
                let [] = exactly(application)?;
                return self.epistemic(EpistemicExprKind::Evidence, Type::Number, span);
            }
            Builtin::Likeliest => {
                let [each] = exactly(application)?;
                let ty = self.fresh();
                let question = EpistemicExprKind::Likeliest(self.value(each, ty)?);
                let list = self.names.types.list_of(ty);
                return self.epistemic(question, list, span);
            }
            Builtin::Chance => {
                let [program, claim] = exactly(application)?;
                let program = self.program_argument(program)?;
                let claim = self.operand(claim, Type::Bool)?;
                return self.epistemic(
                    EpistemicExprKind::Chance { program, claim },
                    Type::Number,
                    span,
                );
            }
            Builtin::Expected => {
                let [program, measure] = exactly(application)?;
                let program = self.program_argument(program)?;
                let measure = self.number(measure)?;
                return self.epistemic(
                    EpistemicExprKind::Expected { program, measure },
                    Type::Number,
                    span,
                );
            }
            Builtin::Worth => return self.worth(application, span),
            Builtin::Particles => {
                let [claim, count, seed] = exactly(application)?;
                let claim = self.about_the_present(claim, Type::Bool, "A claim about particles")?;
                let count = self.fixed_number(count, "A number of particles")?;
                let seed = self.fixed_number(seed, "A seed")?;
                return self.epistemic(
                    EpistemicExprKind::Particles { claim, count, seed },
                    Type::Number,
                    span,
                );
            }
            Builtin::Duration => {
                let [program] = exactly(application)?;
                let question = EpistemicExprKind::Duration(self.program_argument(program)?);
                return self.epistemic(question, Type::Number, span);
            }
        };
        Ok((ValueOrSetExpr::Value(Expr::new(kind, span)), result))
    }

    fn number(&mut self, term: &ParsedTerm) -> Result<Expr> {
        self.operand(term, Type::Number)
    }

    fn worth(
        &mut self,
        application: &NameWithArguments,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let (program, first) = match &application.args[..] {
            [program] => (program, None),
            [program, first] => (program, Some(first)),
            args => return Err(wrong_arity(application, args.len().clamp(1, 2))),
        };
        let program = self.program_argument(program)?;
        let first = first.map(|first| self.program_argument(first)).transpose()?;
        self.epistemic(EpistemicExprKind::Worth { program, first }, Type::Number, span)
    }

    fn normal(&mut self, application: &NameWithArguments) -> Result<ExprKind> {
        let (offset, sigma, cell) = match &application.args[..] {
            [offset, sigma] => (offset, sigma, None),
            [offset, sigma, cell] => (offset, sigma, Some(cell)),
            args => return Err(wrong_arity(application, args.len().clamp(2, 3))),
        };
        let offset = self.number(offset)?;
        let sigma = self.number(sigma)?;
        let cell = cell.map(|cell| self.number(cell)).transpose()?;
        Ok(ExprKind::Normal { offset, sigma, cell })
    }

    /// Checks a call of `bel`, `mean` or `variance`, whose one argument may have a condition after
    /// `|`.
    fn with_condition(
        &mut self,
        question: fn(Expr) -> EpistemicExprKind,
        wanted: Type,
        application: &NameWithArguments,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let [argument] = exactly(application)?;
        let (subject, condition) = match &*argument.kind {
            ParsedTermKind::Given { subject, condition } => (subject, Some(condition)),
            _ => (argument, None),
        };
        let question = question(self.operand(subject, wanted)?);
        let given = condition.map(|condition| self.operand(condition, Type::Bool)).transpose()?;
        Ok((ValueOrSetExpr::Value(epistemic_expr(question, given, span)?), Type::Number))
    }

    /// Makes the checked term for a question about K that has no condition.
    fn epistemic(
        &self,
        question: EpistemicExprKind,
        result: Type,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        Ok((ValueOrSetExpr::Value(epistemic_expr(question, None, span)?), result))
    }
}

/// Makes the expression that asks `question` about K, with its closed form if it mentions a
/// Gaussian fluent.
pub fn epistemic_expr(
    question: EpistemicExprKind,
    given: Option<Expr>,
    span: Span,
) -> Result<Expr> {
    let mut epistemic =
        EpistemicExpr { question, given, free: FreeVariables::new(), closed_form: None };
    epistemic.free = free_in(epistemic.children(), None);
    if epistemic.children().into_iter().any(|part| part.reads().gaussian) {
        epistemic.closed_form = Some(Box::new(closed_form(&epistemic, span)?));
    }
    Ok(Expr::new(ExprKind::Epistemic(epistemic), span))
}
