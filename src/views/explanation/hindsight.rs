//! Explains a bar of Over time: what was believed then, reweighed by what has been observed since.

use super::wording::{Reason, Wording};
use crate::number::Number;
use crate::run::bins::shown_share;
use crate::views::over_time::SmoothedMoments;

/// Explains what is now believed about `bin` at the moment with index `place`, which is called
/// `when`. That moment must not be the last.
pub fn explain(
    wording: Wording,
    smoothed: &SmoothedMoments,
    place: usize,
    bin: usize,
    when: &str,
) -> Reason {
    let worlds = smoothed.moments[place].worlds();
    let name = wording.name(bin);
    let weight = wording.bins.tally(wording.model, worlds).swap_remove(bin);
    let Some(weight) = weight.filter(Number::is_positive) else {
        return Reason::without_sum(format!(
            "At {when}, {name} had no belief. Nothing that is observed later can give it any."
        ));
    };

    let Some(later) =
        smoothed.tally(wording.model, place).filter(|later| later.total.is_positive())
    else {
        return Reason::without_sum("Every history now has weight 0, so Bel is undefined.".into());
    };
    let then = shown_share(worlds, &weight);
    let likelihood = &later.by_bin[bin] / &weight;
    let total = &later.total / worlds.total();
    let now = &later.by_bin[bin] / &later.total;
    Reason {
        text: format!(
            "At {when}, {name} had {}. From there, all that has been observed since has likelihood {}.{}",
            wording.number(&then),
            wording.number(&likelihood),
            wording.total(&total)
        ),
        sum: Some(wording.sum(&wording.product(&[&then, &likelihood]), &total, &now)),
    }
}
