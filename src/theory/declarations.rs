//! An action theory: everything in a scenario above its script.

use super::action::{Action, sets};
use super::child_node::AstNodeRef;
use super::door::DoorHint;
use super::tree::{Def, Expr, FluentTerm, Parameter, Program, ProgramKind, SetExpr};
use super::value::{Sort, Value};
use super::wording::ScenarioPhrases;
use crate::number::ranges;
use crate::syntax::{ActionPhraseKind, LessonBlockLine, MapDeclaration, Span};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A constant that the student may adjust.
#[derive(Debug)]
pub struct AdjustableDef {
    pub def: Rc<Def<Expr>>,
    /// The values that the constant may be given.
    pub choices: SetExpr,
}

/// A checked action theory, with the scenario's words and hints for drawing.
#[derive(Debug, Default)]
pub struct Theory {
    pub title: String,
    /// The names of the members of all declared types.
    pub members: Vec<String>,
    /// Every `def` and `const`, and every `type` that names a set.
    pub definitions: Vec<ValueOrSetDef>,
    pub fluents: Vec<Fluent>,
    /// The claims that the agent knows at first.
    pub initially: Vec<Expr>,
    /// The factors of the weight of an initial situation.
    pub priors: Vec<Expr>,
    /// The claims that are true at first, although the agent may not know them.
    pub actual: Vec<Expr>,
    /// The terms of what it is worth to end in a situation. They add up.
    pub utilities: Vec<Expr>,
    pub actions: Vec<Action>,
    pub procedures: Vec<Procedure>,
    pub gaussians: Vec<GaussianPrior>,
    /// Constants that a reader may change, each with the values on offer.
    pub adjustable: Vec<AdjustableDef>,
    /// The lines of the `lesson` block.
    pub about: Vec<LessonBlockLine>,
    pub hints: ViewHints,
    pub words: ScenarioPhrases,
}

/// A checked `def`, `const` or `type` that names a value or a set.
#[derive(Clone, Debug)]
pub enum ValueOrSetDef {
    Value(Rc<Def<Expr>>),
    Set(Rc<Def<SetExpr>>),
    /// A constant that the student's seed draws from this set.
    Random(Rc<Def<SetExpr>>),
}

impl ValueOrSetDef {
    pub fn body(&self) -> AstNodeRef<'_> {
        match self {
            ValueOrSetDef::Value(def) => AstNodeRef::Expr(&def.body),
            ValueOrSetDef::Set(def) | ValueOrSetDef::Random(def) => AstNodeRef::Set(&def.body),
        }
    }
}

#[derive(Debug)]
pub struct Fluent {
    pub name: String,
    pub sort: Sort,
    /// The set of each argument.
    pub domains: Vec<SetExpr>,
    /// The values that the fluent may start with. The set's variables are the fluent's arguments.
    pub starts: SetExpr,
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
    /// The procedure's body, and the sets of its parameters.
    pub fn parts(&self) -> impl Iterator<Item = AstNodeRef<'_>> {
        [AstNodeRef::Program(&self.body)].into_iter().chain(sets(&self.parameters))
    }
}

/// Real-valued fluents that are jointly Normal at first.
#[derive(Debug)]
pub struct GaussianPrior {
    pub names: Vec<String>,
    pub mean: Expr,
    pub covariance: Expr,
}

/// A named cell along the axis.
#[derive(Debug)]
pub struct AxisLandmarkHint {
    pub name: String,
    pub cell: Expr,
}

/// A named cell of the map.
#[derive(Debug)]
pub struct MapLandmarkHint {
    pub name: String,
    /// The x and the y of the cell.
    pub cell: [Expr; 2],
}

/// How the `view` block asks for the scenario to be drawn.
#[derive(Debug, Default)]
pub struct ViewHints {
    /// The fluent along the axis of the bars.
    pub axis: Option<FluentTerm>,
    /// The fluent that splits each bar into parts.
    pub split: Option<FluentTerm>,
    /// The cells that the axis shows at least.
    pub cells: Option<SetExpr>,
    pub doors: Option<SetExpr>,
    pub slippery: Option<SetExpr>,
    /// The doors of the Doors view, from left to right.
    pub hiding_doors: Vec<DoorHint>,
    /// The name and the cell of each landmark along the axis.
    pub landmarks: Vec<AxisLandmarkHint>,
    /// The first cell that has no floor.
    pub cliff: Option<Expr>,
    pub walls: bool,
    pub ring: bool,
    /// Whether the bars are marked with their mean and standard deviation.
    pub spread: bool,
    /// The fluents that give a map's horizontal and vertical coordinates.
    pub map: Option<[FluentTerm; 2]>,
    /// The rows and legend of the scenario's `map` declaration.
    pub floor_plan: Option<Rc<MapDeclaration>>,
    /// Whether a cell of the map is a wall. Its variables are the cell's two numbers.
    pub solid: Option<Expr>,
    /// The map's landmarks, each with its cell.
    pub map_landmarks: Vec<MapLandmarkHint>,
}

/// Writes `name(a, b)`, or the bare name if there are no arguments.
pub fn call(name: &str, args: &[String]) -> String {
    if args.is_empty() { name.to_owned() } else { format!("{name}({})", args.join(", ")) }
}

impl Theory {
    /// Whether the theory has a constant that a student's seed draws.
    pub fn has_random_constants(&self) -> bool {
        self.definitions.iter().any(|definition| matches!(definition, ValueOrSetDef::Random(_)))
    }

    /// Writes a value as the language does.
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

    /// Writes distinct values as one list, with runs of numbers shortened.
    pub fn show_all(&self, values: &[Value]) -> String {
        match Value::numbers(values) {
            Some(numbers) => ranges(&numbers),
            None => self.show_each(values).join(", "),
        }
    }

    /// Writes a value for a reader: by its label if it has one, and with a true minus sign.
    pub fn spoken(&self, value: &Value) -> String {
        self.words.name(&self.show(value).replace('-', "−")).into()
    }

    /// Writes an action or a procedure in the scenario's own words, if it has any that fit `args`.
    pub fn spoken_action(
        &self,
        name: &str,
        args: &[Value],
        kind: ActionPhraseKind,
    ) -> Option<String> {
        let template = self.words.action(name, kind).find(|template| template.fits(args))?;
        Some(template.fill(args, |value| self.spoken(value)))
    }

    pub fn gaussian_names(&self) -> Vec<&str> {
        self.gaussians.iter().flat_map(|prior| &prior.names).map(String::as_str).collect()
    }

    /// Whether the agent cannot see the parameter of `action` at `place`.
    pub fn is_hidden(&self, action: usize, place: usize) -> bool {
        self.actions[action].oi.iter().any(|oi| oi.action == action && oi.patterns[place].is_none())
    }

    /// The rewards of all the actions, and the utilities.
    pub fn payoffs(&self) -> impl Iterator<Item = AstNodeRef<'_>> {
        self.actions
            .iter()
            .flat_map(|action| &action.rewards)
            .chain(&self.utilities)
            .map(AstNodeRef::Expr)
    }

    /// The outermost nodes of the theory's sentences, definitions, procedures and actions.
    pub fn parts(&self) -> Vec<AstNodeRef<'_>> {
        let sentences = self.initially.iter().chain(&self.priors).chain(&self.actual);
        let mut all: Vec<AstNodeRef> = sentences.map(AstNodeRef::Expr).collect();
        all.extend(self.definitions.iter().map(ValueOrSetDef::body));
        all.extend(self.procedures.iter().flat_map(Procedure::parts));
        all.extend(self.payoffs());
        for action in &self.actions {
            all.extend(action.clauses().chain(action.oi_clauses()));
        }
        all
    }

    /// Visits `program`, and every program inside it or inside what it calls.
    pub fn programs_in<'a>(
        &'a self,
        program: &'a Program,
    ) -> impl Iterator<Item = &'a ProgramKind> {
        self.reachable([AstNodeRef::Program(program)]).filter_map(AstNodeRef::as_program)
    }

    /// Visits `roots`, the nodes inside them, and the nodes of every definition, procedure and
    /// action that they call. Each callee is entered once. Of an action, only [`Action::clauses`]
    /// are visited.
    pub fn reachable<'a>(
        &'a self,
        roots: impl IntoIterator<Item = AstNodeRef<'a>>,
    ) -> impl Iterator<Item = AstNodeRef<'a>> {
        let mut waiting: Vec<AstNodeRef> = roots.into_iter().collect();
        let mut seen_bodies = FxHashSet::default();
        let mut seen_actions = FxHashSet::default();
        let mut seen_procedures = FxHashSet::default();

        std::iter::from_fn(move || {
            let node = waiting.pop()?;
            waiting.extend(node.children());
            match node.as_program() {
                Some(ProgramKind::Act { action, .. }) if seen_actions.insert(*action) => {
                    waiting.extend(self.actions[*action].clauses())
                }
                Some(ProgramKind::Call { procedure, .. }) if seen_procedures.insert(*procedure) => {
                    waiting.extend(self.procedures[*procedure].parts())
                }
                _ => {}
            }
            if let Some((_, body)) = node.callee()
                && seen_bodies.insert(body.address())
            {
                waiting.push(body);
            }
            Some(node)
        })
    }
}
