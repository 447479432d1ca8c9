//! The arithmetic of a step, laid out from the engine's trace.

use super::words;
use crate::engine::{Belief, State, Trace};
use crate::number::Number;
use crate::run::View;
use crate::run::bins::{Bins, shown_share};
use crate::run::session::Run;
use crate::syntax::Result;
use borsh::{BorshDeserialize, BorshSerialize};

/// The most rows in a table: those around the heaviest.
const ROWS: usize = 11;

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Table {
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub total: Vec<String>,
    pub remark: String,
}

pub(super) fn row(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|cell| cell.to_string()).collect()
}

/// The bins to list, and a remark if some are left out.
fn listed(is_wanted: &dyn Fn(usize) -> bool, beliefs: &[Option<Number>]) -> (Vec<usize>, String) {
    let all: Vec<usize> = (0..beliefs.len()).filter(|bin| is_wanted(*bin)).collect();
    let heaviest = (0..all.len()).rev().max_by_key(|place| &beliefs[all[*place]]).unwrap_or(0);
    let first = heaviest.saturating_sub(ROWS / 2).min(all.len().saturating_sub(ROWS));
    let remark = if all.len() > ROWS {
        format!(
            "These are the {ROWS} rows around the heaviest, of {}. The total counts them all.",
            all.len()
        )
    } else {
        String::new()
    };
    (all.into_iter().skip(first).take(ROWS).collect(), remark)
}

impl Run {
    pub(super) fn why(
        &mut self,
        step: usize,
        state: &State,
        traces: &[Trace],
        view: &View,
    ) -> Result<Vec<Table>> {
        let mut tables = Vec::new();
        if self.main.engine.slots.len() > 0 || state.belief.gaussian.is_none() {
            let axis = if self.axis.is_some() {
                Some(self.bins(view, super::chart::COLUMNS, &[])?)
            } else {
                None
            };
            let bins = |beliefs: &[&Belief]| {
                axis.clone().unwrap_or_else(|| {
                    Bins::cards(
                        &self.main.engine,
                        &beliefs.iter().map(|belief| &*belief.worlds).collect::<Vec<_>>(),
                        None,
                    )
                })
            };
            tables.extend(traces.iter().map(|trace| {
                self.update_table(trace, &bins(&[&trace.after, &trace.before]), view.decimals)
            }));
            match (&mut tables[..], self.main.frames[step].deeds.len()) {
                ([], _) => tables.push(self.state_table(
                    step,
                    &state.belief,
                    &bins(&[&state.belief]),
                    view.decimals,
                )),
                ([only], _) => only.caption.clear(),
                (all, deeds) => (deeds + 1 - all.len()..).zip(all).for_each(|(number, table)| {
                    table.caption = format!("Action {number} of {deeds}: {}", table.caption)
                }),
            }
        }
        let before = self.main.state(step.saturating_sub(1))?.belief;
        if let Some((now, before)) = state.belief.gaussian.as_ref().zip(before.gaussian.as_ref()) {
            let names = self.theory.gaussian_names();
            let mut table = Table {
                caption: "In closed form".into(),
                head: row(&["quantity", "before", "now"]),
                ..Table::default()
            };
            let mut add = |name: String, before: &Number, now: &Number| {
                let shown = |number: &Number| {
                    number
                        .fraction(7)
                        .filter(|_| !view.decimals)
                        .unwrap_or_else(|| number.to_digits(9))
                };
                table.rows.push(vec![
                    name,
                    if step == 0 { "–".into() } else { shown(before) },
                    shown(now),
                ]);
            };
            for (a, name) in names.iter().enumerate() {
                add(format!("mean of {name}"), &before.mean[a], &now.mean[a]);
                add(format!("variance of {name}"), &before.covariance[a][a], &now.covariance[a][a]);
                (0..a).for_each(|b| {
                    add(
                        format!("covariance of {} and {name}", names[b]),
                        &before.covariance[a][b],
                        &now.covariance[a][b],
                    )
                });
            }
            tables.insert(0, table);
        }
        Ok(tables)
    }

    fn first_heading(&self) -> &'static str {
        if self.axis.is_some() { "cell" } else { "world" }
    }

    fn state_table(&self, step: usize, belief: &Belief, bins: &Bins, decimals: bool) -> Table {
        let (engine, worlds) = (&self.main.engine, &belief.worlds);
        let (weights, beliefs) = (bins.tally(engine, worlds), bins.beliefs(engine, worlds));
        let (bins_listed, remark) = listed(&|bin| weights[bin].is_some(), &beliefs);
        let shown = |number: &Option<Number>| {
            number.as_ref().map_or(String::new(), |number| words::number(number, decimals))
        };
        let weight = |weight: Option<&Number>| {
            shown(&weight.map(|weight| {
                if step == 0 { weight * &worlds.unit } else { shown_share(worlds, weight) }
            }))
        };
        let bel = |bel: String| if worlds.total().is_zero() { "undefined".into() } else { bel };
        Table {
            caption: String::new(),
            head: row(&[
                self.first_heading(),
                if step == 0 { "prior weight" } else { "weight" },
                "Bel",
            ]),
            rows: bins_listed
                .into_iter()
                .map(|bin| {
                    vec![
                        bins.label(engine, bin),
                        weight(weights[bin].as_ref()),
                        bel(shown(&beliefs[bin])),
                    ]
                })
                .collect(),
            total: vec!["total".into(), weight(Some(worlds.total())), bel("1".into())],
            remark,
        }
    }

    fn update_table(&self, trace: &Trace, bins: &Bins, decimals: bool) -> Table {
        let (engine, before, after) =
            (&self.main.engine, &trace.before.worlds, &trace.after.worlds);
        let (old, new) = (bins.beliefs(engine, before), bins.beliefs(engine, after));
        let is_reading = !trace.class.0.iter().any(|pattern| self.shifts_bins(pattern.action));
        let (bins_listed, remark) =
            listed(&|bin| new[bin].is_some() || (is_reading && old[bin].is_some()), &new);
        let shown = |number: Option<&Number>| {
            number.map_or("–".into(), |number| words::number(number, decimals))
        };
        let total = trace.total.clone().unwrap_or(Number::ZERO);
        let has_bel = !after.total().is_zero();
        let likelihoods = if is_reading { self.likelihoods(bins, trace) } else { vec![] };
        // For each bin: the bins it is reached from, with the belief that came from there and its ℓ.
        let mut sources: Vec<Vec<(Option<usize>, Number, &Number)>> = vec![vec![]; bins.len()];
        for transition in trace.transitions.iter().flatten().filter(|_| !is_reading) {
            let Some(terms) = bins.of(engine, after, transition.to).map(|bin| &mut sources[bin])
            else {
                continue;
            };
            let (from, weight) =
                (bins.of(engine, before, transition.from), before.weight(transition.from));
            match terms.iter_mut().find(|term| term.0 == from && *term.2 == transition.likelihood) {
                Some(term) => term.1 = &term.1 + &weight,
                None => terms.push((from, weight, &transition.likelihood)),
            }
        }
        let line = |bin: usize| {
            let mut cells = vec![bins.label(engine, bin)];
            if is_reading {
                cells.extend([
                    if new[bin].is_some() { "yes" } else { "no" }.into(),
                    shown(old[bin].as_ref()),
                    shown(likelihoods[bin].as_ref()),
                ]);
            } else {
                let term = |term: &(_, Number, &Number)| {
                    format!(
                        "{}\u{a0}×\u{a0}{}",
                        shown(Some(&shown_share(before, &term.1))),
                        shown(Some(term.2))
                    )
                };
                cells.push(match sources[bin].len() {
                    0 => "a sum of many terms".into(),
                    terms @ 1..=4 if terms == 1 || after.total().is_exact() => {
                        sources[bin].iter().map(term).collect::<Vec<_>>().join(" + ")
                    }
                    terms => format!("a sum of {terms} terms"),
                });
            }
            let bel = new[bin].as_ref().map_or("not in K".into(), |bel| {
                if has_bel { shown(Some(bel)) } else { "undefined".into() }
            });
            cells.extend([shown(new[bin].as_ref().map(|bel| bel * &total).as_ref()), bel]);
            cells
        };
        let middle: &[&str] = if is_reading {
            &["Poss", "before", "× ℓ"]
        } else {
            &["before × ℓ, each way in"]
        };
        Table {
            caption: trace.class.show(&self.theory),
            head: row(&[&[self.first_heading()], middle, &["= weight", "Bel"]].concat()),
            rows: bins_listed.into_iter().map(line).collect(),
            total: row(&[
                &["total"],
                &["", "", ""][..middle.len()],
                &[&shown(Some(&total)), if has_bel { "1" } else { "undefined" }],
            ]
            .concat()),
            remark,
        }
    }
}
