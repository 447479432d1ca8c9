//! What is saved and opened: work, links, hand-ins, the corridor form and pasted sheets.

mod bookmark;
mod csv_file;
mod fingerprint;
mod form;
mod gradebook;
mod hand_in;
mod link;
mod model_text;
mod scenario_file;
mod sheet;
mod snippets;
mod work;

pub use csv_file::{guarded, written};
pub use fingerprint::fingerprint;
pub use form::{Field, Form, Profile, carried_part, with_carried_part};
pub use gradebook::{Gradebook, mark};
pub use hand_in::{HandIn, Submission};
pub use model_text::model_text;
pub use scenario_file::scenario;
pub use sheet::{Interpretation, Sheet};
pub use snippets::{EmbedSnippets, HostUrls};
pub use work::{Branch, Work};
