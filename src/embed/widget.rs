//! The app for a Rust program that mounts it itself. Its names and positions are a released
//! interface, which this file turns into typed messages.

use super::instance::Instance;
use super::messages::MessageFromHost;
use crate::files::AppUrls;
use crate::run::to_json;
use crate::state::{HostNotification, SavedWorkLink, ShownStepReport, WorkOrigin};
use crate::ui::HostPage;
use js_sys::{Array, Function, Promise, Uint8Array};
use wasm_bindgen::prelude::*;

/// One running copy of the app.
#[wasm_bindgen]
pub struct Widget(Instance);

#[wasm_bindgen]
impl Widget {
    /// Mounts the app in `root`. `host` is called with each message's name and arguments.
    #[wasm_bindgen(constructor)]
    pub fn new(root: web_sys::Element, host: Option<Function>) -> Widget {
        Widget(Instance::mount(root, HostCallback(host)))
    }

    /// Opens a `lesson` by name, a `link`, or a `source`.
    pub fn open(&self, kind: &str, text: &str, step: Option<usize>, seed: Option<String>) {
        let origin = match kind {
            "lesson" => WorkOrigin::Lesson,
            "link" => WorkOrigin::Link,
            _ => WorkOrigin::Source,
        };
        self.0.act(MessageFromHost::Open { origin: origin(text.into()), step, seed });
    }

    /// Opens a scenario file, or a spreadsheet for the field with the key `target`.
    pub fn open_file(&self, name: String, bytes: Vec<u8>, target: String) {
        self.0.act(MessageFromHost::OpenFile { name, bytes: bytes.into(), target });
    }

    /// Sets one of the element's options, such as `step` or `theme`. An unknown name is ignored.
    pub fn set(&self, name: String, value: String) {
        let entry =
            |(link, title): (&str, &str)| SavedWorkLink { title: title.into(), link: link.into() };
        self.0.act(match name.as_str() {
            "step" => MessageFromHost::Step(value),
            "seed" => MessageFromHost::Seed(value),
            "panels" => MessageFromHost::Panels(value),
            "layout" => MessageFromHost::Layout(value),
            "mode" => MessageFromHost::Mode(value),
            "theme" => MessageFromHost::Theme(value),
            "prefers" => MessageFromHost::PrefersDark(value == "dark"),
            "base" => MessageFromHost::Addresses(AppUrls::of_site(&value)),
            "nature" => MessageFromHost::Nature(value),
            "notice" => MessageFromHost::Notice(value),
            "shelf" => MessageFromHost::Shelf(
                value.lines().filter_map(|line| line.split_once(' ')).map(entry).collect(),
            ),
            "go" if value == "back" => MessageFromHost::Back,
            "go" => MessageFromHost::Next,
            "reset" => MessageFromHost::Reset,
            _ => return,
        });
    }

    /// Takes a piece of script, such as `do sense(11)`, as a step.
    pub fn take(&self, step: String) {
        self.0.act(MessageFromHost::Take(step));
    }

    /// The host gets an `answer` or a `failure` with this number once all before it is done.
    pub fn probe(&self, number: u32, question: Option<String>) {
        self.0.act(MessageFromHost::Probe { number, question });
    }

    /// Passes on the worker's reply, or with none that there is no worker.
    pub fn computed(&self, reply: Option<Vec<u8>>) {
        self.0.computed(reply);
    }

    pub fn progress(&self, work: f64) {
        self.0.progress(work);
    }

    /// All the work, as the fragment of a link.
    pub fn link(&self) -> String {
        self.0.link()
    }

    /// Returns a URL query that opens the work, if it is a lesson with nothing added.
    pub fn short_link(&self) -> Option<String> {
        self.0.short_link()
    }

    pub fn destroy(self) {
        self.0.destroy();
    }
}

struct HostCallback(Option<Function>);

impl HostCallback {
    /// Returns whether the host's answer is truthy.
    fn call(&self, name: &str, args: &[JsValue]) -> bool {
        let all: Array = [&name.into()].into_iter().chain(args).collect();
        self.0.as_ref().is_some_and(|host| {
            host.apply(&JsValue::NULL, &all).is_ok_and(|answer| answer.is_truthy())
        })
    }
}

impl HostPage for HostCallback {
    fn tell(&self, notification: HostNotification) {
        match notification {
            HostNotification::Leaving => self.call("leaving", &[]),
            HostNotification::Shown(ShownStepReport {
                is_new,
                title,
                heading,
                score,
                error,
                ..
            }) => {
                let mut args = vec![is_new.into(), title.into(), heading.into()];
                args.extend([score.step, score.last, score.right, score.total].map(JsValue::from));
                args.push(error.into());
                self.call("shown", &args)
            }
            HostNotification::Settled { number, answer } => {
                let answer = answer.as_ref().map(to_json).unwrap_or_default();
                self.call("answer", &[number.to_string().into(), answer.into()])
            }
            HostNotification::Failed { number, message } => {
                self.call("failure", &[number.to_string().into(), message.into()])
            }
            HostNotification::Copy { text } => self.call("copy", &[text.into()]),
            HostNotification::Download { name, text } => {
                self.call("download", &[name.into(), text.into()])
            }
            HostNotification::Scorm { name, title, link } => {
                self.call("scorm", &[name.into(), title.into(), link.into()])
            }
            HostNotification::Print { text } => self.call("print", &[text.into()]),
            HostNotification::Presenting { on } => self.call("presenting", &[on.into()]),
            HostNotification::Sharing
            | HostNotification::Finishing
            | HostNotification::KeepAssignment(_) => false,
            HostNotification::Offline { name, link } => {
                self.call("offline", &[name.into(), link.into()])
            }
        };
    }

    fn offload(&self, query: &[u8]) -> bool {
        self.call("offload", &[Uint8Array::from(query).into()])
    }

    fn stop_worker(&self) {
        self.call("cancel", &[]);
    }

    fn load_editor(&self) -> Option<Promise> {
        None
    }
}
