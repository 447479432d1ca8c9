//! Draws the Histories view: situations as paths down the corridor's axis, over the bars that they
//! add up to.

use super::layout::HistoriesLayout;
use super::model::{DisplayedHistoryEdge, DisplayedHistoryNode, HistoriesAtMoment, HistoriesView};
use crate::drawing::{
    ClickTarget, Colour, Drawing, Font, LabelPlacement, Motion, OptionalLabel, Point, Rect,
};
use crate::views::bars::{draw_tile, robot};
use crate::views::shared::{
    DrawOptions, HistoryNodeId, KStatus, brief, situation_name, without_underscores,
};

/// At most this many edges into a row are drawn: the highlighted, the actual and then the heaviest.
const MOST_LINES: usize = 90;
/// The edges into a row are labelled only if there are no more than this.
const MOST_LABELLED: usize = 9;
/// The height of the area in which a click selects a node.
const TARGET_HEIGHT: f64 = 30.0;

struct HistoriesPainter<'a> {
    view: &'a HistoriesView,
    options: DrawOptions<'a>,
    layout: HistoriesLayout<'a>,
}

pub fn draw_histories(
    view: &HistoriesView,
    size @ (width, _): Point,
    options: DrawOptions,
) -> Drawing {
    let painter =
        HistoriesPainter { view, options, layout: HistoriesLayout::new(view, size, options) };
    let layout = &painter.layout;
    let mut drawing = Drawing::new((width, layout.height));
    drawing.title =
        "The histories in K, with time running down. The tables below list them.".into();

    // The rows after the end of the step before are new.
    let count = view.rows.len();
    let first_new =
        view.rows[..count - 1].iter().rposition(|row| row.step.is_some()).unwrap_or(0) + 1;
    let if_new = |row: usize, motion: Motion| (row >= first_new).then_some(motion);

    painter.draw_lanes(&mut drawing);
    for row in 1..count {
        drawing.moving(if_new(row, Motion::Grow), |drawing| painter.draw_edges(drawing, row));
    }
    for (row, all) in view.rows.iter().enumerate() {
        drawing.moving(if_new(row, Motion::Appear), |drawing| {
            (0..all.nodes.len()).for_each(|index| painter.draw_node(drawing, row, index));
        });
        painter.draw_name(&mut drawing, row);
        if row > 0 && layout.is_wide {
            painter.draw_action(&mut drawing, row);
        }
    }
    painter.draw_bars(&mut drawing);
    painter.draw_corridor(&mut drawing);
    for row in 0..count {
        drawing.moving(if_new(row, Motion::Appear), |drawing| painter.draw_labels(drawing, row));
    }
    let corner = (2.0, layout.notes_top);
    drawing.paragraph(Colour::Muted, &layout.notes, corner, layout.note_font, width - 4.0);

    for (mark, id) in view.node_ids().enumerate() {
        let node = painter.area(id.row, id.index);
        let area = Rect::around(node.middle(), node.width + 2.0, TARGET_HEIGHT);
        drawing.marks.push(ClickTarget { area, index: mark });
    }
    drawing
}

impl HistoriesPainter<'_> {
    fn area(&self, row: usize, index: usize) -> Rect {
        self.layout.rows[row].areas[index]
    }

    fn is_lit(&self, row: usize, index: usize) -> bool {
        self.options
            .highlight
            .is_some_and(|highlight| highlight.nodes.contains(&HistoryNodeId { row, index }))
    }

    fn is_actual(&self, row: usize, index: usize) -> bool {
        self.options.shows_robot && self.view.rows[row].nodes[index].is_actual
    }

    fn draw_lanes(&self, drawing: &mut Drawing) {
        let lanes = &self.layout.lanes;
        let bottom = self.layout.notes_top - 3.0;
        for (lane, column) in self.view.columns.iter().enumerate() {
            let gap = (lanes.width * 0.04).min(2.0);
            let area = Rect::new((lanes.edge(lane) + gap, 0.0), lanes.width - 2.0 * gap, bottom);
            let is_lit = self
                .options
                .highlight
                .zip(*column)
                .is_some_and(|(highlight, column)| highlight.columns.contains(&column));
            let (colour, opacity) =
                if is_lit { (Colour::Tint, 1.0) } else { (Colour::Faint, 0.55) };
            drawing.fill(colour, area.rounded(6.0).outline(), opacity);
            drawing.spots.extend(column.map(|index| ClickTarget { area, index }));
        }
    }

    /// Yields the edges into a row, each with the index of the node that it leads to.
    fn links_into(&self, row: usize) -> impl Iterator<Item = (usize, &DisplayedHistoryEdge)> {
        let nodes = self.view.rows[row].nodes.iter().enumerate();
        nodes.flat_map(|(index, node)| node.sources.iter().map(move |link| (index, link)))
    }

    fn draw_edges(&self, drawing: &mut Drawing, row: usize) {
        let likelihood = |link: &DisplayedHistoryEdge| {
            link.likelihood.as_ref().map_or(0.3, |likelihood| likelihood.value)
        };
        let flow = |link: &DisplayedHistoryEdge| {
            self.view.rows[row - 1].nodes[link.from].share * likelihood(link)
        };
        let marked = |test: fn(&Self, usize, usize) -> bool, to, link: &DisplayedHistoryEdge| {
            test(self, row, to) && test(self, row - 1, link.from)
        };

        let rank = |(to, link): &(usize, &DisplayedHistoryEdge)| {
            (marked(Self::is_lit, *to, link), marked(Self::is_actual, *to, link))
        };
        let mut all: Vec<_> = self.links_into(row).collect();
        all.sort_by(|a, b| rank(a).cmp(&rank(b)).then(flow(a.1).total_cmp(&flow(b.1))));

        for each @ (to, link) in &all[all.len().saturating_sub(MOST_LINES)..] {
            let from = self.area(row - 1, link.from);
            let to = self.area(row, *to);
            let colour = match rank(each) {
                (true, _) => Colour::Reading,
                (_, true) => Colour::Text,
                _ => Colour::Hatch,
            };
            drawing.curve(
                colour,
                [(from.middle().0, from.bottom()), (to.middle().0, to.top)],
                true,
                1.2 + 3.3 * likelihood(link),
            );
        }
    }

    fn draw_node(&self, drawing: &mut Drawing, row: usize, index: usize) {
        let node = &self.view.rows[row].nodes[index];
        let area = self.area(row, index);
        let (fill, colour, edge) = match node.standing {
            KStatus::Possible => (Colour::Know, Colour::Paper, Colour::Know),
            KStatus::Weightless => (Colour::Paper, Colour::Text, Colour::Know),
            KStatus::RuledOut | KStatus::Outside => (Colour::Paper, Colour::Muted, Colour::Muted),
        };

        drawing.block(fill, area);
        if self.is_actual(row, index) {
            drawing.line(Colour::Text, area.outline(), 3.0);
        } else {
            drawing.line(edge, area.outline(), 1.2);
        }
        if self.is_lit(row, index) {
            let ring = Rect::around(area.middle(), area.width + 6.0, area.height + 6.0);
            drawing.line(Colour::Reading, ring.rounded(ring.height / 2.0).outline(), 2.0);
        }

        if let Some(font) = self.layout.rows[row].pill_font {
            drawing.text(colour, &node.text, area.middle(), font);
        }
        if node.standing == KStatus::RuledOut {
            let (x, _) = area.middle();
            let y = area.bottom() + (self.layout.pitch / 6.0).min(12.0);
            let arm = (area.width / 2.0).min(5.0);
            drawing.line(Colour::Muted, [(x - arm, y - arm), (x + arm, y + arm)], 2.0);
            drawing.line(Colour::Muted, [(x + arm, y - arm), (x - arm, y + arm)], 2.0);
        }
    }

    /// Draws the row's name on the left, over the size of K if there is room.
    fn draw_name(&self, drawing: &mut Drawing, row: usize) {
        let HistoriesLayout { font, is_wide, lanes, pitch, .. } = &self.layout;
        let HistoriesAtMoment { step, size, .. } = &self.view.rows[row];
        let y = self.layout.rows[row].y;
        let name = step.map(situation_name).unwrap_or_default();
        let is_last = row + 1 == self.view.rows.len();
        let colour = if is_last { Colour::Know } else { Colour::Text };
        if !is_wide {
            drawing.text(colour, name, (0.0, y), Font::bold(font.size).left());
            return;
        }

        let name = if step.is_some() { format!("K in {name}") } else { name };
        drawing.text(colour, name, (2.0, y - 0.5 * font.size), Font::bold(font.size + 1.0).left());
        let small = Font::plain(font.size - 1.0).left();
        let room = lanes.left - 4.0;
        if small.height(size, room) + font.leading() <= *pitch {
            drawing.paragraph(Colour::Muted, size, (2.0, y + 0.2 * font.size), small, room);
        }
    }

    /// Draws the action that led to a row on the right, as done and as seen. What does not fit
    /// between the rows is left out, from the top down.
    fn draw_action(&self, drawing: &mut Drawing, row: usize) {
        let HistoriesLayout { font, lanes, pitch, .. } = &self.layout;
        let HistoriesAtMoment { did, saw, is_term, .. } = &self.view.rows[row];
        let x = lanes.edge(self.view.columns.len()) + 10.0;
        let room = drawing.size.0 - x - 2.0;
        let plain = Font::plain(font.size - 1.0).left();
        let bold = Font::bold(font.size - 1.0).left();

        let mut lines: Vec<(Colour, String, Font)> = Vec::new();
        let did = did.as_ref().filter(|did| self.options.shows_robot && *did != saw);
        if let Some(did) = did {
            let caption = if *is_term { "the world did" } else { "in fact" };
            lines.extend([
                (Colour::Muted, caption.into(), plain),
                (Colour::Reading, did.clone(), bold),
            ]);
        }
        if *is_term || did.is_some() {
            let verb = if *is_term { "saw" } else { "noticed only" };
            lines.push((Colour::Muted, format!("the {} {verb}", self.view.agent), plain));
        }
        lines.push((Colour::Text, saw.clone(), bold));

        let height = |lines: &[(Colour, String, Font)]| {
            lines.iter().map(|(_, text, font)| font.height(text, room)).sum::<f64>()
        };
        let seen = lines.len() - if *is_term { 2 } else { 1 };
        let mut shown = [0, seen, lines.len() - 1].into_iter().map(|first| &lines[first..]);
        let Some(shown) = shown.find(|lines| height(lines) <= *pitch) else { return };
        let mut top = self.layout.rows[row].y - (pitch + height(shown)) / 2.0;
        for (colour, text, font) in shown {
            top = drawing.paragraph(*colour, text, (x, top), *font, room);
        }
    }

    fn draw_bars(&self, drawing: &mut Drawing) {
        let HistoriesLayout { lanes, font, base, bar_height, .. } = &self.layout;
        let chart = &self.view.chart;
        for (lane, column) in
            chart.columns.iter().enumerate().filter(|(_, column)| column.bel > 0.0)
        {
            let x = lanes.middle(lane);
            let width = lanes.width.min(150.0) * 0.6;
            let height = (bar_height * column.bel / chart.top).max(1.0);
            let bar = Rect::new((x - width / 2.0, base - height), width, height).rounded(4.0);
            drawing.moving(Motion::Rise, |drawing| drawing.block(Colour::Bel, bar));

            let large = Font::bold(font.size + 1.0);
            let small = Font::bold(10.0);
            let labels = [
                (column.text.clone(), large),
                (column.text.clone(), small),
                (brief(column.bel), small),
            ];
            if let Some((text, font)) =
                labels.into_iter().find(|(text, font)| font.width(text) <= lanes.width)
            {
                let at = (x, bar.top - 0.75 * font.size);
                drawing
                    .moving(Motion::Appear, |drawing| drawing.text(Colour::Text, text, at, font));
            }
        }

        if self.layout.is_wide {
            let name = Font::bold(font.size + 1.0).left();
            drawing.text(Colour::Bel, "Bel", (2.0, base - 1.8 * font.size), name);
            let small = Font::plain(font.size - 1.0).left();
            drawing.text(Colour::Muted, "their sums", (2.0, base - 0.6 * font.size), small);
        } else {
            drawing.text(Colour::Bel, "Bel", (0.0, base - font.size), Font::bold(font.size).left());
        }
    }

    /// Draws K as a tile for each lane. Tiles that are too narrow have their numbers beneath.
    fn draw_floor(&self, drawing: &mut Drawing) {
        let HistoriesLayout { lanes, font, floor, .. } = &self.layout;
        let columns = &self.view.chart.columns;
        let bold = Font::bold(font.size);
        let are_numbered = columns.iter().all(|tile| bold.width(&tile.label) + 8.0 <= lanes.width);
        let height = if are_numbered { font.leading() + 6.0 } else { 5.0 };

        for (lane, column) in columns.iter().enumerate() {
            let gap = (lanes.width * 0.04).min(2.0);
            let area =
                Rect::new((lanes.edge(lane) + gap, floor - 1.0), lanes.width - 2.0 * gap, height);
            let number = if are_numbered { &column.label } else { "" };
            draw_tile(drawing, column.standing, area, number, bold);
        }
        if !are_numbered {
            lanes.label(drawing, floor + 5.0);
        }
    }

    fn draw_corridor(&self, drawing: &mut Drawing) {
        let HistoriesLayout { lanes, font, floor, base, .. } = &self.layout;
        let view = self.view;
        if view.chart.axis.is_none() {
            return lanes.label(drawing, floor + 4.0);
        }

        self.draw_floor(drawing);
        let right = lanes.edge(view.columns.len());
        for edge in [lanes.left + 2.5, right - 2.5].into_iter().filter(|_| view.chart.walls) {
            drawing.block(Colour::Muted, Rect::new((edge - 2.5, floor - 30.0), 5.0, 32.0));
        }

        if let Some(annotations) = self.options.annotations.filter(|_| self.layout.is_wide) {
            let at = (2.0, floor + 4.0 + font.leading() / 2.0);
            let axis = without_underscores(&annotations.axis);
            drawing.text_within(Colour::Muted, &axis, at, font.left(), lanes.left - 12.0);
        }

        let actual = view.rows[view.rows.len() - 1].nodes.iter().find(|node| node.is_actual);
        if let Some(node) = actual.filter(|_| self.options.shows_robot) {
            let scale = (floor - base - 5.0) / 43.0;
            drawing.moving(Motion::Appear, |drawing| {
                robot(drawing, (lanes.middle(node.lane), floor - 1.0), scale, true)
            });
        }
    }

    /// Labels each grouped node of a row with its count, and each edge into the row in the fullest
    /// wording that fits them all.
    fn draw_labels(&self, drawing: &mut Drawing, row: usize) {
        let nodes = &self.view.rows[row].nodes;
        let font = Font::plain(self.layout.font.size - 1.0);
        let taken: Vec<Rect> =
            self.layout.rows.iter().flat_map(|row| &row.areas).copied().collect();
        let grouped = nodes
            .iter()
            .zip(&self.layout.rows[row].areas)
            .filter(|(node, _)| !node.count.is_empty() && node.standing != KStatus::RuledOut);
        let count = |(node, area): (&DisplayedHistoryNode, &Rect)| {
            let beside =
                LabelPlacement { at: (area.right() + 3.0, area.middle().1), font: font.left() };
            let below = LabelPlacement { at: (area.middle().0, area.bottom() + 9.0), font };
            OptionalLabel {
                colour: Colour::Muted,
                text: format!("({})", node.count),
                places: vec![beside, below],
            }
        };

        drawing.try_labels(&grouped.map(count).collect::<Vec<_>>(), &taken);
        if self.links_into(row).count() > MOST_LABELLED
            || nodes.iter().any(|node| node.sources.len() > 1)
        {
            return;
        }

        let label = |(to, link): (usize, &DisplayedHistoryEdge),
                     wording: fn(&DisplayedHistoryEdge) -> Option<String>| {
            let x = self.area(row, to).middle().0;
            let y = self.area(row, to).top - 0.8 * font.size;
            let mut places = vec![
                LabelPlacement { at: (x + 7.0, y), font: font.left() },
                LabelPlacement { at: (x - 7.0, y), font: font.right() },
            ];
            // The line comes in from its parent's side.
            if self.area(row - 1, link.from).middle().0 > x + 1.0 {
                places.reverse();
            }
            Some(OptionalLabel { colour: Colour::Muted, text: wording(link)?, places })
        };

        let wordings: [fn(&DisplayedHistoryEdge) -> Option<String>; 4] = [
            |link| {
                Some(format!(
                    "{}, ℓ = {}",
                    link.words.as_ref()?,
                    link.likelihood.as_ref().filter(|likelihood| likelihood.value != 1.0)?.text
                ))
            },
            |link| link.words.clone(),
            |link| Some(format!("ℓ = {}", link.likelihood.as_ref()?.text)),
            |link| Some(format!("×{}", link.likelihood.as_ref()?.text)),
        ];

        let is_weighed = self.links_into(row).any(|(_, link)| {
            link.likelihood.as_ref().is_some_and(|likelihood| likelihood.value != 1.0)
        });
        let is_last = row + 1 == self.view.rows.len();

        for wording in &wordings[usize::from(!is_last)..if is_weighed { 4 } else { 2 }] {
            let labels: Option<Vec<OptionalLabel>> =
                self.links_into(row).map(|link| label(link, *wording)).collect();
            if labels.is_some_and(|labels| drawing.try_labels(&labels, &taken)) {
                return;
            }
        }
    }
}
