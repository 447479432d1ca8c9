//! Keeps a canvas painted as its box changes, a step is animated, or the pointer drags across it.

use super::contents::ChartContents;
use super::gestures::{ChartDragState, ChartPointerEvent};
use super::paint::paint;
use super::size_observer::SizeObserver;
use crate::drawing::Point;
use crate::state::PageAction;
use crate::views::bars::BarChartLayout;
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

fn prefers_reduced_motion() -> bool {
    matches!(window().match_media("(prefers-reduced-motion: reduce)"), Ok(Some(query)) if query.matches())
}

impl CanvasAnimator {
    /// Shows `contents`, with an animation if the step has gone on by one or another particle stage
    /// is chosen.
    pub fn show(self: &Rc<Self>, contents: ChartContents) {
        let step = contents.view_model.step;
        let stage = contents.stage;
        let stages = if contents.has_particles() { stage } else { 1 };
        if let Some(old) = self.contents.replace(Some(contents))
            && (old.view_model.step, old.stage) != (step, stage)
        {
            let stages = [(old.view_model.step + 1, stages), (old.view_model.step, 1)]
                .into_iter()
                .find(|(animated_step, _)| *animated_step == step);
            self.animation.set(
                stages
                    .filter(|_| !prefers_reduced_motion())
                    .map(|(_, stages)| Animation { began: Date::now(), stages }),
            );
        }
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
        let animation_remaining =
            (1.0 - (Date::now() - began) / DURATION / f64::from(stages)).clamp(0.0, 1.0);
        if let Some(contents) = &*self.contents.borrow()
            && let Some(canvas) = self.canvas.cast()
            && width.min(height) > SMALLEST
        {
            let options = DrawOptions {
                animation_remaining,
                marked: self.drag.get().columns(),
                ..contents.draw_options()
            };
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
