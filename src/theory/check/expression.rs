//! Checks expressions and sets.

use super::builtin::{Builtin, is_builtin, textbook_notation};
use super::checker::{Checker, UncheckedDefinition, ValueOrSetExpr, check_arity, listed, value};
use super::gaussian::discrete;
use super::names::{CheckedDefinition, SymbolSignature, ValueSymbol};
use super::types::Type;
use crate::syntax::{
    AggregateOperator, BinaryOperator, ComparisonOperator, Diagnostic, Kind, MAX_NESTING, MatchArm,
    Name, NameWithArguments, ParsedTerm, ParsedTermKind, Result, Span, VariableBinder,
};
use crate::theory::declarations::ValueOrSetDef;
use crate::theory::tree::{
    CheckedMatchArm, Conditional, Def, DefCall, Expr, ExprKind, FluentTerm, Parameter, SetExpr,
    SetExprKind,
};
use crate::theory::value::Value;
use std::rc::Rc;

impl Checker<'_> {
    /// Checks one value of the `wanted` type, which may mention Gaussian fluents.
    pub(super) fn operand(&mut self, term: &ParsedTerm, wanted: Type) -> Result<Expr> {
        let (ValueOrSetExpr::Value(expr), found) = self.term(term)? else {
            let cause = "This is a set, but a single value is needed here";
            return Err(Kind::Type.at(term.span, cause, "To test membership, write 'x in SET'."));
        };
        self.names.types.unify(found, wanted, term.span)?;
        Ok(expr)
    }

    /// Checks one value of the `wanted` type, which may not need the value of a Gaussian fluent.
    pub(super) fn value(&mut self, term: &ParsedTerm, wanted: Type) -> Result<Expr> {
        discrete(self.operand(term, wanted)?)
    }

    pub(super) fn values(&mut self, terms: &[ParsedTerm], types: &[Type]) -> Result<Vec<Expr>> {
        terms.iter().zip(types).map(|(term, ty)| self.value(term, *ty)).collect()
    }

    pub(super) fn claim(&mut self, term: &ParsedTerm) -> Result<Expr> {
        self.value(term, Type::Bool)
    }

    /// Checks a value that may read the present fluents, but neither belief nor the past. `what`
    /// names the value in the error.
    pub(super) fn about_the_present(
        &mut self,
        term: &ParsedTerm,
        wanted: Type,
        what: &str,
    ) -> Result<Expr> {
        let expr = self.value(term, wanted)?;
        if !expr.reads.belief && !expr.reads.past {
            return Ok(expr);
        }
        let cause = format!("{what} cannot depend on the agent's beliefs or on the past");
        Err(Kind::Type.at(expr.span, &cause, "Keep what matters in a fluent, and read that."))
    }

    /// Checks a number that reads nothing but variables. `what` names the number in the error.
    pub(super) fn fixed_number(&mut self, term: &ParsedTerm, what: &str) -> Result<Expr> {
        let expr = self.value(term, Type::Number)?;
        if expr.reads.nothing() {
            return Ok(expr);
        }
        let cause = format!("{what} cannot depend on a fluent or on the agent");
        Err(Kind::Type.at(expr.span, &cause, "Give a number, a constant or a parameter."))
    }

    /// Checks parameters and brings them into scope. The set of each may mention the earlier ones.
    pub(super) fn parameters(
        &mut self,
        written: &[VariableBinder],
        types: &[Type],
    ) -> Result<Vec<Parameter>> {
        let mut parameters: Vec<Parameter> = Vec::new();
        for (binding @ VariableBinder { name, .. }, ty) in written.iter().zip(types) {
            if let Some(first) = parameters.iter().find(|other| other.name == name.text) {
                let cause = format!("There are two parameters called '{}'", name.text);
                let error = Kind::Name.at(name.span, &cause, "Rename one of them.");
                return Err(error.beside(first.span));
            }
            if self.variables.len() >= MAX_NESTING {
                let cause = format!("This is over the limit of {MAX_NESTING} parameters");
                return Err(Kind::Limit.at(name.span, &cause, "Use fewer."));
            }
            parameters.push(self.bind(binding, *ty)?);
        }
        Ok(parameters)
    }

    /// Checks a variable's set, and then brings the variable into scope.
    pub(super) fn bind(
        &mut self,
        VariableBinder { name, set }: &VariableBinder,
        ty: Type,
    ) -> Result<Parameter> {
        let set = set.as_ref().map(|set| self.set(set, ty)).transpose()?;
        self.push_variable(name.text.clone(), ty);
        Ok(Parameter { name: name.text.clone(), set, span: name.span })
    }

    /// Checks any term. Returns it with the type of its value, or of its members if it is a set.
    pub(super) fn term(&mut self, term: &ParsedTerm) -> Result<(ValueOrSetExpr, Type)> {
        self.depth += 1;
        self.record_depth(0, term.span)?;
        let checked = self.term_by_kind(&term.kind, term.span)?;
        self.depth -= 1;
        Ok(checked)
    }

    fn term_by_kind(
        &mut self,
        kind: &ParsedTermKind,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        match kind {
            ParsedTermKind::Number(number) => {
                Ok((value(ExprKind::Value(Value::Number(number.clone())), span), Type::Number))
            }
            ParsedTermKind::Apply(application) => self.application(application, span),
            ParsedTermKind::Not(claim) => {
                Ok((value(ExprKind::Not(self.operand(claim, Type::Bool)?), span), Type::Bool))
            }
            ParsedTermKind::Negate(number) => {
                let number = self.operand(number, Type::Number)?;
                Ok((value(ExprKind::Negate(number), span), Type::Number))
            }
            ParsedTermKind::Infix { operator, left, right } => {
                self.infix(*operator, left, right, span)
            }
            ParsedTermKind::Range { first, last, step } => {
                self.range(first, last, step.as_ref(), span)
            }
            ParsedTermKind::Braces(members) => self.braces(members, span),
            ParsedTermKind::Brackets(members) => self.list(members, span),
            ParsedTermKind::Index { list, index } => self.index(list, index, span),
            ParsedTermKind::OnMap { cells, x, y } => {
                let x = self.value(x, Type::Number)?;
                let y = self.value(y, Type::Number)?;
                Ok((value(ExprKind::OnMap { cells: cells.clone(), x, y }, span), Type::Bool))
            }
            ParsedTermKind::Given { .. } => Err(Kind::Type.at(
                span,
                "Only 'bel', 'mean' and 'variance' take a condition after '|'",
                "For a disjunction write 'or', and for what is known under a condition, 'implies'.",
            )),
            ParsedTermKind::If { condition, then, otherwise } => {
                self.conditional(condition, [then, otherwise], span)
            }
            ParsedTermKind::Match { subject, arms } => self.match_expression(subject, arms, span),
            ParsedTermKind::Quantified { quantifier, variable, set, body } => {
                self.quantified(*quantifier, variable, set, body, span)
            }
            ParsedTermKind::Wildcard | ParsedTermKind::Capture(_) | ParsedTermKind::Program(_) => {
                Err(Kind::Type.at(
                    span,
                    "This cannot stand as a value",
                    "'_' and '?z' belong in 'oi' and 'match' patterns. To leave an argument open, \
                 write 'pi y: advance(1, y)'.",
                ))
            }
        }
    }

    fn infix(
        &mut self,
        operator: BinaryOperator,
        left: &ParsedTerm,
        right: &ParsedTerm,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let operand_type = match operator {
            BinaryOperator::Connective(_) => Type::Bool,
            BinaryOperator::Comparison(ComparisonOperator::Equal | ComparisonOperator::Unequal)
            | BinaryOperator::In => self.fresh(),
            BinaryOperator::Comparison(_) | BinaryOperator::Arithmetic(_) => Type::Number,
        };

        let left = self.operand(left, operand_type)?;
        let (kind, result) = match operator {
            BinaryOperator::Connective(connective) => {
                let right = self.operand(right, operand_type)?;
                (ExprKind::Connect { connective, left, right }, Type::Bool)
            }
            BinaryOperator::Comparison(comparison) => {
                let right = self.operand(right, operand_type)?;
                (ExprKind::Compare { comparison, left, right }, Type::Bool)
            }
            BinaryOperator::Arithmetic(operator) => {
                let right = self.operand(right, operand_type)?;
                (ExprKind::Compute { operator, left, right }, Type::Number)
            }
            BinaryOperator::In => {
                let set = self.container(right, operand_type)?;
                (ExprKind::In { member: left, set }, Type::Bool)
            }
        };
        Ok((value(kind, span), result))
    }

    fn range(
        &mut self,
        first: &ParsedTerm,
        last: &ParsedTerm,
        step: Option<&ParsedTerm>,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let kind = SetExprKind::Range {
            first: self.operand(first, Type::Number)?,
            last: self.operand(last, Type::Number)?,
            step: step.map(|step| self.operand(step, Type::Number)).transpose()?,
        };
        Ok((ValueOrSetExpr::Set(SetExpr::new(kind, span)), Type::Number))
    }

    fn braces(&mut self, members: &[ParsedTerm], span: Span) -> Result<(ValueOrSetExpr, Type)> {
        let ty = self.fresh();
        let members = members.iter().map(|member| self.operand(member, ty));
        let set = SetExprKind::Listed(members.collect::<Result<_>>()?);
        Ok((ValueOrSetExpr::Set(SetExpr::new(set, span)), ty))
    }

    fn list(&mut self, members: &[ParsedTerm], span: Span) -> Result<(ValueOrSetExpr, Type)> {
        let ty = self.fresh();
        let members = members.iter().map(|member| self.operand(member, ty));
        let list = ExprKind::List(members.collect::<Result<_>>()?);
        Ok((value(list, span), self.names.types.list_of(ty)))
    }

    fn index(
        &mut self,
        list: &ParsedTerm,
        index: &ParsedTerm,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let member = self.fresh();
        let list_type = self.names.types.list_of(member);
        let list = self.value(list, list_type)?;
        let index = self.value(index, Type::Number).map_err(|mut error| {
            if error.kind == Kind::Type && error.span == index.span {
                error.remedy =
                    "A list is counted from 0. To go by name, write match e { a: …, b: … }.".into();
            }
            error
        })?;
        Ok((value(ExprKind::Index { list, index }, span), member))
    }

    fn quantified(
        &mut self,
        quantifier: AggregateOperator,
        name: &Name,
        set: &ParsedTerm,
        body: &ParsedTerm,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let member = self.fresh();
        let set = self.iterable(set, member)?;
        let (body_type, result) = match quantifier {
            AggregateOperator::Exists | AggregateOperator::Forall => (Type::Bool, Type::Bool),
            AggregateOperator::ArgMax => (Type::Number, member),
            _ => (Type::Number, Type::Number),
        };

        let variable = self.variables.len();
        let name = name.text.clone();
        self.push_variable(name.clone(), member);
        let body = self.value(body, body_type)?;
        self.variables.pop();
        Ok((value(ExprKind::Quantified { quantifier, variable, name, set, body }, span), result))
    }

    /// Checks one branch of an `if` or a `match`, which may be a value or a set.
    fn case(&mut self, term: &ParsedTerm, result: Type) -> Result<ValueOrSetExpr> {
        let (checked, found) = self.term(term)?;
        self.names.types.unify(found, result, term.span)?;
        checked.discrete()
    }

    fn conditional(
        &mut self,
        condition: &ParsedTerm,
        [then, otherwise]: [&ParsedTerm; 2],
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let condition = self.claim(condition)?;
        let result = self.fresh();
        let checked = match (self.case(then, result)?, self.case(otherwise, result)?) {
            (ValueOrSetExpr::Value(then), ValueOrSetExpr::Value(otherwise)) => {
                value(ExprKind::Cases(Conditional::If { condition, then, otherwise }), span)
            }
            (ValueOrSetExpr::Set(then), ValueOrSetExpr::Set(otherwise)) => {
                ValueOrSetExpr::Set(SetExpr::new(
                    SetExprKind::Cases(Conditional::If { condition, then, otherwise }),
                    span,
                ))
            }
            _ => return Err(mixed_cases(otherwise.span)),
        };
        Ok((checked, result))
    }

    fn match_expression(
        &mut self,
        subject: &ParsedTerm,
        arms: &[MatchArm],
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let subject_type = self.fresh();
        let result = self.fresh();
        let subject = self.value(subject, subject_type)?;

        let mut values = Vec::new();
        let mut sets = Vec::new();
        for MatchArm { pattern, result: case } in arms {
            let pattern = match *pattern.kind {
                ParsedTermKind::Wildcard => None,
                _ => Some(self.value(pattern, subject_type)?),
            };
            match self.case(case, result)? {
                ValueOrSetExpr::Value(expr) => {
                    values.push(CheckedMatchArm { pattern, result: expr })
                }
                ValueOrSetExpr::Set(set) => sets.push(CheckedMatchArm { pattern, result: set }),
            }
            if !values.is_empty() && !sets.is_empty() {
                return Err(mixed_cases(case.span));
            }
        }

        let checked = if !sets.is_empty() {
            ValueOrSetExpr::Set(SetExpr::new(
                SetExprKind::Cases(Conditional::Match { subject, arms: sets }),
                span,
            ))
        } else {
            value(ExprKind::Cases(Conditional::Match { subject, arms: values }), span)
        };
        Ok((checked, result))
    }

    /// Checks a name with its arguments, as a variable, a declared name or a built-in. `span`
    /// includes any round brackets around the application.
    pub(super) fn application(
        &mut self,
        application: &NameWithArguments,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let NameWithArguments { name, args, .. } = application;
        let declared = self.names.values.find(&name.text);
        let builtin = Builtin::named(&name.text);
        let variable = self.variables.iter().rposition(|known| known.name == name.text);
        // A variable or a constant called `max` or `mean` leaves the function of that name usable.
        if let Some(variable) = variable
            && (args.is_empty() || (builtin.is_none() && declared.is_none()))
        {
            check_arity(application, 0)?;
            return Ok((value(ExprKind::Variable(variable), span), self.variables[variable].ty));
        }

        match (declared, builtin) {
            (Some(declared), None) => self.declared_name(declared.clone(), application, span),
            (Some(declared), _) if args.is_empty() || !declared.parameters.is_empty() => {
                self.declared_name(declared.clone(), application, span)
            }
            (_, Some(builtin)) => self.builtin(builtin, application, span),
            (None, None) if is_builtin(&name.text) => {
                let cause = format!("'{}' stands only around a whole question", name.text);
                Err(Kind::Type.at(span, &cause, "Ask for it on its own, as in 'show values(x)'."))
            }
            (None, None) => {
                let mut error = self.unknown_value(name, &Builtin::names());
                if let Some(notation) = textbook_notation(&name.text).filter(|_| !args.is_empty()) {
                    error.remedy = format!("In this language, that is written {notation}.");
                }
                Err(error)
            }
        }
    }

    /// Checks a use of a name that the scenario declares.
    fn declared_name(
        &mut self,
        signature: SymbolSignature<ValueSymbol>,
        application: &NameWithArguments,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let SymbolSignature { meaning, parameters, result, .. } = &signature;
        check_arity(application, parameters.len())?;
        let checked = match *meaning {
            ValueSymbol::Type(number) => {
                listed(self.names.types.declared[number].members.clone().map(Value::Member), span)
            }
            ValueSymbol::Member(member) => value(ExprKind::Value(Value::Member(member)), span),
            ValueSymbol::Gaussian(fluent) => value(ExprKind::Gaussian(fluent), span),
            ValueSymbol::Fluent(fluent) => {
                let args = self.values(&application.args, parameters)?;
                value(ExprKind::Fluent(FluentTerm { fluent, args, span }), span)
            }
            ValueSymbol::Def(number) => return self.call(number, signature, application, span),
        };
        Ok((checked, *result))
    }

    /// Checks a use of definition `number`, with its own copy of the types that the body leaves
    /// open.
    fn call(
        &mut self,
        number: usize,
        mut signature: SymbolSignature<ValueSymbol>,
        application: &NameWithArguments,
        span: Span,
    ) -> Result<(ValueOrSetExpr, Type)> {
        let CheckedDefinition { definition, mut result, depth, .. } =
            self.define(number, &signature, application.name.span)?;
        self.record_depth(depth, span)?;
        self.names.types.instantiate(signature.parameters.iter_mut().chain([&mut result]));
        let args = self.values(&application.args, &signature.parameters)?;

        let checked = match definition {
            ValueOrSetDef::Value(def) => value(ExprKind::Call(DefCall { def, args }), span),
            ValueOrSetDef::Random(def) => value(ExprKind::Random(def), span),
            ValueOrSetDef::Set(def) => {
                ValueOrSetExpr::Set(SetExpr::new(SetExprKind::Call(DefCall { def, args }), span))
            }
        };
        Ok((checked, result))
    }

    /// Returns definition `number`, and checks its body if this is its first use. `used` is where a
    /// recursive use is reported.
    pub(super) fn define(
        &mut self,
        number: usize,
        signature: &SymbolSignature<ValueSymbol>,
        used: Span,
    ) -> Result<CheckedDefinition> {
        if let Some(defined) = self.names.defined.get(&number) {
            return Ok(defined.clone());
        }
        let Some(unchecked) = self.unchecked.remove(&number) else {
            let cause = format!("'{}' is defined in terms of itself", signature.name.text);
            let remedy = "A definition may not be recursive. Use 'sum', or a 'proc'.";
            return Err(Kind::Name.at(used, &cause, remedy));
        };

        // The body sees none of the variables around its first use.
        let outer_variables = std::mem::take(&mut self.variables);
        let outer_deepest = std::mem::replace(&mut self.deepest, self.depth);
        let defined = self.definition_body(number, unchecked, &signature.parameters)?;
        self.variables = outer_variables;
        self.deepest = outer_deepest;

        self.names.defined.insert(number, defined.clone());
        Ok(defined)
    }

    /// Checks the body of a definition whose parameters have the given `types`.
    fn definition_body(
        &mut self,
        number: usize,
        UncheckedDefinition { abbreviation, is_random }: UncheckedDefinition,
        types: &[Type],
    ) -> Result<CheckedDefinition> {
        let parameters = self.parameters(&abbreviation.parameters, types)?;
        if let Some(set) = parameters.iter().find_map(|parameter| parameter.set.as_ref()) {
            let cause = "The parameters of a 'def' take no sets";
            return Err(Kind::Type.at(set.span, cause, "Remove 'in' and the set."));
        }

        let name = abbreviation.name.text.clone();
        let parameters = parameters.into_iter().map(|parameter| parameter.name).collect();
        let mut interval = None;
        let (definition, result) = if is_random {
            let member = self.fresh();
            let body = self.set(&abbreviation.body, member)?;
            (ValueOrSetDef::Random(Rc::new(Def { number, name, parameters, body })), member)
        } else {
            let (body, result) = self.term(&abbreviation.body)?;
            let definition = match body.discrete()? {
                ValueOrSetExpr::Value(body) => {
                    interval = self.as_interval(&body).map(|body| {
                        Rc::new(Def {
                            number,
                            name: name.clone(),
                            parameters: Vec::clone(&parameters),
                            body,
                        })
                    });
                    ValueOrSetDef::Value(Rc::new(Def { number, name, parameters, body }))
                }
                ValueOrSetExpr::Set(body) => {
                    ValueOrSetDef::Set(Rc::new(Def { number, name, parameters, body }))
                }
            };
            (definition, result)
        };

        Ok(CheckedDefinition { definition, result, interval, depth: self.deepest - self.depth })
    }
}

impl ValueOrSetExpr {
    fn discrete(self) -> Result<ValueOrSetExpr> {
        Ok(match self {
            ValueOrSetExpr::Value(expr) => ValueOrSetExpr::Value(discrete(expr)?),
            ValueOrSetExpr::Set(set) => ValueOrSetExpr::Set(discrete(set)?),
        })
    }
}

fn mixed_cases(span: Span) -> Box<Diagnostic> {
    let cause = "The cases mix single values and sets";
    Kind::Type.at(span, cause, "Make every case the same kind of thing.")
}
