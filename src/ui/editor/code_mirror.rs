//! CodeMirror, which `embed/js/editor` sets up. It is fetched when it is first needed, and may
//! never come.

use crate::state::EditAction;
use crate::syntax::Diagnostic;
use crate::theory::EditorDecoration;
use crate::ui::dispatch::{Dispatch, use_dispatch};
use crate::ui::store::Store;
use js_sys::Function;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

#[wasm_bindgen]
extern "C" {
    type CodeEditor;
    #[wasm_bindgen(method)]
    fn update(this: &CodeEditor, text: &str, problems: JsValue);
    #[wasm_bindgen(method)]
    fn select(this: &CodeEditor, from: usize, to: usize);
    #[wasm_bindgen(method)]
    fn destroy(this: &CodeEditor);
}

pub struct CodeMirror {
    editor: CodeEditor,
    _on_change: Closure<dyn Fn(String)>,
}

impl CodeMirror {
    /// Loads and mounts CodeMirror, which takes over the text area's text, selection and focus.
    async fn mount(
        store: &Store,
        parent: &NodeRef,
        area: &NodeRef,
        dispatch: Dispatch,
    ) -> Option<CodeMirror> {
        let mount: Function =
            JsFuture::from(store.host().load_editor()?).await.ok()?.dyn_into().ok()?;
        let parent = parent.get().filter(|node| node.is_connected())?;
        let area = area.get()?;
        let on_change =
            Closure::<dyn Fn(String)>::new(move |text| dispatch.send(EditAction::Source(text)));
        let editor = mount.call3(&JsValue::NULL, &parent, &area, on_change.as_ref()).ok()?;
        Some(CodeMirror { editor: editor.unchecked_into(), _on_change: on_change })
    }

    pub fn select(&self, place: &EditorDecoration) {
        self.editor.select(place.from, place.to);
    }
}

/// Puts CodeMirror in `parent` once it has come, and keeps it showing the text and its problems.
#[hook]
pub fn use_code_mirror(
    parent: &NodeRef,
    area: &NodeRef,
    source: &AttrValue,
    problems: &[Diagnostic],
) -> Option<Rc<CodeMirror>> {
    let store = use_context::<Rc<Store>>();
    let dispatch = use_dispatch();
    let mounted = use_state(|| None::<Rc<CodeMirror>>);
    use_effect_with((), {
        let parent = parent.clone();
        let area = area.clone();
        let mounted = mounted.setter();
        move |()| {
            spawn_local(async move {
                let Some(store) = store else { return };
                mounted.set(CodeMirror::mount(&store, &parent, &area, dispatch).await.map(Rc::new));
            });
        }
    });
    // Not on `Drop`. A listener may hold it last, and Yew cannot take the blur while it drops one.
    use_effect_with(mounted.is_some(), {
        let mounted = (*mounted).clone();
        move |_| move || mounted.iter().for_each(|code_mirror| code_mirror.editor.destroy())
    });
    use_effect_with((source.clone(), problems.to_vec(), mounted.is_some()), {
        let mounted = (*mounted).clone();
        move |(source, problems, _)| {
            let Some(mounted) = mounted else { return };
            let problems: Vec<_> = problems
                .iter()
                .map(|problem| EditorDecoration::of_problem(problem, source))
                .collect();
            mounted.editor.update(
                source,
                serde_wasm_bindgen::to_value(&problems).expect("they are plain data"),
            );
        }
    });
    (*mounted).clone()
}
