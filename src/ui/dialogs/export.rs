//! The files that can be saved.

use super::part::DialogSection;
use super::worksheet::{WorksheetSection, WorksheetSectionProps};
use crate::state::{DownloadKind, FilePurpose, ImageFormat};
use crate::ui::widgets::{Button, FilePicker};
use yew::prelude::*;

pub fn export(worksheet: &WorksheetSectionProps) -> Html {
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
            <WorksheetSection ..worksheet.clone() />
            <DialogSection heading="The scenario" hint="Its text, with your own steps and questions.">
                <Button text="Save .bhl" action={DownloadKind::Scenario} />
                <FilePicker text="Open .bhl" file_use={FilePurpose::Any} />
            </DialogSection>
        </div>
    }
}
