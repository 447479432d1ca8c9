//! Draws the Worlds view: a card for each world, and a curve for each link.
//!
//! The worlds before the step stand in a row over those of K now. If there are none before, or no
//! room for both rows, the worlds that are in K or have just left it fill a grid.

use super::card::{CardLayout, CardRole};
use super::model::{DisplayedWorldTransition, WorldCard, WorldsView};
use crate::drawing::{
    ClickTarget, Colour, Drawing, Font, LabelPlacement, Motion, OptionalLabel, Point, Rect,
    label_size,
};
use crate::views::shared::{DrawOptions, KStatus};
use itertools::Itertools;

const WIDEST_IN_A_ROW: f64 = 320.0;
const WIDEST_IN_A_GRID: f64 = 440.0;
const MOST_GRID_ROWS: usize = 4;
/// A narrower picture has no margin for the names of its rows.
const NARROWEST_WITH_MARGIN: f64 = 560.0;

struct WorldsPainter<'a> {
    view: &'a WorldsView,
    options: DrawOptions<'a>,
    /// The font of everything outside the cards.
    font: Font,
}

/// Where the cards lie when they are in two rows.
struct TwoRows {
    card: CardLayout,
    before: Vec<Rect>,
    now: Vec<Rect>,
}

impl TwoRows {
    /// The points at which a link leaves its card above, and reaches its card below.
    fn ends(&self, link: &DisplayedWorldTransition) -> [Point; 2] {
        let from = self.before[link.from];
        let to = self.now[link.to];
        [(from.middle().0, from.bottom()), (to.middle().0, to.top)]
    }
}

pub fn draw_worlds(
    view: &WorldsView,
    size @ (width, height): Point,
    options: DrawOptions,
) -> Drawing {
    let font = Font::plain(label_size(size));
    let painter = WorldsPainter { view, options, font };
    let mut drawing = Drawing::new(size);
    drawing.title = "The worlds before and after this step. The table below lists them.".into();

    let note = painter.note();
    let footer =
        if note.is_empty() { 0.0 } else { font.height(&note, width - 4.0) + font.size / 2.0 };
    let room = Rect::new((2.0, 2.0), width - 4.0, height - footer - 4.0);
    let bottom = match painter.two_rows(room) {
        Some(rows) => painter.draw_rows(&mut drawing, &rows),
        None => painter.draw_grid(&mut drawing, room),
    };

    let top = bottom + font.size / 2.0 + 2.0;
    drawing.paragraph(Colour::Muted, &note, (width / 2.0, top), font, width - 4.0);
    drawing.size.1 = height.max((bottom + 1.0 + footer).floor());
    drawing
}

impl WorldsPainter<'_> {
    /// The line under the cards: what they leave out, and what the star means.
    fn note(&self) -> String {
        let common = &self.view.common;
        let common =
            (!common.is_empty()).then(|| format!("In every world: {}.", common.join("; ")));
        let has_star = self.view.now.iter().any(|world| self.role(world, true).is_starred);
        common.into_iter().chain(has_star.then(|| "★ is the actual world.".into())).join(" ")
    }

    fn role(&self, world: &WorldCard, is_now: bool) -> CardRole {
        let is_named = self
            .options
            .highlight
            .is_some_and(|highlight| highlight.columns.contains(&world.column));
        CardRole {
            is_now,
            is_lit: is_named && (is_now || world.standing == KStatus::RuledOut),
            is_starred: is_now && world.is_actual && self.options.shows_robot,
        }
    }

    /// Draws a card, which takes a click unless it only shows how things were before.
    fn draw_card(
        &self,
        drawing: &mut Drawing,
        card: CardLayout,
        world: &WorldCard,
        area: Rect,
        is_now: bool,
    ) {
        card.draw(drawing, world, area, self.role(world, is_now));
        if is_now || world.standing == KStatus::RuledOut {
            drawing.spots.push(ClickTarget { area, index: world.column });
        }
    }

    /// Lays the cards out in two rows, if there are cards before and both rows fit in `room`.
    fn two_rows(&self, room: Rect) -> Option<TwoRows> {
        let WorldsView { before, now, .. } = self.view;
        if before.is_empty() {
            return None;
        }

        let size = self.font.size;
        let margin = if room.width >= NARROWEST_WITH_MARGIN { 4.2 * size } else { 0.0 };
        let across = room.width - margin;
        let most = before.len().max(now.len()) as f64;
        let gap = if most > 4.0 { 0.6 * size } else { size };
        let width = ((across + gap) / most - gap).min(WIDEST_IN_A_ROW);
        let least_drop = (0.2 * room.height).max(3.2 * size);
        let all: Vec<&WorldCard> = before.iter().chain(now).collect();
        let card = CardLayout::fitting(&all, (width, (room.height - least_drop) / 2.0))?;

        let drop = (room.height - 2.0 * card.height).min(14.0 * size);
        let top = room.top + (room.height - 2.0 * card.height - drop) / 2.0;
        let row = |count: usize, top: f64| -> Vec<Rect> {
            let pitch = (across + gap) / count as f64;
            let left =
                |index| room.left + margin + pitch * index as f64 + (pitch - gap - width) / 2.0;
            (0..count)
                .map(|index: usize| Rect::new((left(index), top), width, card.height))
                .collect()
        };
        Some(TwoRows {
            card,
            before: row(before.len(), top),
            now: row(now.len(), top + card.height + drop),
        })
    }

    /// Draws both rows and the links between them. Returns the y of their bottom.
    fn draw_rows(&self, drawing: &mut Drawing, rows: &TwoRows) -> f64 {
        let WorldsView { before, now, links, .. } = self.view;
        drawing.moving(Motion::Appear, |drawing| {
            for link in links {
                let is_lit = self.role(&now[link.to], true).is_lit;
                let colour = if is_lit { Colour::Reading } else { Colour::Hatch };
                drawing.curve(colour, rows.ends(link), true, 1.5 + 3.0 * link.likelihood);
            }
        });

        // Each world comes out from behind the one that gave it the most.
        for (index, (world, area)) in now.iter().zip(&rows.now).enumerate() {
            let flow = |link: &DisplayedWorldTransition| before[link.from].bel * link.likelihood;
            let into = links.iter().filter(|link| link.to == index);
            let source =
                into.max_by(|a, b| flow(a).total_cmp(&flow(b))).map(|link| rows.before[link.from]);
            let motion =
                source.map(|from| Motion::Emerge((from.left - area.left, from.top - area.top)));
            drawing
                .moving(motion, |drawing| self.draw_card(drawing, rows.card, world, *area, true));
        }

        let upper = rows.before[0];
        let lower = rows.now.first().copied().unwrap_or(upper);
        for (world, area) in before.iter().zip(&rows.before) {
            drawing.moving(Motion::Shift((0.0, lower.top - upper.top)), |drawing| {
                self.draw_card(drawing, rows.card, world, *area, false)
            });
        }

        let bold = Font::bold(self.font.size).left();
        let has_margin = drawing.size.0 - 4.0 >= NARROWEST_WITH_MARGIN;
        if has_margin {
            drawing.text(Colour::Muted, "before", (2.0, upper.middle().1), self.font.left());
            drawing.text(Colour::Know, "K now", (2.0, lower.middle().1), bold);
        }
        drawing.moving(Motion::Appear, |drawing| self.label_links(drawing, rows));
        if !has_margin {
            let offset = 0.8 * self.font.size;
            drawing.try_label(
                Colour::Muted,
                "before",
                (2.0, upper.bottom() + offset),
                self.font.left(),
            );
            drawing.try_label(Colour::Know, "K now", (2.0, lower.top - offset), bold);
        }
        lower.bottom()
    }

    /// Draws the worlds that are in K or have just left it, in the grid that gives the largest
    /// cards. Returns the y of its bottom.
    fn draw_grid(&self, drawing: &mut Drawing, room: Rect) -> f64 {
        let WorldsView { before, now, .. } = self.view;
        let has_left = |world: &&WorldCard| {
            world.standing == KStatus::RuledOut
                && now.iter().all(|other| other.column != world.column)
        };
        let worlds: Vec<&WorldCard> = now
            .iter()
            .chain(before.iter().filter(has_left))
            .sorted_by_key(|world| world.column)
            .collect();

        let gap = 0.8 * self.font.size;
        let heading = 1.8 * self.font.size;
        let count = worlds.len().max(1);
        let width =
            |across: usize| ((room.width + gap) / across as f64 - gap).min(WIDEST_IN_A_GRID);
        let fitted = |across: usize| {
            let height = (room.height - heading + gap) / count.div_ceil(across) as f64 - gap;
            Some((across, CardLayout::fitting(&worlds, (width(across), height))?))
        };
        let merit = |card: &CardLayout| 8.0 * card.type_size + card.icon_size;
        let (across, card) = (1..=MOST_GRID_ROWS)
            .rev()
            .map(|rows| count.div_ceil(rows))
            .dedup()
            .filter_map(fitted)
            .max_by(|(_, a), (_, b)| merit(a).total_cmp(&merit(b)))
            .unwrap_or_else(|| {
                let across = ((room.width / 150.0) as usize).clamp(1, count);
                (across, CardLayout::smallest(&worlds, width(across)))
            });

        let height = heading + count.div_ceil(across) as f64 * (card.height + gap) - gap;
        let top = room.top + ((room.height - height) / 2.0).max(0.0);
        let title = match now.len() {
            1 => "K: the one possible world".into(),
            many => format!("K: the {many} possible worlds"),
        };
        let at = (room.middle().0, top + 0.6 * self.font.size);
        drawing.text(Colour::Know, title, at, Font::bold(self.font.size));

        for (row, line) in worlds.chunks(across).enumerate() {
            let left = room.middle().0 - (line.len() as f64 * (card.width + gap) - gap) / 2.0;
            let y = top + heading + row as f64 * (card.height + gap);
            for (place, world) in line.iter().enumerate() {
                let area = Rect::new(
                    (left + place as f64 * (card.width + gap), y),
                    card.width,
                    card.height,
                );
                let is_new = before.iter().all(|other| other.column != world.column);
                drawing.moving(is_new.then_some(Motion::Appear), |drawing| {
                    self.draw_card(drawing, card, world, area, world.standing.is_in_k())
                });
            }
        }
        top + height
    }

    /// Labels each link near the world that it leads to, in the fullest wording that fits them all.
    fn label_links(&self, drawing: &mut Drawing, rows: &TwoRows) {
        let links = &self.view.links;
        // Lines that meet can be told apart only while they are few.
        if links.len() > 4 && !links.iter().map(|link| link.to).all_unique() {
            return;
        }

        let with_likelihood: [fn(&DisplayedWorldTransition) -> Option<String>; 3] = [
            |link| Some(format!("{}, ℓ = {}", link.words.as_ref()?, link.text)),
            |link| Some(format!("ℓ = {}", link.text)),
            |link| Some(format!("×{}", link.text)),
        ];
        let words: [fn(&DisplayedWorldTransition) -> Option<String>; 1] =
            [|link| link.words.clone()];
        let is_weighed = links.iter().any(|link| link.likelihood != 1.0);
        let taken = [&rows.before[..], &rows.now[..]].concat();

        for wording in if is_weighed { &with_likelihood[..] } else { &words[..] } {
            for font in [self.font, Font::plain(self.font.size.min(13.0))] {
                let label = |link: &DisplayedWorldTransition| {
                    let places = self.label_places(rows, link, font);
                    Some(OptionalLabel { colour: Colour::Text, text: wording(link)?, places })
                };
                let labels: Option<Vec<OptionalLabel>> = links.iter().map(label).collect();
                if labels.is_some_and(|labels| drawing.try_labels(&labels, &taken)) {
                    return;
                }
            }
        }
    }

    fn label_places(
        &self,
        rows: &TwoRows,
        link: &DisplayedWorldTransition,
        font: Font,
    ) -> Vec<LabelPlacement> {
        let [from, (x, y)] = rows.ends(link);
        // Where lines meet, each is labelled on the side that it comes from.
        if self.view.links.iter().filter(|other| other.to == link.to).count() > 1 {
            let side = (from.0 - x + 0.5).signum();
            let at = (
                x + 0.2 * (from.0 - x) + 14.0 * side,
                y - (0.18 * (y - from.1)).max(0.8 * font.size),
            );
            return vec![LabelPlacement {
                at,
                font: if side > 0.0 { font.left() } else { font.right() },
            }];
        }

        // A label keeps further from the side that its line comes in from.
        let beside = |offset: f64| LabelPlacement {
            at: (x + offset, y - 0.9 * font.size),
            font: if offset > 0.0 { font.left() } else { font.right() },
        };
        let away = if from.0 > x + 1.0 { -1.0 } else { 1.0 };
        let lean = (0.12 * (from.0 - x).abs()).min(20.0);
        vec![beside(8.0 * away), beside(-(8.0 + lean) * away)]
    }
}
