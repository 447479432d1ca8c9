//! Labels for the questions in Ask.

use super::ask::{QUESTIONS, question_texts};
use crate::course::ask::{claim_question, stored_label, understand};
use crate::engine::Engine;
use crate::files::Work;
use crate::run::ScenarioRun;
use crate::run::bins::{equation, fact};
use crate::run::words::one_line;
use crate::syntax::ComparisonOperator;
use crate::theory::{EpistemicExpr, EpistemicExprKind, Expr, ExprKind, Value};
use borsh::{BorshDeserialize, BorshSerialize};

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct AskQuestionLabel {
    /// What to show in place of the question's text.
    pub label: Option<String>,
    /// How the question was understood, if that is not as it was typed.
    pub reading: Option<String>,
}

/// A label for each question: the one that it was offered under, the script's own, or else one in
/// the scenario's words.
pub fn question_labels(run: &ScenarioRun, work: &Work) -> Vec<AskQuestionLabel> {
    let script = &run.script;
    let engine = &run.timeline.engine;
    let caption = |text: &String| {
        let scripted =
            || script.labelled_questions().find(|(_, formula)| *formula == one_line(text));
        let given = stored_label(text).or_else(|| scripted().map(|(label, _)| label));
        match (given, understand(script, engine.model(), text)) {
            (Some(label), _) => AskQuestionLabel { label: Some(label.into()), reading: None },
            (_, Ok((question, None))) => {
                AskQuestionLabel { label: in_plain_words(engine, &question.expr), reading: None }
            }
            (_, Ok((_, reading))) => AskQuestionLabel { label: None, reading },
            (_, Err(_)) => AskQuestionLabel::default(),
        }
    };
    question_texts(run, work).iter().take(QUESTIONS).map(caption).collect()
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
        .then(|| claim_question(*operator, &words, engine.model().theory.words.agent()))
}
