//! What a student sees of an assignment as a whole.
//!
//! - `sign_in.rs` asks for a name and an id. It stands in place of the lesson until they are given.
//! - `header.rs` takes the place of the page's header. It has the total, and no Teach menu.
//! - `map.rs` lists the parts. It takes the place of the course page.
//!
//! The instructor's dialogs are in `ui/dialogs`.

mod header;
mod map;
mod sign_in;
mod wording;

pub use header::{HomeworkHeader, HomeworkHeaderProps};
pub use map::homework_map;
pub use sign_in::{SignInCard, SignInCardProps};
pub use wording::{counted, summary};
