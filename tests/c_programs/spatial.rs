//! The examples that use a monotone subdivision and a complex.

use crate::compile::{output_of, program, root};

#[test]
fn the_fault_deepens_the_clay() {
    let printed = output_of(&mut program(&root().join("c_examples/strata.c")));
    let expected = [
        "At 52 m: clay clay sand sand granite granite",
        "At 52 m: clay clay clay sand granite granite",
        "Too deep: TAUT_ERR_THROUGH_VERTEX",
    ];
    assert_eq!(printed.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn the_probe_finds_the_cavity() {
    let printed = output_of(&mut program(&root().join("c_examples/probe.c")));
    assert!(printed.contains("100%\n"), "{printed}");
    assert!(printed.ends_with(": .####.....####.\n"), "{printed}");
}
