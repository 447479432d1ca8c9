//! Input as people really make it gives what clean input gives, or names the cause.

use super::{error, holds, shown};
use noisy_corridor::{Number, Sheet, decode, run};

const CLEAN: &str = "title \"Café – 1\"\nfluent état starts in 0..3 # “où”\nshow bel(état > 0)\n";

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(unit).collect::<Vec<u8>>()
    };
    let windows = |c: char| match c {
        '–' => 0x96,
        '“' => 0x93,
        '”' => 0x94,
        _ => c as u8,
    };
    for end in ["\n", "\r\n", "\r"] {
        let text = CLEAN.replace('\n', end);
        let marked = format!("\u{feff}{text}");
        let files = [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            text.chars().map(windows).collect(),
        ];
        files.iter().for_each(|bytes| assert_eq!(decode(bytes).unwrap(), CLEAN));
        assert_eq!(run(&marked).results[0].line, 3);
    }
    assert!(
        decode(b"PK\x03\x04\x14\0\0\0 a word processor's file")
            .unwrap_err()
            .cause
            .contains("not a plain text")
    );
}

#[test]
fn keywords_may_be_in_any_case() {
    holds(
        "FLUENT p STARTS IN 0..1  Action go(y In 0..1) { Effect p := p + y  OI go(_) }  Do Pi y: go(y)  EXPECT Know(p >= 0) AND NOT Bel(p = 0) = 1 And TRUE",
    );
}

#[test]
fn text_from_a_paper_reads_as_plain_text() {
    holds(
        "title “A ‘typeset’ scenario”  fluent caf\u{e9}\u{a0}starts\u{a0}∈ 0…2  action go(y ∈ −1..1) { oi go(_) }
         do πy: go(y)
         expect ∀x ∈ 0..2: ∃z ∈ 0..4: z ≥ 2 × x ∧ ¬(z ≠ 2×x) ∨ 3 – 1 ≤ −1
         expect know(cafe\u{301} ≤ 2)",
    );
    holds(
        "const vi\u{1ec7}t = 1  const \u{3ac} = 2  expect vie\u{323}\u{302}t + \u{3b1}\u{301} = 3",
    );
}

#[test]
fn a_hyphen_in_a_name_suggests_the_underscore() {
    let theory = "action noisy_advance(x) {}  def sure_thing = true\n";
    for slip in [
        "do noisy-advance(1)",
        "proc noisy-move = noisy_advance(1)",
        "show sure-thing",
        "fluent light-on starts true",
        "do noisy–advance(1)",
    ] {
        assert!(error(&format!("{theory}{slip}")).remedy.contains("underscore"), "{slip}");
    }
    assert_eq!(shown("const a = 3  const b = 1  show a-b"), ["2"]);
}

#[test]
fn a_field_takes_a_number_however_it_is_written() {
    for text in [
        "0.25", ".25", "0,25", "1/4", "25%", "2.5e-1", " 25 % ", "0,250", "+0.25", "1 / 4",
        "2,5E-01",
    ] {
        assert_eq!(Number::from_field(text).unwrap().to_string(), "1/4", "{text}");
    }
    assert_eq!(Number::from_field("−2").unwrap().to_string(), "-2");
    for (text, cause) in [
        ("1,000", "could mean 1000 or 1.000"),
        ("1/0", "divides by 0"),
        ("", "not a number"),
        ("NaN", "not a number"),
        ("1e", "not a number"),
    ] {
        assert!(Number::from_field(text).unwrap_err().contains(cause), "{text}");
    }
}

fn texts(numbers: &[Number]) -> String {
    numbers.iter().map(Number::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_list_is_read_however_it_is_pasted() {
    let lists = [
        "0.25 0.5 0.25",
        "0.25, 0.5, 0.25",
        "0.25,0.5,0.25",
        "0,25;0,5;0,25",
        "0,25 0,5 0,25",
        "25%\t50%\t25%\r\n",
        "1/4,1/2,1/4",
        "0,25\n0,5\n0,25",
        "weight\n0.25\n\n0.5\n0.25\n\n",
        "Lab 3, 2026\n\nweight\n0.25\n0.5\n0.25",
        "weight\t0.25\t0.5\t0.25",
        "\"0,25\",\"0,5\",\"0,25\"",
        "\u{feff}Prior;;\n;;\n0,25;0,5;0,25",
        "\t0.25\n\t0.5\n\t0.25",
        "0.25,\n0.5,\n0.25,",
        "a,b,c\n0.25,0.5,0.25",
    ];
    for list in lists {
        let sheet = Sheet::read(list).unwrap_or_else(|error| panic!("{list:?}: {error}"));
        assert_eq!((sheet.keys, texts(&sheet.values).as_str()), (None, "1/4 1/2 1/4"), "{list:?}");
    }
}

#[test]
fn a_table_is_read_in_rows_or_in_columns() {
    let tables = [
        "-1\t1\n0\t2\n1\t1",
        "error,weight\n-1,1\n0,2\n1,1",
        "Noise 2026\n\nerror;weight\n−1;1,0\n0;2,0\n1;1,0\n;\n",
        "error,-1,0,1\nweight,1,2,1",
        "-1 0 1\n1 2 1",
        "sep=;\n-1;1\n0;2\n1;1",
        "Weight,error\n1,-1\n2,0\n1,1",
        "error,weight,note\n-1,1,short\n0,2,exact\n1,1,long",
        "-1, 1\n0, 2\n1, 1",
    ];
    for table in tables {
        let sheet = Sheet::read(table).unwrap_or_else(|error| panic!("{table:?}: {error}"));
        assert_eq!(
            (texts(&sheet.keys.unwrap()).as_str(), texts(&sheet.values).as_str()),
            ("-1 0 1", "1 2 1"),
            "{table:?}"
        );
    }
}

#[test]
fn an_ambiguous_paste_names_the_cause() {
    let cases = [
        ("8,1\n9,2\n10,4", "one decimal or two numbers"),
        ("1\t\t3", "One cell is empty"),
        ("1\nmany\n3", "Line 2: “many” is not a number"),
        ("1 2 3\n4 5 6\n7 8 9", "3 rows and 3 columns"),
        ("1\t2\n3\n4\t5", "Line 2 has 1 numbers"),
        ("weight", "no numbers"),
        ("reading\nNaN\n3\n4", "Line 2: “NaN”"),
        ("reading\n#DIV/0!\n3\n4", "Line 2"),
        ("reading\nabout 11\n3\n4", "Line 2"),
        ("error,weight\n(1),1\n0,2\n1,1", "Line 2"),
    ];
    for (text, cause) in cases {
        assert!(
            Sheet::read(text).unwrap_err().contains(cause),
            "{text:?}: {:?}",
            Sheet::read(text)
        );
    }
}

#[test]
fn a_textbooks_notation_is_told_its_name_here() {
    for (question, own) in [
        ("P(sick)", "bel("),
        ("Pr(sick | sick)", "bel("),
        ("E(1)", "mean("),
        ("Var(1)", "variance("),
    ] {
        let remedy = super::error(&format!("fluent sick starts in bool  show {question}")).remedy;
        assert!(remedy.contains(own), "{question}: {remedy}");
    }
    assert!(super::error("show p + 1").remedy.starts_with("Declare it"));
}

#[test]
fn a_quotation_mark_inside_a_text_is_named() {
    for statement in [
        r#"note "It says "yes" to that.""#,
        r#"note "Heading" "It says "it's so," and stops.""#,
        r#"note "A 5" disc.""#,
        r#"note "Press "show" now""#,
        r#"quiz "Is "a" right?" true"#,
        r#"quiz "?" 1 { hint "Try "one"." }"#,
    ] {
        let error = super::error(&format!("{statement}\nshow 1"));
        assert!(error.cause.starts_with("The quotation mark"), "{statement}: {error:?}");
    }
}
