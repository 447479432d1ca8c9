//! An action theory: everything in a scenario above its script.

use super::action::{Action, sets};
use super::part::ChildNode;
use super::tree::{Def, Expr, FluentTerm, Parameter, Program, ProgramKind, Set};
use super::value::{Sort, Value};
use super::wording::Wording;
use crate::number::ranges;
use crate::syntax::{MapDeclaration, Span, WordingKind};
use rustc_hash::FxHashSet;
use std::rc::Rc;

#[derive(Debug, Default)]
pub struct Theory {
    pub title: String,
    /// The names of the members of all declared types.
    pub members: Vec<String>,
    /// Every `def` and `const`.
    pub definitions: Vec<Definition>,
    pub fluents: Vec<Fluent>,
    pub initially: Vec<Expr>,
    pub priors: Vec<Expr>,
    pub actual: Vec<Expr>,
    /// What it is worth to end in a situation. They add up.
    pub utilities: Vec<Expr>,
    pub actions: Vec<Action>,
    pub procedures: Vec<Procedure>,
    pub gaussians: Vec<GaussianPrior>,
    /// Constants that a reader may change, each with the values on offer.
    pub adjustable: Vec<(Rc<Def<Expr>>, Set)>,
    /// The lines of the `lesson` block.
    pub about: Vec<(String, String)>,
    pub hints: ViewHints,
    pub words: Wording,
}

#[derive(Clone, Debug)]
pub enum Definition {
    Value(Rc<Def<Expr>>),
    Set(Rc<Def<Set>>),
    /// A constant that the student's seed draws from this set.
    Random(Rc<Def<Set>>),
}

impl Definition {
    pub fn body(&self) -> ChildNode<'_> {
        match self {
            Definition::Value(def) => ChildNode::Expr(&def.body),
            Definition::Set(def) | Definition::Random(def) => ChildNode::Set(&def.body),
        }
    }
}

#[derive(Debug)]
pub struct Fluent {
    pub name: String,
    pub sort: Sort,
    /// The set of each argument.
    pub domains: Vec<Set>,
    /// Its variables are the arguments.
    pub starts: Set,
    pub span: Span,
}

/// A complex action with a name. It may be recursive.
#[derive(Debug)]
pub struct Procedure {
    pub name: String,
    pub parameters: Vec<Parameter>,
    /// The sort of each parameter.
    pub sorts: Vec<Sort>,
    pub body: Program,
}

impl Procedure {
    /// Its body, and the sets of its parameters.
    pub fn parts(&self) -> impl Iterator<Item = ChildNode<'_>> {
        [ChildNode::Program(&self.body)].into_iter().chain(sets(&self.parameters))
    }
}

/// Real-valued fluents that are jointly Normal at first.
#[derive(Debug)]
pub struct GaussianPrior {
    pub names: Vec<String>,
    pub mean: Expr,
    pub covariance: Expr,
}

/// How the `view` block would have the scenario drawn.
#[derive(Debug, Default)]
pub struct ViewHints {
    pub axis: Option<FluentTerm>,
    pub split: Option<FluentTerm>,
    pub cells: Option<Set>,
    pub doors: Option<Set>,
    pub slippery: Option<Set>,
    /// Each name, with its cell.
    pub landmarks: Vec<(String, Expr)>,
    /// The first cell that has no floor.
    pub cliff: Option<Expr>,
    pub walls: bool,
    pub ring: bool,
    /// The fluents across a map, and up or down it.
    pub map: Option<[FluentTerm; 2]>,
    pub floor_plan: Option<Rc<MapDeclaration>>,
    /// Whether a cell of the map is a wall. Its variables are the cell's two numbers.
    pub solid: Option<Expr>,
    /// The map's landmarks, each with its cell.
    pub sites: Vec<(String, [Expr; 2])>,
}

/// `name(a, b)`, or the bare name.
pub fn call(name: &str, args: &[String]) -> String {
    if args.is_empty() { name.to_owned() } else { format!("{name}({})", args.join(", ")) }
}

impl Theory {
    /// Whether a student's seed changes it.
    pub fn has_random_constants(&self) -> bool {
        self.definitions.iter().any(|definition| matches!(definition, Definition::Random(_)))
    }

    /// A value as the language writes it.
    pub fn show(&self, value: &Value) -> String {
        match value {
            Value::Bool(truth) => truth.to_string(),
            Value::Member(member) => self.members[*member as usize].clone(),
            Value::Number(number) => number.plain(),
            Value::List(list) => format!("[{}]", self.show_each(&list.members).join(", ")),
            Value::Open => "_".into(),
        }
    }

    pub fn show_each(&self, values: &[Value]) -> Vec<String> {
        values.iter().map(|value| self.show(value)).collect()
    }

    /// Distinct values in words, with runs of numbers shortened.
    pub fn show_all(&self, values: &[Value]) -> String {
        match Value::numbers(values) {
            Some(numbers) => ranges(&numbers),
            None => self.show_each(values).join(", "),
        }
    }

    /// A value as a reader would say it.
    pub fn spoken(&self, value: &Value) -> String {
        self.words.name(&self.show(value).replace('-', "−")).into()
    }

    /// An action or a procedure in the scenario's own words, if it has any for it.
    pub fn spoken_action(&self, name: &str, args: &[Value], voice: WordingKind) -> Option<String> {
        let template = self.words.action(name, voice).find(|template| template.fits(args))?;
        Some(template.fill(args, |value| self.spoken(value)))
    }

    pub fn gaussian_names(&self) -> Vec<&str> {
        self.gaussians.iter().flat_map(|prior| &prior.names).map(String::as_str).collect()
    }

    /// Whether the agent cannot see this parameter of this action.
    pub fn is_hidden(&self, action: usize, place: usize) -> bool {
        self.actions[action].oi.iter().any(|oi| oi.action == action && oi.patterns[place].is_none())
    }

    /// Its rewards and utilities.
    pub fn payoffs(&self) -> impl Iterator<Item = ChildNode<'_>> {
        self.actions
            .iter()
            .flat_map(|action| &action.rewards)
            .chain(&self.utilities)
            .map(ChildNode::Expr)
    }

    /// The outermost parts of its sentences, definitions, procedures and actions.
    pub fn parts(&self) -> Vec<ChildNode<'_>> {
        let sentences = self.initially.iter().chain(&self.priors).chain(&self.actual);
        let mut all: Vec<ChildNode> = sentences.map(ChildNode::Expr).collect();
        all.extend(self.definitions.iter().map(Definition::body));
        all.extend(self.procedures.iter().flat_map(Procedure::parts));
        all.extend(self.payoffs());
        for action in &self.actions {
            all.extend(action.clauses().chain(action.oi_clauses()));
        }
        all
    }

    /// A program, and each one inside it or in what it calls.
    pub fn programs_in<'a>(
        &'a self,
        program: &'a Program,
    ) -> impl Iterator<Item = &'a ProgramKind> {
        self.reachable([ChildNode::Program(program)]).filter_map(ChildNode::as_program)
    }

    /// `roots`, the parts inside them and those of everything they call, each body once.
    pub fn reachable<'a>(
        &'a self,
        roots: impl IntoIterator<Item = ChildNode<'a>>,
    ) -> impl Iterator<Item = ChildNode<'a>> {
        let mut waiting: Vec<ChildNode> = roots.into_iter().collect();
        let [mut bodies, mut actions, mut procedures] = <[FxHashSet<usize>; 3]>::default();
        std::iter::from_fn(move || {
            let part = waiting.pop()?;
            waiting.extend(part.children());
            match part.as_program() {
                Some(ProgramKind::Act { action, .. }) if actions.insert(*action) => {
                    waiting.extend(self.actions[*action].clauses())
                }
                Some(ProgramKind::Call { procedure, .. }) if procedures.insert(*procedure) => {
                    waiting.extend(self.procedures[*procedure].parts())
                }
                _ => {}
            }
            waiting.extend(
                part.callee().map(|(_, body)| body).filter(|body| bodies.insert(body.address())),
            );
            Some(part)
        })
    }
}
