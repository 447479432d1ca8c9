//! Plain data for each view, and exports of it. The page computes nothing itself.

mod ask;
mod bars;
mod chart;
mod code;
mod controls;
mod export;
mod film;
mod labels;
mod map_film;
mod marks;
mod moments;
mod numbers;
mod panels;
mod problems;
mod scene;
mod situations;
mod stage;
mod table;
mod view;
mod whole;
mod why;

pub use ask::{Asked, Captioned, QUESTIONS};
pub use chart::{Bell, Chart, Column, Ellipse, Reading, Standing};
pub use code::{Annotation, LONGEST_COLOURED, colour, colours, completions};
pub use controls::{Argument, Control, Role, controls};
pub use export::{csv, latex, model_text, scenario, tables_as_csv, tables_as_latex};
pub use film::{Film, Thumb};
pub use labels::seen;
pub use map_film::{Bounds, MapThumb};
pub use numbers::table as chart_table;
pub use panels::{Panel, figure};
pub use scene::Scene;
pub use situations::{Edge, Node, Situations};
pub use stage::{
    AxiomCard, Band, Bid, Cloud, CloudGround, Depiction, FloorMap, Focus, Game, GameMove,
    Generation, Join, Lead, Light, Lineage, Makings, MapSquare, Marks, NOTCHES, NoiseChart, Order,
    Packet, Passing, Prospects, Reckoning, Recollection, Retrospect, Ruling, Sampling, Snippet,
    Staging, Story, Text, Twig, WorldPicture, direction, with_terms,
};
pub use table::Table;
pub use view::{Tab, View};
pub use whole::{Knob, Screen};
