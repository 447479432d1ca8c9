//! Lists the files in `static/lessons` in the order of `static/course.txt`, so that adding a lesson
//! takes no Rust.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=static/lessons");
    println!("cargo::rerun-if-changed=static/course.txt");
    let mut entries = lesson_entries()?;
    let course = fs::read_to_string("static/course.txt")?;
    let names =
        course.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);

    let mut list = String::from("&[");
    for name in names {
        let entry = entries.remove(name).ok_or(format!("static/lessons has no lesson {name}"))?;
        write!(list, "{entry},")?;
    }
    if let Some(name) = entries.keys().next() {
        return Err(format!("give the lesson {name} a place in static/course.txt").into());
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("lessons.rs"), list + "]")?)
}

/// Each lesson as a Rust expression, by its name.
fn lesson_entries() -> Result<BTreeMap<String, String>, Box<dyn Error>> {
    let mut entries = BTreeMap::new();
    for file in fs::read_dir("static/lessons")? {
        let path = file?.path();
        if path.extension().is_none_or(|extension| extension != "bhl") {
            continue;
        }

        let source = fs::read_to_string(&path)?.replace("\r\n", "\n");
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let (number, name) = stem.split_once('-').ok_or(format!("name {stem} like 01-name.bhl"))?;
        let number = number.trim_start_matches('0');
        let quoted = |keyword: &str| {
            let line = source.lines().find_map(|line| line.trim().strip_prefix(keyword));
            line.map_or("", |rest| rest.trim().trim_matches('"'))
        };
        let title = quoted("title ");
        let group = quoted("group ");
        let entry = format!(
            "Lesson {{ number: {number:?}, name: {name:?}, title: {title:?}, group: {group:?}, source: {source:?} }}"
        );
        entries.insert(name.into(), entry);
    }
    Ok(entries)
}
