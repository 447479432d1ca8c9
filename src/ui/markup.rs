//! Builds Yew's virtual nodes. `html!` expands every element in place; these shared functions
//! keep the same markup at a fraction of the download.

use super::Action;
use super::action::{Input, Switch};
use super::state::State;
use crate::Table;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlInputElement, KeyboardEvent};
use yew::virtual_dom::{Listener, ListenerKind, VList, VTag, VText};
use yew::{Callback, Html, NodeRef};

pub struct Tag(Box<VTag>);

/// An element from a name and its classes: `div.card wide`.
pub fn tag(spec: &'static str) -> Tag {
    let (name, classes) = spec.split_once('.').unwrap_or((spec, ""));
    let mut tag = VTag::new(name);
    if !classes.is_empty() {
        tag.add_attribute("class", classes);
    }
    Tag(Box::new(tag))
}

/// An element that holds only text.
pub fn text(spec: &'static str, text: &str) -> Tag {
    tag(spec).text(text)
}

struct Handler(ListenerKind, Box<dyn Fn(Event)>);

impl Listener for Handler {
    fn kind(&self) -> ListenerKind {
        self.0.clone()
    }

    fn handle(&self, event: Event) {
        (self.1)(event);
    }

    fn passive(&self) -> bool {
        false
    }
}

impl Tag {
    pub fn attr(mut self, name: &'static str, value: &str) -> Tag {
        self.0.add_attribute(name, value.to_owned());
        self
    }

    /// An ARIA state, or any attribute that is spelt `true` or `false`.
    pub fn state(self, name: &'static str, is_on: bool) -> Tag {
        self.attr(name, if is_on { "true" } else { "false" })
    }

    pub fn label(self, label: &str) -> Tag {
        self.attr("aria-label", label)
    }

    pub fn node(mut self, child: Html) -> Tag {
        self.0.add_child(child);
        self
    }

    pub fn text(self, text: &str) -> Tag {
        self.node(VText::new(text.to_owned()).into())
    }

    pub fn child(self, child: Tag) -> Tag {
        self.node(child.into())
    }

    /// An absent child still holds its place, so that its siblings keep their focus.
    pub fn maybe(self, child: Option<Tag>) -> Tag {
        self.node(child.map(Html::from).unwrap_or_default())
    }

    pub fn all(self, children: &mut impl Iterator<Item = Tag>) -> Tag {
        self.each(&mut || children.next())
    }

    fn each(self, next: &mut dyn FnMut() -> Option<Tag>) -> Tag {
        self.node(
            VList::with_children(std::iter::from_fn(next).map(Html::from).collect(), None).into(),
        )
    }

    /// Markup that the page wrote itself, with every user's text escaped.
    pub fn markup(self, markup: String) -> Tag {
        self.node(Html::from_html_unchecked(markup.into()))
    }

    pub fn on(mut self, kind: ListenerKind, handle: Box<dyn Fn(Event)>) -> Tag {
        self.0.add_listener(Rc::new(Handler(kind, handle)));
        self
    }

    pub fn value(mut self, value: &str) -> Tag {
        self.0.set_value(Some(yew::AttrValue::from(value.to_owned())));
        self
    }

    pub fn key(mut self, key: usize) -> Tag {
        self.0.key = Some(key.to_string().into());
        self
    }

    pub fn held_by(mut self, reference: &NodeRef) -> Tag {
        self.0.node_ref = reference.clone();
        self
    }
}

impl From<Tag> for Html {
    fn from(tag: Tag) -> Html {
        Html::from(*tag.0)
    }
}

/// Text made safe to stand in HTML, SVG or a quoted attribute.
pub fn escape(text: &str) -> String {
    let mut safe = String::new();
    for c in text.chars() {
        match c {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            '\0'..'\t' | '\u{b}'..' ' | '\u{fffe}' | '\u{ffff}' => safe.push(' '),
            _ => safe.push(c),
        }
    }
    safe
}

pub fn option(value: &str, label: &str, is_chosen: bool) -> Tag {
    let mut option = text("option", label).attr("value", value);
    option.0.add_property("selected", is_chosen);
    option
}

/// A table in a box that scrolls if it must. The first cell of each row is its heading.
pub fn table(table: &Table, name: &str) -> Tag {
    let row = |cells: &Vec<String>| {
        tag("tr").all(&mut cells.iter().enumerate().map(|(place, cell)| {
            if place == 0 { text("th", cell).attr("scope", "row") } else { text("td", cell) }
        }))
    };
    let head =
        tag("tr").all(&mut table.head.iter().map(|cell| text("th", cell).attr("scope", "col")));
    let inner = tag("table")
        .maybe((!table.caption.is_empty()).then(|| text("caption", &table.caption)))
        .child(tag("thead").child(head))
        .child(tag("tbody").all(&mut table.rows.iter().map(row)))
        .maybe((!table.total.is_empty()).then(|| tag("tfoot").child(row(&table.total))));
    let scroller =
        tag("div.scroll").attr("tabindex", "0").attr("role", "group").label(name).child(inner);
    tag("div")
        .child(scroller)
        .maybe((!table.remark.is_empty()).then(|| text("p.hint", &table.remark)))
}

/// What every view is given: the state, and the way to act on it.
pub struct Ui<'a> {
    pub state: &'a State,
    pub send: Callback<Action>,
}

impl Ui<'_> {
    pub fn on(&self, tag: Tag, kind: ListenerKind, action: Action) -> Tag {
        let send = self.send.clone();
        tag.on(kind, Box::new(move |_| send.emit(action.clone())))
    }

    pub fn button(&self, spec: &'static str, label: &str, action: Action) -> Tag {
        self.on(text(spec, label).attr("type", "button"), ListenerKind::onclick, action)
    }

    pub fn plain(&self, label: &str, action: Action) -> Tag {
        self.button("button", label, action)
    }

    /// Reports each change of any form element's value.
    pub fn watch(&self, element: Tag, kind: ListenerKind, input: Input) -> Tag {
        let send = self.send.clone();
        let value = |event: Event| {
            js_sys::Reflect::get(&event.target()?.into(), &"value".into()).ok()?.as_string()
        };
        element.on(
            kind,
            Box::new(move |event| send.emit(Action::Type(input, value(event).unwrap_or_default()))),
        )
    }

    /// One line of text, which Enter submits.
    pub fn field(&self, spec: &'static str, input: Input, value: &str) -> Tag {
        let send = self.send.clone();
        let field = tag(spec)
            .attr("type", "text")
            .attr("autocomplete", "off")
            .attr("autocapitalize", "off")
            .state("spellcheck", false)
            .value(value);
        let submit = move |event: Event| {
            if event.dyn_ref::<KeyboardEvent>().is_some_and(|event| event.key() == "Enter") {
                send.emit(Action::Submit(input));
            }
        };
        self.watch(field, ListenerKind::oninput, input)
            .on(ListenerKind::onkeydown, Box::new(submit))
    }

    pub fn area(&self, input: Input, value: &str) -> Tag {
        self.watch(
            tag("textarea").attr("autocapitalize", "off").state("spellcheck", false).value(value),
            ListenerKind::oninput,
            input,
        )
    }

    /// Each choice is a value and a label.
    pub fn select(
        &self,
        input: Input,
        chosen: &str,
        choices: &mut impl Iterator<Item = (String, String)>,
    ) -> Tag {
        let options = tag("select")
            .all(&mut choices.map(|(value, label)| option(&value, &label, value == chosen)));
        self.watch(options, ListenerKind::onchange, input)
    }

    pub fn choose(&self, input: Input, chosen: &str, choices: &[(&str, &str)]) -> Tag {
        self.select(
            input,
            chosen,
            &mut choices.iter().map(|(value, label)| (value.to_string(), label.to_string())),
        )
    }

    pub fn checkbox(&self, switch: Switch, is_on: bool) -> Tag {
        let mut checkbox = tag("input").attr("type", "checkbox");
        checkbox.0.set_checked(is_on);
        self.on(checkbox, ListenerKind::onchange, Action::Flip(switch))
    }

    pub fn switch(&self, label: &str, switch: Switch, is_on: bool) -> Tag {
        tag("label.switch").child(self.checkbox(switch, is_on)).text(label)
    }
}

/// A button that picks a file for the field with this key, or with none a scenario. The host reads the file.
pub fn file_picker(label: &str, target: &str) -> Tag {
    let accept = if target.is_empty() { ".bhl,.txt" } else { ".csv,.tsv,.txt" };
    tag("label.button").text(label).child(
        tag("input.unseen").attr("type", "file").attr("accept", accept).attr("data-into", target),
    )
}

/// Whether a key press belongs to the form element that has the focus.
pub fn is_typing(event: &Event) -> bool {
    event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok()).is_some_and(
        |element| {
            let is_checkbox = element
                .dyn_ref::<HtmlInputElement>()
                .is_some_and(|input| input.type_() == "checkbox");
            !is_checkbox
                && element
                    .closest("input, select, textarea, dialog, .scroll")
                    .is_ok_and(|found| found.is_some())
        },
    )
}
