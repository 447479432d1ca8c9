//! The small components that the rest of the page is built from.
//!
//! None of them reads the page's state. `Button` and `Switch` dispatch the action that they are
//! given, and the text fields and `Select` report their value to a callback.

mod button;
mod fields;
mod file_picker;
mod menu;
mod select;
mod situation;
mod switch;
mod table;

pub use button::Button;
pub use fields::{TextArea, TextField};
pub use file_picker::FilePicker;
pub use menu::Menu;
pub use select::{Select, SelectOption};
pub use situation::situation;
pub use switch::Switch;
pub use table::TableView;
