//! Bel at each step, as a LaTeX table.

use crate::number::Number;
use crate::run::words;
use crate::screen::scene::Scene;
use crate::screen::table::Table;
use crate::screen::view::View;
use crate::syntax::Result;
use itertools::Itertools;

/// The table ends at the step in view, and has at most this many steps and rows.
const MOST_STEPS: usize = 10;
const MOST_ROWS: usize = 40;

#[rustfmt::skip]
const SIGNS: [(char, &str); 31] = [
    ('−', "-"), ('≈', "\\approx"), ('…', "\\dots"), ('→', "\\to"), ('ℓ', "\\ell"), ('≡', "\\equiv"),
    ('≐', "\\doteq"), ('⊃', "\\supset"), ('∧', "\\land"), ('∨', "\\lor"), ('¬', "\\neg"),
    ('∃', "\\exists"), ('∀', "\\forall"), ('∈', "\\in"), ('∉', "\\notin"), ('≠', "\\ne"),
    ('≤', "\\le"), ('≥', "\\ge"), ('′', "'"), ('″', "''"), ('Σ', "\\Sigma"), ('Π', "\\Pi"),
    ('π', "\\pi"), ('√', "\\surd"), ('⌊', "\\lfloor"), ('⌋', "\\rfloor"), ('⌈', "\\lceil"),
    ('⌉', "\\rceil"), ('⟨', "\\langle"), ('⟩', "\\rangle"), ('✕', "\\times"),
];

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '~' | '^' => format!("\\{c}{{}}"),
        '<' | '>' | '|' => format!("${c}$"),
        // A row may not start with a bracket or a star: `\\` would take it as its own.
        '[' | '*' => format!("{{{c}}}"),
        _ if let Some((_, command)) = SIGNS.iter().find(|(sign, _)| *sign == c) => {
            format!("${command}$")
        }
        _ if c.is_control() => " ".into(),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}

fn cell(bel: &Number) -> String {
    let text = words::number(bel, false);
    match text.split_once('/') {
        Some((top, bottom)) => format!("$\\frac{{{top}}}{{{bottom}}}$"),
        None => escaped(&text),
    }
}

fn row(heading: &str, mut cells: impl Iterator<Item = String>) -> String {
    format!("{} & {} \\\\", escaped(heading), cells.join(" & "))
}

pub fn latex(scene: &Scene, last: usize) -> Result<String> {
    let (model, steps) = (scene.model(), Scene::steps_until(last, MOST_STEPS));
    let bins = scene.bins(&View::default(), MOST_ROWS, &steps)?;
    // For each step and bin, its cell if it is in K.
    let mut columns: Vec<Vec<Option<String>>> = Vec::new();
    for step in &steps {
        let worlds = scene.timeline().snapshot(*step)?.belief.worlds.clone();
        let shown = |bel: Number| if worlds.has_bel() { cell(&bel) } else { "undefined".into() };
        columns.push(bins.beliefs(model, &worlds).into_iter().map(|bel| bel.map(shown)).collect());
    }
    let name = scene.axis.slot.map_or("world".into(), |slot| model.slot_name(slot));
    let mut lines = vec![
        "% Bel at each step. A dash is outside K; 0 is in K with no weight.".into(),
        format!("\\begin{{tabular}}{{l{}}}", "c".repeat(steps.len())),
        format!(
            "\\multicolumn{{{}}}{{l}}{{{}}} \\\\",
            steps.len() + 1,
            escaped(&model.theory.title)
        ),
        "\\hline".into(),
        row(&name, steps.iter().map(|step| format!("$S_{{{step}}}$"))),
        row("", steps.iter().map(|step| escaped(&scene.film.caption(*step).label))),
        "\\hline".into(),
    ];
    for bin in (0..bins.len()).filter(|bin| columns.iter().any(|column| column[*bin].is_some())) {
        let cells = columns.iter().map(|column| column[bin].clone().unwrap_or("--".into()));
        lines.push(row(&bins.label(model, bin), cells));
    }
    Ok(lines.join("\n") + "\n\\hline\n\\end{tabular}\n")
}

/// Their columns share the width of the page.
pub fn tables_as_latex(tables: &[Table]) -> String {
    let line = |cells: &Vec<String>| {
        format!("{} \\\\\n", cells.iter().map(|cell| escaped(cell)).join(" & "))
    };
    let table = |Table { caption, head, rows, .. }: &Table| {
        let column = format!("p{{\\dimexpr\\linewidth/{}-2\\tabcolsep\\relax}}", head.len());
        let (columns, rows) = (column.repeat(head.len()), rows.iter().map(line).join(""));
        format!(
            "% {caption}\n\\noindent\\begin{{tabular}}{{{columns}}}\n\\hline\n{}\\hline\n{rows}\\hline\n\\end{{tabular}}\n",
            line(head)
        )
    };
    tables.iter().map(table).join("\n")
}
