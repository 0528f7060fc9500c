//! SciPy's Delaunay mesh and its `find_simplex`, in a process of their own.

use std::fs;
use std::process::Command;

use crate::data::cached;
use crate::in_bench;
use crate::measure::Timing;
use crate::session::Skipped;
use crate::taut::spatial::Xyz;

pub const FIND_SIMPLEX: &str = "SciPy's find_simplex";

/// The Delaunay cells of the points, and what SciPy makes of the queries, all in one call.
pub fn delaunay(
    points: &[Xyz],
    queries: &[Xyz],
    passes: u32,
) -> Result<(Vec<[u32; 4]>, Timing), Skipped> {
    let (packages, folder) = (cached("scipy")?, in_bench("cache/delaunay"));
    fs::create_dir_all(&folder).unwrap();
    for (name, points) in [("points", points), ("queries", queries)] {
        let bytes = points.as_flattened().iter().flat_map(|it| it.to_ne_bytes());
        fs::write(folder.join(name), bytes.collect::<Vec<_>>()).unwrap();
    }
    let output = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()))
        .args([in_bench("native/find_simplex.py"), folder.clone()])
        .arg(passes.to_string())
        .env("PYTHONPATH", packages)
        // Threads only get in each other's way on matrices of three rows.
        .env("OPENBLAS_NUM_THREADS", "1")
        .output()
        .map_err(|error| format!("Python: {error}"))?;
    let seconds = String::from_utf8_lossy(&output.stdout).trim().parse();
    let seconds = seconds.map_err(|_| String::from_utf8_lossy(&output.stderr).into_owned())?;
    let [cells, answers] = ["cells", "answers"].map(|name| fs::read(folder.join(name)).unwrap());
    let corners: Vec<_> = (cells.as_chunks().0.iter().map(|&it| u32::from_ne_bytes(it))).collect();
    let answers = (answers
        .as_chunks()
        .0
        .iter()
        .map(|&it| f64::from_ne_bytes(it)))
    .collect();
    Ok((corners.as_chunks().0.to_vec(), Timing { seconds, answers }))
}
