//! Writes the exact Bel on each outline, and the particles' share on each stack.

use crate::drawing::{Colour, Drawing, Font, LabelPlacement, OptionalLabel, Rect};
use crate::number::Number;
use crate::views::shared::percentage;

/// The sizes of type to try, the best first.
const SIZES: [f64; 5] = [16.0, 14.0, 13.0, 12.0, 11.0];
/// With more marks than this, only the highest stack is labelled.
const MOST_MARKS: usize = 60;
/// With more marks than this, only those of highlighted columns have their exact numbers too.
const FEW_MARKS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum MarkKind {
    /// The exact Bel, on the left of its column.
    Outline,
    /// The particles, on the right.
    Stack,
}

/// An outline or a stack, and what it measures.
pub struct Mark {
    pub kind: MarkKind,
    pub column: usize,
    pub area: Rect,
    pub share: f64,
    /// The exact Bel, or the number of particles. It stands above the percentage.
    pub exact: Option<String>,
}

/// Writes a sum of rounded weights as a percentage. One that is 1 but for that rounding is 100%.
fn rounded_percentage(share: f64) -> String {
    let share = if share > 1.0 - 1e-12 { Number::ONE } else { Number::Approximate(share.into()) };
    percentage(&share, 0)
}

impl Mark {
    /// The lines of the mark's label, from the bottom up. One that is too wide for the mark may
    /// hang over on the side away from the column's other mark.
    fn lines(&self, size: f64, shows_exact: bool) -> Vec<OptionalLabel> {
        let exact = self.exact.clone().filter(|_| shows_exact);
        let line = |(row, text): (usize, String)| {
            let y = self.area.top - size * (0.75 + 1.2 * row as f64);
            let font = if row == 0 { Font::plain(size) } else { Font::bold(size) };
            let centred = LabelPlacement { at: (self.area.middle().0, y), font };
            let (colour, hanging) = match self.kind {
                MarkKind::Outline => {
                    (Colour::Bel, LabelPlacement { at: (self.area.right(), y), font: font.right() })
                }
                MarkKind::Stack => {
                    (Colour::Guess, LabelPlacement { at: (self.area.left, y), font: font.left() })
                }
            };
            OptionalLabel { colour, text, places: vec![centred, hanging] }
        };
        [rounded_percentage(self.share)].into_iter().chain(exact).enumerate().map(line).collect()
    }
}

/// Labels all the marks, in the fullest form that has room. Failing that, it labels only the
/// highest stack. `lit` lists the highlighted columns.
pub fn draw(drawing: &mut Drawing, marks: &[Mark], lit: &[usize]) {
    let is_of_note = |mark: &Mark| marks.len() <= FEW_MARKS || lit.contains(&mark.column);
    let taken: Vec<Rect> = marks.iter().map(|mark| mark.area).collect();
    let mut try_marks = |chosen: &[&Mark]| {
        let mut forms = [true, false].into_iter().flat_map(|shows| SIZES.map(|size| (size, shows)));
        forms.any(|(size, shows_exact)| {
            let lines: Vec<OptionalLabel> = chosen
                .iter()
                .flat_map(|mark| mark.lines(size, shows_exact && is_of_note(mark)))
                .collect();
            drawing.try_labels(&lines, &taken)
        })
    };

    let all: Vec<&Mark> = marks.iter().collect();
    if all.len() <= MOST_MARKS && try_marks(&all) {
        return;
    }
    let stacks = marks.iter().filter(|mark| mark.kind == MarkKind::Stack);
    try_marks(stacks.max_by(|one, other| one.share.total_cmp(&other.share)).as_slice());
}
