//! A test of the layout of the Rust source: each file opens with a comment on its module, no `mod.rs` holds a
//! function, and no files of a crate use each other in a circle.
//!
//! A file uses another if it names an item that is defined there, also by way of a re-export. Code under
//! `#[cfg(test)]` does not count.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::root;

/// A path from the root of a crate, such as `["run", "ledger"]`.
type ItemPath = Vec<String>;

#[derive(Default)]
struct Layout {
    /// The file of each module that has one of its own.
    files: BTreeMap<ItemPath, String>,
    /// Each path that is written, with the module in which it stands.
    mentions: Vec<(ItemPath, ItemPath)>,
    /// For each name that a `use` makes, the path as it is written there.
    imports: BTreeMap<ItemPath, ItemPath>,
    faults: Vec<String>,
}

impl Layout {
    fn add_folder(&mut self, source: &Path, folder: &Path) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                self.add_folder(source, &path);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let name = path.strip_prefix(source).unwrap().to_str().unwrap().replace('\\', "/");
                self.add_file(&name, &fs::read_to_string(&path).unwrap());
            }
        }
    }

    fn add_file(&mut self, name: &str, text: &str) {
        if !text.starts_with("//!") {
            self.faults.push(format!("{name} does not open with a module comment"));
        }
        let parts = name.trim_end_matches(".rs").split('/').filter(|part| *part != "mod");
        let module: ItemPath = if name == "lib.rs" { Vec::new() } else { parts.map(String::from).collect() };
        let tokens = text.parse().unwrap_or_else(|error| panic!("{name}: {error}"));
        if !name.ends_with("tests.rs") && self.scan(tokens, &module) && name.ends_with("/mod.rs") {
            self.faults.push(format!("{name} holds logic"));
        }
        self.files.insert(module, name.into());
    }

    /// Notes the paths in some code of `module`, and tells whether it defines a function.
    fn scan(&mut self, code: TokenStream, module: &ItemPath) -> bool {
        let (tokens, mut has_function) = (Vec::from_iter(code), false);
        let mut rest = &tokens[..];
        while let [token, after @ ..] = rest {
            rest = match (token, after) {
                (TokenTree::Group(group), _) if ["[cfg (test)]", "[test]"].contains(&&*group.to_string()) => {
                    let ends_item = |token: &TokenTree| is_block(token) || token.to_string() == ";";
                    &after[after.iter().position(ends_item).map_or(after.len(), |end| end + 1)..]
                }
                (TokenTree::Group(group), _) => {
                    has_function |= self.scan(group.stream(), module);
                    after
                }
                (TokenTree::Ident(word), [name, TokenTree::Group(body), after @ ..]) if word == "mod" => {
                    has_function |= self.scan(body.stream(), &[&module[..], &[name.to_string()]].concat());
                    after
                }
                (TokenTree::Ident(word), _) => {
                    has_function |= word == "fn";
                    let mut paths = Vec::new();
                    let after = read_paths(if word == "use" { after } else { rest }, Vec::new(), &mut paths);
                    for (path, name) in paths {
                        if word == "use" {
                            self.imports.insert([&module[..], &[name]].concat(), path.clone());
                        }
                        self.mentions.extend((path.len() > 1).then(|| (module.clone(), path)));
                    }
                    after
                }
                _ => after,
            };
        }
        has_function
    }

    /// Where the item is defined that `path` names in `module`.
    fn resolve(&self, module: &[String], path: &[String], depth: usize) -> ItemPath {
        let mut place = module.to_vec();
        for segment in path {
            match segment.as_str() {
                "crate" => place.clear(),
                "super" => drop(place.pop()),
                "self" => {}
                _ => place.push(segment.clone()),
            }
            if let Some(import) =
                self.imports.get(&place).filter(|_| depth < 8 && !self.files.contains_key(&place))
            {
                let target = self.resolve(&place[..place.len() - 1], import, depth + 1);
                // A name that is passed on from another crate is defined in no file of this one.
                let is_foreign = target.ends_with(import) && self.file_of(&target) == self.file_of(&place);
                place = if is_foreign { vec!["::".into()] } else { target };
            }
        }
        place
    }

    fn file_of(&self, item: &[String]) -> Option<&str> {
        let mut modules = (0..=item.len()).rev().filter(|_| item.first().is_none_or(|first| first != "::"));
        modules.find_map(|length| self.files.get(&item[..length])).map(String::as_str)
    }

    /// The faults of single files, and then each group of files that use each other.
    fn into_faults(self) -> Vec<String> {
        let mut uses = BTreeMap::<&str, BTreeSet<&str>>::new();
        for (module, path) in &self.mentions {
            if let (Some(user), Some(used)) =
                (self.file_of(module), self.file_of(&self.resolve(module, path, 0)))
            {
                uses.entry(user).or_default().extend((user != used).then_some(used));
            }
        }
        let mut reaches = uses.clone();
        for middle in uses.keys() {
            let beyond = reaches[middle].clone();
            reaches
                .values_mut()
                .filter(|files| files.contains(middle))
                .for_each(|files| files.extend(&beyond));
        }
        let circle_of = |file: &&str| {
            let circle = BTreeSet::from_iter(
                reaches
                    .keys()
                    .copied()
                    .filter(|other| reaches[other].contains(file) && reaches[file].contains(other)),
            );
            let steps = circle.iter().map(|user| format!("{user} uses {:?}", &uses[user] & &circle));
            (!circle.is_empty()).then(|| format!("a circle: {}", Vec::from_iter(steps).join("; ")))
        };
        let circles = BTreeSet::from_iter(uses.keys().filter_map(circle_of));
        self.faults.iter().cloned().chain(circles).collect()
    }
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Reads `a::b` or `a::{b, c as d}` at the start of `tokens` into `paths`, each with the name that it would
/// make, and gives the tokens that follow.
fn read_paths<'a>(
    tokens: &'a [TokenTree],
    mut path: ItemPath,
    paths: &mut Vec<(ItemPath, String)>,
) -> &'a [TokenTree] {
    match tokens {
        [TokenTree::Ident(segment), after @ ..] => {
            path.extend((segment != "self" || path.is_empty()).then(|| segment.to_string()));
            let name = match after {
                [TokenTree::Punct(a), TokenTree::Punct(b), after @ ..]
                    if [a.as_char(), b.as_char()] == [':'; 2] =>
                {
                    return read_paths(after, path, paths);
                }
                [TokenTree::Ident(word), name, ..] if word == "as" => name.to_string(),
                _ => path[path.len() - 1].clone(),
            };
            paths.push((path, name));
            after
        }
        [block @ TokenTree::Group(group), after @ ..] if is_block(block) => {
            for branch in Vec::from_iter(group.stream()).split(|token| token.to_string() == ",") {
                read_paths(branch, path.clone(), paths);
            }
            after
        }
        _ => {
            paths.push((path, "*".into()));
            tokens
        }
    }
}

#[test]
fn the_crates_are_tidy() {
    let mut is_tidy = true;
    for folder in fs::read_dir(root().join("crates")).unwrap().map(|entry| entry.unwrap()) {
        let (name, source) = (folder.file_name().into_string().unwrap(), folder.path().join("src"));
        let mut layout = Layout::default();
        layout.add_folder(&source, &source);
        for fault in layout.into_faults() {
            println!("{name}: {fault}");
            is_tidy = false;
        }
    }
    assert!(is_tidy);
}

#[test]
fn each_kind_of_fault_is_found() {
    let mut layout = Layout::default();
    for (name, text) in [
        ("lib.rs", "//! L\npub use a::First as Renamed; pub use other::Foreign; fn f() { d::g() }"),
        ("a.rs", "//! A\nuse crate::{Foreign, b::{self, c::Second}};"),
        ("b/mod.rs", "//! B\nfn logic() {}"),
        ("b/c.rs", "//! C\nmod inner { fn g(_: crate::Renamed) {} }"),
        ("d.rs", "use crate::Foreign; #[cfg(test)] mod tests { use crate::f; }"),
    ] {
        layout.add_file(name, text);
    }
    let circle = r#"a circle: a.rs uses {"b/c.rs"}; b/c.rs uses {"a.rs"}"#;
    assert_eq!(
        layout.into_faults(),
        ["b/mod.rs holds logic", "d.rs does not open with a module comment", circle]
    );
}
