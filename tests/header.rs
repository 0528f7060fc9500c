//! Keeps `include/taut.h` in step with `src/ffi`.

use std::path::Path;
use std::{env, fs};

const COLUMNS: usize = 100;

/// Enums cross the boundary as integers, so no call names them and cbindgen would leave them out.
fn enums(folder: &Path) -> Vec<String> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let source = fs::read_to_string(entry.unwrap().path()).unwrap();
        let declared = source.lines().filter_map(|l| l.strip_prefix("pub enum "));
        names.extend(declared.map(|rest| rest.trim_end_matches(" {").to_owned()));
    }
    names.sort();
    names
}

fn generate(root: &Path) -> String {
    let mut config = cbindgen::Config::from_file(root.join("src/ffi/cbindgen.toml")).unwrap();
    config.export.include = enums(&root.join("src/ffi"));
    let mut header = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(root.join("src/geom/point.rs"))
        .with_src(root.join("src/ffi/mod.rs"))
        .generate()
        .unwrap()
        .write(&mut header);
    let header = String::from_utf8(header).unwrap();
    header.lines().map(wrap_prototype).collect()
}

/// cbindgen puts a call's arguments all on one line or each on its own. This fills the lines.
fn wrap_prototype(line: &str) -> String {
    let is_prototype = line.ends_with(");") && !line.trim_start().starts_with("//");
    let Some(open) = line.find('(').filter(|_| is_prototype) else {
        return format!("{line}\n");
    };
    let mut lines = vec![String::new()];
    for argument in line.split_inclusive(", ") {
        if lines.last().unwrap().len() + argument.trim_end().len() > COLUMNS {
            lines.push(" ".repeat(open + 1));
        }
        lines.last_mut().unwrap().push_str(argument);
    }
    let ended = lines.iter().map(|line| format!("{}\n", line.trim_end()));
    ended.collect()
}

#[test]
fn the_committed_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let path = root.join("include/taut.h");
    let current = generate(root);
    if env::var_os("TAUT_WRITE_HEADER").is_some() {
        fs::write(&path, &current).unwrap();
    }
    let committed = fs::read_to_string(&path).unwrap();
    assert!(
        committed.lines().eq(current.lines()),
        "include/taut.h is stale: run `TAUT_WRITE_HEADER=1 cargo test --test header`"
    );
}
