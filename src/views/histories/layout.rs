//! Shares the picture's room among the rows of histories, the bars, the corridor and the notes.

use super::model::{DisplayedHistoryNode, HistoriesAtMoment, HistoriesView};
use crate::drawing::{Font, Point, Rect, label_size};
use crate::views::shared::{ChartColumnLayout, DrawOptions, HistoryNodeId};

/// A narrower picture has no room for text on both sides of the lanes.
const NARROWEST_WITH_MARGINS: f64 = 560.0;
const SMALLEST_PILL_TYPE: f64 = 10.0;
const LEAST_PITCH: f64 = 32.0;
const GREATEST_PITCH: f64 = 210.0;
/// The least room for the bars, with their numbers.
const LEAST_BAR_ROOM: f64 = 46.0;

/// Where the nodes of one row lie.
pub struct RowLayout {
    pub y: f64,
    pub areas: Vec<Rect>,
    /// The font of the numbers in the nodes, or none if the nodes are only dots.
    pub pill_font: Option<Font>,
}

pub struct HistoriesLayout<'a> {
    pub lanes: ChartColumnLayout<'a>,
    pub font: Font,
    /// Whether there is room for text on both sides of the lanes.
    pub is_wide: bool,
    pub rows: Vec<RowLayout>,
    /// The distance from one row to the next.
    pub pitch: f64,
    /// The y on which the bars stand, and the height of the tallest.
    pub base: f64,
    pub bar_height: f64,
    /// The y of the corridor's floor, under which the lanes are labelled.
    pub floor: f64,
    /// The paragraph under the picture, and the y at which it starts.
    pub notes: String,
    pub notes_top: f64,
    pub note_font: Font,
    pub height: f64,
}

impl<'a> HistoriesLayout<'a> {
    pub fn new(
        view: &'a HistoriesView,
        size @ (width, height): Point,
        options: DrawOptions,
    ) -> HistoriesLayout<'a> {
        let font = Font::plain(label_size(size).min(14.0));
        let note_font = Font::plain(font.size.min(13.0)).left();
        let is_wide = width >= NARROWEST_WITH_MARGINS;
        let gaps = (view.rows.len() - 1) as f64;
        let left = font.size * if is_wide { 7.0 } else { 2.2 };
        let margin = if is_wide && gaps > 0.0 { 10.0 * font.size } else { 0.0 };
        let lanes = ChartColumnLayout::new(&view.chart, left, width - margin, font);

        let top = 1.5 * font.size;
        let has_robot = options.shows_robot && view.has_actual();
        let corridor = match view.chart.axis {
            Some(_) if has_robot => (0.085 * height).clamp(20.0, 44.0),
            Some(_) => 8.0,
            None => 2.0,
        };
        let labels = lanes.label_height() + 9.0;
        let fixed = top + font.size + corridor + labels;
        let least = fixed + LEAST_PITCH * gaps + LEAST_BAR_ROOM;

        // The key to the lanes is needed. Any other note is left to the tables if it does not fit.
        let height_of = |notes: &[String]| note_font.height(&notes.join(" "), width - 4.0);
        let mut notes = lanes.key();
        if notes.len() > 1 {
            notes = vec![notes.join("; ") + "."];
        }
        for note in optional_notes(view, is_wide, options) {
            notes.push(note);
            if least + 8.0 * gaps + height_of(&notes) > height {
                notes.pop();
            }
        }

        let footer = height_of(&notes);
        let height = height.max(least + footer);
        let room = height - fixed - footer;
        let for_bars = (room / (gaps + 1.2)).max(LEAST_BAR_ROOM);
        let pitch = ((room - for_bars) / gaps.max(1.0)).min(GREATEST_PITCH);
        let row = |(number, row): (usize, &HistoriesAtMoment)| {
            row_layout(
                row,
                &lanes,
                top + pitch * number as f64,
                font.size.min(0.33 * pitch.max(LEAST_PITCH)),
            )
        };
        let rows = if gaps == 0.0 {
            vec![row_layout(&view.rows[0], &lanes, top + 0.08 * room, font.size + 2.0)]
        } else {
            view.rows.iter().enumerate().map(row).collect()
        };

        let floor = height - footer - labels;
        let base = floor - corridor;
        let under_rows = rows[rows.len() - 1].y + font.size;
        let bar_height = (0.85 * (base - under_rows) - 1.6 * font.size).max(12.0);
        let notes_top = height - footer;
        HistoriesLayout {
            lanes,
            font,
            is_wide,
            rows,
            pitch,
            base,
            bar_height,
            floor,
            notes: notes.join(" "),
            notes_top,
            note_font,
            height,
        }
    }
}

/// The notes that may go under the picture, the most useful first. A narrow picture has no margin,
/// so what was done and seen goes here too.
fn optional_notes(view: &HistoriesView, is_wide: bool, options: DrawOptions) -> Vec<String> {
    let last = &view.rows[view.rows.len() - 1];
    let mut notes = Vec::new();
    if !is_wide && last.is_term {
        let did = last.did.as_ref().filter(|did| options.shows_robot && **did != last.saw);
        notes.push(match did {
            Some(did) => format!("The world did {did}; the {} saw {}.", view.agent, last.saw),
            None => format!("The {} saw {}.", view.agent, last.saw),
        });
    }
    notes.extend(view.remarks.iter().cloned());

    let node = |id: HistoryNodeId| &view.rows[id.row].nodes[id.index];
    if view.node_ids().any(|id| !node(id).count.is_empty()) {
        notes.push("Histories that end in one place share a mark. In brackets: how many.".into());
    }
    if options.shows_robot && view.node_ids().any(|id| node(id).is_actual) {
        notes.push("Heavy outlines mark what really happened.".into());
    }
    if !is_wide && !last.size.is_empty() {
        notes.push(format!("K holds {}.", last.size));
    }
    notes
}

/// Lays out a row's nodes side by side in their lanes: as pills with numbers, in type of up to
/// `largest`, if all of them fit, and otherwise as dots.
fn row_layout(
    row: &HistoriesAtMoment,
    lanes: &ChartColumnLayout,
    y: f64,
    largest: f64,
) -> RowLayout {
    let groups = || row.nodes.chunk_by(|a, b| a.lane == b.lane);
    let pill = |font: Font, node: &DisplayedHistoryNode| {
        let padding = if font.size < largest { 5.0 } else { 1.1 * font.size };
        (font.width(&node.text) + padding).max(2.2 * font.size)
    };
    let fits = |font: &Font| {
        groups().all(|group| {
            group.iter().map(|node| pill(*font, node) + 2.0).sum::<f64>() <= lanes.width
        })
    };
    let sizes = (0..6).map(|less| (largest - f64::from(less)).max(SMALLEST_PILL_TYPE));
    let pill_font = sizes.map(Font::bold).find(fits);

    let mut areas = Vec::new();
    for group in groups() {
        let slot = |node: &DisplayedHistoryNode| match pill_font {
            Some(font) => pill(font, node) + 2.0,
            None => (lanes.width / group.len() as f64).min(2.0 * largest),
        };
        let mut left = lanes.middle(group[0].lane) - group.iter().map(slot).sum::<f64>() / 2.0;
        for node in group {
            let middle = (left + slot(node) / 2.0, y);
            let dot = (largest * (0.7 + 1.3 * node.share.sqrt())).min(slot(node) - 1.0).max(1.0);
            let area = match pill_font {
                Some(font) => {
                    Rect::around(middle, pill(font, node), 1.6 * font.size + 0.3 * largest)
                }
                None => Rect::around(middle, dot, dot),
            };
            areas.push(area.rounded(area.height));
            left += slot(node);
        }
    }
    RowLayout { y, areas, pill_font }
}
