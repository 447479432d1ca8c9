//! The arithmetic of a step, laid out from the engine's trace.

use crate::engine::{Model, MultivariateNormal, UpdateTrace, WeightedStates};
use crate::number::Number;
use crate::run::bins::{Bins, SquareBins, shown_share};
use crate::run::words;
use crate::syntax::Result;
use crate::views::bars::likelihoods;
use crate::views::shared::{MOST_COLUMNS, RunContext, Table, ViewOptions, row, seen};
use itertools::Itertools;
use std::cmp::Reverse;

/// The most rows in a table.
const MOST_ROWS: usize = 11;
/// A longer sum is not written out.
const MOST_TERMS: usize = 4;

/// The arithmetic of this many actions of a step is shown.
pub const TRACED_ACTIONS: usize = 3;

/// One table for each traced action. Its rows are the `squares` of a map, if those are given, and
/// otherwise the cells or the worlds of the main chart.
pub fn why(
    scene: &RunContext,
    step: usize,
    traces: &[UpdateTrace],
    view: &ViewOptions,
    squares: Option<&SquareBins>,
) -> Result<Vec<Table>> {
    let (model, now) = (scene.model(), scene.timeline().snapshot(step)?.belief);
    let mut tables = Vec::new();
    if let Some(normal) = &now.gaussian {
        let before = step.checked_sub(1).map(|step| scene.timeline().snapshot(step)).transpose()?;
        let before = before.as_ref().and_then(|before| before.belief.gaussian.as_deref());
        tables.push(closed_form(model, before, normal, view.decimals));
        if model.slots.is_empty() {
            return Ok(tables);
        }
    }
    let fixed_bins = match squares {
        Some(squares) => Some(Bins::Squares(squares.clone())),
        None => scene.axis.slot.map(|_| scene.bins(view, MOST_COLUMNS, &[])).transpose()?,
    };
    let working = |shown: &[&WeightedStates]| WhyTableBuilder {
        model,
        bins: fixed_bins.clone().unwrap_or_else(|| Bins::cards(model, shown.iter().copied())),
        decimals: view.decimals,
    };
    if traces.is_empty() {
        tables.push(working(&[&now.worlds]).state(&now.worlds, step == 0));
    }
    let actions = scene.timeline().steps[step].occurrences.len();
    for (number, trace) in (actions + 1 - traces.len()..).zip(traces) {
        let working = working(&[&trace.after.worlds, &trace.before.worlds]);
        let is_move = match squares {
            Some(squares) => squares.is_move(model, &trace.class),
            None => scene.axis.is_move(model, &trace.class),
        };
        let mut table = if is_move { working.of_move(trace) } else { working.of_reading(trace) };
        if actions > 1 {
            table.caption =
                format!("Action {number} of {actions}: {}", seen(&model.theory, &trace.class));
        }
        tables.push(table);
    }
    Ok(tables)
}

fn closed_form(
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
    let (names, mut rows) = (model.theory.gaussian_names(), Vec::new());
    for (own, name) in names.iter().enumerate() {
        rows.push(line(format!("mean of {name}"), &|normal| &normal.mean[own]));
        rows.push(line(format!("variance of {name}"), &|normal| &normal.covariance[own][own]));
        for (other, earlier) in names[..own].iter().enumerate() {
            rows.push(line(format!("covariance of {earlier} and {name}"), &|normal| {
                &normal.covariance[own][other]
            }));
        }
    }
    Table {
        caption: "In closed form".into(),
        head: row(["quantity", "before", "now"]),
        rows,
        ..Table::default()
    }
}

/// Lays out one table.
struct WhyTableBuilder<'a> {
    model: &'a Model,
    bins: Bins,
    decimals: bool,
}

/// Belief that came into a bin from another with one ℓ.
struct Inflow<'a> {
    from: Option<usize>,
    weight: Number,
    likelihood: &'a Number,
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

    /// Of the bins that are listed, the few that get a row, and a remark if that is not all of them.
    /// Along an axis they are those around the heaviest, and on a map the heaviest wherever they are.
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

    /// A table whose last column is Bel. It lists each bin that is in K, or that had a Bel `before`.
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
            let (label, bel) =
                (self.bins.label(self.model, bin), self.bel(beliefs[bin].as_ref(), worlds));
            [vec![label], cells, vec![bel]].concat()
        };
        let kind = match self.bins {
            Bins::Columns(_) => "cell",
            Bins::Cards(_) => "world",
            Bins::Squares(_) => "square",
        };
        let mut last = row(["total"]);
        last.resize(head.len(), String::new());
        last.extend([self.shown(total), self.bel(Some(&Number::ONE), worlds)]);
        Table {
            caption: String::new(),
            head: row([&[kind], head, &["Bel"]].concat()),
            rows: shown.into_iter().map(line).collect(),
            total: last,
            remark,
        }
    }

    /// For a step that did nothing, such as the start.
    fn state(&self, worlds: &WeightedStates, is_prior: bool) -> Table {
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

    fn of_reading(&self, trace: &UpdateTrace) -> Table {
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

    fn of_move(&self, trace: &UpdateTrace) -> Table {
        let (before, after) = (&trace.before.worlds, &trace.after.worlds);
        let (total, inflows) = (trace.total.clone().unwrap_or(Number::ZERO), self.inflows(trace));
        let term = |inflow: &Inflow| {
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

    /// For each bin, the ways into it.
    fn inflows<'t>(&self, trace: &'t UpdateTrace) -> Vec<Vec<Inflow<'t>>> {
        let (before, after) = (&trace.before.worlds, &trace.after.worlds);
        let mut all: Vec<Vec<Inflow>> =
            std::iter::repeat_with(Vec::new).take(self.bins.len()).collect();
        for transition in trace.transitions.iter().flatten() {
            let Some(to) = self.bins.of(self.model, after, transition.to) else { continue };
            let (from, weight) =
                (self.bins.of(self.model, before, transition.from), before.weight(transition.from));
            let likelihood = &transition.likelihood;
            match all[to]
                .iter_mut()
                .find(|known| known.from == from && known.likelihood == likelihood)
            {
                Some(known) => known.weight += &weight,
                None => all[to].push(Inflow { from, weight, likelihood }),
            }
        }
        all
    }
}
