//! Keeps a lesson's words, steps and quizzes when the form replaces its model.
//!
//! The new text is what the form writes, followed by the *carried* part: all of the old text that
//! is not its model. Later changes in the form rewrite only the first part.

use crate::syntax::{
    Declaration, DeclaredNames, ScriptCommand, Span, SpannedCommand, declared_names, parse,
};
use crate::theory::{CheckedScenario, ExprKind, Theory};
use itertools::Itertools;

/// The most statements that are commented out because they do not fit the new model.
const MAX_COMMENTED_OUT: usize = 50;

/// The form's noisy actions.
const NOISY_ACTIONS: [ActionAndNoiseDef; 2] = [
    ActionAndNoiseDef { name: "advance", noise_def: "move_noise" },
    ActionAndNoiseDef { name: "sense_position", noise_def: "sensor_noise" },
];

/// The names of one of the form's noisy actions and of the `def` that holds its noise.
struct ActionAndNoiseDef {
    name: &'static str,
    /// The `def` in which the form writes the action's noise.
    noise_def: &'static str,
}

/// The part of `source` to keep beside the model that the form has `written`. Its `expect`s are
/// left out, since they were about the old numbers.
pub fn carried_part(source: &str, written: &str) -> String {
    let Ok(file) = parse(source, 0, &DeclaredNames::default()) else { return String::new() };
    let Ok(scenario) = CheckedScenario::compile(source) else { return String::new() };

    // A note that quotes the old noise is to quote the new one.
    let noises = noise_names(&scenario.theory);
    let aliases = noises.iter().filter(|(old, new)| old != new);
    let mut lines: Vec<String> =
        aliases.map(|(old, new)| format!("def {old}(error) = {new}(error)")).collect();

    let taken = names_in(written);
    let is_taken =
        |name: &String| taken.contains(name) || noises.iter().any(|(old, _)| old == name);
    for (declaration, span) in
        file.declarations.iter().zip(&file.spans).unique_by(|(_, span)| span.start)
    {
        let is_replaced = matches!(
            declaration,
            Declaration::Title(_)
                | Declaration::View(_)
                | Declaration::Initially(_)
                | Declaration::Prior(_)
                | Declaration::Actual(_)
        );
        if !is_replaced && !names_in(span.text(source)).iter().any(is_taken) {
            lines.push(span.text(source).into());
        }
    }

    for SpannedCommand { command, span } in &file.script {
        match command {
            ScriptCommand::Expect(_) => {}
            ScriptCommand::Do { .. } => lines.push(format!("\n{}", span.text(source))),
            _ => lines.push(span.text(source).into()),
        }
    }
    lines.iter().map(|line| format!("\n{line}")).join("") + "\n"
}

/// Joins the form's text and the carried part. A carried statement that does not fit the new model
/// becomes a comment.
pub fn with_carried_part(written: &str, carried: &str) -> String {
    let mut text = format!("{written}{carried}");
    for _ in 0..MAX_COMMENTED_OUT {
        let Err(error) = CheckedScenario::compile(&text) else { break };
        let is_carried = |span: &Span| span.range().start >= written.len();
        let Some(span) = statement_at(&text, error.span).filter(is_carried) else { break };
        let comment = span.text(&text).lines().map(|line| format!("# {line}\n")).join("");
        text.replace_range(span.range(), &format!("# This no longer fits the model:\n{comment}"));
    }
    text
}

fn names_in(text: &str) -> Vec<String> {
    declared_names(text).into_iter().map(|(name, _)| name).collect()
}

/// For each noisy action whose likelihood in `theory` is one call of a `def`, the name of that
/// `def` and the name of the form's.
fn noise_names(theory: &Theory) -> Vec<(String, &'static str)> {
    let names = |ActionAndNoiseDef { name, noise_def }: ActionAndNoiseDef| {
        let action = theory.actions.iter().find(|action| action.name == name)?;
        match &*action.likelihood.as_ref()?.kind {
            ExprKind::Call(call) if call.args.len() == 1 => {
                Some((call.def.name.clone(), noise_def))
            }
            _ => None,
        }
    };
    NOISY_ACTIONS.into_iter().filter_map(names).unique_by(|(old, _)| old.clone()).collect()
}

/// The declaration or command that a place in the text belongs to.
fn statement_at(text: &str, place: Span) -> Option<Span> {
    let file = parse(text, 0, &DeclaredNames::default()).ok()?;
    let mut spans =
        file.spans.into_iter().chain(file.script.into_iter().map(|command| command.span));
    spans.find(|span| span.range().contains(&place.range().start))
}
