//! The Program view of a plan: what each choice is worth, and the tree of the best ones.

use super::model::{PlanChoice, ProgramBranch, ProgramView, most_believed};
use crate::engine::{Belief, ChoiceValues};
use crate::run::bins::Bins;
use crate::run::words::{self, amount};
use crate::syntax::Result;
use crate::views::game::DecisionFinder;
use crate::views::shared::{bars, seen};
use itertools::Itertools;
use std::rc::Rc;

/// The tree grows a level while it has no more leaves than this, and no more levels.
const MOST_LEAVES: usize = 7;
const MOST_LEVELS: usize = 3;
const MOST_COLUMNS: usize = 12;
const MOST_WORLDS: usize = 8;

/// A belief that the plan may come to.
struct PlanNode {
    parent: Option<usize>,
    saw: String,
    chance: String,
    belief: Rc<Belief>,
    appraisal: ChoiceValues,
}

/// The run has followed the plan since step `start`.
pub fn plan_tree(
    decider: &DecisionFinder,
    start: usize,
    step: usize,
    decimals: bool,
) -> Result<ProgramView> {
    let (scene, course) = (decider.scene, decider.course(start, step)?);
    let left = decider.planning.horizon - course.made.len();
    let (belief, appraisal) =
        (scene.timeline().snapshot(step)?.belief, decider.appraise(step, course.made.len())?);
    let bid = |(choice, label): (usize, &String)| PlanChoice {
        label: label.clone(),
        worth: appraisal.choices[choice].as_ref().map(amount),
        is_best: appraisal.best == Some(choice),
    };
    let bids =
        decider.labels.iter().enumerate().map(bid).filter(|_| appraisal.best.is_some()).collect();
    let standing = match (appraisal.best, left) {
        (None, _) => "The plan has ended.".into(),
        (_, 1) => "With 1 decision left, each choice is worth:".into(),
        _ => format!("With {left} decisions left, each choice is worth:"),
    };
    let strayed = course
        .strayed
        .map(|step| format!("S{step} was not one of its choices, so it starts afresh."));
    let mut forks = vec![PlanNode {
        parent: None,
        saw: "now".into(),
        chance: String::new(),
        belief,
        appraisal,
    }];
    let (mut level, mut ended) = (0..1, 0);
    for depth in 1..=MOST_LEVELS.min(left) {
        let each = level.clone().map(|fork| sequels(decider, &forks, fork, left - depth, decimals));
        let each: Vec<Vec<PlanNode>> = each.collect::<Result<_>>()?;
        ended += each.iter().filter(|own| own.is_empty()).count();
        if depth > 1 && ended + each.iter().map(Vec::len).sum::<usize>() > MOST_LEAVES {
            break;
        }
        forks.extend(each.into_iter().flatten());
        level = level.end..forks.len();
    }
    let worlds: Vec<_> = forks.iter().map(|fork| &*fork.belief.worlds).collect();
    let bins = Bins::covering(scene.model(), &worlds, scene.axis, MOST_COLUMNS, MOST_WORLDS);
    let twig = |PlanNode { parent, saw, chance, belief, appraisal }: &PlanNode| {
        let (chart, worth) =
            (bars(scene.model(), belief, &bins, decimals), amount(&appraisal.worth));
        ProgramBranch {
            parent: *parent,
            saw: saw.clone(),
            chance: chance.clone(),
            belief: most_believed(scene, &chart),
            then: match appraisal.best {
                Some(best) => format!("{}: {worth}", decider.labels[best]),
                None if appraisal.worth.is_zero() => "It ends".into(),
                None => format!("It ends, with utility {worth}"),
            },
            chart,
            may_end: appraisal.best.is_none(),
            may_go_on: appraisal.best.is_some(),
        }
    };
    Ok(ProgramView {
        lines: vec![],
        bids,
        remark: strayed.into_iter().chain([standing]).join(" "),
        twigs: forks.iter().map(twig).collect(),
    })
}

/// What the best choice at a fork may lead to: the likeliest few, in their own order. Below the
/// first, a choice that only ends the plan has none.
fn sequels(
    decider: &DecisionFinder,
    forks: &[PlanNode],
    parent: usize,
    left: usize,
    decimals: bool,
) -> Result<Vec<PlanNode>> {
    let (engine, PlanNode { belief, appraisal, .. }) = (decider.scene.engine(), &forks[parent]);
    let foresight = appraisal
        .best
        .map(|best| engine.foresee(&decider.planning, best, belief))
        .transpose()?
        .flatten();
    let likely = foresight
        .into_iter()
        .flat_map(|own| own.sequels)
        .filter(|sequel| sequel.chance.is_positive());
    let likeliest = likely
        .enumerate()
        .sorted_by(|(_, a), (_, b)| b.chance.cmp(&a.chance))
        .take(MOST_LEAVES + usize::from(parent > 0));
    let mut all = Vec::new();
    for (_, sequel) in likeliest.sorted_by_key(|(place, _)| *place) {
        let saw =
            sequel.observed.iter().map(|class| seen(&engine.model().theory, class)).join(", then ");
        all.push(PlanNode {
            parent: Some(parent),
            saw: if saw.is_empty() { "nothing happened".into() } else { saw },
            chance: words::number(&sequel.chance, decimals),
            appraisal: engine.appraise(&decider.planning, left, &sequel.belief)?,
            belief: sequel.belief,
        });
    }
    let only_ends = parent > 0 && all.iter().all(|fork| fork.appraisal.best.is_none());
    Ok(if only_ends { vec![] } else { all })
}
