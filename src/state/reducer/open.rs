//! Opening a lesson, a link or a file.

use super::reaction::{Reduced, ask};
use super::{attempt, edit, marking, progress};
use crate::course::LESSONS;
use crate::files::{HandIn, Submission, Understood, Work};
use crate::screen::View;
use crate::session::{Request, Wanted};
use crate::state::action::{Attempt, Dialog, Edit, FileUse, Opening, Side};
use crate::state::entries::Entry;
use crate::state::origin::Origin;
use crate::state::page::{PageState, Purpose};
use crate::syntax::decode;

pub fn reduce(state: &mut PageState, opening: Opening) -> Reduced {
    match opening {
        Opening::Given { origin, step, seed } => {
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
        Opening::Picked(origin) => {
            let work = origin.work(state.work.seed)?;
            (state.side, state.dialog) = (Side::Lesson, None);
            open(state, work)
        }
        Opening::HandIns(files) => marking::mark(state, files),
        Opening::File { name, bytes, purpose } => open_file(state, &name, &bytes, purpose),
    }
}

fn open(state: &PageState, mut work: Work) -> Reduced {
    progress::restore(state, &mut work);
    let view = View { decimals: state.view.decimals, ..View::default() };
    ask(Request { work, view, ..Request::default() }, Wanted::Screen, Purpose::Open)
}

fn open_file(state: &mut PageState, name: &str, bytes: &[u8], purpose: FileUse) -> Reduced {
    let text = decode(bytes);
    let is_hand_in = HandIn::is_meant(name, text.as_deref().unwrap_or_default());
    if purpose == FileUse::HandIns
        || (purpose == FileUse::Any && (is_hand_in || state.dialog == Some(Dialog::Gradebook)))
    {
        return marking::mark(state, vec![Submission::read(name.into(), bytes)]);
    }
    let text = text.map_err(|error| format!("{name} cannot be opened. {}", error.sentences()))?;
    let is_sheet =
        [".csv", ".tsv"].iter().any(|ending| name.to_ascii_lowercase().ends_with(ending));
    match purpose {
        FileUse::Field(field) => edit::reduce(state, Edit::Field(field, text)),
        FileUse::Any if !is_sheet && text.trim().is_empty() => {
            Err(format!("{name} is empty. Choose a scenario file, which ends in .bhl."))
        }
        FileUse::Any if !is_sheet => open(state, Origin::Source(text).work(state.work.seed)?),
        _ => {
            state.notice =
                Understood::readings(&text).ok().map(|readings| readings.words("reading"));
            state.entries.set(Entry::Readings, text);
            attempt::reduce(state, Attempt::Readings)
        }
    }
}
