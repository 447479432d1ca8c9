//! Opening a lesson, a link or an assignment. `open_file.rs` sorts out files.

use super::reaction::ReducerResult;
use super::{homework, open_file, progress};
use crate::course::LESSONS;
use crate::files::Work;
use crate::state::action::{OpenAction, SidePanel};
use crate::state::named_file::NamedFile;
use crate::state::origin::WorkOrigin;
use crate::state::page::PageState;

pub fn reduce(state: &mut PageState, opening: OpenAction) -> ReducerResult {
    match opening {
        OpenAction::Given { origin, step, seed } => {
            open_given(state, &origin, step, seed.as_deref())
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
        OpenAction::File { name, bytes, purpose } => {
            open_file::open_one(state, NamedFile { name, bytes }, purpose)
        }
        OpenAction::Files(files) => open_file::open_several(state, files),
    }
}

fn open_given(
    state: &mut PageState,
    origin: &WorkOrigin,
    step: Option<usize>,
    seed: Option<&str>,
) -> ReducerResult {
    state.settings.seed_as_given = seed.unwrap_or_default().trim().into();
    let work = match origin.homework() {
        Ok(Some(homework)) => return homework::start(state, homework, seed),
        Ok(None) => origin.work(None),
        Err(cause) => Err(cause),
    };

    let mut work = match work {
        Ok(work) => Work { step: step.unwrap_or(work.step), ..work },
        Err(cause) => {
            state.notice = Some(format!("{cause} The first lesson is shown instead."));
            Work::new(LESSONS[0].source)
        }
    };
    work.seed = seed.and_then(Work::seed_if_given).or(work.seed);
    state.settings.homework = None;
    progress::open_with_responses(state, work)
}

fn open_picked(state: &mut PageState, work: Work) -> ReducerResult {
    state.side = SidePanel::Lesson;
    state.dialog = None;
    progress::open_with_responses(state, work)
}
