//! The names that every scenario has, and the rules for mentioning Gaussian fluents.

use super::check::{Checker, Typed, arity, node};
use super::scope::{Shape, Type};
use super::{Epistemic as E, Expr, Function as F, Op, Reads, Value};
use crate::number::Number;
use crate::syntax::{Kind, Name, Operator as O, Result, Term};

#[derive(Clone, Copy)]
enum Builtin {
    Truth(bool),
    Bool,
    Function(F),
    Epistemic(E),
}

/// Name, meaning, and the types of arguments and result: number, boolean, program, or any one type.
const BUILTINS: [(&str, Builtin, &str, u8); 19] = [
    ("true", Builtin::Truth(true), "", b'b'),
    ("false", Builtin::Truth(false), "", b'b'),
    ("bool", Builtin::Bool, "", b'b'),
    ("abs", Builtin::Function(F::Abs), "n", b'n'),
    ("min", Builtin::Function(F::Min), "nn", b'n'),
    ("max", Builtin::Function(F::Max), "nn", b'n'),
    ("normal", Builtin::Function(F::Normal), "nnn", b'n'),
    ("prev", Builtin::Function(F::Prev), "a", b'a'),
    ("at", Builtin::Function(F::At), "na", b'a'),
    ("after", Builtin::Function(F::After), "pb", b'b'),
    ("know", Builtin::Epistemic(E::Know), "b", b'b'),
    ("possible", Builtin::Epistemic(E::Possible), "b", b'b'),
    ("bel", Builtin::Epistemic(E::Bel), "b", b'n'),
    ("mean", Builtin::Epistemic(E::Mean), "n", b'n'),
    ("variance", Builtin::Epistemic(E::Variance), "n", b'n'),
    ("covariance", Builtin::Epistemic(E::Covariance), "nn", b'n'),
    ("situations", Builtin::Epistemic(E::Situations), "", b'n'),
    ("chance", Builtin::Epistemic(E::Chance), "pb", b'n'),
    ("duration", Builtin::Epistemic(E::Duration), "p", b'n'),
];

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    BUILTINS.iter().map(|builtin| builtin.0)
}

pub(super) fn exists(name: &str) -> bool {
    names().any(|builtin| builtin.eq_ignore_ascii_case(name))
}

/// How the language spells a built-in operation.
pub(super) fn spelling(op: &Op) -> &'static str {
    let spells = |builtin: &Builtin| match (builtin, op) {
        (Builtin::Function(a), Op::Function(b)) => a == b,
        (Builtin::Epistemic(a), Op::Epistemic(b, _)) => a == b,
        _ => false,
    };
    BUILTINS.iter().find(|builtin| spells(&builtin.1)).map_or("", |builtin| builtin.0)
}

impl Checker<'_> {
    pub fn builtin(&mut self, name: &Name, term: &Term) -> Result<Typed> {
        let Some(&(word, builtin, takes, gives)) =
            BUILTINS.iter().find(|entry| entry.0.eq_ignore_ascii_case(&name.text))
        else {
            return Err(self.unknown(name, false));
        };
        let default_cell = word == "normal" && term.args.len() < 3;
        arity(name, takes.len() - usize::from(default_cell), term)?;
        let any = self.scope.fresh();
        let kind = |letter| match letter {
            b'n' => Type::Number,
            b'b' => Type::Bool,
            _ => any,
        };
        let mut args = Vec::new();
        for (arg, letter) in term.args.iter().zip(takes.bytes()) {
            args.push(if letter == b'p' {
                self.program(arg)?
            } else {
                self.operand(arg, kind(letter))?
            });
        }
        let constant = |value| node(Op::Value(value), vec![], term.span);
        args.extend(default_cell.then(|| constant(Value::Number(Number::ONE))));
        let mut expr = match builtin {
            Builtin::Truth(truth) => constant(Value::Bool(truth)),
            Builtin::Bool => {
                let both = vec![constant(Value::Bool(false)), constant(Value::Bool(true))];
                return Ok((node(Op::Operator(O::List), both, term.span), Type::Bool, Shape::Set));
            }
            Builtin::Function(function) => discrete(node(Op::Function(function), args, term.span))?,
            Builtin::Epistemic(question) => {
                let is_free = |variable: &usize| {
                    args.iter().any(|arg| arg.mentions(&|other| other == *variable))
                };
                let free = (0..self.locals.len()).filter(is_free).collect();
                let mut expr = node(Op::Epistemic(question, free), args, term.span);
                if expr.reads.gaussian {
                    closed_form(question, &expr)?;
                }
                expr.reads = Reads { belief: true, ..Reads::default() };
                expr
            }
        };
        expr.reads.past |= matches!(builtin, Builtin::Function(F::Prev | F::At));
        Ok((expr, kind(gives), Shape::Value))
    }
}

/// Refuses an expression that needs the value of a Gaussian fluent.
pub(super) fn discrete(expr: Expr) -> Result<Expr> {
    if !expr.reads.gaussian {
        return Ok(expr);
    }
    let remedy = "Ask for mean(x), variance(x), covariance(x, y) or bel(x in [a, b]).";
    Err(Kind::Type.at(
        expr.span,
        "A Gaussian fluent has a distribution, not a value to compute with",
        remedy,
    ))
}

fn closed_form(question: E, expr: &Expr) -> Result<()> {
    let claim = &expr.args[0];
    match (question, &claim.op) {
        (E::Mean | E::Variance | E::Covariance, _) => expr.args.iter().try_for_each(linear),
        (
            E::Know | E::Possible | E::Bel,
            Op::Operator(O::Less | O::AtMost | O::Greater | O::AtLeast | O::Equal | O::Unequal),
        ) => claim.args.iter().try_for_each(linear),
        (E::Know | E::Possible | E::Bel, Op::Operator(O::In))
            if claim.args[1].is(O::Brackets) && claim.args[1].reads.nothing() =>
        {
            linear(&claim.args[0])
        }
        _ => Err(Kind::Type.at(
            expr.span,
            "This question about a Gaussian fluent has no closed form",
            "Ask about one comparison or interval, as in bel(x in [1, 2]).",
        )),
    }
}

/// Requires a constant plus multiples of Gaussian fluents.
pub(super) fn linear(expr: &Expr) -> Result<()> {
    let is_fixed = |place: usize| expr.args[place].reads.nothing();
    match expr.op {
        _ if expr.reads.nothing() => Ok(()),
        Op::Gaussian(_) => Ok(()),
        Op::Operator(O::Add | O::Subtract | O::Negate) => expr.args.iter().try_for_each(linear),
        Op::Operator(O::Multiply) if is_fixed(0) => linear(&expr.args[1]),
        Op::Operator(O::Multiply | O::Divide) if is_fixed(1) => linear(&expr.args[0]),
        _ => Err(Kind::Type.at(
            expr.span,
            "This is not linear in the Gaussian fluents",
            "Use only sums of constants and multiples of Gaussian fluents, as in x + 2 * v + 1.",
        )),
    }
}
