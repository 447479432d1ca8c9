//! The files that can be saved.

use super::part::DialogPart;
use crate::state::{Download, DraftField, FilePurpose, ImageKind};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::{Button, FilePicker, TextField};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ExportChoicesProps {
    /// The text of the worksheet's seed field.
    pub seed: AttrValue,
}

#[component]
pub fn ExportChoices(ExportChoicesProps { seed }: &ExportChoicesProps) -> Html {
    let dispatch = use_dispatch();
    let sheet = |is_key, is_printed| Download::Worksheet { is_key, is_printed };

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
            <DialogPart heading="A worksheet" hint="Each step with empty axes to draw on, and the quizzes. A seed draws the random numbers.">
                <label>{ "Seed" }<TextField class="seed" value={seed} placeholder="none" on_input={dispatch.typing(DraftField::WorksheetSeed)} /></label>
                <Button text="Print it" action={sheet(false, true)} />
                <Button text="Print its key" action={sheet(true, true)} />
                <Button text="Save it" action={sheet(false, false)} />
                <Button text="Save its key" action={sheet(true, false)} />
            </DialogPart>
            <DialogPart heading="The scenario" hint="Its text, with your own steps and questions.">
                <Button text="Save .bhl" action={Download::Scenario} />
                <FilePicker text="Open .bhl" file_use={FilePurpose::Any} />
            </DialogPart>
        </div>
    }
}
