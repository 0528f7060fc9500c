//! A folder with an input, in which calls run.

use std::fs;
use std::path::PathBuf;

use taut::Result;
use taut::external::{self, MIN_MEMORY_BYTES, Options, Report};
use tempfile::TempDir;

use crate::layouts::Segment;

/// From one that makes a few thousand records recurse several times, to one that holds them.
#[cfg(feature = "count-work")]
pub const BUDGETS: &[usize] = &[4 << 10, 7001, 24 << 10, 100 << 10, MIN_MEMORY_BYTES];
#[cfg(not(feature = "count-work"))]
pub const BUDGETS: &[usize] = &[MIN_MEMORY_BYTES];

#[derive(Clone, Copy, Debug)]
pub enum Call {
    Intersections,
    Nets,
    Ranks,
    Tour { root: u64 },
    Components { vertices: u64 },
    Forest { vertices: u64 },
}

pub struct Desk {
    pub folder: TempDir,
    pub input: PathBuf,
    pub output: PathBuf,
}

pub fn options<'a>() -> Options<'a> {
    #[allow(unused_mut)]
    let mut options = Options::default();
    #[cfg(feature = "count-work")]
    (options.allow_tiny_budget = true);
    options
}

impl Desk {
    pub fn new(words: impl IntoIterator<Item = u64>) -> Self {
        let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let (input, output) = (folder.path().join("in"), folder.path().join("out"));
        let words: Vec<u64> = words.into_iter().map(u64::to_le).collect();
        fs::write(&input, bytemuck::cast_slice(&words)).unwrap();
        Desk {
            folder,
            input,
            output,
        }
    }

    pub fn of_segments(segments: impl IntoIterator<Item = Segment>) -> Self {
        Desk::new(segments.into_iter().flatten().map(f64::to_bits))
    }

    pub fn attempt(&self, call: Call, budget: usize, options: &Options) -> Result<Report> {
        let (from, to) = (&self.input, &self.output);
        match call {
            Call::Intersections => external::intersections(from, to, budget, options),
            Call::Nets => external::nets(from, to, budget, options),
            Call::Ranks => external::list_ranks(from, to, budget, options),
            Call::Tour { root } => external::euler_tour(from, root, to, budget, options),
            Call::Components { vertices } => {
                external::components(from, vertices, to, budget, options)
            }
            Call::Forest { vertices } => {
                external::spanning_forest(from, vertices, to, budget, options)
            }
        }
    }

    /// The output of a call that succeeds and leaves nothing else.
    pub fn run(&self, call: Call, budget: usize) -> (Vec<u64>, Report) {
        let report = self.attempt(call, budget, &options()).unwrap();
        assert_eq!(self.files(), 2);
        let bytes = fs::read(&self.output).unwrap();
        let (words, over) = bytes.as_chunks();
        assert!(over.is_empty());
        (
            words.iter().map(|&word| u64::from_le_bytes(word)).collect(),
            report,
        )
    }

    pub fn files(&self) -> usize {
        fs::read_dir(&self.folder).unwrap().count()
    }
}
