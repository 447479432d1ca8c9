//! The histories in K as boxes and lines, with time running to the right.

use super::drawing::{Area, Drawing, Font, Point, width_of};
use super::ink::Ink;
use crate::screen::{Edge, Node, Situations, Standing};

const WIDTH: f64 = 368.0;
const BOX_WIDTH: f64 = 62.0;
const BOX_HEIGHT: f64 = 20.0;

/// Where the boxes lie.
struct Boxes {
    left: f64,
    top: f64,
    /// From one layer to the next, and from one row to the next.
    stride: f64,
    pitch: f64,
}

impl Boxes {
    fn area(&self, layer: usize, row: usize) -> Area {
        let corner = (self.left + layer as f64 * self.stride, self.top + row as f64 * self.pitch);
        Area::new(corner, BOX_WIDTH, BOX_HEIGHT).rounded(4.0)
    }

    fn ends(&self, edge: &Edge) -> [Point; 2] {
        let (from, to) = (self.area(edge.layer, edge.from), self.area(edge.layer + 1, edge.to));
        [(from.left + BOX_WIDTH, from.middle().1), (to.left, to.middle().1)]
    }
}

pub fn diagram(situations: &Situations, shows_actual: bool) -> Drawing {
    // Long labels go above their rows, and short ones beside them.
    let is_wordy = situations.rows.iter().any(|row| row.len() > 4);
    let (left, top, pitch) = if is_wordy { (2.0, 48.0, 44.0) } else { (26.0, 34.0, 32.0) };
    let stride = (WIDTH - left - BOX_WIDTH - 2.0) / situations.observed.len().max(1) as f64;
    let boxes = Boxes { left, top, stride, pitch };
    let mut drawing = Drawing::new((WIDTH, boxes.area(0, situations.rows.len()).top));
    drawing.title = "The histories in K over the last actions. The tables below list them.".into();
    for (layer, observed) in situations.observed.iter().enumerate() {
        let (name, arguments) = observed.split_at(observed.find('(').unwrap_or(observed.len()));
        let x = boxes.area(layer, 0).left + (BOX_WIDTH + stride) / 2.0;
        for (line, y) in [(name, 7.0), (arguments, 20.0)] {
            drawing.text_within(Ink::Muted, line, (x, y), Font::plain(10.0), stride - 4.0);
        }
    }
    for edge in &situations.edges {
        match edge {
            Edge { is_lit: true, .. } => drawing.line(Ink::Reading, boxes.ends(edge), 2.0),
            _ if edge.likelihood == "0" => drawing.dashes(Ink::Floor, boxes.ends(edge)),
            _ => drawing.line(Ink::Floor, boxes.ends(edge), 1.0),
        }
    }
    for (row, label) in situations.rows.iter().enumerate() {
        let y = if is_wordy { boxes.area(0, row).top - 8.0 } else { boxes.area(0, row).middle().1 };
        drawing.text_within(Ink::Text, label, (2.0, y), Font::plain(10.0).left(), WIDTH - 4.0);
    }
    for each in &situations.nodes {
        node(&mut drawing, each, boxes.area(each.layer, each.row), shows_actual);
    }
    edge_labels(&mut drawing, situations, &boxes);
    drawing
}

fn node(drawing: &mut Drawing, node: &Node, area: Area, shows_actual: bool) {
    let (ground, ink) = match node.standing {
        Standing::Possible => (Ink::Know, Ink::Paper),
        _ => (Ink::Paper, Ink::Text),
    };
    drawing.block(ground, area);
    if node.standing == Standing::Weightless {
        drawing.hatch(Ink::Hatch, area);
    }
    let (border, width) = if node.is_lit { (Ink::Reading, 3.0) } else { (Ink::Know, 1.0) };
    drawing.line(border, area.outline(), width);
    let star = if node.is_actual && shows_actual { "★ " } else { "" };
    let words = match node.histories.as_str() {
        "" | "1" => format!("{star}{}", node.weight),
        many => format!("{star}{} ({many})", node.weight),
    };
    let size = (10.0 * (BOX_WIDTH + 2.0) / width_of(&words, 10.0)).min(10.5);
    drawing.text(ink, words, area.middle(), Font::plain(size));
    if node.is_removed {
        drawing.text(
            Ink::Text,
            "✕",
            (area.left + BOX_WIDTH + 9.0, area.middle().1),
            Font::bold(12.0),
        );
    }
}

/// The ℓ of each edge that has room for it. If any are lit, only those are labelled.
fn edge_labels(drawing: &mut Drawing, situations: &Situations, boxes: &Boxes) {
    let is_any_lit = situations.nodes.iter().any(|node| node.is_lit);
    let wanted = || situations.edges.iter().filter(|edge| edge.is_lit || !is_any_lit);
    for edge in wanted() {
        let siblings =
            wanted().filter(|other| (other.layer, other.from) == (edge.layer, edge.from)).count();
        if siblings > 3 || (siblings > 1 && edge.from.abs_diff(edge.to) > 1) {
            continue;
        }
        let [(x, y), (_, to_y)] = boxes.ends(edge);
        let along = (0.33 * (boxes.stride - BOX_WIDTH)).max(width_of(&edge.likelihood, 4.3));
        let at = (x + along, y + 0.33 * (to_y - y) - if siblings == 1 { 6.0 } else { 0.0 });
        drawing.fill(
            Ink::Paper,
            Area::around(at, width_of(&edge.likelihood, 8.0), 8.0).outline(),
            0.85,
        );
        drawing.text(Ink::Reading, edge.likelihood.trim_start_matches('≈'), at, Font::plain(9.0));
    }
}
