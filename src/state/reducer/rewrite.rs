//! Edits to the scenario's text. What the author writes is the script, so steps and questions that
//! were added on the page give way to it.

use super::reaction::{NOTHING, Reduced, show, text_request};
use crate::files::Work;
use crate::run::Script;
use crate::state::page::PageState;

pub fn rewrite(state: &mut PageState, text: String) -> Reduced {
    (state.editing.is_generated, state.editing.flaw, state.editing.untuned) = (false, None, None);
    let mut request = text_request(state, text);
    let work = &mut request.work;
    if (work.branch.is_some() || work.questions.is_some())
        && let Ok(old) = Script::compile(&state.work.source)
        && let Ok(new) = Script::compile(&work.source)
    {
        follow(work, &old, &new);
    }
    show(request)
}

fn follow(work: &mut Work, old: &Script, new: &Script) {
    work.branch.take_if(|branch| {
        let written = new.text_after(branch.fork).trim_end();
        !written.is_empty() && written != old.text_after(branch.fork).trim_end()
    });
    if let Some(questions) = &mut work.questions {
        let (old, new) = (old.asked(usize::MAX), new.asked(usize::MAX));
        questions.retain(|question| new.contains(question) || !old.contains(question));
        for question in new {
            if !old.contains(&question) && !questions.contains(&question) {
                questions.push(question);
            }
        }
    }
}

/// Writes the steps that gave way into the text, at the place where they were taken.
pub fn keep_steps(state: &mut PageState) -> Reduced {
    let Ok(script) = Script::compile(state.text()) else {
        return Err("The edited text does not run yet. Mend it first.".into());
    };
    let Some(branch) = state.editing.displaced.take() else { return NOTHING };
    let after = script.text_after(branch.fork);
    let before = script.source[..script.source.len() - after.len()].trim_end();
    let text = format!("{before}\n{}\n{after}", branch.steps.join("\n"));
    let mut request = text_request(state, text);
    request.work.branch = None;
    request.work.step += branch.steps.len();
    show(request)
}
