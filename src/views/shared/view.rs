//! What every view can do once its data has been worked out.

use super::chart::BeliefChart;
use super::draw_options::DrawOptions;
use super::table::Table;
use crate::drawing::{Colour, Drawing, Font, Point};

/// The data of one view, which can show itself as a picture, as tables and in words.
pub trait DrawableView {
    /// The view as tables, for a screen reader and for export. `shows_actual` says whether they may
    /// give away the actual situation.
    fn tables(&self, shows_actual: bool) -> Vec<Table>;

    /// The view as a picture that is at least as large as `size`.
    fn picture(&self, size: Point, options: DrawOptions) -> Drawing;

    /// The picture for a file. It includes whatever the page shows as text beside the picture.
    fn picture_for_file(&self, size: Point, options: DrawOptions) -> Drawing {
        under_text(&[], size, |size| self.picture(size, options))
    }

    /// The key to the picture's marks.
    fn legend(&self, _inputs: &LegendInputs) -> Legend {
        Legend::default()
    }

    /// The belief in words, for a screen reader. With none, the main chart is read out.
    fn spoken_belief(&self) -> Option<String> {
        None
    }

    /// The view's own conclusion, which a screen reader reads after the belief.
    fn spoken_remark(&self) -> Option<String> {
        None
    }
}

/// What a legend may depend on, besides its own view.
pub struct LegendInputs<'a> {
    /// The step's main chart.
    pub chart: &'a BeliefChart,
    pub is_first_step: bool,
    /// Whether the student has made a prediction, and whether they are still drawing it.
    pub has_prediction: bool,
    pub is_guessing: bool,
}

/// The key under a view's picture.
#[derive(Default, PartialEq)]
pub struct Legend {
    pub keys: Vec<LegendEntry>,
    /// The label of the switch that shows the actual situation, if the view can show that.
    pub actual_switch: Option<&'static str>,
}

/// One mark of a picture, and its meaning.
#[derive(PartialEq)]
pub struct LegendEntry {
    /// The CSS class that draws a sample of the mark.
    pub class: &'static str,
    pub text: &'static str,
}

/// A paragraph above a picture in a file.
pub struct ExportCaptionParagraph {
    colour: Colour,
    text: String,
    font: Font,
}

impl ExportCaptionParagraph {
    pub fn plain(colour: Colour, text: impl Into<String>) -> ExportCaptionParagraph {
        ExportCaptionParagraph { colour, text: text.into(), font: Font::plain(13.0).left() }
    }

    pub fn heading(text: impl Into<String>) -> ExportCaptionParagraph {
        ExportCaptionParagraph {
            colour: Colour::Text,
            text: text.into(),
            font: Font::bold(13.0).left(),
        }
    }
}

/// Writes `lines`, and puts a picture under them. `draw` is given the room that is left of `size`.
pub fn under_text(
    lines: &[ExportCaptionParagraph],
    size: Point,
    draw: impl FnOnce(Point) -> Drawing,
) -> Drawing {
    let (width, height) = size;
    let mut drawing = Drawing::new(size);
    let mut top = 0.0;
    for line in lines {
        let gap = if line.font.is_bold { 12.0 } else { 3.0 };
        top = drawing.paragraph(line.colour, &line.text, (2.0, top + gap), line.font, width - 4.0);
    }

    let picture = draw((width, (height - top).max(0.0)));
    drawing.size.1 = top + picture.size.1;
    drawing.place(picture, (0.0, top));
    drawing
}

/// Puts one picture under another, for a file of a view that has two tabs.
pub fn stacked(mut upper: Drawing, lower: Drawing) -> Drawing {
    let top = upper.size.1 + 24.0;
    upper.size.1 = top + lower.size.1;
    upper.place(lower, (0.0, top));
    upper
}
