//! The real app, mounted in a browser.
#![cfg(target_arch = "wasm32")]

use gloo::timers::future::TimeoutFuture;
use noisy_corridor::Widget;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{Element, HtmlElement};

wasm_bindgen_test_configure!(run_in_browser);

fn all(root: &Element, selector: &str) -> Vec<Element> {
    let found = root.query_selector_all(selector).unwrap();
    (0..found.length()).map(|place| found.get(place).unwrap().unchecked_into()).collect()
}

/// `cell:Bel` for each cell of K, from the chart's table.
fn beliefs(root: &Element) -> String {
    let rows = all(root, ".numbers tbody tr").into_iter().map(|row| {
        all(&row, "th, td").iter().map(|cell| cell.text_content().unwrap()).collect::<Vec<_>>()
    });
    rows.filter(|row| !row[2].is_empty())
        .map(|row| format!("{}:{}", row[0], row[2]))
        .collect::<Vec<_>>()
        .join(" ")
}

async fn until_step(root: &Element, step: usize) {
    for _ in 0..500 {
        if all(root, ".chart h2").first().is_some_and(|heading| {
            heading.text_content().unwrap().starts_with(&format!("S{step}:"))
        }) {
            return;
        }
        TimeoutFuture::new(20).await;
    }
    panic!("S{step} never came");
}

#[wasm_bindgen_test]
async fn next_walks_through_the_papers_s0_to_s8() {
    let root = gloo::utils::document().create_element("div").unwrap();
    gloo::utils::body().append_child(&root).unwrap();
    let widget = Widget::new(root.clone(), None);
    widget.open("lesson", "", None, None);
    let expected = [
        "8:1/8 9:1/8 10:1/2 11:1/8 12:1/8",
        "9:0 10:4/7 11:2/7 12:1/7",
        "9:0 10:4/9 11:4/9 12:1/9",
        "7:0 8:4/9 9:4/9 10:1/9",
        "7:0 8:4/13 9:8/13 10:1/13",
        "9:0 10:4/13 11:8/13 12:1/13",
        "9:0 10:1/13 11:4/13 12:21/52 13:5/26 14:1/52",
        "7:0 8:1/52 9:3/26 10:57/208 11:17/52 12:21/104 13:3/52 14:1/208",
        "9:0 10:57/235 11:136/235 12:42/235 13:0",
    ];
    for (step, expected) in expected.into_iter().enumerate() {
        if step > 0 {
            all(&root, "[data-go=next]")[0].unchecked_ref::<HtmlElement>().click();
        }
        until_step(&root, step).await;
        assert_eq!(beliefs(&root), expected, "S{step}");
    }
    widget.destroy();
}

#[wasm_bindgen_test]
async fn a_host_is_told_each_step_and_answer_by_name_and_position() {
    let root = gloo::utils::document().create_element("div").unwrap();
    let heard = Rc::new(RefCell::new(Vec::new()));
    let log = heard.clone();
    let host = Closure::<dyn Fn(String, JsValue, JsValue, JsValue, JsValue)>::new(
        move |name, a, b, c, d| {
            let args = js_sys::JSON::stringify(&js_sys::Array::of4(&a, &b, &c, &d)).unwrap();
            log.borrow_mut().push(format!("{name} {args}"));
        },
    );
    let widget = Widget::new(root.clone(), Some(host.into_js_value().unchecked_into()));
    widget.open(
        "source",
        "title \"Coin\" fluent p starts in 0..1 action flip { effect p := 1 - p }",
        None,
        None,
    );
    widget.take("do flip".into());
    widget.set("go".into(), "back".into());
    widget.set("step".into(), "1".into());
    widget.probe(7, Some("bel(p = 1)".into()));
    until_step(&root, 1).await;
    TimeoutFuture::new(200).await;
    let expected = [
        "leaving [null,null,null,null]",
        r#"shown [true,"Coin","the start",0]"#,
        r#"shown [false,"Coin","flip",1]"#,
        r#"shown [false,"Coin","the start",0]"#,
        r#"shown [false,"Coin","flip",1]"#,
        r#"answer ["7","{\"value\": \"1/2\", \"exact\": true}",null,null]"#,
    ];
    assert_eq!(*heard.borrow(), expected);
    widget.destroy();
}
