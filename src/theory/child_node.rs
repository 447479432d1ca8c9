//! [`AstNodeRef`], for walking a tree without regard to the kind of each node, and the constructors
//! that work out what a node reads and which variables are free in it.

use super::tree::{
    CheckedMatchArm, Conditional, EpistemicExpr, EpistemicExprKind, Expr, ExprKind, FreeVariables,
    Plan, Program, ProgramKind, ReadFlags, SetExpr, SetExprKind,
};
use crate::syntax::Span;
use smallvec::{SmallVec, smallvec};

/// A reference to a node of the checked tree: an expression, a set or a program.
#[derive(Clone, Copy, Debug)]
pub enum AstNodeRef<'a> {
    Expr(&'a Expr),
    Set(&'a SetExpr),
    Program(&'a Program),
}

type AstChildren<'a> = SmallVec<[AstNodeRef<'a>; 3]>;

impl<'a> From<&'a Expr> for AstNodeRef<'a> {
    fn from(expr: &'a Expr) -> Self {
        AstNodeRef::Expr(expr)
    }
}

impl<'a> From<&'a SetExpr> for AstNodeRef<'a> {
    fn from(set: &'a SetExpr) -> Self {
        AstNodeRef::Set(set)
    }
}

impl<'a> From<&'a Program> for AstNodeRef<'a> {
    fn from(program: &'a Program) -> Self {
        AstNodeRef::Program(program)
    }
}

impl<'a> AstNodeRef<'a> {
    /// An identity for the node, which no other living node shares.
    pub fn address(self) -> usize {
        match self {
            AstNodeRef::Expr(expr) => std::ptr::from_ref(&*expr.kind).addr(),
            AstNodeRef::Set(set) => std::ptr::from_ref(&*set.kind).addr(),
            AstNodeRef::Program(program) => std::ptr::from_ref(&*program.kind).addr(),
        }
    }

    pub fn span(self) -> Span {
        match self {
            AstNodeRef::Expr(expr) => expr.span,
            AstNodeRef::Set(set) => set.span,
            AstNodeRef::Program(program) => program.span,
        }
    }

    /// What the node may read. A program is taken to read the fluents, belief and the past.
    pub fn reads(self) -> ReadFlags {
        match self {
            AstNodeRef::Expr(expr) => expr.reads,
            AstNodeRef::Set(set) => set.reads,
            // Procedures may be recursive, so what a program reads is not worked out.
            AstNodeRef::Program(_) => {
                ReadFlags { fluents: true, belief: true, past: true, gaussian: false }
            }
        }
    }

    pub fn as_expr(self) -> Option<&'a ExprKind> {
        match self {
            AstNodeRef::Expr(expr) => Some(&expr.kind),
            _ => None,
        }
    }

    pub fn as_program(self) -> Option<&'a ProgramKind> {
        match self {
            AstNodeRef::Program(program) => Some(&program.kind),
            _ => None,
        }
    }

    /// The nodes directly inside this one, in the order of the text. Calls are not followed.
    pub fn children(self) -> AstChildren<'a> {
        match self {
            AstNodeRef::Expr(expr) => expr.kind.children(),
            AstNodeRef::Set(set) => set.kind.children(),
            AstNodeRef::Program(program) => program.kind.children(),
        }
    }

    /// The number and the body of the definition that the node calls, if it calls one.
    pub fn callee(self) -> Option<(usize, AstNodeRef<'a>)> {
        match self {
            AstNodeRef::Expr(expr) => match &*expr.kind {
                ExprKind::Call(call) => Some((call.def.number, AstNodeRef::Expr(&call.def.body))),
                ExprKind::Random(def) => Some((def.number, AstNodeRef::Set(&def.body))),
                _ => None,
            },
            AstNodeRef::Set(set) => match &*set.kind {
                SetExprKind::Call(call) => Some((call.def.number, AstNodeRef::Set(&call.def.body))),
                _ => None,
            },
            AstNodeRef::Program(_) => None,
        }
    }

    /// This node and all those inside it, in the order of the text. Calls are not followed.
    pub fn descendants(self) -> impl Iterator<Item = AstNodeRef<'a>> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            waiting.extend(next.children().into_iter().rev());
            Some(next)
        })
    }

    /// The variables that the node mentions and does not bind itself, in order.
    pub fn free(self) -> &'a [usize] {
        match self {
            AstNodeRef::Expr(expr) => &expr.free,
            AstNodeRef::Set(set) => &set.free,
            AstNodeRef::Program(program) => &program.free,
        }
    }

    /// Whether `test` holds of any variable that is free in the node.
    pub fn mentions(self, test: impl Fn(usize) -> bool) -> bool {
        self.free().iter().copied().any(test)
    }

    /// Whether `variable` is free in the node.
    pub fn uses(self, variable: usize) -> bool {
        self.mentions(|other| other == variable)
    }
}

/// Everything that any of the nodes reads.
fn reads_of(nodes: AstChildren) -> ReadFlags {
    nodes.into_iter().fold(ReadFlags::NOTHING, |reads, node| reads | node.reads())
}

/// The variables that are free in any of the nodes, but for `bound` and all those after it.
/// Variables are numbered from the outside in, so the later ones are bound further inside.
pub(super) fn free_in(nodes: AstChildren, bound: Option<usize>) -> FreeVariables {
    let mut free: FreeVariables = nodes.into_iter().flat_map(AstNodeRef::free).copied().collect();
    free.retain(|variable| bound.is_none_or(|bound| *variable < bound));
    free.sort_unstable();
    free.dedup();
    free
}

impl Expr {
    pub(super) fn new(kind: ExprKind, span: Span) -> Expr {
        let inner = reads_of(kind.children());
        let reads = match &kind {
            ExprKind::Fluent(_) => ReadFlags { fluents: true, ..inner },
            ExprKind::Gaussian(_) => ReadFlags { gaussian: true, ..inner },
            ExprKind::Prev(_) | ExprKind::At { .. } => ReadFlags { past: true, ..inner },
            ExprKind::Call(call) => inner | call.def.body.reads,
            ExprKind::Random(def) => def.body.reads,
            ExprKind::Epistemic(_) => ReadFlags { belief: true, ..ReadFlags::NOTHING },
            _ => inner,
        };
        let free = match &kind {
            ExprKind::Variable(variable) => smallvec![*variable],
            ExprKind::Quantified { variable, .. } => free_in(kind.children(), Some(*variable)),
            _ => free_in(kind.children(), None),
        };
        Expr { kind: Box::new(kind), span, reads, free }
    }

    /// Whether the expression reads nothing and has no free variable, so that it has one value
    /// everywhere.
    pub fn is_constant(&self) -> bool {
        self.reads.nothing() && self.free.is_empty()
    }
}

impl SetExpr {
    pub(super) fn new(kind: SetExprKind, span: Span) -> SetExpr {
        let inner = reads_of(kind.children());
        let reads = match &kind {
            SetExprKind::Call(call) => inner | call.def.body.reads,
            _ => inner,
        };
        SetExpr { free: free_in(kind.children(), None), kind: Box::new(kind), span, reads }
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

fn child_nodes<'a, T>(nodes: impl IntoIterator<Item = &'a T>) -> AstChildren<'a>
where
    T: 'a,
    &'a T: Into<AstNodeRef<'a>>,
{
    nodes.into_iter().map(Into::into).collect()
}

impl ExprKind {
    fn children(&self) -> AstChildren<'_> {
        match self {
            ExprKind::Value(_)
            | ExprKind::Variable(_)
            | ExprKind::Gaussian(_)
            | ExprKind::Random(_) => smallvec![],
            ExprKind::Fluent(term) => child_nodes(&term.args),
            ExprKind::Call(call) => child_nodes(&call.args),
            ExprKind::List(members) => child_nodes(members),
            ExprKind::Not(operand)
            | ExprKind::Negate(operand)
            | ExprKind::Abs(operand)
            | ExprKind::Apply(_, operand)
            | ExprKind::Prev(operand) => child_nodes([operand]),
            ExprKind::Connect { left, right, .. }
            | ExprKind::Compare { left, right, .. }
            | ExprKind::Compute { left, right, .. }
            | ExprKind::Extreme { left, right, .. }
            | ExprKind::OnMap { x: left, y: right, .. }
            | ExprKind::Index { list: left, index: right } => child_nodes([left, right]),
            ExprKind::In { member, set } => smallvec![member.into(), set.into()],
            ExprKind::Cases(cases) => cases.children(),
            ExprKind::Quantified { set, body, .. } => smallvec![set.into(), body.into()],
            ExprKind::Normal { offset, sigma, cell } => {
                child_nodes([offset, sigma].into_iter().chain(cell))
            }
            ExprKind::At { time, then } => child_nodes([time, then]),
            ExprKind::After { program, claim } => smallvec![program.into(), claim.into()],
            ExprKind::Epistemic(epistemic) => epistemic.children(),
        }
    }
}

impl EpistemicExpr {
    pub fn children(&self) -> AstChildren<'_> {
        self.question.children().into_iter().chain(child_nodes(&self.given)).collect()
    }
}

impl EpistemicExprKind {
    pub fn children(&self) -> AstChildren<'_> {
        match self {
            EpistemicExprKind::Claim(_, only)
            | EpistemicExprKind::Mean(only)
            | EpistemicExprKind::Variance(only)
            | EpistemicExprKind::Likeliest(only)
            | EpistemicExprKind::Values(only)
            | EpistemicExprKind::Distribution(only) => child_nodes([only]),
            EpistemicExprKind::Covariance(one, other) => child_nodes([one, other]),
            EpistemicExprKind::Situations | EpistemicExprKind::Evidence => smallvec![],
            EpistemicExprKind::Chance { program, claim: end }
            | EpistemicExprKind::Expected { program, measure: end } => {
                smallvec![program.into(), end.into()]
            }
            EpistemicExprKind::Duration(program) => child_nodes([program]),
            EpistemicExprKind::Worth { program, first } => {
                child_nodes([program].into_iter().chain(first))
            }
            EpistemicExprKind::Particles { claim, count, seed } => {
                child_nodes([claim, count, seed])
            }
        }
    }
}

impl SetExprKind {
    fn children(&self) -> AstChildren<'_> {
        match self {
            SetExprKind::Listed(members) => child_nodes(members),
            SetExprKind::Of(list) => child_nodes([list]),
            SetExprKind::Range { first, last, step } => {
                child_nodes([first, last].into_iter().chain(step))
            }
            SetExprKind::Interval { low, high } => child_nodes([low, high]),
            SetExprKind::Call(call) => child_nodes(&call.args),
            SetExprKind::Cases(cases) => cases.children(),
        }
    }
}

impl<Body> Conditional<Body>
where
    for<'a> &'a Body: Into<AstNodeRef<'a>>,
{
    fn children(&self) -> AstChildren<'_> {
        match self {
            Conditional::If { condition, then, otherwise } => {
                smallvec![AstNodeRef::Expr(condition), then.into(), otherwise.into()]
            }
            Conditional::Match { subject, arms } => {
                let mut nodes: AstChildren = smallvec![AstNodeRef::Expr(subject)];
                for CheckedMatchArm { pattern, result } in arms {
                    nodes.extend(pattern.as_ref().map(AstNodeRef::Expr));
                    nodes.push(result.into());
                }
                nodes
            }
        }
    }
}

impl Plan {
    /// The plan's discount, `until` and choices: all that decides the best choice, besides the
    /// horizon and the theory.
    pub fn terms(&self) -> impl Iterator<Item = AstNodeRef<'_>> {
        self.discount
            .iter()
            .chain(&self.until)
            .map(AstNodeRef::Expr)
            .chain(self.choices.iter().map(AstNodeRef::Program))
    }
}

impl ProgramKind {
    fn children(&self) -> AstChildren<'_> {
        match self {
            ProgramKind::Act { args, .. } | ProgramKind::Call { args, .. } => child_nodes(args),
            ProgramKind::Sequence(nodes) | ProgramKind::Choice(nodes) => child_nodes(nodes),
            ProgramKind::Pi(pi) => pi
                .parameter
                .set
                .iter()
                .map(AstNodeRef::Set)
                .chain([AstNodeRef::Program(&pi.body)])
                .collect(),
            ProgramKind::Test(claim) => child_nodes([claim]),
            ProgramKind::Plan(plan) => {
                [AstNodeRef::Expr(&plan.horizon)].into_iter().chain(plan.terms()).collect()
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
