//! The gradebook dialog: the results of marking a class's hand-ins.

use crate::files::Gradebook;
use crate::state::{DownloadKind, FilePurpose};
use crate::ui::widgets::{Button, FilePicker, TableView};
use crate::views::shared::Table;
use yew::prelude::*;

pub fn gradebook(book: &Gradebook) -> Html {
    let marked = book.students.len();
    let questions = (1..).zip(book.questions()).map(|(number, (prompt, right))| {
        vec![format!("Q{number}. {prompt}"), format!("{right} of {marked}")]
    });
    let students = book.students.iter().map(|student| {
        vec![
            student.hand_in.name.clone(),
            format!("{} of {}", student.right(), student.marks.len()),
        ]
    });
    let table = |caption: &str, subject: &str, rows| Table {
        caption: caption.into(),
        head: vec![subject.into(), "Right".into()],
        rows,
        ..Table::default()
    };

    html! {
        <div class="gradebook">
            <p>{ book.headline() }</p>
            <div class="row">
                if marked > 0 {
                    <Button class="primary" text="Save the gradebook, CSV" action={DownloadKind::Gradebook} />
                }
                <FilePicker text="Add more files" file_use={FilePurpose::HandIns} />
            </div>
            { files("Not marked", book.left_out.iter().map(|(file, why)| (file.as_str(), why.clone())).collect()) }
            { files("Marked, but have a look", book.doubts().collect()) }
            if marked > 0 {
                <TableView label="By question" table={table("By question", "Question", questions.collect())} />
                <TableView label="By student" table={table("By student", "Name", students.collect())} />
            }
        </div>
    }
}

fn files(heading: &str, all: Vec<(&str, String)>) -> Html {
    html! {
        if !all.is_empty() {
            <div class="alert">
                <h3>{ heading }</h3>
                <ul class="scroll" tabindex="0" aria-label={heading.to_owned()}>
                    for (file, why) in all {
                        <li><strong>{ file }</strong>{ format!(": {why}") }</li>
                    }
                </ul>
            </div>
        }
    }
}
