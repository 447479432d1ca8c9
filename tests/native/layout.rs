//! The source keeps the shape that `docs/architecture.md` describes.

use include_dir::{Dir, include_dir};
use std::collections::{BTreeMap, BTreeSet};
use syn::visit::Visit;
use syn::{Item, ItemUse, UseTree};

static SOURCE: Dir = include_dir!("$CARGO_MANIFEST_DIR/src");

/// A folder may import only those before it. So none may import `compat`.
const ORDER: [&str; 14] = [
    "number", "syntax", "theory", "engine", "run", "course", "files", "drawing", "views",
    "session", "state", "ui", "embed", "compat",
];

/// From the crate's root.
type Path = Vec<String>;

/// What one file names.
#[derive(Default)]
struct Module {
    own: Path,
    /// Each path in a `use`, or written out in full.
    named: Vec<Path>,
    /// How many inline modules the visitor is in.
    depth: usize,
}

impl Module {
    fn note(&mut self, written: Path) {
        let supers = written.iter().take_while(|part| *part == "super").count();
        self.named.push(match written[0].as_str() {
            "crate" => written[1..].to_vec(),
            "super" => {
                [&self.own[..self.own.len() + self.depth - supers], &written[supers..]].concat()
            }
            _ => [&self.own[..], &written[..]].concat(),
        });
    }

    fn note_tree(&mut self, before: &[String], tree: &UseTree) {
        let with = |part: &syn::Ident| [before, &[part.to_string()]].concat();
        match tree {
            UseTree::Path(path) => self.note_tree(&with(&path.ident), &path.tree),
            UseTree::Name(name) => self.note(with(&name.ident)),
            UseTree::Rename(rename) => self.note(with(&rename.ident)),
            UseTree::Glob(_) => self.note(before.to_vec()),
            UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.note_tree(before, tree))
            }
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.note_tree(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if ["crate", "super"].iter().any(|root| path.segments[0].ident == root)
            && path.segments.len() > 1
        {
            self.note(path.segments.iter().map(|part| part.ident.to_string()).collect());
        }
        syn::visit::visit_path(self, path);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_item(&mut self, item: &Item) {
        let is_module = usize::from(matches!(item, Item::Mod(_)));
        self.depth += is_module;
        syn::visit::visit_item(self, item);
        self.depth -= is_module;
    }
}

/// Every file in a folder of `src`, but for the command's.
fn modules() -> BTreeMap<Path, Module> {
    let library = SOURCE.dirs().filter(|folder| !folder.path().ends_with("cli"));
    let mut all = BTreeMap::new();
    let mut folders: Vec<_> = library.collect();
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        for file in folder
            .files()
            .filter(|file| file.path().extension().is_some_and(|ending| ending == "rs"))
        {
            let parts = file.path().with_extension("");
            let own: Path = parts
                .iter()
                .map(|part| part.to_str().unwrap().into())
                .filter(|part| part != "mod")
                .collect();
            let mut module = Module { own: own.clone(), ..Module::default() };
            module.visit_file(&syn::parse_file(file.contents_utf8().unwrap()).unwrap());
            all.insert(own, module);
        }
    }
    assert!(all.len() > 100);
    all
}

/// The file that defines what a path names, by way of any re-exports.
fn home(path: &[String], all: &BTreeMap<Path, Module>) -> Path {
    let length = (1..=path.len()).rfind(|length| all.contains_key(&path[..*length])).unwrap();
    let module = &all[&path[..length]];
    let is_inside = |other: &&Path| {
        other.starts_with(&module.own) && all.contains_key(&other[..other.len().min(length + 1)])
    };
    match module
        .named
        .iter()
        .filter(is_inside)
        .find(|other| other.last() == path.get(length) && other.len() > length + 1)
    {
        Some(original) => home(original, all),
        None => module.own.clone(),
    }
}

#[test]
fn imports_point_left() {
    let place =
        |path: &Path| ORDER.iter().position(|folder| *folder == path[0]).expect("a listed folder");
    for module in modules().values() {
        for named in &module.named {
            assert!(place(named) <= place(&module.own), "{:?} imports {named:?}", module.own);
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let all = modules();
    let imports = |module: &Module| {
        module
            .named
            .iter()
            .map(|named| home(named, &all))
            .filter(|home| *home != module.own)
            .collect()
    };
    let mut left: BTreeMap<Path, BTreeSet<Path>> =
        all.values().map(|module| (module.own.clone(), imports(module))).collect();
    // What imports nothing that is left, or is imported by nothing that is, is in no circle.
    while let Some(outside) = left.iter().find_map(|(file, imported)| {
        let is_inside = imported.iter().any(|other| left.contains_key(other))
            && left.values().any(|others| others.contains(file));
        (!is_inside).then(|| file.clone())
    }) {
        left.remove(&outside);
    }
    assert_eq!(left.keys().map(|file| file.join("/")).collect::<Vec<_>>(), [""; 0]);
}
