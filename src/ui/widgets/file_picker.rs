//! A button that picks a file. The element around the app reads it.

use crate::state::FilePurpose;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FilePickerProps {
    pub text: AttrValue,
    pub file_use: FilePurpose,
}

#[component]
pub fn FilePicker(FilePickerProps { text, file_use }: &FilePickerProps) -> Html {
    // iOS would grey out every .bhl file, since it does not know that ending.
    let accept =
        matches!(file_use, FilePurpose::Readings | FilePurpose::ClassList | FilePurpose::Field(_))
            .then_some(".csv,.tsv,.txt");
    html! {
        <label class="button">
            { text }
            <input class="unseen" type="file" {accept} multiple={*file_use == FilePurpose::HandIns} data-into={file_use.key()} />
        </label>
    }
}
