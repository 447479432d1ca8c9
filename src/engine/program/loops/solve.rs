//! Sums over all the executions of a loop, however often they go round, as linear equations.

use super::graph::{LoopGraph, LoopNode};
use crate::engine::eval::Evaluator;
use crate::number::{Number, Tolerance};
use crate::syntax::{Arithmetic, Kind, Result, Span};
use std::collections::{BTreeMap, BTreeSet};

/// x = constant + Σ factor · xⱼ
struct Equation {
    constant: Number,
    factors: BTreeMap<usize, Number>,
}

/// For each point, the sum over all ways from it to another of their likelihood times that one's
/// `gain`. So each is its own gain, plus those of its successors times ℓ.
pub fn solve(
    eval: &Evaluator,
    graph: &LoopGraph,
    gains: Vec<Number>,
    span: Span,
) -> Result<Vec<Number>> {
    let add_product = |sum: &mut Number, one: &Number, other: &Number| -> Result<()> {
        let product = eval.compute(Arithmetic::Multiply, one, other, span)?;
        *sum = eval.compute(Arithmetic::Add, sum, &product, span)?;
        eval.meter.spend(10)
    };
    let mut users = vec![BTreeSet::new(); gains.len()];
    for (from, point) in graph.points.iter().enumerate() {
        for passage in &point.passages {
            users[passage.to].insert(from);
        }
    }
    let mut equations = equations(graph, &users, gains);
    // From the last, each unknown is taken out of the equations before it.
    for unknown in (0..equations.len()).rev() {
        let (earlier, own) = equations[..=unknown].split_at_mut(unknown);
        let own = &mut own[0];
        if let Some(again) = own.factors.remove(&unknown) {
            let escape = escape(&again, span)?;
            for term in own.factors.values_mut().chain([&mut own.constant]) {
                *term = eval.compute(Arithmetic::Divide, term, &escape, span)?;
            }
        }
        for user in std::mem::take(&mut users[unknown]).into_iter().filter(|user| *user < unknown) {
            let Some(factor) = earlier[user].factors.remove(&unknown) else { continue };
            add_product(&mut earlier[user].constant, &factor, &own.constant)?;
            for (other, term) in &own.factors {
                add_product(
                    earlier[user].factors.entry(*other).or_insert(Number::ZERO),
                    &factor,
                    term,
                )?;
                users[*other].insert(user);
            }
        }
    }
    let mut values: Vec<Number> = Vec::new();
    for Equation { mut constant, factors } in equations {
        for (other, factor) in &factors {
            add_product(&mut constant, factor, &values[*other])?;
        }
        values.push(constant);
    }
    Ok(values)
}

/// A point that leads to no gain is worth 0, however it goes round.
fn equations(graph: &LoopGraph, users: &[BTreeSet<usize>], gains: Vec<Number>) -> Vec<Equation> {
    let mut has_gain: Vec<bool> = gains.iter().map(|gain| *gain != Number::ZERO).collect();
    let mut waiting: Vec<usize> = (0..gains.len()).filter(|point| has_gain[*point]).collect();
    while let Some(point) = waiting.pop() {
        waiting.extend(
            users[point].iter().filter(|user| !std::mem::replace(&mut has_gain[**user], true)),
        );
    }
    let equation = |(point, constant): (&LoopNode, Number)| {
        let mut factors = BTreeMap::new();
        for passage in point.passages.iter().filter(|passage| has_gain[passage.to]) {
            *factors.entry(passage.to).or_insert(Number::ZERO) += &passage.likelihood;
        }
        Equation { constant, factors }
    };
    graph.points.iter().zip(gains).map(equation).collect()
}

/// 1 less the likelihood of coming round `again`.
fn escape(again: &Number, span: Span) -> Result<Number> {
    let escape = &Number::ONE - again;
    if !escape.is_exact() && Tolerance::TwoMethods.are_equal(again, &Number::ONE) {
        let cause = "This loop ends too seldom to be summed with approximate likelihoods";
        return Err(Kind::Model.at(span, cause, "Give its likelihoods as exact numbers."));
    }
    if !escape.is_positive() {
        let cause = format!(
            "The ways round this loop have likelihoods that sum to {}, so the sum over its executions is infinite",
            again.brief(12)
        );
        let remedy = "Give the outcomes of each choice in it likelihoods that sum to 1.";
        return Err(Kind::Model.at(span, &cause, remedy));
    }
    Ok(escape)
}
