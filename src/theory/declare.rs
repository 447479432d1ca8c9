//! Turns declarations into a [`Theory`].

use super::check::{Checker, Pending};
use super::scope::{Meaning, Type};
use super::{Abbreviation, Expr, Fluent, Gaussian, Knob, Op, Theory};
use crate::syntax::{Declaration, Kind, Result, Setting};

/// The most Gaussian fluents in one scenario.
const MAX_GAUSSIANS: usize = 12;

pub(super) fn theory(declarations: &[Declaration]) -> Result<Theory> {
    let (mut theory, mut checker) = (Theory::default(), Checker::default());
    let entries = checker.declare_names(declarations, &mut theory)?;
    // Fluents go first: everything else takes its types from them.
    for fluents in [true, false] {
        for (declaration, entry) in declarations.iter().zip(&entries) {
            if matches!(declaration, Declaration::Fluent { .. }) == fluents {
                checker.declaration(declaration, *entry, &mut theory)?;
                checker.locals.clear();
            }
        }
    }
    for def in checker.defs {
        if let Pending::Done(def) = def {
            theory.defs.push(def);
        }
    }
    theory.scope = checker.scope;
    (0..theory.actions.len()).try_for_each(|action| theory.check_hidden(action))?;
    theory.expressions().into_iter().try_for_each(|expr| theory.check_pi(expr))?;
    Ok(theory)
}

fn fixed(expr: Expr, what: &str) -> Result<Expr> {
    if expr.reads.nothing() {
        return Ok(expr);
    }
    let remedy = "Use 'def' for an abbreviation, and 'initially' to relate starting values.";
    Err(Kind::Type.at(
        expr.span,
        &format!("{what} cannot depend on a fluent or on the agent"),
        remedy,
    ))
}

/// For the sentences that define K(S0), and so cannot ask about it.
fn objective(expr: Expr) -> Result<Expr> {
    if !expr.reads.belief {
        return Ok(expr);
    }
    let cause = "The initial beliefs cannot be defined in terms of knowledge, belief or programs";
    Err(Kind::Type.at(
        expr.span,
        cause,
        "State the fact itself: 'initially φ' already means that the agent knows φ.",
    ))
}

impl<'a> Checker<'a> {
    /// Returns the scope entry of each declaration that has one.
    fn declare_names(
        &mut self,
        declarations: &'a [Declaration],
        theory: &mut Theory,
    ) -> Result<Vec<usize>> {
        let [mut fluents, mut actions, mut procs, mut gaussians] = [0; 4];
        let next = |count: &mut usize| std::mem::replace(count, *count + 1);
        let mut entries = Vec::new();
        for declaration in declarations {
            let scope = &mut self.scope;
            let mut entry = 0;
            match declaration {
                Declaration::Const { definition, .. } | Declaration::Def(definition) => {
                    entry = scope.declare(
                        &definition.name,
                        Meaning::Def(self.defs.len()),
                        definition.parameters.len(),
                    )?;
                    let random = matches!(declaration, Declaration::Const { random: true, .. });
                    self.defs.push(Pending::Waiting { definition, random });
                }
                Declaration::Type { name, members } => {
                    let (sort, first) = (scope.sorts.len(), theory.members.len() as u32);
                    scope.declare(name, Meaning::Sort(sort), 0)?;
                    for member in members {
                        let at = scope.declare(
                            member,
                            Meaning::Member(theory.members.len() as u32),
                            0,
                        )?;
                        scope.entries[at].result = Type::Sort(sort);
                        theory.members.push(member.text.clone());
                    }
                    scope.sorts.push((name.text.clone(), first..theory.members.len() as u32));
                }
                Declaration::Fluent { name, domains, .. } => {
                    entry =
                        scope.declare(name, Meaning::Fluent(next(&mut fluents)), domains.len())?;
                    scope.entries[entry].reads.fluents = true;
                }
                Declaration::Gaussian { names, .. } => {
                    for name in names {
                        if gaussians == MAX_GAUSSIANS {
                            return Err(Kind::Limit.at(
                                name.span,
                                &format!(
                                    "This is over the limit of {MAX_GAUSSIANS} Gaussian fluents"
                                ),
                                "Use fewer.",
                            ));
                        }
                        let at = scope.declare(name, Meaning::Gaussian(next(&mut gaussians)), 0)?;
                        (scope.entries[at].result, scope.entries[at].reads.gaussian) =
                            (Type::Number, true);
                    }
                }
                Declaration::Action { name, parameters, .. } => {
                    entry = scope.declare(
                        name,
                        Meaning::Action(next(&mut actions)),
                        parameters.len(),
                    )?;
                }
                Declaration::Proc(definition) => {
                    entry = scope.declare(
                        &definition.name,
                        Meaning::Proc(next(&mut procs)),
                        definition.parameters.len(),
                    )?;
                }
                _ => {}
            }
            entries.push(entry);
        }
        Ok(entries)
    }

    fn declaration(
        &mut self,
        declaration: &Declaration,
        at: usize,
        theory: &mut Theory,
    ) -> Result<()> {
        let types = self.scope.entries.get(at).map_or(vec![], |entry| entry.parameters.clone());
        match declaration {
            Declaration::Title(title) => theory.title.clone_from(title),
            Declaration::Type { .. } => {}
            Declaration::Def(definition) => self.define(at, definition.name.span)?,
            Declaration::Const { definition, among, random } => {
                self.define(at, definition.name.span)?;
                let (meaning, result) =
                    (self.scope.entries[at].meaning, self.scope.entries[at].result);
                if let Meaning::Def(def) = meaning
                    && let Pending::Done(constant) = &self.defs[def]
                {
                    let body = fixed(constant.body.clone(), "A constant")?;
                    let set = match among {
                        Some(among) => Some(fixed(self.set(among, result)?, "A constant")?),
                        None => random.then_some(body),
                    };
                    theory.knobs.extend(set.map(|set| Knob { def, set, random: *random }));
                }
            }
            Declaration::Fluent { name, domains: sets, starts } => {
                let mut domains = Vec::new();
                for (set, kind) in sets.iter().zip(&types) {
                    domains.push(fixed(self.set(set, *kind)?, "The arguments of a fluent")?);
                }
                let starts =
                    fixed(self.set(starts, self.scope.entries[at].result)?, "Starting values")?;
                theory.fluents.push(Fluent {
                    name: name.text.clone(),
                    domains,
                    starts,
                    span: name.span,
                });
            }
            Declaration::Initially(term) => {
                theory.initially.push(objective(self.value(term, Type::Bool)?)?)
            }
            Declaration::Prior(term) => {
                theory.priors.push(objective(self.value(term, Type::Number)?)?)
            }
            Declaration::Actual(term) => theory.actual.push(self.value(term, Type::Bool)?),
            Declaration::Action { name, parameters, clauses } => {
                theory.actions.push(self.action(name, parameters, &types, clauses)?)
            }
            Declaration::Proc(definition) => {
                let parameters = self.parameters(&definition.parameters, &types)?;
                let body = self.program(&definition.body)?;
                theory.procs.push(Abbreviation {
                    name: definition.name.text.clone(),
                    parameters,
                    body,
                });
            }
            Declaration::Gaussian { names, mean, covariance } => theory.gaussians.push(Gaussian {
                names: names.iter().map(|name| name.text.clone()).collect(),
                mean: self.vector(mean, names.len())?,
                covariance: self.matrix(covariance, names.len())?,
                span: covariance.span,
            }),
            Declaration::Settings(settings) => {
                settings.iter().try_for_each(|setting| self.setting(setting, theory))?
            }
        }
        Ok(())
    }

    fn setting(
        &mut self,
        Setting { key, text, value }: &Setting,
        theory: &mut Theory,
    ) -> Result<()> {
        let any = self.scope.fresh();
        let hint = match (key.text.as_str(), value) {
            ("walls" | "ring", _) => None,
            (_, None) => {
                theory.about.push((key.text.clone(), text.clone()));
                return Ok(());
            }
            ("axis" | "split", Some(term)) => {
                let fluent = self.value(term, any)?;
                if !matches!(fluent.op, Op::Fluent(_)) || !fluent.args.iter().all(Expr::is_constant)
                {
                    return Err(Kind::Type.at(
                        term.span,
                        "A fluent is needed here",
                        "Write it like this: view { axis position }",
                    ));
                }
                Some(fluent)
            }
            (_, Some(term)) => Some(fixed(self.set(term, Type::Number)?, "A view")?),
        };
        theory.hints.push((key.text.clone(), hint));
        Ok(())
    }
}

impl Theory {
    /// Every expression and program that the declarations hold.
    pub fn expressions(&self) -> Vec<&Expr> {
        let mut all: Vec<&Expr> =
            self.initially.iter().chain(&self.priors).chain(&self.actual).collect();
        for abbreviation in self.defs.iter().chain(&self.procs) {
            all.push(&abbreviation.body);
            all.extend(
                abbreviation.parameters.iter().filter_map(|parameter| parameter.set.as_ref()),
            );
        }
        for action in &self.actions {
            all.extend(action.clauses());
            all.extend(action.oi_clauses());
        }
        all
    }
}
