//! The work as a scenario file.

use crate::course::understand;
use crate::files::Work;
use crate::run::Run;

fn commented(text: &str) -> String {
    text.split('\n').map(|line| format!("# {line}\n")).collect()
}

/// The text, with the student's own steps and questions. What they replace stays as comments.
pub fn scenario(run: &Run, work: &Work) -> String {
    let (script, mut text) = (&run.script, run.script.source.clone());
    if let Some(branch) = &work.branch {
        let unused = text.split_off(text.len() - script.text_after(branch.fork).len());
        text.push('\n');
        for (own, taken) in branch.steps.iter().zip(&run.timeline.steps[branch.fork + 1..]) {
            text += &match taken.failure {
                Some(_) => commented(&format!("cannot be taken: {own}")),
                None => format!("{own}\n"),
            };
        }
        if !unused.is_empty() {
            text += "\n# The rest of the script, which these steps replace:\n";
            text += &commented(unused.trim_end());
        }
    }
    let in_text = script.asked(work.branch.as_ref().map_or(script.last(), |branch| branch.fork));
    for question in work.questions.iter().flatten().filter(|question| !in_text.contains(question)) {
        text += &match understand(script, run.timeline.engine.model(), question) {
            Ok((_, reading)) => format!("\nask {}\n", reading.as_ref().unwrap_or(question)),
            Err(_) => format!("\n{}", commented(question)),
        };
    }
    text
}
