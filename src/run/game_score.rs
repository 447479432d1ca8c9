//! The arithmetic of a game, in which the student makes a plan's decisions.
//!
//! A finished game's score is split into three parts, so that luck can be told from judgement:
//!
//! ```text
//! score = what the best plan expects + judgement + luck
//! ```

use super::decisions::{Decision, StepToChoiceMatcher};
use crate::engine::RewardRange;
use crate::number::Number;
use crate::syntax::Result;

/// The rewards that the student can be told of while the game goes on.
pub struct RevealedRewards {
    pub total: Number,
    /// Whether some reward was left out, because its amount would give away the actual situation.
    pub has_hidden: bool,
}

/// A finished game's score and its parts. Later amounts are discounted, as in the plan.
pub struct GameScore {
    /// What the best plan expected at the start.
    pub best: Number,
    /// The expected worth that the student's decisions gave up. It is never positive.
    pub judgement: Number,
    /// What was really earned. It is unknown if no seed settled what really happened.
    pub score: Option<Number>,
    pub decisions: Vec<JudgedDecision>,
    /// What each decision really earned, and last the utility of the end. They add up to `score`.
    pub gains: Option<Vec<Number>>,
}

/// One of the student's decisions, beside the best one that they could have made.
pub struct JudgedDecision {
    pub choice: usize,
    pub worth: Number,
    /// The best choice, if it was worth more than this one.
    pub better_choice: Option<usize>,
    pub best_worth: Number,
}

/// What `choice` may pay if it is made after `step`. Gives none if the agent does not know that the
/// choice is possible.
pub fn reward_range(
    finder: &StepToChoiceMatcher,
    choice: usize,
    step: usize,
) -> Result<Option<RewardRange>> {
    let timeline = &finder.run.timeline;
    let belief = timeline.snapshot(step)?.belief;
    let outcomes = timeline.engine.choice_outcomes(&finder.plan, choice, &belief)?;
    Ok(outcomes.map(|outcomes| outcomes.range))
}

impl RevealedRewards {
    /// Adds up the rewards of the decisions whose reward the agent knew beforehand.
    pub fn new(finder: &StepToChoiceMatcher, made: &[Decision]) -> Result<RevealedRewards> {
        let mut known = RevealedRewards { total: Number::ZERO, has_hidden: false };
        for Decision { step, choice } in made {
            match reward_range(finder, *choice, step - 1)? {
                Some(range) if range.least == range.most => known.total += &range.least,
                _ => known.has_hidden = true,
            }
        }
        Ok(known)
    }
}

impl GameScore {
    /// Scores the game that `made` these decisions and ended at step `last`.
    pub fn new(finder: &StepToChoiceMatcher, made: &[Decision], last: usize) -> Result<GameScore> {
        let timeline = &finder.run.timeline;
        let engine = &timeline.engine;
        let discount = engine.discount(&finder.plan)?;

        let mut factor = Number::ONE;
        let mut judgement = Number::ZERO;
        let mut gains = Vec::new();
        let mut decisions = Vec::new();
        for (place, decision) in made.iter().enumerate() {
            let judged = JudgedDecision::new(finder, decision, place)?;
            judgement += &(&factor * &(&judged.worth - &judged.best_worth));
            decisions.push(judged);

            let before = timeline.snapshot(decision.step - 1)?;
            let earned = engine.earned(&before, &timeline.steps[decision.step].occurrences)?;
            gains.push(earned.map(|earned| &factor * &earned));
            factor = &factor * &discount;
        }
        let utility = engine.utility(&timeline.snapshot(last)?)?;
        gains.push(utility.map(|utility| &factor * &utility));
        let gains: Option<Vec<Number>> = gains.into_iter().collect();
        let score = gains.as_ref().map(|gains| gains.iter().sum());

        let start = made.first().map_or(last, |first| first.step - 1);
        let best = finder.values_at(start, 0)?.worth;
        Ok(GameScore { best, judgement, score, decisions, gains })
    }

    /// The part of the score that neither the best plan nor the student's judgement accounts for.
    pub fn luck(&self) -> Option<Number> {
        self.score.as_ref().map(|score| &(score - &self.best) - &self.judgement)
    }
}

impl JudgedDecision {
    /// Judges a decision on what could be known just before it. `earlier` decisions had been made.
    fn new(
        finder: &StepToChoiceMatcher,
        decision: &Decision,
        earlier: usize,
    ) -> Result<JudgedDecision> {
        let values = finder.values_at(decision.step - 1, earlier)?;
        // A choice that was made after the plan had ended has no worth of its own.
        let worth = values.choices[decision.choice].as_ref().unwrap_or(&values.worth).clone();
        Ok(JudgedDecision {
            choice: decision.choice,
            better_choice: values.best.filter(|_| worth < values.worth),
            worth,
            best_worth: values.worth,
        })
    }
}
