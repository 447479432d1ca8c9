//! Files to download.

use super::reaction::{Reaction, Reduced, ask, request};
use crate::session::{Format, Wanted};
use crate::state::action::{Download, ImageKind};
use crate::state::effect::Notification;
use crate::state::page::{PageState, Purpose};
use itertools::Itertools;

pub fn reduce(state: &PageState, download: Download) -> Reduced {
    let format = match download {
        // Text that does not run is saved as it stands.
        Download::Scenario if state.work.draft.is_some() => {
            return deliver(state, download, state.text().into());
        }
        Download::Offline => {
            let (name, link) = (file_name(state, download), state.shared().to_link());
            return Ok(Reaction::Tell(Notification::Offline { name, link }));
        }
        Download::Scenario => Format::Scenario,
        Download::Csv => Format::Csv,
        Download::Latex => Format::Latex,
        Download::Chart(_) => Format::Chart { shows_robot: !state.settings.hides_robot },
        Download::Figure(_) => Format::Figure,
        Download::ViewCsv => Format::ViewCsv,
        Download::ViewLatex => Format::ViewLatex,
    };
    ask(request(state), Wanted::File(format), Purpose::Save(download))
}

pub fn deliver(state: &PageState, download: Download, text: String) -> Reduced {
    // The mark tells a spreadsheet that the file is UTF-8.
    let text = if matches!(download, Download::Csv | Download::ViewCsv) {
        format!("\u{feff}{text}")
    } else {
        text
    };
    Ok(Reaction::Tell(Notification::Download { name: file_name(state, download), text }))
}

/// The first few words of the title; and for one view of one step, those.
fn file_name(state: &PageState, download: Download) -> String {
    let extension = match download {
        Download::Scenario => "bhl",
        Download::Csv | Download::ViewCsv => "csv",
        Download::Latex | Download::ViewLatex => "tex",
        Download::Chart(ImageKind::Svg) | Download::Figure(ImageKind::Svg) => "svg",
        Download::Chart(ImageKind::Png) | Download::Figure(ImageKind::Png) => "png",
        Download::Offline => "html",
    };
    let title = state.screen.as_ref().map_or("", |screen| &screen.title).to_ascii_lowercase();
    let words =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| (1..30).contains(&word.len()));
    let stem = words.take(6).join("-");
    let part = match download {
        Download::Chart(_) | Download::ViewCsv | Download::ViewLatex => format!(
            "-s{}-{}",
            state.work.step,
            state.staging.view.name().to_lowercase().replace(' ', "-")
        ),
        _ => String::new(),
    };
    format!("{}{part}.{extension}", if stem.is_empty() { "scenario" } else { &stem })
}
