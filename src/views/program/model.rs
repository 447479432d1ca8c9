//! The Program view: a program's text with its place marked, and the tree of what may happen next.

use crate::engine::{PreviewNode, ProgramPreview};
use crate::number::{Number, Tolerance};
use crate::run::bins::Bins;
use crate::run::{Script, words};
use crate::syntax::{Result, Span};
use crate::theory::{Call, ChildNode, ExprKind, Program, ProgramKind, call};
use crate::views::shared::{Chart, RunContext, Table, bars, row, seen};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

const MOST_COLUMNS: usize = 12;
const MOST_WORLDS: usize = 8;
const MOST_LINES: usize = 12;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ProgramView {
    /// Each in pieces, with whether that piece is an action that may be done next.
    pub lines: Vec<Vec<(String, bool)>>,
    /// For a plan, in place of those.
    pub bids: Vec<PlanChoice>,
    pub remark: String,
    /// The present first, and each before those that follow it.
    pub twigs: Vec<ProgramBranch>,
}

/// One of a plan's choices.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct PlanChoice {
    pub label: String,
    /// None if the agent does not know that it is possible.
    pub worth: Option<String>,
    pub is_best: bool,
}

/// One way for the program to have gone on.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ProgramBranch {
    pub parent: Option<usize>,
    /// What the agent observes on the way to it, and the chance of that.
    pub saw: String,
    pub chance: String,
    pub chart: Chart,
    /// The highest bar, in words.
    pub belief: String,
    /// In a plan, the best choice there and its worth.
    pub then: String,
    pub may_end: bool,
    pub may_go_on: bool,
}

/// The run has followed the program since step `start`.
pub fn prospects(
    scene: &RunContext,
    program: &Program,
    start: usize,
    step: usize,
    decimals: bool,
) -> Result<ProgramView> {
    let (timeline, script) = (scene.timeline(), &scene.run.script);
    let observed: Vec<_> = timeline.steps[start + 1..=step]
        .iter()
        .flat_map(|step| &step.occurrences)
        .map(|each| &each.observed)
        .collect();
    let Some(outlook) =
        scene.engine().outlook(program, &timeline.snapshot(start)?.belief, &observed)?
    else {
        let remark = format!(
            "The steps since S{start} are not ones that this program would take. Go back to follow it."
        );
        return Ok(ProgramView {
            lines: listing(script, program, &[]),
            bids: vec![],
            remark,
            twigs: vec![],
        });
    };
    let remark = match (outlook.prongs[0].may_go_on, outlook.prongs[0].may_end) {
        (true, _) => {
            "The marked action comes next. Each branch is something that may be observed, \
             with its chance."
        }
        (false, true) => "The program has ended.",
        (false, false) => "The program cannot go on from here.",
    };
    Ok(ProgramView {
        lines: listing(script, program, &outlook.places),
        bids: vec![],
        remark: remark.into(),
        twigs: twigs(scene, &outlook, decimals),
    })
}

fn twigs(
    scene: &RunContext,
    ProgramPreview { prongs, .. }: &ProgramPreview,
    decimals: bool,
) -> Vec<ProgramBranch> {
    let (model, worlds) =
        (scene.model(), prongs.iter().map(|prong| &*prong.belief.worlds).collect::<Vec<_>>());
    let bins = Bins::covering(model, &worlds, scene.axis, MOST_COLUMNS, MOST_WORLDS);
    let twig = |prong: &PreviewNode| {
        let (chart, parent) = (
            bars(model, &prong.belief, &bins, decimals),
            prong.parent.as_ref().map(|(parent, _)| *parent),
        );
        let siblings =
            prongs.iter().filter(|other| other.parent.as_ref().map(|(own, _)| *own) == parent);
        // Chances that sum to more than 1 are those of the agent's own choices.
        let total: Number = siblings.map(|other| &other.chance).sum();
        let is_chance =
            total <= Number::ONE || Tolerance::TwoMethods.are_equal(&total, &Number::ONE);

        ProgramBranch {
            parent,
            saw: prong
                .parent
                .as_ref()
                .map_or("now".into(), |(_, class)| seen(&model.theory, class)),
            chance: if is_chance && parent.is_some() {
                words::number(&prong.chance, decimals)
            } else {
                String::new()
            },
            belief: most_believed(scene, &chart),
            then: String::new(),
            chart,
            may_end: prong.may_end,
            may_go_on: prong.may_go_on,
        }
    };
    prongs.iter().map(twig).collect()
}

/// The highest bar, in words.
pub fn most_believed(scene: &RunContext, chart: &Chart) -> String {
    let place = chart
        .axis
        .as_ref()
        .map(|axis| format!("{} ", scene.model().theory.words.name(axis)))
        .unwrap_or_default();
    chart
        .likeliest()
        .map(|top| format!("Bel({place}{}) = {}", top.label, top.text))
        .unwrap_or_default()
}

/// The program, the procedures that it calls, and the definitions by which they consult belief.
fn listing(script: &Script, program: &Program, places: &[Span]) -> Vec<Vec<(String, bool)>> {
    let (theory, mut procedures, mut tests) = (&script.theory, Vec::new(), Vec::new());
    for part in theory.reachable([ChildNode::Program(program)]) {
        if let Some(ProgramKind::Call { procedure, .. }) = part.as_program() {
            let own = &theory.procedures[*procedure];
            let parameters: Vec<String> =
                own.parameters.iter().map(|each| each.name.clone()).collect();
            procedures.push((call(&own.name, &parameters) + " = ", own.body.span));
        }
        if let Some(ExprKind::Call(Call { def, .. })) = part.as_expr()
            && def.body.reads.belief
        {
            tests.push((call(&def.name, &def.parameters) + " = ", def.body.span));
        }
    }
    let own =
        (!matches!(*program.kind, ProgramKind::Call { .. })).then(|| (String::new(), program.span));
    // The program itself goes first, and the rest as they are written.
    let first = own.or(procedures.first().cloned());
    let in_order = |all: Vec<(String, Span)>| all.into_iter().sorted_by_key(|(_, span)| span.start);
    let all = first
        .into_iter()
        .chain(in_order(procedures))
        .chain(in_order(tests))
        .unique_by(|(_, span)| span.start);
    all.take(MOST_LINES).map(|(head, span)| marked(&script.source, head, span, places)).collect()
}

fn marked(source: &str, head: String, whole: Span, places: &[Span]) -> Vec<(String, bool)> {
    let inside = places.iter().filter(|place| whole.start <= place.start && place.end <= whole.end);
    let edges =
        inside.flat_map(|place| [place.start, place.end]).chain([whole.start, whole.end]).sorted();
    let pieces = edges.tuple_windows().zip([false, true].into_iter().cycle()).map(
        |((start, end), is_marked)| {
            let text = Span { start, end }.text(source);
            let space = |is_there| if is_there { " " } else { "" };
            let (before, after) =
                (text.starts_with(char::is_whitespace), text.ends_with(char::is_whitespace));
            ([space(before), &words::one_line(text), space(after)].concat(), is_marked)
        },
    );
    [(head, false)].into_iter().chain(pieces).collect()
}

impl ProgramBranch {
    /// Its chance, and what is then believed most.
    pub fn summary(&self) -> String {
        let chance = (!self.chance.is_empty()).then(|| format!("chance {}", self.chance));
        chance
            .into_iter()
            .chain([self.belief.clone()])
            .chain((!self.may_go_on && self.then.is_empty()).then(|| "the end".into()))
            .join(" · ")
    }
}

impl PlanChoice {
    pub fn worth_in_words(&self) -> &str {
        self.worth.as_deref().unwrap_or("not known to be possible")
    }
}

impl ProgramView {
    pub(super) fn as_tables(&self) -> Vec<Table> {
        let line = |bid: &PlanChoice| {
            row([bid.label.as_str(), bid.worth_in_words(), if bid.is_best { "best" } else { "" }])
        };
        let bids = Table {
            caption: "What each choice is worth".into(),
            head: row(["choice", "worth", "the plan's"]),
            rows: self.bids.iter().map(line).collect(),
            ..Table::default()
        };
        Some(bids).filter(|bids| !bids.rows.is_empty()).into_iter().chain([self.table()]).collect()
    }

    fn table(&self) -> Table {
        let line = |twig: &ProgramBranch| {
            let ancestors = std::iter::successors(Some(twig), |twig| {
                twig.parent.map(|parent| &self.twigs[parent])
            });
            let path = ancestors
                .map(|twig| twig.saw.as_str())
                .collect::<Vec<_>>()
                .into_iter()
                .rev()
                .join(" → ");
            row([
                path.as_str(),
                twig.chance.as_str(),
                &twig.belief,
                match twig {
                    ProgramBranch { then, .. } if !then.is_empty() => then,
                    ProgramBranch { may_go_on: true, .. } => "goes on",
                    _ => "ends",
                },
            ])
        };
        let head = row(["observed", "chance", "most believed", "the program"]);
        Table {
            caption: "What may happen next".into(),
            head,
            rows: self.twigs.iter().map(line).collect(),
            total: vec![],
            remark: if self.bids.is_empty() { self.remark.clone() } else { String::new() },
        }
    }
}
