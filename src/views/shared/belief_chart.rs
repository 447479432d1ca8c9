//! Builds the chart of one belief: its bars, K, and any Gaussian.

use super::chart::{BeliefChart, Bell, ChartColumn, Ellipse, KStatus};
use super::share_format::ShareFormat;
use crate::engine::{Belief, Model, MultivariateNormal};
use crate::number::Number;
use crate::run::bins::Bins;
use crate::run::words;

/// Converts a number to a float that is small enough to draw.
pub fn bounded(number: &Number) -> f64 {
    number.to_f64().clamp(-1e15, 1e15)
}

/// The mean and the standard deviation of a Gaussian fluent. The deviation is 0 only if the
/// fluent's value is known.
pub fn spread(normal: &MultivariateNormal, fluent: usize) -> (f64, f64) {
    let variance = &normal.covariance[fluent][fluent];
    let deviation =
        if variance.is_positive() { variance.to_f64().clamp(1e-24, 1e24).sqrt() } else { 0.0 };
    (bounded(&normal.mean[fluent]), deviation)
}

/// The joint distribution of the first two Gaussian fluents, if there are two.
pub fn ellipse(model: &Model, belief: &Belief) -> Option<Ellipse> {
    let normal = belief.gaussian.as_deref()?;
    let [x_name, y_name, ..] = model.theory.gaussian_names()[..] else { return None };
    let (x, x_deviation) = spread(normal, 0);
    let (y, y_deviation) = spread(normal, 1);

    let [xx, xy, yy] =
        [(0, 0), (0, 1), (1, 1)].map(|(row, column)| &normal.covariance[row][column]);
    let variance_product = xx * yy;
    let covariance_squared = xy * xy;
    let rounding = if variance_product.is_exact() {
        Number::ZERO
    } else {
        &variance_product * &Number::ratio(1, 1_000_000_000_000)
    };
    // The correlation is 1 or −1 only if the two fluents are tied to a line.
    let correlation = match xy.cmp(&Number::ZERO) as i8 {
        0 => 0.0,
        sign if &variance_product - &covariance_squared <= rounding => f64::from(sign),
        sign => {
            f64::from(sign)
                * (&covariance_squared / &variance_product).to_f64().sqrt().min(1.0 - f64::EPSILON)
        }
    };

    Some(Ellipse {
        names: (x_name.into(), y_name.into()),
        mean: (x, y),
        deviation: (x_deviation, y_deviation),
        correlation,
    })
}

/// The distribution of the first Gaussian fluent, if there is one.
pub fn bell(model: &Model, belief: &Belief) -> Option<Bell> {
    let (mean, deviation) = spread(belief.gaussian.as_deref()?, 0);
    Some(Bell { name: model.theory.gaussian_names().first()?.to_string(), mean, deviation })
}

/// Builds the chart of `belief` alone, with one column for each bin.
pub fn bars(model: &Model, belief: &Belief, bins: &Bins, decimals: bool) -> BeliefChart {
    let has_bel = belief.worlds.has_bel();
    let column = |(bin, bel): (usize, Option<Number>)| {
        let text = |decimals| match &bel {
            Some(bel) if has_bel => words::number(bel, decimals),
            Some(_) => "undefined".into(),
            None => String::new(),
        };
        let (facts, ends) = match bins {
            Bins::Columns(columns) => {
                (vec![], (columns.low(bin).plain(), columns.high(bin).plain()))
            }
            Bins::Cards(cards) => (cards.differences(model, bin), Default::default()),
            Bins::Squares(_) => Default::default(),
        };
        ChartColumn {
            label: bins.label(model, bin),
            facts,
            ends,
            standing: KStatus::of(bel.as_ref()),
            bel: bel.as_ref().map_or(0.0, Number::to_f64),
            text: text(decimals),
            decimal: text(true),
            ..ChartColumn::default()
        }
    };
    let columns: Vec<ChartColumn> =
        bins.beliefs(model, &belief.worlds).into_iter().enumerate().map(column).collect();

    let top = columns.iter().map(|column| column.bel).fold(0.0, f64::max);
    let mut chart = BeliefChart { top, columns, has_bel, ..BeliefChart::default() };
    match bins {
        Bins::Columns(columns) => {
            chart.axis = Some(model.slot_name(columns.slot));
            chart.cell = bounded(&columns.cell).max(1e-15);
            chart.width = bounded(&columns.width).max(1e-15);
            chart.left = bounded(&columns.first) - chart.cell / 2.0;
        }
        Bins::Cards(_) => chart.ellipses.extend(ellipse(model, belief)),
        Bins::Squares(_) => {}
    }

    if chart.ellipses.is_empty() {
        chart.bell = bell(model, belief);
    }
    chart
}

/// Like [`bars`], with every column's Bel over one denominator if that is short.
pub fn comparable_bars(model: &Model, belief: &Belief, bins: &Bins, decimals: bool) -> BeliefChart {
    let mut chart = bars(model, belief, bins, decimals);
    let beliefs = bins.beliefs(model, &belief.worlds);
    let format = ShareFormat::common_to(beliefs.iter().flatten(), decimals);

    for (column, bel) in chart.columns.iter_mut().zip(&beliefs) {
        if let Some(bel) = bel.as_ref().filter(|bel| bel.is_positive()) {
            column.text = format.exact_text(bel);
        }
    }
    chart
}

/// Gives each column the Bel that it had in an earlier belief.
pub fn outline(chart: &mut BeliefChart, model: &Model, before: &Belief, bins: &Bins) {
    for (column, bel) in chart.columns.iter_mut().zip(bins.beliefs(model, &before.worlds)) {
        column.before = bel.as_ref().map_or(0.0, Number::to_f64);
    }
}
