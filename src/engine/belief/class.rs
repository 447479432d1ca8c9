//! The set of actions that the agent cannot tell apart.

use crate::engine::eval::{Evaluator, each_possible};
use crate::engine::situation::{ActionPattern, Situation};
use crate::syntax::Result;
use crate::theory::{Action, Theory, Value};
use itertools::Itertools;

/// All that the agent observes of an action a: the actions a′ with Oi(a, a′, s), as sorted
/// patterns.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct OiClass(pub Vec<ActionPattern>);

impl OiClass {
    /// Builds a class by sorting the patterns and dropping those that another one covers.
    pub fn new(mut patterns: Vec<ActionPattern>) -> OiClass {
        patterns.sort();
        patterns.dedup();

        let open_patterns: Vec<ActionPattern> =
            patterns.iter().filter(|each| each.is_open()).cloned().collect();
        patterns.retain(|pattern| {
            !open_patterns.iter().any(|other| other != pattern && other.covers(pattern))
        });
        OiClass(patterns)
    }

    /// Returns the intersection of two classes.
    pub fn meet(&self, other: &OiClass) -> OiClass {
        let narrower = |(a, b): (&Value, &Value)| if a.is_open() { b.clone() } else { a.clone() };
        let meet = |a: &ActionPattern, b: &ActionPattern| {
            let args = a.args.iter().zip(&b.args).map(narrower).collect();
            Some(ActionPattern { action: a.action, args }).filter(|both| b.covers(both))
        };
        OiClass::new(
            self.0.iter().flat_map(|a| other.0.iter().filter_map(move |b| meet(a, b))).collect(),
        )
    }

    /// Iterates over the declared actions that the patterns name, each once.
    pub fn actions<'a>(&self, theory: &'a Theory) -> impl Iterator<Item = &'a Action> {
        self.0.chunk_by(|a, b| a.action == b.action).map(|same| &theory.actions[same[0].action])
    }

    /// Whether the clauses of the class's actions read neither K nor the past.
    pub fn reads_only_the_present(&self, theory: &Theory) -> bool {
        let mut clauses = self.actions(theory).flat_map(Action::clauses);
        clauses.all(|clause| !clause.reads().belief && !clause.reads().past)
    }

    /// Visits each action of the class that is possible in `at`, once even if patterns overlap.
    pub fn each_possible(
        &self,
        eval: &Evaluator,
        at: &Situation,
        visit: &mut dyn FnMut(usize, &[Value]) -> Result<()>,
    ) -> Result<()> {
        for (place, pattern) in self.0.iter().enumerate() {
            let earlier = if pattern.is_open() { &self.0[..place] } else { &[] };
            each_possible(eval, pattern, at, &mut |args| {
                let is_seen = earlier.iter().any(|earlier| earlier.matches(pattern.action, args));
                if is_seen { Ok(()) } else { visit(pattern.action, args) }
            })?;
        }
        Ok(())
    }

    pub fn show(&self, theory: &Theory) -> String {
        self.0.iter().map(|pattern| pattern.show(theory)).join(" or ")
    }
}
