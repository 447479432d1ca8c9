//! Puts a `Drawing` on the page, on a canvas or as SVG.
//!
//! The bars and the particles are animated, so they go on a canvas. `Canvas` is the component,
//! `ChartContents` says what it shows, and `CanvasAnimator` repaints it through `paint.rs`.
//! `gestures.rs` turns pointer events into actions. Every other picture is SVG, which
//! `ResponsiveSvg` draws again for the size of its box. The style sheet plays its motions.
//!
//! The first screen is *prerendered* at build time, where nothing can be measured. Both components
//! then render an SVG placeholder at each of three sizes, and the style sheet shows one.
//!
//! Read `canvas.rs` first.

mod animator;
mod canvas;
mod choice_buttons;
mod contents;
mod fitted;
mod gestures;
mod paint;
mod size_observer;
mod svg;

pub use animator::prefers_reduced_motion;
pub use canvas::{Canvas, PrerenderFlag};
pub use contents::ChartContents;
pub use fitted::ResponsiveSvg;
pub use size_observer::SizeObserver;
pub use svg::svg;
