//! Paints a drawing through plotters' canvas backend, in device pixels.

use crate::drawing::{ColouredShape, Drawing, FONT_FAMILY, Font, Point, Shape, TextAlign};
use plotters::prelude::{Color, DrawingBackend, FontDesc, FontStyle, RGBColor};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Plotters takes whole coordinates, so it is given this many to a device pixel.
const FINE: f64 = 8.0;
/// All text is set at this size and then scaled, because each new size costs the browser a font
/// lookup.
const FONT_SIZE: f64 = 14.0;
const DASH: f64 = 3.0;

/// Paints `drawing` on `canvas`. Returns `None` if the browser fails to, as when it is short of
/// memory.
pub fn paint(
    drawing: &Drawing,
    canvas: &HtmlCanvasElement,
    scale: f64,
    is_dark: bool,
) -> Option<()> {
    let mut painter = CanvasPainter::clear(canvas, drawing.size, scale)?;
    for ColouredShape { colour: ink, shape } in &drawing.shapes {
        let [_, red, green, blue] = ink.rgb(is_dark).to_be_bytes();
        let colour = RGBColor(red, green, blue);
        match shape {
            Shape::Fill { points, opacity } => painter.fill(points, colour.mix(*opacity)),
            Shape::Stroke { points, width, is_dashed } => {
                painter.stroke(points, colour, *width, *is_dashed)
            }
            Shape::Text { text, at, font } => painter.text(text, *at, *font, colour),
        }?;
    }
    Some(())
}

struct CanvasPainter {
    backend: CanvasBackend,
    /// The canvas's own context, for scaling and dashes, which plotters lacks.
    context: CanvasRenderingContext2d,
    /// Device pixels to a CSS pixel.
    ratio: f64,
}

impl CanvasPainter {
    fn clear(
        canvas: &HtmlCanvasElement,
        (width, height): Point,
        scale: f64,
    ) -> Option<CanvasPainter> {
        let ratio = gloo::utils::window().device_pixel_ratio() * scale;
        let width = (width * ratio).round();
        let height = (height * ratio).round();
        if (canvas.width(), canvas.height()) != (width as u32, height as u32) {
            canvas.set_width(width as u32);
            canvas.set_height(height as u32);
        }
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.dyn_into().ok()?;
        context.reset_transform().ok()?;
        context.clear_rect(0.0, 0.0, width, height);
        let painter = CanvasPainter {
            backend: CanvasBackend::with_canvas_object(canvas.clone())?,
            context,
            ratio,
        };
        painter.transform(1.0 / FINE, (0.0, 0.0))?;
        Some(painter)
    }

    fn transform(&self, zoom: f64, (x, y): Point) -> Option<()> {
        self.context.set_transform(zoom, 0.0, 0.0, zoom, x, y).ok()
    }

    /// Converts points to plotters' coordinates. Boxes and rules snap to whole pixels to be sharp,
    /// and curves to finer steps to be smooth.
    fn snapped(&self, points: &[Point]) -> Vec<(i32, i32)> {
        let grid = if points.len() > 5 { FINE } else { 1.0 };
        let snap = |length: f64| ((length * self.ratio * grid).round() * FINE / grid) as i32;
        points.iter().map(|&(x, y)| (snap(x), snap(y))).collect()
    }

    fn fill(&mut self, points: &[Point], colour: impl Color) -> Option<()> {
        self.backend.fill_polygon(self.snapped(points), &colour.filled()).ok()
    }

    fn stroke(
        &mut self,
        points: &[Point],
        colour: RGBColor,
        width: f64,
        is_dashed: bool,
    ) -> Option<()> {
        let pixels = (width * self.ratio).round().max(1.0);
        // A line of odd width is sharp only through the middles of pixels.
        let half = (pixels % 2.0 * FINE / 2.0) as i32;
        let path = self.snapped(points).into_iter().map(|(x, y)| (x + half, y + half));
        if is_dashed {
            self.context.save();
            self.context
                .set_line_dash(&js_sys::Array::of1(&JsValue::from(DASH * self.ratio * FINE)))
                .ok()?;
        }
        let drawn = self.backend.draw_path(path, &colour.stroke_width((pixels * FINE) as u32));
        if is_dashed {
            self.context.restore();
        }
        drawn.ok()
    }

    fn text(&mut self, text: &str, (x, y): Point, font: Font, colour: RGBColor) -> Option<()> {
        let side = match font.align {
            TextAlign::Left => HPos::Left,
            TextAlign::Centre => HPos::Center,
            TextAlign::Right => HPos::Right,
        };
        let weight = if font.is_bold { FontStyle::Bold } else { FontStyle::Normal };
        let style = FontDesc::new(FONT_FAMILY.into(), FONT_SIZE, weight)
            .color(&colour)
            .pos(Pos::new(side, VPos::Center));
        self.transform(
            font.size * self.ratio / FONT_SIZE,
            ((x * self.ratio).round(), (y * self.ratio).round()),
        )?;
        self.backend.draw_text(text, &style, (0, 0)).ok()?;
        self.transform(1.0 / FINE, (0.0, 0.0))
    }
}
