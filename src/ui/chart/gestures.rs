//! Turns pointer events on the chart into selections and drawn guesses.

use crate::drawing::Point;
use crate::state::{AskCardAction, PageAction, PredictAction, ViewAction};
use crate::views::bars::BarChartLayout;
use web_sys::{Element, PointerEvent};

#[derive(Clone, Copy, PartialEq)]
enum PointerPhase {
    Down,
    Moved,
    Up,
    /// Cancelled, or another button is pressed.
    Lost,
}

/// A pointer event, in the chart's own coordinates.
#[derive(Clone, Copy)]
pub struct ChartPointerEvent {
    phase: PointerPhase,
    at: Point,
    has_shift: bool,
}

impl ChartPointerEvent {
    pub fn new(
        event: &PointerEvent,
        canvas: &Element,
        (width, height): Point,
    ) -> ChartPointerEvent {
        // A slide may be scaled, so the place is measured as a share of the box.
        let area = canvas.get_bounding_client_rect();
        let x = (f64::from(event.client_x()) - area.left()) / area.width() * width;
        let y = (f64::from(event.client_y()) - area.top()) / area.height() * height;
        let phase = match event.type_().as_str() {
            "pointerdown" if event.button() == 0 => PointerPhase::Down,
            "pointermove" => PointerPhase::Moved,
            "pointerup" => PointerPhase::Up,
            _ => PointerPhase::Lost,
        };
        ChartPointerEvent { phase, at: (x, y), has_shift: event.shift_key() }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum ChartDragState {
    #[default]
    Idle,
    /// From one column to another.
    Selecting(usize, usize),
    /// The bars of a guess.
    Drawing,
}

impl ChartDragState {
    /// The first and last column that are selected.
    pub fn columns(self) -> Option<(usize, usize)> {
        match self {
            ChartDragState::Selecting(from, to) => Some((from.min(to), from.max(to))),
            ChartDragState::Idle | ChartDragState::Drawing => None,
        }
    }

    /// Returns the drag's state after a pointer event, and the action that the event gives, if any.
    pub fn follow(
        self,
        ChartPointerEvent { phase, at: (x, y), has_shift }: ChartPointerEvent,
        plot: &BarChartLayout,
    ) -> (ChartDragState, Option<PageAction>) {
        let column = plot.column_at(x);
        let is_guessing = plot.options.is_guessing;
        let draw =
            || (ChartDragState::Drawing, Some(PredictAction::Draw(column, plot.bel_at(y)).into()));
        match (phase, self) {
            (PointerPhase::Down, _) if x < plot.left => (ChartDragState::Idle, None),
            (PointerPhase::Down, _) if is_guessing && y > plot.k_top - 4.0 => {
                (ChartDragState::Idle, Some(PredictAction::InK(column).into()))
            }
            (PointerPhase::Down, _) if is_guessing => draw(),
            (PointerPhase::Down, _) => (ChartDragState::Selecting(column, column), None),
            (PointerPhase::Moved, ChartDragState::Drawing) => draw(),
            (PointerPhase::Moved, ChartDragState::Selecting(from, _)) => {
                (ChartDragState::Selecting(from, column), None)
            }
            (PointerPhase::Up, ChartDragState::Selecting(from, to)) => {
                (ChartDragState::Idle, Some(selected(from, to, has_shift)))
            }
            _ => (ChartDragState::Idle, None),
        }
    }
}

fn selected(from: usize, to: usize, has_shift: bool) -> PageAction {
    if from == to {
        ViewAction::Pick(from).into()
    } else if has_shift {
        ViewAction::Zoom(Some((from, to))).into()
    } else {
        AskCardAction::Range(from, to).into()
    }
}
