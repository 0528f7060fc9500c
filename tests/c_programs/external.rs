//! The examples of files larger than memory.

use std::fs;

use crate::compile::{program, root};

#[test]
fn the_layout_example_draws_its_progress_and_writes_what_it_counts() {
    let mut example = program(&root().join("c_examples/layout.c"));
    let folder = tempfile::tempdir_in(example.get_current_dir().unwrap()).unwrap();
    let wires = folder.path().join("wires");
    let output = example.arg(&wires).args(["4", "200000"]).output().unwrap();
    let [printed, bars] = [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
    assert!(output.status.success(), "{bars}");
    assert_eq!(bars.matches("#] 100%").count(), 2, "{bars}");
    assert!(bars.matches("#.").count() > 10, "{bars}");

    let pairs = fs::metadata(wires.with_extension("pairs")).unwrap().len() / 16;
    let nets = fs::read(wires.with_extension("nets")).unwrap();
    let last = nets
        .as_chunks()
        .0
        .iter()
        .map(|&net| u64::from_le_bytes(net));
    let nets = last.max().unwrap() + 1;
    assert!(pairs > 10_000 && printed.starts_with(&format!("{pairs} pairs")));
    assert!(printed.contains(&format!("\n{nets} nets")), "{printed}");
}
