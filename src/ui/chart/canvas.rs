//! The chart's canvas: it follows its box, animates a step, and takes drags.

use super::bars::{self, Frame, Look};
use super::paint::paint;
use super::shapes::{Drawing, Point};
use crate::ui::Action;
use crate::ui::action::Switch;
use crate::ui::markup::{Tag, Ui, tag};
use crate::{Guess, Screen};
use gloo::events::EventListener;
use gloo::render::{AnimationFrame, request_animation_frame};
use std::rc::Rc;
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{HtmlCanvasElement, PointerEvent, ResizeObserver};
use yew::prelude::*;
use yew::virtual_dom::{ListenerKind, VComp};

/// How long a step is animated, in milliseconds.
const DURATION: f64 = 550.0;

#[derive(Properties)]
pub struct Props {
    screen: Rc<Screen>,
    is_dark: bool,
    shows_robot: bool,
    guesses: Option<Vec<Guess>>,
    is_guessing: bool,
    picked: Option<usize>,
    send: Callback<Action>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Props) -> bool {
        let looks =
            |props: &Props| (props.is_dark, props.shows_robot, props.is_guessing, props.picked);
        Rc::ptr_eq(&self.screen, &other.screen)
            && looks(self) == looks(other)
            && self.guesses == other.guesses
    }
}

pub fn canvas(ui: &Ui, screen: &Rc<Screen>) -> Tag {
    let state = ui.state;
    let props = Props {
        screen: screen.clone(),
        is_dark: state.is_dark(),
        shows_robot: !state.hides_robot,
        guesses: state.view.prediction.as_ref().map(|prediction| prediction.guesses.clone()),
        is_guessing: state.is_guessing(),
        picked: state.view.picked,
        send: ui.send.clone(),
    };
    tag("div.plot")
        .state("data-guessing", state.is_guessing())
        .node(VComp::new::<Canvas>(Rc::new(props), None).into())
}

pub enum Message {
    Resized,
    Tick,
    Pointer(PointerEvent),
}

/// What tells the canvas that its box or the pixel ratio has changed.
type Watchers = (ResizeObserver, Closure<dyn Fn()>, EventListener);

#[derive(Default)]
struct Canvas {
    element: NodeRef,
    size: Point,
    /// When the animation began.
    began: Option<f64>,
    frame: Option<AnimationFrame>,
    /// The columns where a drag began, and where it is.
    drag: Option<(usize, usize)>,
    watchers: Option<Watchers>,
}

impl Canvas {
    fn look<'a>(&self, props: &'a Props) -> Look<'a> {
        Look {
            shows_robot: props.shows_robot,
            to_go: self.began.map_or(0.0, |began| {
                (1.0 - (js_sys::Date::now() - began) / DURATION).clamp(0.0, 1.0)
            }),
            guesses: props.guesses.as_deref(),
            is_guessing: props.is_guessing,
            marked: self
                .drag
                .filter(|_| !props.is_guessing)
                .map(|(a, b)| (a.min(b), a.max(b)))
                .or(props.picked.map(|picked| (picked, picked))),
            // A guess can be drawn as high as it likes, and the axis gives nothing away.
            top: if props.guesses.is_some() && props.screen.chart.columns.len() <= 24 {
                1.0
            } else {
                0.0
            },
            ..Look::default()
        }
    }

    fn point(&mut self, event: &PointerEvent, props: &Props) -> Option<()> {
        let chart = Some(&props.screen.chart).filter(|chart| chart.axis.is_some())?;
        let (canvas, frame) = (
            self.element.cast::<HtmlCanvasElement>()?,
            Frame::new(chart, self.size, &self.look(props)),
        );
        // A slide may be scaled, so the place is measured as a share of the box.
        let area = canvas.get_bounding_client_rect();
        let x = (f64::from(event.client_x()) - area.left()) / area.width() * self.size.0;
        let y = (f64::from(event.client_y()) - area.top()) / area.height() * self.size.1;
        let column = (((x - frame.left) / frame.column) as usize).min(chart.columns.len() - 1);
        match (event.type_().as_str(), self.drag) {
            ("pointerdown", _) if event.button() != 0 || x < frame.left => {}
            ("pointerdown", _) if props.is_guessing && y > frame.k.0 - 4.0 => {
                props.send.emit(Action::Flip(Switch::InK(column)))
            }
            ("pointerdown", _) => {
                self.drag = Some((column, column));
                canvas.set_pointer_capture(event.pointer_id()).ok();
            }
            ("pointermove", Some((first, _))) => self.drag = Some((first, column)),
            ("pointerup", Some((first, last))) if !props.is_guessing => {
                self.drag = None;
                props.send.emit(match (first == last, event.shift_key()) {
                    (true, _) => Action::Pick(first),
                    (false, true) => Action::Zoom(Some((first, last))),
                    (false, false) => Action::AskRange(first, last),
                });
            }
            _ => self.drag = None,
        }
        if props.is_guessing && self.drag.is_some() {
            props.send.emit(Action::Draw(
                column,
                ((frame.base - y) / (frame.base - frame.ceiling) * frame.top).clamp(0.0, 1.0),
            ));
        }
        Some(())
    }

    fn measure(&mut self) {
        self.size = self.element.cast::<HtmlCanvasElement>().map_or((0.0, 0.0), |canvas| {
            (canvas.client_width().into(), canvas.client_height().into())
        });
    }

    fn draw(&mut self, context: &Context<Self>) {
        let (props, look) = (context.props(), self.look(context.props()));
        if let Some(canvas) =
            self.element.cast().filter(|_| self.size.0 > 100.0 && self.size.1 > 100.0)
        {
            let mut drawing = Drawing::default();
            bars::draw(&mut drawing, &props.screen.chart, self.size, &look);
            paint(&drawing, &canvas, self.size, props.is_dark);
        }
        let link = context.link().clone();
        self.frame = (look.to_go > 0.0)
            .then(|| request_animation_frame(move |_| link.send_message(Message::Tick)));
    }
}

impl Component for Canvas {
    type Message = Message;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Canvas {
        Canvas::default()
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Resized => self.measure(),
            Message::Tick => {}
            Message::Pointer(event) if self.drag.is_none() && event.type_() != "pointerdown" => {
                return false;
            }
            Message::Pointer(event) => drop(self.point(&event, context.props())),
        }
        self.draw(context);
        false
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let (old, new) = (&old.screen, &context.props().screen);
        let is_still = gloo::utils::window()
            .match_media("(prefers-reduced-motion: reduce)")
            .ok()
            .flatten()
            .is_some_and(|query| query.matches());
        if old.step != new.step {
            self.began = (new.step == old.step + 1 && !is_still).then(js_sys::Date::now);
        }
        self.draw(context);
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let canvas = tag("canvas")
            .held_by(&self.element)
            .attr("role", "img")
            .label("Chart of Bel and K. Table and options has the same numbers.");
        let kinds = [
            ListenerKind::onpointerdown,
            ListenerKind::onpointermove,
            ListenerKind::onpointerup,
            ListenerKind::onpointercancel,
        ];
        let listen = |canvas: Tag, kind| {
            let link = context.link().clone();
            canvas.on(
                kind,
                Box::new(move |event| link.send_message(Message::Pointer(event.unchecked_into()))),
            )
        };
        kinds.into_iter().fold(canvas, listen).into()
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let (link, other) = (context.link().clone(), context.link().clone());
        let resized = Closure::<dyn Fn()>::new(move || link.send_message(Message::Resized));
        if let (Some(canvas), Ok(observer)) = (
            self.element.cast::<HtmlCanvasElement>(),
            ResizeObserver::new(resized.as_ref().unchecked_ref()),
        ) {
            observer.observe(&canvas);
            // Zooming changes the pixel ratio without changing the box.
            let zoomed = EventListener::new(&gloo::utils::window(), "resize", move |_| {
                other.send_message(Message::Resized)
            });
            self.watchers = Some((observer, resized, zoomed));
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        if let Some((observer, ..)) = &self.watchers {
            observer.disconnect();
        }
    }
}
