//! The folders of `src` depend one way: in the order in which docs/design.md lists them.

use std::fs;
use std::path::{Path, PathBuf};

/// Single files that any folder may use.
const COMMON: [&str; 3] = ["batch", "error", "work"];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|it| it.unwrap().path())
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
}

fn layers() -> Vec<String> {
    let page = fs::read_to_string(root().join("docs/design.md")).unwrap();
    let section = page.split("\n## ").find(|it| it.starts_with("Layers"));
    let rows = section.unwrap().lines().filter(|it| it.starts_with("| `"));
    let names = rows.flat_map(|row| words(row.split('|').nth(1).unwrap()));
    names.filter(|it| !it.is_empty()).map(Into::into).collect()
}

/// The modules that the code under a path names, without its comments and unit tests.
fn used(path: &Path, exports: &str) -> Vec<String> {
    if path.is_dir() {
        return entries(path).flat_map(|it| used(&it, exports)).collect();
    }
    if path.ends_with("tests.rs") {
        return Vec::new();
    }
    let source = fs::read_to_string(path).unwrap();
    let lines = source
        .split("#[cfg(test)]\nmod tests {")
        .next()
        .unwrap()
        .lines();
    let code: String = lines.filter(|it| !it.trim().starts_with("//")).collect();
    let names = code.split("crate::").skip(1).flat_map(|rest| {
        let group = rest.strip_prefix('{').and_then(|it| it.split('}').next());
        words(group.or(words(rest).next()).unwrap())
    });
    let home = |name: &str| {
        let exported = exports.split("pub use ").skip(1).find(|line| {
            let line = line.split(';').next().unwrap();
            words(line).any(|word| word == name)
        });
        words(exported.unwrap_or(name)).next().unwrap().to_owned()
    };
    names.filter(|it| !it.is_empty()).map(home).collect()
}

#[test]
fn each_folder_uses_only_those_before_it() {
    let exports = fs::read_to_string(root().join("src/lib.rs")).unwrap();
    let (layers, mut uses) = (layers(), 0);
    for folder in entries(&root().join("src")).filter(|it| it.is_dir()) {
        let rank = layers.iter().position(|it| folder.ends_with(it));
        let allowed = &layers[..=rank.unwrap_or_else(|| panic!("{folder:?} is not listed"))];
        for module in used(&folder, &exports) {
            let is_allowed = allowed.contains(&module) || COMMON.contains(&module.as_str());
            assert!(is_allowed, "{folder:?} uses {module}");
            uses += 1;
        }
    }
    assert!(uses > 500, "only {uses} uses were found");
}
