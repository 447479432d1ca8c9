//! One running copy of the app, as the element sees it.

use super::messages::MessageFromHost;
use crate::files::{Homework, Work};
use crate::state::HostNotification;
use crate::ui::{App, AppProps, HostPage, Store, StoreMessage};
use js_sys::Promise;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::{AppHandle, Renderer};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "import('#messages').Host")]
    pub type JsHost;
    #[wasm_bindgen(method, js_name = tell)]
    fn js_tell(this: &JsHost, notification: JsValue);
    #[wasm_bindgen(method, js_name = offload)]
    fn js_offload(this: &JsHost, query: Vec<u8>) -> bool;
    #[wasm_bindgen(method, js_name = stopWorker)]
    fn js_stop_worker(this: &JsHost);
    #[wasm_bindgen(method, js_name = loadEditor)]
    fn js_load_editor(this: &JsHost) -> Promise;
}

impl HostPage for JsHost {
    fn tell(&self, notification: HostNotification) {
        self.js_tell(
            serde_wasm_bindgen::to_value(&notification).expect("a notification is plain data"),
        );
    }

    fn offload(&self, query: &[u8]) -> bool {
        self.js_offload(query.into())
    }

    fn stop_worker(&self) {
        self.js_stop_worker();
    }

    fn load_editor(&self) -> Option<Promise> {
        Some(self.js_load_editor())
    }
}

/// The app, mounted on one element of a host page, with its store.
#[wasm_bindgen]
pub struct Instance {
    app: AppHandle<App>,
    store: Rc<Store>,
}

impl Instance {
    pub fn mount(root: Element, host: impl HostPage + 'static) -> Instance {
        let store = Store::new(host);
        Instance {
            app: Renderer::<App>::with_root_and_props(root, AppProps { store: store.clone() })
                .render(),
            store,
        }
    }

    pub fn act(&self, message: MessageFromHost) {
        self.store.act(message.into());
    }
}

#[wasm_bindgen]
impl Instance {
    #[wasm_bindgen(constructor)]
    pub fn new(root: Element, host: JsHost) -> Instance {
        Instance::mount(root, host)
    }

    pub fn send(
        &self,
        #[wasm_bindgen(unchecked_param_type = "import('#messages').Message")] message: JsValue,
    ) -> Result<(), JsError> {
        self.act(serde_wasm_bindgen::from_value(message)?);
        Ok(())
    }

    /// Passes on the worker's reply, or with none that there is no worker.
    pub fn computed(&self, reply: Option<Vec<u8>>) {
        self.store.send(StoreMessage::from_worker(reply.as_deref()));
    }

    pub fn progress(&self, work: f64) {
        self.store.send(StoreMessage::Progress(work));
    }

    /// All the work, as the fragment of a link.
    pub fn link(&self) -> String {
        let shown = self.store.shown();
        shown.homework.as_ref().map_or_else(|| shown.work.to_link(), Homework::to_link)
    }

    /// Returns a URL query that opens the work, if it is a lesson with nothing added.
    #[wasm_bindgen(js_name = shortLink)]
    pub fn short_link(&self) -> Option<String> {
        let shown = self.store.shown();
        shown.work.short_link().filter(|_| shown.homework.is_none())
    }

    /// Like `short_link`, but ignores the quiz responses, which are kept as progress.
    #[wasm_bindgen(js_name = lessonLink)]
    pub fn lesson_link(&self) -> Option<String> {
        let shown = self.store.shown();
        Work { responses: vec![], ..shown.work.clone() }
            .short_link()
            .filter(|_| shown.homework.is_none())
    }

    /// In homework: the link that the class was given, which holds nothing of the student's.
    #[wasm_bindgen(js_name = assignmentLink)]
    pub fn assignment_link(&self) -> Option<String> {
        self.store.shown().homework.as_ref().map(|homework| homework.assignment.to_link())
    }

    /// In homework: the student's progress, within what SCORM stores.
    pub fn bookmark(&self) -> String {
        self.store.shown().homework.as_ref().map(Homework::bookmark).unwrap_or_default()
    }

    pub fn destroy(self) {
        self.app.destroy();
    }
}
