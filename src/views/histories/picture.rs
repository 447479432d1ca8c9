//! The Histories view: situations as paths down the corridor's axis, over the bars that they add up to.

use super::model::{HistoriesView, HistoryLabel, HistoryLink, HistoryRow};
use crate::drawing::{Area, Colour, Drawing, Font, OptionalLabel, Point};
use crate::views::bars::{brief, robot};
use crate::views::shared::{ColumnLayout, DrawOptions, KStatus};

const SMALL: Font = Font::plain(11.5);
const PILL: Font = Font::bold(11.0);
const PILL_HEIGHT: f64 = 22.0;
/// The heaviest lines into a row are drawn, and they are labelled if they are few.
const MOST_LINES: usize = 90;
const MOST_LABELLED: usize = 9;

struct HistoriesLayout<'a> {
    lineage: &'a HistoriesView,
    look: DrawOptions<'a>,
    lanes: ColumnLayout<'a>,
    is_wide: bool,
    /// Where each story lies, row by row.
    areas: Vec<Vec<Area>>,
}

pub fn draw_histories(
    lineage: &HistoriesView,
    (width, height): Point,
    look: DrawOptions,
) -> Drawing {
    let (is_wide, gaps) = (width >= 620.0, (lineage.rows.len() - 1) as f64);
    let lanes = if is_wide {
        ColumnLayout::new(&lineage.chart, 96.0, width - 164.0)
    } else {
        ColumnLayout::new(&lineage.chart, 32.0, width)
    };
    let notes = notes(lineage, &lanes, is_wide, look.shows_robot);
    let footer: f64 = notes.iter().map(|note| SMALL.height(note, width - 4.0)).sum();
    let corridor = if lineage.chart.axis.is_some() { 34.0 } else { 4.0 };
    let fixed = 18.0 + 50.0 + corridor + lanes.label_height() + 10.0 + footer;
    let height = height.max(fixed + 46.0 + 56.0 * gaps);
    let pitch = ((height - fixed - 60.0) / gaps.max(1.0)).clamp(56.0, 112.0);
    let y = |row: usize| 18.0 + pitch * row as f64;
    let areas =
        lineage.rows.iter().enumerate().map(|(row, all)| places(all, &lanes, y(row))).collect();
    let floor = height - footer - 10.0 - lanes.label_height();
    let chronicle = HistoriesLayout { lineage, look, lanes, is_wide, areas };

    let mut drawing = Drawing::new((width, height));
    drawing.title =
        "The histories in K, with time running down. The tables below list them.".into();
    chronicle.bands(&mut drawing, height - footer - 4.0);
    for row in 1..lineage.rows.len() {
        chronicle.lines(&mut drawing, row);
    }
    for (row, all) in lineage.rows.iter().enumerate() {
        (0..all.stories.len()).for_each(|place| chronicle.story(&mut drawing, row, place));
        chronicle.margins(&mut drawing, row, y(row), pitch);
    }
    let base = floor - corridor;
    chronicle.bars(&mut drawing, base, (base - y(lineage.rows.len() - 1) - 50.0).min(130.0));
    chronicle.corridor(&mut drawing, floor);
    for row in 0..lineage.rows.len() {
        chronicle.tags(&mut drawing, row);
    }
    notes.iter().fold(height - footer, |top, note| {
        drawing.paragraph(Colour::Muted, note, (2.0, top), SMALL.left(), width - 4.0)
    });
    drawing
}

/// What stands under the picture. A narrow one has no margin for what was done and seen.
fn notes(
    lineage: &HistoriesView,
    lanes: &ColumnLayout,
    is_wide: bool,
    shows_actual: bool,
) -> Vec<String> {
    let (last, mut notes) = (&lineage.rows[lineage.rows.len() - 1], lanes.key());
    if !is_wide {
        notes.extend((!last.size.is_empty()).then(|| format!("K holds {}.", last.size)));
        notes.extend(
            last.did.as_ref().filter(|_| shows_actual).map(|did| format!("The world did: {did}")),
        );
        notes.extend(
            (!last.saw.is_empty()).then(|| format!("The {} saw: {}", lineage.agent, last.saw)),
        );
    }
    let is_grouped =
        lineage.rows.iter().flat_map(|row| &row.stories).any(|story| !story.count.is_empty());
    notes.extend(is_grouped.then(|| {
        "Histories that end in one place are drawn together. In brackets: how many.".into()
    }));
    notes.extend(lineage.remarks.iter().cloned());
    notes
}

/// Side by side in their lanes: as pills with numbers if all of them fit, and otherwise as dots.
fn places(row: &HistoryRow, lanes: &ColumnLayout, y: f64) -> Vec<Area> {
    let groups = || row.stories.chunk_by(|a, b| a.lane == b.lane);
    let pill = |story: &HistoryLabel| (PILL.width(&story.text) + 7.0).max(28.0);
    let are_pills = groups()
        .all(|group| group.iter().map(|story| pill(story) + 2.0).sum::<f64>() <= lanes.width);
    let mut areas = Vec::new();
    for group in groups() {
        let slot = |story: &HistoryLabel| {
            if are_pills { pill(story) + 2.0 } else { (lanes.width / group.len() as f64).min(22.0) }
        };
        let mut left = lanes.middle(group[0].lane) - group.iter().map(slot).sum::<f64>() / 2.0;
        for story in group {
            let dot = (7.0 + 16.0 * story.share.sqrt()).min(slot(story) - 1.0);
            let (width, height) = if are_pills { (pill(story), PILL_HEIGHT) } else { (dot, dot) };
            areas.push(Area::around((left + slot(story) / 2.0, y), width, height).rounded(11.0));
            left += slot(story);
        }
    }
    areas
}

impl HistoriesLayout<'_> {
    fn is_lit(&self, row: usize, place: usize) -> bool {
        self.look.light.is_some_and(|light| light.stories.contains(&(row, place)))
    }

    fn is_actual(&self, row: usize, place: usize) -> bool {
        self.look.shows_robot && self.lineage.rows[row].stories[place].is_actual
    }

    fn bands(&self, drawing: &mut Drawing, bottom: f64) {
        for (lane, column) in self.lineage.columns.iter().enumerate() {
            let gap = (self.lanes.width * 0.04).min(2.0);
            let area =
                Area::new((self.lanes.edge(lane) + gap, 0.0), self.lanes.width - 2.0 * gap, bottom);
            let is_lit = self
                .look
                .light
                .zip(*column)
                .is_some_and(|(light, column)| light.columns.contains(&column));
            let (ink, opacity) = if is_lit { (Colour::Tint, 1.0) } else { (Colour::Faint, 0.55) };
            drawing.fill(ink, area.rounded(6.0).outline(), opacity);
            drawing.spots.extend(column.map(|column| (area, column)));
        }
    }

    /// Each with the place of the story that it leads to.
    fn leads(&self, row: usize) -> impl Iterator<Item = (usize, &HistoryLink)> {
        let stories = self.lineage.rows[row].stories.iter().enumerate();
        stories.flat_map(|(place, story)| story.sources.iter().map(move |lead| (place, lead)))
    }

    fn lines(&self, drawing: &mut Drawing, row: usize) {
        let likelihood = |lead: &HistoryLink| lead.likelihood.as_ref().map_or(0.3, |(own, _)| *own);
        let flow = |lead: &HistoryLink| {
            self.lineage.rows[row - 1].stories[lead.from].share * likelihood(lead)
        };
        let marked = |test: fn(&Self, usize, usize) -> bool, to, lead: &HistoryLink| {
            test(self, row, to) && test(self, row - 1, lead.from)
        };
        let rank = |(to, lead): &(usize, &HistoryLink)| {
            (marked(Self::is_lit, *to, lead), marked(Self::is_actual, *to, lead))
        };
        let mut all: Vec<_> = self.leads(row).collect();
        all.sort_by(|a, b| rank(a).cmp(&rank(b)).then(flow(a.1).total_cmp(&flow(b.1))));
        for each @ (to, lead) in &all[all.len().saturating_sub(MOST_LINES)..] {
            let (from, to) = (self.areas[row - 1][lead.from], self.areas[row][*to]);
            let ink = match rank(each) {
                (true, _) => Colour::Reading,
                (_, true) => Colour::Text,
                _ => Colour::Hatch,
            };
            drawing.curve(
                ink,
                [(from.middle().0, from.bottom()), (to.middle().0, to.top)],
                true,
                1.0 + 3.0 * likelihood(lead),
            );
        }
    }

    fn story(&self, drawing: &mut Drawing, row: usize, place: usize) {
        let (story, area) = (&self.lineage.rows[row].stories[place], self.areas[row][place]);
        let (ground, ink, edge) = match story.standing {
            KStatus::Possible => (Colour::Know, Colour::Paper, Colour::Know),
            KStatus::Weightless => (Colour::Paper, Colour::Text, Colour::Know),
            KStatus::RuledOut | KStatus::Outside => (Colour::Paper, Colour::Muted, Colour::Muted),
        };
        drawing.block(ground, area);
        match (self.is_lit(row, place), self.is_actual(row, place)) {
            (true, _) => drawing.line(Colour::Reading, area.outline(), 3.0),
            (_, true) => drawing.line(Colour::Text, area.outline(), 3.0),
            _ => drawing.line(edge, area.outline(), 1.2),
        }
        if area.width > area.height {
            drawing.text(ink, &story.text, area.middle(), PILL);
        }
        if story.standing == KStatus::RuledOut {
            let ((x, _), y, arm) =
                (area.middle(), area.bottom() + 11.0, (area.width / 2.0).min(5.0));
            drawing.line(Colour::Muted, [(x - arm, y - arm), (x + arm, y + arm)], 2.0);
            drawing.line(Colour::Muted, [(x + arm, y - arm), (x - arm, y + arm)], 2.0);
        }
    }

    /// On the left the row's name. On the right the action that led to it, as done and as seen.
    fn margins(&self, drawing: &mut Drawing, row: usize, y: f64, pitch: f64) {
        let HistoryRow { step, size, did, saw, .. } = &self.lineage.rows[row];
        let name = step.map(|step| format!("S{step}")).unwrap_or_default();
        if !self.is_wide {
            drawing.text(Colour::Text, name, (0.0, y), Font::bold(11.0).left());
            return;
        }
        let is_last = row + 1 == self.lineage.rows.len();
        let (ink, name) =
            if is_last { (Colour::Know, format!("K in {name}")) } else { (Colour::Text, name) };
        drawing.text(ink, name, (2.0, y - 6.0), Font::bold(13.0).left());
        drawing.paragraph(Colour::Muted, size, (2.0, y + 3.0), SMALL.left(), 92.0);
        let (x, bold) = (drawing.size.0 - 154.0, Font::bold(11.5).left());
        let did = did
            .as_ref()
            .filter(|did| self.look.shows_robot && *did != saw)
            .map(|did| ("the world did".to_owned(), did));
        let mut both: Vec<_> =
            did.into_iter().chain([(format!("the {} saw", self.lineage.agent), saw)]).collect();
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

    fn bars(&self, drawing: &mut Drawing, base: f64, room: f64) {
        let (chart, font) =
            (&self.lineage.chart, Font::bold(if self.lanes.width < 60.0 { 10.0 } else { 13.0 }));
        for (lane, column) in
            chart.columns.iter().enumerate().filter(|(_, column)| column.bel > 0.0)
        {
            let (x, width, height) = (
                self.lanes.middle(lane),
                self.lanes.width.min(110.0) * 0.6,
                (room * column.bel / chart.top).max(1.0),
            );
            drawing.block(Colour::Bel, Area::new((x - width / 2.0, base - height), width, height));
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

    fn corridor(&self, drawing: &mut Drawing, floor: f64) {
        let HistoriesLayout { lineage, lanes, .. } = self;
        lanes.label(drawing, floor + 5.0);
        if lineage.chart.axis.is_none() {
            return;
        }
        drawing.block(
            Colour::Floor,
            Area::new((lanes.left, floor - 3.0), lanes.width * lineage.columns.len() as f64, 5.0),
        );
        for edge in [lanes.left + 2.0, lanes.edge(lineage.columns.len()) - 2.0]
            .into_iter()
            .filter(|_| lineage.chart.walls)
        {
            drawing.block(Colour::Muted, Area::new((edge - 2.5, floor - 36.0), 5.0, 38.0));
        }
        if let Some(marks) = self.look.marks.filter(|_| self.is_wide) {
            drawing.text_within(
                Colour::Muted,
                &marks.axis,
                (2.0, floor + 13.0),
                SMALL.left(),
                76.0,
            );
        }
        let actual =
            lineage.rows[lineage.rows.len() - 1].stories.iter().find(|story| story.is_actual);
        if let Some(story) = actual.filter(|_| self.look.shows_robot) {
            robot(drawing, (lanes.middle(story.lane), floor - 3.0), 0.62, 1.0);
        }
    }

    /// How many histories each story stands for, and the most that can be said of each line into it.
    fn tags(&self, drawing: &mut Drawing, row: usize) {
        let (stories, taken) = (&self.lineage.rows[row].stories, self.areas.concat());
        let grouped = stories
            .iter()
            .zip(&self.areas[row])
            .filter(|(story, _)| !story.count.is_empty() && story.standing != KStatus::RuledOut);
        let count = |(story, area): (&HistoryLabel, &Area)| {
            let beside = ((area.right() + 3.0, area.middle().1), Font::plain(10.5).left());
            let below = ((area.middle().0, area.bottom() + 9.0), Font::plain(10.5));
            OptionalLabel {
                ink: Colour::Muted,
                text: format!("({})", story.count),
                places: vec![beside, below],
            }
        };
        drawing.tag_all(&grouped.map(count).collect::<Vec<_>>(), &taken);
        if self.leads(row).count() > MOST_LABELLED
            || stories.iter().any(|story| story.sources.len() > 1)
        {
            return;
        }
        let tag = |(to, lead): (usize, &HistoryLink), says: fn(&HistoryLink) -> Option<String>| {
            let (x, y) = (self.areas[row][to].middle().0, self.areas[row][to].top - 9.0);
            let mut places = vec![((x + 7.0, y), SMALL.left()), ((x - 7.0, y), SMALL.right())];
            // The line comes in from its parent's side.
            if self.areas[row - 1][lead.from].middle().0 > x + 1.0 {
                places.reverse();
            }
            Some(OptionalLabel { ink: Colour::Muted, text: says(lead)?, places })
        };
        let ways: [fn(&HistoryLink) -> Option<String>; 4] = [
            |lead| {
                Some(format!(
                    "{}, ℓ = {}",
                    lead.words.as_ref()?,
                    lead.likelihood.as_ref().filter(|(own, _)| *own != 1.0)?.1
                ))
            },
            |lead| lead.words.clone(),
            |lead| Some(format!("ℓ = {}", lead.likelihood.as_ref()?.1)),
            |lead| Some(format!("×{}", lead.likelihood.as_ref()?.1)),
        ];
        let is_weighed = self
            .leads(row)
            .any(|(_, lead)| lead.likelihood.as_ref().is_some_and(|(own, _)| *own != 1.0));
        let is_last = row + 1 == self.lineage.rows.len();
        for says in &ways[usize::from(!is_last)..if is_weighed { 4 } else { 2 }] {
            let tags: Option<Vec<OptionalLabel>> =
                self.leads(row).map(|lead| tag(lead, *says)).collect();
            if tags.is_some_and(|tags| drawing.tag_all(&tags, &taken)) {
                return;
            }
        }
    }
}
