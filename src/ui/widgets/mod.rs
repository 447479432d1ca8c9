//! The small components that the views are made of.

mod button;
mod fields;
mod file_picker;
mod select;
mod situation;
mod switch;
mod table;

pub use button::Button;
pub use fields::{TextArea, TextField};
pub use file_picker::FilePicker;
pub use select::{Select, SelectOption};
pub use situation::situation;
pub use switch::Switch;
pub use table::TableView;
