//! The wasm boundary. The custom element, the worker and the messages to a host page are the
//! JavaScript files beside this one.

use crate::ui::{Action, App, Host, Message, Props};
use crate::{Options, Request, Session, Work, run_with};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::AppHandle;

/// One running copy of the app.
#[wasm_bindgen]
pub struct Widget {
    app: AppHandle<App>,
    work: Rc<RefCell<Work>>,
}

#[wasm_bindgen]
impl Widget {
    /// Mounts the app in `root`. `host` is called with each message's name and arguments.
    #[wasm_bindgen(constructor)]
    pub fn new(root: web_sys::Element, host: Option<js_sys::Function>) -> Widget {
        let work = Rc::<RefCell<Work>>::default();
        Widget {
            app: yew::Renderer::<App>::with_root_and_props(
                root,
                Props { host: Host(host), work: work.clone() },
            )
            .render(),
            work,
        }
    }

    /// Opens a `lesson` by name, a `link`, or a `source`.
    pub fn open(&self, kind: &str, text: &str, step: Option<usize>, seed: Option<String>) {
        Action::open(kind, text, step, seed.as_deref())
            .into_iter()
            .for_each(|action| self.app.send_message(action));
    }

    /// Opens a scenario file, or a spreadsheet for the field with the key `target`.
    pub fn open_file(&self, name: String, bytes: Vec<u8>, target: String) {
        self.app.send_message(Action::OpenFile(name, bytes, target));
    }

    pub fn set(&self, name: String, value: String) {
        self.app.send_message(Action::Set(name, value));
    }

    /// Takes a piece of script, such as `do sense(11)`, as a step.
    pub fn take(&self, step: String) {
        self.app.send_message(Action::Take(vec![step]));
    }

    /// The host gets an `answer` or a `failure` with this number once all before it is done.
    pub fn probe(&self, number: u32, question: Option<String>) {
        self.app.send_message(Action::Probe(number, question));
    }

    /// Passes on the worker's reply, or with none that there is no worker.
    pub fn computed(&self, reply: Option<Vec<u8>>) {
        self.app.send_message(Message::Computed(reply));
    }

    pub fn progress(&self, work: f64) {
        self.app.send_message(Message::Progress(work));
    }

    /// All the work, as the fragment of a link.
    pub fn link(&self) -> String {
        self.work.borrow().to_link()
    }

    /// The query that opens the same, if it is a lesson with nothing added.
    pub fn short_link(&self) -> Option<String> {
        self.work.borrow().short_link()
    }

    pub fn destroy(self) {
        self.app.destroy();
    }
}

/// The report on a scenario, as JSON.
#[wasm_bindgen]
pub fn run(source: &str, seed: Option<String>) -> String {
    run_with(source, Options { seed: seed.as_deref().map(Work::seed_from), ..Options::default() })
        .json()
}

/// The text of a file, or nothing if it is not text.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Option<String> {
    crate::syntax::decode(bytes).ok()
}

/// In a worker: the reply to a request. `progress` is told of the work done so far.
#[wasm_bindgen]
pub fn compute(request: &[u8], progress: js_sys::Function) -> Option<Vec<u8>> {
    thread_local!(static SESSION: RefCell<Session> = RefCell::default());
    let request: Request = borsh::from_slice(request).ok()?;
    SESSION.with_borrow_mut(|session| {
        session.watch(Box::new(move |work| {
            progress.call1(&JsValue::NULL, &(work as f64).into()).is_ok()
        }));
        borsh::to_vec(&session.respond(&request)).ok()
    })
}
