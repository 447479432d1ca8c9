//! The noise chart: how often each error occurs, and how dragging a bar rewrites the scenario.

use crate::engine::Engine;
use crate::number::Number;
use crate::run::words;
use crate::syntax::{Kind, Result, Span};
use crate::theory::{
    AstNodeRef, CheckedMatchArm, Conditional, DefCall, Expr, ExprKind, NoiseChartDirective, Value,
};
use borsh::{BorshDeserialize, BorshSerialize};

/// A bar is dragged in this many steps, from 0 to the total of them heights.
pub const NOTCHES: u8 = 20;
const MOST_BARS: usize = 61;
/// Bars that dragging would give a longer fraction are rounded to hundredths.
const LONGEST_FRACTION: usize = 6;

/// A bar chart of how often each error of a sensor or an effector occurs.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct NoiseChart {
    pub heading: String,
    pub bars: Vec<NoiseBar>,
    /// The adjustable constants that the chart depends on, as indices into the view model's list.
    pub constants: Vec<usize>,
}

/// A bar's height that is written as a number in the scenario.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct BarHeightLiteral {
    /// The exact height.
    pub exact: String,
    /// Where the height is written.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct NoiseBar {
    pub label: String,
    pub height: f64,
    pub text: String,
    /// The height as the scenario has it, if the bar can be dragged.
    pub written: Option<BarHeightLiteral>,
}

impl NoiseChart {
    pub fn new(
        engine: &Engine,
        directive: &NoiseChartDirective,
        decimals: bool,
    ) -> Result<NoiseChart> {
        let theory = &engine.model().theory;
        let mut bars = Vec::new();
        let errors = engine.constant_set(&directive.errors, MOST_BARS)?;
        let count = errors.iter().count();
        let labels = directive.labels.len();
        if labels != 0 && labels != count {
            let cause =
                format!("The chart “{}” has {count} bars and {labels} labels", directive.heading);
            return Err(Kind::Type.at(
                directive.errors.span,
                &cause,
                "Give one label for each bar.",
            ));
        }

        for (place, error) in errors.iter().enumerate() {
            let Value::Number(height) =
                engine.constant_at(&directive.height, std::slice::from_ref(&error))?
            else {
                continue;
            };
            if height.is_negative() {
                let cause = format!("A bar of the chart “{}” is {height}", directive.heading);
                return Err(Kind::Type.at(directive.height.span, &cause, "No bar can be below 0."));
            }
            let sign = if error.as_number().is_some_and(Number::is_positive) { "+" } else { "" };
            let written =
                height_span(engine, &directive.height, &error).filter(|_| height.is_exact());
            bars.push(NoiseBar {
                label: directive
                    .labels
                    .get(place)
                    .cloned()
                    .unwrap_or_else(|| format!("{sign}{}", theory.spoken(&error))),
                height: height.to_f64().min(1e15),
                text: words::number(&height, decimals),
                written: written.map(|span| BarHeightLiteral { exact: height.to_string(), span }),
            });
        }

        if bars.len() < 2
            || bars.iter().any(|bar| bar.written.is_none())
            || bars.iter().all(|bar| bar.height == 0.0)
        {
            bars.iter_mut().for_each(|bar| bar.written = None);
        }

        let parts = theory
            .reachable([AstNodeRef::Set(&directive.errors), AstNodeRef::Expr(&directive.height)]);
        let called: Vec<usize> = parts.filter_map(|part| Some(part.callee()?.0)).collect();
        let constants = (0..theory.adjustable.len())
            .filter(|index| called.contains(&theory.adjustable[*index].def.number));
        Ok(NoiseChart { heading: directive.heading.clone(), bars, constants: constants.collect() })
    }

    pub fn total(&self) -> f64 {
        self.bars.iter().map(|bar| bar.height).sum()
    }

    /// The scenario's text with one bar set to `notch`, and the others scaled to keep the total.
    pub fn dragged(&self, source: &str, bar: usize, notch: u8) -> Option<String> {
        let read = |bar: &NoiseBar| {
            bar.written
                .as_ref()
                .and_then(|height| Some((Number::from_field(&height.exact).ok()?, height.span)))
        };
        let mut heights: Vec<(Number, Span)> = self.bars.iter().map(read).collect::<Option<_>>()?;

        let total: Number = heights.iter().map(|(height, _)| height).sum();
        let others = &total - &heights.get(bar)?.0;
        let wanted = &total * &Number::ratio(notch.min(NOTCHES).into(), NOTCHES.into());

        let remainder = &total - &wanted;
        let even_share = Number::ratio(1, self.bars.len() as i64 - 1);
        for (place, (height, _)) in heights.iter_mut().enumerate() {
            let scaled = &remainder
                * &if others.is_zero() { even_share.clone() } else { &*height / &others };
            let hundredths = || &(&scaled * &Number::from(100i64)).floor() / &Number::from(100i64);
            *height = if place == bar {
                Number::ZERO
            } else if scaled.fraction(LONGEST_FRACTION).is_some() {
                scaled.clone()
            } else {
                hundredths()
            };
        }
        heights[bar].0 = &total - &heights.iter().map(|(height, _)| height).sum();

        heights.sort_by_key(|(_, span)| span.start);
        let mut text = source.to_owned();
        for (height, span) in heights.iter().rev() {
            text.get(span.range())?;
            text.replace_range(span.range(), &height.to_string());
        }
        Some(text)
    }
}

/// Where the height of one error is written, if that is a number in an arm of its own:
/// `def odds(error) = match error { -1: 1/4, … }`.
fn height_span(engine: &Engine, height: &Expr, error: &Value) -> Option<Span> {
    let ExprKind::Call(DefCall { def, args }) = &*height.kind else { return None };
    let ExprKind::Cases(Conditional::Match { subject, arms }) = &*def.body.kind else {
        return None;
    };
    let fits = |pattern: &Expr| {
        !pattern.is_constant() || engine.constant(pattern).is_ok_and(|value| value.equals(error))
    };
    let CheckedMatchArm { pattern, result: written } =
        arms.iter().find(|arm| arm.pattern.as_ref().is_none_or(fits))?;

    let is_plain = AstNodeRef::Expr(written).descendants().all(|part| part.callee().is_none())
        && written.is_constant();
    let has_own_arm = matches!(&args[..], [only] if only.is_variable(0))
        && subject.is_variable(0)
        && pattern.as_ref()?.is_constant();
    (is_plain && has_own_arm).then_some(written.span)
}
