//! Turns declarations into a [`Theory`].

use super::action::check_hidden;
use super::checker::{Checker, UncheckedDefinition};
use super::names::{Names, ProgramMeaning, ValueMeaning};
use super::types::Type;
use crate::syntax::{
    Abbreviation, Application, Declaration, Domain, Kind, Name, Result, Term, TermKind,
    ViewHintLine,
};
use crate::theory::declarations::{Definition, Fluent, GaussianPrior, Procedure, Theory};
use crate::theory::part::ChildNode;
use crate::theory::tree::{Expr, ExprKind, FluentTerm, Set};
use crate::theory::value::Sort;

/// The most Gaussian fluents in one scenario.
const MAX_GAUSSIANS: usize = 12;

/// The theory, and the names that its script and later questions can use.
pub fn theory(declarations: &[Declaration]) -> Result<(Theory, Names)> {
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
            lines
                .iter()
                .try_for_each(|line| builder.checker.words_line(line, &mut builder.theory.words))?;
        }
    }
    builder.finish()
}

/// How many of each kind have been given a number.
#[derive(Default)]
struct DeclarationCounts {
    definitions: usize,
    fluents: usize,
    gaussians: usize,
    actions: usize,
    procedures: usize,
}

fn next(count: &mut usize) -> usize {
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
    /// Gives meanings to the names that a declaration brings.
    fn declare(&mut self, declaration: &'a Declaration) -> Result<()> {
        let Names { values, programs, types, .. } = &mut self.checker.names;
        let (counts, unknown) = (&mut self.counts, types.fresh());
        match declaration {
            Declaration::Const { definition: abbreviation, .. }
            | Declaration::Subset(abbreviation)
            | Declaration::Def(abbreviation) => {
                let Abbreviation { name, parameters, .. } = abbreviation;
                let number = next(&mut counts.definitions);
                values.declare(
                    name,
                    ValueMeaning::Def(number),
                    parameters.len(),
                    unknown,
                    types,
                )?;
                let is_random = matches!(declaration, Declaration::Const { random: true, .. });
                self.checker
                    .unchecked
                    .insert(number, UncheckedDefinition { abbreviation, is_random });
            }
            Declaration::Type { name, members } => {
                let (number, all) = (types.declared.len(), &mut self.theory.members);
                let (kind, first) = (Type::Declared(number), all.len() as u32);
                values.declare(name, ValueMeaning::Type(number), 0, kind, types)?;
                for member in members {
                    values.declare(
                        member,
                        ValueMeaning::Member(all.len() as u32),
                        0,
                        kind,
                        types,
                    )?;
                    all.push(member.text.clone());
                }
                types.declared.push((name.text.clone(), first..all.len() as u32));
            }
            Declaration::Fluent { name, domains, .. } => {
                let meaning = ValueMeaning::Fluent(next(&mut counts.fluents));
                values.declare(name, meaning, domains.len(), unknown, types)?;
            }
            Declaration::Gaussian { names, .. } => {
                for name in names {
                    if counts.gaussians == MAX_GAUSSIANS {
                        let cause =
                            format!("This is over the limit of {MAX_GAUSSIANS} Gaussian fluents");
                        return Err(Kind::Limit.at(name.span, &cause, "Use fewer."));
                    }
                    let meaning = ValueMeaning::Gaussian(next(&mut counts.gaussians));
                    values.declare(name, meaning, 0, Type::Number, types)?;
                }
            }
            Declaration::Action { name, parameters, .. } => {
                let meaning = ProgramMeaning::Action(next(&mut counts.actions));
                programs.declare(name, meaning, parameters.len(), unknown, types)?;
            }
            Declaration::Proc(Abbreviation { name, parameters, .. }) => {
                let meaning = ProgramMeaning::Procedure(next(&mut counts.procedures));
                programs.declare(name, meaning, parameters.len(), unknown, types)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn check(&mut self, declaration: &Declaration) -> Result<()> {
        let TheoryBuilder { checker, theory, .. } = self;
        match declaration {
            Declaration::Title(title) => theory.title.clone_from(title),
            Declaration::Type { .. } | Declaration::Words(_) => {}
            Declaration::Subset(Abbreviation { name, body, .. }) => {
                let (Definition::Set(def), _) = self.define(name)? else {
                    let remedy =
                        "Write it like this: type Floor = 1..6, or type Thing = {vase, glass}";
                    return Err(Kind::Type.at(body.span, "A type is a set", remedy));
                };
                require_fixed(ChildNode::Set(&def.body), "A type")?;
            }
            Declaration::Def(Abbreviation { name, .. }) => {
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
            Declaration::Proc(Abbreviation { name, parameters, body }) => {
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
                    mean: checker.numbers(mean)?,
                    covariance: checker.numbers(covariance)?,
                });
            }
            Declaration::Lesson(lines) => theory.about.extend_from_slice(lines),
            Declaration::View(hints) => hints.iter().try_for_each(|hint| self.hint(hint))?,
        }
        Ok(())
    }

    /// Checks the next `def` or `const`, and returns it with its type.
    fn define(&mut self, name: &Name) -> Result<(Definition, Type)> {
        let signature = self.checker.names.values[name].clone();
        let defined = self.checker.define(self.theory.definitions.len(), &signature, name.span)?;
        self.theory.definitions.push(defined.definition.clone());
        Ok((defined.definition, defined.result))
    }

    fn constant(&mut self, name: &Name, among: Option<&Term>) -> Result<()> {
        let (definition, kind) = self.define(name)?;
        require_fixed(definition.body(), "A constant")?;
        let Some(among) = among else { return Ok(()) };
        let choices = self.fixed_set(among, kind, "A constant")?;
        if let Definition::Value(def) = definition {
            self.theory.adjustable.push((def, choices));
        }
        Ok(())
    }

    fn fluent(&mut self, name: &Name, written: &[Domain], starts: &Term) -> Result<()> {
        let signature = self.checker.names.values[name].clone();
        let domains = (written.iter().zip(&signature.parameters))
            .map(|(domain, kind)| self.fixed_set(&domain.set, *kind, "The arguments of a fluent"))
            .collect::<Result<_>>()?;
        for (Domain { name, .. }, kind) in written.iter().zip(signature.parameters) {
            let name = name.as_ref().map_or(String::new(), |name| name.text.clone());
            self.checker.variables.push((name, kind));
        }
        let starts = self.fixed_set(starts, signature.result, "Starting values")?;
        let (span, name) = (name.span, name.text.clone());
        self.theory.fluents.push(Fluent { name, sort: Sort::Unconstrained, domains, starts, span });
        Ok(())
    }

    fn hint(&mut self, hint: &ViewHintLine) -> Result<()> {
        let mut cells = |term| self.fixed_set(term, Type::Number, "A view").map(Some);
        match hint {
            ViewHintLine::Cells(term) => self.theory.hints.cells = cells(term)?,
            ViewHintLine::Doors(term) => self.theory.hints.doors = cells(term)?,
            ViewHintLine::Slippery(term) => self.theory.hints.slippery = cells(term)?,
            ViewHintLine::Axis(term) => self.theory.hints.axis = Some(self.one_fluent(term)?),
            ViewHintLine::Split(term) => self.theory.hints.split = Some(self.one_fluent(term)?),
            ViewHintLine::Map(x, y) => {
                self.theory.hints.map = Some([self.numeric_fluent(x)?, self.numeric_fluent(y)?])
            }
            ViewHintLine::Drawn(plan) => self.theory.hints.floor_plan = Some(plan.clone()),
            ViewHintLine::Solid(name) => self.theory.hints.solid = Some(self.of_a_cell(name)?),
            ViewHintLine::Landmark(name, term)
                if let TermKind::Brackets(cell) = &*term.kind
                    && let [x, y] = &cell[..] =>
            {
                let cell = [
                    self.checker.fixed_number(x, "A view")?,
                    self.checker.fixed_number(y, "A view")?,
                ];
                self.theory.hints.sites.push((name.clone(), cell));
            }
            ViewHintLine::Landmark(name, term) => {
                let cell = self.checker.fixed_number(term, "A view")?;
                self.theory.hints.landmarks.push((name.clone(), cell));
            }
            ViewHintLine::Cliff(term) => {
                self.theory.hints.cliff = Some(self.checker.fixed_number(term, "A view")?)
            }
            ViewHintLine::Walls => self.theory.hints.walls = true,
            ViewHintLine::Ring => self.theory.hints.ring = true,
        }
        Ok(())
    }

    /// A fluent with constant arguments.
    fn one_fluent(&mut self, term: &Term) -> Result<FluentTerm> {
        let any = self.checker.fresh();
        match *self.checker.value(term, any)?.kind {
            ExprKind::Fluent(fluent) if fluent.args.iter().all(Expr::is_constant) => Ok(fluent),
            _ => {
                let remedy = "Write it like this: view { axis position }";
                Err(Kind::Type.at(term.span, "A fluent is needed here", remedy))
            }
        }
    }

    fn numeric_fluent(&mut self, term: &Term) -> Result<FluentTerm> {
        self.checker.value(term, Type::Number)?;
        self.one_fluent(term)
    }

    /// The claim that a `def` makes of two numbers.
    fn of_a_cell(&mut self, name: &Name) -> Result<Expr> {
        let apply = |name: Name, args| {
            let span = name.span;
            Term {
                kind: Box::new(TermKind::Apply(Application { name, args, span })),
                span,
                depth: 2,
            }
        };
        // No name in a scenario is spelt like these, so they hide none.
        let variables = ["1st", "2nd"].map(String::from);
        self.checker.variables.extend(variables.clone().map(|text| (text, Type::Number)));
        let args = variables.map(|text| apply(Name { text, span: name.span }, vec![]));
        let claim = self.checker.claim(&apply(name.clone(), args.into()))?;
        self.checker.variables.clear();
        require_fixed(ChildNode::Expr(&claim), "A view")?;
        Ok(claim)
    }

    fn fixed_set(&mut self, term: &Term, member: Type, what: &str) -> Result<Set> {
        let set = self.checker.set(term, member)?;
        require_fixed(ChildNode::Set(&set), what)?;
        Ok(set)
    }

    /// Fills in the sorts, which only the whole theory settles.
    fn finish(self) -> Result<(Theory, Names)> {
        let (mut theory, names) = (self.theory, self.checker.names);
        for signature in names.values.iter() {
            if let ValueMeaning::Fluent(fluent) = signature.meaning {
                theory.fluents[fluent].sort = names.types.sort(signature.result);
            }
        }
        for signature in names.programs.iter() {
            let sorts = signature.parameters.iter().map(|kind| names.types.sort(*kind)).collect();
            match signature.meaning {
                ProgramMeaning::Action(action) => theory.actions[action].sorts = sorts,
                ProgramMeaning::Procedure(procedure) => theory.procedures[procedure].sorts = sorts,
            }
        }
        (0..theory.actions.len()).try_for_each(|action| check_hidden(&theory.actions, action))?;
        Ok((theory, names))
    }
}

fn require_fixed(part: ChildNode, what: &str) -> Result<()> {
    if part.reads().nothing() {
        return Ok(());
    }
    let cause = format!("{what} cannot depend on a fluent or on the agent");
    let remedy = "Use 'def' for an abbreviation, and 'initially' to relate starting values.";
    Err(Kind::Type.at(part.span(), &cause, remedy))
}

/// For the sentences that define K(S0), and so cannot ask about it.
fn objective(expr: Expr) -> Result<Expr> {
    if !expr.reads.belief {
        return Ok(expr);
    }
    let cause = "The initial beliefs cannot be defined in terms of knowledge, belief or programs";
    let remedy = "State the fact itself: 'initially φ' already means that the agent knows φ.";
    Err(Kind::Type.at(expr.span, cause, remedy))
}
