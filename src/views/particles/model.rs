//! Runs the particle filter up to a step, and builds the Particles view and its table.

use crate::engine::{ParticleSet, ParticleUpdateRecord, WeightedStates};
use crate::number::{Number, fixed};
use crate::run::bins::Bins;
use crate::run::words;
use crate::syntax::Result;
use crate::views::map::MapView;
use crate::views::shared::{BeliefChart, KStatus, RunContext, Table, row};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The number of stages in an update: moving, weighing and resampling.
pub const STAGES: u8 = 3;

/// With more particles than this, one dot stands for several.
const MOST_DOTS: usize = 500;
const AXIS_TOPS: [f64; 7] = [0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6];
/// The table lists at most this many of the squares that have particles.
const MOST_SQUARES: usize = 200;

/// The particle filter's number of particles and its seed.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ParticleSettings {
    pub count: usize,
    pub seed: u64,
    /// The step at which the script last set up the filter. A student's settings last until the
    /// script does so again.
    pub scripted_at: Option<usize>,
}

/// The particles that the last action took from one column, or one square of a map, to another.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ParticleFlow {
    pub from: usize,
    pub to: usize,
    pub count: usize,
    /// The group's share of all the weight.
    pub weight: f64,
    /// How many particles the group has after resampling.
    pub copies: usize,
}

/// The particles that end a step's last action in one column.
#[derive(Clone, Copy, Default)]
pub struct ColumnTally {
    /// How many there are after the move.
    pub moved: usize,
    /// Their share of all the weight.
    pub weight: f64,
    /// How many there are after resampling.
    pub copies: usize,
}

impl ColumnTally {
    /// Adds up the particles in each of so many `columns`.
    pub fn all(groups: &[ParticleFlow], columns: usize) -> Vec<ColumnTally> {
        let mut tallies = vec![ColumnTally::default(); columns];
        for group in groups {
            let tally = &mut tallies[group.to];
            tally.moved += group.count;
            tally.weight += group.weight;
            tally.copies += group.copies;
        }
        tallies
    }

    /// The column's share of the `count` particles after `stage`, which is from 1 to [`STAGES`].
    pub fn share(self, stage: u8, count: usize) -> f64 {
        match stage {
            1 => self.moved as f64 / count as f64,
            2 => self.weight,
            _ => self.copies as f64 / count as f64,
        }
    }
}

/// The exact belief, which the particles are drawn over.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum ExactBeliefBackground {
    /// Worlds are numbered columns, which the `key` names.
    Bars {
        chart: Box<BeliefChart>,
        key: Vec<String>,
    },
    Map(MapView),
}

impl ExactBeliefBackground {
    /// Makes a background of the main chart. A chart of cards gets numbered columns.
    pub fn bars(chart: &BeliefChart) -> ExactBeliefBackground {
        let (chart, key) =
            if chart.axis.is_some() { (chart.clone(), vec![]) } else { numbered(chart) };
        ExactBeliefBackground::Bars { chart: Box::new(chart), key }
    }

    /// What each numbered column stands for, if the columns are worlds.
    pub fn key(&self) -> &[String] {
        match self {
            ExactBeliefBackground::Bars { key, .. } => key,
            ExactBeliefBackground::Map(_) => &[],
        }
    }
}

/// The particles at one step, and how the step's last action led to them.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ParticlesView {
    pub settings: ParticleSettings,
    /// The script's settings, if the student has changed them.
    pub scripted: Option<ParticleSettings>,
    /// The exact belief that the particles are drawn over.
    pub background: ExactBeliefBackground,
    /// The particles, in groups by where they came from and where they went.
    pub groups: Vec<ParticleFlow>,
    /// Whether an action has been observed in this step, so that there are stages to show.
    pub has_stages: bool,
    /// Whether no particle is left.
    pub is_dead: bool,
    /// A sentence or two on how the particles compare with Bel and with K.
    pub summary: String,
}

/// How many of `count` particles one dot stands for, if there is `room` for so many dots. It is a
/// round number: 1, 2, 5, 10, 20 and so on.
pub fn particles_per_dot(count: usize, room: usize) -> usize {
    let least = count.div_ceil(room.clamp(1, MOST_DOTS));
    let mut round_numbers =
        (0..6).flat_map(|power| [1, 2, 5].map(|lead| lead * 10usize.pow(power)));
    round_numbers.find(|number| *number >= least).unwrap_or(least).min(count)
}

/// The result of running the filter up to a step.
struct FilterRun {
    particle_set: ParticleSet,
    /// What the step's last action did, if the filter observed one in that step.
    last_update: Option<ParticleFilterUpdate>,
    /// The last step that was run. If no particle is left, the last one died at this step.
    last_step: usize,
}

/// What one action did to the particles.
struct ParticleFilterUpdate {
    /// The states that the particles were in before the action.
    before: Rc<WeightedStates>,
    outcomes: Vec<ParticleUpdateRecord>,
}

/// Runs the filter from the start of the run to the step `last`.
fn run_filter(
    context: &RunContext,
    last: usize,
    ParticleSettings { count, seed, .. }: ParticleSettings,
) -> Result<FilterRun> {
    let engine = context.engine();
    let timeline = context.timeline();
    let mut particle_set = engine.draw_particles(&timeline.snapshot(0)?.belief, count, seed)?;
    let mut last_update = None;
    for step in 1..=last {
        if particle_set.particles.is_empty() {
            return Ok(FilterRun { particle_set, last_update: None, last_step: step - 1 });
        }
        let taken = &timeline.steps[step];
        let theory = &context.model().theory;
        let consults_k = taken
            .occurrences
            .iter()
            .any(|occurrence| !occurrence.observed.reads_only_the_present(theory));
        let mut belief = consults_k
            .then(|| timeline.snapshot(step - 1))
            .transpose()?
            .map(|before| before.belief);
        last_update = None;
        for occurrence in taken.occurrences.iter().filter(|_| taken.failure.is_none()) {
            let (next, outcomes) =
                engine.update_particles(&particle_set, &occurrence.observed, belief.as_ref())?;
            belief = belief
                .map(|belief| engine.observe(&belief, &occurrence.observed, taken.span()))
                .transpose()?;
            let before = std::mem::replace(&mut particle_set, next).worlds;
            last_update = Some(ParticleFilterUpdate { before, outcomes });
        }
    }
    Ok(FilterRun { particle_set, last_update, last_step: last })
}

/// Builds the view of `step`. The `bins` are the columns or the squares of the `background`.
pub fn particles_view(
    context: &RunContext,
    step: usize,
    settings: ParticleSettings,
    mut background: ExactBeliefBackground,
    bins: &Bins,
) -> Result<ParticlesView> {
    let model = context.model();
    let FilterRun { particle_set, last_update, last_step } = run_filter(context, step, settings)?;
    let unmoved = || {
        particle_set.particles.iter().map(|state| ParticleUpdateRecord {
            from: *state,
            to: Some(*state),
            weight: 1.0 / settings.count as f64,
            copies: 1,
        })
    };
    let has_stages = last_update.is_some();
    let ParticleFilterUpdate { before, outcomes } = last_update.unwrap_or_else(|| {
        ParticleFilterUpdate { before: particle_set.worlds.clone(), outcomes: unmoved().collect() }
    });

    let mut groups: BTreeMap<(usize, usize), ParticleFlow> = BTreeMap::new();
    for ParticleUpdateRecord { from, to, weight, copies } in outcomes {
        let from = bins.of(model, &before, from);
        let to = to.map(|to| bins.of(model, &particle_set.worlds, to));
        // A particle that Poss stopped stays where it was, and one that is off the chart is
        // not drawn.
        let Some(to) = to.unwrap_or(from) else { continue };
        let from = from.unwrap_or(to);
        let group = groups.entry((to, from)).or_insert(ParticleFlow {
            from,
            to,
            ..ParticleFlow::default()
        });
        group.count += 1;
        group.weight += weight;
        group.copies += copies;
    }

    let groups: Vec<ParticleFlow> = groups.into_values().collect();
    if let ExactBeliefBackground::Bars { chart, .. } = &mut background {
        chart.top = axis_top(chart, &groups, settings.count);
    }

    let accuracy = context
        .engine()
        .particle_accuracy(&particle_set, &context.timeline().snapshot(step)?.belief)?;
    let covered = accuracy.covered;
    let possible = accuracy.possible;
    let kind = match (bins, model.slots.len()) {
        (Bins::Columns(_), 1) => "cell",
        (Bins::Squares(_), 2) => "square",
        _ => "world",
    };
    let whole = format!("{possible} {kind}{}", if possible == 1 { "" } else { "s" });
    let summary = match &accuracy.distance {
        Some(distance) => format!(
            "Distance from the exact Bel: {}. The particles are in {covered} of the {whole} of K.",
            words::number(distance, true)
        ),
        None if last_step == 0 => "There is no Bel to draw particles from.".into(),
        None => format!(
            "Every particle died at S{last_step}: none gave what was observed any likelihood. \
             K still holds {whole}."
        ),
    };
    Ok(ParticlesView {
        settings,
        scripted: None,
        background,
        groups,
        has_stages,
        is_dead: particle_set.particles.is_empty(),
        summary,
    })
}

/// The Bel at the top of the axis, which holds the exact Bel and the stacks at every stage. It is a
/// round number, so that it changes only when the highest of those changes a lot.
fn axis_top(chart: &BeliefChart, groups: &[ParticleFlow], count: usize) -> f64 {
    let mut at_start = vec![0; chart.columns.len()];
    for group in groups {
        at_start[group.from] += group.count;
    }

    let mut shares: Vec<f64> = chart.columns.iter().map(|column| column.bel).collect();
    shares.extend(at_start.into_iter().map(|here| here as f64 / count as f64));
    for tally in ColumnTally::all(groups, chart.columns.len()) {
        shares.extend((1..=STAGES).map(|stage| tally.share(stage, count)));
    }
    let highest = shares.into_iter().fold(0.0, f64::max);
    AXIS_TOPS.into_iter().find(|top| highest > 0.0 && *top >= highest).unwrap_or(1.0)
}

/// Turns a chart of cards into one with the columns 1, 2, …. Also returns the key, which names the
/// world of each column that is in play.
fn numbered(cards: &BeliefChart) -> (BeliefChart, Vec<String>) {
    let key =
        cards.in_play().map(|(place, world)| format!("{}: {}", place + 1, world.name())).collect();
    let mut chart = BeliefChart {
        axis: Some("world".into()),
        left: 0.5,
        width: 1.0,
        cell: 1.0,
        corridor: false,
        ..cards.clone()
    };
    for (number, column) in (1..).zip(&mut chart.columns) {
        column.label = format!("{number}");
        column.ends = (column.label.clone(), column.label.clone());
    }
    (chart, key)
}

impl ParticlesView {
    pub fn table(&self) -> Table {
        let line = |place: usize, label: String, standing: KStatus, bel: &str| {
            let here = || self.groups.iter().filter(move |group| group.to == place);
            let moved = here().map(|group| group.count).sum::<usize>();
            let copies = here().map(|group| group.copies).sum::<usize>();
            let share = &Number::from(copies) / &Number::from(self.settings.count);
            let weight = fixed(here().map(|group| group.weight).sum(), 3);
            vec![
                label,
                standing.words().into(),
                bel.into(),
                moved.to_string(),
                weight,
                copies.to_string(),
                words::number(&share, true),
            ]
        };

        let (name, rows) = match &self.background {
            ExactBeliefBackground::Bars { chart, .. } => {
                let rows = chart.in_play().map(|(place, column)| {
                    line(place, column.label.clone(), column.standing, &column.text)
                });
                (chart.axis.as_deref().unwrap_or_default(), rows.collect())
            }
            // A map may be large, so it lists the squares that have particles, and the heaviest.
            ExactBeliefBackground::Map(map) => {
                let reached = self.groups.iter().map(|group| group.to).dedup().take(MOST_SQUARES);
                let places = reached.chain(map.heaviest.iter().copied()).sorted().dedup();
                let rows = places.map(|place| {
                    line(
                        place,
                        map.place(place),
                        map.squares[place].standing,
                        &map.squares[place].text,
                    )
                });
                ("square", rows.collect())
            }
        };

        Table {
            caption: format!("{} particles", self.settings.count),
            head: row([name, "K", "Bel", "moved", "weighed", "resampled", "their share"]),
            rows,
            total: vec![],
            remark: self.summary.clone(),
        }
    }
}
