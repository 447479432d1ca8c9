//! The Ask panel: questions that stay, and are answered again at each step.

use crate::course::ask::understand;
use crate::engine::{Answer, Model, WeightedStates};
use crate::files::Work;
use crate::number::Number;
use crate::run::bins::fact;
use crate::run::{ReplayTimelineCache, ScenarioRun, caught, words};
use crate::syntax::{Diagnostic, Kind, Result};
use crate::theory::{AnswerFormat, AstNodeRef, ExprKind, Theory, TopLevelQuestion, Value};
use borsh::{BorshDeserialize, BorshSerialize};

/// The most questions in Ask.
pub const QUESTIONS: usize = 30;

/// A question with its answer in words.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Asked {
    pub question: String,
    pub answer: String,
    /// For a claim, whether it holds.
    pub truth: Option<bool>,
    pub failed: bool,
}

impl Asked {
    pub(crate) fn new(
        text: &str,
        presentation: AnswerFormat,
        result: &Result<Answer>,
        theory: &Theory,
        decimals: bool,
    ) -> Asked {
        let (answer, truth) = match result {
            Err(error) => return Asked::failure(text, error),
            Ok(Answer::Value(Value::Bool(truth))) => {
                (if *truth { "yes" } else { "no" }.into(), Some(*truth))
            }
            Ok(Answer::Undetermined) => {
                ("undetermined: the actual situation is not settled".into(), None)
            }
            Ok(Answer::Value(Value::Number(value)))
                if !value.is_integer() && presentation != AnswerFormat::Decimal =>
            {
                (fraction_and_decimal(value, decimals), None)
            }
            Ok(other) => (words::answer(other, presentation, theory), None),
        };
        Asked { question: words::one_line(text), answer, truth, failed: false }
    }

    fn failure(text: &str, error: &Diagnostic) -> Asked {
        let answer = match error.kind {
            Kind::NoBelief => "undefined: every weight is 0".into(),
            _ => error.sentences(),
        };
        Asked { question: words::one_line(text), answer, truth: None, failed: true }
    }
}

/// Writes a number as `3/7 ≈ 0.429`, or as the decimal alone.
fn fraction_and_decimal(value: &Number, decimals: bool) -> String {
    let rounded = value.rounded();
    match value.fraction(2 * words::MAX_FRACTION_CHARS).filter(|_| !decimals) {
        Some(fraction) if rounded.starts_with(['≈', '>']) => {
            format!("{fraction} {}", rounded.replace('≈', "≈ "))
        }
        Some(fraction) => format!("{fraction} = {rounded}"),
        None => rounded,
    }
}

/// The student's questions as they are stored, or else those that the script has asked so far.
pub fn question_texts(run: &ScenarioRun, work: &Work) -> Vec<String> {
    let reached = work.branch.as_ref().map_or(work.step, |branch| branch.fork.min(work.step));
    work.questions.clone().unwrap_or_else(|| run.script.asked(reached))
}

/// Answers each of the [`question_texts`].
pub fn ask(
    run: &ScenarioRun,
    replay: &mut ReplayTimelineCache,
    work: &Work,
    decimals: bool,
) -> Result<Vec<Asked>> {
    let texts = question_texts(run, work);
    let questions: Vec<Result<TopLevelQuestion>> = texts
        .iter()
        .take(QUESTIONS)
        .map(|text| Ok(understand(&run.script, run.timeline.engine.model(), text)?.0))
        .collect();

    let expressions: Vec<AstNodeRef> =
        questions.iter().flatten().map(|question| AstNodeRef::Expr(&question.expr)).collect();
    // One replay serves them all, unless it passes a limit. Then each gets a replay of its own.
    let is_shared = caught(replay.timeline_for(run, &expressions, false, work.step))?.is_ok();

    let mut answers = Vec::new();
    for (text, question) in texts.iter().zip(questions) {
        if !is_shared {
            *replay = ReplayTimelineCache::default();
        }
        let asked =
            question.and_then(|question| answer(run, replay, text, &question, work.step, decimals));
        answers.push(caught(asked)?.unwrap_or_else(|error| Asked::failure(text, &error)));
    }
    Ok(answers)
}

/// Answers one question at `step`. For a `know` that fails or a `possible` that holds, the answer
/// also describes a state of K that shows this.
fn answer(
    run: &ScenarioRun,
    replay: &mut ReplayTimelineCache,
    text: &str,
    question: &TopLevelQuestion,
    step: usize,
    decimals: bool,
) -> Result<Asked> {
    let timeline = replay.timeline_for(run, &[AstNodeRef::Expr(&question.expr)], false, step)?;
    let engine = &timeline.engine;
    let now = timeline.snapshot(step)?;
    let answer = Ok(engine.answer(question, &now)?);
    let mut asked = Asked::new(text, question.presentation, &answer, &run.script.theory, decimals);

    if let Some((worlds, index)) = engine.witness(question, &now.belief)? {
        let mut facts = facts_read(engine.model(), &worlds, index, question);
        facts.retain(|fact| !fact.is_empty());
        if !facts.is_empty() {
            asked.answer += &format!(": one situation in K has “{}”", facts.join(", "));
        }
    }
    Ok(asked)
}

/// The first few values that a question reads in one state, now and in its past.
fn facts_read(
    model: &Model,
    worlds: &WeightedStates,
    index: usize,
    question: &TopLevelQuestion,
) -> Vec<String> {
    let mut is_read = vec![false; model.theory.fluents.len()];
    let mut looks_back = false;
    for kind in
        model.theory.reachable([AstNodeRef::Expr(&question.expr)]).filter_map(AstNodeRef::as_expr)
    {
        match kind {
            ExprKind::Fluent(term) => is_read[term.fluent] = true,
            ExprKind::Prev(_) | ExprKind::At { .. } => looks_back = true,
            _ => {}
        }
    }

    let slots = (0..model.slots.len()).filter(|slot| is_read[model.slots.fluent(*slot)]);
    let slots: Vec<usize> = slots.take(6).collect();

    let fact = |slot, column| fact(model, slot, &model.value(worlds, index, column));
    let past = (worlds.layout.slots..).zip(&worlds.layout.past);
    let past = past.filter(|(_, held)| looks_back && slots.contains(&held.slot)).take(4);
    let past = past.map(|(column, held)| format!("at({}, {})", held.time, fact(held.slot, column)));
    slots.iter().map(|slot| fact(*slot, *slot)).chain(past).collect()
}
