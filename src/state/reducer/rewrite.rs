//! Edits to the scenario's text. What the author writes is the script, so steps and questions that
//! were added on the page give way to it.

use super::reaction::{NOTHING, ReducerResult, show, text_request};
use crate::files::{Work, fingerprint};
use crate::run::CompiledScript;
use crate::state::drafts::UnsubmittedInputId;
use crate::state::page::PageState;
use std::collections::BTreeSet;

pub fn rewrite(state: &mut PageState, text: String) -> ReducerResult {
    state.editing.carried = None;
    state.editing.flaw = None;
    state.editing.untuned = None;
    let mut request = text_request(state, text);
    let work = &mut request.work;

    let has_answers = work.questions.is_some() || !work.responses.is_empty();
    if (work.branch.is_some() || has_answers || !state.editing.replaced.is_empty())
        && let Ok(old) = CompiledScript::compile(&state.work.source)
        && let Ok(new) = CompiledScript::compile(&work.source)
    {
        follow(work, &old, &new);
        if is_another_scenario(&old, &new) {
            state.editing.replaced.extend(has_answers.then(|| state.work.clone()));
            state.drafts.forget(|field| matches!(field, UnsubmittedInputId::Quiz(_)));
            work.questions = None;
            work.responses = vec![];
        }
        if let Some(place) =
            state.editing.replaced.iter().rposition(|earlier| earlier.source == work.source)
        {
            let returned = state.editing.replaced.remove(place);
            work.questions = returned.questions;
            work.responses = returned.responses;
        }
    }
    show(request)
}

/// Whether one edit has replaced the scenario, as a paste does, rather than changed it: it has
/// changed both the title and the logic, or has left no fluent or action with its name.
fn is_another_scenario(old: &CompiledScript, new: &CompiledScript) -> bool {
    let names = |CompiledScript { theory, .. }: &CompiledScript| -> BTreeSet<String> {
        let fluents = theory.fluents.iter().map(|fluent| fluent.name.as_str());
        let actions = theory.actions.iter().map(|action| action.name.as_str());
        fluents.chain(theory.gaussian_names()).chain(actions).map(String::from).collect()
    };
    let has_lost_its_names = !names(old).is_empty() && names(old).is_disjoint(&names(new));
    has_lost_its_names
        || (old.theory.title != new.theory.title
            && fingerprint(&old.source) != fingerprint(&new.source))
}

/// Updates the branch and the questions of `work` for an edit from `old` to `new`. The branch is
/// dropped if the edit wrote other steps after its fork.
fn follow(work: &mut Work, old: &CompiledScript, new: &CompiledScript) {
    work.branch.take_if(|branch| {
        let written = new.text_after(branch.fork).trim_end();
        !written.is_empty() && written != old.text_after(branch.fork).trim_end()
    });
    if let Some(questions) = &mut work.questions {
        let old = old.asked(usize::MAX);
        let new = new.asked(usize::MAX);
        questions.retain(|question| new.contains(question) || !old.contains(question));
        for question in new {
            if !old.contains(&question) && !questions.contains(&question) {
                questions.push(question);
            }
        }
    }
}

/// Writes the steps that gave way into the text, at the place where they were taken.
pub fn keep_steps(state: &mut PageState) -> ReducerResult {
    let Ok(script) = CompiledScript::compile(state.text()) else {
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
