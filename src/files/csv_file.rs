//! Writes CSV that a spreadsheet opens safely.

use csv::{QuoteStyle, Terminator, WriterBuilder};

/// Puts an apostrophe before text that a spreadsheet would take for a formula.
pub fn escape_formula(text: &str) -> String {
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}")
    } else {
        text.into()
    }
}

/// Writes `rows` as CSV with CRLF line ends. Panics unless the rows are of one length.
pub fn written(rows: &[impl AsRef<[String]>], quoting: QuoteStyle) -> String {
    let mut writer =
        WriterBuilder::new().quote_style(quoting).terminator(Terminator::CRLF).from_writer(vec![]);
    for row in rows {
        writer.write_record(row.as_ref()).expect("rows of one length can be written to memory");
    }
    String::from_utf8(writer.into_inner().expect("memory needs no flush"))
        .expect("the cells are UTF-8")
}
