//! The lesson's text and buttons, and its quizzes.

use super::action::{Input, Switch};
use super::markup::{Tag, Ui, tag, text};
use super::{Action, ask, predict};
use crate::{LESSONS, Quiz, Screen};
use yew::virtual_dom::ListenerKind;

pub fn view(ui: &Ui, screen: &Screen) -> Tag {
    let state = ui.state;
    let about = |key: &'static str| {
        screen.about.iter().filter(move |line| line.0 == key).map(|line| line.1.as_str())
    };
    let has_left = state.work.branch.is_some() && screen.scripted > 0;
    let is_scripted = state.is_on_script() && screen.scripted > 0;
    let place = if is_scripted {
        format!("Step {} of {}", screen.step, screen.scripted)
    } else {
        format!("Step {} · free play", screen.step)
    };
    let note = |(heading, body): &(String, String)| {
        tag("div").maybe((!heading.is_empty()).then(|| text("h2", heading))).child(text("p", body))
    };
    let silent = screen.notes.is_empty().then(|| {
        let hint = if screen.next.is_some() {
            "Press Next, or take a step of your own."
        } else {
            "Take any step with the controls. Why shows its arithmetic."
        };
        tag("div")
            .child(text(
                "h2",
                if screen.title.is_empty() { "Your scenario" } else { &screen.title },
            ))
            .child(text("p", hint))
    });
    let knob = |(place, knob): (usize, &crate::Knob)| {
        let extra = (!knob.choices.contains(&knob.value)).then_some(&knob.value);
        text("label", &knob.name).child(ui.select(
            Input::Knob(place),
            &knob.value,
            &mut knob.choices.iter().chain(extra).map(|choice| (choice.clone(), choice.clone())),
        ))
    };
    let is_over = is_scripted && screen.step == screen.scripted;
    let following = LESSONS
        .iter()
        .skip_while(|lesson| lesson.title != screen.title)
        .nth(1)
        .filter(|_| is_over && state.shows("header"));
    let forward = match (&screen.next, following) {
        (Some(_), _) if state.is_guessing() => {
            ui.button("button.primary", "Check my guess", Action::Next)
        }
        (Some(next), _) => ui.button("button.primary", &format!("Next: {next}"), Action::Next),
        (None, _) if has_left => ui.button("button.primary", "Resume the lesson", Action::Resume),
        (None, Some(lesson)) => {
            ui.plain("On to the next lesson", Action::Type(Input::Lesson, lesson.name.into()))
        }
        (None, None) => {
            ui.button("button.primary", "Next", Action::Next).state("aria-disabled", true)
        }
    };
    let buttons = tag("div.row steer")
        .child(ui.plain("Back", Action::Back).state("aria-disabled", screen.step == 0))
        .child(
            ui.plain("Predict first", Action::Flip(Switch::Predicting))
                .state("aria-pressed", state.is_predicting),
        )
        .child(forward);
    let words = tag("div.words")
        .child(
            text("p.hint", &place).text(
                &about("question")
                    .filter(|_| screen.step == 0)
                    .map(|question| format!(" · {question}"))
                    .collect::<String>(),
            ),
        )
        .all(&mut screen.notes.iter().map(note))
        .maybe(silent);
    let to_try = ((is_over || !is_scripted || state.before_reset.is_some())
        && about("try").next().is_some())
    .then(|| {
        tag("div.try")
            .child(text("h3", "Things to try"))
            .child(tag("ul").all(&mut about("try").map(|idea| text("li", idea))))
    });
    tag("section.card lesson")
        .child(words)
        .child(buttons)
        .maybe(
            (has_left && screen.next.is_some())
                .then(|| ui.button("button.link", "Resume the lesson", Action::Resume)),
        )
        .maybe((state.is_predicting && screen.next.is_none()).then(|| {
            text("p.hint", "Take a step with the controls. It is held back until you have guessed.")
        }))
        .maybe(
            (!screen.knobs.is_empty())
                .then(|| tag("div.row").all(&mut screen.knobs.iter().enumerate().map(knob))),
        )
        .maybe(
            (!screen.shown.is_empty())
                .then(|| tag("ul.answers").all(&mut screen.shown.iter().map(ask::answer))),
        )
        .maybe(to_try)
        .all(&mut about("paper").filter(|_| screen.step == 0 || is_over).map(|paper| {
            text("p.hint", &format!("In Bacchus, Halpern and Levesque's paper: {paper}"))
        }))
}

/// The prediction in hand, or else this step's quizzes.
pub fn exercises(ui: &Ui, screen: &Screen) -> Option<Tag> {
    if ui.state.view.prediction.is_some() {
        return Some(predict::view(ui, screen));
    }
    let heading = tag("div.bar")
        .child(text("h2", "Your turn"))
        .child(text("span.hint", &format!("{} of {} right", screen.score.0, screen.score.1)));
    (!screen.quizzes.is_empty()).then(|| {
        tag("section.card exercise")
            .child(heading)
            .all(&mut screen.quizzes.iter().map(|each| quiz(ui, each)))
    })
}

fn quiz(ui: &Ui, quiz: &Quiz) -> Tag {
    let input = Input::Quiz(quiz.number);
    let choice = |choice: &String| {
        let button = ui
            .plain(choice, Action::Type(input, choice.clone()))
            .state("aria-pressed", quiz.response == *choice);
        ui.on(button, ListenerKind::onclick, Action::Submit(input))
    };
    let answer = match &quiz.choices[..] {
        [] => tag("div.row")
            .child(
                ui.field("input.grow", input, ui.state.typed(input).unwrap_or(&quiz.response))
                    .label("Your answer")
                    .attr("placeholder", &quiz.hint),
            )
            .child(ui.plain("Check", Action::Submit(input))),
        choices => tag("div.row").all(&mut choices.iter().map(choice)),
    };
    let feedback = text("p.feedback", &quiz.feedback)
        .attr("role", "status")
        .state("data-right", quiz.is_right == Some(true));
    tag("div.quiz")
        .attr("role", "group")
        .label(&quiz.prompt)
        .child(text("p", &quiz.prompt))
        .child(answer)
        .child(feedback)
}
