//! Fits the cards of the Worlds view to their room, and draws one.

use super::model::{WorldCard, WorldFact};
use crate::drawing::{Colour, Drawing, Font, Motion, Point, Rect, draw_icon};
use crate::views::shared::KStatus;

/// The sizes of type to try, largest first.
const TYPE_SIZES: [f64; 7] = [20.0, 18.0, 16.0, 14.0, 13.0, 12.0, SMALLEST_TYPE];
const SMALLEST_TYPE: f64 = 11.0;
/// Type larger than this is given up for larger icons, or to keep a fact on fewer lines.
const READABLE_TYPE: f64 = 12.0;
const SMALLEST_ICON: f64 = 20.0;

/// How a card stands in the picture.
#[derive(Clone, Copy)]
pub struct CardRole {
    /// Whether the card is a world of K now, rather than before the step.
    pub is_now: bool,
    pub is_lit: bool,
    pub is_starred: bool,
}

/// The size of every card in a picture, and how each is laid out inside.
#[derive(Clone, Copy)]
pub struct CardLayout {
    pub width: f64,
    pub height: f64,
    pub type_size: f64,
    /// The side of each icon.
    pub icon_size: f64,
    /// The most icons on one card.
    icons: f64,
    /// Whether the icons stand beside the facts, and not over them.
    is_beside: bool,
}

impl CardLayout {
    /// Finds the largest type, and then the largest icons, with which each of `worlds` fits in a
    /// room of this size.
    pub fn fitting(worlds: &[&WorldCard], (width, height): Point) -> Option<CardLayout> {
        TYPE_SIZES.into_iter().find_map(|type_size| {
            let bare = CardLayout::bare(worlds, width, type_size);
            let inner = width - 2.0 * bare.padding();
            let least = if type_size > READABLE_TYPE { 3.6 * type_size } else { SMALLEST_ICON };
            if bare.height > height {
                return None;
            }
            if bare.icons == 0.0 {
                let height = height.min(bare.height + 3.0 * type_size);
                return bare.holds(worlds).then_some(CardLayout { height, ..bare });
            }

            let over = (inner / bare.icons).min(height - bare.height).min(15.0 * type_size);
            let beside = (0.42 * inner / bare.icons).min(height - bare.frame_height());
            [bare.with_icons(worlds, beside, true), bare.with_icons(worlds, over, false)]
                .into_iter()
                .filter(|card| card.icon_size >= least && card.height <= height + 0.5)
                .filter(|card| card.holds(worlds))
                .max_by(|a, b| a.icon_size.total_cmp(&b.icon_size))
        })
    }

    /// The smallest cards of this width, however high that makes them.
    pub fn smallest(worlds: &[&WorldCard], width: f64) -> CardLayout {
        let bare = CardLayout::bare(worlds, width, SMALLEST_TYPE);
        bare.with_icons(worlds, bare.icons.min(1.0) * SMALLEST_ICON, false)
    }

    /// Cards that leave no room for their icons.
    fn bare(worlds: &[&WorldCard], width: f64, type_size: f64) -> CardLayout {
        let icons = worlds.iter().map(|world| world.icons.len()).max().unwrap_or(0) as f64;
        let empty =
            CardLayout { width, height: 0.0, type_size, icon_size: 0.0, icons, is_beside: false };
        empty.with_icons(worlds, 0.0, false)
    }

    /// The same cards with other icons, and the height that they then need.
    fn with_icons(self, worlds: &[&WorldCard], icon_size: f64, is_beside: bool) -> CardLayout {
        let card = CardLayout { icon_size, is_beside, ..self };
        let facts = worlds.iter().map(|world| card.facts_height(world)).fold(0.0, f64::max);
        let body = if is_beside { facts.max(icon_size) } else { facts + icon_size };
        CardLayout { height: card.frame_height() + body, ..card }
    }

    /// Whether every fact can be set with no word broken, and in large type on one line.
    fn holds(self, worlds: &[&WorldCard]) -> bool {
        let lines = if self.type_size > READABLE_TYPE + 2.0 { 1 } else { 3 };
        let mut facts = worlds.iter().flat_map(|world| &world.facts);
        facts.all(|fact| self.font(fact).fits(&fact.text, self.facts_width(), lines))
    }

    fn padding(self) -> f64 {
        0.9 * self.type_size - 4.5
    }

    /// The height of the strip that holds the bar and its number.
    fn footer(self) -> f64 {
        1.5 * self.type_size
    }

    /// The height of all but the icons and the facts.
    fn frame_height(self) -> f64 {
        2.0 * self.padding() + self.footer()
    }

    fn font(self, fact: &WorldFact) -> Font {
        let font = Font { is_bold: fact.is_new, ..Font::plain(self.type_size) };
        if self.is_beside { font.left() } else { font }
    }

    fn facts_width(self) -> f64 {
        let icons =
            if self.is_beside { self.icons * self.icon_size + self.padding() / 2.0 } else { 0.0 };
        self.width - 2.0 * self.padding() - icons
    }

    fn facts_height(self, world: &WorldCard) -> f64 {
        world.facts.iter().map(|fact| self.font(fact).height(&fact.text, self.facts_width())).sum()
    }

    pub fn draw(self, drawing: &mut Drawing, world: &WorldCard, area: Rect, role: CardRole) {
        let is_ruled_out = world.standing == KStatus::RuledOut;
        let paper = if role.is_lit { Colour::Tint } else { Colour::Paper };
        let outline = area.rounded(0.75 * self.type_size).outline();
        drawing.fill(paper, outline.clone(), 1.0);
        if role.is_lit {
            drawing.line(Colour::Reading, outline, 2.5);
        } else if role.is_now {
            drawing.line(Colour::Know, outline, 2.0);
        } else if is_ruled_out {
            drawing.dashes(Colour::Muted, outline);
        } else {
            drawing.line(Colour::Floor, outline, 1.0);
        }

        let body = Rect::new(
            (area.left + self.padding(), area.top + self.padding()),
            area.width - 2.0 * self.padding(),
            area.height - self.frame_height(),
        );
        let icons = self.draw_icons(drawing, world, body);
        if !role.is_now && !world.icons.is_empty() {
            let fading = if is_ruled_out { 0.5 } else { 0.3 };
            drawing.moving(Motion::Appear, |drawing| drawing.fill(paper, icons.outline(), fading));
        }
        self.draw_facts(drawing, world, body, role);

        let footer = Rect::new((body.left, body.bottom()), body.width, self.footer());
        self.draw_bel(drawing, world, footer, role);
    }

    /// Draws the icons in a row, and returns the area that they take.
    fn draw_icons(self, drawing: &mut Drawing, world: &WorldCard, body: Rect) -> Rect {
        let size = self.icon_size;
        let width = size * world.icons.len() as f64;
        let (left, top) = if self.is_beside {
            (body.left, body.middle().1 - size / 2.0)
        } else {
            (body.middle().0 - width / 2.0, body.top)
        };
        for (index, icon) in world.icons.iter().enumerate() {
            let corner = (left + index as f64 * size + 1.0, top + 1.0);
            draw_icon(drawing, icon, Rect::new(corner, size - 2.0, size - 2.0));
        }
        Rect::new((left, top), width, size)
    }

    fn draw_facts(self, drawing: &mut Drawing, world: &WorldCard, body: Rect, role: CardRole) {
        let room = self.facts_width();
        let x = if self.is_beside { body.right() - room } else { body.middle().0 };
        let mut top = if self.is_beside || self.icons == 0.0 {
            body.middle().1 - self.facts_height(world) / 2.0
        } else {
            body.top + self.icon_size
        };
        for fact in &world.facts {
            let colour = match (fact.is_new, role.is_now) {
                (true, _) => Colour::Reading,
                (_, true) => Colour::Text,
                _ => Colour::Muted,
            };
            top = drawing.paragraph(colour, &fact.text, (x, top), self.font(fact), room);
        }
    }

    /// Draws the bar and its number. The bar is named Bel if there is room.
    fn draw_bel(self, drawing: &mut Drawing, world: &WorldCard, footer: Rect, role: CardRole) {
        let font = Font::bold(self.type_size);
        let y = footer.middle().1 + 0.2 * font.size;
        if world.standing == KStatus::RuledOut {
            let fits = font.width("✕ ruled out") <= footer.width;
            let words = if fits { "✕ ruled out" } else { "✕" };
            drawing.text(Colour::Muted, words, (footer.middle().0, y), font);
            return;
        }

        let value = format!("{}{}", if role.is_starred { "★ " } else { "" }, world.text);
        let colour = if role.is_now { Colour::Text } else { Colour::Muted };
        drawing.text(colour, &value, (footer.right(), y), font.right());

        let mut left = footer.left;
        if footer.width > 10.0 * font.size {
            drawing.text(Colour::Bel, "Bel", (left, y), font.left());
            left += font.width("Bel ");
        }
        let room = footer.right() - left - font.width(&value).max(font.width("1/10")) - 6.0;
        let bar = |share: f64| {
            Rect::new((left, y - 0.45 * font.size), room * share, 0.9 * font.size).rounded(3.0)
        };
        if room > 10.0 {
            drawing.block(Colour::Faint, bar(1.0));
            drawing.fill(
                Colour::Bel,
                bar(world.bel).outline(),
                if role.is_now { 1.0 } else { 0.55 },
            );
            if world.standing == KStatus::Weightless {
                drawing.hatch(Colour::Hatch, bar(1.0));
            }
        }
    }
}
