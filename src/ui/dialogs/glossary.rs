//! One term of the paper, or all of them.

use crate::course::GLOSSARY;
use crate::state::{DialogKind, PageAction};
use crate::ui::prose::glossed;
use crate::ui::widgets::Button;
use yew::prelude::*;

pub fn glossary(term: Option<usize>) -> Html {
    html! {
        <div class="glossary">
            if let Some(gloss) = term.and_then(|term| GLOSSARY.get(term)) {
                { glossed(&gloss.meaning) }
                <Button class="link" text="All the terms" action={PageAction::ShowDialog(Some(DialogKind::Glossary(None)))} />
            } else {
                <dl tabindex="0">
                    for gloss in GLOSSARY.iter() {
                        <div><dt>{ gloss.forms[0] }</dt><dd>{ &gloss.meaning }</dd></div>
                    }
                </dl>
            }
        </div>
    }
}
