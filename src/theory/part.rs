//! Any node of a tree, for the questions that do not care which kind it is.

use super::tree::{
    Cases, Epistemic, Expr, ExprKind, Free, Modal, Plan, Program, ProgramKind, Reads, Set, SetKind,
};
use crate::syntax::Span;
use smallvec::{SmallVec, smallvec};

#[derive(Clone, Copy, Debug)]
pub enum Part<'a> {
    Expr(&'a Expr),
    Set(&'a Set),
    Program(&'a Program),
}

type Parts<'a> = SmallVec<[Part<'a>; 3]>;

impl<'a> From<&'a Expr> for Part<'a> {
    fn from(expr: &'a Expr) -> Self {
        Part::Expr(expr)
    }
}

impl<'a> From<&'a Set> for Part<'a> {
    fn from(set: &'a Set) -> Self {
        Part::Set(set)
    }
}

impl<'a> From<&'a Program> for Part<'a> {
    fn from(program: &'a Program) -> Self {
        Part::Program(program)
    }
}

impl<'a> Part<'a> {
    /// Tells this node from every other that is alive.
    pub fn address(self) -> usize {
        match self {
            Part::Expr(expr) => std::ptr::from_ref(&*expr.kind).addr(),
            Part::Set(set) => std::ptr::from_ref(&*set.kind).addr(),
            Part::Program(program) => std::ptr::from_ref(&*program.kind).addr(),
        }
    }

    pub fn span(self) -> Span {
        match self {
            Part::Expr(expr) => expr.span,
            Part::Set(set) => set.span,
            Part::Program(program) => program.span,
        }
    }

    pub fn reads(self) -> Reads {
        match self {
            Part::Expr(expr) => expr.reads,
            Part::Set(set) => set.reads,
            // Procedures may be recursive, so what a program reads is not worked out.
            Part::Program(_) => Reads { fluents: true, belief: true, past: true, gaussian: false },
        }
    }

    pub fn as_expr(self) -> Option<&'a ExprKind> {
        match self {
            Part::Expr(expr) => Some(&expr.kind),
            _ => None,
        }
    }

    pub fn as_program(self) -> Option<&'a ProgramKind> {
        match self {
            Part::Program(program) => Some(&program.kind),
            _ => None,
        }
    }

    /// The parts directly inside it, in the order of the text. Calls are not followed.
    pub fn children(self) -> Parts<'a> {
        match self {
            Part::Expr(expr) => expr.kind.children(),
            Part::Set(set) => set.kind.children(),
            Part::Program(program) => program.kind.children(),
        }
    }

    /// The number and the body of the `def` or `const` that it calls.
    pub fn callee(self) -> Option<(usize, Part<'a>)> {
        match self {
            Part::Expr(expr) => match &*expr.kind {
                ExprKind::Call(call) => Some((call.def.number, Part::Expr(&call.def.body))),
                ExprKind::Random(def) => Some((def.number, Part::Set(&def.body))),
                _ => None,
            },
            Part::Set(set) => match &*set.kind {
                SetKind::Call(call) => Some((call.def.number, Part::Set(&call.def.body))),
                _ => None,
            },
            Part::Program(_) => None,
        }
    }

    /// It and all the parts inside it, in the order of the text. Calls are not followed.
    pub fn descendants(self) -> impl Iterator<Item = Part<'a>> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            waiting.extend(next.children().into_iter().rev());
            Some(next)
        })
    }

    pub fn free(self) -> &'a [usize] {
        match self {
            Part::Expr(expr) => &expr.free,
            Part::Set(set) => &set.free,
            Part::Program(program) => &program.free,
        }
    }

    /// Whether it mentions a variable that it does not bind itself, and of which `test` holds.
    pub fn mentions(self, test: impl Fn(usize) -> bool) -> bool {
        self.free().iter().copied().any(test)
    }

    pub fn uses(self, variable: usize) -> bool {
        self.mentions(|other| other == variable)
    }
}

/// What these parts read, between them.
fn reads_of(parts: Parts) -> Reads {
    parts.into_iter().fold(Reads::NOTHING, |reads, part| reads | part.reads())
}

/// Variables are numbered from the outside in, so a node that binds one owns all from there on.
pub(super) fn free_in(parts: Parts, bound: Option<usize>) -> Free {
    let mut free: Free = parts.into_iter().flat_map(Part::free).copied().collect();
    free.retain(|variable| bound.is_none_or(|bound| *variable < bound));
    free.sort_unstable();
    free.dedup();
    free
}

impl Expr {
    pub(super) fn new(kind: ExprKind, span: Span) -> Expr {
        let inner = reads_of(kind.children());
        let reads = match &kind {
            ExprKind::Fluent(_) => Reads { fluents: true, ..inner },
            ExprKind::Gaussian(_) => Reads { gaussian: true, ..inner },
            ExprKind::Prev(_) | ExprKind::At { .. } => Reads { past: true, ..inner },
            ExprKind::Call(call) => inner | call.def.body.reads,
            ExprKind::Random(def) => def.body.reads,
            ExprKind::Modal(_) => Reads { belief: true, ..Reads::NOTHING },
            _ => inner,
        };
        let free = match &kind {
            ExprKind::Variable(variable) => smallvec![*variable],
            ExprKind::Quantified { variable, .. } => free_in(kind.children(), Some(*variable)),
            _ => free_in(kind.children(), None),
        };
        Expr { kind: Box::new(kind), span, reads, free }
    }

    /// Whether it has one value everywhere.
    pub fn is_constant(&self) -> bool {
        self.reads.nothing() && self.free.is_empty()
    }
}

impl Set {
    pub(super) fn new(kind: SetKind, span: Span) -> Set {
        let inner = reads_of(kind.children());
        let reads = match &kind {
            SetKind::Call(call) => inner | call.def.body.reads,
            _ => inner,
        };
        Set { free: free_in(kind.children(), None), kind: Box::new(kind), span, reads }
    }
}

impl Program {
    pub(super) fn new(kind: ProgramKind, span: Span) -> Program {
        let bound = match &kind {
            ProgramKind::Pi(pi) => Some(pi.variable),
            ProgramKind::For { variable, .. } => Some(*variable),
            _ => None,
        };
        Program { free: free_in(kind.children(), bound), kind: Box::new(kind), span }
    }
}

fn all<'a, T>(nodes: impl IntoIterator<Item = &'a T>) -> Parts<'a>
where
    T: 'a,
    &'a T: Into<Part<'a>>,
{
    nodes.into_iter().map(Into::into).collect()
}

impl ExprKind {
    fn children(&self) -> Parts<'_> {
        match self {
            ExprKind::Value(_)
            | ExprKind::Variable(_)
            | ExprKind::Gaussian(_)
            | ExprKind::Random(_) => smallvec![],
            ExprKind::Fluent(term) => all(&term.args),
            ExprKind::Call(call) => all(&call.args),
            ExprKind::List(members) => all(members),
            ExprKind::Not(operand)
            | ExprKind::Negate(operand)
            | ExprKind::Abs(operand)
            | ExprKind::Apply(_, operand)
            | ExprKind::Prev(operand) => all([operand]),
            ExprKind::Connect { left, right, .. }
            | ExprKind::Compare { left, right, .. }
            | ExprKind::Compute { left, right, .. }
            | ExprKind::Extreme { left, right, .. }
            | ExprKind::OnMap { x: left, y: right, .. }
            | ExprKind::Index { list: left, index: right } => all([left, right]),
            ExprKind::In { member, set } => smallvec![member.into(), set.into()],
            ExprKind::Cases(cases) => cases.children(),
            ExprKind::Quantified { set, body, .. } => smallvec![set.into(), body.into()],
            ExprKind::Normal { offset, sigma, cell } => {
                all([offset, sigma].into_iter().chain(cell))
            }
            ExprKind::At { time, then } => all([time, then]),
            ExprKind::After { program, claim } => smallvec![program.into(), claim.into()],
            ExprKind::Modal(modal) => modal.children(),
        }
    }
}

impl Modal {
    pub fn children(&self) -> Parts<'_> {
        self.question.children().into_iter().chain(all(&self.given)).collect()
    }
}

impl Epistemic {
    pub fn children(&self) -> Parts<'_> {
        match self {
            Epistemic::Claim(_, only)
            | Epistemic::Mean(only)
            | Epistemic::Variance(only)
            | Epistemic::Likeliest(only)
            | Epistemic::Values(only)
            | Epistemic::Distribution(only) => all([only]),
            Epistemic::Covariance(one, other) => all([one, other]),
            Epistemic::Situations | Epistemic::Evidence => smallvec![],
            Epistemic::Chance { program, claim: end }
            | Epistemic::Expected { program, measure: end } => {
                smallvec![program.into(), end.into()]
            }
            Epistemic::Duration(program) => all([program]),
            Epistemic::Worth { program, first } => all([program].into_iter().chain(first)),
            Epistemic::Particles { claim, count, seed } => all([claim, count, seed]),
        }
    }
}

impl SetKind {
    fn children(&self) -> Parts<'_> {
        match self {
            SetKind::Listed(members) => all(members),
            SetKind::Of(list) => all([list]),
            SetKind::Range { first, last, step } => all([first, last].into_iter().chain(step)),
            SetKind::Interval { low, high } => all([low, high]),
            SetKind::Call(call) => all(&call.args),
            SetKind::Cases(cases) => cases.children(),
        }
    }
}

impl<Body> Cases<Body>
where
    for<'a> &'a Body: Into<Part<'a>>,
{
    fn children(&self) -> Parts<'_> {
        match self {
            Cases::If { condition, then, otherwise } => {
                smallvec![Part::Expr(condition), then.into(), otherwise.into()]
            }
            Cases::Match { subject, arms } => {
                let mut parts: Parts = smallvec![Part::Expr(subject)];
                for (pattern, result) in arms {
                    parts.extend(pattern.as_ref().map(Part::Expr));
                    parts.push(result.into());
                }
                parts
            }
        }
    }
}

impl Plan {
    /// All that decides what is best, but for the horizon and the theory.
    pub fn terms(&self) -> impl Iterator<Item = Part<'_>> {
        self.discount
            .iter()
            .chain(&self.until)
            .map(Part::Expr)
            .chain(self.choices.iter().map(Part::Program))
    }
}

impl ProgramKind {
    fn children(&self) -> Parts<'_> {
        match self {
            ProgramKind::Act { args, .. } | ProgramKind::Call { args, .. } => all(args),
            ProgramKind::Sequence(parts) | ProgramKind::Choice(parts) => all(parts),
            ProgramKind::Pi(pi) => {
                pi.parameter.set.iter().map(Part::Set).chain([Part::Program(&pi.body)]).collect()
            }
            ProgramKind::Test(claim) => all([claim]),
            ProgramKind::Plan(plan) => {
                [Part::Expr(&plan.horizon)].into_iter().chain(plan.terms()).collect()
            }
            ProgramKind::For { list, body, .. } => smallvec![list.into(), body.into()],
            ProgramKind::If { condition: head, then, otherwise }
            | ProgramKind::Gamble { claim: head, then, otherwise } => {
                smallvec![head.into(), then.into(), otherwise.into()]
            }
            ProgramKind::While { condition: head, body }
            | ProgramKind::Repeat { count: head, body } => smallvec![head.into(), body.into()],
        }
    }
}
