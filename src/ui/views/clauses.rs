//! The axiom for K or for p over the Histories view, cut into clauses that each light what they do.

use super::axioms::mathematics;
use crate::state::{PageState, ViewAction};
use crate::syntax::AxiomClause;
use crate::ui::dispatch::use_dispatch;
use yew::prelude::*;

/// A part of an axiom, over its reading in English.
struct Piece {
    /// What joins the piece to the one before.
    joint: &'static str,
    formula: &'static str,
    reading: &'static str,
    clause: Option<AxiomClause>,
}

const K_PIECES: &[Piece] = &[
    Piece {
        joint: "",
        formula: "K(s″, do(a, s))",
        reading: "s″ is in the new K exactly when,",
        clause: None,
    },
    Piece {
        joint: "≡", formula: "∃a′, s′.", reading: "for some a′ and s′,", clause: None
    },
    Piece {
        joint: "",
        formula: "s″ = do(a′, s′)",
        reading: "s″ is s′ with a′ added",
        clause: Some(AxiomClause::Extends),
    },
    Piece {
        joint: "∧",
        formula: "K(s′, s)",
        reading: "and s′ was in the old K",
        clause: Some(AxiomClause::WasInK),
    },
    Piece {
        joint: "∧",
        formula: "Oi(a, a′, s)",
        reading: "and a′ feels the same as a",
        clause: Some(AxiomClause::Oi),
    },
    Piece {
        joint: "∧",
        formula: "Poss(a′, s′)",
        reading: "and a′ can happen in s′",
        clause: Some(AxiomClause::Poss),
    },
];

const P_PIECES: &[Piece] = &[
    Piece {
        joint: "",
        formula: "p(do(a′, s′), do(a, s))",
        reading: "the new weight of s′ with a′ added",
        clause: None,
    },
    Piece {
        joint: "=",
        formula: "if K(do(a′, s′), do(a, s))",
        reading: "if that situation is in the new K,",
        clause: Some(AxiomClause::IsInK),
    },
    Piece {
        joint: "then",
        formula: "p(s′, s)",
        reading: "is the old weight of s′",
        clause: Some(AxiomClause::OldWeight),
    },
    Piece {
        joint: "×",
        formula: "ℓ(a′, s′)",
        reading: "times the likelihood of a′",
        clause: Some(AxiomClause::Likelihood),
    },
    Piece { joint: "else", formula: "0", reading: "and is 0 otherwise", clause: None },
];

#[derive(PartialEq, Properties)]
pub struct ClauseStripProps {
    /// The clause of each of the step's highlights, if it has one.
    clauses: Vec<Option<AxiomClause>>,
    lit: Option<AxiomClause>,
}

impl ClauseStripProps {
    pub fn new(state: &PageState) -> ClauseStripProps {
        ClauseStripProps {
            clauses: state.view_model.highlights.iter().map(|highlight| highlight.clause).collect(),
            lit: state.highlight().and_then(|highlight| highlight.clause),
        }
    }
}

/// Renders the axiom whose clauses the step's text points at, or nothing if it points at none.
#[component]
pub fn ClauseStrip(ClauseStripProps { clauses, lit }: &ClauseStripProps) -> Html {
    let dispatch = use_dispatch();
    let Some(shown) = lit.or(clauses.iter().find_map(|clause| *clause)) else { return html! {} };
    let (label, pieces) = if AxiomClause::OF_K.contains(&shown) {
        ("The axiom for K", K_PIECES)
    } else {
        ("The axiom for p", P_PIECES)
    };

    let piece = |piece: &Piece| {
        let contents = html! {
            <>
                <span class="formula">{ mathematics(piece.formula) }</span>
                <span class="hint">{ piece.reading }</span>
            </>
        };
        let highlight =
            piece.clause.and_then(|own| clauses.iter().position(|clause| *clause == Some(own)));
        html! {
            <>
                if !piece.joint.is_empty() {
                    <span class="formula">{ piece.joint }</span>
                }
                if let Some(highlight) = highlight {
                    <button
                        type="button"
                        class="piece"
                        aria-pressed={(piece.clause == *lit).to_string()}
                        onclick={dispatch.on(ViewAction::Pointer(highlight))}
                    >
                        { contents }
                    </button>
                } else {
                    <span class="piece">{ contents }</span>
                }
            </>
        }
    };
    html! { <div class="clauses" role="group" aria-label={label}>{ for pieces.iter().map(piece) }</div> }
}
