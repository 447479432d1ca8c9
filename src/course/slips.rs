//! The mistakes that students often make in an update, and what each would give.

use crate::engine::{Answer, Engine, Model, Transition, UpdateTrace};
use crate::number::Number;
use crate::run::Timeline;
use crate::run::bins::{Axis, shown_share};
use crate::syntax::Result;
use crate::theory::{
    EpistemicExpr, EpistemicKind, EpistemicOperator, Expr, ExprKind, Question, Value,
};
use itertools::Itertools;

/// Mistakes are recognised in a step of at most this many actions.
const MOST_ACTIONS: usize = 50;

const DROPPED: &str = "You dropped what has Bel = 0 from K. K never looks at weights: a cell or a \
                       world leaves it only if the action could not have happened there.";
const NOT_NORMALISED: &str = "You did not normalise. The bars must add up to 1, so divide that \
                              by the total of all such products.";
const IGNORED_PRIOR: &str = "You ignored the prior. That follows the likelihood alone, but each ℓ \
                             multiplies the belief that was there before.";
const FORGOT_NOISE: &str = "You forgot the move's noise. Each bar does not move whole: it spreads \
                            over every outcome, in proportion to ℓ.";

#[derive(Clone, Copy, PartialEq)]
pub enum CommonMistake {
    IgnoredPrior,
    ForgotNoise,
}

/// Each action of a step, or none if they are too many.
pub fn all_traces(timeline: &Timeline, step: usize) -> Result<Vec<UpdateTrace>> {
    let is_short = timeline.steps[step].occurrences.len() <= MOST_ACTIONS;
    if is_short { timeline.traces(step, MOST_ACTIONS) } else { Ok(vec![]) }
}

/// Bel of each state after these actions, by their own transitions with one thing done wrong.
pub fn mistaken(
    slip: CommonMistake,
    traces: &[UpdateTrace],
    model: &Model,
    axis: Axis,
) -> Option<Vec<f64>> {
    let start = &traces.first()?.before.worlds;
    let mut weights = vec![0.0; start.end()];
    for index in start.indices() {
        weights[index] = match slip {
            CommonMistake::IgnoredPrior => 1.0,
            CommonMistake::ForgotNoise => shown_share(start, &start.weight(index)).to_f64(),
        };
    }
    for trace in traces {
        let is_noiseless = slip == CommonMistake::ForgotNoise && axis.is_move(model, &trace.class);
        let mut next = vec![0.0; trace.after.worlds.end()];
        for outcomes in trace.transitions.as_ref()?.chunk_by(|a, b| a.from == b.from) {
            if is_noiseless {
                let meant = intended(outcomes)?;
                next[meant.to] += weights[meant.from];
                continue;
            }
            for outcome in outcomes {
                next[outcome.to] += weights[outcome.from] * outcome.likelihood.to_f64();
            }
        }
        weights = next;
    }
    let total = Some(weights.iter().sum::<f64>()).filter(|total| total.is_normal())?;
    Some(weights.into_iter().map(|weight| weight / total).collect())
}

/// The outcome of a move without its noise: the one that repeats the command, or else the likeliest.
fn intended(outcomes: &[Transition]) -> Option<&Transition> {
    let is_as_told =
        |outcome: &&Transition| matches!(&outcome.action.args[..], [told, done] if told == done);
    outcomes.iter().find(is_as_told).or(outcomes.iter().max_by_key(|outcome| &outcome.likelihood))
}

/// What a question asks of K, if that is all it does and it is about the present alone.
pub fn plain_question(question: &Question) -> Option<(&EpistemicKind, &Expr)> {
    let ExprKind::Modal(EpistemicExpr { question, given: None, closed_form: None, .. }) =
        &*question.expr.kind
    else {
        return None;
    };
    let (EpistemicKind::Claim(_, subject) | EpistemicKind::Values(subject)) = question else {
        return None;
    };
    (!subject.reads.past && !subject.reads.belief).then_some((question, subject))
}

/// The answers that those mistakes would give at a step, each with what to say of it.
pub fn usual_mistakes(
    question: &Question,
    timeline: &Timeline,
    step: usize,
) -> Result<Vec<(Answer, &'static str)>> {
    let Some((asked, subject)) = plain_question(question) else { return Ok(vec![]) };
    let (engine, belief) = (&timeline.engine, timeline.snapshot(step)?.belief);
    let believed = |index: &usize| belief.worlds.weight(*index).is_positive();
    let truth = |holds| vec![(Answer::Value(Value::Bool(holds)), DROPPED)];
    Ok(match asked {
        EpistemicKind::Claim(EpistemicOperator::Bel, _) => {
            mistakes_in_bel(engine, subject, &all_traces(timeline, step)?)?
        }
        EpistemicKind::Claim(attitude, _) => {
            let holding =
                engine.states_where(subject, &belief)?.into_iter().filter(believed).count();
            let all = belief.worlds.indices().filter(believed).count();
            truth(if *attitude == EpistemicOperator::Know { holding == all } else { holding > 0 })
        }
        _ => {
            let ExprKind::Fluent(term) = &*subject.kind else { return Ok(vec![]) };
            if !term.args.iter().all(Expr::is_constant) {
                return Ok(vec![]);
            }
            let slot = engine.constant_slot(term)?;
            let values = belief
                .worlds
                .indices()
                .filter(believed)
                .map(|index| engine.model().value(&belief.worlds, index, slot));
            vec![(Answer::Values(values.sorted().dedup().collect()), DROPPED)]
        }
    })
}

fn mistakes_in_bel(
    engine: &Engine,
    claim: &Expr,
    traces: &[UpdateTrace],
) -> Result<Vec<(Answer, &'static str)>> {
    let Some(UpdateTrace { after, .. }) = traces.last() else { return Ok(vec![]) };
    let (states, axis) = (engine.states_where(claim, after)?, Axis::choose(engine, None)?);
    let bel =
        shown_share(&after.worlds, &states.iter().map(|index| after.worlds.weight(*index)).sum());
    let weight = traces.iter().try_fold(bel, |weight, trace| Some(&weight * trace.total.as_ref()?));
    let slipped = |slip| {
        let shares = mistaken(slip, traces, engine.model(), axis)?;
        Some(Number::Approximate(states.iter().map(|index| shares[*index]).sum::<f64>().into()))
    };
    let all = [
        (weight, NOT_NORMALISED),
        (slipped(CommonMistake::IgnoredPrior), IGNORED_PRIOR),
        (slipped(CommonMistake::ForgotNoise), FORGOT_NOISE),
    ];
    Ok(all
        .into_iter()
        .filter_map(|(number, words)| Some((Answer::Value(Value::Number(number?)), words)))
        .collect())
}
