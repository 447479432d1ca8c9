//! Questions that stay, and are answered anew at each step.

use super::Action;
use super::action::Input;
use super::markup::{Tag, Ui, tag, text};
use crate::{Asked, Screen};

pub fn answer(asked: &Asked) -> Tag {
    let mark = asked.truth.map_or("", |truth| if truth { "✓ " } else { "✕ " });
    let answer = tag("span.answer")
        .state("data-failed", asked.failed)
        .child(text("span", mark).state("aria-hidden", true))
        .text(&asked.answer);
    tag("li").child(text("code", &asked.question)).child(answer)
}

pub fn view(ui: &Ui, screen: &Screen) -> Tag {
    let row = |(place, asked): (usize, &Asked)| {
        answer(asked).child(
            ui.button("button.quiet", "×", Action::Forget(place))
                .label(&format!("Remove {}", asked.question)),
        )
    };
    let hint = if screen.chart.axis.is_some() {
        "Type a question, or drag across the bars"
    } else {
        "Type a question: know(…), bel(…)"
    };
    let field = ui
        .field("input.grow", Input::Question, ui.state.typed(Input::Question).unwrap_or(""))
        .label("Question")
        .attr("placeholder", hint);
    tag("section.card ask")
        .child(text("h2", "Ask"))
        .maybe(
            (!screen.asked.is_empty())
                .then(|| tag("ul.answers").all(&mut screen.asked.iter().enumerate().map(row))),
        )
        .child(tag("div.row").child(field).child(ui.plain("Ask", Action::Submit(Input::Question))))
}
