//! Draws the doors in a row, each with Bel of its claim under it.

use super::doors::{Door, DoorsView, Doorway};
use crate::drawing::{ClickTarget, Colour, Drawing, Font, Point, Rect, draw_icon};
use crate::views::shared::{DrawOptions, KStatus};

/// A door's width, as a share of its height.
const DOOR_SHAPE: f64 = 0.64;
/// The share of the doorway that an open door still covers. The style sheet's swing starts from it.
const OPEN_LEAF: f64 = 0.16;
const TALLEST_DOOR: f64 = 330.0;

/// How much is written about each door.
#[derive(Clone, Copy, PartialEq)]
pub enum DoorDetail {
    /// One line, with the name and the percentage.
    Brief,
    /// The name over the door, and the arithmetic of the step under it.
    Full,
}

/// The sizes that all the doors share.
#[derive(Clone, Copy)]
struct DoorLayout {
    detail: DoorDetail,
    /// The width that a door's words may take.
    room: f64,
    /// The size of the main type.
    size: f64,
}

pub fn draw_doors(
    view: &DoorsView,
    (width, height): Point,
    detail: DoorDetail,
    options: DrawOptions,
) -> Drawing {
    let mut drawing = Drawing::new((width, height));
    drawing.title = "The doors, each with Bel of what it may hide. The table lists them.".into();
    if detail == DoorDetail::Brief {
        drawing.block(Colour::Faint, Rect::new((0.0, 0.0), width, height).rounded(12.0));
    }

    let count = view.doors.len().max(1) as f64;
    let widest_pitch = (width - 8.0) / count;
    let size = (height / 19.0).min(widest_pitch / 9.0).clamp(12.0, 18.0);
    let margin = (height * 0.045).min(16.0);

    let caption = view.caption(options.shows_robot).unwrap_or_default();
    let caption_font =
        Font::plain(((width - 14.0) / Font::plain(1.0).width(caption)).min(size - 3.0).max(10.5));
    let caption_height = caption_font.height(caption, width - 12.0);
    let caption_top = height - margin / 2.0 - caption_height;
    drawing.paragraph(
        Colour::Muted,
        caption,
        (width / 2.0, caption_top),
        caption_font,
        width - 12.0,
    );

    let over = if detail == DoorDetail::Full { 1.8 * size } else { 0.0 };
    let under = size * if detail == DoorDetail::Full { 5.4 } else { 2.7 };
    let spare = height - 2.0 * margin - over - under - caption_height;
    let door_height = spare.min(0.8 * widest_pitch / DOOR_SHAPE).clamp(24.0, TALLEST_DOOR);
    let door_width = door_height * DOOR_SHAPE;
    let top = margin + over + (spare - door_height).max(0.0) / 2.0;
    let pitch = widest_pitch.min((1.5 * door_width).max(11.0 * size));

    let layout = DoorLayout { detail, room: pitch - 6.0, size };
    for (place, door) in view.doors.iter().enumerate() {
        let middle = width / 2.0 + pitch * (place as f64 - (count - 1.0) / 2.0);
        let area = Rect::new((middle - door_width / 2.0, top), door_width, door_height);
        layout.draw_door(&mut drawing, door, area, options);
        if let [column] = door.columns[..] {
            let with_words = Rect::new((area.left, top), door_width, door_height + under);
            drawing.spots.push(ClickTarget { area: with_words, index: column });
        }
    }
    drawing
}

impl DoorLayout {
    /// Whether every door is to have the short wording, though some have room for the long one.
    fn is_narrow(self) -> bool {
        self.room < 150.0
    }

    fn draw_door(self, drawing: &mut Drawing, door: &Door, area: Rect, options: DrawOptions) {
        let lit = options.highlight.map_or(&[][..], |highlight| &highlight.columns);
        if !lit.is_empty() && lit.iter().all(|column| door.columns.contains(column)) {
            let halo = Rect::around(area.middle(), area.width + 9.0, area.height + 9.0);
            drawing.line(Colour::Reading, halo.rounded(9.0).outline(), 2.5);
        }

        match &door.doorway {
            Some(doorway) => {
                self.draw_contents(drawing, door, doorway, area, options.shows_robot);
                draw_open_leaf(drawing, area, doorway.is_new);
            }
            None => draw_shut_leaf(drawing, area),
        }
        drawing.line(Colour::WoodEdge, area.rounded(5.0).outline(), (area.width / 50.0).max(1.5));

        let middle = area.middle().0;
        let bar_corner = (area.left, area.bottom() + 0.65 * self.size);
        draw_bar(drawing, door, Rect::new(bar_corner, area.width, 0.55 * self.size));
        self.draw_label(drawing, door, (middle, area.bottom() + 2.15 * self.size));
        if self.detail == DoorDetail::Full {
            let over = (middle, area.top - 1.1 * self.size);
            drawing.text_fitted(Colour::Text, &door.name, over, Font::bold(self.size), self.room);
            self.draw_arithmetic(drawing, door, (middle, area.bottom() + 3.6 * self.size));
        }
    }

    /// Draws what was behind an open door or, if that cannot be told, both things that may have been.
    fn draw_contents(
        self,
        drawing: &mut Drawing,
        door: &Door,
        doorway: &Doorway,
        area: Rect,
        shows_actual: bool,
    ) {
        drawing.block(Colour::Paper, area.rounded(5.0));
        drawing.fill(Colour::Wood, area.rounded(5.0).outline(), 0.12);

        let room = area.width * (1.0 - OPEN_LEAF);
        let middle = area.right() - room / 2.0;
        let at = |share: f64| (middle, area.top + share * area.height);
        let icon = |drawing: &mut Drawing, holds: bool, share: f64, side: f64| {
            if let Some(icon) = if holds { Some(&door.icon) } else { door.other_icon.as_ref() } {
                draw_icon(drawing, icon, Rect::around(at(share), side, side));
            }
        };
        let words = |drawing: &mut Drawing, wordings: &[&str], share: f64| {
            let font = Font::bold((self.size - 2.0).max(10.5));
            let text = font.first_fitting(wordings, room - 6.0);
            drawing.text_fitted(Colour::Text, text, at(share), font, room - 6.0);
        };

        if let Some(held) = doorway.held(shows_actual) {
            icon(drawing, held, 0.52, room * 0.84);
            words(drawing, &[door.contents(held), ""], 0.86);
        } else {
            let percentage = &doorway.belief.percentage;
            icon(drawing, true, 0.22, room * 0.56);
            words(
                drawing,
                &[&format!("{percentage}, or else"), &format!("{percentage}, or"), "or"],
                0.5,
            );
            icon(drawing, false, 0.77, room * 0.56);
            if door.other_icon.is_none() {
                words(drawing, &[door.contents(false), ""], 0.77);
            }
        }
    }

    /// Draws the claim's icon, with its Bel or else its standing in K.
    fn draw_label(self, drawing: &mut Drawing, door: &Door, (middle, y): Point) {
        let percentage = &door.belief.percentage;
        let (colour, long, short) = match door.belief.standing {
            KStatus::RuledOut => (Colour::Muted, "ruled out", "✕"),
            KStatus::Weightless => (Colour::Know, "possible, Bel 0", "Bel 0"),
            _ if door.belief.is_known => (Colour::Know, "known", "✓"),
            _ => (Colour::Bel, percentage.as_str(), percentage.as_str()),
        };
        let named = match self.detail {
            DoorDetail::Brief => format!("{}: {long}", door.name),
            DoorDetail::Full => long.into(),
        };

        let font = Font::bold(self.size).left();
        let side = self.size * 1.45;
        let room = self.room - side - 5.0;
        let text = font.first_fitting(&[&named, long, short], room);
        let left = middle - (side + 5.0 + font.width(text).min(room)) / 2.0;
        draw_icon(drawing, &door.icon, Rect::around((left + side / 2.0, y), side, side));
        drawing.text_fitted(colour, text, (left + side + 5.0, y), font, room.max(self.size));
    }

    /// Writes Bel exactly and, under it, the likelihood by which the step multiplied it.
    fn draw_arithmetic(self, drawing: &mut Drawing, door: &Door, (middle, y): Point) {
        let font = Font::plain((self.size - 2.0).max(11.0));
        let now = &door.belief.text;
        let plain = format!("Bel = {now}");
        let Some(update) = &door.update else {
            return drawing.text_fitted(Colour::Muted, &plain, (middle, y), font, self.room);
        };

        let long = format!("Bel was {}, now {now}", update.before);
        let short = format!("{} → {now}", update.before);
        let wordings = [long.as_str(), &short, now];
        let change = font.first_fitting(&wordings[usize::from(self.is_narrow())..], self.room);
        drawing.text_fitted(Colour::Muted, change, (middle, y), font, self.room);

        if let Some(likelihood) = &update.likelihood {
            let font = Font::bold(font.size);
            let long = format!("likelihood ℓ = {likelihood}");
            let short = format!("ℓ = {likelihood}");
            let text = font.first_fitting(&[&long, &short], self.room);
            let at = (middle, y + 1.3 * self.size);
            drawing.text_fitted(Colour::Reading, text, at, font, self.room);
        }
    }
}

fn draw_shut_leaf(drawing: &mut Drawing, area: Rect) {
    drawing.block(Colour::Wood, area.rounded(5.0));
    let middle = (area.middle().0, area.top + 0.31 * area.height);
    let panel = Rect::around(middle, 0.74 * area.width, 0.44 * area.height);
    drawing.fill(Colour::WoodEdge, panel.rounded(3.0).outline(), 0.25);
    drawing.text(Colour::Tint, "?", middle, Font::bold(0.28 * area.height));

    let side = (0.09 * area.width).max(3.0);
    let knob = (area.left + 0.85 * area.width, area.top + 0.65 * area.height);
    drawing.block(Colour::Tint, Rect::around(knob, side, side).rounded(side));
}

/// Draws a door that has swung inwards on its left hinge.
fn draw_open_leaf(drawing: &mut Drawing, area: Rect, is_new: bool) {
    let edge = area.left + OPEN_LEAF * area.width;
    let inset = 0.05 * area.height;
    let corners = [
        (area.left, area.top),
        (edge, area.top + inset),
        (edge, area.bottom() - inset),
        (area.left, area.bottom()),
    ];
    drawing.fill(if is_new { Colour::SwingingWood } else { Colour::Wood }, corners, 1.0);
}

fn draw_bar(drawing: &mut Drawing, door: &Door, area: Rect) {
    drawing.block(Colour::Line, area.rounded(area.height));
    match (door.belief.standing, door.belief.bel) {
        (KStatus::Weightless, _) => drawing.hatch(Colour::Know, area),
        (KStatus::Possible, Some(bel)) => {
            let bar = Rect::new((area.left, area.top), (area.width * bel).max(2.0), area.height);
            drawing.block(Colour::Bel, bar.rounded(area.height));
        }
        _ => {}
    }
}
