//! What the pointer does on the chart.

use crate::picture::{Plot, Point};
use crate::state::{Guessing, Inquiry, PageAction, Viewing};
use web_sys::{Element, PointerEvent};

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Down,
    Moved,
    Up,
    /// Cancelled, or another button is pressed.
    Lost,
}

/// A pointer event, in the chart's own coordinates.
#[derive(Clone, Copy)]
pub struct Touch {
    phase: Phase,
    at: Point,
    has_shift: bool,
}

impl Touch {
    pub fn new(event: &PointerEvent, canvas: &Element, (width, height): Point) -> Touch {
        // A slide may be scaled, so the place is measured as a share of the box.
        let area = canvas.get_bounding_client_rect();
        let x = (f64::from(event.client_x()) - area.left()) / area.width() * width;
        let y = (f64::from(event.client_y()) - area.top()) / area.height() * height;
        let phase = match event.type_().as_str() {
            "pointerdown" if event.button() == 0 => Phase::Down,
            "pointermove" => Phase::Moved,
            "pointerup" => Phase::Up,
            _ => Phase::Lost,
        };
        Touch { phase, at: (x, y), has_shift: event.shift_key() }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Drag {
    #[default]
    Idle,
    /// From one column to another.
    Selecting(usize, usize),
    /// The bars of a guess.
    Drawing,
}

impl Drag {
    /// The first and last column that are selected.
    pub fn columns(self) -> Option<(usize, usize)> {
        match self {
            Drag::Selecting(from, to) => Some((from.min(to), from.max(to))),
            Drag::Idle | Drag::Drawing => None,
        }
    }

    pub fn follow(
        self,
        Touch { phase, at: (x, y), has_shift }: Touch,
        plot: &Plot,
    ) -> (Drag, Option<PageAction>) {
        let (column, is_guessing) = (plot.column_at(x), plot.look.is_guessing);
        let draw = || (Drag::Drawing, Some(Guessing::Draw(column, plot.bel_at(y)).into()));
        match (phase, self) {
            (Phase::Down, _) if x < plot.left => (Drag::Idle, None),
            (Phase::Down, _) if is_guessing && y > plot.k_top - 4.0 => {
                (Drag::Idle, Some(Guessing::InK(column).into()))
            }
            (Phase::Down, _) if is_guessing => draw(),
            (Phase::Down, _) => (Drag::Selecting(column, column), None),
            (Phase::Moved, Drag::Drawing) => draw(),
            (Phase::Moved, Drag::Selecting(from, _)) => (Drag::Selecting(from, column), None),
            (Phase::Up, Drag::Selecting(from, to)) => {
                (Drag::Idle, Some(selected(from, to, has_shift)))
            }
            _ => (Drag::Idle, None),
        }
    }
}

fn selected(from: usize, to: usize, has_shift: bool) -> PageAction {
    if from == to {
        Viewing::Pick(from).into()
    } else if has_shift {
        Viewing::Zoom(Some((from, to))).into()
    } else {
        Inquiry::Range(from, to).into()
    }
}
