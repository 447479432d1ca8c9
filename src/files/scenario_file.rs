//! Writes a student's work as a scenario file.

use crate::course::ask::understand;
use crate::files::Work;
use crate::run::ScenarioRun;

fn commented(text: &str) -> String {
    text.split('\n').map(|line| format!("# {line}\n")).collect()
}

/// The scenario's text with the student's own steps and questions added. The part of the script
/// that those steps replace stays as comments, as does a step or a question that fails.
pub fn scenario(run: &ScenarioRun, work: &Work) -> String {
    let script = &run.script;
    let mut text = script.source.clone();

    if let Some(branch) = &work.branch {
        let unused = text.split_off(text.len() - script.text_after(branch.fork).len());
        text.push('\n');
        for (step_text, taken) in branch.steps.iter().zip(&run.timeline.steps[branch.fork + 1..]) {
            text += &match taken.failure {
                Some(_) => commented(&format!("cannot be taken: {step_text}")),
                None => format!("{step_text}\n"),
            };
        }
        if !unused.is_empty() {
            text += "\n# The rest of the script, which these steps replace:\n";
            text += &commented(unused.trim_end());
        }
    }

    let already_asked =
        script.asked(work.branch.as_ref().map_or(script.last(), |branch| branch.fork));
    for question in
        work.questions.iter().flatten().filter(|question| !already_asked.contains(question))
    {
        text += &match understand(script, run.timeline.engine.model(), question) {
            Ok((_, reading)) => format!("\nask {}\n", reading.as_ref().unwrap_or(question)),
            Err(_) => format!("\n{}", commented(question)),
        };
    }
    text
}
