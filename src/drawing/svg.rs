//! Writes a drawing as an SVG file.

use super::shapes::{ColouredShape, Drawing, FONT_FAMILY, Font, Point, Shape, TextAlign};
use crate::number::fixed;
use itertools::Itertools;

/// Formats points for the `points` attribute.
pub fn point_list(points: &[Point]) -> String {
    points.iter().map(|(x, y)| format!("{},{}", fixed(*x, 1), fixed(*y, 1))).join(" ")
}

/// The value of the `text-anchor` attribute for a font's alignment.
pub fn anchor(font: Font) -> &'static str {
    match font.align {
        TextAlign::Left => "start",
        TextAlign::Centre => "middle",
        TextAlign::Right => "end",
    }
}

/// The baseline of a text that is centred vertically on `y`.
pub fn baseline(y: f64, font: Font) -> f64 {
    y + 0.35 * font.size
}

/// Escapes text for XML. Characters that XML cannot hold, such as controls, become spaces.
fn escaped(text: &str) -> String {
    let is_barred = |c| matches!(c, '\0'..'\t' | '\u{b}'..' ' | '\u{fffe}' | '\u{ffff}');
    html_escape::encode_double_quoted_attribute(&text.replace(is_barred, " ")).into_owned()
}

fn element(ColouredShape { colour, shape }: &ColouredShape) -> String {
    let colour = format!("#{:06x}", colour.rgb(false));
    match shape {
        Shape::Fill { points, opacity } => {
            let points = point_list(points);
            let opacity = fixed(*opacity, 2);
            format!(r#"<polygon points="{points}" fill="{colour}" opacity="{opacity}"/>"#)
        }
        Shape::Stroke { points, width, is_dashed } => {
            let points = point_list(points);
            let width = fixed(*width, 1);
            let dashes = if *is_dashed { r#" stroke-dasharray="3 3""# } else { "" };
            let stroke = format!(r#"stroke="{colour}" stroke-width="{width}"{dashes}"#);
            format!(r#"<polyline points="{points}" fill="none" {stroke}/>"#)
        }
        Shape::Text { text, at: (x, y), font } => {
            let [x, y, size] = [*x, baseline(*y, *font), font.size].map(|length| fixed(length, 1));
            let anchor = anchor(*font);
            let text = escaped(text);
            let weight = if font.is_bold { r#" font-weight="bold""# } else { "" };
            let style =
                format!(r#"font-size="{size}" text-anchor="{anchor}" fill="{colour}"{weight}"#);
            format!(r#"<text x="{x}" y="{y}" {style}>{text}</text>"#)
        }
    }
}

/// The drawing as a standalone SVG document, in the light theme.
pub fn svg_file(drawing: &Drawing) -> String {
    let width = fixed(drawing.size.0, 0);
    let height = fixed(drawing.size.1, 0);
    let size = format!(r#"viewBox="0 0 {width} {height}" width="{width}" height="{height}""#);
    let start = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="{FONT_FAMILY}" role="img">"#
    );
    let shapes: String = drawing.shapes.iter().map(element).collect();
    format!("{start}<title>{}</title>{shapes}</svg>", escaped(&drawing.title))
}
