//! Draws the Worlds view: a card for each world, and a curve for each link.

use super::model::{DisplayedWorldTransition, WorldCard, WorldFact, WorldsView};
use crate::drawing::{
    ClickTarget, Colour, Drawing, Font, LabelPlacement, OptionalLabel, Point, Rect, draw_icon,
};
use crate::views::shared::{DrawOptions, KStatus};
use itertools::Itertools;

const SMALL: Font = Font::plain(12.0);
const GAP: f64 = 10.0;
const PADDING: f64 = 8.0;
/// The least and the greatest width of a card in a row. Where a row has no room for that, the rows
/// become columns.
const WIDTHS: [f64; 2] = [112.0, 230.0];

/// How each card is laid out inside.
#[derive(Clone, Copy)]
struct WorldCardLayout {
    width: f64,
    /// The side of each icon.
    icon_size: f64,
    /// Whether the icons stand beside the facts, and not over them.
    is_beside: bool,
    font: Font,
}

impl WorldCardLayout {
    fn new(view: &WorldsView, width: f64, is_roomy: bool) -> WorldCardLayout {
        let most =
            view.before.iter().chain(&view.now).map(|world| world.icons.len()).max().unwrap_or(0)
                as f64;
        let icon_size = if most == 0.0 {
            0.0
        } else {
            ((width - 2.0 * PADDING) / most).min(if is_roomy { 62.0 } else { 32.0 })
        };
        let font = Font::bold(if width < 160.0 { 11.0 } else { 13.5 }).left();
        WorldCardLayout { width, icon_size, is_beside: most == 1.0 && width >= 190.0, font }
    }

    /// Returns where the facts start within a card, and the width that they may take.
    fn words(self) -> (Point, f64) {
        let (left, top) = if self.is_beside {
            (2.0 * PADDING + self.icon_size, PADDING + 4.0)
        } else {
            (PADDING, PADDING + self.icon_size + 2.0)
        };
        ((left, top), self.width - left - PADDING + 2.0)
    }

    /// Returns the height of a card that has room for any of `worlds`.
    fn height(self, worlds: &[WorldCard]) -> f64 {
        let ((_, top), room) = self.words();
        let words = |world: &WorldCard| {
            world.facts.iter().map(|fact| self.font.height(&fact.text, room)).sum::<f64>()
        };
        worlds.iter().map(|world| top + words(world)).fold(PADDING + self.icon_size, f64::max)
            + 28.0
    }

    fn draw(
        self,
        drawing: &mut Drawing,
        world: &WorldCard,
        area: Rect,
        is_now: bool,
        options: DrawOptions,
    ) {
        let is_ruled_out = world.standing == KStatus::RuledOut;
        let is_lit = (is_now || is_ruled_out)
            && options.highlight.is_some_and(|highlight| highlight.columns.contains(&world.column));
        let outline = area.rounded(9.0).outline();
        drawing.fill(if is_lit { Colour::Tint } else { Colour::Paper }, outline.clone(), 1.0);
        match (is_lit, is_now) {
            (true, _) => drawing.line(Colour::Reading, outline, 2.5),
            (_, true) => drawing.line(Colour::Know, outline, 2.0),
            _ if is_ruled_out => drawing.dashes(Colour::Muted, outline),
            _ => drawing.line(Colour::Floor, outline, 1.0),
        }

        for (index, icon) in world.icons.iter().enumerate() {
            let corner =
                (area.left + PADDING + index as f64 * self.icon_size, area.top + PADDING - 2.0);
            draw_icon(drawing, icon, Rect::new(corner, self.icon_size - 2.0, self.icon_size - 2.0));
        }

        let ((left, mut top), room) = self.words();
        for WorldFact { text: fact, is_new } in &world.facts {
            let colour = if *is_new {
                Colour::Reading
            } else if is_now {
                Colour::Text
            } else {
                Colour::Muted
            };
            let font = Font { is_bold: *is_new, ..self.font };
            top = drawing.paragraph(colour, fact, (area.left + left, area.top + top), font, room)
                - area.top;
        }

        let value = match world.standing {
            KStatus::RuledOut => "✕ ruled out".into(),
            KStatus::Weightless => "Bel = 0".into(),
            _ if is_now && world.is_actual && options.shows_robot => format!("★ {}", world.text),
            _ => world.text.clone(),
        };
        let y = area.bottom() - 14.0;
        let font = Font::bold(12.0).right();
        drawing.text(
            if is_now { Colour::Text } else { Colour::Muted },
            &value,
            (area.right() - PADDING, y),
            font,
        );

        let room = area.width - 2.0 * PADDING - font.width(&value).max(38.0) - 4.0;
        let bar = |share: f64| Rect::new((area.left + PADDING, y - 6.0), room * share, 12.0);
        if !is_ruled_out && room > 10.0 {
            drawing.block(Colour::Faint, bar(1.0));
            drawing.fill(Colour::Bel, bar(world.bel).outline(), if is_now { 1.0 } else { 0.55 });
            if world.standing == KStatus::Weightless {
                drawing.hatch(Colour::Hatch, bar(1.0));
            }
        }
        drawing
            .spots
            .extend((is_now || is_ruled_out).then_some(ClickTarget { area, index: world.column }));
    }
}

/// Returns where each of `count` boxes in a line starts, spread about the middle of a range.
fn spread(count: usize, size: f64, [start, end]: [f64; 2]) -> impl Iterator<Item = f64> {
    let pitch = ((end - start + GAP) / count.max(1) as f64).min(1.6 * size);
    let first = (start + end - pitch * (count as f64 - 1.0) - size) / 2.0;
    (0..count).map(move |index| first + pitch * index as f64)
}

pub fn draw_worlds(view: &WorldsView, (width, height): Point, options: DrawOptions) -> Drawing {
    let WorldsView { before, now, .. } = view;
    let most = before.len().max(now.len()) as f64;
    let common = (!view.common.is_empty())
        .then(|| format!("The same in every world: {}.", view.common.join("; ")));
    let footer = common.as_ref().map_or(0.0, |common| SMALL.height(common, width - 4.0) + 8.0);
    let across = (width - 60.0 + GAP) / most - GAP;
    let is_in_rows = across >= WIDTHS[0] && width >= 480.0;
    let mut drawing = Drawing::new((width, height));
    let (card, areas) = if is_in_rows {
        in_rows(&mut drawing, view, across.min(WIDTHS[1]), height - footer)
    } else {
        in_columns(&mut drawing, view)
    };

    let bottom = areas.iter().flatten().map(|area| area.bottom()).fold(0.0, f64::max);
    drawing.size.1 = height.max(bottom + 4.0 + footer);
    drawing.title = "The worlds before and after this step. The table below lists them.".into();
    let is_lit = |link: &DisplayedWorldTransition| {
        options.highlight.is_some_and(|highlight| highlight.columns.contains(&now[link.to].column))
    };
    let ends = |link: &DisplayedWorldTransition| {
        let from = areas[0][link.from];
        let to = areas[1][link.to];
        if is_in_rows {
            [(from.middle().0, from.bottom()), (to.middle().0, to.top)]
        } else {
            [(from.right(), from.middle().1), (to.left, to.middle().1)]
        }
    };

    for link in &view.links {
        drawing.curve(
            if is_lit(link) { Colour::Reading } else { Colour::Hatch },
            ends(link),
            is_in_rows,
            1.0 + 2.5 * link.likelihood,
        );
    }

    for (is_now, (worlds, areas)) in
        [false, true].into_iter().zip([before, now].into_iter().zip(&areas))
    {
        worlds
            .iter()
            .zip(areas)
            .for_each(|(world, area)| card.draw(&mut drawing, world, *area, is_now, options));
    }

    label_links(&mut drawing, &view.links, ends, &areas.concat(), is_in_rows);
    if let Some(common) = common {
        drawing.paragraph(Colour::Muted, &common, (2.0, bottom + 12.0), SMALL.left(), width - 4.0);
    }
    drawing
}

/// Lays the cards out in two rows, before over now, and draws the rows' names. Returns the cards'
/// layout, and the areas of those before and of those now.
fn in_rows(
    drawing: &mut Drawing,
    view: &WorldsView,
    width: f64,
    room: f64,
) -> (WorldCardLayout, [Vec<Rect>; 2]) {
    let rows = [&view.before, &view.now];
    let needed = |card: WorldCardLayout| {
        rows.iter().filter(|row| !row.is_empty()).map(|row| card.height(row)).sum::<f64>()
    };
    let card = WorldCardLayout::new(
        view,
        width,
        needed(WorldCardLayout::new(view, width, true)) + 70.0 <= room,
    );

    let gap = (room - needed(card) - 8.0).clamp(60.0, 150.0);
    let tops = [
        3.0,
        if view.before.is_empty() {
            ((room - needed(card)) * 0.4).max(3.0)
        } else {
            3.0 + card.height(&view.before) + gap
        },
    ];

    let mut areas = [vec![], vec![]];
    for (number, row) in rows.into_iter().enumerate().filter(|(_, row)| !row.is_empty()) {
        let lefts = spread(row.len(), width, [58.0, drawing.size.0 - 2.0]);
        areas[number] =
            lefts.map(|left| Rect::new((left, tops[number]), width, card.height(row))).collect();
        let (colour, name, font) =
            [(Colour::Muted, "before", SMALL), (Colour::Know, "K now", Font::bold(13.0))][number];
        drawing.text(colour, name, (2.0, areas[number][0].middle().1), font.left());
    }
    (card, areas)
}

/// Lays the cards out in two columns, and draws the columns' names. With no cards before, K takes
/// both columns. Returns the same as [`in_rows`].
fn in_columns(drawing: &mut Drawing, view: &WorldsView) -> (WorldCardLayout, [Vec<Rect>; 2]) {
    let WorldsView { before, now, .. } = view;
    let whole = drawing.size.0;
    let width = ((whole - if before.is_empty() { GAP + 4.0 } else { 76.0 }) / 2.0).min(WIDTHS[1]);
    let card = WorldCardLayout::new(view, width, false);
    let right = whole - width - 2.0;
    drawing.text(
        Colour::Know,
        "K now",
        (if before.is_empty() { 2.0 } else { right }, 9.0),
        Font::bold(13.0).left(),
    );
    if before.is_empty() {
        let corner = |index: usize| {
            (
                2.0 + (index % 2) as f64 * (width + GAP),
                22.0 + (index / 2) as f64 * (card.height(now) + GAP),
            )
        };
        return (
            card,
            [
                vec![],
                (0..now.len())
                    .map(|index| Rect::new(corner(index), width, card.height(now)))
                    .collect(),
            ],
        );
    }

    drawing.text(Colour::Muted, "before", (2.0, 9.0), SMALL.left());
    let height = |column: &[WorldCard]| column.len() as f64 * (card.height(column) + GAP) - GAP;
    let stretch = [22.0, 22.0 + height(before).max(height(now))];
    let column = |all: &[WorldCard], left| {
        spread(all.len(), card.height(all), stretch)
            .map(|top| Rect::new((left, top), width, card.height(all)))
            .collect()
    };
    (card, [column(before, 2.0), column(now, right)])
}

/// Labels each link near the world that it leads to, in the fullest wording that fits them all.
fn label_links(
    drawing: &mut Drawing,
    links: &[DisplayedWorldTransition],
    ends: impl Fn(&DisplayedWorldTransition) -> [Point; 2],
    taken: &[Rect],
    is_in_rows: bool,
) {
    let is_weighed = links.iter().any(|link| link.likelihood != 1.0);
    let with_likelihood: [fn(&DisplayedWorldTransition) -> Option<String>; 3] = [
        |link| Some(format!("{}, ℓ = {}", link.words.as_ref()?, link.text)),
        |link| Some(format!("ℓ = {}", link.text)),
        |link| Some(format!("×{}", link.text)),
    ];
    let words: [fn(&DisplayedWorldTransition) -> Option<String>; 1] = [|link| link.words.clone()];

    // Lines that meet can be told apart only while they are few.
    if links.len() > 4 && !links.iter().map(|link| link.to).all_unique() {
        return;
    }

    let font = Font::plain(11.5);
    let label = |link: &DisplayedWorldTransition,
                 wording: fn(&DisplayedWorldTransition) -> Option<String>| {
        let [from, (x, y)] = ends(link);
        let mut places = vec![
            LabelPlacement { at: (x + 8.0, y - 11.0), font: font.left() },
            LabelPlacement { at: (x - 8.0, y - 11.0), font: font.right() },
        ];
        if !is_in_rows {
            places = vec![
                LabelPlacement { at: (x - 4.0, y + 11.0), font: font.right() },
                LabelPlacement { at: (x - 4.0, y - 11.0), font: font.right() },
            ];
        }
        // The line comes in from its parent's side.
        if if is_in_rows { from.0 > x + 1.0 } else { from.1 > y - 1.0 } {
            places.reverse();
        }
        let is_shared = links.iter().filter(|other| other.to == link.to).count() > 1;
        // Where lines meet, each is labelled on the side that it comes from.
        if is_shared && is_in_rows {
            places = vec![LabelPlacement {
                at: ((3.0 * x + from.0) / 4.0 + 8.0 * (from.0 - x + 0.5).signum(), y - 30.0),
                font: if from.0 >= x { font.left() } else { font.right() },
            }];
        }
        Some(OptionalLabel { colour: Colour::Text, text: wording(link)?, places })
    };

    for wording in if is_weighed { &with_likelihood[..] } else { &words[..] } {
        let labels: Option<Vec<OptionalLabel>> =
            links.iter().map(|link| label(link, *wording)).collect();
        if labels.is_some_and(|labels| drawing.try_labels(&labels, taken)) {
            return;
        }
    }
}
