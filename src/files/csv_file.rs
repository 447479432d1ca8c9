//! Writing CSV that a spreadsheet opens safely.

use csv::{QuoteStyle, Terminator, WriterBuilder};

/// Text that no spreadsheet takes for a formula.
pub fn guarded(text: &str) -> String {
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}")
    } else {
        text.into()
    }
}

pub fn written(rows: &[impl AsRef<[String]>], quoting: QuoteStyle) -> String {
    let mut writer =
        WriterBuilder::new().quote_style(quoting).terminator(Terminator::CRLF).from_writer(vec![]);
    for row in rows {
        writer.write_record(row.as_ref()).expect("rows of one length can be written to memory");
    }
    String::from_utf8(writer.into_inner().expect("memory needs no flush"))
        .expect("the cells are UTF-8")
}
