//! The picture of a Gaussian belief, and its thumbnails.

use super::*;
use crate::drawing::{Colour, Drawing, Shape};
use crate::views::shared::{DrawOptions, GaussianAnnotations, KStatus};

const PAIR: &str = "gaussian x, v mean [0, 0] covariance [[1, 0], [0, 1]]
    action tick { drift x := x + v }
    action mixed(z) { observe z = 2 * x - v + 1 variance 4 }
    action exact(z) { observe z = x variance 0 }\n";

impl Tester {
    fn gaussian(&self) -> &GaussianAnnotations {
        self.view_model().bar_annotations.gaussian.as_ref().unwrap()
    }

    fn gaussian_picture(&self, size: (f64, f64), animation_remaining: f64) -> Drawing {
        let annotations = Some(&self.view_model().bar_annotations);
        let options = DrawOptions { annotations, animation_remaining, ..DrawOptions::default() };
        self.view_model().staged().picture(size, options)
    }
}

fn says(drawing: &Drawing, words: &str) -> bool {
    let mut shapes = drawing.shapes.iter().map(|coloured| &coloured.shape);
    shapes.any(|shape| matches!(shape, Shape::Text { text, .. } if text.contains(words)))
}

/// The height in pixels of the belief in the main plot, which is the first to be outlined.
fn height_of_belief(drawing: &Drawing) -> f64 {
    let outline = drawing.shapes.iter().find_map(|coloured| match &coloured.shape {
        Shape::Stroke { points, .. } if coloured.colour == Colour::Bel => Some(points),
        _ => None,
    });
    let heights = || outline.unwrap().iter().map(|point| point.1);
    heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min)
}

/// Two readings of variance 1, a second apart, take the variance of v from 1000 to about 2.
#[test]
fn a_belief_that_shrinks_is_drawn_smaller_and_is_magnified() {
    let size = (850.0, 530.0);
    let before = Tester::lesson("tracking", 2).gaussian_picture(size, 0.0);
    let page = Tester::lesson("tracking", 3);
    let after = page.gaussian_picture(size, 0.0);
    let ratio = height_of_belief(&before) / height_of_belief(&after);
    assert!((ratio - 500f64.sqrt()).abs() < 0.1, "{ratio}");
    assert!(says(&after, "Magnified") && says(&after, "x is read as 2"));
    assert!(!says(&before, "Magnified") && !says(&before, "is read as"));

    let first_frame = page.gaussian_picture(size, 1.0);
    assert!((height_of_belief(&first_frame) - height_of_belief(&before)).abs() < 1e-6);
    assert_eq!(page.gaussian().axes, Tester::lesson("tracking", 5).gaussian().axes);
}

#[test]
fn any_linear_reading_is_a_band_until_the_fluents_drift() {
    let page = Tester::source(&format!("{PAIR} do tick; mixed(3)"), 1);
    let [band] = &page.gaussian().readings[..] else { panic!("not one reading") };
    assert_eq!(band.label, "2 × x − v + 1 is read as 3");
    assert_eq!([band.across, band.up, band.value, band.deviation], [2.0, -1.0, 2.0, 2.0]);

    let page = Tester::source(&format!("{PAIR} do mixed(3); tick"), 1);
    assert!(page.gaussian().readings.is_empty());
}

#[test]
fn a_thumbnail_has_the_whole_line_in_k_unless_the_fluent_is_known() {
    for thumbnail in &Tester::lesson("tracking", 3).view_model().thumbnails {
        let bars = thumbnail.bars.iter().filter(|bar| bar.3 == KStatus::Possible);
        assert!((bars.map(|bar| bar.1 - bar.0).sum::<f64>() - 1.0).abs() < 1e-9);
    }
    let page = Tester::source(&format!("{PAIR} do exact(1)"), 1);
    assert_eq!(page.view_model().thumbnails[1].bars.len(), 1);
    assert!(says(&page.gaussian_picture((850.0, 530.0), 0.0), "K: only this line"));
}

#[test]
fn extreme_beliefs_stay_inside_the_picture() {
    for prior in ["0", "0.000000000001", "1000000000000"] {
        for noise in ["0.000000001", "1"] {
            let source = format!(
                "gaussian x mean 0 variance {prior}
                action read(z) {{ observe z = x variance {noise} }}  do read(1000000)"
            );
            let drawing = Tester::source(&source, 1).gaussian_picture((355.0, 240.0), 0.0);
            for coloured in &drawing.shapes {
                if let Shape::Fill { points, .. } | Shape::Stroke { points, .. } = &coloured.shape {
                    let is_inside = |(x, y): &(f64, f64)| {
                        (0.0..=355.0).contains(x) && (0.0..=240.0).contains(y)
                    };
                    assert!(points.iter().all(is_inside), "{source}: {points:?}");
                }
            }
        }
    }
}
