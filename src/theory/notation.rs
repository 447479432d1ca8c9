//! Writes expressions, sets and programs in the paper's notation.

use super::child_node::ChildNode;
use super::declarations::{Theory, call};
use super::tree::{
    Call, Cases, EpistemicExpr, EpistemicKind, EpistemicOperator, Expr, ExprKind, Extreme,
    Function, Program, ProgramKind, Set, SetKind,
};
use crate::syntax::{Arithmetic, Comparison, Connective, Quantifier};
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
struct InfixOperator {
    sign: &'static str,
    precedence: Precedence,
    /// The loosest left operand that needs no brackets.
    left: Precedence,
    /// The loosest right operand that needs no brackets.
    right: Precedence,
}

fn connective_sign(connective: Connective) -> InfixOperator {
    match connective {
        Connective::Implies => InfixOperator {
            sign: " ⊃ ",
            precedence: Implication,
            left: Disjunction,
            right: Disjunction,
        },
        Connective::Or => InfixOperator {
            sign: " ∨ ",
            precedence: Disjunction,
            left: Disjunction,
            right: Conjunction,
        },
        Connective::And => InfixOperator {
            sign: " ∧ ",
            precedence: Conjunction,
            left: Conjunction,
            right: Relation,
        },
    }
}

fn relation_sign(sign: &'static str) -> InfixOperator {
    InfixOperator { sign, precedence: Relation, left: Operand, right: Operand }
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
        Arithmetic::Add => {
            InfixOperator { sign: " + ", precedence: Sum, left: Sum, right: Product }
        }
        Arithmetic::Subtract => {
            InfixOperator { sign: " − ", precedence: Sum, left: Sum, right: Product }
        }
        Arithmetic::Multiply => {
            InfixOperator { sign: " × ", precedence: Product, left: Product, right: Prefix }
        }
        Arithmetic::Divide => {
            InfixOperator { sign: "/", precedence: Product, left: Product, right: Prefix }
        }
        Arithmetic::Modulo => {
            InfixOperator { sign: " mod ", precedence: Product, left: Product, right: Prefix }
        }
        Arithmetic::Power => {
            InfixOperator { sign: "^", precedence: Power, left: Atom, right: Power }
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
    pub fn write<'p>(&mut self, node: impl Into<ChildNode<'p>>, needed: Precedence) -> String {
        let (text, precedence) = match node.into() {
            ChildNode::Expr(expr) => self.expr(expr),
            ChildNode::Set(set) => self.set(set),
            ChildNode::Program(program) => self.program(program),
        };
        if precedence < needed { format!("({text})") } else { text }
    }

    /// Writes `node` with no brackets around it.
    fn unbracketed<'p>(&mut self, node: impl Into<ChildNode<'p>>) -> String {
        self.write(node, Loose)
    }

    /// Writes each child of `node`, with no brackets around it.
    fn children<'p>(&mut self, node: impl Into<ChildNode<'p>>) -> Vec<String> {
        node.into().children().into_iter().map(|child| self.unbracketed(child)).collect()
    }

    /// Writes `name(a, b)`, where the arguments are the children of `node`.
    fn application<'p>(
        &mut self,
        name: &str,
        node: impl Into<ChildNode<'p>>,
    ) -> (String, Precedence) {
        (call(name, &self.children(node)), Atom)
    }

    /// Writes `name(a, b, s)`: the children of `node`, and then the situation.
    fn application_in_situation<'p>(
        &mut self,
        name: &str,
        node: impl Into<ChildNode<'p>>,
    ) -> (String, Precedence) {
        let mut args = self.children(node);
        args.push("s".into());
        (call(name, &args), Atom)
    }

    fn infix<'p>(
        &mut self,
        left: &Expr,
        operator: InfixOperator,
        right: impl Into<ChildNode<'p>>,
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
            ExprKind::Call(Call { def, .. }) if def.body.reads.nothing() => {
                self.application(&def.name, expr)
            }
            ExprKind::Call(Call { def, .. }) => self.application_in_situation(&def.name, expr),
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
            ExprKind::Abs(number) => (format!("|{}|", self.unbracketed(number)), Atom),
            ExprKind::Apply(function, number) => {
                let (open, close) = match function {
                    Function::Floor => ("⌊", "⌋"),
                    Function::Ceil => ("⌈", "⌉"),
                    Function::Sqrt => ("√(", ")"),
                    Function::Exp => ("exp(", ")"),
                    Function::Log => ("log(", ")"),
                };
                (format!("{open}{}{close}", self.unbracketed(number)), Atom)
            }
            ExprKind::List(_) => (format!("⟨{}⟩", self.children(expr).join(", ")), Atom),
            ExprKind::Index { list, index } => {
                (format!("{}[{}]", self.write(list, Atom), self.unbracketed(index)), Atom)
            }
            ExprKind::OnMap { .. } => self.application("marked_on_the_map", expr),
            ExprKind::Extreme { extreme: Extreme::Min, .. } => self.application("min", expr),
            ExprKind::Extreme { extreme: Extreme::Max, .. } => self.application("max", expr),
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
        set: Option<&Set>,
        body: ChildNode,
    ) -> (String, Precedence) {
        let set = set.map(|set| format!(" ∈ {}", self.write(set, Operand))).unwrap_or_default();
        self.names.push(name.to_owned());
        let body = self.unbracketed(body);
        self.names.pop();
        (format!("{sign}{name}{set}. {body}"), Loose)
    }

    fn conditional(&mut self, condition: &Expr, then: ChildNode, otherwise: ChildNode) -> String {
        let [condition, then, otherwise] =
            [ChildNode::Expr(condition), then, otherwise].map(|node| self.unbracketed(node));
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
                let subject = self.unbracketed(ChildNode::Expr(subject));
                let (subject, naming) = match subject.len() {
                    ..=LONGEST_REPEATED => (subject, String::new()),
                    _ => ("it".into(), format!("with it = {subject}: ")),
                };
                let arm = |(pattern, result): &(Option<Expr>, Body)| match pattern {
                    Some(pattern) => {
                        let pattern = self.unbracketed(ChildNode::Expr(pattern));
                        format!("if {subject} = {pattern} then {}", self.unbracketed(result))
                    }
                    None => self.unbracketed(result),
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
                let step =
                    step.as_ref().map(|step| self.unbracketed(step)).filter(|step| step != "1");
                let by = step.map(|step| format!(" by {step}")).unwrap_or_default();
                (
                    format!("{{{}, …, {}{by}}}", self.unbracketed(first), self.unbracketed(last)),
                    Atom,
                )
            }
            SetKind::Interval { .. } => (format!("[{}]", self.children(set).join(", ")), Atom),
            SetKind::Call(Call { def, .. }) if def.body.reads.nothing() => {
                self.application(&def.name, set)
            }
            SetKind::Call(Call { def, .. }) => self.application_in_situation(&def.name, set),
            SetKind::Cases(cases) => self.cases(cases),
            SetKind::Of(list) => self.expr(list),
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
                let body = ChildNode::Program(&pi.body);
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
