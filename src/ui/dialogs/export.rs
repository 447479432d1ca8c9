//! The files that can be saved.

use super::part::DialogPart;
use crate::state::{Download, FileUse, ImageKind};
use crate::ui::widgets::{Button, FilePicker};
use yew::prelude::*;

#[component]
pub fn ExportChoices() -> Html {
    html! {
        <div>
            <DialogPart heading="This view" hint="What is on the stage, as a picture or as a table.">
                <Button text="SVG" action={Download::Chart(ImageKind::Svg)} />
                <Button text="PNG" action={Download::Chart(ImageKind::Png)} />
                <Button text="Its table, CSV" action={Download::ViewCsv} />
                <Button text="Its table, LaTeX" action={Download::ViewLatex} />
            </DialogPart>
            <DialogPart heading="The whole figure" hint="The steps up to this one, as small multiples.">
                <Button text="SVG" action={Download::Figure(ImageKind::Svg)} />
                <Button text="PNG" action={Download::Figure(ImageKind::Png)} />
            </DialogPart>
            <DialogPart heading="The numbers" hint="K and Bel at each step up to this one.">
                <Button text="CSV" action={Download::Csv} />
                <Button text="LaTeX table" action={Download::Latex} />
            </DialogPart>
            <DialogPart heading="The scenario" hint="Its text, with your own steps and questions.">
                <Button text="Save .bhl" action={Download::Scenario} />
                <FilePicker text="Open .bhl" file_use={FileUse::Any} />
            </DialogPart>
        </div>
    }
}
