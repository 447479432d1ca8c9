//! Draws a map: Bel as shading, K by pattern, and the walls, the landmarks and the robot.

use super::model::{MapSquare, MapView, RobotSquare};
use crate::drawing::{ClickTarget, Colour, Drawing, Font, Point, Rect};
use crate::views::bars::robot;
use crate::views::shared::{DrawOptions, KStatus};
use itertools::Itertools;

/// The number of shades from the least Bel to the most. Small neighbours of one shade are drawn as
/// one.
const SHADES: f64 = 12.0;
/// Squares with a shorter side than this get no lines, letters or patterns of their own.
const DETAILED_SIDE: f64 = 11.0;
/// Squares with a shorter side than this do not have their Bel written in them.
const WRITTEN_SIDE: f64 = 30.0;
const LARGEST_SIDE: f64 = 64.0;
const WALL_OPACITY: f64 = 0.45;
const KEY_WIDTH: f64 = 150.0;
const LABEL_FONT: Font = Font::plain(12.0);

/// Where a map's squares lie.
pub struct MapLayout {
    /// The top left corner of the first square.
    corner: Point,
    /// The length of a square's side.
    side: f64,
    /// The number of squares in a row.
    width: usize,
}

impl MapLayout {
    pub fn area(&self, square: usize) -> Rect {
        self.span(square, 1)
    }

    /// Returns the area of `len` squares of one row, from the square `first` on.
    fn span(&self, first: usize, len: usize) -> Rect {
        let column = (first % self.width) as f64;
        let row = (first / self.width) as f64;
        Rect::new(
            (self.corner.0 + column * self.side, self.corner.1 + row * self.side),
            len as f64 * self.side,
            self.side,
        )
    }
}

pub fn draw_map(map: &MapView, size: Point, options: DrawOptions) -> Drawing {
    map_with_layout(map, size, options).0
}

/// Draws the map and its key. Also returns where the squares lie, for drawing more on them.
pub fn map_with_layout(
    map: &MapView,
    size @ (width, height): Point,
    options: DrawOptions,
) -> (Drawing, MapLayout) {
    let mut drawing = Drawing { title: format!("A map. {}", map.summary()), ..Drawing::new(size) };
    let is_beside = width > 560.0;
    let room = if is_beside { (width - KEY_WIDTH - 16.0, height) } else { (width, height - 60.0) };
    let layout = floor(&mut drawing, map, Rect::new((0.0, 0.0), room.0, room.1), options);
    let last = layout.area(map.squares.len() - 1);
    let (corner, room) = if is_beside {
        ((last.right() + 16.0, layout.corner.1), KEY_WIDTH)
    } else {
        ((2.0, last.bottom() + 8.0), width - 2.0)
    };

    drawing.size.1 = height.max(draw_key(&mut drawing, map, corner, room));
    if options.takes_squares {
        let floor =
            map.squares.iter().positions(|square| !square.is_wall || square.standing.is_in_k());
        drawing.squares =
            floor.map(|index| ClickTarget { area: layout.area(index), index }).collect();
    }
    (drawing, layout)
}

/// Draws the squares, the robot and the axes, as large as fits in `room`. Returns where the squares
/// lie.
pub fn floor(drawing: &mut Drawing, map: &MapView, room: Rect, options: DrawOptions) -> MapLayout {
    let [across, down] = map.labels.each_ref().map(|labels| labels.len() as f64);
    let widest =
        |labels: &[String]| labels.iter().map(|label| LABEL_FONT.width(label)).fold(8.0, f64::max);
    let left = widest(&map.labels[1]).min(90.0) + 10.0;
    let top = 36.0;
    let side = ((room.width - left - 8.0) / across)
        .min((room.height - top - 2.0) / down)
        .clamp(1.0, LARGEST_SIDE);

    // Whole pixels leave no seams.
    let side = if side >= 3.0 { side.floor() } else { side };
    let corner =
        ((room.left + left + (room.width - left - side * across) / 2.0).round(), room.top + top);
    let layout = MapLayout { corner, side, width: map.width() };
    drawing.block(Colour::Faint, Rect::new(corner, side * across, side * down));
    draw_squares(drawing, map, &layout);
    if side >= DETAILED_SIDE {
        draw_details(drawing, map, &layout);
    }

    if side >= DETAILED_SIDE && options.is_blank {
        for square in map.squares.iter().positions(|square| !square.is_wall) {
            drawing.line(Colour::Grey, layout.area(square).outline(), 0.5);
        }
    }

    for landmark in map.landmarks.iter().filter(|_| side < DETAILED_SIDE) {
        drawing.block(
            Colour::Door,
            Rect::around(layout.area(landmark.square).middle(), side.max(5.0), side.max(5.0)),
        );
    }

    for lit in options
        .highlight
        .iter()
        .flat_map(|highlight| highlight.squares.chunk_by(|a, b| a + 1 == *b && b % map.width() > 0))
    {
        drawing.line(
            Colour::Reading,
            layout.span(lit[0], lit.len()).outline(),
            (side / 6.0).clamp(1.0, 3.0),
        );
    }

    if let Some(RobotSquare { square, is_settled }) = map.robot.filter(|_| options.shows_robot) {
        // It leaves room for the square's Bel, where that is written.
        let below = if side >= WRITTEN_SIDE { 15.0 } else { 0.0 };
        let (x, y) = layout.area(square).middle();
        let middle = (x, y - below / 2.0);
        let scale = ((side - below) / 58.0).max(0.3);
        drawing.fill(
            Colour::Paper,
            Rect::around(middle, 46.0 * scale, 52.0 * scale).rounded(14.0 * scale).outline(),
            0.85,
        );
        robot(
            drawing,
            (middle.0, middle.1 + 22.0 * scale),
            scale,
            if is_settled { 1.0 } else { 0.4 },
        );
    }

    draw_axes(drawing, map, &layout, [widest(&map.labels[0]) + 6.0, 16.0]);
    layout
}

/// Returns a square's shade: 0 if it has no Bel, and otherwise from 1 up to [`SHADES`] at the Bel
/// `most`.
fn shade_of(square: &MapSquare, most: f64) -> u8 {
    if square.standing == KStatus::Possible {
        (SHADES * square.bel / most).ceil().max(1.0) as u8
    } else {
        0
    }
}

/// Fills `area` with the shade or the pattern of a status.
fn paint(drawing: &mut Drawing, status: KStatus, shade: u8, area: Rect) {
    match status {
        KStatus::Outside => {}
        KStatus::Possible => {
            drawing.fill(Colour::Bel, area.outline(), 0.12 + 0.88 * f64::from(shade) / SHADES)
        }
        KStatus::Weightless if area.height >= DETAILED_SIDE => {
            drawing.block(Colour::Paper, area);
            drawing.hatch(Colour::Hatch, area);
        }
        KStatus::Weightless => drawing.line(
            Colour::Know,
            [(area.left, area.middle().1), (area.right(), area.middle().1)],
            area.height / 3.0,
        ),
        KStatus::RuledOut if area.height >= DETAILED_SIDE => {
            let cross = Rect::around(area.middle(), area.height * 0.36, area.height * 0.36);
            drawing.line(
                Colour::Muted,
                [(cross.left, cross.top), (cross.right(), cross.bottom())],
                1.5,
            );
            drawing.line(
                Colour::Muted,
                [(cross.left, cross.bottom()), (cross.right(), cross.top)],
                1.5,
            );
        }
        KStatus::RuledOut => drawing
            .dashes(Colour::Floor, [(area.left, area.middle().1), (area.right(), area.middle().1)]),
    }
}

/// Returns the Bel that gets the darkest shade, which is never 0.
fn most_bel(map: &MapView) -> f64 {
    map.heaviest.first().map_or(1.0, |top| map.squares[*top].bel).max(f64::MIN_POSITIVE)
}

/// Paints the walls and the squares, joining neighbours that look alike where it can.
fn draw_squares(drawing: &mut Drawing, map: &MapView, layout: &MapLayout) {
    let most = most_bel(map);
    let mut first = 0;
    let appearance = |square: &MapSquare| (square.standing, shade_of(square, most), square.is_wall);
    let may_join = |a: &MapSquare, b: &MapSquare| {
        appearance(a) == appearance(b)
            && (layout.side < DETAILED_SIDE || a.standing == KStatus::Outside)
    };
    for alike in map.squares.chunks(map.width()).flat_map(|row| row.chunk_by(may_join)) {
        let (status, shade, is_wall) = appearance(&alike[0]);
        let area = layout.span(first, alike.len());
        if is_wall {
            drawing.fill(Colour::Grey, area.outline(), WALL_OPACITY);
        }
        paint(drawing, status, shade, area);
        first += alike.len();
    }
}

/// Draws what only large squares have room for: K's outlines, the landmarks' letters, and Bel.
fn draw_details(drawing: &mut Drawing, map: &MapView, layout: &MapLayout) {
    let side = layout.side;
    let most = most_bel(map);
    for index in map.squares.iter().positions(|square| square.standing.is_in_k()) {
        let colour =
            if shade_of(&map.squares[index], most) > 7 { Colour::Paper } else { Colour::Know };
        drawing.line(colour, layout.area(index).outline(), 1.0);
    }

    for landmark in &map.landmarks {
        let area = layout.area(landmark.square);
        let size = (side * 0.4).clamp(DETAILED_SIDE, 16.0);
        let badge = Rect::new((area.left, area.top), size, size);
        drawing.block(Colour::Door, badge);
        drawing.text(Colour::Paper, &landmark.sign, badge.middle(), Font::bold(size * 0.8));
    }

    let font = Font::bold(11.0);
    for (index, square) in
        map.squares.iter().enumerate().filter(|(_, square)| square.standing == KStatus::Possible)
    {
        let area = layout.area(index);
        let colour = if shade_of(square, most) > 7 { Colour::Paper } else { Colour::Text };
        if side >= WRITTEN_SIDE && font.width(&square.text) <= side - 2.0 {
            drawing.try_label(colour, &square.text, (area.middle().0, area.bottom() - 8.0), font);
        }
    }
}

/// Labels the columns and the rows. `rooms` is the space that one label needs, across and down.
fn draw_axes(drawing: &mut Drawing, map: &MapView, layout: &MapLayout, rooms: [f64; 2]) {
    let every = |room: f64| {
        [1, 2, 5, 10, 20, 50]
            .into_iter()
            .find(|step| *step as f64 * layout.side >= room)
            .unwrap_or(100)
    };

    // Counted from 0, where there is one.
    let ticks = |side: usize| {
        let labels = &map.labels[side];
        let step = every(rooms[side]);
        let first = labels.iter().position(|label| label == "0").map_or(0, |zero| zero % step);
        labels.iter().enumerate().skip(first).step_by(step)
    };
    let (left, top) = layout.corner;
    let cells = if map.is_coarse { ", several cells to a square" } else { "" };
    drawing.text(
        Colour::Muted,
        format!("{} across, {} at the side{cells}", map.names[0], map.names[1]),
        (left, top - 27.0),
        LABEL_FONT.left(),
    );

    for (column, label) in ticks(0) {
        drawing.try_label(
            Colour::Text,
            label,
            (layout.area(column).middle().0, top - 9.0),
            LABEL_FONT,
        );
    }
    for (row, label) in ticks(1) {
        drawing.try_label(
            Colour::Text,
            label,
            (left - 5.0, layout.area(row * map.width()).middle().1),
            LABEL_FONT.right(),
        );
    }
}

/// Draws the key, whose entries flow along and wrap within `room`. Returns the y of its bottom.
fn draw_key(drawing: &mut Drawing, map: &MapView, (left, top): Point, room: f64) -> f64 {
    let most = map.heaviest.first().map(|top| format!("Bel {}", map.squares[*top].text));
    let patterns = [
        most.map(|most| (KStatus::Possible, SHADES as u8, most)),
        Some((KStatus::Possible, 1, "less, but possible".into())),
        Some((KStatus::Weightless, 0, "in K, with Bel 0".into())),
        Some((KStatus::RuledOut, 0, "just ruled out".into())),
    ];
    let mut x = left;
    let mut y = top;
    let mut entry = |drawing: &mut Drawing, words: &str| {
        let width = (LABEL_FONT.width(words) + 24.0).min(room);
        if x > left && (x + width > left + room || room <= KEY_WIDTH) {
            x = left;
            y += 22.0;
        }
        drawing.text_within(
            Colour::Text,
            words,
            (x + 22.0, y + 8.0),
            LABEL_FONT.left(),
            room - 22.0,
        );
        x += width + 10.0;
        Rect::new((x - width - 10.0, y), 16.0, 16.0)
    };

    for (status, shade, words) in patterns.into_iter().flatten() {
        let sample = entry(drawing, &words);
        paint(drawing, status, shade, sample);
        drawing.line(
            if status.is_in_k() { Colour::Know } else { Colour::Line },
            sample.outline(),
            1.0,
        );
    }

    if map.squares.iter().any(|square| square.is_wall) {
        let sample = entry(drawing, "wall");
        drawing.fill(Colour::Grey, sample.outline(), WALL_OPACITY);
    }

    for landmark in map.landmarks.iter().unique_by(|landmark| &landmark.sign).take(8) {
        let sample = entry(drawing, &landmark.name);
        drawing.block(Colour::Door, sample);
        drawing.text(Colour::Paper, &landmark.sign, sample.middle(), Font::bold(12.0));
    }
    y + 20.0
}
