//! The Why panel: the arithmetic of a step's belief update, laid out from the engine's trace.

use super::inflows::{IncomingWeight, inflows};
use crate::engine::{Model, MultivariateNormal, UpdateTrace, WeightedStates};
use crate::number::Number;
use crate::run::bins::{Bins, MapSquareBins, shown_share};
use crate::run::words;
use crate::syntax::Result;
use crate::views::bars::likelihoods;
use crate::views::shared::{
    MOST_COLUMNS, RunContext, Table, ViewOptions, observation_in_words, row,
};
use itertools::Itertools;
use std::cmp::Reverse;

/// The most rows in a table.
const MOST_ROWS: usize = 11;
/// The most terms of a sum that are written out.
const MOST_TERMS: usize = 4;

/// The arithmetic of this many actions of a step is shown.
pub const TRACED_ACTIONS: usize = 3;

/// One table for each traced action. Its rows are the `squares` of a map, if those are given, and
/// otherwise the cells or the worlds of the main chart.
pub fn why(
    context: &RunContext,
    step: usize,
    traces: &[UpdateTrace],
    options: &ViewOptions,
    squares: Option<&MapSquareBins>,
) -> Result<Vec<Table>> {
    let model = context.model();
    let now = context.timeline().snapshot(step)?.belief;
    let mut tables = Vec::new();
    if let Some(normal) = &now.gaussian {
        let before =
            step.checked_sub(1).map(|step| context.timeline().snapshot(step)).transpose()?;
        let before = before.as_ref().and_then(|before| before.belief.gaussian.as_deref());
        tables.push(gaussian_table(model, before, normal, options.decimals));
        if model.slots.is_empty() {
            return Ok(tables);
        }
    }

    let fixed_bins = match squares {
        Some(squares) => Some(Bins::Squares(squares.clone())),
        None => context.axis.slot.map(|_| context.bins(options, MOST_COLUMNS, &[])).transpose()?,
    };
    let builder_for = |shown: &[&WeightedStates]| WhyTableBuilder {
        model,
        bins: fixed_bins.clone().unwrap_or_else(|| Bins::cards(model, shown.iter().copied())),
        decimals: options.decimals,
    };

    if traces.is_empty() {
        tables.push(builder_for(&[&now.worlds]).weights_table(&now.worlds, step == 0));
    }

    let actions = context.timeline().steps[step].occurrences.len();
    for (number, trace) in (actions + 1 - traces.len()..).zip(traces) {
        let builder = builder_for(&[&trace.after.worlds, &trace.before.worlds]);
        let is_move = match squares {
            Some(squares) => squares.is_move(model, &trace.class),
            None => context.axis.is_move(model, &trace.class),
        };
        let mut table =
            if is_move { builder.move_table(trace) } else { builder.reading_table(trace) };
        if actions > 1 {
            table.caption = format!(
                "Action {number} of {actions}: {}",
                observation_in_words(&model.theory, &trace.class)
            );
        }
        tables.push(table);
    }
    Ok(tables)
}

/// A table of the Gaussian fluents' means, variances and covariances, before the step and after.
fn gaussian_table(
    model: &Model,
    before: Option<&MultivariateNormal>,
    now: &MultivariateNormal,
    decimals: bool,
) -> Table {
    let shown = |number: &Number| {
        number.fraction(7).filter(|_| !decimals).unwrap_or_else(|| number.to_digits(9))
    };
    let line = |name: String, entry: &dyn Fn(&MultivariateNormal) -> &Number| {
        vec![name, before.map_or("–".into(), |before| shown(entry(before))), shown(entry(now))]
    };

    let names = model.theory.gaussian_names();
    let mut rows = Vec::new();
    for (index, name) in names.iter().enumerate() {
        rows.push(line(format!("mean of {name}"), &|normal| &normal.mean[index]));
        rows.push(line(format!("variance of {name}"), &|normal| &normal.covariance[index][index]));
        for (other, earlier) in names[..index].iter().enumerate() {
            rows.push(line(format!("covariance of {earlier} and {name}"), &|normal| {
                &normal.covariance[index][other]
            }));
        }
    }
    Table {
        caption: "By the formula for a Gaussian".into(),
        head: row(["quantity", "before", "now"]),
        rows,
        ..Table::default()
    }
}

/// Builds one table of the Why panel.
struct WhyTableBuilder<'a> {
    model: &'a Model,
    bins: Bins,
    decimals: bool,
}

impl WhyTableBuilder<'_> {
    fn shown(&self, number: Option<&Number>) -> String {
        number.map_or("–".into(), |number| words::number(number, self.decimals))
    }

    fn bel(&self, bel: Option<&Number>, worlds: &WeightedStates) -> String {
        match bel {
            None => "not in K".into(),
            Some(_) if !worlds.has_bel() => "undefined".into(),
            Some(_) => self.shown(bel),
        }
    }

    /// Picks which `listed` bins get a row, with a remark if some are left out. On a map they are
    /// the heaviest squares, and otherwise the rows around the heaviest.
    fn rows_to_show(
        &self,
        mut listed: Vec<usize>,
        beliefs: &[Option<Number>],
    ) -> (Vec<usize>, String) {
        let all = listed.len();
        if all <= MOST_ROWS {
            return (listed, String::new());
        }

        let which = if let Bins::Squares(_) = self.bins {
            let heaviest = listed
                .into_iter()
                .k_smallest_by_key(MOST_ROWS, |bin| (Reverse(&beliefs[*bin]), *bin));
            listed = heaviest.sorted().collect();
            "heaviest squares"
        } else {
            let heaviest = (0..all).rev().max_by_key(|place| &beliefs[listed[*place]]);
            let first = heaviest.unwrap_or(0).saturating_sub(MOST_ROWS / 2).min(all - MOST_ROWS);
            listed = listed[first..][..MOST_ROWS].to_vec();
            "rows around the heaviest"
        };
        (listed, format!("These are the {MOST_ROWS} {which}, of {all}. The total counts them all."))
    }

    /// A table whose last column is Bel. It lists each bin that is in K, or had a Bel `before`.
    /// `cells` gives the columns in between.
    fn table(
        &self,
        worlds: &WeightedStates,
        before: &[Option<Number>],
        head: &[&str],
        cells: impl Fn(usize, Option<&Number>) -> Vec<String>,
        total: Option<&Number>,
    ) -> Table {
        let beliefs = self.bins.beliefs(self.model, worlds);
        let is_listed =
            |bin: &usize| beliefs[*bin].is_some() || before.get(*bin).is_some_and(Option::is_some);
        let (shown, remark) =
            self.rows_to_show((0..beliefs.len()).filter(is_listed).collect(), &beliefs);
        let line = |bin: usize| {
            let cells = cells(bin, beliefs[bin].as_ref());
            let label = self.bins.label(self.model, bin);
            let bel = self.bel(beliefs[bin].as_ref(), worlds);
            [vec![label], cells, vec![bel]].concat()
        };

        let mut last = row(["total"]);
        last.resize(head.len(), String::new());
        last.extend([self.shown(total), self.bel(Some(&Number::ONE), worlds)]);
        Table {
            caption: String::new(),
            head: row([&[self.bins.noun()], head, &["Bel"]].concat()),
            rows: shown.into_iter().map(line).collect(),
            total: last,
            remark,
        }
    }

    /// The table for a step that did no action, such as the start: each bin's weight and Bel.
    fn weights_table(&self, worlds: &WeightedStates, is_prior: bool) -> Table {
        let weights = self.bins.tally(self.model, worlds);
        let scaled = |weight: &Number| {
            if is_prior { weight * &worlds.unit } else { shown_share(worlds, weight) }
        };
        let cells = |bin: usize, _: Option<&Number>| {
            vec![self.shown(weights[bin].as_ref().map(scaled).as_ref())]
        };
        let head = if is_prior { "prior weight" } else { "weight" };
        self.table(worlds, &[], &[head], cells, Some(&scaled(worlds.total())))
    }

    /// The table for a reading: each bin's Bel before, times its likelihood, gives its weight.
    fn reading_table(&self, trace: &UpdateTrace) -> Table {
        let total = trace.total.clone().unwrap_or(Number::ZERO);
        let before = self.bins.beliefs(self.model, &trace.before.worlds);
        let likelihoods = likelihoods(self.model, &self.bins, trace);
        let cells = |bin: usize, bel: Option<&Number>| {
            let poss = if bel.is_some() { "yes" } else { "no" };
            let weight = bel.map(|bel| bel * &total);
            let numbers = [&before[bin], &likelihoods[bin], &weight]
                .map(|number| self.shown(number.as_ref()));
            [&[poss.into()], &numbers[..]].concat()
        };
        self.table(
            &trace.after.worlds,
            &before,
            &["Poss", "before", "× ℓ", "= weight"],
            cells,
            Some(&total),
        )
    }

    /// The table for a move: each bin's weight is a sum over the ways into that bin.
    fn move_table(&self, trace: &UpdateTrace) -> Table {
        let before = &trace.before.worlds;
        let after = &trace.after.worlds;
        let total = trace.total.clone().unwrap_or(Number::ZERO);
        let inflows = inflows(self.model, &self.bins, trace);
        let term = |inflow: &IncomingWeight| {
            let bel = self.shown(Some(&shown_share(before, &inflow.weight)));
            format!("{bel}\u{a0}×\u{a0}{}", self.shown(Some(inflow.likelihood)))
        };

        let most_terms = if after.total().is_exact() { MOST_TERMS } else { 1 };
        let cells = |bin: usize, bel: Option<&Number>| {
            let weight = self.shown(bel.map(|bel| bel * &total).as_ref());
            let sum = match inflows[bin].len() {
                0 => "a sum of many terms".into(),
                terms if terms > most_terms => format!("a sum of {terms} terms"),
                _ => inflows[bin].iter().map(term).join(" + "),
            };
            vec![sum, weight]
        };
        self.table(after, &[], &["before × ℓ, each way in", "= weight"], cells, Some(&total))
    }
}
