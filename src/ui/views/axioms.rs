//! Axioms set as mathematics, each beside a sentence of English: on the stage, and in a card beside
//! it.

use crate::state::{PageSettingChange, PageState};
use crate::theory::AxiomId;
use crate::ui::prose::glossed;
use crate::ui::widgets::{Button, TableView};
use crate::views::ViewModel;
use crate::views::axioms::{AxiomCard, AxiomInstance};
use itertools::Itertools;
use std::rc::Rc;
use yew::prelude::*;

/// The words that are set upright in a formula, and not in italics.
const WORDS: [&str; 9] = ["if", "then", "else", "true", "false", "by", "mod", "with", "ℓ"];

/// Pairs of a fragment that shows that a formula uses a letter, and the letter's meaning.
const LETTERS: [(&str, &str); 5] = [
    ("s)", "s is a situation"),
    ("(a,", "a is an action"),
    ("′", "′ marks another one"),
    ("K(", "K(s′, s): if the truth is s, then s′ is in K"),
    ("p(s′", "p(s′, s): the weight of s′ when the truth is s"),
];

const SIGNS: [(char, &str); 9] = [
    ('≡', "exactly when"),
    ('⊃', "if … then"),
    ('∧', "and"),
    ('∨', "or"),
    ('¬', "not"),
    ('∃', "for some"),
    ('∀', "for all"),
    ('∈', "is one of"),
    ('≐', "is short for"),
];

#[derive(PartialEq, Properties)]
pub struct AxiomListProps {
    view_model: Rc<ViewModel>,
    lit: Option<AxiomId>,
    shows_all: bool,
}

impl AxiomListProps {
    pub fn new(state: &PageState) -> AxiomListProps {
        let lit = state.highlight().and_then(|highlight| highlight.axiom);
        AxiomListProps {
            view_model: state.view_model.clone(),
            lit,
            shows_all: state.selections.shows_all_axioms,
        }
    }
}

#[component]
pub fn AxiomList(AxiomListProps { view_model, lit, shows_all }: &AxiomListProps) -> Html {
    let others = view_model.axioms.cards.iter().filter(|card| !card.is_featured).count();
    let text = if *shows_all {
        "Hide the other axioms".into()
    } else {
        format!("Show the other {others} axioms")
    };

    html! {
        <div class="axioms" tabindex="0" role="group" aria-label="Axioms">
            { for view_model.axioms.cards.iter().filter(|card| card.is_featured).map(|card| axiom(card, *lit)) }
            { key(view_model.axioms.cards.iter().filter(|card| card.is_featured || *shows_all)) }
            if others > 0 {
                <Button class="link" {text} is_expanded={*shows_all} action={PageSettingChange::ShowsAllAxioms(!shows_all)} />
            }
            { for view_model.axioms.cards.iter().filter(|card| !card.is_featured && *shows_all).map(|card| axiom(card, *lit)) }
        </div>
    }
}

#[component]
pub fn AxiomsAtWork(AxiomListProps { view_model, lit, .. }: &AxiomListProps) -> Html {
    html! {
        <section class="card at-work">
            <h2>{ if view_model.axioms.cards.len() == 1 { "The axiom at work" } else { "The axioms at work" } }</h2>
            for card in &view_model.axioms.cards {
                <div class="axiom" data-lit={(*lit == Some(card.topic)).to_string()}>
                    { statement(card) }
                    <div class="english">{ glossed(&card.sentence) }</div>
                </div>
            }
            { key(view_model.axioms.cards.iter()) }
        </section>
    }
}

/// Renders a key to the letters and signs that `cards` use.
fn key<'a>(cards: impl Iterator<Item = &'a AxiomCard>) -> Html {
    let formulas: String = cards.map(|card| card.formula.as_str()).collect();
    let signs = SIGNS.iter().filter(|(sign, _)| formulas.contains(*sign));
    let letters = LETTERS
        .into_iter()
        .filter(|(used, _)| formulas.contains(used))
        .map(|(_, meaning)| meaning.into());
    let key =
        letters.chain(signs.map(|(sign, meaning)| format!("{sign}\u{a0}{meaning}"))).join(" · ");
    html! { <p class="hint signs">{ key }</p> }
}

fn axiom(card: &AxiomCard, lit: Option<AxiomId>) -> Html {
    html! {
        <div class="axiom" data-lit={(lit == Some(card.topic)).to_string()}>
            <div>
                <h3>{ &card.title }</h3>
                { statement(card) }
            </div>
            <div class="english">{ glossed(&card.sentence) }</div>
            if !card.instances.is_empty() {
                <div class="instances">
                    for AxiomInstance { words, formula } in &card.instances {
                        <p>{ words }{ " " }<span class="formula">{ mathematics(formula) }</span></p>
                    }
                </div>
            }
        </div>
    }
}

fn statement(card: &AxiomCard) -> Html {
    if let Some(grid) = &card.grid {
        return html! { <TableView table={grid.clone()} label={card.title.clone()} /> };
    }

    html! {
        <div class="formula">
            for line in card.formula.lines() {
                <p>{ mathematics(line) }</p>
            }
        </div>
    }
}

/// Renders a formula with its names in italics.
pub(super) fn mathematics(text: &str) -> Html {
    let runs = text.chars().chunk_by(|c| c.is_alphabetic() || *c == '_');
    let run = |(is_word, run): (bool, String)| html! { if is_word && !WORDS.contains(&run.as_str()) { <i>{ run }</i> } else { { run } } };
    runs.into_iter().map(|(is_word, characters)| run((is_word, characters.collect()))).collect()
}
