//! The Axioms view: the theory's axioms as formulas, in English, and with a step's values put in.
//!
//! A *card* shows one axiom. An *instance* is the axiom with the values of one transition of the
//! step's last action. A *featured* axiom is one that the script names or a note points at or, if
//! the script names none, one that the step uses. A *trivial* axiom only states a default.
//!
//! Read `view.rs` first, which chooses the axioms, and then `model.rs`, which writes a card.
//!
//! # Invariants
//!
//! - Featured cards come first, and no axiom has two cards.
//! - Instances tell what really happened, so there are none while a game keeps that secret.
//! - The view is all text. Only the picture for a file has anything on it.

mod model;
mod view;

pub use model::{AxiomCard, AxiomInstance};
pub use view::{AxiomsView, build};
