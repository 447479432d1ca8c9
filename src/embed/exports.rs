//! The functions that the scripts call with no app mounted.

use crate::course::LESSONS;
use crate::files::Work;
use crate::run::{Options, run_with};
use crate::session::{Session, SessionQuery};
use js_sys::Function;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

/// The report on a scenario, as JSON.
#[wasm_bindgen]
pub fn run(source: &str, seed: Option<String>) -> String {
    run_with(source, Options { seed: seed.as_deref().map(Work::seed_from), ..Options::default() })
        .json()
}

/// The text of a file. The error says why it has none.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, JsError> {
    crate::syntax::decode(bytes).map_err(|error| JsError::new(&error.sentences()))
}

/// How much of the file with this name is worth reading.
#[wasm_bindgen(js_name = mostFileBytes)]
pub fn most_file_bytes(name: &str) -> usize {
    crate::files::most_bytes_to_read(name)
}

/// In a worker: the response to a query. `progress` is told of the work done so far.
#[wasm_bindgen]
pub fn compute(query: &[u8], progress: Function) -> Option<Vec<u8>> {
    thread_local!(static SESSION: RefCell<Session> = RefCell::default());
    let query: SessionQuery = borsh::from_slice(query).ok()?;
    SESSION.with_borrow_mut(|session| {
        session.watch(Box::new(move |work| {
            progress.call1(&JsValue::NULL, &(work as f64).into()).is_ok()
        }));
        borsh::to_vec(&session.serve(&query)).ok()
    })
}

/// From now on, `listener` is given the message of any panic.
#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics(listener: Function) {
    thread_local!(static LISTENER: RefCell<Option<Function>> = RefCell::default());
    LISTENER.set(Some(listener));
    yew::set_custom_panic_hook(Box::new(|panic| {
        LISTENER.with_borrow(|listener| {
            listener.as_ref()?.call1(&JsValue::NULL, &panic.to_string().into()).ok()
        });
    }));
}

/// For the editor: each token that has a colour.
#[wasm_bindgen(unchecked_return_type = "import('#messages').Annotation[]")]
pub fn colours(source: &str) -> Result<JsValue, JsError> {
    Ok(serde_wasm_bindgen::to_value(&crate::theory::colours(source))?)
}

/// For the editor: the words that can be completed.
#[wasm_bindgen(unchecked_return_type = "import('#messages').Completion[]")]
pub fn completions(source: &str) -> Result<JsValue, JsError> {
    Ok(serde_wasm_bindgen::to_value(&crate::theory::completions(source))?)
}

/// For the build: the lessons' names, in order.
#[wasm_bindgen(js_name = lessonNames)]
pub fn lesson_names() -> Vec<String> {
    LESSONS.iter().map(|lesson| lesson.name.into()).collect()
}

/// For the build: the lessons' numbers, such as `8b`, in the same order.
#[wasm_bindgen(js_name = lessonNumbers)]
pub fn lesson_numbers() -> Vec<String> {
    LESSONS.iter().map(|lesson| lesson.number.into()).collect()
}

/// For the build: the page at each scripted step of a lesson, as HTML.
#[wasm_bindgen(js_name = firstScreens)]
pub async fn first_screens(lesson: String) -> Vec<String> {
    crate::ui::first_screens(&lesson).await
}
