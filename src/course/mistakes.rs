//! The mistakes that students often make in a belief update, and the answer that each leads to.

use crate::engine::{Answer, Engine, Model, Transition, UpdateTrace};
use crate::number::Number;
use crate::run::Timeline;
use crate::run::bins::{AxisFluent, shown_share};
use crate::syntax::Result;
use crate::theory::{
    EpistemicExpr, EpistemicExprKind, EpistemicOperator, Expr, ExprKind, TopLevelQuestion, Value,
};
use itertools::Itertools;

/// Mistakes are recognised in a step of at most this many actions.
const MAX_ACTIONS: usize = 50;

const DROPPED: &str = "You dropped what has Bel = 0 from K. K never looks at weights: a cell or a \
                       world leaves it only if the action could not have happened there.";
const NOT_NORMALISED: &str = "You did not normalise. The bars must add up to 1, so divide that \
                              by the total of all such products.";
const IGNORED_PRIOR: &str = "You ignored the prior. That follows the likelihood alone, but each ℓ \
                             multiplies the belief that was there before.";
const FORGOT_NOISE: &str = "You forgot the move's noise. Each bar does not move whole: it spreads \
                            over every outcome, in proportion to ℓ.";

/// A way to get the belief update wrong that can be simulated.
#[derive(Clone, Copy, PartialEq)]
pub enum BeliefUpdateMistake {
    /// Starting from equal weights rather than from the belief before the step.
    IgnoredPrior,
    /// Moving each state to the intended outcome alone.
    ForgotNoise,
}

/// A mistaken answer, and what to tell the student who gives it.
pub struct AnticipatedWrongAnswer {
    pub answer: Answer,
    pub feedback: &'static str,
}

/// Traces the update for each action of a step. A step with too many actions gives no traces.
pub fn all_traces(timeline: &Timeline, step: usize) -> Result<Vec<UpdateTrace>> {
    let is_short = timeline.steps[step].occurrences.len() <= MAX_ACTIONS;
    if is_short { timeline.traces(step, MAX_ACTIONS) } else { Ok(vec![]) }
}

/// Redoes the traced updates with `mistake` in them, and returns the resulting Bel of each state by
/// its index. Returns `None` if a trace lacks its transitions or no weight is left.
pub fn belief_with_mistake(
    mistake: BeliefUpdateMistake,
    traces: &[UpdateTrace],
    model: &Model,
    axis: AxisFluent,
) -> Option<Vec<f64>> {
    let start = &traces.first()?.before.worlds;
    let mut weights = vec![0.0; start.end()];
    for index in start.indices() {
        weights[index] = match mistake {
            BeliefUpdateMistake::IgnoredPrior => 1.0,
            BeliefUpdateMistake::ForgotNoise => shown_share(start, &start.weight(index)).to_f64(),
        };
    }

    for trace in traces {
        let is_noiseless =
            mistake == BeliefUpdateMistake::ForgotNoise && axis.is_move(model, &trace.class);
        let mut next = vec![0.0; trace.after.worlds.end()];
        for outcomes in trace.transitions.as_ref()?.chunk_by(|a, b| a.from == b.from) {
            if is_noiseless {
                let meant = intended_outcome(outcomes)?;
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

/// The outcome of a move without its noise: the one that repeats the command, or else the
/// likeliest.
fn intended_outcome(outcomes: &[Transition]) -> Option<&Transition> {
    let is_as_told =
        |outcome: &&Transition| matches!(&outcome.action.args[..], [told, done] if told == done);
    outcomes.iter().find(is_as_told).or(outcomes.iter().max_by_key(|outcome| &outcome.likelihood))
}

/// Splits a question such as `bel(φ)`, `know(φ)` or `values(f)` into its operator and its subject.
/// Returns `None` for any other question, and for one that has a condition or whose subject reads
/// the past or the belief.
pub fn plain_question(question: &TopLevelQuestion) -> Option<(&EpistemicExprKind, &Expr)> {
    let ExprKind::Epistemic(EpistemicExpr { question, given: None, closed_form: None, .. }) =
        &*question.expr.kind
    else {
        return None;
    };
    let (EpistemicExprKind::Claim(_, subject) | EpistemicExprKind::Values(subject)) = question
    else {
        return None;
    };
    (!subject.reads.past && !subject.reads.belief).then_some((question, subject))
}

/// The answers to `question` that the common mistakes would give at `step`, each with its feedback.
pub fn common_wrong_answers(
    question: &TopLevelQuestion,
    timeline: &Timeline,
    step: usize,
) -> Result<Vec<AnticipatedWrongAnswer>> {
    let Some((asked, subject)) = plain_question(question) else { return Ok(vec![]) };
    let engine = &timeline.engine;
    let belief = timeline.snapshot(step)?.belief;
    let believed = |index: &usize| belief.worlds.weight(*index).is_positive();
    let dropped = |answer| vec![AnticipatedWrongAnswer { answer, feedback: DROPPED }];

    Ok(match asked {
        EpistemicExprKind::Claim(EpistemicOperator::Bel, _) => {
            mistakes_in_bel(engine, subject, &all_traces(timeline, step)?)?
        }
        EpistemicExprKind::Claim(operator, _) => {
            let holding =
                engine.states_where(subject, &belief)?.into_iter().filter(believed).count();
            let all = belief.worlds.indices().filter(believed).count();
            let holds =
                if *operator == EpistemicOperator::Know { holding == all } else { holding > 0 };
            dropped(Answer::Value(Value::Bool(holds)))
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
            dropped(Answer::Values(values.sorted().dedup().collect()))
        }
    })
}

/// The values of `bel(claim)` that come of not normalising, of ignoring the prior and of forgetting
/// the noise.
fn mistakes_in_bel(
    engine: &Engine,
    claim: &Expr,
    traces: &[UpdateTrace],
) -> Result<Vec<AnticipatedWrongAnswer>> {
    let Some(UpdateTrace { after, .. }) = traces.last() else { return Ok(vec![]) };
    let states = engine.states_where(claim, after)?;
    let axis = AxisFluent::choose(engine, None)?;

    let bel =
        shown_share(&after.worlds, &states.iter().map(|index| after.worlds.weight(*index)).sum());
    let weight = traces.iter().try_fold(bel, |weight, trace| Some(&weight * trace.total.as_ref()?));
    let bel_with = |mistake| {
        let shares = belief_with_mistake(mistake, traces, engine.model(), axis)?;
        Some(Number::Approximate(states.iter().map(|index| shares[*index]).sum::<f64>().into()))
    };

    let all = [
        (weight, NOT_NORMALISED),
        (bel_with(BeliefUpdateMistake::IgnoredPrior), IGNORED_PRIOR),
        (bel_with(BeliefUpdateMistake::ForgotNoise), FORGOT_NOISE),
    ];
    let wrong_answer = |(number, feedback): (Option<Number>, &'static str)| {
        Some(AnticipatedWrongAnswer { answer: Answer::Value(Value::Number(number?)), feedback })
    };
    Ok(all.into_iter().filter_map(wrong_answer).collect())
}
