//! Paints a drawing through plotters' canvas backend, in device pixels.

use super::shapes::{Drawing, FONT, Shape};
use plotters_backend::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, FontFamily,
    FontStyle,
};
use plotters_canvas::CanvasBackend;
use std::convert::Infallible;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Plotters takes whole coordinates, so it is given this many to a device pixel.
const FINE: f64 = 8.0;
/// All text is set at this size and then scaled, because each new size costs the browser a font lookup.
const FONT_SIZE: f64 = 14.0;

struct Pen {
    colour: BackendColor,
    /// A line's width, or a font's size.
    size: f64,
    anchor: HPos,
    is_bold: bool,
}

impl BackendStyle for Pen {
    fn color(&self) -> BackendColor {
        self.colour
    }

    fn stroke_width(&self) -> u32 {
        self.size as u32
    }
}

/// The canvas lays text out itself, so plotters never measures or rasterises any.
impl BackendTextStyle for Pen {
    type FontError = Infallible;

    fn color(&self) -> BackendColor {
        self.colour
    }

    fn size(&self) -> f64 {
        self.size
    }

    fn style(&self) -> FontStyle {
        if self.is_bold { FontStyle::Bold } else { FontStyle::Normal }
    }

    fn anchor(&self) -> Pos {
        Pos::new(self.anchor, VPos::Center)
    }

    fn family(&self) -> FontFamily<'_> {
        FontFamily::Name(FONT)
    }

    fn layout_box(&self, text: &str) -> Result<(BackendCoord, BackendCoord), Infallible> {
        Ok(((0, 0), (super::shapes::width_of(text, self.size) as i32, self.size as i32)))
    }

    fn draw<E, F: FnMut(i32, i32, BackendColor) -> Result<(), E>>(
        &self,
        _: &str,
        _: BackendCoord,
        _: F,
    ) -> Result<Result<(), E>, Infallible> {
        Ok(Ok(()))
    }
}

pub fn paint(
    drawing: &Drawing,
    canvas: &HtmlCanvasElement,
    (width, height): (f64, f64),
    is_dark: bool,
) -> Option<()> {
    let ratio = gloo::utils::window().device_pixel_ratio();
    let (width, height) = (libm::round(width * ratio), libm::round(height * ratio));
    if (canvas.width(), canvas.height()) != (width as u32, height as u32) {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.dyn_into().ok()?;
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, width, height);
    context.scale(1.0 / FINE, 1.0 / FINE).ok()?;
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    let dashes = js_sys::Array::of1(&JsValue::from(3.0 * ratio * FINE));
    for (ink, shape) in &drawing.shapes {
        let [_, red, green, blue] = ink.rgb(is_dark).to_be_bytes();
        let pen = |alpha, size: f64| Pen {
            colour: BackendColor { alpha, rgb: (red, green, blue) },
            size: libm::round(size * ratio).max(1.0) * FINE,
            anchor: HPos::Left,
            is_bold: false,
        };
        // Boxes and rules keep to whole pixels, to be sharp. Curves need finer steps, to be smooth.
        let is_curve = matches!(shape, Shape::Fill { points, .. } | Shape::Stroke { points, .. } if points.len() > 5);
        let grid = if is_curve { FINE } else { 1.0 };
        let snap = |length: f64| (libm::round(length * ratio * grid) * FINE / grid) as i32;
        let device = |(x, y): &(f64, f64)| (snap(*x), snap(*y));
        match shape {
            Shape::Fill { points, opacity } => {
                backend.fill_polygon(points.iter().map(device), &pen(*opacity, 1.0)).ok()?
            }
            Shape::Stroke { points, width, is_dashed } => {
                let pen = pen(1.0, *width);
                context.save();
                // A line of odd width is sharp only through the middles of pixels.
                let half = pen.size % (2.0 * FINE) / 2.0;
                context.translate(half, half).ok()?;
                if *is_dashed {
                    context.set_line_dash(&dashes).ok()?;
                }
                let drawn = backend.draw_path(points.iter().map(device), &pen);
                context.restore();
                drawn.ok()?;
            }
            Shape::Words { text, at, size, align, is_bold } => {
                let anchor = [HPos::Left, HPos::Center, HPos::Right][*align as usize];
                let ((x, y), zoom) = (device(at), size * ratio / FONT_SIZE);
                context
                    .set_transform(zoom, 0.0, 0.0, zoom, f64::from(x) / FINE, f64::from(y) / FINE)
                    .ok()?;
                backend
                    .draw_text(
                        text,
                        &Pen { anchor, is_bold: *is_bold, size: FONT_SIZE, ..pen(1.0, 1.0) },
                        (0, 0),
                    )
                    .ok()?;
                context.set_transform(1.0 / FINE, 0.0, 0.0, 1.0 / FINE, 0.0, 0.0).ok()?;
            }
        }
    }
    Some(())
}
