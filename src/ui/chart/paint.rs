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
        (self.size + 0.5).max(1.0) as u32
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
    let device =
        |(x, y): &(f64, f64)| (libm::round(x * ratio) as i32, libm::round(y * ratio) as i32);
    let (width, height) = device(&(width, height));
    if (canvas.width(), canvas.height()) != (width as u32, height as u32) {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.dyn_into().ok()?;
    context.clear_rect(0.0, 0.0, f64::from(width), f64::from(height));
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    let dashes = js_sys::Array::of1(&JsValue::from(3.0 * ratio));
    for (ink, shape) in &drawing.shapes {
        let [_, red, green, blue] = ink.rgb(is_dark).to_be_bytes();
        let pen = |alpha, size: f64| Pen {
            colour: BackendColor { alpha, rgb: (red, green, blue) },
            size: size * ratio,
            anchor: HPos::Left,
            is_bold: false,
        };
        match shape {
            Shape::Fill { points, opacity } => {
                backend.fill_polygon(points.iter().map(device), &pen(*opacity, 1.0)).ok()?
            }
            Shape::Stroke { points, width, is_dashed } => {
                let pen = pen(1.0, *width);
                context.save();
                // A line of odd width is sharp only through the middles of pixels.
                let half = f64::from(pen.stroke_width() % 2) / 2.0;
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
                backend
                    .draw_text(
                        text,
                        &Pen { anchor, is_bold: *is_bold, ..pen(1.0, *size) },
                        device(at),
                    )
                    .ok()?;
            }
        }
    }
    Some(())
}
