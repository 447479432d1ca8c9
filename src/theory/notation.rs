//! Writes expressions, sets and programs in the paper's notation.

use super::child_node::AstNodeRef;
use super::declarations::{Theory, call};
use super::tree::{
    CheckedMatchArm, Conditional, DefCall, EpistemicExpr, EpistemicExprKind, EpistemicOperator,
    Expr, ExprKind, MathFunction, MinOrMax, Program, ProgramKind, SetExpr, SetExprKind,
};
use crate::syntax::{AggregateOperator, ArithmeticOperator, ComparisonOperator, Connective};
use itertools::Itertools;

/// The longest subject of a `match`, in bytes, that is repeated in each arm. A longer one is
/// written once, and called "it".
const LONGEST_REPEATED: usize = 80;

/// How tightly a formula binds, loosest first. A formula is bracketed where a tighter one is
/// needed.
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

/// How an infix operator is written.
struct InfixNotation {
    sign: &'static str,
    precedence: Precedence,
    /// The loosest left operand that needs no brackets.
    left: Precedence,
    /// The loosest right operand that needs no brackets.
    right: Precedence,
}

fn connective_sign(connective: Connective) -> InfixNotation {
    match connective {
        Connective::Implies => InfixNotation {
            sign: " ⊃ ",
            precedence: Implication,
            left: Disjunction,
            right: Disjunction,
        },
        Connective::Or => InfixNotation {
            sign: " ∨ ",
            precedence: Disjunction,
            left: Disjunction,
            right: Conjunction,
        },
        Connective::And => InfixNotation {
            sign: " ∧ ",
            precedence: Conjunction,
            left: Conjunction,
            right: Relation,
        },
    }
}

fn relation_sign(sign: &'static str) -> InfixNotation {
    InfixNotation { sign, precedence: Relation, left: Operand, right: Operand }
}

fn comparison_sign(comparison: ComparisonOperator) -> InfixNotation {
    relation_sign(match comparison {
        ComparisonOperator::Equal => " = ",
        ComparisonOperator::Unequal => " ≠ ",
        ComparisonOperator::Less => " < ",
        ComparisonOperator::AtMost => " ≤ ",
        ComparisonOperator::Greater => " > ",
        ComparisonOperator::AtLeast => " ≥ ",
    })
}

fn arithmetic_sign(operator: ArithmeticOperator) -> InfixNotation {
    match operator {
        ArithmeticOperator::Add => {
            InfixNotation { sign: " + ", precedence: Sum, left: Sum, right: Product }
        }
        ArithmeticOperator::Subtract => {
            InfixNotation { sign: " − ", precedence: Sum, left: Sum, right: Product }
        }
        ArithmeticOperator::Multiply => {
            InfixNotation { sign: " × ", precedence: Product, left: Product, right: Prefix }
        }
        ArithmeticOperator::Divide => {
            InfixNotation { sign: "/", precedence: Product, left: Product, right: Prefix }
        }
        ArithmeticOperator::Modulo => {
            InfixNotation { sign: " mod ", precedence: Product, left: Product, right: Prefix }
        }
        ArithmeticOperator::Power => {
            InfixNotation { sign: "^", precedence: Power, left: Atom, right: Power }
        }
    }
}

/// Writes formulas. Its methods for each kind of node return the text with its precedence.
pub(super) struct FormulaWriter<'a> {
    pub theory: &'a Theory,
    /// The text to write for each variable in scope, by its number.
    pub names: Vec<String>,
}

impl FormulaWriter<'_> {
    /// Writes `node`, in brackets if it binds less tightly than `needed`.
    pub fn write<'p>(&mut self, node: impl Into<AstNodeRef<'p>>, needed: Precedence) -> String {
        let (text, precedence) = match node.into() {
            AstNodeRef::Expr(expr) => self.expr(expr),
            AstNodeRef::Set(set) => self.set(set),
            AstNodeRef::Program(program) => self.program(program),
        };
        if precedence < needed { format!("({text})") } else { text }
    }

    /// Writes `node` with no brackets around it.
    fn unbracketed<'p>(&mut self, node: impl Into<AstNodeRef<'p>>) -> String {
        self.write(node, Loose)
    }

    /// Writes each child of `node`, with no brackets around it.
    fn children<'p>(&mut self, node: impl Into<AstNodeRef<'p>>) -> Vec<String> {
        node.into().children().into_iter().map(|child| self.unbracketed(child)).collect()
    }

    /// Writes `name(a, b)`, where the arguments are the children of `node`.
    fn application<'p>(
        &mut self,
        name: &str,
        node: impl Into<AstNodeRef<'p>>,
    ) -> (String, Precedence) {
        (call(name, &self.children(node)), Atom)
    }

    /// Writes `name(a, b, s)`: the children of `node`, and then the situation.
    fn application_in_situation<'p>(
        &mut self,
        name: &str,
        node: impl Into<AstNodeRef<'p>>,
    ) -> (String, Precedence) {
        let mut args = self.children(node);
        args.push("s".into());
        (call(name, &args), Atom)
    }

    fn infix<'p>(
        &mut self,
        left: &Expr,
        operator: InfixNotation,
        right: impl Into<AstNodeRef<'p>>,
    ) -> (String, Precedence) {
        let left = self.write(left, operator.left);
        let right = self.write(right, operator.right);
        (format!("{left}{}{right}", operator.sign), operator.precedence)
    }

    fn expr(&mut self, expr: &Expr) -> (String, Precedence) {
        let theory = self.theory;
        match &*expr.kind {
            ExprKind::Value(value) => (theory.show(value), Atom),
            ExprKind::Variable(variable) => (self.names[*variable].clone(), Atom),
            ExprKind::Fluent(term) => {
                self.application_in_situation(&theory.fluents[term.fluent].name, expr)
            }
            ExprKind::Gaussian(fluent) => (theory.gaussian_names()[*fluent].into(), Atom),
            ExprKind::Call(DefCall { def, .. }) if def.body.reads.nothing() => {
                self.application(&def.name, expr)
            }
            ExprKind::Call(DefCall { def, .. }) => self.application_in_situation(&def.name, expr),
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
                    AggregateOperator::Exists => "∃",
                    AggregateOperator::Forall => "∀",
                    AggregateOperator::Sum => "Σ",
                    AggregateOperator::Product => "Π",
                    AggregateOperator::Max => "max ",
                    AggregateOperator::Min => "min ",
                    AggregateOperator::ArgMax => "argmax ",
                };
                self.binder(sign, name, Some(set), AstNodeRef::Expr(body))
            }
            ExprKind::Abs(number) => (format!("|{}|", self.unbracketed(number)), Atom),
            ExprKind::Apply(function, number) => {
                let (open, close) = match function {
                    MathFunction::Floor => ("⌊", "⌋"),
                    MathFunction::Ceil => ("⌈", "⌉"),
                    MathFunction::Sqrt => ("√(", ")"),
                    MathFunction::Exp => ("exp(", ")"),
                    MathFunction::Log => ("log(", ")"),
                };
                (format!("{open}{}{close}", self.unbracketed(number)), Atom)
            }
            ExprKind::List(_) => (format!("⟨{}⟩", self.children(expr).join(", ")), Atom),
            ExprKind::Index { list, index } => {
                (format!("{}[{}]", self.write(list, Atom), self.unbracketed(index)), Atom)
            }
            ExprKind::OnMap { .. } => self.application("marked_on_the_map", expr),
            ExprKind::Extreme { extreme: MinOrMax::Min, .. } => self.application("min", expr),
            ExprKind::Extreme { extreme: MinOrMax::Max, .. } => self.application("max", expr),
            ExprKind::Normal { .. } => {
                let mut args = self.children(expr);
                args.pop_if(|cell| cell == "1");
                (call("Normal", &args), Atom)
            }
            ExprKind::Prev(_) => self.application("prev", expr),
            ExprKind::At { .. } => self.application("at", expr),
            ExprKind::After { .. } => self.application("after", expr),
            ExprKind::Epistemic(epistemic) => self.epistemic(epistemic),
        }
    }

    fn epistemic(
        &mut self,
        EpistemicExpr { question, given, .. }: &EpistemicExpr,
    ) -> (String, Precedence) {
        let name = match question {
            EpistemicExprKind::Claim(EpistemicOperator::Know, _) => "Know",
            EpistemicExprKind::Claim(EpistemicOperator::Possible, _) => "possible",
            EpistemicExprKind::Claim(EpistemicOperator::Bel, _) => "Bel",
            EpistemicExprKind::Mean(_) => "mean",
            EpistemicExprKind::Variance(_) => "variance",
            EpistemicExprKind::Covariance(..) => "covariance",
            EpistemicExprKind::Situations => "situations",
            EpistemicExprKind::Evidence => "evidence",
            EpistemicExprKind::Likeliest(_) => "likeliest",
            EpistemicExprKind::Chance { .. } => "chance",
            EpistemicExprKind::Duration(_) => "duration",
            EpistemicExprKind::Worth { .. } => "worth",
            EpistemicExprKind::Particles { .. } => "particles",
            EpistemicExprKind::Expected { .. } => "expected",
            EpistemicExprKind::Values(_) => "values",
            EpistemicExprKind::Distribution(_) => "distribution",
        };

        let mut args: Vec<String> =
            question.children().into_iter().map(|node| self.unbracketed(node)).collect();
        if let Some((subject, given)) = args.last_mut().zip(given.as_ref()) {
            *subject += &format!(" | {}", self.unbracketed(given));
        }
        args.push("s".into());
        (call(name, &args), Atom)
    }

    /// Writes a quantifier, a `pi` or a `for`, with its variable in scope for the `body`.
    fn binder(
        &mut self,
        sign: &str,
        name: &str,
        set: Option<&SetExpr>,
        body: AstNodeRef,
    ) -> (String, Precedence) {
        let set = set.map(|set| format!(" ∈ {}", self.write(set, Operand))).unwrap_or_default();
        self.names.push(name.to_owned());
        let body = self.unbracketed(body);
        self.names.pop();
        (format!("{sign}{name}{set}. {body}"), Loose)
    }

    fn conditional(&mut self, condition: &Expr, then: AstNodeRef, otherwise: AstNodeRef) -> String {
        let [condition, then, otherwise] =
            [AstNodeRef::Expr(condition), then, otherwise].map(|node| self.unbracketed(node));
        format!("if {condition} then {then} else {otherwise}")
    }

    fn cases<Body>(&mut self, cases: &Conditional<Body>) -> (String, Precedence)
    where
        for<'p> &'p Body: Into<AstNodeRef<'p>>,
    {
        let text = match cases {
            Conditional::If { condition, then, otherwise } => {
                self.conditional(condition, then.into(), otherwise.into())
            }
            Conditional::Match { subject, arms } => {
                let subject = self.unbracketed(AstNodeRef::Expr(subject));
                let (subject, naming) = match subject.len() {
                    ..=LONGEST_REPEATED => (subject, String::new()),
                    _ => ("it".into(), format!("with it = {subject}: ")),
                };
                let arm =
                    |CheckedMatchArm { pattern, result }: &CheckedMatchArm<Body>| match pattern {
                        Some(pattern) => {
                            let pattern = self.unbracketed(AstNodeRef::Expr(pattern));
                            format!("if {subject} = {pattern} then {}", self.unbracketed(result))
                        }
                        None => self.unbracketed(result),
                    };
                naming + &arms.iter().map(arm).join(" else ")
            }
        };
        (text, Loose)
    }

    fn set(&mut self, set: &SetExpr) -> (String, Precedence) {
        match &*set.kind {
            SetExprKind::Listed(_) => (format!("{{{}}}", self.children(set).join(", ")), Atom),
            SetExprKind::Range { first, last, step } => {
                let step =
                    step.as_ref().map(|step| self.unbracketed(step)).filter(|step| step != "1");
                let by = step.map(|step| format!(" by {step}")).unwrap_or_default();
                (
                    format!("{{{}, …, {}{by}}}", self.unbracketed(first), self.unbracketed(last)),
                    Atom,
                )
            }
            SetExprKind::Interval { .. } => (format!("[{}]", self.children(set).join(", ")), Atom),
            SetExprKind::Call(DefCall { def, .. }) if def.body.reads.nothing() => {
                self.application(&def.name, set)
            }
            SetExprKind::Call(DefCall { def, .. }) => self.application_in_situation(&def.name, set),
            SetExprKind::Cases(cases) => self.cases(cases),
            SetExprKind::Of(list) => self.expr(list),
        }
    }

    fn program(&mut self, program: &Program) -> (String, Precedence) {
        let theory = self.theory;
        match &*program.kind {
            ProgramKind::Act { action, .. } => {
                self.application(&theory.actions[*action].name, program)
            }
            ProgramKind::Call { procedure, .. } => {
                self.application(&theory.procedures[*procedure].name, program)
            }
            ProgramKind::Sequence(_) => (format!("[{}]", self.children(program).join("; ")), Atom),
            ProgramKind::Choice(_) => (self.children(program).join(" | "), Loose),
            ProgramKind::Pi(pi) => {
                let body = AstNodeRef::Program(&pi.body);
                self.binder("π", &pi.parameter.name, pi.parameter.set.as_ref(), body)
            }
            ProgramKind::Test(claim) => (format!("({})?", self.unbracketed(claim)), Atom),
            ProgramKind::If { condition, then, otherwise } => {
                (self.conditional(condition, then.into(), otherwise.into()), Loose)
            }
            ProgramKind::Gamble { .. } => self.application("gamble", program),
            ProgramKind::Plan(_) => self.application("plan", program),
            ProgramKind::While { .. } => self.application("while", program),
            ProgramKind::Repeat { .. } => self.application("repeat", program),
            ProgramKind::For { name, list, body, .. } => {
                self.binder("for ", name, Some(list), body.into())
            }
        }
    }
}
