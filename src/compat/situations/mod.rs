//! Builds the released [`SituationsDiagram`]: the last few actions as a branching diagram.
//!
//! A *layer* is the belief at one moment, and the layers run from the earliest to the step in view.
//! A *row* is a bin of states, or several neighbouring bins if there are many. A *node* is the
//! states of one layer in one row, and an *edge* joins nodes of successive layers. A node or an
//! edge is *lit* if it leads to the column of the main chart that is picked.
//!
//! Start with `diagram.rs`. `layers.rs` finds the layers and rows. `histories.rs` and `record.rs`
//! build the two tables that go with the diagram.
//!
//! Only `Screen` holds this diagram. The page draws `views::histories` instead.

mod diagram;
mod histories;
mod layers;
mod record;

pub use diagram::{SituationEdge, SituationNode, SituationsDiagram, situations};
