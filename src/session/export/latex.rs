//! Bel at each step, as a LaTeX table.

use crate::number::Number;
use crate::run::words;
use crate::syntax::Result;
use crate::views::shared::{RunContext, Table, ViewOptions};
use itertools::Itertools;

/// The most steps in the table, which ends at the step in view.
const MOST_STEPS: usize = 10;
const MOST_ROWS: usize = 40;
/// Rows with longer names than this have them wrapped.
const SHORT_LABEL: usize = 8;

/// The start of a table that needs no package, fits an article's text, and keeps fractions apart.
const OPENING: &str = "{\\footnotesize\\setlength{\\tabcolsep}{2pt}\\renewcommand{\\arraystretch}{1.5}%\n\
                       \\noindent\\begin{tabular}";
const CLOSING: &str = "\\hline\n\\end{tabular}}\n";

/// Mathematical signs, each with its command in math mode.
#[rustfmt::skip]
const SIGNS: [(char, &str); 28] = [
    ('−', "-"), ('≈', "\\approx"), ('…', "\\dots"), ('→', "\\to"), ('ℓ', "\\ell"), ('≡', "\\equiv"),
    ('≐', "\\doteq"), ('⊃', "\\supset"), ('∧', "\\land"), ('∨', "\\lor"), ('¬', "\\neg"),
    ('∃', "\\exists"), ('∀', "\\forall"), ('∈', "\\in"), ('∉', "\\notin"), ('≠', "\\ne"),
    ('≤', "\\le"), ('≥', "\\ge"), ('′', "'"), ('″', "''"), ('√', "\\surd"), ('⌊', "\\lfloor"), ('⌋', "\\rfloor"), ('⌈', "\\lceil"),
    ('⌉', "\\rceil"), ('⟨', "\\langle"), ('⟩', "\\rangle"), ('✕', "\\times"),
];

/// The Greek letters from α to ω, and the capitals that differ from Latin ones.
#[rustfmt::skip]
const GREEK: [(char, &str); 35] = [
    ('α', "\\alpha"), ('β', "\\beta"), ('γ', "\\gamma"), ('δ', "\\delta"), ('ε', "\\varepsilon"),
    ('ζ', "\\zeta"), ('η', "\\eta"), ('θ', "\\theta"), ('ι', "\\iota"), ('κ', "\\kappa"),
    ('λ', "\\lambda"), ('μ', "\\mu"), ('ν', "\\nu"), ('ξ', "\\xi"), ('ο', "o"), ('π', "\\pi"),
    ('ρ', "\\rho"), ('ς', "\\varsigma"), ('σ', "\\sigma"), ('τ', "\\tau"), ('υ', "\\upsilon"),
    ('φ', "\\varphi"), ('χ', "\\chi"), ('ψ', "\\psi"), ('ω', "\\omega"), ('Γ', "\\Gamma"),
    ('Δ', "\\Delta"), ('Θ', "\\Theta"), ('Λ', "\\Lambda"), ('Ξ', "\\Xi"), ('Π', "\\Pi"),
    ('Σ', "\\Sigma"), ('Φ', "\\Phi"), ('Ψ', "\\Psi"), ('Ω', "\\Omega"),
];

/// Escapes text so that pdflatex typesets it.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '~' | '^' => format!("\\{c}{{}}"),
        '<' | '>' | '|' => format!("${c}$"),
        // A row may not start with a bracket or a star: `\\` would take it as its own.
        '[' | '*' => format!("{{{c}}}"),
        _ if let Some((_, command)) = SIGNS.iter().chain(&GREEK).find(|(sign, _)| *sign == c) => {
            format!("${command}$")
        }
        _ if c.is_control() => " ".into(),
        // Such as an emoji. It would stop pdflatex, whose fonts have only the Latin letters.
        _ if c > '\u{17f}' && !"–—‘’“”".contains(c) => {
            format!("[U+{:04X}]", u32::from(c))
        }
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

/// A table of Bel with a column for each of the latest steps up to `last`, and a row for each bin.
pub fn latex(context: &RunContext, last: usize) -> Result<String> {
    let model = context.model();
    let steps = RunContext::steps_until(last, MOST_STEPS);
    let bins = context.bins(&ViewOptions::default(), MOST_ROWS, &steps)?;

    // For each step and bin, its cell if it is in K.
    let mut columns: Vec<Vec<Option<String>>> = Vec::new();
    for step in &steps {
        let worlds = context.timeline().snapshot(*step)?.belief.worlds.clone();
        let shown = |bel: Number| if worlds.has_bel() { cell(&bel) } else { "undefined".into() };
        columns.push(bins.beliefs(model, &worlds).into_iter().map(|bel| bel.map(shown)).collect());
    }

    let name = context.axis.slot.map_or("world".into(), |slot| model.slot_name(slot));
    let has_long_labels =
        (0..bins.len()).any(|bin| bins.label(model, bin).chars().count() > SHORT_LABEL);
    let (first, share) = if has_long_labels { ("p{0.3\\linewidth}", 0.67) } else { ("l", 0.85) };
    let caption = |step: &usize| {
        let width =
            format!("\\dimexpr{share}\\linewidth/{}-2\\tabcolsep\\relax", steps.len().max(4));
        // TeX hyphenates a word only after a space.
        let words = escaped(&context.filmstrip.caption(*step).label);
        format!("\\parbox[t]{{{width}}}{{\\centering\\hspace{{0pt}}{words}\\strut}}")
    };

    let title = escaped(&model.theory.title);
    let mut lines = vec![
        "% Bel at each step. A dash is outside K; 0 is in K with no weight.".into(),
        format!("{OPENING}{{{first}{}}}", "c".repeat(steps.len())),
        format!("\\multicolumn{{{}}}{{l}}{{{title}}} \\\\", steps.len() + 1),
        "\\hline".into(),
        row(&name, steps.iter().map(|step| format!("$S_{{{step}}}$"))),
        row("", steps.iter().map(caption)),
        "\\hline".into(),
    ];
    for bin in (0..bins.len()).filter(|bin| columns.iter().any(|column| column[*bin].is_some())) {
        let cells = columns.iter().map(|column| column[bin].clone().unwrap_or("--".into()));
        lines.push(row(&bins.label(model, bin), cells));
    }
    Ok(format!("{}\n{CLOSING}", lines.join("\n")))
}

/// Writes a view's tables as LaTeX. The columns of each share the width of the page equally.
pub fn tables_as_latex(tables: &[Table]) -> String {
    let line = |cells: &Vec<String>| {
        format!("{} \\\\\n", cells.iter().map(|cell| escaped(cell)).join(" & "))
    };
    let table = |Table { caption, head, rows, .. }: &Table| {
        let column = format!("p{{\\dimexpr\\linewidth/{}-2\\tabcolsep\\relax}}", head.len());
        let columns = column.repeat(head.len());
        let rows = rows.iter().map(line).join("");
        format!(
            "% {caption}\n{OPENING}{{{columns}}}\n\\hline\n{}\\hline\n{rows}{CLOSING}",
            line(head)
        )
    };
    tables.iter().map(table).join("\n")
}
