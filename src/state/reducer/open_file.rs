//! Decides what a picked or dropped file is, and hands it on.

use super::reaction::ReducerResult;
use super::{assignment, edit, marking, progress, step};
use crate::files::{ParsedPastedNumbers, UploadedHandIn};
use crate::state::action::{DialogKind, EditAction, FilePurpose, TakeStepAction};
use crate::state::drafts::UnsubmittedInputId;
use crate::state::named_file::NamedFile;
use crate::state::origin::WorkOrigin;
use crate::state::page::PageState;

fn is_setting_homework(state: &PageState) -> bool {
    matches!(state.dialog, Some(DialogKind::SetHomework | DialogKind::GiveHomework))
}

pub fn open_several(state: &mut PageState, files: Vec<NamedFile>) -> ReducerResult {
    if is_setting_homework(state) {
        assignment::open_files(state, &files)
    } else {
        marking::add_files(state, &files)
    }
}

pub fn open_one(state: &mut PageState, file: NamedFile, purpose: FilePurpose) -> ReducerResult {
    let is_marking = state.dialog == Some(DialogKind::Marking);
    match purpose {
        FilePurpose::HandIns => marking::add_files(state, &[file]),
        FilePurpose::MarkingTarget => marking::set_target(state, &file),
        FilePurpose::ClassList => marking::set_class_list(state, &file),
        FilePurpose::Field(field) => edit::reduce(state, EditAction::Field(field, file.text()?)),
        FilePurpose::Readings => take_readings(state, file.text()?),

        FilePurpose::Any if is_setting_homework(state) => assignment::open_files(state, &[file]),
        FilePurpose::Any if is_marking && file.has_ending(".bhl") => {
            marking::set_target(state, &file)
        }
        FilePurpose::Any if is_marking && file.is_sheet() => marking::set_class_list(state, &file),
        FilePurpose::Any if is_marking || UploadedHandIn::is_meant(&file.name, &file.bytes) => {
            marking::add_files(state, &[file])
        }
        FilePurpose::Any if file.is_sheet() => take_readings(state, file.text()?),
        FilePurpose::Any if file.assignment().is_some() => assignment::open_files(state, &[file]),
        FilePurpose::Any => {
            let work = WorkOrigin::Source(file.scenario_text()?).work(state.course_seed())?;
            progress::open_with_responses(state, work)
        }
    }
}

fn take_readings(state: &mut PageState, text: String) -> ReducerResult {
    state.notice =
        ParsedPastedNumbers::readings(&text).ok().map(|readings| readings.words("reading"));
    state.drafts.set(UnsubmittedInputId::Readings, text);
    step::reduce(state, TakeStepAction::Readings)
}
