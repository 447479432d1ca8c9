//! Draws the tree of the Program view. It runs across or down, whichever allows the larger type.

use super::model::ProgramTreeNode;
use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use crate::views::shared::BeliefChart;
use itertools::Itertools;

/// The sizes of type to try, from the largest.
const SIZES: [f64; 7] = [17.0, 16.0, 15.0, 14.0, 13.0, 12.0, 11.0];
/// The room between neighbouring boxes of one level.
const GUTTER: f64 = 6.0;
const WIDEST_BOX: f64 = 560.0;
const TALLEST_BOX: f64 = 190.0;
/// The height of the line that says that some levels are left out.
const FOOTER: f64 = 16.0;

/// What a layout must achieve in every box.
#[derive(Clone, Copy)]
struct Demands {
    needs_bars: bool,
    /// The most lines that one phrase may take.
    most_wraps: usize,
    smallest_type: f64,
}

/// The demands to try, from the highest.
const DEMANDS: [Demands; 3] = [
    Demands { needs_bars: true, most_wraps: 1, smallest_type: 13.0 },
    Demands { needs_bars: true, most_wraps: 3, smallest_type: 11.0 },
    Demands { needs_bars: false, most_wraps: 4, smallest_type: 11.0 },
];

/// One phrase in a box.
struct Phrase {
    colour: Colour,
    text: String,
    font: Font,
}

pub fn draw_tree(branches: &[ProgramTreeNode], size: Point) -> Drawing {
    let mut drawing = Drawing::new(size);
    drawing.title = "What may happen next. The table lists it.".into();
    if branches.is_empty() {
        return drawing;
    }

    let layout = TreeLayout::best(branches, size);
    drawing.size.1 = size.1.max(layout.size.1);
    for place in layout.shown() {
        layout.draw_edge(&mut drawing, place);
        layout.draw_box(&mut drawing, place);
    }
    if layout.shown().count() < branches.len() {
        drawing.size.1 = size.1.max(layout.size.1 + FOOTER);
        let at = (size.0 - 2.0, drawing.size.1 - FOOTER / 2.0);
        drawing.text(
            Colour::Muted,
            "The tree goes on, in its table.",
            at,
            Font::plain(11.0).right(),
        );
    }
    drawing
}

/// Where the boxes of the tree lie. Branches are named by their places in `branches`.
#[derive(Clone, Copy)]
struct TreeLayout<'a> {
    branches: &'a [ProgramTreeNode],
    /// How many levels are shown, besides the root.
    levels: usize,
    /// Whether the root is at the top, and not on the left.
    is_down: bool,
    size: Point,
    type_size: f64,
}

/// How a box is shared between the belief's bars and the words.
struct BoxLayout {
    bars: Option<Rect>,
    words: Rect,
}

impl<'a> TreeLayout<'a> {
    /// The layout with the most levels, and then the largest type, whose words all fit. If there is
    /// none, one level is shown in a taller picture.
    fn best(branches: &'a [ProgramTreeNode], (width, height): Point) -> TreeLayout<'a> {
        let deepest = (0..branches.len()).map(|place| depth(branches, place)).max().unwrap_or(0);
        let mut layout = TreeLayout {
            branches,
            levels: deepest,
            is_down: false,
            size: (width, height),
            type_size: 0.0,
        };
        for levels in (deepest.min(1)..=deepest).rev() {
            layout.levels = levels;
            layout.size.1 = if levels < deepest { height - FOOTER } else { height };
            for demands in DEMANDS {
                for type_size in SIZES.into_iter().filter(|size| *size >= demands.smallest_type) {
                    let both =
                        [true, false].map(|is_down| TreeLayout { is_down, type_size, ..layout });
                    if let Some(found) = both.into_iter().find(|each| each.meets(demands)) {
                        return found;
                    }
                }
            }
        }

        layout.type_size = 11.0;
        let room = layout.area(layout.levels).width - 2.0 * layout.padding();
        let heights = layout.shown().map(|place| layout.text_height(place, room));
        let pitch = heights.fold(0.0, f64::max) + layout.padding() + GUTTER;
        layout.size.1 = layout.size.1.max(pitch * layout.leaves(0) as f64);
        layout
    }

    fn meets(&self, demands: Demands) -> bool {
        self.shown().all(|place| {
            let BoxLayout { bars, words } = self.box_layout(place);
            let lines = self.lines(place, words.width);
            lines.iter().all(|line| line.font.fits(&line.text, words.width, demands.most_wraps))
                && self.text_height(place, words.width) <= words.height
                && (bars.is_some() || !demands.needs_bars)
        })
    }

    fn shown(&self) -> impl Iterator<Item = usize> {
        (0..self.branches.len()).filter(|place| depth(self.branches, *place) <= self.levels)
    }

    fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        self.shown().filter(move |place| self.branches[*place].parent == Some(parent))
    }

    fn leaves(&self, place: usize) -> usize {
        self.children(place).map(|child| self.leaves(child)).sum::<usize>().max(1)
    }

    /// How many leaves come before those of a branch.
    fn leaves_before(&self, place: usize) -> usize {
        let Some(parent) = self.branches[place].parent else { return 0 };
        let elder = self.children(parent).take_while(|sibling| *sibling < place);
        self.leaves_before(parent) + elder.map(|sibling| self.leaves(sibling)).sum::<usize>()
    }

    /// A branch's box. It lies in the middle of its level, and of the room that its leaves take.
    fn area(&self, place: usize) -> Rect {
        let (width, height) = self.size;
        let (length, breadth) = if self.is_down { (height, width) } else { (width, height) };
        let levels = self.levels as f64;
        let level = depth(self.branches, place) as f64;
        let gap = (length * 0.2 / (levels + 1.0)).clamp(14.0, 48.0);
        // The root has fewer words than the rest, and so needs less room.
        let root_share = if self.is_down { 0.7 } else { 0.55 };
        let unit = (length - 2.0 - gap * levels) / (levels + root_share);
        let extent = if place == 0 { unit * root_share } else { unit };
        let along = 1.0 + unit * (root_share + level) + gap * level - extent / 2.0;

        let pitch = breadth / self.leaves(0) as f64;
        let span = pitch * self.leaves(place) as f64;
        let across = pitch * self.leaves_before(place) as f64 + span / 2.0;
        let thickness = span - GUTTER.min(pitch / 10.0);
        if self.is_down {
            Rect::around((across, along), thickness.min(WIDEST_BOX), extent.min(1.3 * TALLEST_BOX))
        } else {
            Rect::around((along, across), extent.min(WIDEST_BOX), thickness.min(TALLEST_BOX))
        }
    }

    fn padding(&self) -> f64 {
        self.type_size - 6.0
    }

    /// Puts the bars beside the words in a wide box, and over them in a tall one.
    fn box_layout(&self, place: usize) -> BoxLayout {
        let area = self.area(place);
        let padding = self.padding();
        let inner = Rect::around(area.middle(), area.width - 2.0 * padding, area.height - padding);

        let spare = inner.height - self.text_height(place, inner.width) - 1.5 * padding;
        let bars_width = (inner.width * 0.28).min(130.0);
        let beside = Rect::new(
            (inner.left + bars_width + padding, inner.top),
            inner.width - bars_width - padding,
            inner.height,
        );
        if area.width > 2.0 * area.height && self.text_height(place, beside.width) <= inner.height {
            let middle = (inner.left + bars_width / 2.0, inner.middle().1);
            BoxLayout {
                bars: Some(Rect::around(middle, bars_width, inner.height - padding)),
                words: beside,
            }
        } else if spare >= 22.0 {
            let bars = Rect::new((inner.left, inner.top + padding / 2.0), inner.width, spare);
            let words =
                Rect::new((inner.left, bars.bottom()), inner.width, inner.bottom() - bars.bottom());
            BoxLayout { bars: Some(bars), words }
        } else {
            BoxLayout { bars: None, words: inner }
        }
    }

    /// The words in a branch's box. Its details share a line if `width` has room for that.
    fn lines(&self, place: usize, width: f64) -> Vec<Phrase> {
        let branch = &self.branches[place];
        let bold = Font::bold(self.type_size).left();
        let small = Font::plain((self.type_size - 1.5).max(10.5)).left();
        let mut details = branch.details();
        if small.width(&details.join(" · ")) <= width {
            details = vec![details.join(" · ")];
        }

        let mut lines =
            vec![Phrase { colour: Colour::Text, text: branch.observed.clone(), font: bold }];
        lines.extend(details.into_iter().map(|text| Phrase {
            colour: Colour::Muted,
            text,
            font: small,
        }));
        lines.push(Phrase { colour: Colour::Bel, text: branch.best_choice.clone(), font: bold });
        lines
    }

    fn text_height(&self, place: usize, width: f64) -> f64 {
        self.lines(place, width).iter().map(|line| line.font.height(&line.text, width)).sum()
    }

    /// Draws the curve that leads to a branch from its parent.
    fn draw_edge(&self, drawing: &mut Drawing, place: usize) {
        let Some(parent) = self.branches[place].parent else { return };
        let from = self.area(parent);
        let to = self.area(place);
        let ends = if self.is_down {
            [(from.middle().0, from.bottom()), (to.middle().0, to.top)]
        } else {
            [(from.right(), from.middle().1), (to.left, to.middle().1)]
        };
        drawing.curve(Colour::Floor, ends, self.is_down, 2.0);
    }

    fn draw_box(&self, drawing: &mut Drawing, place: usize) {
        let outline = self.area(place).rounded(self.padding()).outline();
        if place == 0 {
            drawing.fill(Colour::Bel, outline.clone(), 0.1);
            drawing.line(Colour::Bel, outline, 1.2);
        } else {
            drawing.fill(Colour::Faint, outline, 1.0);
        }

        let BoxLayout { bars, words } = self.box_layout(place);
        if let Some(bars) = bars {
            draw_bars(drawing, &self.branches[place].chart, bars);
        }
        let mut top = words.middle().1 - self.text_height(place, words.width) / 2.0;
        for Phrase { colour, text, font } in &self.lines(place, words.width) {
            top = drawing.paragraph(*colour, text, (words.left, top), *font, words.width);
        }
    }
}

fn depth(branches: &[ProgramTreeNode], place: usize) -> usize {
    std::iter::successors(branches[place].parent, |parent| branches[*parent].parent).count()
}

/// Draws a belief as small bars. Each is labelled, if all have room for the last word of their names.
fn draw_bars(drawing: &mut Drawing, chart: &BeliefChart, area: Rect) {
    const FONT: Font = Font::plain(11.0);
    let pitch = area.width / chart.columns.len().max(1) as f64;
    let labels: Vec<&str> =
        chart.columns.iter().filter_map(|column| column.label.rsplit(' ').next()).collect();
    let has_labels = area.height >= 44.0
        && labels.iter().all_unique()
        && labels.iter().all(|label| FONT.width(label) + 2.0 <= pitch);
    let base = area.bottom() - if has_labels { 14.0 } else { 0.0 };
    drawing.line(Colour::Floor, [(area.left, base), (area.right(), base)], 1.0);

    for (place, column) in chart.columns.iter().enumerate() {
        let middle = area.left + pitch * (place as f64 + 0.5);
        let width = (pitch * 0.76).min(56.0);
        // The boxes differ in height, so each bar stands in a track that reaches to Bel 1.
        drawing.fill(
            Colour::Bel,
            Rect::new((middle - width / 2.0, area.top), width, base - area.top).outline(),
            0.08,
        );
        if column.bel > 0.0 {
            let height = ((base - area.top) * column.bel).max(1.0);
            drawing.block(
                Colour::Bel,
                Rect::new((middle - width / 2.0, base - height), width, height),
            );
        }
        if has_labels {
            drawing.text(Colour::Muted, labels[place], (middle, base + 8.0), FONT);
        }
    }
}
