//! Real maps from the folder named by `TAUT_TEST_DATA`.

use std::path::Path;

/// The file's text, or `None` if no folder is named.
pub fn read(name: &str) -> Option<String> {
    let path = Path::new(&std::env::var_os("TAUT_TEST_DATA")?).join(name);
    let text = std::fs::read_to_string(&path);
    Some(text.unwrap_or_else(|error| panic!("{}: {error}", path.display())))
}

/// The file's text, for a test that is marked `#[ignore = "needs TAUT_TEST_DATA"]`.
pub fn need(name: &str) -> String {
    read(name).expect("TAUT_TEST_DATA must name the folder of real maps")
}

/// The numbers in a WKT or CSV text, `N` to a row. Words are passed over.
pub fn rows<const N: usize>(text: &str) -> Vec<[f64; N]> {
    let words = text.split(|c: char| c.is_whitespace() || "(),".contains(c));
    let numbers: Vec<f64> = words.filter_map(|word| word.parse().ok()).collect();
    let (rows, rest) = numbers.as_chunks();
    assert!(rest.is_empty(), "a row is incomplete");
    rows.to_vec()
}
