//! Vector drawing: shapes, text, colours and icons, with no knowledge of what they depict.
//!
//! A [`Drawing`] is a list of coloured [`Shape`]s in painting order. The views build drawings, the
//! page shows them, and [`svg_file`] exports them. A drawing is plain data, so it can be made and
//! tested without a browser.
//!
//! Coordinates are CSS pixels, with x to the right and y downwards. Curves and rounded corners are
//! approximated by straight segments. A text is anchored at its vertical centre.
//!
//! A [`Colour`] names a role rather than a value, so one drawing serves both themes. Text is never
//! measured: [`Font::width`] estimates its width generously, and line breaking and the placing of
//! labels rely on that estimate.
//!
//! A run of shapes may have a [`Motion`], which the page plays when it goes on by one step. The
//! shapes are always listed at rest, so a file simply ignores the motions.
//!
//! Read `shapes.rs` first, then `text.rs`.

mod colour;
mod fitting;
mod icons;
mod shapes;
mod svg;
mod text;
mod ticks;

pub use colour::Colour;
pub use icons::draw_icon;
pub use shapes::{
    ClickTarget, ColouredShape, Drawing, DrawnButton, FONT_FAMILY, Font, Motion, MovingShapes,
    Point, Rect, Shape, TextAlign, Trail, label_size, width_of,
};
pub use svg::{anchor, baseline, point_list, svg_file};
pub use text::{LabelPlacement, OptionalLabel};
pub use ticks::ticks;
