//! Draws a map: Bel as shading, K by pattern, and the walls, the landmarks and the robot.

use super::key::MapKey;
use super::model::{MapSquare, MapView, RobotSquare};
use super::paint::{DETAILED_SIDE, SHADES, opacity, paint, paint_landmark, paint_wall, tile};
use crate::drawing::{
    ClickTarget, Colour, ColouredShape, Drawing, Font, Motion, Point, Rect, Shape, Trail,
    label_size,
};
use crate::views::bars::robot;
use crate::views::shared::{DrawOptions, KStatus};
use itertools::Itertools;

/// Squares with a shorter side than this do not have their Bel written in them.
const WRITTEN_SIDE: f64 = 30.0;
const LARGEST_SIDE: f64 = 200.0;
/// Text on a darker shade than this is light.
const MIDDLE_SHADE: u8 = 7;
/// Unless a quiz is waiting, only this many squares take a click: the most believed.
const MOST_TARGETS: usize = 900;
const KEY_GAP: f64 = 8.0;

/// Where a map's squares lie.
pub struct MapLayout {
    /// The top left corner of the first square.
    corner: Point,
    /// The length of a square's side.
    side: f64,
    /// The number of squares in a row.
    width: usize,
    /// The font of the axes.
    font: Font,
}

impl MapLayout {
    /// Makes the squares as large as fits in `room` with the axes, and centres them across it.
    fn new(map: &MapView, room: Rect, font: Font) -> MapLayout {
        let [across, down] = map.labels.each_ref().map(|labels| labels.len() as f64);
        let left = widest(&map.labels[1], font).min(90.0) + 8.0;
        let top = (2.6 * font.size).round();
        let side = ((room.width - left - 2.0) / across)
            .min((room.height - top - 2.0) / down)
            .clamp(1.0, LARGEST_SIDE);

        // Whole pixels leave no seams.
        let side = if side >= 3.0 { side.floor() } else { side };
        let x = (room.left + left + (room.width - left - side * across) / 2.0).round();
        MapLayout { corner: (x, room.top + top), side, width: map.width(), font }
    }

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

fn widest(labels: &[String], font: Font) -> f64 {
    labels.iter().map(|label| font.width(label)).fold(8.0, f64::max)
}

pub fn draw_map(map: &MapView, size: Point, options: DrawOptions) -> Drawing {
    map_with_layout(map, size, options).0
}

/// Draws the map and its key, which goes beside it or under it, whichever leaves larger squares.
/// Also returns where the squares lie, for drawing more on them.
pub fn map_with_layout(
    map: &MapView,
    size @ (width, height): Point,
    options: DrawOptions,
) -> (Drawing, MapLayout) {
    let mut drawing = Drawing { title: format!("A map. {}", map.summary()), ..Drawing::new(size) };
    let font = axis_font(&drawing);
    let key = MapKey::new(map, options.shows_robot, font);
    let column = key.least_width().min(width / 3.0) + 4.0;
    let beside = Rect::new((0.0, 0.0), width - column - 2.0 * KEY_GAP, height);
    let above = Rect::new((0.0, 0.0), width, height - key.height(width - 4.0) - KEY_GAP);
    let is_beside = MapLayout::new(map, beside, font).side > MapLayout::new(map, above, font).side;

    let layout = floor(&mut drawing, map, if is_beside { beside } else { above }, options);
    let last = layout.area(map.squares.len() - 1);
    let (corner, room) = if is_beside {
        ((last.right() + 2.0 * KEY_GAP - 2.0, layout.corner.1), column)
    } else {
        let indent = layout.corner.0;
        let fits = key.height(width - indent) <= key.height(width - 4.0);
        let left = if fits { indent } else { 4.0 };
        ((left, last.bottom() + KEY_GAP), width - left)
    };
    key.draw(&mut drawing, corner, room);
    drawing.size.1 = height.max(corner.1 + key.height(room));

    let target = |index| ClickTarget { area: layout.area(index), index };
    drawing.squares = clickable_squares(map, options).into_iter().map(target).collect();
    add_trails(&mut drawing, map, &layout);
    (drawing, layout)
}

fn axis_font(drawing: &Drawing) -> Font {
    Font::plain(label_size(drawing.size).min(14.0))
}

fn clickable_squares(map: &MapView, options: DrawOptions) -> Vec<usize> {
    let mut floor: Vec<usize> = map
        .squares
        .iter()
        .positions(|square| !square.is_wall || square.standing.is_in_k())
        .collect();
    if floor.len() > MOST_TARGETS && !options.takes_squares {
        floor.sort_by(|a, b| map.squares[*b].bel.total_cmp(&map.squares[*a].bel));
        floor.truncate(MOST_TARGETS);
    }
    floor
}

/// Adds the earlier shading, which slides to where the last action took it.
fn add_trails(drawing: &mut Drawing, map: &MapView, layout: &MapLayout) {
    for flow in &map.flows {
        let from = layout.area(flow.from);
        let to = layout.area(flow.to);
        let shape = Shape::Fill { points: tile(to).outline(), opacity: opacity(flow.strength) };
        drawing.trails.push(Trail {
            shape: ColouredShape { colour: Colour::Bel, shape },
            offset: (from.left - to.left, from.top - to.top),
        });
    }
}

/// Draws the squares, the robot and the axes, as large as fits in `room`. Returns where the squares
/// lie.
pub fn floor(drawing: &mut Drawing, map: &MapView, room: Rect, options: DrawOptions) -> MapLayout {
    let layout = MapLayout::new(map, room, axis_font(drawing));
    let side = layout.side;
    let [width, height] = map.labels.each_ref().map(|labels| labels.len() as f64 * side);
    drawing.block(Colour::Faint, Rect::new(layout.corner, width, height));
    draw_walls(drawing, map, &layout);

    let robot = map.robot.filter(|_| options.shows_robot);
    drawing.moving((!map.flows.is_empty()).then_some(Motion::Appear), |drawing| {
        draw_squares(drawing, map, &layout);
        if side >= WRITTEN_SIDE {
            draw_numbers(drawing, map, &layout, robot);
        }
        for lit in options.highlight.iter().flat_map(|highlight| {
            highlight.squares.chunk_by(|a, b| a + 1 == *b && b % map.width() > 0)
        }) {
            let area = tile(layout.span(lit[0], lit.len()));
            drawing.line(Colour::Reading, area.outline(), (side / 6.0).clamp(1.0, 3.0));
        }
        if let Some(robot) = robot {
            draw_robot(drawing, robot, &layout);
        }
    });

    if side >= DETAILED_SIDE && options.is_blank {
        for square in map.squares.iter().positions(|square| !square.is_wall) {
            drawing.line(Colour::Grey, layout.area(square).outline(), 0.5);
        }
    }
    draw_landmarks(drawing, map, &layout);
    draw_axes(drawing, map, &layout);
    layout
}

/// Returns a square's shade: 0 if it has no Bel, and otherwise from 1 up to [`SHADES`] at the Bel
/// `most`.
fn shade_of(square: &MapSquare, most: f64) -> u8 {
    if square.standing == KStatus::Possible {
        (f64::from(SHADES) * (square.bel / most)).ceil().max(1.0) as u8
    } else {
        0
    }
}

/// Returns the Bel that gets the darkest shade, which is never 0.
fn most_bel(map: &MapView) -> f64 {
    map.heaviest.first().map_or(1.0, |top| map.squares[*top].bel).max(f64::MIN_POSITIVE)
}

fn draw_walls(drawing: &mut Drawing, map: &MapView, layout: &MapLayout) {
    let mut first = 0;
    let rows = map.squares.chunks(map.width());
    for alike in rows.flat_map(|row| row.chunk_by(|a, b| a.is_wall == b.is_wall)) {
        if alike[0].is_wall {
            paint_wall(drawing, layout.span(first, alike.len()));
        }
        first += alike.len();
    }
}

/// Paints the squares. Small neighbours that look alike are joined.
fn draw_squares(drawing: &mut Drawing, map: &MapView, layout: &MapLayout) {
    let most = most_bel(map);
    let may_join = |a: &MapSquare, b: &MapSquare| {
        layout.side < DETAILED_SIDE
            && a.standing == b.standing
            && shade_of(a, most) == shade_of(b, most)
    };
    let mut first = 0;
    for alike in map.squares.chunks(map.width()).flat_map(|row| row.chunk_by(may_join)) {
        let area = tile(layout.span(first, alike.len()));
        paint(drawing, alike[0].standing, shade_of(&alike[0], most), area);
        first += alike.len();
    }
}

/// The height of the strip at the foot of the robot's square that is left for the square's Bel.
fn strip_under_robot(side: f64) -> f64 {
    if side >= WRITTEN_SIDE { (side * 0.33).clamp(15.0, 34.0) } else { 0.0 }
}

/// Writes each square's Bel in it, in the largest type that fits.
fn draw_numbers(
    drawing: &mut Drawing,
    map: &MapView,
    layout: &MapLayout,
    robot: Option<RobotSquare>,
) {
    let most = most_bel(map);
    let room = tile(layout.area(0)).width - 4.0;
    for (index, square) in map.squares.iter().enumerate() {
        let fitting = room / Font::bold(1.0).width(&square.text).max(1.0);
        let size = (layout.side * 0.22).clamp(11.0, 20.0).min(fitting.floor());
        if square.standing != KStatus::Possible || size < 10.0 {
            continue;
        }

        let area = layout.area(index);
        let is_shared = robot.is_some_and(|robot| robot.square == index)
            || (layout.side < 2.0 * WRITTEN_SIDE
                && map.landmarks.iter().any(|landmark| landmark.square == index));
        let (x, middle) = area.middle();
        let y = if is_shared {
            area.bottom() - strip_under_robot(layout.side) / 2.0 - 1.0
        } else {
            middle
        };
        let colour =
            if shade_of(square, most) > MIDDLE_SHADE { Colour::Paper } else { Colour::Text };
        drawing.text(colour, &square.text, (x, y), Font::bold(size));
    }
}

fn draw_robot(drawing: &mut Drawing, place: RobotSquare, layout: &MapLayout) {
    let below = strip_under_robot(layout.side);
    let (x, middle) = layout.area(place.square).middle();
    let y = middle - below * 0.4;
    let scale = ((layout.side - below) / 60.0).clamp(0.3, 1.6);
    let backing = Rect::around((x, y), 46.0 * scale, 52.0 * scale).rounded(14.0 * scale);
    drawing.fill(Colour::Paper, backing.outline(), 0.85);
    robot(drawing, (x, y + 22.0 * scale), scale, place.is_settled);
}

fn draw_landmarks(drawing: &mut Drawing, map: &MapView, layout: &MapLayout) {
    let side = layout.side;
    for landmark in &map.landmarks {
        let area = tile(layout.area(landmark.square));
        if side < DETAILED_SIDE {
            drawing.block(Colour::Door, Rect::around(area.middle(), side.max(5.0), side.max(5.0)));
        } else {
            let size = (side * 0.28).clamp(DETAILED_SIDE, 26.0);
            paint_landmark(drawing, &landmark.sign, Rect::new((area.left, area.top), size, size));
        }
    }
}

/// Labels the columns and the rows, or some of them if they are narrow.
fn draw_axes(drawing: &mut Drawing, map: &MapView, layout: &MapLayout) {
    let font = layout.font;
    // Counted from 0, where there is one. `room` is the space that one label needs.
    let ticks = |side: usize, room: f64| {
        let labels = &map.labels[side];
        let step = [1, 2, 5, 10, 20, 50]
            .into_iter()
            .find(|step| *step as f64 * layout.side >= room)
            .unwrap_or(100);
        let first = labels.iter().position(|label| label == "0").map_or(0, |zero| zero % step);
        labels.iter().enumerate().skip(first).step_by(step)
    };

    let (left, top) = layout.corner;
    let cells = if map.is_coarse { ", several cells to a square" } else { "" };
    let names = format!("{} across, {} at the side{cells}", map.names[0], map.names[1]);
    let start = left.min(drawing.size.0 - font.width(&names)).max(0.0);
    drawing.text(Colour::Muted, names, (start, top - 1.95 * font.size), font.left());

    for (column, label) in ticks(0, widest(&map.labels[0], font) + 6.0) {
        let at = (layout.area(column).middle().0, top - 0.7 * font.size);
        drawing.try_label(Colour::Text, label, at, font);
    }
    for (row, label) in ticks(1, font.leading()) {
        let at = (left - 5.0, layout.area(row * map.width()).middle().1);
        drawing.try_label(Colour::Text, label, at, font.right());
    }
}
