//! A map: Bel as shading, K by pattern, and walls, landmarks and the robot.

use super::model::{MapSquare, MapView};
use crate::drawing::{Area, Colour, Drawing, Font, Point};
use crate::views::bars::robot;
use crate::views::shared::{DrawOptions, KStatus};
use itertools::Itertools;

/// The shades between the least Bel and the most. Alike neighbours are then drawn as one.
const SHADES: f64 = 12.0;
/// Squares that are smaller get no lines, letters or patterns of their own.
const FINE: f64 = 11.0;
const WRITTEN: f64 = 30.0;
const LARGEST: f64 = 64.0;
/// How opaque a wall is.
const WALL: f64 = 0.45;
const KEY_WIDTH: f64 = 150.0;
const WORDS: Font = Font::plain(12.0);

/// Where a map's squares lie.
pub struct MapLayout {
    corner: Point,
    side: f64,
    width: usize,
}

impl MapLayout {
    pub fn area(&self, square: usize) -> Area {
        self.stretch(square, 1)
    }

    fn stretch(&self, first: usize, len: usize) -> Area {
        let (column, row) = ((first % self.width) as f64, (first / self.width) as f64);
        Area::new(
            (self.corner.0 + column * self.side, self.corner.1 + row * self.side),
            len as f64 * self.side,
            self.side,
        )
    }
}

pub fn draw_map(map: &MapView, size: Point, look: DrawOptions) -> Drawing {
    map_with_tiling(map, size, look).0
}

/// The map and its key, and where its squares lie, for drawing more on them.
pub fn map_with_tiling(
    map: &MapView,
    size @ (width, height): Point,
    look: DrawOptions,
) -> (Drawing, MapLayout) {
    let mut drawing = Drawing { title: format!("A map. {}", map.summary()), ..Drawing::new(size) };
    let is_beside = width > 560.0;
    let room = if is_beside { (width - KEY_WIDTH - 16.0, height) } else { (width, height - 60.0) };
    let tiling = floor(&mut drawing, map, Area::new((0.0, 0.0), room.0, room.1), look);
    let last = tiling.area(map.squares.len() - 1);
    let (corner, room) = if is_beside {
        ((last.right() + 16.0, tiling.corner.1), KEY_WIDTH)
    } else {
        ((2.0, last.bottom() + 8.0), width - 2.0)
    };
    drawing.size.1 = height.max(key(&mut drawing, map, corner, room));
    if look.takes_squares {
        let floor =
            map.squares.iter().positions(|square| !square.is_wall || square.standing.is_in_k());
        drawing.squares = floor.map(|square| (tiling.area(square), square)).collect();
    }
    (drawing, tiling)
}

/// The squares and their axes, as large as fits.
pub fn floor(drawing: &mut Drawing, map: &MapView, room: Area, look: DrawOptions) -> MapLayout {
    let [across, down] = map.labels.each_ref().map(|labels| labels.len() as f64);
    let widest =
        |labels: &[String]| labels.iter().map(|label| WORDS.width(label)).fold(8.0, f64::max);
    let (left, top) = (widest(&map.labels[1]).min(90.0) + 10.0, 36.0);
    let side = ((room.width - left - 8.0) / across)
        .min((room.height - top - 2.0) / down)
        .clamp(1.0, LARGEST);
    // Whole pixels leave no seams.
    let side = if side >= 3.0 { side.floor() } else { side };
    let corner =
        ((room.left + left + (room.width - left - side * across) / 2.0).round(), room.top + top);
    let tiling = MapLayout { corner, side, width: map.width() };
    drawing.block(Colour::Faint, Area::new(corner, side * across, side * down));
    shade(drawing, map, &tiling);
    if side >= FINE {
        details(drawing, map, &tiling);
    }
    if side >= FINE && look.is_blank {
        for square in map.squares.iter().positions(|square| !square.is_wall) {
            drawing.line(Colour::Grey, tiling.area(square).outline(), 0.5);
        }
    }
    for site in map.sites.iter().filter(|_| side < FINE) {
        drawing.block(
            Colour::Door,
            Area::around(tiling.area(site.square).middle(), side.max(5.0), side.max(5.0)),
        );
    }
    for lit in look
        .light
        .iter()
        .flat_map(|light| light.squares.chunk_by(|a, b| a + 1 == *b && b % map.width() > 0))
    {
        drawing.line(
            Colour::Reading,
            tiling.stretch(lit[0], lit.len()).outline(),
            (side / 6.0).clamp(1.0, 3.0),
        );
    }
    if let Some((square, is_settled)) = map.robot.filter(|_| look.shows_robot) {
        // It leaves room for the square's Bel, where that is written.
        let (below, (x, y)) =
            (if side >= WRITTEN { 15.0 } else { 0.0 }, tiling.area(square).middle());
        let (middle, scale) = ((x, y - below / 2.0), ((side - below) / 58.0).max(0.3));
        drawing.fill(
            Colour::Paper,
            Area::around(middle, 46.0 * scale, 52.0 * scale).rounded(14.0 * scale).outline(),
            0.85,
        );
        robot(
            drawing,
            (middle.0, middle.1 + 22.0 * scale),
            scale,
            if is_settled { 1.0 } else { 0.4 },
        );
    }
    axes(drawing, map, &tiling, [widest(&map.labels[0]) + 6.0, 16.0]);
    tiling
}

/// From 1 up, for a square with any Bel.
fn shade_of(square: &MapSquare, most: f64) -> u8 {
    if square.standing == KStatus::Possible {
        (SHADES * square.bel / most).ceil().max(1.0) as u8
    } else {
        0
    }
}

fn paint(drawing: &mut Drawing, standing: KStatus, shade: u8, area: Area) {
    match standing {
        KStatus::Outside => {}
        KStatus::Possible => {
            drawing.fill(Colour::Bel, area.outline(), 0.12 + 0.88 * f64::from(shade) / SHADES)
        }
        KStatus::Weightless if area.height >= FINE => {
            drawing.block(Colour::Paper, area);
            drawing.hatch(Colour::Hatch, area);
        }
        KStatus::Weightless => drawing.line(
            Colour::Know,
            [(area.left, area.middle().1), (area.right(), area.middle().1)],
            area.height / 3.0,
        ),
        KStatus::RuledOut if area.height >= FINE => {
            let cross = Area::around(area.middle(), area.height * 0.36, area.height * 0.36);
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

fn most_bel(map: &MapView) -> f64 {
    map.heaviest.first().map_or(1.0, |top| map.squares[*top].bel).max(f64::MIN_POSITIVE)
}

fn shade(drawing: &mut Drawing, map: &MapView, tiling: &MapLayout) {
    let (most, mut first) = (most_bel(map), 0);
    let look = |square: &MapSquare| (square.standing, shade_of(square, most), square.is_wall);
    let may_join = |a: &MapSquare, b: &MapSquare| {
        look(a) == look(b) && (tiling.side < FINE || a.standing == KStatus::Outside)
    };
    for alike in map.squares.chunks(map.width()).flat_map(|row| row.chunk_by(may_join)) {
        let ((standing, shade, is_wall), area) =
            (look(&alike[0]), tiling.stretch(first, alike.len()));
        if is_wall {
            drawing.fill(Colour::Grey, area.outline(), WALL);
        }
        paint(drawing, standing, shade, area);
        first += alike.len();
    }
}

/// What only large squares have room for: K's outlines, the landmarks' letters, and Bel.
fn details(drawing: &mut Drawing, map: &MapView, tiling: &MapLayout) {
    let (side, most) = (tiling.side, most_bel(map));
    for place in map.squares.iter().positions(|square| square.standing.is_in_k()) {
        let ink =
            if shade_of(&map.squares[place], most) > 7 { Colour::Paper } else { Colour::Know };
        drawing.line(ink, tiling.area(place).outline(), 1.0);
    }
    for site in &map.sites {
        let (area, size) = (tiling.area(site.square), (side * 0.4).clamp(FINE, 16.0));
        let badge = Area::new((area.left, area.top), size, size);
        drawing.block(Colour::Door, badge);
        drawing.text(Colour::Paper, &site.sign, badge.middle(), Font::bold(size * 0.8));
    }
    let font = Font::bold(11.0);
    for (place, square) in
        map.squares.iter().enumerate().filter(|(_, square)| square.standing == KStatus::Possible)
    {
        let (area, ink) = (
            tiling.area(place),
            if shade_of(square, most) > 7 { Colour::Paper } else { Colour::Text },
        );
        if side >= WRITTEN && font.width(&square.text) <= side - 2.0 {
            drawing.tag(ink, &square.text, (area.middle().0, area.bottom() - 8.0), font);
        }
    }
}

/// `rooms` is what one label needs, across and down.
fn axes(drawing: &mut Drawing, map: &MapView, tiling: &MapLayout, rooms: [f64; 2]) {
    let every = |room: f64| {
        [1, 2, 5, 10, 20, 50]
            .into_iter()
            .find(|step| *step as f64 * tiling.side >= room)
            .unwrap_or(100)
    };
    // Counted from 0, where there is one.
    let ticks = |side: usize| {
        let (labels, step) = (&map.labels[side], every(rooms[side]));
        let first = labels.iter().position(|label| label == "0").map_or(0, |zero| zero % step);
        labels.iter().enumerate().skip(first).step_by(step)
    };
    let (left, top) = tiling.corner;
    let cells = if map.is_coarse { ", several cells to a square" } else { "" };
    drawing.text(
        Colour::Muted,
        format!("{} across, {} at the side{cells}", map.names[0], map.names[1]),
        (left, top - 27.0),
        WORDS.left(),
    );
    for (column, label) in ticks(0) {
        drawing.tag(Colour::Text, label, (tiling.area(column).middle().0, top - 9.0), WORDS);
    }
    for (row, label) in ticks(1) {
        drawing.tag(
            Colour::Text,
            label,
            (left - 5.0, tiling.area(row * map.width()).middle().1),
            WORDS.right(),
        );
    }
}

/// Entries flow along and wrap. Returns where they end.
fn key(drawing: &mut Drawing, map: &MapView, (left, top): Point, room: f64) -> f64 {
    let most = map.heaviest.first().map(|top| format!("Bel {}", map.squares[*top].text));
    let patterns = [
        most.map(|most| (KStatus::Possible, SHADES as u8, most)),
        Some((KStatus::Possible, 1, "less, but possible".into())),
        Some((KStatus::Weightless, 0, "in K, with Bel 0".into())),
        Some((KStatus::RuledOut, 0, "just ruled out".into())),
    ];
    let (mut x, mut y) = (left, top);
    let mut entry = |drawing: &mut Drawing, words: &str| {
        let width = (WORDS.width(words) + 24.0).min(room);
        if x > left && (x + width > left + room || room <= KEY_WIDTH) {
            (x, y) = (left, y + 22.0);
        }
        drawing.text_within(Colour::Text, words, (x + 22.0, y + 8.0), WORDS.left(), room - 22.0);
        x += width + 10.0;
        Area::new((x - width - 10.0, y), 16.0, 16.0)
    };
    for (standing, shade, words) in patterns.into_iter().flatten() {
        let sample = entry(drawing, &words);
        paint(drawing, standing, shade, sample);
        drawing.line(
            if standing.is_in_k() { Colour::Know } else { Colour::Line },
            sample.outline(),
            1.0,
        );
    }
    if map.squares.iter().any(|square| square.is_wall) {
        let sample = entry(drawing, "wall");
        drawing.fill(Colour::Grey, sample.outline(), WALL);
    }
    for site in map.sites.iter().unique_by(|site| &site.sign).take(8) {
        let sample = entry(drawing, &site.name);
        drawing.block(Colour::Door, sample);
        drawing.text(Colour::Paper, &site.sign, sample.middle(), Font::bold(12.0));
    }
    y + 20.0
}
