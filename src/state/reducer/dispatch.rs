//! Hands each action to its family, and deals with the small ones.

use super::reaction::{NOTHING, ReducerEffect, ReducerResult, ask, request};
use super::{
    assignment, edit, hand_in, homework, marking, navigate, open, permissions, predict, progress,
    questions, responses, save, step, view,
};
use crate::course::SHOWN;
use crate::files::Work;
use crate::session::SessionQueryKind;
use crate::state::action::{
    DialogKind, Direction, HomeworkAction, NavigateAction, PageAction, SidePanel, TakeStepAction,
};
use crate::state::effect::HostNotification;
use crate::state::page::{PageState, RequestPurpose};
use crate::state::settings::{HideablePane, PageSettingChange};
use crate::state::shortcut::KeyboardShortcut;
use crate::views::shared::UpdateStages;

pub fn dispatch(state: &mut PageState, action: PageAction) -> ReducerResult {
    // A notice stays until the student does something.
    if !matches!(
        action,
        PageAction::Set(_)
            | PageAction::Probe { .. }
            | PageAction::Homework(HomeworkAction::Stored(_))
    ) {
        state.notice = None;
    }
    permissions::check(state, &action)?;

    match action {
        PageAction::Open(opening) => return open::reduce(state, opening),
        PageAction::Edit(edit) => return edit::reduce(state, edit),
        PageAction::Go(navigation) => return navigate::reduce(state, navigation),
        PageAction::Try(attempt) => return step::reduce(state, attempt),
        PageAction::Ask(action) => return questions::reduce(state, action),
        PageAction::Answer(number, response) => return responses::answer(state, number, response),
        PageAction::GiveUp(number) => return responses::answer(state, number, SHOWN.into()),
        PageAction::ClearAnswers => return progress::clear(state),
        PageAction::HandIn { time, is_copied } => return hand_in::reduce(state, time, is_copied),
        PageAction::Homework(action) => return homework::reduce(state, action),
        PageAction::Assignment(action) => return assignment::reduce(state, action),
        PageAction::Marking(action) => return marking::reduce(state, action),
        PageAction::Finish => return finish(state),
        PageAction::Guess(action) => return predict::reduce(state, action),
        PageAction::Look(action) => return view::reduce(state, action),
        PageAction::Save(download) => return save::reduce(state, download),
        PageAction::Key(key) => {
            return shortcut_action(state, key).map_or(NOTHING, |action| dispatch(state, action));
        }
        PageAction::Copy(text) => return Ok(ReducerEffect::Tell(HostNotification::Copy { text })),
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

/// Checks the answers that are still in their fields, and ends the attempt in the course system.
fn finish(state: &PageState) -> ReducerResult {
    if !state.is_loaded || state.editing.untuned.is_some() {
        return Ok(ReducerEffect::Tell(HostNotification::Finishing));
    }
    let mut request = request(state);
    request.work.responses = state.responses_as_typed();
    ask(request, SessionQueryKind::Step, RequestPurpose::Finish)
}

fn cancel(state: &mut PageState) -> ReducerResult {
    // An error may be that of an earlier draft.
    state.editing.broken.take_if(|_| state.is_loaded);
    Err("Cancelled. The run is as it was.".into())
}

fn probe(state: &PageState, number: u32, question: Option<String>) -> ReducerResult {
    match question {
        Some(question) => {
            ask(request(state), SessionQueryKind::Answer(question), RequestPurpose::Probe(number))
        }
        None => Ok(ReducerEffect::Tell(HostNotification::Settled { number, answer: None })),
    }
}

fn present(state: &mut PageState, on: bool) -> ReducerResult {
    if on && !state.is_loaded {
        return Err("There is nothing to present until the text runs.".into());
    }
    state.settings.is_presenting = on;
    state.settings.is_blanked = false;
    Ok(ReducerEffect::Tell(HostNotification::Presenting { on }))
}

fn show_dialog(state: &mut PageState, dialog: Option<DialogKind>) -> ReducerResult {
    state.dialog = dialog;
    state.refusal = None;
    if matches!(dialog, Some(DialogKind::Share | DialogKind::SetHomework)) {
        Ok(ReducerEffect::Tell(HostNotification::Sharing))
    } else {
        NOTHING
    }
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

fn set(PageState { settings, selections, .. }: &mut PageState, setting: PageSettingChange) {
    match setting {
        PageSettingChange::Panes(panes) => settings.panes = panes,
        PageSettingChange::Compact(is_compact) => settings.is_compact = is_compact,
        PageSettingChange::HostMode(mode) => {
            settings.mode = mode;
            selections.mode = None;
        }
        PageSettingChange::Theme(theme) => settings.theme = theme,
        PageSettingChange::PrefersDark(prefers) => settings.prefers_dark = prefers,
        PageSettingChange::Addresses(addresses) => settings.addresses = addresses,
        PageSettingChange::Course(record) => settings.course = Some(record),
        PageSettingChange::Blanked(is_blanked) => settings.is_blanked = is_blanked,
        PageSettingChange::Printing(is_printing) => settings.is_printing = is_printing,
        PageSettingChange::Assign { origin, seed } => {
            let seed = seed.as_deref().and_then(Work::seed_if_given);
            if let Ok(Some(homework)) = origin.homework() {
                settings.assigned_work.set_homework(&homework);
            } else if let Ok(work) = origin.work(None) {
                settings.assigned_work.set(Work { seed: seed.or(work.seed), ..work });
            }
        }
        PageSettingChange::Restored(link) => {
            if let Ok(work) = Work::from_link(&link) {
                settings.assigned_work.restored(work);
            }
        }
        PageSettingChange::Shelf(shelf) => settings.shelf = shelf,
        PageSettingChange::Progress(progress) => settings.progress = progress,
        PageSettingChange::SavedAssignments(saved) => settings.saved_assignments = saved,
        PageSettingChange::WorksheetHasModel(has) => settings.worksheet_omits_model = !has,
        PageSettingChange::ShowsRobot(shows) => settings.hides_robot = !shows,
        PageSettingChange::TakesKeys(takes) => settings.ignores_keys = !takes,
        PageSettingChange::ShowsOptions(shows) => selections.shows_options = shows,
        PageSettingChange::Move(control) => selections.chosen_move = Some(control),
        PageSettingChange::FirstColumn(column) => selections.first_column = column,
        PageSettingChange::LastColumn(column) => selections.last_column = Some(column),
        PageSettingChange::SharesCompact(is_compact) => selections.shares_compact = is_compact,
        PageSettingChange::Mode(mode) => selections.mode = Some(mode),
        PageSettingChange::PresentsWhy(presents) => selections.presents_why = presents,
        PageSettingChange::Hint(quiz) => selections.hinted.push(quiz),
        PageSettingChange::ShowsAllAxioms(shows) => selections.shows_all_axioms = shows,
        PageSettingChange::ParticleStage(stage) => selections.particle_stage = Some(stage),
        PageSettingChange::ShowsDecisionDetails(shows) => selections.deciding.shows_details = shows,
        PageSettingChange::ExplainChoice(choice) => {
            let explained = &mut selections.deciding.explained_choice;
            *explained = Some(choice).filter(|_| *explained != Some(choice));
        }
        PageSettingChange::UpdateStage(stage) => selections.update_stage = Some(stage),
        PageSettingChange::ReplayUpdate => {
            selections.update_stage = Some(UpdateStages::COUNT);
            selections.replays += 1;
        }
        PageSettingChange::Lit(light) => selections.lit = Some(light),
        PageSettingChange::Noise(chart) => selections.noise = Some(chart),
    }
}

/// Returns the action for a shortcut. If there is no move to make, the arrows go through the steps.
fn shortcut_action(state: &PageState, key: KeyboardShortcut) -> Option<PageAction> {
    let can_advance = state.shows(HideablePane::Controls) && state.chosen_move().is_some();
    Some(match key {
        KeyboardShortcut::Swallowed => return None,
        KeyboardShortcut::Present => PageAction::Present(!state.settings.is_presenting),
        _ if state.settings.is_blanked => PageSettingChange::Blanked(false).into(),
        KeyboardShortcut::Blank => PageSettingChange::Blanked(true).into(),
        KeyboardShortcut::Why => {
            PageSettingChange::PresentsWhy(!state.selections.presents_why).into()
        }
        KeyboardShortcut::RevealAnswer => {
            let open = state.view_model.quizzes.iter().find(|quiz| !quiz.grade.is_final())?;
            PageAction::GiveUp(open.number)
        }
        KeyboardShortcut::Next if state.settings.is_presenting => NavigateAction::Forward.into(),
        KeyboardShortcut::Button(sign) => {
            TakeStepAction::Script(state.step_for(sign)?.clone()).into()
        }
        // In a game only its own choices may be made.
        KeyboardShortcut::Left | KeyboardShortcut::Right | KeyboardShortcut::Sense
            if state.view_model.is_secret() =>
        {
            return None;
        }
        KeyboardShortcut::Left if can_advance => {
            PageAction::Try(TakeStepAction::Advance(Direction::Left))
        }
        KeyboardShortcut::Right if can_advance => {
            PageAction::Try(TakeStepAction::Advance(Direction::Right))
        }
        KeyboardShortcut::Next | KeyboardShortcut::Right => PageAction::Go(NavigateAction::Next),
        KeyboardShortcut::Back | KeyboardShortcut::Left => PageAction::Go(NavigateAction::Back),
        KeyboardShortcut::Undo => PageAction::Go(NavigateAction::Undo),
        KeyboardShortcut::Reset => PageAction::Go(NavigateAction::Reset),
        KeyboardShortcut::Sense => PageAction::Try(TakeStepAction::ByNature(state.first_sensor()?)),
        KeyboardShortcut::OtherMove => {
            let role = |place: usize| state.controls()[place].role;
            let chosen = role(state.chosen_move()?);
            PageAction::Set(PageSettingChange::Move(
                state.moves().find(|other| role(*other) != chosen)?,
            ))
        }
    })
}
