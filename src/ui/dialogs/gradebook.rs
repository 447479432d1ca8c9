//! The results of marking: the files to save, what needs a look, and how the class did.

use crate::files::{FileNote, FilledClassList, Gradebook};
use crate::state::DownloadKind;
use crate::ui::widgets::{Button, TableView};
use crate::views::shared::Table;
use yew::prelude::*;

pub fn gradebook(book: &Gradebook, filled: Option<&FilledClassList>) -> Html {
    let has_marks = !book.students.is_empty();
    let mut doubts = book.doubts();
    doubts.extend(filled.iter().flat_map(|filled| filled.doubts.clone()));
    html! {
        <div class="gradebook">
            <p><strong>{ book.headline() }</strong>{ filled.map(|filled| format!(" {}", filled.headline)) }</p>
            if has_marks {
                <div class="row">
                    if filled.is_some() {
                        <Button class="primary" text="Save the class list, to import" action={DownloadKind::ClassList} />
                    }
                    <Button class={classes!(filled.is_none().then_some("primary"))} text="Save the gradebook, CSV" action={DownloadKind::Gradebook} />
                </div>
            }
            { file_notes("Not marked", &book.left_out) }
            if let Some(filled) = filled {
                { file_notes("Marked, but not matched to a student", &filled.unmatched) }
                { list("Students with no grade", filled.missing.iter().map(|student| html! { { student } }).collect()) }
            }
            { file_notes("Marked, but have a look", &doubts) }
            { file_notes("Replaced by a later hand-in", &book.replaced) }
            if has_marks {
                { by_question(book) }
                <TableView label="By student" table={by_student(book)} />
            }
        </div>
    }
}

fn by_question(book: &Gradebook) -> Html {
    html! {
        <section class="by-question" aria-label="By question">
            <h3>{ "By question" }</h3>
            for (number, question) in (1..).zip(&book.questions) {
                if let Some(heading) = &question.heading {
                    <h4>{ heading }</h4>
                }
                <div>
                    <p>
                        <span>{ format!("Q{number}. {}", question.prompt) }</span>
                        <strong>{ format!("{} of {} right", question.right, book.students.len()) }</strong>
                    </p>
                    if !question.mistakes.is_empty() {
                        <ul>
                            for mistake in &question.mistakes {
                                <li>{ mistake.sentences() }</li>
                            }
                        </ul>
                    }
                </div>
            }
        </section>
    }
}

fn by_student(book: &Gradebook) -> Table {
    let rows = book.students.iter().map(|student| {
        let hand_in = &student.hand_in;
        vec![
            hand_in.name.clone(),
            hand_in.id.clone(),
            format!("{} of {}", student.points, student.out_of),
        ]
    });
    Table {
        caption: "By student".into(),
        head: ["Name", "Id", "Points"].map(String::from).into(),
        rows: rows.collect(),
        ..Table::default()
    }
}

fn file_notes(heading: &'static str, notes: &[FileNote]) -> Html {
    let item = |FileNote { file, note }: &FileNote| html! { <><strong>{ file }</strong>{ format!(": {note}") }</> };
    list(heading, notes.iter().map(item).collect())
}

fn list(heading: &'static str, items: Vec<Html>) -> Html {
    html! {
        if !items.is_empty() {
            <div class="alert">
                <h3>{ heading }</h3>
                <ul class="scroll" tabindex="0" aria-label={heading}>
                    for item in items {
                        <li>{ item }</li>
                    }
                </ul>
            </div>
        }
    }
}
