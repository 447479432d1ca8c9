//! The six views of the big panel, and what a lesson puts around them.

mod axioms;
mod buttons;
mod cues;
mod genealogy;
mod lineage;
mod mathematics;
mod noise;
mod program;
mod retrospect;
mod staging;
mod text;
mod worlds;

pub use axioms::AxiomCard;
pub use buttons::Order;
pub use lineage::{Generation, Lead, Lineage, Story};
pub use noise::{NOTCHES, NoiseChart};
pub use program::{Prospects, Twig};
pub use retrospect::{Band, Recollection, Retrospect};
pub use staging::{Depiction, Focus, Makings, Marks, Staging};
pub use text::{Light, Snippet, Text, with_terms};
pub use worlds::{Join, Passing, WorldPicture};
