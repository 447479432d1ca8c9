//! A scenario's theory as a student may see it on paper.

use crate::run::{Run, words};
use crate::syntax::{Declaration, DeclaredNames, Lexeme, Result, parse, tokens};
use itertools::Itertools;

/// The declarations that define it, with the values that the seed drew. The actual situation is
/// left out, and so are comments, which may hold answers.
pub fn model_text(run: &Run) -> Result<String> {
    let (script, timeline) = (&run.script, &run.timeline);
    let (file, mut all) = (parse(&script.source, 0, &DeclaredNames::default())?, Vec::new());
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
                all.push(format!(
                    "const {name} = {}",
                    words::answer(&value, question.presentation, &script.theory)
                ));
            }
            _ => all.push(uncommented(span.text(&script.source))),
        }
    }
    Ok(all.iter().dedup().join("\n"))
}

fn uncommented(source: &str) -> String {
    let mut text = source.to_owned();
    for comment in tokens(source, 0).iter().rev().filter(|token| token.lexeme == Lexeme::Comment) {
        text.replace_range(comment.span.range(), "");
    }
    text.lines().map(str::trim_end).filter(|line| !line.is_empty()).join("\n")
}
