//! Reduces the actions that download or print a file.

use super::file_names::file_name;
use super::reaction::{NOTHING, ReducerResult, ask, request, require_running, tell};
use crate::files::Work;
use crate::session::{ExportFormat, Request, SessionQueryKind, WorksheetOptions};
use crate::state::action::{AssignmentDownload, DownloadKind, ImageFormat};
use crate::state::effect::HostNotification;
use crate::state::page::{PageState, RequestPurpose};

pub fn reduce(state: &mut PageState, download: DownloadKind) -> ReducerResult {
    let mut request = request(state);
    let shows_robot = state.shows_actual();
    let format = match download {
        // Text that does not run is saved as it stands.
        DownloadKind::Scenario if state.work.draft.is_some() => {
            return deliver(state, download, state.text().into());
        }
        DownloadKind::Offline => {
            let link = state.shareable_work().to_link();
            return tell(HostNotification::Offline { name: name_of(state, download), link });
        }
        DownloadKind::Assignment(form) => return save_assignment(state, form),
        DownloadKind::Gradebook => {
            let text = state.marking.gradebook.as_ref().map(|gradebook| gradebook.csv());
            return text.map_or(NOTHING, |text| deliver(state, download, text));
        }
        DownloadKind::ClassList => {
            let text = state.marking.filled_list.as_ref().map(|list| list.csv().into());
            return text.map_or(NOTHING, |text| deliver(state, download, text));
        }
        DownloadKind::Worksheet { is_key, .. } => {
            require_running(state)?;
            request.work = worksheet_work(state);
            ExportFormat::Worksheet(worksheet_options(state, is_key))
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

fn save_assignment(state: &PageState, form: AssignmentDownload) -> ReducerResult {
    let draft = &state.settings.assignment_draft;
    draft.check()?;
    let download = DownloadKind::Assignment(form);
    let name = name_of(state, download);
    match form {
        AssignmentDownload::File => deliver(state, download, draft.to_file()),
        AssignmentDownload::Offline => {
            tell(HostNotification::Offline { name, link: draft.to_link() })
        }
        AssignmentDownload::Scorm => tell(HostNotification::Scorm {
            name,
            title: draft.title.clone(),
            link: draft.to_link(),
        }),
        AssignmentDownload::Worksheet { is_key, .. } => {
            let work =
                Work { seed: Work::seed_if_given(&state.worksheet_seed()), ..Work::default() };
            let query = SessionQueryKind::AssignmentWorksheet(
                draft.clone(),
                worksheet_options(state, is_key),
            );
            ask(Request { work, ..Request::default() }, query, RequestPurpose::Save(download))
        }
    }
}

fn worksheet_options(state: &PageState, is_key: bool) -> WorksheetOptions {
    WorksheetOptions { is_key, has_model: !state.settings.worksheet_omits_model }
}

/// The work as a class should start on it. Steps taken on the page count only if the text has none.
fn worksheet_work(state: &PageState) -> Work {
    let has_script = state.view_model.scripted > 0;
    let work = state.shareable_work();
    let seed = Work::seed_if_given(&state.worksheet_seed());
    Work { branch: work.branch.filter(|_| !has_script), step: 0, seed, ..work }
}

pub fn deliver(state: &PageState, download: DownloadKind, text: String) -> ReducerResult {
    let name = name_of(state, download);
    tell(match download {
        DownloadKind::Worksheet { is_printed: true, .. }
        | DownloadKind::Assignment(AssignmentDownload::Worksheet { is_printed: true, .. }) => {
            HostNotification::Print { text }
        }
        // The mark tells a spreadsheet that the file is UTF-8. A class list is for an importer, and has none.
        DownloadKind::Csv | DownloadKind::ViewCsv | DownloadKind::Gradebook => {
            HostNotification::Download { name, text: format!("\u{feff}{text}") }
        }
        _ => HostNotification::Download { name, text },
    })
}

fn name_of(state: &PageState, download: DownloadKind) -> String {
    let title = &state.view_model.title;
    let marked = state.marking.gradebook.as_ref().map_or("", |gradebook| &gradebook.title);
    let set = &state.settings.assignment_draft.title;
    let view = format!("s{} {}", state.work.step, state.view_model.view.name());
    let sheet =
        |is_key| format!("{} {}", if is_key { "key" } else { "worksheet" }, state.worksheet_seed());
    let image = |format| if format == ImageFormat::Svg { "svg" } else { "png" };

    match download {
        DownloadKind::Scenario => file_name(title, "", "bhl"),
        DownloadKind::Csv => file_name(title, "", "csv"),
        DownloadKind::Latex => file_name(title, "", "tex"),
        DownloadKind::Offline => file_name(title, "", "html"),
        DownloadKind::Figure(format) => file_name(title, "", image(format)),
        DownloadKind::Chart(format) => file_name(title, &view, image(format)),
        DownloadKind::ViewCsv => file_name(title, &view, "csv"),
        DownloadKind::ViewLatex => file_name(title, &view, "tex"),
        DownloadKind::Worksheet { is_key, .. } => file_name(title, &sheet(is_key), "html"),
        DownloadKind::Gradebook => file_name(marked, "grades", "csv"),
        DownloadKind::ClassList => file_name(marked, "to import", "csv"),
        DownloadKind::Assignment(AssignmentDownload::Worksheet { is_key, .. }) => {
            file_name(set, &sheet(is_key), "html")
        }
        DownloadKind::Assignment(AssignmentDownload::File) => file_name(set, "", "toml"),
        DownloadKind::Assignment(AssignmentDownload::Offline) => file_name(set, "", "html"),
        DownloadKind::Assignment(AssignmentDownload::Scorm) => file_name(set, "scorm", "zip"),
    }
}
