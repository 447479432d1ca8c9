//! The tree of the Program view: what may be observed next, and what would then be believed.

use super::model::{ProgramBranch, ProgramView};
use crate::drawing::{Area, Colour, Drawing, Font, Point};

const WORDS: Font = Font::plain(11.5).left();
const BOLD: Font = Font::bold(11.5).left();
/// The room for the small bars in a box.
const BARS: f64 = 48.0;
const NARROWEST: f64 = 215.0;
const GAP: f64 = 34.0;

pub fn draw_program(ProgramView { twigs, .. }: &ProgramView, (width, height): Point) -> Drawing {
    let mut drawing = Drawing::new((width, height));
    drawing.title = "What may happen next. The table below lists it.".into();
    let Some(root) = twigs.first() else { return drawing };
    let depth = |twig: &ProgramBranch| {
        std::iter::successors(twig.parent, |parent| twigs[*parent].parent).count()
    };
    let root_width = BARS + if root.then.is_empty() { 16.0 } else { 44.0 };
    let levels = (((width - root_width) / (NARROWEST + GAP)) as usize)
        .min(twigs.iter().map(depth).max().unwrap_or(0))
        .max(1);
    let shown: Vec<usize> =
        (1..twigs.len()).filter(|twig| depth(&twigs[*twig]) <= levels).collect();
    let box_width = ((width - root_width - 2.0) / levels as f64 - GAP).min(360.0);
    let room = box_width - BARS - 18.0;
    let lines = |twig: &ProgramBranch| {
        [
            (Colour::Text, twig.saw.clone(), BOLD),
            (Colour::Text, twig.summary(), WORDS),
            (Colour::Reading, twig.then.clone(), BOLD),
        ]
    };
    let tall = |twig: &usize| {
        lines(&twigs[*twig]).iter().map(|(_, text, font)| font.height(text, room)).sum::<f64>()
    };
    let box_height = shown.iter().map(tall).fold(30.0, f64::max) + 8.0;

    let children = |parent: usize| {
        shown.iter().copied().filter(move |twig| twigs[*twig].parent == Some(parent))
    };
    let leaves =
        shown.iter().filter(|twig| children(**twig).next().is_none()).count().max(1) as f64;
    let pitch = (height / leaves).clamp(box_height + 6.0, box_height + 34.0);
    drawing.size.1 = height.max(pitch * leaves);
    // Leaves take their places in the order of a walk, and each other box lies level with its children.
    let (mut middles, mut waiting, mut next) =
        (vec![0.0; twigs.len()], vec![0], (drawing.size.1 - pitch * (leaves - 1.0)) / 2.0);
    while let Some(twig) = waiting.pop() {
        if children(twig).next().is_none() {
            (middles[twig], next) = (next, next + pitch);
        }
        waiting.extend(children(twig).rev());
    }
    for twig in (0..twigs.len()).rev().filter(|twig| children(*twig).next().is_some()) {
        middles[twig] =
            children(twig).map(|child| middles[child]).sum::<f64>() / children(twig).count() as f64;
    }
    let area = |twig: usize| match depth(&twigs[twig]) {
        0 => Area::new((1.0, middles[0] - 28.0), root_width, 56.0),
        level => Area::new(
            (
                root_width + GAP + (level - 1) as f64 * (box_width + GAP),
                middles[twig] - box_height / 2.0,
            ),
            box_width,
            box_height,
        ),
    };
    for twig in shown.iter().copied() {
        let (from, to) = (area(twigs[twig].parent.unwrap_or(0)), area(twig));
        drawing.curve(
            Colour::Hatch,
            [(from.right(), from.middle().1), (to.left, to.middle().1)],
            false,
            2.0,
        );
        frame(
            &mut drawing,
            &twigs[twig],
            to,
            Area::new((to.left + 6.0, to.middle().1 - 14.0), BARS, 28.0),
        );
        lines(&twigs[twig]).iter().fold(
            to.middle().1 - tall(&twig) / 2.0,
            |top, (ink, text, font)| {
                drawing.paragraph(*ink, text, (to.left + BARS + 14.0, top), *font, room)
            },
        );
    }
    frame(
        &mut drawing,
        root,
        area(0),
        Area::around((area(0).middle().0, middles[0] + 6.0), BARS, 28.0),
    );
    let end = drawing.paragraph(
        Colour::Reading,
        &root.then,
        (area(0).middle().0, area(0).bottom() + 3.0),
        Font::bold(11.5),
        root_width,
    );
    drawing.size.1 = drawing.size.1.max(end);
    if shown.len() + 1 < twigs.len() {
        drawing.size.1 = drawing.paragraph(
            Colour::Muted,
            "It goes on: see Table and options.",
            (2.0, drawing.size.1),
            WORDS,
            width,
        );
    }
    drawing.text(Colour::Text, "now", (area(0).middle().0, middles[0] - 18.0), Font::bold(11.5));
    drawing
}

fn frame(drawing: &mut Drawing, twig: &ProgramBranch, area: Area, bars: Area) {
    drawing.block(if twig.may_go_on { Colour::Paper } else { Colour::Faint }, area.rounded(7.0));
    drawing.line(Colour::Know, area.rounded(7.0).outline(), 1.2);
    drawing.line(Colour::Floor, [(bars.left, bars.bottom()), (bars.right(), bars.bottom())], 1.0);
    let width = bars.width / twig.chart.columns.len() as f64;
    for (place, column) in
        twig.chart.columns.iter().enumerate().filter(|(_, column)| column.bel > 0.0)
    {
        let height = (bars.height * column.bel).max(1.0);
        drawing.block(
            Colour::Bel,
            Area::new(
                (bars.left + width * (place as f64 + 0.1), bars.bottom() - height),
                width * 0.8,
                height,
            ),
        );
    }
}
