//! Draws a plan's present decision: the scenery, a panel that explains one choice, and a row for
//! each choice.

use super::decision::{ChoiceWorth, PlanChoice, PlanDecision};
use super::explanation_picture::draw_explanation;
use crate::drawing::{Colour, Drawing, DrawnButton, Font, Point, Rect};
use crate::views::scenery::Scenery;
use crate::views::shared::DrawOptions;

/// A picture that is narrower has room for the scenery or the explanation, but not for both.
const NARROWEST_WITH_PANEL: f64 = 540.0;
const LOWEST_SCENERY: f64 = 84.0;

/// Where the parts of the picture lie.
struct DecisionLayout {
    scenery: Option<Rect>,
    /// The heading, with the explanation under it if there is room.
    panel: Rect,
    /// The rows, with their head.
    table: Rect,
    head_height: f64,
    row_pitch: f64,
}

impl DecisionLayout {
    fn new(decision: &PlanDecision, (width, height): Point, is_explaining: bool) -> DecisionLayout {
        let rows = decision.choices.len() as f64;
        let is_tall = height >= 400.0;
        let head_height = rows.min(1.0) * if is_tall { 28.0 } else { 17.0 };
        let is_table_beside = width >= 760.0 && !is_tall;
        let share = if is_table_beside { 0.5 } else { 0.43 };
        let row_pitch = ((height * share - head_height) / rows.max(1.0)).clamp(25.0, 68.0);
        let table_height = head_height + rows * row_pitch;
        let upper = (height - table_height - 4.0).max(LOWEST_SCENERY + 22.0);

        let scenery_share = match decision.scenery {
            _ if is_table_beside => 0.38,
            Scenery::Doors(_) => 0.46,
            _ => 0.54,
        };
        let scenery_width = width * scenery_share;
        let panel_left = scenery_width + if is_tall { 28.0 } else { 16.0 };
        let beside = Rect::new((panel_left, 0.0), width - panel_left, upper);
        let mut table = Rect::new((0.0, upper + 4.0), width, table_height);

        let (scenery, panel) = if is_table_beside {
            table = Rect::new((panel_left, table.top), beside.width, table_height);
            (Some(Rect::new((0.0, 0.0), scenery_width, height)), beside)
        } else if width >= NARROWEST_WITH_PANEL {
            (Some(Rect::new((0.0, 0.0), scenery_width, upper)), beside)
        } else if is_explaining {
            (None, Rect::new((0.0, 0.0), width, upper))
        } else {
            (Some(Rect::new((0.0, 22.0), width, upper - 22.0)), Rect::new((0.0, 0.0), width, 22.0))
        };
        DecisionLayout { scenery, panel, table, head_height, row_pitch }
    }
}

/// The columns of the rows. Each is the x of its middle, or a width.
struct RowColumns {
    label_width: f64,
    now: f64,
    plus: f64,
    later: f64,
    later_width: f64,
    equals: f64,
    worth: f64,
    /// The width for what is gained now, and for the worth.
    number_width: f64,
    is_narrow: bool,
}

impl RowColumns {
    fn new(table: Rect, choices: &[PlanChoice]) -> RowColumns {
        let is_narrow = table.width < 480.0;
        // On a phone, the numbers get whatever room the labels can spare.
        let widths = choices.iter().map(|choice| Font::bold(12.0).width(&choice.label));
        let widest_label = widths.fold(0.0, f64::max) + 24.0;
        let label_width = if is_narrow {
            widest_label.clamp(0.35 * table.width, 0.425 * table.width)
        } else {
            0.28 * table.width
        };
        let number_width = table.width * if is_narrow { 0.175 } else { 0.125 };
        let sign_width = table.width * 0.03;
        let later_left = table.left + label_width + number_width + sign_width;
        let later_right = table.right() - 6.0 - number_width - sign_width;
        RowColumns {
            label_width,
            now: table.left + label_width + number_width / 2.0,
            plus: later_left - sign_width / 2.0,
            later: (later_left + later_right) / 2.0,
            later_width: later_right - later_left - 6.0,
            equals: later_right + sign_width / 2.0,
            worth: table.right() - 6.0 - number_width / 2.0,
            number_width,
            is_narrow,
        }
    }
}

/// Draws the decision. `remark` goes under its heading.
pub fn draw_decision(
    decision: &PlanDecision,
    remark: &str,
    size: Point,
    options: DrawOptions,
) -> Drawing {
    let clicked =
        options.deciding.explained_choice.filter(|choice| *choice < decision.choices.len());
    let layout = DecisionLayout::new(decision, size, clicked.is_some());
    let mut drawing = Drawing::new((size.0, size.1.max(layout.table.bottom())));
    drawing.title = format!("{}. The table lists what each choice is worth.", decision.heading);

    if let Some(area) = layout.scenery {
        let scenery = decision.scenery.picture((area.width, area.height), options);
        drawing.place(scenery, (area.left, area.top));
    }
    let best = decision.choices.iter().position(|choice| choice.is_best);
    let explained = clicked.or(best).map(|choice| &decision.choices[choice]);
    draw_explanation(&mut drawing, &decision.heading, remark, explained, layout.panel);

    let columns = RowColumns::new(layout.table, &decision.choices);
    if !decision.choices.is_empty() {
        draw_head(&mut drawing, &layout, &columns);
    }
    for (place, choice) in decision.choices.iter().enumerate() {
        let top = layout.table.top + layout.head_height + layout.row_pitch * place as f64;
        let height = layout.row_pitch - (layout.row_pitch / 9.0).max(3.0);
        let area = Rect::new((layout.table.left + 1.0, top), layout.table.width - 2.0, height);
        let is_pressed = clicked == Some(place);
        draw_row(&mut drawing, choice, area, &columns, is_pressed);
        drawing.choices.push(DrawnButton {
            area,
            label: format!("Why? {}", choice.spoken()),
            is_pressed,
        });
    }
    drawing
}

fn draw_head(drawing: &mut Drawing, layout: &DecisionLayout, columns: &RowColumns) {
    let font = Font::bold(if layout.head_height > 20.0 { 13.0 } else { 11.0 });
    let y = layout.table.top + layout.head_height - 0.5 * font.size - 4.0;
    let [now, later] = match columns.is_narrow {
        true => ["now", "afterwards"],
        false => ["gains now", "best play afterwards"],
    };
    for (name, x) in [(now, columns.now), (later, columns.later), ("worth", columns.worth)] {
        drawing.text(Colour::Muted, name, (x, y), font);
    }

    let font = Font::plain(font.size).left();
    let room = columns.label_width - 24.0;
    let hint = font.first_fitting(&["Click a choice to see why", "Click one for why"], room);
    drawing.text_fitted(Colour::Muted, hint, (layout.table.left + font.size, y), font, room);
}

fn draw_row(
    drawing: &mut Drawing,
    choice: &PlanChoice,
    area: Rect,
    columns: &RowColumns,
    is_pressed: bool,
) {
    let outline = area.rounded((area.height / 4.0).min(12.0)).outline();
    if choice.is_best {
        drawing.fill(Colour::Bel, outline.clone(), 0.1);
    } else {
        drawing.fill(Colour::Faint, outline.clone(), 1.0);
    }
    if is_pressed {
        drawing.line(Colour::Reading, outline, 2.0);
    } else if choice.is_best {
        drawing.line(Colour::Bel, outline, 1.2);
    }

    let size = (area.height * 0.33).clamp(12.0, 17.0);
    let y = area.middle().1;
    let padding = if columns.is_narrow { 7.0 } else { size };
    let label = format!("{}{}", choice.label, if choice.is_best { " ✓" } else { "" });
    let colour = if choice.worth.is_some() { Colour::Text } else { Colour::Muted };
    let room = columns.label_width - padding;
    drawing.text_fitted(colour, &label, (area.left + padding, y), Font::bold(size).left(), room);

    let Some(worth) = &choice.worth else {
        let font = Font::plain(size - 2.0);
        let room = area.width - columns.label_width - 16.0;
        let long = format!("Not allowed. {}", choice.reason);
        let text = font.first_fitting(&[&long, &choice.reason, "not known to be possible"], room);
        return drawing.text_fitted(
            Colour::Reading,
            text,
            (area.right() - 8.0 - room / 2.0, y),
            font,
            room,
        );
    };

    let font = Font::plain(size);
    drawing.text_fitted(
        Colour::Text,
        &worth.now.total,
        (columns.now, y),
        font,
        columns.number_width,
    );
    drawing.text(Colour::Muted, "+", (columns.plus, y), font);
    draw_afterwards(drawing, worth, area, columns, font);
    drawing.text(Colour::Muted, "=", (columns.equals, y), font);
    let colour = if choice.is_best { Colour::Bel } else { Colour::Text };
    let font = Font::bold(size * 1.2);
    drawing.text_fitted(colour, &worth.total, (columns.worth, y), font, columns.number_width - 4.0);
}

/// Writes what the best play gains afterwards, as fully as the row has room for.
fn draw_afterwards(
    drawing: &mut Drawing,
    worth: &ChoiceWorth,
    area: Rect,
    columns: &RowColumns,
    font: Font,
) {
    let room = columns.later_width;
    let small = Font::plain((font.size - 4.0).max(11.0));
    let [long, short] = &worth.later_wordings;
    let words =
        if area.height >= 36.0 { small.first_fitting(&[long, short, ""], room) } else { "" };
    let shift = if words.is_empty() { 0.0 } else { 0.62 * font.size };

    let y = area.middle().1;
    let formula = font.first_fitting(&[&worth.later_formula, &worth.later.total], room);
    drawing.text_fitted(Colour::Text, formula, (columns.later, y - 0.85 * shift), font, room);
    drawing.text_fitted(Colour::Muted, words, (columns.later, y + 1.1 * shift), small, room);
}
