//! Everything that is saved, opened or shared.
//!
//! The central type is [`Work`]: a scenario's text and what a student has done in it. It holds
//! inputs only, so beliefs and grades are recomputed whenever it is opened. Work is stored as:
//!
//! - a *link*, which packs all of it into the fragment of a URL (`link.rs`, and `snippets.rs` for
//!   the HTML that embeds one);
//! - a scenario file, in which the student's steps become script (`scenario_file.rs`);
//! - a [`HandIn`], which holds the student's name and quiz responses. Its *fingerprint* shows
//!   which version of the scenario was answered.
//!
//! `assignment/` joins several scenarios into homework, and `marking/` makes a [`Gradebook`] of a
//! class's hand-ins.
//!
//! Links and hand-ins outlive a release, so their formats carry a version and old ones must stay
//! readable. They also come from outside: a reader reports damage as an error message.
//!
//! `form/` turns the Model panel's fields into a scenario, and `sheet/` reads pasted numbers.
//!
//! Read `work.rs` first.

mod assignment;
mod csv_file;
mod fingerprint;
mod form;
mod hand_in;
mod link;
mod marking;
mod model_text;
mod records;
mod scenario_file;
mod sheet;
mod snippets;
mod work;

pub use assignment::{
    Assignment, Attempt, AttemptStatus, Homework, HomeworkStorage, MAX_TRIES, Part,
    StudentProgress, Tally,
};
pub use csv_file::{escape_formula, written};
pub use fingerprint::fingerprint;
pub use form::{Field, Form, Profile, carried_part, with_carried_part};
pub use hand_in::{HandIn, trimmed};
pub use marking::{
    ClassList, FileNote, FilledClassList, Gradebook, MarkingTarget, UploadedHandIn,
    check_that_it_runs, mark, most_bytes_to_read,
};
pub use model_text::model_text;
pub use scenario_file::scenario;
pub use sheet::{ParsedPastedNumbers, Sheet};
pub use snippets::{AppUrls, EmbedSnippets};
pub use work::{Branch, Work};
