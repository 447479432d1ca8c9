//! Expressions, sets and programs in the paper's notation.

use super::declarations::{Theory, call};
use super::part::ChildNode;
use super::tree::{
    Call, Cases, EpistemicExpr, EpistemicKind, EpistemicOperator, Expr, ExprKind, Extreme,
    Function, Program, ProgramKind, Set, SetKind,
};
use crate::syntax::{Arithmetic, Comparison, Connective, Quantifier};
use itertools::Itertools;

/// A longer subject of a `match` is written once, and not in each arm.
const LONGEST_REPEATED: usize = 80;

/// How tightly a formula holds together. It is bracketed where a tighter one is needed.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Precedence {
    Loose,
    Implication,
    Disjunction,
    Conjunction,
    Relation,
    Operand,
    Sum,
    Product,
    Prefix,
    Power,
    Atom,
}
use Precedence::{
    Atom, Conjunction, Disjunction, Implication, Loose, Operand, Power, Prefix, Product, Relation,
    Sum,
};

/// An infix sign with its precedence, and what its left and right sides need.
type InfixOperator = (&'static str, Precedence, [Precedence; 2]);

fn connective_sign(connective: Connective) -> InfixOperator {
    match connective {
        Connective::Implies => (" ⊃ ", Implication, [Disjunction, Disjunction]),
        Connective::Or => (" ∨ ", Disjunction, [Disjunction, Conjunction]),
        Connective::And => (" ∧ ", Conjunction, [Conjunction, Relation]),
    }
}

fn relation_sign(sign: &'static str) -> InfixOperator {
    (sign, Relation, [Operand, Operand])
}

fn comparison_sign(comparison: Comparison) -> InfixOperator {
    relation_sign(match comparison {
        Comparison::Equal => " = ",
        Comparison::Unequal => " ≠ ",
        Comparison::Less => " < ",
        Comparison::AtMost => " ≤ ",
        Comparison::Greater => " > ",
        Comparison::AtLeast => " ≥ ",
    })
}

fn arithmetic_sign(operator: Arithmetic) -> InfixOperator {
    match operator {
        Arithmetic::Add => (" + ", Sum, [Sum, Product]),
        Arithmetic::Subtract => (" − ", Sum, [Sum, Product]),
        Arithmetic::Multiply => (" × ", Product, [Product, Prefix]),
        Arithmetic::Divide => ("/", Product, [Product, Prefix]),
        Arithmetic::Modulo => (" mod ", Product, [Product, Prefix]),
        Arithmetic::Power => ("^", Power, [Atom, Power]),
    }
}

/// Writes formulas, with the names of the variables in scope.
pub(super) struct FormulaWriter<'a> {
    pub theory: &'a Theory,
    pub names: Vec<String>,
}

impl FormulaWriter<'_> {
    /// Brackets the part if it binds less tightly than is `needed`.
    pub fn write<'p>(&mut self, part: impl Into<ChildNode<'p>>, needed: Precedence) -> String {
        let (text, own) = match part.into() {
            ChildNode::Expr(expr) => self.expr(expr),
            ChildNode::Set(set) => self.set(set),
            ChildNode::Program(program) => self.program(program),
        };
        if own < needed { format!("({text})") } else { text }
    }

    fn loose<'p>(&mut self, part: impl Into<ChildNode<'p>>) -> String {
        self.write(part, Loose)
    }

    /// The parts directly inside one, where none of them needs brackets.
    fn children<'p>(&mut self, part: impl Into<ChildNode<'p>>) -> Vec<String> {
        part.into().children().into_iter().map(|child| self.loose(child)).collect()
    }

    /// `name(a, b)`, over the parts directly inside one.
    fn applied<'p>(&mut self, name: &str, part: impl Into<ChildNode<'p>>) -> (String, Precedence) {
        (call(name, &self.children(part)), Atom)
    }

    /// `name(a, b, s)`, likewise.
    fn situated<'p>(&mut self, name: &str, part: impl Into<ChildNode<'p>>) -> (String, Precedence) {
        let mut args = self.children(part);
        args.push("s".into());
        (call(name, &args), Atom)
    }

    fn infix<'p>(
        &mut self,
        left: &Expr,
        (sign, own, [on_left, on_right]): InfixOperator,
        right: impl Into<ChildNode<'p>>,
    ) -> (String, Precedence) {
        (format!("{}{sign}{}", self.write(left, on_left), self.write(right, on_right)), own)
    }

    fn expr(&mut self, expr: &Expr) -> (String, Precedence) {
        let theory = self.theory;
        match &*expr.kind {
            ExprKind::Value(value) => (theory.show(value), Atom),
            ExprKind::Variable(variable) => (self.names[*variable].clone(), Atom),
            ExprKind::Fluent(term) => self.situated(&theory.fluents[term.fluent].name, expr),
            ExprKind::Gaussian(fluent) => (theory.gaussian_names()[*fluent].into(), Atom),
            ExprKind::Call(Call { def, .. }) if def.body.reads.nothing() => {
                self.applied(&def.name, expr)
            }
            ExprKind::Call(Call { def, .. }) => self.situated(&def.name, expr),
            ExprKind::Random(def) => (def.name.clone(), Atom),
            ExprKind::Not(claim) if let ExprKind::In { member, set } = &*claim.kind => {
                self.infix(member, relation_sign(" ∉ "), set)
            }
            ExprKind::Not(claim) => (format!("¬{}", self.write(claim, Prefix)), Prefix),
            ExprKind::Negate(number) => (format!("−{}", self.write(number, Prefix)), Prefix),
            ExprKind::Connect { connective, left, right } => {
                self.infix(left, connective_sign(*connective), right)
            }
            ExprKind::Compare { comparison, left, right } => {
                self.infix(left, comparison_sign(*comparison), right)
            }
            ExprKind::Compute { operator, left, right } => {
                self.infix(left, arithmetic_sign(*operator), right)
            }
            ExprKind::In { member, set } => self.infix(member, relation_sign(" ∈ "), set),
            ExprKind::Cases(cases) => self.cases(cases),
            ExprKind::Quantified { quantifier, name, set, body, .. } => {
                let sign = match quantifier {
                    Quantifier::Exists => "∃",
                    Quantifier::Forall => "∀",
                    Quantifier::Sum => "Σ",
                    Quantifier::Product => "Π",
                    Quantifier::Max => "max ",
                    Quantifier::Min => "min ",
                    Quantifier::ArgMax => "argmax ",
                };
                self.binder(sign, name, Some(set), ChildNode::Expr(body))
            }
            ExprKind::Abs(number) => (format!("|{}|", self.loose(number)), Atom),
            ExprKind::Apply(function, number) => {
                let (open, close) = match function {
                    Function::Floor => ("⌊", "⌋"),
                    Function::Ceil => ("⌈", "⌉"),
                    Function::Sqrt => ("√(", ")"),
                    Function::Exp => ("exp(", ")"),
                    Function::Log => ("log(", ")"),
                };
                (format!("{open}{}{close}", self.loose(number)), Atom)
            }
            ExprKind::List(_) => (format!("⟨{}⟩", self.children(expr).join(", ")), Atom),
            ExprKind::Index { list, index } => {
                (format!("{}[{}]", self.write(list, Atom), self.loose(index)), Atom)
            }
            ExprKind::OnMap { .. } => self.applied("marked_on_the_map", expr),
            ExprKind::Extreme { extreme: Extreme::Min, .. } => self.applied("min", expr),
            ExprKind::Extreme { extreme: Extreme::Max, .. } => self.applied("max", expr),
            ExprKind::Normal { .. } => {
                let mut args = self.children(expr);
                args.pop_if(|cell| cell == "1");
                (call("Normal", &args), Atom)
            }
            ExprKind::Prev(_) => self.applied("prev", expr),
            ExprKind::At { .. } => self.applied("at", expr),
            ExprKind::After { .. } => self.applied("after", expr),
            ExprKind::Modal(modal) => self.modal(modal),
        }
    }

    fn modal(
        &mut self,
        EpistemicExpr { question, given, .. }: &EpistemicExpr,
    ) -> (String, Precedence) {
        let name = match question {
            EpistemicKind::Claim(EpistemicOperator::Know, _) => "Know",
            EpistemicKind::Claim(EpistemicOperator::Possible, _) => "possible",
            EpistemicKind::Claim(EpistemicOperator::Bel, _) => "Bel",
            EpistemicKind::Mean(_) => "mean",
            EpistemicKind::Variance(_) => "variance",
            EpistemicKind::Covariance(..) => "covariance",
            EpistemicKind::Situations => "situations",
            EpistemicKind::Evidence => "evidence",
            EpistemicKind::Likeliest(_) => "likeliest",
            EpistemicKind::Chance { .. } => "chance",
            EpistemicKind::Duration(_) => "duration",
            EpistemicKind::Worth { .. } => "worth",
            EpistemicKind::Particles { .. } => "particles",
            EpistemicKind::Expected { .. } => "expected",
            EpistemicKind::Values(_) => "values",
            EpistemicKind::Distribution(_) => "distribution",
        };
        let mut args: Vec<String> =
            question.children().into_iter().map(|part| self.loose(part)).collect();
        if let Some((subject, given)) = args.last_mut().zip(given.as_ref()) {
            *subject += &format!(" | {}", self.loose(given));
        }
        args.push("s".into());
        (call(name, &args), Atom)
    }

    fn binder(
        &mut self,
        sign: &str,
        name: &str,
        set: Option<&Set>,
        body: ChildNode,
    ) -> (String, Precedence) {
        let set = set.map(|set| format!(" ∈ {}", self.write(set, Operand))).unwrap_or_default();
        self.names.push(name.to_owned());
        let body = self.loose(body);
        self.names.pop();
        (format!("{sign}{name}{set}. {body}"), Loose)
    }

    fn conditional(&mut self, condition: &Expr, then: ChildNode, otherwise: ChildNode) -> String {
        let [condition, then, otherwise] =
            [ChildNode::Expr(condition), then, otherwise].map(|part| self.loose(part));
        format!("if {condition} then {then} else {otherwise}")
    }

    fn cases<Body>(&mut self, cases: &Cases<Body>) -> (String, Precedence)
    where
        for<'p> &'p Body: Into<ChildNode<'p>>,
    {
        let text = match cases {
            Cases::If { condition, then, otherwise } => {
                self.conditional(condition, then.into(), otherwise.into())
            }
            Cases::Match { subject, arms } => {
                let subject = self.loose(ChildNode::Expr(subject));
                let (subject, naming) = match subject.len() {
                    ..=LONGEST_REPEATED => (subject, String::new()),
                    _ => ("it".into(), format!("with it = {subject}: ")),
                };
                let arm = |(pattern, result): &(Option<Expr>, Body)| match pattern {
                    Some(pattern) => {
                        let pattern = self.loose(ChildNode::Expr(pattern));
                        format!("if {subject} = {pattern} then {}", self.loose(result))
                    }
                    None => self.loose(result),
                };
                naming + &arms.iter().map(arm).join(" else ")
            }
        };
        (text, Loose)
    }

    fn set(&mut self, set: &Set) -> (String, Precedence) {
        match &*set.kind {
            SetKind::Listed(_) => (format!("{{{}}}", self.children(set).join(", ")), Atom),
            SetKind::Range { first, last, step } => {
                let step = step.as_ref().map(|step| self.loose(step)).filter(|step| step != "1");
                let by = step.map(|step| format!(" by {step}")).unwrap_or_default();
                (format!("{{{}, …, {}{by}}}", self.loose(first), self.loose(last)), Atom)
            }
            SetKind::Interval { .. } => (format!("[{}]", self.children(set).join(", ")), Atom),
            SetKind::Call(Call { def, .. }) if def.body.reads.nothing() => {
                self.applied(&def.name, set)
            }
            SetKind::Call(Call { def, .. }) => self.situated(&def.name, set),
            SetKind::Cases(cases) => self.cases(cases),
            SetKind::Of(list) => self.expr(list),
        }
    }

    fn program(&mut self, program: &Program) -> (String, Precedence) {
        let theory = self.theory;
        match &*program.kind {
            ProgramKind::Act { action, .. } => self.applied(&theory.actions[*action].name, program),
            ProgramKind::Call { procedure, .. } => {
                self.applied(&theory.procedures[*procedure].name, program)
            }
            ProgramKind::Sequence(_) => (format!("[{}]", self.children(program).join("; ")), Atom),
            ProgramKind::Choice(_) => (self.children(program).join(" | "), Loose),
            ProgramKind::Pi(pi) => {
                let body = ChildNode::Program(&pi.body);
                self.binder("π", &pi.parameter.name, pi.parameter.set.as_ref(), body)
            }
            ProgramKind::Test(claim) => (format!("({})?", self.loose(claim)), Atom),
            ProgramKind::If { condition, then, otherwise } => {
                (self.conditional(condition, then.into(), otherwise.into()), Loose)
            }
            ProgramKind::Gamble { .. } => self.applied("gamble", program),
            ProgramKind::Plan(_) => self.applied("plan", program),
            ProgramKind::While { .. } => self.applied("while", program),
            ProgramKind::Repeat { .. } => self.applied("repeat", program),
            ProgramKind::For { name, list, body, .. } => {
                self.binder("for ", name, Some(list), body.into())
            }
        }
    }
}
