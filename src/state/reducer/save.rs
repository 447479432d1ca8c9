//! Reduces the actions that download or print a file.

use super::reaction::{NOTHING, Reaction, ReducerResult, ask, request, require_running};
use crate::files::{HandIn, Work};
use crate::session::{ExportFormat, QueryKind};
use crate::state::action::{Download, ImageKind};
use crate::state::drafts::DraftField;
use crate::state::effect::Notification;
use crate::state::page::{PageState, RequestPurpose};
use itertools::Itertools;

pub fn reduce(state: &PageState, download: Download) -> ReducerResult {
    let mut request = request(state);
    let shows_robot = state.shows_actual();
    let format = match download {
        // Text that does not run is saved as it stands.
        Download::Scenario if state.work.draft.is_some() => {
            return deliver(state, download, state.text().into());
        }
        Download::Offline => {
            let name = file_name(state, download);
            let link = state.shareable_work().to_link();
            return Ok(Reaction::Tell(Notification::Offline { name, link }));
        }
        Download::Scorm => return scorm(state),
        Download::HandIn => return deliver(state, download, hand_in(state)?.to_file()),
        Download::Gradebook => {
            let text = state.gradebook.as_ref().map(|gradebook| gradebook.csv());
            return text.map_or(NOTHING, |text| deliver(state, download, text));
        }
        Download::Worksheet { is_key, .. } => {
            require_running(state)?;
            request.work =
                Work { seed: Work::seed_if_given(&state.worksheet_seed()), ..as_set(state) };
            ExportFormat::Worksheet { is_key }
        }
        Download::Scenario => ExportFormat::Scenario,
        Download::Csv => ExportFormat::Csv,
        Download::Latex => ExportFormat::Latex,
        Download::Chart(_) => ExportFormat::Chart { shows_robot },
        Download::Figure(_) => ExportFormat::Figure,
        Download::ViewCsv => ExportFormat::ViewCsv { shows_robot },
        Download::ViewLatex => ExportFormat::ViewLatex { shows_robot },
    };
    ask(request, QueryKind::File(format), RequestPurpose::Save(download))
}

fn title(state: &PageState) -> &str {
    &state.view_model.title
}

/// The work as a class should start on it. Steps taken on the page count only if the text has none.
fn as_set(state: &PageState) -> Work {
    let has_script = state.view_model.scripted > 0;
    let work = state.shareable_work();
    Work { branch: work.branch.filter(|_| !has_script), step: 0, seed: None, ..work }
}

fn scorm(state: &PageState) -> ReducerResult {
    require_running(state)?;
    let name = file_name(state, Download::Scorm);
    let link = as_set(state).to_link();
    Ok(Reaction::Tell(Notification::Scorm { name, title: title(state).into(), link }))
}

fn hand_in(state: &PageState) -> Result<HandIn, String> {
    let quizzes = state.view_model.score.total;
    let work = Work { responses: state.responses_as_typed(), ..state.untuned_work() };
    HandIn::new(state.drafts.text(DraftField::Name), title(state), quizzes, &work)
}

pub fn deliver(state: &PageState, download: Download, text: String) -> ReducerResult {
    if let Download::Worksheet { is_printed: true, .. } = download {
        return Ok(Reaction::Tell(Notification::Print { text }));
    }
    // The mark tells a spreadsheet that the file is UTF-8.
    let text = if matches!(download, Download::Csv | Download::ViewCsv | Download::Gradebook) {
        format!("\u{feff}{text}")
    } else {
        text
    };
    Ok(Reaction::Tell(Notification::Download { name: file_name(state, download), text }))
}

/// The first few words of a text, as part of a file's name.
fn slug(text: &str) -> String {
    let words =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| (1..30).contains(&word.len()));
    words.take(6).join("-").to_ascii_lowercase()
}

/// Returns a download's file name: the title, and whatever tells this file from the scenario's
/// others.
fn file_name(state: &PageState, download: Download) -> String {
    let extension = match download {
        Download::Scenario => "bhl",
        Download::Csv | Download::ViewCsv | Download::Gradebook => "csv",
        Download::Latex | Download::ViewLatex => "tex",
        Download::Chart(ImageKind::Svg) | Download::Figure(ImageKind::Svg) => "svg",
        Download::Chart(ImageKind::Png) | Download::Figure(ImageKind::Png) => "png",
        Download::Offline | Download::Worksheet { .. } => "html",
        Download::Scorm => "zip",
        Download::HandIn => "json",
    };

    let stem = slug(title(state));
    let part = match download {
        Download::Chart(_) | Download::ViewCsv | Download::ViewLatex => {
            format!("-s{}-{}", state.work.step, slug(state.view_model.view.name()))
        }
        Download::Scorm => "-scorm".into(),
        Download::Gradebook => "-grades".into(),
        Download::HandIn => format!("-{}", slug(state.drafts.text(DraftField::Name))),
        Download::Worksheet { is_key, .. } => {
            let name =
                format!("{} {}", if is_key { "key" } else { "worksheet" }, state.worksheet_seed());
            format!("-{}", slug(&name))
        }
        _ => String::new(),
    };
    format!("{}{part}.{extension}", if stem.is_empty() { "scenario" } else { &stem })
}
