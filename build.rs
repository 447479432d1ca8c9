//! Lists the files in `static/lessons`, so that adding a lesson takes no Rust.

use std::fmt::Write;
use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=static/lessons");
    let mut paths = Vec::new();
    for entry in fs::read_dir("static/lessons")? {
        paths.push(entry?.path());
    }
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "bhl"));
    paths.sort();

    let mut list = String::from("&[");
    for path in paths {
        let source = fs::read_to_string(&path)?.replace("\r\n", "\n");
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let (number, name) = stem.split_once('-').ok_or(format!("name {stem} like 01-name.bhl"))?;
        let number = number.trim_start_matches('0');
        let quoted = |keyword: &str| {
            let line = source.lines().find_map(|line| line.trim().strip_prefix(keyword));
            line.map_or("", |rest| rest.trim().trim_matches('"'))
        };
        let (title, group) = (quoted("title "), quoted("group "));
        write!(
            list,
            "Lesson {{ number: {number:?}, name: {name:?}, title: {title:?}, group: {group:?}, source: {source:?} }},"
        )?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("lessons.rs"), list + "]")?)
}
