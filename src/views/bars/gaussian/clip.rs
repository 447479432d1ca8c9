//! Cuts polygons and paths along straight lines.

use crate::drawing::{Point, Rect};

/// The points (x, y) at which `across` · x + `down` · y + `offset` is at least 0.
#[derive(Clone, Copy)]
pub struct HalfPlane {
    pub across: f64,
    pub down: f64,
    pub offset: f64,
}

impl HalfPlane {
    /// The four half-planes that have just `area` in common.
    pub fn sides_of(area: Rect) -> [HalfPlane; 4] {
        [
            HalfPlane { across: 1.0, down: 0.0, offset: -area.left },
            HalfPlane { across: -1.0, down: 0.0, offset: area.right() },
            HalfPlane { across: 0.0, down: 1.0, offset: -area.top },
            HalfPlane { across: 0.0, down: -1.0, offset: area.bottom() },
        ]
    }

    pub fn opposite(self) -> HalfPlane {
        HalfPlane { across: -self.across, down: -self.down, offset: -self.offset }
    }

    /// The half-plane with its edge moved outwards, to where its expression was −`amount`.
    pub fn widened(self, amount: f64) -> HalfPlane {
        HalfPlane { offset: self.offset + amount, ..self }
    }

    fn depth(self, (x, y): Point) -> f64 {
        self.across * x + self.down * y + self.offset
    }

    fn contains(self, point: Point) -> bool {
        self.depth(point) >= 0.0
    }

    /// The point at which a segment crosses the edge, if it does.
    fn crossing(self, from: Point, to: Point) -> Option<Point> {
        let share = self.depth(from) / (self.depth(from) - self.depth(to));
        (self.contains(from) != self.contains(to) && share.is_finite())
            .then_some((from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)))
    }

    /// The two ends of the part of the edge that is in `area`, the upper end first.
    pub fn edge_in(self, area: Rect) -> Option<[Point; 2]> {
        let outline = area.outline();
        let mut ends = outline.array_windows().filter_map(|&[from, to]| self.crossing(from, to));
        let one = ends.next()?;
        let other = ends.next()?;
        Some(if one.1 <= other.1 { [one, other] } else { [other, one] })
    }

    /// The part of a polygon that is inside, by Sutherland and Hodgman's method.
    pub fn clip_polygon(self, polygon: &[Point]) -> Vec<Point> {
        let mut inside = Vec::new();
        for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            inside.extend(self.contains(from).then_some(from));
            inside.extend(self.crossing(from, to));
        }
        inside
    }

    /// The pieces of a path that are inside.
    pub fn clip_path(self, path: &[Point]) -> Vec<Vec<Point>> {
        let mut pieces = Vec::new();
        let mut piece = Vec::new();
        piece.extend(path.first().copied().filter(|first| self.contains(*first)));
        for &[from, to] in path.array_windows() {
            piece.extend(self.crossing(from, to));
            if self.contains(to) {
                piece.push(to);
            } else if !piece.is_empty() {
                pieces.push(std::mem::take(&mut piece));
            }
        }
        pieces.push(piece);
        pieces.retain(|piece| piece.len() > 1);
        pieces
    }
}
