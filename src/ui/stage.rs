//! The chart with its legend and options, the possible-world cards, and the filmstrip.

use super::Action;
use super::action::{Input, Switch};
use super::chart;
use super::markup::{Tag, Ui, table, tag, text};
use crate::number::fixed;
use crate::{Chart, Column, Screen, Standing, Table, Thumb};
use std::rc::Rc;
use yew::virtual_dom::ListenerKind;

/// `S₃` in markup that reads well aloud.
pub fn situation(spec: &'static str, step: usize) -> Tag {
    text(spec, "S").child(text("sub", &step.to_string()))
}

pub fn chart_card(ui: &Ui, screen: &Rc<Screen>) -> Tag {
    let (state, chart) = (ui.state, &screen.chart);
    let heading = match screen.next.as_ref().filter(|_| state.is_guessing()) {
        Some(next) => text("h2", &format!("Your guess: what will {next} give?")),
        None => situation("h2", screen.step).text(&format!(": {}", screen.heading)),
    };
    let body = if chart::is_drawn(chart) { chart::canvas(ui, screen) } else { cards(ui, chart) };
    tag("section.card chart")
        .child(tag("div.bar").child(heading).child(legend(ui, screen)))
        .maybe(screen.alert.as_ref().map(|alert| text("p.alert", alert)))
        .child(body)
        .child(options(ui, screen))
}

fn legend(ui: &Ui, screen: &Screen) -> Tag {
    let (state, chart) = (ui.state, &screen.chart);
    let key = |spec: &'static str, label: &str, is_shown: bool| is_shown.then(|| text(spec, label));
    let has_bars = chart.axis.is_some();
    let parts = chart.split.iter().flat_map(|split| split.1.iter().enumerate());
    tag("div.legend")
        .all(
            &mut parts.map(|(part, label)| {
                text("span.key now", label).attr("data-part", &part.to_string())
            }),
        )
        .maybe(key(
            "span.key now",
            "now",
            chart.split.is_none() && chart::is_drawn(chart) && !state.is_guessing(),
        ))
        .maybe(key(
            "span.key before",
            "before",
            state.is_guessing() || (screen.step > 0 && chart::is_drawn(chart)),
        ))
        .maybe(key(
            "span.key likelihood",
            "likelihood ℓ",
            has_bars
                && state.view.prediction.is_none()
                && chart.columns.iter().any(|column| column.likelihood.is_some()),
        ))
        .maybe(key("span.key curve", "closed form", has_bars && chart.bell.is_some()))
        .maybe(key("span.key guess", "your guess", has_bars && state.view.prediction.is_some()))
        .maybe((chart.corridor || !has_bars && chart.is_settled && !chart::is_drawn(chart)).then(
            || {
                ui.switch(
                    if chart.corridor { "show the true robot" } else { "show the actual world" },
                    Switch::Robot,
                    !state.hides_robot,
                )
            },
        ))
}

fn cards(ui: &Ui, chart: &Chart) -> Tag {
    let card = |(place, column): (usize, &Column)| {
        let mut facts = column
            .facts
            .iter()
            .chain(column.facts.is_empty().then_some(&column.label))
            .map(|fact| {
                text(if fact.starts_with("not ") { "span.fact false" } else { "span.fact" }, fact)
            });
        let is_actual = chart.is_settled && column.candidate && !ui.state.hides_robot;
        let percent = |share: f64| fixed(100.0 * share, 1);
        let bar = format!(
            "<svg aria-hidden=\"true\"><rect class=\"now\" height=\"100%\" width=\"{}%\"/><rect class=\"before\" height=\"100%\" width=\"{}%\"/></svg>",
            percent(column.bel),
            percent(column.before)
        );
        let inner = tag("button.world")
            .attr("type", "button")
            .attr("data-standing", column.standing.words())
            .state("aria-pressed", ui.state.view.picked == Some(place))
            .child(tag("span.facts").all(&mut facts))
            .child(tag("span.weight").markup(bar).child(text("strong", &column.text)))
            .child(text("span.standing", column.standing.words()).text(if is_actual {
                " · actual"
            } else {
                ""
            }));
        ui.on(inner, ListenerKind::onclick, Action::Pick(place))
    };
    let mut shown = chart
        .columns
        .iter()
        .enumerate()
        .filter(|(_, column)| column.standing != Standing::Outside)
        .map(card);
    tag("div.worlds")
        .child(text("p.hint", "Each card is a way the world could be now. Together they are K, and each bar is its Bel."))
        .child(tag("div.cards").all(&mut shown))
        .maybe((!chart.common.is_empty()).then(|| text("p.hint", &format!("On every card: {}.", chart.common.join(", ")))))
        .maybe((chart.unshown > 0).then(|| text("p.hint", &format!("{} more states are in K. Use Ask to question them all.", chart.unshown))))
}

/// The chart as a table, and the ways to look at it differently.
fn options(ui: &Ui, screen: &Screen) -> Tag {
    let (state, chart) = (ui.state, &screen.chart);
    let same = |name: &String| (name.clone(), name.clone());
    let axis =
        (screen.fluents.len() > 1 && screen.fluents.iter().any(|fluent| fluent.1)).then(|| {
            let mut choices = screen
                .fluents
                .iter()
                .filter(|fluent| fluent.1)
                .map(|fluent| same(&fluent.0))
                .chain([(String::new(), "none: cards".into())]);
            text("label", "Axis").child(ui.select(
                Input::Axis,
                chart.axis.as_deref().unwrap_or(""),
                &mut choices,
            ))
        });
    let split = chart.axis.as_ref().filter(|_| screen.fluents.len() > 1).map(|axis| {
        let mut choices = [(String::new(), "nothing".into())].into_iter().chain(
            screen.fluents.iter().filter(|fluent| fluent.0 != *axis).map(|fluent| same(&fluent.0)),
        );
        text("label", "Split by").child(ui.select(
            Input::Split,
            chart.split.as_ref().map_or("", |split| &split.0),
            &mut choices,
        ))
    });
    let is_open = state.shows_options;
    let tools = tag("div.row tools")
        .child(
            ui.button("button.link", "Table and options", Action::Flip(Switch::Options))
                .state("aria-expanded", is_open),
        )
        .child(ui.switch("decimals", Switch::Decimals, state.view.decimals))
        .maybe(axis)
        .maybe(split)
        .maybe(
            state
                .view
                .zoom
                .as_ref()
                .map(|_| ui.button("button.link", "Zoom out", Action::Zoom(None))),
        );
    // Closed, a short table is still there for a screen reader. A long one would slow every step.
    let is_short =
        chart.columns.iter().filter(|column| column.standing != Standing::Outside).count() <= 24;
    let numbers = (is_open || is_short)
        .then(|| table(&numbers(chart, !state.hides_robot), "The chart as a table"));
    let numbers = tag(if is_open { "div.numbers" } else { "div.numbers unseen" }).maybe(numbers);
    tag("div").child(tools).child(numbers).maybe(is_open.then(|| settings(ui, screen)))
}

fn settings(ui: &Ui, screen: &Screen) -> Tag {
    let (state, chart) = (ui.state, &screen.chart);
    let (from, to) = state.range();
    let end = |label: &str, input, chosen: usize| {
        let mut choices = chart.columns.iter().enumerate().map(|(place, column)| {
            (
                place.to_string(),
                if input == Input::From { &column.ends.0 } else { &column.ends.1 }.clone(),
            )
        });
        text("label", label).child(ui.select(input, &chosen.to_string(), &mut choices))
    };
    let range = chart.axis.as_ref().map(|_| {
        tag("div.row")
            .child(end("From", Input::From, from))
            .child(end("to", Input::To, to))
            .child(ui.plain("Ask for Bel", Action::AskRange(from, to)))
            .child(ui.plain("Zoom in", Action::Zoom(Some((from, to)))))
    });
    let theme = text("label", "Theme").child(ui.choose(
        Input::Theme,
        &state.options.theme,
        &[("", "system"), ("light", "light"), ("dark", "dark")],
    ));
    let keys = "N next, B back, ← → advance, E exact or noisy, S sense, U undo, Y redo, R reset";
    tag("div.options").maybe(range).child(super::controls::more(ui, screen)).child(
        tag("div.row").child(theme).child(ui.switch(
            &format!("Keys: {keys}"),
            Switch::Keys,
            !state.ignores_keys,
        )),
    )
}

fn numbers(chart: &Chart, shows_actual: bool) -> Table {
    let mut head = vec![
        chart.axis.clone().unwrap_or("world".into()),
        "K".into(),
        "Bel".into(),
        "before".into(),
    ];
    head.extend(chart.split.iter().flat_map(|split| split.1.clone()));
    head.push("here".into());
    let row = |column: &Column| {
        let marks = [
            (column.candidate && chart.is_settled && shows_actual, "actual"),
            (column.door, "door"),
            (column.slippery, "slippery"),
        ];
        let marks: Vec<&str> = marks.iter().filter(|mark| mark.0).map(|mark| mark.1).collect();
        let cells = [column.label.clone(), column.standing.words().into(), column.text.clone()];
        cells
            .into_iter()
            .chain([&column.before].into_iter().chain(&column.parts).map(|share| fixed(*share, 3)))
            .chain([marks.join(", ")])
            .collect()
    };
    let mut rows: Vec<Vec<String>> = chart
        .columns
        .iter()
        .filter(|column| column.standing != Standing::Outside || column.door)
        .map(row)
        .collect();
    let gaussians = chart.bell.iter().map(|bell| (&bell.name, bell.mean, bell.deviation));
    let pair = chart.ellipses.first().into_iter().flat_map(|e| {
        [(&e.names.0, e.mean.0, e.deviation.0), (&e.names.1, e.mean.1, e.deviation.1)]
    });
    let gaussian = |(name, mean, deviation): (&String, f64, f64)| {
        let cells = [
            name.clone(),
            "the whole line".into(),
            format!("mean {}, deviation {}", fixed(mean, 3), fixed(deviation, 3)),
        ];
        cells
            .into_iter()
            .chain(std::iter::repeat(String::new()))
            .take(head.len())
            .collect::<Vec<_>>()
    };
    rows.extend(gaussians.chain(pair).map(gaussian));
    Table { head, rows, ..Table::default() }
}

/// What other steps would have given.
pub fn asides(ui: &Ui, screen: &Screen) -> Option<Tag> {
    let mut panels = screen
        .asides
        .iter()
        .map(|panel| tag("div.card").markup(chart::panel(panel, ui.state.is_dark())));
    (!screen.asides.is_empty() && !ui.state.is_guessing())
        .then(|| tag("div.asides").all(&mut panels))
}

pub fn filmstrip(ui: &Ui, screen: &Screen) -> Tag {
    let state = ui.state;
    let frame = |thumb: &Thumb| {
        // A step that has not been reached keeps its secret.
        let is_seen = thumb.step <= state.reached;
        let picture = if is_seen {
            tag("span.thumb").markup(chart::thumb(thumb))
        } else {
            text("span.thumb", "?").state("aria-hidden", true)
        };
        let label = situation("strong", thumb.step);
        let button = tag("button.frame")
            .attr("type", "button")
            .key(thumb.step)
            .state("data-seen", is_seen)
            .state("data-failed", thumb.has_failed);
        let button = button
            .attr("aria-current", if thumb.step == screen.step { "step" } else { "false" })
            .attr("title", &thumb.label);
        let caption = tag("span.caption").child(label).text(&format!(
            " {}{}",
            if thumb.has_failed { "✕ impossible: " } else { "" },
            thumb.label
        ));
        ui.on(button.child(picture).child(caption), ListenerKind::onclick, Action::Go(thumb.step))
    };
    let slider =
        (screen.last >= screen.film.len()).then(|| {
            let slider = tag("input")
                .attr("type", "range")
                .attr("min", "0")
                .attr("max", &screen.last.to_string())
                .value(&screen.step.to_string());
            text("label.slider", &format!("Step {} of {}", screen.step, screen.last))
                .child(ui.watch(slider, ListenerKind::oninput, Input::Step))
        });
    let branch = |(place, branch): (usize, &crate::Branch)| {
        ui.button(
            "button.link",
            &format!(
                "{} of your own from S{}",
                if branch.steps.len() == 1 {
                    "1 step".into()
                } else {
                    format!("{} steps", branch.steps.len())
                },
                branch.fork
            ),
            Action::Revisit(place),
        )
    };
    let branches = (!state.branches.is_empty()).then(|| {
        text("div.row hint", "Other branches:")
            .all(&mut state.branches.iter().enumerate().map(branch))
    });
    tag("div.filmstrip")
        .attr("role", "group")
        .label("Steps")
        .child(tag("div.frames").all(&mut screen.film.iter().map(frame)))
        .maybe(slider)
        .maybe(branches)
}
