//! The first page of Set as homework, on which an instructor puts an assignment together.

use crate::course::{CoursePart, Lesson};
use crate::files::{Assignment, MAX_TRIES, Part};
use crate::state::{AssignmentAction, FilePurpose, PageState};
use crate::ui::dispatch::{Dispatch, use_dispatch};
use crate::ui::homework::{counted, summary};
use crate::ui::widgets::{Button, FilePicker, Select, SelectOption, Switch, TextField};
use itertools::Itertools;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

/// The points that are offered for a question. The assignment's file can give others.
const POINTS: [u32; 13] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 20];

#[derive(Clone, PartialEq, Properties)]
pub struct SetHomeworkProps {
    draft: Assignment,
    open_title: String,
    saved_titles: Vec<String>,
}

impl SetHomeworkProps {
    pub fn new(state: &PageState) -> SetHomeworkProps {
        SetHomeworkProps {
            draft: state.settings.assignment_draft.clone(),
            open_title: state.view_model.title.clone(),
            saved_titles: state
                .settings
                .saved_assignments
                .iter()
                .map(|saved| saved.title.clone())
                .collect(),
        }
    }
}

#[component]
pub fn SetHomework(
    SetHomeworkProps { draft, open_title, saved_titles }: &SetHomeworkProps,
) -> Html {
    let dispatch = use_dispatch();
    html! {
        <div class="set-homework">
            <label class="grow">
                { "Title" }
                <TextField class="grow" placeholder="Week 6: noisy sensors" value={draft.title.clone()} on_input={dispatch.with(AssignmentAction::Title)} />
            </label>

            <h3>{ "Parts" }</h3>
            if draft.parts.is_empty() {
                <p class="hint">{ "Add lessons, practice sets or scenarios of your own. A practice set gives each student their own numbers." }</p>
            } else {
                <ol class="parts">
                    for (index, part) in draft.parts.iter().enumerate() {
                        <li key={part.key.clone()}>{ part_row(draft, index, &dispatch) }</li>
                    }
                </ol>
            }
            <div class="row">
                { lesson_menu(draft, &dispatch) }
                <Button text="Add the open scenario" hint={open_title.clone()} action={AssignmentAction::AddOpenScenario} />
                <FilePicker text="Add a .bhl file" file_use={FilePurpose::Any} />
            </div>

            <h3>{ "Marks" }</h3>
            { rules(draft, &dispatch) }

            <div class="bar finish">
                <span class="hint">{ summary(draft) }</span>
                <Button class="primary" text="Next: give it out" action={AssignmentAction::Finish} />
            </div>
            if draft.parts.is_empty() {
                <h3>{ "Or change an earlier assignment" }</h3>
                <div class="row">
                    for title in saved_titles {
                        <Button class="link" text={title.clone()} action={AssignmentAction::Reopen(title.clone())} />
                    }
                    <FilePicker text="Open its file" file_use={FilePurpose::Any} />
                </div>
            }
        </div>
    }
}

fn part_row(draft: &Assignment, index: usize, dispatch: &Dispatch) -> Html {
    let part = &draft.parts[index];
    let name = part.name();
    let is_first = index == 0;
    // The first part has none before it. Its button sends an index that the reducer ignores.
    let before = index.checked_sub(1).unwrap_or(draft.parts.len());
    html! {
        <>
            <div class="bar">
                <strong>{ format!("{}. {name}", index + 1) }</strong>
                <div class="row">
                    <Button class="quiet" text="↑" label={format!("Move {name} up")} action={AssignmentAction::SwapParts(before)} is_disabled={is_first} />
                    <Button
                        class="quiet"
                        text="↓"
                        label={format!("Move {name} down")}
                        action={AssignmentAction::SwapParts(index)}
                        is_disabled={index + 1 == draft.parts.len()}
                    />
                    <Button class="quiet" text="✕" label={format!("Remove {name}")} action={AssignmentAction::RemovePart(index)} />
                </div>
            </div>
            if draft.has_marks && !part.questions.is_empty() {
                { points_of(part, index, dispatch) }
            } else {
                <p class="hint">{ counted(part.questions.len(), "question") }</p>
            }
        </>
    }
}

/// Renders a part's questions with their points, folded away under a summary.
fn points_of(part: &Part, index: usize, dispatch: &Dispatch) -> Html {
    let numbers = if part.has_random_numbers {
        ", with each student's own numbers"
    } else {
        ", the same for everyone"
    };
    let select = |question: usize, points: u32| {
        let offered = POINTS.into_iter().chain([points]).sorted().dedup();
        let choices: Vec<SelectOption> =
            offered.map(|points| SelectOption::new(points, counted(points, "point"))).collect();
        let on_change = dispatch.with_number(move |points| AssignmentAction::Points {
            part: index,
            question,
            points: points as u32,
        });
        html! { <Select {choices} chosen={points.to_string()} {on_change} /> }
    };
    html! {
        <details>
            <summary>{ format!("{}, {}{numbers}", counted(part.questions.len(), "question"), counted(part.points(), "point")) }</summary>
            for (number, question) in part.questions.iter().enumerate() {
                <label><span>{ &question.prompt }</span>{ select(number, question.points) }</label>
            }
        </details>
    }
}

/// Renders the menu that adds a built-in lesson. It goes back to its heading after each choice.
fn lesson_menu(draft: &Assignment, dispatch: &Dispatch) -> Html {
    let onchange = dispatch.with(|event: Event| {
        let menu = event.target_unchecked_into::<HtmlSelectElement>();
        let name = menu.value();
        menu.set_value("");
        AssignmentAction::AddLesson(name)
    });
    let is_added = |lesson: &Lesson| draft.parts.iter().any(|part| part.key == lesson.name);
    html! {
        <select aria-label="Add a lesson" {onchange}>
            <option value="" selected=true>{ "Add a lesson…" }</option>
            for group in CoursePart::all() {
                <optgroup label={group.title}>
                    for lesson in group.lessons.iter().chain(group.practice) {
                        <option value={lesson.name} selected=false disabled={is_added(lesson)}>{ lesson.title }</option>
                    }
                </optgroup>
            }
        </select>
    }
}

fn rules(draft: &Assignment, dispatch: &Dispatch) -> Html {
    const WITH_MARKS: &str = "A question with options allows at most half as many tries as it has options. \
        Until a student has finished a part's questions, its Lab and its explanations stay shut.";
    const NO_MARKS: &str =
        "This makes a course of your own. It asks for no name, and locks nothing.";

    let limits = (1..=MAX_TRIES).map(|tries| SelectOption::new(tries, tries.to_string()));
    let choices: Vec<SelectOption> = limits.chain([SelectOption::new("", "no limit")]).collect();
    let chosen = draft.tries.map(|tries| tries.to_string()).unwrap_or_default();
    let on_change = dispatch.with(|tries: String| AssignmentAction::Tries(tries.parse().ok()));
    html! {
        <>
            <div class="row">
                <Switch text="Give marks" is_on={draft.has_marks} action={AssignmentAction::HasMarks(!draft.has_marks)} />
                if draft.has_marks {
                    <label>{ "Tries at each question" }<Select {choices} {chosen} {on_change} /></label>
                }
            </div>
            <p class="hint">{ if draft.has_marks { WITH_MARKS } else { NO_MARKS } }</p>
        </>
    }
}
