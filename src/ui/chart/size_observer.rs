//! Tells of each change in the size of an element.

use gloo::events::EventListener;
use gloo::utils::window;
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, ResizeObserver};

/// Calls a function whenever an element or the window is resized, until the observer is dropped.
pub struct SizeObserver {
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
    _on_zoom: EventListener,
}

impl SizeObserver {
    pub fn new(element: &Element, measure: impl Fn() + Clone + 'static) -> Option<SizeObserver> {
        let on_resize = Closure::<dyn Fn()>::new(measure.clone());
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        // Zooming changes the pixel ratio without changing the box.
        let on_zoom = EventListener::new(&window(), "resize", move |_| measure());
        Some(SizeObserver { observer, _on_resize: on_resize, _on_zoom: on_zoom })
    }
}

impl Drop for SizeObserver {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
