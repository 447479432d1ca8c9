//! The files that can be saved.

use super::part::DialogSection;
use crate::state::{DownloadKind, FilePurpose, ImageFormat, UnsubmittedInputId};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::{Button, FilePicker, TextField};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ExportDialogProps {
    /// The text of the worksheet's seed field.
    pub seed: AttrValue,
}

#[component]
pub fn ExportDialog(ExportDialogProps { seed }: &ExportDialogProps) -> Html {
    let dispatch = use_dispatch();
    let sheet = |is_key, is_printed| DownloadKind::Worksheet { is_key, is_printed };

    html! {
        <div>
            <DialogSection heading="This view" hint="What is on the stage, as a picture or as a table.">
                <Button text="SVG" action={DownloadKind::Chart(ImageFormat::Svg)} />
                <Button text="PNG" action={DownloadKind::Chart(ImageFormat::Png)} />
                <Button text="Its table, CSV" action={DownloadKind::ViewCsv} />
                <Button text="Its table, LaTeX" action={DownloadKind::ViewLatex} />
            </DialogSection>
            <DialogSection heading="The whole figure" hint="The steps up to this one, as small multiples.">
                <Button text="SVG" action={DownloadKind::Figure(ImageFormat::Svg)} />
                <Button text="PNG" action={DownloadKind::Figure(ImageFormat::Png)} />
            </DialogSection>
            <DialogSection heading="The numbers" hint="K and Bel at each step up to this one.">
                <Button text="CSV" action={DownloadKind::Csv} />
                <Button text="LaTeX table" action={DownloadKind::Latex} />
            </DialogSection>
            <DialogSection heading="A worksheet" hint="Each step with empty axes to draw on, and the quizzes. A seed draws the random numbers.">
                <label>{ "Seed" }<TextField class="seed" value={seed} placeholder="none" on_input={dispatch.typing(UnsubmittedInputId::WorksheetSeed)} /></label>
                <Button text="Print it" action={sheet(false, true)} />
                <Button text="Print its key" action={sheet(true, true)} />
                <Button text="Save it" action={sheet(false, false)} />
                <Button text="Save its key" action={sheet(true, false)} />
            </DialogSection>
            <DialogSection heading="The scenario" hint="Its text, with your own steps and questions.">
                <Button text="Save .bhl" action={DownloadKind::Scenario} />
                <FilePicker text="Open .bhl" file_use={FilePurpose::Any} />
            </DialogSection>
        </div>
    }
}
