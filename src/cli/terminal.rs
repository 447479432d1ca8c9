//! Reads the command's input files, and formats and prints its output.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use noisy_corridor::{Diagnostic, Kind, Span, line_and_column, most_bytes_to_read};
use std::io::{IsTerminal, Read, Write};
use std::path::Path;

/// Writes to standard output. A reader that stops listening, as `head` does, is no error.
pub fn print(text: &str) -> Result<(), String> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

/// Reads as much as is worth reading of a file, or of standard input for `-`.
pub fn read(file: &Path) -> std::io::Result<Vec<u8>> {
    let reader: Box<dyn Read> = if file == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        Box::new(std::fs::File::open(file)?)
    };
    let mut bytes = Vec::new();
    let most = most_bytes_to_read(&file.to_string_lossy());
    reader.take(most as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads a file that the command cannot do without. The error says that it cannot be read, or that it is empty.
pub fn read_required(file: &Path) -> Result<Vec<u8>, String> {
    let name = file.display();
    let bytes =
        read(file).map_err(|error| format!("cannot read {name}: {error}. Check the path."))?;
    if bytes.trim_ascii().is_empty() {
        return Err(format!(
            "{name} is empty. Check that it was saved, and that it is the right file."
        ));
    }
    Ok(bytes)
}

/// Joins lines for printing. Control characters other than line feeds become spaces, so that a
/// title or a name cannot send commands to the terminal.
pub fn sanitised(lines: &[String]) -> String {
    lines
        .iter()
        .map(|line| line.replace(|c: char| c.is_control() && c != '\n', " ") + "\n")
        .collect()
}

/// Formats a diagnostic as a compiler does, quoting the source unless that is too long.
pub fn render_diagnostic(diagnostic: &Diagnostic, source: &str, name: &str) -> String {
    let level = if diagnostic.kind == Kind::Warning { Level::WARNING } else { Level::ERROR };
    let is_short = |span: &Span| source.get(span.range()).is_some_and(|text| text.len() < 2000);
    let (line, column) = line_and_column(source, diagnostic.span);

    // A line of thousands of characters is not worth showing.
    if source.is_empty()
        || !is_short(&diagnostic.span)
        || source.lines().nth(line - 1).is_some_and(|line| line.len() > 2000)
    {
        let word = if diagnostic.kind == Kind::Warning { "warning" } else { "error" };
        return format!(
            "{word}: {}\n --> {name}:{line}:{column}\n  = help: {}",
            diagnostic.cause, diagnostic.remedy
        );
    }

    let related = diagnostic
        .related
        .filter(is_short)
        .map(|span| AnnotationKind::Context.span(span.range()).label("see also"));
    let snippet = Snippet::source(source)
        .path(name)
        .annotation(AnnotationKind::Primary.span(diagnostic.span.range()))
        .annotations(related);
    let group = level
        .primary_title(&diagnostic.cause)
        .element(snippet)
        .element(Level::HELP.message(&diagnostic.remedy));

    let is_styled = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    if is_styled { Renderer::styled() } else { Renderer::plain() }.render(&[group])
}
