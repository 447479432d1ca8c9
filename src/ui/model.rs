//! The Model panel: a corridor without code.

use super::action::Input;
use super::markup::{Tag, Ui, escape, file_picker, tag, text};
use super::{Action, editor};
use crate::number::fixed;
use crate::{Field, Form, Profile};
use wasm_bindgen::JsCast;
use web_sys::{Element, PointerEvent};
use yew::virtual_dom::ListenerKind;

struct Panel<'a> {
    ui: &'a Ui<'a>,
    form: Form,
}

pub fn view(ui: &Ui) -> Tag {
    let (state, panel) = (ui.state, Panel { ui, form: ui.state.form() });
    let filled = |field| !panel.form.get(field).trim().is_empty();
    let group = |legend: &str| tag("fieldset").child(text("legend", legend));
    let overwrite = state.wants_overwrite.then(|| {
        let choices = tag("div.row").child(ui.plain("Replace the text", Action::Overwrite)).child(ui.plain("Keep the text", Action::Dismiss));
        tag("div.alert").attr("role", "alert").child(text("p", "The scenario text has been edited, and the form would replace it. Save it first if you want to keep it.")).child(choices)
    });
    let ends = ui
        .choose(
            Input::Form(Field::Ends),
            panel.form.get(Field::Ends),
            &[("open", "open line"), ("walls", "walls"), ("ring", "ring")],
        )
        .attr("name", Field::Ends.key());
    let corridor = group("Corridor")
        .child(
            panel
                .row(&[
                    ("First cell", Field::First),
                    ("Last cell", Field::Last),
                    ("Cell size", Field::Cell),
                ])
                .child(text("label", "Ends").child(ends)),
        )
        .maybe(
            (panel.form.get(Field::Ends) == "walls")
                .then(|| text("p.hint", "A wall stops the robot once, after the noise is added.")),
        )
        .child(panel.row(
            &[("Doors at", Field::Doors), ("Door sensor is right", Field::DoorAccuracy)]
                [..1 + usize::from(filled(Field::Doors))],
        ));
    let start = group("At the start")
        .maybe(panel.prior())
        .child(panel.row(&[("Possible cells (K)", Field::Known)]))
        .child(panel.sheet("Their weights; none for equal", Field::Prior));
    let moves = group("Moves")
        .child(panel.row(&[
            ("Largest error, b", Field::MoveBound),
            ("Slippery stretches", Field::Slippery),
        ]))
        .child(panel.noise(Profile::Move))
        .child(text("p.hint", "An error above 0 is an overshoot, whichever way the robot goes."));
    let slipping = filled(Field::Slippery)
        .then(|| group("Moves that start on a slippery cell").child(panel.noise(Profile::Slip)));
    let sensor = group("Sensor")
        .child(panel.row(&[("Largest error, c", Field::SensorBound)]))
        .child(panel.noise(Profile::Sensor));
    let hint = match (&state.flaw, state.is_generated, state.fits_form()) {
        (Some(_), ..) => text("p.alert", "No change is applied until the marked field is mended."),
        (_, true, _) => text("p.hint", "Each change replays your steps."),
        (_, _, true) => text(
            "p.hint",
            "A change here turns the scenario into a corridor of your own, and replays the steps in it.",
        ),
        _ => text(
            "p.alert",
            "This form does not describe the scenario that is open. A change here starts a new corridor. To change this one, edit its text.",
        ),
    };
    tag("section.card model")
        .child(editor::heading(ui))
        .maybe(overwrite)
        .child(hint)
        .child(corridor)
        .child(start)
        .child(moves)
        .maybe(slipping)
        .child(sensor)
}

impl Panel<'_> {
    /// A labelled field, with its flaw under it.
    fn labelled(&self, label: &str, field: Field, element: Tag) -> Tag {
        let flaw = self.ui.state.flaw.as_ref().filter(|flaw| flaw.0 == field);
        let element = element.attr("name", field.key()).state("aria-invalid", flaw.is_some());
        tag("div.field")
            .child(text("label", label).child(element))
            .child(text("p.flaw", flaw.map_or("", |flaw| &flaw.1)).attr("role", "status"))
    }

    fn row(&self, fields: &[(&str, Field)]) -> Tag {
        tag("div.fields").all(&mut fields.iter().map(|(label, field)| {
            self.labelled(
                label,
                *field,
                self.ui.field("input", Input::Form(*field), self.form.get(*field)),
            )
        }))
    }

    /// A field that takes a row, a column or a file.
    fn sheet(&self, label: &str, field: Field) -> Tag {
        let value = self.form.get(field);
        let area = self
            .ui
            .area(Input::Form(field), value)
            .attr("rows", &value.split('\n').count().min(5).to_string())
            .attr("data-into", field.key());
        tag("div.fields")
            .child(self.labelled(label, field, area))
            .child(file_picker("Open CSV", field.key()))
    }

    fn noise(&self, profile: Profile) -> Tag {
        let (field, shapes) = (
            Field::Shape(profile),
            [("table", "table"), ("uniform", "uniform"), ("gaussian", "Gaussian")],
        );
        let shape = text("label", "Noise").child(
            self.ui
                .choose(Input::Form(field), self.form.get(field), &shapes)
                .attr("name", field.key()),
        );
        let preview = self.form.preview(profile).map(|bars| {
            let bars: Vec<_> =
                bars.into_iter().map(|(label, weight)| (label, Some(weight))).collect();
            tag("div.preview").markup(sketch(
                &bars,
                bars.iter().fold(1e-300, |top, bar| bar.1.unwrap_or(0.0).max(top)),
            ))
        });
        let details = match self.form.get(field) {
            "uniform" => None,
            "gaussian" => {
                Some(self.row(&[("σ", Field::Sigma(profile)), ("Bias", Field::Bias(profile))]))
            }
            _ => Some(
                self.sheet("Weight of each error, with 0 in the middle", Field::Table(profile)),
            ),
        };
        tag("div").child(tag("div.fields").child(shape).maybe(preview)).maybe(details)
    }

    /// The prior as bars to drag. The strip under them takes a cell out of K, or puts it in.
    fn prior(&self) -> Option<Tag> {
        let bars: Vec<(String, Option<f64>)> = self
            .form
            .prior_bars()?
            .into_iter()
            .map(|(label, weight)| (label, weight.map(|weight| weight.to_f64())))
            .collect();
        let top = bars.iter().fold(1.0, |top, bar| bar.1.unwrap_or(0.0).max(top));
        let mut area = tag("div.prior").markup(sketch(&bars, top));
        for (kind, is_press) in
            [(ListenerKind::onpointerdown, true), (ListenerKind::onpointermove, false)]
        {
            let (send, is_known): (_, Vec<bool>) =
                (self.ui.send.clone(), bars.iter().map(|bar| bar.1.is_some()).collect());
            let draw = move |event: &PointerEvent| {
                let area = event
                    .target()?
                    .dyn_into::<Element>()
                    .ok()
                    .filter(|_| event.buttons() == 1)?
                    .get_bounding_client_rect();
                let column = ((f64::from(event.client_x()) - area.left()) / area.width()
                    * is_known.len() as f64) as usize;
                let height =
                    1.0 - (f64::from(event.client_y()) - area.top()) / area.height() / BARS;
                let weight = if height >= -0.05 {
                    Some(height.clamp(0.0, 1.0) * top)
                } else {
                    is_press.then_some(!*is_known.get(column)?)?.then_some(0.0)
                };
                send.emit(Action::DrawPrior(column, weight));
                Some(())
            };
            area =
                area.on(kind, Box::new(move |event| event.dyn_ref().and_then(&draw).unwrap_or(())));
        }
        Some(tag("div").child(area).child(text(
            "p.hint",
            "Drag the bars, and click a number to take it out of K or put it in. Or type below.",
        )))
    }
}

/// The share of a sketch's height that its bars have.
const BARS: f64 = 0.75;

/// Small labelled bars. One with no height at all is outside K.
fn sketch(bars: &[(String, Option<f64>)], top: f64) -> String {
    let width = 100.0 / bars.len() as f64;
    let mut svg = String::from("<svg aria-hidden=\"true\">");
    for (place, (label, height)) in bars.iter().enumerate() {
        let (left, share) = (place as f64 * width, 100.0 * BARS * height.unwrap_or(0.0) / top);
        let mut rect = |class: &str, top: f64, height: f64| {
            let [x, y, w, h] =
                [left + 0.08 * width, top, 0.84 * width, height].map(|percent| fixed(percent, 1));
            svg += &format!(
                "<rect class=\"{class}\" x=\"{x}%\" y=\"{y}%\" width=\"{w}%\" height=\"{h}%\"/>"
            );
        };
        rect("now", 100.0 * BARS - share, share);
        rect(if height.is_some() { "in" } else { "out" }, 100.0 * BARS + 2.0, 23.0);
        if place % bars.len().div_ceil(14) == 0 {
            svg += &format!(
                "<text x=\"{}%\" y=\"94%\">{}</text>",
                fixed(left + width / 2.0, 1),
                escape(label)
            );
        }
    }
    svg + "</svg>"
}
