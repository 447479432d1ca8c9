//! Advance, sense, and a control for each other action.

use super::Action;
use super::action::Input;
use super::markup::{Tag, Ui, file_picker, tag, text};
use crate::{Control, Role, Screen};

pub fn view(ui: &Ui, screen: &Screen) -> Tag {
    let state = ui.state;
    let others = screen
        .controls
        .iter()
        .enumerate()
        .filter(|(_, control)| !matches!(control.role, Role::ExactMove | Role::NoisyMove));
    let history = tag("div.row history")
        .child(
            ui.plain("Undo", Action::Undo)
                .state("aria-disabled", screen.step == 0 && state.before_reset.is_none()),
        )
        .child(
            ui.plain("Redo", Action::Set("go".into(), "next".into()))
                .state("aria-disabled", screen.step >= state.reached.min(screen.last)),
        )
        .child(ui.plain("Reset", Action::Reset));
    tag("div.card controls")
        .attr("role", "group")
        .label("Act")
        .maybe(advance(ui))
        .all(&mut others.map(|(place, control)| action(ui, place, control)))
        .child(history)
}

fn advance(ui: &Ui) -> Option<Tag> {
    let (state, moves) = (ui.state, ui.state.moves());
    let chosen = state.chosen_move()?;
    let kind = |place: &usize| {
        let control = &state.controls()[*place];
        let is_alone =
            moves.iter().filter(|other| state.controls()[**other].role == control.role).count()
                == 1;
        (
            place.to_string(),
            if !is_alone {
                &control.name
            } else if control.role == Role::NoisyMove {
                "noisy"
            } else {
                "exact"
            }
            .to_owned(),
        )
    };
    Some(
        tag("div.row")
            .child(text("strong", "Advance"))
            .child(ui.plain("←", Action::Advance(-1)).label("Advance left"))
            .child(
                ui.field("input.short", Input::Amount, state.typed(Input::Amount).unwrap_or("1"))
                    .label("Distance to advance"),
            )
            .child(ui.plain("→", Action::Advance(1)).label("Advance right"))
            .maybe((moves.len() > 1).then(|| {
                ui.select(Input::MoveKind, &chosen.to_string(), &mut moves.iter().map(kind))
                    .label("Kind of move")
            })),
    )
}

fn action(ui: &Ui, place: usize, control: &Control) -> Tag {
    let name = if control.name == "sense_position" {
        "sense".into()
    } else {
        control.name.replace(['_'], " ")
    };
    let field = |(slot, argument): (usize, &crate::Argument)| {
        let (input, value) = (Input::Argument(place, slot), ui.state.argument(place, slot));
        let mut choices = argument.choices.iter().map(|choice| (choice.clone(), choice.clone()));
        let field = if argument.choices.is_empty() {
            ui.field("input.short", input, &value)
        } else {
            ui.select(input, &value, &mut choices)
        };
        field.label(&if control.role == Role::Sense {
            format!("Reading for {name}")
        } else {
            format!("{} for {name}", argument.name)
        })
    };
    let mut fields = control.visible().enumerate().map(field);
    let row = tag("div.row").attr("role", "group").label(&name);
    if control.role != Role::Sense {
        return row
            .child(ui.button("button.act", &name, Action::Run(place, false)))
            .all(&mut fields);
    }
    let nature = control
        .visible()
        .all(|argument| argument.natural)
        .then(|| ui.plain("let nature pick", Action::Run(place, true)));
    let read = if nature.is_some() { "or read" } else { "read" };
    row.child(text("strong.act", &name))
        .maybe(nature)
        .child(ui.plain(read, Action::Run(place, false)))
        .all(&mut fields)
}

/// The seed for nature, and a list of readings to take at once.
pub fn more(ui: &Ui, screen: &Screen) -> Tag {
    let state = ui.state;
    let seed = match screen.is_simulated {
        true => text(
            "p.hint",
            "Nature is simulated from here on, so the actual situation is settled. Reset to choose another seed.",
        ),
        false => {
            text("label", "Nature's seed").child(ui.field("input", Input::Nature, &state.nature()))
        }
    };
    let readings = state.first_sensor().map(|_| {
        let list = ui
            .area(Input::Readings, state.typed(Input::Readings).unwrap_or(""))
            .attr("rows", "1")
            .attr("data-into", "readings")
            .attr("placeholder", "11 11 9, or a pasted column");
        tag("div.row")
            .child(text("label", "Many readings").child(list))
            .child(ui.plain("Read them all", Action::TakeReadings))
            .child(file_picker("Open CSV", "readings"))
    });
    tag("div.options").maybe(readings).child(seed)
}
