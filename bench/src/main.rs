//! Times libtaut, through its C ABI, beside its peers. `run.py` prepares and starts this program.

mod data;
mod levels;
mod measure;
mod peers;
mod plot;
mod report;
mod rows;
#[path = "../../tests/support/scenes.rs"]
mod scenes;
mod session;
mod taut;
mod trial;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use session::Session;

/// Times libtaut beside its peers, and prints Markdown tables.
#[derive(Parser)]
pub struct Options {
    /// Run the rows whose names contain one of these words [default: all]
    words: Vec<String>,
    /// Leave out the peers, as for profiling
    #[arg(long)]
    alone: bool,
    /// Print the names of the selected rows, and run nothing
    #[arg(long)]
    list: bool,
    /// How often to go through each list of operations; the fastest pass counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    passes: u32,
    /// The sizes of the growth rows, as powers of two
    #[arg(long, value_delimiter = ',', default_value = "12,14,16,18,20",
        value_parser = clap::value_parser!(u32).range(6..=24))]
    sizes: Vec<u32>,
    /// The shared library to time
    #[arg(long, default_value_os_t = in_bench("../target/release/libtaut.so"))]
    library: PathBuf,
    /// The build of version 0.1 that the route rows are set against
    #[arg(long, default_value_os_t = in_bench("cache/libtaut-0.1.so"))]
    baseline: PathBuf,
    /// Where the growth rows draw their plot
    #[arg(long, default_value_os_t = in_bench("cache/growth.svg"))]
    plot: PathBuf,
}

/// A path from the benchmark's own folder.
fn in_bench(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn main() -> ExitCode {
    let options = Options::parse();
    let mut rows = rows::all();
    let words = &options.words;
    if let Some(word) = words
        .iter()
        .find(|&word| !rows.iter().any(|row| row.name.contains(word)))
    {
        eprintln!("no row's name contains \"{word}\": see --list");
        return ExitCode::FAILURE;
    }
    rows.retain(|row| words.is_empty() || words.iter().any(|word| row.name.contains(word)));
    if options.list {
        rows.iter().for_each(|row| println!("{}", row.name));
        return ExitCode::SUCCESS;
    }
    if let Err(error) = taut::load(&taut::LIBRARY, &options.library) {
        eprintln!("cannot load {}: {error:?}", options.library.display());
        return ExitCode::FAILURE;
    }

    let session = Session::new(options);
    for row in rows {
        session.report.start(&row.name);
        if let Err(reason) = (row.run)(&session) {
            session.report.skip(&reason);
        }
    }
    let (panels, path) = (session.panels.take(), &session.options.plot);
    if !panels.is_empty() && session.options.sizes.len() > 1 {
        plot::draw(&panels, path).expect("the plot cannot be written");
        println!("\nThe plot is in {}", path.display());
    }
    session.report.finish()
}
