//! Prints a scenario's theory for a student to read, without giving away answers.

use crate::run::{ScenarioRun, words};
use crate::syntax::{Declaration, DeclaredNames, Lexeme, Result, parse, tokens};
use itertools::Itertools;

/// The declarations that define the theory, with each random constant replaced by the value that
/// the seed drew. The actual situation is left out, and so are comments, which may hold answers.
pub fn model_text(run: &ScenarioRun) -> Result<String> {
    let script = &run.script;
    let timeline = &run.timeline;
    let file = parse(&script.source, 0, &DeclaredNames::default())?;

    let mut declarations = Vec::new();
    for (declaration, span) in file.declarations.iter().zip(&file.spans) {
        match declaration {
            Declaration::Title(_)
            | Declaration::Lesson(_)
            | Declaration::View(_)
            | Declaration::Words(_)
            | Declaration::Actual(_) => {}
            Declaration::Const { definition, random: true, .. } => {
                let name = &definition.name.text;
                let question = script.question(name)?;
                let value = timeline.engine.answer(&question, &timeline.snapshot(0)?)?;
                let value = words::answer(&value, question.presentation, &script.theory);
                declarations.push(format!("const {name} = {value}"));
            }
            _ => declarations.push(without_comments(span.text(&script.source))),
        }
    }
    Ok(declarations.iter().dedup().join("\n"))
}

fn without_comments(source: &str) -> String {
    let mut text = source.to_owned();
    for comment in tokens(source, 0).iter().rev().filter(|token| token.lexeme == Lexeme::Comment) {
        text.replace_range(comment.span.range(), "");
    }
    text.lines().map(str::trim_end).filter(|line| !line.is_empty()).join("\n")
}
