//! Keeps a canvas painted as its box changes, a step is animated, or the pointer drags across it.

use super::exhibit::ChartContents;
use super::gestures::{ChartPointerEvent, Drag};
use super::paint::paint;
use super::watch::SizeObserver;
use crate::drawing::Point;
use crate::state::PageAction;
use crate::views::bars::ChartLayout;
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

#[derive(Default)]
pub struct CanvasAnimator {
    pub canvas: NodeRef,
    exhibit: RefCell<Option<ChartContents>>,
    /// As it was last measured. To measure at every step would make the browser lay out twice.
    size: Cell<Point>,
    /// How much a presentation or a slide enlarges it.
    scale: Cell<f64>,
    /// When the animation began, and how many stages it has.
    began: Cell<Option<(f64, u8)>>,
    next_frame: Cell<Option<AnimationFrame>>,
    drag: Cell<Drag>,
}

impl PartialEq for CanvasAnimator {
    fn eq(&self, other: &CanvasAnimator) -> bool {
        self.canvas == other.canvas
    }
}

fn size_of_box(canvas: &HtmlCanvasElement) -> Point {
    (canvas.client_width().into(), canvas.client_height().into())
}

fn prefers_stillness() -> bool {
    matches!(window().match_media("(prefers-reduced-motion: reduce)"), Ok(Some(query)) if query.matches())
}

impl CanvasAnimator {
    /// The step after the last one shown is animated, and so is a stage that is chosen.
    pub fn show(self: &Rc<Self>, exhibit: ChartContents) {
        let (step, stage) = (exhibit.view_model.step, exhibit.stage);
        let stages = if exhibit.has_particles() { stage } else { 1 };
        if let Some(old) = self.exhibit.replace(Some(exhibit))
            && (old.view_model.step, old.stage) != (step, stage)
        {
            let stages = [(old.view_model.step + 1, stages), (old.view_model.step, 1)]
                .into_iter()
                .find(|(own, _)| *own == step);
            self.began.set(
                stages.filter(|_| !prefers_stillness()).map(|(_, stages)| (Date::now(), stages)),
            );
        }
        self.draw();
    }

    pub fn watch_size(self: &Rc<Self>) -> Option<SizeObserver> {
        let (easel, canvas) = (self.clone(), self.canvas.cast::<HtmlCanvasElement>()?);
        SizeObserver::new(&canvas, move || easel.measure())
    }

    /// Follows the pointer, and returns what it has done, if anything.
    pub fn point(self: &Rc<Self>, event: &PointerEvent) -> Option<PageAction> {
        let canvas = self.canvas.cast::<HtmlCanvasElement>()?;
        let size = size_of_box(&canvas);
        let exhibit = self.exhibit.borrow();
        let exhibit = exhibit.as_ref().filter(|exhibit| exhibit.has_columns())?;
        let (before, touch) = (self.drag.get(), ChartPointerEvent::new(event, &canvas, size));
        let (drag, action) = before
            .follow(touch, &ChartLayout::new(&exhibit.view_model.chart, size, exhibit.look()));
        self.drag.set(drag);
        if before == Drag::Idle && drag != Drag::Idle {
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
        let (began, stages) = self.began.get().unwrap_or((0.0, 1));
        let to_go = (1.0 - (Date::now() - began) / DURATION / f64::from(stages)).clamp(0.0, 1.0);
        if let Some(exhibit) = &*self.exhibit.borrow()
            && let Some(canvas) = self.canvas.cast()
            && width.min(height) > SMALLEST
        {
            let look = DrawOptions { to_go, marked: self.drag.get().columns(), ..exhibit.look() };
            paint(&exhibit.draw(size, look, stages), &canvas, self.scale.get(), exhibit.is_dark);
        }
        let easel = Rc::downgrade(self);
        let draw_again = move |_| {
            if let Some(easel) = easel.upgrade() {
                easel.draw();
            }
        };
        self.next_frame.set((to_go > 0.0).then(|| request_animation_frame(draw_again)));
    }
}
