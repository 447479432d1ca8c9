//! A small chart of how often each error occurs, and the text that dragging one of its bars gives.

use crate::engine::Engine;
use crate::number::Number;
use crate::run::words;
use crate::syntax::{Kind, Result, Span};
use crate::theory::{Call, Cases, ChildNode, Expr, ExprKind, NoiseDirective, Value};
use borsh::{BorshDeserialize, BorshSerialize};

/// A bar is dragged in this many steps, from 0 to the total of them all.
pub const NOTCHES: u8 = 20;
const MOST_BARS: usize = 61;
/// Bars that dragging would give a longer fraction are rounded to hundredths.
const LONGEST: usize = 6;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct NoiseChart {
    pub heading: String,
    pub bars: Vec<NoiseBar>,
    /// The places, among the screen's knobs, of those that it depends on.
    pub knobs: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct NoiseBar {
    pub label: String,
    pub height: f64,
    pub text: String,
    /// If it can be dragged: its exact value, and where that stands in the scenario.
    pub written: Option<(String, Span)>,
}

impl NoiseChart {
    pub fn new(engine: &Engine, cue: &NoiseDirective, decimals: bool) -> Result<NoiseChart> {
        let (theory, mut bars) = (&engine.model().theory, Vec::new());
        let errors = engine.constant_set(&cue.errors, MOST_BARS)?;
        let (count, labels) = (errors.iter().count(), cue.labels.len());
        if labels != 0 && labels != count {
            let cause = format!("The chart “{}” has {count} bars and {labels} labels", cue.heading);
            return Err(Kind::Type.at(cue.errors.span, &cause, "Give one label for each bar."));
        }
        for (place, error) in errors.iter().enumerate() {
            let Value::Number(height) =
                engine.constant_at(&cue.height, std::slice::from_ref(&error))?
            else {
                continue;
            };
            if height.is_negative() {
                let cause = format!("A bar of the chart “{}” is {height}", cue.heading);
                return Err(Kind::Type.at(cue.height.span, &cause, "No bar can be below 0."));
            }
            let sign = if error.as_number().is_some_and(Number::is_positive) { "+" } else { "" };
            let written = arm(engine, &cue.height, &error).filter(|_| height.is_exact());
            bars.push(NoiseBar {
                label: cue
                    .labels
                    .get(place)
                    .cloned()
                    .unwrap_or_else(|| format!("{sign}{}", theory.spoken(&error))),
                height: height.to_f64().min(1e15),
                text: words::number(&height, decimals),
                written: written.map(|span| (height.to_string(), span)),
            });
        }
        if bars.len() < 2
            || bars.iter().any(|bar| bar.written.is_none())
            || bars.iter().all(|bar| bar.height == 0.0)
        {
            bars.iter_mut().for_each(|bar| bar.written = None);
        }
        let parts = theory.reachable([ChildNode::Set(&cue.errors), ChildNode::Expr(&cue.height)]);
        let called: Vec<usize> = parts.filter_map(|part| Some(part.callee()?.0)).collect();
        let knobs = (0..theory.adjustable.len())
            .filter(|knob| called.contains(&theory.adjustable[*knob].0.number));
        Ok(NoiseChart { heading: cue.heading.clone(), bars, knobs: knobs.collect() })
    }

    pub fn total(&self) -> f64 {
        self.bars.iter().map(|bar| bar.height).sum()
    }

    /// The scenario with one bar at a notch, and the others scaled to keep the total.
    pub fn dragged(&self, source: &str, bar: usize, notch: u8) -> Option<String> {
        let read = |bar: &NoiseBar| {
            bar.written
                .as_ref()
                .and_then(|(text, span)| Some((Number::from_field(text).ok()?, *span)))
        };
        let mut all: Vec<(Number, Span)> = self.bars.iter().map(read).collect::<Option<_>>()?;
        let total: Number = all.iter().map(|(height, _)| height).sum();
        let (others, wanted) = (
            &total - &all.get(bar)?.0,
            &total * &Number::ratio(notch.min(NOTCHES).into(), NOTCHES.into()),
        );
        let (left, even) = (&total - &wanted, Number::ratio(1, self.bars.len() as i64 - 1));
        for (place, (height, _)) in all.iter_mut().enumerate() {
            let scaled = &left * &if others.is_zero() { even.clone() } else { &*height / &others };
            let hundredths = || &(&scaled * &Number::from(100i64)).floor() / &Number::from(100i64);
            *height = if place == bar {
                Number::ZERO
            } else if scaled.fraction(LONGEST).is_some() {
                scaled.clone()
            } else {
                hundredths()
            };
        }
        all[bar].0 = &total - &all.iter().map(|(height, _)| height).sum();
        all.sort_by_key(|(_, span)| span.start);
        let mut text = source.to_owned();
        for (height, span) in all.iter().rev() {
            text.get(span.range())?;
            text.replace_range(span.range(), &height.to_string());
        }
        Some(text)
    }
}

/// Where the height of one error is written, if that is a number in an arm of its own:
/// `def odds(error) = match error { -1: 1/4, … }`.
fn arm(engine: &Engine, height: &Expr, error: &Value) -> Option<Span> {
    let ExprKind::Call(Call { def, args }) = &*height.kind else { return None };
    let ExprKind::Cases(Cases::Match { subject, arms }) = &*def.body.kind else { return None };
    let fits = |pattern: &Expr| {
        !pattern.is_constant() || engine.constant(pattern).is_ok_and(|own| own.equals(error))
    };
    let (pattern, written) = arms.iter().find(|(pattern, _)| pattern.as_ref().is_none_or(fits))?;
    let is_plain = ChildNode::Expr(written).descendants().all(|part| part.callee().is_none())
        && written.is_constant();
    let is_its_own = matches!(&args[..], [only] if only.is_variable(0))
        && subject.is_variable(0)
        && pattern.as_ref()?.is_constant();
    (is_plain && is_its_own).then_some(written.span)
}
