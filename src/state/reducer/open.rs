//! Opening a lesson, a link or a file.

use super::reaction::{ReducerResult, ask};
use super::{edit, marking, progress, step};
use crate::course::LESSONS;
use crate::files::{HandIn, ParsedPastedNumbers, UploadedHandIn, Work};
use crate::session::{Request, SessionQueryKind};
use crate::state::action::{
    DialogKind, EditAction, FilePurpose, OpenAction, SidePanel, TakeStepAction,
};
use crate::state::drafts::UnsubmittedInputId;
use crate::state::origin::WorkOrigin;
use crate::state::page::{PageState, RequestPurpose};
use crate::syntax::decode;
use crate::views::shared::ViewOptions;

pub fn reduce(state: &mut PageState, opening: OpenAction) -> ReducerResult {
    match opening {
        OpenAction::Given { origin, step, seed } => {
            let mut work = match origin.work(None) {
                Ok(work) => Work { step: step.unwrap_or(work.step), ..work },
                Err(cause) => {
                    state.notice = Some(format!("{cause} The first lesson is shown instead."));
                    Work::new(LESSONS[0].source)
                }
            };
            work.seed = seed.as_deref().and_then(Work::seed_if_given).or(work.seed);
            open(state, work)
        }
        OpenAction::Picked(origin) => {
            let work = origin.work(state.course_seed())?;
            open_picked(state, work)
        }
        OpenAction::Practice { name, seed } => {
            let work = WorkOrigin::Lesson(name.into()).work(Some(seed))?;
            state.settings.seed_before_practice = state.course_seed();
            open_picked(state, work)
        }
        OpenAction::HandIns(files) => marking::mark(state, files),
        OpenAction::File { name, bytes, purpose } => open_file(state, &name, &bytes, purpose),
    }
}

fn open_picked(state: &mut PageState, work: Work) -> ReducerResult {
    state.side = SidePanel::Lesson;
    state.dialog = None;
    open(state, work)
}

fn open(state: &PageState, mut work: Work) -> ReducerResult {
    progress::restore(state, &mut work);
    let view = ViewOptions { decimals: state.view.decimals, ..ViewOptions::default() };
    ask(Request { work, view, ..Request::default() }, SessionQueryKind::Step, RequestPurpose::Open)
}

fn open_file(
    state: &mut PageState,
    name: &str,
    bytes: &[u8],
    purpose: FilePurpose,
) -> ReducerResult {
    let text = decode(bytes);
    let is_hand_in = HandIn::is_meant(name, text.as_deref().unwrap_or_default());
    if purpose == FilePurpose::HandIns
        || (purpose == FilePurpose::Any
            && (is_hand_in || state.dialog == Some(DialogKind::Gradebook)))
    {
        return marking::mark(state, vec![UploadedHandIn::read(name.into(), bytes)]);
    }

    let text = text.map_err(|error| format!("{name} cannot be opened. {}", error.sentences()))?;
    let is_sheet =
        [".csv", ".tsv"].iter().any(|ending| name.to_ascii_lowercase().ends_with(ending));
    match purpose {
        FilePurpose::Field(field) => edit::reduce(state, EditAction::Field(field, text)),
        FilePurpose::Any if !is_sheet && text.trim().is_empty() => {
            Err(format!("{name} is empty. Choose a scenario file, which ends in .bhl."))
        }
        FilePurpose::Any if !is_sheet => {
            open(state, WorkOrigin::Source(text).work(state.course_seed())?)
        }
        _ => {
            state.notice =
                ParsedPastedNumbers::readings(&text).ok().map(|readings| readings.words("reading"));
            state.drafts.set(UnsubmittedInputId::Readings, text);
            step::reduce(state, TakeStepAction::Readings)
        }
    }
}
