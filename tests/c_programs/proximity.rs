//! The examples of halfplane proximity.

use crate::compile::{output_of, program, root};

#[test]
fn the_simplified_line_has_the_error_that_a_scan_finds() {
    let printed = output_of(program(&root().join("c_examples/simplify.c")).arg("20"));
    let errors: Vec<_> = (printed.lines())
        .filter_map(|line| line.split("error ").nth(1))
        .collect();
    assert_eq!(errors[0], errors[1]);
    let error: f64 = errors[0].split(' ').next().unwrap().parse().unwrap();
    assert!(10.0 < error && error <= 20.0, "{printed}");
}
