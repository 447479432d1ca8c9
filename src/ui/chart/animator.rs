//! Keeps a canvas painted as its box changes, a step is animated, or the pointer drags across it.

use super::contents::ChartContents;
use super::gestures::{ChartDragState, ChartPointerEvent};
use super::paint::paint;
use super::size_observer::SizeObserver;
use crate::drawing::Point;
use crate::state::PageAction;
use crate::views::bars::{BarChartLayout, Playback};
use crate::views::shared::DrawOptions;
use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::utils::window;
use js_sys::Date;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use web_sys::{HtmlCanvasElement, PointerEvent};
use yew::NodeRef;

/// How long a step, or one stage of its particles, is animated, in milliseconds.
const DURATION: f64 = 550.0;
/// How long each stage of an update is shown, in milliseconds.
const UPDATE_STAGE_DURATION: f64 = 850.0;
/// The canvas's attribute that has the number of the update's stage, while that is playing.
const PLAYING_ATTRIBUTE: &str = "data-playing";
/// A box that is smaller either way is hidden, or of no use.
const SMALLEST: f64 = 100.0;

#[derive(Clone, Copy)]
struct Animation {
    /// The start time, in milliseconds since the epoch.
    began: f64,
    stages: u8,
}

#[derive(Default)]
pub struct CanvasAnimator {
    pub canvas: NodeRef,
    contents: RefCell<Option<ChartContents>>,
    /// The canvas's size when last measured. Measuring at every step would make the browser lay out
    /// twice.
    size: Cell<Point>,
    /// How much a presentation or a slide enlarges the canvas.
    scale: Cell<f64>,
    animation: Cell<Option<Animation>>,
    next_frame: Cell<Option<AnimationFrame>>,
    drag: Cell<ChartDragState>,
}

impl PartialEq for CanvasAnimator {
    fn eq(&self, other: &CanvasAnimator) -> bool {
        self.canvas == other.canvas
    }
}

fn size_of_box(canvas: &HtmlCanvasElement) -> Point {
    (canvas.client_width().into(), canvas.client_height().into())
}

pub fn prefers_reduced_motion() -> bool {
    matches!(window().match_media("(prefers-reduced-motion: reduce)"), Ok(Some(query)) if query.matches())
}

/// Tells the style sheet which stage of an update is playing, if any.
fn mark_playing(canvas: &HtmlCanvasElement, stage: Option<u8>) {
    let number = stage.map(|stage| stage.to_string());
    if canvas.get_attribute(PLAYING_ATTRIBUTE) != number {
        // These fail only for a name that is not valid.
        match number {
            Some(number) => canvas.set_attribute(PLAYING_ATTRIBUTE, &number).ok(),
            None => canvas.remove_attribute(PLAYING_ATTRIBUTE).ok(),
        };
    }
}

impl CanvasAnimator {
    /// Shows `contents`, with an animation if the step has gone on by one, another stage is chosen,
    /// or a replay is asked for.
    pub fn show(self: &Rc<Self>, contents: ChartContents) {
        if let Some(old) = &*self.contents.borrow()
            && !contents.is_same_moment(old)
        {
            let stages = contents.stages_to_play(old).filter(|_| !prefers_reduced_motion());
            self.animation.set(stages.map(|stages| Animation { began: Date::now(), stages }));
        }
        self.contents.replace(Some(contents));
        self.draw();
    }

    pub fn watch_size(self: &Rc<Self>) -> Option<SizeObserver> {
        let animator = self.clone();
        let canvas = self.canvas.cast::<HtmlCanvasElement>()?;
        SizeObserver::new(&canvas, move || animator.measure())
    }

    /// Handles a pointer event, and returns the action that it gives, if any.
    pub fn point(self: &Rc<Self>, event: &PointerEvent) -> Option<PageAction> {
        let canvas = self.canvas.cast::<HtmlCanvasElement>()?;
        let size = size_of_box(&canvas);
        let contents = self.contents.borrow();
        let contents = contents.as_ref().filter(|contents| contents.has_columns())?;

        let before = self.drag.get();
        let touch = ChartPointerEvent::new(event, &canvas, size);
        let (drag, action) = before.follow(
            touch,
            &BarChartLayout::new(&contents.view_model.chart, size, contents.draw_options()),
        );
        self.drag.set(drag);
        if before == ChartDragState::Idle && drag != ChartDragState::Idle {
            // It fails only if the pointer is already up.
            canvas.set_pointer_capture(event.pointer_id()).ok();
        }
        if drag != before {
            self.draw();
        }
        action
    }

    fn measure(self: &Rc<Self>) {
        if let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() {
            self.size.set(size_of_box(&canvas));
            let scale = canvas.get_bounding_client_rect().width() / self.size.get().0.max(1.0);
            // The width of the box is rounded, so a scale near 1 is none.
            self.scale.set(if scale > 1.02 { scale } else { 1.0 });
            self.draw();
        }
    }

    fn draw(self: &Rc<Self>) {
        let size @ (width, height) = self.size.get();
        let Animation { began, stages } =
            self.animation.get().unwrap_or(Animation { began: 0.0, stages: 1 });
        let has_update = self.contents.borrow().as_ref().is_some_and(ChartContents::has_update);
        let duration =
            f64::from(stages) * if has_update { UPDATE_STAGE_DURATION } else { DURATION };
        let animation_remaining = (1.0 - (Date::now() - began) / duration).clamp(0.0, 1.0);
        if let Some(contents) = &*self.contents.borrow()
            && let Some(canvas) = self.canvas.cast()
            && width.min(height) > SMALLEST
        {
            let at_rest = contents.draw_options();
            let options = DrawOptions {
                animation_remaining,
                stages_remaining: at_rest.stages_remaining
                    + animation_remaining * f64::from(stages),
                marked: self.drag.get().columns(),
                ..at_rest
            };
            let is_playing = has_update && animation_remaining > 0.0;
            mark_playing(
                &canvas,
                is_playing.then(|| Playback::new(options.stages_remaining).stage()),
            );
            paint(
                &contents.draw(size, options, stages),
                &canvas,
                self.scale.get(),
                contents.is_dark,
            );
        }

        let animator = Rc::downgrade(self);
        let draw_again = move |_| {
            if let Some(animator) = animator.upgrade() {
                animator.draw();
            }
        };
        self.next_frame
            .set((animation_remaining > 0.0).then(|| request_animation_frame(draw_again)));
    }
}
