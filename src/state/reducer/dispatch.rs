//! Hands each action to its family, and deals with the small ones.

use super::reaction::{NOTHING, Reaction, ReducerResult, ask, request};
use super::{edit, navigate, open, predict, questions, save, step, view};
use crate::course::SHOWN;
use crate::files::Work;
use crate::session::QueryKind;
use crate::state::action::{Dialog, Direction, NavigateAction, PageAction, SidePanel, StepAction};
use crate::state::effect::Notification;
use crate::state::page::{PageState, RequestPurpose};
use crate::state::settings::{Pane, Setting};
use crate::state::shortcut::Shortcut;

pub fn dispatch(state: &mut PageState, action: PageAction) -> ReducerResult {
    // A notice stays until the student does something.
    if !matches!(action, PageAction::Set(_) | PageAction::Probe { .. }) {
        state.notice = None;
    }
    match action {
        PageAction::Open(opening) => return open::reduce(state, opening),
        PageAction::Edit(edit) => return edit::reduce(state, edit),
        PageAction::Go(navigation) => return navigate::reduce(state, navigation),
        PageAction::Try(attempt) => return step::reduce(state, attempt),
        PageAction::Ask(action) => return questions::reduce(state, action),
        PageAction::Answer(number, response) => return questions::answer(state, number, response),
        PageAction::GiveUp(number) => return questions::answer(state, number, SHOWN.into()),
        PageAction::Finish => return finish(state),
        PageAction::Guess(action) => return predict::reduce(state, action),
        PageAction::Look(action) => return view::reduce(state, action),
        PageAction::Save(download) => return save::reduce(state, download),
        PageAction::Key(key) => {
            return shortcut_action(state, key).map_or(NOTHING, |action| dispatch(state, action));
        }
        PageAction::Copy(text) => return Ok(Reaction::Tell(Notification::Copy { text })),
        PageAction::Probe { number, question } => return probe(state, number, question),
        PageAction::ShowSide(side) => return show_side(state, side),
        PageAction::ShowDialog(dialog) => return show_dialog(state, dialog),
        PageAction::Present(on) => return present(state, on),
        PageAction::Cancel => return cancel(state),
        PageAction::Type(field, text) => state.drafts.set(field, text),
        PageAction::Set(setting) => set(state, setting),

        PageAction::Notice(notice) => state.notice = Some(notice),
        PageAction::Dismiss => {
            state.refusal = None;
            state.editing.wants_overwrite = false;
        }
    }
    NOTHING
}

/// Ends the attempt in the course system. Assigned work first has its typed answers checked.
fn finish(state: &PageState) -> ReducerResult {
    if !state.settings.assignment.covers(&state.work) {
        return Ok(Reaction::Tell(Notification::Finishing));
    }
    let mut request = request(state);
    request.work.responses = state.responses_as_typed();
    ask(request, QueryKind::Step, RequestPurpose::Finish)
}

fn cancel(state: &mut PageState) -> ReducerResult {
    // An error may be that of an earlier draft.
    state.editing.broken.take_if(|_| state.is_loaded);
    Err("Cancelled. The run is as it was.".into())
}

fn probe(state: &PageState, number: u32, question: Option<String>) -> ReducerResult {
    match question {
        Some(question) => {
            ask(request(state), QueryKind::Answer(question), RequestPurpose::Probe(number))
        }
        None => Ok(Reaction::Tell(Notification::Settled { number, answer: None })),
    }
}

fn present(state: &mut PageState, on: bool) -> ReducerResult {
    if on && !state.is_loaded {
        return Err("There is nothing to present until the text runs.".into());
    }
    state.settings.is_presenting = on;
    state.settings.is_blanked = false;
    Ok(Reaction::Tell(Notification::Presenting { on }))
}

fn show_dialog(state: &mut PageState, dialog: Option<Dialog>) -> ReducerResult {
    state.dialog = dialog;
    state.refusal = None;
    if dialog == Some(Dialog::Share) { Ok(Reaction::Tell(Notification::Sharing)) } else { NOTHING }
}

fn show_side(state: &mut PageState, side: SidePanel) -> ReducerResult {
    let leaves_form = (state.side, side) == (SidePanel::Model, SidePanel::Lesson);
    state.side = side;
    state.refusal = None;
    match &state.editing.flaw {
        Some(flaw) if leaves_form => {
            Err(format!("The form's last changes are not applied. {}", flaw.message))
        }
        _ => NOTHING,
    }
}

fn set(PageState { settings, selections, .. }: &mut PageState, setting: Setting) {
    match setting {
        Setting::Panes(panes) => settings.panes = panes,
        Setting::Compact(is_compact) => settings.is_compact = is_compact,
        Setting::Theme(theme) => settings.theme = theme,
        Setting::PrefersDark(prefers) => settings.prefers_dark = prefers,
        Setting::Addresses(addresses) => settings.addresses = addresses,
        Setting::Course(record) => settings.course = Some(record),
        Setting::Blanked(is_blanked) => settings.is_blanked = is_blanked,
        Setting::Printing(is_printing) => settings.is_printing = is_printing,
        Setting::Assign { origin, seed } => {
            let seed = seed.as_deref().and_then(Work::seed_if_given);
            if let Ok(work) = origin.work(None) {
                settings.assignment.set(Work { seed: seed.or(work.seed), ..work });
            }
        }
        Setting::Restored(link) => {
            if let Ok(work) = Work::from_link(&link) {
                settings.assignment.restored(work);
            }
        }
        Setting::Shelf(shelf) => settings.shelf = shelf,
        Setting::Progress(progress) => settings.progress = progress,
        Setting::ShowsRobot(shows) => settings.hides_robot = !shows,
        Setting::TakesKeys(takes) => settings.ignores_keys = !takes,
        Setting::ShowsOptions(shows) => selections.shows_options = shows,
        Setting::Move(control) => selections.chosen_move = Some(control),
        Setting::FirstColumn(column) => selections.first_column = column,
        Setting::LastColumn(column) => selections.last_column = Some(column),
        Setting::SharesCompact(is_compact) => selections.shares_compact = is_compact,
        Setting::Unfold(panel) => selections.unfolded.push(panel),
        Setting::Hint(quiz) => selections.hinted.push(quiz),
        Setting::ShowsAllAxioms(shows) => selections.shows_all_axioms = shows,
        Setting::ParticleStage(stage) => selections.particle_stage = Some(stage),
        Setting::Lit(light) => selections.lit = Some(light),
        Setting::Noise(chart) => selections.noise = Some(chart),
    }
}

/// Returns the action for a shortcut. If there is no move to make, the arrows go through the steps.
fn shortcut_action(state: &PageState, key: Shortcut) -> Option<PageAction> {
    let can_advance = state.settings.shows(Pane::Controls) && state.chosen_move().is_some();
    Some(match key {
        Shortcut::Swallowed => return None,
        Shortcut::Present => PageAction::Present(!state.settings.is_presenting),
        _ if state.settings.is_blanked => Setting::Blanked(false).into(),
        Shortcut::Blank => Setting::Blanked(true).into(),
        Shortcut::Next if state.settings.is_presenting => NavigateAction::Forward.into(),
        Shortcut::Button(sign) => StepAction::Script(state.step_for(sign)?.clone()).into(),
        // In a game only its own choices may be made.
        Shortcut::Left | Shortcut::Right | Shortcut::Sense if state.view_model.is_secret() => {
            return None;
        }
        Shortcut::Left if can_advance => PageAction::Try(StepAction::Advance(Direction::Left)),
        Shortcut::Right if can_advance => PageAction::Try(StepAction::Advance(Direction::Right)),
        Shortcut::Next | Shortcut::Right => PageAction::Go(NavigateAction::Next),
        Shortcut::Back | Shortcut::Left => PageAction::Go(NavigateAction::Back),
        Shortcut::Undo => PageAction::Go(NavigateAction::Undo),
        Shortcut::Reset => PageAction::Go(NavigateAction::Reset),
        Shortcut::Sense => PageAction::Try(StepAction::ByNature(state.first_sensor()?)),
        Shortcut::OtherMove => {
            let role = |place: usize| state.controls()[place].role;
            let chosen = role(state.chosen_move()?);
            PageAction::Set(Setting::Move(state.moves().find(|other| role(*other) != chosen)?))
        }
    })
}
