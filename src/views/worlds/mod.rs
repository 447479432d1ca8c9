//! The Worlds view: the worlds of K before and after a step, joined by what happened.
//!
//! It takes the place of Bars in a scenario with no numeric or Gaussian fluent for an axis. A
//! *card* shows one world: its facts, their icons and its Bel. A *link* leads from a card before
//! the step to a card after it, and carries the likelihood of the whole step.
//!
//! Read `view.rs` first, then `model.rs`, which builds the cards and links, and `picture.rs`.
//! `card.rs` fits one card to its room, and draws it.
//!
//! # Invariants
//!
//! - Each card is a column of the main chart, so a highlight of that column lights the card.
//! - A card before the step from which no transition leads to a card is marked as ruled out.
//! - If the worlds are too many, no view is built, and the page shows the main chart's grid of
//!   cards.

mod card;
mod model;
mod picture;
mod view;

pub use model::WorldsView;
pub use view::build;
