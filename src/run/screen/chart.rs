//! The numbers behind the chart: Bel, K and the corridor, column by column.

use super::words;
use crate::engine::{Belief, Normal, State, Trace};
use crate::number::Number;
use crate::run::bins::{Bins, fact, short, shown_share};
use crate::run::session::Run;
use crate::run::{Role, View, controls};
use crate::syntax::Result;
use crate::theory::Value;
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// A wider corridor has several cells to a column.
pub const COLUMNS: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, BorshSerialize, BorshDeserialize)]
pub enum Standing {
    #[default]
    Outside,
    /// In K before the last action, and removed by Poss.
    RuledOut,
    /// In K, with Bel = 0.
    Weightless,
    Possible,
}

impl Standing {
    pub(in crate::run) fn of(bel: Option<&Number>) -> Standing {
        bel.map_or(Standing::Outside, |bel| {
            if bel.is_zero() { Standing::Weightless } else { Standing::Possible }
        })
    }

    pub fn is_in_k(self) -> bool {
        self >= Standing::Weightless
    }

    pub fn words(self) -> &'static str {
        ["not in K", "ruled out", "Bel = 0", "possible"][self as usize]
    }
}

/// One bar, or one card.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Column {
    pub label: String,
    /// On a card, the fluents on which the cards differ.
    pub facts: Vec<String>,
    /// Its first and last cell, as the language writes them.
    pub ends: (String, String),
    pub standing: Standing,
    pub bel: f64,
    /// Bel as a fraction where that is short, and as a decimal.
    pub text: String,
    pub decimal: String,
    /// Bel at the step before.
    pub before: f64,
    /// Bel before times ℓ, not yet normalised.
    pub weighed: f64,
    pub likelihood: Option<f64>,
    /// Bel by each value of the splitting fluent.
    pub parts: Vec<f64>,
    /// The actual situation may be here.
    pub candidate: bool,
    pub door: bool,
    pub slippery: bool,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Reading {
    pub label: String,
    /// The reading, and the first and last cell that it allows.
    pub at: f64,
    pub bound: Option<(f64, f64)>,
}

/// A Gaussian over the axis.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Bell {
    pub name: String,
    pub mean: f64,
    pub deviation: f64,
}

/// A Gaussian over two fluents.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Ellipse {
    pub names: (String, String),
    pub mean: (f64, f64),
    pub deviation: (f64, f64),
    pub correlation: f64,
}

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Chart {
    /// The fluent along the axis. With none, the columns are cards.
    pub axis: Option<String>,
    pub columns: Vec<Column>,
    /// The value at the left edge, and the width of a column and of a cell.
    pub left: f64,
    pub width: f64,
    pub cell: f64,
    /// The highest Bel that the axis must hold.
    pub top: f64,
    pub has_bel: bool,
    /// The fluent that splits the bars, and a label for each part.
    pub split: Option<(String, Vec<String>)>,
    /// For a move: from which column to which, and how much belief.
    pub flows: Vec<(usize, usize, f64)>,
    pub is_reading: bool,
    pub reading: Option<Reading>,
    /// The column where the actual situation most likely is.
    pub robot: Option<usize>,
    pub is_settled: bool,
    /// Whether there is a corridor to draw, and whether it has walls or is a ring.
    pub corridor: bool,
    pub walls: bool,
    pub ring: bool,
    /// What every card agrees on.
    pub common: Vec<String>,
    /// States of K that are on no card.
    pub unshown: usize,
    pub bell: Option<Bell>,
    /// This step's, then the one before.
    pub ellipses: Vec<Ellipse>,
}

impl Chart {
    /// The first of the highest bars.
    pub fn likeliest(&self) -> Option<&Column> {
        self.columns
            .iter()
            .rev()
            .filter(|column| column.bel > 0.0)
            .max_by(|a, b| a.bel.total_cmp(&b.bel))
    }
}

pub(super) fn deviation(normal: &Normal, fluent: usize) -> f64 {
    libm::sqrt(normal.covariance[fluent][fluent].to_f64().clamp(1e-24, 1e24))
}

pub(super) fn bounded(number: &Number) -> f64 {
    number.to_f64().clamp(-1e15, 1e15)
}

impl Run {
    /// Bars and K alone.
    pub(super) fn bars(&self, belief: &Belief, bins: &Bins, view: &View) -> Chart {
        let (engine, worlds) = (&self.main.engine, &belief.worlds);
        let has_bel = !worlds.total().is_zero();
        let column = |(bin, bel): (usize, Option<Number>)| {
            let text = |decimals| {
                bel.as_ref().map_or(String::new(), |bel| {
                    if has_bel { words::number(bel, decimals) } else { "undefined".into() }
                })
            };
            Column {
                label: bins.label(engine, bin),
                facts: bins.differences(engine, bin),
                ends: bins
                    .ends(bin)
                    .map(|(low, high)| (low.plain(), high.plain()))
                    .unwrap_or_default(),
                standing: Standing::of(bel.as_ref()),
                bel: bel.as_ref().map_or(0.0, Number::to_f64),
                text: text(view.decimals),
                decimal: text(true),
                ..Column::default()
            }
        };
        let columns: Vec<Column> =
            bins.beliefs(engine, worlds).into_iter().enumerate().map(column).collect();
        let mut chart = Chart {
            top: columns.iter().fold(0.0, |top, column| column.bel.max(top)),
            columns,
            has_bel,
            ..Chart::default()
        };
        if let Bins::Axis { slot, first, cell, width, .. } = bins {
            chart.axis = Some(engine.slots.name(*slot, &self.theory));
            (chart.cell, chart.width) = (bounded(cell).max(1e-15), bounded(width).max(1e-15));
            chart.left = bounded(first) - chart.cell / 2.0;
        }
        let names = self.theory.gaussian_names();
        match (belief.gaussian.as_deref(), &names[..]) {
            (Some(normal), [x, y, ..]) if chart.axis.is_none() => {
                let correlation = (bounded(&normal.covariance[0][1])
                    / deviation(normal, 0)
                    / deviation(normal, 1))
                .clamp(-1.0, 1.0);
                let (mean, deviation) = (
                    (bounded(&normal.mean[0]), bounded(&normal.mean[1])),
                    (deviation(normal, 0), deviation(normal, 1)),
                );
                chart.ellipses.push(Ellipse {
                    names: (x.to_string(), y.to_string()),
                    mean,
                    deviation,
                    correlation,
                });
            }
            (Some(normal), [x, ..]) => {
                chart.bell = Some(Bell {
                    name: x.to_string(),
                    mean: bounded(&normal.mean[0]),
                    deviation: deviation(normal, 0),
                })
            }
            _ => {}
        }
        chart
    }

    pub(super) fn chart(
        &mut self,
        step: usize,
        state: &State,
        bins: &Bins,
        trace: Option<&Trace>,
        view: &View,
    ) -> Result<Chart> {
        let mut chart = self.bars(&state.belief, bins, view);
        let before = self.main.state(step.saturating_sub(1))?.belief;
        if step > 0 {
            // A certainty would flatten the bars that follow it, so the axis makes no room for one.
            for (column, before) in
                chart.columns.iter_mut().zip(bins.beliefs(&self.main.engine, &before.worlds))
            {
                column.before = before.map_or(0.0, |before| before.to_f64());
                chart.top = chart.top.max(column.before % 1.0);
            }
            if !chart.ellipses.is_empty() {
                chart.ellipses.extend(self.bars(&before, bins, view).ellipses);
            }
        }
        // The axis holds still through a run, unless that would flatten this step's bars.
        let peak = self.path[self.path.len() - 1].1.peak;
        if !bins.is_coarse() && peak < 8.0 * chart.top {
            chart.top = chart.top.max(peak);
        }
        if let Some(trace) = trace {
            self.mark_update(&mut chart, bins, trace);
        }
        self.mark_corridor(&mut chart, state, bins)?;
        let split = self
            .chosen_slot(&view.split, "split")?
            .filter(|slot| self.axis.is_some_and(|axis| axis != *slot));
        if let Some(slot) = split {
            self.split(&mut chart, &state.belief, bins, slot);
        }
        if let Bins::Cards(_) = bins {
            let worlds = &state.belief.worlds;
            chart.common = bins.common(&self.main.engine);
            chart.unshown = worlds
                .indices()
                .filter(|index| bins.of(&self.main.engine, worlds, *index).is_none())
                .count();
        }
        Ok(chart)
    }

    /// What the last action did: the cells it ruled out, its likelihoods, and where belief flowed.
    fn mark_update(&mut self, chart: &mut Chart, bins: &Bins, trace: &Trace) {
        let (engine, before) = (&self.main.engine, &trace.before.worlds);
        chart.is_reading = !trace.class.0.iter().any(|pattern| self.shifts_bins(pattern.action));
        let total = trace.total.as_ref().map_or(0.0, Number::to_f64);
        let (beliefs, likelihoods) = (bins.beliefs(engine, before), self.likelihoods(bins, trace));
        let mut removed: Vec<bool> = beliefs
            .iter()
            .map(|bel| bel.is_some() && (chart.is_reading || trace.transitions.is_some()))
            .collect();
        for transition in trace.transitions.iter().flatten().filter(|_| !chart.is_reading) {
            let Some(from) = bins.of(engine, before, transition.from) else { continue };
            removed[from] = false;
            let share = (&shown_share(before, &before.weight(transition.from))
                * &transition.likelihood)
                .to_f64();
            chart.flows.extend(
                bins.of(engine, &trace.after.worlds, transition.to)
                    .filter(|_| share > 1e-4 * total)
                    .map(|to| (from, to, share / total)),
            );
        }
        for (bin, column) in chart.columns.iter_mut().enumerate() {
            if removed[bin] && column.standing == Standing::Outside {
                column.standing = Standing::RuledOut;
            }
            column.weighed = column.bel * total.min(1.0);
            column.likelihood = likelihoods[bin].as_ref().filter(|_| chart.is_reading).map(bounded);
        }
        chart.reading = self.reading(bins, trace);
    }

    /// For an action that leaves each state in its bin: the bin's ℓ, where Poss leaves anything of it.
    /// Where its states differ, that is their mean by weight.
    pub(super) fn likelihoods(&self, bins: &Bins, trace: &Trace) -> Vec<Option<Number>> {
        let (engine, before, after) =
            (&self.main.engine, &trace.before.worlds, &trace.after.worlds);
        let mut weightless: Vec<(Number, Vec<usize>)> = vec![(Number::ZERO, vec![]); bins.len()];
        for transition in trace
            .transitions
            .iter()
            .flatten()
            .filter(|transition| before.weight(transition.from).is_zero())
        {
            if let Some((sum, sources)) =
                bins.of(engine, before, transition.from).map(|bin| &mut weightless[bin])
            {
                *sum = &*sum + &transition.likelihood;
                sources
                    .extend((sources.last() != Some(&transition.from)).then_some(transition.from));
            }
        }
        let (old, new) = (bins.tally(engine, before), bins.tally(engine, after));
        let likelihood =
            |bin: usize| match (old[bin].as_ref()?, new[bin].as_ref()?, &weightless[bin]) {
                (old, _, (sum, sources)) if old.is_zero() => {
                    (!sources.is_empty()).then(|| sum / &Number::from(sources.len()))
                }
                (old, new, _) if old.bits() > 1000 && bins.len() > 30 => {
                    Some(&Number::Approximate(new.wide() / old.wide()) * &after.unit)
                }
                (old, new, _) => Some(&(new / old) * &after.unit),
            };
        (0..bins.len()).map(likelihood).collect()
    }

    /// Where a numeric reading points, and how far from there Poss allows the fluent to be.
    fn reading(&mut self, bins: &Bins, trace: &Trace) -> Option<Reading> {
        let (Bins::Axis { slot, cell, .. }, [done]) = (bins, &trace.class.0[..]) else {
            return None;
        };
        let control = controls::for_action(&self.theory, done.action, self.axis_fluent());
        let place = control
            .arguments
            .iter()
            .position(|argument| !argument.hidden)
            .filter(|_| control.role == Role::Sense)?;
        let Value::Number(reading) = &done.args[place] else { return None };
        bins.column(reading)?;
        // A reading that rules out the cell of that number is not a reading of this axis.
        self.main
            .engine
            .would_allow(&trace.before, &trace.class, *slot, &done.args[place])
            .then_some(())?;
        let mut reach = |direction: i64| {
            let at =
                |cells: i64| Value::Number(reading + &(cell * &Number::from(cells * direction)));
            let beyond = (0..60).find(|cells| {
                !self.main.engine.would_allow(&trace.before, &trace.class, *slot, &at(*cells))
            })?;
            (beyond > 0).then(|| cell * &Number::from(beyond - 1))
        };
        let bound = reach(-1).zip(reach(1));
        let within = bound
            .as_ref()
            .filter(|(left, right)| left == right && left.is_positive())
            .map_or(String::new(), |bound| format!(" ± {}", short(&bound.0)));
        let bound =
            bound.map(|(left, right)| (bounded(&(reading - &left)), bounded(&(reading + &right))));
        Some(Reading {
            label: format!("reads {}{within}", short(reading)),
            at: bounded(reading),
            bound,
        })
    }

    fn mark_corridor(&mut self, chart: &mut Chart, state: &State, bins: &Bins) -> Result<()> {
        let candidates = bins.tally(&self.main.engine, &state.candidates);
        chart
            .columns
            .iter_mut()
            .zip(&candidates)
            .for_each(|(column, weight)| column.candidate = weight.is_some());
        chart.robot = (0..candidates.len())
            .rev()
            .filter(|bin| candidates[*bin].is_some())
            .max_by_key(|bin| &candidates[*bin]);
        let worlds = &state.candidates;
        let mut slots = self.axis.map_or(0..self.main.engine.slots.len(), |slot| slot..slot + 1);
        chart.is_settled = slots.all(|slot| {
            let mut values =
                worlds.indices().map(|index| self.main.engine.value(worlds, index, slot));
            values.next().is_some_and(|first| values.all(|other| other == first))
        });
        (chart.walls, chart.ring) = (self.hint("walls").is_some(), self.hint("ring").is_some());
        let moves = (0..self.theory.actions.len()).any(|action| self.shifts_bins(action));
        chart.corridor = self.axis.is_some()
            && (moves || chart.walls || chart.ring || self.hint("cells").is_some());
        for key in ["doors", "slippery"] {
            let Some(set) = self.hint(key).flatten() else { continue };
            for cell in self.main.engine.constant_set(&set, 1_000_001)? {
                if let Some(column) = bins.column(cell.number()).map(|bin| &mut chart.columns[bin])
                {
                    *(if key == "doors" { &mut column.door } else { &mut column.slippery }) = true;
                }
            }
        }
        Ok(())
    }

    /// Splits each bar by the values of another fluent. Past five values, the rest share a part.
    fn split(&self, chart: &mut Chart, belief: &Belief, bins: &Bins, slot: usize) {
        let (engine, worlds) = (&self.main.engine, &belief.worlds);
        let mut values = Vec::new();
        for value in worlds.indices().map(|index| engine.value(worlds, index, slot)) {
            values.extend((values.len() < 64 && !values.contains(&value)).then_some(value));
        }
        let values = values.iter().cloned().sorted().dedup().collect_vec();
        let mut labels: Vec<String> =
            values.iter().take(5).map(|value| fact(engine, slot, value)).collect();
        labels.extend((values.len() > 5).then(|| "other values".into()));
        chart.columns.iter_mut().for_each(|column| column.parts = vec![0.0; labels.len()]);
        for index in worlds.indices().filter(|_| chart.has_bel) {
            if let Some(bin) = bins.of(engine, worlds, index) {
                let part =
                    values.binary_search(&engine.value(worlds, index, slot)).unwrap_or(5).min(5);
                chart.columns[bin].parts[part] +=
                    (worlds.weight(index).wide() / worlds.total().wide()).to_f64();
            }
        }
        chart.split = Some((engine.slots.name(slot, &self.theory), labels));
    }
}
