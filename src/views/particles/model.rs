//! The Particles view: a particle filter that has seen what the agent has, over the exact bars.

use crate::engine::{ParticleOutcome, ParticleSet, WeightedStates};
use crate::number::{Number, fixed};
use crate::run::bins::Bins;
use crate::run::words;
use crate::syntax::Result;
use crate::views::map::MapView;
use crate::views::shared::{Chart, KStatus, RunContext, Table, row};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The table lists so many of the squares that have particles.
const MOST_SQUARES: usize = 200;

/// How a filter is set up.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ParticleSettings {
    pub count: usize,
    pub seed: u64,
    /// The step at which the script last set one up. A student's own lasts until it does so again.
    pub cue: Option<usize>,
}

/// The particles that the last action took from one column, or one square of a map, to another.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ParticleGroup {
    pub from: usize,
    pub to: usize,
    pub count: usize,
    /// Their share of all the weight, and how many they are after resampling.
    pub weight: f64,
    pub copies: usize,
}

/// The exact belief, which the particles are drawn over.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum ParticlesBackground {
    /// Worlds are numbered columns, which the `key` names.
    Bars {
        chart: Box<Chart>,
        key: Vec<String>,
    },
    Map(MapView),
}

impl ParticlesBackground {
    pub fn bars(chart: &Chart) -> ParticlesBackground {
        let (chart, key) =
            if chart.axis.is_some() { (chart.clone(), vec![]) } else { numbered(chart) };
        ParticlesBackground::Bars { chart: Box::new(chart), key }
    }

    /// What each numbered column stands for, if the columns are worlds.
    pub fn key(&self) -> &[String] {
        match self {
            ParticlesBackground::Bars { key, .. } => key,
            ParticlesBackground::Map(_) => &[],
        }
    }
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ParticlesView {
    pub sampling: ParticleSettings,
    /// The script's own, if the student has changed that.
    pub written: Option<ParticleSettings>,
    pub ground: ParticlesBackground,
    pub packets: Vec<ParticleGroup>,
    /// Whether an action has been observed in this step, so that there are stages to show.
    pub has_stages: bool,
    pub is_dead: bool,
    /// How it stands to Bel and to K.
    pub summary: String,
}

/// The swarm at a step; the one before the step's last action, with the fates that led from it; and
/// the step at which the last particle died.
type FilterSteps = (ParticleSet, Option<(Rc<WeightedStates>, Vec<ParticleOutcome>)>, usize);

fn filter(
    scene: &RunContext,
    last: usize,
    ParticleSettings { count, seed, .. }: ParticleSettings,
) -> Result<FilterSteps> {
    let (engine, timeline) = (scene.engine(), scene.timeline());
    let (mut swarm, mut latest) =
        (engine.scatter(&timeline.snapshot(0)?.belief, count, seed)?, None);
    for step in 1..=last {
        if swarm.particles.is_empty() {
            return Ok((swarm, None, step - 1));
        }
        let (taken, theory) = (&timeline.steps[step], &scene.model().theory);
        let consults_k =
            taken.occurrences.iter().any(|each| !each.observed.reads_only_the_present(theory));
        let mut belief = consults_k
            .then(|| timeline.snapshot(step - 1))
            .transpose()?
            .map(|before| before.belief);
        latest = None;
        for each in taken.occurrences.iter().filter(|_| taken.failure.is_none()) {
            let (next, fates) = engine.sift(&swarm, &each.observed, belief.as_ref())?;
            belief = belief
                .map(|belief| engine.observe(&belief, &each.observed, taken.span()))
                .transpose()?;
            latest = Some((std::mem::replace(&mut swarm, next).worlds, fates));
        }
    }
    Ok((swarm, latest, last))
}

/// Runs the filter up to a step. The `bins` are the columns or the squares of the `ground`.
pub fn cloud(
    scene: &RunContext,
    step: usize,
    sampling: ParticleSettings,
    ground: ParticlesBackground,
    bins: &Bins,
) -> Result<ParticlesView> {
    let (model, (swarm, latest, died)) = (scene.model(), filter(scene, step, sampling)?);
    let unmoved = || {
        swarm.particles.iter().map(|own| ParticleOutcome {
            from: *own,
            to: Some(*own),
            weight: 1.0 / sampling.count as f64,
            copies: 1,
        })
    };
    let has_stages = latest.is_some();
    let (before, fates) = latest.unwrap_or_else(|| (swarm.worlds.clone(), unmoved().collect()));
    let mut packets: BTreeMap<(usize, usize), ParticleGroup> = BTreeMap::new();
    for ParticleOutcome { from, to, weight, copies } in fates {
        let (from, to) =
            (bins.of(model, &before, from), to.map(|to| bins.of(model, &swarm.worlds, to)));
        // One that Poss stopped stays where it was, and one that is off the chart is not drawn.
        let Some(to) = to.unwrap_or(from) else { continue };
        let from = from.unwrap_or(to);
        let packet = packets.entry((to, from)).or_insert(ParticleGroup {
            from,
            to,
            ..ParticleGroup::default()
        });
        (packet.count, packet.weight, packet.copies) =
            (packet.count + 1, packet.weight + weight, packet.copies + copies);
    }
    let fidelity = scene.engine().fidelity(&swarm, &scene.timeline().snapshot(step)?.belief)?;
    let (covered, possible, kind) = (
        fidelity.covered,
        fidelity.possible,
        match (bins, model.slots.len()) {
            (Bins::Columns(_), 1) => "cell",
            (Bins::Squares(_), 2) => "square",
            _ => "world",
        },
    );
    let whole = format!("{possible} {kind}{}", if possible == 1 { "" } else { "s" });
    let summary = match &fidelity.distance {
        Some(distance) => format!(
            "Distance from the exact Bel: {}. The particles are in {covered} of the {whole} of K.",
            words::number(distance, true)
        ),
        None if died == 0 => "There is no Bel to draw particles from.".into(),
        None => format!(
            "Every particle died at S{died}: none gave what was observed any likelihood. K still holds {whole}."
        ),
    };
    Ok(ParticlesView {
        sampling,
        written: None,
        ground,
        packets: packets.into_values().collect(),
        has_stages,
        is_dead: swarm.particles.is_empty(),
        summary,
    })
}

/// Cards as the columns 1, 2, …, and what each that is in play stands for.
fn numbered(cards: &Chart) -> (Chart, Vec<String>) {
    let key =
        cards.in_play().map(|(place, world)| format!("{}: {}", place + 1, world.name())).collect();
    let mut chart = Chart {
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
            let here = || self.packets.iter().filter(move |packet| packet.to == place);
            let (moved, copies) = (
                here().map(|packet| packet.count).sum::<usize>(),
                here().map(|packet| packet.copies).sum::<usize>(),
            );
            let share = &Number::from(copies) / &Number::from(self.sampling.count);
            let weight = fixed(here().map(|packet| packet.weight).sum(), 3);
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
        let (name, rows) = match &self.ground {
            ParticlesBackground::Bars { chart, .. } => {
                let rows = chart
                    .in_play()
                    .map(|(place, own)| line(place, own.label.clone(), own.standing, &own.text));
                (chart.axis.as_deref().unwrap_or_default(), rows.collect())
            }
            // A map may be large, so it lists the squares that have particles, and the heaviest.
            ParticlesBackground::Map(map) => {
                let reached =
                    self.packets.iter().map(|packet| packet.to).dedup().take(MOST_SQUARES);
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
            caption: format!("{} particles", self.sampling.count),
            head: row([name, "K", "Bel", "moved", "weighed", "resampled", "their share"]),
            rows,
            total: vec![],
            remark: self.summary.clone(),
        }
    }
}
