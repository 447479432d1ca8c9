//! The views of the big panel, and what a lesson puts around them.

mod axioms;
mod buttons;
mod cloud;
mod cues;
mod decisions;
mod game;
mod genealogy;
mod lineage;
mod map;
mod noise;
mod plan;
mod program;
mod reckoning;
mod retrospect;
mod staging;
mod text;
mod views;
mod worlds;

pub use axioms::AxiomCard;
pub use buttons::Order;
pub use cloud::{Cloud, CloudGround, Packet, Sampling};
pub use game::{Game, GameMove};
pub use lineage::{Generation, Lead, Lineage, Story};
pub use map::{FloorMap, MapSquare};
pub use noise::{NOTCHES, NoiseChart};
pub use program::{Bid, Prospects, Twig};
pub use reckoning::{Reckoning, Ruling};
pub use retrospect::{Band, Recollection, Retrospect};
pub use staging::{Marks, Staging};
pub use text::{Light, Snippet, Text, direction, with_terms};
pub use views::{Depiction, Focus, Makings};
pub use worlds::{Join, Passing, WorldPicture};
