//! Reduces the actions that download or print a file.

use super::reaction::{NOTHING, ReducerEffect, ReducerResult, ask, request, require_running};
use crate::files::{HandIn, Work};
use crate::session::{ExportFormat, SessionQueryKind};
use crate::state::action::{DownloadKind, ImageFormat};
use crate::state::drafts::UnsubmittedInputId;
use crate::state::effect::HostNotification;
use crate::state::page::{PageState, RequestPurpose};
use itertools::Itertools;

pub fn reduce(state: &mut PageState, download: DownloadKind) -> ReducerResult {
    let mut request = request(state);
    let shows_robot = state.shows_actual();
    let format = match download {
        // Text that does not run is saved as it stands.
        DownloadKind::Scenario if state.work.draft.is_some() => {
            return deliver(state, download, state.text().into());
        }
        DownloadKind::Offline => {
            let name = file_name(state, download);
            let link = state.shareable_work().to_link();
            return Ok(ReducerEffect::Tell(HostNotification::Offline { name, link }));
        }
        DownloadKind::Scorm => return scorm(state),
        DownloadKind::HandIn => {
            let text = hand_in(state)?.to_file();
            let name = file_name(state, download);
            state.notice =
                Some(format!("Your answers are in {name}. Give that file to your instructor."));
            return deliver(state, download, text);
        }
        DownloadKind::Gradebook => {
            let text = state.gradebook.as_ref().map(|gradebook| gradebook.csv());
            return text.map_or(NOTHING, |text| deliver(state, download, text));
        }
        DownloadKind::Worksheet { is_key, .. } => {
            require_running(state)?;
            request.work =
                Work { seed: Work::seed_if_given(&state.worksheet_seed()), ..as_set(state) };
            ExportFormat::Worksheet { is_key }
        }
        DownloadKind::Scenario => ExportFormat::Scenario,
        DownloadKind::Csv => ExportFormat::Csv,
        DownloadKind::Latex => ExportFormat::Latex,
        DownloadKind::Chart(_) => ExportFormat::Chart { shows_robot },
        DownloadKind::Figure(_) => ExportFormat::Figure,
        DownloadKind::ViewCsv => ExportFormat::ViewCsv { shows_robot },
        DownloadKind::ViewLatex => ExportFormat::ViewLatex { shows_robot },
    };
    ask(request, SessionQueryKind::File(format), RequestPurpose::Save(download))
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
    let name = file_name(state, DownloadKind::Scorm);
    let link = as_set(state).to_link();
    Ok(ReducerEffect::Tell(HostNotification::Scorm { name, title: title(state).into(), link }))
}

fn hand_in(state: &PageState) -> Result<HandIn, String> {
    let quizzes = state.view_model.score.total;
    let work = Work { responses: state.responses_as_typed(), ..state.untuned_work() };
    HandIn::new(state.drafts.text(UnsubmittedInputId::Name), title(state), quizzes, &work)
}

pub fn deliver(state: &PageState, download: DownloadKind, text: String) -> ReducerResult {
    if let DownloadKind::Worksheet { is_printed: true, .. } = download {
        return Ok(ReducerEffect::Tell(HostNotification::Print { text }));
    }
    // The mark tells a spreadsheet that the file is UTF-8.
    let text = if matches!(
        download,
        DownloadKind::Csv | DownloadKind::ViewCsv | DownloadKind::Gradebook
    ) {
        format!("\u{feff}{text}")
    } else {
        text
    };
    Ok(ReducerEffect::Tell(HostNotification::Download { name: file_name(state, download), text }))
}

/// The first few words of a text, as part of a file's name.
fn slug(text: &str) -> String {
    let words =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| (1..30).contains(&word.len()));
    words.take(6).join("-").to_ascii_lowercase()
}

/// Returns a download's file name: the title, and whatever tells this file from the scenario's
/// others.
fn file_name(state: &PageState, download: DownloadKind) -> String {
    let extension = match download {
        DownloadKind::Scenario => "bhl",
        DownloadKind::Csv | DownloadKind::ViewCsv | DownloadKind::Gradebook => "csv",
        DownloadKind::Latex | DownloadKind::ViewLatex => "tex",
        DownloadKind::Chart(ImageFormat::Svg) | DownloadKind::Figure(ImageFormat::Svg) => "svg",
        DownloadKind::Chart(ImageFormat::Png) | DownloadKind::Figure(ImageFormat::Png) => "png",
        DownloadKind::Offline | DownloadKind::Worksheet { .. } => "html",
        DownloadKind::Scorm => "zip",
        DownloadKind::HandIn => "json",
    };

    let stem = slug(title(state));
    let part = match download {
        DownloadKind::Chart(_) | DownloadKind::ViewCsv | DownloadKind::ViewLatex => {
            format!("-s{}-{}", state.work.step, slug(state.view_model.view.name()))
        }
        DownloadKind::Scorm => "-scorm".into(),
        DownloadKind::Gradebook => "-grades".into(),
        DownloadKind::HandIn => format!("-{}", slug(state.drafts.text(UnsubmittedInputId::Name))),
        DownloadKind::Worksheet { is_key, .. } => {
            let name =
                format!("{} {}", if is_key { "key" } else { "worksheet" }, state.worksheet_seed());
            format!("-{}", slug(&name))
        }
        _ => String::new(),
    };
    format!("{}{part}.{extension}", if stem.is_empty() { "scenario" } else { &stem })
}
