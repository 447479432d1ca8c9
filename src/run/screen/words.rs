//! Answers as people read them.

use super::Asked;
use crate::engine::{Answer, Engine, State, Worlds};
use crate::number::Number;
use crate::run::bins::fact;
use crate::syntax::{Kind, Piece, Result};
use crate::theory::{Expr, Function, Op, Theory, Value};

/// The longest fraction that is shown rather than rounded.
const ROOM: usize = 9;

/// Source text without its comments and line breaks.
pub fn one_line(text: &str) -> String {
    let words =
        text.split('\n').flat_map(|line| line.split('#').next().unwrap_or("").split_whitespace());
    words.collect::<Vec<_>>().join(" ")
}

/// A weight, a likelihood or a degree of belief.
pub fn number(number: &Number, decimals: bool) -> String {
    if number.is_zero() {
        "0".into()
    } else if decimals {
        number.rounded()
    } else {
        number.brief(ROOM)
    }
}

pub fn answer(expr: Option<&Expr>, answer: &Answer, theory: &Theory) -> String {
    match answer {
        Answer::Value(Value::Number(value))
            if expr.is_some_and(|expr| expr.op == Op::Function(Function::Decimal)) =>
        {
            value.to_digits(if value.to_f64().abs() < 1.0 { 3 } else { 4 })
        }
        Answer::Value(Value::Number(value)) if value.is_integer() => value.brief(24),
        Answer::Value(Value::Number(value)) => number(value, false),
        Answer::Value(value) => theory.show(value),
        Answer::Values(values) => theory.show_all(values),
        Answer::Undetermined => "undetermined".into(),
    }
}

/// A note or a prompt, with the answers in its holes.
pub fn fill(pieces: &[Piece<Expr>], engine: &mut Engine, state: &State) -> Result<String> {
    let mut text = String::new();
    for piece in pieces {
        match piece {
            Piece::Words(words) => text += words,
            Piece::Hole(expr) => {
                text += &answer(Some(expr), &engine.answer(expr, state)?, &engine.theory)
            }
        }
    }
    Ok(text)
}

pub fn asked(
    question: &str,
    expr: Option<&Expr>,
    result: &Result<Answer>,
    theory: &Theory,
    decimals: bool,
) -> Asked {
    let truth =
        if let Ok(Answer::Value(Value::Bool(truth))) = result { Some(*truth) } else { None };
    let answer = match result {
        Err(error) if error.kind == Kind::NoBelief => "undefined: every weight is 0".into(),
        Err(error) => error.sentences(),
        Ok(Answer::Value(Value::Bool(truth))) => if *truth { "yes" } else { "no" }.into(),
        Ok(Answer::Undetermined) => "undetermined: the actual situation is not settled".into(),
        Ok(Answer::Value(Value::Number(value)))
            if !value.is_integer()
                && expr.is_none_or(|expr| expr.op != Op::Function(Function::Decimal)) =>
        {
            match (value.fraction(2 * ROOM).filter(|_| !decimals), value.rounded()) {
                (Some(fraction), rounded) if rounded.starts_with(['≈', '>']) => {
                    format!("{fraction} {}", rounded.replace(['≈'], "≈ "))
                }
                (Some(fraction), rounded) => format!("{fraction} = {rounded}"),
                (None, rounded) => rounded,
            }
        }
        Ok(other) => answer(expr, other, theory),
    };
    Asked { question: one_line(question), answer, truth, failed: result.is_err() }
}

/// `, K has position = 9`: the state that settles a `know` or a `possible`, by the fluents it reads.
pub fn witness(engine: &Engine, worlds: &Worlds, index: usize, question: &Expr) -> String {
    let mut read = vec![false; engine.theory.fluents.len()];
    let mut looks_back = false;
    engine.theory.walk(vec![question], &mut |expr| {
        looks_back |= matches!(expr.op, Op::Function(Function::Prev | Function::At));
        if let Op::Fluent(fluent) = expr.op {
            read[fluent] = true;
        }
    });
    let slots: Vec<usize> =
        (0..engine.slots.len()).filter(|slot| read[engine.slots.fluent(*slot)]).take(6).collect();
    let mut facts: Vec<String> =
        slots.iter().map(|slot| fact(engine, *slot, &engine.value(worlds, index, *slot))).collect();
    let past = worlds
        .layout
        .past
        .iter()
        .enumerate()
        .filter(|(_, (_, slot))| looks_back && slots.contains(slot))
        .take(4);
    facts.extend(past.map(|(place, (time, slot))| {
        format!(
            "at({time}, {})",
            fact(engine, *slot, &engine.value(worlds, index, worlds.layout.slots + place))
        )
    }));
    if facts.is_empty() { String::new() } else { format!(": K has {}", facts.join(", ")) }
}
