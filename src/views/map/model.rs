//! Builds the squares, walls and landmarks of the Map view, and its tables.

use super::flows::MapFlow;
use crate::number::Number;
use crate::run::bins::{MapSquareBins, shown_share};
use crate::syntax::Result;
use crate::theory::{MapLandmarkHint, Value};
use crate::views::shared::{KStatus, RunContext, ShareFormat, Table, row, without_underscores};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeSet;

/// On a map with no more squares than this, every square's Bel is written out. On a larger map,
/// only that of the heaviest squares is.
const MOST_WRITTEN: usize = 900;
/// This many squares count as the heaviest.
const MOST_LISTED: usize = 20;
const MOST_LANDMARKS: usize = 2000;

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct MapSquare {
    pub standing: KStatus,
    pub bel: f64,
    pub text: String,
    pub is_wall: bool,
}

/// A named square, which the map marks with a `sign` of one letter.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct MapLandmark {
    pub name: String,
    pub sign: String,
    pub square: usize,
}

/// The square in which the actual situation most likely is.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct RobotSquare {
    pub square: usize,
    /// Whether no other square is a candidate.
    pub is_settled: bool,
}

/// Bel and K at one step, over a grid of squares.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct MapView {
    /// The names of the fluent that runs across, and of the one at the side.
    pub names: [String; 2],
    /// The labels of the columns, and of the rows.
    pub labels: [Vec<String>; 2],
    /// The squares, row by row from the top left.
    pub squares: Vec<MapSquare>,
    /// The few squares with the most Bel, heaviest first. None has Bel 0.
    pub heaviest: Vec<usize>,
    pub landmarks: Vec<MapLandmark>,
    /// Where to draw the robot.
    pub robot: Option<RobotSquare>,
    /// Whether a square holds several cells.
    pub is_coarse: bool,
    /// How the shading came from the moment before, if the map is to show that.
    pub flows: Vec<MapFlow>,
}

/// Builds the map of `step` on `grid`.
pub fn map_view(
    context: &RunContext,
    step: usize,
    grid: &MapSquareBins,
    decimals: bool,
) -> Result<MapView> {
    let model = context.model();
    let now = context.timeline().snapshot(step)?;
    let worlds = &now.belief.worlds;
    let tally = grid.tally(model, &now.belief.worlds);
    let total = worlds.total().wide();
    let square = |weight: &Option<Number>| MapSquare {
        standing: KStatus::of(weight.as_ref()),
        bel: weight.as_ref().map_or(0.0, |weight| (weight.wide() / total).to_f64()),
        ..MapSquare::default()
    };

    let mut squares: Vec<MapSquare> = tally.iter().map(square).collect();
    let believed = squares.iter().positions(|square| square.standing == KStatus::Possible);
    let heaviest: Vec<usize> = believed
        .k_smallest_by(MOST_LISTED, |a, b| {
            squares[*b].bel.total_cmp(&squares[*a].bel).then(a.cmp(b))
        })
        .collect();
    let written =
        if squares.len() <= MOST_WRITTEN { (0..squares.len()).collect() } else { heaviest.clone() };

    let bel_of = |place: usize| {
        let weight = tally[place].as_ref().filter(|_| worlds.has_bel())?;
        Some((place, shown_share(worlds, weight)))
    };
    let beliefs: Vec<(usize, Number)> = written.into_iter().filter_map(bel_of).collect();
    let format = ShareFormat::common_to(beliefs.iter().map(|(_, bel)| bel), decimals);
    for (place, bel) in &beliefs {
        squares[*place].text = format.exact_text(bel);
    }

    for place in ruled_out_squares(context, step, grid)? {
        if !squares[place].standing.is_in_k() {
            squares[place].standing = KStatus::RuledOut;
        }
    }

    let landmarks = walls_and_landmarks(context, grid, &mut squares)?;
    let candidates = grid.tally(model, &now.candidates);
    let likeliest = candidates
        .iter()
        .enumerate()
        .rev()
        .filter_map(|(place, weight)| Some((place, weight.as_ref()?)))
        .max_by_key(|(_, weight)| *weight);
    let name = |slot| without_underscores(model.theory.words.name(&model.slot_name(slot)));

    Ok(MapView {
        names: [name(grid.across.slot), name(grid.down.slot)],
        labels: [
            (0..grid.across.len).map(|column| grid.across.label(column)).collect(),
            (0..grid.down.len).map(|row| grid.down.label(grid.row(row))).collect(),
        ],
        robot: likeliest.map(|(square, _)| RobotSquare {
            square,
            is_settled: candidates.iter().flatten().count() == 1,
        }),
        is_coarse: grid.across.is_coarse() || grid.down.is_coarse(),
        flows: vec![],
        squares,
        heaviest,
        landmarks,
    })
}

/// Finds the squares from which the step's last action could not have been done. Finds none after a
/// move whose transitions are not known.
fn ruled_out_squares(
    context: &RunContext,
    step: usize,
    grid: &MapSquareBins,
) -> Result<BTreeSet<usize>> {
    let model = context.model();
    let Some(trace) = context.timeline().traces(step, 1)?.pop() else {
        return Ok(BTreeSet::new());
    };
    if grid.is_move(model, &trace.class) && trace.transitions.is_none() {
        return Ok(BTreeSet::new());
    }

    let square = |index| grid.of(model, &trace.before.worlds, index);
    let departed: BTreeSet<usize> = trace
        .transitions
        .iter()
        .flatten()
        .filter_map(|transition| square(transition.from))
        .collect();
    Ok(trace
        .before
        .worlds
        .indices()
        .filter_map(square)
        .filter(|square| !departed.contains(square))
        .collect())
}

/// Marks the walls in `squares`, and returns the landmarks.
fn walls_and_landmarks(
    context: &RunContext,
    grid: &MapSquareBins,
    squares: &mut [MapSquare],
) -> Result<Vec<MapLandmark>> {
    let engine = context.engine();
    let hints = &context.model().theory.hints;
    let mut landmarks = Vec::new();
    for (y, cells) in hints.floor_plan.iter().flat_map(|plan| plan.rows.iter().enumerate()) {
        for (x, sign) in cells.iter().copied().enumerate() {
            let [x, y] = [x, y].map(|place| Value::Number(place.into()));
            let Some(square) = grid.containing(&x, &y) else { continue };
            let mut legend = hints.floor_plan.iter().flat_map(|plan| &plan.legend);
            match sign {
                '#' => squares[square].is_wall = true,
                '.' | ' ' => {}
                _ => landmarks.extend(legend.find(|line| line.characters.contains(sign)).map(
                    |line| MapLandmark {
                        name: without_underscores(engine.model().theory.words.name(&line.name)),
                        sign: sign.into(),
                        square,
                    },
                )),
            }
        }
    }

    if let Some(solid) = &hints.solid {
        for (place, square) in squares.iter_mut().enumerate() {
            square.is_wall |= engine.constant_at(solid, &grid.corner(place))? == Value::Bool(true);
        }
    }

    for MapLandmarkHint { name, cell: [x, y] } in &hints.map_landmarks {
        let sign = name.chars().flat_map(char::to_uppercase).next().unwrap_or('•').to_string();
        let square = grid.containing(&engine.constant(x)?, &engine.constant(y)?);
        landmarks.extend(square.map(|square| MapLandmark { name: name.clone(), sign, square }));
    }

    landmarks.truncate(MOST_LANDMARKS);
    Ok(landmarks)
}

impl MapView {
    /// The number of squares in a row.
    pub fn width(&self) -> usize {
        self.labels[0].len()
    }

    /// Copies the map with only its walls and landmarks, for a student to fill in.
    pub fn blank(&self) -> MapView {
        let bare =
            |square: &MapSquare| MapSquare { is_wall: square.is_wall, ..MapSquare::default() };
        MapView {
            squares: self.squares.iter().map(bare).collect(),
            heaviest: vec![],
            robot: None,
            ..self.clone()
        }
    }

    /// Writes a square's coordinates, as in `(3, 4)`.
    pub fn place(&self, square: usize) -> String {
        format!(
            "({}, {})",
            self.labels[0][square % self.width()],
            self.labels[1][square / self.width()]
        )
    }

    /// Says in a sentence or two which square is most believed, and how many are in K.
    pub fn summary(&self) -> String {
        let count =
            |standing| self.squares.iter().filter(|square| square.standing == standing).count();
        let weightless = count(KStatus::Weightless);
        let ruled_out = count(KStatus::RuledOut);
        let most = self.heaviest.first().map(|top| {
            format!("Most believed: {}, at {}. ", self.place(*top), self.squares[*top].text)
        });
        let in_k = count(KStatus::Possible) + weightless;
        format!(
            "{}{in_k} squares in K, {weightless} of them with Bel 0; {ruled_out} just ruled out.",
            most.unwrap_or_default()
        )
    }

    /// Builds a table of the heaviest squares and, for a small map, one laid out as the map is.
    pub(super) fn as_tables(&self, shows_actual: bool) -> Vec<Table> {
        let marks = |place: usize| {
            let landmarks = self
                .landmarks
                .iter()
                .filter(move |landmark| landmark.square == place)
                .map(|landmark| landmark.name.as_str());
            let is_actual = self.robot == Some(RobotSquare { square: place, is_settled: true });
            landmarks.chain((shows_actual && is_actual).then_some("actual"))
        };

        let line = |place: &usize| {
            vec![self.place(*place), self.squares[*place].text.clone(), marks(*place).join(", ")]
        };
        let head = row([format!("({}, {})", self.names[0], self.names[1]).as_str(), "Bel", "here"]);
        let rows = self.heaviest.iter().map(line).collect();
        let heaviest = Table {
            caption: "The most believed squares".into(),
            head,
            rows,
            total: vec![],
            remark: self.summary(),
        };

        let cell = |place: usize| {
            let words = match &self.squares[place] {
                MapSquare { standing: KStatus::Possible, text, .. } => text,
                MapSquare { standing: KStatus::Outside, is_wall: true, .. } => "wall",
                MapSquare { standing, .. } => standing.words(),
            };
            [words].into_iter().chain(marks(place)).join(", ")
        };

        let whole = (self.squares.len() <= MOST_WRITTEN).then(|| {
            let line = |(row, label): (usize, &String)| {
                [label.clone()]
                    .into_iter()
                    .chain((0..self.width()).map(|column| cell(row * self.width() + column)))
                    .collect()
            };
            let corner = format!("{} by {}", self.names[1], self.names[0]);
            let head = [corner].into_iter().chain(self.labels[0].iter().cloned()).collect();
            Table {
                caption: "The map".into(),
                head,
                rows: self.labels[1].iter().enumerate().map(line).collect(),
                ..Table::default()
            }
        });
        [heaviest].into_iter().chain(whole).collect()
    }
}
