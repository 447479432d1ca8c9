//! Draws the tree of the Program view, from the present on the left to its leaves on the right.

use super::model::{ProgramTreeNode, ProgramView};
use crate::drawing::{Colour, Drawing, Font, Point, Rect};

const WORDS: Font = Font::plain(11.5).left();
const BOLD: Font = Font::bold(11.5).left();
/// The width of the small bars in a box.
const BARS_WIDTH: f64 = 48.0;
const NARROWEST_BOX: f64 = 215.0;
/// The room between one level of boxes and the next.
const GAP: f64 = 34.0;

pub fn draw_program(view: &ProgramView, size @ (width, _): Point) -> Drawing {
    let mut drawing = Drawing::new(size);
    drawing.title = "What may happen next. The table below lists it.".into();
    let Some(root) = view.branches.first() else { return drawing };
    let layout = ProgramTreeLayout::new(&view.branches, size);
    drawing.size.1 = layout.height;

    for &branch in &layout.shown {
        draw_branch(&mut drawing, &layout, branch);
    }

    let area = layout.area(0);
    let middle = area.middle().0;
    let bars = Rect::around((middle, layout.middles[0] + 6.0), BARS_WIDTH, 28.0);
    draw_box(&mut drawing, root, area, bars);
    let under = (middle, area.bottom() + 3.0);
    let end =
        drawing.paragraph(Colour::Reading, &root.best_choice, under, Font::bold(11.5), area.width);
    drawing.size.1 = drawing.size.1.max(end);

    if layout.shown.len() + 1 < view.branches.len() {
        let more = "It goes on: see Table and options.";
        drawing.size.1 =
            drawing.paragraph(Colour::Muted, more, (2.0, drawing.size.1), WORDS, width);
    }
    drawing.text(Colour::Text, "now", (middle, layout.middles[0] - 18.0), Font::bold(11.5));
    drawing
}

/// Where the boxes of the tree lie. Branches are named by their places in `branches`.
struct ProgramTreeLayout<'a> {
    branches: &'a [ProgramTreeNode],
    /// The branches, besides the root, that are on a level for which there is room.
    shown: Vec<usize>,
    root_width: f64,
    box_width: f64,
    box_height: f64,
    /// The width that is left for the words in a box.
    text_width: f64,
    /// For each branch, the height of the middle of its box.
    middles: Vec<f64>,
    /// The height of the whole tree.
    height: f64,
}

impl<'a> ProgramTreeLayout<'a> {
    /// Lays out as many levels as fit the width. There must be a root.
    fn new(branches: &'a [ProgramTreeNode], (width, height): Point) -> ProgramTreeLayout<'a> {
        let root_width = BARS_WIDTH + if branches[0].best_choice.is_empty() { 16.0 } else { 44.0 };
        let deepest = (0..branches.len()).map(|branch| depth(branches, branch)).max().unwrap_or(0);
        let levels = (((width - root_width) / (NARROWEST_BOX + GAP)) as usize).min(deepest).max(1);
        let shown: Vec<usize> =
            (1..branches.len()).filter(|branch| depth(branches, *branch) <= levels).collect();

        let box_width = ((width - root_width - 2.0) / levels as f64 - GAP).min(360.0);
        let text_width = box_width - BARS_WIDTH - 18.0;
        let text_heights = shown.iter().map(|branch| text_height(&branches[*branch], text_width));
        let box_height = text_heights.fold(30.0, f64::max) + 8.0;

        let middles = vec![0.0; branches.len()];
        let mut layout = ProgramTreeLayout {
            branches,
            shown,
            root_width,
            box_width,
            box_height,
            text_width,
            middles,
            height,
        };
        layout.place_boxes();
        layout
    }

    /// Spaces the leaves evenly, in depth-first order, and puts every other box level with its
    /// children.
    fn place_boxes(&mut self) {
        let is_leaf = |branch: &&usize| self.children(**branch).is_empty();
        let leaves = self.shown.iter().filter(is_leaf).count().max(1) as f64;
        let pitch = (self.height / leaves).clamp(self.box_height + 6.0, self.box_height + 34.0);
        self.height = self.height.max(pitch * leaves);

        let mut next = (self.height - pitch * (leaves - 1.0)) / 2.0;
        let mut waiting = vec![0];
        while let Some(branch) = waiting.pop() {
            let children = self.children(branch);
            if children.is_empty() {
                self.middles[branch] = next;
                next += pitch;
            }
            waiting.extend(children.iter().rev());
        }

        for branch in (0..self.branches.len()).rev() {
            let children = self.children(branch);
            if !children.is_empty() {
                let total: f64 = children.iter().map(|child| self.middles[*child]).sum();
                self.middles[branch] = total / children.len() as f64;
            }
        }
    }

    fn children(&self, parent: usize) -> Vec<usize> {
        let is_child = |branch: &usize| self.branches[*branch].parent == Some(parent);
        self.shown.iter().copied().filter(is_child).collect()
    }

    fn area(&self, branch: usize) -> Rect {
        let middle = self.middles[branch];
        match depth(self.branches, branch) {
            0 => Rect::new((1.0, middle - 28.0), self.root_width, 56.0),
            level => {
                let left = self.root_width + GAP + (level - 1) as f64 * (self.box_width + GAP);
                Rect::new((left, middle - self.box_height / 2.0), self.box_width, self.box_height)
            }
        }
    }
}

fn depth(branches: &[ProgramTreeNode], branch: usize) -> usize {
    std::iter::successors(branches[branch].parent, |parent| branches[*parent].parent).count()
}

/// The words in a branch's box.
fn text_lines(branch: &ProgramTreeNode) -> [(Colour, String, Font); 3] {
    [
        (Colour::Text, branch.observed.clone(), BOLD),
        (Colour::Text, branch.summary(), WORDS),
        (Colour::Reading, branch.best_choice.clone(), BOLD),
    ]
}

fn text_height(branch: &ProgramTreeNode, width: f64) -> f64 {
    text_lines(branch).iter().map(|(_, text, font)| font.height(text, width)).sum()
}

/// Draws a branch's box and words, and the curve that leads to it from its parent.
fn draw_branch(drawing: &mut Drawing, layout: &ProgramTreeLayout, place: usize) {
    let branch = &layout.branches[place];
    let parent = layout.area(branch.parent.unwrap_or(0));
    let area = layout.area(place);
    let middle = area.middle().1;
    let ends = [(parent.right(), parent.middle().1), (area.left, middle)];
    drawing.curve(Colour::Hatch, ends, false, 2.0);
    draw_box(drawing, branch, area, Rect::new((area.left + 6.0, middle - 14.0), BARS_WIDTH, 28.0));

    let left = area.left + BARS_WIDTH + 14.0;
    let mut top = middle - text_height(branch, layout.text_width) / 2.0;
    for (colour, text, font) in &text_lines(branch) {
        top = drawing.paragraph(*colour, text, (left, top), *font, layout.text_width);
    }
}

/// Draws a box in `area`, with the branch's belief as small bars in `bars`.
fn draw_box(drawing: &mut Drawing, branch: &ProgramTreeNode, area: Rect, bars: Rect) {
    drawing.block(if branch.may_go_on { Colour::Paper } else { Colour::Faint }, area.rounded(7.0));
    drawing.line(Colour::Know, area.rounded(7.0).outline(), 1.2);
    drawing.line(Colour::Floor, [(bars.left, bars.bottom()), (bars.right(), bars.bottom())], 1.0);

    let columns = &branch.chart.columns;
    let width = bars.width / columns.len() as f64;
    for (place, column) in columns.iter().enumerate().filter(|(_, column)| column.bel > 0.0) {
        let height = (bars.height * column.bel).max(1.0);
        let corner = (bars.left + width * (place as f64 + 0.1), bars.bottom() - height);
        drawing.block(Colour::Bel, Rect::new(corner, width * 0.8, height));
    }
}
