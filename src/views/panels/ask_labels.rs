//! Labels for the questions in Ask, and suggested questions that suit the scenario.

use super::ask::Asked;
use crate::course::understand;
use crate::engine::Engine;
use crate::run::ScenarioRun;
use crate::run::bins::{equation, fact};
use crate::run::words::one_line;
use crate::syntax::ComparisonOperator;
use crate::theory::{
    EpistemicExpr, EpistemicExprKind, EpistemicOperator, Expr, ExprKind, StatementKind, Value,
};
use crate::views::shared::BeliefChart;
use borsh::{BorshDeserialize, BorshSerialize};

/// Questions are offered about this many facts.
const MOST_FACTS: usize = 3;

/// A question that the Ask panel offers as a button.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct SuggestedQuestion {
    pub label: String,
    /// The text that the button asks.
    pub question: String,
}

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct AskQuestionLabel {
    /// What to show in place of the question's text.
    pub label: Option<String>,
    /// How the question was understood, if that is not as it was typed.
    pub reading: Option<String>,
}

/// A label for each question: the script's own, or else one in the scenario's words.
pub fn question_labels(run: &ScenarioRun, asked: &[Asked]) -> Vec<AskQuestionLabel> {
    let script = &run.script;
    let engine = &run.timeline.engine;
    let caption = |Asked { question: text, .. }: &Asked| {
        let given = script.until(usize::MAX).find_map(|(_, statement)| match &statement.kind {
            StatementKind::Ask { label, question }
                if one_line(question.span.text(&script.source)) == *text =>
            {
                label.clone()
            }
            _ => None,
        });
        match (given, understand(script, engine.model(), text)) {
            (Some(label), _) => AskQuestionLabel { label: Some(label), reading: None },
            (_, Ok((question, None))) => {
                AskQuestionLabel { label: in_plain_words(engine, &question.expr), reading: None }
            }
            (_, Ok((_, reading))) => AskQuestionLabel { label: None, reading },
            (_, Err(_)) => AskQuestionLabel::default(),
        }
    };
    asked.iter().map(caption).collect()
}

/// Labels a question that is Bel, Know or Possible of one fact that the scenario has words for.
fn in_plain_words(engine: &Engine, question: &Expr) -> Option<String> {
    let ExprKind::Epistemic(EpistemicExpr {
        question: EpistemicExprKind::Claim(operator, claim),
        given: None,
        ..
    }) = &*question.kind
    else {
        return None;
    };

    let (subject, value) = match &*claim.kind {
        ExprKind::Not(subject) => (subject, Value::Bool(false)),
        ExprKind::Compare { comparison: ComparisonOperator::Equal, left, right }
            if right.is_constant() =>
        {
            (left, engine.constant(right).ok()?)
        }
        _ => (claim, Value::Bool(true)),
    };
    let ExprKind::Fluent(term) = &*subject.kind else { return None };
    let slot =
        term.args.iter().all(Expr::is_constant).then(|| engine.constant_slot(term).ok())??;

    let words = fact(engine.model(), slot, &value);
    (!words.is_empty() && words != equation(engine.model(), slot, &value))
        .then(|| operator_label(*operator, &words))
}

fn operator_label(operator: EpistemicOperator, fact: &str) -> String {
    match operator {
        EpistemicOperator::Bel => format!("Bel({fact})"),
        EpistemicOperator::Know => format!("Know({fact})"),
        EpistemicOperator::Possible => format!("Possible({fact})"),
    }
}

/// The questions to offer in Ask.
pub fn suggestions(run: &ScenarioRun, chart: &BeliefChart) -> Vec<SuggestedQuestion> {
    let model = run.timeline.engine.model();
    let mut plain = Vec::new();
    if let Some((axis, cell)) = chart.axis.as_ref().zip(chart.likeliest()) {
        let cell = &cell.ends.0;
        plain.extend([format!("bel({axis} = {cell})"), format!("know({axis} = {cell})")]);
        plain.extend([
            format!("bel({axis} >= {cell})"),
            format!("values({axis})"),
            format!("mean({axis})"),
        ]);
    }
    for name in model.theory.gaussian_names().into_iter().take(2) {
        plain.extend([
            format!("mean({name})"),
            format!("variance({name})"),
            format!("bel({name} > 0)"),
        ]);
    }
    plain.extend((!model.slots.is_empty()).then(|| "situations".into()));

    let facts = (0..model.slots.len()).filter_map(|slot| {
        let values = model.theory.fluents[model.slots.fluent(slot)].sort.values();
        let words_and_claim = |value: &Value| {
            Some((fact(model, slot, value), equation(model, slot, value)))
                .filter(|(words, _)| !words.is_empty())
        };
        values.iter().find_map(words_and_claim)
    });
    let about_facts = facts.take(MOST_FACTS).flat_map(|(words, claim)| {
        [(EpistemicOperator::Bel, "bel"), (EpistemicOperator::Know, "know")].map(
            |(operator, name)| SuggestedQuestion {
                label: operator_label(operator, &words),
                question: format!("{name}({claim})"),
            },
        )
    });
    about_facts
        .chain(
            plain
                .into_iter()
                .map(|question| SuggestedQuestion { label: question.clone(), question }),
        )
        .collect()
}
