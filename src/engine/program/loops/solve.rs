//! Sums over all the executions of a loop, however often they go round,
//! by solving linear equations.

use super::graph::{ConfigurationGraph, ConfigurationNode};
use crate::engine::eval::Evaluator;
use crate::number::{Number, Tolerance};
use crate::syntax::{ArithmeticOperator, Kind, Result, Span};
use std::collections::{BTreeMap, BTreeSet};

/// The equation for one node's value: x = constant + Σ factors\[j\] · xⱼ.
struct LoopNodeEquation {
    constant: Number,
    factors: BTreeMap<usize, Number>,
}

/// Returns the value of each node: its own gain, plus the value of each successor times the
/// likelihood of the edge to it. That is the sum, over all paths from the node, of the path's
/// likelihood times the gain where it stops.
///
/// `gains` has one number for each node. It is an error if a sum is infinite.
pub fn solve(
    eval: &Evaluator,
    graph: &ConfigurationGraph,
    gains: Vec<Number>,
    span: Span,
) -> Result<Vec<Number>> {
    let add_product = |sum: &mut Number, one: &Number, other: &Number| -> Result<()> {
        let product = eval.compute(ArithmeticOperator::Multiply, one, other, span)?;
        *sum = eval.compute(ArithmeticOperator::Add, sum, &product, span)?;
        eval.meter.spend(10)
    };

    let mut predecessors = vec![BTreeSet::new(); gains.len()];
    for (from, node) in graph.nodes.iter().enumerate() {
        for edge in &node.edges {
            predecessors[edge.to].insert(from);
        }
    }

    let mut equations = build_equations(graph, &predecessors, gains);

    // Elimination: from the last node down, substitute each unknown into the equations before it.
    for unknown in (0..equations.len()).rev() {
        let (earlier, pivot) = equations[..=unknown].split_at_mut(unknown);
        let pivot = &mut pivot[0];
        if let Some(again) = pivot.factors.remove(&unknown) {
            let exit = exit_likelihood(&again, span)?;
            for term in pivot.factors.values_mut().chain([&mut pivot.constant]) {
                *term = eval.compute(ArithmeticOperator::Divide, term, &exit, span)?;
            }
        }

        let mentioning = std::mem::take(&mut predecessors[unknown]);
        for predecessor in mentioning.into_iter().filter(|predecessor| *predecessor < unknown) {
            let Some(factor) = earlier[predecessor].factors.remove(&unknown) else { continue };
            add_product(&mut earlier[predecessor].constant, &factor, &pivot.constant)?;
            for (other, term) in &pivot.factors {
                add_product(
                    earlier[predecessor].factors.entry(*other).or_insert(Number::ZERO),
                    &factor,
                    term,
                )?;
                predecessors[*other].insert(predecessor);
            }
        }
    }

    // Back substitution: each equation now mentions only the unknowns before it.
    let mut values: Vec<Number> = Vec::new();
    for LoopNodeEquation { mut constant, factors } in equations {
        for (other, factor) in &factors {
            add_product(&mut constant, factor, &values[*other])?;
        }
        values.push(constant);
    }
    Ok(values)
}

/// Writes the equation of each node. Edges to a node that leads to no gain are left out, since such
/// a node is worth 0 however it goes round.
fn build_equations(
    graph: &ConfigurationGraph,
    predecessors: &[BTreeSet<usize>],
    gains: Vec<Number>,
) -> Vec<LoopNodeEquation> {
    let mut leads_to_gain: Vec<bool> = gains.iter().map(|gain| *gain != Number::ZERO).collect();
    let mut waiting: Vec<usize> = (0..gains.len()).filter(|node| leads_to_gain[*node]).collect();
    while let Some(node) = waiting.pop() {
        for &predecessor in &predecessors[node] {
            if !leads_to_gain[predecessor] {
                leads_to_gain[predecessor] = true;
                waiting.push(predecessor);
            }
        }
    }

    let equation = |(node, constant): (&ConfigurationNode, Number)| {
        let mut factors = BTreeMap::new();
        for edge in node.edges.iter().filter(|edge| leads_to_gain[edge.to]) {
            *factors.entry(edge.to).or_insert(Number::ZERO) += &edge.likelihood;
        }
        LoopNodeEquation { constant, factors }
    };
    graph.nodes.iter().zip(gains).map(equation).collect()
}

/// Returns 1 minus the likelihood of coming back to a node `again`. It is an error unless the
/// result is safely above 0.
fn exit_likelihood(again: &Number, span: Span) -> Result<Number> {
    let exit = &Number::ONE - again;
    if !exit.is_exact() && Tolerance::TwoMethods.are_equal(again, &Number::ONE) {
        let cause = "This loop ends too seldom to be summed with approximate likelihoods";
        return Err(Kind::Model.at(span, cause, "Give its likelihoods as exact numbers."));
    }
    if !exit.is_positive() {
        let cause = format!(
            "The ways round this loop have likelihoods that sum to {}, so the sum over its executions is infinite",
            again.brief(12)
        );
        let remedy = "Give the outcomes of each choice in it likelihoods that sum to 1.";
        return Err(Kind::Model.at(span, &cause, remedy));
    }
    Ok(exit)
}
