//! Small labelled bars.

use crate::number::fixed;
use yew::prelude::*;

/// The share of a sketch's height that its bars have. The labels have the rest.
pub const BARS: f64 = 0.75;
const MOST_LABELS: usize = 14;

#[derive(Clone, PartialEq)]
pub struct MiniChartBar {
    pub label: String,
    /// `None` if the bar is outside K.
    pub height: Option<f64>,
}

/// Returns the height of the tallest bar, or a tiny positive number in place of 0.
pub fn highest(bars: &[MiniChartBar]) -> f64 {
    bars.iter().filter_map(|bar| bar.height).fold(f64::MIN_POSITIVE, f64::max)
}

#[derive(PartialEq, Properties)]
pub struct MiniBarChartProps {
    pub bars: Vec<MiniChartBar>,
    /// The bar height that fills the sketch.
    pub top: f64,
}

#[component]
pub fn MiniBarChart(MiniBarChartProps { bars, top }: &MiniBarChartProps) -> Html {
    let percent = |share: f64| format!("{}%", fixed(100.0 * share, 1));
    let pitch = 1.0 / bars.len() as f64;
    let bar = |(place, MiniChartBar { label, height }): (usize, &MiniChartBar)| {
        let left = place as f64 * pitch;
        let share = BARS * height.unwrap_or(0.0) / top;
        let x = percent(left + 0.08 * pitch);
        let width = percent(0.84 * pitch);
        let standing = if height.is_some() { "in" } else { "out" };
        html! {
            <>
                <rect class="now" x={x.clone()} y={percent(BARS - share)} width={width.clone()} height={percent(share)} />
                <rect class={standing} {x} y={percent(BARS + 0.02)} {width} height="23%" />
                if place % bars.len().div_ceil(MOST_LABELS) == 0 {
                    <text x={percent(left + pitch / 2.0)} y="94%">{ label }</text>
                }
            </>
        }
    };
    html! { <svg aria-hidden="true">{ for bars.iter().enumerate().map(bar) }</svg> }
}
