//! Turns declarations into a [`Theory`].
//!
//! One pass declares every name, so that a name may be used above its declaration. Further passes
//! check the fluents, then the other declarations, and last the `words` blocks.

use super::action::check_hidden;
use super::checker::{Checker, UncheckedDefinition};
use super::names::{ProgramSymbol, SymbolTable, ValueSymbol};
use super::types::{DeclaredType, Type};
use crate::syntax::{
    Declaration, FluentArgumentDomain, Kind, Name, NameWithArguments, ParameterizedDefinition,
    ParsedTerm, ParsedTermKind, Result, ViewBlockLine,
};
use crate::theory::child_node::AstNodeRef;
use crate::theory::declarations::{
    AdjustableDef, AxisLandmarkHint, Fluent, GaussianPrior, MapLandmarkHint, Procedure, Theory,
    ValueOrSetDef,
};
use crate::theory::tree::{Expr, ExprKind, FluentTerm, SetExpr};
use crate::theory::value::Sort;

/// The most Gaussian fluents in one scenario.
const MAX_GAUSSIANS: usize = 12;

/// Checks the declarations. Returns the theory, and the names that its script and later questions
/// can use.
pub fn theory(declarations: &[Declaration]) -> Result<(Theory, SymbolTable)> {
    let mut builder = TheoryBuilder::default();
    for declaration in declarations {
        builder.declare(declaration)?;
    }

    // Fluents go first: everything else takes its types from them.
    let (fluents, others): (Vec<_>, Vec<_>) =
        declarations.iter().partition(|each| matches!(each, Declaration::Fluent { .. }));
    for declaration in fluents.into_iter().chain(others) {
        builder.check(declaration)?;
        builder.checker.variables.clear();
    }

    // Words go last, once every type is known.
    for declaration in declarations {
        if let Declaration::Words(lines) = declaration {
            for line in lines {
                builder.checker.words_line(line, &mut builder.theory.words)?;
            }
        }
    }

    builder.finish()
}

/// How many declarations of each kind have been given a number.
#[derive(Default)]
struct DeclarationCounts {
    definitions: usize,
    fluents: usize,
    gaussians: usize,
    actions: usize,
    procedures: usize,
}

/// Returns the next unused number, and counts it.
fn next_number(count: &mut usize) -> usize {
    *count += 1;
    *count - 1
}

#[derive(Default)]
struct TheoryBuilder<'a> {
    checker: Checker<'a>,
    theory: Theory,
    counts: DeclarationCounts,
}

impl<'a> TheoryBuilder<'a> {
    /// Enters the names that a declaration introduces, without checking its body.
    fn declare(&mut self, declaration: &'a Declaration) -> Result<()> {
        let SymbolTable { values, programs, types, .. } = &mut self.checker.names;
        let counts = &mut self.counts;
        let unknown_type = types.fresh();

        match declaration {
            Declaration::Const { definition: abbreviation, .. }
            | Declaration::Subset(abbreviation)
            | Declaration::Def(abbreviation) => {
                let ParameterizedDefinition { name, parameters, .. } = abbreviation;
                let number = next_number(&mut counts.definitions);
                let meaning = ValueSymbol::Def(number);
                values.declare(name, meaning, parameters.len(), unknown_type, types)?;
                let is_random = matches!(declaration, Declaration::Const { random: true, .. });
                self.checker
                    .unchecked
                    .insert(number, UncheckedDefinition { abbreviation, is_random });
            }
            Declaration::Type { name, members } => {
                let number = types.declared.len();
                let all_members = &mut self.theory.members;
                let ty = Type::Declared(number);
                let first = all_members.len() as u32;
                values.declare(name, ValueSymbol::Type(number), 0, ty, types)?;
                for member in members {
                    let meaning = ValueSymbol::Member(all_members.len() as u32);
                    values.declare(member, meaning, 0, ty, types)?;
                    all_members.push(member.text.clone());
                }
                let members = first..all_members.len() as u32;
                types.declared.push(DeclaredType { name: name.text.clone(), members });
            }
            Declaration::Fluent { name, domains, .. } => {
                let meaning = ValueSymbol::Fluent(next_number(&mut counts.fluents));
                values.declare(name, meaning, domains.len(), unknown_type, types)?;
            }
            Declaration::Gaussian { names, .. } => {
                for name in names {
                    if counts.gaussians == MAX_GAUSSIANS {
                        let cause =
                            format!("This is over the limit of {MAX_GAUSSIANS} Gaussian fluents");
                        return Err(Kind::Limit.at(name.span, &cause, "Use fewer."));
                    }
                    let meaning = ValueSymbol::Gaussian(next_number(&mut counts.gaussians));
                    values.declare(name, meaning, 0, Type::Number, types)?;
                }
            }
            Declaration::Action { name, parameters, .. } => {
                let meaning = ProgramSymbol::Action(next_number(&mut counts.actions));
                programs.declare(name, meaning, parameters.len(), unknown_type, types)?;
            }
            Declaration::Proc(ParameterizedDefinition { name, parameters, .. }) => {
                let meaning = ProgramSymbol::Procedure(next_number(&mut counts.procedures));
                programs.declare(name, meaning, parameters.len(), unknown_type, types)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Checks the body of a declaration, and adds the result to the theory.
    fn check(&mut self, declaration: &Declaration) -> Result<()> {
        let TheoryBuilder { checker, theory, .. } = self;
        match declaration {
            Declaration::Title(title) => theory.title.clone_from(title),
            Declaration::Type { .. } | Declaration::Words(_) => {}
            Declaration::Subset(ParameterizedDefinition { name, body, .. }) => {
                let (ValueOrSetDef::Set(def), _) = self.define(name)? else {
                    let remedy =
                        "Write it like this: type Floor = 1..6, or type Thing = {vase, glass}";
                    return Err(Kind::Type.at(body.span, "A type is a set", remedy));
                };
                require_fixed(AstNodeRef::Set(&def.body), "A type")?;
            }
            Declaration::Def(ParameterizedDefinition { name, .. }) => {
                self.define(name)?;
            }
            Declaration::Const { definition, among, .. } => {
                self.constant(&definition.name, among.as_ref())?;
            }
            Declaration::Fluent { name, domains, starts } => self.fluent(name, domains, starts)?,
            Declaration::Initially(term) => theory.initially.push(objective(checker.claim(term)?)?),
            Declaration::Prior(term) => {
                theory.priors.push(objective(checker.value(term, Type::Number)?)?);
            }
            Declaration::Utility(term) => {
                theory.utilities.push(checker.about_the_present(term, Type::Number, "A utility")?)
            }
            Declaration::Actual(term) => theory.actual.push(checker.claim(term)?),
            Declaration::Action { name, parameters, clauses } => {
                let types = checker.names.programs[name].parameters.clone();
                theory.actions.push(checker.action(name, parameters, &types, clauses)?);
            }
            Declaration::Proc(ParameterizedDefinition { name, parameters, body }) => {
                let types = checker.names.programs[name].parameters.clone();
                theory.procedures.push(Procedure {
                    name: name.text.clone(),
                    parameters: checker.parameters(parameters, &types)?,
                    sorts: vec![],
                    body: checker.program(body)?,
                });
            }
            Declaration::Gaussian { names, mean, covariance } => {
                theory.gaussians.push(GaussianPrior {
                    names: names.iter().map(|name| name.text.clone()).collect(),
                    mean: checker.number_or_matrix(mean)?,
                    covariance: checker.number_or_matrix(covariance)?,
                });
            }
            Declaration::Lesson(lines) => theory.about.extend_from_slice(lines),
            Declaration::View(hints) => hints.iter().try_for_each(|hint| self.view_hint(hint))?,
        }
        Ok(())
    }

    /// Checks the next definition, adds it to the theory, and returns it with its type. Definitions
    /// must come here in the order in which they were declared.
    fn define(&mut self, name: &Name) -> Result<(ValueOrSetDef, Type)> {
        let signature = self.checker.names.values[name].clone();
        let defined = self.checker.define(self.theory.definitions.len(), &signature, name.span)?;
        self.theory.definitions.push(defined.definition.clone());
        Ok((defined.definition, defined.result))
    }

    fn constant(&mut self, name: &Name, among: Option<&ParsedTerm>) -> Result<()> {
        let (definition, ty) = self.define(name)?;
        require_fixed(definition.body(), "A constant")?;

        let Some(among) = among else { return Ok(()) };
        let choices = self.fixed_set(among, ty, "A constant")?;
        if let ValueOrSetDef::Value(def) = definition {
            self.theory.adjustable.push(AdjustableDef { def, choices });
        }
        Ok(())
    }

    fn fluent(
        &mut self,
        name: &Name,
        written: &[FluentArgumentDomain],
        starts: &ParsedTerm,
    ) -> Result<()> {
        let signature = self.checker.names.values[name].clone();
        let domains = (written.iter().zip(&signature.parameters))
            .map(|(domain, ty)| self.fixed_set(&domain.set, *ty, "The arguments of a fluent"))
            .collect::<Result<_>>()?;

        for (FluentArgumentDomain { name, .. }, ty) in written.iter().zip(signature.parameters) {
            let name = name.as_ref().map_or(String::new(), |name| name.text.clone());
            self.checker.push_variable(name, ty);
        }
        let starts = self.fixed_set(starts, signature.result, "Starting values")?;

        let span = name.span;
        let name = name.text.clone();
        self.theory.fluents.push(Fluent { name, sort: Sort::Unconstrained, domains, starts, span });
        Ok(())
    }

    fn view_hint(&mut self, hint: &ViewBlockLine) -> Result<()> {
        let mut cells = |term| self.fixed_set(term, Type::Number, "A view").map(Some);
        match hint {
            ViewBlockLine::Cells(term) => self.theory.hints.cells = cells(term)?,
            ViewBlockLine::Doors(term) => self.theory.hints.doors = cells(term)?,
            ViewBlockLine::Slippery(term) => self.theory.hints.slippery = cells(term)?,
            ViewBlockLine::Axis(term) => self.theory.hints.axis = Some(self.ground_fluent(term)?),
            ViewBlockLine::Split(term) => self.theory.hints.split = Some(self.ground_fluent(term)?),
            ViewBlockLine::Map(x, y) => {
                self.theory.hints.map = Some([self.numeric_fluent(x)?, self.numeric_fluent(y)?])
            }
            ViewBlockLine::Drawn(floor_plan) => {
                self.theory.hints.floor_plan = Some(floor_plan.clone())
            }
            ViewBlockLine::Solid(name) => {
                self.theory.hints.solid = Some(self.claim_about_cell(name)?)
            }
            ViewBlockLine::Landmark(name, term)
                if let ParsedTermKind::Brackets(cell) = &*term.kind
                    && let [x, y] = &cell[..] =>
            {
                let cell = [
                    self.checker.fixed_number(x, "A view")?,
                    self.checker.fixed_number(y, "A view")?,
                ];
                self.theory.hints.map_landmarks.push(MapLandmarkHint { name: name.clone(), cell });
            }
            ViewBlockLine::Landmark(name, term) => {
                let cell = self.checker.fixed_number(term, "A view")?;
                self.theory.hints.landmarks.push(AxisLandmarkHint { name: name.clone(), cell });
            }
            ViewBlockLine::Cliff(term) => {
                self.theory.hints.cliff = Some(self.checker.fixed_number(term, "A view")?)
            }
            ViewBlockLine::Door(door) => {
                let doors = &mut self.theory.hints.hiding_doors;
                doors.push(self.checker.door(door, doors.len())?);
            }
            ViewBlockLine::Walls => self.theory.hints.walls = true,
            ViewBlockLine::Spread => self.theory.hints.spread = true,
            ViewBlockLine::Ring => self.theory.hints.ring = true,
        }
        Ok(())
    }

    /// Checks a term that must be a fluent with constant arguments.
    fn ground_fluent(&mut self, term: &ParsedTerm) -> Result<FluentTerm> {
        let any = self.checker.fresh();
        match *self.checker.value(term, any)?.kind {
            ExprKind::Fluent(fluent) if fluent.args.iter().all(Expr::is_constant) => Ok(fluent),
            _ => {
                let remedy = "Write it like this: view { axis position }";
                Err(Kind::Type.at(term.span, "A fluent is needed here", remedy))
            }
        }
    }

    fn numeric_fluent(&mut self, term: &ParsedTerm) -> Result<FluentTerm> {
        self.checker.value(term, Type::Number)?;
        self.ground_fluent(term)
    }

    /// Applies the `def` called `name` to variables 0 and 1, as a claim about a cell of the map.
    fn claim_about_cell(&mut self, name: &Name) -> Result<Expr> {
        let apply = |name: Name, args| {
            let span = name.span;
            ParsedTerm {
                kind: Box::new(ParsedTermKind::Apply(NameWithArguments { name, args, span })),
                span,
                depth: 2,
            }
        };

        // No name in a scenario is spelt like these, so they hide none.
        let variables = ["1st", "2nd"].map(String::from);
        for variable in &variables {
            self.checker.push_variable(variable.clone(), Type::Number);
        }
        let args = variables.map(|text| apply(Name { text, span: name.span }, vec![]));
        let claim = self.checker.claim(&apply(name.clone(), args.into()))?;
        self.checker.variables.clear();
        require_fixed(AstNodeRef::Expr(&claim), "A view")?;
        Ok(claim)
    }

    fn fixed_set(&mut self, term: &ParsedTerm, member: Type, what: &str) -> Result<SetExpr> {
        let set = self.checker.set(term, member)?;
        require_fixed(AstNodeRef::Set(&set), what)?;
        Ok(set)
    }

    /// Fills in the sorts, which only the whole theory settles.
    fn finish(self) -> Result<(Theory, SymbolTable)> {
        let mut theory = self.theory;
        let names = self.checker.names;
        for signature in names.values.iter() {
            if let ValueSymbol::Fluent(fluent) = signature.meaning {
                theory.fluents[fluent].sort = names.types.sort(signature.result);
            }
        }

        for signature in names.programs.iter() {
            let sorts = signature.parameters.iter().map(|ty| names.types.sort(*ty)).collect();
            match signature.meaning {
                ProgramSymbol::Action(action) => theory.actions[action].sorts = sorts,
                ProgramSymbol::Procedure(procedure) => theory.procedures[procedure].sorts = sorts,
            }
        }

        (0..theory.actions.len()).try_for_each(|action| check_hidden(&theory.actions, action))?;
        Ok((theory, names))
    }
}

/// Fails if `node` reads anything but its variables. `what` names it in the error.
fn require_fixed(node: AstNodeRef, what: &str) -> Result<()> {
    if node.reads().nothing() {
        return Ok(());
    }
    let cause = format!("{what} cannot depend on a fluent or on the agent");
    let remedy = "Use 'def' for an abbreviation, and 'initially' to relate starting values.";
    Err(Kind::Type.at(node.span(), &cause, remedy))
}

/// Returns `expr` unchanged, or fails if it reads the agent's beliefs. The sentences that define
/// K(S0) cannot ask about it.
fn objective(expr: Expr) -> Result<Expr> {
    if !expr.reads.belief {
        return Ok(expr);
    }
    let cause = "The initial beliefs cannot be defined in terms of knowledge, belief or programs";
    let remedy = "State the fact itself: 'initially φ' already means that the agent knows φ.";
    Err(Kind::Type.at(expr.span, cause, remedy))
}
