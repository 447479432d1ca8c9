//! Draws the Histories view: situations as paths down the corridor's axis, over the bars that they
//! add up to.

use super::model::{DisplayedHistoryEdge, DisplayedHistoryNode, HistoriesAtMoment, HistoriesView};
use crate::drawing::{
    ClickTarget, Colour, Drawing, Font, LabelPlacement, OptionalLabel, Point, Rect,
};
use crate::views::bars::{brief, robot};
use crate::views::shared::{ChartColumnLayout, DrawOptions, HistoryNodeId, KStatus};

const SMALL: Font = Font::plain(11.5);
const PILL: Font = Font::bold(11.0);
const PILL_HEIGHT: f64 = 22.0;
/// At most this many edges into a row are drawn: the highlighted, the actual and then the heaviest.
const MOST_LINES: usize = 90;
/// The edges into a row are labelled only if there are no more than this.
const MOST_LABELLED: usize = 9;

struct HistoriesLayout<'a> {
    view: &'a HistoriesView,
    options: DrawOptions<'a>,
    lanes: ChartColumnLayout<'a>,
    /// Whether there is room for text on both sides of the lanes.
    is_wide: bool,
    /// Where each node lies, row by row.
    areas: Vec<Vec<Rect>>,
}

pub fn draw_histories(
    view: &HistoriesView,
    (width, height): Point,
    options: DrawOptions,
) -> Drawing {
    let is_wide = width >= 620.0;
    let gaps = (view.rows.len() - 1) as f64;
    let lanes = if is_wide {
        ChartColumnLayout::new(&view.chart, 96.0, width - 164.0)
    } else {
        ChartColumnLayout::new(&view.chart, 32.0, width)
    };
    let notes = notes(view, &lanes, is_wide, options.shows_robot);
    let footer: f64 = notes.iter().map(|note| SMALL.height(note, width - 4.0)).sum();
    let corridor = if view.chart.axis.is_some() { 34.0 } else { 4.0 };
    let fixed = 18.0 + 50.0 + corridor + lanes.label_height() + 10.0 + footer;
    let height = height.max(fixed + 46.0 + 56.0 * gaps);
    let pitch = ((height - fixed - 60.0) / gaps.max(1.0)).clamp(56.0, 112.0);
    let y = |row: usize| 18.0 + pitch * row as f64;
    let areas =
        view.rows.iter().enumerate().map(|(row, all)| node_areas(all, &lanes, y(row))).collect();
    let floor = height - footer - 10.0 - lanes.label_height();
    let layout = HistoriesLayout { view, options, lanes, is_wide, areas };

    let mut drawing = Drawing::new((width, height));
    drawing.title =
        "The histories in K, with time running down. The tables below list them.".into();
    layout.draw_lanes(&mut drawing, height - footer - 4.0);
    for row in 1..view.rows.len() {
        layout.draw_edges(&mut drawing, row);
    }
    for (row, all) in view.rows.iter().enumerate() {
        (0..all.nodes.len()).for_each(|index| layout.draw_node(&mut drawing, row, index));
        layout.draw_margins(&mut drawing, row, y(row), pitch);
    }
    let base = floor - corridor;
    layout.draw_bars(&mut drawing, base, (base - y(view.rows.len() - 1) - 50.0).min(130.0));
    layout.draw_corridor(&mut drawing, floor);
    for row in 0..view.rows.len() {
        layout.draw_labels(&mut drawing, row);
    }
    notes.iter().fold(height - footer, |top, note| {
        drawing.paragraph(Colour::Muted, note, (2.0, top), SMALL.left(), width - 4.0)
    });
    drawing
}

/// Collects the notes under the picture. A narrow picture has no margin, so what was done and seen
/// goes here too.
fn notes(
    view: &HistoriesView,
    lanes: &ChartColumnLayout,
    is_wide: bool,
    shows_actual: bool,
) -> Vec<String> {
    let last = &view.rows[view.rows.len() - 1];
    let mut notes = lanes.key();
    if !is_wide {
        notes.extend((!last.size.is_empty()).then(|| format!("K holds {}.", last.size)));
        notes.extend(
            last.did.as_ref().filter(|_| shows_actual).map(|did| format!("The world did: {did}")),
        );
        notes.extend(
            (!last.saw.is_empty()).then(|| format!("The {} saw: {}", view.agent, last.saw)),
        );
    }

    let is_grouped = view.rows.iter().flat_map(|row| &row.nodes).any(|node| !node.count.is_empty());
    notes.extend(is_grouped.then(|| {
        "Histories that end in one place are drawn together. In brackets: how many.".into()
    }));
    notes.extend(view.remarks.iter().cloned());
    notes
}

/// Lays out a row's nodes side by side in their lanes: as pills with numbers if all of them fit,
/// and otherwise as dots.
fn node_areas(row: &HistoriesAtMoment, lanes: &ChartColumnLayout, y: f64) -> Vec<Rect> {
    let groups = || row.nodes.chunk_by(|a, b| a.lane == b.lane);
    let pill = |node: &DisplayedHistoryNode| (PILL.width(&node.text) + 7.0).max(28.0);
    let are_pills =
        groups().all(|group| group.iter().map(|node| pill(node) + 2.0).sum::<f64>() <= lanes.width);
    let mut areas = Vec::new();

    for group in groups() {
        let slot = |node: &DisplayedHistoryNode| {
            if are_pills { pill(node) + 2.0 } else { (lanes.width / group.len() as f64).min(22.0) }
        };
        let mut left = lanes.middle(group[0].lane) - group.iter().map(slot).sum::<f64>() / 2.0;
        for node in group {
            let dot = (7.0 + 16.0 * node.share.sqrt()).min(slot(node) - 1.0);
            let (width, height) = if are_pills { (pill(node), PILL_HEIGHT) } else { (dot, dot) };
            areas.push(Rect::around((left + slot(node) / 2.0, y), width, height).rounded(11.0));
            left += slot(node);
        }
    }
    areas
}

impl HistoriesLayout<'_> {
    fn is_lit(&self, row: usize, index: usize) -> bool {
        self.options
            .highlight
            .is_some_and(|highlight| highlight.nodes.contains(&HistoryNodeId { row, index }))
    }

    fn is_actual(&self, row: usize, index: usize) -> bool {
        self.options.shows_robot && self.view.rows[row].nodes[index].is_actual
    }

    fn draw_lanes(&self, drawing: &mut Drawing, bottom: f64) {
        for (lane, column) in self.view.columns.iter().enumerate() {
            let gap = (self.lanes.width * 0.04).min(2.0);
            let area =
                Rect::new((self.lanes.edge(lane) + gap, 0.0), self.lanes.width - 2.0 * gap, bottom);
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
            let from = self.areas[row - 1][link.from];
            let to = self.areas[row][*to];
            let colour = match rank(each) {
                (true, _) => Colour::Reading,
                (_, true) => Colour::Text,
                _ => Colour::Hatch,
            };
            drawing.curve(
                colour,
                [(from.middle().0, from.bottom()), (to.middle().0, to.top)],
                true,
                1.0 + 3.0 * likelihood(link),
            );
        }
    }

    fn draw_node(&self, drawing: &mut Drawing, row: usize, index: usize) {
        let node = &self.view.rows[row].nodes[index];
        let area = self.areas[row][index];
        let (fill, colour, edge) = match node.standing {
            KStatus::Possible => (Colour::Know, Colour::Paper, Colour::Know),
            KStatus::Weightless => (Colour::Paper, Colour::Text, Colour::Know),
            KStatus::RuledOut | KStatus::Outside => (Colour::Paper, Colour::Muted, Colour::Muted),
        };

        drawing.block(fill, area);
        match (self.is_lit(row, index), self.is_actual(row, index)) {
            (true, _) => drawing.line(Colour::Reading, area.outline(), 3.0),
            (_, true) => drawing.line(Colour::Text, area.outline(), 3.0),
            _ => drawing.line(edge, area.outline(), 1.2),
        }

        if area.width > area.height {
            drawing.text(colour, &node.text, area.middle(), PILL);
        }
        if node.standing == KStatus::RuledOut {
            let (x, _) = area.middle();
            let y = area.bottom() + 11.0;
            let arm = (area.width / 2.0).min(5.0);
            drawing.line(Colour::Muted, [(x - arm, y - arm), (x + arm, y + arm)], 2.0);
            drawing.line(Colour::Muted, [(x + arm, y - arm), (x - arm, y + arm)], 2.0);
        }
    }

    /// Draws the row's name on the left and, on the right, the action that led to the row, as done
    /// and as seen.
    fn draw_margins(&self, drawing: &mut Drawing, row: usize, y: f64, pitch: f64) {
        let HistoriesAtMoment { step, size, did, saw, .. } = &self.view.rows[row];
        let name = step.map(|step| format!("S{step}")).unwrap_or_default();
        if !self.is_wide {
            drawing.text(Colour::Text, name, (0.0, y), Font::bold(11.0).left());
            return;
        }

        let is_last = row + 1 == self.view.rows.len();
        let (colour, name) =
            if is_last { (Colour::Know, format!("K in {name}")) } else { (Colour::Text, name) };
        drawing.text(colour, name, (2.0, y - 6.0), Font::bold(13.0).left());
        drawing.paragraph(Colour::Muted, size, (2.0, y + 3.0), SMALL.left(), 92.0);
        let x = drawing.size.0 - 154.0;
        let bold = Font::bold(11.5).left();
        let did = did
            .as_ref()
            .filter(|did| self.options.shows_robot && *did != saw)
            .map(|did| ("the world did".to_owned(), did));

        let mut both: Vec<_> =
            did.into_iter().chain([(format!("the {} saw", self.view.agent), saw)]).collect();
        let height = |all: &[(String, &String)]| {
            all.iter().map(|(_, words)| SMALL.leading() + bold.height(words, 152.0)).sum::<f64>()
        };

        while height(&both) > pitch + 4.0 {
            both.remove(0);
        }
        let mut top = y - (pitch + height(&both)) / 2.0 + 10.0;

        for (who, words) in both.iter().filter(|_| row > 0) {
            top = drawing.paragraph(Colour::Muted, who, (x, top), SMALL.left(), 152.0);
            top = drawing.paragraph(Colour::Text, words, (x, top), bold, 152.0);
        }
    }

    fn draw_bars(&self, drawing: &mut Drawing, base: f64, room: f64) {
        let chart = &self.view.chart;
        let font = Font::bold(if self.lanes.width < 60.0 { 10.0 } else { 13.0 });
        for (lane, column) in
            chart.columns.iter().enumerate().filter(|(_, column)| column.bel > 0.0)
        {
            let x = self.lanes.middle(lane);
            let width = self.lanes.width.min(110.0) * 0.6;
            let height = (room * column.bel / chart.top).max(1.0);
            drawing.block(Colour::Bel, Rect::new((x - width / 2.0, base - height), width, height));
            if let Some(text) = [column.text.clone(), brief(column.bel)]
                .iter()
                .find(|text| font.width(text) <= self.lanes.width)
            {
                drawing.text(Colour::Text, text, (x, base - height - 9.0), font);
            }
        }

        drawing.text(Colour::Bel, "Bel", (2.0, base - 24.0), Font::bold(13.0).left());
        if self.is_wide {
            drawing.text(Colour::Muted, "their sums", (2.0, base - 8.0), SMALL.left());
        }
    }

    fn draw_corridor(&self, drawing: &mut Drawing, floor: f64) {
        let HistoriesLayout { view, lanes, .. } = self;
        lanes.label(drawing, floor + 5.0);
        if view.chart.axis.is_none() {
            return;
        }

        drawing.block(
            Colour::Floor,
            Rect::new((lanes.left, floor - 3.0), lanes.width * view.columns.len() as f64, 5.0),
        );

        for edge in [lanes.left + 2.0, lanes.edge(view.columns.len()) - 2.0]
            .into_iter()
            .filter(|_| view.chart.walls)
        {
            drawing.block(Colour::Muted, Rect::new((edge - 2.5, floor - 36.0), 5.0, 38.0));
        }

        if let Some(annotations) = self.options.annotations.filter(|_| self.is_wide) {
            drawing.text_within(
                Colour::Muted,
                &annotations.axis,
                (2.0, floor + 13.0),
                SMALL.left(),
                76.0,
            );
        }

        let actual = view.rows[view.rows.len() - 1].nodes.iter().find(|node| node.is_actual);
        if let Some(node) = actual.filter(|_| self.options.shows_robot) {
            robot(drawing, (lanes.middle(node.lane), floor - 3.0), 0.62, 1.0);
        }
    }

    /// Labels each grouped node of a row with its count, and each edge into the row in the fullest
    /// wording that fits them all.
    fn draw_labels(&self, drawing: &mut Drawing, row: usize) {
        let nodes = &self.view.rows[row].nodes;
        let taken = self.areas.concat();
        let grouped = nodes
            .iter()
            .zip(&self.areas[row])
            .filter(|(node, _)| !node.count.is_empty() && node.standing != KStatus::RuledOut);
        let count = |(node, area): (&DisplayedHistoryNode, &Rect)| {
            let beside = LabelPlacement {
                at: (area.right() + 3.0, area.middle().1),
                font: Font::plain(10.5).left(),
            };
            let below = LabelPlacement {
                at: (area.middle().0, area.bottom() + 9.0),
                font: Font::plain(10.5),
            };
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
            let x = self.areas[row][to].middle().0;
            let y = self.areas[row][to].top - 9.0;
            let mut places = vec![
                LabelPlacement { at: (x + 7.0, y), font: SMALL.left() },
                LabelPlacement { at: (x - 7.0, y), font: SMALL.right() },
            ];
            // The line comes in from its parent's side.
            if self.areas[row - 1][link.from].middle().0 > x + 1.0 {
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
